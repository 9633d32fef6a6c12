//! AT&T and OpenFst text: `source target label [weight]` for a move, `state [weight]` for an
//! accepting state. The first line's state is the start.

use super::Labels;
use super::builder::{Builder, Item};
use super::label::EMPTY_MOVE;
use super::sheet::Sheet;
use crate::Error;
use crate::error::brief;

/// The empty move in OpenFst, foma and HFST.
const EPSILONS: [&str; 4] = ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"];
const SPACES: [&str; 2] = ["<space>", "@_SPACE_@"];

fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A spreadsheet saves with another separator, pads short rows with it, and may quote a field. The
/// flag tells whether the line is of that kind, where a quote in a field is doubled.
fn fields(line: &str) -> (Vec<&str>, bool) {
    let after_state =
        line.trim_start().trim_start_matches(|c: char| c.is_ascii_digit() || c == '"');
    match after_state
        .trim_start()
        .chars()
        .next()
        .filter(|c| ",;".contains(*c))
        .or(line.trim_start().starts_with('"').then_some('\t'))
    {
        Some(mark) => {
            let mut quoted = false;
            let is_separator = |c| {
                quoted ^= c == '"';
                c == mark && !quoted
            };
            let cells = line.split(is_separator).map(str::trim);
            (
                cells
                    .map(|cell| {
                        cell.strip_prefix('"')
                            .and_then(|cell| cell.strip_suffix('"'))
                            .unwrap_or(cell)
                    })
                    .filter(|cell| !cell.is_empty())
                    .collect(),
                true,
            )
        }
        _ => (line.split_whitespace().collect(), false),
    }
}

/// Whether a line that would be skipped as a title may be a mistyped move.
pub(super) fn resembles_move(line: &str) -> bool {
    let fields = fields(line).0;
    matches!(fields[..], [first, second, ref rest @ ..] if rest.len() <= 3 && first != "#" && (is_number(first) || (is_number(second) && !rest.is_empty())))
}

pub(super) fn begins(text: &str) -> bool {
    match fields(text.split(['\n', '\r']).next().unwrap_or(text)).0[..] {
        [state] => is_number(state),
        [state, second, ..] => is_number(state) && second.parse::<f64>().is_ok(),
        [] => false,
    }
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Error> {
    let (mut first_zero, mut all_numbers) = (None, true);
    for line in text.split(['\n', '\r']).filter(|line| line.split_whitespace().next() != Some("#"))
    {
        let (fields, is_table) = fields(line);
        let Some(&first) = fields.first() else { continue };
        let source = state(first, builder)?;
        if builder.moves.starts.is_empty() {
            builder.moves.starts.push(source);
        }
        let [_, target, label, ref rest @ ..] = fields[..] else {
            builder.moves.accepting[source as usize] = is_present(fields.get(1).copied(), builder)?;
            continue;
        };
        let weight = match *rest {
            [] => None,
            // An acceptor may be written as a transducer that copies its input.
            [output] if output == label => None,
            [output, weight] if output == label => Some(weight),
            [output] if is_number(label) && is_number(output) && output != "0" => {
                return Err(builder.fault(line, "the fourth field is a transducer's output or a weight; remove it to read an acceptor"));
            }
            [weight] if weight.parse::<f64>().is_ok() => Some(weight),
            [_] | [_, _] => {
                return Err(builder.fault(
                    line,
                    "this is a transducer, whose output differs from its input, not an acceptor",
                ));
            }
            _ => {
                return Err(builder.fault(
                    line,
                    "expected `source target label` or `state`, with an optional weight",
                ));
            }
        };
        all_numbers &= is_number(label);
        first_zero = first_zero.or((label == "0").then_some(line));
        let target = state(target, builder)?;
        if is_present(weight, builder)? {
            let label = if is_table { label.replace("\"\"", "\"") } else { label.to_owned() };
            builder.add_move(source, &item(&label, builder.labels), target, line)?;
        }
    }
    if let Some(line) = first_zero.filter(|_| all_numbers && builder.labels == Labels::Intended) {
        builder.warn(
            line,
            "the label 0 is read as a symbol; with numeric labels it is the empty move",
        );
    }
    Ok(())
}

fn state(field: &str, builder: &mut Builder) -> Result<u32, Error> {
    if !is_number(field) {
        return Err(builder.fault(
            field,
            format!("a state is a whole number in plain digits, not `{}`", brief(field)),
        ));
    }
    builder.state(field.trim_start_matches('0'))
}

/// An infinite weight is how OpenFst writes "no".
fn is_present(weight: Option<&str>, builder: &mut Builder) -> Result<bool, Error> {
    let Some(text) = weight else { return Ok(true) };
    let unreadable = || builder.fault(text, format!("expected a weight, found `{}`", brief(text)));
    let weight =
        text.parse::<f64>().ok().filter(|weight| !weight.is_nan()).ok_or_else(unreadable)?;
    if weight.is_finite() && weight != 0.0 {
        builder.warn(
            text,
            "weights are ignored; a line of two fields is a final state and its weight",
        );
    }
    Ok(weight != f64::INFINITY)
}

fn item(label: &str, labels: Labels) -> Item {
    let empty = match labels {
        Labels::Intended => EMPTY_MOVE.contains(&label),
        Labels::Numeric => label == "0",
        Labels::Literal => false,
    };
    if empty || EPSILONS.iter().any(|epsilon| epsilon.eq_ignore_ascii_case(label)) {
        return Item::Empty;
    }
    let mut parts = if SPACES.contains(&label) { " " } else { label }.split("<U+");
    let head = parts.next().unwrap_or_default().to_owned();
    Item::Symbol(parts.fold(head, |symbol, part| {
        let code = part.split_once('>').and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        });
        symbol + &code.map_or_else(|| format!("<U+{part}"), |(c, rest)| format!("{c}{rest}"))
    }))
}

/// A field cannot hold a space, so such characters are written as `<U+0020>`.
fn escape(symbol: &str) -> String {
    let reserved = item(symbol, Labels::Intended) != Item::Symbol(symbol.to_owned());
    let code = |(at, c): (usize, char)| match c.is_whitespace()
        || c.is_control()
        || c == '\u{feff}'
        || (reserved && (at == 0 || c == '<'))
    {
        true => format!("<U+{:04X}>", u32::from(c)),
        false => c.to_string(),
    };
    symbol.char_indices().map(code).collect()
}

pub(super) fn write(sheet: &mut Sheet) -> Result<(), Error> {
    let (graph, start) = (sheet.graph.clone(), sheet.start);
    let labels: Vec<String> = sheet.symbols.iter().map(|symbol| escape(symbol)).collect();
    for state in std::iter::once(start).chain(graph.states().filter(|&state| state != start)) {
        for (letter, target) in sheet.moves(state) {
            writeln!(sheet, "{state}\t{target}\t{}", labels[letter])?;
        }
        if graph.is_accepting(state) {
            writeln!(sheet, "{state}")?;
        } else if graph.edges(state).is_empty() {
            writeln!(sheet, "{state}\tInfinity")?;
        }
    }
    Ok(())
}

pub(super) fn write_symbols(sheet: &mut Sheet) -> Result<(), Error> {
    writeln!(sheet, "<eps>\t0")?;
    (1..)
        .zip(sheet.symbols.clone().iter())
        .try_for_each(|(number, symbol)| writeln!(sheet, "{}\t{number}", escape(symbol)))
}
