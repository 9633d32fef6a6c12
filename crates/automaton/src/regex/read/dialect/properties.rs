//! `\p{…}` and `[:…:]`. Each name is translated to a class in Rust's syntax.

use super::Dialect::*;
use super::classes::{JAVA_UNICODE_WORD, PCRE_SPACES};
use super::{Parser, ecmascript};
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

const JAVA_OWN_NAMES: [(&str, &str); 22] = [
    ("all", r"\p{Any}"),
    ("ASCII", r"\p{ASCII}"),
    ("L1", r"[\x00-\xFF]"),
    ("LD", r"[\pL\p{Nd}]"),
    ("javaAlphabetic", r"\p{Alphabetic}"),
    ("javaDigit", r"\p{Nd}"),
    ("javaDefined", r"\P{Cn}"),
    ("javaIdentifierIgnorable", r"[\x00-\x08\x0E-\x1B\x7F-\x9F\p{Cf}]"),
    ("javaIdeographic", r"\p{Ideographic}"),
    ("javaISOControl", r"\p{Cc}"),
    (
        "javaJavaIdentifierPart",
        r"[\pL\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\x00-\x08\x0E-\x1B\x7F-\x9F\p{Cf}]",
    ),
    ("javaJavaIdentifierStart", r"[\pL\p{Nl}\p{Sc}\p{Pc}]"),
    ("javaMirrored", r"\p{Bidi_Mirrored}"),
    ("javaTitleCase", r"\p{Lt}"),
    ("javaUnicodeIdentifierPart", r"[\p{ID_Continue}\pL\x00-\x08\x0E-\x1B\x7F-\x9F\p{Cf}]"),
    ("javaUnicodeIdentifierStart", r"[\p{ID_Start}\pL]"),
    ("javaLetter", r"\pL"),
    ("javaLetterOrDigit", r"[\pL\p{Nd}]"),
    ("javaLowerCase", r"\p{Lowercase}"),
    ("javaSpaceChar", r"\pZ"),
    ("javaUpperCase", r"\p{Uppercase}"),
    ("javaWhitespace", r"[\pZ\t-\r\x1C-\x1F--[\xA0\u{2007}\u{202F}]]"),
];

/// Keys are in small letters.
const PCRE_OWN_NAMES: [(&str, &str); 6] = [
    ("l&", r"\p{LC}"),
    ("xan", r"[\pL\pN]"),
    ("xps", PCRE_SPACES),
    ("xsp", PCRE_SPACES),
    ("xuc", r"[$@`\xA0-\x{10FFFF}]"),
    ("xwd", r"[\pL\pN_]"),
];

/// What PCRE means by a POSIX name under `(*UCP)`. The other names stay ASCII.
const PCRE_UNICODE_NAMES: [(&str, &str); 12] = [
    ("alnum", r"[\pL\pN]"),
    ("alpha", r"\pL"),
    ("blank", r"[\p{Zs}\t\u{180E}]"),
    ("cntrl", r"\p{Cc}"),
    ("digit", r"\p{Nd}"),
    ("graph", r"[\pL\pM\pN\pP\pS\p{Cf}--[\u{61C}\u{180E}\u{2066}-\u{2069}]]"),
    ("lower", r"\p{Ll}"),
    ("print", r"[\pL\pM\pN\pP\pS\p{Cf}\p{Zs}--[\u{61C}\u{2066}-\u{2069}]]"),
    ("punct", r"[\pP[:punct:]]"),
    ("space", PCRE_SPACES),
    ("upper", r"\p{Lu}"),
    ("word", r"[\pL\pN_]"),
];

/// Where case is ignored, Java widens each class of one case to that of all cases.
const JAVA_CASED: [(&str, &str); 5] = [
    (r"\p{Lu}", r"\p{LC}"),
    (r"\p{Ll}", r"\p{LC}"),
    (r"\p{Lt}", r"\p{LC}"),
    (r"\p{Lowercase}", r"\p{Cased}"),
    (r"\p{Uppercase}", r"\p{Cased}"),
];

/// Whether a name means the script of the characters that have none.
fn is_unknown_script(name: &str) -> bool {
    let name = name.to_ascii_lowercase();
    let script = ["sc=", "script=", "scx="].iter().find_map(|kind| name.strip_prefix(kind));
    matches!(script.unwrap_or(&name), "unknown" | "zzzz")
}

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
        if self.dialect == JavaScript && !ecmascript::is_property(&name) {
            return Err(self.fault(
                r"JavaScript needs a property's exact name, as in \p{Lu} or \p{Script=Greek}",
            ));
        }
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
            _ if is_unknown_script(name) => self.look_up(r"[\p{Cn}\p{Co}]"),
            _ => self.look_up(&format!(r"\p{{{name}}}")),
        }
    }

    fn pcre_property(&mut self, name: &str) -> Option<Set> {
        match translation(&PCRE_OWN_NAMES, &name.to_ascii_lowercase()) {
            Some(class) => self.look_up(class),
            // A bare script has its own characters, and those that it shares with other scripts.
            None => {
                let (kind, script) = name.split_once([':', '=']).unwrap_or(("scx", name));
                let kind = kind.to_ascii_lowercase().replace(['_', '-', ' '], "");
                let is_extended = ["scx", "scriptextensions"].contains(&&kind[..]);
                let extended = is_extended
                    .then(|| self.look_up(&format!(r"[\p{{sc={script}}}\p{{scx={script}}}]")));
                extended.flatten().or_else(|| self.unicode_property(name))
            }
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

    /// A POSIX class, by its name in small letters. It is that of the C locale, except under `(*UCP)`.
    pub(super) fn posix_class(&mut self, name: &str) -> Option<Set> {
        if self.dialect == Pcre
            && self.flags.unicode
            && let Some(class) = translation(&PCRE_UNICODE_NAMES, name)
        {
            return self.look_up(class);
        }
        let is_standard = POSIX_NAMES.iter().any(|known| known.to_ascii_lowercase() == name);
        let is_known = is_standard || self.dialect == Pcre && ["ascii", "word"].contains(&name);
        let has_case = ["lower", "upper"].contains(&name);
        let name = if has_case && self.flags.ignore_case { "alpha" } else { name };
        is_known.then(|| Set::known(&format!("[[:{name}:]]")))
    }
}
