//! Thompson's construction over characters, without recursion.
//!
//! `regex-automata` compiles to bytes, where a Unicode class takes hundreds of states and a length
//! is not a number of characters. Here a character takes one state.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use hashbrown::HashMap;

use super::tree::{Id, Look, Node, Repeat, Tree};
use crate::machine::moves::Moves;
use crate::regex::read::lookaround::{Guard, Guarded, Lookaround};
use crate::{Alphabet, Error, Limits, Resource};

struct Builder<'a> {
    tree: &'a Tree,
    alphabet: &'a Alphabet<char>,
    limits: &'a Limits,
    horizon: Option<usize>,
    moves: Moves,
    /// The empty moves that need a look to hold, between their source and target.
    guarded: Vec<(u32, Look, u32)>,
    /// Nodes to put between two states. None may add a move into the first or out of the second.
    tasks: Vec<(u32, Id, u32)>,
    /// The letters of each class, which a counted repetition needs many times.
    classes: HashMap<Id, Vec<(u32, u32)>>,
    /// The state that follows each factor from each state. Alternatives that start alike share these states, so that a
    /// list of words becomes a trie.
    after_factor: HashMap<(u32, Id), u32>,
}

/// The automaton of a node. With a `horizon`, it is right only for words of at most that length.
pub(super) fn build(
    tree: &Tree,
    root: Id,
    alphabet: &Alphabet<char>,
    horizon: Option<usize>,
    limits: &Limits,
) -> Result<Guarded, Error> {
    let mut builder = Builder {
        tree,
        alphabet,
        limits,
        horizon,
        moves: Moves { accepting: vec![false, true], starts: vec![0], ..Moves::default() },
        guarded: Vec::new(),
        tasks: Vec::new(),
        classes: HashMap::new(),
        after_factor: HashMap::new(),
    };
    builder.sequence(0, without_outer_anchors(tree, tree.factors(&root)), 1, false)?;
    builder.finish_tasks()?;
    builder.with_lookarounds()
}

/// The whole word must match, so nothing stands before it or after it.
pub(super) fn without_outer_anchors<'a>(tree: &Tree, factors: &'a [Id]) -> &'a [Id] {
    let holds_at_the_edge = |id: Id, behind: bool| match tree.get(id) {
        Node::Look(look) => {
            look.negated && look.behind == behind && tree.facts(look.body).shortest > 0
        }
        _ => false,
    };
    let leading = factors.iter().take_while(|&&id| holds_at_the_edge(id, true)).count();
    let trailing = factors.iter().rev().take_while(|&&id| holds_at_the_edge(id, false)).count();
    &factors[leading..factors.len() - trailing]
}

/// The first repetition with each bound combined with the second's, unless that overflows.
fn combined(
    first: Repeat,
    second: Repeat,
    operation: fn(u32, u32) -> Option<u32>,
) -> Option<Repeat> {
    let max = match first.max.zip(second.max) {
        Some((a, b)) => Some(operation(a, b)?),
        None => None,
    };
    Some(Repeat { min: operation(first.min, second.min)?, max, ..first })
}

