//! Words as lines of text or of JSON.

use std::io::Write;

use anyhow::{Context, Result, ensure};
use automaton::input::Spelling;
use clap::ValueEnum;
use serde_json::Value;
use terminal::excerpt;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub enum WordFormat {
    /// The word itself; the empty word is an empty line
    #[default]
    Text,
    /// A JSON string, or a list of them if symbols have names; it can hold any character
    Jsonl,
}

impl WordFormat {
    pub fn read(self, text: &str, spelling: &Spelling) -> Result<Vec<char>> {
        if self == Self::Text {
            return Ok(spelling.read_word(text)?);
        }
        let value = serde_json::from_str(text).ok();
        if let Some(Value::String(word)) = &value {
            return Ok(spelling.read_word(word)?);
        }
        let names: Vec<String> = (value.and_then(|value| serde_json::from_value(value).ok()))
            .with_context(|| {
                format!("`{}` is not a JSON string or a list of them", excerpt(text))
            })?;
        names.iter().map(|name| Ok(spelling.symbol(name)?)).collect()
    }

    /// What goes before a word, between its symbols and after it.
    pub fn frame(self, spelling: &Spelling) -> [&'static str; 3] {
        match (self, spelling.has_names()) {
            (Self::Text, false) => ["", "", "\n"],
            (Self::Text, true) => ["", " ", "\n"],
            (Self::Jsonl, false) => ["\"", "", "\"\n"],
            (Self::Jsonl, true) => ["[", ",", "]\n"],
        }
    }

    #[inline]
    pub fn spell(self, symbol: char, spelling: &Spelling, out: &mut Vec<u8>) {
        if self == Self::Text && !spelling.has_names() {
            return out.extend_from_slice(symbol.encode_utf8(&mut [0; 4]).as_bytes());
        }
        let name = spelling.name(symbol);
        if self == Self::Text {
            return out.extend_from_slice(name.as_bytes());
        }
        // Without names, the quotes are those of the whole word.
        let (quoted, cut) = (Value::from(name).to_string(), usize::from(!spelling.has_names()));
        out.extend_from_slice(&quoted.as_bytes()[cut..quoted.len() - cut]);
    }

    /// Whether a symbol would be taken for the end of a word, or of a name.
    pub fn is_unclear(self, symbol: char, spelling: &Spelling) -> bool {
        self == Self::Text
            && (symbol == '\n'
                || (spelling.has_names() && spelling.name(symbol).contains(char::is_whitespace)))
    }

    pub fn write(self, word: &[char], spelling: &Spelling, out: &mut impl Write) -> Result<()> {
        let mut line = Vec::new();
        self.append(word, spelling, &mut line)?;
        Ok(out.write_all(&line)?)
    }

    /// Adds a word's line to some text.
    #[inline]
    pub fn append(self, word: &[char], spelling: &Spelling, line: &mut Vec<u8>) -> Result<()> {
        let is_plain = |&symbol: &char| symbol.is_ascii() && symbol != '\n';
        if self == Self::Text && !spelling.has_names() && word.iter().all(is_plain) {
            line.extend(word.iter().map(|&symbol| symbol as u8).chain([b'\n']));
            return Ok(());
        }
        let [before, between, after] = self.frame(spelling);
        line.extend_from_slice(before.as_bytes());
        for (at, &symbol) in word.iter().enumerate() {
            ensure!(
                !self.is_unclear(symbol, spelling),
                "a word has the symbol {:?}, which a line of text cannot show; use --format jsonl",
                spelling.name(symbol)
            );
            line.extend_from_slice(if at > 0 { between.as_bytes() } else { &[] });
            self.spell(symbol, spelling, line);
        }
        line.extend_from_slice(after.as_bytes());
        Ok(())
    }
}
