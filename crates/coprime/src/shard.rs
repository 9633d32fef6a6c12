use std::ops::Range;

use num_bigint::BigUint;

use crate::Error;

/// Part i of m of a numbered list, counted from 0. The parts, joined in order, are the complete list.
///
/// ```
/// let middle = coprime::Shard::new(1u32, 3u32)?;
/// assert_eq!(middle.of(&10u32.into()), 3u32.into()..6u32.into());
/// # Ok::<(), coprime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shard {
    shard: BigUint,
    shards: BigUint,
}

impl Shard {
    /// Shard `shard` of `shards`.
    ///
    /// # Errors
    /// [`Error::NoSuchShard`] unless `shard` is below `shards`.
    pub fn new(shard: impl Into<BigUint>, shards: impl Into<BigUint>) -> Result<Self, Error> {
        let (shard, shards) = (shard.into(), shards.into());
        if shard >= shards {
            let [shard, shards] =
                [shard, shards].map(|number| number.try_into().unwrap_or(u64::MAX));
            return Err(Error::NoSuchShard { shard, shards });
        }
        Ok(Self { shard, shards })
    }

    /// Its indices in a list of N items: from ⌊iN/m⌋ up to but not including ⌊(i + 1)N/m⌋.
    pub fn of(&self, count: &BigUint) -> Range<BigUint> {
        count * &self.shard / &self.shards..count * (&self.shard + 1u32) / &self.shards
    }
}
