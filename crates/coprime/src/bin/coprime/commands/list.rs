use anyhow::{Result, ensure};
use coprime::oca::Sorted;
use coprime::{BigUint, Binary, Ring};
use terminal::{Output, big_number, excerpt};

use super::{Division, Filter, List, Selected, Selection};
use crate::format::FormatName;
use crate::reading::binary_only;
use crate::{listing, partners, search, sorted};

/// Print all pairs of a degree, one on each line
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime list 5
  coprime list 5 --sorted --format int
  coprime list --with 'x^5 + x + 1'
  coprime list 8 --max-period --unordered --format rule
  coprime list 300 --from 1e100 --limit 10 --format hex
  coprime list 14 --format raw --shard 3/64 -o part3.bin

--from and --limit select a range of indices, and --shard then divides that range. With --max-period,
--sorted or --with, shards may differ in size, and --limit counts the printed pairs.")]
pub struct Args {
    #[command(flatten)]
    selection: Selection,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,

    /// Start at this index, counted from 0
    #[arg(long, value_name = "I", value_parser = big_number, conflicts_with_all = ["with", "sorted"])]
    from: Option<BigUint>,

    /// Sort by f and then by g. This works over GF(2) up to degree 31, and not with --from
    #[arg(long)]
    sorted: bool,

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
        let threads = self.division.threads();
        self.division.widen_pipe(out);
        match self.selection.read(&ring)? {
            Selected::Partners(partners) => {
                let search = self.filter.search(&ring, partners.degree())?;
                let limit = self.division.printed_limit(self.limit, "--with")?;
                let f = ring.integer_of(partners.polynomial());
                if let Some((sorted, first)) = Sorted::row_of(&f).filter(|_| ring.order() == 2) {
                    let writer = self.format.begin(Binary, partners.degree(), out)?;
                    let part = self.division.small_range(1 << (partners.degree() - 1));
                    let numbers = first + part.start..first + part.end;
                    return Ok(sorted::Job { sorted, search, numbers, threads }
                        .write(&writer, limit, out)?);
                }
                let writer = self.format.begin(ring.clone(), partners.degree(), out)?;
                let numbers = self.division.range(&partners.candidates());
                Ok(partners::Job { ring, partners, search, numbers, threads }
                    .write(&writer, limit, out)?)
            }
            Selected::List(list) if self.sorted => {
                binary_only(&ring, "--sorted")?;
                let sorted =
                    if list.unordered { Sorted::unordered } else { Sorted::new }(list.degree)?;
                let search = self.filter.search(&ring, list.degree)?;
                let limit = self.division.printed_limit(self.limit, "--sorted")?;
                let writer = self.format.begin(Binary, list.degree, out)?;
                let numbers = self.division.small_range(sorted.candidates());
                Ok(sorted::Job { sorted, search, numbers, threads }.write(&writer, limit, out)?)
            }
            Selected::List(list) => self.by_index(&list, ring, out),
        }
    }

    fn by_index(self, list: &List, ring: impl Ring, out: &mut Output) -> Result<()> {
        let all = list.pairs(&ring)?;
        let (from, count) = (self.from.unwrap_or_default(), all.count());
        ensure!(
            from < count || from == BigUint::ZERO,
            "--from is out of range: the number of pairs is {}, and indices start at 0",
            excerpt(&count.to_string())
        );
        if let Some(search) = self.filter.search(&ring, all.degree())? {
            let limit = self.division.printed_limit(self.limit, "--max-period")?;
            let pairs = self.division.part(&list.pairs(&Binary)?.slice(from..count));
            let writer = self.format.begin(Binary, pairs.degree(), out)?;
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
        let pairs = self.division.part(&all.slice(from..end));
        let writer = self.format.begin(ring, pairs.degree(), out)?;
        Ok(listing::write(&pairs, &writer, self.division.threads(), out)?)
    }
}
