use std::collections::HashMap;
use std::hash::Hash;

use num_bigint::BigUint;

use crate::Random;

/// An entry of two machine words in a hash table that has just grown.
const SMALL_ENTRY_BYTES: usize = 40;
/// About the bytes of an entry that holds two big integers, without their digits.
const BIG_ENTRY_BYTES: usize = 160;

/// The integers below a bound in a uniform order, drawn one at a time.
///
/// This is the shuffle of Fisher and Yates, on a list that starts as 0, 1, 2 and so on. Draw i, from
/// 0, swaps entry i with entry `i + below(bound - i)`, and gives the new entry i. Only the entries
/// that have moved are stored, so the bound may be of any size.
///
/// ```
/// use uniform::{Random, Shuffle};
///
/// let mut shuffle = Shuffle::new(3u32.into());
/// let mut random = Random::from_seed(1);
/// let mut drawn: Vec<_> = std::iter::from_fn(|| shuffle.draw(&mut random)).collect();
/// drawn.sort();
/// assert_eq!(drawn, [0u32, 1, 2].map(Into::into));
/// ```
#[derive(Clone, Debug)]
pub struct Shuffle {
    bound: BigUint,
    done: u64,
    moved: Moved,
}

#[derive(Clone, Debug)]
enum Moved {
    Small(HashMap<u64, u64>),
    Big(HashMap<BigUint, BigUint>),
}

impl Shuffle {
    /// A shuffle of `0..bound`.
    pub fn new(bound: BigUint) -> Self {
        let is_small = u64::try_from(&bound).is_ok();
        let moved =
            if is_small { Moved::Small(HashMap::new()) } else { Moved::Big(HashMap::new()) };
        Self { bound, done: 0, moved }
    }

    /// The next integer, or `None` after the last.
    pub fn draw(&mut self, random: &mut Random) -> Option<BigUint> {
        let front = self.done;
        let chosen = random.below(&(&self.bound - front))? + front;
        self.done += 1;
        Some(match &mut self.moved {
            Moved::Small(moved) => swap(moved, front, u64::try_from(chosen).ok()?).into(),
            Moved::Big(moved) => swap(moved, front.into(), chosen),
        })
    }

    /// Whether every integer has been drawn.
    pub fn is_done(&self) -> bool {
        self.bound == self.done.into()
    }

    /// About the most memory that the shuffle will have held after `draws` more draws.
    pub fn bytes_after(&self, draws: u64) -> usize {
        // After k of n draws, about k(1 - k/n) of the entries that are left have moved.
        let bound = u64::try_from(&self.bound).map_or(f64::INFINITY, |bound| bound as f64);
        let draws = (self.done as f64 + draws as f64).min(bound / 2.0);
        let entry_bytes = match self.moved {
            Moved::Small(_) => SMALL_ENTRY_BYTES,
            Moved::Big(_) => BIG_ENTRY_BYTES + self.bound.bits() as usize / 8,
        };
        (draws * (1.0 - draws / bound) * entry_bytes as f64) as usize
    }
}

/// Returns the entry at `chosen`, and puts that at `front` there. `front` is never read again.
fn swap<T: Clone + Eq + Hash>(moved: &mut HashMap<T, T>, front: T, chosen: T) -> T {
    let at_front = moved.remove(&front).unwrap_or_else(|| front.clone());
    if chosen == front {
        at_front
    } else {
        moved.insert(chosen.clone(), at_front).unwrap_or(chosen)
    }
}
