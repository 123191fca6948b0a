//! The exact test of closed, smooth and convex.
//!
//! A closed curve whose direction has no jump, and turns one way through one full turn, is convex.

use crate::exact::{Tower, cached};
use crate::vector::{product, try_map};
use crate::{Curve, Error, Parameter, Place, Real, Result, SingularityKind};
use std::fmt;

/// The way round that a closed curve runs, with y up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// The inside is on the left. A single point counts as this.
    CounterClockwise,
    /// The inside is on the right.
    Clockwise,
}

/// Whether a curve bounds a smooth and strictly convex region.
#[derive(Clone, Debug)]
pub enum Convexity {
    /// It does, or it is a single point.
    Convex(Orientation),
    /// It does not.
    Flawed(Flaw),
}

/// The first way in which a curve is not closed, smooth and convex.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Flaw {
    /// How it fails.
    pub kind: FlawKind,
    /// Where, unless it is unbounded.
    pub place: Option<Place>,
}

/// The ways to fail, in the order that they are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FlawKind {
    /// It has a pole.
    Unbounded,
    /// It ends away from its start.
    Open,
    /// A piece lies on a line.
    Straight,
    /// Two pieces meet at an angle.
    Corner,
    /// It turns back along its tangent.
    Cusp,
    /// The curvature changes sign.
    Dent,
    /// Its direction makes more than one full turn.
    WindsTwice,
}

/// A phrase that follows the curve's name.
impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.kind {
            FlawKind::Unbounded => "is unbounded",
            FlawKind::Open => "is not closed: it ends",
            FlawKind::Straight => "has a straight piece, which begins",
            FlawKind::Corner => "has a corner",
            FlawKind::Cusp => "has a cusp",
            FlawKind::Dent => "is not convex: its curvature changes sign",
            FlawKind::WindsTwice => "is not convex: it winds round more than once, starting",
        })?;
        let Some(Place { parameter, point: [x, y], .. }) = &self.place else { return Ok(()) };
        let decimals = |group: &[&Real]| {
            Real::to_decimals(group, 6).map_or_else(|error| error.to_string(), |texts| texts.join(", "))
        };
        match parameter {
            Parameter::Finite(t) => write!(f, " at t = {}", decimals(&[t]))?,
            Parameter::Infinity => f.write_str(" at t = inf")?,
        }
        write!(f, ", the point ({})", decimals(&[x, y]))
    }
}

impl Curve {
    /// Whether the curve is closed, smooth and strictly convex, and if not, where it fails.
    ///
    /// ```
    /// use eliminant::Univariate;
    /// use eliminant_geometry::{Convexity, Curve, Orientation, Piece};
    /// let circle = Piece::new([vec![1, 0, -1], vec![0, 2], vec![1, 0, 1]].map(Univariate::new), None)?;
    /// assert!(matches!(Curve::new(&circle)?.convexity()?, Convexity::Convex(Orientation::CounterClockwise)));
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn convexity(&self) -> Result<Convexity> {
        cached(&self.convexity, || self.test_convexity()).cloned()
    }

    fn test_convexity(&self) -> Result<Convexity> {
        let flawed = |kind, place| Ok(Convexity::Flawed(Flaw { kind, place }));
        let end = |piece: usize, end: usize| {
            let chart = self.pieces()[piece].chart();
            self.place(
                chart,
                &Tower::default().with("t", chart.domain.ends().get(end).cloned().unwrap_or_default()),
            )
            .map(Some)
        };
        if self.is_point() {
            return Ok(Convexity::Convex(Orientation::CounterClockwise));
        } else if !self.is_bounded() {
            return flawed(FlawKind::Unbounded, None);
        } else if !self.is_closed() {
            return flawed(FlawKind::Open, end(self.pieces().len() - 1, 1)?);
        } else if let Some(chart) = self.charts().find(|chart| chart.is_straight()) {
            return flawed(FlawKind::Straight, end(chart.piece, 0)?);
        }
        if let Some(first) =
            self.local_singularities()?.into_iter().find(|s| s.kind != SingularityKind::Stationary)
        {
            return flawed(
                if first.kind == SingularityKind::Cusp { FlawKind::Cusp } else { FlawKind::Corner },
                Some(first.place),
            );
        }
        if let Some(place) = self.inflections()?.into_iter().next() {
            return flawed(FlawKind::Dent, Some(place));
        }
        match self.winding(|chart| try_map(chart.tangent.each_ref(), |f| product([f, &chart.speed])))? {
            1 => Ok(Convexity::Convex(Orientation::CounterClockwise)),
            -1 => Ok(Convexity::Convex(Orientation::Clockwise)),
            _ => flawed(FlawKind::WindsTwice, end(0, 0)?),
        }
    }

    /// The orientation of a curve that must be convex. `index` is its position among the arguments.
    pub(crate) fn as_site(&self, index: usize) -> Result<Orientation> {
        match self.convexity()? {
            Convexity::Convex(orientation) => Ok(orientation),
            Convexity::Flawed(flaw) => Err(Error::NotConvex { curve: index, flaw: Box::new(flaw) }),
        }
    }
}
