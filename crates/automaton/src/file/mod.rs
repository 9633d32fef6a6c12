//! Automata as text: JSON, JFLAP, DOT and AT&T both ways, Mata's format as input, and tables and Mermaid for
//! people.
//!
//! A symbol in a file is a string, of one character or several.
//!
//! ```
//! use automaton::Dfa;
//! use automaton::file::{self, Format, Reader};
//!
//! let text = file::write(&Dfa::from_regex("a*b")?, Format::Dot)?;
//! let dfa = Reader::new().read(&text)?.nfa.to_dfa()?;
//! assert!(dfa.accepts(["a", "a", "b"].map(String::from)));
//! # Ok::<(), automaton::Error>(())
//! ```

mod att;
mod builder;
mod dot;
mod jflap;
mod json;
mod label;
mod latin1;
mod marks;
mod mata;
mod picture;
pub(crate) mod recognize;
mod sheet;
mod utf16;

use std::fmt::Display;
use std::path::Path;

use builder::Builder;
pub use marks::Marks;
use recognize::{Found, Refusal, recognize, trimmed};
use sheet::Sheet;

use crate::{Dfa, Error, Limits, Nfa, Resource};

/// A file format for automata.
///
/// ```
/// use automaton::Dfa;
/// use automaton::file::{Format, Reader};
///
/// let text = automaton::file::write(&Dfa::from_regex("a")?, Format::Att)?;
/// assert_eq!(Reader::new().read(&text)?.format, Format::Att);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The native form, with the field names of Python's automata-lib. It alone keeps the order of
    /// the alphabet, and symbols that no move uses.
    Json,
    /// JFLAP's XML.
    Jflap,
    /// Graphviz's language.
    Dot,
    /// AT&T and OpenFst text for acceptors.
    Att,
    /// The symbol table that OpenFst needs beside [`Format::Att`]. It is not read.
    AttSymbols,
    /// A Mermaid flowchart. It is not read.
    Mermaid,
    /// A table of moves. It is not read.
    Table,
    /// AT&T text in the four columns that foma and HFST need. It reads back as [`Format::Att`].
    Foma,
    /// The section `@NFA-explicit` of the Mata library's format. It is not written.
    Mata,
}

/// How the labels of moves are understood.
///
/// ```
/// use automaton::file::{Labels, Reader};
///
/// let drawing = r#"digraph { p [root=true]; q [shape=doublecircle]; p -> q [label="a,b"] }"#;
/// assert_eq!(Reader::new().read(drawing)?.nfa.alphabet().len(), 2);
/// assert_eq!(Reader::new().with_labels(Labels::Literal).read(drawing)?.nfa.alphabet().len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Labels {
    /// As people mean them: `a,b` is a choice, and `λ` or `ε` the empty move.
    #[default]
    Intended,
    /// As they stand. In JFLAP `a,b` is three characters in a row, and in DOT one symbol.
    Literal,
    /// As OpenFst does without a symbol table: in AT&T text, `0` is the empty move.
    Numeric,
}

/// Reads an automaton from JSON, JFLAP, DOT, AT&T or Mata text. It detects the format from the contents.
///
/// ```
/// use automaton::Language;
/// use automaton::file::Reader;
///
/// let nfa = Reader::new().read("0 1 coin\n1 0 push\n0\n")?.nfa;
/// assert!(Language::from(nfa).contains(["coin".to_owned(), "push".to_owned()])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Reader {
    /// The name of the format that the file's name promises, if that format is never empty.
    promised: Option<&'static str>,
    labels: Labels,
    limits: Limits,
}

/// An automaton that a [`Reader`] has read, with the format and any warnings.
///
/// ```
/// use automaton::file::Reader;
///
/// let loaded = Reader::new().read("0 1 a\n")?;
/// assert!(loaded.warnings[0].contains("no state is final"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Loaded {
    /// The automaton. Unless the file is JSON, its alphabet is single characters in code point
    /// order and then longer names, sorted.
    pub nfa: Nfa<String>,
    /// The format of the text.
    pub format: Format,
    /// One warning for each kind of guess that was made, with the line where it first occurred.
    pub warnings: Vec<String>,
}

impl Reader {
    /// A reader with [`Labels::Intended`] and the default limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how labels are interpreted.
    #[must_use]
    pub fn with_labels(self, labels: Labels) -> Self {
        Self { labels, ..self }
    }

    /// Sets the limits for reading, which the automaton inherits. A text may be at most a quarter of the memory
    /// limit.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Tells the reader the file's name, which matters only for an empty file. That is normally read as the empty
    /// language, as foma writes it. But it is an error if the name's extension is that of JSON, JFLAP or DOT.
    #[must_use]
    pub fn with_path(self, path: &Path) -> Self {
        let extension = path.extension().and_then(|extension| extension.to_str());
        let promised = match extension.unwrap_or_default().to_ascii_lowercase().as_str() {
            "json" => Some("JSON"),
            "jff" | "xml" => Some("JFLAP"),
            "dot" | "gv" => Some("DOT"),
            _ => None,
        };
        Self { promised, ..self }
    }

    /// Reads the automaton in a text. Title lines above the automaton are skipped, with a warning.
    ///
    /// # Errors
    /// [`Error::File`], with the line, if the text is not a finite automaton in a known format. [`Error::Limit`] if
    /// the work would exceed a [limit](crate::Limits).
    pub fn read(&self, text: &str) -> Result<Loaded, Error> {
        self.read_text(text, false, &Marks::new())
    }

