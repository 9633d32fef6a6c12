//! From a regex to that of the words that contain a match.

use super::tree::{Id, Node, Repeat, Tree};

impl Tree {
    /// Anything, a match, and anything. A `sticky` match starts where the word does.
    pub(super) fn containing(&mut self, root: Id, sticky: bool) -> Id {
        self.rewritten = Some("a search");
        let any = self.any();
        let anything = self.at_least(0, any);
        let mut factors = self.factors(&root).to_vec();
        if factors.last() != Some(&self.end()) {
            self.shorten_last(&mut factors);
            factors.push(anything);
        }
        if !sticky && factors.first() != Some(&self.start()) {
            factors.reverse();
            self.shorten_last(&mut factors);
            factors.push(anything);
            factors.reverse();
        }
        self.sequence(factors)
    }

    /// Beside anything, a repetition needs no more than its least count. Counting the further
    /// copies could take exponentially many states.
    fn shorten_last(&mut self, factors: &mut Vec<Id>) {
        while factors.pop_if(|last| self.facts(*last).is_optional).is_some() {}
        if let Some(last) = factors.last_mut()
            && let Node::Repeat(repeat) = *self.get(*last)
        {
            *last = self.repeat(Repeat { max: Some(repeat.min), ..repeat });
        }
    }
}
