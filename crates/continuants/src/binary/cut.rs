//! Where to cut a sequence of quotients.
//!
//! The cut lies inside a quotient q = low + high, where `low` has the constant term and the lowest
//! middle terms. A *symbol* is a constant term other than the last, which is always 0.
//!
//! A *row* is one choice of the symbols and middle terms before the cut, and a *column* one choice of the
//! symbols after it. The kernel multiplies a *group* of consecutive rows by all columns in one call, and a
//! *block* is the groups that are written together. A run's *span* is the number of symbols and middle
//! terms that vary within it.
//!
//! Where two neighbouring middle terms belong to one quotient, setting the higher changes a pair by x
//! times what setting the lower does. Such a bit is *raised*: its groups follow from earlier ones by a
//! shift, and take no product.
//!
//! Any cut gives the same pairs, so the numbers here bear only on speed. The costs are rough cycle
//! counts for the AVX2 kernel; the `pairs` benchmark shows the effect of changing one.

/// With more symbols after the cut, the columns would outgrow a first-level cache of 32 KiB.
const MOST_LATE_SYMBOLS: usize = 11;
/// Rows are kept from block to block while they number at most 2 to this power.
pub(super) const KEPT_ROW_BITS: usize = 12;
/// Weights that fit a byte can share a multiplication. See [`gf2x::slices::Combination`].
const MOST_SHARED_WEIGHT_DEGREE: usize = 7;

/// A group spans about 2 to this power choices of symbols and middle terms: a few thousand pairs.
const GROUP_SPAN: usize = 13;
/// Where bits are raised it spans fewer, so that more bits lie above it.
const RAISED_GROUP_SPAN: usize = 9;
/// A block with raised bits takes a third of 2 to this power bytes, within a second-level cache.
const RAISED_BLOCK_BYTE_BITS: usize = 19;
/// Among 2^5 rows, most find another in the same state to share a multiplication with.
const LEAST_SHARING_GROUP_BITS: usize = 5;
/// A group of more rows than 2^8 would make a seek slow, and gain nothing.
const MOST_GROUP_BITS: usize = 8;

/// The share of the endings that a row takes. The automaton of coprime pairs has three states.
const ENDINGS_TAKEN: f32 = 1.0 / 3.0;
const UNPAIRED_ROWS: f32 = 2.0;
/// The kernel's cycles for one row and one column; half that if two rows share.
const PRODUCT_CYCLES: f32 = 2.0;
/// Entering and leaving a row's loop costs as much as this many columns.
const ROW_OVERHEAD_COLUMNS: f32 = 1.5;
/// Computing a row's weights, which is done once for a shape.
const NEW_ROW_CYCLES: f32 = 20.0;
/// Rebuilding the columns for new middle terms: a fixed part, and a part for each column.
const NEW_TABLE_CYCLES: f32 = 200.0;
const NEW_COLUMN_CYCLES: f32 = 8.0;
/// Entering and leaving the kernel for a group.
const GROUP_CYCLES: f32 = 80.0;

/// The span of a block with raised bits, where a sequence gives the given number of bytes.
pub(super) fn span_for(sequence_bytes: usize) -> usize {
    RAISED_BLOCK_BYTE_BITS - sequence_bytes.ilog2() as usize
}

/// The bits of the middle terms, as far as `end`, that belong to the same quotient as the bit below.
fn continuing_bits(degrees: &[usize], end: usize) -> u64 {
    let append =
        |later: u64, &degree: &usize| later << (degree - 1) | ((1 << (degree - 1)) - 1) & !1;
    degrees.iter().rev().fold(0, append) & ((1 << end) - 1)
}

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
    /// A block has 2 to this power groups.
    pub(super) block_bits: usize,
    /// The bits of a group's number within a block that take no product.
    pub(super) raised_bits: u64,
}

/// The middle terms that a block may raise.
#[derive(Clone, Copy)]
struct Raising {
    /// Those within the block's span that continue a quotient.
    continuing: u64,
    /// The most middle terms that may vary within a group.
    group_middles: usize,
}

impl Raising {
    /// `None` if no bit would be raised in a block of this span.
    fn within(span: usize, degrees: &[usize]) -> Option<Self> {
        let symbols = degrees.len() - 1;
        let raising = Self {
            continuing: continuing_bits(degrees, span.saturating_sub(symbols)),
            group_middles: RAISED_GROUP_SPAN.saturating_sub(symbols),
        };
        (raising.above(raising.group_middles) != 0).then_some(raising)
    }

    /// The bits above the given number of a group's bits, apart from the lowest, which has none below it to follow from.
    fn above(self, group_middles: usize) -> u64 {
        self.continuing >> group_middles & !1
    }
}

