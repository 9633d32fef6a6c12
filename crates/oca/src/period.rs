//! The period of a pair's map.
//!
//! The map (row, column) → (entry of f, entry of g) is the Sylvester matrix of f and g. Its
//! transpose sends a + xⁿb to a·f + b·g. Modulo h = xⁿf + g that is f·(a + xⁿb). So the period is the
//! order of f modulo h, and it is 4ⁿ − 1 only if h is irreducible and f generates its field.

use gf2x::Poly;

use crate::Error;
use crate::error::check_degree;

/// The greatest degree for periods. Up to it they fit 128 bits.
pub const MAX_PERIOD_DEGREE: usize = 64;

/// The order of the map (row, column) → (entry of f's square, entry of g's square). At degree n it is at most 4ⁿ −
/// 1. Swapping f and g may change it.
///
/// ```
/// use oca::Poly;
///
/// assert_eq!(oca::period(&Poly::from(9u32), &Poly::from(11u32))?, 63);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Mismatch`], [`Error::ZeroConstantTerm`] or [`Error::CommonFactor`] unless the polynomials have the same
/// degree, have constant terms, and are coprime. [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree
/// is 0 or too large.
pub fn period(f: &Poly, g: &Poly) -> Result<u128, Error> {
    let degree = f.degree().unwrap_or(0);
    if f.degree() != g.degree() {
        return Err(Error::Mismatch);
    }
    check_degree(degree, MAX_PERIOD_DEGREE, "a period")?;
    if !(f.coefficient(0) && g.coefficient(0)) {
        return Err(Error::ZeroConstantTerm);
    }
    if let Some(factor) = Some(f.gcd(g)).filter(|factor| !factor.is_one()) {
        return Err(Error::CommonFactor { factor: factor.to_string() });
    }
    let order = f.order_modulo(&((f << degree) + g)).expect("f is a unit, and the degree is small");
    Ok(order.try_into().expect("it is below 4^degree"))
}
