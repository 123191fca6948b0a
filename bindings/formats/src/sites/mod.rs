//! Curves and sites, from JSON or CSV.

mod json;
mod number;
mod object;
mod table;

pub use number::MAX_DIGITS;

use crate::{Error, Result};
use eliminant_geometry::{
    BSpline, Bean, Bezier, Circle, Conic, Curve, Ellipse, Parametric, Piece, RationalCurve,
};

/// One entry of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Site {
    /// Its `id`, or else its position from 0.
    pub id: String,
    /// Its curve.
    pub shape: Shape,
}

/// A curve of one of the types that files hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Shape {
    /// `circle`
    Circle(Circle),
    /// `ellipse`
    Ellipse(Ellipse),
    /// `conic`
    Conic(Conic),
    /// `bean`
    Bean(Bean),
    /// `rational`
    Rational(Parametric),
    /// `bezier`
    Bezier(Bezier),
    /// `bspline`
    BSpline(BSpline),
}

impl RationalCurve for Shape {
    fn pieces(&self) -> eliminant_geometry::Result<Vec<Piece>> {
        match self {
            Self::Circle(shape) => shape.pieces(),
            Self::Ellipse(shape) => shape.pieces(),
            Self::Conic(shape) => shape.pieces(),
            Self::Bean(shape) => shape.pieces(),
            Self::Rational(shape) => shape.pieces(),
            Self::Bezier(shape) => shape.pieces(),
            Self::BSpline(shape) => shape.pieces(),
        }
    }
}

impl Site {
    /// The curve that the algorithms work on.
    pub fn curve(&self) -> Result<Curve> {
        Ok(Curve::new(&self.shape)?)
    }

    /// What messages call this site, given its position in the file.
    ///
    /// ```
    /// let sites = eliminant_formats::read_sites("x,y,r,id\n0,0,1,\n5,0,1,moon")?;
    /// assert_eq!([sites[0].name(0), sites[1].name(1)], ["site 0", "site 1 (\"moon\")"]);
    /// # Ok::<(), eliminant_formats::Error>(())
    /// ```
    pub fn name(&self, position: usize) -> String {
        name(position, &self.id)
    }
}

/// Reads JSON if the text begins with a bracket, and CSV otherwise. Numbers are exact as written.
///
/// ```
/// use eliminant_formats::read_sites;
/// let error = read_sites(r#"{"sites": [{"type": "circle", "centre": [0, 0], "radius": 1}]}"#).unwrap_err();
/// assert_eq!(error.to_string(), r#"line 1: site 0: unknown key "centre"; did you mean "center"?"#);
/// ```
pub fn read_sites(text: &str) -> Result<Vec<Site>> {
    let text = text.trim_start_matches('\u{feff}');
    let is_comment = |line: &str| line.starts_with("//") || line.starts_with("/*");
    match text.trim_start() {
        "" => Err(Error::input("it is empty: expected JSON or CSV")),
        start if start.starts_with(['{', '[']) || is_comment(start) => json::read(text),
        _ => table::read(text),
    }
}

fn name(position: usize, id: &str) -> String {
    if id == position.to_string() {
        format!("site {position}")
    } else {
        format!("site {position} ({})", quoted(id))
    }
}

/// Text from a file, made safe and short for a message.
fn quoted(text: &str) -> String {
    const SHOWN: usize = 40;
    match text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("{:?}...", &text[..cut]),
        None => format!("{text:?}"),
    }
}

/// The word among `known` that `word` is likely a slip for.
fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let word: String = word.chars().take(64).flat_map(char::to_lowercase).collect();
    let likeness = known.iter().map(|&other| (strsim::jaro_winkler(&word, other), other));
    likeness.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 >= 0.75).map(|best| best.1)
}

fn unknown(what: &str, word: &str, known: &[&str]) -> Error {
    let advice = match nearest(word, known) {
        Some(meant) => format!("did you mean {meant:?}?"),
        None => format!("expected one of {}", known.join(", ")),
    };
    Error::input(format!("unknown {what} {}; {advice}", quoted(word)))
}
