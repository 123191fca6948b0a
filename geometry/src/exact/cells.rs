//! Ranges of a parameter, and the values that cut one into cells where nothing changes.

use super::{Tower, sqrt};
use crate::Result;
use crate::vector::{constant, variable};
use eliminant::{Polynomial, Rational, RealAlgebraic, Root};

/// A closed range, which may be a single value, or else the whole line.
#[derive(Clone, Debug)]
pub(crate) struct Domain(pub(crate) Option<[Rational; 2]>);

impl Domain {
    pub(crate) fn only(value: Rational) -> Self {
        Self(Some([value.clone(), value]))
    }

    pub(crate) fn single(&self) -> Option<&Rational> {
        self.0.as_ref().filter(|[low, high]| low == high).map(|[low, _]| low)
    }

    pub(crate) fn ends(&self) -> &[Rational] {
        self.0.as_ref().map_or(&[], |ends| ends)
    }

    pub(crate) fn contains(&self, point: &Tower, name: &str) -> Result<bool> {
        let Some([low, high]) = &self.0 else { return Ok(true) };
        let from = |end: &Rational| point.sign(&(variable(name) - constant(end)));
        Ok(from(low)?.is_ge() && from(high)?.is_le())
    }

    /// `point` extended by each value here at which all the equations vanish; `None` if all values do.
    pub(crate) fn solve(
        &self,
        point: &Tower,
        equations: &[Polynomial],
        name: &'static str,
    ) -> Result<Option<Vec<Tower>>> {
        let (candidates, rest) = match (self.single(), equations) {
            (Some(value), _) => (vec![point.with(name, value.clone())], equations),
            (None, []) => return Ok(None),
            (None, [first, rest @ ..]) => match point.roots(first, name)? {
                Some(roots) => (roots, rest),
                None => return self.solve(point, rest, name),
            },
        };
        let mut found = Vec::new();
        for candidate in candidates {
            if self.contains(&candidate, name)?
                && rest
                    .iter()
                    .try_fold(true, |all, f| Ok::<_, crate::Error>(all && candidate.vanishes(f)?))?
            {
                found.push(candidate);
            }
        }
        Ok(Some(found))
    }

    /// The roots here of each polynomial in t times its conjugates, one polynomial after another.
    ///
    /// Zero has none, and a domain of a single value needs none.
    pub(crate) fn roots(&self, polynomials: &[Polynomial]) -> Result<Vec<Root>> {
        let mut roots = Vec::new();
        for f in polynomials.iter().filter(|_| self.single().is_none()) {
            let f = sqrt::norm(f)?;
            roots.extend(match &self.0 {
                _ if f.is_zero() => vec![],
                Some([low, high]) => f.real_roots_in(low..=high)?,
                None => f.real_roots()?,
            });
        }
        Ok(roots)
    }

    /// The ends and, between them, the real roots of polynomials in t and of their conjugates, ascending.
    pub(crate) fn cuts(&self, polynomials: &[Polynomial]) -> Result<Vec<RealAlgebraic>> {
        Ok(self.cuts_at(self.roots(polynomials)?))
    }

    /// The same, from the [`roots`](Self::roots).
    pub(crate) fn cuts_at(&self, roots: Vec<Root>) -> Vec<RealAlgebraic> {
        let ends = self.ends().iter().cloned().map(Into::into);
        let mut cuts = ends.chain(roots.into_iter().map(|root| root.value)).collect();
        sort_distinct(&mut cuts);
        cuts
    }

    /// The open cells between the cuts, by their ends. `None` is infinitely far.
    pub(crate) fn cells<'a>(&self, cuts: &'a [RealAlgebraic]) -> Vec<[Option<&'a RealAlgebraic>; 2]> {
        let beyond = self.0.is_none().then_some(None);
        let ends: Vec<_> = beyond.into_iter().chain(cuts.iter().map(Some)).chain(beyond).collect();
        ends.windows(2).map(|pair| [pair[0], pair[1]]).collect()
    }
}

/// Sorts, and of equal numbers keeps the one of lowest degree.
pub(crate) fn sort_distinct(values: &mut Vec<RealAlgebraic>) {
    values.sort_by(|a, b| a.cmp(b).then_with(|| a.polynomial().degree().cmp(&b.polynomial().degree())));
    values.dedup();
}

/// A short fraction strictly inside a cell.
pub(crate) fn between([low, high]: [Option<&RealAlgebraic>; 2]) -> Result<Rational> {
    let (mut low, mut high) = match (low, high) {
        (Some(low), Some(high)) => (low.clone(), high.clone()),
        (Some(low), None) => return Ok(low.interval().1.clone().ceil() + 1),
        (None, Some(high)) => return Ok(high.interval().0.clone().floor() - 1),
        (None, None) => return Ok(Rational::new()),
    };
    let mut bits = 4;
    while low.interval().1 >= high.interval().0 {
        low.refine(bits)?;
        high.refine(bits)?;
        bits = bits.saturating_mul(2);
    }
    let (from, to) = (low.interval().1, high.interval().0);
    let gap = Rational::from(to - from);
    let shift = gap.denom().significant_bits() as isize - gap.numer().significant_bits() as isize + 3;
    Ok(((gap / 2_u32 + from) << shift).floor() >> shift)
}

/// Where two polynomials have common roots in one variable.
pub(crate) struct Meeting {
    /// Polynomials in the other variables. Away from their zeros, the common roots are those of `common`.
    pub(crate) critical: Vec<Polynomial>,
    /// The gcd, up to a factor without the variable, unless it is constant.
    pub(crate) common: Option<Polynomial>,
}

pub(crate) fn meeting(f: &Polynomial, g: &Polynomial, name: &str) -> Result<Meeting> {
    let (f, g) = (sqrt::reduce(f)?, sqrt::reduce(g)?);
    let (low, high) =
        if !f.is_zero() && (g.is_zero() || f.degree(name) <= g.degree(name)) { (f, g) } else { (g, f) };
    let lead = low.leading_coefficient(name);
    for j in 0..low.degree(name).min(high.degree(name)) {
        let subresultant = sqrt::reduce(&low.subresultant(&high, name, j)?)?;
        match j {
            _ if subresultant.is_zero() => {}
            0 => return Ok(Meeting { critical: vec![subresultant], common: None }),
            _ => {
                return Ok(Meeting {
                    critical: vec![lead, subresultant.leading_coefficient(name)],
                    common: Some(subresultant),
                });
            }
        }
    }
    Ok(Meeting { critical: vec![lead], common: (low.is_zero() || low.degree(name) > 0).then_some(low) })
}
