//! The flags of each dialect, inside a pattern and after a JavaScript literal.

use super::Dialect::*;
use super::Parser;
use crate::Error;
use crate::regex::read::literal;

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    pub(super) ignore_case: bool,
    pub(super) multiline: bool,
    pub(super) dot_all: bool,
    pub(super) verbose: bool,
    /// PCRE's `xx`.
    pub(super) verbose_brackets: bool,
    /// PCRE's `U`.
    pub(super) lazy: bool,
    /// PCRE's `n`.
    pub(super) no_captures: bool,
    /// Python's `a`.
    pub(super) ascii: bool,
    /// Java's `d`.
    pub(super) unix_lines: bool,
    /// Java's `u`.
    pub(super) unicode_case: bool,
    /// JavaScript's `u`, Java's `U` and PCRE's `(*UCP)`.
    pub(super) unicode: bool,
}

/// PCRE's leading options that change nothing here. UTF mode is always on, and the rest are defaults or tuning.
const IDLE_OPTIONS: [&str; 8] = [
    "(*UTF)",
    "(*UTF8)",
    "(*LF)",
    "(*BSR_UNICODE)",
    "(*NO_JIT)",
    "(*NO_START_OPT)",
    "(*NO_AUTO_POSSESS)",
    "(*NO_DOTSTAR_ANCHOR)",
];

impl Parser<'_> {
    pub(super) fn take_off_slashes(&mut self) -> Result<(), Error> {
        let Some((body, flags)) = literal::split(self.text) else { return Ok(()) };
        self.piece = self.text.len() - flags.len();
        self.left.start = self.text.len();
        if flags.contains('v') {
            return Err(
                self.fault("the v flag is not supported; most patterns mean the same under u")
            );
        }
        self.flags.ignore_case = flags.contains('i');
        self.flags.multiline = flags.contains('m');
        self.flags.dot_all = flags.contains('s');
        self.flags.unicode = flags.contains('u');
        self.parsed.is_sticky = flags.contains('y');
        let is_word = body.chars().all(|c| c.is_alphanumeric() || "-_".contains(c));
        // Nobody would ask this program for the indices of groups, so /users/id is likely a path.
        if is_word && (flags.is_empty() || flags.contains('d')) {
            self.piece = 0;
            self.hint(r"is read as /pattern/flags; for a path, write each slash as \/", None);
        }
        self.left = 1..1 + body.len();
        Ok(())
    }

    pub(super) fn read_leading_options(&mut self) {
        loop {
            if self.eat("(*UCP)") {
                self.flags.unicode = true;
            } else if !IDLE_OPTIONS.iter().any(|option| self.eat(option)) {
                return;
            }
        }
    }

    /// Reads and applies the letters of `(?i-s`.
    pub(super) fn read_flags(&mut self) -> Result<(), Error> {
        if self.dialect == Pcre && self.eat("^") {
            self.flags =
                Flags { lazy: self.flags.lazy, unicode: self.flags.unicode, ..Flags::default() };
        }
        self.set_flags(true)?;
        if self.eat("-") { self.set_flags(false) } else { Ok(()) }
    }

    fn set_flags(&mut self, on: bool) -> Result<(), Error> {
        let letters = self.take_while(|c| c.is_ascii_alphabetic());
        let is_doubled = letters.contains("xx");
        for letter in letters.chars() {
            let flags = &mut self.flags;
            match (letter, self.dialect) {
                ('i', _) => flags.ignore_case = on,
                ('m', _) => flags.multiline = on,
                ('s', _) => flags.dot_all = on,
                ('x', Python | Java) => flags.verbose = on,
                ('x', Pcre) => {
                    flags.verbose = on;
                    flags.verbose_brackets = on && is_doubled;
                }
                ('a' | 'u', Python) if on => flags.ascii = letter == 'a',
                ('d', Java) => flags.unix_lines = on,
                ('u', Java) => flags.unicode_case = on,
                ('U', Java) => {
                    flags.unicode = on;
                    flags.unicode_case = on;
                }
                ('U', Pcre) => flags.lazy = on,
                ('n', Pcre) => flags.no_captures = on,
                // It only lets two groups share a name.
                ('J', Pcre) => {}
                _ => return Err(self.fault(format!("the flag {letter} is not supported here"))),
            }
        }
        Ok(())
    }
}
