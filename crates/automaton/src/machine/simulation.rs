//! The simulation preorder of an NFA, which shows that some states make others redundant.
//!
//! State q *simulates* p if q accepts whenever p does, and can answer each move of p with a move on
//! the same letter to a state that *covers* p's target. State u covers t if each state that t reaches
//! by empty moves is simulated by one that u reaches. Then q accepts every word that p does, so a set
//! of states that has q does not need p. In `.{0,30}`, for example, an earlier copy simulates every
//! later one, and a final `.*` simulates everything.
//!
//! Both relations start as everything, and pairs are struck out until they are consistent. A state is
//! visited after its successors, so a chain of any length settles in one pass.

use crate::machine::graph::{Edge, normalize};
use crate::machine::grouped::Grouped;
use crate::machine::moves::Moves;
use crate::{Error, Limits, Resource};

const WORD_BITS: usize = u64::BITS as usize;
/// Testing whether a move answers another takes about half as long as a step of the subset construction.
const ANSWERS_IN_A_STEP: usize = 2;

/// A square matrix of bits.
struct Relation {
    row_words: usize,
    words: Vec<u64>,
}

impl Relation {
    fn full(states: usize) -> Self {
        let mut row = vec![0; states.div_ceil(WORD_BITS)];
        (0..states as u32).for_each(|state| insert(&mut row, state));
        Self { row_words: row.len(), words: row.repeat(states) }
    }

    fn row(&self, state: u32) -> &[u64] {
        &self.words[state as usize * self.row_words..][..self.row_words]
    }

    fn row_mut(&mut self, state: u32) -> &mut [u64] {
        &mut self.words[state as usize * self.row_words..][..self.row_words]
    }
}

fn insert(set: &mut [u64], state: u32) {
    set[state as usize / WORD_BITS] |= 1 << (state as usize % WORD_BITS);
}

fn contains(set: &[u64], state: u32) -> bool {
    set[state as usize / WORD_BITS] >> (state as usize % WORD_BITS) & 1 == 1
}

fn members(set: &[u64]) -> impl Iterator<Item = u32> {
    (0..).step_by(WORD_BITS).zip(set).flat_map(|(first, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| first + rest.trailing_zeros())
    })
}

/// Returns whether the set lost a member.
fn intersect(set: &mut [u64], other: &[u64]) -> bool {
    let mut lost = 0;
    for (word, other) in set.iter_mut().zip(other) {
        lost |= *word & !other;
        *word &= other;
    }
    lost != 0
}

pub(crate) struct Simulation {
    /// Row p has the states that simulate p.
    simulators: Relation,
    /// The size of each row. A state's simulators have rows no larger than its own.
    ranks: Vec<u32>,
}

impl Simulation {
    /// Whether the tables, which grow with the square of the NFA's size, are within the limits.
    pub(crate) fn fits(nfa: &Moves, limits: &Limits) -> bool {
        let words = nfa.len().saturating_mul(2 * nfa.len().div_ceil(WORD_BITS));
        words <= limits.get(Resource::Memory) / size_of::<u64>()
            && words <= limits.get(Resource::Steps)
    }

    /// `None` if it would exceed a limit.
    pub(crate) fn new(nfa: &Moves, limits: &Limits) -> Option<Self> {
        if !Self::fits(nfa, limits) {
            return None;
        }
        let simulators = Refinement::new(nfa).run(limits).ok()?;
        let rank = |state| simulators.row(state).iter().map(|word| word.count_ones()).sum();
        Some(Self { ranks: (0..nfa.len() as u32).map(rank).collect(), simulators })
    }

    /// Whether `strong` accepts every word that `weak` does, as far as simulation shows it. Neither
    /// may start with an empty move.
    pub(crate) fn simulates(&self, strong: u32, weak: u32) -> bool {
        contains(self.simulators.row(weak), strong)
    }

