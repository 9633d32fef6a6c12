//! One module for each command, and what several share.

pub mod asymptotic;
pub mod compare;
pub mod count;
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
pub mod stats;
pub mod unambiguous;

use anyhow::{Context, Result};
use automaton::input::Spelling;
use automaton::{Alphabet, Note};
use terminal::{Input, STANDARD_STREAM};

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

/// What to say of a word that has a symbol from outside the alphabet.
fn foreign_symbol(word: &[char], alphabet: &Alphabet<char>, spelling: &Spelling) -> Option<String> {
    let note = Note::foreign(alphabet, word)?;
    Some(format!("{}; set the alphabet with --alphabet or --unicode", spelling.write_note(&note)))
}
