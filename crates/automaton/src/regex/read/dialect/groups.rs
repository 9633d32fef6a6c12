//! Round brackets, and what may follow their `(?`.

use super::Dialect::*;
use super::Parser;
use super::flags::Flags;
use crate::regex::read::tree::{Id, Look, Tree};
use crate::regex::read::{BACK_REFERENCES, Parsed};
use crate::{Error, Resource};

/// The levels of nesting charged for a bracket: its alternatives, and their factors.
const GROUP_LEVELS: usize = 2;

#[derive(Clone, Copy, Default)]
enum Kind {
    #[default]
    Plain,
    Atomic,
    Look {
        behind: bool,
        negated: bool,
    },
}

/// What a repetition that came next would apply to.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Last {
    #[default]
    Nothing,
    Atom,
    Anchor,
    Repetition,
    /// A character that JavaScript sees as two.
    TwoUnits,
}

/// The inside of one pair of brackets, so far.
#[derive(Default)]
pub(super) struct Group {
    kind: Kind,
    opened_at: usize,
    outer_flags: Flags,
    alternatives: Vec<Id>,
    pub(super) factors: Vec<Id>,
    pub(super) last: Last,
}

impl Group {
    pub(super) fn push(&mut self, factor: Id, kind: Last) {
        self.factors.push(factor);
        self.last = kind;
    }

    pub(super) fn end_alternative(&mut self, tree: &mut Tree) {
        self.alternatives.push(tree.sequence(std::mem::take(&mut self.factors)));
        self.last = Last::Nothing;
    }

    fn end(mut self, tree: &mut Tree) -> Id {
        self.end_alternative(tree);
        tree.choice(self.alternatives)
    }
}

impl Parser<'_> {
    pub(super) fn open_group(&mut self) -> Result<(), Error> {
        let outer_flags = self.flags;
        let Some(kind) = self.opener()? else { return Ok(()) };
        let inner = Group { kind, opened_at: self.piece, outer_flags, ..Group::default() };
        self.enclosing.push(std::mem::replace(&mut self.group, inner));
        self.limits.check(Resource::Nesting, GROUP_LEVELS * self.enclosing.len())
    }

    /// Reads what follows a `(`. It is `None` for a comment or bare flags, which open no group.
    fn opener(&mut self) -> Result<Option<Kind>, Error> {
        let dialect = self.dialect;
        if dialect == Pcre && self.eat("*") {
            return Err(self.unsupported("verbs and options in (*…)"));
        }
        if dialect == Posix || !self.eat("?") {
            self.captures += u32::from(!self.flags.no_captures);
            return Ok(Some(Kind::Plain));
        }
        if let Some(opener) = ["=", "!", "<=", "<!"].into_iter().find(|opener| self.eat(opener)) {
            let kind = Kind::Look { behind: opener.contains('<'), negated: opener.contains('!') };
            return Ok(Some(kind));
        }
        let is_perlish = matches!(dialect, Python | Pcre);
        let recurses = |rest: &str| {
            let rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
            rest.starts_with(|c: char| c.is_ascii_digit() || "R&".contains(c))
                || rest.starts_with("P>")
        };
        let kind = match dialect {
            _ if self.eat(":") => Kind::Plain,
            Pcre if self.eat("|") => Kind::Plain,
            Python | Java | Pcre if self.eat(">") => Kind::Atomic,
            _ if is_perlish && self.eat("P<") => self.named_capture('>')?,
            JavaScript | Java | Pcre if self.eat("<") => self.named_capture('>')?,
            Pcre if self.eat("'") => self.named_capture('\'')?,
            _ if is_perlish && self.eat("#") => return self.take_until(')').map(|_| None),
            _ if is_perlish && self.eat("P=") => return Err(self.fault(BACK_REFERENCES)),
            _ if is_perlish && self.eat("(") => return Err(self.unsupported("conditional groups")),
            Pcre if recurses(self.rest()) => return Err(self.unsupported("recursive patterns")),
            _ => return self.flag_group(),
        };
        Ok(Some(kind))
    }

    fn named_capture(&mut self, close: char) -> Result<Kind, Error> {
        let start = self.left.start;
        let is_empty = self.take_until(close)?.is_empty();
        let after_name = std::mem::replace(&mut self.left.start, start);
        let in_names = self.unicode_class(r"[\p{ID_Continue}\p{Alphabetic}\pN$\p{Join_Control}]");
        let mut is_name = !is_empty;
        while is_name && self.left.start + 1 < after_name {
            let is_escape = self.dialect == JavaScript && self.eat(r"\u");
            let code = if is_escape { self.code_point() } else { self.next().map(u32::from) };
            is_name = code.is_some_and(|code| in_names.contains(code));
        }
        self.left.start = after_name;
        if !is_name {
            return Err(self.fault("a group's name has only letters and digits"));
        }
        self.captures += 1;
        self.has_named_captures = true;
        Ok(Kind::Plain)
    }

    /// `(?i:` opens a group, and `(?i)` holds to the end of the group that it is in.
    fn flag_group(&mut self) -> Result<Option<Kind>, Error> {
        self.read_flags()?;
        let group = &self.group;
        let is_first =
            self.enclosing.is_empty() && group.alternatives.is_empty() && group.factors.is_empty();
        match (self.next(), self.dialect) {
            (Some(':'), _) => Ok(Some(Kind::Plain)),
            (Some(')'), JavaScript) => Err(self.fault("flags go after the pattern, as in /ab/i")),
            (Some(')'), Python) if !is_first => {
                Err(self.fault("flags for the whole pattern go at its start; or write (?i:…)"))
            }
            (Some(')'), _) => {
                self.group.last = Last::Nothing;
                Ok(None)
            }
            _ => Err(self.fault("this is not a known kind of group")),
        }
    }

    pub(super) fn close_group(&mut self) -> Result<(), Error> {
        let outer = self.enclosing.pop().ok_or_else(|| self.fault(unpaired("opened")))?;
        let inner = std::mem::replace(&mut self.group, outer);
        self.flags = inner.outer_flags;
        self.piece = inner.opened_at;
        let kind = inner.kind;
        let body = inner.end(&mut self.parsed.tree);
        let factor = match kind {
            Kind::Plain => body,
            Kind::Atomic => self.parsed.tree.atomic(body).map_err(|reason| {
                self.fault(format!("this atomic group is not supported: {reason}"))
            })?,
            Kind::Look { behind, negated } => self.parsed.tree.look(Look { body, behind, negated }),
        };
        let is_anchor = matches!(kind, Kind::Look { .. }) && self.is_strict_javascript();
        self.group.push(factor, if is_anchor { Last::Anchor } else { Last::Atom });
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<Parsed, Error> {
        if !self.enclosing.is_empty() {
            let at = self.group.opened_at;
            return Err(Error::in_pattern(self.text, at..at + 1, unpaired("closed")));
        }
        for (number, place) in self.possible_references {
            if number.map_or(self.has_named_captures, |number| number <= self.captures) {
                return Err(Error::in_pattern(self.text, place, BACK_REFERENCES));
            }
        }
        self.parsed.root = self.group.end(&mut self.parsed.tree);
        Ok(self.parsed)
    }
}

pub(super) fn unpaired(lack: &str) -> String {
    format!("this bracket is not {lack}; for the character itself, put a backslash before it")
}
