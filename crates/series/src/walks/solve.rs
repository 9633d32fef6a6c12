//! The series of the walks: its denominator is guessed modulo primes, and then proved.
//!
//! Peel off the nodes that no cycle leads to, and those that lead to none. If t rounds do that and
//! c nodes are left, then the counts from length t on obey a recurrence of order at most c. Let D be
//! a guess of order L. The series times D also obeys that recurrence from term t + L on, so if c of
//! those terms are 0 then all are, and the terms before them are the numerator. No recurrence over
//! the integers is shorter than one modulo a prime, so the quotient is in lowest terms.
//!
//! With marks, D's coefficients are polynomials in u. The guess sets u to 2^(32·slot), so that they
//! can be read off as digits. The slot is doubled whenever the proof shows it too narrow.

use super::flow::{Flow, bundle_cost};
use super::graph::Bundle;
use super::peel::{Peeled, peel};
use super::weight::Weight;
use super::{Walks, parity};
use crate::algebra::berlekamp;
use crate::algebra::field::{Field, large_primes};
use crate::algebra::lift::Lift;
use crate::budget::{CALL_COST, EMPTY_INTEGER_WORDS, Meter};
use crate::{Error, Polynomial};

/// Primes that share one pass over the graph. Four residues fill an AVX2 register.
const LANES: usize = 4;
type Lanes = [u64; LANES];
/// The word operations to send the residues along one bundle: three for each lane.
const LANES_COST: f64 = 3.0 * LANES as f64;
/// The terms of the first guess, which suffice for most languages that people write.
pub(super) const FIRST_TERMS: usize = 64;
/// A guess from fewer than 2c terms is tried once it has predicted this many.
pub(super) const SPARE_TERMS: usize = 16;

struct Search<'a> {
    walks: &'a Walks,
    meter: Meter,
    /// t and c.
    transient: usize,
    core: usize,
}

/// A likely denominator, with u at its value.
struct Guess {
    values: Polynomial,
    order: usize,
}

enum Verdict<W> {
    Numerator(Polynomial<W>),
    /// The first length at which the recurrence fails.
    Refuted(usize),
}

/// The numerator and the denominator.
pub(super) fn solve<W: Weight>(walks: &Walks) -> Result<[Polynomial<W>; 2], Error> {
    let Peeled { transient, core } = peel(&walks.graph);
    let search = Search { walks, meter: walks.limits.meter(), transient, core };
    search.refuse_if_hopeless()?;
    let mut terms = FIRST_TERMS;
    let mut slot = 1;
    loop {
        terms = terms.min(2 * core);
        let Some(guess) = search.guess(terms, slot, W::MARKS)? else {
            terms *= 2;
            continue;
        };
        let denominator = guess.values.map(|value| W::from_value(value, slot));
        match search.prove(&denominator, guess.order)? {
            Verdict::Numerator(numerator) => return Ok([numerator, denominator]),
            // It fits all the terms that it was made from, so those were too few.
            Verdict::Refuted(length) if length >= transient + terms => {
                terms = 2 * (length - transient + 1) + SPARE_TERMS;
            }
            Verdict::Refuted(_) => slot *= 2,
        }
    }
}

