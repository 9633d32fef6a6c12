//! The first word of a language, without its DFA. This decides emptiness, inclusion and equality.
//!
//! The language is written as a union of *terms*. A term is the words that some NFAs all accept and
//! some others all reject. Each term gets a [search](crate::machine::inclusion), and the searches
//! advance together, a length at a time.

use std::sync::Arc;

use super::{Change, Recipe};
use crate::machine::inclusion::Search;
use crate::machine::moves::Moves;
use crate::{Alphabet, Dfa, Error, Limits};

/// Complements multiply the terms out. Past this many, the DFA is the better way.
const MOST_TERMS: usize = 32;
/// Every operand is expanded wherever it occurs, so a language made of more is left to the DFA too.
const MOST_OPERANDS: usize = 256;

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

    fn search(&self, limits: &Limits) -> Result<Search, Error> {
        let (first, others) = self.accepted_by.split_first().expect("a term has its alphabet");
        let kept =
            others.iter().try_fold(Moves::clone(first), |kept, nfa| kept.and(nfa, limits))?;
        let excluded =
            self.rejected_by.iter().fold(Moves::default(), |all, nfa| all.or(Moves::clone(nfa)));
        Ok(Search::new(kept, excluded, limits))
    }
}

/// Stands for any reason to give the search up: too many terms, or a limit.
struct TooLarge;

impl From<Error> for TooLarge {
    fn from(_: Error) -> Self {
        Self
    }
}

fn intersection(first: &[Term], second: &[Term]) -> Result<Vec<Term>, TooLarge> {
    if first.len() * second.len() > MOST_TERMS {
        return Err(TooLarge);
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
            return Err(TooLarge);
        }
        // First matches need a DFA of all that comes before them.
        let is_first = |change: &Arc<Change<S>>| matches!(**change, Change::FirstMatches);
        let done = language.changes.iter().rposition(is_first).map_or(0, |at| at + 1);
        let mut terms = if done == 0 {
            self.term(language.source.moves(None, self.limits)?, &language.source.alphabet)?
        } else {
            let dfa = language.with_first_changes(done).up_to(None, self.limits)?;
            self.term(dfa.moves(), &dfa.alphabet)?
        };
        for change in &language.changes[done..] {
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
                return Err(TooLarge);
            }
        }
        Ok(terms)
    }
}

impl<S: Clone + Ord> Recipe<S> {
    /// The first word in shortlex order, if there is one. The outer `None` means that the search is
    /// no cheap way to find out.
    pub(crate) fn search_first_word(&self) -> Option<Option<Vec<S>>> {
        let budget = self.search_budget();
        let mut expansion = Expansion { alphabet: &self.alphabet, limits: &budget, operands: 0 };
        let letters = first_word(&expansion.terms(self).ok()?, &budget).ok()?;
        Some(
            letters
                .map(|word| word.into_iter().map(|letter| self.alphabet.symbol(letter)).collect()),
        )
    }
}

fn first_word(terms: &[Term], limits: &Limits) -> Result<Option<Vec<u32>>, Error> {
    let mut searches =
        terms.iter().map(|term| term.search(limits)).collect::<Result<Vec<_>, _>>()?;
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
