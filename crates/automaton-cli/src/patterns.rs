//! Reads a pattern, and says what is wrong or odd in it.

use anyhow::{Result, anyhow};
use automaton::{Error, Limits, Pattern, Syntax};
use clap::ValueEnum;
use terminal::{excerpt, remark};

use crate::spelling::Spelling;

#[derive(Clone, Copy, ValueEnum)]
pub enum SyntaxName {
    /// That of Rust's regex crate, with look-around; close to most others
    #[value(alias = "default")]
    Rust,
    /// + is union, ε or λ the empty word, ∅ the empty language
    Textbook,
    /// The re module
    Python,
    /// Bare, or as /…/flags
    #[value(alias = "js")]
    Javascript,
    /// java.util.regex
    Java,
    /// PCRE2, as in grep -P
    Pcre,
    /// Extended, as in grep -E
    Posix,
}

impl From<SyntaxName> for Syntax {
    fn from(name: SyntaxName) -> Self {
        match name {
            SyntaxName::Rust => Self::Rust,
            SyntaxName::Textbook => Self::Textbook,
            SyntaxName::Python => Self::Python,
            SyntaxName::Javascript => Self::JavaScript,
            SyntaxName::Java => Self::Java,
            SyntaxName::Pcre => Self::Pcre,
            SyntaxName::Posix => Self::Posix,
        }
    }
}

/// What `--syntax` calls each syntax that passes a test.
fn names_where(test: impl Fn(Syntax) -> bool) -> Vec<String> {
    let passing = SyntaxName::value_variants().iter().filter(|&&name| test(name.into()));
    passing.filter_map(|name| Some(name.to_possible_value()?.get_name().to_owned())).collect()
}

/// A pattern that may be meant for another syntax gets one hint, unless the default was asked for.
pub fn parse(
    text: &str,
    chosen: Option<SyntaxName>,
    limits: Limits,
    spelling: &Spelling,
) -> Result<Pattern> {
    let text = spelling.without_names(text);
    let parse_as = |syntax| Pattern::new_within(limits, &text, syntax);
    let is_textbook =
        chosen.is_none() && looks_like_textbook(&text) && parse_as(Syntax::Textbook).is_ok();
    if is_textbook {
        remark(format_args!(
            "hint: `{}` looks like textbook notation, which needs --syntax textbook; here + means one or more, and ε is a letter{}",
            excerpt(&text),
            if text.contains("*+") { "; in --syntax pcre, *+ is possessive" } else { "" }
        ));
    }
    let pattern = parse_as(chosen.map_or(Syntax::Rust, Syntax::from)).map_err(|error| {
        let Error::Pattern { line, column, width, .. } = error else { return error.into() };
        let line = text.split('\n').nth(line - 1).unwrap_or_default();
        let takers = names_where(|syntax| {
            syntax != Syntax::Textbook && parse_as(syntax).is_ok_and(|other| other.hint().is_none())
        });
        let mend = match takers.is_empty() {
            true => String::new(),
            false => format!("; --syntax {} takes this pattern", takers.join(" or ")),
        };
        anyhow!(
            "cannot read the regex: {error}{mend}\n{}",
            marked(line, column - 1, width, spelling)
        )
    })?;
    if let Some(hint) =
        pattern.hint().filter(|_| !is_textbook && !matches!(chosen, Some(SyntaxName::Rust)))
    {
        let other = names_where(|syntax| Some(syntax) == hint.syntax()).pop();
        let mend = other.map(|name| format!("; --syntax {name} reads it the other way"));
        remark(format_args!("hint: {hint}{}", mend.unwrap_or_default()));
    }
    Ok(pattern)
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
