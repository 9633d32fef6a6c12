//! The series of weighted walks: its denominator is guessed, and then proved.
//!
//! The proof, and the reason that the quotient is in lowest terms, are those of
//! [plain walks](crate::walks::solve). The guess differs. The denominator's coefficients are
//! polynomials in the variables, so they are found on a grid of points modulo primes, interpolated,
//! and lifted to the integers. A wrong guess only costs time.

use num_traits::Zero;

use super::points::{EDGE_COST, Point, arbitrary_point};
use super::whole::Whole;
use crate::algebra::field::{Field, large_primes};
use crate::algebra::interpolation::{DegreeProbe, interpolate};
use crate::algebra::lift::Lift;
use crate::algebra::residues::Residues;
use crate::algebra::sparse::{Powers, Term, Terms};
use crate::budget::Meter;
use crate::walks::flow::Flow;
use crate::walks::peel::{Peeled, peel};
use crate::walks::solve::{FIRST_TERMS, SPARE_TERMS};
use crate::walks::weight::Amount;
use crate::walks::{Walks, parity};
use crate::{Error, Monomial};

/// The bits that each prime adds to a lift.
const PRIME_BITS: f64 = 60.0;
/// A degree that passes this is taken to be a fair share of its bound, for the estimate of the work.
const SMALL_DEGREE: usize = 8;
const FAIR_SHARE: usize = 4;

/// The number of points along each variable.
type Grid = [usize; Monomial::MAX_VARIABLES];

struct Search<'a> {
    whole: &'a Whole,
    meter: Meter,
    transient: usize,
    core: usize,
    edges: usize,
    /// The bits of the sum of the weights that leave a node: their mean, and their greatest.
    mean_bits: f64,
    most_bits: f64,
}

/// The numerator and the denominator, by the powers of x.
pub(super) fn solve(whole: &Whole) -> Result<[Vec<Terms>; 2], Error> {
    let search = Search::new(whole);
    let mut primes = large_primes();
    let mut terms = FIRST_TERMS;
    loop {
        terms = terms.min(2 * search.core);
        if let Some((denominator, order)) = search.guess(terms, &mut primes)?
            && let Some(numerator) = search.prove(&denominator, order)?
        {
            return Ok([numerator, denominator].map(without_top_zeros));
        }
        if terms == FIRST_TERMS {
            search.refuse_if_hopeless()?;
        }
        terms *= 2;
    }
}

fn without_top_zeros(mut by_length: Vec<Terms>) -> Vec<Terms> {
    by_length
        .truncate(by_length.iter().rposition(|terms| !terms.is_nothing()).map_or(0, |top| top + 1));
    by_length
}

impl<'a> Search<'a> {
    fn new(whole: &'a Whole) -> Self {
        let Peeled { transient, core } = peel(&whole.graph);
        let sizes: Vec<_> =
            whole.weights.iter().map(|weight| weight.coefficient.magnitude()).collect();
        let bits: Vec<f64> = (whole.graph.leaving.iter())
            .map(|edges| edges.iter().map(|edge| sizes[edge.weight]).sum::<num_bigint::BigUint>())
            .map(|sum| sum.bits().saturating_sub(1) as f64)
            .collect();
        Self {
            whole,
            meter: whole.limits.meter(),
            transient,
            core,
            edges: whole.graph.bundles().count(),
            mean_bits: bits.iter().sum::<f64>() / bits.len() as f64,
            most_bits: bits.iter().copied().fold(0.0, f64::max) + 1.0,
        }
    }

    /// Fails now if a recurrence of this order on so many points must pass a limit.
    fn afford(&self, order: usize, points: f64) -> Result<(), Error> {
        // On random graphs the coefficients have about half the bits that the weights allow.
        let primes = 1.0 + order as f64 * self.mean_bits / 2.0 / PRIME_BITS;
        let order = order as f64;
        let point = 2.0 * order * self.edges as f64 * EDGE_COST + 4.0 * order * order;
        // The proof costs about as much as the guess.
        self.meter.foresee(2.0 * primes * points * point)?;
        self.meter.hold(points * order * (40.0 + 8.0 * primes))
    }

    /// The recurrence is seldom shorter with weights than without, and that one's order has a quick bound.
    fn refuse_if_hopeless(&self) -> Result<(), Error> {
        let graph = &self.whole.graph;
        // A variable at more nodes than lie outside the core needs two points at least.
        let is_in_core =
            |&variable: &usize| self.degree_bound(variable) > graph.nodes() - self.core;
        let points = f64::from(1 << (0..self.whole.variables.len()).filter(is_in_core).count());
        if self.afford(self.core, points).is_ok() {
            return Ok(());
        }
        let mut plain = Walks::new(graph.nodes(), graph.start);
        graph.bundles().for_each(|(source, edge)| plain.add_edges(source, edge.target, 1));
        graph.ends.iter().for_each(|&end| plain.add_end(end as usize));
        parity::find_order(&plain, |order| {
            self.afford(order.saturating_sub(self.transient), points)
        })
    }

