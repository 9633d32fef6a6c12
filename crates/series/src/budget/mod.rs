//! Limits, what work costs, and the errors that end it.

mod cost;
pub(crate) mod error;
pub(crate) mod forecast;
mod limits;
mod turns;

pub(crate) use cost::*;
pub use error::Error;
pub use limits::Limits;
pub(crate) use limits::Meter;

/// The most decimal places of a real number.
pub(crate) const MAX_PLACES: usize = 100_000;
/// The most variables in one question, beside x.
pub(crate) const MAX_VARIABLES: usize = 4;
pub(crate) use turns::in_turn;
