//! Lists of terms, as people type them and as the OEIS keeps them in b-files.

use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use super::Reading;
use super::linear::MOST_INDEX;
use crate::{Error, Limits, Monomial};

const SEPARATORS: [char; 2] = [',', ';'];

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
        let (terms, own_offset) = read(text)?;
        match (offset, own_offset) {
            _ if terms.is_empty() => {
                Err(Error::Terms { line: 1, reason: "there are no terms".to_owned() })
            }
            (Some(given), Some(own)) if given != own => Err(Error::Terms {
                line: 1,
                reason: format!("this b-file starts at index {own}, not at the offset {given}"),
            }),
            _ => Self::guess(limits, &terms, offset.or(own_offset).unwrap_or(0)),
        }
    }
}

/// The terms, and their first index if the text is a b-file.
pub(super) fn read(text: &str) -> Result<(Vec<BigRational>, Option<i64>), Error> {
    let without_comment =
        |line: &'_ str| -> String { line.split('#').next().unwrap_or(line).trim().to_owned() };
    let lines = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
    let lines: Vec<(usize, String)> = (1..)
        .zip(lines.split(['\n', '\r']).map(without_comment))
        .filter(|(_, line)| !line.trim_matches(SEPARATORS).is_empty())
        .collect();
    let mut rows = Vec::new();
    for (place, (line, text)) in lines.iter().enumerate() {
        let mut text = &text[..];
        if place == 0 {
            text = text.trim_start_matches(['[', '{', '(']);
        }
        if place + 1 == lines.len() {
            text = text.trim_end_matches([']', '}', ')', '.', '…', ' ']);
        }
        rows.push((*line, numbers(text).map_err(|reason| Error::Terms { line: *line, reason })?));
    }
    // A list that is broken over lines has commas at their ends.
    let is_b_file = rows.len() > 1 && rows[0].1.len() == 2 && !lines[0].1.ends_with(SEPARATORS);
    if !is_b_file && looks_indexed(&rows) {
        let reason = "the lines seem to start with indices; a b-file has just an index and a term on each line";
        return Err(Error::Terms { line: rows[0].0, reason: reason.to_owned() });
    }
    if !is_b_file {
        return Ok((rows.into_iter().flat_map(|(_, numbers)| numbers).collect(), None));
    }
    let first = &rows[0].1[0];
    let first = first.to_i64().filter(|index| first.is_integer() && index.abs() <= MOST_INDEX);
    let first = first.ok_or_else(|| Error::Terms {
        line: rows[0].0,
        reason: format!("an index is an integer of absolute value up to {MOST_INDEX}"),
    })?;
    let term = |(index, (line, mut numbers)): (i64, (usize, Vec<BigRational>))| match &numbers[..] {
        [found, _] if *found == BigRational::from_integer(index.into()) => Ok(numbers.remove(1)),
        _ => Err(Error::Terms {
            line,
            reason: format!(
                "expected the index {index} and its term, as in the b-file's other lines"
            ),
        }),
    };
    Ok(((first..).zip(rows).map(term).collect::<Result<_, _>>()?, Some(first)))
}

/// Whether the lines after the first have several numbers each, of which the first counts up by one.
/// Indices mixed with terms would obey a recurrence too, so the guess would not reveal the mistake.
fn looks_indexed(rows: &[(usize, Vec<BigRational>)]) -> bool {
    const FEWEST_ROWS: usize = 4;
    let counts_up = |[(_, row), (_, next)]: &[(usize, Vec<BigRational>); 2]| {
        row.len() > 1 && next.first().is_some_and(|index| (index - &row[0]).is_one())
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
    let mut numbers = Vec::new();
    for field in line.split(SEPARATORS) {
        if field.trim().is_empty() {
            return Err("a term is missing between two commas".to_owned());
        }
        for word in field.split_whitespace().map(|word| word.trim_matches('"')) {
            let shown: String = word.chars().take(30).flat_map(char::escape_debug).collect();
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
