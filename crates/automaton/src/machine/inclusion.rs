//! The first word that one NFA accepts and another rejects, found without a DFA of either.
//!
//! This is the antichain method with simulation, of Abdulla, Chen, Holík, Mayr and Vojnar. Words are
//! visited by length. For each, a state p of the first NFA is paired with the set S of the second's
//! states. The pair is dropped if a state of S simulates p, since no ending can then tell them apart.
//! It is also dropped if p has been paired with a set no stronger than S, since any ending that works
//! here works there too. Among the words of one length, those with small sets go first.
//!
//! A search looks only as far as a *horizon*, and drops the states that are too far from acceptance to reach it by then.
//! Past the horizon, the search starts again with one that allows twice the detour.
//!
//! That gives a shortest word. It is then improved from left to right: at each position, a new search
//! asks whether any earlier letter would do.

use hashbrown::{HashMap, HashSet};

use crate::machine::interner::Interner;
use crate::machine::moves::Moves;
use crate::machine::simulation::Simulation;
use crate::machine::sweep::Sweep;
use crate::{Error, Limits, Resource};

/// The bytes of a pair in the tables that hold it.
const PAIR_BYTES: usize = 64;

/// Both NFAs side by side. The second's states start at `border`.
struct Both {
    accepting: Vec<bool>,
    border: u32,
    /// For each state of the first NFA, the fewest letters to acceptance.
    distances: Vec<Option<u32>>,
    simulation: Option<Simulation>,
    steps: usize,
}

impl Both {
    /// The states of each NFA in a sorted set, without those that others make redundant.
    fn sides(&mut self, states: &[u32]) -> [Vec<u32>; 2] {
        let (kept, excluded) =
            states.split_at(states.partition_point(|&state| state < self.border));
        let mut sides = [kept.to_vec(), excluded.to_vec()];
        if let Some(simulation) = &self.simulation {
            self.steps += sides.iter_mut().map(|side| simulation.prune(side)).sum::<usize>();
        }
        sides
    }

    fn accepts(&self, states: &[u32]) -> bool {
        states.iter().any(|&state| self.accepting[state as usize])
    }
}

/// A word that has been reached.
#[derive(Clone, Copy)]
struct Visit {
    /// The visit of the word without its last letter, and that letter.
    parent: usize,
    letter: u32,
    /// The numbers of its two sets of states.
    kept: u32,
    excluded: u32,
}

/// One search by length. Visit 0 is where it starts.
struct Antichain {
    sets: Interner,
    met: HashSet<(u32, u32)>,
    /// For each state of the first NFA, the sets that it has been paired with.
    partners: HashMap<u32, Vec<u32>>,
    visits: Vec<Visit>,
    /// The visits of the words of the present length.
    level: std::ops::Range<usize>,
    /// The letters from the present length to the horizon.
    letters_left: usize,
    /// Whether the horizon has hidden a state that could accept.
    has_hidden: bool,
}

impl Antichain {
    fn new(both: &mut Both, states: &[u32], horizon: usize) -> Self {
        let mut sets = Interner::new();
        let [kept, excluded] = both.sides(states).map(|side| sets.intern(&side));
        let visits = vec![Visit { parent: 0, letter: 0, kept, excluded }];
        Self {
            sets,
            met: HashSet::new(),
            partners: HashMap::new(),
            visits,
            level: 0..1,
            letters_left: horizon,
            has_hidden: false,
        }
    }

    /// A word of the present length that only the first NFA accepts.
    fn word(&self, both: &Both) -> Option<Vec<u32>> {
        let is_found = |&at: &usize| {
            let Visit { kept, excluded, .. } = self.visits[at];
            both.accepts(self.sets.get(kept)) && !both.accepts(self.sets.get(excluded))
        };
        let found = self.level.clone().find(is_found)?;
        let way_back = std::iter::successors(Some(found), |&at| Some(self.visits[at].parent));
        let mut word: Vec<u32> =
            way_back.take_while(|&at| at > 0).map(|at| self.visits[at].letter).collect();
        word.reverse();
        Some(word)
    }

    /// Moves on to the words that have one more letter, which must be below a bound.
    fn lengthen(
        &mut self,
        both: &mut Both,
        sweep: &mut Sweep,
        bound: u32,
        limits: &Limits,
    ) -> Result<(), Error> {
        self.letters_left -= 1;
        let (mut candidates, mut near) = (Vec::new(), Vec::new());
        for parent in self.level.clone() {
            let Visit { kept, excluded, .. } = self.visits[parent];
            sweep.gather(&[self.sets.get(kept), self.sets.get(excluded)].concat());
            sweep.for_each_range(limits, |letter, _, states| {
                near.clear();
                near.extend(states.iter().filter(|&&state| {
                    let Some(&distance) = both.distances.get(state as usize) else { return true };
                    let is_near = distance.map(|distance| distance as usize <= self.letters_left);
                    self.has_hidden |= is_near == Some(false);
                    is_near == Some(true)
                }));
                if letter < bound && near.first().is_some_and(|&state| state < both.border) {
                    let [kept, excluded] = both.sides(&near).map(|side| self.sets.intern(&side));
                    candidates.push(Visit { parent, letter, kept, excluded });
                }
                let pairs = self.met.len() + candidates.len();
                limits.check_size(pairs, self.sets.bytes() + pairs * PAIR_BYTES)
            })?;
        }
        candidates.sort_by_key(|visit| self.sets.get(visit.excluded).len());
        for visit in candidates {
            let mut kept = self.sets.get(visit.kept).to_vec();
            kept.retain(|&state| self.add_pair(both, state, visit.excluded));
            if !kept.is_empty() {
                self.visits.push(Visit { kept: self.sets.intern(&kept), ..visit });
            }
            limits.check(Resource::Steps, both.steps)?;
        }
        self.level = self.level.end..self.visits.len();
        Ok(())
    }

