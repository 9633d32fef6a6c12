//! Splits tables into cells: as spreadsheets export them, and as algebra systems print them.

use crate::excerpt;

/// In the order in which they are looked for. A later one may stand inside a cell.
const SEPARATORS: [char; 3] = ['\t', ';', ','];
/// The functions that NumPy, SymPy, Sage and PARI/GP put around a nested list.
const WRAPPERS: [&str; 6] =
    ["array", "matrix", "Matrix", "ImmutableMatrix", "ImmutableDenseMatrix", "Mat"];

/// A row of a table.
///
/// ```
/// let rows = notation::table_rows("# a comment\n\"a, b\"; 1 - p\n")?;
/// assert_eq!((rows[0].line, rows[0].cells.join("|").as_str()), (2, "a, b|1 - p"));
/// # Ok::<(), notation::TableError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The texts of its cells, without quotes or the spaces around them.
    pub cells: Vec<String>,
}

/// An error from splitting a table.
///
/// ```
/// assert_eq!(notation::table_rows("1 2\n\"3 4").unwrap_err().line, 2);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {reason}")]
#[non_exhaustive]
pub struct TableError {
    /// The line, from 1.
    pub line: usize,
    /// What is wrong.
    pub reason: String,
}

fn fault(line: usize, reason: impl Into<String>) -> TableError {
    TableError { line, reason: reason.into() }
}

/// The lines with their numbers, without blank lines and comments.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
    (1..).zip(lines).filter(|(_, line)| !line.trim().is_empty() && !line.trim().starts_with('#'))
}

/// The pieces between the separators that stand outside quotes and brackets.
fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Result<Vec<&str>, &'static str> {
    let (mut depth, mut is_quoted) = (0isize, false);
    let splits = |c: char| {
        is_quoted ^= c == '"';
        if !is_quoted {
            depth += isize::from("([{".contains(c)) - isize::from(depth > 0 && ")]}".contains(c));
        }
        !is_quoted && depth == 0 && is_separator(c)
    };
    let pieces = text.split(splits).collect();
    match (is_quoted, depth) {
        (true, _) => Err("a quotation mark is not closed"),
        (_, 1..) => Err("a bracket is not closed"),
        _ => Ok(pieces),
    }
}

/// The cells between spaces. An operator with a space on both sides, as in `1 - p`, joins its neighbours.
fn spaced_cells(text: &str) -> Result<Vec<String>, &'static str> {
    let words = split(text, char::is_whitespace)?;
    let mut words = words.into_iter().filter(|word| !word.is_empty());
    let mut cells = Vec::<String>::new();
    while let Some(word) = words.next() {
        let is_operator = ["+", "-", "−", "*", "/"].contains(&word);
        match cells.last_mut().filter(|_| is_operator).and_then(|last| Some((last, words.next()?)))
        {
            Some((last, next)) => *last += &format!(" {word} {next}"),
            None => cells.push(word.to_owned()),
        }
    }
    Ok(cells)
}

/// PARI/GP prints 0.00001 as `1.000 E-5`, and Mathematica as `1.*^-5`.
fn with_usual_exponents(text: &str) -> String {
    let mut pieces = text.split(" E");
    let mut joined = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let follows_decimal = joined.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with('.');
        let is_exponent =
            piece.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit());
        joined += if follows_decimal && is_exponent { "E" } else { " E" };
        joined += piece;
    }
    joined.replace("*^", "E")
}

fn row(line: usize, text: &str, separator: Option<char>) -> Result<Row, TableError> {
    let text = &with_usual_exponents(text);
    let cells = match separator {
        Some(separator) => split(text, |c| c == separator)
            .map(|cells| cells.into_iter().map(|cell| cell.trim().to_owned()).collect()),
        None => spaced_cells(text),
    };
    let unquoted =
        |cell: String| match cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
            Some(inside) => inside.replace("\"\"", "\""),
            None => cell,
        };
    let cells =
        Vec::from_iter(cells.map_err(|reason| fault(line, reason))?.into_iter().map(unquoted));
    // `1 -2` would pass for one entry, but is more likely two.
    let has_loose_sign = |cell: &&String| {
        let words = Vec::from_iter(cell.split_whitespace());
        words.array_windows().any(|[before, word]| {
            before.ends_with(|c: char| c.is_alphanumeric() || c == '.')
                && word.len() > 1
                && word.starts_with(['+', '-', '−'])
        })
    };
    match cells.iter().find(has_loose_sign) {
        Some(cell) => Err(fault(
            line,
            format!("`{}` may be one entry or two; use one kind of separator", excerpt(cell)),
        )),
        None => Ok(Row { line, cells }),
    }
}

