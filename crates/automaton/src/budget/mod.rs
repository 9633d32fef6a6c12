//! Limits, and the errors that end work.

pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod resource;
pub(crate) mod turns;
