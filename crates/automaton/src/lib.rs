//! Finite automata over any ordered alphabet, and their words: count, list, rank, unrank, sample.
//!
//! ```
//! use automaton::{Alphabet, BigUint, Dfa};
//!
//! // Binary numerals of the multiples of three: the state is the remainder so far.
//! let threes = Dfa::explore(Alphabet::new([0, 1])?, 0, |r, bit| Some((2 * r + bit) % 3), |&r| r == 0)?;
//! let words = threes.words(4)?;
//! assert_eq!(words.count(), BigUint::from(6u32));
//! assert_eq!(words.unrank(&2u32.into())?, [0, 1, 1, 0]);
//! assert_eq!(words.rank(&[1, 1, 1, 1])?, BigUint::from(5u32));
//! # Ok::<(), automaton::Error>(())
//! ```

mod alphabet;
mod count;
mod dfa;
mod error;
mod graph;
mod interner;
mod limits;
mod nfa;
mod stored;
mod subset;
mod words;

pub use alphabet::Alphabet;
pub use count::Counts;
pub use dfa::{Dfa, StateId};
pub use error::Error;
pub use limits::{Limits, Resource};
pub use num_bigint::BigUint;
pub use uniform::Random;
pub use words::{Cursor, Iter, Words};
