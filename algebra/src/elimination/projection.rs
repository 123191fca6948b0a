//! The exact projection of a system onto one variable, by pseudo-division with case splits.
//!
//! Resultants against one pivot can lose so much that no equation is left. This method loses nothing
//! (Seidenberg's elimination, with factoring), so it either finds the values or proves that there are
//! infinitely many. It is far slower, and runs only then.

use crate::resultant::pseudo_remainder;
use crate::{Context, Polynomial, Result};

/// The points where all `equations` and `pending` vanish, and nothing in `nonzero` does.
#[derive(Clone, Default)]
struct Case {
    /// Irreducible, and none of them in `nonzero`.
    equations: Vec<Polynomial>,
    /// Not yet factored.
    pending: Vec<Polynomial>,
    /// Irreducible.
    nonzero: Vec<Polynomial>,
}

/// The polynomial whose roots are the values of `keep` at the complex solutions, if finitely many.
pub(super) fn project(system: &[Polynomial], keep: &str) -> Result<Option<Polynomial>> {
    let mut order: Vec<&String> =
        system.iter().flat_map(Polynomial::variables).filter(|v| *v != keep).collect();
    order.sort_by_key(|&v| (system.iter().filter(|f| f.holds(v)).count(), v));
    order.dedup();
    let mut cases = vec![Case { pending: system.to_vec(), ..Case::default() }];
    let mut values: Vec<Polynomial> = Vec::new();
    while let Some(mut case) = cases.pop() {
        Context::checkpoint()?;
        if let Some(f) = case.pending.pop() {
            cases.extend(case.with_equation(&f)?);
            continue;
        }
        match &case.equations[..] {
            // An irreducible hypersurface lies in no other, so the conditions leave most of it.
            [f] if f.holds_only(keep) => values.extend((!values.contains(f)).then(|| f.clone())),
            [] | [_] => return Ok(None),
            all => match order.iter().find(|v| all.iter().chain(&case.nonzero).any(|f| f.holds(v))) {
                Some(variable) => cases.extend(case.eliminate(variable)?),
                // Distinct irreducible polynomials in one variable have no common root.
                None => continue,
            },
        }
    }
    values.iter().try_fold(Polynomial::from(1), |product, f| product.checked_mul(f)).map(Some)
}

fn irreducible_factors(f: &Polynomial) -> Result<impl Iterator<Item = Polynomial> + use<>> {
    Ok(f.factor()?.factors.into_iter().map(|factor| factor.polynomial))
}

impl Case {
    /// Disjoint cases, one for each factor of `f` that may vanish.
    fn with_equation(mut self, f: &Polynomial) -> Result<Vec<Self>> {
        if f.is_zero() {
            return Ok(vec![self]);
        }
        let factors: Vec<_> = irreducible_factors(f)?.filter(|g| !self.nonzero.contains(g)).collect();
        if factors.iter().any(|g| self.equations.contains(g)) {
            return Ok(vec![self]);
        }
        let mut cases = Vec::new();
        for factor in factors {
            cases.push(Self {
                equations: [&self.equations[..], std::slice::from_ref(&factor)].concat(),
                ..self.clone()
            });
            self.nonzero.push(factor);
        }
        Ok(cases)
    }

    /// This case where `f` does not vanish, unless that is plainly empty.
    fn with_nonzero(mut self, f: &Polynomial) -> Result<Option<Self>> {
        for factor in irreducible_factors(f)? {
            if self.equations.contains(&factor) {
                return Ok(None);
            }
            if !self.nonzero.contains(&factor) {
                self.nonzero.push(factor);
            }
        }
        Ok(Some(self))
    }

    /// Cases of lower degree in `variable` with the same projection. The most general comes last.
    fn eliminate(mut self, variable: &str) -> Result<Vec<Self>> {
        let mut holders: Vec<_> = self.equations.extract_if(.., |f| f.holds(variable)).collect();
        holders.sort_by_key(|f| (f.degree(variable), f.terms().len()));
        let Some((pivot, others)) = holders.split_first() else { return self.solvable(variable, None) };
        let lead = pivot.leading_coefficient(variable);
        let top = lead.checked_mul(&Polynomial::variable(variable)?.pow(pivot.degree(variable) as u32)?)?;
        let equations = [&self.equations[..], others].concat();
        let mut cases =
            vec![Self { equations, pending: vec![pivot - top, lead.clone()], nonzero: self.nonzero.clone() }];
        let Some(mut case) = self.with_nonzero(&lead)? else { return Ok(cases) };
        if others.is_empty() {
            cases.extend(case.solvable(variable, Some(pivot))?);
        } else {
            case.equations.push(pivot.clone());
            case.pending =
                others.iter().map(|f| pseudo_remainder(f, pivot, variable)).collect::<Result<_>>()?;
            cases.push(case);
        }
        Ok(cases)
    }

    /// Where some value of `variable` is a root of `pivot`, if given, and of nothing in `nonzero`.
    ///
    /// With G the product of those and d the pivot's degree, that is where the pivot does not divide
    /// G^d: where some coefficient of the remainder is not zero.
    fn solvable(mut self, variable: &str, pivot: Option<&Polynomial>) -> Result<Vec<Self>> {
        let mut remainder = Polynomial::from(1);
        for g in self.nonzero.extract_if(.., |g| g.holds(variable)).collect::<Vec<_>>() {
            for _ in 0..pivot.map_or(1, |pivot| pivot.degree(variable)) {
                remainder = remainder.checked_mul(&g)?;
                if let Some(pivot) = pivot {
                    remainder = pseudo_remainder(&remainder, pivot, variable)?.split_content().1;
                }
            }
        }
        let mut coefficients = remainder.coefficients(variable);
        coefficients.retain(|c| !c.is_zero());
        if coefficients.iter().any(Polynomial::is_constant) {
            return Ok(vec![self]);
        }
        coefficients.iter().filter_map(|c| self.clone().with_nonzero(c).transpose()).collect()
    }
}
