//! Where to cut a sequence of quotients.
//!
//! The cut lies inside a quotient q = low + high, where `low` has the constant term and the lowest
//! middle terms. The last constant term is always 0, since the kernel writes the swap itself.

/// With more free constant terms after the cut, the columns would outgrow the first-level cache.
const MOST_LATE_SYMBOLS: usize = 11;
/// Rows are kept from block to block while they number at most 2 to this power.
pub(super) const KEPT_ROW_BITS: usize = 12;
/// The greatest degree of weights that can share a multiplication.
const SHARED_DEGREE: usize = 7;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cut {
    /// The quotient that is cut, from 0.
    pub(super) quotient: usize,
    /// The number of its middle terms in `low`.
    pub(super) low_middles: usize,
    /// Free constant terms and middle terms, before the cut and after it.
    pub(super) early_symbols: usize,
    pub(super) early_middles: usize,
    pub(super) late_symbols: usize,
    pub(super) late_middles: usize,
    /// Rows go to the kernel 2 to this power at a time.
    pub(super) group_bits: usize,
}

impl Cut {
    /// The cheapest cut by a rough model. Any cut gives the same pairs.
    pub(super) fn choose(degrees: &[usize], shares: bool) -> Self {
        let free_symbols = degrees.len() - 1;
        let middles = degrees.iter().sum::<usize>() - degrees.len();
        let places = degrees
            .iter()
            .enumerate()
            .flat_map(|(at, &degree)| (0..degree).map(move |low| (at, low)));
        let mut best = (f32::INFINITY, Self::default());
        for (weight_degree, (quotient, low_middles)) in places.enumerate() {
            let (early_symbols, early_middles) =
                (free_symbols.min(quotient + 1), weight_degree - quotient);
            let (late_symbols, late_middles) =
                (free_symbols - early_symbols, middles - early_middles);
            if late_symbols > MOST_LATE_SYMBOLS {
                continue;
            }
            let row_bits = early_symbols + early_middles;
            if row_bits > KEPT_ROW_BITS && best.0.is_finite() {
                break;
            }
            // A group is a few thousand couples, but enough rows that most find a partner to share with.
            let shared = shares && weight_degree <= SHARED_DEGREE;
            let group_bits = (13 - late_symbols).clamp(if shared { 5 } else { 0 }, 8).min(row_bits);
            let cut = Self {
                quotient,
                low_middles,
                early_symbols,
                early_middles,
                late_symbols,
                late_middles,
                group_bits,
            };
            let cost = cut.cycles(shared);
            if cost < best.0 {
                best = (cost, cut);
            }
        }
        best.1
    }

    /// Estimated cycles for a couple: the kernel, and its shares of a row, of new columns, and of
    /// building the rows.
    fn cycles(&self, shared: bool) -> f32 {
        let power = |bits: usize| (1u64 << bits) as f32;
        let (columns, rows) =
            (power(self.late_symbols), self.groups() as f32 * power(self.group_bits));
        let per_row = columns / 3.0;
        let kernel = if shared { 1.0 } else { 2.0 };
        let row = kernel * (per_row + 1.5) + 20.0 / power(self.late_middles);
        (row + (200.0 + 8.0 * columns) / rows) / per_row
    }

    pub(super) fn groups(&self) -> u64 {
        1 << (self.early_symbols + self.early_middles - self.group_bits)
    }
}
