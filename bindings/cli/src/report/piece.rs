//! The equations of one piece of a curve.

use eliminant::Polynomial;
use eliminant_geometry::{Piece, Result};
use serde::Serialize;
use std::fmt;

#[derive(Clone, Serialize)]
pub struct Equations {
    range: Option<[String; 2]>,
    #[serde(flatten)]
    point: Quotients,
    implicit: String,
    /// Absent unless asked for, and null for a line.
    #[serde(skip_serializing_if = "Option::is_none")]
    evolute: Option<Option<Quotients>>,
}

/// x and y as a site of type `rational` takes them.
#[derive(Clone, Serialize)]
struct Quotients {
    x: String,
    y: String,
}

impl Equations {
    pub fn new(piece: &Piece, with_evolute: bool) -> Result<Self> {
        let evolute = || piece.evolute()?.as_ref().map(Quotients::new).transpose();
        Ok(Self {
            range: piece.range().map(|ends| ends.each_ref().map(ToString::to_string)),
            point: Quotients::new(piece.coordinates())?,
            implicit: piece.implicit()?.to_string(),
            evolute: with_evolute.then(evolute).transpose()?,
        })
    }
}

impl Quotients {
    fn new([x, y, w]: &[Polynomial; 3]) -> Result<Self> {
        let quotient = |top: &Polynomial| -> Result<String> {
            Ok(top.div_exact(w)?.map_or_else(|| format!("({top})/({w})"), |whole| whole.to_string()))
        };
        Ok(Self { x: quotient(x)?, y: quotient(y)? })
    }
}

impl fmt::Display for Equations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.range {
            Some([low, high]) => writeln!(f, "  for t in [{low}, {high}]:")?,
            None => writeln!(f, "  for all t:")?,
        }
        writeln!(f, "    x = {}\n    y = {}\n    {} = 0", self.point.x, self.point.y, self.implicit)?;
        match &self.evolute {
            Some(Some(Quotients { x, y })) => writeln!(f, "    evolute x = {x}\n    evolute y = {y}"),
            Some(None) => writeln!(f, "    no evolute, since it is straight"),
            None => Ok(()),
        }
    }
}
