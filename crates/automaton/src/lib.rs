//! Regular languages, exactly: from a regex or an automaton to its words, counts, indices, samples,
//! generating function, and a regex again.
//!
//! ```
//! use automaton::{Dfa, Random};
//!
//! let dfa = Dfa::from_regex("(0|10)*1?")?; // no two ones in a row
//! let words = dfa.words(10)?;
//! assert_eq!(words.count(), 144u32.into());
//! assert_eq!(String::from_iter(words.unrank(&100u32.into())?), "1000010100");
//! assert!(dfa.accepts(words.sample(&mut Random::from_seed(1))?));
//! assert_eq!(dfa.generating_function()?.to_string(), "(1 + x)/(1 - x - x^2)");
//! # Ok::<(), automaton::Error>(())
//! ```
//!
//! | to | see |
//! | --- | --- |
//! | make an automaton | [`Pattern`], [`Dfa::from_table`], [`Dfa::explore`], [`Nfa`], [`file`](mod@file) |
//! | combine or compare | [`Dfa::union`], [`Dfa::avoiding`], [`Dfa::distinguishing_word`] and their neighbours |
//! | count, list, rank, unrank, sample | [`Dfa::words`] for one length, [`Dfa::shortlex`] for many, [`Dfa::count`] for a far one |
//! | do the same where the DFA is too large | [`Language`] |
//! | get a regex or a formula | [`Dfa::to_regex`], [`Dfa::generating_function`], [`Dfa::growth`] |
//! | give words probabilities, or count their letters and factors | [`Weighted`] |
//! | bound the work | [`Limits`], which are on by default |
//!
//! Symbols may be of any ordered type, and the [`Alphabet`] fixes the order of the words.
//!
//! ```
//! use automaton::{Alphabet, Dfa};
//!
//! // Binary numerals of the multiples of three: the state is the remainder so far.
//! let threes = Dfa::explore(Alphabet::new([0, 1])?, 0, |r, bit| Some((2 * r + bit) % 3), |&r| r == 0)?;
//! assert_eq!(threes.words(4)?.rank(&[1, 1, 1, 1])?, 5u32.into());
//! # Ok::<(), automaton::Error>(())
//! ```

// Each folder uses only those before it.
mod budget;

mod machine;

mod regex;

mod counting;

mod recipe;

mod words;

pub mod file;

pub use budget::error::Error;
pub use budget::limits::Limits;
pub use budget::resource::Resource;
pub use cancel;
pub use counting::counts::Counts;
pub use counting::weighted::Weighted;
pub use machine::alphabet::Alphabet;
pub use machine::dfa::{Dfa, StateId};
pub use machine::nfa::Nfa;
pub use num_bigint::BigUint;
pub use recipe::Language;
pub use regex::read::{Hint, Pattern, Syntax};
pub use regex::write::{Node, Regex};
pub use regex_automata;
pub use series;
pub use uniform::Random;
pub use words::length::{Cursor, Iter, Words};
pub use words::shortlex::{self, Shortlex};
pub use words::weighted::WeightedSampler;
