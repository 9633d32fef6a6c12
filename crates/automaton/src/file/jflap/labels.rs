//! What a label of JFLAP reads.

use std::collections::BTreeSet;

use hashbrown::HashSet;

use crate::Error;
use crate::file::Labels;
use crate::file::builder::{Builder, Item};
use crate::file::label::EMPTY_MOVE;

/// The alphabet that version 8 stores.
pub(super) struct Declared {
    symbols: HashSet<String>,
    /// Their lengths in bytes.
    lengths: BTreeSet<usize>,
    has_names: bool,
}

impl Declared {
    pub(super) fn new(symbols: impl Iterator<Item = String>, builder: &mut Builder) -> Self {
        let symbols: HashSet<String> = symbols.filter(|symbol| !symbol.is_empty()).collect();
        symbols.iter().for_each(|symbol| builder.declare(symbol));
        let has_names = symbols.iter().any(|symbol| symbol.chars().nth(1).is_some());
        Self { lengths: symbols.iter().map(String::len).collect(), symbols, has_names }
    }

    /// The symbols of a string, with each as long as the rest allows, and whether there is another
    /// way to split it. Spaces between symbols are skipped.
    fn split(&self, string: &str) -> Option<(Vec<Item>, bool)> {
        // From each offset: the number of ways, which stops at 2, and where the first step ends.
        let mut ways = vec![(0, 0); string.len() + 1];
        ways[string.len()].0 = 1;
        for (at, c) in string.char_indices().rev() {
            let fits =
                |&end: &usize| string.get(at..end).is_some_and(|part| self.symbols.contains(part));
            let mut ends: Vec<usize> =
                self.lengths.iter().map(|length| at + length).filter(fits).collect();
            if ends.is_empty() && c == ' ' {
                ends.push(at + 1);
            }
            ends.retain(|&end| ways[end].0 > 0);
            let count = ends.iter().map(|&end| ways[end].0).sum::<usize>();
            ways[at] = (count.min(2), ends.pop().unwrap_or(0));
        }
        let mut items = Vec::new();
        let mut at = 0;
        while at < string.len() {
            let end = (ways[at].0 > 0).then_some(ways[at].1)?;
            items.extend(self.symbols.get(&string[at..end]).cloned().map(Item::Symbol));
            at = end;
        }
        Some((items, ways[0].0 > 1))
    }
}

/// The paths that a label offers, each as what it reads in turn.
pub(super) fn read(
    label: &str,
    declared: &Declared,
    place: &str,
    builder: &mut Builder,
) -> Result<Vec<Vec<Item>>, Error> {
    if declared.symbols.contains(label) {
        return Ok(vec![vec![Item::Symbol(label.to_owned())]]);
    }
    let choices = choices(label, place, builder);
    choices.into_iter().map(|choice| path(choice, declared, place, builder)).collect()
}

/// The strings that a label offers.
fn choices<'a>(label: &'a str, place: &str, builder: &mut Builder) -> Vec<&'a str> {
    if builder.labels == Labels::Literal || label == " " {
        return vec![label];
    }
    let mut choices: Vec<&str> = label.split(',').map(str::trim).collect();
    if choices.contains(&"") || range(label).is_some() {
        choices = vec![label.trim()];
    }
    choices.iter_mut().filter(|choice| EMPTY_MOVE.contains(choice)).for_each(|choice| *choice = "");
    if choices != [label] {
        builder.warn(place, "labels are read as people usually mean them (`a,b` is a choice, `λ` is the empty move, and outer spaces are ignored), but JFLAP reads each character as a literal symbol");
    }
    choices
}

fn range(label: &str) -> Option<Item> {
    match label.chars().take(6).collect::<Vec<_>>()[..] {
        ['[', first, '-', last, ']'] => Some(Item::Range(first, last)),
        _ => None,
    }
}

fn path(
    string: &str,
    declared: &Declared,
    place: &str,
    builder: &mut Builder,
) -> Result<Vec<Item>, Error> {
    if declared.has_names {
        builder
            .limits
            .check(crate::Resource::Steps, string.len() * declared.lengths.iter().sum::<usize>())?;
        if let Some((symbols, is_ambiguous)) = declared.split(string) {
            if is_ambiguous {
                builder.warn(place, "a label splits into the alphabet's symbols in several ways; the longest symbol is taken first");
            }
            return Ok(symbols);
        }
        builder.warn(
            place,
            "a label is not made of the alphabet's symbols, so it is read character by character",
        );
    }
    if let Some(range) = range(string) {
        return Ok(vec![range]);
    }
    // A lone [ is the letter, as our first release wrote it.
    if let Some((_, after)) = string.split_once('[').filter(|_| string != "[") {
        if builder.labels != Labels::Literal {
            builder.warn(place, "a label with a [ is read character by character; JFLAP 7 reads only the range after the [, and so does the option for literal labels");
        } else {
            let [first, _, last] = after.chars().take(3).collect::<Vec<_>>()[..] else {
                return Err(builder.fault(
                    place,
                    "JFLAP 7 cannot run this label: it takes a [ for the start of a range",
                ));
            };
            return Ok(vec![Item::Range(first, last)]);
        }
    } else if matches!(string.chars().take(4).collect::<Vec<_>>()[..], [first, '-', last] if first.is_alphanumeric() && last.is_alphanumeric())
    {
        builder.warn(place, "a label such as a-c is read character by character, as in JFLAP; a range is written [a-c]");
    } else if string.len() > 1
        && string.contains(char::is_alphanumeric)
        && (string.contains(['+', '*', '|']) || string.contains(".."))
    {
        builder.warn(place, "a label such as a+b, a* or 0..9 is read character by character, as in JFLAP; a choice is written a,b");
    }
    Ok(string.chars().map(|c| Item::Range(c, c)).collect())
}
