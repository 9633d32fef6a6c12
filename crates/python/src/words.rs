//! The words of some lengths.

use coprime::BigUint;
use coprime::automaton::{self, Lengths, Sampling, Shortlex};
use pyo3::prelude::*;

use crate::calls::Depth;
use crate::failures::Outcome;
use crate::streams::Chunks;

/// From the first length to just before the end, if there is one.
pub fn lengths(first: usize, end: Option<usize>) -> Lengths {
    end.map_or_else(|| (first..).into(), |end| (first..end).into())
}

#[pyclass(frozen, module = "dilcue._core")]
pub struct Words {
    language: automaton::Language<char>,
    lengths: Lengths,
    all: Shortlex<char>,
    /// If there is one length, its index, which is kept.
    of_length: Option<automaton::Words<char>>,
    /// `None` if it is infinite.
    #[pyo3(get)]
    count: Option<BigUint>,
}

impl Words {
    pub fn new(
        language: &automaton::Language<char>,
        first: usize,
        end: Option<usize>,
    ) -> Outcome<Self> {
        let lengths = lengths(first, end);
        let all = language.words_in(lengths.clone())?;
        let count = all.count()?;
        let of_length = lengths.only().map(|_| language.words(first)).transpose()?;
        Ok(Self { language: language.clone(), lengths, all, of_length, count })
    }

    fn depth(&self) -> Depth {
        Depth::of(&self.language)
    }
}

#[pymethods]
impl Words {
    fn unrank(&self, py: Python<'_>, index: BigUint) -> PyResult<String> {
        self.depth().call(py, || {
            Ok(String::from_iter(match &self.of_length {
                Some(words) => words.unrank(&index),
                None => self.all.unrank(&index),
            }?))
        })
    }

    fn count_below(&self, py: Python<'_>, word: &str) -> PyResult<BigUint> {
        self.depth().call(py, || Ok(self.all.count_below(word)?))
    }

    fn rank(&self, py: Python<'_>, word: &str) -> PyResult<BigUint> {
        let word: Vec<char> = word.chars().collect();
        self.depth().call(py, || {
            Ok(match &self.of_length {
                Some(words) => words.rank(&word),
                None => self.all.rank(&word),
            }?)
        })
    }

    fn sample(
        &self,
        py: Python<'_>,
        count: usize,
        seed: Option<u64>,
        distinct: bool,
        length_first: bool,
    ) -> PyResult<Vec<String>> {
        let sampling = Sampling::new().with_distinct(distinct).with_length_first(length_first);
        if let Some(words) = self.of_length.as_ref().filter(|_| sampling == Sampling::new()) {
            return self
                .depth()
                .draws(py, count, seed, |random| Ok(String::from_iter(words.sample(random)?)));
        }
        let mut sampler = self.depth().call(py, || {
            let sampler = self.language.sampler(self.lengths.clone(), sampling)?;
            if distinct {
                sampler.check(count as u64)?;
            }
            Ok(sampler)
        })?;
        self.depth().draws(py, count, seed, |random| Ok(String::from_iter(sampler.draw(random)?)))
    }

    fn chunks(&self, py: Python<'_>) -> PyResult<Chunks> {
        self.depth().call(py, || {
            let mut cursor = self.all.cursor();
            let alphabet = self.language.alphabet();
            if let Some(separator) = ('\0'..='\u{ff}').find(|c| alphabet.position(c).is_none()) {
                return Ok(Chunks::of_lines(self.depth(), cursor, separator));
            }
            Ok(Chunks::of(
                self.depth(),
                std::iter::from_fn(move || {
                    cursor
                        .advance()
                        .map(|word| word.map(String::from_iter))
                        .map_err(Into::into)
                        .transpose()
                }),
            ))
        })
    }
}
