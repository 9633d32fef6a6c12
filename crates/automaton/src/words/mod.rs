//! Words in order: listed, indexed and sampled.

pub(crate) mod length;
pub mod shortlex;
pub(crate) mod weighted;
