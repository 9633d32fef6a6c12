//! The series types and their recurrences.

mod integer;
mod multi;
mod multi_algebra;
mod rational;
mod recurrence;
pub(crate) mod recurring;
pub(crate) mod stretched;

pub use integer::Series;
pub use multi::{MarkedSeries, MultiPolynomial, MultiSeries};
pub use multi_algebra::MultiFraction;
pub use rational::RationalSeries;
pub use recurrence::Recurrence;
