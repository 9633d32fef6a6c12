//! What the `coprime` and `automaton` programs do alike: input, output, progress and exit codes.
//!
//! This crate serves those two programs. Results go to standard output and all else to standard
//! error. The exit code is 0 for success, 1 for a "no", and 2 for an error.

mod cache;
mod input;
mod man;
mod number;
mod ordered;
mod output;
mod progress;
#[cfg(unix)]
mod signals;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;

pub use cache::cache_bytes;
pub use input::{Input, STANDARD_STREAM};
pub use man::write_man_page;
pub use notation::excerpt;
pub use number::{big_number, number};
pub use ordered::{Emit, write_in_order};
pub use output::Output;
pub use progress::{Progress, busy, busy_if};

/// Runs a command on its output, prints its error, and gives the exit code. `Ok(false)` is a "no".
pub fn run(output: Option<&Path>, command: impl FnOnce(&mut Output) -> Result<bool>) -> ExitCode {
    let whole = Output::open(output).and_then(|mut out| {
        let yes = command(&mut out)?;
        answer(yes, out.finish())
    });
    match whole.or_else(|error| answer(true, Err(error))) {
        Ok(yes) => ExitCode::from(u8::from(!yes)),
        Err(error) => {
            remark(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}

/// Combines a yes-or-no answer with the result of writing it. A closed pipe is not an error and does not change the
/// answer, since the reader has all that it wants.
///
/// # Errors
/// Any error in `written` other than a closed pipe.
pub fn answer(yes: bool, written: Result<()>) -> Result<bool> {
    let closed = |error: &anyhow::Error| {
        let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
        causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
    };
    written.err().filter(|error| !closed(error)).map_or(Ok(yes), Err)
}

/// Prints a line to standard error. If that fails there is nobody left to tell.
pub fn remark(line: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{line}");
}
