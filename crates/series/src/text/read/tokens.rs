//! Splits a formula into tokens. The spellings of plain text, SymPy and LaTeX come out alike.

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::Error;

/// The digits of a number, with those that its exponent adds.
const MOST_DIGITS: usize = 100_000;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Number(BigRational),
    Name(String),
    /// An operator, a bracket, a comma, dots, or `;` for whatever else parts two statements.
    Sign(char),
    /// `\frac`.
    Fraction,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// In characters, from 1.
    pub(super) column: usize,
    pub(super) follows_space: bool,
}

impl Token {
    pub(super) fn is_any(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }
}

/// The sign of `..`, as in a range.
pub(super) const RANGE: char = '‥';
/// The sign of `...`, as for terms that are left out.
pub(super) const SKIPPED: char = '…';

/// What a text is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Series,
    /// Line breaks, colons and full stops part its statements.
    Recurrence,
    /// A name may have digits.
    Weight,
}

/// Each spelling with its sign, or with a space if it means nothing. Longer ones come first.
const SPELLINGS: &[(&str, char)] = &[
    ("**", '^'),
    (">=", '≥'),
    ("<=", '≤'),
    ("==", '='),
    (":=", '='),
    ("...", SKIPPED),
    ("..", RANGE),
    ("\\ldots", SKIPPED),
    ("\\cdots", SKIPPED),
    ("\\dots", SKIPPED),
    ("\\geq", '≥'),
    ("\\ge", '≥'),
    ("\\cdot", '*'),
    ("\\times", '*'),
    ("\\left", ' '),
    ("\\right", ' '),
    ("\\leq", '≤'),
    ("\\le", '≤'),
    ("\\lfloor", '⌊'),
    ("\\rfloor", '⌋'),
    ("\\lceil", '⌈'),
    ("\\rceil", '⌉'),
    ("\\prod", '∏'),
    ("\\sum", '∑'),
    ("\\qquad", ';'),
    ("\\quad", ';'),
    ("\\\\", ';'),
    ("\\,", ' '),
    ("\\ ", ' '),
    ("$", ' '),
    ("·", '*'),
    ("⋅", '*'),
    ("×", '*'),
    ("−", '-'),
    ("–", '-'),
    ("Product_", '∏'),
    ("Prod_", '∏'),
    ("Sum_", '∑'),
];

/// Whether a text starts with a full stop. In `2. * a(n - 1)` the point belongs to the number.
fn is_full_stop(text: &str) -> bool {
    text.strip_prefix('.').is_some_and(|rest| {
        rest.is_empty()
            || rest.starts_with(char::is_whitespace)
                && !rest.trim_start().starts_with(['+', '-', '*', '/', '^', ')'])
    })
}

/// The text starts at `column`.
pub(super) fn tokens(text: &str, mode: Mode, mut column: usize) -> Result<Vec<Token>, Error> {
    let mut tokens = Vec::new();
    let mut rest = text;
    let mut follows_space = false;
    while let Some(first) = rest.chars().next() {
        let mut push = |kind: Kind| {
            let is_space = kind == Kind::Sign(' ');
            tokens.extend((!is_space).then_some(Token { kind, column, follows_space }));
            follows_space = is_space;
        };
        let is_prose = mode == Mode::Recurrence;
        let length = if let Some((spelling, sign)) =
            SPELLINGS.iter().find(|entry| rest.starts_with(entry.0))
        {
            push(Kind::Sign(*sign));
            spelling.len()
        } else if rest.starts_with("\\frac") {
            push(Kind::Fraction);
            "\\frac".len()
        } else if is_prose && (is_full_stop(rest) || first == ':' || first == '\n') {
            push(Kind::Sign(';'));
            1
        } else if first.is_ascii_digit() || first == '.' {
            let digits = run(rest, |c| c.is_ascii_digit());
            let after = &rest[digits.len()..];
            let is_integer =
                !digits.is_empty() && (after.starts_with("..") || is_prose && is_full_stop(after));
            let mut written = if is_integer { digits } else { rest };
            // A decimal may end a sentence too.
            let mantissa = run(written, |c| c.is_ascii_digit() || c == '.');
            if let Some((second_point, _)) =
                mantissa.match_indices('.').nth(1).filter(|(at, _)| is_full_stop(&rest[*at..]))
            {
                written = &written[..second_point];
            }
            let (number, length) =
                number(written).map_err(|reason| Error::syntax(column, reason))?;
            if digits.len() == 3
                && digits.starts_with('0')
                && text[..text.len() - rest.len()].ends_with(',')
            {
                return Err(Error::syntax(
                    column,
                    "write a number without commas between its digits",
                ));
            }
            push(Kind::Number(number));
            length
        } else if first.is_ascii_alphabetic() {
            let name = run(rest, |c| {
                c.is_ascii_alphabetic() || mode == Mode::Weight && c.is_ascii_digit()
            });
            push(Kind::Name(name.to_owned()));
            name.len()
        } else if SUPERSCRIPTS.contains(first) {
            let raised = run(rest, |c| SUPERSCRIPTS.contains(c));
            let digits =
                raised.chars().filter_map(|c| SUPERSCRIPTS.chars().position(|digit| digit == c));
            push(Kind::Sign('^'));
            push(Kind::Number(
                digits.fold(BigInt::ZERO, |high, digit| high * 10u32 + digit).into(),
            ));
            raised.len()
        } else if first.is_whitespace() {
            push(Kind::Sign(' '));
            first.len_utf8()
        } else if "+-*/^_=>≥<≤()[]{}⌊⌋⌈⌉∏∑…;,".contains(first) {
            push(Kind::Sign(first));
            first.len_utf8()
        } else {
            return Err(Error::syntax(column, format!("{first:?} has no meaning in a formula")));
        };
        column += rest[..length].chars().count();
        rest = &rest[length..];
    }
    Ok(tokens)
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

/// The decimal that a text starts with, such as `12`, `.5` or `2.5e-3`, and its length.
pub(super) fn number(text: &str) -> Result<(BigRational, usize), String> {
    let mantissa = run(text, |c| c.is_ascii_digit() || c == '.');
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let mut length = mantissa.len();
    let mut exponent = Some(0);
    if let Some(after) = text[length..].strip_prefix(['e', 'E']) {
        let sign = usize::from(after.starts_with(['+', '-']));
        let digits = run(&after[sign..], |c| c.is_ascii_digit()).len();
        if digits > 0 {
            exponent = after[..sign + digits].parse::<i32>().ok();
            length += 1 + sign + digits;
        }
    }
    let exponent = exponent
        .filter(|exponent| mantissa.len() + exponent.unsigned_abs() as usize <= MOST_DIGITS)
        .ok_or(format!("the number has more than {MOST_DIGITS} digits, which is the limit"))?;
    let digits: BigInt = [whole, places].concat().parse().map_err(|_| "expected a number")?;
    let shift = exponent - places.len() as i32;
    let [above, below] = [shift, -shift].map(|power| BigInt::from(10).pow(power.max(0) as u32));
    Ok((crate::algebra::division::lowest_terms(digits * above, below, &10.into()), length))
}
