//! The results of Emiris, Tsigaridas and Tzoumas, recomputed.

use crate::{bean, conic, curve, ellipse, polynomial};
use eliminant::{Ball, BigBall, Polynomial, RealAlgebraic, eliminate};
use eliminant_geometry::{Curve, Parameter, Piece, Tritangent, systems};

fn thesis() -> [Curve; 3] {
    ["-1 2 16 2/3 1/4", "4 2 18 3/4 -1/3", "1 7/2 16 5/9 -1/50"].map(ellipse)
}

fn pieces(curves: &[Curve; 3]) -> [&Piece; 3] {
    curves.each_ref().map(|curve| &curve.pieces()[0])
}

fn pi(curves: &[Curve; 3]) -> Polynomial {
    Tritangent::new(curves.each_ref()).unwrap().polynomials().unwrap().remove(0).polynomial.unwrap()
}

fn power(f: &Polynomial, exponent: u32) -> Polynomial {
    f.primitive_part().pow(exponent).unwrap()
}

#[test]
fn the_degrees_of_the_tritangent_polynomial() {
    let circles = ["0 0 1 1 0", "3 0 1/2 1/2 0", "2 -3 1/3 1/3 0"].map(ellipse);
    let parabolas =
        ["3t^2 - t + 2, t^2 + 5t, 1", "7t - 2t^2, 9t^2 + t - 4, 1", "t^2 + 8t + 1, 6 - 5t^2 + 3t, 1"]
            .map(curve);
    let cubics = [
        "2t^3 - t^2 + 3t, 5t^3 + 4t^2 - t + 1, 1",
        "7t^3 + t + 2, t^3 - 3t^2 + 8t, 1",
        "t^2 - 3t^3 + 9t, 4t^3 + 6t^2 + t - 7, 1",
    ]
    .map(curve);
    let beans = [[3, 1, -1, 2, 0, 0], [1, -2, 4, 1, 7, 2], [-2, 5, 3, 1, -3, 8]].map(bean);
    let degrees = [circles, parabolas, thesis(), cubics, beans].map(|curves| pi(&curves).degree("t"));
    assert_eq!(degrees, [8, 93, 184, 404, 2488]);
}

#[test]
fn the_factorization_of_theorem_3() {
    let curves = thesis();
    let [nt, nr, ns, mr, ms] = systems::normals_and_midlines(pieces(&curves)).unwrap();
    let [_, y, w] = pieces(&curves)[0].coordinates();
    let k = y * w.derivative("t") - y.derivative("t") * w;
    let [p, q] = [(mr, nr, "r"), (ms, ns, "s")]
        .map(|(m, n, v)| m.resultant(&n, v).unwrap().resultant(&nt, "y").unwrap());
    assert_eq!([&p, &q].map(|f| f.content_in(&["x"]).unwrap()), [power(w, 6), power(w, 6)]);
    assert_eq!(p.resultant(&q, "x").unwrap().primitive_part(), pi(&curves) * power(w, 112) * power(&k, 36));
    let [p, q] = [p, q].map(|f| f.div_exact(&power(w, 6)).unwrap().unwrap());
    assert_eq!(p.resultant(&q, "x").unwrap().primitive_part(), pi(&curves) * power(w, 40) * power(&k, 36));
}

#[test]
fn the_factorization_of_the_bisector_system() {
    let curves = thesis();
    let [q, b1, b3] = systems::concurrence_and_bisectors(pieces(&curves)).unwrap();
    let first = q.resultant(&b3, "s").unwrap();
    let (content, circular) = (first.content_in(&["r"]).unwrap(), polynomial("1 + t^2"));
    assert_eq!(content.div_exact(&power(&circular, 4)).unwrap().unwrap().degree("t"), 12);
    let second = first.div_exact(&content).unwrap().unwrap().resultant(&b1, "r").unwrap();
    let rest = second
        .div_exact(&(pi(&curves) * power(&circular, 28)))
        .unwrap()
        .unwrap()
        .square_free_factors()
        .unwrap()
        .factors;
    assert_eq!(rest.iter().map(|f| (f.polynomial.degree("t"), f.power)).collect::<Vec<_>>(), [(12, 6)]);
}

