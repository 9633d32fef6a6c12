//! Unicode's properties as an engine with an older version of Unicode sees them.
//!
//! Our tables are of version 16. To an older engine the later characters are unassigned, and a few
//! earlier characters have other properties. `tests/tests/properties.rs` finds those by comparing every
//! property with the engine's.

use cancel::Lazy;

use super::Dialect::{self, *};
use crate::regex::read::set::Set;

/// The characters of Unicode 13, which Java 17 has, and of 14, which Python 3.11 and PCRE2 10.42 have.
static UNICODE_13: Known = Known(r"\p{Age=13.0}", Lazy::new());
static UNICODE_14: Known = Known(r"\p{Age=14.0}", Lazy::new());
/// The code points that are kept for characters yet to come.
static RESERVED: Known = Known(r"[\p{Cn}--\p{Noncharacter_Code_Point}]", Lazy::new());
/// A code point that no version has assigned.
const UNASSIGNED: u32 = 0x378;

/// A class, which is parsed when it is first needed.
struct Known(&'static str, Lazy<Set>);

impl Known {
    fn set(&self) -> &Set {
        self.1.get_or_init(|| Set::known(self.0))
    }
}

/// A property; the code points that only we give it; and those that only the engine gives it.
type Difference = (&'static str, &'static str, &'static str);

const JAVA_DIFFERENCES: &[Difference] = &[
    ("Mc", "1734 1171E", ""),
    ("Mn", "", "1734 1171E"),
    ("alphabetic", "363-36F C04 F82-F83 1DD3-1DE6 11080-11081", ""),
    ("bidimirrored", "226D", ""),
    ("cased", "10FC AB69", ""),
    ("idcontinue", "30FB FF65", ""),
    ("lowercase", "10FC AB69", ""),
    ("sc=common", "", "16FE2-16FE3"),
    ("sc=han", "16FE2-16FE3", ""),
];

const PCRE_DIFFERENCES: &[Difference] = &[
    ("Mc", "1171E", ""),
    ("Mn", "", "1171E"),
    ("alphabetic", "363-36F C04 F82-F83 1DD3-1DE6 11080-11081", ""),
    (
        "bidimirrored",
        "2140 2201-2204 2211 2216 221A-221D 2226 222B-2233 2239 223B 223E-2242 2244 2246-224B \
         225F-2260 2262 226D 228C 22A7 22AA 22AC-22AF 22BE-22BF 22F5 22F8-22F9 22FF 2320-2321 \
         27C0 27CC 27D3-27D4 299C-299F 29A2 29A6-29A7 29C2-29C3 29C9 29CE 29DC 29E1 29E3-29E5 \
         29F4 29F6-29F7 2A0A-2A1C 2A1E-2A21 2A24 2A26 2A29 2A3E 2A57-2A58 2A6A-2A6D 2A6F-2A70 \
         2A73-2A74 2AA3 2ADC 2AE2 2AE6 2AF3 2AFB 2AFD 1D6DB 1D715 1D74F 1D789 1D7C3",
        "",
    ),
    ("cased", "10FC A7F2-A7F4 AB69", ""),
    ("caseignorable", "", "1171E"),
    ("changeswhencasemapped", "19B 264", ""),
    ("changeswhentitlecased", "19B 264", ""),
    ("changeswhenuppercased", "19B 264", ""),
    ("diacritic", "E3A 1734 1A60 1BE6 1BF2-1BF3 A806 A82C 10A38-10A3A 10A3F 1133B", ""),
    ("extender", "A71 AFB 11237", ""),
    (
        "graphemebase",
        "1171E",
        "CC0 CC7-CC8 CCA-CCB 1715 1734 1B3B 1B3D 1B43-1B44 1BAA 1BF2-1BF3 A953 A9C0 111C0 \
         11235 1134D 116B6 1193D 16FF0-16FF1 1D166 1D16D",
    ),
    (
        "graphemeextend",
        "CC0 CC7-CC8 CCA-CCB 1715 1734 1B3B 1B3D 1B43-1B44 1BAA 1BF2-1BF3 A953 A9C0 111C0 \
         11235 1134D 116B6 1193D 16FF0-16FF1 1D166 1D16D",
        "1171E",
    ),
    ("idcontinue", "200C-200D 30FB FF65", ""),
    ("lowercase", "10FC A7F2-A7F4 AB69", ""),
    ("scx=adlam", "204F 2E41", ""),
    ("scx=arabic", "204F 2E41", ""),
    ("scx=armenian", "308", ""),
    ("scx=avestan", "B7 2E30-2E31", ""),
    ("scx=bengali", "2BC", ""),
    ("scx=bopomofo", "2C7 2C9-2CB 2D9", ""),
    ("scx=carian", "B7 205A 205D 2E31", ""),
    ("scx=caucasianalbanian", "304 331 35E", ""),
    ("scx=cherokee", "300-302 304 30B-30C 323-324 330-331", ""),
    ("scx=coptic", "B7 300 304-305 307 374-375 2E17", ""),
    ("scx=cyrillic", "2BC 300-302 304 306 308 30B 311", ""),
    ("scx=devanagari", "2BC", ""),
    ("scx=duployan", "B7 307-308 30A 323-324 2E3C", ""),
    ("scx=elbasan", "B7 305", ""),
    ("scx=ethiopic", "30E", ""),
    ("scx=georgian", "B7 589 205A 2E31", ""),
    ("scx=glagolitic", "B7 303 305 589 10FB 205A", ""),
    ("scx=gothic", "B7 304-305 308 331", ""),
    ("scx=greek", "B7 300-301 304 306 308 313 374 205D", ""),
    ("scx=gunjalagondi", "B7", ""),
    ("scx=han", "B7 2FF0-2FFB", ""),
    ("scx=hebrew", "307-308", ""),
    ("scx=kaithi", "2E31", ""),
    ("scx=kannada", "1CD3", ""),
    ("scx=katakana", "305 323", ""),
    (
        "scx=latin",
        "B7 2BC 2C7 2C9-2CB 2CD 2D7 2D9 300-30E 310-311 313 320 323-325 32D-32E 330-331 358 \
         35E 1DF8 2E17",
        "",
    ),
    ("scx=lisu", "2BC 2CD 300A-300B", ""),
    ("scx=lycian", "205A", ""),
    ("scx=lydian", "B7 2E31", ""),
    ("scx=mahajani", "B7", ""),
    ("scx=malayalam", "1CF2", ""),
    ("scx=meroitichieroglyphs", "205D", ""),
    ("scx=mongolian", "3001-3002 3008-300B", ""),
    ("scx=oldhungarian", "205A 205D 2E31 2E41", ""),
    ("scx=oldpermic", "B7 300 306-308 313", ""),
    ("scx=oldturkic", "205A 2E30", ""),
    ("scx=osage", "301 304 30B 358", ""),
    ("scx=phagspa", "202F 3002", ""),
    ("scx=runic", "16EB-16ED", ""),
    ("scx=samaritan", "2E31", ""),
    ("scx=sharada", "A830-A835 A838", ""),
    ("scx=shavian", "B7", ""),
    ("scx=sinhala", "1CF2", ""),
    ("scx=syriac", "303-304 307-308 30A 320 323-325 32D-32E 330", ""),
    ("scx=taile", "300-301 307-308 30C", ""),
    ("scx=tangut", "2FF0-2FFB", ""),
    ("scx=thai", "2BC 2D7 303 331", ""),
    ("scx=tibetan", "3008-300B", ""),
    ("scx=tifinagh", "302 304 307 309", ""),
    ("scx=toto", "2BC", ""),
    ("sentenceterminal", "17D4-17D5 2024 2CF9-2CFB FE12 FE15-FE16", ""),
    ("terminalpunctuation", "2024 2CF9-2CFB FE12 FE15-FE16", "836"),
    ("xidcontinue", "200C-200D 30FB FF65", ""),
];

/// Each difference with its property's characters, by which it is found under any of its names.
type Corrections = Vec<(Set, &'static Difference)>;

static JAVA_CORRECTIONS: Lazy<Corrections> = Lazy::new();
static PCRE_CORRECTIONS: Lazy<Corrections> = Lazy::new();

fn corrections(differences: &'static [Difference]) -> Corrections {
    let keyed = |entry: &'static Difference| (Set::known(&format!(r"\p{{{}}}", entry.0)), entry);
    differences.iter().map(keyed).collect()
}

/// A list of hexadecimal codes and ranges, as items of a class in Rust's syntax.
fn items(codes: &str) -> String {
    let item = |range: &str| format!(r"\x{{{}}}", range.replace('-', r"}-\x{"));
    codes.split_whitespace().map(item).collect()
}

impl Dialect {
    /// The characters that the engine's version of Unicode has, if it is older than our tables.
    pub(super) fn assigned(self) -> Option<&'static Set> {
        match self {
            Java => Some(UNICODE_13.set()),
            Python | Pcre => Some(UNICODE_14.set()),
            JavaScript | Posix => None,
        }
    }

    /// A class in Rust's syntax as the engine sees it, unless the class is malformed.
    pub(super) fn class(self, class: &str) -> Option<Set> {
        let set = Set::parse(&self.corrected(class)?)?;
        Some(match self.assigned() {
            Some(assigned) if set.contains(UNASSIGNED) => set.union(&assigned.complement()),
            // A property that takes in reserved code points had the later characters before they came.
            Some(assigned) if set.intersection(RESERVED.set()).is_empty() => {
                set.intersection(assigned)
            }
            _ => set,
        })
    }

    /// The class with each `\p{…}` that differs in the engine written out.
    fn corrected(self, class: &str) -> Option<String> {
        let mut parts = class.split(r"\p{");
        let mut corrected = parts.next()?.to_owned();
        for part in parts {
            let (name, rest) = part.split_once('}')?;
            let property = format!(r"\p{{{name}}}");
            corrected += &match self.difference(&Set::parse(&property)?) {
                Some((_, "", theirs)) => format!("[{property}{}]", items(theirs)),
                Some((_, ours, theirs)) => {
                    format!("[[{property}--{}]{}]", items(ours), items(theirs))
                }
                None => property,
            };
            corrected += rest;
        }
        Some(corrected)
    }

    fn difference(self, property: &Set) -> Option<Difference> {
        let corrections = match self {
            Java => JAVA_CORRECTIONS.get_or_init(|| corrections(JAVA_DIFFERENCES)),
            Pcre => PCRE_CORRECTIONS.get_or_init(|| corrections(PCRE_DIFFERENCES)),
            Python | JavaScript | Posix => return None,
        };
        corrections.iter().find(|(set, _)| set == property).map(|(_, difference)| **difference)
    }
}
