//! State elimination. The order decides the size of the result, so it is searched for.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use hashbrown::{HashMap, HashSet};

use super::terms::{EMPTY_WORD, Id, NOTHING, Terms};
use crate::machine::graph::Graph;
use crate::{Error, Limits, Resource};

const WIDEST_BEAM: usize = 200;
/// For each place in the beam, this many of the most promising eliminations are worked out.
const TRIALS_PER_PLACE: usize = 3;
/// The beam's width times the cube of the number of states stays below this.
const BEAM_EFFORT: usize = 2_000_000;
/// All that an elimination adds ends up in the result, where only shared ends are merged. That is
/// taken to shrink it by this factor at most.
const MOST_SHRINKING: f64 = 8.0;
/// About the size of an edge as the caller gets it, with a whole `Regex`.
const STAGE_EDGE_BYTES: usize = 128;

/// An edge of a [`Network`]: its source, its regex and its target.
type Labelled = (u32, Id, u32);
/// The state that a step removed, and the edges after that step.
type Stage = (Option<u32>, Vec<Labelled>);

/// An automaton whose edges are regexes. A new source and a new sink follow the old states.
#[derive(Clone)]
struct Network {
    /// Loops are in `loops` alone.
    leaving: Vec<BTreeMap<u32, Id>>,
    entering: Vec<BTreeMap<u32, Id>>,
    loops: Vec<Id>,
    /// The states eliminated, as far as a beam search goes.
    gone: u128,
    /// The states eliminated, in order.
    order: Vec<u32>,
    /// The letters on all edges.
    letters: f64,
}

/// What eliminating one state does to a [`Network`].
struct Removal {
    state: u32,
    /// The edges between the state's neighbours, which now include the paths through it.
    bypasses: Vec<Labelled>,
    /// The letters on all edges afterwards.
    letters: f64,
}

/// The ways between two neighbours of a state: the direct edge, or into the state, around it and out.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Ways {
    direct: Id,
    before: Id,
    around: Id,
    after: Id,
}

impl Ways {
    fn label(self, terms: &mut Terms) -> Id {
        let through = terms.concatenation(&[self.before, self.around, self.after]);
        terms.union(self.direct, through)
    }
}

impl Network {
    fn new(graph: &Graph, start: u32, terms: &mut Terms) -> Self {
        let (source, sink, all) = (graph.len() as u32, graph.len() as u32 + 1, graph.len() + 2);
        let edges = vec![BTreeMap::new(); all];
        let mut network = Self {
            leaving: edges.clone(),
            entering: edges,
            loops: vec![NOTHING; all],
            gone: 0,
            order: Vec::new(),
            letters: 0.0,
        };
        network.set_edge((source, EMPTY_WORD, start));
        for state in graph.states() {
            for (target, ranges) in graph.bundles(state) {
                let label = terms.letters(ranges);
                network.letters += terms.measure(label).letters as f64;
                network.set_edge((state, label, target));
            }
            if graph.is_accepting(state) {
                network.set_edge((state, EMPTY_WORD, sink));
            }
        }
        network
    }

    fn states(&self) -> u32 {
        self.loops.len() as u32 - 2
    }

    fn label(&self, from: u32, to: u32) -> Id {
        if from == to {
            self.loops[from as usize]
        } else {
            self.leaving[from as usize].get(&to).copied().unwrap_or(NOTHING)
        }
    }

    fn set_edge(&mut self, (from, label, to): Labelled) {
        if from == to {
            self.loops[from as usize] = label;
        } else {
            self.leaving[from as usize].insert(to, label);
            self.entering[to as usize].insert(from, label);
        }
    }

    /// The letters that eliminating a state adds before any simplification (Delgado and Morais),
    /// and the letters on its edges.
    fn weight(&self, state: u32, terms: &Terms) -> (f64, f64) {
        self.weight_by(state, |id| terms.measure(id).letters)
    }

    fn weight_by(&self, state: u32, length: impl Fn(Id) -> u64) -> (f64, f64) {
        let [(ins, entering), (outs, leaving)] = [&self.entering, &self.leaving].map(|edges| {
            let edges = &edges[state as usize];
            (edges.len() as f64, edges.values().map(|&id| length(id) as f64).sum::<f64>())
        });
        let around = length(self.loops[state as usize]) as f64;
        let added = entering * (outs - 1.0) + leaving * (ins - 1.0) + around * (ins * outs - 1.0);
        (added, entering + leaving + around)
    }

