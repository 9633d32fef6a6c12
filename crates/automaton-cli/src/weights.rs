//! The flags that weigh words: `--weight`, `--mark` and `--mark-word`.

use std::collections::BTreeSet;

use anyhow::{Context, Result, anyhow, ensure};
use automaton::series::{self, Monomial, MultiPolynomial};
use automaton::{Alphabet, Language, Note, WeightedLanguage};
use terminal::remark;

use crate::spelling::Spelling;

/// The variable that a mark is counted by.
pub const MARK: &str = "u";

#[derive(clap::Args)]
pub struct WeightArgs {
    /// What each of these letters weighs: an integer, a fraction, an exact decimal, a variable's
    /// name, or a polynomial such as 1-p. Other letters weigh 1, and a word weighs the product; repeatable
    #[arg(long = "weight", value_name = "LETTERS=VALUE", value_parser = weight, allow_hyphen_values = true)]
    weights: Vec<(String, MultiPolynomial)>,
}

#[derive(clap::Args, Default)]
pub struct MarkArgs {
    /// Mark each of these letters
    #[arg(long, value_name = "CHARS", allow_hyphen_values = true)]
    pub mark: Option<String>,

    /// Mark each occurrence of this factor, overlaps included
    #[arg(long, value_name = "WORD", allow_hyphen_values = true, conflicts_with = "mark")]
    pub mark_word: Option<String>,
}

fn weight(text: &str) -> Result<(String, MultiPolynomial), String> {
    let (letters, value) = (text.rsplit_once('=').filter(|(letters, _)| !letters.is_empty()))
        .ok_or("expected letters, = and a value, as in H=1/3")?;
    let value = value.parse().map_err(|error| match error {
        series::Error::Syntax { reason, .. } => reason,
        other => other.to_string(),
    })?;
    Ok((letters.to_owned(), value))
}

impl MarkArgs {
    pub fn is_given(&self) -> bool {
        self.mark.is_some() || self.mark_word.is_some()
    }
}

impl WeightArgs {
    pub fn is_given(&self) -> bool {
        !self.weights.is_empty()
    }

    pub fn check_numbers(&self) -> Result<()> {
        match self.weights.iter().flat_map(|(_, weight)| weight.variables()).next() {
            Some(name) => Err(anyhow!(
                "this needs weights that are numbers, and {name} is a variable; `gf`, `stats` and `count -n` take variables"
            )),
            None => Ok(()),
        }
    }

    pub fn weigh(
        &self,
        language: &Language<char>,
        marks: &MarkArgs,
        spelling: &Spelling,
    ) -> Result<WeightedLanguage<char>> {
        let alphabet = language.alphabet();
        let weighted = language.weighted().with_polynomials(self.of_letters(alphabet, spelling)?);
        ensure!(
            !marks.is_given() || !weighted.variables().contains(&MARK),
            "marks are counted by {MARK}, so a weight needs another name"
        );
        let mark = Monomial::variable(MARK)?;
        if let Some(text) = &marks.mark_word {
            let factor = spelling.read(text, Default::default())?;
            check_known("--mark-word", &factor, alphabet, spelling)?;
            return weighted.with_factor(&factor, mark).context("cannot use --mark-word");
        }
        let marked =
            letters("--mark", marks.mark.as_deref().unwrap_or_default(), alphabet, spelling)?;
        Ok(weighted.with_symbols(marked.into_iter().map(|letter| (letter, mark.clone()))))
    }

    fn of_letters(
        &self,
        alphabet: &Alphabet<char>,
        spelling: &Spelling,
    ) -> Result<Vec<(char, MultiPolynomial)>> {
        let mut weights = Vec::new();
        let mut weighed = BTreeSet::new();
        for (text, weight) in &self.weights {
            let named = letters("--weight", text, alphabet, spelling).map_err(|error| {
                match text.contains('=') {
                    true => anyhow!("{error}; each value needs a --weight of its own"),
                    false => error,
                }
            });
            for letter in named? {
                ensure!(weighed.insert(letter), "--weight names {:?} twice", spelling.name(letter));
                weights.push((letter, weight.clone()));
            }
        }
        Ok(weights)
    }
}

/// The distinct symbols that a flag names, which must be in the alphabet.
fn letters(
    flag: &str,
    text: &str,
    alphabet: &Alphabet<char>,
    spelling: &Spelling,
) -> Result<Vec<char>> {
    let mut letters: Vec<char> = spelling
        .symbol(text)
        .map_or_else(|| spelling.without_names(text), String::from)
        .chars()
        .collect();
    if let Some(note) = Note::range(&letters) {
        remark(format_args!("hint: in {flag}, {note}"));
    }
    check_known(flag, &letters, alphabet, spelling)?;
    letters.sort_unstable();
    letters.dedup();
    Ok(letters)
}

fn check_known(
    flag: &str,
    letters: &[char],
    alphabet: &Alphabet<char>,
    spelling: &Spelling,
) -> Result<()> {
    match letters.iter().find(|letter| alphabet.position(letter).is_none()) {
        Some(&unknown) => {
            Err(anyhow!("{flag} names {:?}, which is not in the alphabet", spelling.name(unknown)))
        }
        None => Ok(()),
    }
}
