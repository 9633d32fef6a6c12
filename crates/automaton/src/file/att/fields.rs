//! Splits a line of AT&T text.

use std::borrow::Cow;

pub(super) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    Spaces,
    /// Only tabs, as the tools write. A space is then part of a symbol.
    Tabs,
    /// A spreadsheet saves with another separator, pads short rows with it, and may quote a field.
    Cells,
}

/// Puts the fields of a line in `fields`.
pub(super) fn split<'a>(line: &'a str, fields: &mut Vec<&'a str>) -> Separator {
    fields.clear();
    if split_at_tabs(line, fields) {
        return Separator::Tabs;
    }
    fields.clear();
    let line = line.trim_start_matches('\u{feff}').trim_start();
    let after_state = line.trim_start_matches(|c: char| c.is_ascii_digit() || c == '"');
    let mark = after_state.trim_start().chars().next().filter(|&c| c == ',' || c == ';');
    let Some(mark) = mark.or(line.starts_with('"').then_some('\t')) else {
        fields.extend(line.split_whitespace());
        return Separator::Spaces;
    };
    let mut quoted = false;
    let is_separator = |c| {
        quoted ^= c == '"';
        c == mark && !quoted
    };
    let unquoted = |cell: &'a str| {
        cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).unwrap_or(cell)
    };
    fields.extend(
        line.split(is_separator).map(str::trim).map(unquoted).filter(|cell| !cell.is_empty()),
    );
    Separator::Cells
}

/// Returns whether tabs alone separate.
fn split_at_tabs<'a>(line: &'a str, fields: &mut Vec<&'a str>) -> bool {
    // Fields are so short that a plain loop beats a search.
    let mut start = 0;
    let mut is_plain = true;
    for (at, byte) in line.bytes().enumerate() {
        if byte == b'\t' {
            fields.push(&line[start..at]);
            start = at + 1;
        } else {
            is_plain &= byte.is_ascii_graphic();
        }
    }
    fields.push(&line[start..]);
    match fields[..] {
        [source, ..] if !is_number(source) => false,
        _ if is_plain && !fields.contains(&"") => true,
        [_, target, ..] if !is_number(target) => false,
        // foma writes the symbol tab as it is.
        [_, _, "", "", "", ""] => {
            fields.splice(2.., ["\t"; 2]);
            true
        }
        [_, _, " ", " ", "@_SPACE_@", "@_SPACE_@"] => {
            fields.truncate(4);
            true
        }
        [_, _, " "] => true,
        [_, _, input, output, ..] if !input.is_empty() && !output.is_empty() => {
            let is_meant = input == output || input.trim().is_empty() || output.trim().is_empty();
            fields.retain(|field| !field.is_empty());
            is_meant
        }
        _ => false,
    }
}

impl Separator {
    /// In a cell a quote is doubled.
    pub(super) fn unescape(self, field: &str) -> Cow<'_, str> {
        if self == Self::Cells { field.replace("\"\"", "\"").into() } else { field.into() }
    }
}
