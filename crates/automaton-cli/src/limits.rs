//! The flags that move the limits, and the advice that goes with an error.

use automaton::{Error, Limits, Resource, series};
use terminal::number;

#[derive(clap::Args)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// The maximum number of states in one automaton [default: 3e6]
    #[arg(long, value_name = "N", value_parser = number::<usize>, hide_short_help = true)]
    max_states: Option<usize>,

    /// The maximum memory for one operation, in MiB; an input file may be a quarter of this [default: 384]
    #[arg(long, value_name = "MIB", value_parser = number::<usize>, hide_short_help = true)]
    max_memory: Option<usize>,

    /// The maximum length of a word that is listed, indexed or sampled [default: 1e7]
    #[arg(long, value_name = "N", value_parser = number::<usize>, hide_short_help = true)]
    max_length: Option<usize>,

    /// The maximum number of steps to build one DFA, to convert it to a regex, or to match a word without one [default: 1e9]
    #[arg(long, value_name = "N", value_parser = number::<usize>, hide_short_help = true)]
    max_steps: Option<usize>,

    /// The maximum nesting depth of a regex, up to 10000 [default: 2000]
    #[arg(long, value_name = "N", value_parser = nesting, hide_short_help = true)]
    max_nesting: Option<usize>,

    /// The maximum number of letters in a printed regex [default: 1e6]
    #[arg(long, value_name = "N", value_parser = number::<usize>, hide_short_help = true)]
    max_regex_size: Option<usize>,

    /// The maximum number of machine-word operations in big-integer arithmetic [default: 1e11]
    #[arg(long, value_name = "N", value_parser = number::<usize>, hide_short_help = true)]
    max_arithmetic: Option<usize>,
}

fn nesting(text: &str) -> Result<usize, String> {
    let (asked, most) = (
        number(text)?,
        Limits::default().with(Resource::Nesting, usize::MAX).get(Resource::Nesting),
    );
    if asked > most { Err(format!("it can be at most {most}")) } else { Ok(asked) }
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let given = [
            (Resource::States, self.max_states),
            (Resource::Memory, self.max_memory.map(|mebibytes| mebibytes.saturating_mul(1 << 20))),
            (Resource::Length, self.max_length),
            (Resource::Steps, self.max_steps),
            (Resource::Nesting, self.max_nesting),
            (Resource::RegexSize, self.max_regex_size),
            (Resource::Arithmetic, self.max_arithmetic),
        ];
        given.into_iter().fold(Limits::default(), |limits, (resource, limit)| {
            limit.map_or(limits, |limit| limits.with(resource, limit))
        })
    }
}

/// Adds to a library's error the flag that fixes it.
pub fn with_remedy(error: anyhow::Error) -> anyhow::Error {
    let cause = error
        .downcast_ref::<Error>()
        .cloned()
        .or_else(|| Some(error.downcast_ref::<series::Error>()?.clone().into()));
    let remedy = match cause {
        Some(Error::Limit { resource, .. }) => match resource {
            Resource::States => "--max-states raises it",
            Resource::Memory => "--max-memory raises it, in MiB",
            Resource::Length => "--max-length raises it",
            Resource::Steps => "--max-steps raises it",
            Resource::Nesting => "--max-nesting raises it, up to 10000",
            Resource::RegexSize => "--max-regex-size raises it",
            _ => "--max-arithmetic raises it",
        },
        Some(Error::Series(series::Error::TooLarge { .. })) => {
            "`count --mod M` computes the answer modulo any number, and `count --digits D` its leading digits"
        }
        Some(Error::Infinite) => {
            "choose lengths with -n, as in -n 8 or -n 1..8, or add --length-first"
        }
        _ => return error,
    };
    anyhow::anyhow!("{error:#}; {remedy}")
}
