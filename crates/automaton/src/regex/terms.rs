//! Regex trees with shared subtrees, simplified as they are built.
//!
//! Every rule here keeps the number of ways in which each word matches. A DFA matches a word in one
//! way, so its regex stays unambiguous, which the generating function's rules need.

use std::sync::Arc;

use hashbrown::HashMap;

use crate::graph::normalize;

/// A term's number. Its parts have smaller numbers.
pub(super) type Id = u32;

pub(super) const EMPTY_WORD: Id = 0;
pub(super) const NOTHING: Id = 1;
/// The upper bound of a star.
pub(super) const MANY: u32 = u32::MAX;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Term {
    Letters(Arc<[(u32, u32)]>),
    /// With no factor, the empty word.
    Concatenation(Arc<[Id]>),
    /// With no alternative, the empty language.
    Union(Arc<[Id]>),
    Repetition(Run),
}

/// A term from `min` to `max` times. Any term is a run of itself, once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Run {
    pub(super) body: Id,
    pub(super) min: u32,
    pub(super) max: u32,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Measure {
    /// Letters when all but stars is written out. The search minimises this.
    pub(super) letters: u64,
    /// Letters and ranges when classes and counts are used.
    pub(super) size: u64,
    /// A bound on the parser's levels for either syntax.
    pub(super) depth: usize,
}

#[derive(Debug, Default)]
pub(super) struct Terms {
    terms: Vec<(Term, Measure)>,
    numbers: HashMap<Term, Id>,
    pub(super) steps: usize,
    pub(super) bytes: usize,
}

impl Terms {
    pub(super) fn new() -> Self {
        let mut terms = Self::default();
        terms.intern(Term::Concatenation([].into()));
        terms.intern(Term::Union([].into()));
        terms
    }

    pub(super) fn get(&self, id: Id) -> &Term {
        &self.terms[id as usize].0
    }

    pub(super) fn measure(&self, id: Id) -> Measure {
        self.terms[id as usize].1
    }

    fn intern(&mut self, term: Term) -> Id {
        let (measure, parts) = match &term {
            Term::Letters(ranges) => {
                let letters = ranges.iter().map(|&(first, last)| u64::from(last - first + 1)).sum();
                (Measure { letters, size: ranges.len() as u64, depth: 4 }, ranges.len())
            }
            Term::Concatenation(parts) | Term::Union(parts) => {
                let levels = 1 + usize::from(matches!(term, Term::Union(_)));
                let add = |sum: Measure, part: Measure| Measure {
                    letters: sum.letters.saturating_add(part.letters),
                    size: sum.size.saturating_add(part.size),
                    depth: sum.depth.max(part.depth + levels),
                };
                (
                    parts.iter().map(|&part| self.measure(part)).fold(Measure::default(), add),
                    parts.len(),
                )
            }
            &Term::Repetition(Run { body, min, max }) => {
                let (body, copies) = (self.measure(body), if max == MANY { min + 1 } else { max });
                (
                    Measure {
                        letters: body.letters.saturating_mul(copies.into()),
                        depth: body.depth + 2,
                        ..body
                    },
                    1,
                )
            }
        };
        self.steps += 50 + parts;
        *self.numbers.entry(term).or_insert_with_key(|term| {
            self.bytes += 160 + 8 * parts;
            self.terms.push((term.clone(), measure));
            self.terms.len() as Id - 1
        })
    }

    pub(super) fn letters(&mut self, ranges: Vec<(u32, u32)>) -> Id {
        self.intern(Term::Letters(normalize(ranges).into()))
    }

    pub(super) fn star(&mut self, body: Id) -> Id {
        if body == NOTHING { EMPTY_WORD } else { self.repeat(Run { body, min: 0, max: MANY }) }
    }

    fn repeat(&mut self, run: Run) -> Id {
        match (run.min, run.max) {
            (0, 0) => EMPTY_WORD,
            (1, 1) => run.body,
            _ => self.intern(Term::Repetition(run)),
        }
    }

    fn run(&self, id: Id) -> Run {
        if let Term::Repetition(run) = self.get(id) {
            *run
        } else {
            Run { body: id, min: 1, max: 1 }
        }
    }

    fn factors<'a>(&'a self, id: &'a Id) -> &'a [Id] {
        if let Term::Concatenation(factors) = self.get(*id) {
            factors
        } else {
            std::slice::from_ref(id)
        }
    }

    /// The parts in a row, with neighbouring runs of one term joined. No part is the empty language.
    pub(super) fn concatenation(&mut self, parts: &[Id]) -> Id {
        let mut factors: Vec<Id> = Vec::new();
        for factor in parts.iter().flat_map(|part| self.factors(part)).copied().collect::<Vec<_>>()
        {
            let next = self.run(factor);
            match factors.last_mut().map(|last| (self.run(*last), last)) {
                Some((run, last)) if run.body == next.body => {
                    *last = self.repeat(Run {
                        min: run.min + next.min,
                        max: run.max.saturating_add(next.max),
                        ..run
                    });
                }
                _ => factors.push(factor),
            }
        }
        if let [only] = factors[..] {
            only
        } else {
            self.intern(Term::Concatenation(factors.into()))
        }
    }

