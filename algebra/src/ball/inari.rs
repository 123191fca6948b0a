//! Conversions between balls of doubles and inari's IEEE 1788 intervals. Each holds its source.

use super::{Ball, DoubleBall};
use ::inari::Interval;

impl From<DoubleBall> for Interval {
    fn from(ball: DoubleBall) -> Self {
        let (midpoint, radius) = (ball.to_f64(), ball.radius());
        let reach = radius.to_f64();
        match (Self::try_from((midpoint, midpoint)), Self::try_from((-reach, reach))) {
            // An infinite radius has no sign.
            (Ok(midpoint), Ok(reach)) if radius.sign().is_some() => midpoint + reach,
            _ => Self::ENTIRE,
        }
    }
}

/// An empty or unbounded interval becomes the ball that holds everything.
impl From<Interval> for DoubleBall {
    fn from(interval: Interval) -> Self {
        Self::new(interval.mid(), interval.rad())
    }
}
