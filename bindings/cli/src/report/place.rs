//! Points, parameters and arcs of curves, as certified digits.

use crate::failure::Result;
use eliminant::{Context, Limit};
use eliminant_geometry::{Arc, Parameter, Place, Real};
use serde::ser::{Error, Serialize, Serializer};
use serde_json::value::RawValue;
use std::fmt;

/// In JSON: a number with all its digits, `"inf"`, or null.
#[derive(Clone)]
pub enum Decimal {
    Digits(String),
    Infinity,
    /// Under `--digits 0`.
    Skipped,
}

impl Serialize for Decimal {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        match self {
            Self::Digits(text) => {
                serde_json::from_str::<&RawValue>(text).map_err(Error::custom)?.serialize(serializer)
            }
            Self::Infinity => serializer.serialize_str("inf"),
            Self::Skipped => serializer.serialize_none(),
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Digits(text) => text,
            Self::Infinity => "inf",
            Self::Skipped => "?",
        })
    }
}

/// How many digits to print.
#[derive(Clone, Copy)]
pub struct Digits(pub usize);

impl Digits {
    /// Numbers whose digits count from the largest of them.
    pub fn group<const N: usize>(self, numbers: [&Real; N]) -> Result<[Decimal; N]> {
        let texts = if self.0 == 0 { Vec::new() } else { Real::to_decimals(&numbers, self.0)? };
        let mut texts = texts.into_iter();
        Ok(numbers.map(|_| texts.next().map_or(Decimal::Skipped, Decimal::Digits)))
    }

    pub fn number(self, number: &Real) -> Result<Decimal> {
        self.group([number]).map(|[decimal]| decimal)
    }

    pub fn parameter(self, parameter: &Parameter<Real>) -> Result<Decimal> {
        match parameter {
            Parameter::Finite(t) => self.number(t),
            Parameter::Infinity => Ok(Decimal::Infinity),
        }
    }

    pub fn place(self, place: &Place) -> Result<CurvePoint> {
        let [x, y] = self.group(place.point.each_ref())?;
        Ok(CurvePoint { x, y, parameter: self.parameter(&place.parameter)?, piece: place.piece })
    }

    pub fn places(self, [a, b]: &[Place; 2]) -> Result<[CurvePoint; 2]> {
        Ok([self.place(a)?, self.place(b)?])
    }

    pub fn arc(self, arc: &Arc) -> Result<CurveArc> {
        Ok(CurveArc(self.parameter(&arc.from)?, self.parameter(&arc.to)?))
    }

    /// Describes items on all threads.
    pub fn each<T: Sync, R: Send>(
        self,
        items: &[T],
        describe: impl Fn(&T) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        Limit::Megabytes.check(items.len() as f64 * self.0 as f64 / 1e6)?;
        Context::parallel_map("digits", items.iter().collect(), describe)
    }
}

#[derive(serde::Serialize)]
pub struct CurvePoint {
    x: Decimal,
    y: Decimal,
    parameter: Decimal,
    piece: usize,
}

impl fmt::Display for CurvePoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}) at t = {}", self.x, self.y, self.parameter)
    }
}

/// The parameters at which an arc begins and ends.
#[derive(serde::Serialize)]
pub struct CurveArc(Decimal, Decimal);

impl fmt::Display for CurveArc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if matches!(self.0, Decimal::Infinity) { "-" } else { "" };
        write!(f, "{sign}{} to {}", self.0, self.1)
    }
}

/// The name of a variant, in lower-case words: `TouchingOutside` is "touching outside".
pub fn words(variant: impl fmt::Debug) -> String {
    let mut words = String::new();
    for c in format!("{variant:?}").chars().take_while(char::is_ascii_alphabetic) {
        words.extend((c.is_uppercase() && !words.is_empty()).then_some(' '));
        words.push(c.to_ascii_lowercase());
    }
    words
}
