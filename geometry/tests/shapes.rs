//! The kinds of curve, against their definitions.

use eliminant::{Polynomial, Rational};
use eliminant_geometry::{
    BSpline, Bean, Bezier, Circle, Conic, Curve, Ellipse, Error, MAX_DEGREE, MAX_PIECES, Parametric, Piece,
    Point, RationalCurve, Result, Transform,
};

fn points<const N: usize>(pairs: [(i32, i32); N]) -> [Point; N] {
    pairs.map(|(x, y)| Point::new(x, y))
}

fn numbers<const N: usize>(values: [i32; N]) -> [Rational; N] {
    values.map(Into::into)
}

fn piece(shape: Result<impl RationalCurve>) -> Piece {
    shape.unwrap().pieces().unwrap().remove(0)
}

fn at(piece: &Piece, t: impl Into<Rational>) -> Point {
    let t = [("t", t.into())];
    let [x, y, w] = piece.coordinates().each_ref().map(|f| f.evaluate(&t).unwrap());
    Point::new(x / &w, y / &w)
}

#[track_caller]
fn assert_refused<T>(shape: Result<T>, named: &str, words: &str) {
    let Err(Error::Invalid { field, cause, .. }) = shape else { panic!("not refused") };
    assert!(field == named && cause.contains(words), "{field}: {cause}");
}

fn rotation(degrees: impl Into<Rational>) -> [Rational; 2] {
    Ellipse::with_angle(Point::new(0, 0), numbers([2, 1]), &degrees.into()).unwrap().rotation().clone()
}

#[test]
fn an_ellipse_has_the_stated_parameter() {
    let ellipse = piece(Ellipse::new(Point::new(1, 2), numbers([10, 5]), &(1, 2).into()));
    assert_eq!([0, 1, -1].map(|t| at(&ellipse, t)), points([(7, 10), (-3, 5), (5, -1)]));
    assert_eq!(at(&piece(Circle::new(Point::new(1, 1), 5.into())), (1, 2)), Point::new(4, 5));
}

#[test]
fn angles_are_close_short_and_symmetric() {
    for tenths in (-7200..7200_i32).step_by(25).chain([1, 449, 451, 899]) {
        let [cosine, sine] = rotation((tenths, 10));
        let (s, c) = (f64::from(tenths) / 10.0).to_radians().sin_cos();
        assert!((sine.to_f64() * c - cosine.to_f64() * s).abs() < 1e-12, "{tenths}");
        assert!(cosine.to_f64() * c + sine.to_f64() * s > 0.0 && cosine.denom().significant_bits() < 64);
        assert_eq!(cosine.clone().square() + sine.clone().square(), 1);
        assert_eq!(rotation((-tenths, 10)), [cosine.clone(), -sine.clone()]);
        assert_eq!(rotation((tenths + 1800, 10)), [-cosine.clone(), -sine.clone()]);
        if tenths.rem_euclid(900) != 450 {
            assert_eq!(rotation((tenths + 900, 10)), [-sine, cosine]);
        }
    }
    assert_eq!(rotation(-270), [0, 1]);
}

#[test]
fn the_bean_is_its_quartic() {
    let quartic: Polynomial = "x^4 + x^2 y^2 + y^4 - x (x^2 + y^2)".parse().unwrap();
    assert_eq!(piece(Ok(Bean::default())).implicit().unwrap(), quartic);
    let moved = Transform::new(numbers([3, 6, 9, 3, 1, 2])).map(Bean::new);
    assert_eq!(at(&piece(moved), 1), Point::new(9, 8));
}

#[test]
fn every_small_conic_lies_on_its_equation() {
    let monomials = ["x^2", "x y", "y^2", "x", "y", "1"].map(|text| text.parse::<Polynomial>().unwrap());
    let mut accepted = 0;
    for code in (0..5_i32.pow(6)).step_by(7) {
        let coefficients = [0, 1, 2, 3, 4, 5].map(|i| code / 5_i32.pow(i) % 5 - 2);
        let equation: Polynomial =
            monomials.iter().zip(coefficients).map(|(m, c)| m * Polynomial::from(c)).sum();
        let Ok(conic) = Conic::new(numbers(coefficients)) else {
            let [a, b, c, d, e, f] = coefficients;
            let determinant = 4 * a * c * f + b * d * e - a * e * e - c * d * d - f * b * b;
            assert!(determinant == 0 || (4 * a * c > b * b && a * determinant > 0), "{equation}");
            continue;
        };
        let piece = piece(Ok(conic));
        for [x, y] in [-2.1, 0.3, 1.7].map(|t| piece.approximate(t).unwrap()) {
            let terms = [x * x, x * y, y * y, x, y, 1.0].into_iter().zip(coefficients);
            let value: f64 = terms.map(|(m, c)| m * f64::from(c)).sum();
            assert!(value.abs() < 1e-10 * (1.0 + x * x + y * y), "{equation}");
        }
        accepted += 1;
    }
    assert!(accepted > 1500);
}

