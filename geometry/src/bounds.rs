//! Proved boxes round charts, in doubles. They only spare exact work; nothing is decided by one alone.

use crate::chart::Chart;
use crate::exact::{Tower, to_double};
use crate::vector::{constant, offset, try_map, variable};
use crate::{Curve, Point, Result};
use eliminant::{Ball, Context, DoubleBall, Rational};

/// Balls round some x and some y.
pub(crate) type Rectangle = [DoubleBall; 2];

/// Horner's rule on a ball overestimates in proportion to its width, so a chart is taken in parts.
const PARTS: u32 = 16;

#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    /// It holds the whole chart, and may hold everything.
    pub(crate) around: Rectangle,
    /// Each holds a point of the chart.
    points: Vec<Rectangle>,
}

impl Bounds {
    pub(crate) fn of(chart: &Chart) -> Result<Self> {
        let ball = |f: &_| Ok(to_double(&Tower::default().ball(f, 240)?));
        // In a parameter on [-1, 1] and from a nearby point, a late or far piece keeps its digits.
        let [low, high] = chart.domain.0.clone().unwrap_or([(-1).into(), 1.into()]);
        let local = [(
            "t",
            (constant(Rational::from(&high + &low)) + constant(high - low) * variable("t"))
                * constant((1, 2)),
        )];
        let point = try_map(chart.point.each_ref(), |f| Ok(f.substitute(&local)?))?;
        let [x, y, w] = try_map(point.each_ref(), |f| ball(&f.substitute(&[("t", 0.into())])?))?;
        let origin = [x / w, y / w].map(|c| if c.to_f64().is_finite() { c.to_f64() } else { 0.0 });
        let [x, y] = origin.map(|c| Rational::from_f64(c).unwrap_or_default());
        let [x, y] = offset(&Point { x, y }.homogeneous(), &point)?;
        let length = 1 + point.iter().map(|f| f.degree("t")).max().unwrap_or(0);
        let mut halves = vec![try_map([&x, &y, &point[2]], |f| {
            let mut coefficients = f.coefficients("t");
            coefficients.resize(length, 0.into());
            coefficients.iter().map(ball).collect::<Result<Vec<_>>>()
        })?];
        if chart.domain.0.is_none() {
            // The rest of the line is 1/t on [-1, 1].
            halves.push(halves[0].each_ref().map(|f| f.iter().rev().copied().collect()));
        }
        let at = |radius: f64| {
            let parts = halves.iter().flat_map(|half| (0..PARTS).map(move |k| (half, k)));
            parts.map(move |([x, y, w], k)| {
                let t = DoubleBall::new(f64::from(2 * k + 1) / f64::from(PARTS) - 1.0, radius);
                let value =
                    |f: &[DoubleBall]| f.iter().rfold(DoubleBall::from_f64(0.0), |sum, c| sum * t + c);
                [(x, origin[0]), (y, origin[1])]
                    .map(|(f, origin)| value(f) / value(w) + DoubleBall::from_f64(origin))
            })
        };
        let around = at(1.0 / f64::from(PARTS)).reduce(|[a, b], [c, d]| [a.hull(&c), b.hull(&d)]);
        Ok(Self { around: around.expect("there are parts"), points: at(0.0).collect() })
    }

    pub(crate) fn may_meet(&self, other: &Self) -> bool {
        (0..2).all(|k| (self.around[k] - other.around[k]).sign().is_none_or(|sign| sign.is_eq()))
    }
}

/// Whether every point of `c` is proved to be left of every line from `a` to `b`.
fn is_left([ax, ay]: Rectangle, [bx, by]: Rectangle, [cx, cy]: Rectangle) -> bool {
    ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)).sign().is_some_and(|sign| sign.is_gt())
}

/// The positions of the sites, without those that are proved to lie well inside the convex hull.
///
/// What is left of every edge of a closed polygon is inside the hull of its corners, whichever
/// corners the monotone chain picks.
pub(crate) fn near_the_hull(sites: &[Curve]) -> Result<Vec<usize>> {
    let bounds = Context::parallel_map("bounding boxes", sites.iter().collect(), |site: &Curve| {
        site.charts().map(Chart::bounds).collect::<Result<Vec<_>>>()
    })?;
    let mut points: Vec<Rectangle> = bounds.iter().flatten().flat_map(|b| b.points.clone()).collect();
    points.sort_by(|a, b| {
        a[0].to_f64().total_cmp(&b[0].to_f64()).then(a[1].to_f64().total_cmp(&b[1].to_f64()))
    });
    let mut corners = Vec::new();
    for _ in 0..2 {
        let mut chain: Vec<Rectangle> = Vec::new();
        for &point in &points {
            while matches!(chain[..], [.., a, b] if !is_left(a, b, point)) {
                chain.pop();
            }
            chain.push(point);
        }
        chain.pop();
        corners.extend(chain);
        points.reverse();
    }
    let edges = || corners.iter().zip(corners.iter().cycle().skip(1));
    let inside = |bounds: &&Bounds| corners.len() > 2 && edges().all(|(a, b)| is_left(*a, *b, bounds.around));
    Ok((0..sites.len()).filter(|&i| !bounds[i].iter().all(inside)).collect())
}
