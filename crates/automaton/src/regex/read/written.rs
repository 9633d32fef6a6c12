//! A pattern as a tree that keeps every way to match.

use std::str::FromStr;

use super::thompson::without_outer_anchors;
use super::tree::{Id, LOOK_AROUND, Node, Repeat, Tree};
use super::{Pattern, rust};
use crate::regex::write::terms::{self, Run, Term, Terms};
use crate::{Alphabet, Error, Limits, Regex, Syntax};

fn not_as_written(what: &str) -> Error {
    Error::invalid(format!(
        "a regex is taken as written only if it consists of letters, classes, alternatives and repetitions, and this has {what}"
    ))
}

impl Pattern {
    /// The pattern as written, over an alphabet. Nothing is simplified, so `a|a` matches `a` in two ways. A class
    /// matches each of its letters in one way. Anchors at the very start and end are dropped.
    ///
    /// ```
    /// use automaton::{Pattern, Syntax};
    ///
    /// let pattern = Pattern::new("(a+aa)*", Syntax::Textbook)?;
    /// let regex = pattern.to_regex(&Pattern::alphabet([&pattern]))?;
    /// assert_eq!(regex.generating_function()?.to_string(), "1/(1 - x - x^2)");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for look-around, another anchor, an atomic group, a possessive repetition or a search.
    /// Also the errors of [`Pattern::to_nfa`].
    pub fn to_regex(&self, alphabet: &Alphabet<char>) -> Result<Regex<char>, Error> {
        self.check_alphabet(alphabet)?;
        let (terms, root) = self.terms(alphabet, &self.limits)?;
        Ok(Regex::new(alphabet.clone(), terms, root, self.limits))
    }

    pub(crate) fn terms(
        &self,
        alphabet: &Alphabet<char>,
        limits: &Limits,
    ) -> Result<(Terms, terms::Id), Error> {
        match &self.parsed.simplified {
            Some(text) if self.parsed.tree.rewritten.is_none() => {
                let (tree, root) = rust::parse_as_written(text, limits)?;
                terms_of(&tree, root, alphabet, limits)
            }
            _ => terms_of(&self.parsed.tree, self.parsed.root, alphabet, limits),
        }
    }
}

/// Reads Rust's syntax [as written](Pattern::to_regex), over [the default alphabet](Pattern::alphabet).
impl FromStr for Regex<char> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let pattern = Pattern::new(text, Syntax::Rust)?;
        pattern.to_regex(&Pattern::alphabet([&pattern]))
    }
}

fn terms_of(
    tree: &Tree,
    root: Id,
    alphabet: &Alphabet<char>,
    limits: &Limits,
) -> Result<(Terms, terms::Id), Error> {
    if let Some(what) = tree.rewritten {
        return Err(not_as_written(what));
    }
    let mut terms = Terms::new();
    // For each node its term, or `None` if it holds a look-around.
    let mut known = Vec::<Option<terms::Id>>::new();
    let all = |parts: &[Id], known: &[Option<terms::Id>]| -> Option<Vec<terms::Id>> {
        parts.iter().map(|&part| known[part as usize]).collect()
    };
    for node in tree.nodes() {
        terms.check(limits)?;
        let term = match node {
            Node::Class(set) => Some(terms.letters(alphabet.letters_in(set.characters()))),
            Node::Sequence(parts) => all(parts, &known).map(|parts| terms.sequence(&parts)),
            Node::Choice(parts) => {
                all(parts, &known).map(|parts| terms.intern(Term::Union(parts.into())))
            }
            &Node::Repeat(Repeat { body, min, max, .. }) => {
                let run = |body| Run::new(body, min as usize, max.map(|max| max as usize));
                known[body as usize].map(run).transpose()?.map(|run| terms.repeat(run))
            }
            Node::Look(_) => None,
        };
        known.push(term);
    }
    let factors = all(without_outer_anchors(tree, tree.factors(&root)), &known)
        .ok_or_else(|| not_as_written(LOOK_AROUND))?;
    let root = terms.sequence(&factors);
    Ok((terms, root))
}
