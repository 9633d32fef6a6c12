//! Counts, weights and generating functions. The words of a DFA are the walks of its graph, which the
//! `series` crate counts.

pub(crate) mod counts;
mod derivation;
mod generating;
pub(crate) mod markov;
pub(crate) mod symbols;
pub(crate) mod weighted;
