//! Counting the walks in a graph.
//!
//! [`Walks`] and [`WeightedWalks`] only build graphs. Each question is put to a graph with
//! [integer weights](scaled), which is [stepped through](steps) or [solved](solve).

mod amount;
mod digits;
mod flow;
mod graph;
mod linear;
pub(crate) mod matrix;
mod moments;
mod multi_arithmetic;
mod peel;
mod periods;
mod plain;
mod scaled;
mod solve;
mod steps;
mod symbolic;
mod tables;
mod weighted;

pub use matrix::Matrix;
pub use plain::{Counts, Walks};
pub use symbolic::SymbolicMoments;
pub use weighted::WeightedWalks;
