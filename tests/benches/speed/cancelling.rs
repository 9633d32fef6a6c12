//! How long a cancellation can take: the longest time between two checkpoints, and the unwinding.

use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant};

use automaton::cancel::run_until;
use end_to_end::jobs;

/// A job is cancelled if it runs this long.
const WATCHED: Duration = Duration::from_secs(5);

pub fn run_all() {
    for job in jobs::all() {
        let question = (job.prepare)(job.sizes[1]);
        let start = Instant::now();
        // The time of the last checkpoint, and the longest gap so far.
        let watch = Rc::new(Cell::new((start, Duration::ZERO)));
        let look = move || {
            let (now, (last, longest)) = (Instant::now(), watch.get());
            watch.set((now, longest.max(now - last)));
            watch.get()
        };
        let look_again = look.clone();
        let answer = run_until(move || look().0 - start > WATCHED, &question);
        let (end, longest) = look_again();
        let ending = if answer.is_ok() { "finished" } else { "cancelled" };
        println!("{}: at most {longest:.1?}; {ending} after {:.1?}", job.name, end - start);
    }
}
