//! Series and formulas as text, in and out.

mod read;
mod stored;
mod write;

pub use read::Description;
pub use write::Notation;
