//! The denominator at some points, modulo some primes.

use super::Search;
use crate::algebra::berlekamp;
use crate::algebra::field::Field;
use crate::algebra::residues::Residues;
use crate::algebra::sparse::Term;
use crate::budget::CALL_COST;
use crate::walks::flow::Flow;
use crate::walks::graph::UNIT;
use crate::{Error, Monomial};

/// Points that share one pass over the graph. Four residues fill an AVX2 register.
pub(super) const LANES: usize = 4;
/// The word operations to send a residue along an edge.
pub(super) const EDGE_COST: f64 = 3.0;

/// A prime, and a residue for each variable.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) field: Field,
    pub(super) values: [u64; Monomial::MAX_VARIABLES],
}

impl Point {
    /// One that has nothing to do with any graph, and differs with the prime.
    pub(super) fn arbitrary(field: Field) -> Self {
        let mut random = fastrand::Rng::with_seed(field.0);
        Self { field, values: std::array::from_fn(|_| random.u64(..field.0)) }
    }

    #[must_use]
    pub(super) fn moved(self, steps: [u64; Monomial::MAX_VARIABLES]) -> Self {
        Self {
            values: std::array::from_fn(|at| self.field.add(self.values[at], steps[at])),
            ..self
        }
    }

    fn value_of(self, term: &Term) -> u64 {
        let Self { field, values } = self;
        let powers =
            values.into_iter().zip(term.powers).map(|(value, power)| field.pow(value, power));
        powers.fold(field.residue(&term.coefficient), |product, power| field.mul(product, power))
    }
}

impl Search<'_> {
    /// At each point, so many totals from the transient on.
    pub(super) fn totals_at<const N: usize>(
        &self,
        points: [Point; N],
        terms: usize,
    ) -> Result<[Vec<u64>; N], Error>
    where
        [u64; N]: Default,
    {
        let graph = &self.walks.graph;
        let fields = points.map(|point| point.field);
        let prepared = |weight| points.map(|point| point.field.prepare(point.value_of(weight)));
        let weights: Vec<_> = self.walks.weights.iter().map(prepared).collect();
        self.meter.spend(CALL_COST * (N * weights.len() + graph.nodes()) as f64)?;
        let add = |sum: &mut [u64; N], value: [u64; N]| {
            (0..N).for_each(|lane| sum[lane] = fields[lane].add(sum[lane], value[lane]));
        };

        let mut sequences = [(); N].map(|()| Vec::with_capacity(terms));
        let mut flow = Flow::new(graph);
        *flow.source() = [1; N];
        for length in 0..self.transient + terms {
            if length >= self.transient {
                let mut total = [0; N];
                flow.at_ends(graph).for_each(|&value| add(&mut total, value));
                sequences.iter_mut().zip(total).for_each(|(sequence, total)| sequence.push(total));
            }
            let followed = flow.step(graph, |sum, &value, edge| match edge.weight() {
                UNIT => add(sum, value),
                weight => {
                    let product =
                        |lane: usize| fields[lane].mul_prepared(weights[weight][lane], value[lane]);
                    add(sum, std::array::from_fn(product));
                }
            });
            self.meter.spend(CALL_COST + EDGE_COST * (N * followed) as f64)?;
        }
        Ok(sequences)
    }

    /// At each of endless points, the `order` + 1 coefficients of the denominator, or `None` if the
    /// recurrence has another order there.
    pub(super) fn denominators_at(
        &self,
        mut points: impl Iterator<Item = Point>,
        order: usize,
    ) -> impl FnMut() -> Result<(Point, Option<Residues>), Error> {
        let mut ready = Vec::new();
        move || {
            if ready.is_empty() {
                let lanes = [(); LANES].map(|()| points.next().expect("the limits end the points"));
                ready.extend(lanes.into_iter().zip(self.totals_at(lanes, 2 * order)?).rev());
            }
            let (point, totals) = ready.pop().expect("the lanes have just been filled");
            let (mut connection, found) = berlekamp::shortest(point.field, &totals, &self.meter)?;
            connection.resize(order + 1, 0);
            Ok((point, (found == order).then_some(connection)))
        }
    }
}