impl Cut {
    /// The cheapest cut, among one for each coefficient below a leading term.
    /// A block spans `raised_span` symbols and middle terms, if that saves products.
    pub(super) fn choose(degrees: &[usize], can_share: bool, raised_span: usize) -> Self {
        let raising = Raising::within(raised_span, degrees);
        let mut best: Option<(f32, Self)> = None;
        for cut in Self::places(degrees).filter(|cut| cut.late_symbols <= MOST_LATE_SYMBOLS) {
            if cut.row_bits() > KEPT_ROW_BITS && best.is_some() {
                break;
            }
            let shares = can_share && cut.weight_degree() <= MOST_SHARED_WEIGHT_DEGREE;
            let grouped = cut.grouped(shares);
            let cut = raising.map_or(grouped, |raising| grouped.raised(raising));
            let cycles = cut.cycles(shares);
            if best.is_none_or(|(least, _)| cycles < least) {
                best = Some((cycles, cut));
            }
        }
        best.expect("a cut in the last quotient leaves no symbol after it").1
    }

    /// Every cut from the first to the last, with no groups yet.
    fn places(degrees: &[usize]) -> impl Iterator<Item = Self> {
        let symbols = degrees.len() - 1;
        let middles = degrees.iter().sum::<usize>() - degrees.len();
        let places_in = |(quotient, &degree)| (0..degree).map(move |low| (quotient, low));
        let places = degrees.iter().enumerate().flat_map(places_in);
        places.enumerate().map(move |(place, (quotient, low_middles))| {
            let early_symbols = symbols.min(quotient + 1);
            // Each earlier place is a middle term, except for one in each earlier quotient.
            let early_middles = place - quotient;
            Self {
                quotient,
                low_middles,
                early_symbols,
                early_middles,
                late_symbols: symbols - early_symbols,
                late_middles: middles - early_middles,
                ..Self::default()
            }
        })
    }

    /// There are 2 to this power rows.
    fn row_bits(&self) -> usize {
        self.early_symbols + self.early_middles
    }

    /// The degree of the polynomials by which a row multiplies the columns.
    fn weight_degree(&self) -> usize {
        self.quotient + self.early_middles
    }

    /// With groups of the usual span, as far as the rows allow.
    fn grouped(self, shares: bool) -> Self {
        let least = if shares { LEAST_SHARING_GROUP_BITS } else { 0 };
        let usual = (GROUP_SPAN - self.late_symbols).clamp(least, MOST_GROUP_BITS);
        Self { group_bits: usual.min(self.row_bits()), ..self }
    }

    /// With smaller groups, in blocks that reach the highest raised bit.
    fn raised(self, raising: Raising) -> Self {
        let group_bits = self.group_bits.min(self.early_symbols + raising.group_middles);
        // A row's number has its symbols lowest, and then its middle terms.
        let middles_in_a_group = group_bits.saturating_sub(self.early_symbols);
        let symbols_above_a_group = self.early_symbols.saturating_sub(group_bits);
        let raised_bits = raising.above(middles_in_a_group) << symbols_above_a_group;
        let block_bits = (u64::BITS - raised_bits.leading_zeros()) as usize;
        Self { group_bits, block_bits, raised_bits, ..self }
    }

    /// The estimated cycles for one sequence.
    fn cycles(&self, shares: bool) -> f32 {
        let power = |bits: usize| (1u64 << bits) as f32;
        let columns = power(self.late_symbols);
        let rows_in_group = power(self.group_bits);
        // Only the rows and tables with no raised bit are computed.
        let raised_early = (self.raised_bits & (self.groups() - 1)).count_ones() as usize;
        let raised_late = self.raised_bits.count_ones() as usize - raised_early;
        let rows = power(self.row_bits() - raised_early);
        let tables = power(self.late_middles - raised_late);
        let columns_in_row = columns * ENDINGS_TAKEN;

        // In each state, a row or so is left without another to share with.
        let alone = if shares { (UNPAIRED_ROWS / rows_in_group).min(1.0) } else { 1.0 };
        let product = PRODUCT_CYCLES * (1.0 + alone) / 2.0;
        let kernel =
            product * (columns_in_row + ROW_OVERHEAD_COLUMNS) + GROUP_CYCLES / rows_in_group;
        // A row serves every choice of the late middle terms, and a table serves every row.
        let new_row = NEW_ROW_CYCLES / tables;
        let new_table = (NEW_TABLE_CYCLES + NEW_COLUMN_CYCLES * columns) / rows;
        (kernel + new_row + new_table) / columns_in_row / power(raised_early + raised_late)
    }

    /// The number of groups of rows.
    pub(super) fn groups(&self) -> u64 {
        1 << (self.row_bits() - self.group_bits)
    }
}
