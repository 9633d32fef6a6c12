//! Languages over characters. Other symbols get stand-ins on the Python side.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::PathBuf;

use coprime::BigUint;
use coprime::automaton::file::{self, Format, Marks, Reader};
use coprime::automaton::{self, Alphabet, Dfa, Limits, Nfa, Note, Pattern, Syntax};
use pyo3::prelude::*;

use crate::calls::{Failure, Outcome, long};
use crate::words::Words;

/// The start, the accepting states, and each move as source, symbol and target.
type Table = (usize, Vec<usize>, Vec<(usize, char, usize)>);

#[pyclass(frozen, module = "dilcue._core")]
pub struct Language(pub automaton::Language<char>);

/// Names the first syntax that takes a pattern which another refused.
fn with_remedy(error: automaton::Error, text: &str) -> Failure {
    match (&error, Syntax::accepting(Limits::default(), text).first()) {
        (automaton::Error::Pattern { .. }, Some(syntax)) => {
            Failure::Value(format!("{error}; syntax=\"{syntax}\" takes this pattern"))
        }
        _ => error.into(),
    }
}

/// The stand-in for the symbol at a place in its alphabet, as the Python side makes it.
fn stand_in(place: usize) -> Outcome<char> {
    const FIRST: u32 = 0x1_0000;
    let code =
        u32::try_from(place).ok().and_then(|place| char::from_u32(place.checked_add(FIRST)?));
    code.ok_or_else(|| Failure::Limit("there are too many symbols".to_owned()))
}

impl Language {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&automaton::Language<char>) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let language = self.0.clone();
        long(py, move || question(&language))
    }
}

