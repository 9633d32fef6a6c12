//! Finds the two cells of each line, past titles, headers, comments and blank lines.

use std::collections::{BTreeMap, VecDeque};

use notation::excerpt;
use serde_json::value::RawValue;

use crate::{Error, PeekLines, cells, float, plain_lines};

/// A header is looked for among this many first lines.
const MOST_TITLE_LINES: usize = 10;

/// A line's number, and the texts of its f and g or why it has none.
pub(crate) type Line = (usize, Result<[String; 2], Error>);

#[derive(Clone, Debug)]
pub(crate) struct Table<I> {
    lines: I,
    lines_read: usize,
    /// Lines read ahead in the search for a header.
    ahead: VecDeque<(usize, String)>,
    header: Option<Header>,
}

#[derive(Clone, Copy, Debug)]
struct Header {
    /// Where f and g are.
    columns: [usize; 2],
    width: usize,
    separator: char,
}

impl Header {
    fn of(line: &str) -> Option<Self> {
        let (cells, separator) = cells::guess(line);
        let column = |name| cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        // Families of two have their own header.
        let [f, g] = if cells == ["f1", "f2"] { ["f1", "f2"] } else { ["f", "g"] };
        Some(Self { columns: [column(f)?, column(g)?], width: cells.len(), separator })
    }

    /// Beside other columns a cell's place matters, so nothing is guessed and no cell dropped.
    fn pick(&self, line: &str) -> Result<[String; 2], Error> {
        let cells = cells::split(line, self.separator);
        let (expected, found) = (self.width, cells.len());
        if found > expected || self.columns.iter().any(|&column| column >= found) {
            return Err(Error::line(format!(
                "the header has {expected} fields, but `{}` has {found}",
                excerpt(line)
            )));
        }
        Ok(self.columns.map(|column| cells[column].to_owned()))
    }
}

impl<I: PeekLines> Table<I> {
    /// Passes the lines of two plain integers that `take` takes, if nothing else bears on their reading.
    pub(crate) fn skip_integers_while(&mut self, mut take: impl FnMut([u64; 2]) -> bool) {
        let is_simple =
            self.header.is_none_or(|header| header.width == 2 && header.columns == [0, 1]);
        if is_simple && self.ahead.is_empty() {
            self.lines_read += self
                .lines
                .skip_lines_while(|line| plain_lines::integers(line).is_some_and(&mut take));
        }
    }
}

impl<I: Iterator<Item = Result<String, E>>, E> Table<I> {
    pub(crate) fn new(lines: I) -> Self {
        Self { lines, lines_read: 0, ahead: VecDeque::new(), header: None }
    }

    pub(crate) fn next_line(&mut self) -> Result<Option<Line>, E> {
        if self.lines_read == 0 {
            self.skip_title()?;
        }
        loop {
            let ahead = self.ahead.pop_front();
            let next = if ahead.is_some() { ahead } else { self.next_filled()? };
            let Some((number, line)) = next else { return Ok(None) };
            // Shards that were joined repeat their header.
            match Header::of(&line) {
                Some(header) => self.header = Some(header),
                None => return Ok(Some((number, self.split(&line)))),
            }
        }
    }

    /// Lines above the first header are its title, unless one of them might be a pair.
    fn skip_title(&mut self) -> Result<(), E> {
        while self.ahead.len() < MOST_TITLE_LINES
            && let Some((number, line)) = self.next_filled()?
        {
            self.header = Header::of(&line);
            if self.header.is_some() {
                self.ahead.clear();
                break;
            }
            let is_title = is_prose(&line);
            self.ahead.push_back((number, line));
            if !is_title {
                break;
            }
        }
        Ok(())
    }

    fn next_filled(&mut self) -> Result<Option<(usize, String)>, E> {
        for line in self.lines.by_ref() {
            self.lines_read += 1;
            let mut line = line?;
            line.drain(..line.len() - line.trim_start_matches(BYTE_ORDER_MARK).len());
            if !is_filler(&line) {
                return Ok(Some((self.lines_read, line)));
            }
        }
        Ok(None)
    }

    fn split(&self, line: &str) -> Result<[String; 2], Error> {
        if line.trim_start().starts_with('{') {
            return json_pair(line);
        }
        if let Some(header @ Header { width: 3.., .. }) = self.header {
            return header.pick(line);
        }
        let mut cells = cells::guess(line.trim()).0;
        cells.retain(|cell| !cell.is_empty());
        if looks_like_header(&cells) {
            return Err(Error::line(format!(
                "`{}` is not a pair; a header must name the columns f and g",
                excerpt(line)
            )));
        }
        if cells.len() != 2 {
            return Err(Error::line(format!(
                "expected 2 fields, such as `x^2 + 1, x^2 + x + 1` or `5 7`, but `{}` has {}",
                excerpt(line),
                cells.len()
            )));
        }
        let columns = self.header.map_or([0, 1], |header| header.columns);
        Ok(columns.map(|column| cells[column].to_owned()))
    }
}

const BYTE_ORDER_MARK: char = '\u{feff}';
/// DOS programs end a file with this.
const END_OF_FILE: char = '\x1a';

/// Whether a line is empty, a row of empty cells, a comment after `# `, or Excel's `sep=,`.
fn is_filler(line: &str) -> bool {
    let is_blank = |c: char| c.is_whitespace() || c == END_OF_FILE || ",;|\"".contains(c);
    let separator = line.trim_start_matches('"').strip_prefix("sep=");
    // Without the space it may be a spreadsheet's `#N/A` or `####`.
    separator.is_some_and(|separator| separator.chars().all(is_blank))
        || line.chars().all(is_blank)
        || line.split_whitespace().next() == Some("#")
}

/// Whether the cells are all names, and not merely polynomials such as `x2`.
fn looks_like_header(cells: &[&str]) -> bool {
    let is_name = |cell: &&str| {
        cell.starts_with(char::is_alphabetic) && cell.chars().all(char::is_alphanumeric)
    };
    cells.len() > 1 && cells.iter().all(is_name) && cells.iter().any(|cell| !cell.starts_with('x'))
}

/// Whether a line has a word in it that no way of writing a pair has.
fn is_prose(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric());
    words.any(|word| {
        word.len() > 2
            && word.chars().all(char::is_alphabetic)
            && !["Mod", "Poly", "modulus", "cdot"].contains(&word)
    })
}

fn json_pair(line: &str) -> Result<[String; 2], Error> {
    // Numbers stay as they were written, so that nothing is rounded here.
    let object: BTreeMap<String, &RawValue> = serde_json::from_str(line).map_err(|error| {
        Error::line(format!("this is not JSON: {error}").replace(" line 1", ""))
    })?;
    let field = |name| {
        let missing = || Error::line(format!("the object has no field \"{name}\""));
        let value = object.get(name).ok_or_else(missing)?.get();
        let number = value.parse::<u64>().ok().or_else(|| float::whole_number(value));
        let text = number.map(|number| number.to_string());
        text.or_else(|| serde_json::from_str(value).ok()).ok_or_else(|| {
            Error::line(format!(
                "\"{name}\" must be a string of digits; as a JSON number it may have been rounded"
            ))
        })
    };
    Ok([field("f")?, field("g")?])
}
