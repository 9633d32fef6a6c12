//! Reads a Graphviz drawing as an automaton.

mod lexer;
mod parser;

use lexer::{Token, skip_blanks, token};
use parser::{Arc, Shape, Style};

use super::builder::{Builder, Item};
use super::{Labels, label};
use crate::Error;

/// Whether the text opens a graph, and is not a title that starts with the same word.
pub(super) fn begins(text: &str) -> bool {
    let mut tokens = std::iter::successors(token(skip_blanks(text)).ok(), |(_, rest)| {
        token(skip_blanks(rest)).ok()
    })
    .map(|(token, _)| token);
    let opens = tokens
        .by_ref()
        .take(2)
        .find(|token| !token.is("strict"))
        .is_some_and(|token| token.is("digraph") || token.is("graph"));
    opens && tokens.take(2).any(|token| token == Token::Mark('{'))
}

fn label_of<'a>(arc: &'a Arc) -> &'a str {
    arc.style.label.as_deref().unwrap_or_default()
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Error> {
    let mut drawing = parser::parse(text, builder)?;
    let turned = drawing.arcs.iter().filter(|arc| matches!(arc.style.heads, Some([_, true])));
    let turned: Vec<_> = turned
        .map(|arc| Arc {
            from: arc.to,
            to: arc.from,
            style: Style { heads: None, ..arc.style.clone() },
            place: arc.place,
        })
        .collect();
    drawing.arcs.retain(|arc| arc.style.heads != Some([false, true]));
    drawing.arcs.extend(turned);

    // A slight node is a mere mark if it only starts arrows or only ends them, and they read nothing.
    let is_slight =
        |style: &Style| style.shape == Some(Shape::Slight) || style.invisible == Some(true);
    let mut start_marks: Vec<bool> = drawing.nodes.iter().map(is_slight).collect();
    let mut end_marks = start_marks.clone();
    for arc in &drawing.arcs {
        let reads = !["", "start", "initial", "init", "final", "ε", "λ"]
            .contains(&&*label_of(arc).trim().to_lowercase());
        start_marks[arc.from as usize] &= !reads;
        start_marks[arc.to as usize] = false;
        end_marks[arc.to as usize] &= !reads;
        end_marks[arc.from as usize] = false;
    }
    for (node, style) in (0..).zip(&drawing.nodes) {
        builder.moves.starts.extend((style.root == Some(true)).then_some(node));
        builder.moves.accepting[node as usize] =
            style.shape == Some(Shape::Double) || style.ringed == Some(true);
    }
    for arc in &drawing.arcs {
        if start_marks[arc.from as usize] {
            builder.moves.starts.push(arc.to);
        } else if end_marks[arc.to as usize] {
            builder.moves.accepting[arc.from as usize] = true;
        } else if arc.style.invisible != Some(true) {
            for item in items(arc, builder)? {
                builder.add_move(arc.from, &item, arc.to, arc.place)?;
            }
        }
    }
    if builder.moves.starts.is_empty() {
        let reason = "there is no start state; draw an edge to it from a node with shape=point, or give it root=true";
        return Err(builder.fault(text, reason));
    }
    if !builder.moves.accepting.contains(&true) && !builder.moves.edges.is_empty() {
        builder.warn(
            text,
            "no state is final, so there is no word; a final state has shape=doublecircle",
        );
    }
    Ok(())
}

fn items(arc: &Arc, builder: &mut Builder) -> Result<Vec<Item>, Error> {
    match label_of(arc) {
        label if builder.labels == Labels::Literal && !label.is_empty() => {
            Ok(vec![Item::Symbol(label.to_owned())])
        }
        label if label.trim().is_empty() => {
            builder.warn(arc.place, "an edge without a label is read as an empty move");
            Ok(vec![Item::Empty])
        }
        label => label::read(label, |warning| builder.warn(arc.place, warning))
            .map_err(|reason| builder.fault(arc.place, reason)),
    }
}
