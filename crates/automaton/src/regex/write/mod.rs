//! Regexes as output: the tree that state elimination gives.

pub(crate) mod build;
mod decompose;
mod eliminate;
mod print;
mod spell;
mod steps;
pub(crate) mod terms;
mod union;

use std::sync::Arc;

pub use steps::EliminationStep;
use terms::{Id, MANY, Run, Term, Terms};

use crate::{Alphabet, Dfa, Error, Limits, Resource};

/// About half a second.
const MOST_REVERSAL_STEPS: usize = 50_000_000;

impl<S: Clone + Ord> Dfa<S> {
    /// An unambiguous regex of the language, by state elimination.
    ///
    /// The order of elimination is found by a beam search up to 100 states, and greedily beyond.
    /// The reversed language is tried too if its automaton is not much larger, and so is cutting the
    /// automaton into parts. The result may
    /// still be exponentially long, and a later release may find a shorter one.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa};
    ///
    /// let step = |rest: &u32, bit: &char| Some((2 * rest + bit.to_digit(2)?) % 3);
    /// let threes = Dfa::explore(Alphabet::new("01".chars())?, 0, step, |&rest| rest == 0)?;
    /// assert_eq!(threes.to_regex()?.to_string(), "(0|1(01*0)*1)*");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the regex would be too large, or take too many steps to find.
    pub fn to_regex(&self) -> Result<Regex<S>, Error> {
        let minimal = self.minimize();
        let whole = minimal.eliminated_whole();
        let to_beat = whole.as_ref().map_or(u64::MAX, |whole| whole.terms.measure(whole.root).size);
        match decompose::much_smaller_than(to_beat, &minimal) {
            Some((terms, root)) => Ok(self.regex(terms, root, false)),
            None => whole,
        }
    }

    fn regex(&self, terms: Terms, root: Id, mirrored: bool) -> Regex<S> {
        Regex {
            mirrored,
            is_as_written: false,
            ..Regex::new(self.alphabet.clone(), terms, root, self.limits)
        }
    }

    /// The reversed language, unless its automaton is much larger.
    fn modest_reverse(&self) -> Option<Self> {
        let states = self.graph.len();
        // A counted repetition has subsets as large as its count.
        let steps = 200_000
            + 200 * states
            + states.saturating_mul(states).saturating_mul(8).min(MOST_REVERSAL_STEPS);
        let modest = self.limits.with(Resource::States, 2 * states).with(Resource::Steps, steps);
        self.clone().with_limits(modest).reverse().ok()
    }

    fn eliminated_whole(&self) -> Result<Regex<S>, Error> {
        let of = |dfa: &Self, mirrored| {
            let mut terms = Terms::new();
            let root = eliminate::eliminate(&dfa.graph, &mut terms, &self.limits)?;
            Ok(self.regex(terms, root, mirrored))
        };
        let states = self.graph.len();
        match self.modest_reverse() {
            Some(backward) if backward.graph.len() * 4 < states => of(&backward, true),
            Some(backward) if states < 1000 => match (of(self, false), of(&backward, true)) {
                (Ok(forward), Ok(backward)) if backward.letters() < forward.letters() => {
                    Ok(backward)
                }
                (forward, backward) => forward.or(backward),
            },
            _ => of(self, false),
        }
    }
}

/// A regex as a tree.
///
/// A regex that is parsed or [built](Regex::union) keeps its structure, so a word may match it in
/// [several ways](Regex::ambiguity). The regex of a [language](crate::Language::to_regex) or an
/// [automaton](Dfa::to_regex) matches each word in at most one way.
///
/// Equal subtrees are stored once, and clones share their storage.
///
/// ```
/// let written: automaton::Regex<char> = "a*a*".parse()?;
/// assert_eq!(written.ambiguity()?.unwrap().word(), ['a']);
/// assert_eq!(written.to_language()?.to_regex()?.to_string(), "a*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex<S> {
    pub(crate) alphabet: Alphabet<S>,
    pub(crate) terms: Arc<Terms>,
    pub(crate) root: Id,
    /// Whether the terms are those of the reversed language.
    pub(crate) mirrored: bool,
    /// Whether it was parsed or built. Its text then shows its structure, even where another would be shorter.
    pub(crate) is_as_written: bool,
    pub(crate) limits: Limits,
}

