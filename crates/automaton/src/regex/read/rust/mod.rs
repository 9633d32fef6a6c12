//! Reads the syntax of Rust's `regex` crate with that crate's own parser, and adds look-around.

mod lower;
mod survey;

use hashbrown::HashMap;
use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind};
use regex_syntax::hir::translate::Translator;

use super::tree::{Id, Tree};
use super::{BACK_REFERENCES, COUNT_TOO_LARGE, Parsed};
use crate::{Error, Limits, Resource};

/// The steps charged for parsing a byte: about its nanoseconds.
const PARSE_STEPS: usize = 100;

/// The four look-arounds, each with the opener of a plain group that is just as long.
///
/// The parser refuses look-around, so it is shown the plain group. That then becomes a capture,
/// which the translator keeps, with an index that tells its kind.
const OPENERS: [(&str, &str); 4] =
    [("(?=", "(?:"), ("(?!", "(?:"), ("(?<=", "(?U:"), ("(?<!", "(?U:")];

fn capture_index(opener: usize) -> u32 {
    u32::MAX - opener as u32
}

/// The opener of the look-around that a capture stands for, if it does.
fn opener_of(capture_index: u32) -> Option<&'static str> {
    OPENERS.get((u32::MAX - capture_index) as usize).map(|&(opener, _)| opener)
}

/// Captures with an index from here on are not the user's. Those that stand for no look-around are [guards](guard).
const FIRST_GUARD: u32 = 1 << 31;

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Parsed, Error> {
    let syntax = parse_with_look_around(text, limits)?;
    let mut parsed = Parsed { simplified: Some(text.to_owned()), ..Parsed::default() };
    survey::run(text, &syntax, &mut parsed, limits)?;
    parsed.root = translate(text, &syntax, &mut parsed.tree, limits)?;
    Ok(parsed)
}

/// The tree and its root, with every alternative and every repetition that the text has.
pub(super) fn parse_as_written(text: &str, limits: &Limits) -> Result<(Tree, Id), Error> {
    let mut syntax = parse_with_look_around(text, limits)?;
    let mut indices = FIRST_GUARD..;
    visit(&mut syntax, |syntax| {
        let parts = match syntax {
            Ast::Alternation(alternation) => &mut alternation.asts[..],
            Ast::Repetition(repetition) => std::slice::from_mut(&mut *repetition.ast),
            _ => &mut [],
        };
        parts.iter_mut().zip(&mut indices).for_each(|(part, index)| guard(part, index));
    });
    let mut tree = Tree::default();
    let root = translate(text, &syntax, &mut tree, limits)?;
    Ok((tree, root))
}

/// Puts a capture of one letter in front, which is later read as the empty word. The translator then finds that
/// the part reads something, and that it starts like no other, and so leaves the part alone.
fn guard(part: &mut Ast, index: u32) {
    let span = *part.span();
    let letter = Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: '0' });
    let capture = ast::Group { span, kind: GroupKind::CaptureIndex(index), ast: letter.into() };
    let asts = vec![Ast::group(capture), std::mem::replace(part, Ast::empty(span))];
    *part = Ast::concat(ast::Concat { span, asts });
}

fn translate(text: &str, syntax: &Ast, tree: &mut Tree, limits: &Limits) -> Result<Id, Error> {
    let meaning = Translator::new()
        .translate(text, syntax)
        .map_err(|error| fault(text, error.span(), error.kind().to_string()))?;
    lower::lower(&meaning, tree, limits)
}

fn fault(text: &str, span: &ast::Span, reason: String) -> Error {
    Error::in_pattern(text, span.start.offset..span.end.offset, reason)
}

fn parse_with_look_around(text: &str, limits: &Limits) -> Result<Ast, Error> {
    let limit = limits.get(Resource::Nesting);
    let mut shown = text.to_owned();
    let mut indices = HashMap::new();
    loop {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(limit as u32).build();
        let error = match parser.parse(&shown) {
            Ok(mut syntax) => {
                mark(&mut syntax, &indices);
                return Ok(syntax);
            }
            Err(error) => error,
        };
        let at = error.span().start.offset;
        let opener = OPENERS.iter().position(|(opener, _)| text[at..].starts_with(opener));
        match (error.kind(), opener) {
            (ErrorKind::UnsupportedLookAround, Some(opener)) => {
                let plain = OPENERS[opener].1;
                shown.replace_range(at..at + plain.len(), plain);
                indices.insert(at, capture_index(opener));
                // Each round has read about half as far as this one.
                let read = indices.len().saturating_mul(at / 2);
                limits.check(Resource::Steps, read.saturating_mul(PARSE_STEPS))?;
            }
            (ErrorKind::NestLimitExceeded(_), _) => {
                return Err(Error::limit(Resource::Nesting, limit as u64));
            }
            (kind, _) => return Err(fault(text, error.span(), explain(kind, &text[at..]))),
        }
    }
}

/// Turns the groups at some offsets into captures with these indices.
fn mark(syntax: &mut Ast, indices: &HashMap<usize, u32>) {
    visit(syntax, |syntax| {
        if let Ast::Group(group) = syntax
            && let Some(&index) = indices.get(&group.span.start.offset)
        {
            group.kind = GroupKind::CaptureIndex(index);
        }
    });
}

/// Changes each node before its parts.
fn visit(syntax: &mut Ast, mut change: impl FnMut(&mut Ast)) {
    let mut pending = vec![syntax];
    while let Some(syntax) = pending.pop() {
        change(syntax);
        match syntax {
            Ast::Group(group) => pending.push(&mut group.ast),
            Ast::Repetition(repetition) => pending.push(&mut repetition.ast),
            Ast::Alternation(alternation) => pending.extend(&mut alternation.asts),
            Ast::Concat(concatenation) => pending.extend(&mut concatenation.asts),
            _ => {}
        }
    }
}

/// The parser's complaint about the start of `rest`, with a remedy where there is one.
fn explain(kind: &ErrorKind, rest: &str) -> String {
    let refers_by_name = ["\\k", "\\g", "P="].iter().any(|start| rest.starts_with(start));
    match kind {
        ErrorKind::UnsupportedBackreference => BACK_REFERENCES.to_owned(),
        ErrorKind::EscapeUnrecognized | ErrorKind::FlagUnrecognized if refers_by_name => {
            BACK_REFERENCES.to_owned()
        }
        ErrorKind::FlagUnrecognized if rest.starts_with('>') => {
            "this syntax has no atomic groups".to_owned()
        }
        ErrorKind::DecimalInvalid => COUNT_TOO_LARGE.to_owned(),
        ErrorKind::UnsupportedLookAround => {
            "the opening of a look-around, such as (?=, must not contain spaces".to_owned()
        }
        ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed
        | ErrorKind::RepetitionMissing => {
            format!("{kind}; for the character itself, put a backslash before it")
        }
        _ => kind.to_string(),
    }
}
