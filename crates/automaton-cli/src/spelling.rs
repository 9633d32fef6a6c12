//! Symbols as text.
//!
//! A file's symbols may be names of several characters. Each gets a private-use character as its
//! stand-in, so that every command works on characters. In a pattern a name is written `<name>`,
//! and the symbols of a word are then set apart by spaces.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Write;

use anyhow::{Context, Result, ensure};
use automaton::Note;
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

#[derive(Default)]
pub struct Spelling {
    stand_ins: BTreeMap<String, char>,
    names: BTreeMap<char, String>,
}

impl Spelling {
    pub fn new(symbols: impl Iterator<Item = String>) -> Result<Self> {
        let (singles, names): (BTreeSet<_>, BTreeSet<_>) =
            symbols.partition(|symbol| symbol.parse::<char>().is_ok());
        let mut free = ('\u{f0000}'..=char::MAX).filter(|c| !singles.contains(&c.to_string()));
        let mut spelling = Self::default();
        for name in names {
            let stand_in = free.next().context("the limit is 131072 symbols with names")?;
            spelling.stand_ins.insert(name.clone(), stand_in);
            spelling.names.insert(stand_in, name);
        }
        Ok(spelling)
    }

    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    pub fn symbol(&self, text: &str) -> Option<char> {
        text.parse().ok().or_else(|| self.stand_ins.get(text).copied())
    }

    /// The character for a symbol of one of the files.
    pub fn stand_in(&self, name: &str) -> char {
        self.symbol(name).expect("every symbol of a file is known")
    }

    pub fn name(&self, symbol: char) -> String {
        self.names.get(&symbol).cloned().unwrap_or_else(|| symbol.to_string())
    }

    /// A note's sentence, with symbols under their names.
    pub fn note(&self, note: &Note) -> String {
        note.to_text(|symbol| self.names.get(&symbol).cloned())
    }

    /// A pattern with stand-ins for the names in it.
    pub fn without_names(&self, pattern: &str) -> String {
        let (mut plain, mut rest) = (String::new(), pattern);
        while let Some((before, after)) = rest.split_once('<').filter(|_| self.has_names()) {
            let mut ends = after.match_indices('>').take(64);
            let (symbol, used) = ends
                .find_map(|(end, _)| Some((*self.stand_ins.get(&after[..end])?, end + 1)))
                .unwrap_or(('<', 0));
            plain += before;
            plain.push(symbol);
            rest = &after[used..];
        }
        plain + rest
    }

    /// A symbol as a pattern has it, if it is a name.
    pub fn bracketed(&self, symbol: char) -> Option<String> {
        self.names.get(&symbol).map(|name| format!("<{name}>"))
    }

    pub fn read(&self, text: &str, format: WordFormat) -> Result<Vec<char>> {
        let symbols: Vec<String> = match format {
            WordFormat::Text if !self.has_names() => return Ok(text.chars().collect()),
            WordFormat::Text => {
                let symbols = |part: &str| match self.without_names(part) {
                    plain if self.symbol(part).is_none() && plain != part => {
                        plain.chars().map(String::from).collect()
                    }
                    _ => vec![part.to_owned()],
                };
                text.split_whitespace().flat_map(symbols).collect()
            }
            WordFormat::Jsonl => {
                let value = serde_json::from_str(text).ok();
                if let Some(Value::String(word)) = &value {
                    return self.read(word, WordFormat::Text);
                }
                let symbols = value.and_then(|value| serde_json::from_value(value).ok());
                symbols.with_context(|| {
                    format!("`{}` is not a JSON string or a list of them", excerpt(text))
                })?
            }
        };
        let known = |symbol: &String| {
            self.symbol(symbol).with_context(|| {
                format!("no symbol is called `{}`; put spaces between symbols", excerpt(symbol))
            })
        };
        symbols.iter().map(known).collect()
    }

    /// What goes before a word, between its symbols and after it.
    pub fn frame(&self, format: WordFormat) -> [&'static str; 3] {
        match (format, self.has_names()) {
            (WordFormat::Text, false) => ["", "", "\n"],
            (WordFormat::Text, true) => ["", " ", "\n"],
            (WordFormat::Jsonl, false) => ["\"", "", "\"\n"],
            (WordFormat::Jsonl, true) => ["[", ",", "]\n"],
        }
    }

    #[inline]
    pub fn spell(&self, symbol: char, format: WordFormat, out: &mut Vec<u8>) {
        let mut buffer = [0; 4];
        let text =
            self.names.get(&symbol).map_or(&*symbol.encode_utf8(&mut buffer), String::as_str);
        if format == WordFormat::Text {
            return out.extend_from_slice(text.as_bytes());
        }
        let (quoted, cut) = (Value::from(text).to_string(), usize::from(!self.has_names()));
        out.extend_from_slice(&quoted.as_bytes()[cut..quoted.len() - cut]);
    }

    /// Whether a symbol would be taken for the end of a word, or of a name.
    pub fn is_unclear(&self, symbol: char, format: WordFormat) -> bool {
        format == WordFormat::Text
            && (symbol == '\n'
                || (self.has_names() && self.name(symbol).contains(char::is_whitespace)))
    }

    pub fn write(&self, word: &[char], format: WordFormat, out: &mut impl Write) -> Result<()> {
        let mut line = Vec::new();
        self.append(word, format, &mut line)?;
        Ok(out.write_all(&line)?)
    }

    /// Adds a word's line to some text.
    #[inline]
    pub fn append(&self, word: &[char], format: WordFormat, line: &mut Vec<u8>) -> Result<()> {
        let is_plain = |&symbol: &char| symbol.is_ascii() && symbol != '\n';
        if format == WordFormat::Text && !self.has_names() && word.iter().all(is_plain) {
            line.extend(word.iter().map(|&symbol| symbol as u8).chain([b'\n']));
            return Ok(());
        }
        let [before, between, after] = self.frame(format);
        line.extend_from_slice(before.as_bytes());
        for (at, &symbol) in word.iter().enumerate() {
            ensure!(
                !self.is_unclear(symbol, format),
                "a word has the symbol {:?}, which a line of text cannot show; use --format jsonl",
                self.name(symbol)
            );
            line.extend_from_slice(if at > 0 { between.as_bytes() } else { &[] });
            self.spell(symbol, format, line);
        }
        line.extend_from_slice(after.as_bytes());
        Ok(())
    }
}
