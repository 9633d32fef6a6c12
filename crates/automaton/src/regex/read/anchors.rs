//! Anchors and word boundaries, written as look-around.
//!
//! Where it can be, an anchor is one negative look at something that takes a character. Such a look
//! holds at its end of the word, so there the compiler drops it.

use super::set::Set;
use super::tree::{Anchor, Id, Look, Tree};

/// Which changes between word characters and others an assertion asks for.
#[derive(Clone, Copy)]
pub(super) enum Boundary {
    Start,
    End,
    Either,
    Neither,
}

impl Tree {
    pub(super) fn start(&mut self) -> Id {
        self.line_start(&Set::default())
    }

    pub(super) fn end(&mut self) -> Id {
        self.line_end(&Set::default())
    }

    /// At the start, or after one of the `breaks`.
    pub(super) fn line_start(&mut self, breaks: &Set) -> Id {
        let other = self.class(breaks.complement());
        self.anchor(other, true, breaks)
    }

    /// At the end, or before one of the `breaks`.
    pub(super) fn line_end(&mut self, breaks: &Set) -> Id {
        let other = self.class(breaks.complement());
        self.anchor(other, false, breaks)
    }

    /// At the end, or before one of the `breaks` that is the last character.
    pub(super) fn last_line_end(&mut self, breaks: &Set) -> Id {
        let other = self.class(breaks.complement());
        let any = self.any();
        let two = self.sequence([any, any]);
        let more = self.choice([other, two]);
        self.anchor(more, false, breaks)
    }

    /// Holds where `forbidden` does not lie on one side. Only the `breaks` can then stand there.
    pub(super) fn anchor(&mut self, forbidden: Id, looks_behind: bool, breaks: &Set) -> Id {
        let id = self.look(Look { body: forbidden, behind: looks_behind, negated: true });
        self.anchors.entry(id).or_insert_with(|| Anchor { looks_behind, breaks: breaks.clone() });
        id
    }

    /// The anchor, but not between a carriage return and a line feed.
    pub(super) fn outside_crlf(&mut self, anchor: Id) -> Id {
        let [carriage_return, line_feed] = ["\r", "\n"].map(|text| self.class(Set::of(text)));
        let sides = [self.not_behind(carriage_return), self.not_ahead(line_feed)];
        let outside = self.choice(sides);
        self.sequence([anchor, outside])
    }

    pub(super) fn boundary(&mut self, boundary: Boundary, word: Set) -> Id {
        let word = self.class(word);
        self.boundary_between(boundary, word, word)
    }

    /// A word lies behind if `before` ends here, and ahead if `after` starts here.
    pub(super) fn boundary_between(&mut self, boundary: Boundary, before: Id, after: Id) -> Id {
        let cases: &[(bool, bool)] = match boundary {
            Boundary::Start => &[(false, true)],
            Boundary::End => &[(true, false)],
            Boundary::Either => &[(false, true), (true, false)],
            Boundary::Neither => &[(false, false), (true, true)],
        };
        let case = |&(word_behind, word_ahead): &(bool, bool)| {
            let behind = self.look(Look { body: before, behind: true, negated: !word_behind });
            let ahead = self.look(Look { body: after, behind: false, negated: !word_ahead });
            self.sequence([behind, ahead])
        };
        let cases: Vec<Id> = cases.iter().map(case).collect();
        self.choice(cases)
    }
}
