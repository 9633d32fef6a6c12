//! Products and decimal text of very large integers, by number-theoretic transforms.
//!
//! num-bigint stops at Toom and Cook's method. These give the same results in quasi-linear time, and
//! leave short numbers to it.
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
mod product;
mod transform;

pub use decimal::decimal;
pub use product::{product, signed_product};
