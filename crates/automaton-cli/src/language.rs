//! From the arguments to automata over one alphabet.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use automaton::file::{Labels, Reader};
use automaton::{Alphabet, Dfa, Pattern, Resource, Syntax};
use clap::ValueEnum;
use terminal::{Input, busy, excerpt, remark};

use crate::changes::{Change, Changes};
use crate::limits::LimitArgs;
use crate::patterns;
use crate::spelling::Spelling;

#[derive(Clone, Copy, ValueEnum)]
pub enum SyntaxName {
    /// That of Rust's regex crate, which is close to most others
    #[value(alias = "default")]
    Rust,
    /// + is union, ε or λ the empty word, ∅ the empty language
    Textbook,
}

impl From<SyntaxName> for Syntax {
    fn from(name: SyntaxName) -> Self {
        match name {
            SyntaxName::Rust => Self::Rust,
            SyntaxName::Textbook => Self::Textbook,
        }
    }
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum LabelsName {
    /// a,b is a choice, and λ or ε the empty move
    #[default]
    Intended,
    /// Every character is itself
    Literal,
    /// In AT&T text, 0 is the empty move
    Numeric,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Language")]
pub struct LanguageArgs {
    /// An automaton in JSON, JFLAP, DOT or AT&T text, in place of the regex; - is standard input
    #[arg(long, value_name = "PATH")]
    file: Vec<PathBuf>,

    /// A file that holds the regex
    #[arg(long, value_name = "PATH")]
    regex_file: Vec<PathBuf>,

    /// The characters of the alphabet, in order [default: those named, with printable ASCII for
    /// ., \d, \w, \s or a negated class]
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    alphabet: Option<String>,

    /// Take all of Unicode as the alphabet
    #[arg(long, conflicts_with = "alphabet")]
    unicode: bool,

    /// How regexes are written [default: rust]
    #[arg(long, value_enum)]
    syntax: Option<SyntaxName>,

    /// How a file's labels are read
    #[arg(long, value_enum, default_value_t)]
    labels: LabelsName,

    #[command(flatten)]
    changes: Changes,

    #[command(flatten)]
    limits: LimitArgs,
}

/// The arguments of a command that takes a language and nothing after it.
#[derive(clap::Args)]
pub struct OneLanguage {
    /// The language, unless it comes from a file
    #[arg(value_name = "REGEX")]
    regex: Option<String>,

    #[command(flatten)]
    pub language: LanguageArgs,
}

impl OneLanguage {
    pub fn load(&self) -> Result<(Dfa<char>, Spelling)> {
        let ([dfa], spelling) = self.language.load(self.regex.as_slice())?;
        Ok((dfa, spelling))
    }
}

impl LanguageArgs {
    pub fn syntax(&self) -> Syntax {
        self.syntax.map_or(Syntax::Rust, Syntax::from)
    }

    /// What to call each language, in the order of [`Self::load`].
    pub fn names(&self, regexes: &[String]) -> Vec<String> {
        let files = self.file.iter().chain(&self.regex_file).map(|path| path.display().to_string());
        let mut names: Vec<_> =
            files.chain(regexes.iter().map(|regex| format!("`{}`", excerpt(regex)))).collect();
        names
            .iter_mut()
            .take(self.changes.0.len().min(1))
            .for_each(|first| *first += " as changed");
        names
    }

    /// The language, and the argument after it. With a file, that argument comes first.
    pub fn load_before<'a>(
        &self,
        arguments: &'a [String],
        last: &str,
    ) -> Result<(Dfa<char>, Spelling, &'a str)> {
        let wanted = if self.file.is_empty() && self.regex_file.is_empty() { 2 } else { 1 };
        ensure!(
            arguments.len() == wanted,
            "give a language, as a regex or with --file, and then {last}"
        );
        let ([dfa], spelling) = self.load(&arguments[..wanted - 1])?;
        Ok((dfa, spelling, &arguments[wanted - 1]))
    }

    /// The languages of the files and then of the regexes. The changes apply to the first.
    pub fn load<const N: usize>(&self, regexes: &[String]) -> Result<([Dfa<char>; N], Spelling)> {
        let given = self.file.len() + self.regex_file.len() + regexes.len();
        let wanted = if N == 1 { "one language" } else { "two languages" };
        ensure!(given == N, "give {wanted}, as a regex or with --file; the arguments name {given}");
        let files =
            self.file.iter().map(|path| self.read_automaton(path)).collect::<Result<Vec<_>>>()?;
        let spelling = Spelling::new(files.iter().flat_map(|file| file.alphabet().iter()))?;

        let from_files = self.regex_file.iter().map(|path| self.read_regex(path));
        let operands = self
            .changes
            .0
            .iter()
            .filter(|(change, _)| matches!(change, Change::And | Change::Or | Change::Minus));
        let texts = from_files
            .chain(regexes.iter().chain(operands.map(|(_, regex)| regex)).cloned().map(Ok));
        let patterns = texts
            .map(|text: Result<String>| {
                patterns::parse(
                    &text?,
                    self.syntax.map(Syntax::from),
                    self.limits.limits(),
                    &spelling,
                )
            })
            .collect::<Result<Vec<_>>>()?;

        let stand_in =
            |name: String| spelling.symbol(&name).expect("every symbol of a file is known");
        let of_files: Vec<char> =
            files.iter().flat_map(|file| file.alphabet().iter()).map(stand_in).collect();
        let alphabet = self.alphabet(&of_files, &patterns, &spelling)?;
        let files = files.iter().map(|file| file.map_symbols(alphabet.clone(), stand_in));
        let mut automata =
            files.chain(patterns.iter().map(|pattern| busy(|| pattern.to_dfa(&alphabet))));
        let mut languages =
            automata.by_ref().take(N).map(|dfa| Ok(dfa?.minimize())).collect::<Result<Vec<_>>>()?;

        for group in self.changes.0.chunk_by(|a, b| a.0 == Change::Avoid && b.0 == Change::Avoid) {
            let (dfa, mut operand) =
                (&languages[0], || automata.next().expect("each operand was parsed"));
            languages[0] = match group[0].0 {
                Change::And => dfa.intersection(&operand()?),
                Change::Or => dfa.union(&operand()?),
                Change::Minus => dfa.difference(&operand()?),
                Change::Avoid => dfa.avoiding(
                    group
                        .iter()
                        .map(|(_, word)| factor(word, &alphabet, &spelling))
                        .collect::<Result<Vec<_>>>()?,
                ),
                Change::Not => dfa.complement(),
                Change::Reverse => dfa.reverse(),
            }?;
        }
        drop(automata);
        Ok((languages.try_into().expect("there are N languages"), spelling))
    }

    /// A file's name and text.
    fn read(&self, path: &Path) -> Result<(String, String)> {
        let mut input = Input::open(path)?;
        let text = input.read_all(self.limits.limits().get(Resource::Memory) / 4)?;
        Ok((input.name().to_owned(), text))
    }

    fn read_regex(&self, path: &Path) -> Result<String> {
        let (name, text) = self.read(path)?;
        let regex = text.trim_matches('\n');
        if (regex.trim() != regex || regex.contains('\n'))
            && self.syntax() == Syntax::Rust
            && !regex.starts_with("(?x")
        {
            remark(format_args!(
                "warning: {name}: its outer spaces and inner line breaks are letters of the regex"
            ));
        }
        Ok(regex.to_owned())
    }

    fn read_automaton(&self, path: &Path) -> Result<Dfa<String>> {
        let labels = match self.labels {
            LabelsName::Intended => Labels::Intended,
            LabelsName::Literal => Labels::Literal,
            LabelsName::Numeric => Labels::Numeric,
        };
        let (name, text) = self.read(path)?;
        let loaded = Reader::new()
            .with_labels(labels)
            .with_limits(self.limits.limits())
            .read(&text)
            .context(name.clone())?;
        drop(text);
        for warning in &loaded.warnings {
            let other_way = ["literal", "numeric"].into_iter().find(|way| warning.contains(way));
            remark(format_args!(
                "warning: {name}: {warning}{}",
                other_way.map(|way| format!(" (--labels {way})")).unwrap_or_default()
            ));
        }
        busy(|| loaded.nfa.determinize()).context(name)
    }

    fn alphabet(
        &self,
        of_files: &[char],
        patterns: &[Pattern],
        spelling: &Spelling,
    ) -> Result<Alphabet<char>> {
        if self.unicode {
            ensure!(
                !spelling.has_names(),
                "--unicode cannot hold the file's symbols, which have names of several characters"
            );
            return Ok(Alphabet::unicode());
        }
        let Some(given) = &self.alphabet else {
            if spelling.has_names()
                && let Some(foreign) = patterns
                    .iter()
                    .flat_map(Pattern::literals)
                    .find(|symbol| !of_files.contains(symbol))
            {
                remark(format_args!(
                    "warning: {foreign:?} is not a symbol of the file; in a pattern, a symbol's name is written <name>"
                ));
            }
            let (named, mut seen) = (Pattern::alphabet(patterns), BTreeSet::new());
            let mut symbols: Vec<char> = of_files
                .iter()
                .copied()
                .chain(named.iter())
                .filter(|&symbol| seen.insert(symbol))
                .collect();
            // A file's own order is kept, and other symbols follow it, unless it is the usual one.
            if of_files.is_sorted() {
                symbols.sort_unstable();
            }
            return Ok(Alphabet::new(symbols)?);
        };
        let symbols: Vec<char> = spelling.without_names(given).chars().collect();
        if symbols.windows(3).any(|three| {
            three[1] == '-' && three[0].is_alphanumeric() && three[2].is_alphanumeric()
        }) {
            remark("hint: --alphabet takes each character as it is, so a-z is three characters");
        }
        let alphabet = Alphabet::new(symbols).context("cannot use --alphabet")?;
        let mut named = of_files.iter().copied().chain(patterns.iter().flat_map(Pattern::literals));
        if let Some(lacking) = named.find(|symbol| alphabet.position(symbol).is_none()) {
            remark(format_args!(
                "warning: {:?} is not in --alphabet, so no word has it",
                spelling.name(lacking)
            ));
        }
        Ok(alphabet)
    }
}

/// The word of an `--avoid`.
fn factor(text: &str, alphabet: &Alphabet<char>, spelling: &Spelling) -> Result<Vec<char>> {
    let word = spelling.read(text, Default::default())?;
    if let Some(&lacking) = word.iter().find(|symbol| alphabet.position(symbol).is_none()) {
        remark(format_args!(
            "warning: --avoid takes one plain word, and `{}` cannot occur: {lacking:?} is not in the alphabet",
            excerpt(text)
        ));
    }
    Ok(word)
}
