//! The work of stepping to a far term, estimated from the steps so far.

use super::{ADDITION_COST, Error, Limits, WORD_BYTES};

/// The work before the first estimate: a fraction of a second, in which the terms' rate of growth has
/// usually settled.
const WARM_UP: f64 = 1e8;
/// An estimate is divided by this before it is believed, since it takes all growth for exponential.
const MARGIN: f64 = 2.0;

/// Stands at one term of a sequence.
pub(crate) trait Steps {
    type Term;

    fn term(&self) -> Self::Term;
    fn advance(&mut self);
    /// What `advance` will take.
    fn load(&self) -> Load;
    /// Whether this term and all later ones are 0.
    fn has_died_out(&self) -> bool;
}

/// What the next step will take.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Load {
    pub(crate) additions: f64,
    /// The word operations of all the additions, beyond their fixed cost.
    pub(crate) words: f64,
    /// The size of the numbers that are held.
    pub(crate) held_words: f64,
}

impl Load {
    pub(crate) fn cost(&self) -> f64 {
        ADDITION_COST * self.additions + self.words
    }

    /// During a step the old numbers and the new are both there.
    pub(crate) fn bytes(&self) -> f64 {
        2.0 * WORD_BYTES * self.held_words
    }

    fn words_of_an_addition(&self) -> f64 {
        self.words / self.additions.max(1.0)
    }
}

/// The steps up to some term.
#[derive(Clone, Copy, Debug, Default)]
struct Totals {
    steps: f64,
    additions: f64,
    work: f64,
    latest: Load,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Forecast {
    /// The first steps, which say nothing of later ones.
    transient: usize,
    /// With k variables, a polynomial's number of terms grows at most as the k-th power of the steps.
    variables: usize,
    /// Otherwise a modulus bounds the numbers.
    is_exact: bool,
    now: Totals,
    /// As they were at the last estimate.
    then: Totals,
}

impl Forecast {
    pub(crate) fn new(transient: usize, variables: usize, is_exact: bool) -> Self {
        Self { transient, variables, is_exact, ..Self::default() }
    }

    /// Records a step, unless it exceeds a limit. Each time that the work has doubled, it also fails if
    /// the steps that are left are expected to pass one. A failure changes nothing.
    pub(crate) fn admit(
        &mut self,
        load: Load,
        steps_left: f64,
        limits: Limits,
    ) -> Result<(), Error> {
        let now = Totals {
            steps: self.now.steps + 1.0,
            additions: self.now.additions + load.additions,
            work: self.now.work + load.cost(),
            latest: load,
        };
        let meter = limits.meter();
        meter.spend(now.work)?;
        meter.hold(load.bytes())?;
        if now.steps > self.transient as f64 && now.work >= WARM_UP.max(2.0 * self.then.work) {
            if self.then.steps > 0.0 {
                let [work, bytes] = self.extrapolate(now, steps_left);
                meter.check_estimate(work / MARGIN)?;
                meter.hold(bytes / MARGIN)?;
            }
            self.then = now;
        }
        self.now = now;
        Ok(())
    }

    /// The work of more steps, and the bytes after them. The numbers go on growing at their recent rate.
    fn extrapolate(&self, now: Totals, steps: f64) -> [f64; 2] {
        let then = self.then;
        let recent_steps = now.steps - then.steps;
        let words = now.latest.words_of_an_addition();
        let recent_gain = (words - then.latest.words_of_an_addition()).max(0.0);
        let gain = if self.is_exact { recent_gain / recent_steps * steps } else { 0.0 };

        // A flow that is still spreading grows faster than it will, so only part of that is believed.
        let seen = (now.latest.additions / then.latest.additions).log(now.steps / then.steps);
        let power = seen.max(0.0).min(self.variables as f64) / MARGIN;
        let multiplication = (1.0 + steps / now.steps).powf(power);

        let additions = steps * (now.additions - then.additions) / recent_steps;
        let work =
            additions * multiplication / (1.0 + power) * (ADDITION_COST + words + gain / 2.0);
        [work, now.latest.bytes() * multiplication]
    }
}
