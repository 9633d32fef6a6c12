//! Maps from letters to words, and the images of NFAs under them.

use crate::machine::graph::Edge;
use crate::machine::moves::Moves;
use crate::machine::sweep::Closure;
use crate::{Error, Limits, Resource};

/// Neighbouring letters that are mapped alike. A map of all Unicode then has few runs.
struct Run {
    first: u32,
    last: u32,
    /// The image of the first letter.
    word: Vec<u32>,
    /// Whether the images are neighbouring single letters. Otherwise they are all the same word.
    rises: bool,
}

impl Run {
    /// Takes in the next letter, if its image fits the run.
    fn extend(&mut self, letter: u32, word: &[u32]) -> bool {
        let rises = matches!((&self.word[..], word), (&[base], &[new]) if new == base + (letter - self.first));
        let is_alike = rises || !self.rises && self.word == word;
        let fits =
            self.last + 1 == letter && is_alike && (rises == self.rises || self.first == self.last);
        if fits {
            (self.last, self.rises) = (letter, rises);
        }
        fits
    }
}

/// The runs, in ascending order. A letter that is in no run has no image.
pub(crate) struct Morphism(Vec<Run>);

impl Morphism {
    /// From the image of each letter in turn, if it has one.
    pub(crate) fn new(images: impl Iterator<Item = Option<Vec<u32>>>) -> Self {
        let mut runs = Vec::<Run>::new();
        for (letter, word) in (0..).zip(images) {
            cancel::checkpoint();
            if let Some(word) = word
                && !runs.last_mut().is_some_and(|run| run.extend(letter, &word))
            {
                runs.push(Run { first: letter, last: letter, word, rises: false });
            }
        }
        Self(runs)
    }

    /// Each edge becomes a path that reads the image of its letter. The old states keep their numbers.
    pub(crate) fn image(&self, nfa: &Moves, limits: &Limits) -> Result<Moves, Error> {
        let mut image = Moves { edges: Vec::new(), ..nfa.clone() };
        for &(source, edge) in &nfa.edges {
            let later = &self.0[self.0.partition_point(|run| run.last < edge.first)..];
            for run in later.iter().take_while(|run| run.first <= edge.last) {
                match run.word[..] {
                    [] => image.empty.push((source, edge.target)),
                    [base] if run.rises => {
                        let first = base + (edge.first.max(run.first) - run.first);
                        let last = base + (edge.last.min(run.last) - run.first);
                        image.edges.push((source, Edge { first, last, ..edge }));
                    }
                    [ref earlier @ .., last] => {
                        let mut state = source;
                        for &letter in earlier {
                            let next = image.add_state();
                            image.edges.push((state, Edge::single(letter, next)));
                            state = next;
                        }
                        image.edges.push((state, Edge::single(last, edge.target)));
                    }
                }
                image.check(limits)?;
            }
        }
        Ok(image)
    }

    /// A letter leads wherever its image does.
    pub(crate) fn preimage(&self, nfa: &Moves, limits: &Limits) -> Result<Moves, Error> {
        let (edges, empty) = nfa.by_source();
        let mut closure = Closure::new(empty, vec![true; nfa.len()]);
        let mut preimage = Moves { edges: Vec::new(), ..nfa.clone() };
        for source in 0..nfa.len() as u32 {
            for run in &self.0 {
                closure.steps += 1 + edges.get(source).len();
                if run.rises {
                    let (base, top) = (run.word[0], run.word[0] + (run.last - run.first));
                    for edge in edges
                        .get(source)
                        .iter()
                        .filter(|edge| edge.first <= top && base <= edge.last)
                    {
                        let first = run.first + (edge.first.max(base) - base);
                        let last = run.first + (edge.last.min(top) - base);
                        preimage.edges.push((source, Edge { first, last, ..*edge }));
                    }
                } else {
                    let mut reached = vec![source];
                    for &letter in &run.word {
                        let leaving = reached.iter().flat_map(|&state| edges.get(state));
                        let targets =
                            leaving.filter(|edge| edge.covers(letter)).map(|edge| edge.target);
                        reached = closure.of(targets).to_vec();
                    }
                    for target in reached {
                        preimage.add_ranges(source, &[(run.first, run.last)], target);
                    }
                }
                limits.check(Resource::Steps, closure.steps)?;
                preimage.check(limits)?;
            }
        }
        Ok(preimage)
    }
}
