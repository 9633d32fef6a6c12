//! The engine for GF(q) with q > 2.
//!
//! A block is every choice of the last few constant terms. Their tree is expanded a level at a time.
//! Siblings differ by a multiple of a, so a node costs about two additions of packed polynomials.
//! Raising the last constant term by one adds b to g, so a leaf's f is the g of a sibling.

mod packed;
mod scalars;
pub(crate) mod wide;

use gf2x::slices::Word;
use gfqx::Field;
use packed::Packed;
use scalars::{Large, MODULO, Scalars, Small, TABLE, XOR};

use crate::engine::{Engine, reserve};
use crate::moves::{Moves, last_term_stride};
use crate::prefix::Prefix;
use crate::{Arrangement, Sequence};

/// The most leaves in a block: enough for 7⁴, and few enough for a first-level cache of 32 KiB.
const MOST_LEAVES: usize = 2500;

/// The engine, compiled for the field's kind of addition and for the words that the degree needs.
pub(crate) fn engine<W: Word>(
    field: Field,
    moves: Moves,
    degree: usize,
    arrangement: Arrangement,
) -> Box<dyn Engine<W>> {
    let job = Job { field, moves, degree, arrangement };
    match (field.order(), field.characteristic()) {
        (3, _) => job.engine(Small::<3>),
        (4, _) => job.engine(Small::<4>),
        (5, _) => job.engine(Small::<5>),
        (7, _) => job.engine(Small::<7>),
        (_, 2) => job.engine(Large::<XOR>::new(field)),
        (q, p) if q == p && p < scalars::MODULO_BOUND => job.engine(Large::<MODULO>::new(field)),
        _ => job.engine(Large::<TABLE>::new(field)),
    }
}

#[derive(Clone, Debug)]
struct Job {
    field: Field,
    moves: Moves,
    degree: usize,
    arrangement: Arrangement,
}

impl Job {
    /// A word holds eight coefficients, and the leading one need not be held. The greatest degree
    /// is 39, over GF(3).
    fn engine<W: Word>(self, scalars: impl Scalars) -> Box<dyn Engine<W>> {
        match self.degree {
            ..=8 => Box::new(GfqEngine::<_, 1>::new(self, scalars)),
            9..=16 => Box::new(GfqEngine::<_, 2>::new(self, scalars)),
            _ => Box::new(GfqEngine::<_, 5>::new(self, scalars)),
        }
    }
}

/// dilcuE's (a, b).
type Node<const N: usize> = [Packed<N>; 2];

#[derive(Clone, Debug)]
struct GfqEngine<S, const N: usize> {
    job: Job,
    scalars: S,
    /// `None` before the first seek and after the shape's last block.
    prefix: Option<Prefix>,
    /// The node after each number of the prefix's quotients.
    path: Vec<Node<N>>,
    /// The nodes of one level of the tree, and room for the next.
    levels: [Vec<Node<N>>; 2],
    /// The number of constant terms that vary within a block.
    block_depth: usize,
    /// For each state at a block's root, once met: whether the automaton accepts each leaf.
    verdicts: Vec<Option<Vec<bool>>>,
}

/// Sets `children[c]` to quotient·a + b, with c in place of the quotient's constant term.
#[inline(always)]
fn expand<const N: usize>(
    scalars: &impl Scalars,
    quotient: &[u8],
    [a, b]: Node<N>,
    children: &mut [Packed<N>],
) {
    // The children start as the multiples of a, which Horner's rule then looks up.
    scalars.multiples(a, children);
    let multiple = |coefficient: u8| children[usize::from(coefficient)];
    let lead = multiple(quotient[quotient.len() - 1]);
    let middle = quotient[1..quotient.len() - 1].iter().rev();
    let high = middle.fold(lead, |sum, &term| scalars.sum(sum.times_x(), multiple(term)));
    let base = scalars.sum(high.times_x(), b);
    children[0] = base;
    for child in &mut children[1..] {
        *child = scalars.sum(*child, base);
    }
}

impl<S: Scalars, const N: usize> GfqEngine<S, N> {
    fn new(job: Job, scalars: S) -> Self {
        let level = vec![[Packed::ZERO; 2]; MOST_LEAVES / job.field.order()];
        let levels = [level.clone(), level];
        Self {
            job,
            scalars,
            prefix: None,
            path: Vec::new(),
            levels,
            block_depth: 0,
            verdicts: Vec::new(),
        }
    }

    /// The state at the root of a block, whose verdicts are then known.
    fn enter(&mut self, prefix: &Prefix) -> usize {
        let moves = &self.job.moves;
        let state = moves.after(prefix.word());
        self.verdicts[state].get_or_insert_with(|| moves.verdicts(state, self.block_depth));
        state
    }

    fn verdicts(&self, state: usize) -> &[bool] {
        self.verdicts[state].as_ref().expect("the block was entered")
    }

