//! Alphabets, NFAs and DFAs, and the operations on them.

pub(crate) mod alphabet;
mod bytes;
pub(crate) mod dfa;
pub(crate) mod discovered;
pub(crate) mod graph;
pub(crate) mod grouped;
pub(crate) mod inclusion;
pub(crate) mod interner;
mod minimize;
pub(crate) mod morphism;
pub(crate) mod moves;
pub(crate) mod nfa;
mod numerals;
mod operations;
mod pairs;
mod product;
pub(crate) mod renaming;
mod simulation;
pub(crate) mod smallest_first;
mod stored;
pub(crate) mod subset;
mod sweep;
pub(crate) mod word;
mod word_list;
