//! The page's limits. They are far below the programs', so that an answer or a refusal takes seconds at most.

use coprime::automaton::{Limits, Resource};

/// A drawing with more states or arrows is unreadable, and its layout takes seconds.
pub const MOST_DRAWN_STATES: usize = 64;
pub const MOST_DRAWN_ARROWS: usize = 200;
/// Elimination ends with an arrow between any two states, and their regexes grow exponentially.
pub const MOST_ELIMINATED_STATES: usize = 16;
/// The rows of the table of counts.
pub const MOST_COUNTS: u32 = 501;
/// The degree of a pair, and the degree up to which its steps are listed and its walk is drawn.
pub const MOST_DEGREE: usize = 2000;
pub const MOST_LISTED_DEGREE: usize = 64;
/// A square of degree 6 has 4,096 cells, of a few pixels each.
pub const MOST_DRAWN_DEGREE: usize = 6;

pub fn limits() -> Limits {
    Limits::default()
        .with(Resource::States, 200_000)
        .with(Resource::Memory, 128 << 20)
        .with(Resource::Length, 10_000)
        .with(Resource::Steps, 50_000_000)
        // A browser gives a worker less than a megabyte of stack.
        .with(Resource::Nesting, 250)
        .with(Resource::RegexSize, 100_000)
        .with_arithmetic(1_000_000_000)
}
