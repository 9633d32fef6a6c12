//! The labels of drawings: comma lists of symbols.
//!
//! A symbol that could be misread stands in single quotes, with Rust's escapes: `','`, `' '`,
//! `'\n'`, `'ε'`. A long run of characters is a range, as in JFLAP: `[a-z]`.

use super::builder::Item;

/// What people write for the empty move.
pub(super) const EMPTY_MOVE: [&str; 3] = ["ε", "ϵ", "λ"];
const EMPTY_MOVE_WORDS: [&str; 4] = ["eps", "epsilon", "lambda", "<eps>"];
/// Letters that some people write for it, or for any symbol.
const LOOK_ALIKES: [&str; 5] = ["ɛ", "𝜀", "𝜖", "Λ", "Σ"];
/// So the ten digits are still a list.
const SHORTEST_RANGE: usize = 11;

fn is_empty_move(text: &str) -> bool {
    EMPTY_MOVE.contains(&text) || EMPTY_MOVE_WORDS.contains(&text)
}

/// Whether a label is that of a machine with a stack, a tape or an output.
fn is_action(text: &str) -> bool {
    text.chars().count() > 1 && (text.contains("->") || text.contains(['→', '/', ';']))
}

/// Whether a label is a transducer's `a:b`.
fn is_pair(text: &str) -> bool {
    text.split_once(':').is_some_and(|(input, output)| !input.is_empty() && !output.is_empty())
}

/// Whether a name may have been meant as something else: a range, a choice, a tuple, an escape,
/// a negation or a tool's special symbol.
pub(super) fn looks_structured(text: &str) -> bool {
    let mut characters = text.chars();
    if characters.next().is_none() || characters.next_back().is_none() {
        return false;
    }
    characters.as_str().contains(['-', '–', ':', ','])
        || text.contains([' ', '|', '+', '[', '{', '(', '\\', '@', '…'])
        || text.contains("..")
        || text.ends_with(['*', '?'])
        || ["0x", "¬", "!", "^", "~", "Σ", "<", "&#"].iter().any(|start| text.starts_with(start))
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
        || is_pair(symbol)
        || looks_structured(symbol)
        || LOOK_ALIKES.contains(&symbol)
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

/// Who wrote a label.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Writer {
    Anyone,
    /// It writes tuples, even of one digit.
    Walnut,
    /// Our first release left `ɛ`, `a:b` and `(a` bare, and meant each as a symbol.
    Ourselves,
}

const SEPARATORS: [char; 2] = [',', '\n'];

/// The alternatives of a label that is not blank, or why it has none. A line break is a comma.
pub(super) fn read(
    label: &str,
    writer: Writer,
    mut warn: impl FnMut(&'static str),
) -> Result<Vec<Item>, &'static str> {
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
        let (item, after) = if let Some(found) = marked.filter(whole) {
            found
        } else if let Some(found) =
            tuple(rest).filter(whole).filter(|_| writer != Writer::Ourselves)
        {
            if writer != Writer::Walnut {
                warn(
                    "a label in brackets, such as (0,1) or {p, q}, is read as one symbol; a choice is written without them",
                );
            }
            found
        } else {
            let (plain, after) = rest.split_at(rest.find(SEPARATORS).unwrap_or(rest.len()));
            (plain_item(plain.trim(), writer, &mut warn)?, after)
        };
        items.push(item);
        rest = after.trim_start();
        if rest.is_empty() {
            return Ok(items);
        }
        rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    }
}

fn plain_item(
    text: &str,
    writer: Writer,
    mut warn: impl FnMut(&'static str),
) -> Result<Item, &'static str> {
    if text.is_empty() {
        return Err("a label has a comma with no symbol beside it; write the symbol comma as ','");
    }
    if is_action(text) {
        return Err(
            "this label belongs to a pushdown automaton, a Turing machine or a transducer; if it is one symbol, put it in single quotes",
        );
    }
    if is_pair(text) && writer != Writer::Ourselves {
        return Err(
            "a label such as a:b belongs to a transducer; if it is one symbol, put it in single quotes",
        );
    }
    if is_empty_move(text) {
        return Ok(Item::Empty);
    }
    if looks_structured(text) && writer != Writer::Walnut {
        warn(
            "a label such as a-c, [ab] or 0|1 is read as one symbol; a choice is written a,b or [a-c]",
        );
    }
    if LOOK_ALIKES.contains(&text) && writer != Writer::Ourselves {
        warn("a label such as ɛ (U+025B), Λ or Σ is read as a letter; the empty move is ε or λ");
    }
    Ok(Item::Symbol(text.to_owned()))
}

/// A name with commas inside brackets, such as `(0, 1)` or `f(a,b)`, without the spaces after them.
/// A bracket that stands alone, as in `(,)`, is a letter.
fn tuple(text: &str) -> Option<(Item, &str)> {
    /// The bound keeps many brackets that never close from taking quadratic time.
    const LONGEST: usize = 1000;
    let head = &text[..text.find(SEPARATORS)?];
    let open = head.trim_end().find(['(', '[', '{', '<']).filter(|_| head.trim_end().len() > 1)?;
    let mut depth = 0;
    let (close, _) = text[open..].char_indices().take(LONGEST).find(|&(_, c)| {
        depth += i32::from("([{<".contains(c)) - i32::from(")]}>".contains(c));
        depth == 0
    })?;
    let (name, after) = text.split_at(open + close + 1);
    let parts: Vec<&str> = name.split(SEPARATORS).map(str::trim).collect();
    (name.len() > head.len() && !is_action(name)).then(|| (Item::Symbol(parts.join(",")), after))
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
