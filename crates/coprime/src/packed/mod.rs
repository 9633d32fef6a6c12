//! The fast enumerator for q > 2, while a polynomial's integer fits a word.
//!
//! The last few constant terms make a *block*. Its tree is expanded a level at a time, and since
//! siblings differ by a multiple of a, each node costs about two additions of packed polynomials.

mod bytes;

use std::sync::Arc;

use bytes::{Adder, Bytes, Prime, Table, Xor};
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
        adder: impl Adder,
    ) -> Box<dyn Source<W>> {
        match order.degree {
            ..=8 => Box::new(Packed::<_, 1>::new(order, unordered, adder)),
            9..=16 => Box::new(Packed::<_, 2>::new(order, unordered, adder)),
            _ => Box::new(Packed::<_, 5>::new(order, unordered, adder)),
        }
    }
    let field = order.ring;
    match field.characteristic() {
        2 => sized(order, unordered, Xor),
        p if p == field.order() && p < 128 => sized(order, unordered, Prime(p as u64)),
        _ => sized(order, unordered, Table::new(field)),
    }
}

struct Packed<A, const N: usize> {
    frees: Frees<Field>,
    /// The constant terms before the block.
    prefix: Vec<u8>,
    unordered: bool,
    nodes: Nodes<A, N>,
    /// The (a, b) of each node of a level, and of the next.
    levels: [Vec<[Bytes<N>; 2]>; 2],
}

/// Expands one node.
struct Nodes<A, const N: usize> {
    field: Field,
    adder: A,
    /// For each element, its lowest nonzero power of the characteristic.
    lowest: Vec<usize>,
    /// Each element times the node's a.
    multiples: Vec<Bytes<N>>,
}

impl<A: Adder, const N: usize> Nodes<A, N> {
    /// Fills `multiples`, and returns quotient·a + b without the quotient's constant term.
    #[inline(always)]
    fn expand(&mut self, quotient: &[u8], [a, b]: [Bytes<N>; 2]) -> Bytes<N> {
        let multiples = &mut self.multiples[..];
        multiples[1] = a;
        for (element, &lowest) in self.lowest.iter().enumerate().skip(2) {
            multiples[element] = match element - lowest {
                0 => a.scaled(element as u8, self.field),
                rest => multiples[rest].plus(multiples[lowest], &self.adder),
            };
        }
        let (middle, lead) = (
            &quotient[1..quotient.len() - 1],
            multiples[usize::from(quotient[quotient.len() - 1])],
        );
        let high = middle
            .iter()
            .rev()
            .fold(lead, |sum, &c| sum.times_x().plus(multiples[usize::from(c)], &self.adder));
        high.times_x().plus(b, &self.adder)
    }
}

impl<A: Adder, const N: usize> Packed<A, N> {
    fn new(order: Arc<Order<Field>>, unordered: bool, adder: A) -> Self {
        let (field, p) = (order.ring, order.ring.characteristic());
        let lowest = |element: usize| {
            (0..8)
                .map(|at| p.pow(at))
                .find(|power| element < power * p || !element.is_multiple_of(power * p))
        };
        let lowest = (0..field.order()).filter_map(lowest).collect();
        let nodes =
            Nodes { field, adder, lowest, multiples: vec![Bytes::constant(0); field.order()] };
        Self {
            frees: Frees::at(order, &0u32.into()).0,
            prefix: Vec::new(),
            unordered,
            nodes,
            levels: Default::default(),
        }
    }

    fn prefix_length(&self) -> usize {
        self.frees.length().saturating_sub(LEAVES.ilog(self.nodes.field.order()) as usize)
    }

    /// Leaves the nodes before the last quotient in the first level.
    fn descend(&mut self) {
        let (quotients, [level, next]) = (&self.frees.quotients, &mut self.levels);
        level.clear();
        level.push([quotients.scale(&self.nodes.field), 0].map(Bytes::constant));
        for at in 0..self.frees.length() - 1 {
            let constants = self
                .prefix
                .get(at)
                .map_or(0..self.nodes.field.order(), |&only| only.into()..usize::from(only) + 1);
            for node in level.drain(..) {
                let base = self.nodes.expand(quotients.get(at), node);
                next.extend(
                    self.nodes.multiples[constants.clone()]
                        .iter()
                        .map(|&multiple| [base.plus(multiple, &self.nodes.adder), node[0]]),
                );
            }
            std::mem::swap(level, next);
        }
    }

    fn next_block(&mut self) {
        let last = (self.nodes.field.order() - 1) as u8;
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

impl<W: Word, A: Adder, const N: usize> Source<W> for Packed<A, N> {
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

    fn fill(&mut self, out: &mut Vec<[W; 2]>, at: usize, _wanted: usize) -> usize {
        self.descend();
        let (order, q) = (&self.frees.order, self.nodes.field.order() as u64);
        let powers = [1, 2, 4, 8].map(|exponent| q.wrapping_pow(exponent));
        let dropped_lead = if order.degree == 8 * N { q.pow(order.degree as u32) } else { 0 };
        let (last, stride, unordered) =
            (self.frees.quotients.get(self.frees.length() - 1), order.word_stride, self.unordered);
        let (out, mut end) = (room(out, at, 2 * (self.levels[0].len() * q as usize + 1)), 0);
        for &node in &self.levels[0] {
            let base = self.nodes.expand(last, node);
            for &multiple in self.nodes.multiples.iter().step_by(stride) {
                let g = base.plus(multiple, &self.nodes.adder);
                let f = g.plus(node[0], &self.nodes.adder);
                // This is the automaton's last step. A rejected pair is written, and then overwritten.
                let accepted = usize::from(f.has_constant_term() & g.has_constant_term());
                let [f, g] =
                    [f, g].map(|poly| W::from_low_bits(poly.integer(powers) + dropped_lead));
                out[end..end + 2].copy_from_slice(&if unordered {
                    [[f.min(g), f.max(g)]; 2]
                } else {
                    [[f, g], [g, f]]
                });
                end += accepted << u8::from(!unordered);
            }
        }
        self.next_block();
        at + end
    }
}
