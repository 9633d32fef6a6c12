//! A vector times powers of a graph's matrix, touching only the nodes that hold something.

use super::{Arc, Walks};

pub(super) struct Flow<T> {
    start: usize,
    values: Vec<T>,
    /// All zero between steps.
    next: Vec<T>,
    active: Vec<u32>,
    is_active: Vec<bool>,
    spare: Vec<u32>,
}

impl<T: Clone + Default + PartialEq> Flow<T> {
    /// The default value must be zero.
    pub(super) fn new(walks: &Walks) -> Self {
        let zeros = vec![T::default(); walks.leaving.len()];
        Self {
            start: walks.start,
            is_active: vec![false; zeros.len()],
            values: zeros.clone(),
            next: zeros,
            active: Vec::new(),
            spare: Vec::new(),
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

    pub(super) fn at_ends(&self, walks: &Walks) -> impl Iterator<Item = &T> {
        self.active
            .iter()
            .filter(|&&node| walks.is_end[node as usize])
            .map(|&node| &self.values[node as usize])
    }

    pub(super) fn is_zero(&self) -> bool {
        self.values().all(|value| *value == T::default())
    }

    /// `add` adds a value times an arc's weight to a sum. Returns the number of arcs followed.
    pub(super) fn step(&mut self, walks: &Walks, add: impl Fn(&mut T, &T, &Arc)) -> usize {
        std::mem::swap(&mut self.active, &mut self.spare);
        self.spare.iter().for_each(|&node| self.is_active[node as usize] = false);
        // In order, a busy flow reads memory front to back.
        if self.spare.len() > self.values.len() / 8 {
            self.spare.clear();
            self.spare.extend(0..self.values.len() as u32);
        }
        let (zero, mut followed) = (T::default(), 0);
        for node in self.spare.drain(..) {
            let value = std::mem::take(&mut self.values[node as usize]);
            if value != zero {
                for arc in &walks.leaving[node as usize] {
                    add(&mut self.next[arc.target], &value, arc);
                    if !std::mem::replace(&mut self.is_active[arc.target], true) {
                        self.active.push(arc.target as u32);
                    }
                    followed += 1;
                }
            }
        }
        std::mem::swap(&mut self.values, &mut self.next);
        followed
    }
}
