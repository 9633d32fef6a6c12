use anyhow::{Result, ensure};
use coprime::BigUint;
use terminal::{Output, big_number, excerpt};

use super::{Division, List};
use crate::domain::Domain;
use crate::format::{Encoder, Format};
use crate::listing;

/// Print the pairs of a degree, one to a line
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime list 5
  coprime list 300 --from 1e100 --limit 10 --format hex
  coprime list 20 --format raw --shard 3/64 -o part3.bin

With --from or --limit, the shards divide the pairs that those leave.")]
pub struct Args {
    #[command(flatten)]
    list: List,

    /// How a pair is written
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Start at this index, counted from 0
    #[arg(long, value_name = "I", value_parser = big_number)]
    from: Option<BigUint>,

    /// Stop after this many indices
    #[arg(long, value_name = "K", value_parser = big_number)]
    limit: Option<BigUint>,

    #[command(flatten)]
    division: Division,
}

impl Args {
    pub fn run(self, ring: impl Domain, out: &mut Output) -> Result<()> {
        let all = self.list.pairs(&ring)?;
        let (from, count) = (self.from.unwrap_or_default(), all.count());
        ensure!(
            from < count || from == BigUint::ZERO,
            "--from is past the end: the number of pairs is {}, and indices start at 0",
            excerpt(&count.to_string())
        );
        let end = self.limit.map_or(count, |limit| &from + limit);
        let pairs = self.division.part(&all.slice(from..end))?;
        let encoder = Encoder::begin(ring, self.format, pairs.degree(), out)?;
        Ok(listing::write(&pairs, &encoder, self.division.threads(), out)?)
    }
}
