//! The denominator at some points, modulo some primes.

use std::collections::HashMap;

use super::Search;
use crate::algebra::berlekamp;
use crate::algebra::field::Field;
use crate::algebra::residues::Residues;
use crate::algebra::sparse::Term;
use crate::budget::CALL_COST;
use crate::walks::amount::LANES;
use crate::walks::flow::Flow;
use crate::walks::graph::UNIT;
use crate::{Error, Monomial};

/// The word operations to send a residue along an edge.
pub(super) const EDGE_COST: f64 = 3.0;

/// A prime, and a residue for each variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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

    /// This point, and those after it along one variable.
    pub(super) fn line(self, variable: usize) -> impl Iterator<Item = Self> {
        (0..).map(move |step| {
            self.moved(std::array::from_fn(|at| if at == variable { step } else { 0 }))
        })
    }

    fn value_of(self, term: &Term) -> u64 {
        let Self { field, values } = self;
        let powers =
            values.into_iter().zip(term.powers).map(|(value, power)| field.pow(value, power));
        powers.fold(field.residue(&term.coefficient), |product, power| field.mul(product, power))
    }
}

impl Search<'_> {
    /// At each point, the given number of totals from the transient on.
    fn totals_at(&self, points: [Point; LANES], terms: usize) -> Result<[Vec<u64>; LANES], Error> {
        let graph = &self.walks.graph;
        let fields = points.map(|point| point.field);
        let prepared = |weight| points.map(|point| point.field.prepare(point.value_of(weight)));
        let weights: Vec<_> = self.walks.weights.iter().map(prepared).collect();
        self.meter.spend(CALL_COST * (LANES * weights.len() + graph.nodes()) as f64)?;
        let add = |sum: &mut [u64; LANES], value: [u64; LANES]| {
            (0..LANES).for_each(|lane| sum[lane] = fields[lane].add(sum[lane], value[lane]));
        };

        let mut sequences = [(); LANES].map(|()| Vec::with_capacity(terms));
        let mut flow = Flow::new(graph);
        *flow.source() = [1; LANES];
        for length in 0..self.transient + terms {
            if length >= self.transient {
                let mut total = [0; LANES];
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
            self.meter.spend(CALL_COST + EDGE_COST * (LANES * followed) as f64)?;
        }
        Ok(sequences)
    }
}

/// Finds the denominator at one point after another, four points to a pass. No point is worked out twice.
pub(super) struct Evaluator<'a> {
    search: &'a Search<'a>,
    /// What the first point showed: the order, and the powers of x that occur.
    pub(super) order: usize,
    pub(super) support: Vec<usize>,
    /// The work for the denominator at one point.
    pub(super) point_cost: f64,
    /// The totals at points that shared a pass with an earlier one.
    waiting: HashMap<Point, Vec<u64>>,
    kept: HashMap<Point, Residues>,
}

impl<'a> Evaluator<'a> {
    /// Starts with the given number of terms at the first of the points. The others will be asked for next.
    pub(super) fn new(
        search: &'a Search,
        points: impl Iterator<Item = Point>,
        terms: usize,
    ) -> Result<Self, Error> {
        let points = first_lanes(points);
        let at_start = search.meter.spent();
        let totals = search.totals_at(points, terms)?;
        let after_pass = search.meter.spent();
        let (connection, order) = berlekamp::shortest(points[0].field, &totals[0], &search.meter)?;
        let cost = (after_pass - at_start) / LANES as f64 + (search.meter.spent() - after_pass);

        let support: Vec<usize> = (0..connection.len()).filter(|&at| connection[at] != 0).collect();
        let first = support.iter().map(|&at| connection[at]).collect();
        Ok(Self {
            search,
            order,
            support,
            // Later points need only twice as many terms as the order.
            point_cost: cost * (2 * order) as f64 / terms as f64,
            waiting: points.into_iter().zip(totals).skip(1).collect(),
            kept: [(points[0], first)].into(),
        })
    }

    /// The coefficients at the first of some endless points, for the powers of x that occur. `None` if the
    /// recurrence has another order there. The later points will be asked for next.
    pub(super) fn take(
        &mut self,
        mut points: impl Iterator<Item = Point>,
    ) -> Result<Option<Residues>, Error> {
        let point = points.next().expect("the points have no end");
        if let Some(coefficients) = self.kept.remove(&point) {
            return Ok(Some(coefficients));
        }
        if !self.waiting.contains_key(&point) {
            let is_new =
                |point: &Point| !self.kept.contains_key(point) && !self.waiting.contains_key(point);
            let lanes = first_lanes([point].into_iter().chain(points.filter(is_new)));
            self.waiting
                .extend(lanes.into_iter().zip(self.search.totals_at(lanes, 2 * self.order)?));
        }
        let totals = self.waiting.remove(&point).expect("its pass has been made");
        let (mut connection, order) = berlekamp::shortest(
            point.field,
            &totals[..totals.len().min(2 * self.order)],
            &self.search.meter,
        )?;
        connection.resize(self.order + 1, 0);
        Ok((order == self.order).then(|| self.support.iter().map(|&at| connection[at]).collect()))
    }

    /// Keeps coefficients that will be asked for again.
    pub(super) fn keep(&mut self, point: Point, coefficients: Residues) {
        self.kept.insert(point, coefficients);
    }
}

fn first_lanes(mut points: impl Iterator<Item = Point>) -> [Point; LANES] {
    [(); LANES].map(|()| points.next().expect("the points have no end"))
}
