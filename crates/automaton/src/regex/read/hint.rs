use std::fmt;

use super::Syntax;

/// A place in a pattern that its author may have meant in another way. It displays as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    pub(super) text: String,
    pub(super) syntax: Option<Syntax>,
}

impl Hint {
    /// A syntax that has the other reading, if there is one.
    pub fn syntax(&self) -> Option<Syntax> {
        self.syntax
    }
}

impl fmt::Display for Hint {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&self.text)
    }
}
