//! The orthogonal pairs among all bipermutive rules.
//!
//! A bipermutive rule on n + 1 cells is its first cell, plus its last, plus a *generator* φ of the n − 1
//! between. Two rules differ by h, the sum of their generators. The outer two of the 2n cells can set the
//! first rule's first and last entries at will. So the pair is orthogonal exactly when the 2n − 2 inner
//! cells are determined by the n values of h and the n − 2 inner values of the first rule.
//!
//! Then h alone must take each sequence of n values equally often, which [few do](differences). For
//! each such h, a [search](mates) finds the φ. Reversing the cells, complementing them, and complementing
//! h all keep orthogonality, so only the least h of up to eight is searched. Adding 1 or h to φ does too.

mod differences;
mod mates;
mod table;

use std::ops::{ControlFlow, Range};

use table::{Cells, Table};

use crate::Error;
use crate::error::check_degree;

/// A part is one value of the upper half of h's table. Multiplying by this, which is odd and near 2³²
/// over the golden ratio, scatters the parts so that any range of them is a fair sample.
const SCATTER: u64 = 0x9e37_79b9;

/// The ordered pairs of bipermutive rules on n + 1 cells whose squares are orthogonal, as
/// [rule numbers](crate::rule_number). Their order is fixed, but not sorted.
///
/// The work comes in independent *parts*, numbered from 0, most of which are empty.
///
/// ```
/// let pairs = oca::RulePairs::new(4)?;
/// assert_eq!(pairs.count(), 1704);
/// assert_eq!(pairs.nonlinear().count_in(0..pairs.parts()), 1704 - 4 * 42);
/// # Ok::<(), oca::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RulePairs {
    cells: Cells,
    keeps_affine: bool,
}

impl RulePairs {
    /// The greatest n, at which a rule number has 128 bits.
    pub const MAX_DEGREE: usize = 6;

    /// The pairs on `degree` + 1 cells.
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too large.
    pub fn new(degree: usize) -> Result<Self, Error> {
        check_degree(degree, Self::MAX_DEGREE, "pairs of any rules")?;
        Ok(Self { cells: Cells(degree as u32 - 1), keeps_affine: true })
    }

    /// Without the pairs in which both rules are affine (linear, or the complement of a linear rule).
    #[must_use]
    pub fn nonlinear(self) -> Self {
        Self { keeps_affine: false, ..self }
    }

    /// The number of parts.
    pub fn parts(&self) -> u64 {
        1 << (self.cells.inputs() / 2) >> 1
    }

    /// The number of pairs.
    pub fn count(&self) -> u64 {
        self.count_in(0..self.parts())
    }

    /// The number of pairs in some parts.
    pub fn count_in(&self, parts: Range<u64>) -> u64 {
        let mut count = 0;
        for difference in self.differences(parts) {
            let mut found = 0;
            let _ = self.search(difference, |_| {
                found += 1;
                ControlFlow::<()>::Continue(())
            });
            count += found * 4 * self.images(difference).len() as u64;
        }
        count
    }

    /// Gives each pair of some parts to `visit`, until that breaks.
    pub fn visit_in<B>(
        &self,
        parts: Range<u64>,
        mut visit: impl FnMut([u128; 2]) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let cells = self.cells;
        for difference in self.differences(parts) {
            let images = self.images(difference);
            self.search(difference, |generator| {
                for &(difference, symmetry) in &images {
                    let generator = cells.images(generator)[symmetry];
                    for added in [0, cells.all(), difference, difference ^ cells.all()] {
                        let first = generator ^ added;
                        visit(
                            [first, first ^ difference]
                                .map(|generator| cells.rule_number(generator)),
                        )?;
                    }
                }
                ControlFlow::Continue(())
            })?;
        }
        ControlFlow::Continue(())
    }

    fn differences(&self, parts: Range<u64>) -> impl Iterator<Item = Table> {
        let uppers =
            (parts.start..parts.end.min(self.parts())).map(|part| part * SCATTER % self.parts());
        uppers
            .inspect(|_| cancel::checkpoint())
            .flat_map(|upper| differences::with_upper_half(self.cells, upper as Table))
    }

    /// The distinct images of h, each with the symmetry of the cells that makes it.
    fn images(&self, difference: Table) -> Vec<(Table, usize)> {
        let with_complement =
            |(symmetry, image)| [(image, symmetry), (image ^ self.cells.all(), symmetry)];
        let mut images: Vec<_> = self
            .cells
            .images(difference)
            .into_iter()
            .enumerate()
            .flat_map(with_complement)
            .collect();
        images.sort_unstable();
        images.dedup_by_key(|&mut (image, _)| image);
        images
    }

    fn search<B>(
        &self,
        difference: Table,
        mut found: impl FnMut(Table) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let may_drop = !self.keeps_affine && self.cells.is_affine(difference);
        mates::search(self.cells, difference, &mut |generator| match may_drop
            && self.cells.is_affine(generator)
        {
            true => ControlFlow::Continue(()),
            false => found(generator),
        })
    }
}
