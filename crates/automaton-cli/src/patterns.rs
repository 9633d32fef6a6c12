//! Reads a pattern, and says what is wrong or odd in it.

use anyhow::{Result, anyhow};
use automaton::{Error, Limits, Pattern, Syntax};
use terminal::{excerpt, remark};

use crate::spelling::Spelling;

/// Without a chosen syntax, a pattern that looks like a textbook's gets a hint.
pub fn parse(
    text: &str,
    syntax: Option<Syntax>,
    limits: Limits,
    spelling: &Spelling,
) -> Result<Pattern> {
    let text = spelling.without_names(text);
    if syntax.is_none()
        && looks_like_textbook(&text)
        && Pattern::new_within(limits, &text, Syntax::Textbook).is_ok()
    {
        remark(format_args!(
            "hint: `{}` looks like textbook notation, which needs --syntax textbook; here + means one or more, and ε is a letter",
            excerpt(&text)
        ));
    }
    Pattern::new_within(limits, &text, syntax.unwrap_or_default()).map_err(|error| match error {
        Error::Pattern { line, column, width, .. } => {
            let line = text.split('\n').nth(line - 1).unwrap_or_default();
            anyhow!("cannot read the regex: {error}\n{}", marked(line, column - 1, width, spelling))
        }
        other => other.into(),
    })
}

/// Whether a textbook's special sign occurs, or a `+` in brackets or after a star with nothing that only Rust has.
fn looks_like_textbook(text: &str) -> bool {
    let mut depth = 0;
    let bracketed_plus = |c: char| {
        depth += i64::from(c == '(') - i64::from(c == ')');
        c == '+' && depth > 0
    };
    !text.contains('\\')
        && (text.contains(['ε', 'ϵ', 'λ', '∅'])
            || (!text.contains('|') && (text.contains("*+") || text.contains(bracketed_plus))))
}

/// The part of a line around a fault, and a line that points at it.
fn marked(line: &str, at: usize, width: usize, spelling: &Spelling) -> String {
    const AROUND: usize = 40;
    let shown = |from: usize, count: usize| {
        let text = |c: char| spelling.bracketed(c).unwrap_or_else(|| excerpt(&c.to_string()));
        line.chars().skip(from).take(count).map(text).collect::<String>()
    };
    let (before, fault) =
        (shown(at.saturating_sub(AROUND), at.min(AROUND)), shown(at, width.min(AROUND)));
    let pointer = " ".repeat(before.chars().count()) + &"^".repeat(fault.chars().count().max(1));
    format!("  {before}{}\n  {pointer}", shown(at, 2 * AROUND))
}
