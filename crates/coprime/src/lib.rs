//! Coprime pairs of binary polynomials of one degree with constant term 1: listed, counted,
//! indexed and sampled without a gcd, by the method of Formenti and Mariot.
//!
//! A pair is its sequence of Euclid quotients. Their degrees are a composition of the degree
//! ([`compositions`]), their middle terms are free, and their constant terms are a word of a
//! regular language ([`automaton`]). dilcuE's algorithm ([`gf2x`]) turns the three into the pair.
//! [`algorithm_1`] is exactly that, and [`Pairs`] gives the same order faster, using the `continuants` crate.
//!
//! ```
//! use coprime::{BigUint, Pairs};
//!
//! let pairs = Pairs::new(10)?;
//! assert_eq!(pairs.count(), BigUint::from(174_762u32));
//!
//! let (f, g) = pairs.unrank(&35_222u32.into())?;
//! assert_eq!(f.to_string(), "x^10 + x^8 + x^5 + x^3 + x^2 + x + 1");
//! assert_eq!(pairs.rank(&f, &g)?, BigUint::from(35_222u32));
//! assert!(pairs.iter().all(|(f, g)| f.gcd(&g).is_one()));
//!
//! // For speed, take machine words in batches.
//! let (mut batches, mut seen) = (pairs.batches::<u32>()?, 0);
//! while let Some(batch) = batches.advance() {
//!     seen += batch.len();
//! }
//! assert_eq!(seen, 174_762);
//! # Ok::<(), coprime::Error>(())
//! ```
//!
//! All these methods also work over any [`Field`] of up to 256 elements, and [`oca`] turns pairs into
//! Latin squares.
//!
//! ```
//! let pairs = coprime::Pairs::over(coprime::Field::new(3)?, 2)?;
//! assert_eq!(pairs.iter().filter(|(f, g)| f.gcd(g).is_one()).count(), 26);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod batches;
mod constants;
mod count;
mod cursor;
mod error;
mod order;
mod pairs;
mod parallel;
mod parts;
mod plain;
mod quotients;
mod search;
mod shapes;
mod shard;
mod short;

pub use automaton::{self, Random};
pub use batches::{Batches, WideBatches, WordPairs};
pub use cancel;
pub use compositions;
pub use constants::constant_term_automaton;
pub use count::{LengthCount, MAX_COUNT_DEGREE, count, generating_function};
pub use cursor::{Cursor, Iter};
pub use error::Error;
pub use gf2x::slices::Word;
pub use gf2x::{self, Poly};
pub use gfqx::{self, Field};
pub use num_bigint::BigUint;
pub use oca;
pub use pairs::{MAX_DEGREE, Pairs};
pub use parts::IndexParts;
pub use plain::algorithm_1;
pub use quotients::{Quotients, check};
pub use rings::{Binary, Ring};
pub use shard::Shard;