impl Search<'_> {
    /// Fails early if the recurrence is so long that finding it must pass the limit. The size of the
    /// graph does not tell, since a large one often has a short recurrence.
    fn refuse_if_hopeless(&self) -> Result<(), Error> {
        let bundles = self.walks.graph.bundles().count() as f64;
        let afford = |order: usize| {
            let needed = (2 * order + SPARE_TERMS).next_power_of_two().min(2 * self.core);
            // The terms double, so the guesses before the last take about as many again.
            let terms = needed + needed.next_power_of_two().saturating_sub(FIRST_TERMS);
            let guessing = terms as f64 * LANES_COST;
            let proving = order as f64 * bundle_cost(EMPTY_INTEGER_WORDS as f64);
            self.meter.foresee(bundles * (guessing + proving))
        };
        if self.core < FIRST_TERMS || afford(self.core).is_ok() {
            return Ok(());
        }
        // The parities' order includes the transient. A short one is left to the search, which
        // may follow few of the bundles.
        parity::find_order(self.walks, |order| match order.saturating_sub(self.transient) {
            order @ FIRST_TERMS.. => afford(order),
            _ => Ok(()),
        })
    }

    /// `None` if the terms are too few. A wider slot also asks for more primes.
    fn guess(&self, terms: usize, slot: usize, marks: bool) -> Result<Option<Guess>, Error> {
        if self.core == 0 {
            return Ok(Some(Guess { values: Polynomial::one(), order: 0 }));
        }
        let terms_suffice = terms == 2 * self.core;
        let u_bits = if marks { 32 * slot as u64 } else { 0 };
        // No root is larger than the most edges from a node, so each adds at most this many bits.
        let root_bits = u64::from(self.walks.most_edges().max(1).ilog2()) + 2 + u_bits;
        let least_bits = 64 * slot as u64;
        let mut primes = large_primes();
        let mut lift = Lift::new(1);
        loop {
            let fields = [(); LANES]
                .map(|()| primes.next().expect("the work limit comes before the last prime"));
            let sequences = self.residues(fields, u_bits, terms)?;
            for (field, sequence) in fields.into_iter().zip(sequences) {
                let (connection, order) = berlekamp::shortest(field, &sequence, &self.meter)?;
                if !terms_suffice && 2 * order + SPARE_TERMS > terms {
                    return Ok(None);
                }
                // An unlucky prime can only make the recurrence shorter.
                if order >= lift.values.len() {
                    lift = Lift::new(order + 1);
                }
                if order + 1 == lift.values.len() {
                    lift.push(field, &connection, &self.meter)?;
                }
            }
            let order = lift.values.len() - 1;
            if lift.is_settled() && lift.bits() > least_bits {
                return Ok(Some(Guess { values: Polynomial::trimmed(lift.values), order }));
            }
            // A prime past any true denominator's size: these terms fit a recurrence with fractions.
            if !terms_suffice && lift.bits() > order as u64 * root_bits + least_bits + 64 {
                return Ok(None);
            }
        }
    }

    /// The counts from the transient on, with u = 2^`u_bits`.
    fn residues(
        &self,
        fields: [Field; LANES],
        u_bits: u64,
        terms: usize,
    ) -> Result<[Vec<u64>; LANES], Error> {
        let u = fields.map(|field| field.pow(2, u_bits));
        let add = |sum: &mut Lanes, value: Lanes| {
            (0..LANES).for_each(|lane| sum[lane] = fields[lane].add(sum[lane], value[lane]));
        };
        let add_along = |sum: &mut Lanes, &value: &Lanes, bundle: &Bundle| {
            let weighted = |lane: usize| {
                let weight =
                    fields[lane].mul(u[lane], bundle.marked.into()) + u64::from(bundle.plain);
                fields[lane].mul(value[lane], weight)
            };
            let weighs_one = bundle.edges() == 1 && (bundle.plain == 1 || u_bits == 0);
            add(sum, if weighs_one { value } else { std::array::from_fn(weighted) });
        };

        let mut sequences = [(); LANES].map(|()| Vec::with_capacity(terms));
        let mut flow = Flow::new(&self.walks.graph);
        *flow.source() = [1; LANES];
        for length in 0..self.transient + terms {
            if length >= self.transient {
                let mut count = [0; LANES];
                flow.at_ends(&self.walks.graph).for_each(|&value| add(&mut count, value));
                sequences.iter_mut().zip(count).for_each(|(sequence, count)| sequence.push(count));
            }
            let followed = flow.step(&self.walks.graph, add_along);
            self.meter.spend(CALL_COST + LANES_COST * followed as f64)?;
        }
        Ok(sequences)
    }

    /// Feeding D's coefficients into the start multiplies every node's series by D. For a right D
    /// the values stay as small as the answer, and the flow usually dies out, which ends the proof.
    fn prove<W: Weight>(
        &self,
        denominator: &Polynomial<W>,
        order: usize,
    ) -> Result<Verdict<W>, Error> {
        let mut flow = Flow::<W>::new(&self.walks.graph);
        let mut numerator = Vec::new();
        let mut numerator_words = 0;
        for length in 0..self.transient + order + self.core {
            match denominator.0.get(length) {
                Some(coefficient) if coefficient.is_zero() => {}
                Some(coefficient) => *flow.source() += coefficient,
                None if flow.is_zero() => break,
                None => {}
            }
            let term = flow.sum_at_ends(&self.walks.graph);
            if length < self.transient + order {
                numerator_words += term.words();
                numerator.push(term);
            } else if !term.is_zero() {
                return Ok(Verdict::Refuted(length));
            }
            flow.metered_step(&self.walks.graph, numerator_words, &self.meter)?;
        }
        Ok(Verdict::Numerator(Polynomial::trimmed(numerator)))
    }
}
