//! Invertible affine maps of the plane.

use crate::{Error, Result};
use eliminant::Rational;

/// An invertible affine map, in SVG's order: `[a, b, c, d, e, f]` sends (x, y) to
/// (a x + c y + e, b x + d y + f). The default is the identity.
///
/// ```
/// use eliminant_geometry::Transform;
/// assert_eq!(Transform::new([1, 0, 0, 1, 0, 0].map(Into::into))?, Transform::default());
/// # Ok::<(), eliminant_geometry::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transform([Rational; 6]);

impl Transform {
    /// Refuses a singular map.
    ///
    /// ```
    /// assert!(eliminant_geometry::Transform::new([1, 2, 2, 4, 0, 0].map(Into::into)).is_err());
    /// ```
    pub fn new(entries: [Rational; 6]) -> Result<Self> {
        let [a, b, c, d, ..] = &entries;
        if Rational::from(a * d) == Rational::from(b * c) {
            return Err(Error::invalid("transform", "it is singular: a*d - b*c is 0"));
        }
        Ok(Self(entries))
    }

    /// The entries a to f.
    ///
    /// ```
    /// assert_eq!(*eliminant_geometry::Transform::default().entries(), [1, 0, 0, 1, 0, 0]);
    /// ```
    pub fn entries(&self) -> &[Rational; 6] {
        &self.0
    }
}

impl Default for Transform {
    fn default() -> Self {
        Self([1, 0, 0, 1, 0, 0].map(Into::into))
    }
}