/// The root of a [`Regex`]'s tree.
///
/// ```
/// use automaton::{Dfa, Node};
///
/// let regex = Dfa::from_regex("a*")?.to_regex()?;
/// assert!(matches!(regex.node(), Node::Repetition { min: 0, max: None, .. }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Node<S> {
    /// Any one of some symbols: inclusive ranges in the alphabet's order.
    Symbols(Vec<(S, S)>),
    /// The parts in a row. With none, the empty word.
    Concatenation(Vec<Regex<S>>),
    /// Any one of the parts. With none, the empty language.
    Union(Vec<Regex<S>>),
    /// The body several times in a row.
    #[non_exhaustive]
    Repetition {
        /// What is repeated.
        body: Regex<S>,
        /// The fewest times.
        min: usize,
        /// The most times, if there is a bound.
        max: Option<usize>,
    },
}

/// Two regexes are equal if they have the same alphabet and the same tree. Different trees may have the same words.
impl<S: Clone + Ord> PartialEq for Regex<S> {
    fn eq(&self, other: &Self) -> bool {
        let mut pending = vec![(self.root, other.root)];
        while let Some((own, others)) = pending.pop() {
            match (self.terms.get(own), other.terms.get(others)) {
                (Term::Letters(a), Term::Letters(b)) if a == b => {}
                (Term::Concatenation(a), Term::Concatenation(b)) if a.len() == b.len() => {
                    pending.extend(self.in_order(a).into_iter().zip(other.in_order(b)));
                }
                (Term::Union(a), Term::Union(b)) if a.len() == b.len() => {
                    pending.extend(a.iter().copied().zip(b.iter().copied()));
                }
                (Term::Repetition(a), Term::Repetition(b)) if (a.min, a.max) == (b.min, b.max) => {
                    pending.push((a.body, b.body));
                }
                _ => return false,
            }
        }
        self.alphabet == other.alphabet
    }
}

impl<S: Clone + Ord> Eq for Regex<S> {}

impl<S: Clone + Ord> Regex<S> {
    pub(crate) fn new(alphabet: Alphabet<S>, terms: Terms, root: Id, limits: Limits) -> Self {
        Self {
            alphabet,
            terms: Arc::new(terms),
            root,
            mirrored: false,
            is_as_written: true,
            limits,
        }
    }

    /// The top of the tree.
    pub fn node(&self) -> Node<S> {
        let part = |root| Self { root, ..self.clone() };
        match self.terms.get(self.root) {
            Term::Letters(ranges) => Node::Symbols(
                ranges
                    .iter()
                    .map(|&(first, last)| (self.alphabet.symbol(first), self.alphabet.symbol(last)))
                    .collect(),
            ),
            Term::Concatenation(factors) => {
                Node::Concatenation(self.in_order(factors).into_iter().map(part).collect())
            }
            Term::Union(alternatives) => {
                Node::Union(alternatives.iter().copied().map(part).collect())
            }
            &Term::Repetition(Run { body, min, max }) => Node::Repetition {
                body: part(body),
                min: min as usize,
                max: (max != MANY).then_some(max as usize),
            },
        }
    }

    /// The number of letters in the [textbook](crate::Syntax::Textbook) form: the alphabetic width.
    pub fn letters(&self) -> u64 {
        self.terms.measure(self.root).letters
    }

    pub(crate) fn in_order(&self, factors: &[Id]) -> Vec<Id> {
        let mut factors = factors.to_vec();
        if self.mirrored {
            factors.reverse();
        }
        factors
    }
}
