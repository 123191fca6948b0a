use crate::{build, config, curve, doubles, ellipse, near, outline, rounded_square, signed_distance, site};
use eliminant_geometry::{
    CircleKind, Curve, Error, FromBitangent, Parameter, Point, RelativePosition, bitangent_circle,
    convex_hull, distance_from_bitangent, relative_position, side_of_bisector, trace_bisector,
};
use proptest::prelude::*;

fn is_pseudo_circles(a: &Curve, b: &Curve) -> bool {
    matches!(
        relative_position(a, b).unwrap(),
        RelativePosition::Apart | RelativePosition::TouchingOutside | RelativePosition::Overlapping
    )
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn circles_lie_as_their_centers_and_radii_say(x in 0..6, y in 0..5, r in 0..4, s in 0..4) {
        let (square, inner): (i32, _) = (x * x + y * y, usize::from(s < r));
        let expected = match (square.cmp(&((r - s) * (r - s))), square.cmp(&((r + s) * (r + s)))) {
            _ if square == 0 && r == s => RelativePosition::Equal,
            (std::cmp::Ordering::Less, _) => RelativePosition::Nested { inner },
            (std::cmp::Ordering::Equal, _) => RelativePosition::TouchingInside { inner },
            (_, std::cmp::Ordering::Less) => RelativePosition::Overlapping,
            (_, std::cmp::Ordering::Equal) => RelativePosition::TouchingOutside,
            _ => RelativePosition::Apart,
        };
        prop_assert_eq!(relative_position(&ellipse(&format!("0 0 {r} {r} 0")), &ellipse(&format!("{x} {y} {s} {s} 1/2"))).unwrap(), expected);
    }

    #[test]
    fn a_bitangent_circle_is_as_far_from_both_sites(sites in [site(), site()], t in -8..9) {
        let [a, b] = sites.map(build);
        let t = if a.pieces().len() > 1 { (t + 8, 4) } else { (t, 4) };
        if let Some(circle) = bitangent_circle(&a, &b, &Parameter::Finite(t.into())).unwrap() {
            let radius = circle.radius.to_f64().unwrap() * if circle.kind == CircleKind::Inner { -1.0 } else { 1.0 };
            prop_assert!(near([&a, &b].map(|site| signed_distance(site, doubles(&circle.center))), [radius; 2]));
        }
    }

    #[test]
    fn the_hull_has_every_site_behind_each_bitangent(sites in prop::collection::vec(site(), 1..6)) {
        let sites: Vec<Curve> = sites.into_iter().map(build).collect();
        let hull = convex_hull(&sites).unwrap();
        let points: Vec<[f64; 2]> = sites.iter().flat_map(|site| outline(site, 40)).collect();
        for (arc, next) in hull.iter().zip(hull.iter().cycle().skip(1)).filter(|_| hull.len() > 1) {
            let ([x, y], [u, v]) = (doubles(&arc.ends.as_ref().unwrap()[1].point), doubles(&next.ends.as_ref().unwrap()[0].point));
            prop_assert!(points.iter().all(|[p, q]| (u - x) * (q - y) - (v - y) * (p - x) > -1e-9));
            if is_pseudo_circles(&sites[arc.site], &sites[next.site]) {
                for site in &sites {
                    prop_assert_ne!(distance_from_bitangent(&sites[next.site], &sites[arc.site], site).unwrap(), FromBitangent::Negative);
                }
            }
        }
        prop_assert!(hull.len() > 1 || points.iter().step_by(7).all(|point| signed_distance(&sites[hull[0].site], *point) < 1e-9));
    }
}

proptest! {
    #![proptest_config(config(12))]

    #[test]
    fn a_traced_bisector_keeps_its_tolerance(sites in [site(), site()]) {
        let [a, b] = sites.map(build);
        prop_assume!(is_pseudo_circles(&a, &b));
        follows(&a, &b);
    }
}

fn follows(a: &Curve, b: &Curve) {
    let points = trace_bisector(a, b, [-8.0, -8.0, 8.0, 8.0], 0.02).unwrap();
    let inside = |[x, y]: [f64; 2]| x.abs() < 8.0 && y.abs() < 8.0;
    assert!(!inside(points[0]) && !inside(points[points.len() - 1]));
    for pair in points.windows(2) {
        let ([x, y], [u, v]) = (pair[0], pair[1]);
        let (middle, step) = ([x.midpoint(u), y.midpoint(v)], 0.02 / (u - x).hypot(v - y));
        // The bisector passes within the tolerance of the chord, with the first site on its left.
        let gap = |side: f64| {
            let point = [middle[0] - side * step * (v - y), middle[1] + side * step * (u - x)];
            signed_distance(a, point) - signed_distance(b, point)
        };
        assert!(!inside(middle) || (gap(1.0) < 0.0 && gap(-1.0) > 0.0), "{pair:?}");
    }
}

#[test]
fn bisectors_across_a_medial_axis_and_along_a_ray() {
    follows(&ellipse("0 0 4 1 0"), &ellipse("3 0 2 3/2 1/3"));
    // A shear along the tangent at (2, 0) keeps the curvature there, so the two cross with one tangent.
    follows(&curve("2 - 2t^2, 2t, 1 + t^2"), &curve("2 - 2t^2, 2t - 2t^2, 1 + t^2"));
}

#[test]
fn ties_are_values() {
    let [a, b, c] = ["0 0 2 1 0", "5 0 1 1 0", "9 -2 1 3 0"].map(ellipse);
    assert_eq!(distance_from_bitangent(&a, &b, &c).unwrap(), FromBitangent::Zero);
    assert_eq!(distance_from_bitangent(&b, &a, &c).unwrap(), FromBitangent::Negative);
    assert_eq!(distance_from_bitangent(&a, &ellipse("0 0 1 1 0"), &c).unwrap(), FromBitangent::NoBitangent);
    assert_eq!(
        convex_hull(&[a.clone(), b.clone(), c, a.clone()])
            .unwrap()
            .iter()
            .map(|arc| arc.site)
            .collect::<Vec<_>>(),
        [0, 2]
    );
    assert!(side_of_bisector(&a, &b, &Point::new(3, 0)).unwrap().is_eq());
    assert!(
        side_of_bisector(&a, &b, &Point::new(eliminant::parse_number("3 - 1e-60").unwrap(), 0))
            .unwrap()
            .is_lt()
    );
    assert_eq!(
        relative_position(&a, &ellipse("0 0 2 1 1")).unwrap(),
        RelativePosition::CrossingMoreThanTwice
    );
    assert_eq!(
        relative_position(&rounded_square(0, 0), &ellipse("0 0 2 2 0")).unwrap(),
        RelativePosition::TouchingInside { inner: 1 }
    );
    assert!(matches!(relative_position(&a, &curve("t, t^2, 1")), Err(Error::NotConvex { curve: 1, .. })));
}

#[test]
fn an_inner_circle_must_fit_in_its_own_site() {
    let (needle, disc) = (ellipse("0 0 4 1 0"), ellipse("6 0 5 5 0"));
    let kind = |t: (i32, i32)| {
        bitangent_circle(&needle, &disc, &Parameter::Finite(t.into())).unwrap().map(|circle| circle.kind)
    };
    assert_eq!(
        [(0, 1), (7, 10), (1, 1), (9, 1)].map(kind),
        [None, Some(CircleKind::Inner), Some(CircleKind::Outer), None]
    );
}
