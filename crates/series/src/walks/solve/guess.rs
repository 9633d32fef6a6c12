//! A likely denominator. A wrong guess only costs time.
//!
//! One arbitrary point modulo one prime shows the order, and which powers of x occur. Their coefficients
//! are polynomials in the variables, so they are found on a grid of points, interpolated, and lifted
//! from more and more primes to the integers. Without variables the grid is a single point.

use num_traits::Zero;

use super::points::{EDGE_COST, LANES, Point};
use super::{SPARE_TERMS, Search, parity};
use crate::algebra::berlekamp;
use crate::algebra::field::Field;
use crate::algebra::interpolation::{DegreeProbe, interpolate};
use crate::algebra::lift::Lift;
use crate::algebra::residues::Residues;
use crate::algebra::sparse::{Powers, Term, Terms};
use crate::budget::integer_bytes;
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

/// What the first point shows.
struct Outline {
    order: usize,
    /// The powers of x that occur.
    support: Vec<usize>,
    /// The work for the denominator at one point.
    point_cost: f64,
}

impl Search<'_> {
    /// The coefficients of a denominator up to its order. `None` if the terms are too few, or a point
    /// was unlucky.
    pub(super) fn guess(
        &self,
        terms: usize,
        primes: &mut impl Iterator<Item = Field>,
    ) -> Result<Option<Vec<Terms>>, Error> {
        if self.core == 0 {
            return Ok(Some(vec![Terms::number(1.into())]));
        }
        let origin = Point::arbitrary(primes.next().expect("the limits end the primes"));
        let outline = self.outline(origin, terms)?;
        if terms < 2 * self.core && 2 * outline.order + SPARE_TERMS > terms {
            // The true order is at least this one.
            return self.afford(&outline, 1.0).map(|()| None);
        }
        let Some(grid) = self.grid(origin, &outline)? else { return Ok(None) };
        let Some(lift) = self.lift(grid, &outline, primes)? else { return Ok(None) };

        let mut denominator = vec![Terms::default(); outline.order + 1];
        let mut coefficients = lift.values.into_iter();
        for powers in places(grid) {
            for (&length, coefficient) in outline.support.iter().zip(&mut coefficients) {
                denominator[length]
                    .0
                    .extend((!coefficient.is_zero()).then_some(Term { powers, coefficient }));
            }
        }
        Ok(Some(denominator))
    }

    fn outline(&self, origin: Point, terms: usize) -> Result<Outline, Error> {
        let before = self.meter.spent();
        let [totals] = self.totals_at([origin], terms)?;
        let (connection, order) = berlekamp::shortest(origin.field, &totals, &self.meter)?;
        // Later points need only twice as many terms as the order.
        let share = (2 * order) as f64 / terms as f64;
        Ok(Outline {
            order,
            support: (0..connection.len()).filter(|&at| connection[at] != 0).collect(),
            point_cost: (self.meter.spent() - before) * share,
        })
    }

    /// Finds the degrees along lines through one point. The variables take turns, so that a grid that
    /// is too large shows itself early.
    fn grid(&self, origin: Point, outline: &Outline) -> Result<Option<Grid>, Error> {
        let field = origin.field;
        // An arbitrary combination of the coefficients has the greatest of their degrees.
        let mixer = field.mul(origin.values[0], origin.values[1]);
        let line = |variable: usize| {
            let along = move |step| {
                origin.moved(std::array::from_fn(|at| if at == variable { step } else { 0 }))
            };
            self.denominators_at((0..).map(along), outline.order)
        };
        let mut lines: Vec<_> = (0..self.walks.variables).map(line).collect();
        let bounds: Vec<usize> = (0..lines.len()).map(|at| self.degree_bound(at)).collect();
        let mut probes: Vec<DegreeProbe> = lines.iter().map(|_| DegreeProbe::default()).collect();
        loop {
            let likely = |(probe, bound): (&DegreeProbe, &usize)| match probe.needed() {
                few if few <= SMALL_DEGREE || probe.is_done() => few as f64,
                many => many.max(*bound.min(&outline.order) / FAIR_SHARE) as f64,
            };
            self.afford(outline, probes.iter().zip(&bounds).map(likely).product())?;
            let open = (0..probes.len()).filter(|&at| !probes[at].is_done());
            let Some(variable) = open.min_by_key(|&at| probes[at].points()) else {
                return Ok(Some(std::array::from_fn(|at| {
                    probes.get(at).map_or(1, DegreeProbe::needed)
                })));
            };
            let is_possible = probes[variable].needed() <= bounds[variable] + 1;
            let Some(connection) = lines[variable]()?.1.filter(|_| is_possible) else {
                return Ok(None);
            };
            let mix = |sum, &at: &usize| field.add(field.mul(sum, mixer), connection[at]);
            probes[variable].push(field, outline.support.iter().fold(0, mix));
        }
    }

    /// The coefficients, with the power of x changing fastest and then that of the last variable.
    fn lift(
        &self,
        grid: Grid,
        outline: &Outline,
        primes: &mut impl Iterator<Item = Field>,
    ) -> Result<Option<Lift>, Error> {
        let on_grid = |field| places(grid).map(move |place| Point::arbitrary(field).moved(place));
        let mut next_denominator = self.denominators_at(primes.flat_map(on_grid), outline.order);
        let mut lift = Lift::new(outline.support.len() * grid.iter().product::<usize>());
        // Past any true denominator's size, these terms fit a recurrence with fractions.
        let most_bits = outline.order as f64 * (self.most_bits + 1.0) + 2.0 * PRIME_BITS;
        while lift.bits() as f64 <= most_bits {
            let mut origin = None;
            let mut values = Vec::with_capacity(lift.values.len());
            while values.len() < lift.values.len() {
                let (point, Some(connection)) = next_denominator()? else { return Ok(None) };
                origin.get_or_insert(point);
                values.extend(outline.support.iter().map(|&at| connection[at]));
            }
            let origin = origin.expect("the constant term occurs");
            self.interpolate(origin, grid, &mut values)?;
            lift.push(origin.field, &values, &self.meter)?;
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

    /// Fails now if a grid of so many points is expected to pass a limit.
    fn afford(&self, outline: &Outline, points: f64) -> Result<(), Error> {
        let bits = self.likely_bits(outline.order);
        self.meter.foresee(bits / PRIME_BITS * points * outline.point_cost)?;
        self.meter.hold(points * outline.support.len() as f64 * integer_bytes(bits))
    }

    /// Fails early if the recurrence is so long that finding it is expected to pass the limit. The size
    /// of the graph does not tell, since a large one often has a short recurrence.
    pub(super) fn refuse_if_hopeless(&self) -> Result<(), Error> {
        let outside_the_core = self.walks.graph.nodes() - self.core;
        // A variable at more nodes than those needs two points at least.
        let in_the_core =
            (0..self.walks.variables).filter(|&at| self.degree_bound(at) > outside_the_core);
        let points = f64::from(1 << in_the_core.count());
        let afford = |order: usize| {
            let runs = (points * self.likely_bits(order) / PRIME_BITS).max(LANES as f64);
            self.meter.foresee(runs * (2 * order) as f64 * self.walks.edges as f64 * EDGE_COST)
        };
        if afford(self.core).is_ok() {
            return Ok(());
        }
        // The parities' order includes the transient.
        parity::find_order(self.walks, |order| afford(order.saturating_sub(self.transient)))
    }
}

/// The coordinates of a grid's points, with the last changing fastest.
fn places(grid: Grid) -> impl Iterator<Item = Powers> {
    (0..grid.iter().product()).map(move |mut number: usize| {
        let mut place = Powers::default();
        for (coordinate, points) in place.iter_mut().zip(grid).rev() {
            *coordinate = (number % points) as u64;
            number /= points;
        }
        place
    })
}
