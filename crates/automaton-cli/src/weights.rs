//! The flags that weigh words: `--weight`, `--mark` and `--mark-word`.

use anyhow::{Context, Result, anyhow, ensure};
use automaton::WeightedLanguage;
use automaton::input::{Kind, Languages, Weight};
use automaton::series::Monomial;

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
    }

    pub fn weigh(
        &self,
        loaded: &mut Languages,
        marks: &MarkArgs,
    ) -> Result<WeightedLanguage<char>> {
        let weighted = loaded.weigh(&self.weights).context("cannot use --weight")?;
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
