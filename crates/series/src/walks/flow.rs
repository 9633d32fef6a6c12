//! A vector times powers of a graph's matrix, touching only the nodes that hold something.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Arc, Walks};
use crate::Polynomial;

pub(super) struct Flow<T> {
    start: usize,
    values: Vec<T>,
    /// All zero between steps.
    next: Vec<T>,
    active: Vec<u32>,
    is_active: Vec<bool>,
    spare: Vec<u32>,
    /// Every arc with its source, once a step has needed them.
    arcs: Vec<(usize, Arc)>,
}

/// What a node holds. The default is zero.
pub(super) trait Amount: Clone + Default {
    fn is_nothing(&self) -> bool;
}

impl<const N: usize> Amount for [u64; N]
where
    Self: Default,
{
    fn is_nothing(&self) -> bool {
        self.iter().fold(0, |any, lane| any | lane) == 0
    }
}

impl Amount for BigInt {
    fn is_nothing(&self) -> bool {
        self.is_zero()
    }
}

impl Amount for Polynomial {
    fn is_nothing(&self) -> bool {
        self.is_zero()
    }
}

impl<T: Amount> Flow<T> {
    pub(super) fn new(walks: &Walks) -> Self {
        let zeros = vec![T::default(); walks.leaving.len()];
        Self {
            start: walks.start,
            is_active: vec![false; zeros.len()],
            values: zeros.clone(),
            next: zeros,
            active: Vec::new(),
            spare: Vec::new(),
            arcs: Vec::new(),
        }
    }

    /// The value at the start node, to add to.
    pub(super) fn source(&mut self) -> &mut T {
        if !std::mem::replace(&mut self.is_active[self.start], true) {
            self.active.push(self.start as u32);
        }
        &mut self.values[self.start]
    }

    pub(super) fn values(&self) -> impl Iterator<Item = &T> {
        self.active.iter().map(|&node| &self.values[node as usize])
    }

    pub(super) fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.values
            .iter_mut()
            .zip(&self.is_active)
            .filter_map(|(value, &active)| active.then_some(value))
    }

    pub(super) fn at_ends<'a>(&'a self, walks: &'a Walks) -> impl Iterator<Item = &'a T> {
        // The shorter list is read. A node that is not active holds zero.
        let nodes = if walks.ends.len() < self.active.len() { &walks.ends } else { &self.active };
        nodes
            .iter()
            .filter(|&&node| walks.is_end[node as usize])
            .map(|&node| &self.values[node as usize])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.values().all(T::is_nothing)
    }

    /// `add` adds a value times an arc's weight to a sum. Returns the number of arcs followed.
    pub(super) fn step(&mut self, walks: &Walks, add: impl Fn(&mut T, &T, &Arc)) -> usize {
        let followed = if self.active.len() > 16 + self.values.len() / 3 {
            self.step_all(walks, add)
        } else {
            self.step_active(walks, add)
        };
        std::mem::swap(&mut self.values, &mut self.next);
        followed
    }

    /// When most nodes are active, keeping track of them costs more than it saves.
    fn step_all(&mut self, walks: &Walks, add: impl Fn(&mut T, &T, &Arc)) -> usize {
        if self.arcs.is_empty() {
            self.arcs = walks.arcs().collect();
            self.arcs.sort_by_key(|(_, arc)| arc.target);
        }
        for (source, arc) in &self.arcs {
            add(&mut self.next[arc.target], &self.values[*source], arc);
        }
        self.values.fill(T::default());
        self.active.clear();
        for ((node, value), is_active) in (0..).zip(&self.next).zip(&mut self.is_active) {
            *is_active = !value.is_nothing();
            if *is_active {
                self.active.push(node);
            }
        }
        self.arcs.len()
    }

    fn step_active(&mut self, walks: &Walks, add: impl Fn(&mut T, &T, &Arc)) -> usize {
        std::mem::swap(&mut self.active, &mut self.spare);
        self.spare.iter().for_each(|&node| self.is_active[node as usize] = false);
        let mut followed = 0;
        for node in self.spare.drain(..) {
            let value = std::mem::take(&mut self.values[node as usize]);
            for arc in walks.leaving[node as usize].iter().filter(|_| !value.is_nothing()) {
                add(&mut self.next[arc.target], &value, arc);
                if !std::mem::replace(&mut self.is_active[arc.target], true) {
                    self.active.push(arc.target as u32);
                }
                followed += 1;
            }
        }
        followed
    }
}
