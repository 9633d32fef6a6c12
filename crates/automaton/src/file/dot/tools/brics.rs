//! dk.brics.automaton labels an edge with a UTF-16 unit or a range of them, as in `\u0020-z`.

use super::{Builder, Drawing, Error, Item, add_moves, unreadable};
use crate::regex::read::set::Set;

/// People draw the same graph, so the labels must be of this tool too.
pub(super) fn wrote(drawing: &Drawing, builder: &Builder) -> bool {
    let Some(initial) = builder.find_state("initial") else { return false };
    let mut moves = drawing.arcs.iter().filter(|arc| arc.from != initial);
    drawing.name == "Automaton" && moves.all(|arc| range(arc.style.raw_label()).is_some())
}

pub(super) fn read(drawing: &Drawing, builder: &mut Builder) -> Result<(), Error> {
    for arc in &drawing.arcs {
        let Some(units) = range(arc.style.raw_label()) else {
            builder.moves.starts.push(arc.to);
            continue;
        };
        if units.is_within(&Set::surrogates()) {
            return Err(unreadable("dk.brics", arc, builder));
        }
        if !units.intersection(&Set::surrogates()).is_empty() {
            builder.warn(arc.place, "dk.brics counts UTF-16 units; the 2,048 surrogates in a range are left out, since they are not characters");
        }
        let items: Vec<_> =
            units.characters().map(|(first, last)| Item::Range(first, last)).collect();
        add_moves(arc, &items, builder)?;
    }
    Ok(())
}

fn range(label: &str) -> Option<Set> {
    let (first, rest) = unit(label)?;
    let (last, rest) = rest.strip_prefix('-').map_or(Some((first, rest)), unit)?;
    (rest.is_empty() && first <= last).then(|| Set::range(first, last))
}

fn unit(text: &str) -> Option<(u32, &str)> {
    let Some(escaped) = text.strip_prefix(r"\u") else {
        let plain = text.bytes().next().filter(u8::is_ascii_graphic)?;
        return Some((plain.into(), &text[1..]));
    };
    let (digits, rest) = escaped.split_at_checked(4)?;
    Some((u32::from_str_radix(digits, 16).ok()?, rest))
}
