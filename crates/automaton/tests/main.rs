//! The tests are one program, so that the generic code that they share is compiled once.

mod algebra;
mod common;
mod dialects;
mod files;
mod languages;
mod limits;
mod regexes;
mod weights;
mod words;
mod written;
