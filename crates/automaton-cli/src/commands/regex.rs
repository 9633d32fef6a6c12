use std::io::Write;

use anyhow::Result;
use automaton::{Regex, Syntax};
use terminal::{Output, busy};

use crate::language::{OneLanguage, SyntaxName};
use crate::spelling::Spelling;

/// Print a regex of the language, by state elimination
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton regex --file machine.json
  automaton regex '[01]*' --avoid 11
  automaton regex --syntax textbook '(0+1)*' --minus '(0+1)*00'
  automaton regex 'a+b?' --to textbook")]
pub struct Args {
    /// The syntax of the result [default: that of --syntax]
    #[arg(long, value_enum, value_name = "SYNTAX")]
    to: Option<SyntaxName>,

    #[command(flatten)]
    language: OneLanguage,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let (dfa, spelling) = self.language.load()?;
        let syntax = self.to.map_or(self.language.language.syntax(), Syntax::from);
        Ok(writeln!(out, "{}", text(&busy(|| dfa.to_regex())?, syntax, &spelling)?)?)
    }
}

pub fn text(regex: &Regex<char>, syntax: Syntax, spelling: &Spelling) -> Result<String> {
    if !spelling.has_names() {
        return Ok(regex.to_text(syntax)?);
    }
    // A plain < could be taken for the start of a name.
    let plain = |symbol| if symbol == '<' { r"\x{3C}".to_owned() } else { syntax.escape(symbol) };
    Ok(regex.to_text_with(syntax, |&symbol| {
        spelling.bracketed(symbol).unwrap_or_else(|| plain(symbol))
    })?)
}
