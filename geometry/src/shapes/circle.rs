//! Circles and points.

use super::Ellipse;
use crate::{Error, Piece, Point, RationalCurve, Result};
use eliminant::Rational;

/// The curve t ↦ centre + r (1 − t², 2 t) / (1 + t²). With radius 0 it is a point.
///
/// ```
/// use eliminant_geometry::{Circle, Curve, Point};
/// assert!(Curve::new(&Circle::new(Point::new(1, 2), 0.into())?)?.is_point());
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circle {
    center: Point,
    radius: Rational,
}

impl Circle {
    /// Refuses a negative radius.
    ///
    /// ```
    /// use eliminant_geometry::{Circle, Point};
    /// assert!(Circle::new(Point::new(0, 0), (-1).into()).is_err());
    /// ```
    pub fn new(center: Point, radius: Rational) -> Result<Self> {
        if radius.is_negative() {
            return Err(Error::invalid("radius", format!("{radius} is negative")));
        }
        Ok(Self { center, radius })
    }

    /// The centre.
    ///
    /// ```
    /// # use eliminant_geometry::{Circle, Point};
    /// assert_eq!(Circle::new(Point::new(1, 2), 3.into())?.center().x, 1);
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn center(&self) -> &Point {
        &self.center
    }

    /// The radius.
    ///
    /// ```
    /// # use eliminant_geometry::{Circle, Point};
    /// assert_eq!(*Circle::new(Point::new(1, 2), 3.into())?.radius(), 3);
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn radius(&self) -> &Rational {
        &self.radius
    }
}

impl RationalCurve for Circle {
    fn pieces(&self) -> Result<Vec<Piece>> {
        let Self { center, radius } = self.clone();
        Ellipse::new(center, [radius.clone(), radius], Rational::ZERO)?.pieces()
    }
}
