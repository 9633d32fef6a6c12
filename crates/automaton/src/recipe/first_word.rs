//! The first word of a language, which decides emptiness, inclusion and equality.
//!
//! To do without its DFA, the language is written as a union of *terms*. A term is the words that some NFAs all accept
//! and some others all reject. Each term gets a [search](crate::machine::inclusion), and the searches advance together,
//! a length at a time. [Another search](crate::machine::smallest_first) is often quicker to show that there is no word.

use std::sync::Arc;

use super::built::Automaton;
use super::{Change, Recipe};
use crate::budget::turns::{Method, in_turn};
use crate::machine::inclusion::{Pruning, Search};
use crate::machine::moves::Moves;
use crate::machine::smallest_first::is_included;
use crate::{Alphabet, Dfa, Error, Limits};

/// Complements multiply the terms out. Past this many, the DFA is the better way.
const MOST_TERMS: usize = 32;
/// Every operand is expanded wherever it occurs, so a language made of more is left to the DFA too.
const MOST_OPERANDS: usize = 256;

/// Each method that does without the DFA gives up after one part in this many of the limits.
const SEARCH_SHARE: usize = 4;
/// The lengths that get a DFA of their own, from the least that may have a word.
const PROBED_LENGTHS: usize = 64;

/// A first word, or `None` if there is none.
type First<S> = Option<Vec<S>>;

#[derive(Clone, Default)]
struct Term {
    accepted_by: Vec<Arc<Moves>>,
    rejected_by: Vec<Arc<Moves>>,
}

impl Term {
    fn of(moves: Moves) -> Self {
        Self { accepted_by: vec![Arc::new(moves)], rejected_by: Vec::new() }
    }

    fn and(&self, other: &Self) -> Self {
        Self {
            accepted_by: [&self.accepted_by[..], &other.accepted_by].concat(),
            rejected_by: [&self.rejected_by[..], &other.rejected_by].concat(),
        }
    }

    /// By De Morgan's law.
    fn complement(&self) -> Vec<Self> {
        let rejecting =
            |nfa: &Arc<Moves>| Self { rejected_by: vec![nfa.clone()], ..Self::default() };
        let accepting =
            |nfa: &Arc<Moves>| Self { accepted_by: vec![nfa.clone()], ..Self::default() };
        self.accepted_by
            .iter()
            .map(rejecting)
            .chain(self.rejected_by.iter().map(accepting))
            .collect()
    }

    fn reverse(&self) -> Self {
        let reversed = |nfas: &[Arc<Moves>]| {
            nfas.iter().map(|nfa| Arc::new(Moves::clone(nfa).reverse())).collect()
        };
        Self { accepted_by: reversed(&self.accepted_by), rejected_by: reversed(&self.rejected_by) }
    }

    /// An NFA whose words are kept, and one whose words are excluded.
    fn sides(&self, limits: &Limits) -> Result<[Moves; 2], Error> {
        let (first, others) = self.accepted_by.split_first().expect("a term has its alphabet");
        let kept =
            others.iter().try_fold(Moves::clone(first), |kept, nfa| kept.and(nfa, limits))?;
        let excluded =
            self.rejected_by.iter().fold(Moves::default(), |all, nfa| all.or(Moves::clone(nfa)));
        Ok([kept, excluded])
    }
}

enum TooLarge {
    /// There are too many terms or operands for any budget.
    Always,
    Now(Error),
}

impl From<Error> for TooLarge {
    fn from(error: Error) -> Self {
        Self::Now(error)
    }
}

fn intersection(first: &[Term], second: &[Term]) -> Result<Vec<Term>, TooLarge> {
    if first.len() * second.len() > MOST_TERMS {
        return Err(TooLarge::Always);
    }
    Ok(first.iter().flat_map(|a| second.iter().map(|b| a.and(b))).collect())
}

fn difference(first: Vec<Term>, second: &[Term]) -> Result<Vec<Term>, TooLarge> {
    second.iter().try_fold(first, |terms, term| intersection(&terms, &term.complement()))
}

/// Writes languages as terms over one alphabet.
struct Expansion<'a, S> {
    alphabet: &'a Alphabet<S>,
    limits: &'a Limits,
    operands: usize,
}

