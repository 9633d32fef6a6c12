//! Compositions of an integer: the ways to write it as an ordered sum.
//!
//! [`Compositions`] is a set of them in lexicographic order, indexed from 0. The number of parts
//! may be fixed, and their sizes bounded or taken from a list.
//!
//! ```
//! use compositions::{BigUint, Compositions};
//!
//! let set = Compositions::with_parts(6, 3)?.bounded(1..=3)?;
//! assert_eq!(set.count(), BigUint::from(7u32));
//! assert_eq!(set.unrank(&3u32.into())?, [2, 2, 2]);
//! assert_eq!(set.rank(&[3, 2, 1])?, BigUint::from(6u32));
//!
//! // A cursor returns each composition as a slice, without allocating.
//! let mut cursor = set.cursor();
//! assert_eq!(cursor.advance(), Some(&[1, 2, 3][..]));
//! assert_eq!(cursor.advance(), Some(&[1, 3, 2][..]));
//! # Ok::<(), compositions::Error>(())
//! ```

mod boxes;
mod counter;
mod cursor;
pub mod ends;
mod error;
mod generating;
mod listed;
mod set;

pub use boxes::{Mark, from_boxes, to_boxes};
pub use cursor::{Cursor, Iter};
pub use error::Error;
pub use num_bigint::BigUint;
pub use series;
pub use set::Compositions;
pub use uniform::Random;
