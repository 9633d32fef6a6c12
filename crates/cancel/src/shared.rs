//! Values that threads share, where the work on them and the wait for them can both be cancelled.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, TryLockError};
use std::time::Duration;

use crate::scopes::{checkpoint, is_polling};

/// A waiting thread yields this many times, which outlasts a look-up, and then naps between tries.
const YIELDS: u32 = 100;
const NAP: Duration = Duration::from_millis(1);

/// The number of forks that lead from the first process to this one.
static GENERATION: AtomicU32 = AtomicU32::new(0);

/// Call this in the child of a `fork`, so that no [`Cache`] or [`Lazy`] waits for a thread of the parent.
pub fn after_fork() {
    GENERATION.fetch_add(1, Ordering::Relaxed);
}

/// Locks a cache. If the last holder was cancelled, the contents may be half built, and are reset.
///
/// Unlike [`Cache::lock`], this also waits for a holder that can never finish.
pub fn lock<T: Default>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    lock_while(cache, || true).expect("it waits for ever")
}

fn lock_while<T: Default>(
    cache: &Mutex<T>,
    may_wait: impl Fn() -> bool,
) -> Option<MutexGuard<'_, T>> {
    let mut yields = 0..YIELDS;
    loop {
        match cache.try_lock() {
            Ok(guard) => return Some(guard),
            Err(TryLockError::Poisoned(poisoned)) => {
                let mut guard = poisoned.into_inner();
                *guard = T::default();
                cache.clear_poison();
                return Some(guard);
            }
            Err(TryLockError::WouldBlock) if !may_wait() => return None,
            Err(TryLockError::WouldBlock) if yields.next().is_some() => std::thread::yield_now(),
            Err(TryLockError::WouldBlock) => std::thread::sleep(NAP),
        }
        checkpoint();
    }
}

/// Results that are kept only to save time, and that start as `T::default()`.
///
/// ```
/// let squares = cancel::Cache::<Vec<u32>>::default();
/// squares.lock().extend([0, 1, 4]);
/// assert_eq!(squares.lock().len(), 3);
/// ```
#[derive(Debug, Default)]
pub struct Cache<T> {
    contents: Mutex<T>,
    /// The generation of the process that last locked the contents.
    generation: AtomicU32,
    spare: OnceLock<Box<Self>>,
}

impl<T> Cache<T> {
    const fn new(contents: T) -> Self {
        Self {
            contents: Mutex::new(contents),
            generation: AtomicU32::new(0),
            spare: OnceLock::new(),
        }
    }
}

impl<T: Default> Cache<T> {
    /// Waits for the contents. If the last holder was cancelled, they may be half built, and are reset.
    ///
    /// The holder may be unable to finish: a thread that a [fork](after_fork) left behind, or work that
    /// the caller has interrupted at a checkpoint. The caller then gets spare contents.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        let generation = GENERATION.load(Ordering::Relaxed);
        let may_wait = || !is_polling() && self.generation.load(Ordering::Relaxed) == generation;
        match lock_while(&self.contents, may_wait) {
            Some(contents) => {
                self.generation.store(generation, Ordering::Relaxed);
                contents
            }
            None => self.spare.get_or_init(Box::default).lock(),
        }
    }
}

/// A value that is built when it is first needed. If that is cancelled, the next caller builds it.
///
/// ```
/// use cancel::Lazy;
///
/// let answer = Lazy::default();
/// assert_eq!(answer.get(), None);
/// assert_eq!(*answer.get_or_init(|| 6 * 7), 42);
/// ```
#[derive(Debug)]
pub struct Lazy<T> {
    value: OnceLock<T>,
    building: Cache<()>,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Lazy<T> {
    /// A value that is not yet built.
    pub const fn new() -> Self {
        Self { value: OnceLock::new(), building: Cache::new(()) }
    }

    /// The value, if it has been built.
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value, once this thread or another has built it.
    #[inline]
    pub fn get_or_init(&self, build: impl FnOnce() -> T) -> &T {
        self.value.get().unwrap_or_else(|| {
            let _building = self.building.lock();
            self.value.get().unwrap_or_else(|| {
                // Nothing is built inside the `OnceLock`, whose wait could be endless.
                let built = build();
                self.value.get_or_init(|| built)
            })
        })
    }
}
