//! A curve and a point: which side it is on, and how far.
//!
//! The nearest point is an end, a knot, or a place where the velocity vanishes or is at right angles
//! to the way to the point. The squared distance at each is a root of a resultant.

use crate::chart::Chart;
use crate::exact::{Real, Tower, sqrt};
use crate::vector::{Homogeneous, dot, offset, product, try_map};
use crate::{Arc, Curve, Place, Point, Result};
use eliminant::RealAlgebraic;
use std::cmp::Ordering;

/// Where a point is, as seen from a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// The curve is closed and winds round it.
    Inside,
    /// It is a point of the curve.
    On,
    /// Anywhere else.
    Outside,
}

/// How far a point is from a curve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Distance {
    /// The distance, negative [`Inside`](Location::Inside).
    pub signed: RealAlgebraic,
    /// The nearest places in order, apart from those on `arcs`.
    pub feet: Vec<Place>,
    /// The pieces that are nearest all along, since they lie on a circle round the point.
    pub arcs: Vec<Arc>,
}

impl Curve {
    /// Whether a point is inside the curve, on it or outside.
    ///
    /// ```
    /// use eliminant::Univariate;
    /// use eliminant_geometry::{Curve, Location, Piece, Point};
    /// let circle = Piece::new([vec![5, 0, -5], vec![0, 10], vec![1, 0, 1]].map(Univariate::new), None)?;
    /// assert_eq!(Curve::new(&circle)?.locate(&Point::new(-3, 4))?, Location::On);
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn locate(&self, point: &Point) -> Result<Location> {
        self.locate_exactly(&point.homogeneous())
    }

    /// For a point whose coordinates are numbers, perhaps with square roots.
    pub(crate) fn locate_exactly(&self, point: &Homogeneous) -> Result<Location> {
        for chart in self.charts() {
            let on = chart.domain.solve(&Tower::default(), &offset(point, &chart.point)?, "t")?;
            if on.is_none_or(|places| !places.is_empty()) {
                return Ok(Location::On);
            }
        }
        let toward =
            |chart: &Chart| try_map(offset(point, &chart.point)?, |f| product([&f, &chart.point[2]]));
        Ok(if self.is_closed() && !self.is_point() && self.winding(toward)? != 0 {
            Location::Inside
        } else {
            Location::Outside
        })
    }

    /// The signed distance from a point, with the places where it is reached.
    ///
    /// ```
    /// use eliminant::Univariate;
    /// use eliminant_geometry::{Curve, Piece, Point};
    /// let parabola = Piece::new([Univariate::new([0, 1]), Univariate::new([0, 0, 1]), 1.into()], None)?;
    /// let distance = Curve::new(&parabola)?.distance(&Point::new(0, 1))?;
    /// assert_eq!((distance.signed.to_string(), distance.feet.len()), ("0.866025403784".to_owned(), 2));
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn distance(&self, point: &Point) -> Result<Distance> {
        let from = point.homogeneous();
        let slope = |chart: &Chart| sqrt::reduce(&dot(&offset(&from, &chart.point)?, &chart.tangent)?);
        let stations = self.stations(|chart| Ok(vec![slope(chart)?, chart.speed.clone()]))?;
        let mut nearest: Option<(Real, Vec<_>)> = None;
        for station in &stations {
            let (chart, at) = (station.spot().chart, &station.spot().at);
            let way = offset(&from, &chart.point)?;
            let square = Real::new(at, &dot(&way, &way)?, &chart.point[2].pow(2)?, None);
            match nearest
                .as_mut()
                .map(|(least, ties)| Ok::<_, crate::Error>((square.checked_cmp(least)?, ties)))
                .transpose()?
            {
                Some((Ordering::Greater, _)) => {}
                Some((Ordering::Equal, ties)) => ties.push(station),
                _ => nearest = Some((square, vec![station])),
            }
        }
        let (square, ties) = nearest.expect("a curve has a nearest point");
        let size = square.to_algebraic()?.sqrt()?;
        let (mut feet, mut round) = (Vec::new(), Vec::new());
        for station in ties.into_iter().take(if self.is_point() { 1 } else { usize::MAX }) {
            let mut on_arc = false;
            for (spot, _) in station.sides().filter(|_| !self.is_point()) {
                if slope(spot.chart)?.is_zero() {
                    round.push(spot.chart.piece);
                    on_arc = true;
                }
            }
            if !on_arc {
                feet.push(self.place(station.spot().chart, &station.spot().at)?);
            }
        }
        round.sort_unstable();
        round.dedup();
        let whole = |piece: usize| {
            Arc::new([0, 1].map(|end| self.pieces()[piece].range().map(|range| range[end].clone().into())))
        };
        let signed = if self.locate(point)? == Location::Inside { -size } else { size };
        Ok(Distance { signed, feet, arcs: round.into_iter().map(whole).collect() })
    }
}

/// SideOfBisector: how the signed distance from a point to `a` compares with that to `b`.
///
/// `Less` says that the point is nearer to `a`, and `Equal` that it is on the bisector.
///
/// ```
/// use eliminant_geometry::{Curve, Piece, Point, side_of_bisector};
/// let [a, b] = [0, 4].map(|x| Curve::new(&Piece::point(Point::new(x, 0))).unwrap());
/// assert!(side_of_bisector(&a, &b, &Point::new(2, 9))?.is_eq());
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
pub fn side_of_bisector(a: &Curve, b: &Curve, point: &Point) -> Result<Ordering> {
    Ok(a.distance(point)?.signed.checked_cmp(&b.distance(point)?.signed)?)
}
