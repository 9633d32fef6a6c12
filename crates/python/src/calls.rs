//! Errors as exceptions, and calls that release the GIL and that Ctrl-C can end.

use std::cell::Cell;
use std::panic::AssertUnwindSafe;
use std::rc::Rc;
use std::time::{Duration, Instant};

use coprime::automaton::input::Kind;
use coprime::automaton::{self, Note, series};
use coprime::{Random, cancel, compositions, gf2x, gfqx, oca};
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;

pyo3::create_exception!(
    dilcue,
    AlphabetWarning,
    PyUserWarning,
    "The answer depends on a pattern's default alphabet."
);

pyo3::create_exception!(
    dilcue,
    LimitError,
    PyRuntimeError,
    "The question is past a limit on time or memory."
);

/// How often a long call looks for a signal.
const POLL: Duration = Duration::from_millis(50);
/// Deep patterns recurse, and some platforms give a thread little stack. With less than this left, a call
/// runs on a stack of its own.
const LEAST_STACK_BYTES: usize = 6 << 20;
/// Only the pages that are used take memory.
const STACK_BYTES: usize = 64 << 20;

/// An error on its way to Python. Unlike an exception, it is made without the GIL.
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

/// Adds to a reader's error what the text seems to be, and the call that reads it.
pub fn with_kind(error: impl Into<Failure>, kind: Option<Kind>) -> Failure {
    match (error.into(), kind) {
        (Failure::Value(message), Some(kind)) => {
            Failure::Value(format!("{message}; the text looks like {kind}{}", remedy(kind)))
        }
        (failure, _) => failure,
    }
}

/// The end of a message about a text of this kind.
pub fn remedy(kind: Kind) -> &'static str {
    match kind {
        Kind::Automaton => "; use Language.from_file for that",
        Kind::BFile | Kind::Terms => "; give the terms to Series.from_terms",
        Kind::Matrix => "; give the rows to Series.from_matrix",
        Kind::Recurrence => "; use Series.from_recurrence for that",
        Kind::Series => "; use Series for that",
        Kind::Weight => "; use Language.weighted for that",
        Kind::RegexLiteral => "; use Language with syntax=\"javascript\" for that",
        _ => "",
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

/// Does work on this thread without the GIL. Ctrl-C cancels the work, and raises its exception here.
pub fn call<T: Send>(py: Python<'_>, work: impl FnOnce() -> Outcome<T> + Send) -> PyResult<T> {
    let outcome = py.detach(|| {
        let watch = Rc::new(Watch::default());
        let asked = watch.clone();
        let work = || stacker::maybe_grow(LEAST_STACK_BYTES, STACK_BYTES, work);
        // The crates' own shared state survives a cancellation, and an iterator that it cuts short is dropped.
        match cancel::run_until(move || asked.is_interrupted(), AssertUnwindSafe(work)) {
            Ok(outcome) => Ok(outcome?),
            Err(_) => Err(watch.raised.take().expect("only an exception cancels")),
        }
    });
    // A loop of short calls that C code drives, such as `sum(map(...))`, never reaches the interpreter's own check.
    py.check_signals().and(outcome)
}

/// Runs in the child of a fork, where the threads that held the parent's caches are gone.
#[pyfunction]
pub fn after_fork() {
    cancel::after_fork();
}

/// Lets Python run its signal handlers now and then.
#[derive(Default)]
struct Watch {
    /// Unset until the first checkpoint, so that a call without one never reads the clock.
    next_poll: Cell<Option<Instant>>,
    raised: Cell<Option<PyErr>>,
}

impl Watch {
    fn is_interrupted(&self) -> bool {
        let now = Instant::now();
        match self.next_poll.get() {
            Some(due) if now < due => return false,
            Some(_) => {
                if let Some(Err(error)) = Python::try_attach(|py| py.check_signals()) {
                    self.raised.set(Some(error));
                    return true;
                }
            }
            None => {}
        }
        self.next_poll.set(Some(Instant::now() + POLL));
        false
    }
}

pub fn warn_of_alphabet(py: Python<'_>, note: Option<Note>) -> PyResult<()> {
    const REMEDY: &str = "give the patterns one alphabet=, or unicode=True";
    let Some(note) = note else { return Ok(()) };
    let warning = (format!("{note}; {REMEDY}"), py.get_type::<AlphabetWarning>());
    py.import("dilcue._warnings")?.call_method1("warn", warning).map(drop)
}

/// The given number of draws, from a seed or from the system's randomness.
pub fn draws<T: Send>(
    py: Python<'_>,
    count: usize,
    seed: Option<u64>,
    mut draw: impl FnMut(&mut Random) -> Outcome<T> + Send,
) -> PyResult<Vec<T>> {
    const MOST: usize = 100_000_000;
    /// A checkpoint reads the clock, which takes as long as a small draw.
    const DRAWS_PER_CHECKPOINT: usize = 16;
    if count > MOST {
        return Err(LimitError::new_err(format!("the limit is {MOST} draws in one call")));
    }
    call(py, || {
        let mut random = seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
        let each = |number: usize| {
            if number.is_multiple_of(DRAWS_PER_CHECKPOINT) {
                cancel::checkpoint();
            }
            draw(&mut random)
        };
        (1..=count).map(each).collect()
    })
}
