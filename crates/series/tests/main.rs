//! The tests are one program, so that the generic code that they share is compiled once.

mod algebra;
mod arithmetic;
mod digits;
mod matrices;
mod routes;
mod weights;