/// The first separator that any of some texts has, outside quotes and brackets.
fn separator_of<'a>(texts: impl Iterator<Item = &'a str> + Clone, among: &[char]) -> Option<char> {
    let has = |text: &str, separator| {
        split(text.trim(), |c| c == separator).is_ok_and(|pieces| pieces.len() > 1)
    };
    among.iter().copied().find(|&separator| texts.clone().any(|text| has(text, separator)))
}

/// Splits a table with a row on each line.
///
/// The cells are separated by tabs if any line has one, or else by semicolons, commas or spaces. A cell may be in
/// double quotes. Blank lines are skipped, and so are lines that start with `#`.
///
/// # Errors
/// If a quote or a bracket is not closed, or a cell such as `1 -2` could be two cells.
pub fn table_rows(text: &str) -> Result<Vec<Row>, TableError> {
    let separator = separator_of(lines(text).map(|(_, line)| line), &SEPARATORS);
    let mut rows = lines(text)
        .map(|(line, text)| row(line, text, separator))
        .collect::<Result<Vec<_>, _>>()?;
    // A spreadsheet exports its empty rows, and people end every row with a separator.
    rows.retain(|row| row.cells.iter().any(|cell| !cell.is_empty()));
    while !rows.is_empty() && rows.iter().all(|row| row.cells.last().is_some_and(String::is_empty))
    {
        rows.iter_mut().for_each(|row| row.cells.truncate(row.cells.len() - 1));
    }
    Ok(rows)
}

/// The text between a bracket at the start and one at the end.
fn inside(text: &str) -> Option<&str> {
    let between = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    between('[', ']').or_else(|| between('{', '}'))
}

/// The list in a text such as `M = np.array([[1]], dtype=int);`.
fn unwrapped(text: &str) -> &str {
    let is_name = |name: &str| name.chars().all(|c| c.is_alphanumeric() || "_%[]: ".contains(c));
    let value =
        text.split_once('=').filter(|(name, _)| is_name(name)).map_or(text, |(_, value)| value);
    let value = value.trim().trim_end_matches(';');
    let Some((function, arguments)) = value.strip_suffix(')').and_then(|call| call.split_once('('))
    else {
        return value;
    };
    let function =
        function.strip_prefix("np.").or(function.strip_prefix("numpy.")).unwrap_or(function);
    match WRAPPERS.contains(&function) {
        true => arguments.split("dtype=").next().unwrap_or(arguments).trim().trim_end_matches(','),
        false => value,
    }
}

/// Splits a matrix in brackets, as NumPy, SymPy, PARI/GP, Mathematica and MATLAB write one. `None` if the text does not
/// start like such a matrix.
///
/// ```
/// for text in ["[[1 2]\n [3 4]]", "Matrix([[1, 2], [3, 4]])", "[1, 2; 3, 4]", "{{1, 2}, {3, 4}}"] {
///     assert_eq!(notation::bracketed_rows(text).unwrap()?[1].cells, ["3", "4"]);
/// }
/// # Ok::<(), notation::TableError>(())
/// ```
///
/// # Errors
/// If the brackets do not hold rows, and as for [`table_rows`].
pub fn bracketed_rows(text: &str) -> Option<Result<Vec<Row>, TableError>> {
    let mut whole = String::new();
    let mut previous = 1;
    for (line, text) in lines(text) {
        whole.extend(std::iter::repeat_n('\n', line - std::mem::replace(&mut previous, line)));
        whole += text;
    }
    let list = unwrapped(&whole);
    list.starts_with(['[', '{']).then(|| rows_of_list(&whole, list))
}

/// The list is a part of the whole text.
fn rows_of_list(whole: &str, list: &str) -> Result<Vec<Row>, TableError> {
    let breaks = Vec::from_iter(whole.match_indices('\n').map(|(at, _)| at));
    let line_of = |part: &str| {
        let offset = part.trim_start().as_ptr().addr() - whole.as_ptr().addr();
        1 + breaks.partition_point(|&at| at < offset)
    };
    let pieces = |text, is_separator: fn(char) -> bool| {
        let pieces = split(text, is_separator).map_err(|reason| fault(line_of(text), reason))?;
        Ok(Vec::from_iter(pieces.into_iter().filter(|piece| !piece.trim().is_empty())))
    };
    let items = |text| pieces(text, |c| c == ',' || c.is_whitespace());
    let opened = |item| {
        inside(item).ok_or_else(|| {
            fault(
                line_of(item),
                format!("expected a row in brackets, but found `{}`", excerpt(item)),
            )
        })
    };
    let texts = match items(list)?[..] {
        [only] if opened(only)?.trim_start().starts_with(['[', '{']) => {
            items(opened(only)?)?.into_iter().map(opened).collect()
        }
        [only] => pieces(opened(only)?, |c| c == ';' || c == '\n'),
        ref several => several.iter().copied().map(opened).collect(),
    }?;
    let separator = separator_of(texts.iter().copied(), &[',']);
    texts.into_iter().map(|text| row(line_of(text), text, separator)).collect()
}
