//! Rational power series, exactly: terms near and far, the shortest recurrence, a closed form, leading
//! terms, and the series of the walks in a graph.
//!
//! | coefficients | series | graph |
//! | --- | --- | --- |
//! | integers | [`Series`] | [`Walks`] |
//! | fractions | [`RationalSeries`], which also parses | [`WeightedWalks`] |
//! | polynomials in named variables | [`MultiSeries`] | [`WeightedWalks`] |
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

mod asymptotic;
mod closed;
mod division;
mod error;
mod factor;
mod far;
mod field;
mod formula;
mod fractional;
mod growth;
mod kronecker;
mod lift;
mod limits;
mod moments;
mod monomial;
mod multi;
mod parse;
mod polynomial;
mod powering;
mod product;
mod rational;
mod recurrence;
mod walks;

pub use asymptotic::{Asymptotic, LeadingTerm};
pub use closed::{ClosedForm, RootSum};
pub use error::Error;
pub use formula::Notation;
pub use fractional::{RationalClosedForm, RationalRootSum, RationalSeries};
pub use growth::{Growth, Rate, Real};
pub use limits::Limits;
pub use moments::Moments;
pub use monomial::Monomial;
pub use multi::{MultiPolynomial, MultiSeries};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use polynomial::{Coefficient, Polynomial};
pub use rational::Series;
pub use recurrence::Recurrence;
pub use walks::{Counts, MarkedSeries, Walks, WeightedWalks};
