//! Regex trees with shared subtrees, simplified as they are built.
//!
//! Every rule here keeps the number of ways in which each word matches. A DFA matches a word in one
//! way, so its regex stays unambiguous, which the generating function's rules need.

use std::collections::BTreeSet;
use std::sync::Arc;

use hashbrown::HashMap;

use crate::machine::graph::normalize;
use crate::{Error, Limits, Resource};

/// A term's number. Its parts have smaller numbers.
pub(crate) type Id = u32;

pub(crate) const EMPTY_WORD: Id = 0;
pub(crate) const NOTHING: Id = 1;
/// The upper bound of a star.
pub(crate) const MANY: u32 = u32::MAX;

/// The steps charged for allocating, hashing and looking up a term, beside one for each part.
const INTERN_STEPS: usize = 50;
/// A term's entries in the list and the map, at half load, and the header of its parts.
const TERM_BYTES: usize = 160;
const PART_BYTES: usize = size_of::<(u32, u32)>();
/// The levels that `regex-syntax` counts for an operator with its brackets, and at most for a class.
const BRACKETED_LEVELS: usize = 2;
const CLASS_LEVELS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Letters(Arc<[(u32, u32)]>),
    /// With no factor, the empty word.
    Concatenation(Arc<[Id]>),
    /// With no alternative, the empty language.
    Union(Arc<[Id]>),
    Repetition(Run),
}

impl Term {
    /// The same operator on other parts, whose factors may be reversed.
    pub(crate) fn with_parts(&self, others: &HashMap<Id, Id>, is_mirrored: bool) -> Self {
        let other = |part: &Id| others[part];
        match self {
            Self::Letters(_) => self.clone(),
            Self::Concatenation(parts) if is_mirrored => {
                Self::Concatenation(parts.iter().rev().map(other).collect())
            }
            Self::Concatenation(parts) => Self::Concatenation(parts.iter().map(other).collect()),
            Self::Union(parts) => Self::Union(parts.iter().map(other).collect()),
            Self::Repetition(run) => Self::Repetition(Run { body: other(&run.body), ..*run }),
        }
    }
}

/// A term from `min` to `max` times. Any term is a run of itself, once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    pub(crate) body: Id,
    pub(crate) min: u32,
    pub(crate) max: u32,
}

