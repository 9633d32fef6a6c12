//! Writes a regex tree as text, without recursion.

use std::cell::RefCell;
use std::fmt;

use hashbrown::HashMap;

use super::Regex;
use super::spell::Classes;
use super::terms::{EMPTY_WORD, Id, MANY, NOTHING, Run, Term};
use crate::regex::read::set::Set;
use crate::{Error, Resource, Syntax};

/// The most factors in a stretch that is found to repeat.
const LONGEST_PERIOD: usize = 32;
/// A stretch that repeats gets brackets and a count if that saves this many letters and ranges.
const WORTH_A_COUNT: u64 = 6;

/// How tightly a text holds together, or must in order to stand without brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concatenation,
    Atom,
}

#[derive(Clone)]
enum Piece {
    Text(String),
    Term(Id, Binding),
    Separator,
}

fn text(text: &str) -> Piece {
    Piece::Text(text.to_owned())
}

/// A schema's pattern is a search, so it needs anchors to match whole words only.
fn anchored(text: String) -> String {
    format!("^(?:{text})$")
}

impl Regex<char> {
    /// Writes the regex in a syntax. The text means the same to [`Pattern`](crate::Pattern) and to that syntax's
    /// own engine. JavaScript needs the `u` flag if a word has a character beyond U+FFFF.
    ///
    /// ```
    /// use automaton::{Dfa, Syntax};
    ///
    /// let regex = Dfa::from_regex("[0-9]+")?.to_regex()?;
    /// assert_eq!(regex.to_text(Syntax::JavaScript)?, r"\d+");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the syntax cannot express the regex: POSIX has no line feed or NUL, and POSIX and PCRE
    /// limit repetition counts. [`Error::Limit`] if the text is too long. That is most likely in the textbook
    /// syntax, which has no classes or counts.
    pub fn to_text(&self, syntax: Syntax) -> Result<String, Error> {
        if syntax == Syntax::JsonSchema {
            return self.to_text(Syntax::JavaScript).map(anchored);
        }
        let classes = Classes::new(syntax);
        let written = RefCell::new(HashMap::new());
        let class = |letters: &[(u32, u32)]| {
            let write = || classes.write(&Set::new(self.alphabet.code_points(letters)));
            written.borrow_mut().entry(letters.to_vec()).or_insert_with(write).clone()
        };
        let text = self.write(&Style {
            syntax,
            spell: &|&c| syntax.letter(c),
            class: (syntax != Syntax::Textbook).then_some(&class),
            separator: "",
        })?;
        if syntax == Syntax::Posix && text.contains(['\n', '\0']) {
            return Err(Error::invalid("a POSIX regex cannot name a line feed or NUL"));
        }
        Ok(text)
    }
}

/// [`Regex::to_text`] in the default syntax, whatever its length.
impl fmt::Display for Regex<char> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unlimited =
            Self { limits: self.limits.with(Resource::Memory, usize::MAX), ..self.clone() };
        out.pad(&unlimited.to_text(Syntax::Rust).expect("only memory limits this syntax"))
    }
}

/// Writes several letters as one class.
type Class<'a> = &'a dyn Fn(&[(u32, u32)]) -> String;

struct Style<'a, S> {
    syntax: Syntax,
    spell: &'a dyn Fn(&S) -> String,
    class: Option<Class<'a>>,
    /// What stands between factors.
    separator: &'a str,
}

impl<S: Clone + Ord> Regex<S> {
    /// Writes the regex for symbols of any type, without character classes. The text that `spell` returns for a
    /// symbol is neither escaped nor put in parentheses.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a repetition count is too large for the syntax. [`Error::Limit`] if the text is too
    /// long.
    pub fn to_text_with(
        &self,
        syntax: Syntax,
        spell: impl Fn(&S) -> String,
    ) -> Result<String, Error> {
        self.to_text_separated(syntax, "", spell)
    }

    /// Like [`Regex::to_text_with`], but with a separator between concatenated parts. Use it for symbols whose
    /// names have several characters.
    ///
    /// ```
    /// use automaton::{Alphabet, Dfa, Syntax};
    ///
    /// let turnstile = [[Some(1), None], [None, Some(0)]];
    /// let dfa = Dfa::from_table(Alphabet::new(["coin", "push"])?, turnstile, 0, [0])?;
    /// let text = dfa.to_regex()?.to_text_separated(Syntax::Rust, " ", |name| name.to_string())?;
    /// assert_eq!(text, "(coin push)*");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// The errors of [`Regex::to_text_with`].
    pub fn to_text_separated(
        &self,
        syntax: Syntax,
        separator: &str,
        spell: impl Fn(&S) -> String,
    ) -> Result<String, Error> {
        if syntax == Syntax::JsonSchema {
            return self.to_text_separated(Syntax::JavaScript, separator, spell).map(anchored);
        }
        self.write(&Style { syntax, spell: &spell, class: None, separator })
    }

