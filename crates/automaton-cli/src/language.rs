//! From the arguments to automata over one alphabet.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use automaton::input::{AlphabetChoice, Languages, Options, Request, Spelling};
use automaton::{Language, Limits, Resource, Syntax};
use terminal::{Input, excerpt, remark};

use crate::changes::Changes;
use crate::files::FileArgs;
use crate::limits::LimitArgs;
use crate::patterns;

#[derive(clap::Args)]
#[command(next_help_heading = "Language")]
pub struct LanguageArgs {
    /// Read the language from an automaton in JSON, JFLAP, DOT, AT&T or Mata text; - is standard input
    #[arg(long, value_name = "PATH")]
    file: Vec<PathBuf>,

    /// Read the regex from a file
    #[arg(long, value_name = "PATH")]
    regex_file: Vec<PathBuf>,

    /// The characters of the alphabet, in order [default: the characters in the regexes, plus
    /// printable ASCII if a regex uses ., \d, \w, \s or a negated class]
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    alphabet: Option<String>,

    /// Use all of Unicode as the alphabet
    #[arg(long, conflicts_with = "alphabet")]
    unicode: bool,

    /// How regexes are written [default: rust]
    #[arg(long, value_parser = patterns::syntax_name())]
    syntax: Option<Syntax>,

    /// Let each regex match anywhere in a word, as grep does, instead of matching the whole word
    #[arg(long)]
    search: bool,

    #[command(flatten)]
    pub files: FileArgs,

    #[command(flatten)]
    changes: Changes,

    #[command(flatten)]
    limits: LimitArgs,
}

/// The arguments of a command that takes a language and nothing after it.
#[derive(clap::Args)]
pub struct OneLanguage {
    /// The regex of the language. Omit it with --file or --regex-file
    #[arg(value_name = "REGEX")]
    pub regex: Option<String>,

    #[command(flatten)]
    pub language: LanguageArgs,
}

impl OneLanguage {
    pub fn load(&self) -> Result<(Language<char>, Spelling)> {
        self.load_all().map(only)
    }

    /// The language with all that weights need.
    pub fn load_all(&self) -> Result<Languages> {
        self.language.load(self.regex.as_slice(), 1)
    }
}

fn only(mut loaded: Languages) -> (Language<char>, Spelling) {
    (loaded.languages.swap_remove(0), loaded.spelling)
}

impl LanguageArgs {
    pub fn syntax(&self) -> Syntax {
        self.syntax.unwrap_or_default()
    }

    pub fn limits(&self) -> Limits {
        self.limits.limits()
    }

    /// Whether any flag here describes a language. Those that name states may be meant for a matrix.
    pub fn is_given(&self) -> bool {
        let has_source = !self.file.is_empty() || !self.regex_file.is_empty();
        let has_option =
            self.alphabet.is_some() || self.unicode || self.syntax.is_some() || self.search;
        has_source || has_option || !self.changes.0.is_empty()
    }

    /// What to call each of two languages, in the order of [`Self::load`].
    pub fn names(&self, regexes: &[String]) -> Vec<String> {
        let files = self.file.iter().chain(&self.regex_file).map(|path| path.display().to_string());
        let mut names: Vec<_> =
            files.chain(regexes.iter().map(|regex| format!("`{}`", excerpt(regex)))).collect();
        if !self.changes.0.is_empty() {
            if names[0] == names[1] {
                names[1] += " unchanged";
            }
            names[0] += " as changed";
        }
        names
    }

    /// The language, and the argument after it. With a file, that argument comes first.
    pub fn load_before<'a>(
        &self,
        arguments: &'a [String],
        last: &str,
    ) -> Result<(Language<char>, Spelling, &'a str)> {
        let wanted = if self.file.is_empty() && self.regex_file.is_empty() { 2 } else { 1 };
        ensure!(
            arguments.len() == wanted,
            "give a language, as a regex or with --file, and then {last}"
        );
        let (language, spelling) = only(self.load(&arguments[..wanted - 1], 1)?);
        Ok((language, spelling, &arguments[wanted - 1]))
    }

    /// Loads exactly `languages` languages: those of the files, and then of the regexes. The changes apply to the first.
    pub fn load(&self, regexes: &[String], languages: usize) -> Result<Languages> {
        let given = self.file.len() + self.regex_file.len() + regexes.len();
        let wanted = if languages == 1 { "one language" } else { "two languages" };
        ensure!(
            given == languages,
            "give {wanted}, as a regex or with --file; the number given is {given}"
        );
        let limits = self.limits();
        let mut request = Request::new(self.files.read(&self.file, limits)?, self.options())?;
        let from_files = self.regex_file.iter().map(|path| self.read_regex(path));
        for text in from_files.chain(regexes.iter().cloned().map(Ok)) {
            let text = text?;
            patterns::report(&text, limits, request.add_pattern(&text))?;
        }
        for (change, operand) in &self.changes.0 {
            patterns::report(operand, limits, request.add_change(*change, operand))?;
        }
        let mut loaded = request.build()?;
        print_warnings(&mut loaded);
        Ok(loaded)
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        options.syntax = self.syntax;
        options.search = self.search;
        options.limits = self.limits();
        options.alphabet = match &self.alphabet {
            Some(symbols) => AlphabetChoice::Given(symbols.clone()),
            None if self.unicode => AlphabetChoice::Unicode,
            None => AlphabetChoice::Named,
        };
        options
    }

    fn read_regex(&self, path: &Path) -> Result<String> {
        let mut input = Input::open(path)?;
        let text = input.read_all(self.limits().get(Resource::Memory) / 4)?;
        let name = input.name();
        let regex = text.trim_matches('\n');
        if regex.trim() != regex && self.syntax() != Syntax::Textbook && !regex.starts_with("(?x") {
            remark(format_args!("warning: {name}: spaces around the regex are read as part of it"));
        }
        Ok(regex.to_owned())
    }
}

/// Prints the warnings that have not been printed yet.
pub fn print_warnings(loaded: &mut Languages) {
    loaded.warnings.drain(..).for_each(|warning| remark(format_args!("warning: {warning}")));
}
