//! Names a syntax, and says what is wrong or odd in a pattern.

use anyhow::{Result, anyhow};
use automaton::input::Kind;
use automaton::{Error, Hint, Limits, Syntax};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use terminal::{excerpt, remark};

use crate::kinds::{self, with_kind};

/// The parser of a flag that names a syntax.
pub fn syntax_name() -> impl TypedValueParser<Value = Syntax> {
    let choice = |syntax: &Syntax| {
        let (name, aliases) = syntax.names().split_first().expect("a syntax has a name");
        PossibleValue::new(name).aliases(aliases).help(syntax.summary())
    };
    PossibleValuesParser::new(Syntax::ALL.iter().map(choice)).try_map(|name| name.parse::<Syntax>())
}

/// Prints the hint that reading a pattern gave, or adds to its error a line that points at the fault.
pub fn report(text: &str, limits: Limits, outcome: Result<Option<Hint>, Error>) -> Result<()> {
    let hint = outcome.map_err(|error| {
        let Error::Pattern { line, column, width, .. } = error else { return error.into() };
        let line = text.split('\n').nth(line - 1).unwrap_or_default();
        let takers = Vec::from_iter(Syntax::accepting(limits, text).iter().map(Syntax::to_string));
        let error = match Kind::RegexLiteral.instead_of(text) {
            None if !takers.is_empty() => {
                anyhow!("{error}; --syntax {} accepts this pattern", takers.join(" or "))
            }
            kind => with_kind(error, kind),
        };
        anyhow!("cannot read the regex: {error}\n{}", marked(line, column - 1, width))
    })?;
    if let Some(hint) = hint {
        let remedy = match (hint.syntax(), hint.kind()) {
            (Some(syntax), _) => format!("; --syntax {syntax} reads it the other way"),
            (_, Some(kind)) => kinds::remedy(kind),
            _ if hint.suggests_search() => "; --search matches anywhere in a word".to_owned(),
            _ => String::new(),
        };
        remark(format_args!("hint: {hint}{remedy}"));
    }
    Ok(())
}

/// The part of a line around a fault, and a line that points at it.
fn marked(line: &str, at: usize, width: usize) -> String {
    const AROUND: usize = 40;
    let shown = |from: usize, count: usize| {
        line.chars().skip(from).take(count).map(|c| excerpt(&c.to_string())).collect::<String>()
    };
    let (before, fault) =
        (shown(at.saturating_sub(AROUND), at.min(AROUND)), shown(at, width.min(AROUND)));
    let pointer = " ".repeat(before.chars().count()) + &"^".repeat(fault.chars().count().max(1));
    format!("  {before}{}\n  {pointer}", shown(at, 2 * AROUND))
}
