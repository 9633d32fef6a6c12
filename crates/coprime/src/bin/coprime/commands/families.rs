use std::io::Write;

use anyhow::Result;
use coprime::oca::Families;
use coprime::oca::families::Sampler;
use coprime::{BigUint, Ring};
use pairfile::Writer;
use terminal::{Output, Progress, big_number, busy, number};

use super::random;
use crate::format::FormatName;

/// Up to this degree the families are counted first, to show progress.
const QUICKLY_COUNTED: usize = 10;

/// Print sets of pairwise coprime polynomials, which give mutually orthogonal Latin squares
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime families 4 --size 3
  coprime families 24 --size 3 --count
  coprime families 256 --size 5 --sample --format hex
  coprime families 20 --largest --limit 1 --format hex")]
#[command(group = clap::ArgGroup::new("which").required(true))]
pub struct Args {
    /// The degree of the polynomials
    #[arg(value_name = "N", value_parser = number::<usize>, allow_negative_numbers = true)]
    degree: usize,

    /// The number of polynomials in a set
    #[arg(long, value_name = "M", group = "which", value_parser = number::<usize>)]
    size: Option<usize>,

    /// Use the largest size that is possible at this degree
    #[arg(long, group = "which")]
    largest: bool,

    /// Print only how many sets there are
    #[arg(long, conflicts_with_all = ["limit", "format"])]
    count: bool,

    /// Draw K sets uniformly and independently [default: 1, or as --limit says]
    #[arg(long, value_name = "K", value_parser = number::<u64>, conflicts_with = "count")]
    sample: Option<Option<u64>>,

    /// A seed, which gives the same sets on every machine and in every release [default: random]
    #[arg(long, value_name = "S", value_parser = number::<u64>, requires = "sample")]
    seed: Option<u64>,

    /// Stop after this many sets
    #[arg(long, value_name = "K", value_parser = big_number)]
    limit: Option<BigUint>,

    /// The output format. For sets, csv has the header f1,f2,… and jsonl is a list such as ["11","9"]
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let field = ring.coefficient_field();
        let families = || match self.size {
            Some(size) => Families::over(field, self.degree, size),
            None => Families::largest_over(field, self.degree),
        };
        if self.count {
            return Ok(writeln!(out, "{}", busy(|| families()?.count())?)?);
        }
        let limit: Option<u128> = self.limit.as_ref().and_then(|limit| limit.try_into().ok());
        if let Some(draws) = self.sample {
            let size = self.size.map_or_else(|| families().map(|families| families.size()), Ok)?;
            let sampler = busy(|| Sampler::new(ring.clone(), self.degree, size))?;
            let mut lines = Lines::new(&self, ring, out)?;
            let mut random = random(self.seed)?;
            let draws = draws.map(u128::from).into_iter().chain(limit).min().unwrap_or(1);
            let progress = out.progress(draws);
            for _ in 0..draws {
                lines.write(&sampler.draw(&mut random)?, Clone::clone, out)?;
                progress.advance(1);
            }
            return Ok(());
        }
        let families = families()?;
        let mut cursor = families.cursor()?;
        let mut lines = Lines::new(&self, ring.clone(), out)?;
        let total = limit.or_else(|| {
            (self.degree <= QUICKLY_COUNTED)
                .then(|| families.count().ok()?.try_into().ok())
                .flatten()
        });
        let progress = total.map_or(Progress::hidden(), |total| out.progress(total));
        for _ in 0..limit.unwrap_or(u128::MAX) {
            let Some(family) = cursor.advance() else { break };
            lines.write(family, |&member| ring.unpack(member), out)?;
            progress.advance(1);
        }
        Ok(())
    }
}

/// Writes families whose members are of type `M`.
struct Lines<R: Ring, M> {
    writer: Writer<R>,
    format: FormatName,
    /// Neighbouring families share most members, so each place keeps its last one with its text.
    texts: Vec<(Option<M>, Vec<u8>)>,
}

impl<R: Ring, M: Clone + PartialEq> Lines<R, M> {
    fn new(args: &Args, ring: R, out: &Output) -> Result<Self> {
        Ok(Self {
            writer: args.format.writer(ring, args.degree, out)?,
            format: args.format,
            texts: Vec::new(),
        })
    }

    fn write(
        &mut self,
        family: &[M],
        polynomial: impl Fn(&M) -> R::Poly,
        out: &mut Output,
    ) -> Result<()> {
        let [before, between, after] = match self.format {
            FormatName::Jsonl => ["[\"", "\",\"", "\"]\n"],
            _ => self.writer.format().frame(),
        };
        if self.texts.is_empty() && self.format == FormatName::Csv {
            writeln!(
                out,
                "{}",
                Vec::from_iter((1..=family.len()).map(|at| format!("f{at}"))).join(",")
            )?;
        }
        self.texts.resize(family.len(), (None, Vec::new()));
        for (at, (member, (known, text))) in family.iter().zip(&mut self.texts).enumerate() {
            if known.as_ref() != Some(member) {
                *known = Some(member.clone());
                text.clear();
                text.extend(if at == 0 { before } else { between }.bytes());
                self.writer.write_one(&polynomial(member), text)?;
            }
            out.write_all(text)?;
        }
        Ok(out.write_all(after.as_bytes())?)
    }
}
