//! The formats that are for looking at: DOT, Mermaid and a table.

use super::label;
use super::sheet::Sheet;
use crate::Error;

/// Graphviz refuses a string of more than 16,384 bytes, but joins several.
const DOT_STRING: usize = 2000;
/// Mermaid's default `maxEdges` and `maxTextSize`.
const MERMAID_EDGES: usize = 500;
const MERMAID_CHARACTERS: usize = 50_000;

/// How our DOT starts, by which the reader knows it.
pub(super) const DOT_HEAD: &str =
    "digraph {\n  rankdir=LR;\n  node [shape=circle];\n  start [shape=point];\n  start -> q";

pub(super) fn dot(sheet: &mut Sheet) -> Result<(), Error> {
    let (graph, start) = (sheet.graph.clone(), sheet.start);
    writeln!(sheet, "{DOT_HEAD}{start};")?;
    for state in graph.states().filter(|&state| graph.is_accepting(state)) {
        writeln!(sheet, "  q{state} [shape=doublecircle];")?;
    }
    for state in graph.states() {
        for (target, ranges) in graph.bundles(state) {
            let label: Vec<char> = label::write(&sheet.symbols, &ranges).chars().collect();
            let escape = |part: &[char]| {
                String::from_iter(part)
                    .replace('\\', r"\\")
                    .replace('"', "\\\"")
                    .replace('&', "&amp;")
            };
            let label = label.chunks(DOT_STRING).map(escape).collect::<Vec<_>>().join("\" + \"");
            writeln!(sheet, "  q{state} -> q{target} [label=\"{label}\"];")?;
        }
    }
    writeln!(sheet, "}}")
}

pub(super) fn mermaid(sheet: &mut Sheet) -> Result<(), Error> {
    let (graph, start) = (sheet.graph.clone(), sheet.start);
    writeln!(
        sheet,
        "flowchart LR\n  start[\" \"] --> q{start}\n  style start fill:none,stroke:none"
    )?;
    for state in graph.states() {
        let (open, close) = if graph.is_accepting(state) { ("(((", ")))") } else { ("((", "))") };
        writeln!(sheet, "  q{state}{open}q{state}{close}")?;
    }
    // Labels pass through Markdown and HTML, so all punctuation goes by its code.
    let escape = |c: char| {
        if c.is_ascii_punctuation() && c != ',' {
            format!("#{};", u32::from(c))
        } else {
            c.to_string()
        }
    };
    for state in graph.states() {
        for (target, ranges) in graph.bundles(state) {
            let label: String = label::write(&sheet.symbols, &ranges).chars().map(escape).collect();
            writeln!(sheet, "  q{state} -->|\"{label}\"| q{target}")?;
        }
    }
    let arrows = 1 + graph.states().map(|state| graph.bundles(state).len()).sum::<usize>();
    if arrows > MERMAID_EDGES {
        sheet.warn(
            "Mermaid refuses more than 500 edges unless its maxEdges is raised; DOT has no limit",
        );
    }
    if sheet.length() > MERMAID_CHARACTERS {
        sheet.warn("Mermaid refuses more than 50,000 characters unless its maxTextSize is raised");
    }
    Ok(())
}

/// A row for each state, and a column for each set of symbols that all states treat alike.
pub(super) fn table(sheet: &mut Sheet) -> Result<(), Error> {
    let graph = sheet.graph.clone();
    let columns = columns(sheet);
    let name = graph.len().to_string().len() + 1;
    let heads: Vec<String> =
        columns.iter().map(|ranges| label::write(&sheet.symbols, ranges)).collect();
    let row = |margin: String, cells: &mut dyn Iterator<Item = String>| {
        let padded = cells.zip(&heads).map(|(cell, head)| {
            let spaces = head.chars().count().max(name) - cell.chars().count();
            format!("  {cell}{}", " ".repeat(spaces))
        });
        (margin + &String::from_iter(padded)).trim_end().to_owned()
    };
    writeln!(sheet, "{}", row(" ".repeat(name + 4), &mut heads.iter().cloned()))?;
    for state in graph.states() {
        let start = if state == sheet.start { "->" } else { "  " };
        let accepts = if graph.is_accepting(state) { '*' } else { ' ' };
        let target = |ranges: &Vec<(u32, u32)>| {
            graph.step(state, ranges[0].0).map_or("-".to_owned(), |to| format!("q{to}"))
        };
        writeln!(
            sheet,
            "{}",
            row(
                format!("{start}{accepts} {:name$}", format!("q{state}")),
                &mut columns.iter().map(target)
            )
        )?;
    }
    Ok(())
}

fn columns(sheet: &Sheet) -> Vec<Vec<(u32, u32)>> {
    let edges = sheet.graph.all_edges().flat_map(|(_, edge)| [edge.first, edge.last + 1]);
    let mut borders: Vec<u32> = edges.chain([0, sheet.symbols.len() as u32]).collect();
    borders.sort_unstable();
    borders.dedup();
    let targets = |letter| sheet.graph.states().map(move |state| sheet.graph.step(state, letter));
    let mut spans: Vec<(u32, u32)> =
        borders.windows(2).map(|pair| (pair[0], pair[1] - 1)).collect();
    spans.sort_by(|a, b| targets(a.0).cmp(targets(b.0)));
    let mut columns: Vec<_> =
        spans.chunk_by(|a, b| targets(a.0).eq(targets(b.0))).map(<[_]>::to_vec).collect();
    columns.sort_unstable();
    columns
}
