//! Counting, ranking and unranking on a trellis.
//!
//! Rows of counts are computed from the last depth up, but used from the first down.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_traits::CheckedSub;

use super::descent::Descent;
use super::rows::{Row, add_multiple};
use super::trellis::Trellis;
use crate::graph::Edge;
use crate::{Error, Limits, Resource};

/// What a count costs beyond its digits: the integer and its allocation.
const OVERHEAD: f64 = 56.0;

#[derive(Debug)]
pub(crate) struct Index {
    pub(crate) trellis: Trellis,
    limits: Limits,
    /// Every row by depth, unless they would not fit.
    table: OnceLock<Option<Vec<Row>>>,
    count: OnceLock<BigUint>,
}

impl Index {
    pub(crate) fn new(trellis: Trellis, limits: Limits) -> Self {
        Self { trellis, limits, table: OnceLock::new(), count: OnceLock::new() }
    }

    pub(crate) fn count(&self) -> &BigUint {
        self.count.get_or_init(|| match self.table() {
            Some(table) => table[0].iter().sum(),
            None => self
                .trellis
                .climb(&self.trellis.last_row(), self.trellis.length(), 0, None)
                .iter()
                .sum(),
        })
    }

    pub(crate) fn rank(&self, word: &[u32]) -> Result<BigUint, Error> {
        if word.len() != self.trellis.length() {
            return Err(Error::WrongLength { found: word.len() });
        }
        if self.trellis.is_empty() {
            return Err(Error::NoSuchLength { length: word.len() });
        }
        let path = self.path(word)?;
        if let Some(table) = self.table() {
            let mut index = BigUint::ZERO;
            for depth in (0..word.len()).rev() {
                for (node, letters) in self.trellis.forks(depth, path[depth], word[depth]) {
                    add_multiple(&mut index, &table[depth + 1][node], letters);
                }
            }
            return Ok(index);
        }
        Ok(self.trellis.below(0, 0, word).iter().sum())
    }

    /// The node that the word is in before each symbol.
    fn path(&self, word: &[u32]) -> Result<Vec<u32>, Error> {
        let mut node = 0;
        let follow = |(position, &letter): (usize, &u32)| {
            let covers = |edge: &&Edge| (edge.first..=edge.last).contains(&letter);
            let edge = self.trellis.leaving(position, node).iter().find(covers);
            Ok(std::mem::replace(&mut node, edge.ok_or(Error::Rejected { position })?.target))
        };
        word.iter().enumerate().map(follow).collect()
    }

    pub(crate) fn unrank(&self, index: &BigUint) -> Result<Vec<u32>, Error> {
        let past_the_end = || Error::IndexOutOfRange { count: self.count().clone() };
        let mut descent =
            Descent { trellis: &self.trellis, rest: index.clone(), node: 0, word: Vec::new() };
        if let Some(table) = self.table() {
            if index >= self.count() {
                return Err(past_the_end());
            }
            table[1..].iter().for_each(|row| descent.choose(row));
            return Ok(descent.word);
        }
        let room = self.rows_that_fit(index.bits() + 1)?;
        let found =
            self.replay(self.trellis.last_row(), 0, self.trellis.length(), room, &mut descent);
        if found { Ok(descent.word) } else { Err(past_the_end()) }
    }

