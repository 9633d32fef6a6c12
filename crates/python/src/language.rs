//! Languages over characters. Other symbols get stand-ins on the Python side.

use std::collections::HashMap;
use std::ops::{Bound, RangeInclusive};
use std::sync::Arc;

use coprime::BigUint;
use coprime::automaton::file::{self, Format};
use coprime::automaton::input::{
    AlphabetChoice, Comparison, Kind, Options, PythonClasses, Request,
};
use coprime::automaton::{self, Alphabet, Dfa, Hint, Limits, Nfa, Note, Syntax};
use coprime::cancel::Lazy;
use pyo3::prelude::*;

use crate::calls::{Depth, call};
use crate::failures::{Failure, Outcome, remedy, warn_of_alphabet, with_kind};
use crate::formulas::{Growth, growth};
use crate::limits::{self, Limited};
use crate::words::{Words, lengths};

type Core = automaton::Language<char>;
/// The start, the accepting states, and each move as source, symbol and target.
type Table = (usize, Vec<usize>, Vec<(usize, char, usize)>);
type Operation = fn(&Core, &Core) -> Result<Core, automaton::Error>;

#[derive(FromPyObject)]
enum Symbols {
    Text(String),
    List(Vec<char>),
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Language {
    core: Limited<Core>,
    /// Whether it is made of patterns for which no alphabet was chosen. Only then does it give warnings.
    has_default_alphabet: bool,
    /// This language with its patterns read over all of Unicode, for the words that have other characters.
    over_unicode: Lazy<Option<Core>>,
}

/// Names the first syntax that takes a pattern which another refused.
fn with_remedy(error: automaton::Error, text: &str) -> Failure {
    let kind = Kind::RegexLiteral.instead_of(text);
    match (&error, Syntax::accepting(Limits::default(), text).first(), kind) {
        (automaton::Error::Pattern { .. }, Some(syntax), None) => {
            Failure::Value(format!("{error}; syntax=\"{syntax}\" accepts this pattern"))
        }
        _ => with_kind(error, kind),
    }
}

fn hint_with_remedy(hint: &Hint) -> String {
    match (hint.syntax(), hint.kind()) {
        (Some(syntax), _) => format!("{hint}; syntax=\"{syntax}\" reads it the other way"),
        (_, Some(kind)) => format!("{hint}{}", remedy(kind)),
        _ if hint.suggests_search() => format!("{hint}; search=True matches anywhere in a word"),
        _ => hint.to_string(),
    }
}

/// Ranges from the first and the last character of each.
fn ranges(ends: &str) -> impl Iterator<Item = RangeInclusive<char>> {
    let mut ends = ends.chars();
    std::iter::from_fn(move || Some(ends.next()?..=ends.next()?))
}

fn inclusive<T>(first: T, last: Option<T>) -> (Bound<T>, Bound<T>) {
    (Bound::Included(first), last.map_or(Bound::Unbounded, Bound::Included))
}

impl From<Core> for Language {
    fn from(core: Core) -> Self {
        Self::new(core, false)
    }
}

impl Language {
    fn new(core: Core, has_default_alphabet: bool) -> Self {
        let limits = core.limits();
        Self { core: Limited::new(core, limits), has_default_alphabet, over_unicode: Lazy::new() }
    }

    pub fn under(&self, limits: Limits) -> Arc<Core> {
        self.core.under(limits, |core| core.clone().with_limits(limits))
    }

    pub fn ask<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Core) -> Outcome<T> + Send,
    ) -> PyResult<T> {
        let limits = limits::current(py)?;
        Depth::allowed_by(limits).call(py, || question(&self.under(limits)))
    }

    /// As `ask`, for a question that reads and writes no regex, and so needs less stack.
    fn look_up<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Core) -> Outcome<T> + Send,
    ) -> PyResult<T> {
        let limits = limits::current(py)?;
        Depth::of(self.core.first()).call(py, || question(&self.under(limits)))
    }

    fn look_up_with<T: Send>(
        &self,
        py: Python<'_>,
        other: &Self,
        question: impl FnOnce(&Core, &Core) -> Outcome<T> + Send,
    ) -> PyResult<T> {
        let limits = limits::current(py)?;
        let depth = Depth::of(self.core.first()).max(Depth::of(other.core.first()));
        depth.call(py, || question(&self.under(limits), &other.under(limits)))
    }

    fn changed(
        &self,
        py: Python<'_>,
        change: impl FnOnce(&Core) -> Outcome<Core> + Send,
    ) -> PyResult<Self> {
        self.look_up(py, |core| Ok(Self::new(change(core)?, self.has_default_alphabet)))
    }

    /// With a warning, if asked, where the result would differ had the patterns shared one alphabet.
    fn joined(
        &self,
        py: Python<'_>,
        operation: Operation,
        other: &Self,
        warns: bool,
    ) -> PyResult<Self> {
        let are_default = [self, other].map(|operand| operand.has_default_alphabet);
        let (joined, note) = self.look_up_with(py, other, |first, second| {
            let operands = [(first, are_default[0]), (second, are_default[1])];
            let note = warns.then(|| Note::separate_alphabets(operands, operation)).flatten();
            Ok((operation(first, second)?, note))
        })?;
        warn_of_alphabet(py, note)?;
        Ok(Self::new(joined, are_default == [true; 2]))
    }

    /// With a warning if Unicode would give the other answer.
    fn counterexample(
        &self,
        py: Python<'_>,
        comparison: Comparison,
        other: &Self,
    ) -> PyResult<Option<String>> {
        let guesses_alphabet = self.has_default_alphabet && other.has_default_alphabet;
        let (word, note) = self.look_up_with(py, other, |first, second| {
            Ok(comparison.decide(first, second, guesses_alphabet)?)
        })?;
        warn_of_alphabet(py, note).map(|()| word.map(String::from_iter))
    }
}

