//! A family under construction, reduced to what matters for counting.

use std::hash::{Hash, Hasher};

use smallvec::SmallVec;

/// A random-looking number for each degree that a member can lack, and 0 for a finished one. The
/// constants are those of the SplitMix64 generator.
const MARKS: [u64; 256] = {
    let mut marks = [0; 256];
    let mut lacks = 0;
    while lacks < marks.len() {
        let mut mark = (lacks as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        mark = (mark ^ mark >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mark = (mark ^ mark >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        marks[lacks] = mark ^ mark >> 31;
        lacks += 1;
    }
    marks
};
/// The mark for beginning a member. No degree is this large.
const BEGUN_MARK: u64 = MARKS[255];

/// Members that have been given some factors are *begun*. The others are all alike.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Partial {
    /// The sum of the members' marks: a hash that can be had without building the family.
    pub(super) fingerprint: u64,
    pub(super) begun: usize,
    /// The degree that each begun member still lacks, if that is positive. They ascend.
    pub(super) lacking: SmallVec<[u8; 24]>,
}

impl Hash for Partial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.fingerprint.hash(state);
    }
}

/// Some members that are alike, any one of which may take the next factor.
#[derive(Clone, Copy)]
pub(super) struct Takers {
    pub(super) members: usize,
    pub(super) lacks: u8,
    /// Where in `lacking` the first of them is, if they are begun.
    pub(super) place: Option<usize>,
}

impl Takers {
    /// What one may lack after taking a power of an irreducible of this degree. Irreducibles come
    /// by ascending degree, so no later one could fill a smaller gap.
    pub(super) fn remainders(self, degree: u8) -> impl ExactSizeIterator<Item = u8> {
        let gap = self.lacks % degree;
        let least = if gap == 0 { 0 } else { gap + degree };
        (least..self.lacks).step_by(degree.into())
    }
}

impl Partial {
    /// The begun members by what they lack, and then the next member if the size allows one.
    pub(super) fn takers(&self, full_degree: u8, size: usize) -> impl Iterator<Item = Takers> {
        let begun = self.lacking.chunk_by(|a, b| a == b).scan(0, |place, run| {
            let takers = Takers { members: run.len(), lacks: run[0], place: Some(*place) };
            *place += run.len();
            Some(takers)
        });
        let next = Takers { members: 1, lacks: full_degree, place: None };
        begun.chain((self.begun < size).then_some(next))
    }

    /// The fingerprint of [`Self::after`].
    #[inline]
    pub(super) fn fingerprint_after(&self, takers: Takers, remainder: u8) -> u64 {
        let without_taker = match takers.place {
            Some(_) => self.fingerprint.wrapping_sub(MARKS[usize::from(takers.lacks)]),
            None => self.fingerprint.wrapping_add(BEGUN_MARK),
        };
        without_taker.wrapping_add(MARKS[usize::from(remainder)])
    }

    /// This family once one of the takers has taken a factor, and lacks only `remainder`.
    pub(super) fn after(&self, takers: Takers, remainder: u8) -> Self {
        let mut lacking = SmallVec::from_slice(&self.lacking);
        let mut place = takers.place.unwrap_or_else(|| {
            lacking.push(takers.lacks);
            self.lacking.len()
        });
        if remainder == 0 {
            lacking.remove(place);
        } else {
            // One pass of insertion sort, since the entry only falls.
            while place > 0 && lacking[place - 1] > remainder {
                lacking[place] = lacking[place - 1];
                place -= 1;
            }
            lacking[place] = remainder;
        }
        Self {
            fingerprint: self.fingerprint_after(takers, remainder),
            begun: self.begun + usize::from(takers.place.is_none()),
            lacking,
        }
    }
}
