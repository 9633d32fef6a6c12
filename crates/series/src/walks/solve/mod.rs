//! The series of the walks: its denominator is [guessed](guess) modulo primes, and then proved.
//!
//! Peel off the nodes that no cycle leads to, and those that lead to none. If t rounds do that and
//! c nodes are left, then the totals from length t on obey a recurrence of order at most c. Let D be
//! a guess of order L. The series times D also obeys that recurrence from term t + L on, so if c of
//! those terms are 0 then all are, and the terms before them are the numerator. No recurrence over
//! the integers is shorter than one modulo a prime, so the quotient is in lowest terms.
//!
//! All of that holds as well where the terms are polynomials in some variables.

mod guess;
mod parity;
mod points;

use num_bigint::BigInt;
use num_traits::One;

use super::amount::{Amount, Exact};
use super::flow::Flow;
use super::peel::Peeled;
use super::scaled::Scaled;
use crate::Error;
use crate::algebra::field::large_primes;
use crate::algebra::sparse::{Term, Terms};
use crate::budget::{Meter, WORD_BYTES};

/// The terms of the first guess, which suffice for most languages that people write.
const FIRST_TERMS: usize = 64;
/// A guess from fewer than 2c terms is tried once it has predicted this many.
const SPARE_TERMS: usize = 16;

struct Search<'a> {
    walks: &'a Scaled,
    meter: Meter,
    /// t and c.
    transient: usize,
    core: usize,
    /// The bits of the sum of the weights that leave a node: their mean, rounded down, and their greatest.
    mean_bits: f64,
    most_bits: f64,
}

enum Verdict {
    Numerator(Vec<Terms>),
    /// The first length at which the recurrence fails.
    Refuted(usize),
}

impl Scaled {
    /// The numerator and the denominator, by the powers of x up to the last that occurs.
    pub(super) fn solve(&self) -> Result<[Vec<Terms>; 2], Error> {
        let search = Search::new(self);
        let prove =
            if self.variables == 0 { Search::prove::<BigInt> } else { Search::prove::<Terms> };
        // A guess uses up its primes, so an unlucky one is not met again.
        let mut primes = large_primes();
        let mut terms = FIRST_TERMS;
        let mut is_judged = false;
        loop {
            terms = terms.min(2 * search.core);
            let mut needed = 0;
            if let Some(denominator) = search.guess(terms, &mut primes)? {
                match prove(&search, &denominator)? {
                    Verdict::Numerator(numerator) => {
                        return Ok([numerator, denominator].map(without_top_zeros));
                    }
                    Verdict::Refuted(length) => needed = length + 1 - search.transient,
                }
            }
            if !std::mem::replace(&mut is_judged, true) {
                search.refuse_if_hopeless()?;
            }
            terms = (2 * terms).max(2 * needed + SPARE_TERMS);
        }
    }
}

fn without_top_zeros(mut by_length: Vec<Terms>) -> Vec<Terms> {
    while by_length.pop_if(|terms| terms.is_nothing()).is_some() {}
    by_length
}

impl<'a> Search<'a> {
    fn new(walks: &'a Scaled) -> Self {
        let Peeled { transient, core } = walks.peel();
        let bits: Vec<u64> = walks.leaving_bits().collect();
        let all_bits: u64 = bits.iter().map(|bits| bits.saturating_sub(1)).sum();
        Self {
            walks,
            meter: walks.limits.meter(),
            transient,
            core,
            mean_bits: all_bits as f64 / bits.len() as f64,
            most_bits: bits.into_iter().max().unwrap_or(0) as f64,
        }
    }

    /// Feeding D's L + 1 coefficients into the start multiplies every node's series by D. For a right D
    /// the values stay as small as the answer, and the flow usually dies out, which ends the proof.
    fn prove<T: Exact>(&self, denominator: &[Terms]) -> Result<Verdict, Error> {
        let order = denominator.len() - 1;
        let one = Term::number(BigInt::one());
        let mut flow = Flow::<T>::new(&self.walks.graph);
        let mut numerator = Vec::new();
        let mut numerator_words = 0;
        for length in 0..self.transient + order + self.core {
            match denominator.get(length) {
                Some(coefficient) if coefficient.is_nothing() => {}
                Some(coefficient) => {
                    flow.source().add_product(&T::from_terms(coefficient.clone()), &one)
                }
                None if flow.is_zero() => break,
                None => {}
            }
            let term = flow.sum_at_ends(&self.walks.graph);
            if length < self.transient + order {
                numerator_words += term.words();
                numerator.push(term.into_terms());
            } else if !term.is_nothing() {
                return Ok(Verdict::Refuted(length));
            }
            let load = flow.load(self.walks);
            self.meter.hold(load.bytes() + WORD_BYTES * numerator_words as f64)?;
            self.meter.spend(load.cost())?;
            flow.step_exactly(self.walks);
        }
        Ok(Verdict::Numerator(numerator))
    }
}
