//! Sets of code points.

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use crate::machine::alphabet::SURROGATES;
use crate::machine::graph::normalize;

pub(crate) const LAST_CODE: u32 = char::MAX as u32;
/// The first code point that takes two UTF-16 units.
pub(crate) const FIRST_ASTRAL: u32 = 0x10000;

/// Sorted inclusive ranges that do not touch. Patterns may name surrogates, so a set may hold
/// them, though no word does.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Set(Vec<(u32, u32)>);

impl Set {
    pub(crate) fn new(ranges: Vec<(u32, u32)>) -> Self {
        Self(normalize(ranges))
    }

    pub(crate) fn range(first: u32, last: u32) -> Self {
        Self(vec![(first, last)])
    }

    pub(crate) fn all() -> Self {
        Self::range(0, LAST_CODE)
    }

    pub(crate) fn ascii() -> Self {
        Self::range(0, 0x7F)
    }

    pub(crate) fn surrogates() -> Self {
        Self::range(SURROGATES.start, SURROGATES.end - 1)
    }

    /// The characters of a text.
    pub(crate) fn of(text: &str) -> Self {
        Self::new(text.chars().map(|c| (c.into(), c.into())).collect())
    }

    /// A class in Rust's syntax, unless it is wrong.
    pub(crate) fn parse(class: &str) -> Option<Self> {
        match regex_syntax::parse(class).ok()?.kind() {
            HirKind::Class(class) => Some(class.into()),
            HirKind::Literal(literal) => Some(Self::of(&String::from_utf8_lossy(&literal.0))),
            _ => None,
        }
    }

    /// A class in Rust's syntax that this crate wrote.
    pub(crate) fn known(class: &str) -> Self {
        Self::parse(class).expect("the class is well formed")
    }

    pub(crate) fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// The ranges without the surrogates.
    pub(crate) fn characters(&self) -> impl Iterator<Item = (char, char)> + use<> {
        let character = |code| char::from_u32(code).expect("the surrogates are gone");
        let ranges = self.without(&Self::surrogates()).0;
        ranges.into_iter().map(move |(first, last)| (character(first), character(last)))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn contains(&self, code: u32) -> bool {
        let range = self.0.get(self.0.partition_point(|&(_, last)| last < code));
        range.is_some_and(|&(first, _)| first <= code)
    }

    pub(crate) fn is_within(&self, other: &Self) -> bool {
        self.without(other).is_empty()
    }

    pub(crate) fn union(&self, other: &Self) -> Self {
        Self::new([&self.0[..], &other.0].concat())
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }

    pub(crate) fn intersection(&self, other: &Self) -> Self {
        self.without(&other.complement())
    }

    pub(crate) fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.0.iter().map(|&(_, last)| last + 1));
        let ends = self.0.iter().map(|&(first, _)| first).chain([LAST_CODE + 1]);
        let gaps = starts.zip(ends).filter(|(start, end)| start < end);
        Self(gaps.map(|(start, end)| (start, end - 1)).collect())
    }

    pub(crate) fn complement_if(self, negated: bool) -> Self {
        if negated { self.complement() } else { self }
    }
}

impl From<&ClassUnicode> for Set {
    fn from(class: &ClassUnicode) -> Self {
        Self::new(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
    }
}

impl From<&Class> for Set {
    fn from(class: &Class) -> Self {
        match class {
            Class::Unicode(class) => class.into(),
            // The parser lets only ASCII bytes through.
            Class::Bytes(class) => Self::new(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
            ),
        }
    }
}

/// A union of many sets, sorted only when it has doubled.
#[derive(Clone, Debug, Default)]
pub(super) struct Gathered {
    ranges: Vec<(u32, u32)>,
    sorted: usize,
}

impl Gathered {
    pub(super) fn add(&mut self, set: &Set) {
        self.ranges.extend(set.ranges());
        if self.ranges.len() > 2 * self.sorted {
            self.ranges = normalize(std::mem::take(&mut self.ranges));
            self.sorted = self.ranges.len();
        }
    }

    pub(super) fn to_set(&self) -> Set {
        Set::new(self.ranges.clone())
    }
}
