//! The labels of drawings: comma lists of symbols.
//!
//! A symbol that could be misread stands in single quotes, with Rust's escapes: `','`, `' '`,
//! `'\n'`, `'ε'`. A long run of characters is a range, as in JFLAP: `[a-z]`.

use super::builder::Item;

/// What people write for the empty move.
pub(super) const EMPTY_MOVE: [&str; 3] = ["ε", "ϵ", "λ"];
const EMPTY_MOVE_WORDS: [&str; 4] = ["eps", "epsilon", "lambda", "<eps>"];
/// So the ten digits are still a list.
const SHORTEST_RANGE: usize = 11;

fn is_empty_move(text: &str) -> bool {
    EMPTY_MOVE.contains(&text) || EMPTY_MOVE_WORDS.contains(&text)
}

/// Whether a label is that of a machine with a stack, a tape or an output.
fn is_action(text: &str) -> bool {
    text.chars().count() > 1 && (text.contains("->") || text.contains(['→', '/', ';']))
}

/// Whether a name may have been meant as several symbols, as `a-c`, `[ab]` or `0|1` may.
fn looks_compound(text: &str) -> bool {
    let length = text.chars().count();
    length > 1
        && (text.contains([' ', '|', '+', '[', '{'])
            || (length == 3 && text.chars().nth(1) == Some('-')))
}

fn quoted(symbol: &str) -> String {
    let awkward = |c: char| {
        c.is_whitespace()
            || ",'".contains(c)
            || (!c.is_ascii_graphic() && c.escape_debug().len() > 1)
    };
    if symbol.contains(awkward)
        || symbol.starts_with('[')
        || is_empty_move(symbol)
        || is_action(symbol)
        || looks_compound(symbol)
    {
        let escape = |c: char| if c == '"' { c.to_string() } else { c.escape_debug().to_string() };
        return format!("'{}'", symbol.chars().map(escape).collect::<String>());
    }
    symbol.to_owned()
}

/// The label of some ranges of letters.
pub(super) fn write(symbols: &[String], ranges: &[(u32, u32)]) -> String {
    let code = |symbol: &String| symbol.parse::<char>().ok().map(u32::from);
    let follows = |a: &String, b: &String| code(a).zip(code(b)).is_some_and(|(a, b)| a + 1 == b);
    let mut items = Vec::new();
    for run in ranges
        .iter()
        .flat_map(|&(first, last)| symbols[first as usize..=last as usize].chunk_by(follows))
    {
        match run {
            [first, .., last] if run.len() >= SHORTEST_RANGE => {
                items.push(format!("[{}-{}]", quoted(first), quoted(last)))
            }
            _ => items.extend(run.iter().map(|symbol| quoted(symbol))),
        }
    }
    items.join(",")
}

/// The alternatives of a label that is not blank, or why it has none. A line break is a comma.
pub(super) fn read(
    label: &str,
    mut warn: impl FnMut(&'static str),
) -> Result<Vec<Item>, &'static str> {
    const SEPARATORS: [char; 2] = [',', '\n'];
    let mut rest = label.trim();
    if rest == "," {
        return Ok(vec![Item::Symbol(rest.to_owned())]);
    }
    let mut items = Vec::new();
    loop {
        let whole = |(_, after): &(Item, &str)| {
            after.trim_start_matches(' ').chars().next().is_none_or(|c| SEPARATORS.contains(&c))
        };
        let marked = range(rest)
            .or_else(|| unquote(rest).map(|(symbol, after)| (Item::Symbol(symbol), after)));
        let (item, after) = match marked.filter(whole) {
            Some(found) => found,
            None => {
                let (plain, after) = rest.split_at(rest.find(SEPARATORS).unwrap_or(rest.len()));
                match plain.trim() {
                    "" => {
                        return Err(
                            "a label has a comma with no symbol beside it; write the symbol comma as ','",
                        );
                    }
                    plain if is_action(plain) => {
                        return Err(
                            "this label is that of a pushdown automaton, a Turing machine or a transducer; if it is one symbol, put it in single quotes",
                        );
                    }
                    plain if is_empty_move(plain) => (Item::Empty, after),
                    plain => {
                        if looks_compound(plain) {
                            warn(
                                "a label such as a-c, [ab] or 0|1 is read as one symbol; a choice is written a,b or [a-c]",
                            );
                        }
                        (Item::Symbol(plain.to_owned()), after)
                    }
                }
            }
        };
        items.push(item);
        rest = after.trim_start();
        if rest.is_empty() {
            return Ok(items);
        }
        rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    }
}

/// The quoted symbol that the text starts with, and what follows it.
fn unquote(text: &str) -> Option<(String, &str)> {
    let (mut rest, mut symbol) = (text.strip_prefix('\'')?.chars(), String::new());
    loop {
        symbol.push(match rest.next()? {
            '\'' => return (!symbol.is_empty()).then_some((symbol, rest.as_str())),
            '\\' => match rest.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                'u' => {
                    let digits = rest.as_str().strip_prefix('{')?;
                    let (digits, after) =
                        digits.split_at(digits.find(|c: char| !c.is_ascii_hexdigit())?);
                    rest = after.strip_prefix('}')?.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                other => other,
            },
            other => other,
        });
    }
}

fn range(text: &str) -> Option<(Item, &str)> {
    fn end(text: &str) -> Option<(char, &str)> {
        let mut plain = text.chars();
        unquote(text).map_or_else(
            || Some((plain.next()?, plain.as_str())),
            |(symbol, rest)| Some((symbol.parse().ok()?, rest)),
        )
    }
    let (first, rest) = end(text.strip_prefix('[')?)?;
    let (last, rest) = end(rest.strip_prefix('-')?)?;
    Some((Item::Range(first, last), rest.strip_prefix(']')?))
}
