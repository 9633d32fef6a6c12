//! The slow digits of the engines whose block is every choice of the last few constant terms.

use crate::Sequence;

#[derive(Clone, Debug)]
pub(crate) struct Prefix {
    /// Only its first `length` constant terms are used.
    pub(crate) sequence: Sequence,
    pub(crate) length: usize,
    /// How many of the first quotients are as they were in the block before.
    pub(crate) unchanged: usize,
}

impl Prefix {
    /// The block of a sequence in which the given number of constant terms vary.
    pub(crate) fn new(sequence: &Sequence, varying: usize) -> Self {
        Self { sequence: sequence.clone(), length: sequence.len() - varying, unchanged: 0 }
    }

    pub(crate) fn word(&self) -> impl Iterator<Item = usize> {
        self.sequence.constant_terms().take(self.length).map(usize::from)
    }

    /// The constant terms after the prefix as a number, the first highest.
    pub(crate) fn ending(&self, order: usize) -> usize {
        let digits = self.sequence.constant_terms().skip(self.length);
        digits.fold(0, |high, constant| high * order + usize::from(constant))
    }

    /// The next block, if there is one.
    pub(crate) fn next(mut self, order: usize) -> Option<Self> {
        let raised = (0..self.length).rev().find(|&at| {
            let constant = self.sequence.term_mut(at, 0);
            *constant = ((usize::from(*constant) + 1) % order) as u8;
            *constant != 0
        });
        self.unchanged = raised.unwrap_or(0);
        (raised.is_some() || self.sequence.count_up(order)).then_some(self)
    }
}
