//! Whether some word matches a regex in two ways.
//!
//! Two [paths](super::paths) that read the same word are followed side by side. They are together until they choose
//! differently at a fork, and the regex is ambiguous if they then both reach the end. With n states there are at most
//! n² + n positions of the two, and each is visited once, by its first word in shortlex order.

use std::collections::VecDeque;
use std::ops::Range;

use hashbrown::HashSet;

use super::paths::{END, Mark, START, State};
use crate::{Error, Limits, Regex, Resource};

/// A visit in the list, and its position in a set at half load.
const VISIT_BYTES: usize = size_of::<Visit>() + 2 * size_of::<Position>();
/// The steps charged for looking up a position.
const VISIT_STEPS: usize = 10;

/// A word that matches a regex in two ways, with both ways.
///
/// A way is written as the word with brackets in it. `(2: …)` is the second alternative of a union, and `[…, …]` lists
/// the copies of a repetition. `ε` is the empty word.
///
/// ```
/// let regex: automaton::Regex<char> = "(a|aa)*".parse()?;
/// let ambiguity = regex.ambiguity()?.unwrap();
/// assert_eq!(ambiguity.word(), ['a', 'a']);
/// assert_eq!(ambiguity.ways(), ["[(1: a), (1: a)]", "[(2: aa)]"]);
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambiguity<S> {
    word: Vec<S>,
    /// `None` stands for the next symbol of the word.
    ways: [Vec<Option<Mark>>; 2],
}

impl<S> Ambiguity<S> {
    /// The word.
    pub fn word(&self) -> &[S] {
        &self.word
    }

    /// The two ways, where `spell` writes each stretch of symbols between two brackets.
    pub fn ways_with(&self, spell: impl Fn(&[S]) -> String) -> [String; 2] {
        self.ways.each_ref().map(|way| {
            let (mut text, mut unread) = (String::new(), &self.word[..]);
            let mut previous = None;
            for steps in way.chunk_by(|a, b| a.is_none() && b.is_none()) {
                text += &match steps[0] {
                    None => spell(unread.split_off(..steps.len()).expect("the way reads the word")),
                    Some(Mark::Alternative(number)) => format!("({number}: "),
                    Some(Mark::EndOfAlternative) => ")".to_owned(),
                    Some(Mark::Repetition) => "[".to_owned(),
                    Some(Mark::Copy) if previous == Some(Mark::Repetition) => String::new(),
                    Some(Mark::Copy) => ", ".to_owned(),
                    Some(Mark::EndOfRepetition) => "]".to_owned(),
                    Some(Mark::EmptyWord) => "ε".to_owned(),
                };
                previous = steps[0];
            }
            text
        })
    }
}

impl Ambiguity<char> {
    /// The two ways. A backslash goes before a character that could be taken for the notation.
    pub fn ways(&self) -> [String; 2] {
        self.ways_with(|symbols| symbols.iter().copied().map(escaped).collect())
    }
}

pub(crate) fn escaped(symbol: char) -> String {
    match symbol {
        '(' | ')' | '[' | ']' | ',' | ' ' | '\\' | 'ε' => format!("\\{symbol}"),
        _ if symbol.is_control() => symbol.escape_debug().to_string(),
        _ => symbol.to_string(),
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    states: [u32; 2],
    have_parted: bool,
}

const GOAL: Position = Position { states: [END; 2], have_parted: true };

#[derive(Clone, Copy)]
struct Visit {
    position: Position,
    /// The number of the visit that led here.
    parent: u32,
}

struct Search<'a> {
    states: &'a [State<'a>],
    limits: &'a Limits,
    visits: Vec<Visit>,
    seen: HashSet<Position>,
    steps: usize,
}

/// The least letter that two ascending lists of ranges share.
fn first_common(first: &[(u32, u32)], second: &[(u32, u32)]) -> Option<u32> {
    first.iter().find_map(|&(low, high)| {
        let (other_low, _) = *second.get(second.partition_point(|other| other.1 < low))?;
        (other_low <= high).then_some(low.max(other_low))
    })
}

impl<'a> Search<'a> {
    fn states_at(&self, position: Position) -> [&'a State<'a>; 2] {
        position.states.map(|state| &self.states[state as usize])
    }

    /// The least letter that both paths can read, and where that leads.
    fn read(&self, position: Position) -> Option<(u32, Position)> {
        let [State::Read(first, p), State::Read(second, q)] = self.states_at(position) else {
            return None;
        };
        Some((first_common(first, second)?, Position { states: [*p, *q], ..position }))
    }

