//! The language that the page's fields describe.

use std::cell::{OnceCell, RefCell};
use std::path::Path;
use std::rc::Rc;

use coprime::automaton::file::{Labels, Marks, Reader};
use coprime::automaton::input::{AlphabetChoice, Kind, Options, Request, Spelling, Weight};
use coprime::automaton::series::RationalSeries;
use coprime::automaton::{
    Dfa, EliminationStep, Error, Hint, Language, Nfa, Syntax, WeightedLanguage,
};
use serde::{Deserialize, Serialize};

use crate::failure::{Failure, InField, Outcome, name_of};
use crate::limits::limits;

/// Among the changes, the kind that gives letters a weight.
const WEIGHT: &str = "weight";

#[derive(Clone, PartialEq, Deserialize)]
pub struct LanguageInput {
    pattern: String,
    /// If there is a file, it stands in place of the pattern.
    file: Option<FileInput>,
    /// Empty unless the user chose one.
    syntax: String,
    search: bool,
    /// Empty for the default alphabet.
    alphabet: String,
    unicode: bool,
    changes: Vec<ChangeInput>,
}

#[derive(Clone, PartialEq, Deserialize)]
struct FileInput {
    name: String,
    /// The bytes that the file should have. A link that was cut short must not be read as a shorter file.
    size: usize,
    labels: LabelsName,
    starts: Vec<String>,
    finals: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum LabelsName {
    Intended,
    Literal,
    Numeric,
}

#[derive(Clone, PartialEq, Deserialize)]
struct ChangeInput {
    field: String,
    kind: String,
    value: Option<String>,
}

/// A sentence about input that was accepted. It may offer another way to read the input.
#[derive(Clone, Default, Serialize)]
pub struct Remark {
    pub text: String,
    /// A syntax that has the other reading.
    pub syntax: Option<String>,
    /// The kind of sequence that the pattern looks like.
    pub sequence: Option<&'static str>,
}

impl From<String> for Remark {
    fn from(text: String) -> Self {
        Self { text, ..Self::default() }
    }
}

impl From<Hint> for Remark {
    fn from(hint: Hint) -> Self {
        let remedy = if hint.suggests_search() { "; tick “Match anywhere”" } else { "" };
        Self {
            text: format!("{hint}{remedy}"),
            syntax: hint.syntax().map(|syntax| syntax.to_string()),
            sequence: hint.kind().and_then(name_of),
        }
    }
}

/// A language, with what several questions need of it.
pub struct Loaded {
    pub weighted: WeightedLanguage<char>,
    pub has_weights: bool,
    pub spelling: Spelling,
    pub syntax: Syntax,
    pub notes: Vec<Remark>,
    dfa: OnceCell<Outcome<Dfa<char>>>,
    steps: OnceCell<Outcome<Vec<EliminationStep<char>>>>,
    series: OnceCell<Outcome<RationalSeries>>,
}

struct Cached {
    input: LanguageInput,
    bytes: Vec<u8>,
    loaded: Rc<Loaded>,
}

thread_local! {
    /// One keystroke asks a dozen questions about one language.
    static LAST: RefCell<Option<Cached>> = const { RefCell::new(None) };
}

impl Loaded {
    pub fn language(&self) -> &Language<char> {
        self.weighted.language()
    }

    pub fn dfa(&self) -> Outcome<Dfa<char>> {
        self.dfa.get_or_init(|| Ok(self.language().to_dfa()?)).clone()
    }

    pub fn elimination_steps(&self) -> Outcome<Vec<EliminationStep<char>>> {
        self.steps.get_or_init(|| Ok(self.dfa()?.elimination_steps()?)).clone()
    }

    pub fn series(&self) -> Outcome<RationalSeries> {
        self.series.get_or_init(|| Ok(self.weighted.generating_function()?)).clone()
    }
}

impl LanguageInput {
    pub fn load(self, bytes: &[u8]) -> Outcome<Rc<Loaded>> {
        let is_same = |cached: &Cached| cached.input == self && cached.bytes == bytes;
        let cached = match LAST.take().filter(is_same) {
            Some(cached) => cached,
            None => {
                Cached { loaded: Rc::new(self.build(bytes)?), input: self, bytes: bytes.to_vec() }
            }
        };
        let loaded = cached.loaded.clone();
        LAST.set(Some(cached));
        Ok(loaded)
    }

