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
//! such a borrow; move the cursor into the closure instead. As with a panic, a `Mutex` that the work holds
//! is poisoned. A destructor that runs during the unwinding is not cancelled.
//!
//! A program built with `panic = "abort"` cannot unwind, so there the work always runs to its end.
//!
//! A scope belongs to one thread. A thread that the work starts needs a `run` of its own, or a [`Relay`].
//! A rayon worker that waits inside a scope may take up an unrelated job, and a checkpoint in that job
//! would cancel it too. Open the scope outside the pool, or run every job through a relay.

mod scopes;
mod shared;

use std::fmt;
use std::panic::UnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use scopes::Condition;
pub use scopes::{Relay, checkpoint};
pub use shared::{Cache, Lazy, after_fork, lock};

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
        scopes::run(Condition::Flag(self.clone()), work)
    }

    fn is_set(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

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
    scopes::run(Condition::Function(Box::new(should_stop)), work)
}
