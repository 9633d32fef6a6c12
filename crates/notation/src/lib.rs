//! Reads integers and polynomials as people and algebra systems write them.
//!
//! | form | example, for x⁴ + x + 1 over GF(2) |
//! | --- | --- |
//! | terms in any order, in any one letter | `x^4+x+1`, `1 + X^1 + X^4`, `t**4 + t + 1`, `x⁴+x+1`, `x^{4}+x+1` |
//! | PARI/GP | `Mod(1, 2)*x^4 + Mod(1, 2)*x + Mod(1, 2)` |
//! | galois, SymPy | `Poly(x^4 + x + 1, GF(2))`, `Poly(x**4 + x + 1, x, modulus=2)` |
//! | GAP | `x_1^4+x_1+Z(2)^0` |
//! | NTL, constant term first | `[1 1 0 0 1]` |
//! | the integer whose base-q digits are the coefficients | `19`, `0x13`, `0b10011` |
//! | a comma list, only with a [`Direction`] | `[1, 1, 0, 0, 1]`, `1,1,0,0,1` |
//!
//! A coefficient is an element's integer, below the field's order q, as in `2x^2 - x + 1`. Given
//! [the generator's powers](Reader::with_powers), it may also be written in the generator, as in
//! `x^2 + a*x + (a + 1)` or GAP's `Z(2^2)^2`. Bare
//! digits are always a decimal integer. Brackets do not nest, and the degree is checked before anything
//! is allocated for it.
//!
//! [`table_rows`] and [`bracketed_rows`] split a table or a matrix into the texts of its cells.
//!
//! ```
//! use notation::Reader;
//!
//! assert_eq!(Reader::new(2).polynomial("x⁴ + x + 1")?, [1, 1, 0, 0, 1]);
//! assert_eq!(Reader::new(3).polynomial("x^2 - 1")?, [2, 0, 1]);
//! assert_eq!(notation::natural("1e6")?, notation::natural("1_000_000")?);
//! # Ok::<(), notation::ParseError>(())
//! ```

mod elements;
mod error;
mod excerpt;
mod integer;
mod latex;
mod reader;
mod scanner;
mod table;
mod terms;

pub use error::ParseError;
pub use excerpt::excerpt;
pub use integer::{MAX_DIGITS, integer, looks_like_bits, natural};
pub use latex::typewritten;
pub use num_bigint::BigUint;
pub use reader::{Direction, Reader};
pub use table::{Row, TableError, bracketed_rows, table_rows};
