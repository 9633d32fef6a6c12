//! The words of some lengths, and the chunks in which anything is iterated.

use std::sync::{Arc, Mutex};

use coprime::BigUint;
use coprime::automaton::{self, Shortlex};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::calls::{Outcome, Stream, call, draws, long};

/// A word whose length times the bits of the count is below this is indexed in under a millisecond.
const QUICK_WORK: u64 = 1 << 20;

type Take = dyn Fn(Python<'_>, usize) -> PyResult<Py<PyAny>> + Send + Sync;

/// Gives lists of items, until an empty one.
#[pyclass(frozen, module = "dilcue._core")]
pub struct Chunks(Box<Take>);

impl Chunks {
    pub fn of<T>(items: impl Iterator<Item = Outcome<T>> + Send + 'static) -> Self
    where
        T: for<'py> IntoPyObject<'py> + Send + 'static,
    {
        let stream = Stream::new(items);
        Self(Box::new(move |py, most| stream.take(py, most)?.into_py_any(py)))
    }

    /// Many words are written as one text, which Python splits far faster than it takes them singly.
    fn of_lines(
        cursor: automaton::shortlex::Cursor<char>,
        separator: char,
        is_quick: bool,
    ) -> Self {
        let spell =
            |symbol: &char, out: &mut Vec<u8>| out.extend(symbol.encode_utf8(&mut [0; 4]).bytes());
        let lines = Arc::new(Mutex::new(cursor.lines(["", "", &separator.to_string()], spell)));
        Self(Box::new(move |py, most| {
            let lines = lines.clone();
            let text = call(py, is_quick, move || {
                let mut lines = lines.lock().expect("no word panics");
                let mut bytes = Vec::new();
                let mut left = most;
                while left > 0
                    && let Some((batch, words)) = lines.advance(left)?
                {
                    bytes.extend_from_slice(batch);
                    left -= words;
                }
                Ok(String::from_utf8(bytes).expect("characters were written"))
            })?;
            match text.strip_suffix(separator) {
                Some(text) => {
                    Ok(PyString::new(py, text).call_method1("split", (separator,))?.unbind())
                }
                None => Vec::<String>::new().into_py_any(py),
            }
        }))
    }
}

#[pymethods]
impl Chunks {
    fn take(&self, py: Python<'_>, most: usize) -> PyResult<Py<PyAny>> {
        self.0(py, most)
    }
}

struct Lists {
    all: Shortlex<char>,
    /// If there is one length, its index, which is kept.
    of_length: Option<automaton::Words<char>>,
    /// A character that is not in the alphabet, if an early one is not.
    separator: Option<char>,
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Words {
    lists: Arc<Lists>,
    /// `None` if it is infinite.
    #[pyo3(get)]
    count: Option<BigUint>,
    is_quick: bool,
}

impl Words {
    pub fn new(
        language: &automaton::Language<char>,
        first: usize,
        end: Option<usize>,
    ) -> Outcome<Self> {
        let all = match end {
            Some(end) => language.shortlex(first..end)?,
            None => language.shortlex(first..)?,
        };
        let count = all.count()?;
        let of_length = (end == first.checked_add(1) && end.is_some())
            .then(|| language.words(first))
            .transpose()?;
        let bits = count.as_ref().map_or(u64::MAX, BigUint::bits);
        let is_quick = of_length.is_some()
            && bits.saturating_add(64).saturating_mul(first as u64) < QUICK_WORK;
        let separator =
            ('\0'..='\u{ff}').find(|symbol| language.alphabet().position(symbol).is_none());
        Ok(Self { lists: Arc::new(Lists { all, of_length, separator }), count, is_quick })
    }
}

#[pymethods]
impl Words {
    fn unrank(&self, py: Python<'_>, index: BigUint) -> PyResult<String> {
        let lists = self.lists.clone();
        call(py, self.is_quick, move || {
            Ok(String::from_iter(
                lists
                    .of_length
                    .as_ref()
                    .map_or_else(|| lists.all.unrank(&index), |words| words.unrank(&index))?,
            ))
        })
    }

    fn rank(&self, py: Python<'_>, word: &str) -> PyResult<BigUint> {
        let lists = self.lists.clone();
        let word: Vec<char> = word.chars().collect();
        call(py, self.is_quick, move || {
            Ok(lists
                .of_length
                .as_ref()
                .map_or_else(|| lists.all.rank(&word), |words| words.rank(&word))?)
        })
    }

    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<String>> {
        if self.lists.of_length.is_some() {
            let lists = self.lists.clone();
            return draws(py, self.is_quick, count, seed, move |random| {
                Ok(String::from_iter(
                    lists.of_length.as_ref().expect("there is one length").sample(random)?,
                ))
            });
        }
        let mut sampler = self.lists.all.sampler();
        draws(py, false, count, seed, move |random| Ok(String::from_iter(sampler.draw(random)?)))
    }

    fn chunks(&self, py: Python<'_>) -> PyResult<Chunks> {
        let lists = self.lists.clone();
        let is_quick = self.is_quick;
        long(py, move || {
            let mut cursor = lists.all.cursor();
            if let Some(separator) = lists.separator {
                return Ok(Chunks::of_lines(cursor, separator, is_quick));
            }
            Ok(Chunks::of(std::iter::from_fn(move || {
                cursor
                    .advance()
                    .map(|word| word.map(String::from_iter))
                    .map_err(Into::into)
                    .transpose()
            })))
        })
    }
}