    /// Works out the elimination of a state without changing the network, so that a search can try many.
    fn removal(
        &self,
        state: u32,
        terms: &mut Terms,
        limits: &Limits,
        mut label_of: impl FnMut(Ways, &mut Terms) -> Id,
    ) -> Result<Removal, Error> {
        let mut letters = self.letters - self.weight(state, terms).1;
        let around = terms.star(self.loops[state as usize]);
        let mut bypasses = Vec::new();
        for (&from, &before) in &self.entering[state as usize] {
            for (&to, &after) in &self.leaving[state as usize] {
                let direct = self.label(from, to);
                let label = label_of(Ways { direct, before, around, after }, terms);
                let measure = terms.measure(label);
                limits.check(Resource::RegexSize, measure.size.try_into().unwrap_or(usize::MAX))?;
                limits.check(Resource::Nesting, measure.depth)?;
                terms.check(limits)?;
                letters += measure.letters as f64 - terms.measure(direct).letters as f64;
                bypasses.push((from, label, to));
            }
        }
        Ok(Removal { state, bypasses, letters })
    }

    /// The value of `gone` after eliminating a state.
    fn gone_with(&self, state: u32) -> u128 {
        self.gone | 1u128.unbounded_shl(state)
    }

    /// Returns the removed state's neighbours.
    fn apply(&mut self, Removal { state, bypasses, letters }: Removal) -> Vec<u32> {
        self.letters = letters;
        self.gone = self.gone_with(state);
        self.order.push(state);
        self.loops[state as usize] = NOTHING;
        let entering = std::mem::take(&mut self.entering[state as usize]);
        let leaving = std::mem::take(&mut self.leaving[state as usize]);
        for &from in entering.keys() {
            self.leaving[from as usize].remove(&state);
        }
        for &to in leaving.keys() {
            self.entering[to as usize].remove(&state);
        }
        for edge in bypasses {
            self.set_edge(edge);
        }
        entering.into_keys().chain(leaving.into_keys()).collect()
    }

    /// Returns the state's neighbours.
    fn eliminate(
        &mut self,
        state: u32,
        terms: &mut Terms,
        limits: &Limits,
    ) -> Result<Vec<u32>, Error> {
        Ok(self.apply(self.removal(state, terms, limits, Ways::label)?))
    }

    fn edges(&self) -> Vec<Labelled> {
        let mut edges = Vec::new();
        for (from, leaving) in (0..).zip(&self.leaving) {
            let around = self.loops[from as usize];
            if around != NOTHING {
                edges.push((from, around, from));
            }
            edges.extend(leaving.iter().map(|(&to, &label)| (from, label, to)));
        }
        edges
    }

    fn result(&self) -> Id {
        self.leaving[self.states() as usize].values().next().copied().unwrap_or(NOTHING)
    }
}

/// The shortest regex found for a minimal automaton.
pub(super) fn eliminate(graph: &Graph, terms: &mut Terms, limits: &Limits) -> Result<Id, Error> {
    best(graph, 0, terms, limits).map(|network| network.result())
}

/// The network at first and after each step, in the best order found.
pub(super) fn stages(
    graph: &Graph,
    start: u32,
    terms: &mut Terms,
    limits: &Limits,
) -> Result<Vec<Stage>, Error> {
    let order = best(graph, start, terms, limits)?.order;
    let mut network = Network::new(graph, start, terms);
    let mut stages = vec![(None, network.edges())];
    let mut bytes = 0;
    for state in order {
        network.eliminate(state, terms, limits)?;
        let edges = network.edges();
        bytes += edges.len() * STAGE_EDGE_BYTES;
        limits.check(Resource::Memory, bytes)?;
        stages.push((Some(state), edges));
    }
    Ok(stages)
}

