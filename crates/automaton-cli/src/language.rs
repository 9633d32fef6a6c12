//! From the arguments to automata over one alphabet.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use automaton::{Alphabet, Language, Limits, Nfa, Note, Pattern, Resource, Syntax};
use terminal::{Input, excerpt, remark};

use crate::changes::{Change, Changes};
use crate::files::FileArgs;
use crate::limits::LimitArgs;
use crate::patterns;
use crate::spelling::Spelling;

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
    #[arg(long, value_parser = patterns::syntax_name())]
    syntax: Option<Syntax>,

    /// Take the words that contain a match of each regex, as JSON Schema and grep do
    #[arg(long)]
    search: bool,

    #[command(flatten)]
    files: FileArgs,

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
    pub regex: Option<String>,

    #[command(flatten)]
    pub language: LanguageArgs,
}

impl OneLanguage {
    pub fn load(&self) -> Result<(Language<char>, Spelling)> {
        let ([language], spelling) = self.language.load(self.regex.as_slice())?;
        Ok((language, spelling))
    }
}

/// What the arguments name, read but not yet built.
struct Inputs {
    files: Vec<Nfa<String>>,
    /// The languages that are not files, and then the operands of the changes.
    patterns: Vec<Pattern>,
    spelling: Spelling,
}

impl LanguageArgs {
    pub fn syntax(&self) -> Syntax {
        self.syntax.unwrap_or_default()
    }

    pub fn limits(&self) -> Limits {
        self.limits.limits()
    }

    /// Whether any flag here describes a language.
    pub fn is_given(&self) -> bool {
        let has_source = !self.file.is_empty() || !self.regex_file.is_empty();
        let has_option =
            self.alphabet.is_some() || self.unicode || self.syntax.is_some() || self.search;
        has_source || has_option || self.files.marks_states() || !self.changes.0.is_empty()
    }

    /// Whether the alphabet is only a guess at what some pattern is about.
    pub fn guesses_alphabet(&self, regexes: &[String], spelling: &Spelling) -> bool {
        let is_chosen = self.unicode || self.alphabet.is_some() || spelling.has_names();
        let has_pattern = !regexes.is_empty()
            || !self.regex_file.is_empty()
            || self.changes.operands().next().is_some();
        has_pattern && !is_chosen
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
        let ([language], spelling) = self.load(&arguments[..wanted - 1])?;
        Ok((language, spelling, &arguments[wanted - 1]))
    }

    /// The languages of the files and then of the regexes. The changes apply to the first.
    pub fn load<const N: usize>(
        &self,
        regexes: &[String],
    ) -> Result<([Language<char>; N], Spelling)> {
        let inputs = self.read_inputs(regexes, N)?;
        let alphabet = self.alphabet(&inputs)?;
        let Inputs { files, patterns, spelling } = inputs;
        let stand_in = |name: String| spelling.stand_in(&name);
        let files = files
            .iter()
            .map(|file| file.map_symbols(alphabet.clone(), stand_in).map(Language::from));
        let mut all = files.chain(patterns.iter().map(|pattern| pattern.to_language(&alphabet)));
        let mut languages = all.by_ref().take(N).collect::<Result<Vec<_>, _>>()?;

        let mut operand = || all.next().expect("each operand was parsed");
        for group in self.changes.0.chunk_by(|a, b| a.0 == Change::Avoid && b.0 == Change::Avoid) {
            let language = &languages[0];
            languages[0] = match group[0].0 {
                Change::And => language.intersection(&operand()?)?,
                Change::Or => language.union(&operand()?)?,
                Change::Minus => language.difference(&operand()?)?,
                Change::Avoid => {
                    let factors = group.iter().map(|(_, word)| factor(word, &alphabet, &spelling));
                    language.avoiding(factors.collect::<Result<Vec<_>>>()?)
                }
                Change::Not => language.complement(),
                Change::NearMiss => language.near_misses()?,
                Change::Reverse => language.reverse(),
                Change::First => language.first_matches(),
            };
        }
        Ok((languages.try_into().expect("there are N languages"), spelling))
    }

