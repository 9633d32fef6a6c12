//! Languages as people type them: patterns, files, changes and weights, all as text.
//!
//! This module is for front ends, such as a program or a web page. A [`Request`] collects what the user
//! typed and settles one alphabet for all of it. [`Languages`] holds the result, with the warnings that the
//! front end should pass on.
//!
//! ```
//! use automaton::input::{Change, Options, Request};
//!
//! let mut request = Request::new(Vec::new(), Options::default())?;
//! request.add_pattern("[01]*")?;
//! request.add_change(Change::Avoid, "11")?;
//! let built = request.build()?;
//! assert_eq!(built.languages[0].count(10)?, 144u32.into());
//! assert!(built.warnings.is_empty());
//! # Ok::<(), automaton::Error>(())
//! ```

mod change;
mod comparison;
mod markov;
mod range;
mod recognize;
mod request;
mod spelling;
mod weight;

pub use change::Change;
pub use comparison::Comparison;
pub use range::read_range;
pub use request::{AlphabetChoice, Languages, Options, Request};
pub use spelling::Spelling;
pub use weight::Weight;

pub use crate::kind::Kind;
pub use crate::regex::read::PythonClasses;
