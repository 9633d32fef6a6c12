//! The walks of each length, by their number of marked edges.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::Walks;
use super::flow::Flow;
use super::peel::peel;
use super::weight::Weight;
use crate::budget::Meter;
use crate::budget::error::until_error;
use crate::budget::forecast::PowerForecast;
use crate::{Error, Polynomial};

/// A division costs far more than an addition, and this many steps add only a few words.
const STEPS_BETWEEN_REDUCTIONS: usize = 16;

impl Walks {
    /// For each length in turn, the numbers of walks with 0, 1, 2 … marked edges, up to the last
    /// that is not 0. They are reduced by the modulus, if one is given.
    ///
    /// Length n takes O(n) steps on O(n) numbers for each edge. The first error ends the items.
    pub fn distributions(
        self,
        lengths: RangeInclusive<usize>,
        modulus: Option<BigUint>,
    ) -> impl Iterator<Item = Result<Vec<BigUint>, Error>> {
        let mut flow = Flow::new(&self.graph);
        *flow.source() = Polynomial::one();
        let meter = self.limits.meter();
        let mut distributions = Distributions {
            forecast: PowerForecast::new(peel(&self.graph).transient, 1, modulus.is_none()),
            walks: self,
            flow,
            length: 0,
            modulus: modulus.map(BigInt::from),
            meter,
        };
        until_error(lengths.map(move |length| distributions.at(length)))
    }
}

struct Distributions {
    walks: Walks,
    /// The walks of this length to each node, as a polynomial in u.
    flow: Flow<Polynomial>,
    length: usize,
    modulus: Option<BigInt>,
    meter: Meter,
    forecast: PowerForecast,
}

impl Distributions {
    fn at(&mut self, length: usize) -> Result<Vec<BigUint>, Error> {
        if self.modulus.as_ref().is_some_and(Zero::is_zero) {
            return Err(Error::ZeroModulus);
        }
        let reduce = |poly: &mut Polynomial| {
            if let Some(modulus) = &self.modulus {
                *poly = poly.map(|c| c % modulus);
            }
        };
        while self.length < length && !self.flow.is_zero() {
            let cost = self.flow.metered_step(&self.walks.graph, 0, &self.meter)?;
            self.length += 1;
            if self.length.is_multiple_of(STEPS_BETWEEN_REDUCTIONS) {
                self.flow.change_values(reduce);
            }
            let words = || self.flow.iter().map(|(_, value)| value.words()).sum();
            self.forecast.step(cost, length, words, &self.meter)?;
        }
        let mut sum = self.flow.sum_at_ends(&self.walks.graph);
        reduce(&mut sum);
        Ok(sum.0.into_iter().map(|count| count.into_parts().1).collect())
    }
}
