use crate::{
    bean, build, config, conic, curve, doubles, ellipse, near, outline, polynomial, rounded_square, site,
};
use eliminant::Rational;
use eliminant_geometry::{
    Convexity, Curve, FlawKind, Location, Orientation, Parameter, Point, SingularityKind,
};
use proptest::prelude::*;

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn the_pencil_and_the_resultant_agree(coefficients in [-3..4, -2..3, -3..4, -3..4, -3..4, -9..9], x in -3..4_i32, y in -3..4_i32) {
        let Ok(conic) = eliminant_geometry::Conic::new(coefficients.map(Rational::from)) else { return Err(TestCaseError::reject("no curve")) };
        let (Ok(curve), point) = (Curve::new(&conic), Point::new(x, y)) else { return Err(TestCaseError::reject("no curve")) };
        prop_assume!(conic.pencil_discriminant().is_ok());
        prop_assert_eq!(conic.distance(&point).unwrap(), curve.distance(&point).unwrap().signed);
        let equation = curve.pieces()[0].implicit().unwrap();
        prop_assert_eq!(equation.total_degree(), 2);
        prop_assert_eq!(equation.evaluate(&[("x", x.into()), ("y", y.into())]).unwrap() == 0, curve.locate(&point).unwrap() == Location::On);
    }

    #[test]
    fn no_point_of_a_site_is_nearer_than_its_feet(site in site(), x in -4..5, y in -4..5) {
        let (curve, [u, v]) = (build(site), [x, y].map(f64::from));
        let distance = curve.distance(&Point::new(x, y)).unwrap();
        let (size, from) = (distance.signed.to_f64().abs(), |[p, q]: [f64; 2]| (p - u).hypot(q - v));
        let sampled = outline(&curve, 200).into_iter().map(from).fold(f64::MAX, f64::min);
        prop_assert!(size <= sampled + 1e-12 && sampled < size + 0.1);
        prop_assert!(distance.feet.len() + distance.arcs.len() > 0 && distance.feet.iter().all(|foot| near([from(doubles(&foot.point))], [size])));
    }
}

#[test]
fn distances_with_ties() {
    let feet = |curve: &Curve, x: i32, y: i32| {
        let distance = curve.distance(&Point::new(x, y)).unwrap();
        (distance.signed.to_f64(), distance.feet.len(), distance.arcs.len())
    };
    assert_eq!(feet(&ellipse("0 0 3 2 0"), 0, 0), (-2.0, 2, 0));
    assert_eq!(feet(&ellipse("0 0 3 2 0"), -5, 0), (2.0, 1, 0));
    assert_eq!(feet(&ellipse("1 1 3 3 0"), 1, 1), (-3.0, 0, 1));
    assert_eq!(feet(&rounded_square(0, 0), 0, 0), (-2.0, 4, 0));
    assert_eq!(feet(&curve("t, 0, 1, 0, 1"), 4, 4), (5.0, 1, 0));
    assert_eq!(feet(&curve("t^2, t^3, 1"), -3, 1), (10_f64.sqrt(), 1, 0));
    assert_eq!(conic([1, 0, 1, 0, 0, -3]).distance(&Point::new(0, 0)).unwrap().to_f64(), -3_f64.sqrt());
}

#[test]
fn frames_and_evolutes() {
    let oval = ellipse("0 0 3 2 0");
    let far = oval.at(&Parameter::Infinity).unwrap();
    assert_eq!(
        [&far.place.point, &far.tangent, &far.normal].map(doubles),
        [[-3.0, 0.0], [0.0, -1.0], [1.0, 0.0]]
    );
    assert_eq!(far.curvature.unwrap().to_algebraic().unwrap(), Rational::from((3, 4)));
    // The medial axis ends at (a² - b²)/a.
    assert_eq!(oval.pieces()[0].approximate_evolute(0.0), Some([5.0 / 3.0, 0.0]));
    assert!(
        bean([1, 0, 0, 1, 0, 0])
            .at(&Parameter::Finite(0.into()))
            .unwrap()
            .curvature
            .unwrap()
            .sign()
            .unwrap()
            .is_eq()
    );
    assert!(curve("t^2, t^3, 1").at(&Parameter::Finite(0.into())).unwrap().curvature.is_none());
    assert_eq!(
        curve("-t^3, t^6, 1").at(&Parameter::Finite(0.into())).unwrap().curvature.unwrap().to_f64().unwrap(),
        -2.0
    );
    assert_eq!(
        bean([1, 0, 0, 1, 0, 0]).pieces()[0].implicit().unwrap(),
        polynomial("x^4 + x^2*y^2 + y^4 - x^3 - x*y^2")
    );
    assert_eq!(
        ["t^3, 2t^3, 1", "3t^2 + 3, t, t^2 + 1"].map(|text| curve(text).pieces()[0].implicit().unwrap()),
        ["2x - y", "x - 3"].map(polynomial)
    );
}

#[test]
fn singular_points_and_inflections() {
    use SingularityKind::*;
    for (text, kinds, inflections) in [
        ("t^2 - 1, t^3 - t, 1", &[Node][..], 0),
        ("t^3, t^4, 1", &[Stationary], 0),
        ("t, 1, t^3", &[Cusp], 0),
        ("t*(1 + t^2), t*(1 - t^2), 1 + t^4", &[Node], 2),
        ("t, t^2, 1, -1, 0; t, -t^2, 1, 0, 1", &[], 1),
        ("t, t, 1, -1, 0; t, -t, 1, 0, 1", &[Corner], 0),
        ("t, t^2, 1, -1, 0; 5 - t, (t - 5)^3, 1, 5, 11/2", &[Cusp], 0),
        ("t^2, t^4, 1", &[Cusp], 0),
    ] {
        let found = curve(text).singular_points().unwrap();
        assert_eq!(found.iter().map(|s| s.kind).collect::<Vec<_>>(), kinds, "{text}");
        assert_eq!(curve(text).inflections().unwrap().len(), inflections, "{text}");
    }
}

#[test]
fn convexity_says_where_it_fails() {
    for (text, kind, words) in [
        ("t, t^2, 1", FlawKind::Unbounded, "unbounded"),
        ("t, t^2, 1, 0, 2", FlawKind::Open, "t = 2, the point (2, 4)"),
        ("t, t^2, 1, -1, 1; 2 - t, 1, 1, 1, 3", FlawKind::Straight, "t = 1"),
        ("t - t^3, t - t^2, 1, 0, 1", FlawKind::Corner, "t = 0"),
        ("2 - 2t^2, 4t, (1 + t^2)^2", FlawKind::Cusp, "t = inf"),
        ("(5 + t^2)*(1 - t^2), (5 + t^2)*2t, (1 + t^2)^2", FlawKind::Dent, "not convex"),
        ("(1 - t^2)^2 - 4t^2, 4t*(1 - t^2), (1 + t^2)^2", FlawKind::WindsTwice, "more than once"),
    ] {
        let Convexity::Flawed(flaw) = curve(text).convexity().unwrap() else { panic!("{text}") };
        assert!(flaw.kind == kind && flaw.to_string().contains(words), "{text}: {flaw}");
    }
    for (curve, orientation) in [
        (rounded_square(0, 0), Orientation::CounterClockwise),
        (bean([1, 0, 0, -1, 0, 0]), Orientation::Clockwise),
    ] {
        assert!(matches!(curve.convexity().unwrap(), Convexity::Convex(found) if found == orientation));
    }
}
