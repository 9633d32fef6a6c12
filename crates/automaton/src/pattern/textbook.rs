//! Reads the regexes of textbooks, where `+` is union.

use regex_syntax::hir::{ClassUnicodeRange, Hir, Repetition};

use super::names::Names;
use crate::{Error, Limits, Resource};

/// The inside of one pair of brackets, so far.
#[derive(Default)]
struct Group {
    opened_at: usize,
    alternatives: Vec<Hir>,
    factors: Vec<Hir>,
    /// Whether the last factor has a star, to which another would add nothing.
    starred: bool,
}

impl Group {
    fn push(&mut self, factor: Hir) {
        self.factors.push(factor);
        self.starred = false;
    }

    /// Whether there was an alternative to end.
    fn end_alternative(&mut self) -> bool {
        let present = !self.factors.is_empty();
        self.alternatives.push(Hir::concat(std::mem::take(&mut self.factors)));
        present
    }
}

pub(super) fn parse(text: &str, limits: &Limits) -> Result<(Hir, Names), Error> {
    const MISSING: &str =
        "an expression is missing before this; here + is union, and ε is the empty word";
    let (mut group, mut outer, mut names) = (Group::default(), Vec::new(), Names::default());
    let mut rest = text.chars();
    loop {
        let at = text.len() - rest.as_str().len();
        let Some(c) = rest.next() else { break };
        let fault = |reason: &str| Error::in_pattern(text, at..at + c.len_utf8(), reason);
        match c {
            '+' | '|' | '∪' if !group.end_alternative() => return Err(fault(MISSING)),
            '+' | '|' | '∪' | '·' | '∘' => {}
            '^' if rest.as_str().starts_with('*') => {}
            '*' | '∗' => {
                let sub = group.factors.pop().ok_or_else(|| fault(MISSING))?;
                let star = |sub| {
                    Hir::repetition(Repetition {
                        min: 0,
                        max: None,
                        greedy: true,
                        sub: Box::new(sub),
                    })
                };
                group.factors.push(if group.starred { sub } else { star(sub) });
                group.starred = true;
            }
            '(' => {
                outer.push(std::mem::replace(
                    &mut group,
                    Group { opened_at: at, ..Group::default() },
                ));
                limits.check(Resource::Nesting, 2 * outer.len())?;
            }
            ')' => {
                let enclosing = outer.pop().ok_or_else(|| fault("this bracket was not opened"))?;
                if !group.end_alternative() && group.alternatives.len() > 1 {
                    return Err(fault(MISSING));
                }
                let inner = std::mem::replace(&mut group, enclosing);
                group.push(Hir::alternation(inner.alternatives));
            }
            'ε' | 'ϵ' | 'λ' | 'Λ' => group.push(Hir::empty()),
            '∅' | 'Ø' => group.push(Hir::fail()),
            'Σ' | 'Φ' | 'φ' | 'ϕ' | '²' | '³' | '⁴'..='⁹' => {
                return Err(fault(
                    "books differ on this sign; write it out, with ∅ for the empty language, or put a backslash before it for the letter",
                ));
            }
            '.' | '?' | '[' | ']' | '{' | '}' | '^' | '$' | '⁺' => {
                return Err(fault(
                    "the textbook syntax has no such operator; for the character itself, put a backslash before it",
                ));
            }
            _ if c.is_whitespace() => {}
            _ => {
                let bad_escape = || {
                    fault(
                        "a backslash goes before an operator or a space, or in \\x{…} before a code point",
                    )
                };
                let letter = if c == '\\' { escape(&mut rest).ok_or_else(bad_escape)? } else { c };
                if names.literals.insert(letter) {
                    names.ranges.push(ClassUnicodeRange::new(letter, letter));
                }
                group.push(Hir::literal(letter.to_string().into_bytes()));
            }
        }
    }
    if !outer.is_empty() {
        return Err(Error::in_pattern(
            text,
            group.opened_at..group.opened_at + 1,
            "this bracket is not closed",
        ));
    }
    if !group.end_alternative() && group.alternatives.len() > 1 {
        return Err(Error::in_pattern(text, text.len()..text.len(), MISSING));
    }
    Ok((Hir::alternation(group.alternatives), names))
}

/// The character after a backslash. `\d` and its like are refused, not read as letters.
fn escape(rest: &mut std::str::Chars) -> Option<char> {
    let Some(code) = rest.as_str().strip_prefix("x{") else {
        return rest.next().filter(|c| !c.is_ascii_alphanumeric());
    };
    let (digits, after) = code.split_once('}')?;
    *rest = after.chars();
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}
