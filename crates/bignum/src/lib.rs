//! Products, powers, gcds and decimal text of very large integers. All can be [cancelled](cancel).
//!
//! num-bigint stops at Toom and Cook's method. Number-theoretic transforms give the same products in
//! quasi-linear time, and short numbers are left to num-bigint.
//!
//! ```
//! use num_bigint::BigUint;
//!
//! let power = BigUint::from(10u32).pow(50_000);
//! let square = bignum::product(&power, &power);
//! assert_eq!(bignum::decimal(&square), format!("1{}", "0".repeat(100_000)));
//! ```

mod convolution;
mod decimal;
mod gcd;
mod product;
mod transform;

pub use decimal::decimal;
pub use gcd::gcd;
pub use product::{power, product, signed_product};
