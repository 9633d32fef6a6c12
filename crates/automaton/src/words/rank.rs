//! Counting, ranking and unranking on a trellis.
//!
//! The *row* at a depth holds, for each node, the number of ways to finish a word from it. Rows
//! are computed from the last depth up but used from the first down.

use std::sync::OnceLock;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::trellis::Trellis;
use crate::count::add_multiple;
use crate::graph::Edge;
use crate::{Error, Limits, Resource};

type Row = Vec<BigUint>;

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
            None => self.climb(self.last_row(), self.trellis.length(), 0, None).iter().sum(),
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
        let forks = |depth: usize| {
            let letter = word[depth];
            let edges = self.trellis.leaving(depth, path[depth]).iter();
            let earlier = edges.take_while(move |edge| edge.first < letter);
            earlier.map(move |edge| (edge.target as usize, edge.width().min(letter - edge.first)))
        };
        if let Some(table) = self.table() {
            let mut index = BigUint::ZERO;
            for depth in (0..word.len()).rev() {
                for (node, letters) in forks(depth) {
                    add_multiple(&mut index, &table[depth + 1][node], letters);
                }
            }
            return Ok(index);
        }
        // With no table, count forward the prefixes that have already fallen below the word.
        let mut below = vec![BigUint::ZERO];
        for depth in 0..word.len() {
            let mut next = vec![BigUint::ZERO; self.trellis.layer(depth + 1).nodes as usize];
            for (node, prefixes) in (0..).zip(&below) {
                for edge in self.trellis.leaving(depth, node) {
                    add_multiple(&mut next[edge.target as usize], prefixes, edge.width());
                }
            }
            for (node, letters) in forks(depth) {
                next[node] += letters;
            }
            below = next;
        }
        Ok(below.iter().sum())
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
        // Counts above the index all act alike, so capping them keeps early words cheap.
        let cap = index + 1u32;
        let room = self.rows_that_fit(cap.bits())?;
        let mut found = true;
        self.replay(self.last_row(), 0, self.trellis.length(), room, &cap, &mut |depth, row| {
            match depth {
                0 => found = row.first().is_some_and(|count| index < count),
                _ => descent.choose(row),
            }
            found
        });
        if found { Ok(descent.word) } else { Err(past_the_end()) }
    }

    /// Visits the rows at depths `top..=bottom` in order, given the last, while `visit` agrees.
    /// At most `room` rows are kept at each level of the recursion.
    fn replay(
        &self,
        mut row: Row,
        top: usize,
        bottom: usize,
        room: usize,
        cap: &BigUint,
        visit: &mut dyn FnMut(usize, &Row) -> bool,
    ) -> bool {
        if top == bottom {
            return visit(top, &row);
        }
        let stride = (bottom - top + 1).div_ceil(room);
        let mut checkpoints = Vec::new();
        let mut depth = bottom;
        while depth >= top + stride {
            let above = self.climb(
                self.row_above(&row, depth, Some(cap)),
                depth - 1,
                depth - stride,
                Some(cap),
            );
            checkpoints.push((depth + 1 - stride, depth, std::mem::replace(&mut row, above)));
            depth -= stride;
        }
        checkpoints.push((top, depth, row));
        let mut in_order = checkpoints.into_iter().rev();
        in_order.all(|(top, bottom, row)| self.replay(row, top, bottom, room, cap, visit))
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
            let mut rows = vec![self.last_row()];
            for (done, depth) in (1..=self.trellis.length()).rev().enumerate() {
                rows.push(self.row_above(&rows[done], depth, None));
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

    fn last_row(&self) -> Row {
        vec![BigUint::one(); self.trellis.layer(self.trellis.length()).nodes as usize]
    }

    /// The row at depth `to`, from the one at depth `from`.
    fn climb(&self, row: Row, from: usize, to: usize, cap: Option<&BigUint>) -> Row {
        (to + 1..=from).rev().fold(row, |row, depth| self.row_above(&row, depth, cap))
    }

    fn row_above(&self, row: &Row, depth: usize, cap: Option<&BigUint>) -> Row {
        let count = |node| {
            let mut sum = BigUint::ZERO;
            for edge in self.trellis.leaving(depth - 1, node) {
                add_multiple(&mut sum, &row[edge.target as usize], edge.width());
            }
            cap.filter(|&cap| sum > *cap).cloned().unwrap_or(sum)
        };
        (0..self.trellis.layer(depth - 1).nodes).map(count).collect()
    }
}

/// An unranking under way: `rest` is the index among the words that start with `word`.
struct Descent<'a> {
    trellis: &'a Trellis,
    rest: BigUint,
    node: u32,
    word: Vec<u32>,
}

impl Descent<'_> {
    /// Picks the next letter, given the row after it.
    fn choose(&mut self, row: &Row) {
        for edge in self.trellis.leaving(self.word.len(), self.node) {
            let skipped = self.skip(&row[edge.target as usize], edge.width());
            if skipped < edge.width() {
                self.word.push(edge.first + skipped);
                self.node = edge.target;
                return;
            }
        }
        unreachable!("the index is below the count of its node");
    }

    /// Takes `each` from the rest as often as it fits, at most `most` times.
    fn skip(&mut self, each: &BigUint, most: u32) -> u32 {
        if most <= 4 {
            let mut skipped = 0;
            while skipped < most && self.rest >= *each {
                self.rest -= each;
                skipped += 1;
            }
            return skipped;
        }
        if self.rest.is_zero() {
            return 0;
        }
        // The quotient of the leading bits is the true one, or one too great.
        let low = each.bits().saturating_sub(64);
        let estimate = (&self.rest >> low).div_floor(&(each >> low));
        let mut skipped = estimate.to_u32().map_or(most, |estimate| estimate.min(most));
        let mut taken = each * skipped;
        if taken > self.rest {
            taken -= each;
            skipped -= 1;
        }
        self.rest -= taken;
        skipped
    }
}
