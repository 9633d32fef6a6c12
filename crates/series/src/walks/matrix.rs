//! A transfer matrix as a graph.

use std::collections::BTreeSet;

use notation::excerpt;

use crate::{Error, Limits, MultiPolynomial, WeightedWalks};

/// An edge, as the graph and its trimmed copy hold it.
const EDGE_BYTES: f64 = 50.0;

/// A square matrix M, such as a transfer matrix or a Markov chain. Its entries are numbers, or polynomials in named
/// variables. It [parses](Matrix::parse_within) from text.
///
/// Entry (i, j) weighs a step from i to j, so entry (i, j) of Mⁿ is the weight of the walks of length n from i to j.
///
/// ```
/// let matrix: series::Matrix = "[[1, 1], [1, 0]]".parse()?;
/// assert_eq!(matrix.walks([0], [1])?.series()?.to_string(), "x/(1 - x - x^2)");
/// assert_eq!(matrix.closed_walks()?.series()?.to_string(), "(2 - x)/(1 - x - x^2)");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Matrix {
    /// The entries that are not 0, each with its column.
    pub(crate) rows: Vec<Vec<(usize, MultiPolynomial)>>,
    /// Each is empty, or has a label for each row or column.
    pub(crate) row_labels: Vec<String>,
    pub(crate) column_labels: Vec<String>,
    pub(crate) warnings: Vec<String>,
    pub(crate) limits: Limits,
}

impl Matrix {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::Matrix`] unless there is a row, and each row has as many entries as there are rows.
    pub fn new(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = MultiPolynomial>>,
    ) -> Result<Self, Error> {
        let mut matrix = Self::without_rows(Limits::default());
        let mut widths = Vec::new();
        for row in rows {
            let row = Vec::from_iter(row);
            widths.push((None, row.len()));
            matrix.push_row(row.into_iter().enumerate());
        }
        check_square(&widths).map(|()| matrix)
    }

    pub(crate) fn without_rows(limits: Limits) -> Self {
        let [row_labels, column_labels, warnings] = Default::default();
        Self { rows: Vec::new(), row_labels, column_labels, warnings, limits }
    }

    pub(crate) fn push_row(&mut self, entries: impl IntoIterator<Item = (usize, MultiPolynomial)>) {
        self.rows.push(entries.into_iter().filter(|(_, entry)| !entry.0.is_empty()).collect());
    }

    /// Returns this matrix with other limits, which its walks inherit.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The number of rows, which is also the number of columns.
    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// A sentence for each choice that was made where the matrix's text could mean two things.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The row with a label, or with a number from 0. If some labels are numbers, only labels count.
    ///
    /// # Errors
    /// [`Error::Matrix`] if there is no such row.
    pub fn row(&self, name: &str) -> Result<usize, Error> {
        self.find(name, &self.row_labels, "row")
    }

    /// The column with a label or a number, as for [`Matrix::row`].
    ///
    /// # Errors
    /// [`Error::Matrix`] if there is no such column.
    pub fn column(&self, name: &str) -> Result<usize, Error> {
        self.find(name, &self.column_labels, "column")
    }

    fn find(&self, name: &str, labels: &[String], side: &str) -> Result<usize, Error> {
        let has_numbers = labels.iter().any(|label| label.parse::<usize>().is_ok());
        let by_number = name.parse().ok().filter(|&number| number < self.size() && !has_numbers);
        labels.iter().position(|label| label == name).or(by_number).ok_or_else(|| {
            let known = match labels {
                [] => format!("the numbers go from 0 to {}", self.size() - 1),
                _ => format!("the labels are {}", excerpt(&labels.join(", "))),
            };
            Error::matrix(None, format!("the matrix has no {side} `{}`; {known}", excerpt(name)))
        })
    }

    /// The walks from any of some rows to any of some columns. Those of length n weigh as much as these entries of Mⁿ
    /// together.
    ///
    /// # Errors
    /// [`Error::Matrix`] if there is no such row or column. [`Error::Memory`] if the graph would exceed a
    /// [limit](crate::Limits).
    pub fn walks(
        &self,
        rows: impl IntoIterator<Item = usize>,
        columns: impl IntoIterator<Item = usize>,
    ) -> Result<WeightedWalks, Error> {
        let (rows, columns) = (BTreeSet::from_iter(rows), BTreeSet::from_iter(columns));
        if let Some(beyond) = rows.iter().chain(&columns).find(|&&number| number >= self.size()) {
            return Err(Error::matrix(None, format!("the matrix has no row or column {beyond}")));
        }
        self.side_by_side(&[(rows, columns)])
    }

    /// The walks that end where they start. Those of length n weigh as much as the trace of Mⁿ.
    ///
    /// # Errors
    /// [`Error::Memory`] if the graph would exceed a [limit](crate::Limits). It has a copy of the matrix for each row.
    pub fn closed_walks(&self) -> Result<WeightedWalks, Error> {
        self.side_by_side(&Vec::from_iter(
            (0..self.size()).map(|node| ([node].into(), [node].into())),
        ))
    }

    /// A copy of the matrix for each pair of starts and ends. One more node takes the first step of every start.
    fn side_by_side(
        &self,
        copies: &[(BTreeSet<usize>, BTreeSet<usize>)],
    ) -> Result<WeightedWalks, Error> {
        let edges: usize = self.rows.iter().flatten().map(|(_, entry)| entry.0.len()).sum();
        self.limits
            .meter()
            .hold(copies.len() as f64 * (edges + self.size()) as f64 * EDGE_BYTES)?;
        let start = copies.len() * self.size();
        let mut walks = WeightedWalks::new(start + 1, start).with_limits(self.limits);
        for ((starts, ends), first) in copies.iter().zip((0..).step_by(self.size())) {
            let own_steps = (0..self.size()).map(|row| (first + row, row));
            for (source, row) in own_steps.chain(starts.iter().map(|&row| (start, row))) {
                cancel::checkpoint();
                for (column, entry) in &self.rows[row] {
                    walks.add_polynomial_edge(source, first + column, entry);
                }
            }
            ends.iter().for_each(|end| walks.add_end(first + end));
            walks.empty_walks += starts.intersection(ends).count();
        }
        Ok(walks)
    }
}

/// Each row has its line, if it is from a text, and its number of entries.
pub(crate) fn check_square(rows: &[(Option<usize>, usize)]) -> Result<(), Error> {
    let &(_, first) = rows.first().ok_or_else(|| Error::matrix(None, "the matrix has no rows"))?;
    match rows.iter().find(|(_, width)| *width != first) {
        Some(&(line, width)) => Err(Error::matrix(
            line,
            format!(
                "the rows differ in length: the first has length {first}, and a later one {width}"
            ),
        )),
        None if first != rows.len() => Err(Error::matrix(
            None,
            format!("the matrix must be square, but it is {} by {first}", rows.len()),
        )),
        None => Ok(()),
    }
}
