//! B-splines and NURBS: one piece for each span between different knots.

use super::span;
use crate::{Error, MAX_DEGREE, MAX_PIECES, Piece, Point, RationalCurve, Result};
use eliminant::Rational;

/// A B-spline, with positive weights or none. Its parameter is the knot value, and spans on which it stands
/// still are left out.
///
/// ```
/// use eliminant_geometry::{BSpline, Point, RationalCurve};
/// let points = [(0, 0), (1, 2), (3, 2), (4, 0)].map(|(x, y)| Point::new(x, y));
/// assert_eq!(BSpline::open(2, &points, None, None)?.pieces()?.len(), 2);
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BSpline(Vec<Piece>);

impl BSpline {
    /// The spline of n points and n + `degree` + 1 knots. Without knots it is clamped to its first and last
    /// points, and has spans of length 1 from t = 0.
    ///
    /// ```
    /// use eliminant_geometry::{BSpline, Point, RationalCurve};
    /// let points = [Point::new(0, 0), Point::new(4, 0), Point::new(4, 4)];
    /// let bend = BSpline::open(1, &points, None, Some(&[0, 0, 8, 9, 9].map(Into::into)))?;
    /// assert_eq!(bend.pieces()?[0].approximate(2.0), Some([1.0, 0.0]));
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn open(
        degree: usize,
        points: &[Point],
        weights: Option<&[Rational]>,
        knots: Option<&[Rational]>,
    ) -> Result<Self> {
        check_degree(degree)?;
        let (controls, n) = (controls(points, weights, degree + 1)?, points.len());
        let clamped = || (0..=n + degree).map(|i| (i.clamp(degree, n) - degree).into()).collect();
        let knots: Vec<Rational> = knots.map_or_else(clamped, <[_]>::to_vec);
        if knots.len() != n + degree + 1 {
            let (needed, found) = (n + degree + 1, knots.len());
            let cause = format!("{n} points of degree {degree} need {needed} knots, but there are {found}");
            return Err(Error::invalid("knots", cause));
        }
        check_order(&knots)?;
        Ok(Self::from_spans(degree, &controls, &knots)?.0)
    }

    /// A closed spline of n points.
    ///
    /// With n + 1 knots, by default 0 to n, it is periodic: they are one period, and the span from knot i
    /// follows the points i to i + `degree`, wrapping round. With n + `degree` + 1 knots it is the
    /// [open](Self::open) spline, whose ends must meet.
    ///
    /// ```
    /// use eliminant_geometry::{BSpline, Curve, Point};
    /// let square = [(1, 1), (-1, 1), (-1, -1), (1, -1)].map(|(x, y)| Point::new(x, y));
    /// assert!(Curve::new(&BSpline::closed(3, &square, None, None)?)?.is_closed());
    /// # Ok::<(), eliminant_geometry::Error>(())
    /// ```
    pub fn closed(
        degree: usize,
        points: &[Point],
        weights: Option<&[Rational]>,
        knots: Option<&[Rational]>,
    ) -> Result<Self> {
        check_degree(degree)?;
        let (mut controls, n) = (controls(points, weights, 2)?, points.len());
        let mut knots = knots.map_or_else(|| (0..=n).map(Rational::from).collect(), <[_]>::to_vec);
        check_order(&knots)?;
        if knots.len() == n + 1 {
            controls = controls.iter().cycle().take(n + degree).cloned().collect();
            knots = repeated(&knots, degree);
        } else if knots.len() != n + degree + 1 {
            let (period, all, found) = (n + 1, n + degree + 1, knots.len());
            let cause = format!("expected {period} for one period, or {all} in all, but found {found}");
            return Err(Error::invalid("knots", cause));
        }
        match Self::from_spans(degree, &controls, &knots)? {
            (spline, [start, end]) if start == end => Ok(spline),
            _ => Err(Error::invalid("closed", "with these knots the curve does not end where it starts")),
        }
    }

    /// The spline and its two ends.
    fn from_spans(
        degree: usize,
        controls: &[[Rational; 3]],
        knots: &[Rational],
    ) -> Result<(Self, [Point; 2])> {
        let spans = knots[1..].windows(2 * degree).zip(controls.windows(degree + 1));
        let spans: Vec<_> = spans.filter(|(knots, _)| knots[degree - 1] < knots[degree]).collect();
        if spans.len() > MAX_PIECES {
            let cause = format!("they make {} pieces, which is past the limit of {MAX_PIECES}", spans.len());
            return Err(Error::invalid("points", cause));
        }
        let (mut pieces, mut ends) = (Vec::new(), None::<[Point; 2]>);
        for (knots, controls) in spans {
            let (curve, from, to) = (span::span(knots, controls)?, &knots[degree - 1], &knots[degree]);
            let [_, reached] = ends.get_or_insert_with(|| [curve.at(from), curve.at(from)]);
            if *reached != curve.at(from) {
                let cause =
                    format!("the curve breaks at {from}, which is repeated more often than the degree");
                return Err(Error::invalid("knots", cause));
            }
            *reached = curve.at(to);
            if !curve.is_constant() {
                pieces.push(curve.to_piece(Some([from.clone(), to.clone()]))?);
            }
        }
        match ends {
            None => Err(Error::invalid("knots", "they leave the parameter no interval to run over")),
            Some(_) if pieces.is_empty() => Err(span::constant_curve()),
            Some(ends) => Ok((Self(pieces), ends)),
        }
    }
}

fn check_degree(degree: usize) -> Result<()> {
    match degree {
        0 => Err(Error::invalid("degree", "it must be at least 1")),
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::invalid("degree", format!("{degree} is past the limit of {MAX_DEGREE}"))),
    }
}

fn check_order(knots: &[Rational]) -> Result<()> {
    match knots.windows(2).find(|pair| pair[0] > pair[1]) {
        Some(pair) => Err(Error::invalid("knots", format!("they decrease from {} to {}", pair[0], pair[1]))),
        None => Ok(()),
    }
}

fn controls(points: &[Point], weights: Option<&[Rational]>, fewest: usize) -> Result<Vec<[Rational; 3]>> {
    if points.len() < fewest {
        return Err(Error::invalid(
            "points",
            format!("expected at least {fewest}, but found {}", points.len()),
        ));
    }
    if let Some(weight) = weights.into_iter().flatten().find(|weight| !weight.is_positive()) {
        return Err(Error::invalid("weights", format!("{weight} is not positive")));
    }
    span::weighted(points, weights)
}

/// One period of knots, continued by `more` on each side.
fn repeated(period: &[Rational], more: usize) -> Vec<Rational> {
    let (n, more) = (period.len() as isize - 1, more as isize);
    let length = Rational::from(&period[period.len() - 1] - &period[0]);
    (-more..=n + more).map(|i| length.clone() * i.div_euclid(n) + &period[i.rem_euclid(n) as usize]).collect()
}

impl RationalCurve for BSpline {
    fn pieces(&self) -> Result<Vec<Piece>> {
        Ok(self.0.clone())
    }
}