#[pymethods]
impl Language {
    /// With any hint that the pattern earns, and any note on letters that the alphabet lacks.
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        text: String,
        syntax: String,
        alphabet: Option<String>,
        unicode: bool,
        search: bool,
    ) -> PyResult<(Self, Option<String>, Option<String>)> {
        long(py, move || {
            // Hints are shown only if no syntax was chosen, and the default then stands for that.
            let chosen = Some(syntax.parse()?).filter(|&syntax| syntax != Syntax::default());
            let pattern = Pattern::read(Limits::default(), &text, chosen)
                .map_err(|error| with_remedy(error, &text))?;
            let pattern = if search { pattern.searching() } else { pattern };
            let alphabet = match alphabet {
                Some(symbols) => Alphabet::new(symbols.chars())?,
                None if unicode => Alphabet::unicode(),
                None => Pattern::alphabet([&pattern]),
            };
            let hint = pattern.hint().map(ToString::to_string);
            let lacking = Note::absent(&alphabet, pattern.literals()).map(|note| note.to_string());
            Ok((Self(pattern.to_language(&alphabet)?), hint, lacking))
        })
    }

    /// Over stand-ins, with the symbols' names and the warnings.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        contents: Vec<u8>,
        path: PathBuf,
    ) -> PyResult<(Self, Vec<String>, Vec<String>)> {
        long(py, move || {
            let loaded = Reader::new().with_path(&path).read_bytes(&contents, &Marks::default())?;
            let names = loaded.nfa.alphabet();
            let stand_ins = (0..names.len()).map(stand_in).collect::<Outcome<Vec<_>>>()?;
            let rename =
                |name: String| stand_ins[names.position(&name).expect("it is of the alphabet")];
            let nfa = loaded.nfa.map_symbols(Alphabet::new(stand_ins.iter().copied())?, rename)?;
            Ok((Self(nfa.into()), names.iter().collect(), loaded.warnings))
        })
    }

    /// An NFA whose start is state 0. A move without a symbol reads nothing.
    #[staticmethod]
    fn of_moves(
        alphabet: &str,
        accepting: Vec<bool>,
        moves: Vec<(usize, Option<char>, usize)>,
    ) -> Outcome<Self> {
        let mut nfa = Nfa::new(Alphabet::new(alphabet.chars())?);
        let states: Vec<_> = accepting.iter().map(|_| nfa.add_state()).collect();
        let state = |number: usize| {
            states.get(number).copied().ok_or(Failure::Value("there is no such state".to_owned()))
        };
        nfa.add_start(state(0)?);
        states
            .iter()
            .zip(accepting)
            .filter(|entry| entry.1)
            .for_each(|(&state, _)| nfa.add_accepting(state));
        for (source, symbol, target) in moves {
            match symbol {
                Some(symbol) => nfa.add_move(state(source)?, &symbol, state(target)?)?,
                None => nfa.add_empty_move(state(source)?, state(target)?),
            }
        }
        Ok(Self(nfa.into()))
    }

    /// States are numbers, from the start 0. The first exception of a callback ends the search.
    #[staticmethod]
    fn explore(
        alphabet: &str,
        step: &Bound<'_, PyAny>,
        accepts: &Bound<'_, PyAny>,
    ) -> PyResult<Self> {
        let raised = RefCell::new(None);
        let unless_raised = |call: &dyn Fn() -> PyResult<Option<usize>>| {
            let is_calm = raised.borrow().is_none();
            is_calm.then(call)?.unwrap_or_else(|error| raised.replace(Some(error)).and(None))
        };
        let dfa = Dfa::explore(
            Alphabet::new(alphabet.chars()).map_err(Failure::from)?,
            0,
            |&state, &symbol| unless_raised(&|| step.call1((state, symbol))?.extract()),
            |&state| {
                unless_raised(&|| Ok(accepts.call1((state,))?.is_truthy()?.then_some(state)))
                    .is_some()
            },
        );
        raised.into_inner().map_or_else(|| Ok(Self(dfa.map_err(Failure::from)?.into())), Err)
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, json: String) -> PyResult<Self> {
        long(py, move || Ok(Self(serde_json::from_str::<Dfa<char>>(&json)?.into())))
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |language| Ok(serde_json::to_string(&language.to_dfa()?)?))
    }

    fn alphabet(&self) -> String {
        self.0.alphabet().iter().collect()
    }

    /// With each symbol of the alphabet replaced by the one at its place in `symbols`.
    fn renamed(&self, py: Python<'_>, symbols: String) -> PyResult<Self> {
        self.ask(py, move |language| {
            let names: HashMap<char, char> =
                language.alphabet().iter().zip(symbols.chars()).collect();
            let rename = |symbol| names.get(&symbol).copied().unwrap_or(symbol);
            Ok(Self(
                language.to_dfa()?.map_symbols(Alphabet::new(symbols.chars())?, rename)?.into(),
            ))
        })
    }

    fn union(&self, other: &Self) -> Outcome<Self> {
        Ok(Self(self.0.union(&other.0)?))
    }

    fn intersection(&self, other: &Self) -> Outcome<Self> {
        Ok(Self(self.0.intersection(&other.0)?))
    }

    fn difference(&self, other: &Self) -> Outcome<Self> {
        Ok(Self(self.0.difference(&other.0)?))
    }

    fn complement(&self) -> Self {
        Self(self.0.complement())
    }

    fn reverse(&self) -> Self {
        Self(self.0.reverse())
    }

    fn first_matches(&self) -> Self {
        Self(self.0.first_matches())
    }

    fn avoiding(&self, factors: Vec<String>) -> Self {
        Self(self.0.avoiding(factors.iter().map(|factor| factor.chars())))
    }

    fn equals(&self, py: Python<'_>, other: &Self) -> PyResult<bool> {
        let other = other.0.clone();
        self.ask(py, move |language| Ok(language.distinguishing_word(&other)?.is_none()))
    }

    fn accepts(&self, py: Python<'_>, word: String) -> PyResult<bool> {
        self.ask(py, move |language| Ok(language.accepts(&Vec::from_iter(word.chars()))?))
    }

    fn count(
        &self,
        py: Python<'_>,
        length: BigUint,
        modulus: Option<BigUint>,
    ) -> PyResult<BigUint> {
        self.ask(py, move |language| {
            Ok(match modulus {
                Some(modulus) => language.count_modulo(length, modulus),
                None => language.count(length),
            }?)
        })
    }

    fn words(&self, py: Python<'_>, first: usize, end: Option<usize>) -> PyResult<Words> {
        self.ask(py, move |language| Words::new(language, first, end))
    }

    fn regex(&self, py: Python<'_>, syntax: String) -> PyResult<String> {
        self.ask(py, move |language| Ok(language.to_regex()?.to_text(syntax.parse()?)?))
    }

    fn table(&self, py: Python<'_>) -> PyResult<Table> {
        const MOST_MOVES: usize = 5_000_000;
        self.ask(py, |language| {
            let dfa = language.to_dfa()?;
            if dfa.transitions().nth(MOST_MOVES).is_some() {
                return Err(Failure::Limit(format!("the limit is {MOST_MOVES} moves")));
            }
            let accepting =
                dfa.states().filter(|&state| dfa.is_accepting(state)).map(|state| state.index());
            let moves = dfa
                .transitions()
                .map(|(source, symbol, target)| (source.index(), symbol, target.index()));
            Ok((dfa.start().index(), accepting.collect(), moves.collect()))
        })
    }

    /// Graphviz's text with these names for the symbols, unless the automaton is too large to draw.
    fn dot(&self, py: Python<'_>, names: Option<Vec<String>>) -> PyResult<Option<String>> {
        const MOST_DRAWN_STATES: usize = 100;
        const MOST_BUILT_STATES: usize = 20_000;
        self.ask(py, move |language| {
            let limits = Limits::default().with(automaton::Resource::States, MOST_BUILT_STATES);
            let built = language.clone().with_limits(limits).to_dfa().ok();
            let Some(dfa) = built.filter(|dfa| dfa.states().len() <= MOST_DRAWN_STATES) else {
                return Ok(None);
            };
            let Some(names) = names else { return Ok(file::write(&dfa, Format::Dot).ok()) };
            let rename = |symbol| {
                dfa.alphabet()
                    .position(&symbol)
                    .and_then(|at| names.get(at).cloned())
                    .unwrap_or_default()
            };
            let named = Alphabet::new(names.iter().cloned())
                .and_then(|alphabet| dfa.map_symbols(alphabet, rename));
            Ok(named.and_then(|named| file::write(&named, Format::Dot)).ok())
        })
    }
}
