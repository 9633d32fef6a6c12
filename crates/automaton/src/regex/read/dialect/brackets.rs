//! Classes in square brackets.

use super::Dialect::*;
use super::Parser;
use super::escapes::Item;
use super::groups::unpaired;
use crate::regex::read::set::{FIRST_ASTRAL, Gathered, Set};
use crate::{Error, Resource, Syntax};

/// The levels of nesting charged for a class in a class, which Java has.
const CLASS_LEVELS: usize = 2;

/// One pair of square brackets, so far.
struct Brackets {
    opened_at: usize,
    negated: bool,
    /// What the operands before the last `&&` have in common.
    earlier: Option<Set>,
    /// The items of this operand, if it has any.
    items: Option<Gathered>,
}

impl Brackets {
    fn add(&mut self, set: &Set) {
        self.items.get_or_insert_default().add(set);
    }

    /// What all operands so far have in common. An empty operand has no agreed meaning.
    fn end_operand(&mut self) -> Option<Set> {
        let operand = self.items.take()?.to_set();
        Some(self.earlier.take().map_or(operand.clone(), |earlier| earlier.intersection(&operand)))
    }
}

impl Parser<'_> {
    /// Reads what follows a `[`.
    pub(super) fn brackets(&mut self) -> Result<Set, Error> {
        const LONE_OPERATOR: &str = "&& needs a class on each side, and no other & after it";
        let is_bare_name = match (self.dialect, posix_name(self.rest(), false)) {
            (Pcre, Some(_)) => true,
            (Posix, Some((mark, name))) => mark == ':' && !name.is_empty(),
            _ => false,
        };
        if is_bare_name {
            self.take_until(']')?;
            return Err(self.fault("a named class goes inside brackets, as in [[:alpha:]]"));
        }
        let mut open = self.open_brackets();
        let mut enclosing = Vec::new();
        loop {
            self.skip_unread(true);
            self.piece = self.left.start;
            // Only JavaScript has an empty class; elsewhere a first ] is a letter.
            let can_close =
                open.items.is_some() || open.earlier.is_some() || self.dialect == JavaScript;
            let has_operators = self.dialect == Java && !self.is_quoting;
            if open.items.is_some() && !self.is_quoting {
                self.hint_on_subtraction();
            }
            if can_close && !self.is_quoting && self.eat("]") {
                if self.dialect == JavaScript {
                    open.add(&Set::default());
                }
                let set = open.end_operand().ok_or_else(|| self.fault(LONE_OPERATOR))?;
                let set = set.complement_if(open.negated);
                self.piece = open.opened_at;
                let Some(outer) = enclosing.pop() else { return Ok(set) };
                open = outer;
                open.add(&set);
            } else if has_operators && self.eat("[") {
                enclosing.push(std::mem::replace(&mut open, self.open_brackets()));
                self.limits.check(Resource::Nesting, CLASS_LEVELS * enclosing.len())?;
            } else if has_operators && self.eat("&&") {
                open.earlier = Some(open.end_operand().ok_or_else(|| self.fault(LONE_OPERATOR))?);
            } else if has_operators && open.earlier.is_some() && self.eat("&") {
                return Err(self.fault(LONE_OPERATOR));
            } else if let Some(set) = self.item_or_range()? {
                open.add(&set);
            } else {
                let at = open.opened_at;
                return Err(Error::in_pattern(self.text, at..at + 1, unpaired("closed")));
            }
        }
    }

    /// .NET and XML Schema subtract a class with `-[…]`, and Rust with `--[…]`.
    fn hint_on_subtraction(&mut self) {
        let inner = ["-[", "--["].iter().find_map(|opener| self.rest().strip_prefix(opener));
        let after =
            inner.filter(|inner| !inner.starts_with(':')).and_then(|inner| inner.split_once(']'));
        if after.is_some_and(|(_, after)| after.starts_with(']')) {
            let hint = "a dash does not subtract a class here; write the characters that remain, or a look-ahead as in (?![ae])[a-e]";
            self.parsed.hint(hint.to_owned(), None);
        }
    }

    fn open_brackets(&mut self) -> Brackets {
        let opened_at = self.left.start - 1;
        if let Some((':', name)) = posix_name(self.rest(), false) {
            self.parsed.hint_on_bare_name(name);
        }
        if self.dialect == Pcre {
            self.skip_unread(true);
        }
        let negated = !self.is_quoting && self.eat("^");
        if negated {
            self.parsed.names.printable_ascii();
        }
        Brackets { opened_at, negated, earlier: None, items: None }
    }

    /// `None` at the end of the pattern.
    fn item_or_range(&mut self) -> Result<Option<Set>, Error> {
        let Some(first) = self.item()? else { return Ok(None) };
        // In Java a dash after a class is a letter, which may start a range of its own.
        let is_java_class = self.dialect == Java && matches!(first, Item::Class(_));
        if is_java_class || !self.eat_range_dash() {
            return Ok(Some(self.set_of(first)));
        }
        let Some(last) = self.item()? else { return Ok(None) };
        match (first, last) {
            (Item::Character(first), Item::Character(last)) if first <= last => {
                if self.dialect == Posix && self.eat_range_dash() {
                    return Err(self.fault("one range cannot start where another ends"));
                }
                Ok(Some(self.named(&Set::range(first, last), true)))
            }
            (Item::Character(_), Item::Character(_)) => Err(self
                .fault("the range runs backwards; for a dash itself, put it last in the brackets")),
            (first, last) if self.counts_units() => {
                let ends = self.set_of(first).union(&self.set_of(last));
                Ok(Some(ends.union(&self.literal('-'.into()))))
            }
            _ => Err(self.fault(
                "a class cannot end a range; for a dash itself, put it last in the brackets",
            )),
        }
    }

    fn set_of(&mut self, item: Item) -> Set {
        match item {
            Item::Character(code) => self.literal(code),
            Item::Class(set) => set,
        }
    }

    /// Passes a dash if it makes a range.
    fn eat_range_dash(&mut self) -> bool {
        self.skip_unread(true);
        let dash = self.left.start;
        if self.is_quoting || !self.eat("-") {
            return false;
        }
        // Java looks at the very next character, even if it is a space that it will skip.
        if self.dialect == Pcre {
            self.skip_unread(true);
        }
        let ends = |c: char| c == ']' || c == '[' && self.dialect == Java;
        if !self.is_quoting && self.peek().is_none_or(ends) {
            self.left.start = dash;
            return false;
        }
        self.skip_unread(true);
        true
    }

    fn item(&mut self) -> Result<Option<Item>, Error> {
        let Some(c) = self.next() else { return Ok(None) };
        let item = match (c, self.dialect) {
            _ if self.is_quoting => Item::Character(c.into()),
            ('[', Pcre | Posix)
                if let Some((mark, name)) = posix_name(self.rest(), self.dialect == Posix) =>
            {
                self.left.start += "::]".len() + name.len();
                self.posix_item(mark, name)?
            }
            ('[', _) if matches!(posix_name(self.rest(), false), Some((':', _))) => {
                self.hint("is a letter here, and starts no named class", Some(Syntax::Pcre));
                Item::Character(c.into())
            }
            ('\\', Posix) => {
                self.hint("is a letter in brackets here, not an escape", Some(Syntax::Pcre));
                Item::Character(c.into())
            }
            ('\\', _) => match self.after_backslash()? {
                // Java keeps the old meaning of \v where it is an end of a range.
                'v' if self.dialect == Java && self.peek() == Some('-') => Item::Character(0x0B),
                c => self.escaped_item(c, true)?,
            },
            _ => Item::Character(c.into()),
        };
        match item {
            Item::Character(FIRST_ASTRAL..) if self.counts_units() => Err(self.half_a_character()),
            item => Ok(Some(item)),
        }
    }

    fn posix_item(&mut self, mark: char, name: &str) -> Result<Item, Error> {
        if mark != ':' {
            // In the C locale a collating element, or a class of equivalents, is one character.
            let only = name.parse::<char>().ok().filter(|_| self.dialect == Posix);
            let item = only.map(|c| Item::Character(c.into()));
            return item.ok_or_else(|| self.unsupported("collating elements"));
        }
        let bare = name.strip_prefix('^').filter(|_| self.dialect == Pcre);
        let set = self.posix_class(bare.unwrap_or(name));
        let set = set.ok_or_else(|| self.fault("no class has this name"))?;
        match bare {
            Some(_) => self.parsed.names.printable_ascii(),
            None if self.flags.unicode => {
                self.parsed.names.all.add(&set.intersection(&Set::ascii()))
            }
            None => self.parsed.names.all.add(&set),
        }
        Ok(Item::Class(set.complement_if(bare.is_some())))
    }
}

/// The mark and the name, if a text starts with `:name:]`, `.name.]` or `=name=]`. Only POSIX, and only inside
/// brackets, lets the name be a `]`.
fn posix_name(text: &str, may_be_bracket: bool) -> Option<(char, &str)> {
    /// No name is nearly as long. The bound keeps a run of `[:` from taking quadratic time.
    const LONGEST: usize = 64;
    let mark = text.chars().next().filter(|&c| ":.=".contains(c))?;
    let after_mark = &text[1..];
    let mut later = after_mark.char_indices().skip(may_be_bracket.into()).take(LONGEST);
    let (close, _) = later.find(|&(_, c)| c == ']')?;
    Some((mark, after_mark[..close].strip_suffix(mark)?))
}
