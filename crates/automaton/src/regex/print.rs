//! Writes a regex tree as text, without recursion.

use std::fmt;

use super::Regex;
use super::terms::{EMPTY_WORD, Id, MANY, NOTHING, Run, Term};
use crate::{Error, Resource, Syntax};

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
}

fn text(text: &str) -> Piece {
    Piece::Text(text.to_owned())
}

impl Regex<char> {
    /// The regex as text that [`Pattern`](crate::Pattern) reads back to the same language.
    ///
    /// The textbook syntax has no classes or counts, so it may pass the limits where Rust's does not.
    pub fn to_text(&self, syntax: Syntax) -> Result<String, Error> {
        let spell = |&c: &char| syntax.escape(c);
        let class = |letters: &[(u32, u32)]| {
            let spell = |code| {
                char::from_u32(code).as_ref().map(spell).expect("a range ends at a character")
            };
            let range = |(first, last): (u32, u32)| match last - first {
                0 => spell(first),
                1 => spell(first) + &spell(last),
                _ => format!("{}-{}", spell(first), spell(last)),
            };
            format!(
                "[{}]",
                String::from_iter(self.alphabet.code_points(letters).into_iter().map(range))
            )
        };
        self.write(syntax, &spell, (syntax == Syntax::Rust).then_some(&class))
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

impl<S: Clone + Ord> Regex<S> {
    /// The regex as text without classes, for any symbols. What `spell` gives for a symbol is
    /// written as it is, and taken to need no brackets.
    pub fn to_text_with(
        &self,
        syntax: Syntax,
        spell: impl Fn(&S) -> String,
    ) -> Result<String, Error> {
        self.write(syntax, &spell, None)
    }

    fn write(
        &self,
        syntax: Syntax,
        spell: &dyn Fn(&S) -> String,
        class: Option<Class>,
    ) -> Result<String, Error> {
        if syntax == Syntax::Textbook {
            self.limits
                .check(Resource::RegexSize, self.letters().try_into().unwrap_or(usize::MAX))?;
        }
        let (mut out, mut stack) = (String::new(), vec![Piece::Term(self.root, Binding::Union)]);
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Text(text) => out += &text,
                Piece::Term(id, needed) => {
                    let (pieces, binding) = self.pieces(id, syntax, spell, class)?;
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

    fn pieces(
        &self,
        id: Id,
        syntax: Syntax,
        spell: &dyn Fn(&S) -> String,
        class: Option<Class>,
    ) -> Result<(Vec<Piece>, Binding), Error> {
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
                union(alternatives.iter().map(|&id| Piece::Term(id, Binding::Union)).collect())
            }
            (Term::Concatenation(factors), _) => {
                let factors = self
                    .in_order(factors)
                    .into_iter()
                    .map(|id| Piece::Term(id, Binding::Concatenation));
                (factors.collect(), Binding::Concatenation)
            }
            (&Term::Repetition(run), _) if textbook => {
                self.limits.check(
                    Resource::Nesting,
                    if run.max == MANY { 0 } else { 2 * (run.max - run.min) as usize },
                )?;
                written_out(run)
            }
            (&Term::Repetition(Run { body, min, max }), _) => {
                let count = match (min, max) {
                    (0, 1) => "?".to_owned(),
                    (0, MANY) => "*".to_owned(),
                    (1, MANY) => "+".to_owned(),
                    (_, MANY) => format!("{{{min},}}"),
                    _ if min < max => format!("{{{min},{max}}}"),
                    // aaa is shorter than a{3}.
                    _ if self.terms.measure(id).letters <= 3 => {
                        return Ok(written_out(Run { body, min, max }));
                    }
                    _ => format!("{{{min}}}"),
                };
                (vec![Piece::Term(body, Binding::Atom), Piece::Text(count)], Binding::Concatenation)
            }
        })
    }
}

/// x{2,} as xxx*, and x{1,3} as x(ε+x(ε+x)), which is unambiguous where x(ε+x)(ε+x) is not.
fn written_out(Run { body, min, max }: Run) -> (Vec<Piece>, Binding) {
    let copy = Piece::Term(body, Binding::Concatenation);
    let mut pieces = vec![copy.clone(); min as usize];
    if max == MANY {
        pieces.extend([Piece::Term(body, Binding::Atom), text("*")]);
    } else if (min, max) == (0, 1) {
        return (vec![text("ε+"), Piece::Term(body, Binding::Union)], Binding::Union);
    } else {
        pieces.extend((min..max).flat_map(|_| [text("(ε+"), copy.clone()]));
        pieces.push(text(&")".repeat((max - min) as usize)));
    }
    (pieces, Binding::Concatenation)
}

impl Syntax {
    /// A character as a pattern that matches just that character, in or outside a class.
    pub fn escape(self, c: char) -> String {
        let special = match self {
            Self::Rust => regex_syntax::is_meta_character(c),
            Self::Textbook => r"+|∪·∘*∗()εϵλΛ∅ØΣΦφϕ²³⁴⁵⁶⁷⁸⁹.?[]{}^$⁺\ ".contains(c),
        };
        match c {
            _ if special => format!("\\{c}"),
            _ if !c.is_ascii_graphic() && c != ' ' && c.escape_debug().len() > 1 => {
                format!("\\x{{{:X}}}", u32::from(c))
            }
            _ => c.to_string(),
        }
    }
}
