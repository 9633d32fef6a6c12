//! Rational power series, exactly: terms near and far, the shortest recurrence, a closed form, leading
//! terms, and the series of the walks in a graph.
//!
//! | coefficients | series | graph |
//! | --- | --- | --- |
//! | integers | [`Series`] | [`Walks`] |
//! | fractions | [`RationalSeries`], which also parses | [`WeightedWalks`] |
//! | polynomials in named variables | [`MultiSeries`] | [`WeightedWalks`] |
//!
//! A transfer matrix or a Markov chain is a [`Matrix`], which gives such a graph.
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

// Each folder uses only those before it.
mod budget;

mod algebra;

mod series;

mod terms;

mod analysis;

mod walks;

mod text;

pub use algebra::monomial::Monomial;
pub use algebra::polynomial::{Coefficient, Polynomial};
pub use analysis::asymptotic::{Asymptotic, LeadingTerm};
pub use analysis::closed::{ClosedForm, RootSum};
pub use analysis::factored::FactoredSeries;
pub use analysis::growth::{Growth, Rate, Real};
pub use analysis::moments::Moments;
pub use analysis::rational_closed::{RationalClosedForm, RationalRootSum};
pub use analysis::real_closed::{RealClosedForm, ResidueTable};
pub use budget::{Error, Limits};
pub use cancel;
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
pub use series::{
    MarkedSeries, MultiFraction, MultiPolynomial, MultiSeries, RationalSeries, Recurrence, Series,
};
pub use terms::Lengths;
pub use terms::digits::Decimal;
pub use text::{Description, Notation, Reading};
pub use walks::{Counts, Matrix, SymbolicMoments, Walks, WeightedWalks};
