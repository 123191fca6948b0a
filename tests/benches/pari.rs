//! Times the library beside PARI/GP in one run, and prints the table of `docs/performance.md`.

use eliminant::{Context, Integer, Kernel, Polynomial, Rational, Univariate, eliminate};
use eliminant_geometry::{Bean, Curve, Ellipse, Point, Transform, Tritangent, systems};
use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Seeded numbers, by Knuth's linear congruence.
struct Numbers(u64);

impl Numbers {
    /// A number of exactly `bits` bits.
    fn next(&mut self, bits: u32) -> Integer {
        let word = |_| {
            self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
            (self.0 >> 32) as u32
        };
        let random = (0..bits.div_ceil(32)).map(word).fold(Integer::new(), |n, word| (n << 32) + word);
        random.keep_bits(bits - 1) + (Integer::from(1) << (bits - 1))
    }

    fn signed(&mut self, bits: u32) -> Integer {
        self.next(bits + 2) - (Integer::from(3) << bits)
    }
}

/// The best of five runs in milliseconds, and the answer.
fn ours<T, E: Error + 'static>(work: impl Fn() -> std::result::Result<T, E>) -> Result<(f64, T)> {
    let run = || {
        let start = Instant::now();
        work().map(|answer| (start.elapsed().as_secs_f64() * 1e3, answer))
    };
    let mut best = run()?;
    for _ in 1..5 {
        best.0 = best.0.min(run()?.0);
    }
    Ok(best)
}

/// The milliseconds that PARI takes for `work` after `setup`, and the whole number that it gives.
fn pari(setup: &str, work: &str) -> Result<(f64, usize)> {
    let mut gp =
        Command::new("gp").args(["-q", "-s", "2G"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let script = format!("{setup};\nT = getwalltime(); A = {work}; print(getwalltime() - T, \" \", A)\n");
    gp.stdin.take().ok_or("gp has no input")?.write_all(script.as_bytes())?;
    let output = String::from_utf8(gp.wait_with_output()?.stdout)?;
    let (time, answer) = output.trim().split_once(' ').ok_or("gp gave no answer")?;
    Ok((time.parse()?, answer.parse()?))
}

fn row(name: &str, theirs: f64, ours: f64) {
    println!("| {name} | {theirs:.0} | {ours:.1} | {:.0}× |", theirs / ours);
}

fn three_ellipses(numbers: &mut Numbers, bits: u32) -> Result<()> {
    let mut ellipse = |spread: i32| -> Result<Curve> {
        let [x, y, a, b, p, q] = [(); 6].map(|()| numbers.next(bits));
        Ok(Curve::new(&Ellipse::new(
            Point::new(x * spread, y),
            [a.into(), b.into()],
            &Rational::from((p, q)),
        )?)?)
    };
    let curves = [ellipse(1)?, ellipse(-3)?, ellipse(5)?];
    let system = systems::normals_and_midlines(curves.each_ref().map(|curve| &curve.pieces()[0]))?;
    let setup = format!(
        "[x, y, r, s, t]; [nt, nr, ns, mr, ms] = [{}]; half(m, n, v) = polresultant(polresultant(m, n, v), nt, y) / (1 + t^2)^6",
        system.each_ref().map(Polynomial::to_string).join(", ")
    );
    let (theirs, degree) = pari(&setup, "poldegree(polresultant(half(mr, nr, r), half(ms, ns, s), x), t)")?;
    let (time, eliminant) = ours(|| eliminate(&system, "t"))?;
    assert_eq!((degree, eliminant.polynomial.degree("t")), (336, 184));
    row(&format!("5×5 system of three {bits}-bit ellipses"), theirs, time);
    let (time, circles) = ours(|| Tritangent::new(curves.each_ref())?.circles())?;
    assert_eq!(circles.len(), eliminant.polynomial.real_roots()?.len());
    row("All their tangent circles, against that same elimination", theirs, time);
    Ok(())
}

fn dense_resultant(numbers: &mut Numbers) -> Result<()> {
    let monomials = || (0..=20).flat_map(|i| (0..=20 - i).map(move |j| [i, j]));
    let mut dense = || Polynomial::from_terms(&["x", "y"], monomials().map(|e| (e, numbers.signed(32))));
    let (f, g) = (dense()?, dense()?);
    let (theirs, degree) = pari(&format!("f = {f}; g = {g}"), "poldegree(polresultant(f, g, y))")?;
    for kernel in Kernel::available() {
        let context = Context::new().with_kernel(kernel)?;
        let (time, resultant) = ours(|| context.run(|| f.resultant(&g, "y")))?;
        assert_eq!(resultant.degree("x"), degree);
        row(&format!("Resultant, two variables, degree 20, 32-bit, {kernel}"), theirs, time);
    }
    Ok(())
}

fn real_roots(numbers: &mut Numbers) -> Result<()> {
    let (x, one) = (Univariate::new([0, 1]), Univariate::from(1));
    let chebyshev = (0..500).fold((one.clone(), x.clone()), |(a, b), _| (b.clone(), (&x + &x) * b - a)).0;
    let wilkinson = (1..=200).map(|k| Univariate::new([-k, 1])).product::<Univariate>() - &one;
    let mignotte = x.pow(100)? - Univariate::from(2) * Univariate::new([-1, 101]).pow(2)?;
    let mandelbrot = (0..9).fold(one.clone(), |f, _| &x * &f * &f + &one);
    let random = Univariate::new((0..=2000).map(|_| numbers.signed(100)));
    for (name, f) in [
        ("Chebyshev", chebyshev),
        ("Wilkinson less 1", wilkinson),
        ("Mignotte", mignotte),
        ("Mandelbrot", mandelbrot),
        ("random 100-bit", random),
    ] {
        let (theirs, count) = pari(&format!("f = Polrev({:?})", f.coefficients()), "polsturm(f)")?;
        let (time, roots) = ours(|| f.real_roots())?;
        assert_eq!(roots.len(), count);
        row(&format!("Real roots, {name}, degree {}", f.degree()), theirs, time);
    }
    Ok(())
}

fn three_beans(numbers: &mut Numbers) -> Result<()> {
    let mut bean = || -> Result<Curve> {
        Ok(Curve::new(&Bean::new(Transform::new([(); 6].map(|()| numbers.signed(5).into()))?))?)
    };
    let curves = [bean()?, bean()?, bean()?];
    let (time, found) = ours(|| Tritangent::new(curves.each_ref())?.polynomials())?;
    println!(
        "\nΠ of three beans: degree {}, {time:.0} ms",
        found[0].polynomial.as_ref().map_or(0, |f| f.degree("t"))
    );
    Ok(())
}

fn main() -> Result<()> {
    let numbers = &mut Numbers(184);
    println!("| Problem | PARI/GP, ms | eliminant, ms | Ratio |\n| --- | ---: | ---: | ---: |");
    three_ellipses(numbers, 10)?;
    three_ellipses(numbers, 30)?;
    dense_resultant(numbers)?;
    real_roots(numbers)?;
    three_beans(numbers)?;
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("Peak memory of the whole run: {}", peak.trim());
    }
    Ok(())
}
