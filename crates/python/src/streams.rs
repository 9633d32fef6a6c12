//! Iteration, many items at a time: as Python objects, or as the bytes of machine words.

use std::sync::Mutex;

use coprime::{automaton, cancel};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyString};

use crate::calls::{Depth, call};
use crate::failures::Outcome;

/// The bytes of a batch, which with its copy stays in the second-level cache.
pub const BATCH_BYTES: usize = 120 << 10;

/// Python's generators end at an exception, so nothing asks again after a cancellation.
const ENDED: &str = "a cancelled stream is not used again";

type Take = dyn Fn(Python<'_>, usize) -> PyResult<Py<PyAny>> + Send + Sync;

/// Gives lists of items, until an empty one.
#[pyclass(frozen, module = "dilcue._core")]
pub struct Chunks(Box<Take>);

impl Chunks {
    pub fn of<T>(depth: Depth, items: impl Iterator<Item = Outcome<T>> + Send + 'static) -> Self
    where
        T: for<'py> IntoPyObject<'py> + Send,
    {
        let items = Mutex::new(items);
        Self(Box::new(move |py, most| {
            let some =
                || items.lock().expect(ENDED).by_ref().take(most).collect::<Outcome<Vec<T>>>();
            depth.call(py, some)?.into_py_any(py)
        }))
    }

    /// Many words are written as one text, which Python splits far faster than it takes them singly.
    pub fn of_lines(
        depth: Depth,
        cursor: automaton::shortlex::Cursor<char>,
        separator: char,
    ) -> Self {
        let spell =
            |symbol: &char, out: &mut Vec<u8>| out.extend(symbol.encode_utf8(&mut [0; 4]).bytes());
        let lines = Mutex::new(cursor.lines(["", "", &separator.to_string()], spell));
        Self(Box::new(move |py, most| {
            let text = depth.call(py, || {
                let mut lines = lines.lock().expect(ENDED);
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

type NextBatch = dyn Fn(Python<'_>) -> PyResult<Option<Py<PyByteArray>>> + Send + Sync;

/// Gives the bytes of rows of unsigned integers, in the machine's byte order.
#[pyclass(frozen, module = "dilcue._core")]
pub struct Batches {
    /// The bytes of an integer.
    #[pyo3(get)]
    pub width: usize,
    pub next: Box<NextBatch>,
}

impl Batches {
    /// From runs of whole rows, whose integers have at most the given number of bits. A run may be empty.
    pub fn of(bits: usize, runs: impl Iterator<Item = Vec<u128>> + Send + 'static) -> Self {
        let width = bits.div_ceil(8).next_power_of_two().max(size_of::<u32>());
        let runs = Mutex::new(runs.inspect(|_| cancel::checkpoint()).filter(|run| !run.is_empty()));
        let bytes_of = move |run: Vec<u128>| -> Vec<u8> {
            match width {
                4 => run.iter().flat_map(|&integer| (integer as u32).to_ne_bytes()).collect(),
                8 => run.iter().flat_map(|&integer| (integer as u64).to_ne_bytes()).collect(),
                _ => run.iter().flat_map(|integer| integer.to_ne_bytes()).collect(),
            }
        };
        let next = move |py: Python<'_>| {
            let bytes = call(py, || Ok(runs.lock().expect(ENDED).next().map(bytes_of)))?;
            Ok(bytes.map(|bytes| PyByteArray::new(py, &bytes).unbind()))
        };
        Self { width, next: Box::new(next) }
    }
}

#[pymethods]
impl Batches {
    fn advance(&self, py: Python<'_>) -> PyResult<Option<Py<PyByteArray>>> {
        (self.next)(py)
    }
}
