//! Files of polynomial pairs: written fast in eight formats, and read back as editors and
//! spreadsheets save them. The polynomials need not be coprime.
//!
//! ```
//! use pairfile::rings::Binary;
//! use pairfile::{Format, Notation, Reader, Writer};
//! use std::io::BufRead;
//!
//! let mut text = Vec::new();
//! let end = Writer::new(Binary, Format::Poly, 3)?.write_integers(&[[11u32, 9]], &mut text, 0)?;
//! assert_eq!(&text[..end], b"x^3 + x + 1, x^3 + 1\n");
//!
//! for row in Reader::new(Notation::new(Binary), b"id;g;f\n7;9;0xb\n".lines()) {
//!     assert_eq!(row?.pair?, [11u32.into(), 9u32.into()]);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cells;
mod error;
mod fast;
mod float;
mod format;
mod notation;
mod plain_lines;
mod reader;
mod table;
mod writer;

pub use ::notation::Direction;
pub use error::Error;
pub use format::Format;
pub use gf2x::slices::Word;
pub use plain_lines::PeekLines;
pub use reader::{Reader, Row};
pub use rings;
pub use writer::Writer;

pub use self::notation::Notation;
