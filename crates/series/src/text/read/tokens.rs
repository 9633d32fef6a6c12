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
    /// One of `+ - * / ^ _ = > ≥ ( ) [ ] { }`, or `;` for whatever parts two statements.
    Sign(char),
    /// `\frac`.
    Fraction,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// In characters, from 1.
    pub(super) column: usize,
}

/// Each spelling with its sign, or with a space if it means nothing. Longer ones come first.
const SPELLINGS: [(&str, char); 29] = [
    ("**", '^'),
    (">=", '≥'),
    ("==", '='),
    (":=", '='),
    ("\\geq", '≥'),
    ("\\ge", '≥'),
    ("\\cdot", '*'),
    ("\\times", '*'),
    ("\\left", ' '),
    ("\\right", ' '),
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
    (",", ';'),
    ("for ", ';'),
    ("with ", ';'),
    ("where ", ';'),
    ("when ", ';'),
    ("and ", ';'),
    ("if ", ';'),
    ("all ", ' '),
];

/// A line break is `line_break`: a space or a `;`. The text starts at `column`.
pub(super) fn tokens(text: &str, line_break: char, mut column: usize) -> Result<Vec<Token>, Error> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_end().strip_suffix('.').unwrap_or(text);
    while let Some(first) = rest.chars().next() {
        let mut push = |kind: Kind| {
            if kind != Kind::Sign(' ') {
                tokens.push(Token { kind, column });
            }
        };
        let length = if let Some((spelling, sign)) =
            SPELLINGS.iter().find(|entry| rest.starts_with(entry.0))
        {
            push(Kind::Sign(*sign));
            spelling.len()
        } else if rest.starts_with("\\frac") {
            push(Kind::Fraction);
            "\\frac".len()
        } else if first.is_ascii_digit() || first == '.' {
            let (number, length) = number(rest).map_err(|reason| Error::syntax(column, reason))?;
            push(Kind::Number(number));
            length
        } else if first.is_ascii_alphabetic() {
            let name = run(rest, |c| c.is_ascii_alphabetic());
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
        } else {
            push(Kind::Sign(match first {
                '\n' => line_break,
                _ if first.is_whitespace() => ' ',
                _ if "+-*/^_=>≥()[]{};".contains(first) => first,
                _ => {
                    return Err(Error::syntax(
                        column,
                        format!("{first:?} has no meaning in a formula"),
                    ));
                }
            }));
            first.len_utf8()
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