#[test]
fn all_three_systems_give_the_76_circles() {
    let curves = thesis();
    let circles = Tritangent::new(curves.each_ref()).unwrap().circles().unwrap();
    let parameter = |circle: &eliminant_geometry::TangentCircle| match &circle.contacts[0][0].place.parameter
    {
        Parameter::Finite(t) => t.to_algebraic().unwrap(),
        Parameter::Infinity => panic!("no contact is there"),
    };
    let contacts: Vec<RealAlgebraic> = circles.iter().map(parameter).collect();
    assert_eq!(contacts.len(), 76);

    let five = eliminate(&systems::normals_and_midlines(pieces(&curves)).unwrap(), "t").unwrap().polynomial;
    assert!(five.real_roots().unwrap().into_iter().map(|root| root.value).eq(contacts.clone()));

    let three =
        eliminate(&systems::concurrence_and_bisectors(pieces(&curves)).unwrap(), "t").unwrap().polynomial;
    assert!(
        three
            .real_roots()
            .unwrap()
            .into_iter()
            .filter(|root| root.multiplicity == 1)
            .map(|root| root.value)
            .eq(contacts.clone())
    );

    // The circles that touch the first ellipse at t, put into the other two discriminants.
    let conics = pieces(&curves).map(|piece| {
        let equation = piece.implicit().unwrap();
        let term =
            |[i, j]: [usize; 2]| equation.coefficients("x")[i].coefficients("y")[j].to_constant().unwrap();
        eliminant_geometry::Conic::new([[2, 0], [1, 1], [0, 2], [1, 0], [0, 1], [0, 0]].map(term)).unwrap()
    });
    let discriminants = systems::pencil_discriminants(conics.each_ref()).unwrap();
    let [x, y, w] = pieces(&curves)[0].coordinates();
    let [dx, dy] = [x, y].map(|f| f.derivative("t") * w - f * w.derivative("t"));
    let (l, unit) = (polynomial("l"), polynomial("u"));
    let pencil = [
        ("x", (x - &l * &dy) * &unit),
        ("y", (y + &l * &dx) * &unit),
        ("z", (&l * &unit).pow(2).unwrap() * (&dx * &dx + &dy * &dy)),
    ];
    let [f, g] = [1, 2].map(|k| {
        let in_pencil = discriminants[k]
            .substitute(&pencil)
            .unwrap()
            .resultant(&(&unit * w - polynomial("1")), "u")
            .unwrap();
        in_pencil.div_exact(&in_pencil.content_in(&["l"]).unwrap()).unwrap().unwrap()
    });
    assert_eq!(eliminate(&[f, g], "t").unwrap().polynomial, five);

    let ball = |text: &String| {
        BigBall::from_rational(&eliminant::parse_number(text).unwrap(), 600).widen(&BigBall::from_f64(1e-50))
    };
    for circle in &circles {
        let texts = eliminant_geometry::Real::to_decimals(
            &[&circle.center[0], &circle.center[1], &circle.radius],
            60,
        )
        .unwrap();
        let at = [ball(&texts[0]), ball(&texts[1]), ball(&texts[2]).square()];
        for discriminant in &discriminants {
            let term = |(e, c): (&[u32], _)| {
                (0..3)
                    .flat_map(|k| (0..e[k]).map(move |_| k))
                    .fold(BigBall::from_rational(&c, 600), |term, k| term * &at[k])
            };
            assert_eq!(discriminant.terms().map(term).reduce(|a, b| a + b).unwrap().sign(), None);
        }
    }
}

#[test]
fn conics_with_no_rational_point_have_22_circles() {
    let conics = [
        [475, 1300, 1225, -6050, -8946, 17995],
        [267, -730, 689, 2164, -3528, 4305],
        [53, 166, 892, 282, 3484, 3013],
    ];
    let [a, b, c] = conics.map(|coefficients| Curve::new(&conic(coefficients)).unwrap());
    for order in [[&a, &b, &c], [&b, &c, &a]] {
        let problem = Tritangent::new(order).unwrap();
        let (circles, found) = (problem.circles().unwrap(), problem.polynomials().unwrap().remove(0));
        let polynomial = found.polynomial.unwrap();
        assert_eq!(
            (circles.len(), polynomial.degree(found.variable), polynomial.variables().len()),
            (22, 184, 1)
        );
        if found.variable == "x" {
            let roots = polynomial.real_roots().unwrap();
            assert!(circles.iter().all(|circle| roots.iter().any(|root| crate::near(
                [root.value.to_f64()],
                [circle.contacts[0][0].place.point[0].to_f64().unwrap()]
            ))));
        }
    }
}
