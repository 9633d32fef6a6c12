//! The flags that weigh and mark words.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use automaton::WeightedLanguage;
use automaton::input::{Kind, Languages, Weight};
use automaton::series::Monomial;
use terminal::busy;

use crate::files::read_text;
use crate::kinds::with_kind;
use crate::language::print_warnings;

/// The variable that a mark is counted by.
pub const MARK: &str = "u";

#[derive(clap::Args)]
pub struct WeightArgs {
    /// Give each of these letters a weight: a number such as 1/3 or 0.25, a variable, or a polynomial
    /// such as 1-p. Other letters weigh 1, and a word's weight is the product. May be repeated
    #[arg(long = "weight", value_name = "LETTERS=VALUE", allow_hyphen_values = true, value_parser = weight)]
    weights: Vec<Weight>,

    /// Give a weight to each occurrence of this substring, including overlapping ones. May be repeated
    #[arg(long = "weight-word", value_name = "WORD=VALUE", allow_hyphen_values = true, value_parser = weight)]
    word_weights: Vec<Weight>,

    /// Let the letters that have no --weight share equally what the others leave of 1
    #[arg(long)]
    uniform: bool,

    /// Draw the letters from a Markov source: a table with a header of letters, and a row of probabilities
    /// for each context. The row `start` serves the first letters; - is standard input
    #[arg(long, value_name = "PATH", conflicts_with = "uniform")]
    markov: Option<PathBuf>,
}

fn weight(text: &str) -> Result<Weight> {
    text.parse().map_err(|error: automaton::Error| with_kind(error, Kind::Weight.instead_of(text)))
}

#[derive(clap::Args, Default)]
pub struct MarkArgs {
    /// Count the occurrences of these letters in each word
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    pub mark: Option<String>,

    /// Count the occurrences of this substring in each word, including overlapping ones
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, conflicts_with = "mark")]
    pub mark_word: Option<String>,
}

impl MarkArgs {
    pub fn is_given(&self) -> bool {
        self.mark.is_some() || self.mark_word.is_some()
    }
}

pub fn check_numbers(variables: &[&str]) -> Result<()> {
    match variables.first() {
        Some(name) => Err(anyhow!(
            "this needs weights that are numbers, but {name} is a variable; `gf`, `stats` and `count -n` take variables"
        )),
        None => Ok(()),
    }
}

impl WeightArgs {
    pub fn is_given(&self) -> bool {
        !self.weights.is_empty()
            || !self.word_weights.is_empty()
            || self.uniform
            || self.markov.is_some()
    }

    pub fn weigh(
        &self,
        loaded: &mut Languages,
        marks: &MarkArgs,
    ) -> Result<WeightedLanguage<char>> {
        let mut weighted = loaded.weigh(&self.weights).context("cannot use --weight")?;
        if self.uniform {
            weighted = weighted.with_uniform_rest().context("cannot use --uniform")?;
        }
        if let Some(path) = &self.markov {
            let text = read_text(path, weighted.language().limits())?;
            let markov = busy(|| loaded.read_markov(&text)).context("cannot use --markov")?;
            weighted = weighted.with_markov(&markov)?;
        }
        let factors = loaded.read_factors(&self.word_weights);
        let weighted = factors
            .and_then(|factors| weighted.with_factors(factors))
            .context("cannot use --weight-word")?;
        ensure!(
            !marks.is_given() || !weighted.variables().contains(&MARK),
            "the variable {MARK} counts the marks, so a weight's variable needs another name"
        );
        let mark = Monomial::variable(MARK)?;
        let weighted = match &marks.mark_word {
            Some(text) => (loaded.read_factor(text))
                .and_then(|factor| weighted.with_factor(&factor, mark))
                .context("cannot use --mark-word")?,
            None => {
                let letters = loaded.read_letters(marks.mark.as_deref().unwrap_or_default());
                let letters = letters.context("cannot use --mark")?;
                weighted.with_symbols(letters.into_iter().map(|letter| (letter, mark.clone())))
            }
        };
        print_warnings(loaded);
        Ok(weighted)
    }
}
