//! OpenFst's fstdraw makes the start bold. A label is a symbol or `input:output`, with an optional
//! `/weight`.

use super::{Builder, Drawing, Error, add_moves};
use crate::file::att;
use crate::file::dot::style::Stroke;

pub(super) fn wrote(drawing: &Drawing) -> bool {
    let is_its_stroke = |stroke| matches!(stroke, Some(Stroke::Bold | Stroke::Solid));
    drawing.name == "FST" && drawing.nodes.iter().all(|node| is_its_stroke(node.stroke))
}

pub(super) fn read(drawing: &Drawing, builder: &mut Builder) -> Result<(), Error> {
    let bold = (0..).zip(&drawing.nodes).filter(|(_, style)| style.stroke == Some(Stroke::Bold));
    builder.moves.starts.extend(bold.map(|(node, _)| node));
    let labels: Vec<String> = drawing.arcs.iter().map(|arc| arc.style.shown_label()).collect();
    let has_two_sides = |label: &String| {
        let symbols = without_weight(label).0;
        symbols.match_indices(':').any(|(at, _)| 0 < at && at + 1 < symbols.len())
    };
    let is_transducer = labels.iter().all(has_two_sides);
    let mut zero = att::ZeroLabel::default();
    for (arc, label) in drawing.arcs.iter().zip(&labels) {
        let (mut symbol, weight) = without_weight(label);
        if is_transducer {
            let reason = "this is a transducer, not an acceptor: its output labels differ from its input labels";
            symbol = copied(symbol).ok_or_else(|| builder.fault(arc.place, reason))?;
        }
        if weight.is_some() {
            builder.warn(
                arc.place,
                "a number after a / is read as fstdraw's weight, and weights are ignored",
            );
        }
        if symbol.is_empty() {
            return Err(super::unreadable("fstdraw", arc, builder));
        }
        if weight != Some(f64::INFINITY) {
            zero.see(symbol, arc.place);
            add_moves(arc, &[att::openfst_item(symbol, builder.labels)], builder)?;
        }
    }
    zero.warn(builder);
    Ok(())
}

fn without_weight(label: &str) -> (&str, Option<f64>) {
    let parts = label.rsplit_once('/').filter(|(symbols, _)| !symbols.is_empty());
    let weighted = parts.and_then(|(symbols, weight)| Some((symbols, Some(weight.parse().ok()?))));
    weighted.unwrap_or((label, None))
}

/// The `a` of `a:a`.
fn copied(pair: &str) -> Option<&str> {
    let (input, rest) = pair.split_at_checked(pair.len() / 2)?;
    (rest.strip_prefix(':')? == input).then_some(input)
}
