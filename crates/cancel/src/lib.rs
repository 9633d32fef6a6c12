//! Stops a long computation from another thread.
//!
//! Every long loop in the dilcue crates passes a [`checkpoint`]. Inside [`Cancellation::run`], the first
//! checkpoint after a cancellation abandons the work. So any call can be cancelled, including one that
//! returns no `Result`. Only work inside another library, such as `regex-syntax`'s parser, runs to its end first.
//!
//! ```
//! use cancel::{Cancellation, Cancelled};
//!
//! let cancellation = Cancellation::new();
//! let handle = cancellation.clone();
//! std::thread::spawn(move || handle.cancel());
//! let endless = || loop {
//!     cancel::checkpoint();
//! };
//! assert_eq!(cancellation.run(endless), Err::<(), _>(Cancelled));
//! ```
//!
//! The work is abandoned by unwinding its stack, without a panic message. Shared values such as a
//! language or a series stay valid, and keep whatever they had finished building. A cursor or a sampler
//! that the work had borrowed mutably may be left between two states, so the [`UnwindSafe`] bound rejects
//! such a borrow; move the cursor into the closure instead.
//!
//! A program built with `panic = "abort"` cannot unwind, so there the work always runs to its end. Threads
//! that the work starts are outside its scope, and each needs a `run` of its own.

mod shared;

use std::cell::{Cell, RefCell};
use std::fmt;
use std::panic::{UnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use shared::{Lazy, lock};

/// The error of work that was cancelled.
///
/// ```
/// use cancel::Cancelled;
///
/// assert_eq!(cancel::run_until(|| true, cancel::checkpoint), Err(Cancelled));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cancelled;

impl fmt::Display for Cancelled {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the work was cancelled")
    }
}

impl std::error::Error for Cancelled {}

/// A flag that stops the work which runs under it. Clones share the flag.
///
/// ```
/// use cancel::Cancellation;
///
/// let cancellation = Cancellation::new();
/// assert_eq!(cancellation.run(cancel::checkpoint), Ok(()));
/// cancellation.cancel();
/// assert!(cancellation.run(cancel::checkpoint).is_err());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A flag that is not yet set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops all work under this flag, present and future. It does not wait for the work to stop.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Runs `work` on this thread, until it finishes or is cancelled.
    ///
    /// # Errors
    /// If the work reaches a checkpoint after [`cancel`](Self::cancel) was called.
    pub fn run<T>(&self, work: impl FnOnce() -> T + UnwindSafe) -> Result<T, Cancelled> {
        let flag = self.0.clone();
        run_until(move || flag.load(Ordering::Relaxed), work)
    }
}

thread_local! {
    /// The conditions of the scopes that this thread is in, from the outermost.
    static SCOPES: RefCell<Vec<Rc<dyn Fn() -> bool>>> = const { RefCell::new(Vec::new()) };
    /// The number of those scopes. Unlike them it has no destructor, so reading it is one instruction.
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// What unwinds the stack as far as the scope at this depth.
struct Stop(usize);

/// Runs `work` on this thread, and calls `should_stop` at each checkpoint. There may be millions of
/// checkpoints in a second.
///
/// ```
/// use std::time::{Duration, Instant};
///
/// let deadline = Instant::now() + Duration::from_millis(1);
/// let endless = || loop {
///     cancel::checkpoint();
/// };
/// assert!(cancel::run_until::<()>(move || Instant::now() > deadline, endless).is_err());
/// ```
///
/// # Errors
/// If `should_stop` returns `true`.
pub fn run_until<T>(
    should_stop: impl Fn() -> bool + 'static,
    work: impl FnOnce() -> T + UnwindSafe,
) -> Result<T, Cancelled> {
    let depth = DEPTH.get();
    SCOPES.with_borrow_mut(|scopes| scopes.push(Rc::new(should_stop)));
    DEPTH.set(depth + 1);
    let outcome = catch_unwind(work);
    DEPTH.set(depth);
    SCOPES.with_borrow_mut(Vec::pop);
    outcome.map_err(|payload| match payload.downcast_ref() {
        Some(&Stop(stopped)) if stopped == depth => Cancelled,
        _ => resume_unwind(payload),
    })
}

/// Abandons the work of this thread if it has been cancelled. Outside a scope it does nothing.
#[inline]
pub fn checkpoint() {
    if cfg!(panic = "unwind") && DEPTH.get() > 0 {
        poll();
    }
}

#[inline(never)]
fn poll() {
    for depth in (0..DEPTH.get()).rev() {
        // The list is not borrowed during the call, which may open a scope of its own.
        let should_stop = SCOPES.with_borrow(|scopes| scopes[depth].clone());
        if should_stop() {
            resume_unwind(Box::new(Stop(depth)));
        }
    }
}
