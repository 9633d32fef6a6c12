//! Gathers what a reader finds into an NFA, and says where in the text a fault is.

use hashbrown::{HashMap, HashSet};

use super::{Format, Labels, Loaded, Marks};
use crate::budget::error::brief;
use crate::machine::graph::normalize;
use crate::machine::moves::Moves;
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
    pub(super) marks: &'a Marks,
    pub(super) moves: Moves,
    states: HashMap<String, u32>,
    /// The state of each small number plus one, or 0. A large file has only such names.
    numbered: Vec<u32>,
    /// The states whose labels the marks name.
    labelled: Vec<(String, u32)>,
    names: HashMap<String, u32>,
    /// Symbols that are in the alphabet even if no move uses them.
    declared: Vec<u32>,
    warnings: Vec<(usize, &'static str)>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(text: &'a str, labels: Labels, limits: Limits, marks: &'a Marks) -> Self {
        Self {
            text,
            labels,
            limits,
            marks,
            moves: Moves::default(),
            states: HashMap::new(),
            numbered: Vec::new(),
            labelled: Vec::new(),
            names: HashMap::new(),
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

    /// The name as a place in `numbered`, if it is a number in its shortest form, and so small that
    /// the table stays smaller than the text.
    #[inline]
    fn small_number(&self, name: &str) -> Option<usize> {
        const MOST_DIGITS: usize = 9;
        let digits = name.as_bytes();
        let is_plain = matches!(digits, [b'0'] | [b'1'..=b'9', ..]) && digits.len() <= MOST_DIGITS;
        let append = |number: usize, digit: &u8| {
            digit.is_ascii_digit().then(|| 10 * number + usize::from(digit - b'0'))
        };
        let number = is_plain.then(|| digits.iter().try_fold(0, append))??;
        (number < self.text.len() / size_of::<u32>()).then_some(number)
    }

    pub(super) fn find_state(&self, name: &str) -> Option<u32> {
        match self.small_number(name) {
            Some(number) => self.numbered.get(number)?.checked_sub(1),
            None => self.states.get(name).copied(),
        }
    }

    /// The state of a name, which is added if it is new.
    #[inline]
    pub(super) fn state(&mut self, name: &str) -> Result<u32, Error> {
        self.limits.check(Resource::States, self.moves.len())?;
        let Some(number) = self.small_number(name) else {
            return Ok(*self.states.entry_ref(name).or_insert_with(|| self.moves.add_state()));
        };
        if number >= self.numbered.len() {
            self.numbered.resize(number + 1, 0);
        }
        if self.numbered[number] == 0 {
            self.numbered[number] = self.moves.add_state() + 1;
        }
        Ok(self.numbered[number] - 1)
    }

    /// Lets the marks call a state by what a picture shows in it.
    pub(super) fn label_state(&mut self, state: u32, label: &str) {
        if self.marks.starts.iter().chain(&self.marks.finals).any(|name| name == label) {
            self.labelled.push((label.to_owned(), state));
        }
    }

    /// Adds a state whose name must be new.
    pub(super) fn new_state(&mut self, name: &str, place: &str) -> Result<u32, Error> {
        if self.find_state(name).is_some() {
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
        self.find_state(name).ok_or_else(unknown)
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
            Item::Symbol(ref symbol) => return self.add_symbol_move(from, symbol, to),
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

    #[inline]
    pub(super) fn add_symbol_move(
        &mut self,
        from: u32,
        symbol: &str,
        to: u32,
    ) -> Result<(), Error> {
        let letter = self.letter(symbol);
        self.moves.add_ranges(from, &[(letter, letter)], to);
        self.moves.check(&self.limits)
    }

    /// Fails unless the file or the marks give a start. `remedy` says how a file does.
    pub(super) fn need_start(&self, place: &str, remedy: &str) -> Result<(), Error> {
        match self.moves.starts.is_empty() && self.marks.starts.is_empty() {
            true => Err(self.fault(place, format!("there is no start state: {remedy}"))),
            false => Ok(()),
        }
    }

    /// The states that some marks name.
    fn marked(&self, names: &[String]) -> Result<Vec<u32>, Error> {
        let state = |name: &String| {
            let labelled = self.labelled.iter().filter(|(label, _)| label == name);
            let labelled: Vec<u32> = labelled.map(|&(_, state)| state).collect();
            match (self.find_state(name), &labelled[..]) {
                (Some(state), _) | (None, &[state]) => Ok(state),
                (None, []) => Err(Error::invalid(format!("no state is called `{}`", brief(name)))),
                _ => {
                    Err(Error::invalid(format!("several states have the label `{}`", brief(name))))
                }
            }
        };
        names.iter().map(state).collect()
    }

    fn apply_marks(&mut self) -> Result<(), Error> {
        if !self.marks.starts.is_empty() {
            self.moves.starts = self.marked(&self.marks.starts)?;
        }
        if !self.marks.finals.is_empty() {
            self.moves.accepting.fill(false);
        }
        for state in self.marked(&self.marks.finals)? {
            self.moves.accepting[state as usize] = true;
        }
        Ok(())
    }

    /// Warns if there are moves but no final state. The warning says how the format marks one.
    pub(super) fn want_final(&mut self, place: &str, warning: &'static str) {
        let has_final = self.moves.accepting.contains(&true) || !self.marks.finals.is_empty();
        if !has_final && !self.moves.edges.is_empty() {
            self.warn(place, warning);
        }
    }

    pub(super) fn finish(mut self, format: Format) -> Result<Loaded, Error> {
        self.apply_marks()?;
        let mut used: HashSet<_> = self.declared.iter().map(|&letter| (letter, letter)).collect();
        self.moves.edges.iter().for_each(|(_, edge)| _ = used.insert((edge.first, edge.last)));
        let used = normalize(used.into_iter().collect());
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
        let greatest = symbols.iter().map(|&(_, letter)| letter as usize).max().unwrap_or(0);
        let mut letters = vec![0; greatest + 1];
        (0..).zip(&symbols).for_each(|(new, &(_, old))| letters[old as usize] = new);
        for (_, edge) in &mut self.moves.edges {
            (edge.first, edge.last) = (letters[edge.first as usize], letters[edge.last as usize]);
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
