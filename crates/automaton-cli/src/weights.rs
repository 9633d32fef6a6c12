//! The flags that weigh words: `--weight`, `--mark` and `--mark-word`.

use std::collections::BTreeSet;

use anyhow::{Context, Result, anyhow, ensure};
use automaton::series::{self, Monomial};
use automaton::{Alphabet, Dfa, Weighted};
use terminal::{excerpt, remark};

use crate::spelling::Spelling;

/// The variable that a mark is counted by.
pub const MARK: &str = "u";

#[derive(clap::Args)]
pub struct WeightArgs {
    /// What each of these letters weighs: an integer, a fraction, an exact decimal or a variable's
    /// name. Other letters weigh 1, and a word weighs the product; repeatable
    #[arg(long = "weight", value_name = "LETTERS=VALUE", value_parser = weight, allow_hyphen_values = true)]
    weights: Vec<(String, Monomial)>,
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

fn weight(text: &str) -> Result<(String, Monomial), String> {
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

    pub fn has_negative(&self) -> bool {
        self.weights.iter().any(|(_, weight)| *weight.coefficient() < Default::default())
    }

    /// The names in the weights, and that of a mark, ascending.
    pub fn variables(&self, marks: &MarkArgs) -> Result<Vec<&str>> {
        let mut names: BTreeSet<&str> =
            self.weights.iter().flat_map(|(_, weight)| weight.variables()).collect();
        ensure!(
            !marks.is_given() || names.insert(MARK),
            "marks are counted by {MARK}, so a weight needs another name"
        );
        ensure!(names.len() <= Monomial::MAX_VARIABLES, series::Error::TooManyVariables);
        Ok(names.into_iter().collect())
    }

    pub fn check_numbers(&self) -> Result<()> {
        match self.weights.iter().flat_map(|(_, weight)| weight.variables()).next() {
            Some(name) => Err(anyhow!(
                "this needs weights that are numbers, and {name} is a variable; `gf` and `count -n` take variables"
            )),
            None => Ok(()),
        }
    }

    /// Each letter with its weight, and each marked one again with the mark.
    pub fn of_letters(
        &self,
        marks: &MarkArgs,
        alphabet: &Alphabet<char>,
        spelling: &Spelling,
    ) -> Result<Vec<(char, Monomial)>> {
        self.variables(marks)?;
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
        if let Some(text) = &marks.mark {
            let mark = Monomial::variable(MARK)?;
            weights.extend(
                letters("--mark", text, alphabet, spelling)?
                    .into_iter()
                    .map(|letter| (letter, mark.clone())),
            );
        }
        Ok(weights)
    }

    pub fn weigh(
        &self,
        dfa: &Dfa<char>,
        marks: &MarkArgs,
        spelling: &Spelling,
    ) -> Result<Weighted<char>> {
        let weighted = Weighted::from(dfa).with_symbols(self.of_letters(
            marks,
            dfa.alphabet(),
            spelling,
        )?)?;
        let Some(text) = &marks.mark_word else { return Ok(weighted) };
        let factor = spelling.read(text, Default::default())?;
        check_known("--mark-word", &factor, dfa.alphabet(), spelling)?;
        weighted.with_factor(&factor, Monomial::variable(MARK)?).context("cannot use --mark-word")
    }
}

/// The distinct symbols that a flag names, which must be in the alphabet.
pub fn letters(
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
    if looks_like_range(&letters) {
        remark(format_args!(
            "hint: {flag} takes each character of `{}` as it is, and has no ranges",
            excerpt(text)
        ));
    }
    check_known(flag, &letters, alphabet, spelling)?;
    letters.sort_unstable();
    letters.dedup();
    Ok(letters)
}

/// Whether something like a-z occurs.
pub fn looks_like_range(letters: &[char]) -> bool {
    letters
        .windows(3)
        .any(|three| three[1] == '-' && three[0].is_alphanumeric() && three[2].is_alphanumeric())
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
