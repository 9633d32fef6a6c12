//! One term after another, by a series' recurrence.

use std::collections::VecDeque;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::algebra::kronecker::height;
use crate::budget::forecast::{Load, Steps};
use crate::budget::{ADDITION_COST, Meter, printed_bytes, product_cost, words};
use crate::{Error, Series};

/// Stands at one term.
#[derive(Clone, Debug)]
pub(crate) struct Recurring {
    /// The numerator's coefficients after the present place.
    inputs: std::vec::IntoIter<BigInt>,
    /// The denominator's nonzero coefficients after its first, each with its place in `latest`.
    factors: Vec<(usize, BigInt)>,
    factor_bits: f64,
    /// The present term and those before it that are still needed, and their bits in all.
    latest: VecDeque<BigInt>,
    latest_bits: u64,
    order: usize,
    modulus: Option<BigInt>,
}

impl Recurring {
    /// Stands at the first term.
    pub(crate) fn new(series: &Series, modulus: Option<BigInt>) -> Self {
        let mut recurring = Self::after(series, [], modulus);
        recurring.inputs = series.numerator.0.clone().into_iter();
        recurring.advance();
        recurring
    }

    /// Stands at the last of some consecutive terms. They are as many as the order, and the numerator
    /// ends before the next.
    pub(crate) fn after(
        series: &Series,
        terms: impl IntoIterator<Item = BigInt, IntoIter: DoubleEndedIterator>,
        modulus: Option<BigInt>,
    ) -> Self {
        let factors = series.denominator.0[1..].iter().enumerate().filter(|(_, c)| !c.is_zero());
        let reduced =
            |c: &BigInt| modulus.as_ref().map_or_else(|| c.clone(), |modulus| c % modulus);
        let factors: Vec<_> = factors.map(|(at, c)| (at, reduced(c))).collect();
        let latest: VecDeque<BigInt> = terms.into_iter().rev().collect();
        Self {
            inputs: Vec::new().into_iter(),
            factor_bits: height(factors.iter().map(|(_, c)| c)) as f64,
            factors,
            latest_bits: latest.iter().map(BigInt::bits).sum(),
            latest,
            order: series.order(),
            modulus,
        }
    }
}

impl Steps for Recurring {
    type Term = BigInt;

    fn term(&self) -> BigInt {
        self.latest[0].clone()
    }

    fn advance(&mut self) {
        let mut term = self.inputs.next().unwrap_or_default();
        for (at, factor) in self.factors.iter().take_while(|(at, _)| *at < self.latest.len()) {
            cancel::checkpoint();
            term -= bignum::signed_product(factor, &self.latest[*at]);
        }
        if let Some(modulus) = &self.modulus {
            term = term.mod_floor(modulus);
        }
        self.latest_bits += term.bits();
        self.latest.push_front(term);
        if self.latest.len() > self.order.max(1) {
            self.latest_bits -= self.latest.pop_back().map_or(0, |oldest| oldest.bits());
        }
    }

    fn load(&self) -> Load {
        let additions = 1.0 + self.factors.len() as f64;
        let mean_bits = self.latest_bits as f64 / self.latest.len() as f64;
        Load {
            additions,
            words: additions * (product_cost(mean_bits, self.factor_bits) - ADDITION_COST),
            held_words: words(self.latest_bits as f64),
        }
    }

    fn has_died_out(&self) -> bool {
        self.latest_bits == 0 && self.inputs.len() == 0
    }
}

impl Series {
    /// The coefficients in order, without end. Each takes one product for every term of the
    /// denominator.
    pub fn terms(&self) -> impl Iterator<Item = BigInt> + use<> {
        let mut recurring = Recurring::new(self, None);
        (0..).map(move |n: u64| {
            if n > 0 {
                recurring.advance();
            }
            recurring.term()
        })
    }

    pub(crate) fn first_terms(&self, count: usize, meter: &Meter) -> Result<Vec<BigInt>, Error> {
        let mut recurring = Recurring::new(self, None);
        let mut terms = Vec::new();
        let mut held = 0.0;
        while terms.len() < count {
            let term = recurring.term();
            held += printed_bytes(term.bits() as f64);
            meter.hold(held)?;
            meter.spend(recurring.load().cost())?;
            terms.push(term);
            recurring.advance();
        }
        Ok(terms)
    }
}
