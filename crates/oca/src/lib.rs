//! Cellular automata and the Latin squares that they make: entries, rule numbers, the periods of
//! orthogonal pairs, the partners of one rule, families of mutually orthogonal squares, and the
//! orthogonal pairs among nonlinear rules.
//!
//! A polynomial p of degree n with a constant term is a rule on n + 1 cells, and cell i goes with
//! the coefficient of xⁱ. Applied along 2n cells, a row and then a column, it leaves n cells: an
//! entry of a Latin square. Two squares are orthogonal exactly when their polynomials are coprime.
//!
//! ```
//! use oca::{Poly, Square};
//!
//! let (f, g) = (Poly::from(0b101u32), Poly::from(0b111u32));
//! assert_eq!((oca::rule_number(&f)?, oca::rule_number(&g)?), (90u32.into(), 150u32.into()));
//! assert_eq!(Square::new(&f)?.rows()?.nth(1), Some(vec![1, 0, 3, 2]));
//! assert_eq!(oca::period(&f, &g)?, 15);
//! # Ok::<(), oca::Error>(())
//! ```

mod candidates;
mod error;
pub mod families;
mod maximal;
mod partners;
mod period;
mod rule;
mod rule_pairs;
mod sieve;
mod sorted;
mod square;
mod svg;

pub use error::Error;
pub use families::Families;
pub use gf2x::Poly;
pub use maximal::MaxPeriod;
pub use num_bigint::BigUint;
pub use partners::{Partners, check_factoring};
pub use period::{MAX_PERIOD_DEGREE, period};
pub use rule::{MAX_RULE_DEGREE, linear_rule, rule_number, rule_polynomial};
pub use rule_pairs::RulePairs;
pub use sorted::{Sorted, SortedBatches};
pub use square::Square;
pub use uniform::Random;
pub use {cancel, gf2x, gfqx, rings};
