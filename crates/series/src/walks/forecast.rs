//! The work of stepping to a far length, foreseen from the steps so far.

use crate::limits::ADDITION_COST;

/// The work before the first look ahead: a fraction of a second, in which the counts' rate of growth
/// has usually settled.
const WARM_UP: f64 = 1e8;
/// A forecast is divided by this before it is believed, since it takes all growth for exponential.
const MARGIN: f64 = 2.0;

/// The steps up to some length.
#[derive(Clone, Copy, Debug, Default)]
struct Totals {
    steps: f64,
    additions: f64,
    work: f64,
    /// The mean size of the last step's numbers, in words.
    words: f64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Forecast {
    now: Totals,
    /// As they were at the last look ahead.
    then: Totals,
}

impl Forecast {
    /// Records a step of so many additions, on so many words in all.
    pub(super) fn record(&mut self, additions: f64, words: f64) {
        self.now.steps += 1.0;
        self.now.additions += additions;
        self.now.work += ADDITION_COST * additions + words;
        self.now.words = words / additions.max(1.0);
    }

    pub(super) fn work_done(&self) -> f64 {
        self.now.work
    }

    /// The least work to expect from more steps. There is an answer each time that the work has
    /// doubled: the additions go on at their recent rate, and so does the growth of the numbers.
    pub(super) fn look_ahead(&mut self, steps: f64) -> Option<f64> {
        if self.now.work < WARM_UP.max(2.0 * self.then.work) {
            return None;
        }
        let now = self.now;
        let then = std::mem::replace(&mut self.then, now);
        let additions = steps * (now.additions - then.additions) / (now.steps - then.steps);
        let growth = (now.words - then.words).max(0.0) / (now.steps - then.steps);
        let work = additions * (ADDITION_COST + now.words + growth * steps / 2.0);
        (then.steps > 0.0).then_some(work / MARGIN)
    }
}
