//! A curve as a run of pieces, and walks along it.

use crate::chart::Chart;
use crate::exact::{Real, Tower};
use crate::vector::{Vector, constant, offset, try_map, variable};
use crate::{Convexity, Error, Parameter, Piece, Place, Result};
use eliminant::{Context, Polynomial, Rational};
use std::cmp::Ordering;
use std::sync::OnceLock;

/// The most pieces in one curve.
pub const MAX_PIECES: usize = 10_000;

/// A kind of curve: anything that can be written as a run of rational pieces.
///
/// ```
/// use eliminant::Univariate;
/// use eliminant_geometry::{Curve, Piece, RationalCurve, Result};
///
/// struct Folium;
/// impl RationalCurve for Folium {
///     fn pieces(&self) -> Result<Vec<Piece>> {
///         let coordinates = [vec![0, 3], vec![0, 0, 3], vec![1, 0, 0, 1]].map(Univariate::new);
///         Ok(vec![Piece::new(coordinates, None)?])
///     }
/// }
/// assert_eq!(Curve::new(&Folium)?.pieces()[0].implicit()?.to_string(), "x^3 - 3*x*y + y^3");
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
pub trait RationalCurve {
    /// The pieces in order. Each begins at the point where the last ended, and at no lower parameter.
    /// A piece without a range stands alone.
    fn pieces(&self) -> Result<Vec<Piece>>;
}

impl RationalCurve for Piece {
    fn pieces(&self) -> Result<Vec<Piece>> {
        Ok(vec![self.clone()])
    }
}

impl RationalCurve for [Piece] {
    fn pieces(&self) -> Result<Vec<Piece>> {
        Ok(self.to_vec())
    }
}

/// A run of rational pieces that has been checked to join up: open or closed, bounded or not.
///
/// ```
/// use eliminant_geometry::{Curve, Piece, Point};
/// let curve = Curve::new(&Piece::point(Point::new(1, 2)))?;
/// assert!(curve.is_closed() && curve.is_bounded() && curve.is_point());
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Curve {
    pieces: Vec<Piece>,
    closed: bool,
    pub(crate) convexity: OnceLock<Convexity>,
}

/// A place, as a chart and the value of its variable.
#[derive(Clone)]
pub(crate) struct Spot<'a> {
    pub(crate) chart: &'a Chart,
    pub(crate) at: Tower,
}

/// A place as it is seen on the way there and on the way on. They differ at a knot.
pub(crate) struct Station<'a> {
    pub(crate) before: Option<Spot<'a>>,
    pub(crate) after: Option<Spot<'a>>,
}

impl<'a> Station<'a> {
    pub(crate) fn spot(&self) -> &Spot<'a> {
        self.after.as_ref().or(self.before.as_ref()).expect("a station is on the curve")
    }

    pub(crate) fn sides(&self) -> impl Iterator<Item = (&Spot<'a>, Ordering)> {
        let sides = [(&self.before, Ordering::Less), (&self.after, Ordering::Greater)];
        sides.into_iter().filter_map(|(spot, side)| Some((spot.as_ref()?, side)))
    }
}

fn end_of(piece: &Piece, end: usize) -> Option<Spot<'_>> {
    Some(Spot { chart: piece.chart(), at: Tower::default().with("t", piece.range()?[end].clone()) })
}

/// Whether the second piece begins where the first ends.
fn joins(first: &Piece, second: &Piece) -> Result<bool> {
    let (Some([_, end]), Some([start, _])) = (first.range(), second.range()) else { return Ok(false) };
    let point = |piece: &Piece, t: &Rational| {
        try_map(piece.coordinates().each_ref(), |f| Ok(f.substitute(&[("t", constant(t))])?))
    };
    Ok(offset(&point(first, end)?, &point(second, start)?)?.iter().all(Polynomial::is_zero))
}

impl Curve {
    /// Checks the pieces of a shape. Fails unless there are 1 to [`MAX_PIECES`], and they join.
    pub fn new(shape: &(impl RationalCurve + ?Sized)) -> Result<Self> {
        let mut pieces = shape.pieces()?;
        if pieces.is_empty() || pieces.len() > MAX_PIECES {
            return Err(Error::invalid(
                "curve",
                format!("it has {} pieces, and must have 1 to {MAX_PIECES}", pieces.len()),
            ));
        }
        for (i, pair) in pieces.windows(2).enumerate() {
            let fault = match (pair[0].range(), pair[1].range()) {
                (Some([_, end]), Some([start, _])) if end > start => {
                    "begins at a lower parameter than the one before ends"
                }
                (Some(_), Some(_)) if joins(&pair[0], &pair[1])? => continue,
                (Some(_), Some(_)) => "does not begin at the point where the one before ends",
                _ => "and the one before it must both have a range",
            };
            return Err(Error::invalid("curve", format!("piece {} {fault}", i + 1)));
        }
        for (i, piece) in pieces.iter_mut().enumerate() {
            piece.charts.iter_mut().for_each(|chart| chart.piece = i);
        }
        let (first, last) = (&pieces[0], &pieces[pieces.len() - 1]);
        let closed = if first.range().is_some() { joins(last, first)? } else { first.bounded };
        Ok(Self { pieces, closed, convexity: OnceLock::new() })
    }

    /// The pieces, in order.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Whether the curve is bounded and ends where it begins.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// Whether the curve has no pole, at t = ∞ or anywhere else.
    pub fn is_bounded(&self) -> bool {
        self.pieces[0].bounded
    }

    /// Whether the curve is a single point.
    pub fn is_point(&self) -> bool {
        self.pieces[0].chart().is_point
    }

