//! Calls that release the GIL, that Ctrl-C can end, and that have the stack which they need.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, resume_unwind};
use std::rc::Rc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use coprime::cancel::{self, Cancellation, Cancelled};
use coprime::{Random, automaton};
use pyo3::prelude::*;

use crate::failures::{LimitError, Outcome};

/// How often a long call looks for a signal.
const POLL: Duration = Duration::from_millis(50);
/// The stack of work that does not recurse, and that of each level of nesting, in an unoptimised build.
const FLAT_STACK_BYTES: usize = 192 << 10;
const LEVEL_STACK_BYTES: usize = 3 << 10;
/// Enough for the highest limit on nesting. Only the pages that are used take memory.
const DEEP_STACK_BYTES: usize = 64 << 20;

/// How many levels of nesting some work may recurse through.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Depth(usize);

impl Depth {
    pub const FLAT: Self = Self(0);
    /// For reading a series or a weight, which may have 100 levels of brackets with several frames each.
    pub const FORMULA: Self = Self(500);

    /// For work that reads or writes nested text, and so may go as deep as the limits allow.
    pub fn allowed_by(limits: automaton::Limits) -> Self {
        // Lower limits do not flatten what was made under the default ones.
        let nesting = |limits: automaton::Limits| limits.get(automaton::Resource::Nesting);
        Self(nesting(limits).max(nesting(automaton::Limits::default())))
    }

    pub fn of(language: &automaton::Language<char>) -> Self {
        Self(language.nesting())
    }

    /// Does work without the GIL. Ctrl-C cancels the work, and raises its exception here.
    ///
    /// The crates' own shared state survives a cancellation, and an iterator that it cuts short is dropped.
    pub fn call<T: Send>(
        self,
        py: Python<'_>,
        work: impl FnOnce() -> Outcome<T> + Send,
    ) -> PyResult<T> {
        let needed = FLAT_STACK_BYTES + self.0 * LEVEL_STACK_BYTES;
        let outcome = py.detach(|| {
            let watch = Rc::new(Watch::default());
            let outcome = if stacker::remaining_stack().is_some_and(|left| left >= needed) {
                let watch = watch.clone();
                cancel::run_until(move || watch.is_interrupted(), AssertUnwindSafe(work))
            } else {
                on_deep_stack(&watch, work)?
            };
            match watch.raised.take() {
                Some(exception) => Err(exception),
                None => Ok(outcome.expect("only an exception cancels")?),
            }
        });
        // A loop of short calls that C code drives, such as `sum(map(...))`, never reaches the interpreter's own check.
        py.check_signals().and(outcome)
    }

    /// The given number of draws, from a seed or from the system's randomness.
    pub fn draws<T: Send>(
        self,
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
        self.call(py, || {
            let mut random =
                seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
            let each = |number: usize| {
                if number.is_multiple_of(DRAWS_PER_CHECKPOINT) {
                    cancel::checkpoint();
                }
                draw(&mut random)
            };
            (1..=count).map(each).collect()
        })
    }
}

/// [`Depth::call`] for work that does not recurse.
pub fn call<T: Send>(py: Python<'_>, work: impl FnOnce() -> Outcome<T> + Send) -> PyResult<T> {
    Depth::FLAT.call(py, work)
}

/// The work gets a thread, so that signal handlers still run on the stack that Python knows.
fn on_deep_stack<T: Send>(
    watch: &Watch,
    work: impl FnOnce() -> T + Send,
) -> std::io::Result<Result<T, Cancelled>> {
    let cancellation = Cancellation::new();
    let (running, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        let worker =
            thread::Builder::new().stack_size(DEEP_STACK_BYTES).spawn_scoped(scope, || {
                let _running = running;
                cancellation.run(AssertUnwindSafe(work))
            })?;
        while ended.recv_timeout(POLL) == Err(RecvTimeoutError::Timeout) {
            if watch.has_signal() {
                cancellation.cancel();
                break;
            }
        }
        Ok(worker.join().unwrap_or_else(|panic| resume_unwind(panic)))
    })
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
        match self.next_poll.get() {
            Some(due) if Instant::now() < due => false,
            Some(_) if self.has_signal() => true,
            _ => {
                self.next_poll.set(Some(Instant::now() + POLL));
                false
            }
        }
    }

    /// Runs the handlers, and tells whether one raised an exception.
    fn has_signal(&self) -> bool {
        let Some(Err(exception)) = Python::try_attach(|py| py.check_signals()) else {
            return false;
        };
        self.raised.set(Some(exception));
        true
    }
}
