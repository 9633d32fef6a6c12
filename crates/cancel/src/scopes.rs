//! The scopes that a thread is in, and the unwinding that leaves one.

use std::cell::{Cell, RefCell};
use std::panic::{UnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::{Cancellation, Cancelled};

/// Names a scope among those of all threads. It is also what unwinds the stack as far as that scope.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Name(usize);

pub(crate) enum Condition {
    /// Other threads can read a flag too.
    Flag(Cancellation),
    Function(Box<dyn Fn() -> bool>),
}

impl Condition {
    fn holds(&self) -> bool {
        match self {
            Self::Flag(flag) => flag.is_set(),
            Self::Function(should_stop) => should_stop(),
        }
    }
}

thread_local! {
    /// The scopes that this thread is in, from the outermost.
    static SCOPES: RefCell<Vec<(Name, Rc<Condition>)>> = const { RefCell::new(Vec::new()) };
    /// How many of the innermost scopes apply to the running code. Unlike the list it has no destructor, so
    /// reading it is one instruction.
    static VISIBLE: Cell<usize> = const { Cell::new(0) };
    static IS_POLLING: Cell<bool> = const { Cell::new(false) };
}

/// The thread's state at one moment. Dropping it restores that state.
struct Saved {
    scopes: usize,
    visible: usize,
    is_polling: bool,
}

impl Saved {
    fn now() -> Self {
        let scopes = SCOPES.with_borrow(Vec::len);
        Self { scopes, visible: VISIBLE.get(), is_polling: IS_POLLING.get() }
    }
}

impl Drop for Saved {
    fn drop(&mut self) {
        VISIBLE.set(self.visible);
        IS_POLLING.set(self.is_polling);
        // The list is not borrowed while a condition is dropped, which runs the caller's code.
        while SCOPES.with_borrow(Vec::len) > self.scopes {
            drop(SCOPES.with_borrow_mut(Vec::pop));
        }
    }
}

fn enter(name: Name, condition: Condition) {
    SCOPES.with_borrow_mut(|scopes| scopes.push((name, Rc::new(condition))));
    VISIBLE.set(VISIBLE.get() + 1);
}

pub(crate) fn run<T>(
    condition: Condition,
    work: impl FnOnce() -> T + UnwindSafe,
) -> Result<T, Cancelled> {
    static NAMES: AtomicUsize = AtomicUsize::new(0);
    let name = Name(NAMES.fetch_add(1, Ordering::Relaxed));
    let _saved = Saved::now();
    enter(name, condition);
    catch_unwind(work).map_err(|payload| match payload.downcast_ref::<Name>() {
        Some(&stopped) if stopped == name => Cancelled,
        _ => resume_unwind(payload),
    })
}

/// Abandons the work of this thread if it has been cancelled. Outside a scope it does nothing.
#[inline]
pub fn checkpoint() {
    if cfg!(panic = "unwind") && VISIBLE.get() > 0 {
        poll();
    }
}

#[inline(never)]
fn poll() {
    // To unwind out of a destructor during an unwinding would abort the process.
    if std::thread::panicking() {
        return;
    }
    let saved = Saved::now();
    // A condition may run work of its own, such as a signal handler. The scopes around it do not apply there.
    VISIBLE.set(0);
    IS_POLLING.set(true);
    for at in (saved.scopes - saved.visible..saved.scopes).rev() {
        // The list is not borrowed during the call, which may open a scope of its own.
        let (name, condition) = SCOPES.with_borrow(|scopes| scopes[at].clone());
        if condition.holds() {
            resume_unwind(Box::new(name));
        }
    }
}

/// Whether the running code was called from a checkpoint, and so interrupts work that may hold any lock.
pub(crate) fn is_polling() -> bool {
    IS_POLLING.get()
}

/// Carries a thread's [`Cancellation`]s to work that it hands to a thread pool.
///
/// The pool must pass a job's panic on to the thread that waits for the job, as rayon does. A condition of
/// [`run_until`](crate::run_until) cannot leave its thread, so it is not carried.
///
/// ```
/// use cancel::{Cancellation, Cancelled, Relay};
///
/// let cancellation = Cancellation::new();
/// cancellation.cancel();
/// let outcome = cancellation.run(|| {
///     let relay = Relay::from_this_thread();
///     let job = std::thread::spawn(move || relay.run(cancel::checkpoint));
///     job.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
/// });
/// assert_eq!(outcome, Err(Cancelled));
/// ```
#[derive(Clone, Debug)]
pub struct Relay(Vec<(Name, Cancellation)>);

impl Relay {
    /// The cancellations that this thread now runs under.
    pub fn from_this_thread() -> Self {
        let flag = |(name, condition): &(Name, Rc<Condition>)| match &**condition {
            Condition::Flag(flag) => Some((*name, flag.clone())),
            Condition::Function(_) => None,
        };
        Self(
            SCOPES.with_borrow(|all| {
                all[all.len() - VISIBLE.get()..].iter().filter_map(flag).collect()
            }),
        )
    }

    /// Runs a job under those cancellations, and outside the scopes of the thread that happens to run it.
    pub fn run<T>(&self, job: impl FnOnce() -> T) -> T {
        let _saved = Saved::now();
        VISIBLE.set(0);
        for (name, flag) in &self.0 {
            enter(*name, Condition::Flag(flag.clone()));
        }
        job()
    }
}
