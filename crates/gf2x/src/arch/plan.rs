//! Where the kernels write. The raw stores in this folder rely on the invariant of [`Plan`], so nothing outside the
//! folder can change one.

use std::ops::Range;

/// Where a second row's weights go when two rows share one multiplication. Below it lie f and g
/// of three bytes each, 32 bits apart; above it one byte is left for the weight.
pub(super) const SHARED_SHIFT: u32 = 56;

/// The rows of a [`Combination`](crate::slices::Combination), sorted for the kernels.
///
/// For each row of each class, `row.offset + class.entries.len() <= self.entries`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    classes: Vec<Class>,
    entries: usize,
    /// Whether two rows can share a multiplication.
    #[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), allow(dead_code))]
    pub(super) shares: bool,
}

/// The rows of one range, run together so that the loop's length is predictable.
#[derive(Clone, Debug)]
pub(super) struct Class {
    pub(super) entries: Range<usize>,
    pub(super) rows: Vec<Row>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub(super) weights: [u64; 2],
    pub(super) offset: usize,
}

impl Plan {
    pub(crate) fn new(
        degree: usize,
        rows: impl IntoIterator<Item = ([u64; 2], Range<usize>)>,
    ) -> Self {
        let mut plan = Self { shares: degree < 24, ..Self::default() };
        for (weights, entries) in rows.into_iter().filter(|(_, entries)| !entries.is_empty()) {
            let row = Row { weights, offset: plan.entries };
            plan.entries = plan.entries.saturating_add(entries.len());
            assert!(plan.entries.max(entries.end) <= i32::MAX as usize, "too many entries");
            plan.shares &= (weights[0] | weights[1]) >> (64 - SHARED_SHIFT) == 0;
            match plan.classes.iter_mut().find(|class| class.entries == entries) {
                Some(class) => class.rows.push(row),
                None => plan.classes.push(Class { entries, rows: vec![row] }),
            }
        }
        plan
    }

    pub(super) fn classes(&self) -> &[Class] {
        &self.classes
    }

    /// The total length of the rows' ranges.
    pub(crate) fn entries(&self) -> usize {
        self.entries
    }
}
