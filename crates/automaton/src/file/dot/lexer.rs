//! The tokens of DOT, and what Graphviz shows for a label.

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    /// A bare name or number, which may be a keyword.
    Word(String),
    /// A string in quotes. Only `\"` has been undone.
    Quoted(String),
    Html(String),
    Arrow,
    Mark(char),
    End,
}

/// The text from its next token on.
pub(super) fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        text = match text.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            Some((_, after)) => after,
            None if text.starts_with("//") || text.starts_with('#') => {
                text.trim_start_matches(|c| c != '\n' && c != '\r')
            }
            None => return text,
        };
    }
}

/// The first token of a text that starts with one, and the text after it.
pub(super) fn token(text: &str) -> Result<(Token, &str), &'static str> {
    cancel::checkpoint();
    let in_word = |c: char| {
        c.is_ascii_alphanumeric() || "_.".contains(c) || !(c.is_ascii() || c.is_whitespace())
    };
    let mut rest = text.chars();
    let token = match rest.next() {
        None => Token::End,
        Some('"') => return quoted(rest),
        Some('<') => {
            let mut depth = 0;
            let end = text.find(|c| {
                depth += i64::from(c == '<') - i64::from(c == '>');
                depth == 0
            });
            return end
                .map(|end| (Token::Html(text[1..end].to_owned()), &text[end + 1..]))
                .ok_or("this `<` is not closed");
        }
        Some('-') if text.starts_with("->") => return Ok((Token::Arrow, &text[2..])),
        Some('-') if text.starts_with("--") => {
            return Err("an automaton's edges are directed; write `->`, not `--`");
        }
        Some('/') if text.starts_with("/*") => return Err("this comment is not closed"),
        Some(c) if in_word(c) || c == '-' => {
            let after = rest.as_str().trim_start_matches(in_word);
            return Ok((Token::Word(text[..text.len() - after.len()].to_owned()), after));
        }
        Some(c) => Token::Mark(c),
    };
    Ok((token, rest.as_str()))
}

/// A string after its opening quote, with any that `+` joins to it.
fn quoted(mut rest: std::str::Chars<'_>) -> Result<(Token, &str), &'static str> {
    cancel::checkpoint();
    const OPEN: &str = "this string is not closed";
    let mut string = String::new();
    loop {
        match rest.next().ok_or(OPEN)? {
            '"' => match skip_blanks(rest.as_str())
                .strip_prefix('+')
                .and_then(|more| skip_blanks(more).strip_prefix('"'))
            {
                Some(more) => rest = more.chars(),
                None => return Ok((Token::Quoted(string), rest.as_str())),
            },
            '\\' => match rest.next().ok_or(OPEN)? {
                '"' => string.push('"'),
                '\n' => {}
                '\r' => rest = rest.as_str().strip_prefix('\n').unwrap_or(rest.as_str()).chars(),
                c => string.extend(['\\', c]),
            },
            c => string.push(c),
        }
    }
}

impl Token {
    /// The text, if this can be a name.
    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Self::Word(text) | Self::Quoted(text) | Self::Html(text) => Some(text),
            _ => None,
        }
    }

    pub(super) fn is(&self, keyword: &str) -> bool {
        matches!(self, Self::Word(word) if word.eq_ignore_ascii_case(keyword))
    }

    /// What is drawn for this as a label: escapes and entities undone, and tags left out.
    pub(super) fn shown(&self) -> String {
        let text = self.name().unwrap_or_default();
        let mut plain = String::new();
        if let Self::Html(_) = self {
            for part in text.split('<') {
                let (tag, after) = part.split_once('>').unwrap_or(("", part));
                plain.extend(
                    tag.get(..2).filter(|start| start.eq_ignore_ascii_case("br")).map(|_| '\n'),
                );
                plain += after;
            }
        } else {
            let mut rest = text.chars();
            while let Some(c) = rest.next() {
                plain.extend(if c == '\\' {
                    rest.next().map(|c| if "nlr".contains(c) { '\n' } else { c })
                } else {
                    Some(c)
                });
            }
        }
        html_escape::decode_html_entities(&plain).into_owned()
    }

    /// Whether this has an escape such as `\u0020`, which is drawn without its backslash.
    pub(super) fn has_lost_escape(&self) -> bool {
        let Self::Quoted(text) = self else { return false };
        let is_lost =
            |after: &str| after.starts_with(|c: char| c.is_alphanumeric() && !"nlr".contains(c));
        text.split(r"\\").any(|part| part.split('\\').skip(1).any(is_lost))
    }
}
