//! Finds primes p ≡ 1 modulo [`ORDER`], each with an element of exactly that order.
//!
//! The element is also the proof (Pocklington): if it has that order modulo every divisor of p, every
//! prime divisor is 1 modulo `ORDER`, hence greater than √p. The build script uses this file too.

/// Every transform's length divides this. It is above 2²⁵, the square root of any of the primes.
pub(crate) const ORDER: u64 = (1 << 20) * 9 * 5 * 7;

pub(crate) fn mul(a: u64, b: u64, modulus: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64
}

pub(crate) fn pow(base: u64, exponent: u64, modulus: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul(power, power, modulus);
        if exponent >> bit & 1 == 1 { mul(square, base, modulus) } else { square }
    })
}

/// The inverse of `value`, or `None` if it shares a factor with the modulus.
pub(crate) fn invert(value: u64, modulus: u64) -> Option<u64> {
    let (mut a, mut b, mut u, mut v) = (modulus, value, 0_i64, 1_i64);
    while b != 0 {
        (a, b, u, v) = (b, a % b, v, u - (a / b) as i64 * v);
    }
    (a == 1).then(|| u.rem_euclid(modulus as i64) as u64)
}

/// The primes between 2⁴⁹ and `limit`, descending, each with its element of order `ORDER`.
pub(crate) fn below(limit: u64) -> impl Iterator<Item = (u64, u64)> {
    let candidates = ((1 << 49) / ORDER + 1..=(limit - 2) / ORDER).rev().map(|k| k * ORDER + 1);
    candidates.filter_map(|p| Some((p, witness(p)?)))
}

/// A candidate without a witness among the small numbers is passed over, prime or not.
fn witness(p: u64) -> Option<u64> {
    let roots = (11..200).map(|base| pow(base, (p - 1) / ORDER, p));
    let proves =
        |&root: &u64| [2, 3, 5, 7].iter().all(|q| invert((pow(root, ORDER / q, p) + p - 1) % p, p).is_some());
    roots.take_while(|&root| pow(root, ORDER, p) == 1).find(proves)
}
