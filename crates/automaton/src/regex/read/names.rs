//! The characters that a pattern names, which make its default alphabet.

use std::collections::BTreeSet;

use super::set::{Gathered, Set};

#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    pub(super) all: Gathered,
    /// Those that stand singly.
    pub(super) literals: BTreeSet<char>,
}

impl Names {
    /// For a class that says what its characters are not, or that differs between engines.
    pub(super) fn printable_ascii(&mut self) {
        self.all.add(&Set::range(' '.into(), '~'.into()));
    }

    /// Adds characters, and the other cases that `fold` gives them.
    pub(super) fn add(&mut self, named: &Set, fold: impl Fn(&Set) -> Set) {
        // Unicode folds k to the Kelvin sign, which nobody who writes (?i)k has in mind.
        let ascii = Set::ascii();
        self.all.add(&fold(&named.intersection(&ascii)).intersection(&ascii));
        self.all.add(&fold(&named.without(&ascii)));
    }
}
