//! The work of stepping to a far length, foreseen from the steps so far.

use crate::Error;
use crate::budget::{ADDITION_COST, Meter};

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
pub(crate) struct Forecast {
    now: Totals,
    /// As they were at the last look ahead.
    then: Totals,
}

impl Forecast {
    /// Records a step of so many additions, on so many words in all.
    pub(crate) fn record(&mut self, additions: f64, words: f64) {
        self.now.steps += 1.0;
        self.now.additions += additions;
        self.now.work += ADDITION_COST * additions + words;
        self.now.words = words / additions.max(1.0);
    }

    pub(crate) fn work_done(&self) -> f64 {
        self.now.work
    }

    /// The least work to expect from more steps. There is an answer each time that the work has
    /// doubled: the additions go on at their recent rate, and so does the growth of the numbers.
    pub(crate) fn look_ahead(&mut self, steps: f64) -> Option<f64> {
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

/// The same where the amounts are polynomials, so that a step's cost grows as a power of the length.
#[derive(Clone, Debug)]
pub(crate) struct PowerForecast {
    /// The steps before the flow has settled on the cycles. It may shrink until then.
    transient: usize,
    /// The greatest power of the length that a step's cost can grow by.
    most_power: f64,
    steps: usize,
    work: f64,
    /// Those two at the last look ahead.
    then: (usize, f64),
}

impl PowerForecast {
    /// Each variable gives a power, and so do the digits, unless a modulus bounds them.
    pub(crate) fn new(transient: usize, variables: usize, is_exact: bool) -> Self {
        let most_power = (variables + usize::from(is_exact)) as f64;
        Self { transient, most_power, steps: 0, work: 0.0, then: (0, 0.0) }
    }

    /// Records a step. Each time that the work has doubled, fails if the steps up to `last` would
    /// pass a limit. `words` gives the size of the flow.
    pub(crate) fn step(
        &mut self,
        cost: f64,
        last: usize,
        words: impl FnOnce() -> usize,
        meter: &Meter,
    ) -> Result<(), Error> {
        self.steps += 1;
        self.work += cost;
        if self.steps <= self.transient || self.work < 2.0 * self.then.1 {
            return Ok(());
        }
        let (steps, work) = std::mem::replace(&mut self.then, (self.steps, self.work));
        if steps == 0 || self.work < WARM_UP {
            return Ok(());
        }
        // The total work has one power more than a step's cost.
        let seen = (self.work / work).ln() / (self.steps as f64 / steps as f64).ln() - 1.0;
        // A flow that is still spreading grows faster than it will, so only part is believed.
        let power = seen.min(self.most_power) / MARGIN;
        let distance = last as f64 / self.steps as f64;
        let growth = distance.powf(power.min(seen));
        meter.foresee(self.work * (distance * growth - 1.0))?;
        meter.hold(8.0 * words() as f64 * growth)
    }
}
