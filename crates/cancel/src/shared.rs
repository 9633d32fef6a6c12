//! Values that threads share, where the work on them and the wait for them can both be cancelled.

use std::sync::{Mutex, MutexGuard, OnceLock, TryLockError};
use std::time::Duration;

use crate::checkpoint;

/// A waiting thread yields this many times, which outlasts a look-up, and then naps between tries.
const YIELDS: u32 = 100;
const NAP: Duration = Duration::from_millis(1);

/// Locks a cache. If the last holder was cancelled, the contents may be half built, and are reset.
pub fn lock<T: Default>(cache: &Mutex<T>) -> MutexGuard<'_, T> {
    let mut yields = 0..YIELDS;
    loop {
        match cache.try_lock() {
            Ok(guard) => return guard,
            Err(TryLockError::Poisoned(poisoned)) => {
                let mut guard = poisoned.into_inner();
                *guard = T::default();
                cache.clear_poison();
                return guard;
            }
            Err(TryLockError::WouldBlock) if yields.next().is_some() => std::thread::yield_now(),
            Err(TryLockError::WouldBlock) => std::thread::sleep(NAP),
        }
        checkpoint();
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
    building: Mutex<()>,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), building: Mutex::new(()) }
    }
}

impl<T> Lazy<T> {
    /// The value, if it has been built.
    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value, once this thread or another has built it.
    #[inline]
    pub fn get_or_init(&self, build: impl FnOnce() -> T) -> &T {
        self.value.get().unwrap_or_else(|| {
            let _building = lock(&self.building);
            self.value.get_or_init(build)
        })
    }
}
