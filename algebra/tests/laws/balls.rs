use crate::testing::config;
use eliminant::{Ball, BigBall, DoubleBall, Rational, Verdict, interval_newton, krawczyk};
use proptest::prelude::*;

fn double() -> impl Strategy<Value = f64> {
    use prop::num::f64::{NEGATIVE, NORMAL, POSITIVE, SUBNORMAL, ZERO};
    prop_oneof![POSITIVE | NEGATIVE | NORMAL | SUBNORMAL | ZERO, -4.0..4.0, (-4..4).prop_map(f64::from)]
}

fn holds<B: Ball>(ball: &B, value: &Rational) -> bool {
    ball.sign().is_none_or(|sign| sign == value.cmp0())
        && ball.bounds().is_none_or(|(low, high)| low <= *value && *value <= high)
}

fn operations_enclose<B: Ball>(numbers: [f64; 4]) {
    let [a, b] = [0, 2].map(|i| B::from_f64(numbers[i]).widen(&B::from_f64(numbers[i + 1])));
    let [m, r, n, s] = numbers.map(|x| Rational::from_f64(x).unwrap());
    for x in [m.clone() - &r, m.clone(), m + r] {
        assert!(holds(&B::from_rational(&(x.clone() / 3), 80), &(x.clone() / 3)));
        assert!(
            x < 0
                || a.sqrt()
                    .bounds()
                    .is_none_or(|(low, high)| (low <= 0 || low.square() <= x) && x <= high.square())
        );
        for y in [n.clone() - &s, n.clone() + &s] {
            assert!(
                holds(&(a.clone() + &b), &(x.clone() + &y)) && holds(&(a.clone() - &b), &(x.clone() - &y))
            );
            assert!(
                holds(&(a.clone() * &b), &(x.clone() * &y))
                    && holds(&a.hull(&b), &x)
                    && holds(&a.hull(&b), &y)
            );
            assert!(if y == 0 {
                (a.clone() / &b).sign().is_none()
            } else {
                holds(&(a.clone() / &b), &(x.clone() / &y))
            });
            // An overflow on the way must not turn into a claim.
            assert!(holds(&(a.square() * &b - a.square()).hull(&b), &(x.clone().square() * (y - 1))));
        }
    }
}

/// The circle x² + y² = 25 meets the line x + y = 7 at (3, 4) and (4, 3).
fn circle_and_line<B: Ball>(centre: [f64; 2], radius: f64) -> Verdict<[B; 2]> {
    let n = B::from_f64;
    let values = |[x, y]: &[B; 2]| [x.square() + y.square() - n(25.0), x.clone() + y - n(7.0)];
    let jacobian = |[x, y]: &[B; 2]| [[n(2.0) * x, n(2.0) * y], [n(1.0), n(1.0)]];
    krawczyk(&centre.map(|c| n(c).widen(&n(radius))), values, jacobian)
}

fn verdicts_are_true<B: Ball>(centre: [f64; 2], radius: f64) {
    let inside = |v: f64, c: f64| (v - c).abs() <= radius;
    let roots: Vec<_> = [[3, 4], [4, 3]]
        .into_iter()
        .filter(|r| inside(r[0].into(), centre[0]) && inside(r[1].into(), centre[1]))
        .collect();
    match circle_and_line::<B>(centre, radius) {
        Verdict::NoRoot => assert!(roots.is_empty()),
        Verdict::Unique([x, y]) => {
            assert!(roots.len() == 1 && holds(&x, &roots[0][0].into()) && holds(&y, &roots[0][1].into()))
        }
        Verdict::Unknown => assert!(
            radius > 0.01
                || (centre[0] - centre[1]).abs() < 0.2
                || [3.0, 4.0].iter().any(|v| (centre[0] - v).abs() < 0.05)
        ),
    }
    let roots: Vec<_> = [3, 4].into_iter().filter(|&r| inside(r.into(), centre[0])).collect();
    match interval_newton(
        &[12.0, -7.0, 1.0].map(B::from_f64),
        &B::from_f64(centre[0]).widen(&B::from_f64(radius)),
    ) {
        Verdict::NoRoot => assert!(roots.is_empty()),
        Verdict::Unique(x) => assert!(roots.len() == 1 && holds(&x, &roots[0].into())),
        Verdict::Unknown => assert!(radius > 0.001),
    }
}

proptest! {
    #![proptest_config(config(1500))]

    #[test]
    fn every_operation_encloses(numbers in [double(), double(), double(), double()], tight: bool) {
        let numbers = if tight { [numbers[0], 0.0, numbers[2], numbers[2] * 1e-17] } else { numbers };
        operations_enclose::<DoubleBall>(numbers);
        operations_enclose::<BigBall>(numbers);
    }

    #[test]
    fn newton_and_krawczyk_never_lie(centre in [2.5..4.5, 2.5..4.5], scale in 0.0..8.0_f64) {
        verdicts_are_true::<DoubleBall>(centre, (-scale).exp2());
        verdicts_are_true::<BigBall>(centre, (-scale).exp2());
    }
}

#[test]
fn newton_converges_quadratically() {
    let f = [-2, 0, 1].map(|c| BigBall::from_integer(&c.into(), 1000));
    let mut x = BigBall::from_rational(&(7, 5).into(), 1000).widen(&BigBall::from_f64(0.1));
    for _ in 0..7 {
        let Verdict::Unique(next) = interval_newton(&f, &x) else { panic!("{x:?}") };
        x = next;
    }
    assert!(x.radius().to_f64() < 1e-150);
    assert!(matches!(circle_and_line::<BigBall>([3.01, 3.98], 0.05), Verdict::Unique(_)));
}
