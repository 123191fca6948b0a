//! Evaluation and interpolation along one variable, at the points g ω^k with ω of order N.
//!
//! The points fall into cosets of a subgroup whose size is a power of two. On one coset x^size is
//! constant, so the polynomial folds to that length, and a radix-2 transform finishes. Coefficients
//! are whole rows, so the same loops serve every axis of a grid.
//!
//! Values are stored coset by coset, and within a coset in bit-reversed order.

use super::field::{Field, LONG_SUM};
use super::prime_search::ORDER;

/// The fewest points, at least `count`, that a transform can have.
pub(crate) fn points_for(count: usize) -> Option<usize> {
    let sizes = [1, 3, 5, 7, 9, 15, 21].map(|odd: usize| odd * count.div_ceil(odd).next_power_of_two());
    sizes.into_iter().filter(|&size| ORDER.is_multiple_of(size as u64)).min()
}

/// How the points of an axis are split into cosets.
#[derive(Clone, Copy)]
pub(super) struct Cosets {
    pub(super) count: usize,
    pub(super) size: usize,
}

impl Cosets {
    /// The split for evaluating `length` coefficients at `points` points.
    pub(super) fn new(points: usize, length: usize) -> Self {
        // A level of the transform costs about as much as three terms of a fold.
        let size = (length.next_power_of_two() / 4).clamp(1, 1 << points.trailing_zeros());
        Self { count: points / size, size }
    }

    /// The exponent k of the point that is stored at `position`.
    fn exponent(self, position: usize) -> usize {
        let reversed = (position % self.size).reverse_bits().unbounded_shr(usize::BITS - self.size.ilog2());
        position / self.size + self.count * reversed
    }
}

/// The powers of ω, for one group of primes.
pub(super) struct Transform<F: Field> {
    field: F,
    powers: Vec<F::Element>,
}

impl<F: Field> Transform<F> {
    /// `root` has order [`ORDER`].
    #[inline(always)]
    pub(super) fn new(field: F, root: F::Element, points: usize) -> Self {
        let omega = field.mul_power(field.one(), root, ORDER / points as u64);
        Self { field, powers: field.progression(field.one(), omega, points) }
    }

    /// Writes the values on one coset of Σ rowᵢ (g x)^i, given the powers of g in `shifts`.
    pub(super) fn evaluate(
        &self,
        rows: &[F::Element],
        shifts: &[F::Element],
        cosets: Cosets,
        coset: usize,
        out: &mut [F::Element],
    ) {
        let (f, width) = (self.field, out.len() / cosets.size);
        F::enter(
            #[inline(always)]
            || {
                let mut terms = Vec::with_capacity(LONG_SUM);
                for (start, out) in out.chunks_exact_mut(width).enumerate() {
                    terms.clear();
                    for i in (start..rows.len() / width).step_by(cosets.size) {
                        terms.push((
                            &rows[i * width..][..width],
                            f.mul(shifts[i], self.powers[i * coset % self.powers.len()]),
                        ));
                    }
                    combine(f, &terms, out);
                }
                self.butterflies(out, cosets);
            },
        );
    }

    /// Turns stored values into the first `scales.len()` coefficients, each times its scale and N.
    ///
    /// Transforming the values again gives the coefficients in reverse order.
    pub(super) fn interpolate(
        &self,
        values: &[F::Element],
        stored: Cosets,
        scales: &[F::Element],
        out: &mut [F::Element],
    ) {
        let (f, points) = (self.field, self.powers.len());
        let (width, cosets) = (values.len() / points, Cosets::new(points, points));
        let mut positions = vec![0; points];
        (0..points).for_each(|position| positions[stored.exponent(position)] = position);
        F::enter(
            #[inline(always)]
            || {
                let mut buffer = vec![f.zero(); cosets.size * width];
                let mut terms = Vec::with_capacity(LONG_SUM);
                for coset in 0..cosets.count {
                    for (start, out) in buffer.chunks_exact_mut(width).enumerate() {
                        terms.clear();
                        for k in (start..points).step_by(cosets.size) {
                            terms.push((
                                &values[positions[k] * width..][..width],
                                self.powers[k * coset % points],
                            ));
                        }
                        combine(f, &terms, out);
                    }
                    self.butterflies(&mut buffer, cosets);
                    for (position, row) in buffer.chunks_exact(width).enumerate() {
                        let i = (points - cosets.exponent(coset * cosets.size + position)) % points;
                        if let Some(&scale) = scales.get(i) {
                            combine(f, &[(row, scale)], &mut out[i * width..][..width]);
                        }
                    }
                }
            },
        );
    }

    /// The radix-2 transform of the rows in place, by decimation in frequency.
    #[inline(always)]
    fn butterflies(&self, rows: &mut [F::Element], cosets: Cosets) {
        let (f, width) = (self.field, rows.len() / cosets.size);
        let (mut half, mut stride) = (cosets.size / 2, cosets.count);
        while half > 0 {
            for block in rows.chunks_exact_mut(2 * half * width) {
                let (low, high) = block.split_at_mut(half * width);
                for i in 0..width {
                    (low[i], high[i]) = (f.add(low[i], high[i]), f.sub(low[i], high[i]));
                }
                for k in 1..half {
                    let twiddle = self.powers[k * stride];
                    for i in k * width..(k + 1) * width {
                        (low[i], high[i]) = (f.add(low[i], high[i]), f.mul(f.sub(low[i], high[i]), twiddle));
                    }
                }
            }
            (half, stride) = (half / 2, stride * 2);
        }
    }
}

/// Writes Σ weight · row, for at least one term.
#[inline(always)]
fn combine<F: Field>(f: F, terms: &[(&[F::Element], F::Element)], out: &mut [F::Element]) {
    for (part, terms) in terms.chunks(LONG_SUM).enumerate() {
        for (i, out) in out.iter_mut().enumerate() {
            let mut sum = f.product(terms[0].0[i], terms[0].1);
            for &(row, weight) in &terms[1..] {
                sum = f.add_product(sum, row[i], weight);
            }
            let sum = if terms.len() <= 4 { f.reduce_short(sum) } else { f.reduce(sum) };
            *out = if part == 0 { sum } else { f.add(*out, sum) };
        }
    }
}
