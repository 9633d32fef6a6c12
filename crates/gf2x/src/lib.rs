//! Polynomials over GF(2), of any degree: arithmetic, gcds, factors and orders.
//!
//! A polynomial is also the integer whose bit i is the coefficient of x^i. Multiplication uses the
//! CPU's carry-less instructions where it has them; see [`Backend`].
//!
//! ```
//! use gf2x::Poly;
//!
//! let f: Poly = "x^4 + x + 1".parse()?;
//! let g = Poly::from(0b111u32);
//! assert!(f.is_irreducible());
//! assert_eq!((&f * &g).to_string(), "x^6 + x^5 + x^4 + x^3 + 1");
//!
//! let (gcd, s, t) = f.extended_gcd(&g);
//! assert!(gcd.is_one());
//! assert_eq!(s * f + t * g, gcd);
//! # Ok::<(), gf2x::ParseError>(())
//! ```

#[allow(unsafe_code)]
mod arch;
mod divide;
mod euclid;
mod factor;
mod gcd;
mod layout;
pub mod mersenne;
mod modular;
mod moduli;
mod multiply;
mod operators;
mod order;
mod poly;
mod selection;
pub mod slices;
mod text;

pub use arch::Backend;
pub use euclid::{Euclid, dilcue, flip};
pub use moduli::Moduli;
pub use num_bigint::BigUint;
pub use order::OrderError;
pub use poly::Poly;
pub use text::ParseError;