    fn write(&self, style: &Style<S>) -> Result<String, Error> {
        if style.syntax == Syntax::Textbook {
            self.limits
                .check(Resource::RegexSize, self.letters().try_into().unwrap_or(usize::MAX))?;
        }
        let (mut out, mut stack) = (String::new(), vec![Piece::Term(self.root, Binding::Union)]);
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(text) => out += &text,
                Piece::Separator => out += style.separator,
                Piece::Term(id, needed) => {
                    let (pieces, binding) = self.pieces(id, style)?;
                    if binding < needed {
                        out.push('(');
                        stack.push(text(")"));
                    }
                    stack.extend(pieces.into_iter().rev());
                    self.limits.check(Resource::Memory, out.len())?;
                }
            }
        }
        Ok(out)
    }

    fn pieces(&self, id: Id, style: &Style<S>) -> Result<(Vec<Piece>, Binding), Error> {
        let Style { syntax, spell, class, .. } = *style;
        let textbook = syntax == Syntax::Textbook;
        let union = |alternatives: Vec<Piece>| {
            let joined = alternatives
                .into_iter()
                .flat_map(|piece| [text(if textbook { "+" } else { "|" }), piece]);
            (joined.skip(1).collect(), Binding::Union)
        };
        let atom = |atom: &str| (vec![text(atom)], Binding::Atom);
        Ok(match (self.terms.get(id), class) {
            _ if id == EMPTY_WORD => atom(if textbook { "ε" } else { "()" }),
            _ if id == NOTHING && syntax == Syntax::Posix => atom("(.^)"),
            _ if id == NOTHING => atom(if textbook { "∅" } else { r"[^\s\S]" }),
            (Term::Letters(ranges), _) if self.terms.measure(id).letters == 1 => {
                atom(&spell(&self.alphabet.symbol(ranges[0].0)))
            }
            (Term::Letters(ranges), Some(class)) => atom(&class(ranges)),
            (Term::Letters(ranges), None) => {
                let letters = ranges.iter().flat_map(|&(first, last)| first..=last);
                union(
                    letters
                        .map(|letter| Piece::Text(spell(&self.alphabet.symbol(letter))))
                        .collect(),
                )
            }
            (Term::Union(alternatives), _) => {
                let is_nested =
                    |id| self.is_as_written && matches!(self.terms.get(id), Term::Union(_));
                let piece = |&id| {
                    Piece::Term(
                        id,
                        if is_nested(id) { Binding::Concatenation } else { Binding::Union },
                    )
                };
                union(alternatives.iter().map(piece).collect())
            }
            (Term::Concatenation(factors), _) => {
                (self.in_a_row(&self.in_order(factors), syntax)?, Binding::Concatenation)
            }
            (&Term::Repetition(run), _) if textbook => {
                self.limits.check(
                    Resource::Nesting,
                    if run.max == MANY { 0 } else { 2 * (run.max - run.min) as usize },
                )?;
                self.limits.check(Resource::RegexSize, run.min as usize)?;
                written_out(run)
            }
            (&Term::Repetition(Run { body, min, max }), _) => {
                syntax.check_count(if max == MANY { min } else { max })?;
                let count = match (min, max) {
                    (0, 1) => "?".to_owned(),
                    (0, MANY) => "*".to_owned(),
                    (1, MANY) => "+".to_owned(),
                    (_, MANY) => format!("{{{min},}}"),
                    _ if min < max => format!("{{{min},{max}}}"),
                    // aaa is shorter than a{3}.
                    _ if !self.is_as_written && self.terms.measure(id).letters <= 3 => {
                        return Ok(written_out(Run { body, min, max }));
                    }
                    _ => format!("{{{min}}}"),
                };
                (vec![Piece::Term(body, Binding::Atom), Piece::Text(count)], Binding::Concatenation)
            }
        })
    }

    /// Factors in a row, where abababab becomes (ab){4} if the syntax has counts.
    fn in_a_row(&self, mut factors: &[Id], syntax: Syntax) -> Result<Vec<Piece>, Error> {
        let mut parts = Vec::new();
        while !factors.is_empty() {
            let repeated = (syntax != Syntax::Textbook && !self.is_as_written)
                .then(|| self.repeated_start(factors));
            let (period, copies) = repeated.flatten().unwrap_or((1, 1));
            let stretch = factors[..period].iter();
            let mut part =
                separated(stretch.map(|&id| vec![Piece::Term(id, Binding::Concatenation)]));
            if copies > 1 {
                syntax.check_count(copies as u32)?;
                part.insert(0, text("("));
                part.push(Piece::Text(format!("){{{copies}}}")));
            }
            parts.push(part);
            factors = &factors[period * copies..];
        }
        Ok(separated(parts.into_iter()))
    }

    /// The shortest stretch at the start that is worth a count: its factors and its copies.
    fn repeated_start(&self, factors: &[Id]) -> Option<(usize, usize)> {
        (2..=LONGEST_PERIOD.min(factors.len() / 2)).find_map(|period| {
            let stretch = &factors[..period];
            let copies = factors.chunks(period).take_while(|&chunk| chunk == stretch).count();
            let size: u64 = stretch.iter().map(|&id| self.terms.measure(id).size).sum();
            (size * (copies as u64 - 1) >= WORTH_A_COUNT).then_some((period, copies))
        })
    }
}

fn separated(parts: impl Iterator<Item = Vec<Piece>>) -> Vec<Piece> {
    parts.flat_map(|part| [Piece::Separator].into_iter().chain(part)).skip(1).collect()
}

/// x{2,} as xxx*, and x{1,3} as x(ε+x(ε+x)), which is unambiguous where x(ε+x)(ε+x) is not.
fn written_out(Run { body, min, max }: Run) -> (Vec<Piece>, Binding) {
    let copy = Piece::Term(body, Binding::Concatenation);
    let mut parts = vec![vec![copy.clone()]; min as usize];
    let mut closing = String::new();
    if max == MANY {
        parts.push(vec![Piece::Term(body, Binding::Atom), text("*")]);
    } else if (min, max) == (0, 1) {
        return (vec![text("ε+"), Piece::Term(body, Binding::Union)], Binding::Union);
    } else {
        parts.extend((min..max).map(|_| vec![text("(ε+"), copy.clone()]));
        closing = ")".repeat((max - min) as usize);
    }
    let mut pieces = separated(parts.into_iter());
    pieces.push(Piece::Text(closing));
    (pieces, Binding::Concatenation)
}
