//! The terms of a series, near and far, and the arithmetic that needs them.

mod arithmetic;
pub(crate) mod digits;
pub(crate) mod guess;
pub(crate) mod halving;
mod lengths;
mod powering;
pub(crate) mod route;
mod screen;

use std::ops::RangeInclusive;

pub use lengths::Lengths;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::budget::error::until_error;
use crate::{Error, RationalSeries, Series};

impl Series {
    /// The coefficient of xⁿ. For a large n, this takes O(log n) products of polynomials.
    ///
    /// ```
    /// use series::{Polynomial, Series};
    ///
    /// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
    /// assert_eq!(fibonacci.term(&50u32.into())?, 12_586_269_025u64.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the term has too many digits. That is estimated from the series' growth, so a small
    /// term among large ones may be refused too; [`Walks::counts_in`](crate::Walks::counts_in) avoids this.
    /// [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn term(&self, n: &BigUint) -> Result<BigInt, Error> {
        route::term(self.clone(), n, None)
    }

    /// The coefficient of xⁿ modulo any positive number, for any n.
    ///
    /// ```
    /// use series::{Polynomial, Series};
    ///
    /// let fibonacci = Series::new(Polynomial::new([0, 1]), Polynomial::new([1, -1, -1]))?;
    /// assert_eq!(fibonacci.term_modulo(&50u32.into(), &1000u32.into())?, 25u32.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if the modulus is 0. [`Error::Work`] or [`Error::Memory`] if the computation would
    /// exceed a [limit](crate::Limits).
    pub fn term_modulo(&self, n: &BigUint, modulus: &BigUint) -> Result<BigUint, Error> {
        Ok(route::term(self.clone(), n, Some(modulus.clone()))?.into_parts().1)
    }
}

impl RationalSeries {
    /// The coefficient of xⁿ, as by [`Series::term`].
    ///
    /// ```
    /// use series::RationalSeries;
    ///
    /// let geometric: RationalSeries = "1/(1 - x/2)".parse()?;
    /// assert_eq!(geometric.term(&10u32.into())?.to_string(), "1/1024");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the term has too many digits. [`Error::Work`] or [`Error::Memory`] if the computation
    /// would exceed a [limit](crate::Limits).
    pub fn term(&self, n: &BigUint) -> Result<BigRational, Error> {
        self.only_term(n, None)
    }

    /// The coefficient of xⁿ modulo a number. A fraction a/b stands for a times the inverse of b.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if the modulus is 0, and [`Error::NoInverse`] if it shares a factor with a
    /// denominator. [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn term_modulo(&self, n: &BigUint, modulus: &BigUint) -> Result<BigUint, Error> {
        Ok(self.only_term(n, Some(modulus.clone()))?.to_integer().into_parts().1)
    }

    fn only_term(&self, n: &BigUint, modulus: Option<BigUint>) -> Result<BigRational, Error> {
        self.terms_in(n.clone()..=n.clone(), modulus)?.next().expect("the range has a place")
    }

    /// The coefficients of xⁿ for a range of n, reduced by the modulus if there is one. The limits apply to each
    /// coefficient separately.
    ///
    /// # Errors
    /// The errors of [`RationalSeries::term`] and [`RationalSeries::term_modulo`]. They may also come as an item,
    /// and the iterator then ends.
    pub fn terms_in(
        &self,
        places: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<BigRational, Error>> + use<>, Error> {
        let stretched = self.stretched()?;
        let mut denominators = stretched.denominators(modulus.clone());
        let places = Lengths::from(places);
        let terms = places.iter().zip(route::terms(stretched.series, places, modulus));
        Ok(until_error(terms.map(move |(n, term)| denominators.divide(term?, &n))))
    }
}
