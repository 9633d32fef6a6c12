//! Removes a partial file when the program is told to stop.

use std::path::PathBuf;
use std::process::Command;
use std::{fs, io};

use signal_hook::consts::{SIGINT, SIGTERM};

/// A signal that was inherited as ignored stays so. That is how a shell shields a background job
/// from Ctrl-C.
pub(crate) fn remove_on_signal(path: PathBuf) -> io::Result<()> {
    let heeded = [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal));
    let mut signals = signal_hook::iterator::Signals::new(heeded)?;
    std::thread::Builder::new().spawn(move || {
        if let Some(signal) = signals.forever().next() {
            // The process is ending either way; a failure here has no remedy.
            let _ = fs::remove_file(path);
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

/// Asking the system directly would take `unsafe`.
fn is_ignored(signal: i32) -> bool {
    is_ignored_by_status(signal).unwrap_or_else(|| is_ignored_by_child(signal))
}

/// Linux shows the ignored signals as a hexadecimal mask, with signal 1 lowest.
fn is_ignored_by_status(signal: i32) -> Option<bool> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?;
    Some(u128::from_str_radix(mask.trim(), 16).ok()? >> (signal - 1) & 1 == 1)
}

/// Elsewhere, a shell inherits what is ignored, and so survives sending that signal to itself.
fn is_ignored_by_child(signal: i32) -> bool {
    let shell = Command::new("/bin/sh").args(["-c", &format!("kill -{signal} $$")]).output();
    shell.is_ok_and(|shell| shell.status.success())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_child_tells_what_is_ignored() {
        if std::env::var_os("WITH_SIGTERM_IGNORED").is_some() {
            return assert!(is_ignored_by_child(SIGTERM));
        }
        assert!(!is_ignored_by_child(SIGTERM));
        let mut again = Command::new("/bin/sh");
        again.args(["-c", "trap '' TERM; WITH_SIGTERM_IGNORED=1 exec \"$0\" a_child_tells"]);
        let report = again.arg(std::env::current_exe().unwrap()).output().unwrap().stdout;
        assert!(String::from_utf8_lossy(&report).contains("ok. 1 passed"));
    }
}
