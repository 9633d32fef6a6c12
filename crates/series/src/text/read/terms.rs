//! Lists of terms, as people type them and as the OEIS keeps them in b-files.

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::Reading;
use super::linear::MOST_INDEX;
use crate::{Error, Limits, Monomial};

const SEPARATORS: [char; 2] = [',', ';'];
/// A number of the text takes about this much as a fraction in its row, and then as a term.
const NUMBER_BYTES: f64 = 300.0;

impl Reading {
    /// Reads terms and [guesses](Reading::guess) their series.
    ///
    /// The terms are integers, fractions or exact decimals, with commas or spaces between them. The first
    /// has the index `offset`, or 0. A text whose lines each have an index and a term is a b-file, which has
    /// its own offset. A `#` starts a comment.
    ///
    /// ```
    /// use series::{Limits, Reading};
    ///
    /// let reading = Reading::of_terms(Limits::default(), "1, 1, 2, 3, 5, 8, 13", None)?;
    /// assert_eq!(reading.series().to_string(), "1/(1 - x - x^2)");
    /// assert_eq!(reading.spare_terms(), Some(4));
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Terms`] if the text is not such a list, and otherwise the errors of [`Reading::guess`].
    pub fn of_terms(limits: Limits, text: &str, offset: Option<i64>) -> Result<Self, Error> {
        let numbers = text
            .split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c))
            .filter(|word| !word.is_empty());
        limits.meter().hold(NUMBER_BYTES * numbers.count() as f64 + text.len() as f64)?;
        let List { terms, first_index, warning } = List::read(text)?;
        let mut reading = match (offset, first_index) {
            _ if terms.is_empty() => Err(fault(1, "there are no terms")),
            (Some(given), Some(own)) if given != own => Err(fault(
                1,
                format!("this b-file starts at index {own}, not at the offset {given}"),
            )),
            _ => Self::guess(limits, &terms, offset.or(first_index).unwrap_or(0)),
        }?;
        reading.warnings.extend(warning.map(str::to_owned));
        Ok(reading)
    }
}

fn fault(line: usize, reason: impl Into<String>) -> Error {
    Error::Terms { line, reason: reason.into() }
}

pub(super) struct List {
    pub(super) terms: Vec<BigRational>,
    /// Only a b-file has one.
    first_index: Option<i64>,
    warning: Option<&'static str>,
}

/// A line that is not blank, without its comment.
struct Row<'a> {
    line: usize,
    text: &'a str,
    numbers: Vec<BigRational>,
}

impl List {
    pub(super) fn read(text: &str) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let rows = rows(&text)?;
        // A list that is broken over lines has commas at their ends.
        let is_table = rows.len() > 1 && !rows[0].text.ends_with(SEPARATORS);
        if is_table && rows[0].numbers.len() == 2 {
            return Self::of_b_file(rows);
        }
        if looks_indexed(&rows) {
            let reason = "the lines seem to start with indices; a b-file has just an index and a term on each line";
            return Err(fault(rows[0].line, reason));
        }
        check_items(&rows)?;
        if is_table {
            check_table(&rows)?;
        }
        let warning = (is_table && rows[0].numbers.len() > 1)
            .then_some("the rows are read one after another, as one list of terms")
            .or_else(|| warn_of_mixed_numbers(&rows));
        let terms = rows.into_iter().flat_map(|row| row.numbers).collect();
        Ok(Self { terms, first_index: None, warning })
    }

    fn of_b_file(rows: Vec<Row>) -> Result<Self, Error> {
        let first = &rows[0].numbers[0];
        let first = first.to_i64().filter(|index| first.is_integer() && index.abs() <= MOST_INDEX);
        let first = first.ok_or_else(|| {
            let reason = format!("an index is an integer of absolute value up to {MOST_INDEX}");
            fault(rows[0].line, reason)
        })?;
        let is_decimal = |row: &Row| {
            let places = row.text.split_once(',').map(|(_, places)| places);
            places.is_some_and(|places| places.bytes().all(|byte| byte.is_ascii_digit()))
        };
        let warning = rows.iter().all(is_decimal).then_some(
            "each line is read as an index, a comma and a term; if those are decimal commas, write points",
        );
        let term = |(index, mut row): (i64, Row)| match &row.numbers[..] {
            [found, _] if *found == BigRational::from_integer(index.into()) => {
                Ok(row.numbers.remove(1))
            }
            _ => Err(fault(
                row.line,
                format!("expected the index {index} and its term, as in the b-file's other lines"),
            )),
        };
        let terms = (first..).zip(rows).map(term).collect::<Result<_, _>>()?;
        Ok(Self { terms, first_index: Some(first), warning })
    }
}

fn rows(text: &str) -> Result<Vec<Row<'_>>, Error> {
    let lines = text.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line).trim());
    let lines = (1..).zip(lines).filter(|(_, line)| !line.trim_matches(SEPARATORS).is_empty());
    let mut lines = Vec::from_iter(lines);
    if let Some((_, first)) = lines.first_mut() {
        *first = first.trim_start_matches(['[', '{', '(']);
    }
    if let Some((_, last)) = lines.last_mut() {
        *last = last.trim_end_matches([']', '}', ')', '.', '…', ' ']);
    }
    let row = |(line, text)| {
        Ok(Row { line, text, numbers: numbers(text).map_err(|reason| fault(line, reason))? })
    };
    lines.into_iter().map(row).collect()
}

/// Where commas separate the terms, a space does not: `1 1/2` is then one number, or a comma is missing.
fn check_items(rows: &[Row]) -> Result<(), Error> {
    if !rows.iter().any(|row| row.text.contains(SEPARATORS)) {
        return Ok(());
    }
    for Row { line, text, .. } in rows {
        let mut items = text.split(SEPARATORS).map(str::trim);
        if let Some(item) = items.find(|item| item.contains(char::is_whitespace)) {
            let reason = format!(
                "`{}` has a space inside; put a comma between two terms, and write a mixed number as a fraction such as 3/2",
                shown(item)
            );
            return Err(fault(*line, reason));
        }
    }
    Ok(())
}

/// Between spaces, `1 1/2` is two terms. It is common once, as the start of 1, 1/2, 1/4.
fn warn_of_mixed_numbers(rows: &[Row]) -> Option<&'static str> {
    let is_mixed = |[whole, part]: &&[BigRational; 2]| {
        whole.is_integer() && part.is_positive() && part.numer() < part.denom()
    };
    let spaced = rows.iter().filter(|row| !row.text.contains(SEPARATORS) && row.text.contains('/'));
    let mixed = spaced.flat_map(|row| row.numbers.array_windows()).filter(is_mixed);
    (mixed.count() > 1)
        .then_some("a mixed number such as 1 1/2 is read as two terms; for one term, write 3/2")
}

/// Several rows are one list only if they are a column, or can be a list that is broken over lines.
fn check_table(rows: &[Row]) -> Result<(), Error> {
    if rows.iter().all(|row| row.numbers.len() == rows.len()) {
        let reason = "these rows form a square; if they are one list of terms, put commas between the terms and at the ends of the lines";
        return Err(fault(rows[0].line, reason));
    }
    match rows.iter().find(|row| rows[0].numbers.len() == 1 && row.numbers.len() > 1) {
        Some(row) => Err(fault(
            row.line,
            format!("a column has one term on each line, but this line is `{}`", shown(row.text)),
        )),
        None => Ok(()),
    }
}

/// The start of a text, for a message.
fn shown(text: &str) -> String {
    text.chars().take(30).flat_map(char::escape_debug).collect()
}

/// Whether the lines after the first have several numbers each, of which the first counts up by one.
/// Indices mixed with terms would obey a recurrence too, so the guess would not reveal the mistake.
fn looks_indexed(rows: &[Row]) -> bool {
    const FEWEST_ROWS: usize = 4;
    let counts_up = |[row, next]: &[Row; 2]| {
        let is_next = |index: &BigRational| (index - &row.numbers[0]).is_one();
        row.numbers.len() > 1 && next.numbers.first().is_some_and(is_next)
    };
    rows.len() >= FEWEST_ROWS && rows[1..].array_windows().all(counts_up)
}

/// The numbers of one line.
fn numbers(line: &str) -> Result<Vec<BigRational>, String> {
    const GROUPED: &str =
        "write each number without separators between its digits, and with a point for decimals";
    let line = line.trim().strip_suffix(SEPARATORS).unwrap_or(line);
    if line.is_empty() {
        return Ok(Vec::new());
    }
    // In `1,234, 5,678` or `1,5; 2,5` the commas inside are no separators.
    let has_tight_comma = line
        .as_bytes()
        .array_windows()
        .any(|[a, b, c]| a.is_ascii_digit() && *b == b',' && c.is_ascii_digit());
    let has_looser = line.contains(|c: char| c.is_whitespace() || c == ';');
    let starts_with_word = line.starts_with(char::is_alphabetic);
    let is_group = |after: &str| after.bytes().take_while(u8::is_ascii_digit).count() == 3;
    if has_tight_comma
        && !starts_with_word
        && has_looser
        && (!line.contains(", ") || line.split(',').skip(1).any(is_group))
    {
        return Err(format!("commas stand both between and inside numbers; {GROUPED}"));
    }
    // A column has a line for each number, so room for more would be most of the memory.
    let mut numbers = Vec::with_capacity(1);
    for field in line.split(SEPARATORS) {
        if field.trim().is_empty() {
            return Err("a term is missing between two commas".to_owned());
        }
        for word in field.split_whitespace().map(|word| word.trim_matches('"')) {
            let shown = shown(word);
            let digits = word.trim_start_matches(['-', '−', '+']);
            if digits.starts_with('0') && digits[1..].starts_with(|c: char| c.is_ascii_digit()) {
                return Err(format!("`{shown}` starts with 0; {GROUPED}"));
            }
            let number = word.parse::<Monomial>().ok().filter(|number| number.powers.is_empty());
            let number = number.ok_or_else(|| format!("`{shown}` is not a number"))?;
            if word.contains(['e', 'E']) && word.contains('.') {
                return Err(format!("`{shown}` may have been rounded; write all its digits"));
            }
            numbers.push(number.coefficient);
        }
    }
    Ok(numbers)
}
