//! pyformlang marks its states with attributes of its own. A whole label is one symbol, and the
//! empty move is ɛ, U+025B.

use super::{Builder, Drawing, Error, Item, add_moves};
use crate::file::dot::lexer::Token;

pub(super) fn wrote(drawing: &Drawing) -> bool {
    drawing.nodes.iter().any(|node| node.is_start.is_some())
}

pub(super) fn read(drawing: &Drawing, builder: &mut Builder) -> Result<(), Error> {
    let starts = (0..).zip(&drawing.nodes).filter(|(_, style)| style.is_start == Some(true));
    builder.moves.starts.extend(starts.map(|(node, _)| node));
    for arc in &drawing.arcs {
        let item = match (arc.style.labels().next(), arc.style.raw_label()) {
            // The arrow to a start.
            (None, _) => continue,
            (_, "ɛ") => Item::Empty,
            // pydot leaves a symbol in angle brackets bare, and escapes only quotes and line breaks.
            (Some(Token::Html(_)), inside) => Item::Symbol(format!("<{inside}>")),
            (_, symbol) => Item::Symbol(symbol.replace(r"\n", "\n").replace(r"\r", "\r")),
        };
        add_moves(arc, &[item], builder)?;
    }
    Ok(())
}
