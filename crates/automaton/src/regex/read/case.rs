//! Which characters match each other when case is ignored.

use cancel::Lazy;
use std::collections::BTreeMap;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::set::Set;

/// Adlam, the last script with two cases, ends below this.
const END_OF_CASES: char = '\u{1F000}';

#[derive(Clone, Copy)]
pub(super) enum Folding {
    Ascii,
    /// Unicode's simple case folding.
    Simple,
    /// As simple folding, with the Turkish İ and ı joined to I and i.
    Turkish,
    /// JavaScript without the `u` flag: the same capital, and never into ASCII from outside.
    Capital,
    /// A range in Java: it holds the character, its capital, or that capital's small letter.
    JavaRange,
}

/// Sorted pairs of a character of the pattern and another one that it matches.
type Pairs = Vec<(u32, u32)>;

impl Folding {
    /// The set with the other cases of its characters.
    pub(super) fn apply(self, set: &Set) -> Set {
        static TABLES: [Lazy<Pairs>; 5] = [const { Lazy::new() }; 5];
        let pairs = TABLES[self as usize].get_or_init(|| self.pairs());
        let mut ranges = set.ranges().to_vec();
        for &(first, last) in set.ranges() {
            let later = &pairs[pairs.partition_point(|&(code, _)| code < first)..];
            let inside = later.iter().take_while(|&&(code, _)| code <= last);
            ranges.extend(inside.map(|&(_, other)| (other, other)));
        }
        Set::new(ranges)
    }

    fn pairs(self) -> Pairs {
        let mut pairs = match self {
            Self::Ascii => alike(('A'..='Z').chain('a'..='z'), |c| c.to_ascii_lowercase()),
            Self::Simple => alike(cased(), least_case),
            Self::Turkish => alike(cased(), |c| if "İı".contains(c) { 'I' } else { least_case(c) }),
            Self::Capital => alike(cased().filter(|c| c.len_utf16() == 1), |c| {
                Some(capital(c)).filter(|capital| c.is_ascii() || !capital.is_ascii()).unwrap_or(c)
            }),
            Self::JavaRange => {
                let forms = |c| [capital(c), small(capital(c))].map(|form| (form.into(), c.into()));
                cased().flat_map(forms).collect()
            }
        };
        pairs.sort_unstable();
        pairs
    }
}

/// The characters that a change of case changes.
fn cased() -> impl Iterator<Item = char> {
    ('A'..END_OF_CASES).filter(|&c| c.to_uppercase().ne([c]) || c.to_lowercase().ne([c]))
}

/// All pairs of characters with the same key.
fn alike(characters: impl Iterator<Item = char>, key: impl Fn(char) -> char) -> Pairs {
    let mut groups = BTreeMap::<char, Vec<u32>>::new();
    characters.for_each(|c| groups.entry(key(c)).or_default().push(c.into()));
    let pairs = |group: &Vec<u32>| -> Pairs {
        group.iter().flat_map(|&a| group.iter().map(move |&b| (a, b))).collect()
    };
    groups.values().flat_map(pairs).collect()
}

fn least_case(c: char) -> char {
    let mut cases = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    cases.case_fold_simple();
    cases.ranges()[0].start()
}

/// The capital, if it is one character.
fn capital(c: char) -> char {
    let mut capitals = c.to_uppercase();
    if capitals.len() == 1 { capitals.next().unwrap_or(c) } else { c }
}

/// Only İ has a small form of two characters, and the first is its simple one.
fn small(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}