    /// Records a pair unless it is to be dropped, and returns whether it did.
    fn add_pair(&mut self, both: &mut Both, state: u32, set: u32) -> bool {
        if !self.met.insert((state, set)) {
            return false;
        }
        let excluded = self.sets.get(set);
        let mut steps = 0;
        let mut is_simulated = |weak: &u32| {
            let Some(simulation) = &both.simulation else {
                steps += 2;
                return excluded.binary_search(weak).is_ok();
            };
            steps += 1 + excluded.len();
            excluded.iter().any(|&strong| strong == *weak || simulation.simulates(strong, *weak))
        };
        let partners = self.partners.entry(state).or_default();
        let mut earlier = partners.iter().map(|&set| self.sets.get(set));
        let is_dropped =
            is_simulated(&state) || earlier.any(|set| set.iter().all(&mut is_simulated));
        both.steps += steps;
        partners.extend((!is_dropped).then_some(set));
        !is_dropped
    }
}

/// A simulation can shorten a search exponentially, but takes quadratic time itself.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Pruning {
    None,
    BySimulation,
}

pub(crate) struct Search {
    both: Both,
    sweep: Sweep,
    starts: Vec<u32>,
    antichain: Antichain,
    length: usize,
    /// The length of the first NFA's shortest word.
    least: usize,
}

/// A bound that every letter is below.
const ANY_LETTER: u32 = u32::MAX;

impl Search {
    /// Searches for a word of `kept` that is not in `excluded`.
    pub(crate) fn new(kept: Moves, excluded: Moves, pruning: Pruning, limits: &Limits) -> Self {
        let border = kept.len() as u32;
        let is_pruned = pruning == Pruning::BySimulation && !excluded.starts.is_empty();
        let distances = kept.distances();
        let least =
            kept.starts.iter().filter_map(|&start| distances[start as usize]).min().unwrap_or(0)
                as usize;
        let nfa = kept.or(excluded);
        let mut sweep = Sweep::new(&nfa);
        let starts = sweep.closure.of(nfa.starts.iter().copied()).to_vec();
        // The search is right without it, so a simulation that passes a limit is left out.
        let simulation = is_pruned.then(|| Simulation::new(&nfa, limits)).flatten();
        let mut both = Both { accepting: nfa.accepting, border, distances, simulation, steps: 0 };
        Self {
            antichain: Antichain::new(&mut both, &starts, least),
            both,
            sweep,
            starts,
            length: 0,
            least,
        }
    }

    /// Whether it is known that there is no such word of the present length or longer.
    pub(crate) fn is_over(&self) -> bool {
        self.antichain.level.is_empty() && !self.antichain.has_hidden
    }

    /// Moves on to the words that are one letter longer.
    pub(crate) fn lengthen(&mut self, limits: &Limits) -> Result<(), Error> {
        self.length += 1;
        let mut steps = 1;
        if self.antichain.letters_left == 0 {
            let horizon = 2 * self.length - self.least - 1;
            (self.antichain, steps) =
                (Antichain::new(&mut self.both, &self.starts, horizon), self.length);
        }
        (0..steps).try_for_each(|_| {
            self.antichain.lengthen(&mut self.both, &mut self.sweep, ANY_LETTER, limits)
        })
    }

    /// The first such word of the present length, provided that no shorter one exists.
    pub(crate) fn first_word(&mut self, limits: &Limits) -> Result<Option<Vec<u32>>, Error> {
        let Some(mut word) = self.antichain.word(&self.both) else { return Ok(None) };
        let mut states = self.starts.clone();
        for position in 0..word.len() {
            while let Some(ending) = self.earlier_ending(&states, &word[position..], limits)? {
                word.truncate(position);
                word.extend(ending);
            }
            self.sweep.gather(&states);
            self.sweep.for_each_range(limits, |first, last, next| {
                if (first..=last).contains(&word[position]) {
                    next.clone_into(&mut states);
                }
                Ok(())
            })?;
        }
        Ok(Some(word))
    }

    /// Another ending that works from these states, of the same length and with an earlier first letter.
    fn earlier_ending(
        &mut self,
        states: &[u32],
        ending: &[u32],
        limits: &Limits,
    ) -> Result<Option<Vec<u32>>, Error> {
        let mut antichain = Antichain::new(&mut self.both, states, ending.len());
        for bound in std::iter::once(ending[0]).chain(ending[1..].iter().map(|_| ANY_LETTER)) {
            antichain.lengthen(&mut self.both, &mut self.sweep, bound, limits)?;
            if antichain.level.is_empty() {
                return Ok(None);
            }
        }
        Ok(antichain.word(&self.both))
    }
}
