//! Tells the kind of a text, for the message of a reader that expected another kind.

use series::{Description, Monomial};

use super::{Kind, Weight};
use crate::file::Reader;
use crate::file::recognize::{Refusal, recognize, trimmed};
use crate::regex::read::literal::is_literal;
use crate::{Error, Hint, Limits, Pattern, Syntax};

/// Only this many bytes of a text are looked at, so that the answer is quick.
const HEAD_BYTES: usize = 1 << 16;

impl Kind {
    /// The kind that a text clearly has. A plain regex has none, since nearly any text is one.
    pub fn of(text: &str) -> Option<Self> {
        let whole = trimmed(text).trim_end();
        let text = match whole.len() > HEAD_BYTES {
            true => {
                whole[..whole.floor_char_boundary(HEAD_BYTES)].rsplit_once(['\n', '\r', ','])?.0
            }
            false => whole,
        };
        if let Some(kind) = Self::of_table(text) {
            return Some(kind);
        }
        if is_automaton(text, text.len() < whole.len()) {
            return Some(Self::Automaton);
        }
        match Description::of(text) {
            Some(Description::Terms) => Some(Self::Terms),
            Some(Description::Recurrence) => Some(Self::Recurrence),
            // Its first terms may be missing.
            None if text.get(1..).is_some_and(|rest| rest.replace(' ', "").starts_with("(n)=")) => {
                Some(Self::Recurrence)
            }
            // A bare power such as `a^3` is more likely a repetition.
            Some(_) if text.contains(['/', '+', '-']) => Some(Self::Series),
            _ if is_literal(text) => Some(Self::RegexLiteral),
            _ => is_weight(text).then_some(Self::Weight),
        }
    }

    /// The kind of a text that the reader of this kind has refused, if another reader is needed.
    pub fn instead_of(self, text: &str) -> Option<Self> {
        let reader = |kind| if kind == Self::BFile { Self::Terms } else { kind };
        Self::of(text).filter(|&kind| reader(kind) != reader(self))
    }

    fn of_table(text: &str) -> Option<Self> {
        let nested = text.trim_start_matches("Matrix(").trim_start_matches("array(");
        let is_nested = nested.starts_with("[[") || nested.starts_with("{{");
        let ends_row = |c: char| "\n\r;".contains(c) || is_nested && "]}".contains(c);
        let ends_cell = |c: char| c.is_whitespace() || ",[]{})".contains(c);
        let rows = nested.split(ends_row).filter(|row| !row.starts_with('#'));
        let rows =
            rows.map(|row| Vec::from_iter(row.split(ends_cell).filter(|cell| !cell.is_empty())));
        let rows = Vec::from_iter(rows.filter(|row| !row.is_empty()));
        let is_number = |cell: &&str| {
            cell.parse::<Monomial>().is_ok_and(|cell| cell.variables().next().is_none())
        };
        if rows.len() < 2 || !rows.iter().flatten().all(is_number) {
            return None;
        }
        let counts_up = |[row, next]: &[Vec<&str>; 2]| {
            let [index, next] = [row, next].map(|row| row[0].parse::<i32>().ok().map(i64::from));
            index.is_some_and(|index| next == Some(index + 1))
        };
        let has_width = |width: usize| rows.iter().all(|row| row.len() == width);
        if has_width(rows.len()) {
            return Some(Self::Matrix);
        }
        (has_width(2) && rows.array_windows().all(counts_up)).then_some(Self::BFile)
    }
}

/// The start of a file cannot be read by itself, so only its format is looked for.
fn is_automaton(text: &str, is_cut: bool) -> bool {
    match recognize(text) {
        Ok(_) if is_cut => true,
        Ok(_) => text.contains(['\n', '\r', '{', '<']) && Reader::new().read(text).is_ok(),
        Err(Refusal::Foreign(..)) => text.contains(['\n', '\r']),
        Err(Refusal::Unknown(..)) => false,
    }
}

/// Whether a text gives letters a value that a regex would hardly have, as in `H=1/3` or `T=1-p`.
fn is_weight(text: &str) -> bool {
    let is_likely = |(letters, value): (&str, &str)| {
        letters.chars().all(char::is_alphanumeric)
            && value.starts_with(|c: char| c.is_ascii_digit())
            && value.contains(['/', '.', '-'])
    };
    text.split_once('=').is_some_and(is_likely) && text.parse::<Weight>().is_ok()
}

impl Pattern {
    /// Parses a pattern that a person typed. `chosen` is the syntax that they chose, if any.
    ///
    /// This differs from [`Pattern::new_within`] only in its [hint](Pattern::hint). With `None`, it reads Rust's
    /// syntax, and gives a hint if the text looks like another syntax, like textbook notation or like
    /// another [kind](Kind) of text. It refuses the contents of a file, such as an automaton. If Rust's syntax was chosen
    /// explicitly, there is no hint.
    ///
    /// ```
    /// use automaton::{Limits, Pattern, Syntax};
    ///
    /// let pattern = Pattern::read(Limits::default(), "(0+1)*", None)?;
    /// assert_eq!(pattern.hint().and_then(|hint| hint.syntax()), Some(Syntax::Textbook));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Pattern`] if the text is not a regex in this syntax, or uses an unsupported feature.
    /// [`Syntax::accepting`] then names the syntaxes that would accept it. [`Error::Limit`] if the work would
    /// exceed a [limit](crate::Limits).
    pub fn read(limits: Limits, text: &str, chosen: Option<Syntax>) -> Result<Self, Error> {
        let pattern = Self::new_within(limits, text, chosen.unwrap_or_default())?;
        let hint = match chosen {
            Some(Syntax::Rust) => None,
            Some(_) => return Ok(pattern),
            None => match Kind::of(text) {
                Some(kind) if kind == Kind::Automaton || text.trim().contains('\n') => {
                    let reason =
                        "the contents of a file are read as a regex only if a syntax is chosen";
                    return Err(Error::in_pattern(text, 0..0, reason));
                }
                Some(Kind::RegexLiteral) | None => {
                    Hint::on_textbook(text, limits).or_else(|| pattern.hint().cloned())
                }
                Some(kind) => Some(Hint::on_kind(text, kind)),
            },
        };
        Ok(pattern.with_hint(hint))
    }
}
