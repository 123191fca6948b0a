//! Values and signs at rational points.
//!
//! With x = 2^s y and |y| ≤ 1, Horner's rule in y on the integers ⌊aᵢ 2^(si) / 2^unit⌋ rounds twice
//! a step, and never magnifies an earlier error. So the result is within 2(n + 1) units. A sign is
//! taken only from a value beyond that, or from exact arithmetic.

use super::Univariate;
use crate::number::{bits, magnitude};
use crate::{Limit, Result};
use rug::ops::Pow;
use rug::{Assign, Integer, Rational};
use std::cmp::Ordering;

/// About `mantissa` · 2^`unit`, with the true sign.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub(crate) mantissa: Integer,
    pub(crate) unit: i64,
}

impl Value {
    pub(crate) fn sign(&self) -> Ordering {
        self.mantissa.cmp0()
    }

    pub(crate) fn magnitude(&self) -> i64 {
        bits(&self.mantissa) + self.unit
    }
}

impl Univariate {
    /// The exact value, or an error if it could be past the [`Limits`](crate::Limits).
    ///
    /// ```
    /// use eliminant::{Rational, Univariate};
    /// let value = Univariate::new([-2, 0, 1]).evaluate(&Rational::from((3, 2)))?;
    /// assert_eq!(value, Rational::from((1, 4)));
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn evaluate(&self, x: &Rational) -> Result<Rational> {
        Limit::Bits.check(self.exact_bits(x) as f64)?;
        Ok(Rational::from((self.homogeneous(x), x.denom().clone().pow(self.degree() as u32))))
    }

    /// The exact sign of the value, usually for far less than the value costs.
    ///
    /// ```
    /// use eliminant::{Rational, Univariate};
    /// assert!(Univariate::new([-2, 0, 1]).sign_at(&Rational::from((7, 5))).is_lt());
    /// ```
    pub fn sign_at(&self, x: &Rational) -> Ordering {
        self.value(x, 0, None).sign()
    }

    /// The value to about `accuracy` bits. `expected` is a guess at its magnitude.
    pub(crate) fn value(&self, x: &Rational, accuracy: i64, expected: Option<i64>) -> Value {
        /// Exact arithmetic on numbers this short costs no more than one rounded pass.
        const SHORT: i64 = 1024;
        let exact_bits = self.exact_bits(x);
        if exact_bits > SHORT && !x.is_zero() {
            let scale = magnitude(x) + 1;
            let y = Rational::from(x >> scale as isize);
            // The least scale that keeps |y| ≤ 1 wastes least precision.
            let (scale, y) =
                if Rational::from(&y << 1).abs() <= 1 { (scale - 1, y << 1) } else { (scale, y) };
            let terms = self.coefficients.iter().enumerate().filter(|(_, c)| !c.is_zero());
            let top = terms.map(|(i, c)| bits(c) + scale * i as i64).max().unwrap_or(0);
            let wanted = accuracy + bits(&Integer::from(2 * self.coefficients.len())) + 1;
            let mut precision = expected.map_or(0, |e| top - e).max(0) + wanted + 48;
            while precision < exact_bits / 2 {
                let unit = top - precision;
                let mantissa = self.rounded(&y, scale, unit);
                if bits(&mantissa) > wanted {
                    return Value { mantissa, unit };
                }
                precision *= 2;
            }
        }
        let (numerator, denominator) = (self.homogeneous(x), x.denom().clone().pow(self.degree() as u32));
        let unit = bits(&numerator) - bits(&denominator) - accuracy - 8;
        Value { mantissa: (numerator >> unit as isize) / denominator, unit }
    }

    fn exact_bits(&self, x: &Rational) -> i64 {
        self.height() + self.degree() as i64 * bits(x.numer()).max(bits(x.denom()))
    }

    /// f(2^scale y) / 2^unit, within 2(n + 1).
    fn rounded(&self, y: &Rational, scale: i64, unit: i64) -> Integer {
        let shift = y.denom().is_power_of_two().then(|| bits(y.denom()) as usize - 1);
        let (mut sum, mut scratch) = (Integer::new(), Integer::new());
        for (i, c) in self.coefficients.iter().enumerate().rev() {
            scratch.assign(&sum * y.numer());
            match shift {
                Some(shift) => sum.assign(&scratch >> shift),
                None => sum.assign(&scratch / y.denom()),
            }
            if !c.is_zero() {
                scratch.assign(c << (scale * i as i64 - unit) as isize);
                sum += &scratch;
            }
        }
        sum
    }

    /// qⁿ f(p/q).
    fn homogeneous(&self, x: &Rational) -> Integer {
        homogeneous(&self.coefficients, x.numer(), x.denom())
    }
}

/// Σ aᵢ pⁱ qⁿ⁻ⁱ. A long sum is halved, which keeps the work near linear in the result's length.
fn homogeneous(coefficients: &[Integer], p: &Integer, q: &Integer) -> Integer {
    if coefficients.len() > 32 {
        let (low, high) = coefficients.split_at(coefficients.len() / 2);
        return homogeneous(low, p, q) * q.clone().pow(high.len() as u32)
            + homogeneous(high, p, q) * p.clone().pow(low.len() as u32);
    }
    let (mut sum, mut power) = (Integer::new(), Integer::from(1));
    for c in coefficients.iter().rev() {
        sum *= p;
        sum += c * &power;
        power *= q;
    }
    sum
}
