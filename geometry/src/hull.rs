//! The convex hull of sites, as the upper envelope of their support functions.
//!
//! Two support functions are equal exactly at the normals of the outer bitangents. Between those, one
//! rational direction shows which is higher. Envelopes are merged by halves.

use crate::bitangents::{BitangentKind, CommonTangent, common_tangents};
use crate::bounds::near_the_hull;
use crate::curve::Spot;
use crate::exact::{Real, between, sort_distinct};
use crate::vector::{Homogeneous, Vector, constant, dot, try_map};
use crate::{Arc, Curve, Error, Orientation, Place, RelativePosition, Result, relative_position};
use eliminant::{Context, Rational, RealAlgebraic};
use std::cmp::Ordering;
use std::collections::HashMap;

/// The part of one site's boundary that lies on the hull. A bitangent joins it to the next.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HullArc {
    /// The position of the site.
    pub site: usize,
    /// The arc, in the direction of the site's own parameter; `None` if it is the whole site.
    pub arc: Option<Arc>,
    /// Where the hull, going counter-clockwise, arrives on the site and where it leaves. `None` if
    /// the site is the whole hull.
    pub ends: Option<[Place; 2]>,
}

/// An outer bitangent, with its normal pointing away from both sites.
pub(crate) struct Edge {
    /// The normal's direction, as the way round the square |x| + |y| = 1 from (1, 0): 0 up to 4.
    pub(crate) angle: RealAlgebraic,
    pub(crate) line: Homogeneous,
    pub(crate) tangent: std::sync::Arc<CommonTangent>,
}

/// The direction at an angle, as [`Edge`] measures it, taken modulo 4.
pub(crate) fn direction(angle: &Rational) -> [Rational; 2] {
    let wave = |shift: i32| (((angle.clone() + shift) / 4_u32).rem_floor() * 4_u32 - 2_u32).abs() - 1;
    [wave(0), wave(-1)]
}

/// The place on a site that reaches furthest in a direction, and how far.
pub(crate) fn support<'a>(site: &'a Curve, direction: &[Rational; 2]) -> Result<(Spot<'a>, Real)> {
    let normal: Vector = direction.each_ref().map(constant);
    let mut best: Option<(Spot, Real)> = None;
    for station in site.stations(|chart| Ok(vec![dot(&chart.tangent, &normal)?]))? {
        let spot = station.spot();
        if spot.at.vanishes(&dot(&spot.chart.tangent, &normal)?)? {
            let [x, y, w] = spot.chart.point.clone();
            let reach = Real::new(&spot.at, &dot(&[x, y], &normal)?, &w, None);
            if best.as_ref().map_or(Ok(Ordering::Greater), |(_, best)| reach.checked_cmp(best))?.is_gt() {
                best = Some((spot.clone(), reach));
            }
        }
    }
    Ok(best.expect("a closed curve has a tangent in every direction"))
}

/// What two sites show of each other.
enum Pair {
    Edges(Vec<Edge>),
    /// They share an arc, and this one holds the other.
    Holder(usize),
}

impl Pair {
    fn new(sites: &[&Curve], i: usize, j: usize) -> Result<Self> {
        let tangents = match common_tangents(sites[i], sites[j]) {
            Err(Error::InfinitelyMany(_)) => {
                return match relative_position(sites[i], sites[j])? {
                    RelativePosition::Equal | RelativePosition::TouchingInside { inner: 1 } => {
                        Ok(Self::Holder(i))
                    }
                    RelativePosition::TouchingInside { .. } => Ok(Self::Holder(j)),
                    _ => Err(Error::invalid(
                        "sites",
                        "two of them share an arc and neither lies in the other, so they are not pseudo-circles",
                    )),
                };
            }
            other => other?,
        };
        let mut edges = Vec::new();
        for tangent in tangents
            .into_iter()
            .filter(|tangent| tangent.kind() == BitangentKind::Outer)
            .map(std::sync::Arc::new)
        {
            // The line through two points has them behind it both ways.
            let lines = tangent.outward().map_or_else(
                || vec![tangent.line.clone(), tangent.line.each_ref().map(|f| -f)],
                |line| vec![line],
            );
            for line in lines {
                let [x, y] = try_map([0, 1], |k| tangent.at.sign(&line[k]))?;
                let length = &line[0] * constant(x as i32) + &line[1] * constant(y as i32);
                let (whole, sign) = if x.is_lt() { (2, -1) } else { (if y.is_lt() { 4 } else { 0 }, 1) };
                let angle = Real::new(
                    &tangent.at,
                    &(&length * constant(whole) + &line[1] * constant(sign)),
                    &length,
                    None,
                );
                edges.push(Edge { angle: angle.to_algebraic()?, line, tangent: tangent.clone() });
            }
        }
        Ok(Self::Edges(edges))
    }
}

/// The sites on the hull, each with the angle from which it is the furthest. The first is from 0.
type Envelope = Vec<(RealAlgebraic, usize)>;

pub(crate) struct Hull<'a> {
    sites: &'a [&'a Curve],
    /// For sites i < j.
    pairs: HashMap<[usize; 2], Pair>,
}

/// A bitangent of the hull: the sites before and after it, counter-clockwise, and the edge.
pub(crate) type Turn<'a> = ([usize; 2], &'a Edge);

