//! Regexes as input.

mod assertions;
mod names;
mod textbook;
mod thompson;

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::{ClassUnicode, Hir};

use crate::{Alphabet, Dfa, Error, Limits, Nfa, Resource};

/// A way to write a regex.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of Rust's `regex` crate.
    #[default]
    Rust,
    /// `+` is union and `*` the star; `ε` or `λ` is the empty word and `∅` the empty language.
    /// Spaces mean nothing, and a backslash makes the next character a letter.
    Textbook,
}

/// A parsed regex. It stands for the set of words that match it as a whole, so greed, the order of
/// alternatives and ambiguity change nothing.
///
/// ```
/// use automaton::{Pattern, Syntax};
///
/// let patterns = [Pattern::new("(0+1)*", Syntax::Textbook)?, Pattern::new("[0-2]*1", Syntax::Rust)?];
/// let alphabet = Pattern::alphabet(&patterns);
/// let odd = patterns[0].to_dfa(&alphabet)?.intersection(&patterns[1].to_dfa(&alphabet)?)?;
/// assert_eq!(odd.words(3)?.count(), 4u32.into());
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern {
    tree: std::sync::Arc<Hir>,
    names: names::Names,
    limits: Limits,
}

impl Pattern {
    /// Parses a regex. Back-references and look-around are refused; anchors and word boundaries
    /// are exact.
    pub fn new(text: &str, syntax: Syntax) -> Result<Self, Error> {
        Self::new_within(Limits::default(), text, syntax)
    }

    /// [`Pattern::new`] under other limits, which pass to its automata.
    pub fn new_within(limits: Limits, text: &str, syntax: Syntax) -> Result<Self, Error> {
        // The parser's two trees take about this much for each byte.
        limits.check(Resource::Memory, text.len().saturating_mul(150))?;
        let (tree, names) = match syntax {
            Syntax::Rust => parse(text, &limits)?,
            Syntax::Textbook => textbook::parse(text, &limits)?,
        };
        Ok(Self { tree: tree.into(), names, limits })
    }

    /// The characters that the patterns name, in code point order, with printable ASCII if one of
    /// them uses `.`, a negated class, `\d`, `\w` or `\s`.
    ///
    /// A range or a class such as `\p{Greek}` names all its characters. Under `(?i)` a character
    /// names its other cases too, but an ASCII letter only its ASCII twin.
    pub fn alphabet<'a>(patterns: impl IntoIterator<Item = &'a Self>) -> Alphabet<char> {
        let all = ClassUnicode::new(
            patterns.into_iter().flat_map(|pattern| &pattern.names.ranges).copied(),
        );
        Alphabet::new(all.iter().flat_map(|range| range.start()..=range.end()))
            .expect("a class has no character twice")
    }

    /// The characters that stand singly in the pattern, in order. One that an alphabet lacks is
    /// often a mistake.
    pub fn literals(&self) -> impl Iterator<Item = char> {
        self.names.literals.iter().copied()
    }

    /// An NFA of the matching words over an alphabet. Its size is that of the pattern with each
    /// counted repetition written out.
    pub fn to_nfa(&self, alphabet: &Alphabet<char>) -> Result<Nfa<char>, Error> {
        let (moves, assertions) = thompson::build(&self.tree, alphabet, &self.limits)?;
        let moves = assertions::resolve(moves, &assertions, alphabet, &self.limits)?;
        Ok(Nfa { alphabet: alphabet.clone(), moves, limits: self.limits })
    }

    /// The minimal DFA of the matching words over an alphabet.
    pub fn to_dfa(&self, alphabet: &Alphabet<char>) -> Result<Dfa<char>, Error> {
        let subsets = self.to_nfa(alphabet)?.determinize()?;
        Ok(subsets.minimize())
    }
}

impl Dfa<char> {
    /// The minimal DFA of a regex in Rust's syntax, over [its own alphabet](Pattern::alphabet).
    pub fn from_regex(text: &str) -> Result<Self, Error> {
        let pattern = Pattern::new(text, Syntax::Rust)?;
        pattern.to_dfa(&Pattern::alphabet([&pattern]))
    }
}

/// The meaning comes from `regex-automata`. Only the syntax tree still knows which characters were
/// named, so the text is parsed for that too.
fn parse(text: &str, limits: &Limits) -> Result<(Hir, names::Names), Error> {
    let limit = limits.get(Resource::Nesting);
    let at = |span: &ast::Span, reason: String| {
        Error::in_pattern(text, span.start.offset..span.end.offset, reason)
    };
    let syntax = ast::parse::ParserBuilder::new().nest_limit(limit as u32).build().parse(text);
    let names = names::of(
        text,
        &syntax.map_err(|error| {
            let rest = &text[error.span().start.offset..];
            match error.kind() {
                ErrorKind::NestLimitExceeded(_) => {
                    Error::Limit { resource: Resource::Nesting, limit }
                }
                kind => at(error.span(), explain(kind, rest)),
            }
        })?,
    );
    let config = regex_automata::util::syntax::Config::new().nest_limit(limit as u32);
    let tree =
        regex_automata::util::syntax::parse_with(text, &config).map_err(|error| match error {
            regex_syntax::Error::Translate(error) => at(error.span(), error.kind().to_string()),
            other => Error::invalid(other.to_string()),
        })?;
    Ok((tree, names))
}

/// The parser's complaint about the start of `rest`, with a mend where there is one.
fn explain(kind: &ErrorKind, rest: &str) -> String {
    let by_name = ["\\k", "\\g", "P="].iter().any(|start| rest.starts_with(start));
    match kind {
        ErrorKind::UnsupportedLookAround => {
            "look-around (look-ahead and look-behind) is not supported; intersect or subtract a second pattern instead".to_owned()
        }
        ErrorKind::UnsupportedBackreference | ErrorKind::EscapeUnrecognized | ErrorKind::FlagUnrecognized
            if by_name || *kind == ErrorKind::UnsupportedBackreference =>
        {
            "back-references are not supported, since their languages need not be regular".to_owned()
        }
        ErrorKind::FlagUnrecognized if rest.starts_with('>') => "atomic groups are not supported".to_owned(),
ErrorKind::GroupUnclosed | ErrorKind::GroupUnopened | ErrorKind::ClassUnclosed | ErrorKind::RepetitionMissing => {
            format!("{kind}; for the character itself, put a backslash before it")
        }
        _ => kind.to_string(),
    }
}
