//! The weight of the walks of one length after another.

use std::panic::{RefUnwindSafe, UnwindSafe};

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::amount::Exact;
use super::flow::Flow;
use super::periods::without_idle_cycles;
use super::scaled::Scaled;
use crate::algebra::sparse::Terms;
use crate::budget::error::until_error;
use crate::budget::forecast::{Forecast, Load, Steps};
use crate::terms::route::{self, Sequence, Shape, Stepper};
use crate::{Error, Lengths, Limits, Series};

/// A division costs far more than an addition, and this many steps add only a few words.
const STEPS_BETWEEN_REDUCTIONS: u64 = 16;
/// Finding the series of s nodes takes about s²·(this + s/[`NODES_FOR_A_UNIT`]): a pass over the
/// graph for each term, for a number of primes that grows with s.
const SOLVING_COST: f64 = 100.0;
const NODES_FOR_A_UNIT: f64 = 20.0;

#[derive(Clone, Debug)]
pub(super) struct Walker<T> {
    pub(super) walks: Scaled,
    /// The weight of the walks of this length to each node.
    flow: Flow<T>,
    length: u64,
    modulus: Option<BigInt>,
}

impl<T: Exact> Walker<T> {
    /// The modulus must not be 0.
    pub(super) fn new(walks: Scaled, modulus: Option<BigInt>) -> Self {
        let mut flow = Flow::new(&walks.graph);
        *flow.source() = T::from_terms(Terms::number(BigInt::one()));
        Self { walks, flow, length: 0, modulus }
    }
}

impl<T: Exact> Steps for Walker<T> {
    type Term = T;

    fn term(&self) -> T {
        let mut sum = self.flow.sum_at_ends(&self.walks.graph);
        if let Some(modulus) = &self.modulus {
            sum.reduce(modulus);
        }
        sum
    }

    fn advance(&mut self) {
        cancel::checkpoint();
        self.flow.step_exactly(&self.walks);
        self.length += 1;
        if let Some(modulus) = &self.modulus
            && self.length.is_multiple_of(STEPS_BETWEEN_REDUCTIONS)
        {
            self.flow.change_values(|value| value.reduce(modulus));
        }
    }

    fn load(&self) -> Load {
        self.flow.load(&self.walks)
    }

    fn has_died_out(&self) -> bool {
        self.flow.is_zero()
    }
}

/// For a graph without variables.
impl Sequence for Scaled {
    type Steps = Walker<BigInt>;

    fn limits(&self) -> Limits {
        self.limits
    }

    fn shape(&self) -> Shape {
        let peeled = self.peel();
        let nodes = self.graph.nodes() as f64;
        Shape {
            products: self.edges,
            factor_bits: (self.mean_weight_words - 1.0) * f64::from(u64::BITS),
            bits_gained: self.leaving_bits().max().unwrap_or(0) as f64,
            order: peeled.core,
            transient: peeled.transient,
            solving_cost: Some(nodes * nodes * (SOLVING_COST + nodes / NODES_FOR_A_UNIT)),
        }
    }

    fn steps(&self, modulus: Option<BigInt>) -> Walker<BigInt> {
        Walker::new(self.clone(), modulus)
    }

    fn series(&self) -> Result<Series, Error> {
        let [numerator, denominator] = self
            .solve()?
            .map(|by_length| crate::Polynomial::new(by_length.into_iter().map(Terms::into_number)));
        Ok(Series { numerator, denominator, limits: self.limits })
    }

    fn tamer_at(&self, length: &BigUint) -> Result<Option<Self>, Error> {
        let graph = without_idle_cycles(&self.graph, length, &self.limits.meter())?;
        Ok(graph.map(|graph| Self::new(graph.into(), self.weights.clone(), 0, self.limits)))
    }
}

impl Scaled {
    /// The weight of the walks of each length. The iterator ends after its first error.
    pub(super) fn totals(
        self,
        lengths: Lengths,
        modulus: Option<BigUint>,
    ) -> Box<dyn Iterator<Item = Result<Terms, Error>> + Send + Sync + UnwindSafe + RefUnwindSafe>
    {
        if self.variables == 0 {
            return Box::new(
                route::terms(self, lengths, modulus).map(|total| total.map(Terms::number)),
            );
        }
        // A polynomial has a term for each way to use the variables, so no jump would be shorter.
        let mut stepper = None;
        Box::new(until_error(lengths.iter().map(move |length| match &mut stepper {
            Some(stepper) => Stepper::next(stepper),
            None => stepper.insert(self.step_to(&length, modulus.clone())?).next(),
        })))
    }

    fn step_to(
        &self,
        length: &BigUint,
        modulus: Option<BigUint>,
    ) -> Result<Stepper<Walker<Terms>>, Error> {
        if modulus.as_ref().is_some_and(Zero::is_zero) {
            return Err(Error::ZeroModulus);
        }
        let forecast = Forecast::new(self.peel().transient, self.variables, modulus.is_none());
        Stepper::to(
            Walker::new(self.clone(), modulus.map(BigInt::from)),
            length,
            forecast,
            self.limits,
        )
    }
}
