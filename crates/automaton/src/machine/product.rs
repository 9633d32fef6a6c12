//! Two automata run side by side: the Boolean operations, and comparisons.

use std::ops::{BitAnd, BitOr, Sub};

use crate::machine::discovered::Discovered;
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
    ///
    /// # Errors
    /// [`Error::AlphabetsDiffer`] unless both automata have the same alphabet, which [`Dfa::align`] arranges.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.product(other, |a, b| a || b, Extent::Whole)?.minimize())
    }

    /// The words of both languages.
    ///
    /// ```
    /// use automaton::Dfa;
    ///
    /// let (a, b) = Dfa::from_regex("a|b")?.align(&Dfa::from_regex("b|c")?)?;
    /// assert_eq!(a.intersection(&b)?.first_word(), Some(vec!['b']));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::AlphabetsDiffer`] unless both automata have the same alphabet, which [`Dfa::align`] arranges.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.product(other, |a, b| a && b, Extent::Whole)?.minimize())
    }

    /// The words of this language that are not in the other.
    ///
    /// # Errors
    /// [`Error::AlphabetsDiffer`] unless both automata have the same alphabet, which [`Dfa::align`] arranges.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn difference(&self, other: &Self) -> Result<Self, Error> {
        Ok(self.product(other, |a, b| a && !b, Extent::Whole)?.minimize())
    }

    /// The words over the alphabet that are not in the language.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn complement(&self) -> Result<Self, Error> {
        Self::universal(self.alphabet.clone()).with_limits(self.limits).difference(self)
    }

    /// The first word in shortlex order that is in this language and not in the other. `None`
    /// means that this language is included in the other.
    ///
    /// # Errors
    /// [`Error::AlphabetsDiffer`] unless both automata have the same alphabet, which [`Dfa::align`] arranges.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn word_not_in(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        Ok(self.product(other, |a, b| a && !b, Extent::ToTheFirstWord)?.first_word())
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
    ///
    /// # Errors
    /// [`Error::AlphabetsDiffer`] unless both automata have the same alphabet, which [`Dfa::align`] arranges.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn distinguishing_word(&self, other: &Self) -> Result<Option<Vec<S>>, Error> {
        Ok(self.product(other, |a, b| a != b, Extent::ToTheFirstWord)?.first_word())
    }

    /// The automaton of the pairs of states. It accepts where `keep` takes the two verdicts, and
    /// `keep` must reject a word that both reject.
    fn product(
        &self,
        other: &Self,
        keep: fn(bool, bool) -> bool,
        extent: Extent,
    ) -> Result<Self, Error> {
        if self.alphabet != other.alphabet {
            return Err(Error::AlphabetsDiffer);
        }
        let (left, right) = (self.minimize().graph, other.minimize().graph);
        let can_accept = |pair| match pair {
            (DEAD, DEAD) => false,
            (DEAD, _) => keep(false, true),
            (_, DEAD) => keep(true, false),
            _ => true,
        };
        let mut pairs = Discovered::new((0, 0));
        let mut product = Graph::new();
        while let Some((a, b)) = pairs.get(product.len()) {
            for (first, last, targets) in overlay(edges(&left, a), edges(&right, b)) {
                if can_accept(targets) {
                    product.push_edge(Edge { first, last, target: pairs.number(targets) });
                }
            }
            let is_accepting = keep(accepts(&left, a), accepts(&right, b));
            product.finish_state(is_accepting);
            pairs.check(product.bytes(), &self.limits)?;
            if is_accepting && extent == Extent::ToTheFirstWord {
                // The pairs that were met but not visited get no moves.
                (product.len()..pairs.len()).for_each(|_| product.finish_state(false));
            }
        }
        Ok(self.derived(product))
    }
}

/// How much of a product is built.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Whole,
    ToTheFirstWord,
}

fn edges(graph: &Graph, state: u32) -> &[Edge] {
    if state == DEAD { &[] } else { graph.edges(state) }
}

fn accepts(graph: &Graph, state: u32) -> bool {
    state != DEAD && graph.is_accepting(state)
}

/// Cuts the letters wherever either list of edges changes. Gives the first and last letter of each
/// piece, and where the two lists lead on it.
fn overlay<'a>(
    mut left: &'a [Edge],
    mut right: &'a [Edge],
) -> impl Iterator<Item = (u32, u32, (u32, u32))> {
    let mut next_letter = 0;
    std::iter::from_fn(move || {
        let first = next_letter;
        let (left_target, left_last) = move_at(&mut left, first);
        let (right_target, right_last) = move_at(&mut right, first);
        let last = left_last.min(right_last);
        next_letter = last.checked_add(1)?;
        Some((first, last, (left_target, right_target)))
    })
}

/// Where a letter leads, and the last letter that leads there too. Edges below the letter are dropped.
fn move_at(edges: &mut &[Edge], letter: u32) -> (u32, u32) {
    if edges.first().is_some_and(|edge| edge.last < letter) {
        *edges = &edges[1..];
    }
    match edges.first() {
        Some(edge) if edge.first <= letter => (edge.target, edge.last),
        Some(edge) => (DEAD, edge.first - 1),
        None => (DEAD, u32::MAX),
    }
}
