//! What each engine means by a character, by a range, and by `\d`, `\w`, `\s`, `\h` and `\v`.

use super::Dialect::*;
use super::Parser;
use crate::regex::read::case::Folding;
use crate::regex::read::set::Set;

const ASCII_SPACES: &str = " \t\n\x0B\x0C\r";
pub(super) const PCRE_SPACES: &str = r"[\pZ\t-\r\x85\u{180E}]";
pub(super) const JAVA_UNICODE_WORD: &str = r"[\p{Alphabetic}\pM\p{Nd}\p{Pc}\p{Join_Control}]";

impl Parser<'_> {
    /// A class in Rust's syntax, as the engine sees it.
    pub(super) fn unicode_class(&mut self, class: &str) -> Set {
        self.look_up(class).expect("the class is well formed")
    }

    /// The characters of a class in Rust's syntax, or `None` if it is not a valid class.
    pub(super) fn look_up(&mut self, class: &str) -> Option<Set> {
        if !self.properties.contains_key(class) {
            self.properties.insert(class.to_owned(), self.dialect.class(class));
        }
        self.properties[class].clone()
    }

    fn has_unicode_classes(&self) -> bool {
        match self.dialect {
            Python => !self.flags.ascii,
            Java | Pcre => self.flags.unicode,
            JavaScript | Posix => false,
        }
    }

    pub(super) fn word_characters(&mut self) -> Set {
        match self.dialect {
            Python | Pcre if self.has_unicode_classes() => match self.classes {
                Some(classes) => classes.word.clone(),
                None => self.unicode_class(r"[\pL\pN_]"),
            },
            Java if self.has_unicode_classes() => self.unicode_class(JAVA_UNICODE_WORD),
            // With the flags i and u, the long s and the Kelvin sign join in.
            JavaScript => self.with_other_cases(&Set::known("[[:word:]]"), false),
            _ => Set::known("[[:word:]]"),
        }
    }

    /// The class of a small letter after a backslash, if it has one here.
    fn perl_class(&mut self, letter: char) -> Option<Set> {
        let is_unicode = self.has_unicode_classes();
        Some(match (letter, self.dialect) {
            ('d', Posix) => return None,
            ('d', _) if is_unicode => match self.classes {
                Some(classes) => classes.digit.clone(),
                None => self.unicode_class(r"\p{Nd}"),
            },
            ('d', _) => Set::range('0'.into(), '9'.into()),
            ('w', _) => self.word_characters(),
            ('s', Python) if is_unicode => self.unicode_class(r"[\s\x1C-\x1F]"),
            ('s', Java) if is_unicode => self.unicode_class(r"\s"),
            ('s', Pcre) if is_unicode => self.unicode_class(PCRE_SPACES),
            ('s', JavaScript) => self.unicode_class(r"[\s\u{FEFF}--\x85]"),
            ('s', _) => Set::of(ASCII_SPACES),
            ('h', Java | Pcre) => self.unicode_class(r"[\p{Zs}\t\u{180E}]"),
            ('v', Java | Pcre) => Set::of("\n\x0B\x0C\r\u{85}\u{2028}\u{2029}"),
            _ => return None,
        })
    }

    /// The class of a letter after a backslash, where a capital gives the complement.
    pub(super) fn escaped_class(&mut self, letter: char) -> Option<Set> {
        let set = self.perl_class(letter.to_ascii_lowercase())?;
        match letter {
            'v' => self.parsed.names.all.add(&set),
            _ => self.parsed.names.printable_ascii(),
        }
        Some(set.complement_if(letter.is_ascii_uppercase()))
    }

    /// What a character matches. It is named too.
    pub(super) fn literal(&mut self, code: u32) -> Set {
        self.parsed.names.literals.extend(char::from_u32(code));
        self.named(&Set::range(code, code), false)
    }

    /// What a range or another set of characters matches. They are named too.
    pub(super) fn named(&mut self, set: &Set, is_range: bool) -> Set {
        if !self.flags.ignore_case {
            self.parsed.names.all.add(set);
            return set.clone();
        }
        let mut names = std::mem::take(&mut self.parsed.names);
        names.add(set, |set| self.with_other_cases(set, is_range));
        self.parsed.names = names;
        self.with_other_cases(set, is_range)
    }

    pub(super) fn with_other_cases(&self, set: &Set, is_range: bool) -> Set {
        let folding = match self.dialect {
            _ if !self.flags.ignore_case => return set.clone(),
            Python if self.flags.ascii => Folding::Ascii,
            Java if !self.flags.unicode_case => Folding::Ascii,
            Java if is_range => Folding::JavaRange,
            Python | Java => Folding::Turkish,
            JavaScript if !self.flags.unicode => Folding::Capital,
            JavaScript | Pcre | Posix => Folding::Simple,
        };
        let assigned = self.classes.map(|classes| &classes.assigned).or(self.dialect.assigned());
        let Some(assigned) = assigned.filter(|_| !set.is_within(&Set::ascii())) else {
            return folding.apply(set);
        };
        folding.apply(&set.intersection(assigned)).intersection(assigned).union(set)
    }
}
