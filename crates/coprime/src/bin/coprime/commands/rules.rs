use std::io::{self, Write};
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, Ordering};

use anyhow::Result;
use coprime::oca::RulePairs;
use terminal::{Emit, Output, Progress, number, write_in_order};

use super::Division;

/// The bytes that a thread holds before it waits for its turn to write.
const BUFFER: usize = 1 << 20;
/// Counting threads take this many parts at a time. Parts differ much in their work, and a thread waits
/// for the one before it.
const COUNTED_PARTS: u128 = 128;

/// Print the pairs of cellular automaton rules, linear or not, whose Latin squares are orthogonal
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime rules 3
  coprime rules 5 --count --nonlinear
  coprime rules 6 --count --shard 0/100000

Each line has the numbers of two bipermutive rules. The lines are in a fixed order, but not sorted.")]
pub struct Args {
    /// The degree, up to 6. Each rule has N + 1 cells
    #[arg(value_name = "N", value_parser = number::<usize>, allow_negative_numbers = true)]
    degree: usize,

    /// Print only how many pairs there are
    #[arg(long)]
    count: bool,

    /// Leave out the pairs in which both rules are affine (linear, or the complement of a linear rule)
    #[arg(long)]
    nonlinear: bool,

    #[command(flatten)]
    division: Division,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let all = RulePairs::new(self.degree)?;
        let pairs = if self.nonlinear { all.nonlinear() } else { all };
        let parts = self.division.small_range(pairs.parts());
        let total = u128::from(parts.end - parts.start);
        let each = |range: Range<u128>| {
            range.map(|offset| parts.start + offset as u64).map(|part| part..part + 1)
        };
        let threads = self.division.threads();
        if self.count {
            let found = AtomicU64::new(0);
            let progress = Progress::new(total);
            let work = |range, _: &mut Emit| {
                for part in each(range) {
                    found.fetch_add(pairs.count_in(part), Ordering::Relaxed);
                    progress.advance(1);
                }
                Ok(())
            };
            write_in_order(&mut io::sink(), &progress, total, COUNTED_PARTS, threads, || work)?;
            return Ok(writeln!(out, "{}", found.into_inner())?);
        }
        let work = |range, emit: &mut Emit| {
            each(range).try_for_each(|part| write_part(&pairs, part, emit))
        };
        let progress = out.progress(total);
        Ok(write_in_order(out, &progress, total, 1, threads, || work)?)
    }
}

fn write_part(pairs: &RulePairs, part: Range<u64>, emit: &mut Emit) -> io::Result<()> {
    let mut bytes = Vec::new();
    let mut digits = itoa::Buffer::new();
    let failure = pairs.visit_in(part, |pair| {
        for (rule, after) in pair.into_iter().zip(*b" \n") {
            bytes.extend(digits.format(rule).as_bytes());
            bytes.push(after);
        }
        if bytes.len() < BUFFER {
            return ControlFlow::Continue(());
        }
        emit(&std::mem::take(&mut bytes), 0).map_or_else(ControlFlow::Break, ControlFlow::Continue)
    });
    failure.break_value().map_or_else(|| emit(&bytes, 1), Err)
}
