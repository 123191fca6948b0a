//! Vectors of polynomials, with products that respect the limits.

use crate::Result;
use eliminant::{Polynomial, Rational};

pub(crate) type Vector = [Polynomial; 2];

/// A point (x/w, y/w).
pub(crate) type Homogeneous = [Polynomial; 3];

pub(crate) fn variable(name: &str) -> Polynomial {
    Polynomial::variable(name).expect("our own names are valid")
}

pub(crate) fn constant(value: impl Into<Rational>) -> Polynomial {
    value.into().into()
}

pub(crate) fn product<'a>(factors: impl IntoIterator<Item = &'a Polynomial>) -> Result<Polynomial> {
    let mut factors = factors.into_iter();
    let first = factors.next().cloned().unwrap_or_else(|| 1.into());
    Ok(factors.try_fold(first, |product, factor| product.checked_mul(factor))?)
}

pub(crate) fn dot([a, b]: &Vector, [c, d]: &Vector) -> Result<Polynomial> {
    Ok(a.checked_mul(c)? + b.checked_mul(d)?)
}

pub(crate) fn cross([a, b]: &Vector, [c, d]: &Vector) -> Result<Polynomial> {
    Ok(a.checked_mul(d)? - b.checked_mul(c)?)
}

/// A quarter turn to the left.
pub(crate) fn left([x, y]: &Vector) -> Vector {
    [-y, x.clone()]
}

/// `to` - `from`, times both denominators.
pub(crate) fn offset(from: &Homogeneous, to: &Homogeneous) -> Result<Vector> {
    let along = |i: usize| -> Result<_> { Ok(to[i].checked_mul(&from[2])? - from[i].checked_mul(&to[2])?) };
    Ok([along(0)?, along(1)?])
}

/// `from` + `direction` · numerator / (w · denominator), where w is the point's own denominator.
pub(crate) fn moved(
    from: &Homogeneous,
    direction: &Vector,
    numerator: &Polynomial,
    denominator: &Polynomial,
) -> Result<Homogeneous> {
    let along = |i: usize| -> Result<_> {
        Ok(from[i].checked_mul(denominator)? + direction[i].checked_mul(numerator)?)
    };
    Ok([along(0)?, along(1)?, from[2].checked_mul(denominator)?])
}

pub(crate) fn try_map<T, U, const N: usize>(
    items: [T; N],
    work: impl FnMut(T) -> Result<U>,
) -> Result<[U; N]> {
    let done: Vec<U> = items.into_iter().map(work).collect::<Result<_>>()?;
    Ok(done.try_into().unwrap_or_else(|_| unreachable!("the length is unchanged")))
}
