//! Rule numbers.

use gf2x::Poly;
use num_bigint::BigUint;

use crate::Error;
use crate::error::check_degree;

/// The greatest degree that has a [`rule_number`] here. That number has 2²¹ bits.
pub const MAX_RULE_DEGREE: usize = 20;

/// The number whose bit v is the parity of the bits that v shares with the polynomial.
///
/// Cell i is bit i, which mirrors Wolfram's order of the cells: 1 + x + x³ is 39270.
pub fn rule_number(poly: &Poly) -> Result<BigUint, Error> {
    let degree = poly.degree().unwrap_or(0);
    check_degree(degree, MAX_RULE_DEGREE, "a rule number")?;
    let (mask, inputs) = (poly.words()[0], 2u64 << degree);
    let parity = |cells: u64| (cells & mask).count_ones() & 1;
    let first = (0..inputs.min(32)).map(|cells| parity(cells) << cells).sum::<u32>();
    Ok(BigUint::new(
        (0..inputs).step_by(32).map(|cells| first ^ parity(cells).wrapping_neg()).collect(),
    ))
}

/// The polynomial of a [`rule_number`], or `None` if the rule is not linear.
///
/// The number does not tell how many cells there are, so the fewest are taken.
pub fn rule_polynomial(rule: &BigUint) -> Option<Poly> {
    let cells = (0..64).take_while(|cell| 1 << cell < rule.bits());
    let poly = Poly::from(cells.map(|cell| u64::from(rule.bit(1 << cell)) << cell).sum::<u64>());
    (rule_number(&poly).ok()? == *rule).then_some(poly)
}
