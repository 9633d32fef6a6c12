//! Reads the regexes of other engines, each with that engine's meaning, without recursion.
//!
//! The dialects share most of their grammar, so there is one parser. Each module below holds one
//! part of the grammar, and says where the dialects part ways in it. Some patterns that an engine
//! refuses are taken where their meaning is plain, such as a look-behind of any width.

mod brackets;
mod classes;
mod ecmascript;
mod escapes;
mod flags;
mod groups;
mod interpreter;
mod positions;
mod properties;
mod repeats;
mod versions;

use std::ops::Range;

use flags::Flags;
use groups::{Group, Last, unpaired};
use hashbrown::HashMap;
pub use interpreter::PythonClasses;

use super::Parsed;
use super::anchors::Boundary;
use super::set::{FIRST_ASTRAL, Set};
use super::tree::Id;
use crate::budget::error::brief;
use crate::{Error, Limits, Syntax};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    Python,
    JavaScript,
    Java,
    Pcre,
    Posix,
}

use Dialect::*;

struct Parser<'a> {
    text: &'a str,
    /// The bytes still to be read.
    left: Range<usize>,
    /// Where the piece being read began, which is what an error points at.
    piece: usize,
    dialect: Dialect,
    /// Only for Python.
    classes: Option<&'a PythonClasses>,
    limits: &'a Limits,
    flags: Flags,
    /// Between `\Q` and `\E`.
    is_quoting: bool,
    group: Group,
    enclosing: Vec<Group>,
    captures: u32,
    has_named_captures: bool,
    /// JavaScript's `\1` and `\k` are back-references only if the pattern turns out to have such a
    /// group. Each is kept with its number, if it has one.
    possible_references: Vec<(Option<u32>, Range<usize>)>,
    properties: HashMap<String, Option<Set>>,
    parsed: Parsed,
}

pub(super) fn parse(text: &str, dialect: Dialect, limits: &Limits) -> Result<Parsed, Error> {
    let mut parser = Parser::new(text, dialect, limits);
    match dialect {
        JavaScript => parser.take_off_slashes()?,
        Pcre => parser.read_leading_options(),
        Python | Java | Posix => {}
    }
    parser.read_all()
}

pub(super) fn parse_python(
    text: &str,
    classes: Option<&PythonClasses>,
    limits: &Limits,
) -> Result<Parsed, Error> {
    Parser { classes, ..Parser::new(text, Python, limits) }.read_all()
}

