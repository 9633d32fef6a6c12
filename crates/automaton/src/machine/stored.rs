//! The serde form of a [`Dfa`], which its docs describe.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::machine::dfa::known_state;
use crate::machine::graph::{Edge, Graph};
use crate::{Alphabet, Dfa, Error, Limits};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Dfa", deny_unknown_fields)]
struct Stored<S> {
    version: u32,
    alphabet: Vec<S>,
    start: u32,
    states: Vec<State>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct State {
    accepting: bool,
    moves: Vec<(u32, u32, u32)>,
}

impl<S: Clone + Ord + Serialize> Serialize for Dfa<S> {
    fn serialize<W: Serializer>(&self, serializer: W) -> Result<W::Ok, W::Error> {
        let state = |state| State {
            accepting: self.graph.is_accepting(state),
            moves: self
                .graph
                .edges(state)
                .iter()
                .map(|edge| (edge.first, edge.last, edge.target))
                .collect(),
        };
        let alphabet = self.alphabet.iter().collect();
        let states = self.graph.states().map(state).collect();
        Stored { version: VERSION, alphabet, start: self.start, states }.serialize(serializer)
    }
}

impl<'de, S: Clone + Ord + Deserialize<'de>> Deserialize<'de> for Dfa<S> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Stored::deserialize(deserializer)?.validate().map_err(serde::de::Error::custom)
    }
}

impl<S: Clone + Ord> Stored<S> {
    fn validate(self) -> Result<Dfa<S>, Error> {
        if self.version != VERSION {
            let found = self.version;
            return Err(Error::invalid(format!(
                "the version is {found}; this release reads {VERSION}"
            )));
        }
        let alphabet = Alphabet::new(self.alphabet)?;
        let states = self.states.len();
        let mut graph = Graph::new();
        for (number, state) in self.states.into_iter().enumerate() {
            let mut free = 0;
            for (first, last, target) in state.moves {
                if first < free || last < first || last as usize >= alphabet.len() {
                    return Err(Error::invalid(format!(
                        "state {number} moves on {first}..={last}; ranges must ascend without \
                         overlap inside the alphabet of {} symbols",
                        alphabet.len()
                    )));
                }
                let target = known_state(target as usize, states, "a target")?;
                graph.push_edge(Edge { first, last, target });
                free = last + 1;
            }
            graph.finish_state(state.accepting);
        }
        let start = known_state(self.start as usize, states, "the start")?;
        Ok(Dfa { start, ..Dfa::from_graph(alphabet, graph, Limits::default()) })
    }
}
