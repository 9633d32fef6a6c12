//! Letters and classes as each syntax writes them, with no needless escape.

use std::cell::OnceCell;

use crate::regex::read::set::{FIRST_ASTRAL, Set};
use crate::{Error, Pattern, Syntax};

/// Classes with a short name. One is used only where it is exactly right in the syntax.
const NAMED: [&str; 6] = [r"\W", r"\D", r"\S", r"\w", r"\d", r"\s"];
const PROPERTIES: [&str; 10] = ["L", "Lu", "Ll", "M", "N", "Nd", "P", "S", "Z", "C"];
/// A class of fewer ranges is not worth the time that the properties take to load.
const RANGES_FOR_PROPERTIES: usize = 8;

impl Syntax {
    /// Escapes a character, so that it matches itself both inside and outside a class. POSIX has no escapes inside
    /// a class, so its result is valid only outside one.
    pub fn escape(self, c: char) -> String {
        match self {
            Self::JsonSchema => Self::JavaScript.escape(c),
            Self::Rust if regex_syntax::is_meta_character(c) => format!("\\{c}"),
            Self::Rust if !is_visible(c) => format!("\\x{{{:X}}}", u32::from(c)),
            Self::Python | Self::JavaScript | Self::Java | Self::Pcre if "]-&~:=".contains(c) => {
                self.code(c)
            }
            _ => self.letter(c),
        }
    }

    /// A character outside a class.
    pub(super) fn letter(self, c: char) -> String {
        self.escaped_if_among(
            c,
            match self {
                Self::Textbook => r"+|∪·∘*∗()εϵλΛ∅ØΣΦφϕ²³⁴⁵⁶⁷⁸⁹.?[]{}^$⁺\ ",
                Self::JavaScript => r"\.+*?()|[]{}^$/",
                _ => r"\.+*?()|[{^$",
            },
        )
    }

    fn escaped_if_among(self, c: char, special: &str) -> String {
        match c {
            _ if special.contains(c) => format!("\\{c}"),
            _ if is_visible(c) || self == Self::Posix => c.to_string(),
            _ => self.code(c),
        }
    }

    /// A character by its number.
    fn code(self, c: char) -> String {
        let code = u32::from(c);
        match (code, self) {
            (_, Self::Textbook) => format!("\\x{{{code:X}}}"),
            _ if "\t\n\r".contains(c) => c.escape_default().to_string(),
            (..=0xFF, _) => format!("\\x{code:02X}"),
            (..FIRST_ASTRAL, Self::Python | Self::JavaScript | Self::Java) => {
                format!("\\u{code:04X}")
            }
            (_, Self::Python) => format!("\\U{code:08X}"),
            (_, Self::JavaScript) => format!("\\u{{{code:X}}}"),
            _ => format!("\\x{{{code:X}}}"),
        }
    }

    /// The greatest count of a repetition that the engine takes: glibc's, PCRE2's and Java's.
    pub(super) fn check_count(self, count: u32) -> Result<(), Error> {
        let greatest = match self {
            Self::Posix => i16::MAX as u32,
            Self::Pcre => u16::MAX.into(),
            _ => i32::MAX as u32,
        };
        let reason = || {
            format!(
                "the regex needs a repetition count of {count}, but this syntax allows at most {greatest}"
            )
        };
        if count <= greatest { Ok(()) } else { Err(Error::invalid(reason())) }
    }
}

fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || c == ' ' || c.escape_debug().len() == 1
}

/// Names with their characters.
type Named = Vec<(String, Set)>;

/// Writes sets of characters in a syntax that has classes.
pub(super) struct Classes {
    syntax: Syntax,
    named: OnceCell<Named>,
    properties: OnceCell<Named>,
}

impl Classes {
    pub(super) fn new(syntax: Syntax) -> Self {
        Self { syntax, named: OnceCell::new(), properties: OnceCell::new() }
    }

    /// The shortest form that is found. It is right over all of Unicode.
    pub(super) fn write(&self, set: &Set) -> String {
        let set = set.without(&Set::surrogates());
        let others = set.complement().without(&Set::surrogates());
        // Only a set of most characters is shorter by what it lacks.
        let is_wide = set.contains(char::MAX.into());
        if is_wide && self.meaning(".").is_some_and(|(_, dot)| dot == set) {
            return ".".to_owned();
        }
        if others.is_empty() {
            return r"[\s\S]".to_owned();
        }
        let negated = is_wide.then(|| self.brackets(&others, true));
        // POSIX lists each character beyond ASCII, which for a wide set would be endless.
        let plain = (!is_wide || self.syntax != Syntax::Posix).then(|| self.brackets(&set, false));
        plain.into_iter().chain(negated).min_by_key(String::len).expect("one form is written")
    }