    /// Puts the leaves' parents at the start of the first level.
    fn descend(&mut self, prefix: &Prefix) {
        let sequence = &prefix.sequence;
        let mut children = self.scalars.for_each_element(Packed::ZERO);
        let children = children.as_mut();
        if prefix.unchanged == 0 {
            self.path.clear();
            self.path.push([Packed::constant(sequence.scale(&self.job.field)), Packed::ZERO]);
        }
        self.path.truncate(prefix.unchanged + 1);
        for at in prefix.unchanged..prefix.length {
            let quotient = sequence.get(at);
            expand(&self.scalars, quotient, self.path[at], children);
            self.path.push([children[usize::from(quotient[0])], self.path[at][0]]);
        }

        let [level, next] = &mut self.levels;
        level[0] = self.path[prefix.length];
        let mut nodes = 1;
        for at in prefix.length..sequence.len() - 1 {
            let quotient = sequence.get(at);
            let families = next.chunks_exact_mut(children.len());
            for (&parent, family) in level[..nodes].iter().zip(families) {
                expand(&self.scalars, quotient, parent, children);
                for (node, &child) in family.iter_mut().zip(&*children) {
                    *node = [child, parent[0]];
                }
            }
            nodes *= children.len();
            std::mem::swap(level, next);
        }
    }

    /// Writes ENTRIES for each accepted leaf, and returns how many that makes.
    fn write_leaves<W: Word, const ENTRIES: usize>(
        &self,
        last_quotient: &[u8],
        verdicts: &[bool],
        out: &mut [[W; 2]],
    ) -> usize {
        let mut children = self.scalars.for_each_element(Packed::<N>::ZERO);
        let mut integers = self.scalars.for_each_element(W::default());
        let (children, integers) = (children.as_mut(), integers.as_mut());
        // Taken from the array, so that it is a constant for the small fields.
        let order = children.len();
        let stride = last_term_stride(order);
        // When the degree fills the words exactly, the leading 1 has fallen off their end.
        let degree = self.job.degree;
        let lost_lead = if degree == 8 * N { (order as u64).pow(degree as u32) } else { 0 };

        let mut end = 0;
        for (&parent, verdicts) in self.levels[0].iter().zip(verdicts.chunks_exact(order / stride))
        {
            expand(&self.scalars, last_quotient, parent, children);
            for (integer, child) in integers.iter_mut().zip(&*children) {
                *integer = W::from_low_bits(child.integer(order as u64) + lost_lead);
            }
            for (leaf, &is_accepted) in verdicts.iter().enumerate() {
                let constant = leaf * stride;
                let g = integers[constant];
                let f = integers[self.scalars.successor(constant)];
                if ENTRIES == 1 {
                    out[end] = [f.min(g), f.max(g)];
                } else {
                    out[end..end + 2].copy_from_slice(&[[f, g], [g, f]]);
                }
                // The plain form writes only `if is_accepted`, a branch that is hard to predict.
                // Here every leaf is written, and the next overwrites one that was rejected.
                end += ENTRIES * usize::from(is_accepted);
            }
        }
        end
    }
}

impl<S: Scalars, const N: usize> GfqEngine<S, N> {
    /// Moves to a sequence's block, and returns the number of sequences before it there.
    fn move_to(&mut self, sequence: &Sequence) -> usize {
        let order = self.job.field.order();
        let block_depth = sequence.len().min(MOST_LEAVES.ilog(order) as usize);
        if block_depth != self.block_depth {
            self.block_depth = block_depth;
            self.verdicts = vec![None; self.job.moves.states()];
        }
        let prefix = Prefix::new(sequence, block_depth);
        let state = self.enter(&prefix);
        let leaf = prefix.ending(order);
        self.prefix = Some(prefix);
        let earlier = &self.verdicts(state)[..leaf.div_ceil(last_term_stride(order))];
        earlier.iter().filter(|&&is_accepted| is_accepted).count()
    }

    /// Expands the next block down to the leaves' parents, and calls `write` with the last quotient
    /// and the leaves' verdicts.
    fn with_next_block(
        &mut self,
        write: impl FnOnce(&Self, &[u8], &[bool]) -> usize,
    ) -> Option<usize> {
        let prefix = self.prefix.take()?;
        let state = self.enter(&prefix);
        self.descend(&prefix);
        let end = write(self, prefix.sequence.get(prefix.sequence.len() - 1), self.verdicts(state));
        self.prefix = prefix.next(self.job.field.order());
        Some(end)
    }
}

impl<W: Word, S: Scalars, const N: usize> Engine<W> for GfqEngine<S, N> {
    fn seek(&mut self, sequence: &Sequence) -> usize {
        self.move_to(sequence)
    }

    fn write(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> Option<usize> {
        self.with_next_block(|engine, last, verdicts| {
            let block = reserve(out, at, engine.job.arrangement.entries() * verdicts.len());
            at + match engine.job.arrangement {
                Arrangement::BothOrders => engine.write_leaves::<W, 2>(last, verdicts, block),
                Arrangement::Sorted => engine.write_leaves::<W, 1>(last, verdicts, block),
            }
        })
    }

    fn boxed_clone(&self) -> Box<dyn Engine<W>> {
        Box::new(self.clone())
    }
}