    /// The alternatives of a term, with the empty word taken out of an option.
    fn alternatives(&self, id: Id) -> Vec<Id> {
        match self.get(id) {
            Term::Union(alternatives) => alternatives.to_vec(),
            &Term::Repetition(Run { body, min: 0, max: 1 }) => {
                [vec![EMPTY_WORD], self.alternatives(body)].concat()
            }
            _ => vec![id],
        }
    }

    /// The union of two terms that have no word in common.
    pub(super) fn union(&mut self, a: Id, b: Id) -> Id {
        if a == NOTHING {
            return b;
        }
        let mut kept = self.alternatives(a);
        for mut new in self.alternatives(b) {
            // A merged alternative may merge again.
            while let Some((at, merged)) =
                (0..kept.len()).find_map(|at| Some((at, self.merge(kept[at], new)?)))
            {
                kept.remove(at);
                new = merged;
            }
            kept.push(new);
        }
        let optional = kept.contains(&EMPTY_WORD);
        kept.retain(|&alternative| alternative != EMPTY_WORD);
        kept.sort_by_key(|&alternative| self.first_letter(alternative));
        let body = if let [only] = kept[..] { only } else { self.intern(Term::Union(kept.into())) };
        if optional { self.repeat(Run { body, min: 0, max: 1 }) } else { body }
    }

    fn first_letter(&self, mut id: Id) -> u32 {
        loop {
            id = match self.get(id) {
                Term::Letters(ranges) => return ranges[0].0,
                Term::Concatenation(parts) | Term::Union(parts) => parts[0],
                Term::Repetition(run) => run.body,
            };
        }
    }

    /// One alternative in place of two, if a rule gives it.
    fn merge(&mut self, a: Id, b: Id) -> Option<Id> {
        self.steps += 10;
        if a == EMPTY_WORD || b == EMPTY_WORD {
            return self.or_empty(a.max(b));
        }
        if let (Term::Letters(a), Term::Letters(b)) = (self.get(a), self.get(b)) {
            return Some(self.letters([&a[..], b].concat()));
        }
        let (x, y) = (self.run(a), self.run(b));
        let (low, high) = if x.min < y.min { (x, y) } else { (y, x) };
        if x.body == y.body && low.max.checked_add(1) == Some(high.min) {
            return Some(self.repeat(Run { max: high.max, ..low }));
        }
        let ends = |id: &Id| {
            [self.factors(id)[0], self.factors(id)[self.factors(id).len() - 1]]
                .map(|end| self.run(end).body)
        };
        if ends(&a)[0] != ends(&b)[0] && ends(&a)[1] != ends(&b)[1] {
            return None;
        }
        // Take out what the two share at either end: pxs | pys = p(x|y)s.
        let mut sides = [a, b].map(|id| self.factors(&id).to_vec());
        let suffix = self.shared_end(&mut sides);
        sides.iter_mut().for_each(|side| side.reverse());
        let mut factors = self.shared_end(&mut sides);
        if factors.is_empty() && suffix.is_empty() {
            return None;
        }
        let [x, y] = sides.map(|mut side| {
            side.reverse();
            self.concatenation(&side)
        });
        factors.push(self.union(x, y));
        factors.extend(suffix.into_iter().rev());
        Some(self.concatenation(&factors))
    }

    /// ε | xx* = x*, in its forms.
    fn or_empty(&mut self, id: Id) -> Option<Id> {
        let run = self.run(id);
        if run.min == 1 && run.max > 1 {
            return Some(self.repeat(Run { min: 0, ..run }));
        }
        let (&star, rest) = match self.factors(&id) {
            [first, rest @ ..] if self.factors(&self.run(*first).body) == rest => (first, rest),
            factors => factors.split_last()?,
        };
        let run = self.run(star);
        (run.min == 0 && run.max == MANY && self.factors(&run.body) == rest).then_some(star)
    }

    /// Removes the factors with which both sides end, and returns them last first.
    fn shared_end(&mut self, sides: &mut [Vec<Id>; 2]) -> Vec<Id> {
        let mut shared = Vec::new();
        while let (Some(&a), Some(&b)) = (sides[0].last(), sides[1].last()) {
            let runs = [a, b].map(|id| self.run(id));
            let times = runs[0].min.min(runs[1].min);
            if a != b && (runs[0].body != runs[1].body || times == 0) {
                break;
            }
            shared.push(if a == b {
                a
            } else {
                self.repeat(Run { min: times, max: times, ..runs[0] })
            });
            for (side, run) in sides.iter_mut().zip(runs) {
                side.pop();
                if a != b && run.max > times {
                    let max = if run.max == MANY { MANY } else { run.max - times };
                    side.push(self.repeat(Run { min: run.min - times, max, ..run }));
                }
            }
        }
        shared
    }
}
