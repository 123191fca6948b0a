//! Where a curve is not smooth, and where it changes the way it bends.

use crate::curve::Station;
use crate::exact::times;
use crate::vector::{Vector, cross, dot, try_map};
use crate::{Contact, Curve, Place, Result, self_contacts};
use std::cmp::Ordering;

/// How a curve fails to be a smooth arc at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SingularityKind {
    /// The curve turns back along its tangent.
    Cusp,
    /// Two pieces meet at an angle.
    Corner,
    /// The curve passes through the point again. Each pair of passes is listed once, by the earlier.
    Node,
    /// The velocity vanishes, but the curve goes on the same way.
    Stationary,
}

/// A singular point of a curve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Singularity {
    /// What happens there.
    pub kind: SingularityKind,
    /// Where.
    pub place: Place,
}

impl Station<'_> {
    fn singularity(&self) -> Result<Option<SingularityKind>> {
        let pauses = self.sides().try_fold(false, |any, (spot, _)| {
            Ok::<_, crate::Error>(any || spot.at.vanishes(&spot.chart.speed)?)
        })?;
        let pause = pauses.then_some(SingularityKind::Stationary);
        let (Some(before), Some(after)) = (&self.before, &self.after) else { return Ok(pause) };
        // The two sides have a variable each, since a knot may have two parameters.
        let (mut at, mut incoming): (_, Vector) = (after.at.clone(), before.chart.tangent.clone());
        if let Some([_, end]) = &before.chart.domain.0
            && before.chart.sides(&before.at)? == [Ordering::Less]
        {
            at = at.with("r", end.clone());
            incoming = before.chart.named("r")?.tangent;
        }
        if !at.vanishes(&cross(&incoming, &after.chart.tangent)?)? {
            return Ok(Some(SingularityKind::Corner));
        }
        let headings = times(
            before.chart.heading(&before.at, Ordering::Less)?,
            after.chart.heading(&after.at, Ordering::Greater)?,
        );
        Ok(if times(headings, at.sign(&dot(&incoming, &after.chart.tangent)?)?).is_lt() {
            Some(SingularityKind::Cusp)
        } else {
            pause
        })
    }
}

impl Curve {
    /// The cusps, corners and stationary points in order, then the nodes.
    ///
    /// ```
    /// use eliminant::Univariate;
    /// use eliminant_geometry::{Curve, Piece, SingularityKind};
    /// let piece = Piece::new([Univariate::new([0, 0, 1]), Univariate::new([0, 0, 0, 1]), 1.into()], None)?;
    /// assert_eq!(Curve::new(&piece)?.singular_points()?[0].kind, SingularityKind::Cusp);
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn singular_points(&self) -> Result<Vec<Singularity>> {
        let mut found = self.local_singularities()?;
        for contact in self_contacts(self)? {
            if let Contact::Point { places: [place, _], .. } = contact {
                found.push(Singularity { kind: SingularityKind::Node, place });
            }
        }
        Ok(found)
    }

    pub(crate) fn local_singularities(&self) -> Result<Vec<Singularity>> {
        let mut found = Vec::new();
        for station in self.stations(|chart| Ok(vec![chart.speed.clone()]))? {
            if let Some(kind) = station.singularity()? {
                found
                    .push(Singularity { kind, place: self.place(station.spot().chart, &station.spot().at)? });
            }
        }
        Ok(found)
    }

    /// The places where the curvature changes sign, in order. They may be knots or t = ∞, but not cusps.
    ///
    /// ```
    /// use eliminant::Univariate;
    /// use eliminant_geometry::{Curve, Piece};
    /// let cubic = Piece::new([Univariate::new([0, 1]), Univariate::new([0, 0, 0, 1]), 1.into()], None)?;
    /// assert_eq!(Curve::new(&cubic)?.inflections()?.len(), 1);
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn inflections(&self) -> Result<Vec<Place>> {
        let mut found = Vec::new();
        for station in self.stations(|chart| Ok(vec![chart.turning()?]))? {
            let (Some(before), Some(after)) = (&station.before, &station.after) else { continue };
            let sides = [(before, Ordering::Less), (after, Ordering::Greater)];
            let [from, to] =
                try_map(sides, |(spot, side)| spot.at.sign_beside(&spot.chart.turning()?, "t", side))?;
            if times(from, to).is_lt() && station.singularity()? != Some(SingularityKind::Cusp) {
                found.push(self.place(after.chart, &after.at)?);
            }
        }
        Ok(found)
    }
}
