//! The words that people paste with a formula: a heading before it, and a signature after it.

use crate::Error;

/// In small letters. Longer ones come first.
const HEADINGS: [&str; 14] = [
    "coefficients in the expansion of",
    "coefficients in expansion of",
    "ordinary generating function",
    "generating function",
    "the expansion of",
    "expansion of",
    "recurrence",
    "o.g.f.",
    "g.f.",
    "g.f",
    "ogf",
    "gf",
    "is ",
    ":",
];
/// Headings of series whose coefficients are not the terms.
const OTHER_KINDS: [&str; 5] = ["e.g.f", "egf", "exponential g", "dirichlet g", "d.g.f"];
const MONTHS: [&str; 12] =
    ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    // `gf(x) = …` has a name, which the grammar reads.
    let is_whole = !word.ends_with(char::is_alphabetic)
        || !rest.starts_with(|c: char| c.is_alphabetic() || c == '(');
    (start.eq_ignore_ascii_case(word) && is_whole).then_some(rest)
}

/// Whether a text starts with words that announce a generating function.
pub(super) fn has_series_heading(text: &str) -> bool {
    let mut headings =
        HEADINGS.iter().filter(|heading| !["recurrence", "is ", ":"].contains(heading));
    headings.any(|heading| after_word(text.trim_start(), heading).is_some())
}

/// The formula without those words, and the column at which it starts.
pub(super) fn formula(text: &str) -> Result<(&str, usize), Error> {
    let mut rest = text.trim_start();
    while let Some(after) = HEADINGS.iter().find_map(|heading| after_word(rest, heading)) {
        rest = after.trim_start();
    }
    let column = text[..text.len() - rest.len()].chars().count() + 1;
    let is_kind =
        |kind: &&str| rest.get(..kind.len()).is_some_and(|start| start.eq_ignore_ascii_case(kind));
    if OTHER_KINDS.iter().any(is_kind) {
        return Err(Error::syntax(column, "only an ordinary generating function can be read"));
    }
    let rest = without_signature(rest).trim_end();
    let rest = rest.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(rest);
    let before_variable = rest.strip_suffix(char::is_alphabetic);
    Ok((
        before_variable.and_then(|rest| rest.strip_suffix(" in powers of ")).unwrap_or(rest),
        column,
    ))
}

/// Drops a last `- _A Name_, Jan 01 2020`, `[From …]`, `(* … *)` or `(End)`.
fn without_signature(text: &str) -> &str {
    let is_signature = |&at: &usize| {
        let tail = text[at..].trim_end().trim_end_matches('.');
        let credit =
            ["- ", "– ", "[From ", "[", "("].iter().find_map(|opening| tail.strip_prefix(opening));
        let is_comment = tail.starts_with("(*") && tail.find("*)") == Some(tail.len() - 2);
        tail == "(End)"
            || is_comment
            || credit.is_some_and(|credit| is_credit(credit.trim_end_matches([']', ')'])))
    };
    /// No signature is longer, so a long formula is not searched.
    const LONGEST: usize = 200;
    let starts = text.char_indices().rev().take(LONGEST).map(|(at, _)| at);
    starts
        .filter(|&at| text[..at].ends_with(char::is_whitespace))
        .find(is_signature)
        .map_or(text, |at| &text[..at])
}

/// Whether a text is a name with a date, or a name between underscores.
fn is_credit(text: &str) -> bool {
    let is_name = |name: &str| {
        name.trim_start_matches('_').starts_with(char::is_uppercase)
            && name.chars().all(|c| c.is_alphabetic() || " _.,'-".contains(c))
    };
    let is_date = |date: &str| match Vec::from_iter(date.split(' '))[..] {
        [month, day, year] => {
            MONTHS.contains(&month) && day.parse::<u8>().is_ok() && year.parse::<u16>().is_ok()
        }
        _ => false,
    };
    match text.rsplit_once(", ") {
        Some((name, date)) if is_date(date) => is_name(name),
        _ => text.starts_with('_') && text.ends_with('_') && is_name(text),
    }
}