impl<S: Clone + Ord> Expansion<'_, S> {
    fn term(&self, moves: Moves, alphabet: &Alphabet<S>) -> Result<Vec<Term>, Error> {
        Ok(vec![Term::of(moves.over(alphabet, self.alphabet, self.limits)?)])
    }

    fn terms(&mut self, language: &Recipe<S>) -> Result<Vec<Term>, TooLarge> {
        self.operands += 1;
        if self.operands > MOST_OPERANDS {
            return Err(TooLarge::Always);
        }
        // First matches need a DFA of all that comes before them.
        let firsts = (1..)
            .zip(language.changes.iter())
            .filter(|(_, change)| matches!(***change, Change::FirstMatches));
        let done = firsts.last().map_or(0, |(count, _)| count);
        let mut terms = if done == 0 {
            self.term(language.source.moves(None, self.limits)?, &language.source.alphabet)?
        } else {
            let dfa = language.with_first_changes(done).automaton(Automaton::Whole, self.limits)?;
            self.term(dfa.moves(), &dfa.alphabet)?
        };
        for change in language.changes.iter().skip(done) {
            terms = match &**change {
                Change::Union(other) => [terms, self.terms(other)?].concat(),
                Change::Intersection(other) => intersection(&terms, &self.terms(other)?)?,
                Change::Difference(other) => difference(terms, &self.terms(other)?)?,
                Change::Avoid(factors) => {
                    let all = Dfa::universal(self.alphabet.clone()).with_limits(*self.limits);
                    intersection(
                        &terms,
                        &[Term::of(all.avoiding(factors.iter().cloned())?.moves())],
                    )?
                }
                Change::Complement(alphabet) => difference(
                    self.term(Dfa::universal(alphabet.clone()).moves(), alphabet)?,
                    &terms,
                )?,
                Change::Reverse => terms.iter().map(Term::reverse).collect(),
                Change::FirstMatches => unreachable!("the last of these is done"),
            };
            if terms.len() > MOST_TERMS {
                return Err(TooLarge::Always);
            }
        }
        Ok(terms)
    }
}

impl<S: Clone + Ord> Recipe<S> {
    /// The first word in shortlex order. `by_dfas` finds it from whole automata.
    pub(crate) fn first_word(
        &self,
        by_dfas: impl Fn(&Limits) -> Result<First<S>, Error>,
    ) -> Result<First<S>, Error> {
        in_turn(&self.limits, self.ways_to_the_first_word(by_dfas))
    }

    /// For a language that is likely to have words, so that it pays to try one length after another.
    pub(crate) fn shortest_word(&self) -> Result<First<S>, Error> {
        let by_dfa = |budget: &Limits| Ok(self.automaton(Automaton::Whole, budget)?.first_word());
        let mut methods = self.ways_to_the_first_word(by_dfa);
        methods.push(
            Method::new(|budget| self.probe_lengths(budget))
                .with_share(PROBED_LENGTHS / SEARCH_SHARE),
        );
        in_turn(&self.limits, methods)
    }

    fn ways_to_the_first_word<'a>(
        &'a self,
        by_dfas: impl Fn(&Limits) -> Result<First<S>, Error> + 'a,
    ) -> Vec<Method<'a, First<S>>> {
        let most = self.limits.full_budget() / SEARCH_SHARE;
        vec![
            Method::new(move |budget| by_dfas(budget).map(Some)),
            Method::new(|budget| self.prove_empty(budget)).up_to(most),
            Method::new(|budget| self.search_by_length(Pruning::None, budget))
                .up_to(most / SEARCH_SHARE),
            Method::new(|budget| self.search_by_length(Pruning::BySimulation, budget))
                .with_share(SEARCH_SHARE)
                .up_to(most),
        ]
    }

    /// The two sides of each term, unless there are too many terms.
    fn sides(&self, limits: &Limits) -> Result<Option<Vec<[Moves; 2]>>, Error> {
        match (Expansion { alphabet: &self.alphabet, limits, operands: 0 }).terms(self) {
            Ok(terms) => terms.iter().map(|term| term.sides(limits).map(Some)).collect(),
            Err(TooLarge::Always) => Ok(None),
            Err(TooLarge::Now(error)) => Err(error),
        }
    }

    pub(crate) fn prove_empty(&self, budget: &Limits) -> Result<Option<First<S>>, Error> {
        let Some(terms) = self.sides(budget)? else { return Ok(None) };
        for [kept, excluded] in terms {
            if !is_included(&kept, &excluded, budget)? {
                return Ok(None);
            }
        }
        Ok(Some(None))
    }

    pub(crate) fn search_by_length(
        &self,
        pruning: Pruning,
        budget: &Limits,
    ) -> Result<Option<First<S>>, Error> {
        let Some(terms) = self.sides(budget)? else { return Ok(None) };
        let spelled =
            |word: Vec<u32>| word.into_iter().map(|letter| self.alphabet.symbol(letter)).collect();
        Ok(Some(first_word(terms, pruning, budget)?.map(spelled)))
    }

    fn probe_lengths(&self, budget: &Limits) -> Result<Option<First<S>>, Error> {
        let least = self.least_length();
        for length in least..least.saturating_add(PROBED_LENGTHS) {
            let automaton = if self.mixes_lengths {
                Automaton::UpTo(length)
            } else {
                Automaton::OfLength(length)
            };
            let word = self.automaton(automaton, budget)?.words(length)?.iter().next();
            if word.is_some() {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }
}

fn first_word(
    terms: Vec<[Moves; 2]>,
    pruning: Pruning,
    limits: &Limits,
) -> Result<First<u32>, Error> {
    let search = |[kept, excluded]: [Moves; 2]| Search::new(kept, excluded, pruning, limits);
    let mut searches = Vec::from_iter(terms.into_iter().map(search));
    while !searches.is_empty() {
        let words = searches.iter_mut().map(|search| search.first_word(limits));
        if let Some(word) = words.collect::<Result<Vec<_>, _>>()?.into_iter().flatten().min() {
            return Ok(Some(word));
        }
        searches.iter_mut().try_for_each(|search| search.lengthen(limits))?;
        searches.retain(|search| !search.is_over());
    }
    Ok(None)
}
