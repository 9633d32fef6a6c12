//! One module for each command, and the arguments that several share.

pub mod check;
pub mod count;
pub mod derive;
pub mod families;
pub mod flip;
pub mod list;
pub mod nth;
pub mod period;
pub mod rank;
pub mod sample;
pub mod square;
pub mod trace;

use std::fmt::Display;

use anyhow::{Context, Result};
use coprime::oca::MaxPeriod;
use coprime::{BigUint, Pairs, Ring};
use terminal::number;

use crate::reading::{NotationArgs, binary_only};

/// Which list of pairs.
#[derive(clap::Args)]
pub struct List {
    /// The degree of the polynomials
    #[arg(value_name = "N", value_parser = number::<usize>, allow_negative_numbers = true)]
    degree: usize,

    /// Take each pair in one order only, with f < g
    #[arg(long)]
    unordered: bool,
}

impl List {
    fn pairs<R: Ring>(&self, ring: &R) -> Result<Pairs<R>> {
        pairs(ring, self.degree, self.unordered)
    }
}

fn pairs<R: Ring>(ring: &R, degree: usize, unordered: bool) -> Result<Pairs<R>> {
    let list = if unordered { Pairs::unordered_over } else { Pairs::over };
    Ok(list(ring.clone(), degree)?)
}

/// Which pairs of a list to keep.
#[derive(clap::Args)]
pub struct Filter {
    /// Only the pairs whose period is 4^N - 1
    #[arg(long)]
    max_period: bool,
}

impl Filter {
    fn search(&self, ring: &impl Ring, degree: usize) -> Result<Option<MaxPeriod>> {
        let search = || {
            binary_only(ring, "--max-period")?;
            Ok(MaxPeriod::new(degree)?)
        };
        self.max_period.then(search).transpose()
    }
}

/// How a long run is divided.
#[derive(clap::Args)]
pub struct Division {
    /// Only part I of M, counted from 0; the parts in order make the whole
    #[arg(long, value_name = "I/M", value_parser = shard)]
    shard: Option<(u64, u64)>,

    /// The number of threads, which never changes the output [default: all cores]
    #[arg(long, value_name = "T", value_parser = threads)]
    threads: Option<usize>,
}

impl Division {
    fn part<R: Ring>(&self, pairs: &Pairs<R>) -> Result<Pairs<R>> {
        let (shard, shards) = self.shard.unwrap_or((0, 1));
        Ok(pairs.shard(shard, shards)?)
    }

    /// The size of the part of a list that has `count` pairs.
    fn share(&self, count: BigUint) -> BigUint {
        let (shard, shards) = self.shard.unwrap_or((0, 1));

        &count * (shard + 1) / shards - count * shard / shards
    }

    fn threads(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }
}

fn shard(text: &str) -> Result<(u64, u64), String> {
    let (shard, shards) =
        text.split_once('/').ok_or("write the part and the number of parts, as in 0/8")?;
    match (number(shard)?, number(shards)?) {
        (shard, shards) if shard < shards => Ok((shard, shards)),
        (shard, shards) => {
            Err(format!("there is no shard {shard} of {shards}: shards are numbered from 0"))
        }
    }
}

fn threads(text: &str) -> Result<usize, String> {
    Some(number(text)?)
        .filter(|&threads| threads > 0)
        .ok_or_else(|| "at least one thread is needed".to_owned())
}

/// Two polynomials on the command line.
#[derive(clap::Args)]
pub struct Pair {
    /// The first polynomial, such as 'x^4+x+1', 19, 0x13 or 0b10011
    f: String,
    /// The second polynomial
    g: String,

    #[command(flatten)]
    notation: NotationArgs,
}

impl Pair {
    fn texts(&self) -> [&str; 2] {
        [&self.f, &self.g]
    }

    fn explain(&self, error: impl Display, polys: &[impl Display]) -> String {
        self.notation.explain(error, &self.texts(), polys)
    }

    fn read<R: Ring>(&self, ring: &R) -> Result<[R::Poly; 2]> {
        Ok([self.notation.read(ring, &self.f)?, self.notation.read(ring, &self.g)?])
    }
}

/// Adds the place in standard input to an error.
fn at_line<T>(result: Result<T>, line: usize) -> Result<T> {
    result.with_context(|| format!("standard input, line {line}"))
}
