//! The fast enumerator for q > 2, while a polynomial's integer fits a word.
//!
//! The last few constant terms make a *block*. Its tree is expanded a level at a time. Siblings differ
//! by a multiple of a, so a node costs about two additions of packed polynomials; and a leaf's f is
//! the g of its next sibling.

mod bytes;

use std::sync::Arc;

use bytes::{Any, Bytes, MODULO, Scalars, Small, TABLE, XOR};
use gf2x::slices::Word;
use gfqx::Field;

use crate::batches::{Source, room};
use crate::frees::Frees;
use crate::order::Order;

/// The most leaves in a block, so that its levels stay in the first-level cache.
const LEAVES: usize = 2500;

pub(crate) fn source<W: Word>(order: Arc<Order<Field>>, unordered: bool) -> Box<dyn Source<W>> {
    fn sized<W: Word>(
        order: Arc<Order<Field>>,
        unordered: bool,
        scalars: impl Scalars,
    ) -> Box<dyn Source<W>> {
        match order.degree {
            ..=8 => Box::new(Packed::<_, 1>::new(order, unordered, scalars)),
            9..=16 => Box::new(Packed::<_, 2>::new(order, unordered, scalars)),
            _ => Box::new(Packed::<_, 5>::new(order, unordered, scalars)),
        }
    }
    let field = order.ring;
    match (field.order(), field.characteristic()) {
        (3, _) => sized(order, unordered, Small::<3>),
        (4, _) => sized(order, unordered, Small::<4>),
        (5, _) => sized(order, unordered, Small::<5>),
        (7, _) => sized(order, unordered, Small::<7>),
        (_, 2) => sized(order, unordered, Any::<XOR>::new(field)),
        (q, p) if q == p && p < 128 => sized(order, unordered, Any::<MODULO>::new(field)),
        _ => sized(order, unordered, Any::<TABLE>::new(field)),
    }
}

struct Packed<S, const N: usize> {
    frees: Frees<Field>,
    /// The constant terms before the block.
    prefix: Vec<u8>,
    unordered: bool,
    scalars: S,
    /// The (a, b) of each node of a level, and of the next.
    levels: [Vec<[Bytes<N>; 2]>; 2],
}

/// Sets `children` to quotient·a + b for each constant term of the quotient.
#[inline(always)]
fn expand<const N: usize>(
    scalars: &impl Scalars,
    quotient: &[u8],
    [a, b]: [Bytes<N>; 2],
    children: &mut [Bytes<N>],
) {
    children[0] = Bytes::constant(0);
    scalars.multiples(a, children);
    let (middle, lead) =
        (&quotient[1..quotient.len() - 1], children[usize::from(quotient[quotient.len() - 1])]);
    let high = middle
        .iter()
        .rev()
        .fold(lead, |sum, &c| sum.times_x().plus(children[usize::from(c)], scalars));
    let base = high.times_x().plus(b, scalars);
    children[0] = base;
    children[1..].iter_mut().for_each(|child| *child = child.plus(base, scalars));
}

impl<S: Scalars, const N: usize> Packed<S, N> {
    fn new(order: Arc<Order<Field>>, unordered: bool, scalars: S) -> Self {
        Self {
            frees: Frees::at(order, &0u32.into()).0,
            prefix: Vec::new(),
            unordered,
            scalars,
            levels: Default::default(),
        }
    }

    fn prefix_length(&self) -> usize {
        self.frees.length().saturating_sub(LEAVES.ilog(self.frees.order.ring.order()) as usize)
    }

