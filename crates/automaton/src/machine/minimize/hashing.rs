//! A quick guess at the classes of a large automaton, which is then proved.
//!
//! After t rounds, a state's hash depends only on its words shorter than t, and is 0 if it has none.
//! So equivalent states always have equal hashes. If states with equal hashes also have the same
//! moves, class for class, then they are equivalent, and the guess is right.
//!
//! A round reads memory in an order that the processor can fetch ahead, unlike Hopcroft's splitting.
//! Random automata and those of subsets need few rounds; long chains need too many.

use hashbrown::HashMap;

use super::{BATCH, Classes, NONE};
use crate::machine::graph::{Edge, Graph};

/// The guess is tried after each of these numbers of rounds.
const CHECKPOINTS: [u32; 3] = [10, 22, 34];

/// A fixed scrambling of words that leaves 0 as it is. The factor is 2^64 over the golden ratio.
#[inline]
fn mix(word: u64) -> u64 {
    let product = u128::from(word) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

pub(super) fn classes(graph: &Graph) -> Option<Classes> {
    // The weights of an edge's letters add up, however a range of them is split among edges.
    let border = |letter: u32| mix(mix(u64::from(letter) + 1));
    let weight = |edge: &Edge| border(edge.last + 1).wrapping_sub(border(edge.first));
    let (targets, weights): (Vec<u32>, Vec<u64>) =
        graph.all_edges().map(|(_, edge)| (edge.target, weight(&edge))).unzip();
    let mut hashes = vec![0u64; graph.len()];
    let mut next = hashes.clone();
    let mut rounds = 0;
    for checkpoint in CHECKPOINTS {
        for _ in rounds..checkpoint {
            round(graph, &targets, &weights, &hashes, &mut next);
            std::mem::swap(&mut hashes, &mut next);
        }
        rounds = checkpoint;
        let (classes, distinct) = by_hash(&hashes);
        if is_congruence(graph, &classes) {
            return Some(Classes { of_state: classes, count: graph.len() });
        }
        // Classes that do not multiply with each round will not reach the number of states.
        if distinct < 1 << (rounds / 2) {
            break;
        }
    }
    None
}

/// `targets` and `weights` are those of all edges in order.
fn round(
    graph: &Graph,
    mut targets: &[u32],
    mut weights: &[u64],
    hashes: &[u64],
    next: &mut [u64],
) {
    let mut sums = Vec::new();
    for (first, next) in (0..).step_by(BATCH).zip(next.chunks_mut(BATCH)) {
        cancel::checkpoint();
        let states = first..first + next.len() as u32;
        let edges = graph.edges_before(states.end) - graph.edges_before(first);
        // Running sums over the batch's edges: a loop so short that many reads are under way at once.
        sums.resize(edges + 1, 0u64);
        let mut sum = 0u64;
        for ((place, &target), &weight) in sums[1..].iter_mut().zip(targets).zip(weights) {
            sum = sum.wrapping_add(hashes[target as usize].wrapping_mul(weight));
            *place = sum;
        }
        targets = &targets[edges..];
        weights = &weights[edges..];
        let sum_before = |state| sums[graph.edges_before(state) - graph.edges_before(first)];
        for (state, hash) in states.zip(next) {
            let of_edges = sum_before(state + 1).wrapping_sub(sum_before(state));
            *hash = mix(of_edges.wrapping_add(graph.is_accepting(state).into()));
        }
    }
}

/// For each state, the first with its hash; and the number of hashes.
fn by_hash(hashes: &[u64]) -> (Vec<u32>, usize) {
    let mut firsts = HashMap::with_capacity(hashes.len());
    firsts.insert(0, NONE);
    let classes = (0..)
        .zip(hashes)
        .inspect(|_| cancel::checkpoint())
        .map(|(state, &hash)| *firsts.entry(hash).or_insert(state))
        .collect();
    (classes, firsts.len())
}

fn is_congruence(graph: &Graph, classes: &[u32]) -> bool {
    // Whether a state accepts, and its moves to live classes. A dead state should have neither.
    let behaviour = |state: u32, moves: &mut Vec<Edge>| {
        moves.clear();
        for edge in if state == NONE { &[] } else { graph.edges(state) } {
            let target = classes[edge.target as usize];
            match moves.last_mut() {
                _ if target == NONE => {}
                Some(last) if last.target == target && last.last + 1 == edge.first => {
                    last.last = edge.last
                }
                _ => moves.push(Edge { target, ..*edge }),
            }
        }
        state != NONE && graph.is_accepting(state)
    };
    let mut own = Vec::new();
    let mut firsts = Vec::new();
    graph.states().zip(classes).all(|(state, &first)| {
        cancel::checkpoint();
        state == first
            || behaviour(state, &mut own) == behaviour(first, &mut firsts) && own == firsts
    })
}