    /// Drops the states that others of the set simulate, and returns the steps taken. The order of
    /// the rest depends only on which they are.
    pub(crate) fn prune(&self, states: &mut Vec<u32>) -> usize {
        states.sort_unstable_by_key(|&state| (self.ranks[state as usize], state));
        let (mut kept, mut steps) = (0, 0);
        for at in 0..states.len() {
            let state = states[at];
            // A state with few simulators is checked against those, and any other against the set.
            let is_redundant = if kept
                > self.simulators.row_words + self.ranks[state as usize] as usize
            {
                steps += self.simulators.row_words;
                let key = |state: &u32| (self.ranks[*state as usize], *state);
                members(self.simulators.row(state))
                    .any(|strong| states[..kept].binary_search_by_key(&key(&strong), key).is_ok())
            } else {
                steps += kept / 4;
                states[..kept].iter().any(|&strong| self.simulates(strong, state))
            };
            states[kept] = state;
            kept += usize::from(!is_redundant);
        }
        states.truncate(kept);
        steps
    }
}

/// A state's moves to one target, with their letters as a number among the distinct sets of letters.
#[derive(Clone, Copy)]
struct Bundle {
    letters: u32,
    /// The target among a state's own bundles, and the source among those that enter a state.
    other_end: u32,
}

struct Refinement<'a> {
    nfa: &'a Moves,
    letter_sets: Vec<Vec<(u32, u32)>>,
    leaving: Grouped<Bundle>,
    entering: Grouped<Bundle>,
    empty: Grouped<u32>,
    empty_sources: Grouped<u32>,
    simulators: Relation,
    /// Row t has the states that cover t.
    covers: Relation,
    accepting: Vec<u64>,
    /// For each set of letters, the last round in which it was compared, and how it met the other set.
    overlaps: Vec<(usize, Overlap)>,
    round: usize,
    steps: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Overlap {
    None,
    Part,
    All,
}

/// How much of `wanted` is in `offered`. Both are sorted ranges that do not touch.
fn overlap(wanted: &[(u32, u32)], offered: &[(u32, u32)]) -> Overlap {
    let (mut has_some, mut has_all) = (false, true);
    for &(first, last) in wanted {
        let range = offered.get(offered.partition_point(|range| range.1 < first));
        has_some |= range.is_some_and(|range| range.0 <= last);
        has_all &= range.is_some_and(|range| range.0 <= first && last <= range.1);
    }
    match (has_some, has_all) {
        (_, true) => Overlap::All,
        (true, false) => Overlap::Part,
        (false, false) => Overlap::None,
    }
}

impl<'a> Refinement<'a> {
    fn new(nfa: &'a Moves) -> Self {
        let states = nfa.len();
        let mut edges = nfa.edges.clone();
        edges.sort_unstable_by_key(|&(source, edge)| (source, edge.target));
        let mut letter_sets = indexmap::IndexSet::<_, hashbrown::DefaultHashBuilder>::default();
        let bundle = |edges: &[(u32, Edge)]| {
            let letters =
                normalize(edges.iter().map(|(_, edge)| (edge.first, edge.last)).collect());
            (edges[0].0, letter_sets.insert_full(letters).0 as u32, edges[0].1.target)
        };
        let bundles: Vec<_> =
            edges.chunk_by(|a, b| (a.0, a.1.target) == (b.0, b.1.target)).map(bundle).collect();
        let from = |(end, letters, other_end)| (end, Bundle { letters, other_end });
        let mut accepting = vec![0; states.div_ceil(WORD_BITS)];
        nfa.ends().into_iter().for_each(|state| insert(&mut accepting, state));
        Self {
            nfa,
            leaving: Grouped::new(states, bundles.iter().copied().map(from)),
            entering: Grouped::new(
                states,
                bundles.iter().map(|&(p, letters, q)| from((q, letters, p))),
            ),
            empty: Grouped::new(states, nfa.empty.iter().copied()),
            empty_sources: Grouped::new(states, nfa.empty.iter().map(|&(from, to)| (to, from))),
            simulators: Relation::full(states),
            covers: Relation::full(states),
            accepting,
            overlaps: vec![(0, Overlap::None); letter_sets.len()],
            letter_sets: letter_sets.into_iter().collect(),
            round: 0,
            steps: 0,
        }
    }

    /// The states in depth-first postorder, where each follows its successors except round a cycle.
    fn postorder(&self) -> Vec<u32> {
        let mut order = Vec::new();
        let mut seen = vec![false; self.nfa.len()];
        // A state is entered when it is first popped, and is finished when it is popped again.
        let mut stack: Vec<(u32, bool)> =
            (0..self.nfa.len() as u32).rev().map(|state| (state, false)).collect();
        while let Some((state, is_finished)) = stack.pop() {
            if is_finished {
                order.push(state);
            } else if !std::mem::replace(&mut seen[state as usize], true) {
                let targets = self.leaving.get(state).iter().map(|bundle| &bundle.other_end);
                stack.push((state, true));
                stack.extend(targets.chain(self.empty.get(state)).map(|&target| (target, false)));
            }
        }
        order
    }

