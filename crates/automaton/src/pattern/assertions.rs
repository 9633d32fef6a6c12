//! Turns anchors and word boundaries into ordinary moves.
//!
//! An assertion sees only the *kind* of the character on either side. A state of the new NFA
//! remembers the kind before it and promises the kind after it.

use regex_automata::util::look::{Look, LookMatcher};
use regex_syntax::hir;

use super::names::class;
use super::thompson::Assertion;
use crate::dfa::Discovered;
use crate::graph::{Edge, normalize};
use crate::grouped::Grouped;
use crate::moves::Moves;
use crate::{Alphabet, Error, Limits};

/// The characters that no assertion tells apart, with one of each.
const KINDS: [(&str, &str); 5] = [
    ("\n", r"\n"),
    ("\r", r"\r"),
    ("a", r"[[:word:]]"),
    ("é", r"[\w--[:word:]]"),
    (" ", r"[^\w\r\n]"),
];

/// An example, and the letters. The first kind is the end of the word, and has neither.
type Kind = (&'static str, Vec<(u32, u32)>);

fn holds(look: hir::Look, before: &str, after: &str) -> bool {
    let look = Look::from_repr(look.as_repr()).expect("both crates have the same assertions");
    LookMatcher::new().matches(look, [before, after].concat().as_bytes(), before.len())
}

/// The kinds that the alphabet has, joined where these assertions treat them alike.
fn kinds(assertions: &[Assertion], alphabet: &Alphabet<char>) -> Vec<Kind> {
    let looks =
        assertions.iter().fold(hir::LookSet::empty(), |looks, &(_, look, _)| looks.insert(look));
    let behaviour = |example: &str| {
        let others = KINDS.map(|(other, _)| other).into_iter().chain([""]);
        let sides = others.flat_map(|other| {
            looks.iter().map(move |look| [holds(look, example, other), holds(look, other, example)])
        });
        sides.collect::<Vec<_>>()
    };
    let mut kinds = vec![("", Vec::new())];
    for (example, pattern) in KINDS {
        let letters =
            alphabet.letters_in(class(pattern).iter().map(|range| (range.start(), range.end())));
        match kinds[1..].iter_mut().find(|(other, _)| behaviour(other) == behaviour(example)) {
            Some((_, known)) => *known = normalize([&known[..], &letters].concat()),
            None => kinds.extend((!letters.is_empty()).then_some((example, letters))),
        }
    }
    kinds
}

pub(super) fn resolve(
    old: Moves,
    assertions: &[Assertion],
    alphabet: &Alphabet<char>,
    limits: &Limits,
) -> Result<Moves, Error> {
    if assertions.is_empty() {
        return Ok(old);
    }
    let kinds = kinds(assertions, alphabet);
    let edges = Grouped::new(old.len(), old.edges.iter().copied());
    let plain = old.empty.iter().map(|&(source, target)| (source, (None, target)));
    let guarded = assertions.iter().map(|&(source, look, target)| (source, (Some(look), target)));
    let empty = Grouped::new(old.len(), plain.chain(guarded));

    let mut found = Discovered::new((old.starts[0], 0u8, None::<u8>));
    let mut new = Moves { starts: vec![0], ..Moves::default() };
    while let Some((state, before, promise)) = found.get(new.len()) {
        let source = new.add_state();
        let Some(after) = promise else {
            new.empty.extend(
                (0..kinds.len() as u8)
                    .map(|after| (source, found.number((state, before, Some(after))))),
            );
            continue;
        };
        new.accepting[source as usize] = after == 0 && old.accepting[state as usize];
        let (example, letters) = &kinds[usize::from(after)];
        for &(look, target) in empty.get(state) {
            if look.is_none_or(|look| holds(look, kinds[usize::from(before)].0, example)) {
                new.empty.push((source, found.number((target, before, promise))));
            }
        }
        for edge in edges.get(state) {
            let later = &letters[letters.partition_point(|&(_, last)| last < edge.first)..];
            for &(first, last) in later.iter().take_while(|&&(first, _)| first <= edge.last) {
                let target = found.number((edge.target, after, None));
                new.edges.push((
                    source,
                    Edge { first: first.max(edge.first), last: last.min(edge.last), target },
                ));
            }
        }
        new.check(limits)?;
    }
    Ok(new)
}
