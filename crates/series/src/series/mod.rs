//! The series types, their algebra and their recurrences.

mod integer;
mod multi;
mod rational;
mod recurrence;
pub(crate) mod recurring;
pub(crate) mod stretched;

pub use integer::Series;
pub use multi::{MarkedSeries, MultiPolynomial, MultiSeries};
pub use rational::RationalSeries;
pub use recurrence::Recurrence;
