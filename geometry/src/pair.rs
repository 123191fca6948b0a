//! All pairs of places on two charts where two equations hold.
//!
//! Usually a resultant gives the values of t. If it vanishes, the equations share a curve of
//! solutions. Then t is cut wherever a solution can appear, merge or leave the other domain, and one
//! sample settles each cell between the cuts.

use crate::Result;
use crate::chart::Chart;
use crate::exact::{Tower, between, meeting, sqrt, the_one};
use crate::vector::{Vector, constant};
use eliminant::{Context, RealAlgebraic};

/// A range of t, where `None` is infinitely far.
pub(crate) type Stretch = [Option<RealAlgebraic>; 2];

#[derive(Default)]
pub(crate) struct Solved {
    /// Points in t and r. They include the ends of the stretches.
    pub(crate) points: Vec<Tower>,
    /// Ranges, ascending, in which every t has a solution.
    pub(crate) stretches: Vec<Stretch>,
}

/// `a` is in t, and `b` in r.
pub(crate) fn solve(a: &Chart, b: &Chart, equations: &Vector) -> Result<Solved> {
    let [f, g] = match b.domain.single() {
        Some(r) => {
            crate::vector::try_map(equations.each_ref(), |f| Ok(f.substitute(&[("r", constant(r))])?))?
        }
        None => equations.clone(),
    };
    let (mut critical, mut common) = (Vec::new(), None);
    if a.domain.single().is_none() {
        let met = meeting(&f, &g, "r")?;
        (critical, common) = (met.critical, met.common);
    }
    if let Some(common) = &common {
        critical.extend(meeting(common, &common.derivative("r"), "r")?.critical);
        critical.extend([common.leading_coefficient("r"), a.point[2].clone()]);
        critical.extend(meeting(common, &b.point[2], "r")?.critical);
        for end in b.domain.ends() {
            critical.push(common.substitute(&[("r", constant(end))])?);
        }
    }
    // At a simple root of the resultant, where f has its full degree, there is exactly one solution.
    let plain = common.is_none()
        && f.degree("r").min(g.degree("r")) > 0
        && critical.iter().all(|c| sqrt::roots_in(c).next().is_none());
    let roots = a.domain.roots(&critical)?;
    let simple: Vec<_> =
        roots.iter().filter(|root| plain && root.multiplicity == 1).map(|root| root.value.clone()).collect();
    let ground = Tower::default();
    let solutions = |t: &RealAlgebraic, at: &Tower| -> Result<Option<Vec<Tower>>> {
        if simple.binary_search(t).is_err() || at.vanishes(&f.leading_coefficient("r"))? {
            return b.domain.solve(at, equations, "r");
        }
        let only = the_one(at.roots(&f, "r")?.unwrap_or_default(), |root, bits| root.ball(&g, bits))?;
        Ok(Some(Vec::from_iter(b.domain.contains(&only, "r")?.then_some(only))))
    };
    // `None` where every r is a solution.
    let above = |t: RealAlgebraic| -> Result<Option<Vec<Tower>>> {
        Context::checkpoint()?;
        let (at, mut finite) = (ground.with("t", t.clone()), Vec::new());
        if a.is_pole(&at)? {
            return Ok(Some(finite));
        }
        let Some(points) = solutions(&t, &at)? else { return Ok(None) };
        for point in points {
            if !b.is_pole(&point)? {
                finite.push(point);
            }
        }
        Ok(Some(finite))
    };
    let (cuts, mut solved) = (a.domain.cuts_at(roots), Solved::default());
    for t in &cuts {
        match above(t.clone())? {
            Some(points) => solved.points.extend(points),
            None => extend(&mut solved.stretches, [Some(t.clone()), Some(t.clone())]),
        }
    }
    for cell in a.domain.cells(&cuts).into_iter().filter(|_| common.is_some()) {
        if above(between(cell)?.into())?.is_none_or(|points| !points.is_empty()) {
            extend(&mut solved.stretches, cell.map(Option::<&_>::cloned));
        }
    }
    Ok(solved)
}

/// Adds a range to a list, joining it with those that it meets.
pub(crate) fn extend(stretches: &mut Vec<Stretch>, mut new: Stretch) {
    let reaches =
        |a: &Stretch, b: &Stretch| a[1].as_ref().zip(b[0].as_ref()).is_none_or(|(end, start)| end >= start);
    for [low, high] in
        stretches.extract_if(.., |old| reaches(old, &new) && reaches(&new, old)).collect::<Vec<_>>()
    {
        let [from, to] = new;
        new = [from.min(low), to.zip(high).map(|(a, b)| a.max(b))];
    }
    let place = stretches.partition_point(|old| old[0] < new[0]);
    stretches.insert(place, new);
}
