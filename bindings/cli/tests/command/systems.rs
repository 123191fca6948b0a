//! The circles tangent to three ellipses. The fingerprints come from FLINT and PARI/GP.

use crate::{answer, eliminant, json, utf8};
use eliminant::{Integer, Kernel, Polynomial};

const THESIS: &str = "@examples/three-ellipses.txt";
const THESIS_FINGERPRINT: u64 = 1605404818881239571;

fn eliminated(file: &str, more: &[&str]) -> Polynomial {
    let found = json(&[&["eliminate", file, "--keep", "t"], more].concat());
    found["polynomial"].as_str().unwrap().parse().unwrap()
}

/// The monic polynomial at 12345, modulo 2⁶¹ - 1.
fn fingerprint(f: &Polynomial) -> u64 {
    let (f, prime) = (f.to_univariate().unwrap(), Integer::from((1_u64 << 61) - 1));
    let value = f.coefficients().iter().rfold(Integer::new(), |sum, c| sum * 12345 + c);
    let inverse = f.coefficients()[f.degree()].clone().invert(&prime).unwrap();
    (value * inverse).modulo(&prime).to_u64().unwrap()
}

#[test]
fn five_equations_leave_degree_184() {
    for (f, expected) in [
        (eliminated(THESIS, &[]), THESIS_FINGERPRINT),
        (eliminated(THESIS, &["--order", "r,s,y,x"]), THESIS_FINGERPRINT),
        (eliminated("@bindings/cli/tests/data/general-ellipses.txt", &[]), 1642881952579091772),
    ] {
        assert_eq!((f.degree("t"), fingerprint(&f)), (184, expected));
    }
}

#[test]
fn the_bisectors_have_the_same_polynomial_as_a_factor() {
    let factor = eliminated(THESIS, &[]);
    assert_eq!(fingerprint(&factor), THESIS_FINGERPRINT);
    let whole = eliminated("@bindings/cli/tests/data/bisectors.txt", &[]);
    assert!(!whole.is_zero() && whole.div_exact(&factor).unwrap().is_some());
}

#[test]
fn every_kernel_runs_when_asked_for_and_prints_the_same() {
    let demo = ["eliminate", THESIS, "--keep", "t", "--roots"];
    let expected = answer(&demo);
    assert!(expected.starts_with("degree 184 in t") && expected.contains("\n76 real roots\n"));
    for kernel in [Kernel::Avx512, Kernel::Avx2, Kernel::Portable] {
        let run = eliminant(&demo).args(["--stats", "--kernel", &format!("{kernel:?}")]).assert();
        let (run, remark) = match Kernel::available().any(|available| available == kernel) {
            true => (run.success().stdout(expected.clone()), format!("kernel: {kernel}\n")),
            false => (run.code(2), format!("cannot run the {kernel} kernel")),
        };
        assert!(utf8(&run.get_output().stderr).contains(&remark));
    }
}

#[test]
fn no_kernel_is_claimed_when_none_ran() {
    let run = eliminant(&["roots", "x^2 - 2", "--stats"]).assert().success();
    assert!(utf8(&run.get_output().stderr).contains("kernel: none"));
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    let with =
        |threads| answer(&["eliminate", THESIS, "--keep=t", "--roots", "--json", "--threads", threads]);
    let alone = with("1");
    assert!(with("2") == alone && with("100000") == alone);
}
