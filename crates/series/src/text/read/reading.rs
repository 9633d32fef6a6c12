//! A series that was read or guessed, with what its user should be told.

use num_rational::BigRational;
use num_traits::Zero;

use super::linear::MOST_INDEX;
use crate::algebra::quotient::Quotient;
use crate::terms::guess::{likely_typo, simplest};
use crate::{Error, Limits, Polynomial, RationalSeries};

/// The series of a recurrence or of some terms, with the warnings that a front end should pass on.
///
/// ```
/// use series::{Limits, Reading};
///
/// let reading = Reading::of_recurrence(Limits::default(), "a(1) = 1; thereafter a(n) = 2*a(n-1)")?;
/// assert_eq!(reading.series().to_string(), "x/(1 - 2*x)");
/// assert_eq!(reading.warnings(), ["the sequence starts at index 1, so the terms before that are taken as 0"]);
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Reading {
    pub(super) series: RationalSeries,
    pub(super) first_index: usize,
    pub(super) spare_terms: Option<usize>,
    pub(super) warnings: Vec<String>,
}

impl Reading {
    /// Finds the simplest rational series that has these terms, the first of which has the index `offset`. The
    /// simplest series is the one with the fewest coefficients, so its recurrence may start to hold only after the
    /// first few terms.
    ///
    /// A guess is not a proof. The terms that are not needed to determine the series are called
    /// [spare](Self::spare_terms), and they confirm it. There is a [warning](Self::warnings) if changing one term
    /// would give a much simpler series.
    ///
    /// ```
    /// use series::{BigRational, Limits, Reading};
    ///
    /// let terms = [1, 3, 9, 27].map(|term| BigRational::from_integer(term.into()));
    /// let reading = Reading::guess(Limits::default(), &terms, 0)?;
    /// assert_eq!(reading.series().to_string(), "1/(1 - 3*x)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooFewTerms`] unless there are at least two spare terms. [`Error::Terms`] if the offset is too
    /// large. [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn guess(limits: Limits, terms: &[BigRational], offset: i64) -> Result<Self, Error> {
        if offset.unsigned_abs() > MOST_INDEX as u64 {
            return Err(Error::Terms {
                line: 1,
                reason: format!("the offset's absolute value must be at most {MOST_INDEX}"),
            });
        }
        let meter = limits.meter();
        let (mut quotient, spare) = simplest(terms, &meter)?;
        let typo = likely_typo(&quotient, terms).map(|(at, value)| {
            let (index, given) = (offset + at as i64, &terms[at]);
            format!("the formula would be much simpler if a({index}) were {value} and not {given}; check that term")
        });
        let shift = offset.unsigned_abs() as usize;
        if offset >= 0 {
            quotient.above = quotient.above.shifted(shift);
        } else {
            let series = RationalSeries::reduced(&quotient, limits)?;
            let early = series.terms()?.take(shift).inspect(|_| cancel::checkpoint());
            let early = Quotient::cleared(&Polynomial::new(early));
            quotient = quotient.plus(&early.negated(), &meter)?;
            quotient
                .above
                .0
                .drain(..shift.min(quotient.above.0.len()))
                .for_each(|c| debug_assert!(c.is_zero()));
        }
        let series = RationalSeries::reduced(&quotient, limits)?;
        let first_index = offset.max(0) as usize;
        let dropped = "the terms before index 0 help the guess, but are not part of the series";
        let warnings =
            Vec::from_iter(typo.into_iter().chain((offset < 0).then(|| dropped.to_owned())));
        Ok(Self { series, first_index, spare_terms: Some(spare), warnings }.with_note_on_start())
    }

    pub(super) fn with_note_on_start(mut self) -> Self {
        let first = self.first_index;
        if first > 0 {
            self.warnings.push(format!(
                "the sequence starts at index {first}, so the terms before that are taken as 0"
            ));
        }
        self
    }

    /// The series.
    pub fn series(&self) -> &RationalSeries {
        &self.series
    }

    /// For a guess, the number of terms that confirm it beyond those that determine it.
    pub fn spare_terms(&self) -> Option<usize> {
        self.spare_terms
    }

    /// For a guess, a sentence that says so and gives the number of [spare terms](Self::spare_terms).
    pub fn caveat(&self) -> Option<String> {
        self.spare_terms.map(|spare| format!("this is a guess, which {spare} spare terms confirm"))
    }

    /// A sentence for each choice that was made where the text could mean two things.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
