use crate::parse;
use crate::testing::{config, polynomial, small};
use eliminant::{Error, Polynomial, Rational, RealAlgebraic, solve};
use proptest::prelude::*;
use std::collections::BTreeMap;

fn points(f: &str, g: &str) -> Vec<([f64; 2], u32)> {
    let solutions = solve(&parse(f), &parse(g)).unwrap().points;
    solutions.iter().map(|s| (s.coordinates.each_ref().map(RealAlgebraic::to_f64), s.multiplicity)).collect()
}

proptest! {
    #![proptest_config(config(150))]

    /// Lines on a small grid meet in shared coordinates and at multiple points. The factors without
    /// real points add complex solutions, whose coordinates may be real.
    #[test]
    fn products_of_lines(lines in [(); 2].map(|()| prop::collection::vec([-2..3, -2..3, -2..3], 1..4)), complex: bool) {
        let line = |[a, b, c]: &[i32; 3]| parse(&format!("{a}*x + {b}*y + {c}"));
        let [mut f, mut g] = lines.each_ref().map(|lines| lines.iter().map(line).product::<Polynomial>());
        if complex {
            (f, g) = (f * parse("x^2 + 1"), g * parse("x^2 + y^2 + 2"));
        }
        prop_assume!(f.gcd(&g).unwrap().to_constant().is_some() && (&f * &g).variables().len() == 2);
        let mut expected = BTreeMap::new();
        for ([a, b, c], [d, e, h]) in lines[0].iter().flat_map(|p| lines[1].iter().map(move |q| (p, q))).filter(|(p, q)| p[0] * q[1] != p[1] * q[0]) {
            let point = [b * h - c * e, c * d - a * h].map(|n| RealAlgebraic::from(Rational::from((n, a * e - b * d))));
            *expected.entry(point).or_insert(0) += 1;
        }
        let found: Vec<_> = solve(&f, &g).unwrap().points.into_iter().map(|s| (s.coordinates, s.multiplicity)).collect();
        prop_assert_eq!(found, expected.into_iter().collect::<Vec<_>>());
    }

    #[test]
    fn a_graph_meets_a_curve_at_the_roots_along_it(f in polynomial(&["x", "y"], 3, 6, small()), graph in polynomial(&["x"], 2, 3, small())) {
        let along = f.substitute(&[("y", graph.clone())]).unwrap();
        prop_assume!(along.degree("x") > 0);
        let found = solve(&f, &(parse("y") - graph)).unwrap().points.into_iter().map(|s| (s.coordinates[0].clone(), s.multiplicity));
        prop_assert!(found.eq(along.real_roots().unwrap().into_iter().map(|root| (root.value, root.multiplicity))));
    }
}

#[test]
fn degenerate_meetings() {
    assert_eq!(points("x^2 + y^2", "x^2 - y^3"), [([0.0, 0.0], 4)]);
    assert_eq!(points("x*y - 1", "x*y + y - 1"), []);
    assert_eq!(points("x^2 + y^2 - 1", "y - 1 - 10^-60"), []);
    assert_eq!(points("x^2 + y^2 - 1", "x^2 + 4y^2 - 1"), [([-1.0, 0.0], 2), ([1.0, 0.0], 2)]);
    assert_eq!(points("x^2 - 1", "y"), [([-1.0, 0.0], 1), ([1.0, 0.0], 1)]);
    assert_eq!(points("x + y", "3"), []);
    // Complex solutions lie on the first two sheared lines through the real one.
    assert_eq!(points("(x + 2y)*(x + 5y)", "y*(y^2 + 1)"), [([0.0, 0.0], 2)]);
}

#[test]
fn a_common_factor_is_named() {
    let error = solve(&parse("(x - y)*(x + 1)"), &parse("(x - y)*(y + 2)")).unwrap_err();
    assert!(
        matches!(&error, Error::InfinitelyManySolutions { common_factor: Some(f), .. } if **f == parse("x - y"))
    );
    assert!(solve(&parse("x + y + z"), &parse("x")).unwrap_err().to_string().contains("x, y, z"));
}

#[test]
fn sparse_equations_of_a_high_degree() {
    assert_eq!(points("x^100 - y", "y^100 - x"), [([0.0, 0.0], 1), ([1.0, 1.0], 1)]);
    assert_eq!(points("x^100000 - 1", "y - 2"), [([-1.0, 2.0], 1), ([1.0, 2.0], 1)]);
    assert_eq!(points("(y^2001 - 1)^3", "x^2*(x - 2)"), [([0.0, 1.0], 6), ([2.0, 1.0], 3)]);
}

#[test]
fn a_simple_root_from_infinity_is_no_solution() {
    // Both leading coefficients vanish at x = 0, and the solution (1e-40, 0) is close to (0, 0).
    assert_eq!(points("x*y + 10^-40 - x", "2x*y + 10^-40 - x").len(), 1);
}
