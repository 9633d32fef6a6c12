//! `*`, `+`, `?` and counts in braces.

use super::Dialect::*;
use super::Parser;
use super::groups::Last;
use crate::regex::read::COUNT_TOO_LARGE;
use crate::regex::read::tree::Repeat;
use crate::{Error, Syntax};

impl Parser<'_> {
    /// Reads what follows a `{`: a count, or else nothing, which makes the brace a letter.
    pub(super) fn brace(&mut self) -> Result<(), Error> {
        let after_brace = self.left.start;
        let inside = self.take_while(|c| c.is_ascii_digit() || c == ',' || c == ' ');
        let is_closed = self.eat("}");
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        let is_near_count = is_closed && !inside.is_empty() && !most.contains(',');
        let may_omit_least = matches!(self.dialect, Python | Posix);
        if is_near_count && !inside.contains(' ') && (may_omit_least || !least.is_empty()) {
            let number = |digits: &str| match digits {
                "" => Ok(None),
                _ => digits.parse().map(Some).map_err(|_| self.fault(COUNT_TOO_LARGE)),
            };
            return self.counted(number(least)?.unwrap_or(0), number(most)?);
        }
        if self.dialect == Java || self.is_strict_javascript() {
            return Err(self.fault("a count is {n}, {n,} or {m,n}; for a brace itself, write \\{"));
        }
        if is_near_count {
            let other = if inside.contains(' ') { Syntax::Rust } else { Syntax::Python };
            self.hint("is text here, not a count", Some(other));
        }
        self.left.start = after_brace;
        self.push_literal('{'.into())
    }

    fn counted(&mut self, min: u32, max: Option<u32>) -> Result<(), Error> {
        if max.is_some_and(|max| max < min) {
            return Err(self.fault("the count runs backwards; put the smaller number first"));
        }
        if self.dialect == Java && self.group.last != Last::Atom {
            self.hint("repeats nothing here: Java skips a count that follows no atom", None);
            self.group.push(self.parsed.tree.empty(), Last::Atom);
        }
        self.repeat(min, max)
    }

    /// Repeats the last factor, and reads the mark of a lazy or a possessive repetition.
    pub(super) fn repeat(&mut self, min: u32, max: Option<u32>) -> Result<(), Error> {
        match (self.group.last, self.dialect) {
            (Last::Atom, _) | (Last::Repetition, Posix) => {}
            (Last::TwoUnits, _) => return Err(self.half_a_character()),
            (Last::Repetition, _) => {
                return Err(self
                    .fault("this repeats a repetition; put the inner repetition in parentheses"));
            }
            (Last::Nothing | Last::Anchor, _) => {
                return Err(self.fault(
                    "there is nothing to repeat; for the character itself, put a backslash before it",
                ));
            }
        }
        let body = self.group.factors.pop().expect("there is a last factor");
        let facts = self.parsed.tree.facts(body);
        let is_sometimes_empty = facts.shortest == 0 && facts.longest > 0 && !facts.is_optional;
        if self.dialect == Java && min > 1 && is_sometimes_empty {
            // Java leaves a loop after an empty copy, even before the least count.
            return Err(
                self.unsupported("repetition counts of 2 or more on a group that matches the empty string only at some positions")
            );
        }
        if matches!(self.dialect, Java | Pcre) {
            self.skip_unread(false);
        }
        let has_marks = self.dialect != Posix && !self.is_quoting;
        let is_marked_lazy = has_marks && self.eat("?");
        let is_possessive =
            has_marks && !is_marked_lazy && self.dialect != JavaScript && self.eat("+");
        let lazy = is_marked_lazy != self.flags.lazy && !is_possessive;
        let repeat = Repeat { body, min, max, lazy };

        let tree = &mut self.parsed.tree;
        let factor = match self.dialect {
            _ if !is_possessive => Ok(tree.repeat(repeat)),
            Python | Java => tree.possessive_by_copy(repeat),
            _ => {
                let whole = tree.repeat(repeat);
                tree.atomic(whole)
            }
        };
        let factor = factor.map_err(|reason| {
            self.fault(format!("this possessive repetition is not supported: {reason}"))
        })?;
        self.group.push(factor, Last::Repetition);
        Ok(())
    }
}
