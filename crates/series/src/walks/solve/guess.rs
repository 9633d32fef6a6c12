//! A likely denominator. A wrong guess only costs time.
//!
//! One arbitrary point modulo one prime shows the order, and which powers of x occur. Their coefficients
//! are polynomials in the variables, so they are found on a grid of points, interpolated, and lifted
//! from more and more primes to the integers. Without variables the grid is a single point.

use num_traits::Zero;

use super::points::{EDGE_COST, Evaluator, Point};
use super::{SPARE_TERMS, Search, parity};
use crate::algebra::field::Field;
use crate::algebra::interpolation::{DegreeProbe, interpolate};
use crate::algebra::lift::Lift;
use crate::algebra::residues::Residues;
use crate::algebra::sparse::{Powers, Term, Terms};
use crate::budget::integer_bytes;
use crate::walks::amount::LANES;
use crate::walks::graph::Edge;
use crate::{Error, Monomial};

/// The bits that each prime adds to a lift.
const PRIME_BITS: f64 = 60.0;
/// On random graphs the coefficients have about this share of the bits that the weights allow.
const LIKELY_SHARE_OF_BITS: f64 = 0.3;
/// A degree that passes this is taken to be a fair share of its bound, for the estimate of the work.
const SMALL_DEGREE: usize = 8;
const FAIR_SHARE: usize = 4;
/// The word operations to interpolate, for each value and each point of its line.
const INTERPOLATION_COST: f64 = 3.0;

/// The number of points along each variable.
type Grid = [usize; Monomial::MAX_VARIABLES];

