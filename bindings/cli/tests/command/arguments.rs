//! The command line itself.

use crate::{answer, assert_refused};

#[test]
fn a_polynomial_may_begin_with_a_minus_anywhere() {
    assert_eq!(answer(&["roots", "-x"]), "1 real root\nx = 0\n");
    assert_eq!(answer(&["roots", "-V"]), "1 real root\nV = 0\n");
    for arguments in [
        ["roots", "-h^2+1", "--digits", "3"],
        ["roots", "--digits", "3", "-h^2+1"],
        ["--digits", "3", "roots", "-h^2+1"],
        ["roots", "--digits=3", "--", "-h^2+1"],
    ] {
        assert_eq!(answer(&arguments), "2 real roots\nh = -1\nh = 1\n");
    }
    assert_eq!(answer(&["resultant", "-x-2", "--var", "x", "-x^3"]), "-8\n");
    assert_eq!(answer(&["eliminate", "-x+2", "--keep", "t", "-t+x", "--order", "x"]), "t - 2\n");
}

#[test]
fn the_ends_of_a_range_may_be_negative() {
    let expected = "1 real root\nx = -1\n";
    assert_eq!(answer(&["roots", "-x^3+x", "--between", "-inf", "-1/2"]), expected);
    assert_eq!(answer(&["roots", "--between", "−2", "-.5", "-x^3+x"]), expected);
}

#[test]
fn a_bad_range_is_refused() {
    assert_refused(&["roots", "x", "--between", "1", "-1"], &["--between", "1 is above -1"]);
    assert_refused(&["roots", "x", "--between", "inf", "inf"], &["--between", "no number"]);
    assert_refused(&["roots", "x", "--between", "0", "y"], &["--between", "expected a number"]);
    assert_refused(&["roots", "x", "--between", "0"], &["--between", "2 values"]);
}

#[test]
fn a_misspelt_option_is_never_a_polynomial() {
    assert_refused(&["eliminate", "x - t", "--keep", "t", "--root"], &["'--root'", "'--roots'"]);
    assert_refused(&["roots", "--digit", "3", "x"], &["'--digit'", "'--digits'"]);
    assert_refused(&["eliminate", "x - t", "--keep", "t", "-json"], &["--json"]);
    assert_refused(&["eliminate", "x - t", "--keep", "t", "–roots"], &["--roots"]);
}

#[test]
fn counts_must_make_sense() {
    assert_refused(&["roots", "x", "--threads", "0"], &["--threads"]);
    assert_refused(&["roots", "x", "--digits", "-3"], &["--digits"]);
    assert_refused(&["roots", "x", "--complex", "--digits", "0"], &["--digits"]);
}

#[test]
fn pasted_symbols_are_read() {
    assert_eq!(answer(&["factor", "−2×x² = 3·x"]), "-x*(2*x + 3)\n");
}

#[test]
fn completions_know_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = answer(&["completions", shell]);
        assert!(["discriminant", "between", "max-degree"].iter().all(|word| script.contains(word)));
    }
}
