//! Parallel work whose output is that of one thread.
//!
//! Threads take chunks in turn, and each writes its own bytes when the chunks before it are out.
//! Nothing is copied or queued, so memory is one buffer a thread however slow the reader is.

use std::io::{self, Write};
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::{Condvar, Mutex};
use std::time::{Duration, Instant};

use crate::Progress;

/// Takes some output, and the number of items that it accounts for.
pub type Emit<'a> = dyn FnMut(&[u8], u128) -> io::Result<()> + 'a;

/// The turn after a failure: greater than any chunk's, so that everyone wakes.
const STOPPED: u64 = u64::MAX;
/// A turn usually comes sooner than a sleeping thread would wake.
const SPIN: Duration = Duration::from_micros(200);

/// Writes the output of items `0..total` in order.
///
/// `worker` makes each thread's producer, which is called with ranges of `chunk` items and should
/// emit once, at the end. With one thread there is a single range, emitted as often as suits.
///
/// # Errors
/// The first error from a producer or from writing.
pub fn write_in_order<P: FnMut(Range<u128>, &mut Emit) -> io::Result<()>>(
    out: &mut (dyn Write + Send),
    progress: &Progress,
    total: u128,
    chunk: u128,
    threads: usize,
    worker: impl Fn() -> P + Sync,
) -> io::Result<()> {
    let threads = total.div_ceil(chunk).min(threads as u128);
    let chunk = if threads > 1 { chunk } else { total };
    let (out, turns, taken) = (Mutex::new(out), Turns::default(), AtomicU64::new(0));
    let run = || {
        let mut guard = StopOnDrop(Some(&turns));
        let mut produce = worker();
        loop {
            let number = taken.fetch_add(1, SeqCst);
            let start = u128::from(number).saturating_mul(chunk);
            if start >= total || turns.now.load(SeqCst) == STOPPED {
                guard.0 = None;
                return Ok(());
            }
            produce(start..total.min(start.saturating_add(chunk)), &mut |bytes, items| {
                if turns.wait_for(number) {
                    out.lock().expect("no writer panics").write_all(bytes)?;
                    progress.advance(items);
                }
                Ok(())
            })?;
            turns.wait_for(number);
            turns.pass_to(number + 1);
        }
    };
    std::thread::scope(|scope| {
        // If the system refuses a thread, the others do its share.
        let spawn = |_| std::thread::Builder::new().spawn_scoped(scope, run).ok();
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let own = run();
        others
            .into_iter()
            .map(|thread| thread.join().expect("no worker panics"))
            .fold(own, Result::and)
    })
}

#[derive(Default)]
struct Turns {
    now: AtomicU64,
    sleepers: Mutex<usize>,
    changed: Condvar,
}

impl Turns {
    /// Whether the turn came, and not a stop.
    fn wait_for(&self, turn: u64) -> bool {
        let waiting = || self.now.load(SeqCst) < turn;
        let since = std::cell::LazyCell::new(Instant::now);
        while waiting() && since.elapsed() < SPIN {
            std::thread::yield_now();
        }
        if waiting() {
            let mut sleepers = self.sleepers.lock().expect("no holder panics");
            *sleepers += 1;
            *self.changed.wait_while(sleepers, |_| waiting()).expect("no holder panics") -= 1;
        }
        self.now.load(SeqCst) == turn
    }

    fn pass_to(&self, turn: u64) {
        self.now.fetch_max(turn, SeqCst);
        if *self.sleepers.lock().expect("no holder panics") > 0 {
            self.changed.notify_all();
        }
    }
}

/// Releases the other threads when one leaves by an error or a panic.
struct StopOnDrop<'a>(Option<&'a Turns>);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        if let Some(turns) = self.0 {
            turns.pass_to(STOPPED);
        }
    }
}