    fn meaning(&self, name: &str) -> Option<(String, Set)> {
        let pattern = Pattern::new(name, self.syntax).ok()?;
        Some((name.to_owned(), pattern.as_class()?.without(&Set::surrogates())))
    }

    fn names_for(&self, set: &Set) -> impl Iterator<Item = &(String, Set)> {
        let named = || NAMED.iter().filter_map(|name| self.meaning(name)).collect();
        let property = |name: &&str| self.meaning(&format!(r"\p{{{name}}}"));
        let properties = || PROPERTIES.iter().filter_map(property).collect();
        // In POSIX their meaning depends on the locale.
        let named = (self.syntax != Syntax::Posix).then(|| self.named.get_or_init(named));
        let is_complex = set.ranges().len() >= RANGES_FOR_PROPERTIES;
        let properties = is_complex.then(|| self.properties.get_or_init(properties));
        named.into_iter().chain(properties).flatten()
    }

    fn brackets(&self, set: &Set, negated: bool) -> String {
        let mut names = Vec::new();
        let mut rest = set.clone();
        for (name, named) in self.names_for(set).filter(|(_, named)| named.is_within(set)) {
            let fewer = rest.without(named);
            if name.len() + self.ranges(&fewer, false).len() < self.ranges(&rest, false).len() {
                names.push(name.as_str());
                rest = fewer;
            }
        }
        let is_first = names.is_empty() && !negated;
        match (&names[..], negated) {
            ([only], false) if rest.is_empty() => (*only).to_owned(),
            _ => format!(
                "[{}{}{}]",
                "^".repeat(negated.into()),
                names.concat(),
                self.ranges(&rest, is_first)
            ),
        }
    }

    /// The inside of brackets. Where it `is_first` there, a `^` at its start would negate.
    fn ranges(&self, set: &Set, is_first: bool) -> String {
        let syntax = self.syntax;
        // A dash is a letter when it is last, and in POSIX a ] only when it is first.
        let placed = if syntax == Syntax::Posix { "]^-" } else { "-" };
        let ends_a_range =
            |&c: &char| set.characters().any(|(first, last)| c == first || c == last);
        let apart: String = placed
            .chars()
            .filter(|&c| syntax == Syntax::Posix && set.contains(c.into()) || ends_a_range(&c))
            .collect();

        let member =
            |c| syntax.escaped_if_among(c, if syntax == Syntax::Posix { "" } else { r"\[]" });
        let mut text = String::new();
        for (first, last) in self.spans(&set.without(&Set::of(&apart))) {
            match u32::from(last) - u32::from(first) {
                0 => text += &member(first),
                1 => text += &(member(first) + &member(last)),
                _ => text += &format!("{}-{}", member(first), member(last)),
            }
        }
        let (before, after) = apart.split_at(usize::from(apart.starts_with(']')));
        let text = format!("{before}{text}{after}");
        match text.strip_prefix('^').filter(|_| is_first) {
            Some(others) if syntax == Syntax::Posix => format!("{others}^"),
            Some(_) => format!("\\{text}"),
            None => text,
        }
    }

    /// The ranges to write.
    fn spans(&self, set: &Set) -> Vec<(char, char)> {
        if self.syntax == Syntax::Posix {
            // glibc refuses a range beyond ASCII in the locale C.UTF-8.
            let beyond =
                set.without(&Set::ascii()).characters().flat_map(|(first, last)| first..=last);
            return set
                .intersection(&Set::ascii())
                .characters()
                .chain(beyond.map(|c| (c, c)))
                .collect();
        }
        let mut spans: Vec<_> = set.characters().collect();
        // One range may cross the surrogates, unless the engine would then match half a character.
        spans.dedup_by(|next, kept| {
            let joins =
                (kept.1, next.0) == ('\u{D7FF}', '\u{E000}') && self.syntax != Syntax::JavaScript;
            kept.1 = if joins { next.1 } else { kept.1 };
            joins
        });
        spans
    }
}
