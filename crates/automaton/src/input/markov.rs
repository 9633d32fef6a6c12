//! Markov sources as tables.

use notation::{Row, table_rows};

use super::Languages;
use super::weight::read_value;
use crate::budget::error::brief;
use crate::{Alphabet, Error, Markov, Note, Resource};

/// The cells of a table take up to this much for each of its bytes.
const CELL_BYTES: usize = 100;
/// These stand for the empty context, unless they are words over the header's letters.
const EMPTY_CONTEXTS: [&str; 4] = ["ε", "λ", "-", "start"];

impl Languages {
    /// Reads the table of a Markov source. This may add to the warnings.
    ///
    /// The first row lists the letters. Each other row has a context, and then the chance of each letter. The empty
    /// context is left blank, or written `start`. Commas, semicolons, tabs or spaces separate the cells.
    ///
    /// ```
    /// use automaton::input::{Options, Request};
    ///
    /// let mut request = Request::new(Vec::new(), Options::default())?;
    /// request.add_pattern("HTH")?;
    /// let mut built = request.build()?;
    /// let sticky = built.read_markov("H T \n start 1/2 1/2 \n H 0.9 0.1 \n T 0.1 0.9")?;
    /// assert_eq!(built.weigh(&[])?.with_markov(&sticky)?.count(3)?.to_string(), "1/200");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::File`] if a row cannot be read, and otherwise the errors of [`Markov::new`].
    pub fn read_markov(&mut self, text: &str) -> Result<Markov<char>, Error> {
        self.languages[0]
            .limits()
            .check(Resource::Memory, text.len().saturating_mul(CELL_BYTES))?;
        let rows = table_rows(text)
            .map_err(|error| Error::File { reason: error.reason, line: error.line })?;
        let (header, rows) =
            rows.split_first().ok_or_else(|| Error::invalid("the table is empty"))?;
        let at = |row: &Row| {
            let line = row.line;
            move |error: Error| Error::File { reason: error.to_string(), line }
        };
        let symbols = self.read_header(&header.cells, rows).map_err(at(header))?;
        let rows = rows.iter().map(|row| self.read_row(&row.cells, &symbols).map_err(at(row)));
        let name = |context: &[char]| self.spelling.write_word(context);
        let markov =
            Markov::with_names(symbols.clone(), rows.collect::<Result<Vec<_>, _>>()?, name)?;
        let absent = Note::absent(self.languages[0].alphabet(), symbols.iter());
        let warning = |note| {
            format!(
                "{}; for the source's other letters, choose the alphabet",
                self.spelling.write_note(&note)
            )
        };
        self.warnings.extend(absent.map(warning));
        Ok(markov)
    }

    /// The first cell is a corner if it is no symbol, or if it stands above the label of the empty context.
    fn read_header(&self, cells: &[String], rows: &[Row]) -> Result<Alphabet<char>, Error> {
        let labels_the_start = |row: &Row| {
            row.cells.len() == cells.len()
                && (row.cells[0].is_empty() || EMPTY_CONTEXTS.contains(&row.cells[0].as_str()))
        };
        let is_above_labels = rows.iter().all(|row| row.cells.len() <= cells.len())
            && rows.iter().any(labels_the_start);
        let corner = usize::from(
            cells.len() > 1 && (is_above_labels || self.spelling.symbol(&cells[0]).is_err()),
        );
        let symbol = |cell: &String| {
            self.spelling.symbol(cell).map_err(|_| {
                Error::invalid(format!(
                    "the first row must list the letters, but it has `{}`",
                    brief(cell)
                ))
            })
        };
        Alphabet::new(cells[corner..].iter().map(symbol).collect::<Result<Vec<_>, _>>()?)
    }

    fn read_row(
        &self,
        cells: &[String],
        symbols: &Alphabet<char>,
    ) -> Result<(Vec<char>, Vec<series::MultiPolynomial>), Error> {
        let is_context = |text: &str| {
            self.spelling.read_word(text).ok().filter(|word| symbols.letters(word).is_ok())
        };
        // A row that starts with a letter has lost a probability, not its context.
        let has_letter =
            is_context(&cells[0]).is_some() && !cells[0].starts_with(|c: char| c.is_ascii_digit());
        let (label, chances) = match cells.len() == symbols.len() && !has_letter {
            true => ("", cells),
            false => (cells[0].as_str(), &cells[1..]),
        };
        let context = is_context(label).or_else(|| EMPTY_CONTEXTS.contains(&label).then(Vec::new));
        let context = context.ok_or_else(|| {
            Error::invalid(format!(
                "the context `{}` is not a word over the letters of the first row",
                brief(label)
            ))
        })?;
        let chance = |cell: &String| {
            read_value(cell)
                .map_err(|error| Error::invalid(format!("cannot use `{}`: {error}", brief(cell))))
        };
        Ok((context, chances.iter().map(chance).collect::<Result<_, _>>()?))
    }
}