    /// The automaton in the bytes of a file: UTF-8, UTF-16, or Latin-1 if the file declares it. The marks
    /// may name other start and final states.
    ///
    /// ```
    /// use automaton::file::{Marks, Reader};
    ///
    /// let marks = Marks::new().with_starts(["off"]).with_finals(["on"]);
    /// let loaded = Reader::new().read_bytes(b"digraph { off -> on [label=push] }", &marks)?;
    /// assert!(loaded.nfa.to_dfa()?.accepts(["push".to_owned()]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::File`] if the bytes are not text in one of those encodings, and otherwise as for [`Reader::read`].
    /// It is also an error if a mark names no state.
    pub fn read_bytes(&self, bytes: &[u8], marks: &Marks) -> Result<Loaded, Error> {
        self.limits.check(Resource::Memory, bytes.len().saturating_mul(4))?;
        let not_text = |at: usize| Error::File {
            line: 1 + bytes[..at].iter().filter(|&&byte| byte == b'\n').count(),
            reason: "this is not UTF-8 or UTF-16 text; if it is text, save it as UTF-8".to_owned(),
        };
        if let Some(text) = utf16::decode(bytes) {
            return self.read_text(&text, false, marks);
        }
        if bytes.contains(&0) {
            return Err(not_text(bytes.iter().take_while(|&&byte| byte != 0).count()));
        }
        match str::from_utf8(bytes) {
            Ok(text) => self.read_text(text, false, marks),
            Err(error) => {
                let text = latin1::decode_if_declared(bytes);
                self.read_text(&text.ok_or_else(|| not_text(error.valid_up_to()))?, true, marks)
            }
        }
    }

    fn read_text(&self, text: &str, was_latin1: bool, marks: &Marks) -> Result<Loaded, Error> {
        self.limits.check(Resource::Memory, text.len().saturating_mul(4))?;
        let mut builder = Builder::new(text, self.labels, self.limits, marks);
        let all = trimmed(text);
        if all.is_empty() {
            if let Some(format) = self.promised {
                let reason = format!(
                    "the file is empty, which a {format} file never is; its export may have failed"
                );
                return Err(Error::File { reason, line: 1 });
            }
            builder.warn(
                text,
                "the file is empty, which is how foma and HFST write the empty language",
            );
            builder.moves.starts = vec![builder.state("0")?];
            return builder.finish(Format::Att);
        }
        let Found { format, mut body, title } = recognize(all).map_err(
            |(Refusal::Foreign(place, reason) | Refusal::Unknown(place, reason))| {
                builder.fault(place, reason)
            },
        )?;
        if let Some(title) = title {
            builder.warn(title, "the text above the automaton is skipped as a title");
            body = body.trim_end().strip_suffix("```").unwrap_or(body);
        }
        match format {
            Format::Json => json::read(body, &mut builder),
            Format::Jflap => jflap::read(body, &mut builder),
            Format::Dot => dot::read(body, was_latin1, &mut builder),
            Format::Mata => mata::read(body, &mut builder),
            _ => att::read(body, title.is_some(), &mut builder),
        }?;
        builder.finish(format)
    }
}

/// Writes an automaton as text, with its states named `q0`, `q1` and so on.
///
/// ```
/// use automaton::Dfa;
/// use automaton::file::Format;
///
/// let table = automaton::file::write(&Dfa::from_regex("a*")?, Format::Table)?;
/// assert_eq!(table, "        a\n->* q0  q0\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// [`Error::Invalid`] if two symbols display as the same text, if one displays as empty text, or if the format
/// cannot hold a symbol or is not written. [`Error::Limit`] if the text would exceed the memory limit.
pub fn write<S: Clone + Ord + Display>(dfa: &Dfa<S>, format: Format) -> Result<String, Error> {
    write_with_warnings(dfa, format).map(|written| written.text)
}

/// An automaton as text, with any warnings.
///
/// ```
/// use automaton::Dfa;
/// use automaton::file::Format;
///
/// let written = automaton::file::write_with_warnings(&Dfa::from_regex("a{600}")?, Format::Mermaid)?;
/// assert!(written.text.starts_with("flowchart") && written.warnings[0].contains("500 edges"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The text.
    pub text: String,
    /// What the format's own tool will refuse or read differently.
    pub warnings: Vec<String>,
}

/// Like [`write()`], but also warns about anything that the format's own tool would refuse or misread.
///
/// # Errors
/// The errors of [`write()`].
pub fn write_with_warnings<S: Clone + Ord + Display>(
    dfa: &Dfa<S>,
    format: Format,
) -> Result<Written, Error> {
    let mut sheet = Sheet::new(dfa)?;
    match format {
        Format::Json => json::write(&mut sheet),
        Format::Jflap => jflap::write(&mut sheet),
        Format::Dot => picture::dot(&mut sheet),
        Format::Att => att::write(&mut sheet),
        Format::AttSymbols => att::write_symbols(&mut sheet),
        Format::Foma => att::write_foma(&mut sheet),
        Format::Mermaid => picture::mermaid(&mut sheet),
        Format::Table => picture::table(&mut sheet),
        Format::Mata => Err(Error::invalid("Mata's format is read, but not written")),
    }?;
    Ok(sheet.finish())
}
