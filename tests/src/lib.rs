//! Builds the programs and runs them as a user would.

mod analysis;
pub mod engines;
pub mod jobs;
pub mod parsers;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use automaton::Random;
use serde_json::{Map, json};

/// The top of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("this package is in the workspace")
}

/// The folder of the programs, freshly built: for release in a benchmark, else for debugging.
pub fn programs() -> &'static Path {
    static FOLDER: OnceLock<PathBuf> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(root()).args(["build", "--workspace", "--bins", "--message-format=json"]);
        // Any small test target turns on the features that `cargo test` has, so nothing is built twice.
        cargo.arg(if cfg!(debug_assertions) { "--test=scopes" } else { "--release" });
        let messages = run(&mut cargo, b"").text();
        let executable = |line| {
            let message: serde_json::Value = serde_json::from_str(line).ok()?;
            let program =
                message["executable"].as_str().filter(|_| message["target"]["kind"][0] == "bin")?;
            Some(Path::new(program).parent()?.to_owned())
        };
        messages.lines().find_map(executable).expect("cargo names the programs")
    })
}

/// One of the programs, with these arguments.
pub fn program<'a>(name: &str, arguments: impl IntoIterator<Item = &'a str>) -> Command {
    let mut command = Command::new(programs().join(name));
    command.args(arguments);
    command
}

/// Runs `coprime` with arguments that are separated by spaces.
pub fn coprime(arguments: &str) -> Run {
    run(&mut program("coprime", arguments.split(' ')), b"")
}

/// Runs `automaton` with arguments that are separated by spaces, and this standard input.
pub fn automaton_with(arguments: &str, input: &str) -> Run {
    run(&mut program("automaton", arguments.split(' ')), input.as_bytes())
}

/// Runs the `automaton` program with no input.
pub fn automaton(arguments: &str) -> Run {
    automaton_with(arguments, "")
}

/// A script of `tests/peers`, run by the Python that `.ci/install-peers` sets up.
pub fn python(script: &str, arguments: &str) -> Command {
    let mut command = Command::new(root().join(".venv/bin/python"));
    command.arg(peer(script)).args(arguments.split_whitespace());
    command
}

/// A file of other people's samples, which lie beside the repository.
pub fn sample(name: &str) -> PathBuf {
    root().join("../shared/samples").join(name)
}

/// A random complete automaton over 0 and 1, as JSON.
pub fn random_automaton(states: usize, random: &mut Random) -> String {
    let row = |state: usize| {
        (state.to_string(), json!({"0": random.index(states), "1": random.index(states)}))
    };
    let transitions: Map<_, _> = (0..states).map(row).collect();
    let accepting: Vec<_> = (0..states).filter(|_| random.index(2) == 0).collect();
    let states = Vec::from_iter(0..states);
    json!({"states": states, "input_symbols": ["0", "1"], "transitions": transitions, "initial_state": 0, "final_states": accepting}).to_string()
}

/// A shell command that finds the programs on its path, and fails if any part of a pipe does.
pub fn shell(script: &str) -> Command {
    let path = format!("{}:{}", programs().display(), std::env::var("PATH").unwrap_or_default());
    let mut command = Command::new("bash");
    command.args(["-o", "pipefail", "-c", script]).env("PATH", path);
    command
}

/// A file of `tests/peers`.
pub fn peer(name: &str) -> PathBuf {
    root().join("tests/peers").join(name)
}

/// A finished command.
#[derive(Debug)]
pub struct Run {
    /// The exit code, or `None` after a signal.
    pub code: Option<i32>,
    /// Standard output.
    pub out: Vec<u8>,
    /// Standard error.
    pub err: String,
}

/// Runs a command to its end with this standard input.
pub fn run(command: &mut Command, input: &[u8]) -> Run {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child =
        command.spawn().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let mut stdin = child.stdin.take().expect("it is piped");
    let output = std::thread::scope(|scope| {
        // A command may rightly stop before it has read everything.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().expect("the command ends")
    });
    Run {
        code: output.status.code(),
        out: output.stdout,
        err: String::from_utf8_lossy(&output.stderr).into(),
    }
}

impl Run {
    /// The output of a command that must have succeeded.
    #[track_caller]
    pub fn bytes(self) -> Vec<u8> {
        assert_eq!(self.code, Some(0), "{}{}", String::from_utf8_lossy(&self.out), self.err);
        self.out
    }

    /// The output of a successful run, as text.
    #[track_caller]
    pub fn text(self) -> String {
        String::from_utf8(self.bytes()).expect("the output is UTF-8")
    }

    /// The output of a command that must have answered "no".
    #[track_caller]
    pub fn no(self) -> String {
        assert_eq!(self.code, Some(1), "{}", self.err);
        String::from_utf8(self.out).expect("the output is UTF-8")
    }

    /// Asserts exit code 2, no output, and an error that names the cause.
    #[track_caller]
    pub fn refused(self, cause: &str) {
        assert!(
            self.code == Some(2) && self.err.contains(cause),
            "expected `{cause}`: {:?} {}",
            self.code,
            self.err
        );
        assert_eq!(String::from_utf8_lossy(&self.out), "");
    }
}

/// PARI/GP's `walks(p, q)`: the sum over the words of a [`random_automaton`] whose letters weigh so much.
/// It also sets `moves` and `ends`.
/// It takes Cramer's rule, since `matsolve` on polynomials is over ten times slower.
pub fn pari_system(json: &str) -> String {
    let dfa: serde_json::Value = serde_json::from_str(json).expect("it is JSON");
    let states = dfa["states"].as_array().expect("it has states").len();
    let row = |state: usize| {
        let targets =
            dfa["transitions"][state.to_string()].as_object().expect("it has moves").values();
        format!("{:?}", Vec::from_iter(targets.filter_map(serde_json::Value::as_u64)))
    };
    format!(
        "moves = [{}]; ends = {}; n = #moves;\n\
         equations(p, q) = matrix(n, n, i, j, (i == j) - p*(moves[i][1] == j - 1) - q*(moves[i][2] == j - 1));\n\
         accepts = vectorv(n, i, #select(end -> end == i - 1, ends));\n\
         walks(p, q) = my(a = equations(p, q), b = a); b[, 1] = accepts; matdet(b)/matdet(a);\n",
        Vec::from_iter((0..states).map(row)).join(", "),
        dfa["final_states"]
    )
}

/// The examples of the Rust guide, which run as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../docs/rust.md")]
struct RustGuide;
