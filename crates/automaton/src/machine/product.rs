//! Two automata run side by side: the Boolean operations, and comparisons.

use std::ops::{BitAnd, BitOr, Sub};

use crate::machine::dfa::Discovered;
use crate::machine::graph::{Edge, Graph};
use crate::{Dfa, Error};

/// Where an automaton is after a missing move.
const DEAD: u32 = u32::MAX;

macro_rules! aligning_operator {
    ($operator:ident, $name:ident, $method:ident) => {
        #[doc = concat!("[`Dfa::", stringify!($method), "`] after [`Dfa::align`].")]
        impl<S: Clone + Ord> $operator for &Dfa<S> {
            type Output = Result<Dfa<S>, Error>;

            fn $name(self, other: Self) -> Self::Output {
                let (first, second) = self.align(other)?;
                first.$method(&second)
            }
        }
    };
}

aligning_operator!(BitOr, bitor, union);
aligning_operator!(BitAnd, bitand, intersection);
aligning_operator!(Sub, sub, difference);

/// These need equal alphabets; `|`, `&` and `-` [join them](Dfa::align) first. They take time proportional to the product of the two sizes at
/// worst, and an automaton that they return is [minimal](Dfa::minimize).
impl<S: Clone + Ord> Dfa<S> {
    /// The words of either language.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.product(other, |a, b| a || b, false)?.minimize())
    }

    /// The words of both languages.
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.product(other, |a, b| a && b, false)?.minimize())
    }

    /// The words of this language that are not in the other.
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.product(other, |a, b| a && !b, false)?.minimize())
    }

    /// The words over the alphabet that are not in the language.
    pub fn complement(&self) -> Result<Self, Error> {
        Self::universal(self.alphabet.clone()).with_limits(self.limits).difference(self)
    }

    /// The first word in shortlex order that is in this language and not in the other. `None`
    /// means that this language is included in the other.
    pub fn word_not_in(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        Ok(self.product(other, |a, b| a && !b, true)?.first_word())
    }

    /// The first word in shortlex order that is in just one of the languages. `None` means that
    /// they are equal.
    ///
    /// ```
    /// use automaton::Dfa;
    ///
    /// let (a, b) = (Dfa::from_regex("(a|b)*")?, Dfa::from_regex("a*b*")?);
    /// assert_eq!(a.distinguishing_word(&b)?, Some(vec!['b', 'a']));
    /// assert_eq!(b.word_not_in(&a)?, None);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    pub fn distinguishing_word(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        Ok(self.product(other, |a, b| a != b, true)?.first_word())
    }

    /// `keep` must reject a word that both reject. With `first_only`, the search ends at the first
    /// accepting state.
    fn product(
        &self,
        other: &Self,
        keep: fn(bool, bool) -> bool,
        first_only: bool,
    ) -> Result<Self, Error> {
        if self.alphabet != other.alphabet {
            return Err(Error::AlphabetsDiffer);
        }
        let sides = [self.minimize().graph, other.minimize().graph];
        let hopeful = |[a, b]: [u32; 2]| match (a, b) {
            (DEAD, DEAD) => false,
            (DEAD, _) => keep(false, true),
            (_, DEAD) => keep(true, false),
            _ => true,
        };
        let (mut found, mut graph, mut done) = (Discovered::new([0, 0]), Graph::new(), false);
        while let Some(states) = found.get(graph.len()) {
            let live = |side: usize| states[side] != DEAD && !done;
            let [a, b] = [0, 1].map(|side| live(side) && sides[side].is_accepting(states[side]));
            let mut edges =
                [0, 1].map(|side| if live(side) { sides[side].edges(states[side]) } else { &[] });
            let mut first = 0;
            while edges.iter().any(|edges| !edges.is_empty()) {
                let moves = edges.map(|edges| match edges.first() {
                    Some(edge) if edge.first <= first => (edge.target, edge.last),
                    Some(edge) => (DEAD, edge.first - 1),
                    None => (DEAD, u32::MAX),
                });
                let (targets, last) = (moves.map(|(target, _)| target), moves[0].1.min(moves[1].1));
                if hopeful(targets) {
                    graph.push_edge(Edge { first, last, target: found.number(targets) });
                }
                edges = edges.map(|edges| {
                    &edges[usize::from(edges.first().is_some_and(|edge| edge.last == last))..]
                });
                first = last + 1;
            }
            graph.finish_state(keep(a, b));
            done |= first_only && keep(a, b);
            found.check(&graph, &self.limits)?;
        }
        Ok(self.derived(graph))
    }
}