impl Run {
    pub(crate) fn new(body: Id, min: usize, max: Option<usize>) -> Result<Self, Error> {
        let count = |count: usize| {
            let fitting = u32::try_from(count).ok().filter(|&count| count < MANY);
            fitting.ok_or_else(|| Error::invalid("a count must be below 2^32 - 1"))
        };
        Ok(Self { body, min: count(min)?, max: max.map_or(Ok(MANY), count)? })
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Measure {
    /// Letters when all but stars is written out. The search minimises this.
    pub(crate) letters: u64,
    /// Letters and ranges when classes and counts are used.
    pub(crate) size: u64,
    /// A bound on the parser's levels for either syntax.
    pub(crate) depth: usize,
}

#[derive(Debug, Default)]
pub(crate) struct Terms {
    terms: Vec<(Term, Measure)>,
    numbers: HashMap<Term, Id>,
    /// The work and the memory so far, for the limits.
    pub(crate) steps: usize,
    pub(crate) bytes: usize,
}

impl Terms {
    pub(crate) fn new() -> Self {
        let mut terms = Self::default();
        terms.intern(Term::Concatenation([].into()));
        terms.intern(Term::Union([].into()));
        terms
    }

    pub(crate) fn get(&self, id: Id) -> &Term {
        &self.terms[id as usize].0
    }

    pub(crate) fn measure(&self, id: Id) -> Measure {
        self.terms[id as usize].1
    }

    pub(crate) fn check(&self, limits: &Limits) -> Result<(), Error> {
        limits.check(Resource::Steps, self.steps)?;
        limits.check(Resource::Memory, self.bytes)
    }

    /// The term's number, which is new only if the term is.
    pub(crate) fn intern(&mut self, term: Term) -> Id {
        let measure = self.measure_of(&term);
        let parts = match &term {
            Term::Letters(ranges) => ranges.len(),
            Term::Concatenation(parts) | Term::Union(parts) => parts.len(),
            Term::Repetition(_) => 1,
        };
        self.steps += INTERN_STEPS + parts;
        *self.numbers.entry(term).or_insert_with_key(|term| {
            self.bytes += TERM_BYTES + PART_BYTES * parts;
            self.terms.push((term.clone(), measure));
            self.terms.len() as Id - 1
        })
    }

    fn measure_of(&self, term: &Term) -> Measure {
        let of_parts = |parts: &[Id], levels: usize| {
            let add = |sum: Measure, part: Measure| Measure {
                letters: sum.letters.saturating_add(part.letters),
                size: sum.size.saturating_add(part.size),
                depth: sum.depth.max(part.depth + levels),
            };
            parts.iter().map(|&part| self.measure(part)).fold(Measure::default(), add)
        };
        match term {
            Term::Letters(ranges) => Measure {
                letters: ranges.iter().map(|&(first, last)| u64::from(last - first + 1)).sum(),
                size: ranges.len() as u64,
                depth: CLASS_LEVELS,
            },
            Term::Concatenation(parts) => of_parts(parts, 1),
            Term::Union(parts) => of_parts(parts, BRACKETED_LEVELS),
            &Term::Repetition(Run { body, min, max }) => {
                let body = self.measure(body);
                // x{2,} is written out as xxx*.
                let copies = if max == MANY { min + 1 } else { max };
                Measure {
                    letters: body.letters.saturating_mul(copies.into()),
                    size: body.size,
                    depth: body.depth + BRACKETED_LEVELS,
                }
            }
        }
    }

    pub(crate) fn letters(&mut self, ranges: Vec<(u32, u32)>) -> Id {
        if ranges.is_empty() {
            NOTHING
        } else {
            self.intern(Term::Letters(normalize(ranges).into()))
        }
    }

    pub(crate) fn star(&mut self, body: Id) -> Id {
        if body == NOTHING { EMPTY_WORD } else { self.repeat(Run { body, min: 0, max: MANY }) }
    }

    pub(crate) fn repeat(&mut self, run: Run) -> Id {
        match (run.min, run.max) {
            (0, 0) => EMPTY_WORD,
            (1, 1) => run.body,
            _ => self.intern(Term::Repetition(run)),
        }
    }

    /// The first of the least size.
    pub(crate) fn smallest(&self, candidates: [Option<Id>; 2]) -> Option<Id> {
        candidates.into_iter().flatten().min_by_key(|&id| self.measure(id).size)
    }

    /// A term and all within it, parts before wholes.
    pub(crate) fn within(&self, root: Id) -> BTreeSet<Id> {
        let mut found = BTreeSet::new();
        let mut pending = vec![root];
        while let Some(id) = pending.pop() {
            match self.get(id) {
                _ if !found.insert(id) => {}
                Term::Letters(_) => {}
                Term::Concatenation(parts) | Term::Union(parts) => pending.extend(parts.iter()),
                Term::Repetition(run) => pending.push(run.body),
            }
        }
        found
    }

    /// The term of the words read backwards.
    pub(crate) fn mirror(&mut self, root: Id) -> Id {
        let mut mirrored = HashMap::<Id, Id>::new();
        for id in self.within(root) {
            let term = self.get(id).with_parts(&mirrored, true);
            mirrored.insert(id, self.intern(term));
        }
        mirrored[&root]
    }

    /// The term as a run.
    pub(crate) fn run(&self, id: Id) -> Run {
        if let Term::Repetition(run) = self.get(id) {
            *run
        } else {
            Run { body: id, min: 1, max: 1 }
        }
    }

    /// The term as a concatenation.
    pub(crate) fn factors<'a>(&'a self, id: &'a Id) -> &'a [Id] {
        if let Term::Concatenation(factors) = self.get(*id) {
            factors
        } else {
            std::slice::from_ref(id)
        }
    }

    /// The parts in a row, where only brackets and empty words are dropped.
    pub(crate) fn sequence(&mut self, parts: &[Id]) -> Id {
        match Vec::from_iter(parts.iter().flat_map(|part| self.factors(part)).copied())[..] {
            [only] => only,
            ref factors => self.intern(Term::Concatenation(factors.into())),
        }
    }

    /// The parts in a row, where x{i,j}x{k,l} becomes x{i+k,j+l}. No part is the empty language.
    pub(crate) fn concatenation(&mut self, parts: &[Id]) -> Id {
        let flat: Vec<Id> = parts.iter().flat_map(|part| self.factors(part)).copied().collect();
        let mut factors: Vec<Id> = Vec::new();
        for factor in flat {
            let next = self.run(factor);
            match factors.pop_if(|last| self.run(*last).body == next.body) {
                Some(last) => {
                    let Run { body, min, max } = self.run(last);
                    let joined =
                        Run { body, min: min + next.min, max: max.saturating_add(next.max) };
                    factors.push(self.repeat(joined));
                }
                None => factors.push(factor),
            }
        }
        self.sequence(&factors)
    }
}