/// The network after all states are eliminated, in the order that gave the shortest regex.
fn best(graph: &Graph, start: u32, terms: &mut Terms, limits: &Limits) -> Result<Network, Error> {
    limits.check(Resource::Memory, terms.bytes + 300 * graph.len())?;
    let network = Network::new(graph, start, terms);
    let width = (BEAM_EFFORT / graph.len().saturating_pow(3)).min(WIDEST_BEAM);
    let searched = if width > 1 { beam(network.clone(), width, terms, limits) } else { None };
    match (greedy(network, terms, limits), searched) {
        (Ok(greedy), Some(searched))
            if terms.measure(greedy.result()).letters
                < terms.measure(searched.result()).letters =>
        {
            Ok(greedy)
        }
        (greedy, searched) => searched.map_or(greedy, Ok),
    }
}

/// The smaller regex of two quick orders: the greedy one, and from the last state to the first, which
/// turns a chain of options into a count.
pub(super) fn eliminate_quickly(graph: &Graph, terms: &mut Terms, limits: &Limits) -> Option<Id> {
    let mut network = Network::new(graph, 0, terms);
    let greedy = greedy(network.clone(), terms, limits).ok().map(|network| network.result());
    let from_the_end = graph
        .states()
        .rev()
        .try_for_each(|state| network.eliminate(state, terms, limits).map(drop));
    terms.smallest([greedy, from_the_end.ok().map(|()| network.result())])
}

/// Always takes the lightest state. Among equals it takes the one with the least on its edges, so
/// that a long chain is joined in halves.
fn greedy(mut network: Network, terms: &mut Terms, limits: &Limits) -> Result<Network, Error> {
    let key = |network: &Network, state, terms: &Terms| {
        let (added, held) = network.weight(state, terms);
        Reverse((added as i64, held as u64, state))
    };
    let mut queue: BinaryHeap<_> =
        (0..network.states()).map(|state| key(&network, state, terms)).collect();
    let mut done = vec![false; network.states() as usize];
    let mut left = network.states();
    while let Some(entry @ Reverse((_, _, state))) = queue.pop() {
        if !done[state as usize] && entry == key(&network, state, terms) {
            // This state is the lightest, so each that is left will add as much.
            let (added, _) = network.weight_by(state, |id| terms.measure(id).size);
            limits
                .check(Resource::RegexSize, (added * f64::from(left) / MOST_SHRINKING) as usize)?;
            done[state as usize] = true;
            left -= 1;
            for neighbour in network.eliminate(state, terms, limits)? {
                if neighbour < network.states() {
                    terms.steps += network.entering[neighbour as usize].len()
                        + network.leaving[neighbour as usize].len();
                    queue.push(key(&network, neighbour, terms));
                }
            }
        }
    }
    Ok(network)
}

/// Keeps the `width` lightest networks at each step, and no two with the same states left.
fn beam(network: Network, width: usize, terms: &mut Terms, limits: &Limits) -> Option<Network> {
    // The networks in the beam share most of their edges, so the same labels are needed many times.
    let mut labels = HashMap::new();
    let mut label_of = |ways: Ways, terms: &mut Terms| {
        terms.steps += 1;
        *labels.entry(ways).or_insert_with(|| ways.label(terms))
    };
    let mut beam = vec![network];
    for _ in 0..beam[0].states() {
        let mut choices = Vec::new();
        for network in &beam {
            let left = (0..network.states()).filter(|state| network.gone >> state & 1 == 0);
            choices.extend(
                left.map(|state| {
                    (network.letters + network.weight(state, terms).0, network, state)
                }),
            );
        }
        choices.sort_by(|a, b| a.0.total_cmp(&b.0));
        choices.truncate(TRIALS_PER_PLACE * width);
        let mut trials = Vec::new();
        for (_, network, state) in choices {
            if let Ok(removal) = network.removal(state, terms, limits, &mut label_of) {
                trials.push((network, removal));
            }
        }
        trials.sort_by(|(_, a), (_, b)| a.letters.total_cmp(&b.letters));
        let mut seen = HashSet::new();
        trials.retain(|(network, removal)| seen.insert(network.gone_with(removal.state)));
        trials.truncate(width);
        // Copying a network costs more than a trial, so only the winners are copied.
        let follow = |(network, removal): (&Network, Removal)| {
            let mut next = network.clone();
            next.apply(removal);
            next
        };
        beam = trials.into_iter().map(follow).collect();
    }
    beam.into_iter().next()
}
