//! Bézier curves: the one span of a spline whose knots are all 0 or 1.

use super::span;
use crate::{Error, MAX_DEGREE, Piece, Point, RationalCurve, Result};
use eliminant::Rational;

/// A Bézier curve, weighted or not, with t in [0, 1].
///
/// ```
/// use eliminant_geometry::{Bezier, Point, RationalCurve};
/// let arch = Bezier::new(&[Point::new(0, 0), Point::new(2, 4), Point::new(4, 0)], None)?;
/// assert_eq!(arch.pieces()?[0].approximate(0.5), Some([2.0, 2.0]));
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bezier(Piece);

impl Bezier {
    /// The curve of two or more control points. The weights may have any signs that leave no pole in [0, 1].
    ///
    /// ```
    /// use eliminant_geometry::{Bezier, Point, RationalCurve};
    /// let corner = [Point::new(1, 0), Point::new(1, 1), Point::new(0, 1)];
    /// let quarter = Bezier::new(&corner, Some(&[1, 1, 2].map(Into::into)))?;
    /// assert_eq!(quarter.pieces()?[0].implicit()?.to_string(), "x^2 + y^2 - 1");
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn new(points: &[Point], weights: Option<&[Rational]>) -> Result<Self> {
        let degree = points.len().saturating_sub(1);
        if degree == 0 {
            return Err(Error::invalid("points", format!("expected at least 2, but found {}", points.len())));
        }
        if degree > MAX_DEGREE {
            let cause = format!("they make a degree of {degree}, which is past the limit of {MAX_DEGREE}");
            return Err(Error::invalid("points", cause));
        }
        let knots = [vec![Rational::new(); degree], vec![Rational::from(1); degree]].concat();
        let curve = span::span(&knots, &span::weighted(points, weights)?)?;
        if curve.is_constant() {
            return Err(span::constant_curve());
        }
        curve.to_piece(Some([0.into(), 1.into()])).map(Self).map_err(|error| match error {
            Error::Invalid { cause, .. } => Error::invalid("weights", cause),
            other => other,
        })
    }
}

impl RationalCurve for Bezier {
    fn pieces(&self) -> Result<Vec<Piece>> {
        Ok(vec![self.0.clone()])
    }
}
