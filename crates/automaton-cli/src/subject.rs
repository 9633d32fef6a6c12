//! What a question about a sequence is put to: a language with weights, a series, or a recurrence.

use anyhow::{Context, Result, ensure};
use automaton::series::{Description, RationalSeries};
use automaton::{Resource, WeightedLanguage};
use terminal::{Input, STANDARD_STREAM, busy, excerpt, remark};

use crate::language::OneLanguage;
use crate::spelling::Spelling;
use crate::weights::{MarkArgs, WeightArgs};

#[derive(clap::Args)]
pub struct Subject {
    #[command(flatten)]
    pub weights: WeightArgs,

    /// A rational function in place of a language, as in x/(1-x-x^2); - is standard input
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true, conflicts_with = "recurrence")]
    series: Option<String>,

    /// A recurrence in place of a language, as in 'a(n) = a(n-1) + a(n-2); a(0) = 0, a(1) = 1'; - is
    /// standard input
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    recurrence: Option<String>,

    #[command(flatten)]
    pub language: OneLanguage,
}

impl Subject {
    /// The language, with its weights and marks.
    pub fn load(&self, marks: &MarkArgs) -> Result<(WeightedLanguage<char>, Spelling)> {
        if let Some(regex) = &self.language.regex
            && let Some(description) = Description::of(regex)
        {
            let flag = if description == Description::Series { "--series" } else { "--recurrence" };
            remark(format_args!(
                "hint: `{}` is taken as a regex; put {flag} before it to take it as a formula",
                excerpt(regex)
            ));
        }
        let (language, spelling) = self.language.load()?;
        Ok((self.weights.weigh(&language, marks, &spelling)?, spelling))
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

    /// The series of `--series` or `--recurrence`, if one is given.
    pub fn typed_series(&self, marks: &MarkArgs) -> Result<Option<RationalSeries>> {
        let (flag, text) = match (&self.series, &self.recurrence) {
            (Some(text), _) => ("--series", text),
            (_, Some(text)) => ("--recurrence", text),
            _ => return Ok(None),
        };
        ensure!(
            self.language.regex.is_none()
                && !self.language.language.is_given()
                && !self.weights.is_given()
                && !marks.is_given(),
            "{flag} stands in place of a language, so it takes no regex, file, change, weight or mark"
        );
        let limits = self.language.language.limits();
        let text = match text.as_str() {
            STANDARD_STREAM => {
                Input::open(text.as_ref())?.read_all(limits.get(Resource::Memory) / 64)?
            }
            _ => text.clone(),
        };
        let read = || match self.series {
            Some(_) => Ok((RationalSeries::parse_within(limits.into(), &text)?, 0)),
            None => RationalSeries::from_recurrence(limits.into(), &text),
        };
        let (series, first) = busy(read).with_context(|| format!("cannot read {flag}"))?;
        if first > 0 {
            remark(format_args!(
                "warning: the sequence starts at index {first}, so the terms before that are taken as 0"
            ));
        }
        Ok(Some(series))
    }
}
