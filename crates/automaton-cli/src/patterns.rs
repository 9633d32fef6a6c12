//! Reads a pattern, and says what is wrong or odd in it.

use anyhow::{Result, anyhow};
use automaton::{Error, Limits, Pattern, Syntax};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use terminal::{excerpt, remark};

use crate::spelling::Spelling;

/// The parser of a flag that names a syntax.
pub fn syntax_name() -> impl TypedValueParser<Value = Syntax> {
    let choice = |syntax: &Syntax| {
        let (name, aliases) = syntax.names().split_first().expect("a syntax has a name");
        PossibleValue::new(name).aliases(aliases).help(syntax.summary())
    };
    PossibleValuesParser::new(Syntax::ALL.iter().map(choice)).try_map(|name| name.parse::<Syntax>())
}

pub fn parse(
    text: &str,
    chosen: Option<Syntax>,
    limits: Limits,
    spelling: &Spelling,
) -> Result<Pattern> {
    let text = spelling.without_names(text);
    let pattern = Pattern::read(limits, &text, chosen).map_err(|error| {
        let Error::Pattern { line, column, width, .. } = error else { return error.into() };
        let line = text.split('\n').nth(line - 1).unwrap_or_default();
        let takers = Vec::from_iter(Syntax::accepting(limits, &text).iter().map(Syntax::to_string));
        let mend = match takers.is_empty() {
            true => String::new(),
            false => format!("; --syntax {} takes this pattern", takers.join(" or ")),
        };
        anyhow!(
            "cannot read the regex: {error}{mend}\n{}",
            marked(line, column - 1, width, spelling)
        )
    })?;
    if let Some(hint) = pattern.hint() {
        let mend =
            hint.syntax().map(|syntax| format!("; --syntax {syntax} reads it the other way"));
        remark(format_args!("hint: {hint}{}", mend.unwrap_or_default()));
    }
    Ok(pattern)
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
