//! The ends of words, spelled ahead of time.

use std::ops::Range;

use crate::Words;

/// The tails are to stay in half of a first-level cache of 32 KiB.
const MOST_BYTES: usize = 16 << 10;

/// How words become text.
pub(super) struct Speller<F> {
    pub(super) before: Vec<u8>,
    between: Vec<u8>,
    after: Vec<u8>,
    spell: F,
}

impl<F> Speller<F> {
    pub(super) fn new(frame: [&str; 3], spell: F) -> Self {
        let [before, between, after] = frame.map(Vec::from);
        Self { before, between, after, spell }
    }

    /// Appends the letter at a depth of a word.
    pub(super) fn write<S: Clone + Ord>(
        &self,
        words: &Words<S>,
        depth: usize,
        letter: u32,
        out: &mut Vec<u8>,
    ) where
        F: Fn(&S, &mut Vec<u8>),
    {
        if depth > 0 && !self.between.is_empty() {
            out.extend_from_slice(&self.between);
        }
        (self.spell)(&words.alphabet.symbol(letter), out);
    }
}

/// The text of every way to finish a word from one depth, in order.
pub(super) struct Tails {
    pub(super) text: Vec<u8>,
    /// Tail t is `text[starts[t]..starts[t + 1]]`.
    pub(super) starts: Vec<u32>,
    /// Node n has the tails `firsts[n]..firsts[n + 1]`.
    firsts: Vec<usize>,
    pub(super) longest: usize,
}

impl Tails {
    fn new() -> Self {
        Self { text: Vec::new(), starts: vec![0], firsts: vec![0], longest: 0 }
    }

    /// The tails from the last depth: for each node, just what ends a word.
    pub(super) fn empty<F>(nodes: u32, speller: &Speller<F>) -> Self {
        let mut tails = Self::new();
        for _ in 0..nodes {
            tails.text.extend_from_slice(&speller.after);
            tails.finish_tail();
            tails.finish_node();
        }
        tails
    }

    /// The tails from `depth`, given these from the depth after, unless they are too many.
    pub(super) fn lengthened<S: Clone + Ord>(
        &self,
        words: &Words<S>,
        depth: usize,
        speller: &Speller<impl Fn(&S, &mut Vec<u8>)>,
    ) -> Option<Self> {
        let trellis = &words.index.trellis;
        let mut longer = Self::new();
        for node in 0..trellis.layer(depth).nodes {
            let edges = trellis.leaving(depth, node).iter();
            let moves =
                edges.flat_map(|edge| (edge.first..=edge.last).map(|letter| (letter, edge.target)));
            for (letter, target) in moves {
                for tail in self.of(target) {
                    speller.write(words, depth, letter, &mut longer.text);
                    longer.text.extend_from_slice(self.get(tail));
                    longer.finish_tail();
                    // The starts count too, in case the symbols are spelled as nothing.
                    if longer.text.len() + longer.starts.len() > MOST_BYTES {
                        return None;
                    }
                }
            }
            longer.finish_node();
        }
        Some(longer)
    }

    /// The numbers of a node's tails.
    pub(super) fn of(&self, node: u32) -> Range<usize> {
        self.firsts[node as usize]..self.firsts[node as usize + 1]
    }

    fn get(&self, tail: usize) -> &[u8] {
        &self.text[self.starts[tail] as usize..self.starts[tail + 1] as usize]
    }

    fn finish_tail(&mut self) {
        self.starts.push(self.text.len() as u32);
        self.longest = self.longest.max(self.get(self.starts.len() - 2).len());
    }

    fn finish_node(&mut self) {
        self.firsts.push(self.starts.len() - 1);
    }
}