    fn visit(&mut self, position: Position, parent: usize) -> Result<(), Error> {
        self.steps += VISIT_STEPS;
        self.limits.check(Resource::Steps, self.steps)?;
        // Most pairs of alternatives start differently, and are not worth their memory.
        let is_stuck = matches!(self.states_at(position), [State::Read(..), State::Read(..)])
            && self.read(position).is_none();
        if !is_stuck && self.seen.insert(position) {
            self.visits.push(Visit { position, parent: parent as u32 });
        }
        self.limits.check(Resource::Memory, self.visits.len() * VISIT_BYTES)
    }

    /// Visits the positions that follow one without a letter. The first path moves before the second.
    fn follow_forks(&mut self, number: usize) -> Result<(), Error> {
        let position = self.visits[number].position;
        let Position { states: [p, q], have_parted } = position;
        let visit = |search: &mut Self, states, have_parted| {
            search.visit(Position { states, have_parted }, number)
        };
        match self.states_at(position) {
            [State::Fork(forks), _] if p == q => {
                for (at, &(_, next)) in forks.iter().enumerate() {
                    visit(self, [next; 2], have_parted)?;
                    // Paths that have met again need not part a second time.
                    let others = if have_parted { &[] } else { &forks[at + 1..] };
                    others.iter().try_for_each(|other| visit(self, [next, other.1], true))?;
                }
                Ok(())
            }
            [State::Fork(forks), _] if p != END => {
                forks.iter().try_for_each(|fork| visit(self, [fork.1, q], true))
            }
            [_, State::Fork(forks)] => {
                forks.iter().try_for_each(|fork| visit(self, [p, fork.1], true))
            }
            _ => Ok(()),
        }
    }

    /// Visits some positions that one word leads to, and all that follow without a letter. Returns the new visits.
    fn visit_word(
        &mut self,
        arrivals: impl Iterator<Item = (Position, usize)>,
    ) -> Result<Range<usize>, Error> {
        let first = self.visits.len();
        for (position, parent) in arrivals {
            self.visit(position, parent)?;
        }
        let mut number = first;
        while number < self.visits.len() {
            self.follow_forks(number)?;
            number += 1;
        }
        Ok(first..number)
    }

    /// The positions from the start to the goal, if it can be reached.
    fn run(&mut self) -> Result<Option<Vec<Position>>, Error> {
        let start = Position { states: [START; 2], have_parted: false };
        let mut words = VecDeque::from([self.visit_word([(start, 0)].into_iter())?]);
        while let Some(visits) = words.pop_front().filter(|_| !self.seen.contains(&GOAL)) {
            let read = |number: usize| Some((self.read(self.visits[number].position)?, number));
            let mut moves = Vec::from_iter(visits.filter_map(read));
            moves.sort_by_key(|&((letter, _), _)| letter);
            for same_letter in moves.chunk_by(|a, b| a.0.0 == b.0.0) {
                let arrivals =
                    same_letter.iter().map(|&((_, position), parent)| (position, parent));
                words.push_back(self.visit_word(arrivals)?);
            }
        }
        let Some(goal) = self.visits.iter().position(|visit| visit.position == GOAL) else {
            return Ok(None);
        };
        let parent = |&number: &usize| (number > 0).then(|| self.visits[number].parent as usize);
        let back = std::iter::successors(Some(goal), parent).map(|at| self.visits[at].position);
        Ok(Some(Vec::from_iter(back).into_iter().rev().collect()))
    }

    /// What one of the two paths does. No state leads to itself, so a path that stays has waited for the other.
    fn way(&self, positions: &[Position], side: usize) -> Vec<Option<Mark>> {
        let moves =
            positions.array_windows().map(|[from, to]| (from.states[side], to.states[side]));
        let mark = |(from, to): (u32, u32)| match &self.states[from as usize] {
            State::Fork(forks) => forks.iter().find(|fork| fork.1 == to).map(|fork| fork.0),
            State::Read(..) => None,
        };
        moves.filter(|(from, to)| from != to).map(mark).collect()
    }
}

impl<S: Clone + Ord> Regex<S> {
    /// The first word, in shortlex order, that matches in two ways. `None` if the regex is unambiguous.
    ///
    /// Time and memory are at most quadratic in the size of the regex, with each counted repetition written out.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn ambiguity(&self) -> Result<Option<Ambiguity<S>>, Error> {
        let (states, limits) = (&self.paths()?, &self.limits);
        let mut search =
            Search { states, limits, visits: Vec::new(), seen: HashSet::new(), steps: 0 };
        let Some(positions) = search.run()? else { return Ok(None) };
        let letters = positions.iter().filter_map(|&position| Some(search.read(position)?.0));
        Ok(Some(Ambiguity {
            word: letters.map(|letter| self.alphabet.symbol(letter)).collect(),
            ways: [0, 1].map(|side| search.way(&positions, side)),
        }))
    }
}
