//! The bisector of two sites as a polyline.
//!
//! Its points are centers of exact bitangent circles, taken by the angle of the first site's normal.
//! The bisector's direction halves the angle between the two normals, and neither normal ever turns
//! back. So between two points it stays within a cone of directions, of width φ equal to half the sum
//! of the normals' turns, and hence within tan(φ/2)/2 times their distance of the chord.

use crate::bisector::{Bisector, CircleKind};
use crate::exact::{Real, between};
use crate::hull::{Hull, both_turns, direction, support};
use crate::vector::{constant, cross, try_map};
use crate::{Curve, Error, Result};
use eliminant::{Context, Rational, RealAlgebraic};
use std::f64::consts::{PI, TAU};

/// The most points in one polyline.
const MAX_POINTS: usize = 1_000_000;

/// A point of the bisector, with the angle of each site's outward normal in radians.
#[derive(Clone, Copy)]
struct Sample {
    point: [f64; 2],
    normals: [f64; 2],
    /// Its contact on the first site.
    foot: [f64; 2],
}

struct Tracer<'a> {
    sites: [&'a Curve; 2],
    bisector: Bisector<'a>,
    /// The middle of the window, and its distance from a corner.
    middle: [f64; 2],
    reach: f64,
    tolerance: f64,
}

fn radians(angle: f64) -> f64 {
    let [x, y] = direction(&Rational::from_f64(angle).unwrap_or_default()).map(|c| c.to_f64());
    y.atan2(x)
}

/// A turn that is known to lie in [0, 2π), from angles that may be off by rounding.
fn turn(from: f64, to: f64) -> f64 {
    ((to - from + 1e-9).rem_euclid(TAU) - 1e-9).max(0.0) + 1e-15
}

fn distance(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Tracer<'_> {
    /// The point whose circle touches the first site where its normal has this angle, if there is one.
    fn sample(&self, angle: &Rational) -> Result<Option<Sample>> {
        let way = direction(angle);
        let spot = support(self.sites[0], &way)?.0;
        let inward = spot.at.sign(&cross(&way.each_ref().map(constant), &spot.chart.tangent)?)?;
        let Some(circle) = self.bisector.circle(&spot, inward)? else { return Ok(None) };
        if circle.kind == CircleKind::ZeroRadius {
            // The second normal does not show here, so a neighbouring angle serves instead.
            return Ok(None);
        }
        let ([x, y], [u, v]) = (&circle.center, &circle.places[1].point);
        let [dx, dy] = Real::difference([x, y], [u, v])?;
        let second = if circle.kind == CircleKind::Outer { dy.atan2(dx) } else { (-dy).atan2(-dx) };
        let foot = Real::to_f64s(circle.places[0].point.each_ref())?;
        Ok(Some(Sample {
            foot,
            point: Real::to_f64s([x, y])?,
            normals: [way[1].to_f64().atan2(way[0].to_f64()), second],
        }))
    }

    /// The width of the cone between two pairs of normals. The first turns left, and the second right.
    fn cone(from: [f64; 2], to: [f64; 2]) -> f64 {
        (turn(from[0], to[0]) + turn(to[1], from[1])) / 2.0
    }

    /// Whether the chord is close enough to the bisector, wherever either is in the window.
    fn follows(&self, from: &Sample, to: &Sample) -> bool {
        let (cone, length) = (Self::cone(from.normals, to.normals), distance(from.point, to.point));
        let far = distance(from.point, self.middle).max(distance(to.point, self.middle))
            > self.reach + 2.0 * length;
        // With a wide cone but a short chord, the bisector is passing a corner or a crossing of the sites.
        cone < 0.99 * PI && (length * (cone / 2.0).tan() / 2.0 <= self.tolerance || (far && cone < 1.0))
    }

    /// The end of a straight line from `last` that follows the bisector out of the window, if one does.
    ///
    /// `end` is the bitangent that the bisector runs toward, and `ordered` the two in their order.
    fn runs_out(&self, last: &Sample, end: &Sample, ordered: [&Sample; 2]) -> Option<[f64; 2]> {
        let [from, to] = ordered.map(|sample| sample.normals);
        let (cone, own_turn) = (Self::cone(from, to), turn(from[0], to[0]));
        let (way, away) = ([end.normals[0].cos(), end.normals[0].sin()], distance(last.point, self.middle));
        let ahead = (last.point[0] - self.middle[0]) * way[0] + (last.point[1] - self.middle[1]) * way[1];
        // The rest also lies on the first site's normals between the two. That settles a ray, which the
        // bisector has where the boundaries cross with a common tangent, and which no angle samples.
        let along_normals = distance(last.foot, end.foot)
            + 2.0 * (distance(last.foot, self.middle) + away + self.reach) * own_turn;
        let straight = (own_turn < 0.1 && along_normals <= self.tolerance)
            || (cone < 0.1 && (away + self.reach) * cone * 1.1 <= self.tolerance);
        let length = 1.1 * (self.reach - ahead).max(0.0);
        (straight || (cone < 1.0 && ahead > self.reach + away * cone))
            .then(|| [0, 1].map(|k| last.point[k] + length * way[k]))
    }
}

