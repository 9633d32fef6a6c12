//! Bounds on one far term, by [halving](crate::terms::halving) in ball arithmetic.
//!
//! The coefficients may be polynomials in a second variable u, of which only the low powers are kept.

use num_bigint::BigInt;

use super::ball::{Ball, Precision};

use crate::Error;

/// By the power of x, and then by that of u.
type Balls = Vec<Vec<Ball>>;

/// The terms of P(x)·Q(−x) whose powers of x have n's parity and are at most n, with those powers halved.
fn halved(p: &Balls, q: &Balls, n: u64, rows: usize, precision: Precision) -> Result<Balls, Error> {
    let nonzero =
        |poly: &Balls| poly.iter().flatten().filter(|ball| !ball.is_zero()).count() as f64;
    let width = |poly: &Balls| poly.iter().map(Vec::len).max().unwrap_or(0);
    let rows = rows.min(width(p) + width(q));
    let length = (p.len() + q.len()) as u64;
    precision.admit(nonzero(p) * nonzero(q) / 2.0, length as f64 * rows as f64)?;
    let used = Vec::from_iter((0..q.len()).filter(|&b| q[b].iter().any(|ball| !ball.is_zero())));
    let coefficient = |power: usize, row: usize| {
        cancel::checkpoint();
        let mut terms = Vec::new();
        for &b in &used {
            let Some(of_p) = power.checked_sub(b).and_then(|a| p.get(a)) else { continue };
            let pairs =
                q[b].iter().zip((0..=row).rev()).filter_map(|(y, at)| Some((of_p.get(at)?, y)));
            let products =
                pairs.filter(|(x, y)| !x.is_zero() && !y.is_zero()).map(|(x, y)| x.times(y));
            terms.extend(
                products.map(|product| if b % 2 == 1 { product.negated() } else { product }),
            );
        }
        precision.sum(terms)
    };
    let in_u = |power: u64| {
        let mut balls = Vec::from_iter((0..rows).map(|row| coefficient(power as usize, row)));
        while balls.pop_if(|top| top.is_zero()).is_some() {}
        balls
    };
    Ok((n % 2..length.saturating_sub(1).min(n.saturating_add(1))).step_by(2).map(in_u).collect())
}

/// The coefficients of xⁿ·uᵏ in a quotient, for k below `rows`. Those that are left off the end are 0. The
/// denominator's term without x must be a number. `None` if the errors have swamped that number.
pub(crate) fn far_terms(
    quotient: &[Vec<Vec<BigInt>>; 2],
    mut n: u64,
    rows: usize,
    precision: Precision,
) -> Result<Option<Vec<Ball>>, Error> {
    if rows == 0 {
        return Ok(Some(Vec::new()));
    }
    let rounded =
        |in_u: &Vec<BigInt>| Vec::from_iter(in_u.iter().take(rows).map(|c| precision.rounded(c)));
    let [mut above, mut below]: [Balls; 2] =
        quotient.each_ref().map(|poly| poly.iter().map(rounded).collect());
    while n > 0 && !above.is_empty() {
        above = halved(&above, &below, n, rows, precision)?;
        below = halved(&below, &below, n & !1, rows, precision)?;
        n /= 2;
    }
    let Some(inverse) = precision.inverse(&below[0][0]) else { return Ok(None) };
    Ok(Some(above.iter().take(1).flatten().map(|ball| precision.product(ball, &inverse)).collect()))
}