/// A JSON Schema's pattern has the `u` flag and no slashes around it.
pub(super) fn parse_schema_pattern(text: &str, limits: &Limits) -> Result<Parsed, Error> {
    let mut parser = Parser::new(text, JavaScript, limits);
    parser.flags.unicode = true;
    parser.read_all()
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, dialect: Dialect, limits: &'a Limits) -> Self {
        Self {
            text,
            left: 0..text.len(),
            piece: 0,
            dialect,
            classes: None,
            limits,
            flags: Flags::default(),
            is_quoting: false,
            group: Group::default(),
            enclosing: Vec::new(),
            captures: 0,
            has_named_captures: false,
            possible_references: Vec::new(),
            properties: HashMap::new(),
            parsed: Parsed::default(),
        }
    }

    fn read_all(mut self) -> Result<Parsed, Error> {
        while let Some(c) = self.start_piece() {
            self.read_piece(c)?;
            self.parsed.tree.check(self.limits)?;
        }
        self.finish()
    }

    fn read_piece(&mut self, c: char) -> Result<(), Error> {
        match c {
            _ if self.is_quoting => self.push_literal(c.into())?,
            '|' => self.group.end_alternative(&mut self.parsed.tree),
            '(' => self.open_group()?,
            ')' if self.dialect == Posix && self.enclosing.is_empty() => {
                self.hint("is a letter here, since no bracket is open", None);
                self.push_literal(c.into())?;
            }
            ')' => self.close_group()?,
            '*' => self.repeat(0, None)?,
            '+' => self.repeat(1, None)?,
            '?' => self.repeat(0, Some(1))?,
            '{' => self.brace()?,
            ']' | '}' if self.is_strict_javascript() => {
                return Err(self.fault(unpaired("opened")));
            }
            '[' if self.dialect == Pcre && self.eat("[:<:]]") => {
                let anchor = self.word_boundary(Boundary::Start);
                self.push_anchor(anchor);
            }
            '[' if self.dialect == Pcre && self.eat("[:>:]]") => {
                let anchor = self.word_boundary(Boundary::End);
                self.push_anchor(anchor);
            }
            '[' => {
                let set = self.brackets()?;
                self.push_class(set)?;
            }
            '.' => {
                self.parsed.names.printable_ascii();
                self.push_class(self.dot())?;
            }
            '^' | '$' => {
                let anchor = if c == '^' { self.caret() } else { self.dollar() };
                self.push_anchor(anchor);
            }
            '\\' => self.escape_outside_brackets()?,
            '\n' => {
                let has_verbose_flag = matches!(self.dialect, Python | Java | Pcre);
                self.parsed.hint_on_layout(self.text, self.piece, has_verbose_flag);
                self.push_literal(c.into())?;
            }
            _ => self.push_literal(c.into())?,
        }
        Ok(())
    }

    fn push_literal(&mut self, code: u32) -> Result<(), Error> {
        let set = self.literal(code);
        if self.counts_units() && code >= FIRST_ASTRAL {
            // Its two halves in a row match the character, but a repetition would take only one.
            self.group.push(self.parsed.tree.class(set), Last::TwoUnits);
            return Ok(());
        }
        self.push_class(set)
    }

    fn push_class(&mut self, set: Set) -> Result<(), Error> {
        if self.counts_units() && !set.intersection(&Set::surrogates()).is_empty() {
            if set.is_within(&Set::surrogates()) {
                return Err(self.half_a_character());
            }
            self.parsed.splits_astral = true;
        }
        self.group.push(self.parsed.tree.class(set), Last::Atom);
        Ok(())
    }

    fn push_anchor(&mut self, anchor: Id) {
        self.group.push(anchor, if self.dialect == Java { Last::Atom } else { Last::Anchor });
    }

    /// Whether the engine matches UTF-16 units in place of characters.
    fn counts_units(&self) -> bool {
        self.dialect == JavaScript && !self.flags.unicode
    }

    fn half_a_character(&self) -> Error {
        self.fault("without the u flag this matches half of a surrogate pair; write /…/u")
    }

    fn rest(&self) -> &'a str {
        &self.text[self.left.clone()]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn next(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.left.start += c.len_utf8())
    }

    /// Passes a text if it comes next.
    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.left.start += if is_next { text.len() } else { 0 };
        is_next
    }

    fn take_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.left.start += taken.len();
        taken
    }

    /// The text before the next `close`, which is passed too.
    fn take_until(&mut self, close: char) -> Result<&'a str, Error> {
        let taken = self.take_while(|c| c != close);
        self.next().map(|_| taken).ok_or_else(|| self.fault(format!("the {close} is missing")))
    }

    /// The first character of the next piece outside brackets.
    fn start_piece(&mut self) -> Option<char> {
        self.skip_unread(false);
        self.piece = self.left.start;
        self.next()
    }

    /// Passes the marks of quotation, and the spaces and comments that the flags leave out.
    fn skip_unread(&mut self, in_brackets: bool) {
        let can_quote = matches!(self.dialect, Java | Pcre);
        let has_comments = self.flags.verbose && (!in_brackets || self.dialect == Java);
        let dialect = self.dialect;
        let is_space = |c: char| {
            " \t\n\r\x0B\x0C".contains(c)
                || dialect == Pcre && "\u{85}\u{200E}\u{200F}\u{2028}\u{2029}".contains(c)
        };
        loop {
            let before = self.left.start;
            if (self.is_quoting || dialect == Pcre) && self.eat(r"\E") {
                self.is_quoting = false;
            } else if self.is_quoting {
                return;
            } else if can_quote && self.eat(r"\Q") {
                self.is_quoting = true;
            } else if has_comments && self.eat("#") {
                let breaks = self.line_breaks();
                self.take_while(|c| !breaks.contains(c.into()));
            } else if has_comments {
                self.take_while(is_space);
            } else if self.flags.verbose_brackets {
                self.take_while(|c| c == ' ' || c == '\t');
            }
            if self.left.start == before {
                return;
            }
        }
    }

    /// An error in the piece so far.
    fn fault(&self, reason: impl Into<String>) -> Error {
        Error::in_pattern(self.text, self.piece..self.left.start, reason)
    }

    fn unsupported(&self, what: &str) -> Error {
        self.fault(format!("{what} are not supported"))
    }

    /// Notes how the piece so far was read.
    fn hint(&mut self, reading: &str, other: Option<Syntax>) {
        let piece = brief(&self.text[self.piece..self.left.start]);
        self.parsed.hint(format!("`{piece}` {reading}"), other);
    }
}
