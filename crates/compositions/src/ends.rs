//! Compositions of up to 64 as one machine word, in which bit i is set if a part ends after i + 1
//! units. The indices are those of [`Compositions::with_parts`](crate::Compositions::with_parts).
//!
//! ```
//! use compositions::ends;
//!
//! assert_eq!(ends::unrank(6, 3, 5), Some(0b101_010)); // 2 + 2 + 2
//! assert_eq!(ends::rank(0b101_010), 5);
//! ```

const MOST_UNITS: usize = u64::BITS as usize;

/// `COUNTS[n][k]` is the number of compositions of n into k parts.
static COUNTS: [[u64; MOST_UNITS + 1]; MOST_UNITS + 1] = {
    let mut counts = [[0; MOST_UNITS + 1]; MOST_UNITS + 1];
    counts[0][0] = 1;
    let mut total = 1;
    while total <= MOST_UNITS {
        let mut parts = 1;
        while parts <= total {
            // The first part ends after one unit, or has that unit more than one of the rest.
            counts[total][parts] = counts[total - 1][parts - 1] + counts[total - 1][parts];
            parts += 1;
        }
        total += 1;
    }
    counts
};

/// The composition of `total` into the given number of parts at an index, if there is one and it fits.
pub fn unrank(total: usize, mut parts: usize, mut index: u64) -> Option<u64> {
    if index >= *COUNTS.get(total)?.get(parts)? {
        return None;
    }
    let mut ends = 0;
    for unit in 0..total {
        // Those that end a part here come first. Either is as likely, so this must not branch.
        let ending_here = COUNTS[total - unit - 1][parts - 1];
        let does_end = index < ending_here;
        index -= std::hint::select_unpredictable(does_end, 0, ending_here);
        parts -= usize::from(does_end);
        ends |= u64::from(does_end) << unit;
    }
    Some(ends)
}

/// The index of a composition among those with its total and its number of parts.
pub fn rank(ends: u64) -> u64 {
    let total = MOST_UNITS - ends.leading_zeros() as usize;
    let mut parts = ends.count_ones() as usize;
    let mut index = 0;
    for unit in 0..total {
        let does_end = ends >> unit & 1 == 1;
        index += std::hint::select_unpredictable(does_end, 0, COUNTS[total - unit - 1][parts - 1]);
        parts -= usize::from(does_end);
    }
    index
}
