//! foma starts at state 0, and ends each symbol of a label with a space or a line break. A bare `0`
//! is the empty move, and the digit is in double quotes.

use super::{Builder, Drawing, Error, Item, add_moves};
use crate::file::att;
use crate::file::dot::style::Stroke;

const ENDS: [&str; 2] = [" ", r"\n"];

pub(super) fn wrote(drawing: &Drawing, builder: &Builder) -> bool {
    let is_ended = |label: &str| ENDS.iter().any(|end| label.ends_with(end));
    drawing.name == "A"
        && builder.find_state("0").is_some()
        && drawing.nodes.iter().all(|node| node.stroke == Some(Stroke::Filled))
        && drawing.arcs.iter().all(|arc| is_ended(arc.style.raw_label()))
}

pub(super) fn read(drawing: &Drawing, builder: &mut Builder) -> Result<(), Error> {
    builder.moves.starts.extend(builder.find_state("0"));
    for arc in &drawing.arcs {
        let mut rest = arc.style.raw_label();
        while !rest.is_empty() {
            // A symbol has at least one character, which may be a space or a backslash itself.
            let mut later = rest.char_indices().skip(1).map(|(at, _)| rest.split_at(at));
            let ended = later.find_map(|(symbol, after)| {
                Some((symbol, ENDS.iter().find_map(|end| after.strip_prefix(end))?))
            });
            let (symbol, after) = ended.ok_or_else(|| super::unreadable("foma", arc, builder))?;
            let item = item(symbol).map_err(|reason| builder.fault(arc.place, reason))?;
            add_moves(arc, &[item], builder)?;
            rest = after;
        }
    }
    Ok(())
}

fn item(symbol: &str) -> Result<Item, &'static str> {
    match symbol {
        "0" => Ok(Item::Empty),
        "\"0\"" | "\"?\"" => Ok(Item::Symbol(symbol.trim_matches('"').to_owned())),
        "@" | "?" => Err(
            "foma draws its identity and unknown symbols as @ and ?, and they are not supported; for the letter @, use its AT&T text",
        ),
        _ if symbol.starts_with('<') && symbol.ends_with('>') && symbol.contains(':') => Err(
            "this is a transducer, not an acceptor: its output labels differ from its input labels",
        ),
        _ => att::foma_item(symbol),
    }
}
