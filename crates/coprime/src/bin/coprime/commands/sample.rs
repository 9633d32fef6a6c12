use std::io::Write;

use anyhow::{Result, ensure};
use coprime::{Random, Ring};
use pairfile::Format;
use terminal::{Output, busy_if, number};

use super::{Filter, Selected, Selection, random};
use crate::format::FormatName;

const BATCH: usize = 256;
/// About one pair in thirty has the maximal period, but a cube, say, has no such partner.
const MOST_MISSES: u32 = 20_000;

/// Print uniformly random pairs. The draws are independent, so a pair may repeat
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime sample 16
  coprime sample 256 --count 5 --seed 1 --format hex")]
pub struct Args {
    #[command(flatten)]
    selection: Selection,

    #[command(flatten)]
    filter: Filter,

    /// How many pairs
    #[arg(long, value_name = "K", default_value_t = 1, value_parser = number::<u64>)]
    count: u64,

    /// A seed, which gives the same pairs on every machine and in every release [default: random]
    #[arg(long, value_name = "S", value_parser = number::<u64>)]
    seed: Option<u64>,

    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        match self.selection.read(&ring)? {
            Selected::List(list) => {
                let pairs = list.pairs(&ring)?;
                ensure!(
                    pairs.count().bits() > 0,
                    "degree {} has no pairs to sample",
                    pairs.degree()
                );
                self.draw(&ring, pairs.degree(), out, |random| Ok(pairs.sample(random)?))
            }
            Selected::Partners(partners) => self.draw(&ring, partners.degree(), out, |random| {
                Ok((partners.polynomial().clone(), partners.sample(random)?))
            }),
        }
    }

    fn draw<R: Ring>(
        &self,
        ring: &R,
        degree: usize,
        out: &mut Output,
        sample: impl Fn(&mut Random) -> Result<(R::Poly, R::Poly)>,
    ) -> Result<()> {
        let mut random = random(self.seed)?;
        let search = self.filter.search(ring, degree)?;
        let is_kept = |f: &_, g: &_| {
            search.as_ref().is_none_or(|search| {
                search.accepts(&(&ring.integer_of(f)).into(), &(&ring.integer_of(g)).into())
            })
        };
        let writer = self.format.begin(ring.clone(), degree, out)?;
        let progress = out.progress(self.count.into());
        let mut left = self.count;
        // Pairs that fit words are written in batches, which is many times faster.
        let is_batched = writer.raw_width() <= size_of::<u64>()
            && search.is_none()
            && writer.format() != Format::Rule;
        let mut batch = Vec::new();
        let mut text = Vec::new();
        let mut misses = 0;
        while left > 0 {
            let (f, g) = busy_if(left == self.count, || sample(&mut random))?;
            if !is_kept(&f, &g) {
                misses += 1;
                ensure!(
                    misses < MOST_MISSES,
                    "none of {MOST_MISSES} draws has the maximal period; there may be no such pair"
                );
                continue;
            }
            misses = 0;
            left -= 1;
            if !is_batched {
                writer.write(&f, &g, out)?;
                progress.advance(1);
                continue;
            }
            batch.push([f, g].map(|poly| ring.small_integer_of(&poly).expect("it fits") as u64));
            if batch.len() == BATCH || left == 0 {
                let end = writer.write_integers(&batch, &mut text, 0)?;
                out.write_all(&text[..end])?;
                progress.advance(batch.len() as u128);
                batch.clear();
            }
        }
        Ok(())
    }
}
