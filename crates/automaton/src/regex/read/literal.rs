//! Regex literals, `/pattern/flags`, and text that is nearly one. Slashes are letters in a path, so each test here
//! also asks for some sign that the text is no path.

use super::Hint;
use crate::Syntax;
use crate::budget::error::brief;

const JAVASCRIPT_FLAGS: &str = "dgimsuvy";
/// Those of JavaScript, Perl and PHP.
const ANY_FLAGS: &str = "adegimnsuvxyADJSUX";
/// What PHP's programmers put around a pattern in place of slashes.
const PHP_DELIMITERS: [char; 5] = ['#', '~', '%', '@', '!'];

/// The pattern and the flags, if the text is a JavaScript literal.
pub(super) fn split(text: &str) -> Option<(&str, &str)> {
    at_closing_slash(text).filter(|(_, flags)| are_flags(flags, JAVASCRIPT_FLAGS))
}

/// What is between the first slash and the one that closes it, and what follows.
fn at_closing_slash(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('/')?;
    let mut in_brackets = false;
    let mut is_escaped = false;
    let closing = inside.find(|c| {
        let is_plain = !std::mem::take(&mut is_escaped);
        match c {
            '\\' if is_plain => is_escaped = true,
            '[' | ']' if is_plain => in_brackets = c == '[',
            _ => {}
        }
        c == '/' && is_plain && !in_brackets
    })?;
    (closing > 0).then(|| (&inside[..closing], &inside[closing + 1..]))
}

fn are_flags(text: &str, known: &str) -> bool {
    text.chars().all(|c| known.contains(c) && text.matches(c).count() == 1)
}

fn is_anchored(body: &str) -> bool {
    body.starts_with('^') || body.ends_with('$') && !body.ends_with(r"\$")
}

fn has_operators(body: &str) -> bool {
    is_anchored(body) || body.contains(['\\', '[', '(', '|', '*', '+', '?', '{'])
}

/// Whether a text is a JavaScript literal, and unlikely to be a path such as `/usr/`.
pub(crate) fn is_literal(text: &str) -> bool {
    split(text).is_some_and(|(body, flags)| !flags.is_empty() || has_operators(body))
}

/// A hint if a syntax reads as letters what was probably meant as a literal's delimiters.
pub(super) fn hint(text: &str, syntax: Syntax) -> Option<Hint> {
    let column = |at: usize| text[..at].chars().count() + 1;
    if syntax == Syntax::JavaScript {
        let (at, flaw) = flaw(text).filter(|_| split(text).is_none())?;
        let column = column(at);
        return Some(Hint::new(format!(
            "column {column}: {flaw}, so the text is not read as /pattern/flags, and its slashes are letters"
        )));
    }
    let is_perl = syntax == Syntax::Pcre && has_perl_delimiters(text);
    if syntax == Syntax::Textbook
        || !(is_literal(text) || is_perl || has_operators(text) && flaw(text).is_some())
    {
        return None;
    }
    let column = column(if is_perl { 0 } else { text.find('/')? });
    let remedy = match syntax {
        Syntax::Posix | Syntax::JsonSchema => "leave them out",
        _ => "leave them out, and write flags as in (?i)",
    };
    let hint = Hint::new(format!(
        "column {column}: the delimiters and flags of a regex literal are letters here; {remedy}"
    ));
    // Whoever chose another engine does not want JavaScript's reading of the rest.
    Some(hint.naming((syntax == Syntax::Rust).then_some(Syntax::JavaScript)))
}

/// Whether a text is a literal of Perl or PHP in a form that JavaScript lacks.
fn has_perl_delimiters(text: &str) -> bool {
    if ["m", "qr"]
        .iter()
        .filter_map(|operator| text.strip_prefix(operator))
        .any(|rest| split(rest).is_some())
    {
        return true;
    }
    let parts = text.strip_prefix(PHP_DELIMITERS).and_then(|rest| rest.rsplit_once(&text[..1]));
    parts.is_some_and(|(body, flags)| {
        are_flags(flags, ANY_FLAGS) && (is_anchored(body) || !flags.is_empty())
    })
}

/// The byte at which a text fails to be a literal, and how, if it nearly is one.
fn flaw(text: &str) -> Option<(usize, String)> {
    let unindented = text.trim_start();
    if unindented.len() < text.len() {
        return is_literal(unindented.trim_end()).then(|| (0, "a space comes first".to_owned()));
    }
    match (text.strip_prefix('/'), at_closing_slash(text)) {
        (_, Some((body, tail))) => {
            flaw_after(body, tail).map(|(rest, flaw)| (text.len() - rest.len(), flaw))
        }
        (Some(body), None) => {
            body.starts_with('^').then(|| (text.len(), "the closing slash is missing".to_owned()))
        }
        (None, None) => {
            let (body, flags) = text.rsplit_once('/')?;
            let has_flags = !flags.is_empty() && body.ends_with(['*', '+', '?', ')', ']', '}']);
            let is_near = are_flags(flags, "gimsuy") && (has_flags || body.ends_with('$'));
            is_near.then(|| (0, "the opening slash is missing".to_owned()))
        }
    }
}

/// The part of what follows the closing slash from its flaw on, and the flaw.
fn flaw_after<'a>(body: &str, tail: &'a str) -> Option<(&'a str, String)> {
    let junk = tail.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let flags = &tail[..tail.len() - junk.len()];
    let ends_statement =
        junk.trim_matches(|c: char| c.is_whitespace() || ";,)".contains(c)).is_empty();
    if let Some((middle, flags)) = tail.rsplit_once('/').filter(|_| !junk.starts_with(';')) {
        let has_flags = !flags.is_empty() && !flags.contains('d');
        let is_near = has_flags || body.starts_with('^') || middle.ends_with('$');
        let flaw =
            r"the slash before this is an inner slash, which a literal writes as \/".to_owned();
        return (are_flags(flags, JAVASCRIPT_FLAGS) && is_near).then_some((tail, flaw));
    }
    let goes_on = [";", ".test(", ".exec("].iter().any(|code| junk.starts_with(code));
    let has_spaced_flags = junk.starts_with(' ') && are_flags(junk.trim(), JAVASCRIPT_FLAGS);
    if !(ends_statement || goes_on || has_spaced_flags || is_anchored(body)) {
        return None;
    }
    if are_flags(flags, JAVASCRIPT_FLAGS) {
        let flaw = match junk.starts_with(char::is_whitespace) {
            true => "a space follows the closing slash or its flags".to_owned(),
            false => format!("`{}` follows the closing slash or its flags", brief(junk)),
        };
        return (!junk.is_empty()).then_some((junk, flaw));
    }
    let may_be_flags = flags.len() <= 2 || flags.chars().all(|c| ANY_FLAGS.contains(c));
    let is_near = flags.len() == 1 || is_anchored(body) || may_be_flags && has_operators(body);
    is_near.then(|| (tail, format!("JavaScript does not take `{}` as flags", brief(flags))))
}
