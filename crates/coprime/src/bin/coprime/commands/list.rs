use anyhow::{Result, ensure};
use coprime::{BigUint, Binary, Ring};
use terminal::{Output, big_number, excerpt};

use super::{Division, Filter, List};
use crate::format::FormatName;
use crate::{listing, search};

/// Print the pairs of a degree, one to a line
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime list 5
  coprime list 8 --max-period --unordered --format rule
  coprime list 300 --from 1e100 --limit 10 --format hex
  coprime list 20 --format raw --shard 3/64 -o part3.bin

With --from or --limit, the shards divide the pairs that those leave. With --max-period, --from and
--shard pick among all pairs, and --limit counts the pairs that are printed.")]
pub struct Args {
    #[command(flatten)]
    list: List,

    /// How a pair is written
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,

    /// Start at this index, counted from 0
    #[arg(long, value_name = "I", value_parser = big_number)]
    from: Option<BigUint>,

    /// Stop after this many pairs
    #[arg(long, value_name = "K", value_parser = big_number)]
    limit: Option<BigUint>,

    #[command(flatten)]
    filter: Filter,

    #[command(flatten)]
    division: Division,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let all = self.list.pairs(&ring)?;
        let (from, count) = (self.from.unwrap_or_default(), all.count());
        ensure!(
            from < count || from == BigUint::ZERO,
            "--from is past the end: the number of pairs is {}, and indices start at 0",
            excerpt(&count.to_string())
        );
        if let Some(search) = self.filter.search(&ring, all.degree())? {
            ensure!(
                self.limit.is_none() || self.division.shard.is_none(),
                "with --max-period, --limit counts what is printed, so shards cannot divide it; leave one out"
            );
            let pairs = self.division.part(&self.list.pairs(&Binary)?.slice(from..count))?;
            let writer = self.format.begin(Binary, pairs.degree(), out)?;
            let limit = self.limit.and_then(|limit| limit.try_into().ok());
            return Ok(search::write(
                &pairs,
                &search,
                &writer,
                limit,
                self.division.threads(),
                out,
            )?);
        }
        let end = self.limit.map_or(count, |limit| &from + limit);
        let pairs = self.division.part(&all.slice(from..end))?;
        let writer = self.format.begin(ring, pairs.degree(), out)?;
        Ok(listing::write(&pairs, &writer, self.division.threads(), out)?)
    }
}
