//! Two NFAs run side by side: intersection, quotients and shuffle.

use crate::machine::graph::Edge;
use crate::machine::moves::{Leaving, Moves};
use crate::{Error, Limits, Resource};

/// A state of each automaton.
type Pair = (u32, u32);

impl Moves {
    /// The words of both automata.
    pub(crate) fn and(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        Ok(self.in_step_with(other, limits)?.0)
    }

    /// What is left of its words after a word of the other. It starts wherever such a word can lead it.
    pub(crate) fn left_quotient(self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        let (_, pairs) = self.in_step_with(other, limits)?;
        let after_a_word = pairs.into_iter().filter(|&(_, q)| other.accepting[q as usize]);
        let mut starts: Vec<u32> = after_a_word.map(|(p, _)| p).collect();
        starts.sort_unstable();
        starts.dedup();
        Ok(Self { starts, ..self })
    }

    /// The interleavings of a word of each: either automaton reads the next letter, while the other waits.
    pub(crate) fn shuffle(&self, other: &Self, limits: &Limits) -> Result<Self, Error> {
        let (shuffle, _) = self.pairs(other, limits, |(p, q), [own, others], leaving| {
            own.iter().for_each(|edge| leaving.read(edge.first, edge.last, (edge.target, q)));
            others.iter().for_each(|edge| leaving.read(edge.first, edge.last, (p, edge.target)));
            Ok(())
        })?;
        Ok(shuffle)
    }

    /// Both automata read each letter.
    fn in_step_with(&self, other: &Self, limits: &Limits) -> Result<(Self, Vec<Pair>), Error> {
        let mut steps = 0;
        self.pairs(other, limits, |_, [own, others], leaving| {
            steps += own.len() * others.len();
            limits.check(Resource::Steps, steps)?;
            for a in own {
                for b in others.iter().filter(|b| a.first <= b.last && b.first <= a.last) {
                    leaving.read(a.first.max(b.first), a.last.min(b.last), (a.target, b.target));
                }
            }
            Ok(())
        })
    }

    /// The automaton of the pairs of states that can be reached. A pair accepts if both states do, and either state
    /// may take an empty move. `read` makes the other moves from the edges of the two states.
    fn pairs(
        &self,
        other: &Self,
        limits: &Limits,
        mut read: impl FnMut(Pair, [&[Edge]; 2], &mut Leaving<Pair>) -> Result<(), Error>,
    ) -> Result<(Self, Vec<Pair>), Error> {
        let (own_edges, own_empty) = self.by_source();
        let (other_edges, other_empty) = other.by_source();
        let starts = self.starts.iter().flat_map(|&p| other.starts.iter().map(move |&q| (p, q)));
        Self::explore(starts, limits, |&(p, q), leaving| {
            own_empty.get(p).iter().for_each(|&target| leaving.skip((target, q)));
            other_empty.get(q).iter().for_each(|&target| leaving.skip((p, target)));
            read((p, q), [own_edges.get(p), other_edges.get(q)], leaving)?;
            Ok(self.accepting[p as usize] && other.accepting[q as usize])
        })
    }
}
