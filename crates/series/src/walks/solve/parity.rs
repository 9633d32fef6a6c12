//! A quick lower bound on the order of the counts' recurrence, from their parities.
//!
//! No recurrence over the integers is shorter than the shortest modulo 2. A parity takes a byte and
//! an XOR, so this learns in a second what the search proper would in a minute.

use crate::Error;
use crate::walks::flow::DENSE_SHARE;
use crate::walks::scaled::Scaled;

/// The search ends when a recurrence has predicted this many terms. The flow is also given this
/// many steps to spread.
const PATIENCE: usize = 64;

/// Calls `on_order` whenever the counts turn out to need a higher order, until it fails or the
/// order settles. It gives up if walks of one length reach few nodes, since each step visits all.
pub(super) fn find_order(
    walks: &Scaled,
    on_order: impl Fn(usize) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut flow = Parities::new(walks);
    let mut recurrence = Recurrence::new();
    while recurrence.terms.len() < 2 * recurrence.order + PATIENCE {
        cancel::checkpoint();
        if recurrence.push(flow.step()) {
            on_order(recurrence.order)?;
        }
        if recurrence.terms.len().is_multiple_of(PATIENCE) && flow.is_sparse() {
            break;
        }
    }
    Ok(())
}

/// The parity of the number of walks to each node. One more node always holds 0.
struct Parities {
    values: Vec<u8>,
    next: Vec<u8>,
    is_end: Vec<u8>,
    /// The sources of each node's first two odd edges, or the extra node. A loop of fixed length
    /// is twice as fast as one over a list.
    first_sources: Vec<[u32; 2]>,
    /// The source and the target of each other odd edge.
    other_edges: Vec<[u32; 2]>,
}

impl Parities {
    fn new(walks: &Scaled) -> Self {
        let extra = walks.graph.nodes() as u32;
        let mut first_sources = vec![[extra; 2]; walks.graph.nodes()];
        let mut other_edges = Vec::new();
        // Even weights would hide their edges, and a recurrence is seldom shorter with weights than without.
        let is_odd = |weight: usize| !walks.is_plain || walks.weights[weight].coefficient.bit(0);
        for (source, edge) in walks.graph.edges().filter(|(_, edge)| is_odd(edge.weight())) {
            match first_sources[edge.target()].iter_mut().find(|place| **place == extra) {
                Some(place) => *place = source as u32,
                None => other_edges.push([source as u32, edge.target() as u32]),
            }
        }
        let next = vec![0; walks.graph.nodes() + 1];
        let mut values = next.clone();
        values[walks.graph.start] = 1;
        let is_end = walks.graph.is_end.iter().map(|&is_end| is_end.into()).collect();
        Self { values, next, is_end, first_sources, other_edges }
    }

    /// Returns the parity of the count, and moves to the next length.
    fn step(&mut self) -> u8 {
        let values = &self.values[..];
        let next = &mut self.next[..];
        for (sum, &[a, b]) in next.iter_mut().zip(&self.first_sources) {
            *sum = values[a as usize] ^ values[b as usize];
        }
        for &[source, target] in &self.other_edges {
            next[target as usize] ^= values[source as usize];
        }
        let count = dot(values.iter(), &self.is_end);
        std::mem::swap(&mut self.values, &mut self.next);
        count
    }

    /// About half of the nodes that walks reach hold an odd number.
    fn is_sparse(&self) -> bool {
        let odd = self.values.iter().filter(|&&value| value == 1).count();
        2 * odd * DENSE_SHARE < self.values.len()
    }
}

fn dot<'a>(a: impl Iterator<Item = &'a u8>, b: &[u8]) -> u8 {
    a.zip(b).fold(0, |sum, (a, b)| sum ^ a & b)
}

/// [`crate::algebra::berlekamp::shortest`] modulo 2, a term at a time and with its names.
struct Recurrence {
    terms: Vec<u8>,
    connection: Vec<u8>,
    order: usize,
    previous: Vec<u8>,
    shift: usize,
}

impl Recurrence {
    fn new() -> Self {
        Self { terms: Vec::new(), connection: vec![1], order: 0, previous: vec![1], shift: 0 }
    }

    /// Returns whether the order grew.
    fn push(&mut self, term: u8) -> bool {
        let n = self.terms.len();
        self.terms.push(term);
        self.shift += 1;
        if dot(self.terms.iter().rev(), &self.connection) == 0 {
            return false;
        }
        let outgrown = (2 * self.order <= n).then(|| self.connection.clone());
        self.connection.resize(self.connection.len().max(self.previous.len() + self.shift), 0);
        self.connection[self.shift..].iter_mut().zip(&self.previous).for_each(|(a, b)| *a ^= b);
        let Some(outgrown) = outgrown else { return false };
        self.order = n + 1 - self.order;
        self.previous = outgrown;
        self.shift = 0;
        true
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::algebra::berlekamp::shortest;
    use crate::algebra::field::Field;
    use crate::{Limits, Walks};

    #[test]
    fn the_order_is_that_of_the_exact_counts_modulo_2() {
        let mut random = uniform::Random::from_seed(1);
        for nodes in [10, 20, 30] {
            let mut walks = Walks::new(nodes, 0);
            for from in (0..nodes).cycle().take(4 * nodes) {
                walks.add_edges(from, random.index(nodes), 1 + random.index(3) as u32);
            }
            (0..nodes).step_by(3).for_each(|node| walks.add_end(node));
            let found = Cell::new(0);
            let record = |order| {
                found.set(order);
                Ok(())
            };
            find_order(&walks.scaled(false), record).unwrap();
            let terms: Vec<u64> =
                walks.counts().take(64).map(|count| count.bit(0).into()).collect();
            let (_, order) = shortest(Field(2), &terms, &Limits::default().meter()).unwrap();
            assert!(order > 3 && found.get() == order, "{order} {found:?}");
        }
    }
}
