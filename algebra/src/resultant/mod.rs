//! Resultants, discriminants and subresultants, and the choice of how to compute one.

mod bounds;
mod chain;
pub(crate) mod newton_polygon;
mod sylvester;

pub(crate) use chain::pseudo_remainder;
pub use sylvester::SylvesterMatrix;
#[cfg(test)]
pub(crate) use sylvester::determinant;

use crate::flint::dense::Dense;
use crate::flint::sparse::Ring;
use crate::modular::{self, Problem};
use crate::polynomial::{Size, Terms};
use crate::{Context, Error, Factor, Limit, Polynomial, Result, Univariate, number, parse};
use rug::ops::Pow;
use rug::{Integer, Rational};

/// The algorithms, which tests hold against each other.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// Evaluation and interpolation on the kernels.
    Modular,
    /// A remainder sequence over the integers: FLINT's for a resultant, ours for the others.
    Remainders,
}

impl Polynomial {
    /// The resultant in `variable`: the determinant of [`SylvesterMatrix`], sign and content included.
    ///
    /// It is zero if either polynomial is, or if they share a factor that holds the variable.
    ///
    /// ```
    /// let circle: eliminant::Polynomial = "x^2 + y^2 - 5".parse()?;
    /// let resultant = circle.resultant(&"x*y - 2".parse()?, "y")?;
    /// assert_eq!(resultant.to_string(), "x^4 - 5*x^2 + 4");
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: &str) -> Result<Self> {
        parse::check_name(variable)?;
        let (m, n) = (self.degree(variable), other.degree(variable));
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        if m == 0 || n == 0 {
            return if m == 0 { self.pow(n as u32) } else { other.pow(m as u32) };
        }
        subresultant(self, other, variable, 0, &[], None)
    }

    /// The subresultant S_j in `variable`, for j below both degrees. S_0 is the resultant.
    ///
    /// Its coefficient of xⁱ is a minor of Sylvester's matrix: drop the first j rows of each polynomial
    /// and the j empty columns, and of the last j + 1 columns keep only that of xⁱ. Where the leading
    /// coefficients do not both vanish, the first S_j that has degree j is the gcd.
    ///
    /// ```
    /// let f: eliminant::Polynomial = "(x - 1)*(x - a)".parse()?;
    /// let first = f.subresultant(&"(x - 1)*(x - b)".parse()?, "x", 1)?;
    /// assert_eq!(first, "(a - b)*(x - 1)".parse()?);
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn subresultant(&self, other: &Self, variable: &str, j: usize) -> Result<Self> {
        if j == 0 {
            return self.resultant(other, variable);
        }
        let (m, n) = (self.degree(variable), other.degree(variable));
        if j >= m.min(n) {
            return Err(Error::Invalid(format!(
                "subresultant {j} needs both degrees in {variable} above {j}, and they are {m} and {n}"
            )));
        }
        subresultant(self, other, variable, j, &[], None)
    }

    /// The discriminant in `variable`: (-1)^(n(n-1)/2) Res(f, f') over the leading coefficient.
    ///
    /// It is 1 for degree 1, and 0 where the variable does not occur.
    ///
    /// ```
    /// let f: eliminant::Polynomial = "a*x^2 + b*x + c".parse()?;
    /// assert_eq!(f.discriminant("x")?.to_string(), "-4*a*c + b^2");
    /// # Ok::<(), eliminant::Error>(())
    /// ```
    pub fn discriminant(&self, variable: &str) -> Result<Self> {
        parse::check_name(variable)?;
        let n = self.degree(variable);
        if n < 2 {
            return Ok(Self::from(n as i32));
        }
        // The discriminant is the resultant of the two partial derivatives of the homogeneous form,
        // over n^(n-2). That is a smaller determinant, and needs no division by a polynomial.
        let slope = self.derivative(variable);
        let other = self.clone().scaled(&n.into()) - slope.checked_mul(&Self::variable(variable)?)?;
        let missing = n - 1 - other.degree(variable);
        let padding = slope.leading_coefficient(variable).pow(missing as u32)?;
        let resultant = slope.resultant(&other, variable)?.checked_mul(&padding)?;
        let sign = if n % 4 < 2 { 1 } else { -1 };
        Ok(resultant.scaled(&Rational::from((sign, Integer::from(n).pow(n as u32 - 2)))))
    }
}

