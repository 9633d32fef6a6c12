//! Regular languages, exactly: from a regex or an automaton to its words, counts, indices, samples,
//! generating function, and a regex again.
//!
//! ```
//! use automaton::{Language, Random};
//!
//! let language = Language::from_regex("(0|10)*1?")?; // no two ones in a row
//! assert_eq!(language.count(10)?, 144u32.into());
//! assert_eq!(language.generating_function()?.to_string(), "(1 + x)/(1 - x - x^2)");
//!
//! let words = language.words(10)?;
//! assert_eq!(String::from_iter(words.unrank(&100u32.into())?), "1000010100");
//! assert!(language.contains(&words.sample(&mut Random::from_seed(1))?)?);
//! # Ok::<(), automaton::Error>(())
//! ```
//!
//! [`Language::from_regex`] takes a small alphabet from the regex, so `[^,]*` rejects `é`. To match as the `regex`
//! crate does, use [`Language::from_unicode_regex`].
//!
//! Start with [`Language`]. It answers every question, and builds only the automaton that the question needs.
//!
//! | to | see |
//! | --- | --- |
//! | make a language | [`Pattern`], [`Language::from_words`], [`Dfa::from_table`], [`Dfa::explore`], [`Nfa`], [`file`](mod@file) |
//! | combine or compare | [`Language::union`], [`Language::concatenation`], [`Language::distinguishing_word`] and their neighbours |
//! | cut, interleave or rewrite words | [`Language::prefixes`], [`Language::shuffle`], [`Language::image`] and their neighbours |
//! | count or sum | [`Language::count`], [`Language::counts_in`], [`Words::fold`] |
//! | list, rank, unrank, sample | [`Language::words`] for one length, [`Language::words_in`] for many, [`Language::sampler`] |
//! | get a regex or a formula | [`Language::to_regex`], [`Language::generating_function`], [`Language::growth`] |
//! | keep a regex as written, test it for ambiguity, derive its formula | [`Regex`], [`Regex::ambiguity`], [`Regex::derivation`] |
//! | give words probabilities, or count their letters and factors | [`WeightedLanguage`], [`Markov`] |
//! | look at states and moves | [`Dfa`], [`Weighted`] |
//! | bound the work, or stop it | [`Limits`], which are on by default; [`cancel`] |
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

mod kind;

mod machine;

mod regex;

mod counting;

mod recipe;

mod words;

pub mod file;

mod language;

pub mod input;

pub use budget::error::Error;
pub use budget::limits::Limits;
pub use budget::resource::Resource;
pub use cancel;
pub use counting::counts::Counts;
pub use counting::markov::Markov;
pub use counting::weighted::Weighted;
pub use language::{Language, Note, Sampling, WeightedLanguage};
pub use machine::alphabet::Alphabet;
pub use machine::dfa::{Dfa, StateId};
pub use machine::nfa::Nfa;
pub use machine::word::IntoWord;
pub use num_bigint::BigUint;
pub use regex::ambiguity::Ambiguity;
pub use regex::read::{Hint, Pattern};
pub use regex::syntax::Syntax;
pub use regex::write::{EliminationStep, Node, Regex};
pub use regex_automata;
pub use series::{self, Lengths};
pub use uniform::Random;
pub use words::length::{Cursor, Iter, Words};
pub use words::shortlex::{self, Shortlex};
pub use words::weighted::WeightedSampler;
