//! The recurrences that are printed for programs: SymPy's tuple, PARI/GP's function, JSON, and
//! Mathematica's `LinearRecurrence`.
//!
//! Each becomes the tokens of its equations. The expressions are cut from the text as it was typed, so
//! they keep their columns.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::prose;
use super::tokens::{Mode, Token, tokens};
use crate::Error;

/// The tokens of the equations, if the text has one of these forms.
pub(super) fn equations(text: &str) -> Result<Option<Vec<Token>>, Error> {
    let parts = match is_json(text) {
        true => Some(from_json(text)?),
        false => from_sympy(text.trim())
            .or_else(|| from_pari(text.trim()))
            .or_else(|| from_mathematica(text.trim())),
    };
    parts.map(|parts| splice(text, parts)).transpose()
}

pub(super) fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

pub(super) fn from_json_text<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        let earlier_lines: usize =
            text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let before =
            &text[..text.floor_char_boundary(earlier_lines + error.column().saturating_sub(1))];
        let message = error.to_string();
        let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
        Error::syntax(before.chars().count() + 1, reason)
    })
}

/// Words that the form implies, and then a piece of the text.
type Part<'a> = (String, &'a str);

fn splice(text: &str, parts: Vec<Part>) -> Result<Vec<Token>, Error> {
    let mut all = Vec::new();
    let (mut counted_bytes, mut columns_before) = (0, 0);
    for (implied, typed) in parts {
        let start = typed.as_ptr().addr() - text.as_ptr().addr();
        if start < counted_bytes {
            (counted_bytes, columns_before) = (0, 0);
        }
        columns_before += text[counted_bytes..start].chars().count();
        counted_bytes = start;
        let column = columns_before + 1;
        all.extend(
            tokens(&implied, Mode::Recurrence, column)?
                .into_iter()
                .map(|token| Token { column, ..token }),
        );
        all.extend(tokens(typed, Mode::Recurrence, column)?);
    }
    Ok(all)
}

fn from_sympy(text: &str) -> Option<Vec<Part<'_>>> {
    let (left, rest) = text.strip_prefix("(Eq(")?.split_once(',')?;
    let (right, rest) = rest.split_once("),")?;
    let (start, rest) = rest.split_once(", {")?;
    let (needed, comment) = rest.split_once("})")?;
    let mut parts = vec![("", left), ("=", right), ("; n >=", start)];
    for entry in needed.split(',').filter(|entry| !entry.trim().is_empty()) {
        let (term, value) = entry.split_once(':')?;
        parts.extend([(";", term), ("=", value)]);
    }
    parts.push((";", comment.trim_start().trim_start_matches('#')));
    Some(parts.into_iter().map(|(implied, typed)| (implied.to_owned(), typed)).collect())
}

/// Its vector starts at 1, where the sequence starts at 0.
fn from_pari(text: &str) -> Option<Vec<Part<'_>>> {
    let (values, rest) = text.strip_prefix("a(n) = my(v = concat([")?.split_once(']')?;
    let equation = rest[rest.find("v[k] =")?..].strip_suffix("); v[n + 1];")?;
    let values = values.split(',').filter(|value| !value.is_empty());
    let values = values.enumerate().map(|(n, value)| (format!("; v[{n}] ="), value));
    Some([(String::new(), equation)].into_iter().chain(values).collect())
}

/// `LinearRecurrence[{1, 1}, {0, 1}, 40]`. The number of terms that it asks for says nothing of the sequence.
fn from_mathematica(text: &str) -> Option<Vec<Part<'_>>> {
    let text = prose::formula(text).ok()?.0;
    let inside = text.strip_prefix("LinearRecurrence[")?.trim_end_matches(';').strip_suffix(']')?;
    let (kernel, rest) = inside.trim_start().strip_prefix('{')?.split_once('}')?;
    let (values, count) =
        rest.trim_start().strip_prefix(',')?.trim_start().strip_prefix('{')?.split_once('}')?;
    count.chars().all(|c| c.is_ascii_alphanumeric() || " ,{}".contains(c)).then_some(())?;
    let mut parts = rule(text, kernel.split(','));
    parts.push(("; starting".to_owned(), values));
    Some(parts)
}

/// The equation whose earlier terms have these coefficients, which are pieces of the text.
fn rule<'a>(text: &'a str, coefficients: impl Iterator<Item = &'a str>) -> Vec<Part<'a>> {
    let mut parts = vec![("a(n) = 0".to_owned(), &text[..0])];
    for (back, coefficient) in (1..).zip(coefficients) {
        parts.push((format!("+ a(n - {back})*("), coefficient));
        parts.push((")".to_owned(), &coefficient[coefficient.len()..]));
    }
    parts
}

#[derive(Deserialize)]
struct Json<'a> {
    #[serde(borrow)]
    coefficients: Vec<&'a RawValue>,
    #[serde(borrow)]
    start: &'a RawValue,
    #[serde(borrow)]
    first_terms: Vec<&'a RawValue>,
}

fn from_json(text: &str) -> Result<Vec<Part<'_>>, Error> {
    let json: Json = from_json_text(text)?;
    let mut parts =
        rule(text, json.coefficients.iter().map(|coefficient| coefficient.get().trim_matches('"')));
    parts.push(("; n >=".to_owned(), json.start.get()));
    let value = |(n, value)| (format!("; a({n}) ="), RawValue::get(value).trim_matches('"'));
    parts.extend(json.first_terms.into_iter().enumerate().map(value));
    Ok(parts)
}
