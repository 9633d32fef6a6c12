//! The weight of the walks of each length: by stepping, or from the series if the lengths are far.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use super::whole::Whole;
use super::{Edge, WeightedWalks};
use crate::algebra::sparse::Terms;
use crate::budget::Meter;
use crate::budget::error::until_error;
use crate::budget::forecast::PowerForecast;
use crate::series::stretched::{power_of, quotient_modulo};
use crate::terms::SKIPPED_FOR_EACH_WANTED;
use crate::walks::flow::Flow;
use crate::walks::peel::peel;
use crate::{Error, MultiPolynomial, Series};

/// Finding the series costs about as much as this many steps for each node, and some more.
const STEPS_FOR_A_NODE: usize = 4;
const FEW_STEPS: usize = 1000;

impl WeightedWalks {
    /// For each length of a range, the weight of its walks. The first error ends the items.
    ///
    /// With a modulus, which must be coprime to the weights' denominators, each coefficient is a
    /// residue. Without variables a length may then be of any size.
    pub fn totals(
        &self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<MultiPolynomial, Error>> + use<>, Error> {
        let whole = Whole::new(self)?;
        let mut totals = Totals::new(whole, &lengths, modulus)?;
        let last = lengths.end().clone();
        let lengths = std::iter::successors(Some(lengths.start().clone()), |n| Some(n + 1u32));
        let lengths = lengths.take_while(move |length| *length <= last);
        Ok(until_error(lengths.map(move |length| totals.divided_at(&length))))
    }
}

/// The whole weights of ascending lengths.
pub(super) struct Totals {
    whole: Whole,
    series: Option<Series>,
    /// The walks of this length to each node.
    flow: Flow<Terms, Edge>,
    length: usize,
    last: usize,
    modulus: Option<BigInt>,
    meter: Meter,
    forecast: PowerForecast,
}

impl Totals {
    pub(super) fn new(
        whole: Whole,
        lengths: &RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<Self, Error> {
        let modulus = modulus.map(BigInt::from);
        if let Some(modulus) = &modulus {
            quotient_modulo(&BigInt::one(), &whole.stretch, modulus)?;
        }
        let (first, last) = (lengths.start(), lengths.end());
        let is_far = whole.variables.is_empty()
            && first <= last
            && *first > (FEW_STEPS + STEPS_FOR_A_NODE * whole.graph.nodes()).into()
            && *first > (last - first + 1u32) * SKIPPED_FOR_EACH_WANTED;
        let mut flow = Flow::new(&whole.graph);
        *flow.source() = Terms::number(BigInt::one());
        let transient = peel(&whole.graph).transient;
        Ok(Self {
            forecast: PowerForecast::new(transient, whole.variables.len(), modulus.is_none()),
            series: is_far.then(|| whole.series()).transpose()?,
            flow,
            length: 0,
            last: last.to_usize().unwrap_or(usize::MAX),
            modulus,
            meter: whole.limits.meter(),
            whole,
        })
    }

    pub(super) fn at(&mut self, length: &BigUint) -> Result<Terms, Error> {
        if let Some(series) = &self.series {
            return Ok(Terms::number(match &self.modulus {
                Some(modulus) => series.term_modulo(length, modulus.magnitude())?.into(),
                None => series.term(length)?,
            }));
        }
        while BigUint::from(self.length) < *length && !self.flow.is_zero() {
            let cost = self.whole.step(&mut self.flow, 0, &self.meter)?;
            self.length += 1;
            if let Some(modulus) = &self.modulus {
                self.flow.change_values(|value| value.reduce(modulus));
            }
            let words = || self.flow.iter().map(|(_, value)| value.words()).sum();
            self.forecast.step(cost, self.last, words, &self.meter)?;
        }
        Ok(self.whole.sum_at_ends(&self.flow))
    }

    fn divided_at(&mut self, length: &BigUint) -> Result<MultiPolynomial, Error> {
        let mut terms = self.at(length)?;
        if terms.0.is_empty() {
            return Ok(MultiPolynomial::default());
        }
        let Some(modulus) = &self.modulus else {
            return Ok(self
                .whole
                .over(&terms, &power_of(&self.whole.stretch, length, &self.meter)?));
        };
        let divisor = self.whole.stretch.modpow(&length.clone().into(), modulus);
        for term in &mut terms.0 {
            term.coefficient = quotient_modulo(&term.coefficient, &divisor, modulus)?;
        }
        terms.0.retain(|term| !term.coefficient.is_zero());
        Ok(self.whole.over(&terms, &BigInt::one()))
    }
}
