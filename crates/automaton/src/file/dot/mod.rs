//! Reads a Graphviz drawing as an automaton.

mod lexer;
mod parser;
mod style;
mod tools;

use lexer::{Token, skip_blanks, token};
use parser::{Arc, Drawing};
use style::{Shape, Style};

use super::builder::{Builder, Item};
use super::label::{self, Writer};
use super::{Labels, latin1};
use crate::Error;

/// What people write on the arrow that marks a start or a final state.
const MARK_LABELS: [&str; 7] = ["", "start", "initial", "init", "final", "ε", "λ"];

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

pub(super) fn read(text: &str, was_latin1: bool, builder: &mut Builder) -> Result<(), Error> {
    let mut drawing = parser::parse(text, builder)?;
    let declares_latin1 =
        drawing.attributes.get("charset").is_some_and(|name| latin1::is_name(name));
    if declares_latin1 && !was_latin1 && !text.is_ascii() {
        builder.warn(
            text,
            "the file declares Latin-1, but its text is Unicode, so it is read as Unicode",
        );
    }
    for (node, style) in (0..).zip(&drawing.nodes) {
        builder.moves.accepting[node as usize] = style.is_final();
        builder.label_state(node, &style.shown_label());
    }
    drawing.arcs.retain(|arc| !arc.style.is_invisible());
    tools::read(text, drawing, builder)?;
    builder.need_start(
        text,
        "draw an edge to the start state from a node with shape=point, or give the start state root=true",
    )?;
    builder.want_final(
        text,
        "no state is final, so the language is empty; to make a state final, give it shape=doublecircle",
    );
    Ok(())
}

/// Reads a drawing as a person would who sees the picture.
fn read_as_drawn(mut drawing: Drawing, writer: Writer, builder: &mut Builder) -> Result<(), Error> {
    follow_arrowheads(&mut drawing.arcs);
    // A slight node is a mere mark if it only starts arrows or only ends them, and they read nothing.
    let is_slight = |style: &Style| style.shape == Some(Shape::Slight) || style.is_invisible();
    let mut end_marks: Vec<bool> = drawing.nodes.iter().map(is_slight).collect();
    let mut start_marks = end_marks.clone();
    // So is a node without a name, at the tail of an arrow.
    builder.find_state("").into_iter().for_each(|nameless| start_marks[nameless as usize] = true);
    for arc in &drawing.arcs {
        let reads = !MARK_LABELS.contains(&&*arc.style.shown_label().trim().to_lowercase());
        start_marks[arc.from as usize] &= !reads;
        start_marks[arc.to as usize] = false;
        end_marks[arc.to as usize] &= !reads;
        end_marks[arc.from as usize] = false;
    }
    let roots = (0..).zip(&drawing.nodes).filter(|(_, style)| style.root == Some(true));
    builder.moves.starts.extend(roots.map(|(node, _)| node));
    for arc in &drawing.arcs {
        if start_marks[arc.from as usize] {
            builder.moves.starts.push(arc.to);
        } else if end_marks[arc.to as usize] {
            builder.moves.accepting[arc.from as usize] = true;
        } else {
            for item in items(arc, writer, builder)? {
                builder.add_move(arc.from, &item, arc.to, arc.place)?;
            }
        }
    }
    // Beside another mark, the graph's root is only the centre of the layout.
    if builder.moves.starts.is_empty() {
        let root = drawing.attributes.get("root").and_then(|name| builder.find_state(name));
        builder.moves.starts.extend(root);
    }
    Ok(())
}

/// Turns each arc the way that it points, or doubles it if it points both ways.
fn follow_arrowheads(arcs: &mut Vec<Arc>) {
    let backward = arcs.iter().filter(|arc| matches!(arc.style.heads, Some([_, true])));
    let turned: Vec<_> = backward
        .map(|arc| Arc { from: arc.to, to: arc.from, style: arc.style.clone(), place: arc.place })
        .collect();
    arcs.retain(|arc| arc.style.heads != Some([false, true]));
    arcs.extend(turned);
}

fn items(arc: &Arc, writer: Writer, builder: &mut Builder) -> Result<Vec<Item>, Error> {
    if arc.style.labels().count() > 1 {
        builder.warn(arc.place, "an edge has a second label beside it, which is ignored");
    }
    if arc.style.labels().next().is_some_and(Token::has_lost_escape) {
        builder.warn(arc.place, r"an escape such as \u0020 or \t is read as Graphviz draws it, without its backslash; a character is written '\\u{20}'");
    }
    match arc.style.shown_label() {
        label if builder.labels == Labels::Literal && !label.is_empty() => {
            Ok(vec![Item::Symbol(label)])
        }
        label if label.trim().is_empty() => {
            builder.warn(arc.place, "an edge without a label is read as an empty move");
            Ok(vec![Item::Empty])
        }
        label => label::read(&label, writer, |warning| builder.warn(arc.place, warning))
            .map_err(|reason| builder.fault(arc.place, reason)),
    }
}
