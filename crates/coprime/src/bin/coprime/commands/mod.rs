//! One module for each command, and the arguments that several share.

pub mod check;
pub mod count;
pub mod derive;
pub mod factor;
pub mod families;
pub mod flip;
pub mod list;
pub mod nth;
pub mod period;
pub mod rank;
pub mod rules;
pub mod sample;
pub mod square;
pub mod trace;

use std::fmt::Display;
use std::ops::Range;

use anyhow::{Context, Result, anyhow, ensure};
use coprime::oca::{MaxPeriod, Partners};
use coprime::{BigUint, Pairs, Random, Ring, Shard};
use terminal::{Output, number};

use crate::reading::{NotationArgs, binary_only};

/// Which list of pairs.
#[derive(clap::Args)]
pub struct List {
    /// The degree of the polynomials
    #[arg(value_name = "N", value_parser = number::<usize>, allow_negative_numbers = true)]
    degree: usize,

    /// Include only the pairs with f < g, so that (f, g) and (g, f) count once
    #[arg(long)]
    unordered: bool,
}

impl List {
    fn pairs<R: Ring>(&self, ring: &R) -> Result<Pairs<R>> {
        pairs(ring, self.degree, self.unordered)
    }
}

/// A list of pairs, or only those that start with one polynomial.
#[derive(clap::Args)]
pub struct Selection {
    /// The degree of the polynomials; optional with --with
    #[arg(value_name = "N", value_parser = number::<usize>, allow_negative_numbers = true, required_unless_present = "with")]
    degree: Option<usize>,

    /// Include only the pairs with f < g, so that (f, g) and (g, f) count once
    #[arg(long)]
    unordered: bool,

    /// Include only the pairs whose first polynomial is F
    #[arg(long, value_name = "F", conflicts_with = "unordered")]
    with: Option<String>,
}

enum Selected<R: Ring> {
    List(List),
    Partners(Partners<R>),
}

impl Selection {
    fn read<R: Ring>(&self, ring: &R) -> Result<Selected<R>> {
        let Some(text) = &self.with else {
            let degree = self.degree.expect("it is required without --with");
            return Ok(Selected::List(List { degree, unordered: self.unordered }));
        };
        let notation = NotationArgs::default();
        let f = notation.read(ring, text)?;
        let explain = |error: &dyn Display| {
            anyhow!("cannot use --with: {}", notation.explain(error, &[text], &[&f]))
        };
        let partners = Partners::new(ring.clone(), f.clone()).map_err(|error| explain(&error))?;
        let degree = partners.degree();
        ensure!(
            self.degree.is_none_or(|given| given == degree),
            explain(&format_args!("it has degree {degree}, not N"))
        );
        Ok(Selected::Partners(partners))
    }
}

/// The generator of a `--seed`, or else of the system's randomness.
fn random(seed: Option<u64>) -> Result<Random> {
    Ok(seed.map_or_else(Random::from_os, |seed| Ok(Random::from_seed(seed)))?)
}

fn pairs<R: Ring>(ring: &R, degree: usize, unordered: bool) -> Result<Pairs<R>> {
    let list = if unordered { Pairs::unordered_over } else { Pairs::over };
    Ok(list(ring.clone(), degree)?)
}

/// Which pairs of a list to keep.
#[derive(clap::Args)]
pub struct Filter {
    /// Include only the pairs with the maximal period, 4^N - 1 (see `coprime period --help`)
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
    /// Split the work into M parts and do only part I, counted from 0
    #[arg(long, value_name = "I/M", value_parser = shard)]
    shard: Option<Shard>,

    /// The number of threads, which never changes the output [default: all cores]
    #[arg(long, value_name = "T", value_parser = threads)]
    threads: Option<usize>,
}

impl Division {
    fn part<R: Ring>(&self, pairs: &Pairs<R>) -> Pairs<R> {
        pairs.slice(self.range(&pairs.count()))
    }

    /// This shard's part of `count` items.
    fn range(&self, count: &BigUint) -> Range<BigUint> {
        self.shard.as_ref().map_or(BigUint::ZERO..count.clone(), |shard| shard.of(count))
    }

    /// Asks for a wide pipe, unless this is a shard. Shards run by the hundred, and wide pipes count
    /// against a quota, past which all of a user's new pipes shrink (`pipe-user-pages-soft` in pipe(7)).
    fn widen_pipe(&self, out: &Output) {
        if self.shard.is_none() {
            out.widen_pipe();
        }
    }

    fn small_range(&self, count: u64) -> Range<u64> {
        let Range { start, end } = self.range(&count.into());
        let small = |end: BigUint| end.try_into().expect("it is at most the count");
        small(start)..small(end)
    }

    /// A limit on what is printed, where that is not known beforehand.
    fn printed_limit(&self, limit: Option<BigUint>, flag: &str) -> Result<Option<u128>> {
        ensure!(
            limit.is_none() || self.shard.is_none(),
            "with {flag}, --limit counts what is printed, so it cannot be combined with --shard"
        );
        Ok(limit.and_then(|limit| limit.try_into().ok()))
    }

    fn threads(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }
}

fn shard(text: &str) -> Result<Shard, String> {
    let (shard, shards) =
        text.split_once('/').ok_or("write the part and the number of parts, as in 0/8")?;
    Shard::new(number::<u64>(shard)?, number::<u64>(shards)?).map_err(|error| error.to_string())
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
