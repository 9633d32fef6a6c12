//! What to tell the author of a pattern who may have meant another syntax.

use std::fmt;
use std::sync::Arc;

use crate::budget::error::brief;
use crate::kind::Kind;
use crate::{Limits, Pattern, Syntax};

/// Textbooks' signs for the empty word, the empty language, union, concatenation and star.
const TEXTBOOK_SIGNS: [char; 8] = ['ε', 'ϵ', 'λ', '∅', '∪', '·', '∘', '∗'];
/// Operators as textbooks typeset them, with a raised star or with spaces.
const TEXTBOOK_LAYOUT: [&str; 3] = ["^*", " | ", "* "];

/// A warning that a part of a pattern may not mean what its author wants. It displays as a sentence.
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
    pub(super) kind: Option<Kind>,
    pub(super) suggests_search: bool,
}

impl Hint {
    pub(super) fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), syntax: None, kind: None, suggests_search: false }
    }

    pub(super) fn naming(self, syntax: Option<Syntax>) -> Self {
        Self { syntax, ..self }
    }

    /// For a text in the default syntax, if it looks like textbook notation.
    pub(crate) fn on_textbook(text: &str, limits: Limits) -> Option<Self> {
        is_textbook(text, limits).then(|| {
            let differences = differences_from_textbooks(text);
            Self::new(format!("`{}` looks like textbook notation; here {differences}", brief(text)))
                .naming(Some(Syntax::Textbook))
        })
    }

    pub(crate) fn on_kind(text: &str, kind: Kind) -> Self {
        let text = format!("`{}` is read as a regex, but it looks like {kind}", brief(text));
        Self { kind: Some(kind), ..Self::new(text) }
    }

    /// The kind of text that the pattern looks like, if that is no regex.
    pub fn kind(&self) -> Option<Kind> {
        self.kind
    }

    /// Whether the pattern can match only in a [search](Pattern::searching).
    pub fn suggests_search(&self) -> bool {
        self.suggests_search
    }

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
    pub(crate) fn with_hint(mut self, hint: Option<Hint>) -> Self {
        Arc::make_mut(&mut self.parsed).hint = hint;
        self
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
            _ => syntax.reads_plainly(limits, text),
        };
        Self::ALL.iter().copied().filter(accepts).collect()
    }

    /// Whether this syntax accepts a text, and has no doubt about how to read it.
    pub(super) fn reads_plainly(self, limits: Limits, text: &str) -> bool {
        let pattern = Pattern::parse(limits, text, self, None);
        pattern.is_ok_and(|pattern| pattern.hint().is_none_or(Hint::suggests_search))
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