impl<'a> Hull<'a> {
    pub(crate) fn new(sites: &'a [&'a Curve]) -> Self {
        Self { sites, pairs: HashMap::new() }
    }

    fn pair(&mut self, i: usize, j: usize) -> Result<&Pair> {
        let key = [i.min(j), i.max(j)];
        Ok(match self.pairs.entry(key) {
            std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
            std::collections::hash_map::Entry::Vacant(slot) => {
                slot.insert(Pair::new(self.sites, key[0], key[1])?)
            }
        })
    }

    fn envelope(&mut self, range: std::ops::Range<usize>) -> Result<Envelope> {
        if range.len() == 1 {
            return Ok(vec![(0.into(), range.start)]);
        }
        let middle = range.start.midpoint(range.end);
        let halves = [self.envelope(range.start..middle)?, self.envelope(middle..range.end)?];
        let mut starts: Vec<RealAlgebraic> =
            halves.iter().flatten().map(|(angle, _)| angle.clone()).chain([4.into()]).collect();
        sort_distinct(&mut starts);
        let (sites, mut merged) = (self.sites, Envelope::new());
        for span in starts.windows(2) {
            Context::checkpoint()?;
            let [i, j] = halves
                .each_ref()
                .map(|half| half[half.partition_point(|(start, _)| *start <= span[0]) - 1].1);
            let (mut cuts, pair) = (span.to_vec(), self.pair(i, j)?);
            if let Pair::Edges(edges) = pair {
                cuts.extend(
                    edges
                        .iter()
                        .map(|edge| edge.angle.clone())
                        .filter(|angle| span[0] < *angle && *angle < span[1]),
                );
                sort_distinct(&mut cuts);
            }
            for cell in cuts.windows(2) {
                let way = direction(&between([Some(&cell[0]), Some(&cell[1])])?);
                let furthest = match pair {
                    Pair::Holder(holder) => *holder,
                    Pair::Edges(_)
                        if support(sites[i], &way)?.1.checked_cmp(&support(sites[j], &way)?.1)?.is_ge() =>
                    {
                        i
                    }
                    Pair::Edges(_) => j,
                };
                if merged.last().is_none_or(|(_, last)| *last != furthest) {
                    merged.push((cell[0].clone(), furthest));
                }
            }
        }
        Ok(merged)
    }

    /// The first site of the envelope, and the bitangents by rising angle.
    pub(crate) fn turns(&mut self) -> Result<(usize, Vec<Turn<'_>>)> {
        let envelope = self.envelope(0..self.sites.len())?;
        let previous = envelope.iter().cycle().skip(envelope.len() - 1).map(|(_, site)| *site);
        let changes: Vec<_> = envelope
            .iter()
            .zip(previous)
            .map(|((angle, to), from)| ([from, *to], angle))
            .filter(|([from, to], _)| from != to)
            .collect();
        changes.iter().try_for_each(|([from, to], _)| self.pair(*from, *to).map(drop))?;
        let edge = |([i, j], angle): ([usize; 2], &RealAlgebraic)| {
            let Pair::Edges(edges) = &self.pairs[&[i.min(j), i.max(j)]] else {
                unreachable!("a site inside another is never the furthest")
            };
            ([i, j], edges.iter().find(|edge| edge.angle == *angle).expect("the supports are equal there"))
        };
        Ok((envelope[0].1, changes.into_iter().map(edge).collect()))
    }
}

/// The convex hull of closed, smooth and convex sites, counter-clockwise.
///
/// A site that only touches the hull is left out. Of equal sites the first is used.
///
/// ```
/// use eliminant_geometry::{Curve, Piece, Point, convex_hull};
/// let points = [(0, 0), (4, 0), (1, 1), (0, 4), (2, 2)].map(|(x, y)| Curve::new(&Piece::point(Point::new(x, y))).unwrap());
/// let corners: Vec<_> = convex_hull(&points)?.iter().map(|arc| arc.site).collect();
/// assert_eq!(corners, [3, 0, 1]);
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
pub fn convex_hull(sites: &[Curve]) -> Result<Vec<HullArc>> {
    let orientations =
        Context::parallel_map("convexity", sites.iter().enumerate().collect(), |(i, site)| site.as_site(i))?;
    let positions = near_the_hull(sites)?;
    let sites: Vec<&Curve> = positions.iter().map(|&i| &sites[i]).collect();
    if sites.is_empty() {
        return Ok(vec![]);
    }
    let mut hull = Hull::new(&sites);
    let (first, turns) = hull.turns()?;
    if turns.is_empty() {
        return Ok(vec![HullArc { site: positions[first], arc: None, ends: None }]);
    }
    let arc = |(([before, site], arrival), ([_, after], departure)): (&Turn, &Turn)| {
        let ends = [(arrival, before), (departure, after)]
            .map(|(edge, other)| edge.tangent.places[usize::from(site > other)].clone());
        let [mut from, mut to] = ends.each_ref().map(|place| place.parameter.clone());
        if orientations[positions[*site]] == Orientation::Clockwise {
            (from, to) = (to, from);
        }
        HullArc {
            site: positions[*site],
            arc: (!sites[*site].is_point()).then_some(Arc { from, to }),
            ends: Some(ends),
        }
    };
    Ok(turns.iter().zip(turns.iter().cycle().skip(1)).map(arc).collect())
}

/// The two outer bitangents of pseudo-circles: where the hull passes from `a` to `b`, and back.
pub(crate) fn both_turns<'a>(hull: &'a mut Hull) -> Result<Option<[&'a Edge; 2]>> {
    match hull.turns()?.1[..] {
        [] => Ok(None),
        [([from, _], first), (_, second)] => {
            Ok(Some(if from == 0 { [first, second] } else { [second, first] }))
        }
        _ => Err(Error::invalid(
            "sites",
            "their boundaries cross in more than two points, so they are not pseudo-circles",
        )),
    }
}
