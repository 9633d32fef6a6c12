//! The tools that write DOT. Each is known by its own marks, and has its own conventions.

mod brics;
mod foma;
mod fstdraw;
mod pyformlang;
mod ragel;

use super::parser::{Arc, Drawing};
use super::read_as_drawn;
use crate::Error;
use crate::budget::error::brief;
use crate::file::builder::{Builder, Item};
use crate::file::label::Writer;
use crate::file::picture::DOT_HEAD;

/// Adds the starts and the moves.
pub(super) fn read(text: &str, drawing: Drawing, builder: &mut Builder) -> Result<(), Error> {
    if let Some(reason) = refusal(text, &drawing, builder) {
        return Err(builder.fault(text, reason));
    }
    match &drawing {
        _ if pyformlang::wrote(&drawing) => pyformlang::read(&drawing, builder),
        _ if brics::wrote(&drawing, builder) => brics::read(&drawing, builder),
        _ if fstdraw::wrote(&drawing) => fstdraw::read(&drawing, builder),
        _ if foma::wrote(&drawing, builder) => foma::read(&drawing, builder),
        _ if ragel::wrote(&drawing, builder) => ragel::read(&drawing, builder),
        _ if walnut_wrote(&drawing, builder) => read_as_drawn(drawing, Writer::Walnut, builder),
        _ if we_wrote(text) => read_as_drawn(drawing, Writer::Ourselves, builder),
        _ => read_as_drawn(drawing, Writer::Anyone, builder),
    }
}

/// Why a tool's drawing is no automaton that can be read.
fn refusal(text: &str, drawing: &Drawing, builder: &Builder) -> Option<&'static str> {
    let is_walnut = walnut_wrote(drawing, builder);
    Some(match &*drawing.name {
        "MONA_DFA" => {
            "MONA's drawings are not read: a label there is a column of bits, with X for either"
        }
        "re2c" => "re2c's drawings are not read: they show a scanner's code, with no final states",
        _ if text.starts_with("// This graph generated with hfst") => {
            "HFST's drawings are not read, since their labels are ambiguous; use its AT&T text"
        }
        _ if is_walnut && drawing.nodes.iter().any(|node| node.raw_label().contains('/')) => {
            "this is Walnut's drawing of an automaton with output, not of an acceptor"
        }
        _ if is_walnut && drawing.arcs.iter().any(|arc| arc.style.raw_label() == "*") => {
            "this is Walnut's drawing of the constant TRUE, which has no alphabet"
        }
        _ => return None,
    })
}

/// Its title is the variables and the formula, as in `(x,y): x<y`.
fn walnut_wrote(drawing: &Drawing, builder: &Builder) -> bool {
    let is_title = |title: &String| title.starts_with('(') && title.contains("):");
    drawing.name == "G"
        && builder.find_state("qi").is_some()
        && drawing.attributes.get("label").is_some_and(is_title)
}

fn we_wrote(text: &str) -> bool {
    let mut lines = text.split(['\n', '\r']).filter(|line| !line.is_empty());
    DOT_HEAD.lines().all(|head| lines.next().is_some_and(|line| line.starts_with(head)))
}

fn add_moves(arc: &Arc, items: &[Item], builder: &mut Builder) -> Result<(), Error> {
    items.iter().try_for_each(|item| builder.add_move(arc.from, item, arc.to, arc.place))
}

fn unreadable(tool: &str, arc: &Arc, builder: &Builder) -> Error {
    let label = brief(arc.style.raw_label());
    builder.fault(
        arc.place,
        format!("the drawing is {tool}'s, and its label `{label}` is not supported"),
    )
}
