//! Where to cut a sequence of quotients.
//!
//! The cut lies inside a quotient q = low + high, where `low` has the constant term and the lowest
//! middle terms. A *symbol* is a constant term other than the last, which is always 0.
//!
//! Any cut gives the same pairs, so the numbers here bear only on speed. The costs are rough cycle
//! counts for the AVX2 kernel; the `pairs` benchmark shows the effect of changing one.

/// With more symbols after the cut, the columns would outgrow a first-level cache of 32 KiB.
const MOST_LATE_SYMBOLS: usize = 11;
/// Rows are kept from block to block while they number at most 2 to this power.
pub(super) const KEPT_ROW_BITS: usize = 12;
/// Weights that fit a byte can share a multiplication. See [`gf2x::slices::Combination`].
const MOST_SHARED_WEIGHT_DEGREE: usize = 7;

/// A block spans about 2 to this power words of constant terms: a few thousand pairs.
const BLOCK_BITS: usize = 13;
/// Among 2^5 rows, most find another in the same state to share a multiplication with.
const LEAST_SHARING_GROUP_BITS: usize = 5;
/// A group of more rows than 2^8 would make a seek slow, and gain nothing.
const MOST_GROUP_BITS: usize = 8;

/// The share of the endings that a row takes. The automaton of coprime pairs has three states.
const ENDINGS_TAKEN: f32 = 1.0 / 3.0;
/// The kernel's cycles for one row and one column; half that if two rows share.
const PRODUCT_CYCLES: f32 = 2.0;
/// Entering and leaving a row's loop costs as much as this many columns.
const ROW_OVERHEAD_COLUMNS: f32 = 1.5;
/// Computing a row's weights, which is done once for a shape.
const NEW_ROW_CYCLES: f32 = 20.0;
/// Rebuilding the columns for new middle terms: a fixed part, and a part for each column.
const NEW_TABLE_CYCLES: f32 = 200.0;
const NEW_COLUMN_CYCLES: f32 = 8.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Cut {
    /// The quotient that is cut, from 0.
    pub(super) quotient: usize,
    /// The number of its middle terms in `low`.
    pub(super) low_middles: usize,
    /// The numbers of symbols and of middle terms, before the cut and after it.
    pub(super) early_symbols: usize,
    pub(super) early_middles: usize,
    pub(super) late_symbols: usize,
    pub(super) late_middles: usize,
    /// Rows go to the kernel 2 to this power at a time.
    pub(super) group_bits: usize,
}

impl Cut {
    /// The cheapest cut, among one for each coefficient below a leading term.
    pub(super) fn choose(degrees: &[usize], can_share: bool) -> Self {
        let symbols = degrees.len() - 1;
        let middles = degrees.iter().sum::<usize>() - degrees.len();
        let places_in = |(quotient, &degree)| (0..degree).map(move |low| (quotient, low));
        let places = degrees.iter().enumerate().flat_map(places_in);

        let mut best: Option<(f32, Self)> = None;
        // Each place further on raises the weights' degree by one.
        for (weight_degree, (quotient, low_middles)) in places.enumerate() {
            let early_symbols = symbols.min(quotient + 1);
            let early_middles = weight_degree - quotient;
            let late_symbols = symbols - early_symbols;
            if late_symbols > MOST_LATE_SYMBOLS {
                continue;
            }
            let row_bits = early_symbols + early_middles;
            if row_bits > KEPT_ROW_BITS && best.is_some() {
                break;
            }
            let shares = can_share && weight_degree <= MOST_SHARED_WEIGHT_DEGREE;
            let least_group_bits = if shares { LEAST_SHARING_GROUP_BITS } else { 0 };
            let group_bits = (BLOCK_BITS - late_symbols).clamp(least_group_bits, MOST_GROUP_BITS);
            let cut = Self {
                quotient,
                low_middles,
                early_symbols,
                early_middles,
                late_symbols,
                late_middles: middles - early_middles,
                group_bits: group_bits.min(row_bits),
            };
            let cycles = cut.cycles(shares);
            if best.is_none_or(|(least, _)| cycles < least) {
                best = Some((cycles, cut));
            }
        }
        best.expect("a cut in the last quotient leaves no symbol after it").1
    }

    /// The estimated cycles for one sequence.
    fn cycles(&self, shares: bool) -> f32 {
        let power = |bits: usize| (1u64 << bits) as f32;
        let columns = power(self.late_symbols);
        let rows = power(self.early_symbols + self.early_middles);
        let columns_in_row = columns * ENDINGS_TAKEN;

        let product = if shares { PRODUCT_CYCLES / 2.0 } else { PRODUCT_CYCLES };
        let kernel = product * (columns_in_row + ROW_OVERHEAD_COLUMNS);
        // A row serves every choice of the late middle terms, and a table serves every row.
        let new_row = NEW_ROW_CYCLES / power(self.late_middles);
        let new_table = (NEW_TABLE_CYCLES + NEW_COLUMN_CYCLES * columns) / rows;
        (kernel + new_row + new_table) / columns_in_row
    }

    /// The number of groups of rows.
    pub(super) fn groups(&self) -> u64 {
        1 << (self.early_symbols + self.early_middles - self.group_bits)
    }
}
