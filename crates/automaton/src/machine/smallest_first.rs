//! Whether one NFA's words are all another's, by the antichain method of De Wulf, Doyen, Henzinger and Raskin.
//!
//! A word pairs a state p of the first NFA with the set S of the second's states. The pair is dropped if p has been paired
//! with a subset of S, since any ending that refutes the inclusion here refutes it there too. Small sets drop the most
//! pairs, so they are taken first, whatever the length of their word. So this finds no shortest word.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use hashbrown::HashSet;

use crate::machine::graph::Edge;
use crate::machine::interner::Interner;
use crate::machine::moves::Moves;
use crate::machine::sweep::Sweep;
use crate::{Error, Limits, Resource};

/// A pair in the set at half load, in the queue, and among its state's partners.
const PAIR_BYTES: usize = 40;
/// The steps charged for looking up a pair.
const PAIR_STEPS: usize = 2;
/// The number of the set that has no state.
const EMPTY_SET: u32 = 0;

/// The second NFA's sets of states, whose moves are found when they are first needed.
struct Subsets<'a> {
    nfa: &'a Moves,
    sweep: Sweep,
    sets: Interner,
    /// For each set that has been left, the places of its edges.
    places: Vec<Option<Range<usize>>>,
    edges: Vec<Edge>,
}

impl Subsets<'_> {
    fn accepts(&self, set: u32) -> bool {
        self.sets.get(set).iter().any(|&state| self.nfa.accepting[state as usize])
    }

    /// Ascending, and with one for every letter.
    fn leaving(&mut self, set: u32, limits: &Limits) -> Result<Range<usize>, Error> {
        self.places.resize(self.sets.len(), None);
        if let Some(places) = &self.places[set as usize] {
            return Ok(places.clone());
        }
        let (start, mut uncovered) = (self.edges.len(), 0);
        self.sweep.gather(self.sets.get(set));
        self.sweep.for_each_range(limits, |first, last, subset| {
            self.edges.extend((uncovered < first).then(|| Edge {
                first: uncovered,
                last: first - 1,
                target: EMPTY_SET,
            }));
            self.edges.push(Edge { first, last, target: self.sets.intern(subset) });
            uncovered = last + 1;
            Ok(())
        })?;
        self.edges.push(Edge { first: uncovered, last: u32::MAX, target: EMPTY_SET });
        Ok(self.places[set as usize].insert(start..self.edges.len()).clone())
    }
}

pub(crate) fn is_included(part: &Moves, whole: &Moves, limits: &Limits) -> Result<bool, Error> {
    let mut own = Sweep::new(part);
    let mut subsets = Subsets {
        nfa: whole,
        sweep: Sweep::new(whole),
        sets: Interner::new(),
        places: Vec::new(),
        edges: Vec::new(),
    };
    subsets.sets.intern(&[]);
    let start = subsets.sets.intern(subsets.sweep.closure.of(whole.starts.iter().copied()));
    let starts = own.closure.of(part.starts.iter().copied());
    let mut queue = BinaryHeap::from_iter(starts.iter().map(|&state| Reverse((0, start, state))));
    let mut met = HashSet::new();
    let mut partners = vec![Vec::<u32>::new(); part.len()];
    // For each state of the second NFA, the latest set that was seen to hold it.
    let mut holders = vec![EMPTY_SET; whole.len()];
    let (mut marked, mut steps) = (EMPTY_SET, 0);
    while let Some(Reverse((_, set, state))) = queue.pop() {
        if std::mem::replace(&mut marked, set) != set {
            subsets.sets.get(set).iter().for_each(|&member| holders[member as usize] = set);
            steps += subsets.sets.get(set).len() / 4;
        }
        let is_subset = |&earlier: &u32| {
            let members = subsets.sets.get(earlier);
            let shared = members
                .iter()
                .take_while(|&&member| set != EMPTY_SET && holders[member as usize] == set)
                .count();
            steps += 1 + shared / 4;
            shared == members.len()
        };
        if partners[state as usize].iter().any(is_subset) {
            continue;
        }
        if part.accepting[state as usize] && !subsets.accepts(set) {
            return Ok(false);
        }
        partners[state as usize].push(set);
        let places = subsets.leaving(set, limits)?;
        let answers = &subsets.edges[places];
        for edge in own.edges.get(state) {
            let later =
                answers[answers.partition_point(|answer| answer.last < edge.first)..].iter();
            let targets = own.closure.of([edge.target].into_iter());
            for answer in later.take_while(|answer| answer.first <= edge.last) {
                let size = subsets.sets.get(answer.target).len() as u32;
                let new = targets.iter().filter(|&&target| met.insert((answer.target, target)));
                queue.extend(new.map(|&target| Reverse((size, answer.target, target))));
                steps += PAIR_STEPS * targets.len();
            }
        }
        limits.check(Resource::Steps, steps + own.closure.steps + subsets.sweep.closure.steps)?;
        limits.check_size(
            subsets.sets.len(),
            subsets.sets.bytes() + size_of_val(&subsets.edges[..]) + met.len() * PAIR_BYTES,
        )?;
    }
    Ok(true)
}
