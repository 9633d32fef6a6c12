//! Finds an anchor or a look-around that cannot hold where it stands.

use super::Hint;
use super::tree::{Id, Look, Node, Tree};

impl Tree {
    /// A hint on an anchor that has a character on its outer side, as in `x^y`.
    pub(super) fn misplaced_anchor(&self) -> Option<Hint> {
        let mut sequences = self.nodes().filter_map(|node| match node {
            Node::Sequence(factors) if !self.anchors.is_empty() => Some(factors),
            _ => None,
        });
        sequences.find_map(|factors| {
            let start = self.blocks_anchor(factors.iter().copied(), true).then_some(('^', "before"));
            let end = self.blocks_anchor(factors.iter().copied().rev(), false).then_some(('$', "after"));
            let (sign, side) = start.or(end)?;
            Some(Hint::new(format!(
                r"the anchor `{sign}` can never match, since a character comes {side} it; for the character itself, write \{sign}"
            )))
        })
    }

    /// Whether one of some factors has an anchor that the factors before it contradict. They come from the side at
    /// which the anchor looks.
    fn blocks_anchor(&self, factors: impl Iterator<Item = Id>, looks_behind: bool) -> bool {
        let mut has_read = false;
        let mut neighbour: Option<&Node> = None;
        for factor in factors {
            let edge = self.at_edge(factor, looks_behind);
            let anchor =
                self.anchors.get(&edge).filter(|anchor| anchor.looks_behind == looks_behind);
            let is_blocked = anchor.is_some_and(|anchor| match neighbour {
                Some(Node::Class(set)) => set.intersection(&anchor.breaks).is_empty(),
                _ => has_read && anchor.breaks.is_empty(),
            });
            if is_blocked {
                return true;
            }
            has_read |= self.facts(factor).shortest > 0;
            neighbour = Some(self.get(self.at_edge(factor, !looks_behind)));
        }
        false
    }

    /// The innermost node with which every match of a node starts, or else ends.
    fn at_edge(&self, mut id: Id, is_start: bool) -> Id {
        loop {
            id = match self.get(id) {
                Node::Sequence(factors) if !factors.is_empty() => {
                    factors[if is_start { 0 } else { factors.len() - 1 }]
                }
                Node::Repeat(repeat) if repeat.min > 0 => repeat.body,
                _ => return id,
            }
        }
    }

    /// A hint on a look-around that needs a character outside the match, as in `(?<=a)b`.
    pub(super) fn look_outside(&self, root: Id) -> Option<Hint> {
        let needs_text = |factor: &Id, side: bool| match *self.get(*factor) {
            Node::Look(Look { body, behind, negated: false }) => {
                behind == side && self.facts(body).shortest > 0
            }
            _ => false,
        };
        let reads_nothing = |factor: &&Id| self.facts(**factor).longest == 0;
        let factors = self.factors(&root).iter();
        let is_outside =
            factors.clone().take_while(reads_nothing).any(|first| needs_text(first, true))
                || factors.rev().take_while(reads_nothing).any(|last| needs_text(last, false));
        let text = "a look-around needs characters outside the match, so no whole word matches";
        is_outside.then(|| Hint { suggests_search: true, ..Hint::new(text) })
    }
}
