//! A sequence that is given by its terms, its recurrence or its generating function.

use coprime::automaton::input;
use coprime::automaton::series::{RationalSeries, Reading};
use serde::Deserialize;

use crate::failure::{Failure, InField, Outcome};
use crate::language::Remark;
use crate::limits::limits;

#[derive(Deserialize)]
pub struct SequenceInput {
    kind: Kind,
    text: String,
    /// The index of the first term; empty for the default.
    offset: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Kind {
    Terms,
    Recurrence,
    Series,
}

pub struct Sequence {
    pub series: RationalSeries,
    pub notes: Vec<Remark>,
}

impl SequenceInput {
    pub fn read(&self) -> Outcome<Sequence> {
        let limits = limits().into();
        let own = match self.kind {
            Kind::Terms => input::Kind::Terms,
            Kind::Recurrence => input::Kind::Recurrence,
            Kind::Series => input::Kind::Series,
        };
        let explain = |error| Failure::from(error).with_kind(own.instead_of(&self.text));
        let reading = match self.kind {
            Kind::Terms => Reading::of_terms(limits, &self.text, self.offset()?),
            Kind::Recurrence => Reading::of_recurrence(limits, &self.text),
            Kind::Series => {
                let series = RationalSeries::parse_within(limits, &self.text).map_err(explain);
                return Ok(Sequence { series: series.in_field("text")?, notes: Vec::new() });
            }
        };
        let reading = reading.map_err(explain).in_field("text")?;
        let notes = reading.caveat().into_iter().chain(reading.warnings().to_vec());
        Ok(Sequence { series: reading.series().clone(), notes: notes.map(Remark::from).collect() })
    }

    fn offset(&self) -> Outcome<Option<i64>> {
        let given = Some(self.offset.trim()).filter(|text| !text.is_empty());
        given.map(notation::integer).transpose().in_field("offset")
    }
}
