//! State elimination one step at a time, for teaching.

use std::sync::Arc;

use super::eliminate::stages;
use super::terms::Terms;
use crate::{Dfa, Error, Regex, StateId};

/// One stage of state elimination: an automaton whose edges are regexes. See [`Dfa::elimination_steps`].
///
/// ```
/// use automaton::Dfa;
///
/// let first = &Dfa::from_regex("a")?.elimination_steps()?[0];
/// assert_eq!((first.removed, first.edges.len()), (None, 3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EliminationStep<S> {
    /// The state that this step removed. The first step removes none.
    pub removed: Option<StateId>,
    /// Each edge as source, regex and target. As a source, `None` is the added start state. As a target,
    /// `None` is the added final state.
    pub edges: Vec<(Option<StateId>, Regex<S>, Option<StateId>)>,
}

impl<S: Clone + Ord> Dfa<S> {
    /// Each stage of state elimination on this automaton.
    ///
    /// The first stage adds a new start state and a new final state. Each later stage removes one state. The
    /// last stage has one edge, whose regex is the language, or no edge if the language is empty.
    /// [`Dfa::to_regex`] tries other methods too, so its regex may be shorter.
    ///
    /// ```
    /// let steps = automaton::Dfa::from_regex("(ab)*")?.elimination_steps()?;
    /// assert_eq!(steps.len(), 3);
    /// assert_eq!(steps[2].edges[0].1.to_string(), "(ab)*");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if a regex, or all the stages together, would be too large.
    pub fn elimination_steps(&self) -> Result<Vec<EliminationStep<S>>, Error> {
        let mut terms = Terms::new();
        let stages = stages(&self.graph, self.start, &mut terms, &self.limits)?;
        let terms = Arc::new(terms);
        let state = |number: u32| ((number as usize) < self.graph.len()).then_some(StateId(number));
        let edge = |(from, root, to)| {
            let (alphabet, terms) = (self.alphabet.clone(), terms.clone());
            let regex = Regex {
                alphabet,
                terms,
                root,
                mirrored: false,
                is_as_written: false,
                limits: self.limits,
            };
            (state(from), regex, state(to))
        };
        let step = |(removed, edges): (Option<u32>, Vec<_>)| EliminationStep {
            removed: removed.map(StateId),
            edges: edges.into_iter().map(edge).collect(),
        };
        Ok(stages.into_iter().map(step).collect())
    }
}
