//! What can go wrong.

use crate::Flaw;

/// The result of any operation on curves.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation on curves gave no answer.
///
/// ```
/// use eliminant::Univariate;
/// let constant = eliminant_geometry::Piece::new([1, 2, 1].map(Univariate::from), None);
/// assert!(constant.unwrap_err().to_string().contains("constant"));
/// ```
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit was passed, or the work was cancelled.
    #[error(transparent)]
    Algebra(#[from] eliminant::Error),
    /// An argument does not describe what is needed.
    #[error("{field}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The argument, under its name in a site file where it has one.
        field: &'static str,
        /// What is wrong with it.
        cause: String,
    },
    /// The operation needs a closed, smooth and convex curve.
    #[error("curve {curve} {flaw}")]
    #[non_exhaustive]
    NotConvex {
        /// Which of the arguments, from 0.
        curve: usize,
        /// How it fails, and where.
        flaw: Box<Flaw>,
    },
    /// The answers, named here in the plural, cannot be listed.
    #[error("there are infinitely many {0}")]
    InfinitelyMany(&'static str),
}

impl Error {
    /// An [`Error::Invalid`], as a new kind of curve would return it.
    ///
    /// ```
    /// let error = eliminant_geometry::Error::invalid("radius", "it is negative");
    /// assert_eq!(error.to_string(), "radius: it is negative");
    /// ```
    pub fn invalid(field: &'static str, cause: impl Into<String>) -> Self {
        Self::Invalid { field, cause: cause.into() }
    }
}
