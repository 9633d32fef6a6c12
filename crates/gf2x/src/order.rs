//! Multiplicative orders.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;

use crate::{Poly, mersenne};

/// The reason that an order could not be computed.
///
/// ```
/// use gf2x::{OrderError, Poly};
///
/// assert_eq!(Poly::zero().order(), Err(OrderError::NoOrder));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OrderError {
    /// No power is 1: the polynomial is 0, or shares a factor with the modulus.
    NoOrder,
    /// The order depends on primes of 2^degree − 1 that are not quickly found. That never happens up
    /// to [degree 128](mersenne::MAX_EXPONENT).
    #[non_exhaustive]
    Unfactored {
        /// The degree of an irreducible factor.
        degree: usize,
    },
}

impl fmt::Display for OrderError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoOrder => out.write_str("there is no order, since no power is 1"),
            Self::Unfactored { degree } => {
                write!(
                    out,
                    "the order needs prime factors of 2^{degree} - 1 that cannot be found quickly"
                )
            }
        }
    }
}

impl std::error::Error for OrderError {}

impl Poly {
    /// The smallest e > 0 for which the polynomial divides x^e − 1, after any factors x are removed. This is the
    /// period of the shift register with this feedback polynomial.
    ///
    /// ```
    /// use gf2x::Poly;
    ///
    /// assert_eq!("x^4 + x + 1".parse::<Poly>()?.order()?, 15u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`OrderError::NoOrder`] for the polynomial 0. [`OrderError::Unfactored`] if an irreducible factor has a
    /// degree d above 128 for which 2^d − 1 cannot be factored quickly.
    pub fn order(&self) -> Result<BigUint, OrderError> {
        let zeros = self.exponents().next().ok_or(OrderError::NoOrder)?;
        Poly::monomial(1).order_modulo(&(self >> zeros))
    }

    /// Whether this is irreducible and x generates its field.
    ///
    /// ```
    /// let [primitive, other] = ["x^4 + x + 1", "x^4 + x^3 + x^2 + x + 1"].map(str::parse::<gf2x::Poly>);
    /// assert_eq!(primitive?.is_primitive(), Ok(true));
    /// assert_eq!(other?.order(), Ok(5u32.into()));
    /// # Ok::<(), gf2x::ParseError>(())
    /// ```
    ///
    /// # Errors
    /// [`OrderError::Unfactored`] if an irreducible factor has a degree d above 128 for which 2^d − 1 cannot be
    /// factored quickly.
    pub fn is_primitive(&self) -> Result<bool, OrderError> {
        let is_field = self.coefficient(0) && self.is_irreducible();
        Ok(is_field && self.order()? == units(self.degree().unwrap_or(0)))
    }

    /// The multiplicative order modulo a polynomial: the smallest e > 0 for which `self` to the power e is 1.
    ///
    /// # Errors
    /// [`OrderError::NoOrder`] if the polynomial shares a factor with the modulus, or the modulus is 0.
    /// [`OrderError::Unfactored`] if an irreducible factor has a degree d above 128 for which 2^d − 1 cannot be
    /// factored quickly.
    pub fn order_modulo(&self, modulus: &Poly) -> Result<BigUint, OrderError> {
        if modulus.is_zero() || !self.gcd(modulus).is_one() {
            return Err(OrderError::NoOrder);
        }
        let mut order = BigUint::from(1u32);
        for (fields, degree) in modulus.distinct_degree_factors() {
            order = order.lcm(&self.order_in_fields(&fields, degree)?);
        }
        // Repeated factors add only twos.
        let mut power = self.pow_mod(&order, modulus);
        while power != Poly::one() % modulus {
            power = power.square() % modulus;
            order *= 2u32;
        }
        Ok(order)
    }

    /// Modulo distinct irreducibles of one degree. The primes that are known may be enough.
    fn order_in_fields(&self, fields: &Poly, degree: usize) -> Result<BigUint, OrderError> {
        let primes = mersenne::quick_primes(degree);
        let mut unknown = units(degree);
        for prime in &primes {
            while unknown.is_multiple_of(prime) {
                unknown /= prime;
            }
        }
        let mut order = units(degree) / unknown;
        if !self.pow_mod(&order, fields).is_one() {
            return Err(OrderError::Unfactored { degree });
        }
        for prime in &primes {
            while order.is_multiple_of(prime) && self.pow_mod(&(&order / prime), fields).is_one() {
                order /= prime;
            }
        }
        Ok(order)
    }
}

fn units(degree: usize) -> BigUint {
    (BigUint::from(1u32) << degree) - 1u32
}
