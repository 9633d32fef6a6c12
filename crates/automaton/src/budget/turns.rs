//! The one rule for choosing among methods, whose costs cannot be known beforehand: run them in turn, under a budget
//! that grows, and take the first answer.
//!
//! The budgets form a geometric series, so a question costs a small multiple of what its best method needs. Every method
//! gives the same answer, so the choice bears only on speed.

use crate::{Error, Limits, Resource};

/// A budget is a number of states. This one takes a millisecond or two, and grows to just the default limits.
const FIRST_BUDGET: usize = 1_250;
const GROWTH: usize = 4;
/// The steps that go with each state of a budget.
const STEPS_FOR_A_STATE: usize = 200;

impl Limits {
    /// These limits, with no more than some states and their steps.
    pub(crate) fn within(&self, budget: usize) -> Self {
        let steps = budget.saturating_mul(STEPS_FOR_A_STATE);
        self.at_most(Resource::States, budget).at_most(Resource::Steps, steps)
    }

    /// The least budget that takes nothing from these limits.
    pub(crate) fn full_budget(&self) -> usize {
        self.get(Resource::States).max(self.get(Resource::Steps).div_ceil(STEPS_FOR_A_STATE))
    }
}

/// `None` if the method cannot answer this question under any budget.
type Run<'a, T> = Box<dyn Fn(&Limits) -> Result<Option<T>, Error> + 'a>;

pub(crate) struct Method<'a, T> {
    run: Run<'a, T>,
    /// It gets one part in this many of each budget.
    share: usize,
    /// It gives up after this budget, or else at the limits.
    most: usize,
}

impl<'a, T> Method<'a, T> {
    pub(crate) fn new(run: impl Fn(&Limits) -> Result<Option<T>, Error> + 'a) -> Self {
        Self { run: Box::new(run), share: 1, most: usize::MAX }
    }

    pub(crate) fn with_share(self, share: usize) -> Self {
        Self { share: share.max(1), ..self }
    }

    pub(crate) fn up_to(self, most: usize) -> Self {
        Self { most, ..self }
    }
}

/// Some method must be able to answer, given the whole of the limits. If all fail, the error is the first that a
/// limit caused and not a budget.
pub(crate) fn in_turn<T>(limits: &Limits, mut methods: Vec<Method<T>>) -> Result<T, Error> {
    let (mut budget, mut failure) = (FIRST_BUDGET, None);
    while !methods.is_empty() {
        for method in std::mem::take(&mut methods) {
            let own = method.most.min(budget / method.share);
            let error = match (method.run)(&limits.within(own)) {
                Ok(Some(answer)) => return Ok(answer),
                Ok(None) => continue,
                Err(error) => error,
            };
            match error {
                Error::Limit { resource, limit, .. } if limit < limits.get(resource) => {
                    methods.extend((own < method.most && budget < usize::MAX).then_some(method));
                }
                Error::Limit { .. } => failure = failure.or(Some(error)),
                _ => return Err(error),
            }
        }
        budget = budget.saturating_mul(GROWTH);
    }
    Err(failure.unwrap_or(Error::limit(Resource::Steps, limits.get(Resource::Steps) as u64)))
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn a_question_costs_a_small_multiple_of_its_best_method() {
        for best in [1_000, 5_001, 77_777, 2_000_000] {
            let spent = Cell::new(0);
            let needing = |states: usize| {
                let spent = &spent;
                Method::new(move |budget| {
                    spent.set(spent.get() + states.min(budget.get(Resource::States)));
                    budget.check(Resource::States, states).map(|()| Some(states))
                })
            };
            let methods = vec![needing(usize::MAX), Method::new(|_| Ok(None)), needing(best)];
            assert_eq!(in_turn(&Limits::default(), methods), Ok(best));
            assert!(spent.get() < 8 * best, "{best}: {}", spent.get());
        }
    }

    #[test]
    fn a_failure_names_a_limit_and_not_a_budget() {
        let limits = Limits::default().with(Resource::States, 30_000);
        let hopeless =
            || Method::<()>::new(|budget| budget.check(Resource::States, usize::MAX).map(Some));
        let error = in_turn(&limits, vec![hopeless().up_to(9), hopeless().with_share(1000)]);
        assert_eq!(error, Err(Error::limit(Resource::States, 30_000)));
    }
}
