//! What the valuations of the coefficients prove about the valuation of a resultant.
//!
//! Res(f, g) = aₘⁿ bₙᵐ Π (α - β) over the roots, and v(α - β) ≥ min(v(α), v(β)). The roots' valuations
//! are the slopes of the Newton polygons. With v = -degree this bounds the resultant's degree; with
//! the power of a prime factor it is the general form of Lemma 2.

/// The lower convex hull of the points (i, valuation), as its corners. `None` is a zero coefficient.
fn hull(valuations: &[Option<i64>]) -> Vec<(i128, i128)> {
    let mut corners: Vec<(i128, i128)> = Vec::new();
    for (x, y) in valuations.iter().enumerate().filter_map(|(i, v)| Some((i as i128, i128::from((*v)?)))) {
        while let [.., (x0, y0), (x1, y1)] = corners[..]
            && (y1 - y0) * (x - x0) >= (y - y0) * (x1 - x0)
        {
            corners.pop();
        }
        corners.push((x, y));
    }
    corners
}

/// A lower bound on v(Res(f, g)), from lower bounds on the valuations of the coefficients.
///
/// The leading coefficients are not zero. `None` says that both have the root 0.
pub(crate) fn valuation(f: &[Option<i64>], g: &[Option<i64>]) -> Option<i64> {
    let (p, q) = (hull(f), hull(g));
    let (m, n) = (f.len() as i128 - 1, g.len() as i128 - 1);
    let (f_zeros, g_zeros) = (p[0].0, q[0].0);
    if f_zeros > 0 && g_zeros > 0 {
        return None;
    }
    let (f_last, g_last) = (p[p.len() - 1].1, q[q.len() - 1].1);
    // A root 0 has infinite valuation, so its pairs take the other polynomial's roots.
    let mut sum = n * f_last + m * g_last + f_zeros * (q[0].1 - g_last) + g_zeros * (p[0].1 - f_last);
    // An edge of width w that falls by h stands for w roots of valuation h/w.
    let edges = |hull: &[(i128, i128)]| {
        hull.windows(2).map(|c| (c[1].0 - c[0].0, c[0].1 - c[1].1)).collect::<Vec<_>>()
    };
    let g_edges = edges(&q);
    for (width, fall) in edges(&p) {
        sum += g_edges
            .iter()
            .map(|(other_width, other_fall)| (fall * other_width).min(other_fall * width))
            .sum::<i128>();
    }
    Some(sum.clamp(i64::MIN.into(), i64::MAX.into()) as i64)
}
