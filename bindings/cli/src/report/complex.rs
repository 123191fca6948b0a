//! Complex roots in decimal. Their digits count from the larger of the two parts.

use crate::failure::{Failure, Result};
use crate::output::counted;
use eliminant::rug::ops::Pow;
use eliminant::{Ball, BigBall, Integer, Limit, Polynomial, Rational, RealAlgebraic};
use serde::Serialize;
use std::fmt;

/// Bits beyond the digits printed, so that a ball's radius is a small part of the last place.
const GUARD: f64 = 24.0;

#[derive(Serialize)]
struct ComplexRoot {
    real: String,
    imaginary: String,
    is_real: bool,
    multiplicity: u32,
}

/// All the roots of one polynomial, by real part and then imaginary part.
#[derive(Serialize)]
pub struct ComplexRoots {
    #[serde(skip)]
    variable: String,
    roots: Vec<ComplexRoot>,
}

impl ComplexRoots {
    pub fn new(variable: &str, polynomial: &Polynomial, digits: usize) -> Result<Self> {
        let bits = digits as f64 * std::f64::consts::LOG2_10 + GUARD;
        Limit::Bits.check(bits)?;
        let mut found = Vec::new();
        for root in polynomial.complex_roots(bits as u32)? {
            let parts = [midpoint(&root.real)?, midpoint(&root.imaginary)?];
            let unit = last_place(&parts[0].clone().abs().max(parts[1].clone().abs()), digits);
            let units = parts.each_ref().map(|part| Integer::from(Rational::from(part / &unit).round_ref()));
            let decimal = |i: usize| match &units[i] {
                count if count.is_zero() => Ok("0".to_owned()),
                count => RealAlgebraic::from(parts[i].clone()).to_decimal(count.as_abs().to_string().len()),
            };
            let (real, imaginary) = (decimal(0)?, decimal(1)?);
            let is_real = root.imaginary.sign().is_some_and(|sign| sign.is_eq());
            let root = ComplexRoot { real, imaginary, is_real, multiplicity: root.multiplicity };
            found.push((units.map(|count| unit.clone() * count), root));
        }
        found.sort_by(|a, b| a.0.cmp(&b.0));
        Ok(Self { variable: variable.to_owned(), roots: found.into_iter().map(|(_, root)| root).collect() })
    }
}

fn midpoint(ball: &BigBall) -> Result<Rational> {
    let cause = "a root is past the limit on bits; raise it with --max-bits";
    Ok(ball.midpoint().bounds().ok_or_else(|| Failure::input(cause))?.0)
}

/// The power of ten at the last of `digits` significant digits of `size`, once it is rounded.
fn last_place(size: &Rational, digits: usize) -> Rational {
    let bits = f64::from(size.numer().significant_bits()) - f64::from(size.denom().significant_bits());
    let mut above = Rational::from(10).pow(((bits - 1.0) * std::f64::consts::LOG10_2).floor() as i32);
    let scale = Rational::from(10).pow(digits as u32);
    let rounds_up: Rational = 1 - scale.clone().recip() / 2;
    while Rational::from(&above * &rounds_up) <= *size {
        above *= 10;
    }
    above / scale
}

impl fmt::Display for ComplexRoots {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", counted(self.roots.len(), "root"))?;
        for root in &self.roots {
            write!(f, "{} = {}", self.variable, root.real)?;
            match root.imaginary.strip_prefix('-') {
                _ if root.is_real => {}
                Some(size) => write!(f, " - {size}i")?,
                None => write!(f, " + {}i", root.imaginary)?,
            }
            super::end_line(f, root.multiplicity)?;
        }
        Ok(())
    }
}
