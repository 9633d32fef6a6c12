//! Finds counted repetitions that plain elimination hides, by cutting an automaton into parts.
//!
//! The DFA of `[a-z][a-z-]{0,126}[a-z]` has two states for each count, and no order of elimination
//! gives the count back. But every word passes the state after its first letter, so the language is
//! a product; and the second factor, read backwards, is a plain chain. Each cut here splits a word
//! in just one way, so the regex stays unambiguous.

use super::eliminate::eliminate_quickly;
use super::terms::{EMPTY_WORD, Id, Terms};
use crate::machine::discovered::Discovered;
use crate::machine::graph::{Edge, Graph};
use crate::{Dfa, Limits, Resource};

/// A regex of so few letters and ranges is left as it is.
const SMALL: u64 = 4;
/// The search is for what people write, so it gives up on more than this: a few tenths of a second.
const MOST_STATES: usize = 20_000;
const MOST_STEPS: usize = 100_000_000;
const GREATEST_SIZE: usize = 2_000;
const DEEPEST: usize = 12;
/// The steps charged for each state of a part, for building, minimising and reversing it.
const PART_STEPS: usize = 300;

/// A regex of a minimal DFA that saves at least a quarter of a size, if one is found.
pub(super) fn much_smaller_than<S: Clone + Ord>(size: u64, dfa: &Dfa<S>) -> Option<(Terms, Id)> {
    if size <= SMALL || dfa.graph.len() > MOST_STATES {
        return None;
    }
    let limits =
        dfa.limits.at_most(Resource::Steps, MOST_STEPS).at_most(Resource::RegexSize, GREATEST_SIZE);
    let mut search = Search { terms: Terms::new(), limits };
    let root = search.best(dfa, true, 0)?;
    let found = search.terms.measure(root);
    let is_allowed = found.size <= limits.get(Resource::RegexSize) as u64
        && found.depth <= limits.get(Resource::Nesting);
    (is_allowed && found.size <= size / 4 * 3).then_some((search.terms, root))
}

struct Search {
    terms: Terms,
    limits: Limits,
}

impl Search {
    fn best<S: Clone + Ord>(
        &mut self,
        dfa: &Dfa<S>,
        may_reverse: bool,
        depth: usize,
    ) -> Option<Id> {
        self.terms.steps += PART_STEPS * dfa.graph.len();
        self.limits.check(Resource::Steps, self.terms.steps).ok()?;
        let plain = eliminate_quickly(&dfa.graph, &mut self.terms, &self.limits);
        let is_small = plain.is_some_and(|plain| self.terms.measure(plain).size <= SMALL);
        if is_small || depth == DEEPEST {
            return plain;
        }
        let split = self.split(dfa, may_reverse, depth + 1);
        self.terms.smallest([plain, split])
    }

    fn split<S: Clone + Ord>(
        &mut self,
        dfa: &Dfa<S>,
        may_reverse: bool,
        depth: usize,
    ) -> Option<Id> {
        let graph = &dfa.graph;
        let mut of_part = |from, to, ends| {
            self.best(&dfa.derived(part(graph, from, to, ends)).minimize(), true, depth)
        };
        if graph.all_edges().any(|(_, edge)| edge.target == 0) {
            // Any number of returns to the start, and then a way that does not return.
            let returning = of_part(0, Some(0), Ends::AtTheStop)?;
            let leaving = of_part(0, Some(0), Ends::AsBefore)?;
            let returns = self.terms.star(returning);
            return Some(self.terms.concatenation(&[returns, leaving]));
        }
        if graph.is_accepting(0) {
            let longer = of_part(0, None, Ends::AfterALetter)?;
            return Some(self.terms.union(EMPTY_WORD, longer));
        }
        let cuts = cuts(graph);
        if cuts.len() > 1 {
            let segments =
                cuts.windows(2).map(|ends| of_part(ends[0], Some(ends[1]), Ends::AtTheStop));
            let mut factors = segments.collect::<Option<Vec<Id>>>()?;
            factors.push(of_part(*cuts.last()?, None, Ends::AsBefore)?);
            return Some(self.terms.concatenation(&factors));
        }
        let backward = may_reverse.then(|| dfa.modest_reverse())??;
        let mirrored = self.best(&backward, false, depth)?;
        Some(self.terms.mirror(mirrored))
    }
}

/// The states that every word passes, in the order of their first visits, from the start. One that
/// no edge leaves cuts nothing off, and is left out.
///
/// They all lie on the path of any one word. A state of that path is a cut unless an earlier one has a detour past it.
fn cuts(graph: &Graph) -> Vec<u32> {
    let Some(path) = graph.first_path(0) else { return Vec::new() };
    let mut places = vec![None; graph.len()];
    path.iter().enumerate().for_each(|(place, &(state, _))| places[state as usize] = Some(place));
    let mut is_seen = vec![false; graph.len()];
    let (mut cuts, mut farthest) = (Vec::new(), 0);
    for (place, &(state, _)) in path.iter().enumerate() {
        if farthest <= place && !graph.edges(state).is_empty() {
            cuts.push(state);
        }
        let mut detours = vec![state];
        while let Some(state) = detours.pop() {
            if graph.is_accepting(state) {
                farthest = path.len();
            }
            for target in graph.edges(state).iter().map(|edge| edge.target as usize) {
                match places[target] {
                    Some(place) => farthest = farthest.max(place),
                    None if !std::mem::replace(&mut is_seen[target], true) => {
                        detours.push(target as u32)
                    }
                    None => {}
                }
            }
        }
    }
    cuts
}

/// Which ways through a part are its words.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    AtTheStop,
    /// Those that end in an accepting state without meeting the stop.
    AsBefore,
    /// Those of `AsBefore`, without the empty word.
    AfterALetter,
}

/// The ways from a state that go no further than their first arrival at the stop.
fn part(graph: &Graph, from: u32, stop: Option<u32>, ends: Ends) -> Graph {
    // The start is a copy of its state, which is marked and which nothing enters.
    let mut found = Discovered::new((from, true));
    let mut part = Graph::new();
    while let Some((state, is_start)) = found.get(part.len()) {
        let has_stopped = !is_start && Some(state) == stop;
        for edge in graph.edges(state).iter().filter(|_| !has_stopped) {
            part.push_edge(Edge { target: found.number((edge.target, false)), ..*edge });
        }
        part.finish_state(match ends {
            Ends::AtTheStop => has_stopped,
            Ends::AfterALetter if is_start => false,
            Ends::AsBefore | Ends::AfterALetter => !has_stopped && graph.is_accepting(state),
        });
    }
    part
}