    /// Reads the arguments, which must name so many languages.
    fn read_inputs(&self, regexes: &[String], languages: usize) -> Result<Inputs> {
        let given = self.file.len() + self.regex_file.len() + regexes.len();
        let wanted = if languages == 1 { "one language" } else { "two languages" };
        ensure!(
            given == languages,
            "give {wanted}, as a regex or with --file; the arguments name {given}"
        );
        let files = self.files.read(&self.file, self.limits())?;
        let spelling = Spelling::new(files.iter().flat_map(|file| file.alphabet().iter()))?;

        let from_files = self.regex_file.iter().map(|path| self.read_regex(path));
        let operands = self.changes.operands();
        let texts = from_files.chain(regexes.iter().chain(operands).cloned().map(Ok));
        let parse = |text: Result<String>| {
            let pattern = patterns::parse(&text?, self.syntax, self.limits(), &spelling)?;
            Ok(if self.search { pattern.searching() } else { pattern })
        };
        let patterns = texts.map(parse).collect::<Result<Vec<_>>>()?;
        ensure!(
            !self.search || !patterns.is_empty(),
            "--search applies to regexes, and none is given"
        );
        Ok(Inputs { files, patterns, spelling })
    }

    fn read_regex(&self, path: &Path) -> Result<String> {
        let mut input = Input::open(path)?;
        let text = input.read_all(self.limits().get(Resource::Memory) / 4)?;
        let name = input.name();
        let regex = text.trim_matches('\n');
        if (regex.trim() != regex || regex.contains('\n'))
            && self.syntax() != Syntax::Textbook
            && !regex.starts_with("(?x")
        {
            remark(format_args!(
                "warning: {name}: its outer spaces and inner line breaks are letters of the regex"
            ));
        }
        Ok(regex.to_owned())
    }

    fn alphabet(&self, Inputs { files, patterns, spelling }: &Inputs) -> Result<Alphabet<char>> {
        if self.unicode {
            ensure!(
                !spelling.has_names(),
                "--unicode cannot hold the file's symbols, which have names of several characters"
            );
            return Ok(Alphabet::unicode());
        }
        let mut of_files = Alphabet::new([])?;
        for file in files {
            of_files = of_files.union(&Alphabet::new(
                file.alphabet().iter().map(|name| spelling.stand_in(&name)),
            )?)?;
        }
        let literals = patterns.iter().flat_map(Pattern::literals);
        let Some(given) = &self.alphabet else {
            if spelling.has_names()
                && let Some(foreign) =
                    { literals }.find(|symbol| of_files.position(symbol).is_none())
            {
                remark(format_args!(
                    "warning: {foreign:?} is not a symbol of the file; in a pattern, a symbol's name is written <name>"
                ));
            }
            return Ok(of_files.union(&Pattern::alphabet(patterns))?);
        };
        let symbols: Vec<char> = spelling.without_names(given).chars().collect();
        if let Some(note) = Note::range(&symbols) {
            remark(format_args!("hint: in --alphabet, {note}"));
        }
        let alphabet = Alphabet::new(symbols).context("cannot use --alphabet")?;
        if let Some(note) = Note::absent(&alphabet, of_files.iter().chain(literals)) {
            remark(format_args!("warning: {}; --alphabet leaves it out", spelling.note(&note)));
        }
        Ok(alphabet)
    }
}

/// The word of an `--avoid`.
fn factor(text: &str, alphabet: &Alphabet<char>, spelling: &Spelling) -> Result<Vec<char>> {
    let word = spelling.read(text, Default::default())?;
    if let Some(note) = Note::absent(alphabet, word.iter().copied()) {
        remark(format_args!(
            "warning: --avoid takes one plain word, and `{}` cannot occur: {}",
            excerpt(text),
            spelling.note(&note)
        ));
    }
    Ok(word)
}
