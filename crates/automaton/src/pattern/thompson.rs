//! Thompson's construction over characters, without recursion.
//!
//! `regex-automata` compiles to bytes, where a Unicode class takes hundreds of states and a length
//! is not a number of characters. So its tree is compiled here, one state for each character.

use hashbrown::HashMap;
use regex_syntax::hir::{Class, Hir, HirKind, Look, Repetition};

use crate::moves::Moves;
use crate::{Alphabet, Error, Limits, Resource};

/// An empty move that needs its assertion to hold: source, assertion, target.
pub(super) type Assertion = (u32, Look, u32);

struct Builder<'a> {
    alphabet: &'a Alphabet<char>,
    limits: &'a Limits,
    moves: Moves,
    assertions: Vec<Assertion>,
    /// Trees to put between two states. None may add a move into the first or out of the second.
    tasks: Vec<(u32, &'a Hir, u32)>,
    /// The letters of each class, which a counted repetition needs many times.
    classes: HashMap<*const Class, Vec<(u32, u32)>>,
}

pub(super) fn build(
    tree: &Hir,
    alphabet: &Alphabet<char>,
    limits: &Limits,
) -> Result<(Moves, Vec<Assertion>), Error> {
    let moves = Moves { accepting: vec![false, true], starts: vec![0], ..Moves::default() };
    let mut builder = Builder {
        alphabet,
        limits,
        moves,
        assertions: Vec::new(),
        tasks: Vec::new(),
        classes: HashMap::new(),
    };
    let mut factors = if let HirKind::Concat(factors) = tree.kind() {
        factors
    } else {
        std::slice::from_ref(tree)
    };
    // The whole word must match anyway.
    if let [first, rest @ ..] = factors
        && *first.kind() == HirKind::Look(Look::Start)
    {
        factors = rest;
    }
    if let [rest @ .., last] = factors
        && *last.kind() == HirKind::Look(Look::End)
    {
        factors = rest;
    }
    builder.sequence(0, factors.iter(), 1)?;
    while let Some((from, tree, to)) = builder.tasks.pop() {
        builder.place(from, tree, to)?;
        builder.moves.check(limits)?;
        limits.check(Resource::States, builder.assertions.len())?;
    }
    Ok((builder.moves, builder.assertions))
}

impl<'a> Builder<'a> {
    fn place(&mut self, from: u32, tree: &'a Hir, to: u32) -> Result<(), Error> {
        match tree.kind() {
            HirKind::Empty => self.moves.empty.push((from, to)),
            HirKind::Literal(literal) => {
                let (text, mut state) = (String::from_utf8_lossy(&literal.0), from);
                for (at, c) in text.char_indices() {
                    let next =
                        if at + c.len_utf8() == text.len() { to } else { self.moves.add_state() };
                    self.moves.add_ranges(
                        state,
                        self.alphabet.letter(&c).map(|letter| (letter, letter)).as_slice(),
                        next,
                    );
                    state = next;
                }
            }
            HirKind::Class(class) => {
                let letters =
                    self.classes.entry(std::ptr::from_ref(class)).or_insert_with(|| match class {
                        Class::Unicode(class) => self
                            .alphabet
                            .letters_in(class.iter().map(|range| (range.start(), range.end()))),
                        // The parser lets only ASCII bytes through.
                        Class::Bytes(class) => self.alphabet.letters_in(
                            class.iter().map(|range| (range.start().into(), range.end().into())),
                        ),
                    });
                self.moves.add_ranges(from, letters, to);
            }
            HirKind::Look(look) => self.assertions.push((from, *look, to)),
            HirKind::Capture(capture) => self.tasks.push((from, &capture.sub, to)),
            HirKind::Concat(factors) => self.sequence(from, factors.iter(), to)?,
            HirKind::Alternation(choices) => {
                self.tasks.extend(choices.iter().map(|choice| (from, choice, to)))
            }
            HirKind::Repetition(repetition) => self.repeat(from, repetition, to)?,
        }
        Ok(())
    }

    fn sequence(
        &mut self,
        from: u32,
        factors: impl ExactSizeIterator<Item = &'a Hir>,
        to: u32,
    ) -> Result<(), Error> {
        let (length, mut state) = (factors.len(), from);
        self.limits.check(Resource::States, self.moves.len().saturating_add(length))?;
        self.moves.empty.extend((length == 0).then_some((from, to)));
        for (at, factor) in factors.enumerate() {
            let next = if at + 1 == length { to } else { self.moves.add_state() };
            self.tasks.push((state, factor, next));
            state = next;
        }
        Ok(())
    }

    fn repeat(&mut self, from: u32, repetition: &'a Repetition, to: u32) -> Result<(), Error> {
        let copies = |count: u32| std::iter::repeat_n(&*repetition.sub, count as usize);
        self.moves.empty.extend((repetition.min == 0).then_some((from, to)));
        if let Some(max) = repetition.max {
            // The state after copy i is the i-th one that the sequence adds.
            let before = self.moves.len() as u32 - 1;
            self.sequence(from, copies(max), to)?;
            self.moves.empty.extend((repetition.min.max(1)..max).map(|done| (before + done, to)));
            return Ok(());
        }
        let [entry, exit] = [(); 2].map(|()| self.moves.add_state());
        self.moves.empty.extend([(exit, entry), (exit, to)]);
        self.tasks.push((entry, &repetition.sub, exit));
        self.sequence(from, copies(repetition.min.saturating_sub(1)), entry)
    }
}
