use rings::Ring;

use crate::table::Table;
use crate::{Error, Notation, PeekLines, float};

/// Reads a pair from each line of a file, in any text [`Format`](crate::Format).
///
/// Cells may be split by tabs, semicolons, bars, commas or spaces. Blank lines, lines that start
/// with `# ` and a title above the header are skipped. A header may name other columns beside `f`
/// and `g`. If the first pair is two rule numbers, all are read as such. A float such as
/// `19.0` is read if it shows every digit of an integer below 2⁵³.
///
/// An item is an error only if the source of lines gave one. A line that is not a pair is a
/// [`Row`] that says why, and the reading goes on.
///
/// ```
/// use pairfile::{Notation, Reader};
/// use pairfile::rings::Binary;
/// use std::io::BufRead;
///
/// let mut rows = Reader::new(Notation::new(Binary), b"f,g\n11,9\n".lines());
/// assert_eq!(rows.next().unwrap()?.pair?, [11u32.into(), 9u32.into()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reader<R, I> {
    notation: Notation<R>,
    table: Table<I>,
    is_first: bool,
}

/// One line of a file, with its pair or the reason that it has none.
///
/// ```
/// use pairfile::{Notation, Reader};
/// use pairfile::rings::Binary;
/// use std::io::BufRead;
///
/// let row = Reader::new(Notation::new(Binary), b"11 9\n11 x^\n".lines()).nth(1).unwrap()?;
/// assert!(row.line == 2 && row.pair.is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row<R: Ring> {
    /// Its number, from 1.
    pub line: usize,
    /// The texts of f and g, which are empty if they could not be told apart.
    pub cells: [String; 2],
    /// f and g, or why the line has none.
    pub pair: Result<[R::Poly; 2], Error>,
}

impl<R: Ring, I: Iterator<Item = Result<String, E>>, E> Reader<R, I> {
    /// Reads from lines without their ends, as [`std::io::BufRead::lines`] gives them.
    pub fn new(notation: Notation<R>, lines: I) -> Self {
        Self { notation, table: Table::new(lines), is_first: true }
    }

    /// How cells are read, which the first row may have changed.
    pub fn notation(&self) -> &Notation<R> {
        &self.notation
    }

    fn row(&mut self, line: usize, cells: Result<[String; 2], Error>) -> Row<R> {
        let is_first = std::mem::take(&mut self.is_first);
        let cells = match cells {
            Ok(cells) => cells.map(without_fraction),
            Err(error) => return Row { line, cells: Default::default(), pair: Err(error) },
        };
        if is_first {
            self.notation.detect_rules(&cells);
        }
        let read = |[f, g]: &[String; 2]| Ok([self.notation.read(f)?, self.notation.read(g)?]);
        Row { line, pair: read(&cells), cells }
    }
}

impl<R: Ring, I: PeekLines> Reader<R, I> {
    /// A fast path for lines that hold just two machine integers. It calls `take` with each such pair, and consumes
    /// lines for as long as `take` returns `true`. This is many times faster than making rows.
    ///
    /// It may stop at any line, which then becomes the next row. So call it again after each row.
    pub fn take_quickly(&mut self, mut take: impl FnMut(&R::Poly, &R::Poly) -> bool) {
        let Some(ring) = self.notation.ring_of_plain_integers().filter(|_| !self.is_first) else {
            return;
        };
        self.table.skip_integers_while(|[f, g]| take(&ring.unpack(f), &ring.unpack(g)));
    }
}

fn without_fraction(cell: String) -> String {
    float::whole_number(&cell).map_or(cell, |number| number.to_string())
}

impl<R: Ring, I: Iterator<Item = Result<String, E>>, E> Iterator for Reader<R, I> {
    type Item = Result<Row<R>, E>;

    fn next(&mut self) -> Option<Self::Item> {
        let line = self.table.next_line().transpose()?;
        Some(line.map(|(number, cells)| self.row(number, cells)))
    }
}
