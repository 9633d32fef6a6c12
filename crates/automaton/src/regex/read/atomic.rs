//! Atomic groups and possessive repetitions, written as look-around.
//!
//! An atomic group keeps only the first match that a backtracking engine finds. At each choice the
//! engine takes the first branch from which the *rest* of the group can match. So a later branch
//! gets a look-ahead that says that the earlier ones fail: with a rest K, A|B becomes A|(?!AK)B,
//! and a greedy X* becomes X*(?!XX*K).

use super::tree::{Id, Node, Repeat, Tree};

/// The recursion goes no deeper. Each copy of a repetition that is written out takes a level or two.
const DEEPEST: usize = 200;
/// Copies inside copies multiply, so the nodes visited are bounded too.
const MOST_VISITS: usize = 100_000;

/// What keeps a group from being translated.
pub(super) type Refusal = &'static str;

impl Tree {
    /// The first match of a node, and no other.
    pub(super) fn atomic(&mut self, id: Id) -> Result<Id, Refusal> {
        self.rewritten = Some("an atomic group or a possessive repetition");
        let rest = self.empty();
        Translation { tree: self, visits: 0 }.first(id, rest, 0)
    }
}

struct Translation<'a> {
    tree: &'a mut Tree,
    visits: usize,
}

impl Translation<'_> {
    /// Of the matches of a node after which `rest` matches, this has only the first.
    fn first(&mut self, id: Id, rest: Id, depth: usize) -> Result<Id, Refusal> {
        let facts = self.tree.facts(id);
        if facts.shortest == facts.longest {
            // All matches end at the same place.
            return Ok(id);
        }
        self.visits += 1;
        if depth > DEEPEST || self.visits > MOST_VISITS {
            return Err("it is nested too deeply, or has a large repetition count before its end");
        }
        match self.tree.get(id).clone() {
            Node::Sequence(mut parts) => {
                let mut rest = rest;
                for part in parts.iter_mut().rev() {
                    let plain = *part;
                    *part = self.first(plain, rest, depth + 1)?;
                    rest = self.tree.sequence([plain, rest]);
                }
                Ok(self.tree.sequence(parts))
            }
            Node::Choice(parts) => {
                // Built from the last branch: A | (?!AK)(B | (?!BK)C).
                let mut later = None;
                for &part in parts.iter().rev() {
                    let mut branches = vec![self.first(part, rest, depth + 1)?];
                    if let Some(later) = later {
                        let fails = self.fails(part, rest);
                        branches.push(self.tree.sequence([fails, later]));
                    }
                    later = Some(self.tree.choice(branches));
                }
                Ok(later.expect("a choice has parts"))
            }
            Node::Repeat(repeat) => self.first_of_repeat(repeat, rest, depth + 1),
            Node::Class(_) | Node::Look(_) => Ok(id),
        }
    }

    fn fails(&mut self, id: Id, rest: Id) -> Id {
        let whole = self.tree.sequence([id, rest]);
        self.tree.not_ahead(whole)
    }

    fn first_of_repeat(&mut self, repeat: Repeat, rest: Id, depth: usize) -> Result<Id, Refusal> {
        let Repeat { body, min, max, lazy } = repeat;
        let facts = self.tree.facts(body);
        if facts.shortest == 0 && max != Some(1) {
            return Err(
                "it repeats something that can match the empty string, and engines differ on that",
            );
        }
        // Whether every copy is followed by something that constrains it in the same way.
        let copies_are_alike = min <= 1 || facts.shortest == facts.longest;
        match max {
            None if copies_are_alike => {
                let star = self.tree.at_least(0, body);
                let after_a_copy = self.tree.sequence([star, rest]);
                let copy = self.first(body, after_a_copy, depth)?;
                let required = self.tree.repeat(Repeat { body: copy, max: Some(min), ..repeat });
                let further = if lazy {
                    let cannot_stop = self.tree.not_ahead(rest);
                    let forced = self.tree.sequence([cannot_stop, copy]);
                    self.tree.at_least(0, forced)
                } else {
                    let parts = [self.tree.at_least(0, copy), self.fails(body, after_a_copy)];
                    self.tree.sequence(parts)
                };
                Ok(self.tree.sequence([required, further]))
            }
            Some(_) if copies_are_alike && !lazy && self.tree.facts(rest).is_optional => {
                // Nothing after a copy can fail, so the first match of each stands.
                let copy = self.first(body, rest, depth)?;
                Ok(self.tree.as_many_as_possible(Repeat { body: copy, ..repeat }, body))
            }
            _ => {
                let peeled = self.with_first_copy_apart(repeat);
                self.first(peeled, rest, depth)
            }
        }
    }

    /// X{m,n} as XX{m-1,n-1}, and X{0,n} as a choice between XX{0,n-1} and nothing.
    fn with_first_copy_apart(&mut self, repeat: Repeat) -> Id {
        let min = repeat.min.saturating_sub(1);
        let others = self.tree.repeat(Repeat { min, max: repeat.max.map(|max| max - 1), ..repeat });
        let some = self.tree.sequence([repeat.body, others]);
        let none = self.tree.empty();
        match (repeat.min, repeat.lazy) {
            (0, false) => self.tree.choice([some, none]),
            (0, true) => self.tree.choice([none, some]),
            _ => some,
        }
    }
}

impl Tree {
    /// A repetition that stops only at its bound, or where `plain` does not match. The body is the
    /// first match of `plain`.
    fn as_many_as_possible(&mut self, repeat: Repeat, plain: Id) -> Id {
        let no_more = self.not_ahead(plain);
        let Some(max) = repeat.max else {
            let copies = self.repeat(repeat);
            return self.sequence([copies, no_more]);
        };
        let mut branches = vec![self.repeat(Repeat { min: max, ..repeat })];
        if repeat.min < max {
            let fewer = self.repeat(Repeat { max: Some(max - 1), ..repeat });
            branches.push(self.sequence([fewer, no_more]));
        }
        self.choice(branches)
    }

    /// A possessive repetition that never goes back into a copy, even to reach its least count.
    pub(super) fn possessive_by_copy(&mut self, repeat: Repeat) -> Result<Id, Refusal> {
        if repeat.min <= 1 || self.facts(repeat.body).shortest == 0 {
            let whole = self.repeat(repeat);
            return self.atomic(whole);
        }
        let copy = self.atomic(repeat.body)?;
        Ok(self.as_many_as_possible(Repeat { body: copy, ..repeat }, repeat.body))
    }
}
