//! Boolean functions of up to five cells.

/// Bit v is the value where cell i is bit i of v.
pub(super) type Table = u32;

/// The number of cells that a function reads.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cells(pub(super) u32);

impl Cells {
    pub(super) fn inputs(self) -> u32 {
        1 << self.0
    }

    /// The function that is always 1.
    pub(super) fn all(self) -> Table {
        Table::MAX >> (Table::BITS - self.inputs())
    }

    /// The cells that a function reads at a place in a longer row.
    pub(super) fn window(self, row: u32, place: u32) -> u32 {
        row >> place & (self.inputs() - 1)
    }

    /// The function's values at the first places of a row, as bits.
    pub(super) fn values(self, table: Table, row: u32, places: u32) -> u32 {
        (0..places).map(|place| (table >> self.window(row, place) & 1) << place).sum()
    }

    /// The function as it is, of the complemented cells, of the reversed cells, and of both.
    pub(super) fn images(self, table: Table) -> [Table; 4] {
        let reverse = |input: u32| input.reverse_bits().unbounded_shr(u32::BITS - self.0);
        let reversed: Table =
            (0..self.inputs()).map(|input| (table >> reverse(input) & 1) << input).sum();
        let complement = |table: Table| table.reverse_bits() >> (Table::BITS - self.inputs());
        [table, complement(table), reversed, complement(reversed)]
    }

    pub(super) fn is_affine(self, table: Table) -> bool {
        let changes = |input: u32| (table >> input ^ table) & 1;
        let used: u32 = (0..self.0).map(|cell| changes(1 << cell) << cell).sum();
        (0..self.inputs()).all(|input| changes(input) == (input & used).count_ones() & 1)
    }

    /// The number of the bipermutive rule with this generator.
    pub(super) fn rule_number(self, generator: Table) -> u128 {
        // The first cell is the lowest bit, so each value of the generator gives 10, or 01 if it is 1.
        let lower: u128 = (0..self.inputs())
            .map(|input| (2 - u128::from(generator >> input & 1)) << (2 * input))
            .sum();
        let half = 2 * self.inputs();
        lower | (lower ^ ((1 << half) - 1)) << half
    }
}
