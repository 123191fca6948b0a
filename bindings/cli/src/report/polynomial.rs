//! Polynomials and their powers.

use eliminant::{Factor, Polynomial};
use serde::Serialize;
use std::fmt;

/// An answer that is one polynomial.
#[derive(Serialize)]
pub struct OnePolynomial {
    polynomial: String,
}

impl From<Polynomial> for OnePolynomial {
    fn from(polynomial: Polynomial) -> Self {
        Self { polynomial: polynomial.to_string() }
    }
}

impl fmt::Display for OnePolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.polynomial)
    }
}

/// A factor and its power.
#[derive(Serialize)]
pub struct Power {
    factor: String,
    power: u32,
}

impl From<&Factor> for Power {
    fn from(factor: &Factor) -> Self {
        Self { factor: factor.polynomial.to_string(), power: factor.power }
    }
}
