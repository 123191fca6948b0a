//! Elimination of a system down to one variable.

mod predict;
mod projection;
mod successive;

pub use predict::{factors_at_infinity, pivot_factor};

use crate::{Error, Factor, Polynomial, Result, parse};
use successive::Successive;

/// What is left of a system in one variable.
///
/// At every solution, real or complex, the kept variable is a root of `polynomial` or of a factor in
/// `removed`. A root need not come from a solution.
///
/// ```
/// let system = eliminant::Polynomial::parse_lines("t*x^2 + x - 1 \n t*x^2 - 2")?;
/// let eliminant = eliminant::eliminate(&system, "t")?;
/// assert_eq!(eliminant.polynomial.to_string(), "t - 2");
/// assert_eq!(eliminant.removed[0].to_string(), "t");
/// # Ok::<(), eliminant::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Eliminant {
    /// Primitive, with a positive leading coefficient.
    pub polynomial: Polynomial,
    /// The contents, and the factors that came in through leading coefficients. They are irreducible
    /// and in the kept variable, each with the sum of the powers divided out along the way.
    pub removed: Vec<Factor>,
}

/// Eliminates every variable but `keep`, first those that the fewest equations hold.
///
/// Fails with [`Error::InfinitelyManySolutions`] if `keep` takes infinitely many values at the
/// complex solutions.
///
/// ```
/// let system = eliminant::Polynomial::parse_lines("x^2 = 2 \n y^2 = 3 \n t = x + y")?;
/// assert_eq!(eliminant::eliminate(&system, "t")?.polynomial.to_string(), "t^4 - 10*t^2 + 1");
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn eliminate(system: &[Polynomial], keep: &str) -> Result<Eliminant> {
    eliminate_in_order(system, keep, &[])
}

/// Like [`eliminate`], but the variables of `order` go first, in that order.
///
/// ```
/// let system = eliminant::Polynomial::parse_lines("x^2 = 2 \n y^2 = 3 \n t = x*y")?;
/// let eliminant = eliminant::eliminate_in_order(&system, "t", &["y", "x"])?;
/// assert_eq!(eliminant.polynomial, "(t^2 - 6)^2".parse()?);
/// # Ok::<(), eliminant::Error>(())
/// ```
pub fn eliminate_in_order(system: &[Polynomial], keep: &str, order: &[&str]) -> Result<Eliminant> {
    for (i, &name) in [keep].iter().chain(order).enumerate() {
        parse::check_name(name)?;
        let fault = if !system.iter().any(|f| f.holds(name)) {
            "occurs in no equation"
        } else if i > 0 && name == keep {
            "is kept, so it cannot be in the order too"
        } else if i > 0 && order[..i - 1].contains(&name) {
            "is in the order twice"
        } else {
            continue;
        };
        return Err(Error::Invalid(format!("the variable {name} {fault}")));
    }
    let mut successive = Successive::new(keep, order);
    if let Some(polynomial) = successive.run(system)? {
        Factor::sort(&mut successive.removed);
        return Ok(Eliminant { polynomial, removed: successive.removed });
    }
    // A common factor that holds another variable has zeros for almost every value of the kept one.
    let common = system.iter().try_fold(Polynomial::default(), |gcd, f| gcd.primitive_gcd(f))?;
    if !common.holds_only(keep) {
        return Err(Error::infinite(Some(common)));
    }
    let polynomial = projection::project(system, keep)?.ok_or(Error::infinite(None))?;
    Ok(Eliminant { polynomial, removed: vec![] })
}
