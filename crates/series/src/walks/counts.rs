//! The number of walks of one length after another.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::One;

use super::Walks;
use super::flow::Flow;
use super::peel::peel;
use super::weight::Weight;
use crate::Error;
use crate::budget::forecast::Forecast;

impl Walks {
    /// The number of walks of length 0, 1, 2 and so on, without end.
    ///
    /// Each takes one big addition for every edge that leaves a node reached at that length.
    pub fn counts(self) -> Counts {
        Counts::new(Arc::new(self), None)
    }
}

/// The iterator of [`Walks::counts`]. Only [`Counts::try_next`] heeds the limits.
#[derive(Clone, Debug)]
pub struct Counts {
    walks: Arc<Walks>,
    /// The number of walks to each node, of the length before `next_length`.
    flow: Flow<BigInt>,
    next_length: usize,
    modulus: Option<BigInt>,
    forecast: Forecast,
}

impl Counts {
    /// The modulus must not be 0.
    pub(super) fn new(walks: Arc<Walks>, modulus: Option<BigUint>) -> Self {
        let mut flow = Flow::new(&walks.graph);
        *flow.source() = BigInt::one();
        let modulus = modulus.map(BigInt::from);
        Self { walks, flow, next_length: 0, modulus, forecast: Forecast::default() }
    }

    /// The next count, unless the work of all such calls would pass a limit. The caller means to go
    /// on to `last_length`, and is refused early if that is foreseen to be out of reach.
    pub fn try_next(&mut self, last_length: usize) -> Result<BigUint, Error> {
        self.check_work(last_length)?;
        self.check_memory()?;
        Ok(self.next_count())
    }

    fn check_work(&mut self, last_length: usize) -> Result<(), Error> {
        let mut additions = 0;
        let mut bits = 0;
        for (node, count) in self.flow.iter() {
            // One more for the sum at the ends.
            let sums = 1 + self.walks.graph.leaving[node].len() as u64;
            additions += sums;
            bits += sums * count.bits();
        }
        let mut forecast = self.forecast.clone();
        forecast.record(additions as f64, bits as f64 / 64.0);
        let ahead = forecast.look_ahead(last_length.saturating_sub(self.next_length) as f64);
        let meter = self.walks.limits.meter();
        meter.spend(forecast.work_done())?;
        // Steps through the acyclic part say nothing of later ones.
        if let Some(Err(error)) = ahead.map(|work| meter.foresee(work))
            && self.next_length > peel(&self.walks.graph).transient
        {
            return Err(error);
        }
        self.forecast = forecast;
        Ok(())
    }

    pub(super) fn check_memory(&self) -> Result<(), Error> {
        let bits: u64 = self.flow.iter().map(|(_, count)| count.bits()).sum();
        // During a step the old counts and the new are both there.
        self.walks.limits.meter().hold(2.0 * bits as f64 / 8.0)
    }

    /// Whether every later count is 0.
    pub(super) fn has_died_out(&self) -> bool {
        self.flow.is_zero()
    }

    pub(super) fn next_count(&mut self) -> BigUint {
        if self.next_length > 0 {
            self.lengthen();
        }
        self.next_length += 1;
        let mut count = self.flow.sum_at_ends(&self.walks.graph);
        if let Some(modulus) = &self.modulus {
            self.flow.change_values(|count| *count %= modulus);
            count %= modulus;
        }
        count.into_parts().1
    }

    fn lengthen(&mut self) {
        match self.flow.follow_chain(&self.walks.graph) {
            Some((_, bundle)) if bundle.edges() == 1 => {}
            Some((count, bundle)) => *count *= bundle.edges(),
            None => _ = self.flow.step(&self.walks.graph, BigInt::add_along),
        }
    }
}

impl Iterator for Counts {
    type Item = BigUint;

    fn next(&mut self) -> Option<BigUint> {
        Some(self.next_count())
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}
