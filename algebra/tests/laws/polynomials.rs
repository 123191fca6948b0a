use crate::parse;
use crate::testing::{config, integer, polynomial, small, univariate};
use eliminant::{Factorization, Integer, Polynomial, Rational, RealAlgebraic, Univariate};
use proptest::prelude::*;

const XYZ: &[&str] = &["x", "y", "z"];

fn expand(factorization: &Factorization) -> Polynomial {
    let powers = factorization.factors.iter().map(|f| f.polynomial.pow(f.power).unwrap());
    powers.product::<Polynomial>() * Polynomial::from(factorization.content.clone())
}

fn term_by_term(f: &Univariate, g: &Univariate) -> Univariate {
    let mut product = vec![Integer::new(); f.degree() + g.degree() + 1];
    for (i, a) in f.coefficients().iter().enumerate() {
        product[i..].iter_mut().zip(g.coefficients()).for_each(|(sum, b)| *sum += a * b);
    }
    Univariate::new(product)
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn evaluation_respects_arithmetic(f in polynomial(XYZ, 4, 12, integer()), g in polynomial(&["w", "y"], 4, 12, integer()), at in [(); 4].map(|()| integer())) {
        let point: Vec<_> = ["w", "x", "y", "z"].into_iter().zip(at.map(|n| Rational::from((n, 7)))).collect();
        let (f, value) = (f * parse("1/6"), |h: &Polynomial| h.evaluate(&point).unwrap());
        prop_assert_eq!(value(&(&f * &g - &g)), value(&f) * value(&g) - value(&g));
        prop_assert_eq!(value(&(f.pow(3).unwrap() + &g)), value(&f).square() * value(&f) + value(&g));
        let moved = [("x", value(&g)), ("y", point[1].1.clone()), point[3].clone()];
        prop_assert_eq!(value(&f.substitute(&[("x", g.clone()), ("y", parse("x"))]).unwrap()), f.evaluate(&moved).unwrap());
        prop_assert_eq!((&f * &g).derivative("y"), f.derivative("y") * &g + &f * g.derivative("y"));
    }

    #[test]
    fn division_and_gcd_undo_products(f in polynomial(XYZ, 3, 6, integer()), g in polynomial(XYZ, 3, 6, small()), h in polynomial(&["x", "y"], 3, 4, integer())) {
        prop_assume!(!h.is_zero() && !f.is_zero());
        let h = h * parse("2/3");
        prop_assert_eq!((&f * &h).div_exact(&h).unwrap(), Some(f.clone()));
        prop_assert_eq!((&f * &h + parse("1")).div_exact(&h).unwrap().is_some(), h.to_constant().is_some());
        let (gcd, expected) = ((&f * &h).gcd(&(&g * &h)).unwrap(), f.gcd(&g).unwrap() * &h);
        prop_assert!(gcd == expected || gcd == -expected);
        prop_assert_eq!(Polynomial::from(h.content()) * h.primitive_part(), h);
    }

    #[test]
    fn factors_multiply_back(f in polynomial(XYZ, 2, 4, integer()), g in polynomial(&["x"], 4, 4, small()), h in polynomial(&["x"], 3, 3, integer()), several: bool) {
        let product = g.pow(2).unwrap() * &h * if several { f } else { parse("-1/5") };
        prop_assume!(!product.is_zero());
        let (irreducible, square_free) = (product.factor().unwrap(), product.square_free_factors().unwrap());
        prop_assert_eq!(&expand(&irreducible), &product);
        prop_assert_eq!(&expand(&square_free), &product);
        prop_assert_eq!(parse(&irreducible.to_string()), product.clone());
        prop_assert_eq!(product.square_free_part().unwrap(), irreducible.factors.into_iter().map(|f| f.polynomial).product());
    }

    #[test]
    fn dense_arithmetic_agrees_with_the_definitions(f in univariate(20, integer()), g in univariate(20, integer()), x in integer(), d in 1..100_u32) {
        prop_assert_eq!(&f * &g, term_by_term(&f, &g));
        prop_assert_eq!((&f * &g).div_exact(&g).unwrap(), Some(f.clone()));
        let x = Rational::from((x, d));
        let value = f.coefficients().iter().rfold(Rational::new(), |sum, c| sum * &x + c);
        prop_assert_eq!((f.sign_at(&x), f.evaluate(&x).unwrap()), (value.cmp0(), value));
        prop_assert!((f * Univariate::new([-x.numer().clone(), x.denom().clone()])).sign_at(&x).is_eq());
    }

    /// Runs of coefficients that nearly fill their limbs are where FLINT 3.6's own product is wrong.
    #[test]
    fn products_at_limb_boundaries(log_length in 3..6_u32, limbs in 9..24_u32, skew in 0..40_u32, noise in prop::collection::vec(1..1000, 32)) {
        let total = 64 * limbs - log_length - 1;
        let run = |bits: u32| Univariate::new(noise[..1 << log_length].iter().map(|n| (Integer::from(1) << bits) - n));
        let (f, g) = (run(total / 2 + skew), -run(total - total / 2 - skew));
        prop_assert_eq!(&f * &g, term_by_term(&f, &g));
    }
}

#[test]
fn flints_wrong_product_is_out_of_reach() {
    for (length, bits) in [(8, 510_u32), (32, 509), (128, 508)] {
        let f = Univariate::new(vec![(Integer::from(1) << bits) - 1; length]);
        let product = term_by_term(&f, &-&f);
        assert_eq!(&f * -&f, product);
        assert_eq!(product.div_exact(&f).unwrap(), Some(-&f));
        assert_eq!(product.square_free_part().unwrap(), f.primitive_part());
        let [named, product] = [&f, &product].map(|f| f.to_polynomial("x").unwrap());
        assert_eq!(&named * -&named, product);
        assert_eq!(expand(&product.factor().unwrap()), product);
    }
}

#[test]
fn sparse_division_in_many_variables_is_not_refused() {
    let (f, g) = (parse("a^900*b - 3c^800*d^700 + e^999"), parse("a*b^950 + c*e^600 - 2d^901"));
    assert_eq!((&f * &g).div_exact(&g).unwrap(), Some(f.clone()));
    assert_eq!((&f * &g + parse("a")).div_exact(&g).unwrap(), None);
}

#[test]
fn values_cross_threads() {
    fn shared<T: Send + Sync>() {}
    shared::<(Polynomial, Univariate, RealAlgebraic, eliminant::BigBall, eliminant::Error, eliminant::Context)>(
    );
    let f = parse("(2^200*x + y + 1)^9");
    let factors = std::thread::scope(|scope| scope.spawn(|| f.factor().unwrap()).join().unwrap());
    assert_eq!(expand(&factors), f);
}

#[test]
fn roots_of_unity_factor_by_their_orders() {
    let factored = |text: &str| crate::parse(text).factor().unwrap();
    assert_eq!(factored("x^6 - 1").to_string(), "(x - 1)*(x + 1)*(x^2 - x + 1)*(x^2 + x + 1)");
    assert_eq!(factored("(x^6 + 1)^2*(x - 1)").to_string(), "(x - 1)*(x^2 + 1)^2*(x^4 - x^2 + 1)^2");
    for (text, count) in [("x^5040 - 1", 60), ("x^5040 + 1", 12)] {
        let factors = factored(text).factors;
        assert_eq!(factors.len(), count);
        assert_eq!(factors.into_iter().map(|f| f.polynomial).product::<Polynomial>(), crate::parse(text));
    }
}