impl Builder<'_> {
    /// Adds an automaton for each look-around, and for those inside them.
    fn with_lookarounds(mut self) -> Result<Guarded, Error> {
        let main_edges = self.moves.edges.len();
        // By the number of the body, which puts inner ones first.
        let mut built = BTreeMap::new();
        let mut seen = 0;
        while let Some(&(_, Look { body, behind, .. }, _)) = self.guarded.get(seen) {
            seen += 1;
            if let Entry::Vacant(entry) = built.entry((body, behind)) {
                let [start, end] = [(); 2].map(|()| self.moves.add_state());
                entry.insert(Lookaround { start, end, behind });
                self.tasks.push((start, body, end));
                self.finish_tasks()?;
            }
        }
        let numbers: HashMap<_, u32> = built.keys().copied().zip(0..).collect();
        let guard = |(source, look, target): (u32, Look, u32)| {
            let lookaround = numbers[&(look.body, look.behind)];
            (source, Guard { lookaround, negated: look.negated }, target)
        };
        Ok(Guarded {
            moves: self.moves,
            main_edges,
            guards: self.guarded.into_iter().map(guard).collect(),
            lookarounds: built.into_values().collect(),
        })
    }

    fn finish_tasks(&mut self) -> Result<(), Error> {
        while let Some((from, id, to)) = self.tasks.pop() {
            self.place(from, id, to)?;
            self.moves.check(self.limits)?;
            self.limits.check(Resource::States, self.guarded.len())?;
        }
        Ok(())
    }

    fn is_in_sight(&self, id: Id) -> bool {
        self.horizon.is_none_or(|horizon| self.tree.facts(id).shortest <= horizon)
    }

    fn place(&mut self, from: u32, id: Id, to: u32) -> Result<(), Error> {
        if !self.is_in_sight(id) {
            return Ok(());
        }
        match self.tree.get(id) {
            Node::Class(set) => {
                let letters = || self.alphabet.letters_in(set.characters());
                self.moves.add_ranges(from, self.classes.entry(id).or_insert_with(letters), to);
            }
            Node::Sequence(factors) => self.sequence(from, factors, to, false)?,
            Node::Choice(choices) => {
                for choice in choices {
                    match self.tree.get(*choice) {
                        Node::Sequence(factors) if self.is_in_sight(*choice) => {
                            self.sequence(from, factors, to, true)?
                        }
                        _ => self.tasks.push((from, *choice, to)),
                    }
                }
            }
            Node::Repeat(repeat) => self.repeat(from, *repeat, to)?,
            Node::Look(look) => self.guarded.push((from, *look, to)),
        }
        Ok(())
    }

    fn sequence(
        &mut self,
        from: u32,
        factors: &[Id],
        to: u32,
        may_share: bool,
    ) -> Result<(), Error> {
        self.moves.empty.extend(factors.is_empty().then_some((from, to)));
        let (mut state, mut rest) = (from, factors);
        while let [first, later @ ..] = rest {
            self.limits.check(Resource::States, self.moves.len())?;
            let (run, joined) = self.run_at(rest).unzip();
            rest = &later[joined.unwrap_or(0)..];
            let is_shared = may_share && run.is_none() && !rest.is_empty();
            if let Some(&next) = self.after_factor.get(&(state, *first)).filter(|_| is_shared) {
                state = next;
                continue;
            }
            let next = if rest.is_empty() { to } else { self.moves.add_state() };
            self.after_factor.extend(is_shared.then_some(((state, *first), next)));
            match run {
                Some(run) => self.repeat(state, run, next)?,
                None => self.tasks.push((state, *first, next)),
            }
            state = next;
        }
        Ok(())
    }

    /// X{a,b}X{c,d} as X{a+c,b+d}, with the number of factors after the first that it takes in. Otherwise each state of
    /// `a?a?a?…` could skip to all the later ones.
    fn run_at(&self, factors: &[Id]) -> Option<(Repeat, usize)> {
        let repeat = |id: Id| {
            if let Node::Repeat(repeat) = self.tree.get(id) { Some(*repeat) } else { None }
        };
        let (mut run, mut joined) = (repeat(factors[0])?, 0);
        for &factor in &factors[1..] {
            let next = repeat(factor).filter(|next| next.body == run.body);
            let Some(longer) = next.and_then(|next| combined(run, next, u32::checked_add)) else {
                break;
            };
            (run, joined) = (longer, joined + 1);
        }
        (joined > 0).then_some((run, joined))
    }

    /// (X{a,b}){c,d} as X{ac,bd}, which skips no count if a is at most 1.
    fn flattened(&self, mut outer: Repeat) -> Repeat {
        while let Node::Repeat(inner) = *self.tree.get(outer.body)
            && inner.min <= 1
            && let Some(flat) = combined(inner, outer, u32::checked_mul)
        {
            outer = flat;
        }
        outer
    }

    /// Some copies of a node in a row.
    fn copies(&mut self, from: u32, body: Id, count: u32, to: u32) -> Result<(), Error> {
        self.limits.check(Resource::States, self.moves.len().saturating_add(count as usize))?;
        self.moves.empty.extend((count == 0).then_some((from, to)));
        let mut state = from;
        for done in 1..=count {
            let next = if done == count { to } else { self.moves.add_state() };
            self.tasks.push((state, body, next));
            state = next;
        }
        Ok(())
    }

    /// Whether no word within the horizon needs more than `max` copies.
    fn is_out_of_sight(&self, max: u32, repeat: Repeat) -> bool {
        let most_copies = |horizon: usize| match self.tree.facts(repeat.body).shortest {
            // Empty copies are of use only to reach the least count.
            0 => horizon.saturating_add(repeat.min as usize),
            shortest => horizon / shortest,
        };
        max > repeat.min && self.horizon.is_some_and(|horizon| most_copies(horizon) <= max as usize)
    }

    fn repeat(&mut self, from: u32, repeat: Repeat, to: u32) -> Result<(), Error> {
        let repeat = self.flattened(repeat);
        if self.tree.facts(repeat.body).is_empty_word() {
            self.moves.empty.push((from, to));
            return Ok(());
        }
        let shortest = self.tree.facts(repeat.body).shortest.saturating_mul(repeat.min as usize);
        if self.horizon.is_some_and(|horizon| shortest > horizon) {
            return Ok(());
        }
        self.moves.empty.extend((repeat.min == 0).then_some((from, to)));
        if let Some(max) = repeat.max.filter(|&max| !self.is_out_of_sight(max, repeat)) {
            // The state after copy i is the i-th one that is added.
            let before = self.moves.len() as u32 - 1;
            self.copies(from, repeat.body, max, to)?;
            self.moves.empty.extend((repeat.min.max(1)..max).map(|done| (before + done, to)));
            return Ok(());
        }
        let [entry, exit] = [(); 2].map(|()| self.moves.add_state());
        self.moves.empty.extend([(exit, entry), (exit, to)]);
        self.tasks.push((entry, repeat.body, exit));
        self.copies(from, repeat.body, repeat.min.saturating_sub(1), entry)
    }
}
