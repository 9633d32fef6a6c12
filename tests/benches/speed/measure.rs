//! Clocks, and peers that may be missing.

use std::io::Read;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Instant;

use end_to_end::{peer, run};

pub const RUNS: usize = 3;

pub fn seconds<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = work();
    (start.elapsed().as_secs_f64(), result)
}

pub fn best(mut once: impl FnMut() -> f64) -> f64 {
    (0..RUNS).map(|_| once()).fold(f64::INFINITY, f64::min)
}

/// The best of each. The runs take turns, so that a busy spell on the machine touches all alike.
pub fn interleaved<const N: usize>(measures: [&dyn Fn() -> f64; N]) -> [f64; N] {
    let rounds: Vec<[f64; N]> = (0..RUNS).map(|_| measures.map(|measure| measure())).collect();
    std::array::from_fn(|at| rounds.iter().map(|round| round[at]).fold(f64::INFINITY, f64::min))
}

/// A file for this run, in the build folder.
pub fn scratch(name: &str, contents: impl AsRef<[u8]>) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).expect("the build folder takes files");
    path.display().to_string()
}

/// The seconds of the whole process, with its output sent to the null device.
pub fn process(command: &mut Command) -> f64 {
    let (time, status) =
        seconds(|| command.stdout(Stdio::null()).status().expect("the program starts"));
    assert!(status.success(), "{command:?}");
    time
}

/// Passes the command's output to `take` in pieces of whole megabytes, but for the last.
pub fn stream(command: &mut Command, mut take: impl FnMut(&[u8])) {
    let mut child = command.stdout(Stdio::piped()).spawn().expect("the program starts");
    let (mut output, mut piece) = (child.stdout.take().expect("it is piped"), Vec::new());
    while output.by_ref().take(1 << 20).read_to_end(&mut piece).expect("the pipe reads") > 0 {
        take(&piece);
        piece.clear();
    }
    assert!(child.wait().expect("the program ends").success());
}

/// The peak resident memory, by GNU time.
pub fn peak_memory(command: &Command) -> String {
    let mut timed = Command::new("time");
    timed
        .args(["-f", "%M"])
        .arg(command.get_program())
        .args(command.get_args())
        .stdout(Stdio::null());
    let report = timed.output().ok().and_then(|output| String::from_utf8(output.stderr).ok());
    report
        .and_then(|kibibytes| kibibytes.trim().parse::<f64>().ok())
        .map_or("unknown (GNU time is missing)".to_owned(), |peak| {
            format!("{:.0} MiB", peak / 1024.0)
        })
}

/// Compiles a file of `tests/peers`, or says that its library is missing.
pub fn compiled(source: &str, compiler: &str, libraries: &[&str]) -> Option<PathBuf> {
    let program = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(source.replace('.', "-"));
    let mut command = Command::new(compiler);
    command.args(["-O2", "-o"]).arg(&program).arg(peer(source)).args(libraries);
    present(&mut command, libraries[0]).then_some(program)
}

/// Whether a command succeeds; if not, the peer is reported as missing.
pub fn present(probe: &mut Command, name: &str) -> bool {
    let works = probe.stdin(Stdio::null()).output().is_ok_and(|output| output.status.success());
    if !works {
        println!("MISSING: the peer {name}; .ci/install-peers installs it");
    }
    works
}

/// Runs a peer that prints its time and then its answer, which must be `expected`.
pub fn peer_time(command: &mut Command, input: &[u8], expected: impl ToString) -> f64 {
    let printed = run(command, input).text();
    let (time, answer) = printed.trim().split_once(' ').expect("a time and an answer");
    assert!(answer == expected.to_string(), "{command:?} disagrees");
    time.parse().expect("a time")
}
