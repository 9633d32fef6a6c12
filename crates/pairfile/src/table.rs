//! Reads files of pairs: every text format that `list` writes, and what editors and spreadsheets
//! make of them.

use std::collections::VecDeque;
use std::path::Path;

use anyhow::Result;
use serde_json::Value;
use terminal::{Input, Output, Progress, excerpt};

/// A header is looked for among this many first lines.
const MOST_TITLE_LINES: usize = 10;

/// A line's number, and the texts of its f and g or why it has none.
pub type Line = (usize, Result<[String; 2], String>);

pub struct PairFile {
    input: Input,
    /// Lines read ahead in the search for a header.
    ahead: VecDeque<(usize, String)>,
    header: Option<Header>,
    progress: Progress,
}

struct Header {
    /// Where f and g are.
    columns: [usize; 2],
    width: usize,
    separator: char,
}

impl Header {
    fn of(line: &str) -> Option<Self> {
        let (fields, separator) = fields(line);
        let column = |name| fields.iter().position(|field| field.eq_ignore_ascii_case(name));
        // Families of two have their own header.
        let names = if fields == ["f1", "f2"] { ["f1", "f2"] } else { ["f", "g"] };
        Some(Self {
            columns: [column(names[0])?, column(names[1])?],
            width: fields.len(),
            separator,
        })
    }
}

impl PairFile {
    pub fn open(path: &Path, out: &Output) -> Result<Self> {
        let input = Input::open(path)?;
        let progress = input.size().map_or(Progress::hidden(), |size| out.progress(size.into()));
        let mut file = Self { input, ahead: VecDeque::new(), header: None, progress };
        // Lines above the first header are its title, unless one of them might be a pair.
        while file.ahead.len() < MOST_TITLE_LINES
            && let Some((number, line)) = file.next_filled()?
        {
            file.header = Header::of(&line);
            if file.header.is_some() {
                file.ahead.clear();
                break;
            }
            let is_title = is_prose(&line);
            file.ahead.push_back((number, line));
            if !is_title {
                break;
            }
        }
        Ok(file)
    }

    pub fn name(&self) -> &str {
        self.input.name()
    }

    pub fn next(&mut self) -> Result<Option<Line>> {
        loop {
            let ahead = self.ahead.pop_front();
            let Some((number, line)) =
                ahead.map_or_else(|| self.next_filled(), |line| Ok(Some(line)))?
            else {
                return Ok(None);
            };
            // Shards that were joined repeat their header.
            match Header::of(&line) {
                Some(header) => self.header = Some(header),
                None => return Ok(Some((number, self.split(&line)))),
            }
        }
    }

    /// The next line that is neither empty, nor a row of empty cells, nor a comment after `# `.
    fn next_filled(&mut self) -> Result<Option<(usize, String)>> {
        while let Some((number, line)) = self.input.next_line()? {
            self.progress.advance(line.len() as u128 + 1);
            let content =
                line.trim_start_matches(|c: char| c.is_whitespace() || ",;|\"\x1a".contains(c));
            // Without the space it may be a spreadsheet's `#N/A` or `####`.
            if !content.is_empty() && line.split_whitespace().next() != Some("#") {
                return Ok(Some((number, line)));
            }
        }
        Ok(None)
    }

    fn split(&self, line: &str) -> Result<[String; 2], String> {
        if line.trim_start().starts_with('{') {
            return json_pair(line);
        }
        // Beside other columns a cell's place matters, so nothing is guessed and no cell dropped.
        if let Some(Header { columns, width: width @ 3.., separator }) = self.header {
            let fields = cleaned(split_outside(line, separator));
            if fields.len() > width || columns.iter().any(|&column| column >= fields.len()) {
                return Err(format!(
                    "the header has {width} fields, but `{}` has {}",
                    excerpt(line),
                    fields.len()
                ));
            }
            return Ok(columns.map(|column| fields[column].to_owned()));
        }
        let mut fields = fields(line.trim()).0;
        fields.retain(|field| !field.is_empty());
        let is_name = |field: &&str| {
            field.starts_with(char::is_alphabetic) && field.chars().all(char::is_alphanumeric)
        };
        if fields.len() > 1
            && fields.iter().all(is_name)
            && fields.iter().any(|field| !field.starts_with('x'))
        {
            return Err(format!(
                "`{}` is not a pair; a header must name the columns f and g",
                excerpt(line)
            ));
        }
        if fields.len() != 2 {
            let (found, line) = (fields.len(), excerpt(line));
            return Err(format!(
                "expected 2 fields, such as `x^2 + 1, x^2 + x + 1` or `5 7`, but `{line}` has {found}"
            ));
        }
        Ok(self
            .header
            .as_ref()
            .map_or([0, 1], |header| header.columns)
            .map(|column| fields[column].to_owned()))
    }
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

fn json_pair(line: &str) -> Result<[String; 2], String> {
    let object: Value = serde_json::from_str(line)
        .map_err(|error| format!("this is not JSON: {error}").replace(" line 1", ""))?;
    let field = |name| match object.get(name) {
        Some(Value::String(text)) => Ok(text.clone()),
        Some(Value::Number(number)) if number.is_u64() => Ok(number.to_string()),
        Some(_) => Err(format!(
            "\"{name}\" must be a string of digits; as a JSON number it may have been rounded"
        )),
        None => Err(format!("the object has no field \"{name}\"")),
    };
    Ok([field("f")?, field("g")?])
}

/// The fields of a line, and their separator: the first of tab, semicolon, bar, comma and space that
/// occurs outside brackets and quotes.
fn fields(line: &str) -> (Vec<&str>, char) {
    let line = line.trim_matches(' ');
    let split = |line| {
        "\t;|, "
            .chars()
            .map(|mark| (split_outside(line, mark), mark))
            .find(|(fields, _)| fields.len() > 1)
    };
    // A pair may stand in brackets, as a tuple or a list does.
    let inside = || {
        line.strip_prefix(['(', '['])?
            .strip_suffix([')', ']'])
            .filter(|inside| inside.contains(','))
    };
    let (fields, separator) =
        split(line).or_else(|| split(inside()?)).unwrap_or_else(|| (vec![line], ' '));
    (cleaned(fields), separator)
}

/// Without spaces, quotes, or empty fields at the end.
fn cleaned(mut fields: Vec<&str>) -> Vec<&str> {
    for field in &mut fields {
        let bare = field.trim();
        let unquoted =
            ['"', '\''].into_iter().find_map(|quote| bare.strip_prefix(quote)?.strip_suffix(quote));
        *field = unquoted.unwrap_or(bare).trim();
    }
    fields.truncate(fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1));
    fields
}

fn split_outside(line: &str, mark: char) -> Vec<&str> {
    if !line.contains(mark) {
        return vec![line];
    }
    let (mut depth, mut quoted) = (0isize, false);
    let is_separator = |c| {
        quoted ^= c == '"';
        if !quoted {
            depth =
                (depth + isize::from("([{".contains(c)) - isize::from(")]}".contains(c))).max(0);
        }
        c == mark && depth == 0 && !quoted
    };
    line.split(is_separator).filter(|field| mark != ' ' || !field.is_empty()).collect()
}
