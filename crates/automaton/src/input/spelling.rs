//! Symbols as text.

use std::collections::{BTreeMap, BTreeSet};

use super::Options;
use crate::budget::error::brief;
use crate::file::{self, Format, Written};
use crate::regex::ambiguity::escaped;
use crate::{Alphabet, Ambiguity, Dfa, Error, Note, Pattern, Regex, Syntax};

/// The stand-ins are the last two planes of Unicode, which are for private use.
const FIRST_STAND_IN: char = '\u{f0000}';
/// A name may contain `>`. This many of them are tried as its end, which keeps reading linear.
const MOST_ENDS: usize = 64;

/// How the symbols of a language are written.
///
/// A symbol in a file may have a name of several characters, such as `coin`. Each name gets a private-use
/// character as its stand-in, so that files and patterns combine as languages of characters. In a pattern, a
/// name is written `<coin>`. In a word, spaces then separate the symbols.
///
/// ```
/// use automaton::input::Spelling;
///
/// let spelling = Spelling::new(["coin", "push"].map(String::from))?;
/// let word = spelling.read_word("coin push coin")?;
/// assert_eq!(word.len(), 3);
/// assert_eq!(spelling.write_word(&word[1..]), "push coin");
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Spelling {
    stand_ins: BTreeMap<String, char>,
    names: BTreeMap<char, String>,
}

impl Spelling {
    /// The spelling of these symbols. A symbol of one character stands for itself.
    ///
    /// # Errors
    /// If more than 131,072 symbols have names.
    pub fn new(symbols: impl IntoIterator<Item = String>) -> Result<Self, Error> {
        let (singles, names): (BTreeSet<_>, BTreeSet<_>) =
            symbols.into_iter().partition(|symbol| symbol.parse::<char>().is_ok());
        let mut free = (FIRST_STAND_IN..=char::MAX).filter(|c| !singles.contains(&c.to_string()));
        let mut spelling = Self::default();
        for name in names {
            let stand_in = free
                .next()
                .ok_or_else(|| Error::invalid("the limit is 131072 symbols with names"))?;
            spelling.stand_ins.insert(name.clone(), stand_in);
            spelling.names.insert(stand_in, name);
        }
        Ok(spelling)
    }

    /// Whether any symbol has a name of several characters.
    pub fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    /// The symbol that is written as this text.
    ///
    /// # Errors
    /// If the text is neither one character nor a name.
    pub fn symbol(&self, text: &str) -> Result<char, Error> {
        self.find(text).ok_or_else(|| {
            let text = brief(text);
            Error::invalid(format!("no symbol is called `{text}`; put spaces between symbols"))
        })
    }

    fn find(&self, text: &str) -> Option<char> {
        text.parse().ok().or_else(|| self.stand_ins.get(text).copied())
    }

    /// The text of a symbol: its name, or else the character itself.
    pub fn name(&self, symbol: char) -> String {
        self.names.get(&symbol).cloned().unwrap_or_else(|| symbol.to_string())
    }

    /// The sentence of a note, with each symbol under its name.
    pub fn write_note(&self, note: &Note) -> String {
        note.to_text(|symbol| self.names.get(&symbol).cloned())
    }

    /// The symbols of a word.
    ///
    /// # Errors
    /// If symbols have names, and a part of the text is no symbol.
    pub fn read_word(&self, text: &str) -> Result<Vec<char>, Error> {
        if !self.has_names() {
            return Ok(text.chars().collect());
        }
        let mut word = Vec::new();
        for part in text.split_whitespace() {
            let replaced = self.replace_names(part);
            if self.find(part).is_none() && replaced != part {
                word.extend(replaced.chars());
            } else {
                word.push(self.symbol(part)?);
            }
        }
        Ok(word)
    }

    /// The text of a word.
    pub fn write_word(&self, word: &[char]) -> String {
        let separator = if self.has_names() { " " } else { "" };
        Vec::from_iter(word.iter().map(|&symbol| self.name(symbol))).join(separator)
    }

