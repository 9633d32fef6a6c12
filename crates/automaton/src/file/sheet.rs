//! What every writer needs: the automaton with its symbols as text, and a bounded output.

use std::fmt::{Display, Write};
use std::sync::Arc;

use hashbrown::HashSet;

use super::Written;
use crate::budget::error::brief;
use crate::machine::graph::Graph;
use crate::{Dfa, Error, Limits, Resource};

pub(super) struct Sheet {
    pub(super) graph: Arc<Graph>,
    pub(super) start: u32,
    pub(super) symbols: Arc<[String]>,
    limits: Limits,
    text: String,
    warnings: Vec<&'static str>,
}

impl Sheet {
    pub(super) fn new<S: Clone + Ord + Display>(dfa: &Dfa<S>) -> Result<Self, Error> {
        let symbols: Arc<[String]> = dfa.alphabet.iter().map(|symbol| symbol.to_string()).collect();
        let mut seen: HashSet<&str> = HashSet::from([""]);
        if let Some(symbol) = symbols.iter().find(|symbol| !seen.insert(symbol)) {
            return Err(Error::invalid(format!(
                "each symbol needs a distinct, non-empty text, but one symbol is written `{}`",
                brief(symbol)
            )));
        }
        drop(seen);
        Ok(Self {
            graph: dfa.graph.clone(),
            start: dfa.start,
            symbols,
            limits: dfa.limits,
            text: String::new(),
            warnings: Vec::new(),
        })
    }

    /// A state's moves, one symbol at a time.
    pub(super) fn moves(&self, state: u32) -> Vec<(usize, u32)> {
        let edges = self.graph.edges(state).iter();
        edges
            .flat_map(|edge| (edge.first..=edge.last).map(|letter| (letter as usize, edge.target)))
            .collect()
    }

    /// Lets `write!` add text.
    pub(super) fn write_fmt(&mut self, text: std::fmt::Arguments) -> Result<(), Error> {
        self.text.write_fmt(text).expect("a string takes any text");
        self.limits.check(Resource::Memory, self.text.len())
    }

    /// Adds texts as they are, which is several times faster than `write!`.
    pub(super) fn push(&mut self, texts: &[&str]) -> Result<(), Error> {
        texts.iter().for_each(|text| self.text.push_str(text));
        self.limits.check(Resource::Memory, self.text.len())
    }

    /// The characters so far.
    pub(super) fn length(&self) -> usize {
        self.text.chars().count()
    }

    pub(super) fn warn(&mut self, warning: &'static str) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    pub(super) fn finish(self) -> Written {
        Written { text: self.text, warnings: self.warnings.into_iter().map(String::from).collect() }
    }
}
