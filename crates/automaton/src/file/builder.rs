//! Gathers what a reader finds into an NFA, and says where in the text a fault is.

use hashbrown::HashMap;

use super::{Format, Labels, Loaded};
use crate::error::brief;
use crate::graph::normalize;
use crate::moves::Moves;
use crate::{Alphabet, Error, Limits, Nfa, Resource};

/// One alternative of a label.
#[derive(Debug, PartialEq)]
pub(super) enum Item {
    Empty,
    Symbol(String),
    Range(char, char),
}

/// Until the end a character's letter is its code point, and a longer name's is past this.
const NAMES: u32 = char::MAX as u32 + 1;

pub(super) struct Builder<'a> {
    text: &'a str,
    pub(super) labels: Labels,
    pub(super) limits: Limits,
    pub(super) moves: Moves,
    states: HashMap<String, u32>,
    names: HashMap<String, u32>,
    /// Symbols that are in the alphabet even if no move uses them.
    declared: Vec<u32>,
    warnings: Vec<(usize, &'static str)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, labels: Labels, limits: Limits) -> Self {
        let (states, names) = (HashMap::new(), HashMap::new());
        Self {
            text,
            labels,
            limits,
            moves: Moves::default(),
            states,
            names,
            declared: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// The line on which a slice of the text starts.
    pub(super) fn line(&self, place: &str) -> usize {
        let before = &self.text[..place.as_ptr().addr() - self.text.as_ptr().addr()];
        1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
    }

    pub(super) fn fault(&self, place: &str, reason: impl Into<String>) -> Error {
        Error::File { line: self.line(place), reason: reason.into() }
    }

    pub(super) fn warn(&mut self, place: &str, warning: &'static str) {
        if self.warnings.iter().all(|&(_, known)| known != warning) {
            self.warnings.push((self.line(place), warning));
        }
    }

    /// The state of a name, which is added if it is new.
    pub(super) fn state(&mut self, name: &str) -> Result<u32, Error> {
        self.limits.check(Resource::States, self.moves.len())?;
        Ok(*self.states.entry_ref(name).or_insert_with(|| self.moves.add_state()))
    }

    /// Adds a state whose name must be new.
    pub(super) fn new_state(&mut self, name: &str, place: &str) -> Result<u32, Error> {
        if self.states.contains_key(name) {
            return Err(self.fault(place, format!("the state `{}` is defined twice", brief(name))));
        }
        self.state(name)
    }

    /// A state that must have been added. `role` is what refers to it.
    pub(super) fn known_state(&self, name: &str, role: &str, place: &str) -> Result<u32, Error> {
        let unknown = || {
            self.fault(
                place,
                format!("{role} the unknown state `{}`; add it to the states", brief(name)),
            )
        };
        self.states.get(name).copied().ok_or_else(unknown)
    }

    fn letter(&mut self, symbol: &str) -> u32 {
        let next = NAMES + self.names.len() as u32;
        symbol
            .parse::<char>()
            .map_or_else(|_| *self.names.entry_ref(symbol).or_insert(next), u32::from)
    }

    pub(super) fn declare(&mut self, symbol: &str) {
        let letter = self.letter(symbol);
        self.declared.push(letter);
    }

    pub(super) fn add_move(
        &mut self,
        from: u32,
        item: &Item,
        to: u32,
        place: &str,
    ) -> Result<(), Error> {
        match *item {
            Item::Empty => self.moves.empty.push((from, to)),
            Item::Symbol(ref symbol) => {
                let letter = self.letter(symbol);
                self.moves.add_ranges(from, &[(letter, letter)], to);
            }
            Item::Range(first, last) if first > last => {
                return Err(self
                    .fault(place, format!("the range from {first:?} to {last:?} runs backwards")));
            }
            Item::Range(first, last) => {
                self.moves.add_ranges(from, &[(first.into(), last.into())], to)
            }
        }
        self.moves.check(&self.limits)
    }

    pub(super) fn finish(mut self, format: Format) -> Result<Loaded, Error> {
        let used = self.moves.edges.iter().map(|(_, edge)| (edge.first, edge.last));
        let used =
            normalize(used.chain(self.declared.iter().map(|&letter| (letter, letter))).collect());
        let mut names: Vec<(String, u32)> = self.names.into_iter().collect();
        names.sort_unstable();
        let characters =
            used.into_iter().flat_map(|(first, last)| first..=last).filter_map(char::from_u32);
        let mut symbols: Vec<(String, u32)> =
            characters.map(|c| (c.to_string(), c.into())).chain(names).collect();
        if format == Format::Json {
            // JSON declares every symbol and has no ranges, so any order keeps the moves whole.
            let places: HashMap<u32, usize> = self.declared.into_iter().zip(0..).collect();
            symbols.sort_by_key(|(_, letter)| places[letter]);
        }
        let letters: HashMap<u32, u32> =
            symbols.iter().map(|&(_, letter)| letter).zip(0..).collect();
        for (_, edge) in &mut self.moves.edges {
            (edge.first, edge.last) = (letters[&edge.first], letters[&edge.last]);
        }
        let alphabet = Alphabet::new(symbols.into_iter().map(|(symbol, _)| symbol))?;
        let warnings =
            self.warnings.iter().map(|(line, warning)| format!("line {line}: {warning}")).collect();
        Ok(Loaded {
            nfa: Nfa { alphabet, moves: self.moves, limits: self.limits },
            format,
            warnings,
        })
    }
}
