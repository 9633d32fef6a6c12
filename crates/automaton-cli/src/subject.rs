//! What a question about a sequence is put to: a language with weights, a matrix, a series, a recurrence or terms.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use automaton::input::{Kind, Spelling};
use automaton::series::{self, Matrix, RationalSeries, Reading, WeightedWalks};
use automaton::{Error, Lengths, WeightedLanguage};
use terminal::{STANDARD_STREAM, busy, remark};

use crate::files::read_text;
use crate::kinds::with_kind;
use crate::language::OneLanguage;
use crate::weights::{MarkArgs, WeightArgs, check_numbers};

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

    /// Use a square matrix M instead of a language, from a table or a nested list; - is standard input.
    /// Then a(n) is the sum of the entries of M^n, in the rows of --start and the columns of --final
    #[arg(long, value_name = "PATH", group = "sequence")]
    matrix: Option<PathBuf>,

    /// With --matrix, let a(n) be the trace of M^n, which counts closed walks and cyclic words
    #[arg(long, requires = "matrix")]
    closed: bool,

    #[command(flatten)]
    pub language: OneLanguage,
}

type Parts = Box<dyn Iterator<Item = Result<(Lengths, WeightedWalks), Error>>>;

/// What the numbers come from.
pub enum Source {
    Series(RationalSeries),
    Matrix(WeightedWalks),
    /// With its weights and marks.
    Language(Box<WeightedLanguage<char>>, Spelling),
}

impl Subject {
    pub fn load(&self, marks: &MarkArgs) -> Result<Source> {
        if let Some(path) = &self.matrix {
            self.check_alone("--matrix", marks)?;
            return self.read_matrix(path).map(Source::Matrix);
        }
        if let Some(series) = self.typed_series(marks)? {
            return Ok(Source::Series(series));
        }
        let mut loaded = self.language.load_all()?;
        Ok(Source::Language(self.weights.weigh(&mut loaded, marks)?.into(), loaded.spelling))
    }

    /// The series of the numbers, whatever they come from.
    pub fn series(&self) -> Result<RationalSeries> {
        self.load(&MarkArgs::default())?.series()
    }

    /// Whether every word counts once, with no weight and no mark.
    pub fn is_plain(&self, marks: &MarkArgs) -> bool {
        !self.weights.is_given() && !marks.is_given()
    }

    fn check_alone(&self, flag: &str, marks: &MarkArgs) -> Result<()> {
        let language = &self.language.language;
        let names_states = self.matrix.is_none() && language.files.marks_states();
        ensure!(
            self.language.regex.is_none()
                && !language.is_given()
                && !names_states
                && self.is_plain(marks),
            "{flag} is used in place of a language, so it cannot be combined with a regex, file, change, weight or mark"
        );
        Ok(())
    }

    fn read_matrix(&self, path: &Path) -> Result<WeightedWalks> {
        let language = &self.language.language;
        let text = read_text(path, language.limits())?;
        let matrix =
            busy(|| Matrix::parse_within(language.limits().into(), &text)).map_err(|error| {
                with_kind(error, Kind::Matrix.instead_of(&text)).context("cannot use --matrix")
            })?;
        matrix.warnings().iter().for_each(|warning| remark(format_args!("warning: {warning}")));
        if self.closed {
            ensure!(
                !language.files.marks_states(),
                "a closed walk ends where it starts, so --closed takes no --start or --final"
            );
            return Ok(busy(|| matrix.closed_walks())?);
        }
        let chosen =
            |names: &[String], find: fn(&Matrix, &str) -> Result<usize, series::Error>| match names
            {
                [] => Ok(Vec::from_iter(0..matrix.size())),
                _ => names.iter().map(|name| find(&matrix, name)).collect(),
            };
        let rows = chosen(&language.files.starts, Matrix::row)?;
        Ok(matrix.walks(rows, chosen(&language.files.finals, Matrix::column)?)?)
    }

    /// The series of `--series`, `--recurrence` or some terms, if one of them is given.
    fn typed_series(&self, marks: &MarkArgs) -> Result<Option<RationalSeries>> {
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
        self.check_alone(flag, marks)?;
        let limits = self.language.language.limits();
        let text = match text {
            STANDARD_STREAM => {
                read_text(self.terms_file.as_deref().unwrap_or(text.as_ref()), limits)?
            }
            _ => text.to_owned(),
        };
        let refusal = |error: series::Error, own: Kind| {
            let error = match error.to_string().ends_with("as a matrix") {
                true => anyhow!("{error}, with --matrix"),
                false => with_kind(error, own.instead_of(&text)),
            };
            error.context(format!("cannot use {flag}"))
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

impl Source {
    /// The variables in the weights, including that of a mark.
    pub fn variables(&self) -> Vec<&str> {
        match self {
            Self::Series(_) => Vec::new(),
            Self::Matrix(walks) => walks.variables(),
            Self::Language(weighted, _) => weighted.variables(),
        }
    }

    /// Some lengths in parts, each with its walks. A series has none.
    pub fn walks_in(&self, lengths: &Lengths) -> Result<Parts> {
        Ok(match self {
            Self::Series(_) => Box::new(std::iter::empty()),
            Self::Matrix(walks) => Box::new([Ok((lengths.clone(), walks.clone()))].into_iter()),
            Self::Language(weighted, _) => Box::new(weighted.walks_in(lengths.clone())?),
        })
    }

    pub fn series(&self) -> Result<RationalSeries> {
        check_numbers(&self.variables())?;
        Ok(match self {
            Self::Series(series) => series.clone(),
            Self::Matrix(walks) => busy(|| walks.series())?,
            Self::Language(weighted, _) => busy(|| weighted.generating_function())?,
        })
    }
}
