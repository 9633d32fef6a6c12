//! The data that the slice kernels work on, shared by their interface and their back ends.

use std::fmt::Debug;

/// The polynomials (c₁, c₂).
pub type Column = [u64; 2];

mod sealed {
    pub trait Sealed: bytemuck::Pod {
        /// The pair in the [`COLUMNS`](super::Word::COLUMNS) words of an entry.
        fn unpack(entry: &[u64]) -> [Self; 2];
    }
}

/// An integer that holds a polynomial: `u32` up to degree 31, `u64` up to degree 63.
///
/// ```
/// use gf2x::slices::Word;
///
/// assert_eq!((<u32 as Word>::MAX_DEGREE, <u64 as Word>::MAX_DEGREE), (31, 63));
/// ```
pub trait Word: sealed::Sealed + Debug + Default + Ord + Into<u64> + Send + Sync {
    /// The columns in an *entry*, which gives one pair (f, g).
    const COLUMNS: usize;
    /// The greatest degree that fits.
    const MAX_DEGREE: usize;

    /// The entry whose f comes from the first column and whose g from the second.
    fn pack(columns: [Column; 2]) -> Vec<Column>;

    /// The low bits of an integer.
    fn from_low_bits(integer: u64) -> Self {
        Self::unpack(&[integer, 0])[0]
    }
}

impl sealed::Sealed for u32 {
    #[inline]
    fn unpack(entry: &[u64]) -> [u32; 2] {
        [entry[0] as u32, (entry[0] >> 32) as u32]
    }
}

impl Word for u32 {
    const COLUMNS: usize = 1;
    const MAX_DEGREE: usize = 31;

    fn pack([f, g]: [Column; 2]) -> Vec<Column> {
        vec![[f[0] ^ g[0] << 32, f[1] ^ g[1] << 32]]
    }
}

impl sealed::Sealed for u64 {
    #[inline]
    fn unpack(entry: &[u64]) -> [u64; 2] {
        [entry[0], entry[1]]
    }
}

impl Word for u64 {
    const COLUMNS: usize = 2;
    const MAX_DEGREE: usize = 63;

    fn pack(columns: [Column; 2]) -> Vec<Column> {
        columns.to_vec()
    }
}
