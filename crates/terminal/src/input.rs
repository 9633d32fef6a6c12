//! The one place where bytes become text.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// The file name that means standard input or output.
pub const STANDARD_STREAM: &str = "-";

/// The capacity of a pipe on Linux.
const BUFFER_BYTES: usize = 64 << 10;

/// A text file or standard input: UTF-8 or UTF-16, with or without a byte-order mark, and with
/// LF, CRLF or CR line ends.
///
/// ```
/// use terminal::Input;
///
/// let mut input = Input::from_reader("a text", &b"one\r\ntwo"[..])?;
/// assert_eq!(input.next_line()?, Some((1, "one".to_owned())));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Input {
    name: String,
    reader: Box<dyn BufRead>,
    size: Option<u64>,
    line: usize,
    after_return: bool,
}

impl Input {
    /// The longest line, in bytes, that [`Input::next_line`] reads.
    pub const MAX_LINE: usize = 16 << 20;

    /// Opens a file, or standard input for `-`.
    ///
    /// # Errors
    /// If the file cannot be opened or read, or is UTF-32.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new(STANDARD_STREAM) {
            return Self::from_reader("standard input", io::stdin());
        }
        let name = path.display().to_string();
        let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
        let size = file.metadata().ok().filter(|data| data.is_file()).map(|data| data.len());
        Ok(Self { size, ..Self::from_reader(&name, file)? })
    }

    /// Reads from any source, called `name` in messages.
    ///
    /// # Errors
    /// If the source cannot be read, or is UTF-32.
    pub fn from_reader(name: &str, mut source: impl Read + 'static) -> Result<Self> {
        let mut head = Vec::new();
        source
            .by_ref()
            .take(4)
            .read_to_end(&mut head)
            .with_context(|| format!("cannot read {name}"))?;
        // Every format here starts with ASCII, so an early zero byte betrays unmarked UTF-16.
        let unmarked = match head[..] {
            [_, _, 0, 0] | [0, 0, _, _] => {
                bail!("{name} is UTF-32 or binary, not UTF-8 or UTF-16 text")
            }
            [1..0x80, 0, ..] => Some(encoding_rs::UTF_16LE),
            [0, 1..0x80, ..] => Some(encoding_rs::UTF_16BE),
            _ => None,
        };
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(unmarked).utf8_passthru(true).strip_bom(true);
        let reader = Box::new(BufReader::with_capacity(
            BUFFER_BYTES,
            decoder.build(io::Cursor::new(head).chain(source)),
        ));
        Ok(Self { name: name.to_owned(), reader, size: None, line: 0, after_return: false })
    }

    /// The name for messages.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The size in bytes, if this is a regular file.
    pub fn size(&self) -> Option<u64> {
        self.size
    }

    /// The next line without its end, and its number from 1.
    ///
    /// # Errors
    /// If reading fails, if the line is not text, or if it exceeds [`Input::MAX_LINE`].
    pub fn next_line(&mut self) -> Result<Option<(usize, String)>> {
        self.line_within(Self::MAX_LINE)
    }

    /// Passes the lines that are in the buffer for as long as `take` takes their bytes, which are not
    /// checked for being text. Returns the numbers of lines and of bytes.
    #[inline]
    pub fn skip_lines_while(&mut self, mut take: impl FnMut(&[u8]) -> bool) -> (usize, usize) {
        // An error is left for the next line to meet.
        let ready = self.reader.fill_buf().unwrap_or_default();
        let mut used = usize::from(self.after_return && ready.first() == Some(&b'\n'));
        let mut lines = 0;
        while let Some(length) = ready[used..].iter().position(|&byte| byte == b'\n') {
            let line = &ready[used..used + length];
            if !take(line.strip_suffix(b"\r").unwrap_or(line)) {
                break;
            }
            used += length + 1;
            lines += 1;
        }
        self.after_return &= used == 0;
        self.reader.consume(used);
        self.line += lines;
        (lines, used)
    }

    /// Reads all the text, with LF line endings.
    ///
    /// # Errors
    /// If reading fails, if the input is not text, or if it has more than `limit` bytes.
    pub fn read_all(&mut self, limit: usize) -> Result<String> {
        let mut text = String::new();
        while let Some((_, line)) = self.line_within(limit)? {
            text += &line;
            text.push('\n');
            ensure!(text.len() <= limit + 1, "{} exceeds the limit of {limit} bytes", self.name);
        }
        Ok(text)
    }

    /// Reads all the bytes unchanged, except that UTF-16 is converted to UTF-8.
    ///
    /// # Errors
    /// If reading fails, or if there are more than `limit` bytes.
    pub fn read_bytes(&mut self, limit: usize) -> Result<Vec<u8>> {
        let too_long = || format!("{} exceeds the limit of {limit} bytes", self.name);
        let mut bytes = Vec::with_capacity(self.size.unwrap_or(0).min(limit as u64) as usize + 1);
        let mut allowed = self.reader.by_ref().take((limit as u64).saturating_add(1));
        allowed.read_to_end(&mut bytes).with_context(|| format!("cannot read {}", self.name))?;
        ensure!(bytes.len() <= limit, too_long());
        Ok(bytes)
    }

    fn line_within(&mut self, limit: usize) -> Result<Option<(usize, String)>> {
        self.line += 1;
        let (name, number) = (&self.name, self.line);
        let mut line = Vec::new();
        loop {
            let ready = self.reader.fill_buf().with_context(|| format!("cannot read {name}"))?;
            if std::mem::take(&mut self.after_return) && ready.first() == Some(&b'\n') {
                self.reader.consume(1);
                continue;
            }
            if ready.is_empty() && line.is_empty() {
                return Ok(None);
            }
            let end = ready.iter().position(|&byte| byte == b'\n' || byte == b'\r');
            line.extend_from_slice(&ready[..end.unwrap_or(ready.len())]);
            ensure!(
                line.len() <= limit,
                "{name}, line {number}: the line exceeds the limit of {limit} bytes"
            );
            self.after_return = end.is_some_and(|end| ready[end] == b'\r');
            let used = end.map_or(ready.len(), |end| end + 1);
            self.reader.consume(used);
            if end.is_some() || used == 0 {
                break;
            }
        }
        let Some(mut line) = String::from_utf8(line).ok().filter(|line| !line.contains('\0'))
        else {
            bail!(
                "{name}, line {number}: this is not UTF-8 or UTF-16 text; if it is text, save it as UTF-8"
            );
        };
        // Files that were joined end to end keep their marks.
        line.drain(..line.len() - line.trim_start_matches('\u{feff}').len());
        Ok(Some((number, line)))
    }
}
