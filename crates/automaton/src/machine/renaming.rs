//! Carries edges from one alphabet to another.

use crate::machine::graph::Edge;
use crate::{Alphabet, Error};

/// Runs of old letters that stay consecutive, each with its first new letter as the target.
pub(crate) struct Renaming(Vec<Edge>);

impl Renaming {
    pub(crate) fn new<S: Clone + Ord, T: Clone + Ord>(
        from: &Alphabet<S>,
        to: &Alphabet<T>,
        mut rename: impl FnMut(S) -> T,
    ) -> Result<Self, Error> {
        let mut runs = Vec::<Edge>::new();
        let mut taken = vec![false; to.len()];
        for (old, symbol) in (0..).zip(from.iter()) {
            let Some(new) = to.letter(&rename(symbol)) else { continue };
            if std::mem::replace(&mut taken[new as usize], true) {
                return Err(Error::invalid(
                    "two symbols were given the same name; `Language::image` can merge symbols",
                ));
            }
            match runs.last_mut() {
                Some(run) if run.last + 1 == old && run.target + run.width() == new => {
                    run.last = old
                }
                _ => runs.push(Edge::single(old, new)),
            }
        }
        Ok(Self(runs))
    }

    /// The pieces of an edge in new letters, in no order.
    pub(crate) fn apply(&self, edge: Edge) -> impl Iterator<Item = Edge> + '_ {
        let later = &self.0[self.0.partition_point(|run| run.last < edge.first)..];
        later.iter().take_while(move |run| run.first <= edge.last).map(move |run| Edge {
            first: run.target + (edge.first.max(run.first) - run.first),
            last: run.target + (edge.last.min(run.last) - run.first),
            target: edge.target,
        })
    }
}