#[pymethods]
impl Language {
    /// A word that matches the regex as written in two ways, with both.
    fn ambiguity(&self, py: Python<'_>) -> PyResult<Option<(String, (String, String))>> {
        let (found, note) = self.ask(py, |core| {
            let found = core.as_written()?.ambiguity()?;
            let is_doubtful = found.is_none() && self.has_default_alphabet;
            Ok((found, is_doubtful.then(|| Note::unicode_ambiguity(core)).flatten()))
        })?;
        warn_of_alphabet(py, note)?;
        Ok(found.map(|found| (String::from_iter(found.word()), found.ways().into())))
    }

    /// With its warnings.
    #[staticmethod]
    #[pyo3(signature = (text, syntax, alphabet, unicode, search, classes=None))]
    fn parse(
        py: Python<'_>,
        text: String,
        syntax: Option<String>,
        alphabet: Option<Symbols>,
        unicode: bool,
        search: bool,
        classes: Option<(String, String, bool)>,
    ) -> PyResult<(Self, Vec<String>)> {
        let limits = limits::current(py)?;
        Depth::allowed_by(limits).call(py, || {
            let mut options = Options::default();
            options.limits = limits;
            options.syntax = syntax.map(|name| name.parse()).transpose()?;
            options.search = search;
            options.python_classes = classes.map(|(word, digit, in_empty_word)| {
                PythonClasses::new(ranges(&word), ranges(&digit))
                    .with_empty_non_boundary(in_empty_word)
            });
            options.alphabet = match alphabet {
                Some(Symbols::Text(text)) => AlphabetChoice::Given(text),
                Some(Symbols::List(symbols)) => AlphabetChoice::Listed(symbols),
                None if unicode => AlphabetChoice::Unicode,
                None => AlphabetChoice::Named,
            };
            let mut request = Request::new(Vec::new(), options)?;
            let hint = request.add_pattern(&text).map_err(|error| with_remedy(error, &text))?;
            let mut built = request.build()?;
            let warnings = hint.iter().map(hint_with_remedy).chain(built.warnings).collect();
            Ok((Self::new(built.languages.remove(0), built.guesses_alphabet), warnings))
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
        Ok(Core::from(nfa).into())
    }

    /// A DFA whose start is state 0. Each state has a target for each symbol, which is negative for no move.
    #[staticmethod]
    fn of_targets(
        py: Python<'_>,
        alphabet: &str,
        accepting: Vec<bool>,
        targets: Vec<i32>,
    ) -> PyResult<Self> {
        let limits = limits::current(py)?;
        call(py, || {
            let alphabet = Alphabet::new(alphabet.chars())?;
            let step = |&state: &usize, symbol: &char| {
                let target = targets.get(state * alphabet.len() + alphabet.position(symbol)?)?;
                usize::try_from(*target).ok()
            };
            let accepts = |&state: &usize| accepting.get(state) == Some(&true);
            Ok(Core::from(Dfa::explore_within(limits, alphabet.clone(), 0, step, accepts)?).into())
        })
    }

    #[staticmethod]
    fn of_words(py: Python<'_>, words: Vec<String>) -> PyResult<Self> {
        call(py, || Ok(Core::from_words(&words).into()))
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, json: String) -> PyResult<Self> {
        call(py, || Ok(Core::from(serde_json::from_str::<Dfa<char>>(&json)?).into()))
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, |language| Ok(serde_json::to_string(&language.to_dfa()?)?))
    }

    fn alphabet(&self, py: Python<'_>) -> PyResult<String> {
        self.look_up(py, |language| Ok(language.alphabet().iter().collect()))
    }

    /// With each symbol of the alphabet replaced by the one at its place in `symbols`.
    fn renamed(&self, py: Python<'_>, symbols: String) -> PyResult<Self> {
        self.ask(py, |language| {
            let names: HashMap<char, char> =
                language.alphabet().iter().zip(symbols.chars()).collect();
            let rename = |symbol| names.get(&symbol).copied().unwrap_or(symbol);
            let renamed =
                language.to_dfa()?.map_symbols(Alphabet::new(symbols.chars())?, rename)?;
            Ok(Core::from(renamed).into())
        })
    }

    fn union(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::union, other, warns)
    }

