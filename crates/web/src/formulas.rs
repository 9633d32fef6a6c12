//! The counts and the formulas of a language or a sequence.

use std::rc::Rc;

use coprime::BigUint;
use coprime::automaton::series::{self, Monomial, MultiPolynomial, Notation, RationalSeries};
use coprime::automaton::{Error, Lengths, Note};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::failure::{Failure, InField, Outcome, number};
use crate::language::{LanguageInput, Loaded, Remark};
use crate::latex;
use crate::limits::MOST_COUNTS;
use crate::sequence::{Sequence, SequenceInput};

/// The decimal places of a rate, as in the program by default.
const PLACES: usize = 15;
/// A table with no given end goes this far past its first row.
const USUAL_SPAN: usize = 20;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SubjectInput {
    Language(LanguageInput),
    Sequence(SequenceInput),
}

pub enum Subject {
    Language(Rc<Loaded>),
    Sequence(Sequence),
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Formula {
    Series,
    Factored,
    Recurrence,
    ClosedForm,
    RealClosedForm,
    Growth,
    Asymptotic,
}

impl SubjectInput {
    pub fn load(self, file: &[u8]) -> Outcome<Subject> {
        match self {
            Self::Language(input) => input.load(file).map(Subject::Language),
            Self::Sequence(input) => input.read().map(Subject::Sequence),
        }
    }
}

/// A result as text and as LaTeX.
fn written(write: impl Fn(Notation) -> String) -> Value {
    json!({ "text": write(Notation::Text), "latex": write(Notation::Latex) })
}

impl Subject {
    pub fn notes(&self) -> &[Remark] {
        match self {
            Self::Language(loaded) => &loaded.notes,
            Self::Sequence(sequence) => &sequence.notes,
        }
    }

    fn series(&self) -> Outcome<RationalSeries> {
        match self {
            Self::Language(loaded) => loaded.series(),
            Self::Sequence(sequence) => Ok(sequence.series.clone()),
        }
    }

    pub fn formula(&self, formula: Formula) -> Outcome<Value> {
        Ok(match (formula, self) {
            (Formula::Series, Self::Language(loaded))
                if !loaded.weighted.variables().is_empty() =>
            {
                let series = loaded.weighted.multi_series()?;
                written(|notation| series.to_text(notation))
            }
            (Formula::Series, _) => {
                let series = self.series()?;
                written(|notation| series.to_text(notation, "x"))
            }
            (Formula::Factored, _) => {
                let factored = self.series()?.factored()?;
                written(|notation| factored.to_text(notation, "x"))
            }
            (Formula::Recurrence, _) => {
                let recurrence = self.series()?.recurrence()?;
                written(|notation| recurrence.to_text(notation))
            }
            (Formula::ClosedForm, _) => {
                let form = self.series()?.closed_form()?;
                written(|notation| form.to_text(notation, "n"))
            }
            (Formula::RealClosedForm, _) => {
                let form = self.series()?.real_closed_form()?;
                written(|notation| form.to_text(notation, "n"))
            }
            (Formula::Asymptotic, _) => {
                let asymptotic = self.series()?.asymptotic(PLACES)?;
                written(|notation| asymptotic.to_text(notation))
            }
            (Formula::Growth, _) => {
                let growth = match self {
                    Self::Language(loaded) if !loaded.has_weights => loaded.language().growth()?,
                    _ => self.series()?.growth()?,
                };
                let text = |notation| growth.to_text(notation, PLACES);
                json!({ "text": text(Notation::Text)?, "latex": text(Notation::Latex)? })
            }
        })
    }

    /// The table starts at 0, unless most of it would then be zeros.
    fn usual_start(&self) -> usize {
        let first_nonzero = match self {
            Self::Language(loaded) => loaded.language().shortest_length().ok().flatten(),
            Self::Sequence(sequence) => {
                let zero = series::BigRational::default();
                sequence.series.numerator().coefficients().iter().position(|c| *c != zero)
            }
        };
        first_nonzero.filter(|&start| start > USUAL_SPAN / 2).unwrap_or(0)
    }

