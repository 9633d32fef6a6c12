//! The series of the walks: its denominator is guessed modulo primes, and then proved.
//!
//! Peel off the nodes that no cycle leads to, and those that lead to none. If t rounds do that and
//! c nodes are left, then the counts from length t on obey a recurrence of order at most c. Let D be
//! a guess of order L. The series times D also obeys that recurrence from term t + L on, so if c of
//! those terms are 0 then all are, and the terms before them are the numerator. No recurrence over
//! the integers is shorter than one modulo a prime, so the quotient is in lowest terms.

use super::flow::Flow;
use super::weight::Weight;
use super::{Walks, berlekamp};
use crate::field::{Field, large_primes};
use crate::lift::Lift;
use crate::limits::Meter;
use crate::{Error, Polynomial};

/// Primes that share one pass over the graph.
const LANES: usize = 4;
/// A guess from fewer than 2c terms is tried once it has predicted this many.
const SPARE_TERMS: usize = 16;

struct Search<'a> {
    walks: &'a Walks,
    meter: Meter,
    /// t and c.
    transient: usize,
    core: usize,
}

/// The numerator and the denominator.
pub(super) fn solve<W: Weight>(walks: &Walks) -> Result<[Polynomial<W>; 2], Error> {
    let (transient, core) = peel(walks);
    let search = Search { walks, meter: walks.limits.meter(), transient, core };
    let (mut terms, mut slot) = (64, 1);
    loop {
        terms = (2 * core).min(terms);
        let Some((values, order)) = search.guess(terms, slot, W::MARKS)? else {
            terms *= 2;
            continue;
        };
        let denominator = values.map(|value| W::from_value(value, slot));
        match search.prove(&denominator, order)? {
            Ok(numerator) => return Ok([numerator, denominator]),
            Err(at) if at >= transient + terms => terms = 2 * (at - transient + 1) + SPARE_TERMS,
            Err(_) => slot *= 2,
        }
    }
}

fn peel(walks: &Walks) -> (usize, usize) {
    let nodes = walks.leaving.len();
    let forward = walks.arcs().map(|(source, arc)| (source, arc.target));
    let (mut left, mut rounds) = (vec![true; nodes], 0);
    for backward in [false, true] {
        let oriented =
            forward.clone().map(|(from, to)| if backward { (to, from) } else { (from, to) });
        let mut arcs: Vec<_> = oriented.filter(|&(from, to)| left[from] && left[to]).collect();
        arcs.sort_unstable();
        let mut entering = vec![0usize; nodes];
        arcs.iter().for_each(|&(_, to)| entering[to] += 1);
        let mut round: Vec<_> =
            (0..nodes).filter(|&node| left[node] && entering[node] == 0).collect();
        while !round.is_empty() {
            rounds += 1;
            for node in std::mem::take(&mut round) {
                left[node] = false;
                for &(_, to) in arcs[arcs.partition_point(|arc| arc.0 < node)..]
                    .iter()
                    .take_while(|arc| arc.0 == node)
                {
                    entering[to] -= 1;
                    round.extend((entering[to] == 0).then_some(to));
                }
            }
        }
    }
    (rounds, left.iter().filter(|&&left| left).count())
}

impl Search<'_> {
    /// A likely denominator and its order, or `None` if the terms are too few. A wider slot also
    /// asks for more primes.
    fn guess(
        &self,
        terms: usize,
        slot: usize,
        marks: bool,
    ) -> Result<Option<(Polynomial, usize)>, Error> {
        if self.core == 0 {
            return Ok(Some((Polynomial::one(), 0)));
        }
        let (mut primes, mut lift) = (large_primes(), Lift::new(1));
        let (enough, u_bits) = (terms == 2 * self.core, if marks { 32 * slot as u64 } else { 0 });
        let most_edges = self
            .walks
            .leaving
            .iter()
            .map(|arcs| arcs.iter().map(|arc| arc.edges()).sum::<u64>())
            .max();
        let root_bits = u64::from(most_edges.unwrap_or(0).max(1).ilog2()) + 2 + u_bits;
        loop {
            let fields = [(); LANES]
                .map(|()| primes.next().expect("the work limit comes before the last prime"));
            let sequences = self.residues(fields, u_bits, terms)?;
            for (field, sequence) in fields.into_iter().zip(sequences) {
                let (connection, order) = berlekamp::shortest(field, &sequence, &self.meter)?;
                if !enough && 2 * order + SPARE_TERMS > terms {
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
            if lift.is_settled() && lift.bits() > 64 * slot as u64 {
                return Ok(Some((Polynomial::trimmed(lift.values), order)));
            }
            // Past any true denominator's size: these terms fit a recurrence with fractions.
            if !enough && lift.bits() > order as u64 * root_bits + 64 * (slot as u64 + 1) {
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
        let points = fields.map(|field| field.pow(2, u_bits));
        let add = |sum: &mut [u64; LANES], value: [u64; LANES]| {
            (0..LANES).for_each(|lane| sum[lane] = fields[lane].add(sum[lane], value[lane]));
        };
        let mut sequences = [(); LANES].map(|()| Vec::with_capacity(terms));
        let mut flow = Flow::new(self.walks);
        *flow.source() = [1; LANES];
        for length in 0..self.transient + terms {
            if length >= self.transient {
                let mut count = [0; LANES];
                flow.at_ends(self.walks).for_each(|&value| add(&mut count, value));
                sequences.iter_mut().zip(count).for_each(|(sequence, count)| sequence.push(count));
            }
            let arcs = flow.step(self.walks, |sum, &value, arc| {
                let weighted = |lane: usize| {
                    let field = fields[lane];
                    field.mul(
                        value[lane],
                        field.mul(points[lane], arc.marked.into()) + u64::from(arc.plain),
                    )
                };
                add(
                    sum,
                    if arc.edges() == 1 && (arc.plain == 1 || u_bits == 0) {
                        value
                    } else {
                        std::array::from_fn(weighted)
                    },
                );
            });
            self.meter.spend(20.0 + 12.0 * arcs as f64)?;
        }
        Ok(sequences)
    }

    /// The numerator, or the first term that refutes the denominator.
    ///
    /// Feeding D's coefficients into the start multiplies every node's series by D. For a right D
    /// the values stay as small as the answer, and the flow usually dies out, which ends the proof.
    fn prove<W: Weight>(
        &self,
        denominator: &Polynomial<W>,
        order: usize,
    ) -> Result<Result<Polynomial<W>, usize>, Error> {
        let (mut flow, mut numerator, mut held) = (Flow::<W>::new(self.walks), Vec::new(), 0);
        for length in 0..self.transient + order + self.core {
            match denominator.0.get(length) {
                Some(coefficient) if coefficient.is_zero() => {}
                Some(coefficient) => *flow.source() += coefficient,
                None if flow.is_zero() => break,
                None => {}
            }
            let mut term = W::zero();
            flow.at_ends(self.walks).for_each(|value| term += value);
            if length < self.transient + order {
                held += term.words();
                numerator.push(term);
            } else if !term.is_zero() {
                return Ok(Err(length));
            }
            self.walks.advance(&mut flow, held, &self.meter)?;
        }
        Ok(Ok(Polynomial::trimmed(numerator)))
    }
}