    /// A denominator with its order, or `None` if the terms are too few or a point was unlucky.
    fn guess(
        &self,
        terms: usize,
        primes: &mut impl Iterator<Item = Field>,
    ) -> Result<Option<(Vec<Terms>, usize)>, Error> {
        let mut next_prime = || primes.next().expect("the work limit comes before the last prime");
        let field = next_prime();
        let point = arbitrary_point(field);
        let (_, order) =
            self.whole.recurrence_at(field, point, self.transient, terms, &self.meter)?;
        if terms < 2 * self.core && 2 * order + SPARE_TERMS > terms {
            return Ok(None);
        }
        let Some(grid) = self.grid(field, order)? else { return Ok(None) };
        let mut lift = Lift::new((order + 1) * grid.iter().product::<usize>());
        while !lift.is_settled() {
            // Past any true denominator's size, these terms fit a recurrence with fractions.
            if lift.bits() as f64 > order as f64 * (self.most_bits + 1.0) + 2.0 * PRIME_BITS {
                return Ok(None);
            }
            let field = next_prime();
            let Some(residues) = self.on_grid(field, grid, order)? else { return Ok(None) };
            lift.push(field, &residues, &self.meter)?;
        }
        let mut denominator = vec![Terms::default(); order + 1];
        for (at, coefficient) in lift.values.into_iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            let powers = place_in(grid, at / (order + 1));
            denominator[at % (order + 1)].0.push(Term { powers, coefficient });
        }
        Ok(Some((denominator, order)))
    }

    /// All `order` + 1 coefficients at a point, unless the order differs there.
    fn at(&self, field: Field, point: Point, order: usize) -> Result<Option<Residues>, Error> {
        let (mut connection, found) =
            self.whole.recurrence_at(field, point, self.transient, 2 * order, &self.meter)?;
        connection.resize(order + 1, 0);
        Ok((found == order).then_some(connection))
    }

    /// Finds the degrees along lines through one point. The variables take turns, so that a grid that
    /// is too large shows itself early.
    fn grid(&self, field: Field, order: usize) -> Result<Option<Grid>, Error> {
        let origin = arbitrary_point(field);
        let mixer = field.mul(origin[0], origin[1]);
        let bounds: Vec<usize> =
            (0..self.whole.variables.len()).map(|at| self.degree_bound(at)).collect();
        let mut probes: Vec<DegreeProbe> = bounds.iter().map(|_| DegreeProbe::default()).collect();
        loop {
            let likely = |(probe, bound): (&DegreeProbe, &usize)| match probe.needed() {
                few if few <= SMALL_DEGREE || probe.is_done() => few as f64,
                many => many.max(*bound.min(&order) / FAIR_SHARE) as f64,
            };
            self.afford(order, probes.iter().zip(&bounds).map(likely).product())?;
            let open = (0..probes.len()).filter(|&at| !probes[at].is_done());
            let Some(variable) = open.min_by_key(|&at| probes[at].points()) else {
                return Ok(Some(std::array::from_fn(|at| {
                    probes.get(at).map_or(1, DegreeProbe::needed)
                })));
            };
            let probe = &mut probes[variable];
            let mut point = origin;
            point[variable] = field.add(point[variable], probe.points() as u64);
            let is_possible = probe.needed() <= bounds[variable] + 1;
            let Some(connection) = self.at(field, point, order)?.filter(|_| is_possible) else {
                return Ok(None);
            };
            probe.push(
                field,
                connection.iter().fold(0, |sum, &c| field.add(field.mul(sum, mixer), c)),
            );
        }
    }

    /// A term of the determinant takes one edge from each node at most.
    fn degree_bound(&self, variable: usize) -> usize {
        let power = |edge: &super::Edge| self.whole.weights[edge.weight].powers[variable] as usize;
        self.whole.graph.leaving.iter().filter_map(|edges| edges.iter().map(power).max()).sum()
    }

    /// The coefficients, with the power of x changing fastest and then that of the last variable.
    fn on_grid(&self, field: Field, grid: Grid, order: usize) -> Result<Option<Residues>, Error> {
        let origin = arbitrary_point(field);
        let mut values = Vec::new();
        for number in 0..grid.iter().product() {
            let place = place_in(grid, number);
            let point = std::array::from_fn(|at| field.add(origin[at], place[at]));
            let Some(connection) = self.at(field, point, order)? else { return Ok(None) };
            values.extend(connection);
        }
        let mut block = order + 1;
        for (&first, points) in origin.iter().zip(grid).rev() {
            self.meter.spend(3.0 * values.len() as f64 * points as f64)?;
            values
                .chunks_mut(block * points)
                .for_each(|line| interpolate(field, first, line, block));
            block *= points;
        }
        Ok(Some(values))
    }

    /// The numerator, unless the guess is wrong.
    fn prove(&self, denominator: &[Terms], order: usize) -> Result<Option<Vec<Terms>>, Error> {
        let mut flow = Flow::<Terms, _>::new(&self.whole.graph);
        let mut numerator = Vec::new();
        let mut numerator_words = 0;
        for length in 0..self.transient + order + self.core {
            match denominator.get(length) {
                Some(coefficient) if coefficient.is_nothing() => {}
                Some(coefficient) => flow.source().add(coefficient),
                None if flow.is_zero() => break,
                None => {}
            }
            let term = self.whole.sum_at_ends(&flow);
            if length < self.transient + order {
                numerator_words += term.words();
                numerator.push(term);
            } else if !term.is_nothing() {
                return Ok(None);
            }
            self.whole.step(&mut flow, numerator_words, &self.meter)?;
        }
        Ok(Some(numerator))
    }
}

/// The coordinates of a point by its number, with the last changing fastest.
fn place_in(grid: Grid, mut number: usize) -> Powers {
    let mut place = Powers::default();
    for (coordinate, points) in place.iter_mut().zip(grid).rev() {
        *coordinate = (number % points) as u64;
        number /= points;
    }
    place
}
