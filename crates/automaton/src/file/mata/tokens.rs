//! The lines and tokens of Mata's format.

/// The signs of a formula, which need no spaces around them.
const SIGNS: [char; 5] = ['&', '|', '!', '(', ')'];

#[derive(Debug, PartialEq)]
pub(super) enum Token<'a> {
    Bare(&'a str),
    /// In quotes, no character has a special meaning.
    Quoted(String),
    Sign(char),
}

impl Token<'_> {
    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Self::Bare(name) => Some(name),
            Self::Quoted(name) => Some(name),
            Self::Sign(_) => None,
        }
    }
}

/// Takes the first line that has tokens off a text, with the lines that backslashes join to it. Returns where
/// the tokens start, or `None` at the end of the text. An error has its place.
pub(super) fn next_line<'a>(
    text: &mut &'a str,
    tokens: &mut Vec<Token<'a>>,
) -> Result<Option<&'a str>, (&'a str, &'static str)> {
    tokens.clear();
    let mut place = None;
    let mut is_joined = false;
    while let Some(first) = text.chars().next() {
        let rest = *text;
        let length = match first {
            '\n' | '\r' if place.is_some() && !is_joined => break,
            '#' => rest.find(['\n', '\r']).unwrap_or(rest.len()),
            '\\' if rest[1..].chars().next().is_none_or(char::is_whitespace) => {
                is_joined = true;
                1
            }
            _ if first.is_whitespace() => first.len_utf8(),
            _ => {
                let (token, length) = token(rest).ok_or((rest, "this string is not closed"))?;
                tokens.push(token);
                place.get_or_insert(rest);
                is_joined = false;
                length
            }
        };
        *text = &rest[length..];
    }
    Ok(place)
}

/// The token that a text starts with, and its length.
fn token(text: &str) -> Option<(Token<'_>, usize)> {
    if let Some(sign) = text.chars().next().filter(|first| SIGNS.contains(first)) {
        return Some((Token::Sign(sign), 1));
    }
    let Some(inside) = text.strip_prefix('"') else {
        let ends = |c: char| c.is_whitespace() || c == '#' || SIGNS.contains(&c);
        let length = text.find(ends).unwrap_or(text.len());
        return Some((Token::Bare(&text[..length]), length));
    };
    let mut name = String::new();
    let mut characters = inside.chars();
    loop {
        match characters.next()? {
            '"' => break,
            '\n' | '\r' => return None,
            '\\' if characters.as_str().starts_with(['"', '\\']) => name.extend(characters.next()),
            other => name.push(other),
        }
    }
    Some((Token::Quoted(name), text.len() - characters.as_str().len()))
}
