//! AT&T text as output.

use super::symbols::{SPACE_FOR_BOTH, escape, foma_item};
use crate::Error;
use crate::budget::error::brief;
use crate::file::builder::Item;
use crate::file::sheet::Sheet;

pub(in crate::file) fn write(sheet: &mut Sheet) -> Result<(), Error> {
    let labels: Vec<String> = sheet.symbols.iter().map(|symbol| escape(symbol)).collect();
    let start = sheet.start;
    for state in std::iter::once(start).chain(sheet.graph.states().filter(|&state| state != start))
    {
        write_state(sheet, state, |state| state, &labels)?;
        if !sheet.graph.is_accepting(state) && sheet.graph.edges(state).is_empty() {
            writeln!(sheet, "{state}\tInfinity")?;
        }
    }
    Ok(())
}

pub(in crate::file) fn write_symbols(sheet: &mut Sheet) -> Result<(), Error> {
    writeln!(sheet, "<eps>\t0")?;
    (1..)
        .zip(sheet.symbols.clone().iter())
        .try_for_each(|(number, symbol)| writeln!(sheet, "{}\t{number}", escape(symbol)))
}

/// Each label stands twice, and the start is state 0.
pub(in crate::file) fn write_foma(sheet: &mut Sheet) -> Result<(), Error> {
    let mut labels = vec![String::new(); sheet.symbols.len()];
    let graph = sheet.graph.clone();
    for letter in graph.all_edges().flat_map(|(_, edge)| edge.first as usize..=edge.last as usize) {
        if labels[letter].is_empty() {
            labels[letter] = foma_labels(&sheet.symbols[letter].clone(), sheet)?;
        }
    }
    let start = sheet.start;
    if graph.edges(start).is_empty() {
        // No line could mention the start, and nothing else is reached.
        return sheet.push(if graph.is_accepting(start) { &["0\n"] } else { &[] });
    }
    let swapped = |state: u32| {
        if state == start {
            0
        } else if state == 0 {
            start
        } else {
            state
        }
    };
    graph.states().try_for_each(|number| write_state(sheet, swapped(number), swapped, &labels))
}

/// The fields after a move's two states.
fn foma_labels(symbol: &str, sheet: &mut Sheet) -> Result<String, Error> {
    if symbol == " " {
        return Ok(SPACE_FOR_BOTH.to_owned());
    }
    let label = symbol.replace('\t', "@_TAB_@").replace(' ', "@_SPACE_@");
    if foma_item(&label) != Ok(Item::Symbol(symbol.to_owned()))
        || label.contains(['\n', '\r', '\0', '\x0B', '\x0C'])
    {
        let symbol = brief(symbol);
        return Err(Error::invalid(format!(
            "the text of foma and HFST cannot hold the symbol `{symbol}`; use another format"
        )));
    }
    if label != symbol {
        sheet.warn("a tab, or a space in a name, is written @_TAB_@ or @_SPACE_@, which HFST converts back but foma does not");
    }
    Ok(format!("{label}\t{label}"))
}

/// The lines of a state's moves, and its own line if it accepts.
fn write_state(
    sheet: &mut Sheet,
    state: u32,
    number: impl Fn(u32) -> u32,
    labels: &[String],
) -> Result<(), Error> {
    let mut buffers = [itoa::Buffer::new(); 2];
    let [source_buffer, target_buffer] = &mut buffers;
    let source = source_buffer.format(number(state));
    for at in 0..sheet.graph.edges(state).len() {
        let edge = sheet.graph.edges(state)[at];
        let target = target_buffer.format(number(edge.target));
        for label in &labels[edge.first as usize..=edge.last as usize] {
            sheet.push(&[source, "\t", target, "\t", label, "\n"])?;
        }
    }
    if sheet.graph.is_accepting(state) { sheet.push(&[source, "\n"]) } else { Ok(()) }
}
