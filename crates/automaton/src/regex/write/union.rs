//! The union of two terms, with alternatives merged where a rule makes them shorter.
//!
//! The alternatives never share a word, so no rule here changes the number of ways to match one.

use super::terms::{EMPTY_WORD, Id, MANY, NOTHING, Run, Term, Terms};

/// The steps charged for trying the rules on two alternatives.
const MERGE_STEPS: usize = 10;

impl Terms {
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
        let is_optional = kept.contains(&EMPTY_WORD);
        kept.retain(|&alternative| alternative != EMPTY_WORD);
        kept.sort_by_key(|&alternative| self.first_letter(alternative));
        let body = if let [only] = kept[..] { only } else { self.intern(Term::Union(kept.into())) };
        if is_optional { self.repeat(Run { body, min: 0, max: 1 }) } else { body }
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

    /// The least letter of a term's leftmost class, by which alternatives are sorted.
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
        self.steps += MERGE_STEPS;
        match (self.get(a), self.get(b)) {
            _ if a == EMPTY_WORD => self.with_empty_word(b),
            _ if b == EMPTY_WORD => self.with_empty_word(a),
            (Term::Letters(a), Term::Letters(b)) => Some(self.letters([&a[..], b].concat())),
            _ => self.join_runs(a, b).or_else(|| self.factor_out(a, b)),
        }
    }

    /// ε | x{1,n} = x{0,n}, and ε | xx{0,n} = ε | x{0,n}x = x{0,n+1}.
    fn with_empty_word(&mut self, id: Id) -> Option<Id> {
        let run = self.run(id);
        if run.min == 1 && run.max > 1 {
            return Some(self.repeat(Run { min: 0, ..run }));
        }
        // A single factor beside its star has been joined to it, so here x has several.
        let (&star, rest) = match self.factors(&id) {
            [first, rest @ ..] if self.factors(&self.run(*first).body) == rest => (first, rest),
            factors => factors.split_last()?,
        };
        let run = self.run(star);
        let is_one_more = run.min == 0 && self.factors(&run.body) == rest;
        is_one_more.then(|| self.repeat(Run { max: run.max.saturating_add(1), ..run }))
    }

    /// x{i,j} | x{j+1,k} = x{i,k}.
    fn join_runs(&mut self, a: Id, b: Id) -> Option<Id> {
        let mut runs = [a, b].map(|id| self.run(id));
        runs.sort_by_key(|run| run.min);
        let [fewer, more] = runs;
        let are_adjacent = fewer.body == more.body && fewer.max.checked_add(1) == Some(more.min);
        are_adjacent.then(|| self.repeat(Run { max: more.max, ..fewer }))
    }

    /// pxs | pys = p(x|y)s.
    fn factor_out(&mut self, a: Id, b: Id) -> Option<Id> {
        // Most pairs share nothing, which their outermost factors show without a copy.
        let outer_bodies = |id: &Id| {
            let factors = self.factors(id);
            [factors[0], factors[factors.len() - 1]].map(|factor| self.run(factor).body)
        };
        if outer_bodies(&a).iter().zip(outer_bodies(&b)).all(|(a, b)| *a != b) {
            return None;
        }
        let mut sides = [a, b].map(|id| self.factors(&id).to_vec());
        let suffix_backward = self.take_shared_end(&mut sides);
        sides.iter_mut().for_each(|side| side.reverse());
        let prefix = self.take_shared_end(&mut sides);
        if prefix.is_empty() && suffix_backward.is_empty() {
            return None;
        }
        let [x, y] = sides.map(|mut side| {
            side.reverse();
            self.concatenation(&side)
        });
        let mut factors = prefix;
        factors.push(self.union(x, y));
        factors.extend(suffix_backward.into_iter().rev());
        Some(self.concatenation(&factors))
    }

    /// Removes the factors with which both sides end, and returns them last first.
    fn take_shared_end(&mut self, sides: &mut [Vec<Id>; 2]) -> Vec<Id> {
        let mut shared = Vec::new();
        while let (Some(&a), Some(&b)) = (sides[0].last(), sides[1].last()) {
            if a == b {
                shared.push(a);
                sides.iter_mut().for_each(|side| _ = side.pop());
                continue;
            }
            // Two runs of one term share as many copies as both must have.
            let runs = [a, b].map(|id| self.run(id));
            let copies = runs[0].min.min(runs[1].min);
            if runs[0].body != runs[1].body || copies == 0 {
                break;
            }
            shared.push(self.repeat(Run { min: copies, max: copies, ..runs[0] }));
            for (side, run) in sides.iter_mut().zip(runs) {
                side.pop();
                if run.max > copies {
                    let max = if run.max == MANY { MANY } else { run.max - copies };
                    side.push(self.repeat(Run { min: run.min - copies, max, ..run }));
                }
            }
        }
        shared
    }
}