    fn intersection(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::intersection, other, warns)
    }

    fn difference(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::difference, other, warns)
    }

    fn symmetric_difference(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::symmetric_difference, other, warns)
    }

    fn concatenation(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::concatenation, other, warns)
    }

    fn shuffle(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::shuffle, other, warns)
    }

    fn left_quotient(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::left_quotient, other, warns)
    }

    fn right_quotient(&self, py: Python<'_>, other: &Self, warns: bool) -> PyResult<Self> {
        self.joined(py, Core::right_quotient, other, warns)
    }

    fn complement(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.complement()))
    }

    fn reverse(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.reverse()))
    }

    fn first_matches(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.first_matches()))
    }

    fn star(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.star()?))
    }

    fn near_misses(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.near_misses()?))
    }

    fn prefixes(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.prefixes()?))
    }

    fn suffixes(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.suffixes()?))
    }

    fn substrings(&self, py: Python<'_>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.substrings()?))
    }

    fn repeat(&self, py: Python<'_>, least: usize, most: Option<usize>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.repeat(inclusive(least, most))?))
    }

    fn between(&self, py: Python<'_>, low: BigUint, high: Option<BigUint>) -> PyResult<Self> {
        self.changed(py, |language| Ok(language.between(inclusive(low, high))?))
    }

    fn image(
        &self,
        py: Python<'_>,
        alphabet: &str,
        images: HashMap<char, String>,
    ) -> PyResult<Self> {
        self.ask(py, |language| {
            Ok(language.image(Alphabet::new(alphabet.chars())?, |symbol| &images[symbol])?.into())
        })
    }

    fn preimage(
        &self,
        py: Python<'_>,
        alphabet: &str,
        images: HashMap<char, String>,
    ) -> PyResult<Self> {
        self.ask(py, |language| {
            Ok(language
                .preimage(Alphabet::new(alphabet.chars())?, |symbol| &images[symbol])?
                .into())
        })
    }

    fn common_word(&self, py: Python<'_>, other: &Self) -> PyResult<Option<String>> {
        self.counterexample(py, Comparison::Disjoint, other)
    }

    fn avoiding(&self, py: Python<'_>, factors: Vec<String>) -> PyResult<Self> {
        self.changed(py, |language| {
            Ok(language.avoiding(factors.iter().map(|factor| factor.chars())))
        })
    }

    fn distinguishing_word(&self, py: Python<'_>, other: &Self) -> PyResult<Option<String>> {
        self.counterexample(py, Comparison::Equal, other)
    }

    fn word_not_in(&self, py: Python<'_>, other: &Self) -> PyResult<Option<String>> {
        self.counterexample(py, Comparison::Subset, other)
    }

    fn is_empty(&self, py: Python<'_>) -> PyResult<bool> {
        let (is_empty, note) = self.look_up(py, |language| {
            let is_empty = language.is_empty()?;
            let is_doubtful = is_empty && self.has_default_alphabet;
            Ok((is_empty, is_doubtful.then(|| Note::unicode_words(language, ..)).flatten()))
        })?;
        warn_of_alphabet(py, note).map(|()| is_empty)
    }

    fn accepts(&self, py: Python<'_>, word: &str) -> PyResult<bool> {
        let (is_in, note) = self.look_up(py, |language| {
            let mut symbols = Vec::with_capacity(word.len());
            symbols.extend(word.chars());
            let is_in = language.contains(&symbols)?;
            if is_in || !self.has_default_alphabet {
                return Ok((is_in, None));
            }
            let note = Note::foreign(language.alphabet(), &symbols).filter(|_| {
                let wide =
                    self.over_unicode.get_or_init(|| language.over(&Alphabet::unicode()).ok());
                wide.as_ref().is_some_and(|wide| wide.contains(&symbols).unwrap_or(true))
            });
            Ok((false, note))
        })?;
        warn_of_alphabet(py, note).map(|()| is_in)
    }

    /// The first lengths that have words, at most `most` of them.
    fn lengths(
        &self,
        py: Python<'_>,
        first: usize,
        end: Option<usize>,
        most: usize,
    ) -> PyResult<Vec<usize>> {
        self.look_up(py, |language| {
            Ok(language
                .words_in(lengths(first, end))?
                .lengths()
                .take(most)
                .collect::<Result<_, _>>()?)
        })
    }

    fn growth(&self, py: Python<'_>, digits: usize) -> PyResult<Growth> {
        self.ask(py, |language| growth(language.growth()?, digits))
    }

    fn count(
        &self,
        py: Python<'_>,
        length: BigUint,
        modulus: Option<BigUint>,
    ) -> PyResult<BigUint> {
        self.look_up(py, |language| {
            Ok(match modulus {
                Some(modulus) => language.count_modulo(length, modulus),
                None => language.count(length),
            }?)
        })
    }

    fn words(&self, py: Python<'_>, first: usize, end: Option<usize>) -> PyResult<Words> {
        self.look_up(py, |language| Words::new(language, first, end))
    }

    fn regex(&self, py: Python<'_>, syntax: String) -> PyResult<String> {
        self.ask(py, |language| Ok(language.to_regex()?.to_text(syntax.parse()?)?))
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
        self.ask(py, |language| {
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
