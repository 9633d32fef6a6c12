use anyhow::{Result, ensure};
use coprime::Random;
use terminal::{Output, number};

use super::List;
use crate::domain::Domain;
use crate::format::{Encoder, Format};

/// Print pairs drawn uniformly and independently, so a pair may repeat
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime sample 16
  coprime sample 256 --count 5 --seed 1 --format hex")]
pub struct Args {
    #[command(flatten)]
    list: List,

    /// How many pairs
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = number::<u64>)]
    count: u64,

    /// Gives the same pairs on every machine and in every release [default: the system's randomness]
    #[arg(long, value_name = "S", value_parser = number::<u64>)]
    seed: Option<u64>,

    /// How a pair is written
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Args {
    pub fn run(self, ring: impl Domain, out: &mut Output) -> Result<()> {
        let pairs = self.list.pairs(&ring)?;
        ensure!(pairs.count().bits() > 0, "degree {} has no pairs to sample", pairs.degree());
        let mut random =
            self.seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?;
        let encoder = Encoder::begin(ring, self.format, pairs.degree(), out)?;
        let progress = out.progress(self.count.into());
        for _ in 0..self.count {
            let (f, g) = pairs.sample(&mut random)?;
            encoder.write(&f, &g, out)?;
            progress.advance(1);
        }
        Ok(())
    }
}
