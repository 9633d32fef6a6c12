//! Cuts the tokens of a recurrence into clauses: equations, conditions and lists of first terms.

use super::tokens::{Kind, RANGE, SKIPPED, Token};

/// What a clause is known to be from the words before it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Role {
    #[default]
    Plain,
    /// After `starting` or `initial terms`.
    Initial,
    /// Beside `otherwise`.
    Otherwise,
}

#[derive(Default)]
pub(super) struct Clause {
    pub(super) role: Role,
    pub(super) tokens: Vec<Token>,
}

/// Words that only part two clauses.
const JOINING_WORDS: [&str; 12] = [
    "for",
    "with",
    "where",
    "when",
    "and",
    "if",
    "given",
    "then",
    "thereafter",
    "subject",
    "to",
    "by",
];
const INITIAL_WORDS: [&str; 6] = ["starting", "starts", "start", "beginning", "initial", "first"];
/// Words that add nothing.
const IDLE_WORDS: [&str; 9] =
    ["all", "the", "terms", "term", "values", "value", "conditions", "condition", "from"];
const RELATIONS: &str = "=>≥<≤";

fn is_among(word: &str, words: &[&str]) -> bool {
    words.iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// Whether a name is a word of the prose between formulas.
pub(super) fn is_word(name: &str) -> bool {
    [&JOINING_WORDS[..], &INITIAL_WORDS, &IDLE_WORDS, &["otherwise", "are", "is"]]
        .iter()
        .any(|words| is_among(name, words))
}

fn has_relation(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| token.is_any(RELATIONS))
}

/// Each token with the number of brackets that are open around it. A bracket is outside itself.
pub(super) fn with_depths(tokens: &[Token]) -> impl Iterator<Item = (&Token, usize)> {
    tokens.iter().scan(0usize, |open, token| {
        *open = open.saturating_sub(token.is_any(")]}⌋⌉").into());
        let depth = *open;
        *open += usize::from(token.is_any("([{⌊⌈"));
        Some((token, depth))
    })
}

/// The parts between the signs that are outside all brackets.
pub(super) fn split<'a>(tokens: &'a [Token], signs: &str) -> Vec<&'a [Token]> {
    let mut parts = Vec::new();
    let mut start = 0;
    for (at, (token, depth)) in with_depths(tokens).enumerate() {
        if depth == 0 && token.is_any(signs) {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
    }
    parts.push(&tokens[start..]);
    parts
}

/// Turns the brackets of an aside, such as `(n >= 2)` or `(with a(0) = 1)`, into separators.
fn free_asides(tokens: &mut [Token]) {
    let outer = with_depths(tokens)
        .enumerate()
        .filter(|(_, (token, depth))| *depth == 0 && token.is_any("()"));
    let brackets: Vec<usize> = outer.map(|(at, _)| at).collect();
    for &[open, close] in brackets.array_windows() {
        let is_pair = tokens[open].is_any("(") && tokens[close].is_any(")");
        let inside = &tokens[open + 1..close];
        // In `(n > 2)*a(n-1)` the brackets are part of a formula.
        let stands_apart =
            |neighbour: Option<&Token>| neighbour.is_none_or(|token| !token.is_any("+-*/^=("));
        let is_aside = stands_apart(tokens[..open].last()) && stands_apart(tokens.get(close + 1));
        if is_pair
            && is_aside
            && with_depths(inside).any(|(token, depth)| depth == 0 && token.is_any(RELATIONS))
        {
            tokens[open].kind = Kind::Sign(';');
            tokens[close].kind = Kind::Sign(';');
        }
    }
}

pub(super) fn clauses(mut tokens: Vec<Token>) -> Vec<Clause> {
    free_asides(&mut tokens);
    let mut sentences = vec![Clause::default()];
    for token in tokens {
        let last = sentences.last_mut().expect("there is always one");
        let role = if last.tokens.is_empty() { last.role } else { Role::Plain };
        match &token.kind {
            Kind::Name(word) if is_among(word, &IDLE_WORDS) => {}
            Kind::Name(word) if is_among(word, &["are", "is"]) => {
                let equals = Token { kind: Kind::Sign('='), ..token };
                last.tokens.extend((!last.tokens.is_empty()).then_some(equals));
            }
            Kind::Name(word) if is_among(word, &INITIAL_WORDS) => {
                sentences.push(Clause { role: Role::Initial, tokens: Vec::new() });
            }
            Kind::Name(word) if is_among(word, &["otherwise"]) => {
                // It follows its equation, unless a comma or another separator comes before it.
                match last.tokens.last().is_some_and(|token| !token.is_any(",")) {
                    true => last.role = Role::Otherwise,
                    false => sentences.push(Clause { role: Role::Otherwise, tokens: Vec::new() }),
                }
            }
            Kind::Name(word) if is_among(word, &JOINING_WORDS) => {
                sentences.push(Clause { role, tokens: Vec::new() })
            }
            Kind::Sign(';') => sentences.push(Clause { role, tokens: Vec::new() }),
            _ => last.tokens.push(token),
        }
    }
    sentences.iter().flat_map(split_at_commas).collect()
}

/// A comma parts two clauses, unless it is in a list as in `a(0), ..., a(3) = 1, 2, 4, 8`.
fn split_at_commas(sentence: &Clause) -> Vec<Clause> {
    let mut clauses: Vec<Clause> = Vec::new();
    for part in split(&sentence.tokens, ",").into_iter().filter(|part| !part.is_empty()) {
        let is_value =
            !has_relation(part) && !part.iter().any(|token| matches!(token.kind, Kind::Name(_)));
        let is_open = |tokens: &[Token]| {
            let is_term = matches!(tokens[0].kind, Kind::Name(_))
                || tokens[0].is_any(&format!("{SKIPPED}{RANGE}"));
            is_term && !has_relation(tokens)
        };
        match clauses.last_mut() {
            Some(last) if is_value || is_open(&last.tokens) => {
                last.tokens.push(Token { kind: Kind::Sign(','), ..part[0].clone() });
                last.tokens.extend_from_slice(part);
            }
            _ => clauses.push(Clause { role: Role::Plain, tokens: part.to_vec() }),
        }
    }
    // `otherwise` stands before its equation, or after the sentence's last.
    match sentence.role {
        Role::Otherwise if clauses.len() > 1 => {
            let general = clauses.iter_mut().find(|clause| {
                clause.tokens.iter().filter(|token| token.is_any("=")).count() == 1
                    && is_general(&clause.tokens)
            });
            general.into_iter().for_each(|clause| clause.role = Role::Otherwise);
        }
        role => clauses.iter_mut().take(1).for_each(|clause| clause.role = role),
    }
    clauses
}

/// Whether an equation starts with a term whose index is a letter.
fn is_general(tokens: &[Token]) -> bool {
    tokens.get(2).is_some_and(|token| matches!(token.kind, Kind::Name(_)))
}