    /// The table from one n to another. Either end may be empty.
    pub fn counts(&self, first: &str, last: &str) -> Outcome<Value> {
        let last = (!last.is_empty()).then(|| number::<BigUint>(last, "to")).transpose()?;
        let first: BigUint = match first {
            "" => Some(self.usual_start().into())
                .filter(|start| last.as_ref().is_none_or(|last| start <= last))
                .unwrap_or_default(),
            _ => number(first, "from")?,
        };
        let last = last.unwrap_or(&first + USUAL_SPAN);
        if last < first {
            return Err(Failure::new("the range ends before it starts")).in_field("to");
        }
        if &last - &first >= MOST_COUNTS.into() {
            return Err(Failure::limit(format!("the table has at most {MOST_COUNTS} rows")));
        }
        let lengths = Lengths::from(first..=last);
        let rows = Vec::from_iter(lengths.iter().zip(self.terms(&lengths)?));
        let in_latex = |(n, term): &(BigUint, MultiPolynomial)| {
            format!("{n} & {}", term.to_text(Notation::Latex))
        };
        let cells = Vec::from_iter(rows.iter().map(|(n, term)| [n.to_string(), term.to_string()]));
        Ok(json!({
            "text": Vec::from_iter(cells.iter().map(|row| row.join(" "))).join("\n"),
            "latex": latex::array("rr", Some("n & a_n"), rows.iter().map(in_latex)),
            "rows": cells,
        }))
    }

    fn terms(&self, lengths: &Lengths) -> Outcome<Vec<MultiPolynomial>> {
        let range = lengths.inclusive().expect("the table has a last row");
        let constant = |number: series::BigRational| MultiPolynomial::from(Monomial::from(number));
        match self {
            Self::Language(loaded) if loaded.has_weights => {
                Ok(loaded.weighted.counts_in(range, None)?.collect::<Result<_, _>>()?)
            }
            Self::Language(loaded) => (loaded.language().counts_in(range, None)?)
                .map(|count| Ok(constant(series::BigInt::from(count?).into())))
                .collect(),
            Self::Sequence(sequence) => {
                sequence.series.terms_in(range, None)?.map(|term| Ok(constant(term?))).collect()
            }
        }
    }
}

/// The number of all words. With weights, their total weight and the mean and variance of their length.
pub fn total(loaded: &Loaded) -> Outcome<Value> {
    if !loaded.has_weights {
        let count = loaded.language().count_all()?.map(|count| count.to_string());
        let (text, latex) =
            count.as_deref().map_or(("infinite", "\\infty"), |count| (count, count));
        return Ok(json!({ "text": text, "latex": latex }));
    }
    // Numbers must be probabilities, as in the program. Only this method checks their signs.
    if loaded.weighted.variables().is_empty() {
        loaded.weighted.count_all()?;
    }
    let moments = match loaded.weighted.symbolic_moments(None, ..) {
        Err(Error::Series(series::Error::Diverges)) => None,
        moments => Some(moments?),
    };
    let values = [
        ("total", moments.as_ref().map(|moments| moments.total()), "diverges"),
        ("mean", moments.as_ref().and_then(|moments| moments.mean()), "undefined"),
        ("variance", moments.as_ref().and_then(|moments| moments.variance()), "undefined"),
    ];
    let text = values.map(|(name, value, otherwise)| {
        format!("{name}: {}", value.map_or(otherwise.to_owned(), ToString::to_string))
    });
    let latex = values.map(|(name, value, otherwise)| {
        let value = value.map(|value| value.to_text(Notation::Latex));
        format!("\\mbox{{{name}}} = {}", value.unwrap_or(format!("\\mbox{{{otherwise}}}")))
    });
    let note = Note::unweighted(&loaded.weighted).filter(|_| moments.is_none());
    let note = note.map(|note| loaded.spelling.write_note(&note));
    Ok(json!({ "text": text.join("\n"), "latex": latex.join(",\\quad "), "note": note }))
}
