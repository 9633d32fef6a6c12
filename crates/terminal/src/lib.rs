//! What the `coprime` and `automaton` programs do alike: input, output, progress and exit codes.
//!
//! This crate serves those two programs. Results go to standard output and all else to standard
//! error. The exit code is 0 for success, 1 for a "no", and 2 for an error.

mod input;
mod number;
mod ordered;
mod output;
mod progress;

use std::io::{self, Write};
use std::process::ExitCode;

pub use input::{Input, STANDARD_STREAM};
pub use number::{big_number, number};
pub use ordered::{Emit, write_in_order};
pub use output::Output;
pub use progress::Progress;

/// The exit code for a command's result, after printing its error. `Ok(false)` is a "no".
///
/// A closed pipe is no error: the reader has all that it wants.
pub fn exit_code(result: anyhow::Result<bool>) -> ExitCode {
    match result {
        Ok(yes) => ExitCode::from(u8::from(!yes)),
        Err(error) => {
            let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
            if causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
                return ExitCode::SUCCESS;
            }
            remark(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    }
}

/// Prints a line to standard error. If that fails there is nobody left to tell.
pub fn remark(line: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Users' text for a message: control characters escaped, and the middle cut if it is long.
pub fn excerpt(text: &str) -> String {
    const EDGE: usize = 40;
    let length = text.chars().count();
    let mut shown = String::new();
    for (at, c) in text.chars().enumerate() {
        if length > 3 * EDGE && (EDGE..length - EDGE).contains(&at) {
            shown.extend((at == EDGE).then_some('…'));
        } else if c.is_control() {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}
