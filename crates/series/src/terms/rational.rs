//! Far terms of a series with rational coefficients.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::budget::error::until_error;
use crate::series::stretched::{Stretched, power_of, quotient_modulo};
use crate::{Error, RationalSeries};

/// A halving costs as much as many steps, so a range is stepped to unless this many times as many
/// lengths come before it as are in it.
pub(crate) const SKIPPED_FOR_EACH_WANTED: u32 = 20;

impl RationalSeries {
    /// The coefficient of xⁿ, as by [`Series::term`].
    pub fn term(&self, n: &BigUint) -> Result<BigRational, Error> {
        let stretched = self.stretched()?;
        match stretched.series.term(n)? {
            zero if zero.is_zero() => Ok(zero.into()),
            whole => {
                Ok(stretched.term(whole, &power_of(&stretched.stretch, n, &self.limits.meter())?))
            }
        }
    }

    /// The coefficient of xⁿ modulo a number that is coprime to the series' denominators.
    pub fn term_modulo(&self, n: &BigUint, modulus: &BigUint) -> Result<BigUint, Error> {
        let Stretched { series, divisor, stretch } = self.stretched()?;
        let whole = series.term_modulo(n, modulus)?.into();
        let modulus = BigInt::from(modulus.clone());
        let below = divisor * stretch.modpow(&n.clone().into(), &modulus);
        Ok(quotient_modulo(&whole, &below, &modulus)?.into_parts().1)
    }

    /// The coefficients of a range, as residues if there is a modulus. They are stepped to, unless they
    /// are few and far. The first error ends the items.
    pub fn terms_in(
        &self,
        places: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<BigRational, Error>> + use<>, Error> {
        let (first, last) = places.into_inner();
        let is_near = first <= last && first <= (&last - &first + 1u32) * SKIPPED_FOR_EACH_WANTED;
        let near_first = first.to_usize().filter(|_| is_near && modulus.is_none());
        let mut stepped = near_first.map(|first| Ok(self.terms()?.skip(first))).transpose()?;
        if stepped.is_some() {
            // The last term shows whether the others are within the limits.
            self.term(&last)?;
        }
        let series = self.clone();
        let places =
            std::iter::successors(Some(first), |n| Some(n + 1u32)).take_while(move |n| *n <= last);
        let term = move |n| match (&mut stepped, &modulus) {
            (Some(stepped), _) => Ok(stepped.next().expect("the terms have no end")),
            (_, Some(modulus)) => {
                series.term_modulo(&n, modulus).map(|term| BigInt::from(term).into())
            }
            _ => series.term(&n),
        };
        Ok(until_error(places.map(term)))
    }
}
