//! The `-n` flag.

use anyhow::{Result, anyhow};
use automaton::input::read_range;
use automaton::{BigUint, Error, Language, Lengths, Note, Shortlex};
use terminal::busy;

#[derive(clap::Args)]
pub struct LengthArgs {
    /// The word length: N, an inclusive range A..B, or A.. for A and above [default: all lengths]
    #[arg(short = 'n', long = "length", value_name = "N", value_parser = read_range, allow_negative_numbers = true)]
    pub given: Option<Lengths>,
}

impl LengthArgs {
    pub fn or_all(&self) -> Lengths {
        self.given.clone().unwrap_or((..).into())
    }

    /// The lengths, if they have an end.
    pub fn bounded(&self) -> Option<&Lengths> {
        self.given.as_ref().filter(|lengths| lengths.end().is_some())
    }

    pub fn words(&self, language: &Language<char>) -> Result<Shortlex<char>> {
        Ok(busy(|| language.words_in(self.or_all()))?)
    }

    /// Adds to an error that comes of a length without words some lengths that have them.
    pub fn explain(&self, error: Error, language: &Language<char>) -> anyhow::Error {
        let missing = match &error {
            Error::Empty => Some(self.or_all()),
            Error::IndexOutOfRange { count, .. } if *count == BigUint::ZERO => Some(self.or_all()),
            &Error::NoSuchLength { length, .. } => Some(length.into()),
            _ => None,
        };
        let Some(missing) = missing else { return error.into() };
        let by_alphabet = Note::unicode_words(language, missing.clone())
            .map(|note| format!("; {note} (set the alphabet with --alphabet or --unicode)"))
            .unwrap_or_default();
        // The search is a courtesy, so one that passes a limit adds nothing.
        match language.lengths_near(missing).ok().as_deref() {
            None => error.into(),
            Some([]) if by_alphabet.is_empty() => anyhow!("{error}; the language is empty"),
            Some([]) => anyhow!("{error}{by_alphabet}"),
            Some(lengths) => {
                let lengths: Vec<_> = lengths.iter().map(usize::to_string).collect();
                anyhow!(
                    "{error}{by_alphabet}; some lengths that have words: {}",
                    lengths.join(", ")
                )
            }
        }
    }
}