    fn run(mut self, limits: &Limits) -> Result<Relation, Error> {
        let order = self.postorder();
        let mut places = vec![0; order.len()];
        (0..).zip(&order).for_each(|(place, &state)| places[state as usize] = place);
        // The earliest place goes first, so that a loop settles before what leads to it is visited.
        let mut waiting: std::collections::BTreeSet<u32> = (0..order.len() as u32).collect();
        while let Some(place) = waiting.pop_first() {
            let state = order[place as usize];
            self.refine_simulators(state);
            if self.refine_covers(state) {
                let sources = self.entering.get(state).iter().map(|bundle| &bundle.other_end);
                let sources = sources.chain(self.empty_sources.get(state));
                waiting.extend(sources.map(|&source| places[source as usize]));
            }
            limits.check(Resource::Steps, self.steps)?;
        }
        Ok(self.simulators)
    }

    fn refine_simulators(&mut self, state: u32) {
        if self.nfa.accepting[state as usize] {
            intersect(self.simulators.row_mut(state), &self.accepting);
        }
        for at in 0..self.leaving.get(state).len() {
            let answering = self.answering(self.leaving.get(state)[at]);
            intersect(self.simulators.row_mut(state), &answering);
        }
    }

    /// The states that can answer a bundle's moves.
    fn answering(&mut self, bundle: Bundle) -> Vec<u64> {
        self.round += 1;
        let wanted = &self.letter_sets[bundle.letters as usize];
        let mut answering = vec![0; self.covers.row_words];
        let mut parts = Vec::new();
        self.steps += answering.len();
        for cover in members(self.covers.row(bundle.other_end)) {
            self.steps += 1 + self.entering.get(cover).len() / ANSWERS_IN_A_STEP;
            for answer in self.entering.get(cover) {
                let known = &mut self.overlaps[answer.letters as usize];
                if known.0 != self.round {
                    *known =
                        (self.round, overlap(wanted, &self.letter_sets[answer.letters as usize]));
                    self.steps += wanted.len();
                }
                match known.1 {
                    Overlap::All => insert(&mut answering, answer.other_end),
                    Overlap::Part => parts.push((answer.other_end, answer.letters)),
                    Overlap::None => {}
                }
            }
        }
        // A state may answer some letters with one move and the rest with others.
        parts.retain(|&(state, _)| {
            self.leaving.get(state).len() > 1 && !contains(&answering, state)
        });
        parts.sort_unstable();
        let mut verdicts = hashbrown::HashMap::new();
        for parts in parts.chunk_by(|a, b| a.0 == b.0).filter(|parts| parts.len() > 1) {
            let sets: Vec<u32> = parts.iter().map(|part| part.1).collect();
            self.steps += 4 * sets.len();
            let has_all = *verdicts.entry(sets).or_insert_with_key(|sets| {
                let offered = sets.iter().flat_map(|&set| &self.letter_sets[set as usize]);
                let offered: Vec<_> = offered.copied().collect();
                self.steps += offered.len();
                overlap(wanted, &normalize(offered)) == Overlap::All
            });
            if has_all {
                insert(&mut answering, parts[0].0);
            }
        }
        answering
    }

    /// Returns whether the state lost a cover.
    fn refine_covers(&mut self, state: u32) -> bool {
        let mut covers = self.simulators.row(state).to_vec();
        // A state that neither reads nor accepts is simulated by every state.
        if self.nfa.accepting[state as usize] || !self.leaving.get(state).is_empty() {
            let mut pending: Vec<u32> = members(&covers).collect();
            while let Some(reached) = pending.pop() {
                self.steps += 1;
                for &source in self.empty_sources.get(reached) {
                    if !contains(&covers, source) {
                        insert(&mut covers, source);
                        pending.push(source);
                    }
                }
            }
        }
        for &target in self.empty.get(state) {
            intersect(&mut covers, self.covers.row(target));
        }
        self.steps += covers.len() * (1 + self.empty.get(state).len());
        intersect(self.covers.row_mut(state), &covers)
    }
}
