//! Short labels for the arrows of a drawing, such as `a,b`, `0–9` and `not ␣`.

use coprime::automaton::Alphabet;
use coprime::automaton::input::Spelling;

/// Fewer consecutive characters are listed one by one.
const SHORTEST_RUN: usize = 4;
/// So few symbols are never written as `any` or with `not`.
const FEW: usize = 4;

/// An alphabet with more runs or more symbols is described by its size.
const MOST_DESCRIBED: usize = 20;
const LARGEST_DESCRIBED: usize = 10_000;

/// Consecutive characters, as the first and the last.
type Run = (char, char);

/// The label of some ranges of the alphabet. It lists the other symbols if that is shorter.
pub fn label(ranges: &[(char, char)], alphabet: &Alphabet<char>, spelling: &Spelling) -> String {
    let position = |symbol| alphabet.position(symbol).expect("an arrow's symbols are known");
    // The positions at which the arrow's symbols start and stop, in turn.
    let mut borders = vec![0];
    borders.extend(ranges.iter().flat_map(|(first, last)| [position(first), position(last) + 1]));
    borders.push(alphabet.len());
    let spans = |skipped| borders[skipped..].chunks_exact(2).map(|span| span[0]..span[1]);
    let list = |skipped| {
        let symbols = spans(skipped).flatten().filter_map(|position| alphabet.get(position));
        items(symbols, spelling)
    };
    let (inside, outside) = (list(1), list(0));
    if spans(1).map(|span| span.len()).sum::<usize>() <= FEW {
        joined(&inside)
    } else if outside.is_empty() {
        "any".to_owned()
    } else if outside.len() < inside.len() {
        format!("not {}", joined(&outside))
    } else {
        joined(&inside)
    }
}

/// An alphabet for a caption.
pub fn describe(alphabet: &Alphabet<char>, spelling: &Spelling) -> String {
    let items = items(alphabet.iter(), spelling);
    match alphabet.len() {
        0 => "empty".to_owned(),
        _ if items == ["␣–~"] => "printable ASCII".to_owned(),
        size if items.len() > MOST_DESCRIBED || size > LARGEST_DESCRIBED => {
            format!("{size} symbols")
        }
        _ => format!("{{{}}}", joined(&items)),
    }
}

/// Among punctuation, commas would look like more symbols.
fn joined(items: &[String]) -> String {
    let has_punctuation =
        items.iter().any(|item| item.contains(|c: char| c.is_ascii_punctuation()));
    items.join(if has_punctuation { " " } else { "," })
}

fn items(symbols: impl Iterator<Item = char>, spelling: &Spelling) -> Vec<String> {
    let mut runs: Vec<Run> = Vec::new();
    for symbol in symbols {
        match runs.last_mut() {
            Some((_, last)) if !spelling.has_names() && *last as u32 + 1 == symbol as u32 => {
                *last = symbol
            }
            _ => runs.push((symbol, symbol)),
        }
    }
    let write = |(first, last): Run| match (first..=last).nth(SHORTEST_RUN - 1) {
        Some(_) => vec![format!("{}–{}", visible(first, spelling), visible(last, spelling))],
        None => (first..=last).map(|symbol| visible(symbol, spelling)).collect(),
    };
    runs.into_iter().flat_map(write).collect()
}

/// A symbol in quotes if it could be taken for a part of the label or for the empty word.
fn visible(symbol: char, spelling: &Spelling) -> String {
    let name = spelling.name(symbol);
    let is_hidden = |c: char| !c.is_ascii_graphic() && c.escape_debug().len() > 1;
    if name == " " {
        "␣".to_owned()
    } else if name.contains(is_hidden) {
        name.escape_debug().to_string()
    } else if name.contains([',', '–', ' ', '␣', 'ε']) || name == "any" {
        format!("'{name}'")
    } else {
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use coprime::automaton::Dfa;

    #[test]
    fn labels_are_short() {
        let cases = [
            ("[ab]", "a,b"),
            (r"\w", "0–9 A–Z _ a–z"),
            (".", "any"),
            ("[^,]", "not ','"),
            ("[ \n]", r"\n ␣"),
        ];
        for (pattern, expected) in cases {
            let dfa = Dfa::from_regex(pattern).unwrap();
            let (_, ranges, _) = dfa.arrows().next().unwrap();
            assert_eq!(label(&ranges, dfa.alphabet(), &Spelling::default()), expected);
        }
    }
}
