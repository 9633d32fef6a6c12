//! A position in a text. Spaces between tokens never matter.

use crate::ParseError;

#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    text: &'a str,
    /// The end of `text`, with no space at its start.
    pub(crate) rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let text = text.trim_end();
        Self { text, rest: text.trim_start() }
    }

    pub(crate) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(crate) fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start();
        taken
    }

    pub(crate) fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        self.take(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()))
    }

    pub(crate) fn eat(&mut self, token: &str) -> bool {
        let found = self.rest.starts_with(token);
        if found {
            self.take(token.len());
        }
        found
    }

    pub(crate) fn eat_any(&mut self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.eat(token))
    }

    pub(crate) fn expect(&mut self, token: &str) -> Result<(), ParseError> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    /// Decimal digits. A value too great for the type becomes its greatest, which is past any limit.
    pub(crate) fn number(&mut self, role: &str) -> Result<usize, ParseError> {
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Err(self.expected(role)),
            digits => Ok(digits.parse().unwrap_or(usize::MAX)),
        }
    }

    pub(crate) fn expected(&self, wanted: &str) -> ParseError {
        match self.peek() {
            Some(found) => {
                self.error(format!("expected {wanted}, found `{}`", found.escape_debug()))
            }
            None => self.error(format!("expected {wanted}, found the end of the text")),
        }
    }

    pub(crate) fn error(&self, reason: impl Into<String>) -> ParseError {
        let column = self.text[..self.text.len() - self.rest.len()].chars().count() + 1;
        ParseError { column, reason: reason.into(), needs_direction: false }
    }
}
