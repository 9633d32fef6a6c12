//! Series and formulas as text, in and out.

mod read;
mod stored;
mod write;

pub use read::{Description, Reading};
pub use write::Notation;