/// S_j over `known`, which are primitive factors proved to divide it. Both degrees are above j.
pub(crate) fn subresultant(
    f: &Polynomial,
    g: &Polynomial,
    variable: &str,
    index: usize,
    known: &[Factor],
    method: Option<Method>,
) -> Result<Polynomial> {
    Context::checkpoint()?;
    let (m, n) = (f.degree(variable), g.degree(variable));
    let ((f_content, f), (g_content, g)) = (f.clone().split_content(), g.clone().split_content());
    let (names, a, b) = f.aligned(&g);
    let main = names.iter().position(|name| name == variable).expect("the variable occurs");
    let Some(mut size) = bounds::size([&a, &b], main, index) else { return Ok(Polynomial::default()) };

    // Factors in one variable are divided out at the points, and the others afterwards.
    let first = known.iter().find_map(|k| <&[String; 1]>::try_from(k.polynomial.variables()).ok());
    let (early, late): (Vec<_>, Vec<_>) =
        known.iter().partition(|k| first.is_some_and(|v| k.polynomial.variables() == v));
    let divisors =
        early.iter().map(|k| Ok((k.polynomial.to_univariate()?, k.power))).collect::<Result<Vec<_>>>()?;
    let axis = first.and_then(|[v]| names.iter().position(|name| name == v));
    let mut problem = Problem {
        inputs: [&a, &b],
        main,
        index,
        divisors: axis.map(|axis| (axis, &divisors[..])),
        degrees: size.degrees.iter().map(|&d| d.max(0.0) as usize).collect(),
        bits: size.numerator,
    };
    if let Some(axis) = axis {
        let removed: usize = divisors.iter().map(|(factor, power)| factor.degree() * *power as usize).sum();
        problem.degrees[axis] = problem.degrees[axis].saturating_sub(removed);
        problem.bits = bounds::quotient_height(size.numerator, &divisors, problem.degrees[axis]);
    }
    let length = |content: &Rational| number::log2(content.numer()).max(number::log2(content.denom()));
    size.numerator += (n - index) as f64 * length(&f_content) + (m - index) as f64 * length(&g_content);
    size.check()?;

    let (result, divide_by) = match method.unwrap_or_else(|| choose(&problem, &size, m, n)) {
        Method::Modular => (Polynomial::integral(names.clone(), problem.solve()?), late),
        Method::Remainders if index == 0 => {
            (Polynomial::integral(names.clone(), flint_resultant(&a, &b, main)?), known.iter().collect())
        }
        Method::Remainders if m >= n => {
            (chain::subresultant(&f, &g, variable, index)?, known.iter().collect())
        }
        Method::Remainders => {
            let swapped = chain::subresultant(&g, &f, variable, index)?;
            (if (m - index) * (n - index) % 2 == 1 { -swapped } else { swapped }, known.iter().collect())
        }
    };
    let result = divide_by.into_iter().try_fold(result, |rest, k| rest.over(&k.polynomial.pow(k.power)?))?;
    Ok(result.scaled(&(f_content.pow((n - index) as u32) * g_content.pow((m - index) as u32))))
}

/// Interpolation, unless the input is tiny, sparse, or of low degree with very long coefficients.
fn choose(problem: &Problem, size: &Size, m: usize, n: usize) -> Method {
    let Some(points) = problem.points() else { return Method::Remainders };
    let (low, high, bits) = (m.min(n) as f64, m.max(n) as f64, problem.bits);
    let rows = problem.inputs.map(Terms::degrees);
    let others = (0..rows[0].len()).filter(|&v| v != problem.main);
    let entries =
        others.map(|v| f64::from(rows[0][v].max(rows[1][v])) + 1.0).product::<f64>() * (low + high + 2.0);
    // The residues of every point, and each thread's inputs and values at 64 bytes an entry.
    let values = points * (problem.index + 1) as f64;
    let working =
        (entries + 3.0 * values) * 64.0 * (bits / 400.0 + 1.0).min(rayon::current_num_threads() as f64);
    let fits = Limit::Megabytes.check((values * (bits / 6.0 + 24.0) + working) / 2e6).is_ok();

    // Nanoseconds, fitted on dense inputs. A step of a remainder sequence multiplies coefficients of
    // up to half the answer's size.
    let groups = (bits / 400.0).ceil();
    let digits: f64 = problem
        .inputs
        .iter()
        .map(|t| t.len() as f64 * (1.0 + number::height(&t.coefficients) as f64 / 48.0))
        .sum();
    let per_group = 6000.0
        + points * (2.0 * low * high + 25.0 * (low + high) + 100.0)
        + 2.0 * entries
        + digits
        + bits / 5.0;
    let multiply = |bits: f64| 8.0 + 0.7 * (bits / 64.0).powf(1.6);
    let modular =
        8000.0 + groups * per_group + values.min(size.terms) * (100.0 + bits / 4.0 + 2.0 * multiply(bits));
    let shortest = problem.inputs.iter().map(|t| t.len() as f64).fold(f64::MAX, f64::min);
    let partner =
        if low == 1.0 { shortest } else { (size.terms / 2_f64.powi(rows[0].len() as i32 - 1)).max(1.0) };
    let remainders = 2000.0 + low * high * size.terms * partner * multiply(bits / 2.0) / 2.0;
    if fits && bits + 2.0 <= modular::MOST_BITS && modular < remainders {
        Method::Modular
    } else {
        Method::Remainders
    }
}

fn flint_resultant(a: &Terms, b: &Terms, main: usize) -> Result<Terms> {
    if a.width() > 1 {
        return Ring::new(a.width()).resultant(a, b, main).ok_or_else(crate::polynomial::declined);
    }
    let dense = |terms: &Terms| {
        let mut coefficients = vec![Integer::new(); terms.exponents(0)[0] as usize + 1];
        terms.iter().for_each(|(e, c)| coefficients[e[0] as usize].clone_from(c));
        Dense::new(Univariate::new(coefficients).coefficients())
    };
    let mut constant = Terms::new(1);
    constant.push([0], dense(a).resultant(&dense(b)));
    Ok(constant)
}
