//! What a question about a sequence is put to: a language with weights, a series, or a recurrence.

use anyhow::{Context, Result, ensure};
use automaton::series::{self, RationalSeries};
use automaton::{Language, Resource};
use terminal::{Input, STANDARD_STREAM, busy, excerpt, remark};

use crate::language::OneLanguage;
use crate::spelling::Spelling;
use crate::weights::{MarkArgs, WeightArgs};

/// The work allowed to find out whether a regex is also a formula.
const HINT_WORK: u64 = 10_000_000;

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
    pub fn load(&self) -> Result<(Language<char>, Spelling)> {
        if let Some(regex) = &self.language.regex {
            hint_at_formula(regex);
        }
        self.language.load()
    }

    /// Whether the numbers are counts of words.
    pub fn is_plain_language(&self) -> bool {
        self.series.is_none() && self.recurrence.is_none() && !self.weights.is_given()
    }

    /// The series of the numbers, whatever they come from.
    pub fn series(&self) -> Result<RationalSeries> {
        if let Some(series) = self.typed_series(&MarkArgs::default())? {
            return Ok(series);
        }
        self.weights.check_numbers()?;
        let (language, spelling) = self.load()?;
        busy(|| {
            let dfa = language.to_dfa()?;
            Ok(match self.weights.is_given() {
                true => {
                    self.weights.weigh(&dfa, &MarkArgs::default(), &spelling)?.walks().series()?
                }
                false => dfa.generating_function()?.into(),
            })
        })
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
        let read = if self.series.is_some() { read_series } else { read_recurrence };
        let series =
            busy(|| read(&text, limits.into())).with_context(|| format!("cannot read {flag}"))?;
        Ok(Some(series))
    }
}

fn is_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

fn read_series(text: &str, limits: series::Limits) -> Result<RationalSeries> {
    Ok(match is_json(text) {
        true => serde_json::from_str::<RationalSeries>(text)?.with_limits(limits),
        false => RationalSeries::parse_within(limits, text)?,
    })
}

fn read_recurrence(text: &str, limits: series::Limits) -> Result<RationalSeries> {
    let from_json = is_json(text).then(|| equations(text)).transpose()?;
    let (series, first) =
        RationalSeries::from_recurrence(limits, from_json.as_deref().unwrap_or(text))?;
    if first > 0 {
        remark(format_args!(
            "warning: the sequence starts at index {first}, so the terms before that are taken as 0"
        ));
    }
    Ok(series)
}

/// The equations of what `recurrence --format json` prints.
fn equations(json: &str) -> Result<String> {
    let json: serde_json::Value = serde_json::from_str(json)?;
    let strings = |key: &str| {
        let items = json[key]
            .as_array()
            .and_then(|items| items.iter().map(|item| item.as_str()).collect::<Option<Vec<_>>>());
        items.with_context(|| format!("\"{key}\" must be a list of strings"))
    };
    let start = json["start"].as_u64().context("\"start\" must be a whole number")?;
    let right =
        (1..).zip(strings("coefficients")?).map(|(back, c)| format!(" + ({c})*a(n - {back})"));
    let values = (0..).zip(strings("first_terms")?).map(|(n, value)| format!("; a({n}) = {value}"));
    Ok(format!(
        "a(n) = 0{} for n >= {start}{}",
        String::from_iter(right),
        String::from_iter(values)
    ))
}

fn hint_at_formula(regex: &str) {
    let limits = series::Limits::default().with_arithmetic(HINT_WORK);
    let has_variable = regex.contains(|c: char| c.is_ascii_alphabetic());
    let flag = if has_variable
        && regex.contains(['/', '^'])
        && RationalSeries::parse_within(limits, regex).is_ok()
    {
        "--series"
    } else if regex.contains('=') && RationalSeries::from_recurrence(limits, regex).is_ok() {
        "--recurrence"
    } else {
        return;
    };
    remark(format_args!(
        "hint: `{}` is taken as a regex; put {flag} before it to take it as a formula",
        excerpt(regex)
    ));
}
