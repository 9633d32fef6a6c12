//! One module for each command, and what several share.

pub mod count;
pub mod equiv;
pub mod formulas;
pub mod gf;
pub mod growth;
pub mod list;
pub mod matching;
pub mod nth;
pub mod rank;
pub mod regex;
pub mod sample;
pub mod show;

use anyhow::{Context, Result};
use automaton::Alphabet;
use terminal::{Input, STANDARD_STREAM};

use crate::spelling::Spelling;

/// Calls `answer` with the argument, or for `-` with each line of standard input.
fn each_input(argument: &str, mut answer: impl FnMut(&str) -> Result<()>) -> Result<()> {
    if argument != STANDARD_STREAM {
        return answer(argument);
    }
    let mut input = Input::open(STANDARD_STREAM.as_ref())?;
    while let Some((number, line)) = input.next_line()? {
        answer(&line).with_context(|| format!("{}, line {number}", input.name()))?;
    }
    Ok(())
}

/// The symbols of `--mark`, which must be in the alphabet.
fn marks(text: &str, alphabet: &Alphabet<char>, spelling: &Spelling) -> Result<Vec<char>> {
    let known = |mark| {
        let unknown =
            || format!("--mark names {:?}, which is not in the alphabet", spelling.name(mark));
        alphabet.position(&mark).map(|_| mark).with_context(unknown)
    };
    spelling
        .symbol(text)
        .map_or_else(|| spelling.without_names(text), String::from)
        .chars()
        .map(known)
        .collect()
}

/// What to say of a word that has a symbol from outside the alphabet.
fn foreign_symbol(word: &[char], alphabet: &Alphabet<char>, spelling: &Spelling) -> Option<String> {
    let at = word.iter().position(|symbol| alphabet.position(symbol).is_none())?;
    Some(format!(
        "symbol {} of the word, {:?}, is not in the alphabet; --alphabet or --unicode sets it",
        at + 1,
        spelling.name(word[at])
    ))
}