    /// The [two ways](Ambiguity::ways) in which a word matches, with each name written as in a pattern.
    pub fn write_ways(&self, ambiguity: &Ambiguity<char>) -> [String; 2] {
        let spell = |&symbol: &char| self.bracketed(symbol).unwrap_or_else(|| escaped(symbol));
        ambiguity.ways_with(|symbols| symbols.iter().map(spell).collect())
    }

    /// The text of a regex.
    ///
    /// # Errors
    /// If the syntax cannot express the regex, or the text would exceed a limit.
    pub fn write_regex(&self, regex: &Regex<char>, syntax: Syntax) -> Result<String, Error> {
        if !self.has_names() {
            return regex.to_text(syntax);
        }
        let letter = |symbol| match (symbol, syntax) {
            // A bare < could be taken for the start of a name.
            ('<', Syntax::Rust | Syntax::Textbook) => r"\x{3C}".to_owned(),
            ('<', _) => "[<]".to_owned(),
            // These need an escape only in a class, and there is none.
            ('-' | '&' | '~' | '#' | ':' | '=', _) => symbol.to_string(),
            _ => syntax.escape(symbol),
        };
        regex.to_text_with(syntax, |&symbol| {
            self.bracketed(symbol).unwrap_or_else(|| letter(symbol))
        })
    }

    /// The text of an automaton, with each symbol under its name.
    ///
    /// ```
    /// use automaton::file::Format;
    /// use automaton::input::Spelling;
    ///
    /// let spelling = Spelling::new(["coin".to_owned()])?;
    /// let coins = automaton::Dfa::from_regex(&format!("{}*", spelling.symbol("coin")?))?;
    /// assert_eq!(spelling.write_automaton(&coins, Format::Att)?.text, "0\t0\tcoin\n0\n");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// The errors of [`file::write`].
    pub fn write_automaton(&self, dfa: &Dfa<char>, format: Format) -> Result<Written, Error> {
        if !self.has_names() {
            return file::write_with_warnings(dfa, format);
        }
        let name = |symbol| self.name(symbol);
        let names = Alphabet::new(dfa.alphabet().iter().map(name))?;
        file::write_with_warnings(&dfa.map_symbols(names, name)?, format)
    }

    /// The symbols of a list, such as `abc` or `<coin><push>`. One name alone needs no brackets.
    pub(super) fn read_list(&self, text: &str) -> Vec<char> {
        self.find(text).map_or_else(|| self.replace_names(text).chars().collect(), |one| vec![one])
    }

    /// [`Pattern::read`] for a text that may hold names. An error's place is in the text as typed.
    pub(super) fn read_pattern(&self, text: &str, options: &Options) -> Result<Pattern, Error> {
        let replaced = self.replace_names(text);
        let pattern = match (options.syntax, &options.python_classes) {
            (Some(Syntax::Python), classes) => {
                Pattern::with_classes(options.limits, &replaced, Syntax::Python, classes.as_ref())
            }
            (syntax, _) => Pattern::read(options.limits, &replaced, syntax),
        };
        pattern.map_err(|error| {
            let Error::Pattern { reason, line, column, width } = error else { return error };
            let symbols = replaced.split('\n').nth(line - 1).unwrap_or_default().chars();
            let typed_width = |c| self.bracketed(c).map_or(1, |name| name.chars().count());
            let mut widths = symbols.map(typed_width).chain(std::iter::repeat(1));
            let column = 1 + widths.by_ref().take(column - 1).sum::<usize>();
            Error::Pattern { reason, line, column, width: widths.take(width).sum() }
        })
    }

    /// The text with a stand-in in the place of each `<name>`.
    pub(super) fn replace_names(&self, text: &str) -> String {
        let (mut replaced, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once('<').filter(|_| self.has_names()) {
            let mut ends = after.match_indices('>').take(MOST_ENDS);
            let (symbol, used) = ends
                .find_map(|(end, _)| Some((*self.stand_ins.get(&after[..end])?, end + 1)))
                .unwrap_or(('<', 0));
            replaced += before;
            replaced.push(symbol);
            rest = &after[used..];
        }
        replaced + rest
    }

    /// A symbol as a pattern writes it, if it has a name.
    fn bracketed(&self, symbol: char) -> Option<String> {
        self.names.get(&symbol).map(|name| format!("<{name}>"))
    }
}
