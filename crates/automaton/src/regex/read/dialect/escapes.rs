//! What follows a backslash.

use super::Dialect::*;
use super::Parser;
use super::groups::Last;
use crate::regex::read::BACK_REFERENCES;
use crate::regex::read::anchors::Boundary;
use crate::regex::read::set::{LAST_CODE, Set};
use crate::regex::read::tree::Id;
use crate::{Error, Syntax};

/// The greatest octal escape of Python, Java and JavaScript.
const GREATEST_OCTAL: u32 = 0o377;

/// What an escape, or another piece in square brackets, stands for.
pub(super) enum Item {
    Character(u32),
    Class(Set),
}

impl Parser<'_> {
    pub(super) fn escape_outside_brackets(&mut self) -> Result<(), Error> {
        let c = self.after_backslash()?;
        if let Some(anchor) = self.escaped_anchor(c) {
            self.push_anchor(anchor);
            return Ok(());
        }
        match (c, self.dialect) {
            ('k', JavaScript) if !self.flags.unicode => {
                self.possible_references.push((None, self.piece..self.left.start));
            }
            ('k', JavaScript | Java | Pcre) | ('g', Pcre) => {
                return Err(self.fault(BACK_REFERENCES));
            }
            ('1'..='9', _) => self.check_not_a_reference()?,
            ('N', Pcre) if !self.rest().starts_with("{U") => {
                self.parsed.names.printable_ascii();
                return self.push_class(self.line_breaks().complement());
            }
            ('R', Pcre) => return self.push_any_line_break(),
            ('R', Java) => {
                return Err(self.fault(r"\R is not supported, since Java's versions differ on it"));
            }
            ('X', Java | Pcre) => return Err(self.unsupported("grapheme clusters")),
            ('b', Java) => return Err(self.unsupported("boundaries of grapheme clusters")),
            ('G', Java | Pcre) => return Err(self.unsupported("anchors at an earlier match")),
            _ => {}
        }
        match self.escaped_item(c, false)? {
            Item::Character(code) => self.push_literal(code),
            Item::Class(set) => self.push_class(set),
        }
    }

    pub(super) fn after_backslash(&mut self) -> Result<char, Error> {
        self.next().ok_or_else(|| {
            self.fault("the pattern ends with a backslash; write two to match a literal backslash")
        })
    }

    fn escaped_anchor(&mut self, c: char) -> Option<Id> {
        Some(match (c, self.dialect) {
            ('b', Java) if self.rest().starts_with("{g}") => return None,
            ('b', _) => self.word_boundary(Boundary::Either),
            ('B', _) => {
                // A search finds it between the halves of a character.
                self.parsed.splits_astral |= self.counts_units();
                self.word_boundary(Boundary::Neither)
            }
            ('<', Posix) => self.word_boundary(Boundary::Start),
            ('>', Posix) => self.word_boundary(Boundary::End),
            ('A', Python | Java | Pcre) | ('`', Posix) => self.parsed.tree.start(),
            ('z', Python | Java | Pcre) | ('Z', Python) | ('\'', Posix) => self.parsed.tree.end(),
            ('Z', Java | Pcre) => self.before_the_last_break(),
            // It moves only the start of the match that is reported.
            ('K', Pcre) => self.parsed.tree.empty(),
            _ => return None,
        })
    }

    /// PCRE's `\R`, which never splits a carriage return from its line feed.
    fn push_any_line_break(&mut self) -> Result<(), Error> {
        let breaks = self.escaped_class('v').expect("PCRE has this class");
        let tree = &mut self.parsed.tree;
        let pair = ["\r", "\n"].map(|text| tree.class(Set::of(text)));
        let choices = [tree.sequence(pair), tree.class(breaks)];
        let choice = tree.choice(choices);
        self.group.push(tree.atomic(choice).expect("it repeats nothing"), Last::Atom);
        Ok(())
    }

    /// Passes if the digits after a backslash, of which one is read, are an octal code.
    fn check_not_a_reference(&mut self) -> Result<(), Error> {
        let from_digit = &self.text[self.left.start - 1..self.left.end];
        let digits = &from_digit[..from_digit.bytes().take_while(u8::is_ascii_digit).count()];
        let number = digits.parse().unwrap_or(u32::MAX);
        let is_octal = |digits: &str| !digits.contains(['8', '9']);
        let is_code = match self.dialect {
            Python => digits.get(..3).is_some_and(is_octal),
            Pcre => number >= 10 && number > self.captures && is_octal(&digits[..1]),
            JavaScript if !self.flags.unicode => {
                self.possible_references.push((Some(number), self.piece..self.left.start));
                self.hint("is a character here, since no group has its number", None);
                true
            }
            JavaScript | Java | Posix => false,
        };
        if is_code { Ok(()) } else { Err(self.fault(BACK_REFERENCES)) }
    }

    /// The escapes that stand in square brackets too.
    pub(super) fn escaped_item(&mut self, c: char, in_brackets: bool) -> Result<Item, Error> {
        if let Some(set) = self.escaped_class(c) {
            return Ok(Item::Class(set));
        }
        let has_properties = matches!(self.dialect, Java | Pcre) || self.is_strict_javascript();
        if has_properties && c.eq_ignore_ascii_case(&'p') {
            return self.property(c == 'P').map(Item::Class);
        }
        let after_letter = self.left.start;
        if let Some(code) = self.escaped_code(c, in_brackets)? {
            return Ok(Item::Character(code));
        }
        let stands_for_itself = match self.dialect {
            _ if self.is_strict_javascript() => {
                r"^$\.*+?()[]{}|/".contains(c) || c == '-' && in_brackets
            }
            JavaScript => true,
            Pcre if in_brackets && "89".contains(c) => true,
            _ => !c.is_ascii_alphanumeric(),
        };
        if !stands_for_itself {
            return Err(self.fault(match (c, self.dialect) {
                ('d', Posix) => r"POSIX has no \d; write [0-9]",
                _ => "this escape does not exist in this syntax",
            }));
        }
        self.left.start = after_letter;
        if c == 'c' {
            // Without a letter after it, \c is a backslash and a c.
            self.left.start -= 1;
            self.hint("is a backslash here", None);
            return Ok(Item::Character('\\'.into()));
        }
        if "pPu".contains(c) {
            self.hint("is a plain letter here, without the u flag of /…/u", None);
        } else if c.is_ascii_alphabetic() {
            self.hint("is a plain letter here", Some(Syntax::Pcre));
        }
        Ok(Item::Character(c.into()))
    }

    pub(super) fn is_strict_javascript(&self) -> bool {
        self.dialect == JavaScript && self.flags.unicode
    }

    /// The character that an escape gives by a name or a number, if it is well formed.
    fn escaped_code(&mut self, c: char, in_brackets: bool) -> Result<Option<u32>, Error> {
        let is_strict = self.is_strict_javascript();
        let code = match (c, self.dialect) {
            (_, Posix) => None,
            ('a', Python | Java | Pcre) => Some(0x07),
            ('b', Python | JavaScript | Pcre) => Some(0x08),
            ('t', _) => Some(0x09),
            ('n', _) => Some(0x0A),
            ('v', _) => Some(0x0B),
            ('f', _) => Some(0x0C),
            ('r', _) => Some(0x0D),
            ('e', Java | Pcre) => Some(0x1B),
            ('c', JavaScript | Java | Pcre) => self.control(in_brackets),
            ('0', Java) => self.digits(8, 1, 3, GREATEST_OCTAL),
            ('0', _) if is_strict => self.digits(10, 1, 1, 9).is_none().then_some(0),
            ('0'..='7', Python | JavaScript | Pcre) if !is_strict => {
                self.left.start -= 1;
                let greatest = if self.dialect == JavaScript { GREATEST_OCTAL } else { 0o777 };
                let code = self.digits(8, 1, 3, greatest);
                code.filter(|&code| self.dialect == Pcre || code <= GREATEST_OCTAL)
            }
            ('o', Pcre) if self.eat("{") => self.braced(8),
            ('x', Java | Pcre) if self.eat("{") => self.braced(16),
            ('x', Pcre) => self.digits(16, 0, 2, LAST_CODE),
            ('x', _) => self.digits(16, 2, 2, LAST_CODE),
            ('u', _) if is_strict => self.code_point(),
            ('u', Python) => self.digits(16, 4, 4, LAST_CODE),
            ('u', JavaScript | Java) => self.utf16(),
            ('U', Python) => self.digits(16, 8, 8, LAST_CODE),
            ('N', Pcre) if self.eat("{U+") => self.braced(16),
            ('N', Python | Java) => return Err(self.unsupported("characters given by name")),
            _ => None,
        };
        Ok(code)
    }

    /// A number of `fewest` to `most` digits. It ends before a digit that would take it past `greatest`.
    fn digits(&mut self, radix: u32, fewest: usize, most: usize, greatest: u32) -> Option<u32> {
        let mut value = 0;
        let mut count = 0;
        while count < most
            && let Some(digit) = self.peek().and_then(|c| c.to_digit(radix))
            && value * radix + digit <= greatest
        {
            value = value * radix + digit;
            count += 1;
            self.next();
        }
        (count >= fewest).then_some(value)
    }

    fn braced(&mut self, radix: u32) -> Option<u32> {
        self.digits(radix, 1, usize::MAX, LAST_CODE).filter(|_| self.eat("}"))
    }

    /// What follows JavaScript's `\u` where braces are allowed.
    pub(super) fn code_point(&mut self) -> Option<u32> {
        if self.eat("{") { self.braced(16) } else { self.utf16() }
    }

    /// Four hexadecimal digits, joined with the next escape if the two are a surrogate pair.
    fn utf16(&mut self) -> Option<u32> {
        let first = self.digits(16, 4, 4, LAST_CODE)?;
        let after_first = self.left.start;
        if self.eat(r"\u")
            && let Some(second) = self.digits(16, 4, 4, LAST_CODE)
            && let Some(Ok(c)) = char::decode_utf16([first as u16, second as u16]).next()
            && c.len_utf16() == 2
        {
            return Some(c.into());
        }
        self.left.start = after_first;
        Some(first)
    }

    /// The control character of `\cX`.
    fn control(&mut self, in_brackets: bool) -> Option<u32> {
        const CONTROL_BIT: u32 = 0x40;
        const LETTER_BITS: u32 = 0x1F;
        let c = self.next()?;
        if matches!(self.dialect, Java | Pcre) && !matches!(c, '?'..='_' | 'a'..='z') {
            self.hint("is one character here, and not XML Schema's class of name characters", None);
        }
        let is_legacy = in_brackets && !self.flags.unicode && (c.is_ascii_digit() || c == '_');
        match self.dialect {
            Java => Some(u32::from(c) ^ CONTROL_BIT),
            Pcre => matches!(c, ' '..='~').then(|| u32::from(c.to_ascii_uppercase()) ^ CONTROL_BIT),
            _ => (c.is_ascii_alphabetic() || is_legacy).then(|| u32::from(c) & LETTER_BITS),
        }
    }
}
