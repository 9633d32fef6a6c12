//! Counting, ranking and unranking on a trellis, from a table of all its rows if that fits.

use cancel::Lazy;
use num_bigint::BigUint;

use super::descent::Descent;
use super::rows::{Row, add_multiple};
use super::small::SmallIndex;
use super::trellis::Trellis;
use crate::{Error, Limits, Resource};

/// The bytes of a count or a row beyond its contents: a vector and its allocation.
const OVERHEAD: f64 = 56.0;
/// The table may take one part in this many of the memory limit.
pub(crate) const TABLE_SHARE: usize = 4;

#[derive(Debug)]
pub(crate) struct Index {
    pub(crate) trellis: Trellis,
    pub(super) limits: Limits,
    /// Every row by depth, unless they would not fit.
    table: Lazy<Option<Vec<Row>>>,
    small: Lazy<Option<SmallIndex>>,
    count: Lazy<BigUint>,
    /// Whether the exact counts are within the limit on arithmetic.
    affordable: Lazy<Result<(), Error>>,
}

impl Index {
    pub(crate) fn new(trellis: Trellis, limits: Limits) -> Self {
        let (table, small, count, affordable) = Default::default();
        Self { trellis, limits, table, small, count, affordable }
    }

    /// The index in machine words, if the count fits one.
    #[inline]
    pub(crate) fn small(&self) -> Option<&SmallIndex> {
        let fits = || {
            SmallIndex::most_bytes(&self.trellis) <= self.limits.get(Resource::Memory) / TABLE_SHARE
        };
        let build = || {
            (self.check_exact_work().is_ok() && fits()).then(|| SmallIndex::new(&self.trellis))?
        };
        self.small.get_or_init(build).as_ref()
    }

    /// The number of words, whatever it costs.
    pub(crate) fn count(&self) -> &BigUint {
        self.count.get_or_init(|| match self.table() {
            Some(table) => table[0].iter().sum(),
            None => {
                let all_depths = 0..self.trellis.length();
                self.trellis.climb(&self.trellis.last_row(), all_depths, None).iter().sum()
            }
        })
    }

    pub(crate) fn count_within_limits(&self) -> Result<&BigUint, Error> {
        self.check_exact_work().map(|()| self.count())
    }

    /// Fails if some index could not be unranked within the limits.
    pub(crate) fn check_unranking(&self) -> Result<(), Error> {
        let bits = self.count_within_limits()?.bits();
        if self.table().is_none() {
            self.checkpoints_that_fit(bits + 1)?;
        }
        Ok(())
    }

    /// The ways to finish from a node, whatever that costs.
    pub(crate) fn count_from(&self, depth: usize, node: u32) -> BigUint {
        let later = depth..self.trellis.length();
        match self.table() {
            Some(table) => table[depth][node as usize].clone(),
            None => {
                self.trellis.climb(&self.trellis.last_row(), later, None).swap_remove(node as usize)
            }
        }
    }

    pub(crate) fn rank(&self, word: &[u32]) -> Result<BigUint, Error> {
        if word.len() != self.trellis.length() {
            return Err(Error::WrongLength { found: word.len() });
        }
        if self.trellis.is_empty() {
            return Err(Error::NoSuchLength { length: word.len() });
        }
        let nodes = self.nodes_along(word)?;
        if let Some(table) = self.affordable_table() {
            // From the end, so that the short counts are added while the sum is short.
            let mut index = BigUint::ZERO;
            for depth in (0..word.len()).rev() {
                cancel::checkpoint();
                for (node, letters) in
                    self.trellis.earlier_targets(depth, nodes[depth], word[depth])
                {
                    add_multiple(&mut index, &table[depth + 1][node as usize], letters);
                }
            }
            return Ok(index);
        }
        // No path comes before one that takes the least letter each time, so that part is free.
        let is_least =
            |&depth: &usize| self.trellis.leaving(depth, nodes[depth])[0].first == word[depth];
        let free = (0..word.len()).take_while(is_least).count();
        self.check_capped_work(self.trellis.most_bits_gained(free..word.len()))?;
        Ok(self.trellis.earlier_paths(0, 0, word).earlier.iter().sum())
    }

