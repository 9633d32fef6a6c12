//! Rule numbers.

use gf2x::Poly;
use num_bigint::BigUint;
use num_traits::One;

use crate::Error;
use crate::error::check_degree;

/// The greatest degree that has a [`rule_number`] here. That number has 2²¹ bits.
pub const MAX_RULE_DEGREE: usize = 20;

/// The number whose bit v is the parity of the bits that v shares with the polynomial.
///
/// Cell i is bit i, which mirrors Wolfram's order of the cells: 1 + x + x³ is 39270.
///
/// ```
/// assert_eq!(oca::rule_number(&"x^2 + 1".parse()?)?, 90u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too large.
pub fn rule_number(poly: &Poly) -> Result<BigUint, Error> {
    let degree = poly.degree().unwrap_or(0);
    check_degree(degree, MAX_RULE_DEGREE, "a rule number")?;
    Ok(parities(poly.words()[0], 2 << degree))
}

/// The polynomial of a [`rule_number`], or `None` if there is none. [`linear_rule`] says why not.
pub fn rule_polynomial(rule: &BigUint) -> Option<Poly> {
    linear_rule(rule).ok()
}

/// The polynomial that has this [`rule_number`]. A number does not say how many cells the rule has, so the smallest
/// possible number of cells is assumed.
///
/// ```
/// assert_eq!(oca::linear_rule(&90u32.into())?.to_string(), "x^2 + 1");
/// let error = oca::linear_rule(&102u32.into()).unwrap_err();
/// assert_eq!(error.to_string(), "the rule is linear but not bipermutive: it ignores cell 2 of cells 0 to 2");
/// # Ok::<(), oca::Error>(())
/// ```
///
/// # Errors
/// [`Error::RuleNotLinear`], [`Error::RuleComplemented`] or [`Error::RuleIgnoresCell`] if the rule is not that of a
/// polynomial with a constant term. [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too
/// large.
pub fn linear_rule(rule: &BigUint) -> Result<Poly, Error> {
    let inputs = rule.bits().next_power_of_two().max(4);
    let last_cell = inputs.ilog2() as usize - 1;
    check_degree(last_cell, MAX_RULE_DEGREE, "a rule number")?;
    // An affine rule is fixed by its values where no cell, or just one, is 1.
    let constant = rule.bit(0);
    let is_used = |cell: &usize| rule.bit(1 << cell) != constant;
    let mask: u64 = (0..=last_cell).filter(is_used).map(|cell| 1 << cell).sum();
    let complement = if constant { (BigUint::one() << inputs) - 1u32 } else { BigUint::ZERO };
    if parities(mask, inputs) != rule ^ complement {
        Err(Error::RuleNotLinear)
    } else if constant {
        Err(Error::RuleComplemented)
    } else if mask >> last_cell == 0 {
        Err(Error::RuleIgnoresCell { last_cell })
    } else {
        Ok(mask.into())
    }
}

/// The number whose bit v, for each v below `inputs`, is the parity of the bits of `v & mask`.
fn parities(mask: u64, inputs: u64) -> BigUint {
    let parity = |cells: u64| (cells & mask).count_ones() & 1;
    // Every run of 32 bits is the first one, or its complement.
    let first = (0..inputs.min(32)).map(|cells| parity(cells) << cells).sum::<u32>();
    let runs = (0..inputs).step_by(32).map(|cells| first ^ parity(cells).wrapping_neg());
    BigUint::new(runs.collect())
}