    fn build(&self, bytes: &[u8]) -> Outcome<Loaded> {
        let mut notes = Vec::new();
        let request = self.request(bytes, &mut notes)?;
        let mut built = request.build().in_field("alphabet")?;
        let mut weights = Vec::<Weight>::new();
        let mut weighted = built.weigh(&weights)?;
        // Weights are added one by one, so that an error falls on its own field.
        for change in self.changes.iter().filter(|change| change.kind == WEIGHT) {
            let text = change.operand();
            let explain =
                |error: Error| Failure::from(error).with_kind(Kind::Weight.instead_of(text));
            weights.push(text.parse().map_err(explain).in_field(&change.field)?);
            weighted = built.weigh(&weights).in_field(&change.field)?;
        }
        built.warnings.dedup();
        notes.extend(built.warnings.into_iter().map(Remark::from));
        Ok(Loaded {
            weighted,
            has_weights: !weights.is_empty(),
            spelling: built.spelling,
            syntax: self.options()?.syntax.unwrap_or_default(),
            notes,
            dfa: OnceCell::new(),
            steps: OnceCell::new(),
            series: OnceCell::new(),
        })
    }

    /// The file or the pattern, with its changes.
    pub fn request(&self, bytes: &[u8], notes: &mut Vec<Remark>) -> Outcome<Request> {
        let file = self.file.as_ref().map(|file| file.read(bytes, notes)).transpose()?;
        let mut request = Request::new(Vec::from_iter(file), self.options()?).in_field("file")?;
        if self.file.is_none() {
            notes.extend(reported(request.add_pattern(&self.pattern), &self.pattern, "pattern")?);
            if self.pattern.ends_with('\n') {
                notes.push(
                    "the pattern ends with a line break, which most syntaxes read as a letter"
                        .to_owned()
                        .into(),
                );
            }
        }
        for input in self.changes.iter().filter(|change| change.kind != WEIGHT) {
            let (change, operand) = (input.kind.parse().in_field(&input.field)?, input.operand());
            notes.extend(reported(request.add_change(change, operand), operand, &input.field)?);
        }
        Ok(request)
    }

    fn options(&self) -> Outcome<Options> {
        let mut options = Options::default();
        let chosen = Some(&self.syntax).filter(|name| !name.is_empty());
        options.syntax = chosen.map(|name| name.parse()).transpose().in_field("syntax")?;
        options.search = self.search;
        options.limits = limits();
        if self.unicode {
            options.alphabet = AlphabetChoice::Unicode;
        } else if !self.alphabet.is_empty() {
            options.alphabet = AlphabetChoice::Given(self.alphabet.clone());
        }
        Ok(options)
    }
}

impl ChangeInput {
    fn operand(&self) -> &str {
        self.value.as_deref().unwrap_or_default()
    }
}

impl FileInput {
    fn read(&self, bytes: &[u8], notes: &mut Vec<Remark>) -> Outcome<Nfa<String>> {
        if bytes.len() != self.size {
            let message = "this link does not hold the whole file; open the file itself";
            return Err(Failure::new(message)).in_field("file");
        }
        let labels = match self.labels {
            LabelsName::Intended => Labels::Intended,
            LabelsName::Literal => Labels::Literal,
            LabelsName::Numeric => Labels::Numeric,
        };
        let reader = Reader::new().with_labels(labels).with_limits(limits());
        let marks = Marks::new().with_starts(&self.starts).with_finals(&self.finals);
        let loaded = reader.with_path(Path::new(&self.name)).read_bytes(bytes, &marks);
        let kind = || Kind::Automaton.instead_of(&String::from_utf8_lossy(bytes));
        let loaded =
            loaded.map_err(|error| Failure::from(error).with_kind(kind())).in_field("file")?;
        notes.extend(loaded.warnings.into_iter().map(Remark::from));
        Ok(loaded.nfa)
    }
}

/// The hint from reading a pattern, or its error with the syntaxes that would read it.
pub fn reported(
    outcome: Result<Option<Hint>, Error>,
    text: &str,
    field: &str,
) -> Outcome<Option<Remark>> {
    let with_takers = |error: Error| match error {
        Error::Pattern { .. } => Failure::from(error)
            .with_syntaxes(Syntax::accepting(limits(), text))
            .with_kind(Kind::RegexLiteral.instead_of(text)),
        _ => error.into(),
    };
    Ok(outcome.map_err(with_takers).in_field(field)?.map(Remark::from))
}
