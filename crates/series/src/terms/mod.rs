//! The terms of a series, near and far.

pub(crate) mod guess;
pub(crate) mod halving;
mod lengths;
mod powering;
pub(crate) mod route;

use std::ops::RangeInclusive;

pub use lengths::Lengths;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use crate::budget::error::until_error;
use crate::{Error, RationalSeries, Series};

impl Series {
    /// The coefficient of xⁿ. A far one takes O(log n) products of polynomials.
    ///
    /// One that is too large for the limits is refused early. That is judged by the series' growth, so a
    /// small term among large ones may be refused too; [`Walks::counts_in`](crate::Walks::counts_in)
    /// tells those apart.
    pub fn term(&self, n: &BigUint) -> Result<BigInt, Error> {
        route::term(self.clone(), n, None)
    }

    /// The coefficient of xⁿ modulo any positive number, for any n.
    pub fn term_modulo(&self, n: &BigUint, modulus: &BigUint) -> Result<BigUint, Error> {
        Ok(route::term(self.clone(), n, Some(modulus.clone()))?.into_parts().1)
    }
}

impl RationalSeries {
    /// The coefficient of xⁿ, as by [`Series::term`].
    pub fn term(&self, n: &BigUint) -> Result<BigRational, Error> {
        self.only_term(n, None)
    }

    /// The coefficient of xⁿ modulo a number that is coprime to the series' denominators.
    pub fn term_modulo(&self, n: &BigUint, modulus: &BigUint) -> Result<BigUint, Error> {
        Ok(self.only_term(n, Some(modulus.clone()))?.to_integer().into_parts().1)
    }

    fn only_term(&self, n: &BigUint, modulus: Option<BigUint>) -> Result<BigRational, Error> {
        self.terms_in(n.clone()..=n.clone(), modulus)?.next().expect("the range has a place")
    }

    /// The coefficients of a range, as residues if there is a modulus. Each has the limits to itself,
    /// and the first error ends the items.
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
