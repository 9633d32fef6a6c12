//! Automata with look-around. [`simulate`] runs one on a word, and [`resolve`] turns it into a
//! plain NFA.

mod claims;
mod resolve;
mod simulate;

pub(crate) use simulate::Simulator;

use crate::machine::moves::Moves;

/// An NFA in which some empty moves are open only where a look-around holds.
pub(crate) struct Guarded {
    /// The main automaton and those of the look-arounds, side by side.
    pub(crate) moves: Moves,
    /// The main automaton has this many of the edges, and they come first.
    pub(crate) main_edges: usize,
    /// The guarded moves, each between its source and target.
    pub(crate) guards: Vec<(u32, Guard, u32)>,
    /// The automaton of each has guards only on earlier ones.
    pub(crate) lookarounds: Vec<Lookaround>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Guard {
    pub(crate) lookaround: u32,
    pub(crate) negated: bool,
}

/// It holds at a position if a path from `start` to `end` reads a part of the word that begins
/// there, or that ends there if it looks behind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lookaround {
    pub(crate) start: u32,
    pub(crate) end: u32,
    pub(crate) behind: bool,
}

impl Guarded {
    /// Every move that reads nothing: its source, its guard if it has one, and its target.
    fn empty_moves(&self) -> impl Iterator<Item = (u32, Option<Guard>, u32)> + Clone {
        let plain = self.moves.empty.iter().map(|&(source, target)| (source, None, target));
        plain
            .chain(self.guards.iter().map(|&(source, guard, target)| (source, Some(guard), target)))
    }
}

impl From<Moves> for Guarded {
    fn from(moves: Moves) -> Self {
        Self { main_edges: moves.edges.len(), moves, guards: Vec::new(), lookarounds: Vec::new() }
    }
}