#[test]
fn a_conic_is_rational_where_that_is_in_reach() {
    let conic = |coefficients| piece(Conic::new(numbers(coefficients)));
    let ellipse = piece(Ellipse::new(Point::new(0, 0), numbers([2, 1]), &0.into()));
    assert_eq!(conic([-3, 0, -12, 0, 0, 12]).coordinates(), ellipse.coordinates());
    for coefficients in [[3, 0, 1, 0, 0, -4], [2, 0, 1, 0, 0, -1], [1, 0, 1, 0, 0, -2], [0, 1, 0, 0, 0, 1]] {
        assert!(
            conic(coefficients).coordinates().iter().flat_map(Polynomial::variables).all(|name| name == "t")
        );
    }
    let [a, b, c] = [-1.0, 0.0, 1.0].map(|t| conic([-5, 2, -3, 1, 1, 7]).approximate(t).unwrap());
    assert!((b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]), "clockwise");
    assert!(Curve::new(&Conic::new(numbers([1, 0, 1, -2, 0, 1])).unwrap()).unwrap().is_point());
    assert_eq!(conic([1, 2, 1, 2, 2, 1]).implicit().unwrap().to_string(), "x + y + 1");
}

#[test]
fn degenerate_spellings_give_the_same_piece() {
    let unit = Some(numbers([0, 1]));
    let line = piece(Bezier::new(&points([(0, 0), (3, 6)]), None));
    let cubic = piece(Bezier::new(&points([(0, 0), (1, 2), (2, 4), (3, 6)]), Some(&numbers([2; 4]))));
    let text =
        piece(Parametric::new("3t (t - 1/2)^40 / (t - 1/2)^40", "6/t^-1", unit, &Transform::default()));
    assert_eq!(cubic.coordinates(), line.coordinates());
    assert_eq!(text.coordinates(), line.coordinates());
}

#[test]
fn a_periodic_spline_starts_at_its_first_points() {
    let square = points([(6, 0), (0, 6), (-6, 0), (0, -6)]);
    let pieces = BSpline::closed(3, &square, None, None).unwrap().pieces().unwrap();
    assert_eq!([0, 1, 2, 3].map(|i| at(&pieces[i], i)), points([(0, 4), (-4, 0), (0, -4), (4, 0)]));
    let uneven = BSpline::closed(2, &square, Some(&numbers([1, 2, 3, 4])), Some(&numbers([1, 2, 4, 4, 9])));
    let uneven = Curve::new(&uneven.unwrap()).unwrap();
    assert!(uneven.is_closed() && uneven.pieces().len() == 3);
}

#[test]
fn a_nurbs_circle_is_a_circle() {
    let corners = points([(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1), (1, 0)]);
    let (weights, knots) =
        (numbers([1, 1, 2, 1, 1, 1, 2, 1, 1]), numbers([0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]));
    let pieces = BSpline::closed(2, &corners, Some(&weights), Some(&knots)).unwrap().pieces().unwrap();
    let equations: Vec<_> = pieces.iter().map(|piece| piece.implicit().unwrap().to_string()).collect();
    assert_eq!(equations, ["x^2 + y^2 - 1"; 4]);
}

#[test]
fn an_open_spline_is_clamped_and_skips_still_spans() {
    let bend = points([(0, 0), (4, 0), (4, 0), (4, 0), (4, 4)]);
    let spline = Curve::new(&BSpline::open(2, &bend, None, None).unwrap()).unwrap();
    let [first, last] = spline.pieces() else { panic!("the middle span stands still") };
    assert_eq!([at(first, 0), at(last, 2), at(last, 3)], points([(0, 0), (4, 0), (4, 4)]));
}

#[test]
fn bad_shapes_are_refused_by_field() {
    let (origin, identity) = (|| Point::new(0, 0), Transform::default());
    let zigzag = |n: usize| (0..n).map(|i| Point::new(i, i % 2)).collect::<Vec<_>>();
    let spline = |knots| BSpline::open(1, &zigzag(4), None, Some(&numbers(knots)));
    assert_refused(Ellipse::new(origin(), numbers([1, -2]), &0.into()), "semi_axes", "negative");
    assert_refused(Conic::new(numbers([1, 0, 1, 0, 0, 1])), "coefficients", "no real point");
    assert_refused(Conic::new(numbers([1, 0, 0, 0, 0, -2])), "coefficients", "pair of lines");
    assert_refused(Conic::new(numbers([0; 6])), "coefficients", "all 0");
    assert_refused(Parametric::new("t/t", "2", None, &identity), "x", "constant");
    assert_refused(Parametric::new("1e40000 t", "t", None, &identity), "x", "bits");
    assert_refused(Parametric::new("t", "t^33", None, &identity), "y", "limit of 32");
    assert_refused(Parametric::new("t", "1/t", Some(numbers([0, 1])), &identity), "range", "pole");
    assert_refused(Bezier::new(&[origin(), origin()], None), "points", "constant");
    assert_refused(Bezier::new(&zigzag(2), Some(&numbers([1, -1]))), "weights", "pole");
    assert_refused(Bezier::new(&zigzag(2), Some(&numbers([0, 0]))), "weights", "");
    assert_refused(Bezier::new(&zigzag(MAX_DEGREE + 2), None), "points", "limit");
    assert_refused(spline([0, 0, 2, 1, 3, 3]), "knots", "decrease from 2 to 1");
    assert_refused(spline([0, 0, 1, 1, 3, 3]), "knots", "breaks at 1");
    assert_refused(spline([0, 1, 1, 1, 1, 3]), "knots", "no interval");
    assert_refused(BSpline::open(3, &zigzag(3), None, None), "points", "at least 4");
    assert_refused(BSpline::open(1, &zigzag(MAX_PIECES + 2), None, None), "points", "limit");
    assert_refused(
        BSpline::closed(1, &zigzag(2), None, Some(&numbers([0, 0, 1, 1]))),
        "closed",
        "does not end",
    );
}
