//! The point, tangent, normal and curvature at one parameter.

use crate::curve::Spot;
use crate::vector::{constant, dot, left, product};
use crate::{Curve, Error, Parameter, Place, Real, Result};
use eliminant::Rational;

/// A curve near one of its points. At a knot or a cusp, it is the curve on the way out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Local {
    /// The point.
    pub place: Place,
    /// The unit tangent, in the direction of the parameter.
    pub tangent: [Real; 2],
    /// The unit normal, to the left of the tangent.
    pub normal: [Real; 2],
    /// Positive in a left turn. `None` where it is infinite.
    pub curvature: Option<Real>,
}

impl Curve {
    /// The curve at a parameter. Fails at a pole, outside the range, and for a single point.
    ///
    /// ```
    /// use eliminant::Univariate;
    /// use eliminant_geometry::{Curve, Parameter, Piece};
    /// let parabola = Piece::new([Univariate::new([0, 1]), Univariate::new([0, 0, 1]), 1.into()], None)?;
    /// let vertex = Curve::new(&parabola)?.at(&Parameter::Finite(0.into()))?;
    /// assert_eq!(vertex.curvature.unwrap().to_f64()?, 2.0);
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn at(&self, parameter: &Parameter<Rational>) -> Result<Local> {
        if self.is_point() {
            return Err(Error::invalid("t", "a single point has no tangent of its own"));
        }
        let station = self.station(parameter)?;
        let (Spot { chart, at }, side) = station.sides().last().expect("a station is on the curve");
        let heading = constant(chart.heading(at, side)? as i32);
        let (direction, square) =
            (chart.tangent.each_ref().map(|f| f * &heading), dot(&chart.tangent, &chart.tangent)?);
        let unit = |f| Real::new(at, &f, &square, Some(&square));
        // The curvature is 1/(μ |tangent|).
        let [below, above] = chart.osculating_at(at)?;
        let curvature = Real::new(at, &above, &product([&below, &square, &heading])?, Some(&square));
        Ok(Local {
            place: self.place(chart, at)?,
            normal: left(&direction).map(unit),
            tangent: direction.map(unit),
            curvature: (!at.vanishes(&below)?).then_some(curvature),
        })
    }
}
