//! The minimal DFA of a list of words, by the method of Daciuk, Mihov, Watson and Watson.
//!
//! In a sorted list, the states past the prefix that a word shares with the next can gain no more moves. Each is then
//! merged with an equal state, if there is one. So the whole trie never exists.

use crate::machine::graph::{Edge, Graph};
use crate::machine::interner::Interner;
use crate::{Alphabet, Dfa, Limits};

impl<S: Clone + Ord> Dfa<S> {
    /// From words of letters, in any order.
    pub(crate) fn of_words(alphabet: Alphabet<S>, words: Vec<Vec<u32>>) -> Self {
        let (graph, start) = graph_of(words);
        Self { start, ..Self::from_graph(alphabet, graph, Limits::default()) }
    }
}

/// A state that may gain moves: 1 if it accepts or else 0, and then the letter and the target of each move.
type Open = Vec<u32>;

struct Builder {
    graph: Graph,
    finished: Interner,
    /// The state after each prefix of the last word.
    path: Vec<Open>,
}

impl Builder {
    fn finish_last(&mut self) -> u32 {
        let state = self.path.pop().expect("the path has the start");
        let number = self.finished.intern(&state);
        if number as usize == self.graph.len() {
            for &[letter, target] in state[1..].as_chunks().0 {
                self.graph.push_edge(Edge::single(letter, target));
            }
            self.graph.finish_state(state[0] == 1);
        }
        number
    }

    /// Finishes the states of the last word that come after a prefix of some length.
    fn back_to(&mut self, length: usize, word: &[u32]) {
        for position in (length..word.len()).rev() {
            let target = self.finish_last();
            self.path[position].extend([word[position], target]);
        }
    }
}

fn graph_of(mut words: Vec<Vec<u32>>) -> (Graph, u32) {
    words.sort_unstable();
    let mut builder =
        Builder { graph: Graph::new(), finished: Interner::new(), path: vec![vec![0]] };
    let mut last: &[u32] = &[];
    for word in &words {
        cancel::checkpoint();
        let shared = word.iter().zip(last).take_while(|(a, b)| a == b).count();
        builder.back_to(shared, last);
        builder.path.resize(word.len() + 1, vec![0]);
        builder.path[word.len()][0] = 1;
        last = word;
    }
    builder.back_to(0, last);
    let start = builder.finish_last();
    (builder.graph, start)
}
