//! Reads automata from files, and names the flags that a warning or an error calls for.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use automaton::file::{Labels, Marks, Reader};
use automaton::input::Kind;
use automaton::{Error, Limits, Nfa, Resource};
use clap::ValueEnum;
use terminal::{Input, busy, remark};

use crate::kinds::with_kind;

/// Words in a reader's message, and the flag that they point to.
const REMEDIES: [(&str, &str); 5] = [
    ("no start state", "or name it with --start STATE"),
    ("the start is", "--start STATE chooses"),
    ("no state is final", "or name it with --final STATE"),
    ("literal", "--labels literal"),
    ("numeric", "--labels numeric"),
];

/// The text of a table or a formula may take this fraction of the limit on memory.
const TEXT_SHARE: usize = 8;

pub fn read_text(path: &Path, limits: Limits) -> Result<String> {
    Input::open(path)?.read_all(limits.get(Resource::Memory) / TEXT_SHARE)
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum LabelsName {
    /// a,b is a choice, and λ or ε the empty move
    #[default]
    Intended,
    /// No special meanings: a,b is three characters in JFLAP, and one symbol in DOT
    Literal,
    /// In AT&T text, 0 is the empty move
    Numeric,
}

#[derive(clap::Args)]
pub struct FileArgs {
    /// How a file's labels are read
    #[arg(long, value_enum, default_value_t)]
    labels: LabelsName,

    /// Override the start states of the first file, or choose rows of a --matrix; may be repeated
    #[arg(long = "start", value_name = "STATE", allow_hyphen_values = true)]
    pub starts: Vec<String>,

    /// Override the final states of the first file, or choose columns of a --matrix; may be repeated
    #[arg(long = "final", value_name = "STATE", allow_hyphen_values = true)]
    pub finals: Vec<String>,
}

impl FileArgs {
    pub fn marks_states(&self) -> bool {
        !self.starts.is_empty() || !self.finals.is_empty()
    }

    pub fn read(&self, paths: &[PathBuf], limits: Limits) -> Result<Vec<Nfa<String>>> {
        ensure!(
            !self.marks_states() || !paths.is_empty(),
            "--start and --final name states of a --file"
        );
        let mut marks = Marks::new().with_starts(&self.starts).with_finals(&self.finals);
        paths.iter().map(|path| self.read_one(path, &std::mem::take(&mut marks), limits)).collect()
    }

    fn read_one(&self, path: &Path, marks: &Marks, limits: Limits) -> Result<Nfa<String>> {
        let labels = match self.labels {
            LabelsName::Intended => Labels::Intended,
            LabelsName::Literal => Labels::Literal,
            LabelsName::Numeric => Labels::Numeric,
        };
        let mut input = Input::open(path)?;
        let bytes = input.read_bytes(limits.get(Resource::Memory) / 4)?;
        let name = input.name().to_owned();
        let reader = Reader::new().with_labels(labels).with_limits(limits).with_path(path);
        let loaded = busy(|| reader.read_bytes(&bytes, marks)).map_err(|error| {
            let error = match (&error, Kind::Automaton.instead_of(&String::from_utf8_lossy(&bytes)))
            {
                (Error::File { reason, .. }, None)
                    if reason.contains("no start state")
                        || reason.contains("no state is final") =>
                {
                    anyhow!(with_remedy(&error.to_string()))
                }
                (_, kind) => with_kind(error, kind),
            };
            error.context(name.clone())
        })?;
        for warning in &loaded.warnings {
            remark(format_args!("warning: {name}: {}", with_remedy(warning)));
        }
        Ok(loaded.nfa)
    }
}

fn with_remedy(message: &str) -> String {
    let remedy = REMEDIES.iter().find(|(words, _)| message.contains(words));
    remedy.map_or_else(|| message.to_owned(), |(_, remedy)| format!("{message} ({remedy})"))
}
