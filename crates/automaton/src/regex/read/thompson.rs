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
    };
    builder.sequence(0, without_outer_anchors(tree, tree.factors(&root)).iter().copied(), 1)?;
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

    fn place(&mut self, from: u32, id: Id, to: u32) -> Result<(), Error> {
        if self.horizon.is_some_and(|horizon| self.tree.facts(id).shortest > horizon) {
            return Ok(());
        }
        match self.tree.get(id) {
            Node::Class(set) => {
                let letters = || self.alphabet.letters_in(set.characters());
                self.moves.add_ranges(from, self.classes.entry(id).or_insert_with(letters), to);
            }
            Node::Sequence(factors) => self.sequence(from, factors.iter().copied(), to)?,
            Node::Choice(choices) => self.tasks.extend(choices.iter().map(|&id| (from, id, to))),
            Node::Repeat(repeat) => self.repeat(from, *repeat, to)?,
            Node::Look(look) => self.guarded.push((from, *look, to)),
        }
        Ok(())
    }

    fn sequence(
        &mut self,
        from: u32,
        factors: impl ExactSizeIterator<Item = Id>,
        to: u32,
    ) -> Result<(), Error> {
        let length = factors.len();
        self.limits.check(Resource::States, self.moves.len().saturating_add(length))?;
        self.moves.empty.extend((length == 0).then_some((from, to)));
        let mut state = from;
        for (at, factor) in factors.enumerate() {
            let next = if at + 1 == length { to } else { self.moves.add_state() };
            self.tasks.push((state, factor, next));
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
        let copies = |count: u32| std::iter::repeat_n(repeat.body, count as usize);
        self.moves.empty.extend((repeat.min == 0).then_some((from, to)));
        if let Some(max) = repeat.max.filter(|&max| !self.is_out_of_sight(max, repeat)) {
            // The state after copy i is the i-th one that the sequence adds.
            let before = self.moves.len() as u32 - 1;
            self.sequence(from, copies(max), to)?;
            self.moves.empty.extend((repeat.min.max(1)..max).map(|done| (before + done, to)));
            return Ok(());
        }
        let [entry, exit] = [(); 2].map(|()| self.moves.add_state());
        self.moves.empty.extend([(exit, entry), (exit, to)]);
        self.tasks.push((entry, repeat.body, exit));
        self.sequence(from, copies(repeat.min.saturating_sub(1)), entry)
    }
}