    /// The node that the word is in before each symbol.
    fn nodes_along(&self, word: &[u32]) -> Result<Vec<u32>, Error> {
        let mut nodes = Vec::with_capacity(word.len());
        let mut node = 0;
        for (position, &letter) in word.iter().enumerate() {
            nodes.push(node);
            node = self.trellis.step(position, node, letter).ok_or(Error::Rejected { position })?;
        }
        Ok(nodes)
    }

    pub(crate) fn unrank(&self, index: &BigUint) -> Result<Vec<u32>, Error> {
        let past_the_end = || Error::IndexOutOfRange { count: self.count().clone() };
        let mut descent =
            Descent { trellis: &self.trellis, rest: index.clone(), node: 0, word: Vec::new() };
        if let Some(table) = self.affordable_table() {
            if index >= self.count() {
                return Err(past_the_end());
            }
            table[1..].iter().for_each(|row| descent.choose(row));
            return Ok(descent.word);
        }
        let most_bits = index.bits() + 1;
        self.check_capped_work(most_bits)?;
        let checkpoints = self.checkpoints_that_fit(most_bits)?;
        let found = descent.replay(self.trellis.last_row(), 0..=self.trellis.length(), checkpoints);
        if found { Ok(descent.word) } else { Err(past_the_end()) }
    }

    fn check_exact_work(&self) -> Result<(), Error> {
        self.affordable.get_or_init(|| self.check_work(f64::INFINITY)).clone()
    }

    fn check_capped_work(&self, most_bits: u64) -> Result<(), Error> {
        self.check_exact_work().or_else(|_| self.check_work(most_bits as f64))
    }

    /// The growth is measured only if the fastest possible would be too expensive.
    fn check_work(&self, most_bits: f64) -> Result<(), Error> {
        let check = |growth| {
            self.limits.check_estimate(Resource::Arithmetic, self.trellis.work(growth, most_bits))
        };
        check(self.trellis.fastest_growth()).or_else(|_| check(self.trellis.measured_growth()))
    }

    /// The rows to keep at each level of a replay, for the fewest levels that fit in memory. With k
    /// rows at each, l levels cover k^l depths.
    fn checkpoints_that_fit(&self, most_bits: u64) -> Result<usize, Error> {
        let widest = self.row_bytes(most_bits as f64).fold(1.0, f64::max);
        let depths = self.trellis.length() as f64 + 1.0;
        let mut levels = 1.0;
        loop {
            let checkpoints = depths.powf(1.0 / levels).ceil().max(2.0);
            match self.limits.check_estimate(Resource::Memory, checkpoints * levels * widest) {
                Err(_) if checkpoints > 2.0 => levels += 1.0,
                checked => return checked.map(|()| checkpoints as usize),
            }
        }
    }

    /// A bound on the size of each row, from the last up, when counts stop at `most_bits`.
    fn row_bytes(&self, most_bits: f64) -> impl Iterator<Item = f64> + '_ {
        (0..=self.trellis.length()).rev().scan(0.0, move |bits: &mut f64, depth| {
            cancel::checkpoint();
            let layer = self.trellis.layer(depth);
            *bits += layer.bits_gained;
            Some(OVERHEAD + f64::from(layer.nodes) * (OVERHEAD + bits.min(most_bits) / 8.0))
        })
    }

    fn affordable_table(&self) -> Option<&[Row]> {
        self.check_exact_work().ok().and_then(|()| self.table())
    }

    fn table(&self) -> Option<&[Row]> {
        let build = || {
            let mut rows = vec![self.trellis.last_row()];
            for depth in (1..=self.trellis.length()).rev() {
                rows.push(self.trellis.row_above(&rows[rows.len() - 1], depth, None));
            }
            rows.reverse();
            rows
        };
        let fits = || self.table_bytes() <= self.limits.get(Resource::Memory) / TABLE_SHARE;
        self.table.get_or_init(|| fits().then(build)).as_deref()
    }

    /// What this holds once all its tables are built.
    pub(crate) fn most_bytes(&self) -> usize {
        self.table_bytes()
            .saturating_add(self.trellis.bytes() + SmallIndex::most_bytes(&self.trellis))
    }

    fn table_bytes(&self) -> usize {
        self.row_bytes(f64::INFINITY).sum::<f64>() as usize
    }
}
