//! Square roots of integers, as variables named `sqrt2`, `sqrt15` and so on.
//!
//! A conic may have no rational point, and then needs one to be parametrized. The name carries the
//! value, so polynomials from different curves combine with no table between them.

use crate::Result;
use crate::vector::{constant, variable};
use eliminant::{Integer, Polynomial, Rational};

pub(crate) fn radicand(name: &str) -> Option<Integer> {
    name.strip_prefix("sqrt")?.parse().ok()
}

/// The square roots in a polynomial, with their radicands.
pub(crate) fn roots_in(f: &Polynomial) -> impl Iterator<Item = (&str, Integer)> {
    f.variables().iter().filter_map(|name| Some((name.as_str(), radicand(name)?)))
}

/// The square root of a positive number.
pub(crate) fn of(square: &Rational) -> Polynomial {
    let mut inside = Integer::from(square.numer() * square.denom());
    let mut outside = Rational::from((1, square.denom()));
    if inside.is_perfect_square() {
        return constant(outside * inside.sqrt());
    }
    // Small squares come out only to keep the name short.
    for k in 2..200_u32 {
        while inside.is_divisible_u(k * k) {
            inside /= k * k;
            outside *= k;
        }
    }
    constant(outside) * variable(&format!("sqrt{inside}"))
}

/// The same value, linear in each root, and with no two roots whose ratio is rational.
pub(crate) fn reduce(f: &Polynomial) -> Result<Polynomial> {
    let roots: Vec<_> = roots_in(f).collect();
    let mut reduced = f.clone();
    for (i, (name, square)) in roots.iter().enumerate().rev() {
        if let Some((other, unit)) =
            roots[..i].iter().find(|(_, unit)| Integer::from(unit * square).is_perfect_square())
        {
            let ratio = Rational::from((Integer::from(unit * square).sqrt(), unit));
            reduced = reduced.substitute(&[(name, constant(ratio) * variable(other))])?;
        } else if reduced.degree(name) > 1 {
            let (square, mut parts) = (constant(square), [Polynomial::default(), Polynomial::default()]);
            for (k, c) in reduced.coefficients(name).into_iter().enumerate().rev() {
                parts[k % 2] = parts[k % 2].checked_mul(&square)? + c;
            }
            reduced = parts[1].checked_mul(&variable(name))? + &parts[0];
        }
    }
    Ok(reduced)
}

/// A reduced polynomial as a + b√n in its first root: a, b, and a² - n b².
pub(crate) fn split(f: &Polynomial) -> Result<Option<[Polynomial; 3]>> {
    let Some((name, square)) = roots_in(f).next() else { return Ok(None) };
    let [a, b]: [Polynomial; 2] = f.coefficients(name).try_into().expect("it is linear in the root");
    let norm = reduce(&(a.pow(2)? - b.pow(2)?.checked_mul(&constant(square))?))?;
    Ok(Some([a, b, norm]))
}

/// A multiple without square roots: the product of the conjugates.
pub(crate) fn norm(f: &Polynomial) -> Result<Polynomial> {
    let mut f = reduce(f)?;
    while let Some([a, b, norm]) = split(&f)? {
        f = if a.is_zero() { b } else { norm };
    }
    Ok(f)
}

/// For a polynomial that is a number times one without the root `name`, that one.
pub(crate) fn rational_part(f: &Polynomial, name: &str) -> Result<Polynomial> {
    Ok(reduce(f)?.leading_coefficient(name))
}
