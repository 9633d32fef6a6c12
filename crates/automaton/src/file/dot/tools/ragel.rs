//! Ragel draws an edge labelled IN from the node ENTRY to the start. A label is a list of codes,
//! quoted characters and ranges of them, as in `SP, 'a'..'z', 127`, and then its actions after a `/`.

use super::{Builder, Drawing, Error, Item, add_moves, unreadable};
use crate::file::dot::style::Shape;

const ESCAPES: [(&str, char); 8] = [
    ("SP", ' '),
    (r"'\a'", '\x07'),
    (r"'\b'", '\x08'),
    (r"'\t'", '\t'),
    (r"'\n'", '\n'),
    (r"'\v'", '\x0B'),
    (r"'\f'", '\x0C'),
    (r"'\r'", '\r'),
];
/// Its default alphabet is C's signed char, where the byte 255 is −1.
const BYTE_VALUES: i64 = 256;

pub(super) fn wrote(drawing: &Drawing, builder: &Builder) -> bool {
    let entry = builder.find_state("ENTRY");
    drawing
        .arcs
        .iter()
        .any(|arc| Some(arc.from) == entry && arc.style.raw_label().starts_with("IN"))
}

pub(super) fn read(drawing: &Drawing, builder: &mut Builder) -> Result<(), Error> {
    let is_point = |node: u32| drawing.nodes[node as usize].shape == Some(Shape::Slight);
    for arc in &drawing.arcs {
        if Some(arc.from) == builder.find_state("ENTRY") {
            builder.moves.starts.push(arc.to);
        }
        // The other points show named entries, and actions at the end of the input.
        if is_point(arc.from) || is_point(arc.to) {
            continue;
        }
        let label = arc.style.shown_label();
        let (ranges, has_actions) =
            ranges(&label).ok_or_else(|| unreadable("Ragel", arc, builder))?;
        if has_actions {
            builder.warn(
                arc.place,
                "Ragel's actions are ignored, although an action that jumps would change the language",
            );
        }
        for (first, last) in ranges {
            if first < 0 {
                builder.warn(arc.place, "Ragel's codes -128 to -1 are the bytes from 128, and are read as U+0080 to U+00FF");
            }
            let parts = [(first + BYTE_VALUES, last.min(-1) + BYTE_VALUES), (first.max(0), last)];
            let character = |code: i64| char::from_u32(code.try_into().ok()?);
            let item = |(first, last)| Some(Item::Range(character(first)?, character(last)?));
            let items: Option<Vec<_>> =
                parts.into_iter().filter(|(first, last)| first <= last).map(item).collect();
            let items = items.filter(|_| first >= -BYTE_VALUES / 2 && first <= last);
            add_moves(arc, &items.ok_or_else(|| unreadable("Ragel", arc, builder))?, builder)?;
        }
    }
    Ok(())
}

/// The ranges of codes, and whether some have actions. A condition, as in `'a'(c)`, gives `None`.
fn ranges(mut label: &str) -> Option<(Vec<(i64, i64)>, bool)> {
    let mut ranges = Vec::new();
    loop {
        let (first, rest) = code(label)?;
        let (last, rest) = rest.strip_prefix("..").map_or(Some((first, rest)), code)?;
        ranges.push((first, last));
        if rest.is_empty() || rest.starts_with(" / ") {
            return Some((ranges, !rest.is_empty()));
        }
        label = rest.strip_prefix(", ")?;
    }
}

fn code(text: &str) -> Option<(i64, &str)> {
    let escaped = ESCAPES.iter().find_map(|&(name, c)| Some((c, text.strip_prefix(name)?)));
    let quoted = || {
        let mut inside = text.strip_prefix('\'')?.chars();
        Some((inside.next()?, inside.as_str().strip_prefix('\'')?))
    };
    if let Some((c, rest)) = escaped.or_else(quoted) {
        return Some((u32::from(c).into(), rest));
    }
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '-').unwrap_or(text.len()));
    Some((digits.parse::<i32>().ok()?.into(), rest))
}