/// The bisector of two sites as a polyline, with `a` on its left. It is empty if one lies in the other.
///
/// Within `window`, which is x0, y0, x1, y1, it is nowhere farther from the bisector than
/// `tolerance`. Both its ends lie outside. Fails unless the sites are pseudo-circles.
///
/// ```
/// use eliminant_geometry::{Curve, Piece, Point, trace_bisector};
/// let [a, b] = [0, 4].map(|x| Curve::new(&Piece::point(Point::new(x, 0))).unwrap());
/// let points = trace_bisector(&a, &b, [-5.0, -5.0, 5.0, 5.0], 0.01)?;
/// assert!(points.iter().all(|[x, _]| (x - 2.0).abs() < 0.01));
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
pub fn trace_bisector(a: &Curve, b: &Curve, window: [f64; 4], tolerance: f64) -> Result<Vec<[f64; 2]>> {
    let [x0, y0, x1, y1] = window;
    let (reach, largest) =
        ((x1 - x0).hypot(y1 - y0) / 2.0, window.iter().fold(0.0, |most, c| c.abs().max(most)));
    if !(x0 < x1 && y0 < y1 && reach.is_finite()) {
        return Err(Error::invalid(
            "window",
            "the rectangle to trace in must have x0 below x1 and y0 below y1, as doubles; \
 a scene may be too small, too large or too far away for that",
        ));
    }
    let least = (reach * 1e-9).max(largest * 1e-14);
    if tolerance.is_nan() || tolerance < least {
        return Err(Error::invalid(
            "tolerance",
            format!("{tolerance:.1e} is below the limit of {least:.1e} for this window"),
        ));
    }
    let sites = [a, b];
    // A tenth of the tolerance is left for rounding to doubles.
    let tracer = Tracer {
        sites,
        bisector: Bisector::new(a, b)?,
        middle: [x0.midpoint(x1), y0.midpoint(y1)],
        reach,
        tolerance: 0.9 * tolerance,
    };
    let mut hull = Hull::new(&sites);
    let Some([start, end]) = both_turns(&mut hull)? else { return Ok(vec![]) };
    let stop = if end.angle > start.angle { end.angle.clone() } else { end.angle.checked_add(&4.into())? };
    let [first_end, last_end] = try_map([start, end], |edge| {
        let foot = Real::to_f64s(edge.tangent.places[0].point.each_ref())?;
        Ok(Sample { point: foot, normals: [radians(edge.angle.to_f64()); 2], foot })
    })?;

    // Every angle tried, in order. Some have no circle: the bisector has crossed the medial axis there.
    let mut tried: Vec<(RealAlgebraic, Option<Sample>)> = vec![(start.angle.clone(), None), (stop, None)];
    loop {
        let found: Vec<(usize, Sample)> =
            tried.iter().enumerate().filter_map(|(i, (_, sample))| Some((i, (*sample)?))).collect();
        let ends = found.first().zip(found.last()).map_or([None; 2], |((_, first), (_, last))| {
            [
                tracer.runs_out(first, &first_end, [&first_end, first]),
                tracer.runs_out(last, &last_end, [last, &last_end]),
            ]
        });
        let mut gaps: Vec<[usize; 2]> = found
            .windows(2)
            .filter(|pair| !tracer.follows(&pair[0].1, &pair[1].1))
            .map(|pair| [pair[0].0, pair[1].0])
            .collect();
        gaps.extend(ends[0].is_none().then(|| [0, found.first().map_or(tried.len() - 1, |first| first.0)]));
        gaps.extend(found.last().filter(|_| ends[1].is_none()).map(|last| [last.0, tried.len() - 1]));
        if let ([], [Some(first), Some(last)]) = (&gaps[..], ends) {
            let mut points: Vec<_> = [first]
                .into_iter()
                .chain(found.iter().map(|(_, sample)| sample.point))
                .chain([last])
                .collect();
            points.dedup();
            return Ok(points);
        }
        if tried.len() > MAX_POINTS {
            return Err(Error::invalid(
                "tolerance",
                format!("it needs more than the limit of {MAX_POINTS} points"),
            ));
        }
        // A gap is halved at both its edges, and at its widest cell in case a part of it has circles.
        let width = |i: &usize| tried[i + 1].0.interval().0.to_f64() - tried[*i].0.interval().0.to_f64();
        let mut cells: Vec<usize> = gaps
            .iter()
            .flat_map(|&[from, to]| {
                [from, to - 1, (from..to).max_by(|i, j| width(i).total_cmp(&width(j))).unwrap_or(from)]
            })
            .collect();
        cells.sort_unstable();
        cells.dedup();
        let new = Context::parallel_map("tracing", cells, |i| {
            let mut ends = [tried[i].0.clone(), tried[i + 1].0.clone()];
            ends.iter_mut().try_for_each(|end| end.refine(64))?;
            let angle = between([Some(&ends[0]), Some(&ends[1])])?;
            Ok::<_, Error>((angle.clone().into(), tracer.sample(&angle)?))
        })?;
        tried.extend(new);
        tried.sort_by(|a, b| a.0.cmp(&b.0));
    }
}
