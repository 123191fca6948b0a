//! Subresultants by the subresultant remainder sequence, for inputs too sparse to interpolate.

use crate::{Context, Polynomial, Result};

/// c^(δ+1) a modulo b, where c leads b in the variable and δ is the difference of the degrees.
pub(crate) fn pseudo_remainder(a: &Polynomial, b: &Polynomial, variable: &str) -> Result<Polynomial> {
    let (n, lead, x) = (b.degree(variable), b.leading_coefficient(variable), Polynomial::variable(variable)?);
    let (mut rest, mut owed) = (a.clone(), (a.degree(variable) + 1).saturating_sub(n) as u32);
    while let Some(gap) = rest.degree(variable).checked_sub(n).filter(|_| !rest.is_zero()) {
        Context::checkpoint()?;
        let top = rest.leading_coefficient(variable).checked_mul(&x.pow(gap as u32)?)?;
        rest = rest.checked_mul(&lead)? - top.checked_mul(b)?;
        owed -= 1;
    }
    rest.checked_mul(&lead.pow(owed)?)
}

/// S_j(f, g) for degrees m ≥ n > j, by the structure theorem for subresultants.
///
/// If S_(d-1) has degree e and S_d is regular with leading coefficient s, those between vanish,
/// S_e = (lc S_(d-1) / s)^(d-1-e) S_(d-1), and S_(e-1) = prem(S_d, -S_(d-1)) / s^(d-e+1).
pub(super) fn subresultant(
    f: &Polynomial,
    g: &Polynomial,
    variable: &str,
    index: usize,
) -> Result<Polynomial> {
    let (m, n) = (f.degree(variable), g.degree(variable));
    let mut lead = g.leading_coefficient(variable).pow((m - n) as u32)?;
    // `regular` is S_d up to a factor, which is undone through its own leading coefficient.
    let (mut regular, mut next) = (g.clone(), pseudo_remainder(f, &-g, variable)?);
    loop {
        let (d, e) = (regular.degree(variable), next.degree(variable));
        if index == d - 1 || next.is_zero() {
            return Ok(next);
        }
        if index > e {
            return Ok(Polynomial::default());
        }
        let gap = (d - e) as u32;
        let lifted =
            next.leading_coefficient(variable).pow(gap - 1)?.checked_mul(&next)?.over(&lead.pow(gap - 1)?)?;
        if index == e {
            return Ok(lifted);
        }
        let divisor = lead.pow(gap)?.checked_mul(&regular.leading_coefficient(variable))?;
        next = pseudo_remainder(&regular, &-next, variable)?.over(&divisor)?;
        lead = lifted.leading_coefficient(variable);
        regular = lifted;
    }
}
