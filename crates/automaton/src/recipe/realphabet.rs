//! Rebuilds a recipe over another alphabet.

use std::collections::HashMap;

use super::source::Form;
use super::{Change, Identity, Recipe, Source};
use crate::{Alphabet, Error};

type Known = HashMap<Identity<char>, Recipe<char>>;

impl Recipe<char> {
    /// Patterns and complements are read over the alphabet, and automata keep their words.
    pub(crate) fn over(&self, alphabet: &Alphabet<char>) -> Result<Self, Error> {
        self.over_with(alphabet, &mut HashMap::new())
    }

    fn over_with(&self, alphabet: &Alphabet<char>, known: &mut Known) -> Result<Self, Error> {
        if let Some(recipe) = known.get(&self.identity()) {
            return Ok(recipe.clone());
        }
        let mut operand = |other: &Self| other.over_with(alphabet, known);
        let source = match &self.source.form {
            Form::Minimal(dfa) => Source::of_dfa(&dfa.with_alphabet(alphabet.clone())?),
            Form::Nfa(moves) => {
                let moves = moves.clone().over(&self.source.alphabet, alphabet, &self.limits)?;
                Source::of_moves(alphabet.clone(), moves)
            }
            Form::Pattern(pattern, _) => Source::of_pattern(pattern, alphabet)?,
            Form::Derived(operation, operands) => {
                let operands = operands.iter().map(&mut operand).collect::<Result<_, _>>()?;
                Source::derived(alphabet.clone(), *operation, operands)
            }
        };
        let mut recipe = Self {
            depth: self.depth,
            pattern_nesting: self.pattern_nesting,
            mixes_lengths: self.mixes_lengths,
            ..Self::new(source, self.limits)
        };
        for change in self.changes.iter() {
            recipe.changes.push(match &**change {
                Change::Union(other) => Change::Union(operand(other)?).into(),
                Change::Intersection(other) => Change::Intersection(operand(other)?).into(),
                Change::Difference(other) => Change::Difference(operand(other)?).into(),
                Change::Complement(_) => Change::Complement(alphabet.clone()).into(),
                Change::Avoid(_) | Change::Reverse | Change::FirstMatches => change.clone(),
            });
        }
        known.insert(self.identity(), recipe.clone());
        Ok(recipe)
    }
}
