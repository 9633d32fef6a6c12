//! What to tell the author of a pattern who may have meant another syntax.

use std::fmt;
use std::sync::Arc;

use crate::budget::error::brief;
use crate::{Error, Limits, Pattern, Syntax};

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

impl Pattern {
    /// Parses what a person typed, in the syntax that they chose, if they chose one.
    ///
    /// Unlike [`Pattern::new`], this gives a [hint](Pattern::hint) for textbook notation where no syntax
    /// was chosen, and no hint to someone who asked for the default by name.
    ///
    /// ```
    /// use automaton::{Limits, Pattern, Syntax};
    ///
    /// let pattern = Pattern::read(Limits::default(), "(0+1)*", None)?;
    /// assert_eq!(pattern.hint().and_then(|hint| hint.syntax()), Some(Syntax::Textbook));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no pattern in that syntax. [`Syntax::accepting`] then names others.
    pub fn read(limits: Limits, text: &str, chosen: Option<Syntax>) -> Result<Self, Error> {
        let mut pattern = Self::new_within(limits, text, chosen.unwrap_or_default())?;
        let hint = &mut Arc::make_mut(&mut pattern.parsed).hint;
        match chosen {
            None if is_textbook(text, limits) => {
                let possessive =
                    if text.contains("*+") { "; in PCRE, *+ is possessive" } else { "" };
                let text = format!(
                    "`{}` looks like textbook notation; here + means one or more, and ε is a letter{possessive}",
                    brief(text)
                );
                *hint = Some(Hint { text, syntax: Some(Syntax::Textbook) });
            }
            Some(Syntax::Rust) => *hint = None,
            _ => {}
        }
        Ok(pattern)
    }
}

impl Syntax {
    /// The syntaxes that read a text with no doubt, for the message about one that refused it.
    pub fn accepting(limits: Limits, text: &str) -> Vec<Self> {
        let accepts = |&syntax: &Self| match syntax {
            // This one takes nearly any text.
            Self::Textbook => is_textbook(text, limits),
            // This one changes the question to a search.
            Self::JsonSchema => false,
            _ => Pattern::new_within(limits, text, syntax)
                .is_ok_and(|pattern| pattern.hint().is_none()),
        };
        Self::ALL.iter().copied().filter(accepts).collect()
    }
}

/// Whether a textbook's special sign occurs, or a `+` in brackets or after a star with nothing that only Rust has.
fn is_textbook(text: &str, limits: Limits) -> bool {
    let mut depth = 0;
    let is_bracketed_plus = |c: char| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        c == '+' && depth > 0
    };
    let has_union =
        !text.contains('|') && (text.contains("*+") || text.contains(is_bracketed_plus));
    !text.contains('\\')
        && (has_union || text.contains(['ε', 'ϵ', 'λ', '∅']))
        && Pattern::new_within(limits, text, Syntax::Textbook).is_ok()
}
