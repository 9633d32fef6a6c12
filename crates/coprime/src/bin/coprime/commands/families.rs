use std::io::Write;

use anyhow::Result;
use coprime::oca::Families;
use coprime::{BigUint, Binary};
use terminal::{Output, Progress, big_number, busy, number};

use crate::format::FormatName;

/// Print the sets of pairwise coprime polynomials of a degree: mutually orthogonal Latin squares
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime families 4 --size 3
  coprime families 24 --size 3 --count
  coprime families 20 --largest --limit 1 --format hex")]
#[command(group = clap::ArgGroup::new("which").required(true))]
pub struct Args {
    /// The degree of the polynomials
    #[arg(value_name = "N", value_parser = number::<usize>, allow_negative_numbers = true)]
    degree: usize,

    /// The number of polynomials in a set
    #[arg(long, value_name = "M", group = "which", value_parser = number::<usize>)]
    size: Option<usize>,

    /// Take the sets of the greatest size
    #[arg(long, group = "which")]
    largest: bool,

    /// Print only how many sets there are
    #[arg(long, conflicts_with_all = ["limit", "format"])]
    count: bool,

    /// Stop after this many sets
    #[arg(long, value_name = "K", value_parser = big_number)]
    limit: Option<BigUint>,

    /// How a set is written: as a pair is, but csv has the header f1,f2,… and jsonl is a list, ["11","9"]
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let families = self.size.map_or_else(
            || Families::largest(self.degree),
            |size| Families::new(self.degree, size),
        )?;
        if self.count {
            return Ok(writeln!(out, "{}", busy(|| families.count())?)?);
        }
        let (writer, mut cursor) =
            (self.format.writer(Binary, self.degree, out)?, families.cursor()?);
        let [before, between, after] = if self.format == FormatName::Jsonl {
            ["[\"", "\",\"", "\"]\n"]
        } else {
            writer.format().frame()
        };
        let limit = self.limit.and_then(|limit| limit.try_into().ok());
        let total = limit.or_else(|| {
            (self.degree <= 10).then(|| families.count().ok()?.try_into().ok()).flatten()
        });
        let progress = total.map_or(Progress::hidden(), |total| out.progress(total));

        // Neighbouring families share most members, so each place keeps its last text.
        let mut texts: Vec<(u64, Vec<u8>)> = Vec::new();
        for _ in 0..limit.unwrap_or(u128::MAX) {
            let Some(family) = cursor.advance() else { break };
            if texts.is_empty() && self.format == FormatName::Csv {
                writeln!(
                    out,
                    "{}",
                    (1..=family.len()).map(|at| format!("f{at}")).collect::<Vec<_>>().join(",")
                )?;
            }
            texts.resize(family.len(), (0, Vec::new()));
            for (at, (&member, (known, text))) in family.iter().zip(&mut texts).enumerate() {
                if std::mem::replace(known, member) != member {
                    text.clear();
                    text.extend(if at == 0 { before } else { between }.bytes());
                    writer.write_one(&member.into(), text)?;
                }
                out.write_all(text)?;
            }
            out.write_all(after.as_bytes())?;
            progress.advance(1);
        }
        Ok(())
    }
}
