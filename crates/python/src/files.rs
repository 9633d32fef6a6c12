//! Automata from files, whose symbols still have their names.

use std::path::PathBuf;

use coprime::automaton::file::{Marks, Reader};
use coprime::automaton::input::Kind;
use coprime::automaton::{self, Alphabet, Nfa};
use pyo3::prelude::*;

use crate::calls::{Depth, call};
use crate::failures::with_kind;
use crate::language::Language;
use crate::limits;

#[pyclass(frozen, module = "dilcue._core")]
pub struct File(Nfa<String>);

#[pymethods]
impl File {
    /// With the symbols' names and the warnings.
    #[staticmethod]
    fn read(
        py: Python<'_>,
        contents: Vec<u8>,
        path: PathBuf,
    ) -> PyResult<(Self, Vec<String>, Vec<String>)> {
        let limits = limits::current(py)?;
        let explain = |error| {
            with_kind(error, Kind::Automaton.instead_of(&String::from_utf8_lossy(&contents)))
        };
        Depth::allowed_by(limits).call(py, || {
            let reader = Reader::new().with_limits(limits).with_path(&path);
            let loaded = reader.read_bytes(&contents, &Marks::default()).map_err(explain)?;
            let names = loaded.nfa.alphabet().iter().collect();
            Ok((Self(loaded.nfa), names, loaded.warnings))
        })
    }

    /// With each name replaced by the character at its place in `symbols`.
    fn language(&self, py: Python<'_>, symbols: &str) -> PyResult<Language> {
        let symbols = Vec::from_iter(symbols.chars());
        let rename = |name: String| {
            symbols[self.0.alphabet().position(&name).expect("it is of the alphabet")]
        };
        call(py, || {
            let nfa = self.0.map_symbols(Alphabet::new(symbols.iter().copied())?, rename)?;
            Ok(automaton::Language::from(nfa).into())
        })
    }
}
