//! Balls of doubles against inari's IEEE 1788 intervals, which are the tightest possible.
#![cfg(all(feature = "inari", any(target_arch = "aarch64", target_feature = "fma")))]

use eliminant::{Ball, DoubleBall, Integer, Polynomial, Univariate};
use inari::Interval;
use proptest::prelude::*;

#[path = "../src/testing.rs"]
mod testing;

fn interval() -> impl Strategy<Value = Interval> {
    use prop::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    let end = prop_oneof![POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO, -4.0..4.0];
    (end, prop_oneof![Just(0.0), 0.0..1e-14, 0.0..3.0])
        .prop_map(|(a, spread): (f64, f64)| Interval::try_from((a, a + a.abs() * spread)).unwrap())
}

proptest! {
    #![proptest_config(testing::config(20_000))]

    #[test]
    fn balls_hold_the_tightest_intervals(x in interval(), y in interval()) {
        let (a, b) = (DoubleBall::from(x), DoubleBall::from(y));
        for (tightest, ball) in [(x, a), (x + y, a + b), (x - y, a - b), (x * y, a * b), (x / y, a / b), (x.sqrt(), a.sqrt()), (x.convex_hull(y), a.hull(&b))] {
            prop_assert!(tightest.subset(ball.into()), "{tightest:?} is not in {ball:?}");
        }
    }
}
