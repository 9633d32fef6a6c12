use std::io::IsTerminal;
use std::sync::{Mutex, mpsc};
use std::time::{Duration, Instant};

use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows nothing.
const QUIET: Duration = Duration::from_millis(500);
const STEPS: f64 = 1000.0;

/// A bar with the time left, on standard error if that is a terminal. It vanishes when dropped.
///
/// ```
/// use terminal::Progress;
///
/// let progress = Progress::new(3);
/// for _ in 0..3 {
///     progress.advance(1);
/// }
/// ```
pub struct Progress(Option<Mutex<Meter>>);

struct Meter {
    bar: ProgressBar,
    total: u128,
    done: u128,
    start: Instant,
    next_drawing: Duration,
}

impl Progress {
    /// A display for `total` units of work.
    pub fn new(total: u128) -> Self {
        Self(std::io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {msg}");
            let bar =
                ProgressBar::new(STEPS as u64).with_style(style.expect("the template is valid"));
            Mutex::new(Meter { bar, total, done: 0, start: Instant::now(), next_drawing: QUIET })
        }))
    }

    /// One that shows nothing.
    pub fn hidden() -> Self {
        Self(None)
    }

    /// Records more work done.
    pub fn advance(&self, units: u128) {
        let Some(Ok(mut meter)) = self.0.as_ref().map(Mutex::lock) else { return };
        meter.done = meter.done.saturating_add(units);
        let elapsed = meter.start.elapsed();
        if elapsed >= meter.next_drawing {
            meter.next_drawing = elapsed + Duration::from_millis(100);
            let share = meter.done as f64 / meter.total as f64;
            meter.bar.set_message(match elapsed.as_secs_f64() * (1.0 / share - 1.0) {
                left if left < 3e10 => {
                    format!("{} left", HumanDuration(Duration::from_secs_f64(left.max(0.0))))
                }
                _ => "over 900 years left".to_owned(),
            });
            meter.bar.set_position((share * STEPS) as u64);
        }
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// Does work of unknown length that writes no results, showing the time that it has taken if
/// standard error is a terminal.
pub fn busy<T>(work: impl FnOnce() -> T) -> T {
    busy_if(true, work)
}

/// Calls [`busy`] if `shown` is true, and otherwise just does the work. `busy` starts a thread, which is too
/// expensive for each of many short steps.
pub fn busy_if<T>(shown: bool, work: impl FnOnce() -> T) -> T {
    if !shown || !std::io::stderr().is_terminal() {
        return work();
    }
    let (working, done) = mpsc::channel::<()>();
    let show = move || {
        let (spinner, start) = (ProgressBar::new_spinner(), Instant::now());
        while done.recv_timeout(2 * QUIET) == Err(mpsc::RecvTimeoutError::Timeout) {
            spinner.set_message(format!("working for {}", HumanDuration(start.elapsed())));
            spinner.tick();
        }
        spinner.finish_and_clear();
    };
    std::thread::scope(|scope| {
        // Without a thread there is no display, and the work is the same.
        let _ = std::thread::Builder::new().spawn_scoped(scope, show);
        let _working = working;
        work()
    })
}