    pub(crate) fn charts(&self) -> impl Iterator<Item = &Chart> {
        self.pieces.iter().flat_map(|piece| &piece.charts)
    }

    /// The piece after this one, if the curve goes on.
    fn next(&self, piece: usize) -> Option<&Piece> {
        self.pieces.get(piece + 1).or(self.closed.then(|| &self.pieces[0]))
    }

    /// The place that a chart of this curve, in any variable, has at a point.
    pub(crate) fn place(&self, chart: &Chart, at: &Tower) -> Result<Place> {
        let (mut piece, t) = (chart.piece, variable(chart.variable));
        let mut parameter = Parameter::Finite(Real::of(at, &t));
        if chart.at_infinity {
            parameter = Parameter::Infinity;
        } else if chart.is_point {
            parameter = Parameter::Finite(Rational::new().into());
        } else if let (Some([_, end]), Some(next)) = (self.pieces[piece].range(), self.next(piece))
            && at.vanishes(&(t - constant(end)))?
        {
            piece = next.chart().piece;
            parameter = Parameter::Finite(next.chart().domain.ends()[0].clone().into());
        }
        Ok(Place { piece, parameter, point: Real::point(at, &chart.point) })
    }

    /// Whether a place is one of the two ends of an open curve. A single point is its own end.
    pub(crate) fn ends_at(&self, chart: &Chart, at: &Tower) -> Result<bool> {
        let sides = chart.sides(at)?;
        let first = chart.piece == 0 && !sides.contains(&Ordering::Less);
        let last = chart.piece + 1 == self.pieces.len() && !sides.contains(&Ordering::Greater);
        Ok(chart.is_point || (!self.closed && (first || last)))
    }

    /// The ends, the knots, t = ∞, and at least every root of the polynomials, in order. No poles.
    pub(crate) fn stations(
        &self,
        polynomials: impl Fn(&Chart) -> Result<Vec<Polynomial>>,
    ) -> Result<Vec<Station<'_>>> {
        let mut stations = Vec::new();
        let mut before = self.closed.then(|| end_of(&self.pieces[self.pieces.len() - 1], 1)).flatten();
        for piece in &self.pieces {
            Context::checkpoint()?;
            stations
                .extend(end_of(piece, 0).map(|start| Station { before: before.take(), after: Some(start) }));
            for chart in &piece.charts {
                let cuts = chart.domain.cuts(&polynomials(chart)?)?;
                let inner = if piece.range().is_some() { &cuts[1..cuts.len() - 1] } else { &cuts[..] };
                for t in inner {
                    let spot = Spot { chart, at: Tower::default().with("t", t.clone()) };
                    if piece.bounded || !chart.is_pole(&spot.at)? {
                        stations.push(Station { before: Some(spot.clone()), after: Some(spot) });
                    }
                }
            }
            before = end_of(piece, 1);
        }
        if !self.closed && before.is_some() {
            stations.push(Station { before, after: None });
        }
        Ok(stations)
    }

    /// The station at a given parameter.
    pub(crate) fn station(&self, parameter: &Parameter<Rational>) -> Result<Station<'_>> {
        let first = &self.pieces[0];
        let spot = match parameter {
            Parameter::Infinity if self.is_point() => return self.station(&Parameter::Finite(0.into())),
            Parameter::Infinity => {
                first.charts.get(1).map(|chart| Spot { chart, at: Tower::default().with("t", 0) })
            }
            Parameter::Finite(t) => {
                let piece = self
                    .pieces
                    .iter()
                    .rfind(|piece| piece.range().is_none_or(|[low, high]| low <= t && t <= high));
                piece.map(|piece| Spot { chart: piece.chart(), at: Tower::default().with("t", t.clone()) })
            }
        };
        let Some(spot) = spot else {
            return Err(Error::invalid("t", "the curve has no point with this parameter"));
        };
        if spot.chart.is_pole(&spot.at)? {
            return Err(Error::invalid("t", "the curve has a pole there"));
        }
        let (i, sides) = (spot.chart.piece, spot.chart.sides(&spot.at)?);
        let previous =
            i.checked_sub(1).or(self.closed.then(|| self.pieces.len() - 1)).map(|i| &self.pieces[i]);
        let goes_on = |side| self.is_point() || sides.contains(&side);
        Ok(Station {
            before: if goes_on(Ordering::Less) {
                Some(spot.clone())
            } else {
                previous.and_then(|piece| end_of(piece, 1))
            },
            after: if goes_on(Ordering::Greater) {
                Some(spot)
            } else {
                self.next(i).and_then(|piece| end_of(piece, 0))
            },
        })
    }

    /// The turns that a vector makes along a closed curve, where its direction has no jump.
    ///
    /// Between stations neither component changes sign, so counting eighths of a turn is exact.
    pub(crate) fn winding(&self, vector: impl Fn(&Chart) -> Result<Vector>) -> Result<i32> {
        const EIGHTHS: [[i32; 3]; 3] = [[5, 4, 3], [6, 0, 2], [7, 0, 1]];
        let mut eighths = Vec::new();
        for station in self.stations(|chart| Ok(vector(chart)?.to_vec()))? {
            for (spot, side) in station.sides() {
                let [x, y] = try_map(vector(spot.chart)?, |f| {
                    Ok((spot.at.sign_beside(&f, "t", side)? as i32 + 1) as usize)
                })?;
                eighths.push(EIGHTHS[x][y]);
            }
        }
        let steps = eighths.iter().zip(eighths.iter().cycle().skip(1));
        Ok(steps.map(|(from, to)| (to - from + 4).rem_euclid(8) - 4).sum::<i32>() / 8)
    }
}
