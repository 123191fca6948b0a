//! Division of polynomials in one of their variables.

use super::sqrt;
use crate::Result;
use crate::vector::variable;
use eliminant::{Context, Polynomial};

pub(super) fn from_coefficients(coefficients: &[Polynomial], name: &str) -> Result<Polynomial> {
    let x = variable(name);
    Ok(coefficients
        .iter()
        .try_rfold(Polynomial::default(), |sum, c| sum.checked_mul(&x).map(|shifted| shifted + c))?)
}

/// The quotient and the remainder of f, times a power of g's leading coefficient unless it is a number.
pub(super) fn divide(f: &Polynomial, g: &Polynomial, name: &str) -> Result<[Polynomial; 2]> {
    let (mut rest, mut divisor) = (f.coefficients(name), g.coefficients(name));
    let lead = divisor.pop().expect("the divisor is not zero");
    let inverse = lead.to_constant().map(|c| Polynomial::from(c.recip()));
    let n = divisor.len();
    // The quotient takes the places of the terms that it cancels.
    for top in (n..rest.len()).rev() {
        Context::checkpoint()?;
        let mut step = std::mem::take(&mut rest[top]);
        match &inverse {
            Some(inverse) => step = step.checked_mul(inverse)?,
            None => rest = rest.iter().map(|c| c.checked_mul(&lead)).collect::<Result<_, _>>()?,
        }
        for (c, d) in rest[top - n..].iter_mut().zip(&divisor) {
            *c -= step.checked_mul(d)?;
        }
        rest[top] = step;
    }
    let (remainder, quotient) = rest.split_at(n.min(rest.len()));
    Ok([from_coefficients(quotient, name)?, from_coefficients(remainder, name)?])
}

/// `f` without any irreducible factor of `unwanted`.
pub(crate) fn divide_out(mut f: Polynomial, unwanted: &Polynomial) -> Result<Polynomial> {
    if f.is_zero() || unwanted.variables().is_empty() {
        return Ok(f);
    }
    for factor in unwanted.factor()?.factors {
        // The powers double while they divide and then halve, so a power k takes 2 log k divisions.
        let (mut powers, mut rising) = (vec![factor.polynomial], true);
        while let Some(power) = powers.pop() {
            let quotient = f.div_exact(&power)?;
            rising &= quotient.is_some();
            f = quotient.unwrap_or(f);
            if rising {
                let square = power.pow(2)?;
                powers.extend([power, square]);
            }
        }
    }
    Ok(f)
}

/// The primitive part of `f` without its factors in `name` alone, and those factors.
pub(crate) fn without_content(f: &Polynomial, name: &str) -> Result<(Polynomial, Polynomial)> {
    let f = sqrt::reduce(f)?.primitive_part();
    if f.is_zero() {
        return Ok((f, 1.into()));
    }
    let content = f.content_in(&f.variables().iter().filter(|v| *v != name).collect::<Vec<_>>())?;
    Ok((f.div_exact(&content)?.expect("a content divides"), content))
}
