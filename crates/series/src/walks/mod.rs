//! Counting the walks in a graph.

mod counts;
mod digraph;
mod distributions;
mod flow;
mod graph;
mod parity;
mod peel;
mod periods;
mod route;
mod solve;
mod weight;
mod weighted;

pub use counts::Counts;
pub use graph::Walks;
pub use weighted::WeightedWalks;

use crate::{Error, Growth, MarkedSeries, Series};

impl Walks {
    /// The series whose coefficient of xⁿ is the number of walks of length n.
    ///
    /// With s nodes and m edges it takes O(s(s + m)) operations for each word of the answer's largest
    /// coefficient, and far less if the answer's degree is small.
    pub fn series(&self) -> Result<Series, Error> {
        let [numerator, denominator] = solve::solve(self)?;
        Ok(Series { numerator, denominator, limits: self.limits })
    }

    /// The series whose coefficient of uᵏxⁿ counts the walks of length n with k marked edges.
    pub fn marked_series(&self) -> Result<MarkedSeries, Error> {
        let [numerator, denominator] = solve::solve(self)?;
        Ok(MarkedSeries { numerator, denominator })
    }

    /// How fast the number of walks grows.
    pub fn growth(&self) -> Result<Growth, Error> {
        Growth::of_counts(&self.series()?)
    }
}
