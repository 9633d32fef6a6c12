//! Hopcroft's minimisation, for partial automata whose edges are ranges.
//!
//! Two states must part if their sets of letters into some block differ. Such a set is determined
//! by its *borders*: the letters where membership changes. Each edge toggles two borders of its
//! source, so the usual split by letter becomes a split by border, and no range is ever expanded.

use super::{Classes, NONE};
use crate::machine::graph::{Edge, Graph};
use crate::machine::grouped::Grouped;

pub(super) fn classes(graph: &Graph) -> Classes {
    // Each edge under its target, with its source in the target's place.
    let turned =
        graph.all_edges().map(|(source, edge)| (edge.target, Edge { target: source, ..edge }));
    let entering = Grouped::new(graph.len(), turned);
    let mut blocks = Partition::of_live_states(graph, &entering);

    let borders = graph.all_edges().map(|(_, edge)| edge.last as usize + 2).max().unwrap_or(0);
    // A linked list of sources for each border; links count from 1.
    let mut heads = vec![0; borders];
    let (mut links, mut met) = (Vec::<(u32, usize)>::new(), Vec::new());
    // A split gives the smaller part a new number, so each block need serve only once. Taking the
    // newest first lets the large ones shrink before their turn.
    let mut waiting = vec![0, 1];
    while let Some(splitter) = waiting.pop() {
        cancel::checkpoint();
        let known = blocks.spans.len();
        for edge in blocks.members(splitter).iter().flat_map(|&state| entering.get(state)) {
            for border in [edge.first as usize, edge.last as usize + 1] {
                met.extend((heads[border] == 0).then_some(border));
                links.push((edge.target, heads[border]));
                heads[border] = links.len();
            }
        }
        for border in met.drain(..) {
            cancel::checkpoint();
            let mut link = std::mem::take(&mut heads[border]);
            while link > 0 {
                blocks.toggle(links[link - 1].0);
                link = links[link - 1].1;
            }
            blocks.split();
        }
        links.clear();
        waiting.extend(known..blocks.spans.len());
    }
    Classes { count: blocks.spans.len(), of_state: blocks.block }
}

/// Blocks of states that lie side by side, each with its marked states first.
struct Partition {
    states: Vec<u32>,
    place: Vec<u32>,
    /// `NONE` for a dead state.
    block: Vec<u32>,
    spans: Vec<Span>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Span {
    start: u32,
    unmarked: u32,
    end: u32,
}

impl Partition {
    /// The accepting states, and the others that lead to one.
    fn of_live_states(graph: &Graph, entering: &Grouped<Edge>) -> Self {
        let mut states: Vec<u32> =
            graph.states().filter(|&state| graph.is_accepting(state)).collect();
        let accepting = states.len() as u32;
        let (mut block, mut place) = (vec![NONE; graph.len()], vec![0; graph.len()]);
        states.iter().for_each(|&state| block[state as usize] = 0);
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            cancel::checkpoint();
            place[state as usize] = done as u32;
            for edge in entering.get(state) {
                if block[edge.target as usize] == NONE {
                    block[edge.target as usize] = 1;
                    states.push(edge.target);
                }
            }
            done += 1;
        }
        let spans = [(0, accepting), (accepting, done as u32)].map(|(start, end)| Span {
            start,
            unmarked: start,
            end,
        });
        Self { states, place, block, spans: spans.to_vec(), touched: Vec::new() }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.spans[block].start as usize..self.spans[block].end as usize]
    }

    fn toggle(&mut self, state: u32) {
        let (block, from) = (self.block[state as usize], self.place[state as usize]);
        let span = &mut self.spans[block as usize];
        self.touched.extend((span.unmarked == span.start).then_some(block));
        let to = if from < span.unmarked { span.unmarked - 1 } else { span.unmarked };
        span.unmarked = if from < span.unmarked { to } else { to + 1 };
        self.states.swap(from as usize, to as usize);
        self.place[self.states[from as usize] as usize] = from;
        self.place[state as usize] = to;
    }

    /// Parts the marked states from the others, and clears the marks.
    fn split(&mut self) {
        while let Some(block) = self.touched.pop() {
            let Span { start, unmarked, end } = self.spans[block as usize];
            let mut parts = [(start, unmarked), (unmarked, end)].map(|(start, end)| Span {
                start,
                unmarked: start,
                end,
            });
            if unmarked - start > end - unmarked {
                parts.reverse();
            }
            let [smaller, larger] = parts;
            self.spans[block as usize] = larger;
            if smaller.start < smaller.end {
                for &state in &self.states[smaller.start as usize..smaller.end as usize] {
                    self.block[state as usize] = self.spans.len() as u32;
                }
                self.spans.push(smaller);
            }
        }
    }
}
