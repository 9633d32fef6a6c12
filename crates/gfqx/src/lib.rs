//! The finite fields GF(q) with up to 256 elements, and polynomials over them.
//!
//! An element of GF(p^e) is the integer whose base-p digits are its coefficients modulo the Conway
//! polynomial, as in Sage, FLINT and galois. A polynomial is the integer whose base-q digits are its
//! coefficients.
//!
//! ```
//! use gfqx::{Field, Poly};
//!
//! let field = Field::new(4)?;
//! assert_eq!(field.multiply(2, 3), 1);
//!
//! let f = Poly::parse(field, "x^2 + x + 1")?;
//! let g = Poly::new(field, &[2, 1])?;
//! assert_eq!(f.gcd(&g).to_string(), "x + 2");
//! assert_eq!((&f / &g).to_integer(), 7u32.into());
//! # Ok::<(), gfqx::Error>(())
//! ```

mod error;
mod euclid;
mod factor;
mod field;
mod poly;
mod text;

pub use error::Error;
pub use euclid::{Euclid, dilcue};
pub use field::Field;
pub use num_bigint::BigUint;
pub use poly::Poly;
