//! Minimisation: find the classes of equivalent states, and keep one state for each.

mod hashing;
mod hopcroft;

use crate::Dfa;
use crate::machine::graph::{Edge, Graph};

const NONE: u32 = u32::MAX;
/// With fewer states, Hopcroft's tables stay in the cache and hashing gains nothing.
const LEAST_HASHED_STATES: usize = 1 << 14;

/// States are taken this many at a time, with one short loop for each read that may miss the cache,
/// so that the misses overlap.
const BATCH: usize = 256;

struct Classes {
    /// `NONE` for a dead state.
    of_state: Vec<u32>,
    /// A bound on the classes' numbers.
    count: usize,
}

impl<S: Clone + Ord> Dfa<S> {
    /// The smallest DFA of the language, in a canonical form: two automata over one alphabet have
    /// the same language exactly when their minimal forms are `==`.
    ///
    /// It has no dead state, unless the language is empty, and its states are numbered breadth
    /// first. With n states and m ranges of moves this takes O(m log n) time.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa};
    ///
    /// let redundant = Dfa::from_table(Alphabet::new(['a'])?, [[1], [0]], 0, [0, 1])?;
    /// assert_eq!(redundant.minimize(), Dfa::from_regex("a*")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn minimize(&self) -> Self {
        if self.minimal {
            return self.clone();
        }
        Self { minimal: true, ..self.derived(minimize(&self.graph, self.start)) }
    }
}

fn minimize(graph: &Graph, start: u32) -> Graph {
    let hashed = (graph.len() >= LEAST_HASHED_STATES).then(|| hashing::classes(graph)).flatten();
    quotient(graph, start, &hashed.unwrap_or_else(|| hopcroft::classes(graph)))
}

/// One state for each class that can be reached, breadth first.
fn quotient(graph: &Graph, start: u32, classes: &Classes) -> Graph {
    let mut number = vec![NONE; classes.count];
    if let Some(first) = number.get_mut(classes.of_state[start as usize] as usize) {
        *first = 0;
    }
    let mut result = Graph::new();
    let mut queue = vec![start];
    while result.len() < queue.len() {
        let batch = queue[result.len()..].iter().take(BATCH);
        let batch: Vec<_> =
            batch.map(|&state| (graph.edges(state), graph.is_accepting(state))).collect();
        let all_edges = batch.iter().flat_map(|(edges, _)| *edges);
        let targets: Vec<u32> = all_edges.map(|edge| edge.target).collect();
        let target_classes: Vec<u32> =
            targets.iter().map(|&target| classes.of_state[target as usize]).collect();
        let number_so_far = |&class: &u32| number.get(class as usize).copied().unwrap_or(NONE);
        let known: Vec<u32> = target_classes.iter().map(number_so_far).collect();

        let mut looked_up = target_classes.into_iter().zip(known);
        for (edges, accepting) in batch {
            for (edge, (class, mut target)) in
                edges.iter().zip(&mut looked_up).filter(|(_, (class, _))| *class != NONE)
            {
                if target == NONE {
                    let number = &mut number[class as usize];
                    if *number == NONE {
                        *number = queue.len() as u32;
                        queue.push(edge.target);
                    }
                    target = *number;
                }
                result.push_edge(Edge { target, ..*edge });
            }
            result.finish_state(accepting);
        }
    }
    result
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Random;

    #[test]
    fn hashing_agrees_with_hopcroft_or_gives_up() {
        let mut random = Random::from_seed(1);
        let mut answered = 0;
        for round in 0..500 {
            let states = 1 + random.index(60);
            let mut graph = Graph::new();
            for state in 0..states {
                for letter in 0..1 + round % 4 {
                    // Mostly the next state in some rounds, which makes long chains.
                    let target = if random.index(8) < round as usize % 9 {
                        state + 1
                    } else {
                        random.index(states + 2)
                    };
                    (target < states).then(|| graph.push_edge(Edge::single(letter, target as u32)));
                }
                graph.finish_state(random.index(2 + round as usize % 20) == 0);
            }
            if let Some(hashed) = hashing::classes(&graph) {
                assert_eq!(
                    quotient(&graph, 0, &hashed),
                    quotient(&graph, 0, &hopcroft::classes(&graph))
                );
                answered += 1;
            }
        }
        assert!((300..500).contains(&answered), "{answered}");
    }
}
