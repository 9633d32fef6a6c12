//! Matrices as people keep them: tables with or without labels, and nested lists.

use std::collections::{HashMap, HashSet};
use std::str::FromStr;

use notation::{Row, TableError, bracketed_rows, excerpt, table_rows};

use crate::walks::matrix::check_square;
use crate::{Error, Limits, Matrix, Monomial, MultiPolynomial};

/// The cells of a text take up to this much for each of its bytes.
const CELL_BYTES: f64 = 30.0;
/// NumPy prints eight places, and R seven digits.
const PLACES_OF_A_ROUNDED_ENTRY: usize = 7;
/// What other programs print where there is no number. Each would pass for a variable.
const NO_NUMBERS: [&str; 7] = ["true", "false", "nan", "na", "inf", "none", "null"];
/// A name in the corner is a heading, and not a variable, if it has this many letters in a row.
const LETTERS_OF_A_HEADING: usize = 3;

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse_within(Limits::default(), text)
    }
}

fn misread(error: TableError) -> Error {
    Error::matrix(Some(error.line), error.reason)
}

impl Matrix {
    /// Parses a matrix. The text has a row on each line, with commas, semicolons, tabs or spaces between the entries.
    /// It may instead be a nested list, as NumPy, SymPy, PARI/GP or Mathematica prints one. Decimals are exact.
    ///
    /// A table may have labels in a first row, a first column, or both. If the rows and the columns have the same
    /// labels, then the columns are put in the order of the rows.
    ///
    /// ```
    /// let weather: series::Matrix = ",dry,wet\ndry,0.75,0.25\nwet,1/2,1/2".parse()?;
    /// let walks = weather.walks([weather.row("dry")?], [weather.column("wet")?])?;
    /// assert_eq!(walks.series()?.eventual_closed_form()?.to_string(), "(1 - (1/4)^n)/3 for n >= 0");
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Matrix`] if the text is no square matrix. [`Error::Memory`] if it is too large.
    pub fn parse_within(limits: Limits, text: &str) -> Result<Self, Error> {
        let meter = limits.meter();
        let mut bytes = CELL_BYTES * text.len() as f64;
        meter.hold(bytes)?;
        let mut matrix = Self::without_rows(limits);
        let rows = match bracketed_rows(text) {
            Some(rows) => rows.map_err(misread)?,
            None => matrix.take_labels(table_rows(text).map_err(misread)?),
        };
        check_square(&Vec::from_iter(rows.iter().map(|row| (Some(row.line), row.cells.len()))))?;
        let mut known = HashMap::<&str, MultiPolynomial>::new();
        let columns = matrix.order_columns(rows.len())?;
        for row in &rows {
            let mut entries = Vec::new();
            for (&column, cell) in columns.iter().zip(&row.cells) {
                cancel::checkpoint();
                if !known.contains_key(cell.as_str()) {
                    known.insert(
                        cell,
                        entry(cell).map_err(|reason| Error::matrix(Some(row.line), reason))?,
                    );
                }
                bytes += Monomial::BYTES * known[cell.as_str()].0.len() as f64;
                meter.hold(bytes)?;
                entries.push((column, known[cell.as_str()].clone()));
            }
            matrix.push_row(entries);
        }
        let rounded = rows.iter().flat_map(|row| &row.cells).find(|cell| seems_rounded(cell));
        matrix.warnings.extend(rounded.map(|cell| {
            format!("`{}` is taken as exact; if it was rounded, write a fraction", excerpt(cell))
        }));
        Ok(matrix)
    }

    /// Keeps the labels of a table, and returns its entries. A label may be a number only if the table's shape
    /// leaves no doubt.
    fn take_labels(&mut self, mut rows: Vec<Row>) -> Vec<Row> {
        let Some((top, lower)) = rows.split_first() else { return rows };
        let side = Vec::from_iter(lower.iter().map(|row| row.cells[0].clone()));
        let (corner, width) = (&top.cells[0], top.cells.len());
        let lower_have =
            |cells: usize| !lower.is_empty() && lower.iter().all(|row| row.cells.len() == cells);
        let are_names = |cells: &[String]| cells.iter().all(|cell| is_name(cell));

        let has_corner = lower_have(width) && width == rows.len();
        let has_heading = has_corner
            && is_heading(corner)
            && HashSet::<_>::from_iter(&top.cells[1..]) == HashSet::from_iter(&side);
        let (has_top, has_side) = if has_heading || has_corner && corner.is_empty() {
            (true, true)
        } else if width == lower.len() && lower_have(width + 1) {
            let are_labels = top.cells == side || are_names(&top.cells);
            (are_labels, are_labels)
        } else {
            let has_top = width == lower.len() && are_names(&top.cells);
            (has_top, width == rows.len() + 1 && is_name(corner) && are_names(&side))
        };
        if has_heading && (entry(corner).is_ok() || !are_names(&side)) {
            self.warnings.push(format!(
                "`{}` and its row and column are read as labels; if they are entries, write a nested list",
                excerpt(corner)
            ));
        }
        if has_top {
            let mut top = rows.remove(0).cells;
            self.column_labels = top.split_off(top.len() - rows.len());
        }
        if has_side {
            self.row_labels = rows.iter_mut().map(|row| row.cells.remove(0)).collect();
        }
        match (has_top, has_side) {
            (true, false) => self.row_labels = self.column_labels.clone(),
            (false, true) => self.column_labels = self.row_labels.clone(),
            _ => {}
        }
        rows
    }

    /// Where each column of the text goes. Unrelated labels, such as R's `1` and `V1`, leave the order as it is.
    fn order_columns(&mut self, size: usize) -> Result<Vec<usize>, Error> {
        for labels in [&self.row_labels, &self.column_labels] {
            let mut seen = HashSet::new();
            if let Some(label) = labels.iter().find(|label| !seen.insert(*label)) {
                return Err(Error::matrix(
                    None,
                    format!("the label `{}` occurs twice", excerpt(label)),
                ));
            }
        }
        let rows = HashMap::<_, _>::from_iter(self.row_labels.iter().zip(0..));
        let places =
            Vec::from_iter(self.column_labels.iter().filter_map(|label| rows.get(label).copied()));
        match self.column_labels.iter().find(|label| !rows.contains_key(label)) {
            _ if places.is_empty() => Ok((0..size).collect()),
            Some(label) => Err(Error::matrix(
                None,
                format!("the column `{}` has no row with that label", excerpt(label)),
            )),
            None => {
                self.column_labels = self.row_labels.clone();
                Ok(places)
            }
        }
    }
}

fn is_name(cell: &str) -> bool {
    let is_words = cell.chars().all(|c| c.is_alphabetic() || c == ' ');
    let is_formula = !is_words && entry(cell).is_ok() && Monomial::variable(cell).is_err();
    !cell.is_empty() && !is_formula && !cell.contains('(') && !is_no_number(cell)
}

fn is_heading(cell: &str) -> bool {
    let mut words = cell.split(|c: char| " /\\_.".contains(c));
    words.clone().all(|word| word.chars().all(char::is_alphabetic))
        && words.any(|word| word.chars().count() >= LETTERS_OF_A_HEADING)
        && !is_no_number(cell)
}

fn is_no_number(cell: &str) -> bool {
    NO_NUMBERS.iter().any(|word| word.eq_ignore_ascii_case(cell.trim_start_matches(['-', '+'])))
}

fn seems_rounded(cell: &str) -> bool {
    let places =
        cell.split_once('.').map_or("", |(_, rest)| rest.split(['e', 'E']).next().unwrap_or(rest));
    places.bytes().all(|byte| byte.is_ascii_digit())
        && places.trim_matches('0').len() >= PLACES_OF_A_ROUNDED_ENTRY
}

fn entry(cell: &str) -> Result<MultiPolynomial, String> {
    let refusal = |reason: &str| format!("cannot use the entry `{}`: {reason}", excerpt(cell));
    if cell.is_empty() {
        return Err("an entry is missing; write 0 for it".to_owned());
    }
    if cell.contains("...") || cell.contains('…') {
        return Err("the matrix was shortened when it was printed; print all of it".to_owned());
    }
    if is_no_number(cell) {
        return Err(refusal("it is not a number"));
    }
    if cell.contains(',') && !cell.contains('(') {
        return Err(refusal("write a decimal with a point, and use one kind of separator"));
    }
    let inside = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    if inside.is_some_and(|inside| inside.chars().all(|c| c.is_ascii_digit() || c == '.')) {
        return Err(refusal(
            "a spreadsheet writes a negative number so; write a minus sign, or no brackets",
        ));
    }
    // Mathematica writes a product as `2 p q`, which is a formula only in brackets.
    let is_product = cell.split(' ').skip(1).all(|word| word.starts_with(char::is_alphabetic));
    let text = if is_product && cell.contains(' ') { &format!("({cell})") } else { cell };
    text.parse().map_err(|error| match error {
        Error::Syntax { reason, .. } => refusal(&reason),
        other => refusal(&other.to_string()),
    })
}
