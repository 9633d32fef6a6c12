//! Reads the regexes of textbooks, where `+` is union.

use super::Parsed;
use super::set::Set;
use super::tree::{Id, Tree};
use crate::{Error, Limits, Resource};

/// The inside of one pair of brackets, so far.
#[derive(Default)]
struct Group {
    opened_at: usize,
    alternatives: Vec<Id>,
    factors: Vec<Id>,
    /// The stars on the last factor. A second adds ways to match, and a third adds nothing.
    stars: usize,
}

impl Group {
    fn push(&mut self, factor: Id) {
        self.factors.push(factor);
        self.stars = 0;
    }

    /// Whether there was an alternative to end.
    fn end_alternative(&mut self, tree: &mut Tree) -> bool {
        let present = !self.factors.is_empty();
        self.alternatives.push(tree.sequence(std::mem::take(&mut self.factors)));
        present
    }
}

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Parsed, Error> {
    const MISSING: &str =
        "an expression is missing before this; here + is union, and ε is the empty word";
    let mut parsed = Parsed::default();
    let Parsed { tree, names, .. } = &mut parsed;
    let mut group = Group::default();
    let mut outer = Vec::new();
    let mut rest = text.chars();
    loop {
        let at = text.len() - rest.as_str().len();
        let Some(c) = rest.next() else { break };
        let fault = |reason: &str| Error::in_pattern(text, at..at + c.len_utf8(), reason);
        match c {
            '+' | '|' | '∪' if !group.end_alternative(tree) => return Err(fault(MISSING)),
            '+' | '|' | '∪' | '·' | '∘' => {}
            '^' if rest.as_str().starts_with('*') => {}
            '*' | '∗' => {
                let sub = group.factors.pop().ok_or_else(|| fault(MISSING))?;
                group.stars += 1;
                group.factors.push(if group.stars > 2 { sub } else { tree.at_least(0, sub) });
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
                if !group.end_alternative(tree) && group.alternatives.len() > 1 {
                    return Err(fault(MISSING));
                }
                let inner = std::mem::replace(&mut group, enclosing);
                group.push(tree.choice(inner.alternatives));
            }
            'ε' | 'ϵ' | 'λ' | 'Λ' => group.push(tree.empty()),
            '∅' | 'Ø' => group.push(tree.choice([])),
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
                let set = Set::range(letter.into(), letter.into());
                names.literals.insert(letter);
                names.all.add(&set);
                group.push(tree.class(set));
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
    if !group.end_alternative(tree) && group.alternatives.len() > 1 {
        return Err(Error::in_pattern(text, text.len()..text.len(), MISSING));
    }
    parsed.root = tree.choice(group.alternatives);
    Ok(parsed)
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