    /// Descends through the rows at depths `top..=bottom`, given the last, unless the index is past
    /// the end. At most `room` rows are kept at each level of the recursion.
    fn replay(
        &self,
        mut row: Row,
        top: usize,
        bottom: usize,
        room: usize,
        descent: &mut Descent,
    ) -> bool {
        if bottom == 0 {
            return row.first().is_some_and(|count| descent.rest < *count);
        }
        if top == bottom {
            descent.choose(&row);
            return true;
        }
        if top > 0 && self.leap(&row, top, bottom, room, descent) {
            return true;
        }
        // Counts above the index all act alike, so capping them keeps early words cheap.
        let cap = Some(&(&descent.rest + 1u32));
        let stride = (bottom - top + 1).div_ceil(room);
        let mut checkpoints = Vec::new();
        let mut depth = bottom;
        while depth >= top + stride {
            let above = self.trellis.climb(&row, depth, depth - stride, cap);
            checkpoints.push((depth + 1 - stride, depth, std::mem::replace(&mut row, above)));
            depth -= stride;
        }
        checkpoints.push((top, depth, row));
        let mut in_order = checkpoints.into_iter().rev();
        in_order.all(|(top, bottom, row)| self.replay(row, top, bottom, room, descent))
    }

    /// Descends on the leading bits alone, and checks the letters exactly. It does nothing if the
    /// numbers are too short to gain by that, or the leading bits mislead.
    fn leap(
        &self,
        row: &Row,
        top: usize,
        bottom: usize,
        room: usize,
        descent: &mut Descent,
    ) -> bool {
        // The letters use up one growth, and multiply the rounding error by another.
        let kept = 128 + 2 * self.trellis.growth(top - 1..bottom);
        if bottom - top < 16 || descent.rest.bits() < 4 * kept {
            return false;
        }
        let shift = descent.rest.bits() - kept;
        let mut rough = Descent {
            rest: &descent.rest >> shift,
            word: std::mem::take(&mut descent.word),
            ..*descent
        };
        // Rounded up, so that the rough index stays below the rough count.
        self.replay(
            row.iter().map(|count| (count >> shift) + 1u32).collect(),
            top,
            bottom,
            room,
            &mut rough,
        );
        descent.word = rough.word;
        let below = self.trellis.below(top - 1, descent.node, &descent.word[top - 1..]);
        let passed: BigUint = below.iter().zip(row).map(|(paths, count)| paths * count).sum();
        match descent.rest.checked_sub(&passed).filter(|rest| *rest < row[rough.node as usize]) {
            Some(rest) => (descent.rest, descent.node) = (rest, rough.node),
            None => descent.word.truncate(top - 1),
        }
        descent.word.len() == bottom
    }

    /// The rows to keep at each level of [`Self::replay`], for the fewest levels that fit.
    fn rows_that_fit(&self, bits: u64) -> Result<usize, Error> {
        let widest = self.row_bytes(bits as f64).fold(1.0, f64::max);
        let rows = self.trellis.length() as f64 + 1.0;
        let mut levels = 1.0;
        loop {
            let room = rows.powf(1.0 / levels).ceil().max(2.0);
            match self.limits.check(Resource::Memory, (room * levels * widest) as usize) {
                Err(_) if room > 2.0 => levels += 1.0,
                checked => return checked.map(|()| room as usize),
            }
        }
    }

    /// A bound on the size of each row, from the last up, when counts stop at `most_bits`.
    fn row_bytes(&self, most_bits: f64) -> impl Iterator<Item = f64> + '_ {
        (0..=self.trellis.length()).rev().scan(0.0, move |bits: &mut f64, depth| {
            let layer = self.trellis.layer(depth);
            *bits += f64::from(layer.fan_out.max(1)).log2();
            Some(OVERHEAD + f64::from(layer.nodes) * (OVERHEAD + bits.min(most_bits) / 8.0))
        })
    }

    fn table(&self) -> Option<&[Row]> {
        let build = || {
            let mut rows = vec![self.trellis.last_row()];
            for (done, depth) in (1..=self.trellis.length()).rev().enumerate() {
                rows.push(self.trellis.row_above(&rows[done], depth, None));
            }
            rows.reverse();
            rows
        };
        let fits = || self.table_bytes() <= self.limits.get(Resource::Memory) / 4;
        self.table.get_or_init(|| fits().then(build)).as_deref()
    }

    pub(crate) fn table_bytes(&self) -> usize {
        self.row_bytes(f64::INFINITY).sum::<f64>() as usize
    }
}
