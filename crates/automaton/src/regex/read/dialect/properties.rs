//! `\p{…}` and `[:…:]`. Each name is translated to a class in Rust's syntax.

use super::Dialect::*;
use super::Parser;
use super::classes::JAVA_UNICODE_WORD;
use crate::Error;
use crate::regex::read::set::Set;

const POSIX_NAMES: [&str; 12] = [
    "Alnum", "Alpha", "Blank", "Cntrl", "Digit", "Graph", "Lower", "Print", "Punct", "Space",
    "Upper", "XDigit",
];

/// What Java means by a name after `Is`, or by a POSIX name under `(?U)`. Keys are in small letters.
const JAVA_UNICODE_NAMES: [(&str, &str); 16] = [
    ("alnum", r"[\p{Alphabetic}\p{Nd}]"),
    ("alpha", r"\p{Alphabetic}"),
    ("blank", r"[\p{Zs}\t]"),
    ("cntrl", r"\p{Cc}"),
    ("control", r"\p{Cc}"),
    ("digit", r"\p{Nd}"),
    ("graph", r"[^\pZ\p{Cc}\p{Cn}]"),
    ("hex_digit", r"[\p{Hex_Digit}\p{Nd}]"),
    ("hexdigit", r"[\p{Hex_Digit}\p{Nd}]"),
    ("lower", r"\p{Lowercase}"),
    ("print", r"[^\p{Zl}\p{Zp}\p{Cc}\p{Cn}]"),
    ("space", r"\s"),
    ("titlecase", r"\p{Lt}"),
    ("upper", r"\p{Uppercase}"),
    ("word", JAVA_UNICODE_WORD),
    ("xdigit", r"[\p{Hex_Digit}\p{Nd}]"),
];

const JAVA_OWN_NAMES: [(&str, &str); 12] = [
    ("all", r"\p{Any}"),
    ("ASCII", r"\p{ASCII}"),
    ("L1", r"[\x00-\xFF]"),
    ("LD", r"[\pL\p{Nd}]"),
    ("javaAlphabetic", r"\p{Alphabetic}"),
    ("javaDigit", r"\p{Nd}"),
    ("javaLetter", r"\pL"),
    ("javaLetterOrDigit", r"[\pL\p{Nd}]"),
    ("javaLowerCase", r"\p{Lowercase}"),
    ("javaSpaceChar", r"\pZ"),
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaWhitespace", r"[\pZ\t-\r\x1C-\x1F--[\xA0\u{2007}\u{202F}]]"),
];

/// Keys are in small letters.
const PCRE_OWN_NAMES: [(&str, &str); 5] = [
    ("l&", r"\p{LC}"),
    ("xan", r"[\pL\pN]"),
    ("xps", r"[\pZ\t-\r\x85\u{180E}]"),
    ("xsp", r"[\pZ\t-\r\x85\u{180E}]"),
    ("xwd", r"[\pL\pN_]"),
];

/// Where case is ignored, Java widens each class of one case to that of all cases.
const JAVA_CASED: [(&str, &str); 5] = [
    (r"\p{Lu}", r"\p{LC}"),
    (r"\p{Ll}", r"\p{LC}"),
    (r"\p{Lt}", r"\p{LC}"),
    (r"\p{Lowercase}", r"\p{Cased}"),
    (r"\p{Uppercase}", r"\p{Cased}"),
];

fn translation(table: &[(&str, &'static str)], name: &str) -> Option<&'static str> {
    table.iter().find(|&&(key, _)| key == name).map(|&(_, class)| class)
}

impl Parser<'_> {
    /// Reads the name after `\p`, or after `\P`, which is `negated`.
    pub(super) fn property(&mut self, mut negated: bool) -> Result<Set, Error> {
        let name = if self.eat("{") {
            negated ^= self.dialect == Pcre && self.eat("^");
            self.take_until('}')?.to_owned()
        } else {
            self.next().filter(|_| self.dialect != JavaScript).map(String::from).unwrap_or_default()
        };
        let set = match self.dialect {
            Java => self.java_property(&name),
            Pcre => self.pcre_property(&name),
            _ => self.unicode_property(&name),
        };
        let unknown = "no supported property has this name; for a block, write its range";
        let set = set.ok_or_else(|| self.fault(unknown))?.complement_if(negated);
        // Only JavaScript matches the other cases of a property's characters.
        let folds = self.dialect == JavaScript;
        if !negated {
            self.parsed.names.all.add(&set);
            return Ok(if folds { self.named(&set, false) } else { set });
        }
        self.parsed.names.printable_ascii();
        Ok(if folds { self.with_other_cases(&set, false) } else { set })
    }

    /// A category, a script or a binary property, by the name that Unicode gives it.
    fn unicode_property(&mut self, name: &str) -> Option<Set> {
        match name {
            _ if name.contains('!') => None,
            "Cs" | "Surrogate" => Some(Set::surrogates()),
            _ => self.look_up(&format!(r"\p{{{name}}}")),
        }
    }

    fn pcre_property(&mut self, name: &str) -> Option<Set> {
        match translation(&PCRE_OWN_NAMES, &name.to_ascii_lowercase()) {
            Some(class) => self.look_up(class),
            // A bare script takes in the characters that it shares with others.
            None => self
                .unicode_property(&format!("scx={name}"))
                .or_else(|| self.unicode_property(name)),
        }
    }

    fn java_property(&mut self, name: &str) -> Option<Set> {
        let is_posix = POSIX_NAMES.contains(&name);
        if is_posix && !self.flags.unicode {
            return self.posix_class(&name.to_ascii_lowercase());
        }
        let bare = name.strip_prefix("Is").unwrap_or(name);
        let is_category = name.len() <= 2;
        let set = if let Some(class) = translation(&JAVA_OWN_NAMES, bare) {
            self.look_up(class)?
        } else if is_posix || is_category || bare != name || name.contains('=') {
            match translation(&JAVA_UNICODE_NAMES, &bare.to_ascii_lowercase()) {
                Some(class) => self.look_up(class)?,
                None => self.unicode_property(bare)?,
            }
        } else {
            return None;
        };
        let mut widened = JAVA_CASED.iter().filter(|_| self.flags.ignore_case).collect::<Vec<_>>();
        widened.retain(|(one_case, _)| self.unicode_class(one_case) == set);
        Some(widened.first().map_or(set, |(_, all_cases)| self.unicode_class(all_cases)))
    }

    /// A class of the C locale, by its name in small letters.
    pub(super) fn posix_class(&self, name: &str) -> Option<Set> {
        let is_standard = POSIX_NAMES.iter().any(|known| known.to_ascii_lowercase() == name);
        let is_known = is_standard || self.dialect == Pcre && ["ascii", "word"].contains(&name);
        let has_case = ["lower", "upper"].contains(&name);
        let name = if has_case && self.flags.ignore_case { "alpha" } else { name };
        is_known.then(|| Set::known(&format!("[[:{name}:]]")))
    }
}