    /// Puts the nodes before the last quotient at the start of the first level, and counts them.
    fn descend(&mut self) -> usize {
        let (quotients, [level, next], scalars) =
            (&self.frees.quotients, &mut self.levels, &self.scalars);
        let (mut children, mut nodes) = (scalars.each(Bytes::constant(0)), 1);
        let (children, mut root) =
            (children.as_mut(), [quotients.scale(&self.frees.order.ring), 0].map(Bytes::constant));
        for (at, &constant) in self.prefix.iter().enumerate() {
            expand(scalars, quotients.get(at), root, children);
            root = [children[usize::from(constant)], root[0]];
        }
        for level in [&mut *level, next] {
            level.resize(LEAVES / children.len(), [Bytes::constant(0); 2]);
        }
        level[0] = root;
        for at in self.prefix.len()..self.frees.length() - 1 {
            let quotient = quotients.get(at);
            for (&node, family) in level[..nodes].iter().zip(next.chunks_exact_mut(children.len()))
            {
                expand(scalars, quotient, node, children);
                family
                    .iter_mut()
                    .zip(&*children)
                    .for_each(|(place, &child)| *place = [child, node[0]]);
            }
            nodes *= children.len();
            std::mem::swap(level, next);
        }
        nodes
    }

    /// Writes the leaves' pairs, EACH for a couple, and returns their number.
    fn leaves<W: Word, const EACH: usize>(&self, nodes: usize, out: &mut [[W; 2]]) -> usize {
        let (mut children, mut integers) =
            (self.scalars.each(Bytes::<N>::constant(0)), self.scalars.each(W::default()));
        let (children, integers) = (children.as_mut(), integers.as_mut());
        let (order, last, q) =
            (&self.frees.order, self.frees.quotients.get(self.frees.length() - 1), children.len());
        let dropped_lead =
            if order.degree == 8 * N { (q as u64).pow(order.degree as u32) } else { 0 };
        let mut end = 0;
        for &node in &self.levels[0][..nodes] {
            expand(&self.scalars, last, node, children);
            for (integer, child) in integers.iter_mut().zip(&*children) {
                *integer = W::from_low_bits(child.integer(q as u64) + dropped_lead);
            }
            // In characteristic 2, an odd constant term gives the swap of the pair before.
            let stride = 2 - q % 2;
            for constant in (0..q / stride).map(|couple| couple * stride) {
                let successor = self.scalars.successor(constant);
                let (f, g) = (integers[successor], integers[constant]);
                out[end..end + EACH].copy_from_slice(
                    &if EACH == 1 { [[f.min(g), f.max(g)]; 2] } else { [[f, g], [g, f]] }[..EACH],
                );
                // This is the automaton's last step. A rejected pair is overwritten.
                end += EACH
                    * usize::from(
                        children[successor].has_constant_term()
                            & children[constant].has_constant_term(),
                    );
            }
        }
        end
    }

    fn next_block(&mut self) {
        let last = (self.frees.order.ring.order() - 1) as u8;
        match self.prefix.iter().rposition(|&constant| constant < last) {
            Some(at) => {
                self.prefix[at] += 1;
                self.prefix[at + 1..].fill(0);
            }
            None => {
                self.frees.advance();
                self.prefix.clear();
                self.prefix.resize(self.prefix_length(), 0);
            }
        }
    }
}

impl<W: Word, S: Scalars, const N: usize> Source<W> for Packed<S, N> {
    fn seek(&mut self, couple: u128) -> usize {
        let (frees, word) = Frees::at(self.frees.order.clone(), &couple.into());
        self.frees = frees;
        self.prefix = self.frees.words.unrank(&word).expect("the digit is in range");
        let (suffix, order) = (self.prefix.split_off(self.prefix_length()), &self.frees.order);
        let state = self.prefix.iter().try_fold(order.automaton.start(), |state, constant| {
            order.automaton.step(state, constant)
        });
        let block =
            order.automaton.with_start(state.expect("no move is missing")).words(suffix.len());
        let before = block.and_then(|block| block.rank(&suffix)).expect("the word is accepted");
        usize::try_from(before).expect("a block is small") / order.word_stride
    }

    fn fill(&mut self, out: &mut Vec<[W; 2]>, at: usize) -> usize {
        let nodes = self.descend();
        let out = room(out, at, 2 * nodes * self.frees.order.ring.order());
        let end = if self.unordered {
            self.leaves::<W, 1>(nodes, out)
        } else {
            self.leaves::<W, 2>(nodes, out)
        };
        self.next_block();
        at + end
    }
}
