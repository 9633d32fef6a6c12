//! Errors as exceptions, and long calls that Ctrl-C can end.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use coprime::automaton::{self, series};
use coprime::{Random, compositions, gf2x, gfqx, oca};
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    dilcue,
    LimitError,
    PyRuntimeError,
    "The question is past a limit on time or memory."
);

/// How often a waiting call looks for a signal.
const POLL: Duration = Duration::from_millis(50);
/// Deep patterns recurse. Only the pages that are used take memory.
const STACK_BYTES: usize = 64 << 20;

/// An error on its way to Python. Unlike an exception, it can be made on any thread.
pub enum Failure {
    Value(String),
    Index(String),
    Limit(String),
}

pub type Outcome<T> = Result<T, Failure>;

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Value(message) => PyValueError::new_err(message),
            Failure::Index(message) => PyIndexError::new_err(message),
            Failure::Limit(message) => LimitError::new_err(message),
        }
    }
}

/// An error is a bad value, unless it matches one of the patterns.
macro_rules! failures {
    ($($error:ty { $($pattern:pat => $kind:ident),* })*) => {$(
        impl From<$error> for Failure {
            fn from(error: $error) -> Self {
                let message = error.to_string();
                $(if matches!(error, $pattern) {
                    return Self::$kind(message);
                })*
                Self::Value(message)
            }
        }
    )*};
}

failures! {
    automaton::Error {
        automaton::Error::Limit { .. } | automaton::Error::Series(series::Error::TooLarge { .. }) => Limit,
        automaton::Error::IndexOutOfRange { .. } => Index
    }
    series::Error {
        series::Error::Work { .. } | series::Error::Memory { .. } | series::Error::TooLarge { .. } => Limit,
        series::Error::TooManyPlaces | series::Error::TooManyVariables => Limit
    }
    coprime::Error {
        coprime::Error::DegreeTooLarge { .. } => Limit,
        coprime::Error::IndexOutOfRange { .. } => Index
    }
    compositions::Error {
        compositions::Error::TooLarge { .. } | compositions::Error::TooManyAdditions { .. } => Limit,
        compositions::Error::IndexOutOfRange { .. } => Index
    }
    oca::Error { oca::Error::DegreeTooLarge { .. } => Limit, oca::Error::OutsideSquare => Index }
    gf2x::OrderError { gf2x::OrderError::Unfactored { .. } => Limit }
    gfqx::Error { gfqx::Error::TooLarge { .. } => Limit }
    pairfile::Error {}
    serde_json::Error {}
    std::io::Error {}
}

/// Does work on a thread of its own, while this one waits without the GIL and heeds signals. After
/// Ctrl-C the thread runs on until it is done or meets a limit, and its result is dropped.
pub fn long<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let (sender, mut receiver) = channel();
    spawn(Box::new(move || drop(sender.send(work()))))?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(POLL)) {
            Ok(outcome) => return Ok(outcome?),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err("dilcue met a fault of its own"));
            }
        }
    }
}

/// Not generic, so that it is compiled once.
fn spawn(work: Box<dyn FnOnce() + Send>) -> std::io::Result<()> {
    std::thread::Builder::new().stack_size(STACK_BYTES).spawn(work).map(drop)
}

/// The same, unless the work is known to take less than starting a thread is worth.
pub fn call<T: Send + 'static>(
    py: Python<'_>,
    is_quick: bool,
    work: impl FnOnce() -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    if is_quick { Ok(work()?) } else { long(py, work) }
}

/// So many draws, from a seed or from the system's randomness. They stop if the caller stops waiting.
pub fn draws<T: Send + 'static>(
    py: Python<'_>,
    is_quick: bool,
    count: usize,
    seed: Option<u64>,
    mut draw: impl FnMut(&mut Random) -> Outcome<T> + Send + 'static,
) -> PyResult<Vec<T>> {
    const FEW: usize = 100;
    const MOST: usize = 100_000_000;
    if count > MOST {
        return Err(LimitError::new_err(format!("the limit is {MOST} draws in one call")));
    }
    let caller = Arc::new(());
    let waiting = Arc::downgrade(&caller);
    call(py, is_quick && count <= FEW, move || {
        let mut random = seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
        (0..count).take_while(|_| waiting.strong_count() > 0).map(|_| draw(&mut random)).collect()
    })
}

/// Items that are made on another thread, many at a time.
pub struct Stream<T>(Arc<Mutex<Box<dyn Iterator<Item = Outcome<T>> + Send>>>);

impl<T: Send + 'static> Stream<T> {
    pub fn new(items: impl Iterator<Item = Outcome<T>> + Send + 'static) -> Self {
        Self(Arc::new(Mutex::new(Box::new(items))))
    }

    /// So many more, or fewer at the end.
    pub fn take(&self, py: Python<'_>, most: usize) -> PyResult<Vec<T>> {
        let items = self.0.clone();
        long(py, move || items.lock().expect("no item panics").by_ref().take(most).collect())
    }
}
