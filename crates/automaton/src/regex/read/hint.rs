//! What to tell the author of a pattern who may have meant another syntax.

use std::fmt;
use std::sync::Arc;

use crate::budget::error::brief;
use crate::{Error, Limits, Pattern, Syntax};

/// Textbooks' signs for the empty word, the empty language, union, concatenation and star.
const TEXTBOOK_SIGNS: [char; 8] = ['ε', 'ϵ', 'λ', '∅', '∪', '·', '∘', '∗'];
/// Operators as textbooks typeset them, with a raised star or with spaces.
const TEXTBOOK_LAYOUT: [&str; 3] = ["^*", " | ", "* "];

/// A warning that other engines read a part of a pattern differently. It displays as a sentence.
///
/// ```
/// use automaton::{Hint, Pattern, Syntax};
///
/// let pattern = Pattern::new("/ab/i", Syntax::Rust)?;
/// assert_eq!(pattern.hint().and_then(Hint::syntax), Some(Syntax::JavaScript));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// Parses a pattern that a person typed. `chosen` is the syntax that they chose, if any.
    ///
    /// This differs from [`Pattern::new_within`] only in its [hint](Pattern::hint). With `None`, it reads Rust's
    /// syntax, and gives a hint if the text looks like another syntax or like textbook notation. If Rust's syntax
    /// was chosen explicitly, there is no hint.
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
    /// [`Error::Pattern`] if the text is not a regex in this syntax, or uses an unsupported feature.
    /// [`Syntax::accepting`] then names the syntaxes that would accept it. [`Error::Limit`] if the work would
    /// exceed a [limit](crate::Limits).
    pub fn read(limits: Limits, text: &str, chosen: Option<Syntax>) -> Result<Self, Error> {
        let mut pattern = Self::new_within(limits, text, chosen.unwrap_or_default())?;
        let hint = &mut Arc::make_mut(&mut pattern.parsed).hint;
        match chosen {
            None if is_textbook(text, limits) => {
                let text = format!(
                    "`{}` looks like textbook notation; here {}",
                    brief(text),
                    differences_from_textbooks(text)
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
    /// The syntaxes that accept a text without a hint. This is for the error message when another syntax has
    /// rejected the text.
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

/// How the default syntax reads those parts of a text that textbooks read differently.
fn differences_from_textbooks(text: &str) -> String {
    let plus = text.contains('+').then(|| "+ means one or more".to_owned());
    let caret = text.contains('^').then(|| "^ is an anchor".to_owned());
    let space = text.contains(' ').then(|| "a space is a letter".to_owned());
    let signs = TEXTBOOK_SIGNS.into_iter().filter(|&sign| text.contains(sign));
    let letters = signs.map(|sign| format!("{sign} is a letter"));
    let differences = Vec::from_iter([plus, caret, space].into_iter().flatten().chain(letters));
    let possessive = if text.contains("*+") { "; in PCRE, *+ is possessive" } else { "" };
    differences.join(", and ") + possessive
}

/// Whether a text is valid in the textbook syntax and shows a trace of it: a special sign, its layout, or a `+` in
/// brackets or after a star.
fn is_textbook(text: &str, limits: Limits) -> bool {
    let mut depth = 0;
    let is_bracketed_plus = |c: char| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        c == '+' && depth > 0
    };
    let has_union =
        !text.contains('|') && (text.contains("*+") || text.contains(is_bracketed_plus));
    let has_layout = TEXTBOOK_LAYOUT.iter().any(|part| text.contains(part));
    !text.contains('\\')
        && (has_union || has_layout || text.contains(TEXTBOOK_SIGNS))
        && Pattern::new_within(limits, text, Syntax::Textbook).is_ok()
}