impl Search<'_> {
    /// The coefficients of a denominator up to its order. `None` if the terms are too few, or a point
    /// was unlucky.
    pub(super) fn guess(
        &self,
        terms: usize,
        primes: &mut (impl Iterator<Item = Field> + Clone),
    ) -> Result<Option<Vec<Terms>>, Error> {
        if self.core == 0 {
            return Ok(Some(vec![Terms::number(1.into())]));
        }
        let origins = primes.clone().map(Point::arbitrary);
        let origin = origins.clone().next().expect("the limits end the primes");
        let mut evaluator = match self.walks.variables {
            0 => Evaluator::new(self, origins, terms),
            _ => Evaluator::new(self, origin.line(0), terms),
        }?;
        if terms < 2 * self.core && 2 * evaluator.order + SPARE_TERMS > terms {
            // The true order is at least this one.
            return self.afford(&evaluator, 1.0).map(|()| None);
        }
        let Some(grid) = self.grid(origin, &mut evaluator)? else {
            primes.next();
            return Ok(None);
        };
        let Some(lift) = self.lift(grid, &mut evaluator, primes)? else { return Ok(None) };

        let mut denominator = vec![Terms::default(); evaluator.order + 1];
        let mut coefficients = lift.values.into_iter();
        for powers in places(grid) {
            for (&length, coefficient) in evaluator.support.iter().zip(&mut coefficients) {
                denominator[length]
                    .0
                    .extend((!coefficient.is_zero()).then_some(Term { powers, coefficient }));
            }
        }
        Ok(Some(denominator))
    }

    /// Finds the degrees along lines through one point. The variables take turns, so that a grid that
    /// is too large shows itself early.
    fn grid(&self, origin: Point, evaluator: &mut Evaluator) -> Result<Option<Grid>, Error> {
        let field = origin.field;
        // An arbitrary combination of the coefficients has the greatest of their degrees.
        let mixer = field.mul(origin.values[0], origin.values[1]);
        let bounds: Vec<usize> =
            (0..self.walks.variables).map(|at| self.degree_bound(at)).collect();
        let mut probes: Vec<DegreeProbe> = bounds.iter().map(|_| DegreeProbe::default()).collect();
        loop {
            let likely = |(probe, bound): (&DegreeProbe, &usize)| match probe.needed() {
                few if few <= SMALL_DEGREE || probe.is_done() => few as f64,
                many => many.max(*bound.min(&evaluator.order) / FAIR_SHARE) as f64,
            };
            self.afford(evaluator, probes.iter().zip(&bounds).map(likely).product())?;
            let open = (0..probes.len()).filter(|&at| !probes[at].is_done());
            let Some(variable) = open.min_by_key(|&at| probes[at].points()) else {
                return Ok(Some(std::array::from_fn(|at| {
                    probes.get(at).map_or(1, DegreeProbe::needed)
                })));
            };
            let probe = &mut probes[variable];
            let is_possible = probe.needed() <= bounds[variable].saturating_add(1);
            let mut line = origin.line(variable).skip(probe.points()).peekable();
            let point = *line.peek().expect("a line has no end");
            let Some(coefficients) = evaluator.take(line)?.filter(|_| is_possible) else {
                return Ok(None);
            };
            probe.push(
                field,
                coefficients.iter().fold(0, |sum, &c| field.add(field.mul(sum, mixer), c)),
            );
            evaluator.keep(point, coefficients);
        }
    }

    /// The coefficients, with the power of x changing fastest and then that of the last variable.
    fn lift(
        &self,
        grid: Grid,
        evaluator: &mut Evaluator,
        primes: &mut (impl Iterator<Item = Field> + Clone),
    ) -> Result<Option<Lift>, Error> {
        let on_grid = |field| places(grid).map(move |place| Point::arbitrary(field).moved(place));
        let mut lift = Lift::new(evaluator.support.len() * grid.iter().product::<usize>());
        // Past any true denominator's size, these terms fit a recurrence with fractions.
        let most_bits = evaluator.order as f64 * (self.most_bits + 1.0) + 2.0 * PRIME_BITS;
        while lift.bits() as f64 <= most_bits {
            let field = primes.next().expect("the limits end the primes");
            let mut values = Vec::with_capacity(lift.values.len());
            let mut points = on_grid(field);
            while values.len() < lift.values.len() {
                let upcoming = points.clone().chain(primes.clone().flat_map(on_grid));
                let Some(coefficients) = evaluator.take(upcoming)? else { return Ok(None) };
                values.extend(coefficients);
                points.next();
            }
            self.interpolate(Point::arbitrary(field), grid, &mut values)?;
            lift.push(field, &values, &self.meter)?;
            if lift.is_settled() {
                return Ok(Some(lift));
            }
        }
        Ok(None)
    }

    /// Turns the values on a grid into coefficients, one variable at a time.
    fn interpolate(&self, origin: Point, grid: Grid, values: &mut Residues) -> Result<(), Error> {
        let mut block = values.len() / grid.iter().product::<usize>();
        for (first, points) in origin.values.into_iter().zip(grid).rev() {
            self.meter.spend(INTERPOLATION_COST * values.len() as f64 * points as f64)?;
            for line in values.chunks_mut(block * points) {
                interpolate(origin.field, first, line, block);
            }
            block *= points;
        }
        Ok(())
    }

    /// A term of the determinant takes one edge from each node at most.
    fn degree_bound(&self, variable: usize) -> usize {
        let power = |edge: &Edge| self.walks.weights[edge.weight()].powers[variable] as usize;
        let most =
            self.walks.graph.leaving.iter().filter_map(|edges| edges.iter().map(power).max());
        most.fold(0, usize::saturating_add)
    }

    fn likely_bits(&self, order: usize) -> f64 {
        PRIME_BITS + order as f64 * self.mean_bits * LIKELY_SHARE_OF_BITS
    }

    /// Fails now if a grid of the given number of points is expected to exceed a limit.
    fn afford(&self, evaluator: &Evaluator, points: f64) -> Result<(), Error> {
        let bits = self.likely_bits(evaluator.order);
        self.meter.check_estimate(bits / PRIME_BITS * points * evaluator.point_cost)?;
        self.meter.hold(points * evaluator.support.len() as f64 * integer_bytes(bits))
    }

    /// Fails early if the recurrence is so long that finding it is expected to exceed the limit. The size
    /// of the graph does not tell, since a large one often has a short recurrence.
    pub(super) fn refuse_if_hopeless(&self) -> Result<(), Error> {
        let outside_the_core = self.walks.graph.nodes() - self.core;
        // A variable at more nodes than those needs two points at least.
        let in_the_core =
            (0..self.walks.variables).filter(|&at| self.degree_bound(at) > outside_the_core);
        let points = f64::from(1 << in_the_core.count());
        let afford = |order: usize| {
            let runs = (points * self.likely_bits(order) / PRIME_BITS).max(LANES as f64);
            self.meter
                .check_estimate(runs * (2 * order) as f64 * self.walks.edges as f64 * EDGE_COST)
        };
        if afford(self.core).is_ok() {
            return Ok(());
        }
        // The parities' order includes the transient.
        parity::find_order(self.walks, |order| afford(order.saturating_sub(self.transient)))
    }
}

/// The coordinates of a grid's points, with the last changing fastest.
fn places(grid: Grid) -> impl Iterator<Item = Powers> + Clone {
    (0..grid.iter().product()).map(move |mut number: usize| {
        let mut place = Powers::default();
        for (coordinate, points) in place.iter_mut().zip(grid).rev() {
            *coordinate = (number % points) as u64;
            number /= points;
        }
        place
    })
}
