//! Pairs as machine integers, a block at a time.

use automaton::Dfa;
use gf2x::slices::Word;
use gfqx::Field;
use num_bigint::BigUint;

use crate::binary::{BinaryEngine, WideEngine};
use crate::engine::Engine;
use crate::gfq::GfqEngine;
use crate::moves::Moves;
use crate::{Arrangement, Sequence, gfq};

/// Writes the pairs of one shape [in order](crate), as integers, up to some tens of thousands at a time.
///
/// It visits every word of constant terms, so it suits automata that accept a fair share of them.
/// Its tables are kept from one shape to the next.
///
/// ```
/// use continuants::automaton::{Alphabet, Dfa};
/// use continuants::rings::Field;
/// use continuants::{Arrangement, Blocks, Sequence};
///
/// // The quotients x + c over GF(3): g = x + c and f = g + 1.
/// let all = Dfa::universal(Alphabet::new(0..3)?);
/// let mut blocks = Blocks::<u32>::new(Field::new(3)?, &all, 1, Arrangement::Sorted);
/// blocks.seek(&Sequence::monomials([(1, 1)]));
/// let (mut pairs, mut end) = (Vec::new(), 0);
/// while let Some(next) = blocks.write(&mut pairs, end) {
///     end = next;
/// }
/// assert_eq!(pairs[..end], [[3, 4], [4, 5], [3, 5]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Blocks<W> {
    engine: Box<dyn Engine<W>>,
    field: Field,
    degree: usize,
    arrangement: Arrangement,
    words: usize,
}

impl Blocks<u64> {
    /// The greatest degree for [`Blocks::wide`]. Over GF(2) there is no bound.
    pub fn max_wide_degree(field: Field) -> usize {
        if field.order() == 2 { usize::MAX } else { gfq::MAX_DEGREE }
    }

    /// A writer whose polynomials take [as many words as they need](Self::words), from the lowest.
    /// A pair is then that many entries, which read as one run of words hold f and then g.
    ///
    /// # Panics
    /// If the degree is too great, or the automaton's symbols are not the field's elements in order.
    pub fn wide(
        field: Field,
        automaton: &Dfa<u8>,
        degree: usize,
        arrangement: Arrangement,
    ) -> Self {
        assert!(degree <= Self::max_wide_degree(field), "the degree is too great");
        if degree <= Self::max_degree(field) {
            return Self::new(field, automaton, degree, arrangement);
        }
        let greatest = BigUint::from(field.order()).pow(degree as u32) * 2u32 - 1u32;
        let words = greatest.iter_u64_digits().len();
        let moves = Moves::new(automaton, field);
        let engine: Box<dyn Engine<u64>> = match field.order() {
            2 => Box::new(WideEngine::new(moves, words, arrangement)),
            _ => Box::new(GfqEngine::new(field, moves, degree, words, arrangement)),
        };
        Self { engine, field, degree, arrangement, words }
    }
}

impl<W: Word> Blocks<W> {
    /// The greatest degree whose monic polynomials fit the word. The greatest of them is 2·qⁿ − 1.
    pub fn max_degree(field: Field) -> usize {
        (1u64 << W::MAX_DEGREE).ilog(field.order() as u64) as usize
    }

    /// A writer for pairs of one degree. It has nothing to write until a [seek](Self::seek).
    ///
    /// # Panics
    /// If the degree does not fit, or the automaton's symbols are not the field's elements in order.
    pub fn new(field: Field, automaton: &Dfa<u8>, degree: usize, arrangement: Arrangement) -> Self {
        assert!(degree <= Self::max_degree(field), "the degree does not fit the word");
        let moves = Moves::new(automaton, field);
        let engine: Box<dyn Engine<W>> = match field.order() {
            2 => Box::new(BinaryEngine::new::<W>(moves, degree, arrangement)),
            _ => Box::new(GfqEngine::new(field, moves, degree, 1, arrangement)),
        };
        Self { engine, field, degree, arrangement, words: 1 }
    }

    /// The words of a polynomial, which are the entries of a pair.
    pub fn words(&self) -> usize {
        self.words
    }

    /// Moves to the block of a sequence, which need not be accepted itself, and returns the number
    /// of entries in that block that come before it.
    ///
    /// # Panics
    /// If the sequence has another degree or field.
    pub fn seek(&mut self, sequence: &Sequence) -> usize {
        assert_eq!(sequence.degrees().sum::<usize>(), self.degree, "the degree differs");
        let is_element = |&term: &u8| usize::from(term) < self.field.order();
        assert!(sequence.iter().flatten().all(is_element), "a term is not in the field");
        self.engine.seek(sequence) * self.arrangement.entries() * self.words
    }

    /// Writes the next block to `out` from `at` and returns where it ends, or `None` after the
    /// shape's last. A block may be empty. `out` grows as needed; what lies past the end is scratch.
    pub fn write(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> Option<usize> {
        self.engine.write(out, at)
    }
}

impl<W> Clone for Blocks<W> {
    fn clone(&self) -> Self {
        Self { engine: self.engine.boxed_clone(), ..*self }
    }
}
