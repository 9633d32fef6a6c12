//! What a question about a sequence is put to: a language with weights, a series, a recurrence or terms.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use automaton::input::{Kind, Spelling};
use automaton::series::{RationalSeries, Reading};
use automaton::{Resource, WeightedLanguage};
use terminal::{Input, STANDARD_STREAM, busy, remark};

use crate::kinds::with_kind;
use crate::language::OneLanguage;
use crate::weights::{MarkArgs, WeightArgs};

/// A text that is read from a file may take this fraction of the limit on memory.
const TEXT_SHARE: usize = 8;

#[derive(clap::Args)]
pub struct Subject {
    #[command(flatten)]
    pub weights: WeightArgs,

    /// Use a generating function instead of a language, as in x/(1-x-x^2); - is standard input
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, group = "sequence")]
    series: Option<String>,

    /// Use a recurrence instead of a language, as in 'a(n) = a(n-1) + a(n-2); a(0) = 0, a(1) = 1'; - is
    /// standard input
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, group = "sequence")]
    recurrence: Option<String>,

    /// Guess the sequence from its first terms, as in 1,1,2,3,5,8,13, and use it instead of a language; - is
    /// standard input
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, groups = ["sequence", "guess"])]
    terms: Option<String>,

    /// Read the terms from a file, such as an OEIS b-file with lines `n a(n)`; - is standard input
    #[arg(long, value_name = "PATH", groups = ["sequence", "guess"])]
    terms_file: Option<PathBuf>,

    /// The index of the first term [default: 0, or the first index in a b-file]
    #[arg(long, value_name = "K", allow_hyphen_values = true, value_parser = notation::integer, requires = "guess")]
    offset: Option<i64>,

    #[command(flatten)]
    pub language: OneLanguage,
}

impl Subject {
    /// The language, with its weights and marks.
    pub fn load(&self, marks: &MarkArgs) -> Result<(WeightedLanguage<char>, Spelling)> {
        let mut loaded = self.language.load_all()?;
        Ok((self.weights.weigh(&mut loaded, marks)?, loaded.spelling))
    }

    /// The language, where its weights must be numbers.
    pub fn load_numbers(&self, marks: &MarkArgs) -> Result<WeightedLanguage<char>> {
        self.weights.check_numbers()?;
        Ok(self.load(marks)?.0)
    }

    /// The series of the numbers, whatever they come from.
    pub fn series(&self) -> Result<RationalSeries> {
        if let Some(series) = self.typed_series(&MarkArgs::default())? {
            return Ok(series);
        }
        let language = self.load_numbers(&MarkArgs::default())?;
        Ok(busy(|| language.generating_function())?)
    }

    /// The series of `--series`, `--recurrence` or some terms, if one of them is given.
    pub fn typed_series(&self, marks: &MarkArgs) -> Result<Option<RationalSeries>> {
        let flags = [
            ("--series", &self.series),
            ("--recurrence", &self.recurrence),
            ("--terms", &self.terms),
        ];
        let typed = flags.into_iter().find_map(|(flag, text)| Some((flag, text.as_deref()?)));
        let Some((flag, text)) =
            typed.or(self.terms_file.as_ref().map(|_| ("--terms-file", STANDARD_STREAM)))
        else {
            return Ok(None);
        };
        ensure!(
            self.language.regex.is_none()
                && !self.language.language.is_given()
                && !self.weights.is_given()
                && !marks.is_given(),
            "{flag} is used in place of a language, so it cannot be combined with a regex, file, change, weight or mark"
        );
        let limits = self.language.language.limits();
        let text = match text {
            STANDARD_STREAM => {
                let path = self.terms_file.as_deref().unwrap_or(text.as_ref());
                Input::open(path)?.read_all(limits.get(Resource::Memory) / TEXT_SHARE)?
            }
            _ => text.to_owned(),
        };
        let refusal = |error, own: Kind| {
            with_kind(error, own.instead_of(&text)).context(format!("cannot use {flag}"))
        };
        if self.series.is_some() {
            let series = busy(|| RationalSeries::parse_within(limits.into(), &text));
            return series.map(Some).map_err(|error| refusal(error, Kind::Series));
        }
        let reading = match self.recurrence {
            Some(_) => busy(|| Reading::of_recurrence(limits.into(), &text))
                .map_err(|error| refusal(error, Kind::Recurrence)),
            None => busy(|| Reading::of_terms(limits.into(), &text, self.offset))
                .map_err(|error| refusal(error, Kind::Terms)),
        }?;
        if let Some(caveat) = reading.caveat() {
            remark(format_args!("note: {caveat}"));
        }
        reading.warnings().iter().for_each(|warning| remark(format_args!("warning: {warning}")));
        Ok(Some(reading.series().clone()))
    }
}
