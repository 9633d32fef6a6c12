use std::io::Write;

use anyhow::Result;
use automaton::Syntax;
use terminal::{Output, busy, remark};

use crate::language::OneLanguage;
use crate::patterns::syntax_name;

/// Print a regex of the language, by state elimination
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton regex --file machine.json
  automaton regex '[01]*' --avoid 11
  automaton regex --syntax textbook '(0+1)*' --minus '(0+1)*00'
  automaton regex '(?=.*1)[01]+' --to posix
  automaton regex 'a+b?' --to textbook")]
pub struct Args {
    /// The syntax of the result [default: that of --syntax]
    #[arg(long, value_name = "SYNTAX", value_parser = syntax_name())]
    to: Option<Syntax>,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (language, spelling) = self.language.load()?;
        let syntax = self.to.unwrap_or(self.language.language.syntax());
        let has_astral = || language.alphabet().iter().any(|symbol| symbol.len_utf16() > 1);
        if syntax == Syntax::JavaScript && !spelling.has_names() && has_astral() {
            remark("note: the alphabet goes beyond U+FFFF, so this pattern needs the u flag");
        }
        Ok(writeln!(out, "{}", spelling.write_regex(&busy(|| language.to_regex())?, syntax)?)?)
    }
}
