//! Every continuant of polynomial quotients with given leading terms, close to memory speed.
//!
//! dilcuE's algorithm starts from (a, b) = (1, 0) and applies (a, b) ← (q·a + b, a) for each
//! quotient q₁ … q_k of a [`Sequence`]. It ends with the *continuants* a = K(q₁ … q_k) and
//! b = K(q₁ … q_(k−1)). The sequence's *pair* is f = a + b and g = a, scaled to be monic.
//!
//! The *shape* of a sequence is its quotients' leading terms. Given an automaton over the field's
//! elements, the sequences of one shape are taken in this order:
//!
//! 1. the middle terms count up as [one number](Sequence::middle_number);
//! 2. for each, the constant terms run through the automaton's words, in lexicographic order.
//!
//! In characteristic 2, adding 1 to the last constant term only swaps f and g. So words that end in
//! an odd element are passed over, and [`Arrangement::BothOrders`] writes each swap for free.
//!
//! | for | use |
//! | --- | --- |
//! | polynomials as machine words, many at a time | [`Blocks`] |
//! | any degree, one at a time | [`Walk`] |
//! | one sequence | [`Sequence::pair`], or for binary words [`ShortSequence`] |
//!
//! ```
//! use continuants::automaton::{Alphabet, Dfa};
//! use continuants::rings::Binary;
//! use continuants::{Sequence, Walk};
//!
//! // The quotients x + c and x, for any c.
//! let mut walk = Walk::new(Binary, &Dfa::universal(Alphabet::new([0, 1])?));
//! walk.seek(&Sequence::monomials([(1, 1), (1, 1)]));
//! let seconds = std::iter::from_fn(|| walk.advance()).map(|(_, g)| g.to_string());
//! assert!(seconds.eq(["x^2 + 1", "x^2 + x + 1"]));
//! # Ok::<(), continuants::automaton::Error>(())
//! ```

mod binary;
mod blocks;
mod engine;
mod gfq;
mod moves;
mod partial;
mod prefix;
mod sequence;
mod short;
mod walk;

pub use blocks::Blocks;
pub use engine::Arrangement;
pub use gf2x::slices::Word;
pub use sequence::Sequence;
pub use short::ShortSequence;
pub use walk::Walk;
pub use {automaton, rings};
