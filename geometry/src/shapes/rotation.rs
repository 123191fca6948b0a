//! Rotations with a rational cosine and sine.
//!
//! An angle is split exactly into quarter turns and a rest of at most 45°, and only the size of that rest
//! is approximated. So −ω gives the exact mirror image and ω + 90° the exact quarter turn. At odd multiples
//! of 45° both together would need cos = ±sin, which no rational rotation has: there the mirror images and
//! the half turn are kept.

use eliminant::Rational;
use eliminant::rug::Float;

/// The cosine and sine of the angle whose half has the tangent `w`.
pub(super) fn from_half_tangent(w: &Rational) -> [Rational; 2] {
    let scale = 2_u32 / (Rational::from(w.square_ref()) + 1_u32);
    let sine = Rational::from(&scale * w);
    [scale - 1_u32, sine]
}

/// The cosine and sine of an angle within 1e-12 radians of `degrees`.
pub(super) fn from_degrees(degrees: &Rational) -> [Rational; 2] {
    let (rest, quarters) = Rational::from(degrees / 90_u32).fract_floor(Default::default());
    let beyond = rest > 0.5 || (rest == 0.5 && quarters.is_odd());
    let rest = if beyond { 1_u32 - rest } else { rest };
    // MPFR rounds correctly, so every platform picks the same fraction.
    let w = short_fraction(Float::with_val(64, rest).tan_u(8).to_f64());
    let [mut cosine, mut sine] = from_half_tangent(&if beyond { -w } else { w });
    for _ in 0..quarters.mod_u(4) + u32::from(beyond) {
        (cosine, sine) = (-sine, cosine);
    }
    [cosine, sine]
}

/// The first convergent of `x` in [0, 1] that is close enough.
fn short_fraction(x: f64) -> Rational {
    /// The angle moves at most twice as fast as the tangent of its half.
    const CLOSE: f64 = 4.9e-13;
    const ONE: u64 = 1 << 60;
    let (mut a, mut b) = (ONE, (x * ONE as f64) as u64);
    let (mut before, mut last) = ((1_u64, 0_u64), (0_u64, 1_u64));
    while (last.0 as f64 / last.1 as f64 - x).abs() > CLOSE {
        let quotient = a / b;
        (a, b) = (b, a % b);
        (before, last) = (last, (quotient * last.0 + before.0, quotient * last.1 + before.1));
    }
    last.into()
}
