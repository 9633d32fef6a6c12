use anyhow::{Result, ensure};
use coprime::{Random, Ring};
use terminal::{Output, busy_if, number};

use super::{Filter, List};
use crate::format::FormatName;

/// Print pairs drawn uniformly and independently, so a pair may repeat
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime sample 16
  coprime sample 256 --count 5 --seed 1 --format hex")]
pub struct Args {
    #[command(flatten)]
    list: List,

    #[command(flatten)]
    filter: Filter,

    /// How many pairs
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = number::<u64>)]
    count: u64,

    /// Gives the same pairs on every machine and in every release [default: the system's randomness]
    #[arg(long, value_name = "S", value_parser = number::<u64>)]
    seed: Option<u64>,

    /// How a pair is written
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let pairs = self.list.pairs(&ring)?;
        ensure!(pairs.count().bits() > 0, "degree {} has no pairs to sample", pairs.degree());
        let mut random =
            self.seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
        let search = self.filter.search(&ring, pairs.degree())?;
        let is_kept = |f: &_, g: &_| {
            search.as_ref().is_none_or(|search| {
                search.accepts(&(&ring.integer_of(f)).into(), &(&ring.integer_of(g)).into())
            })
        };
        let writer = self.format.begin(ring.clone(), pairs.degree(), out)?;
        let progress = out.progress(self.count.into());
        let mut left = self.count;
        while left > 0 {
            let (f, g) = busy_if(left == self.count, || pairs.sample(&mut random))?;
            if is_kept(&f, &g) {
                writer.write(&f, &g, out)?;
                progress.advance(1);
                left -= 1;
            }
        }
        Ok(())
    }
}
