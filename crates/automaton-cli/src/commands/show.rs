use std::io::Write;

use anyhow::Result;
use automaton::file::Format;
use clap::ValueEnum;
use terminal::{Output, busy, remark};

use crate::language::OneLanguage;

#[derive(Clone, Copy, Default, ValueEnum)]
enum FormatName {
    /// A transition table: -> marks the start state, * a final state, and - a missing transition
    #[default]
    Table,
    /// For Graphviz
    Dot,
    /// A flowchart for Markdown
    Mermaid,
    /// The native form, with automata-lib's field names
    Json,
    /// For JFLAP
    Jff,
    /// AT&T text for OpenFst
    Att,
    /// The symbol table that OpenFst needs with the att format
    AttSymbols,
    /// AT&T text in the four columns that foma and HFST read
    Foma,
}

/// Print the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton show '(a|ab)*'
  automaton show '[01]*' --avoid 11 --format dot -o dfa.dot
  automaton show --file machine.jff --format json -o machine.json")]
pub struct Args {
    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormatName,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (language, spelling) = self.language.load()?;
        let dfa = busy(|| language.to_dfa())?;
        let format = match self.format {
            FormatName::Table => Format::Table,
            FormatName::Dot => Format::Dot,
            FormatName::Mermaid => Format::Mermaid,
            FormatName::Json => Format::Json,
            FormatName::Jff => Format::Jflap,
            FormatName::Att => Format::Att,
            FormatName::AttSymbols => Format::AttSymbols,
            FormatName::Foma => Format::Foma,
        };
        let written = spelling.write_automaton(&dfa, format)?;
        written.warnings.iter().for_each(|warning| remark(format_args!("warning: {warning}")));
        Ok(out.write_all(written.text.as_bytes())?)
    }
}
