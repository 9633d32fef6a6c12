//! Rational power series with integer coefficients, exactly: terms near and far, the shortest
//! recurrence, a closed form, and the series and growth of the walks in a graph.
//!
//! No answer is merely probable. What is found modulo primes is then proved over the integers.
//!
//! ```
//! use series::{Polynomial, Series};
//!
//! let series = Series::new(Polynomial::new([1, -1]), Polynomial::new([1, -1, -2]))?;
//! assert_eq!(series.to_string(), "(1 - x)/(1 - x - 2*x^2)");
//! assert_eq!(series.closed_form()?.to_string(), "(2^n + 2*(-1)^n)/3");
//! assert_eq!(series.term(&10u32.into())?, 342.into());
//! # Ok::<(), series::Error>(())
//! ```

mod closed;
mod division;
mod error;
mod factor;
mod far;
mod field;
mod formula;
mod growth;
mod kronecker;
mod lift;
mod limits;
mod polynomial;
mod powering;
mod product;
mod rational;
mod recurrence;
mod walks;

pub use closed::{ClosedForm, RootSum};
pub use error::Error;
pub use formula::Notation;
pub use growth::{Growth, Rate};
pub use limits::Limits;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use polynomial::{Coefficient, Polynomial};
pub use rational::Series;
pub use recurrence::Recurrence;
pub use walks::{Counts, MarkedSeries, Walks};
