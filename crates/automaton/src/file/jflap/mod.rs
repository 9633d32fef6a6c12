//! JFLAP's XML. Versions 4 to 7 mark each state as initial or final; version 8 has sets of them.

mod labels;

use labels::Declared;
use roxmltree::{Document, Node, ParsingOptions};

use super::builder::{Builder, Item};
use super::label::EMPTY_MOVE;
use super::sheet::Sheet;
use crate::budget::error::brief;
use crate::{Error, Resource};

/// Marks a label as one symbol, whatever it looks like. JFLAP ignores the attribute.
const ONE_SYMBOL: &str = "symbol";
const BYTES_PER_NODE: usize = 80;

fn is(node: &Node, tag: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(tag)
}

fn child<'a, 'b>(node: Node<'a, 'b>, tag: &str) -> Option<Node<'a, 'b>> {
    node.children().find(|child| is(child, tag))
}

fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attributes()
        .find(|attribute| attribute.name().eq_ignore_ascii_case(name))
        .map(|attribute| attribute.value().trim())
}

fn content(node: Node) -> String {
    node.children().filter(Node::is_text).filter_map(|text| text.text()).collect()
}

fn place<'b>(node: Node<'_, 'b>) -> &'b str {
    &node.document().input_text()[node.range()]
}

/// The id of the state that an element defines or refers to.
fn state_id(node: Node) -> String {
    cancel::checkpoint();
    attribute(node, "id")
        .map_or_else(|| content(child(node, "id").unwrap_or(node)).trim().to_owned(), str::to_owned)
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Error> {
    let limit = builder.limits.get(Resource::Memory);
    // The parser reserves a node for each of these before it looks at its own limit.
    builder
        .limits
        .check(Resource::Memory, text.matches(['<', '=']).count().saturating_mul(BYTES_PER_NODE))?;
    let options = ParsingOptions {
        nodes_limit: (limit / BYTES_PER_NODE).try_into().unwrap_or(u32::MAX),
        ..ParsingOptions::default()
    };
    let document = Document::parse_with_options(text, options).map_err(|error| match error {
        roxmltree::Error::NodesLimitReached => Error::limit(Resource::Memory, limit as u64),
        _ => Error::File {
            line: builder.line(text) + error.pos().row as usize - 1,
            reason: format!("this is not well-formed XML: {}", brief(&error.to_string())),
        },
    })?;
    let machine = machine(document.root_element(), builder)?;
    let elements = |tag| machine.descendants().filter(move |node| is(node, tag));
    // In version 8, the set that a state is listed in.
    let set = |state: Node| {
        state
            .parent()
            .and_then(|parent| attribute(parent, "type"))
            .unwrap_or_default()
            .to_ascii_lowercase()
    };

    let (marks, states): (Vec<_>, Vec<_>) = elements("state")
        .partition(|&state| ["start_state", "final_states"].contains(&&*set(state)));
    for &state in &states {
        let number = builder.new_state(&state_id(state), place(state))?;
        let name = attribute(state, "name")
            .map(str::to_owned)
            .or_else(|| child(state, "name").map(content));
        builder.label_state(number, &name.unwrap_or_default());
    }
    for state in states.into_iter().chain(marks) {
        let number =
            builder.known_state(&state_id(state), "the start or a final state is", place(state))?;
        builder.moves.starts.extend(
            (child(state, "initial").is_some() || set(state) == "start_state").then_some(number),
        );
        builder.moves.accepting[number as usize] |=
            child(state, "final").is_some() || set(state) == "final_states";
    }
    builder.need_start(place(machine), "no initial state is marked in JFLAP")?;
    let declared = Declared::new(elements("symbol").map(content), builder);

    for transition in elements("transition").chain(elements("fsa_trans")) {
        let [from, to] =
            [("from", "an edge leaves"), ("to", "an edge leads to")].map(|(tag, role)| {
                let end = child(transition, tag).ok_or_else(|| {
                    builder.fault(place(transition), format!("a transition has no <{tag}>"))
                })?;
                builder.known_state(&state_id(end), role, place(end))
            });
        let (from, to) = (from?, to?);
        let actions = ["read", "input", "pop", "push", "write", "move", "transout"];
        if let Some(extra) = transition
            .children()
            .filter(|part| actions.iter().any(|tag| is(part, tag)))
            .enumerate()
            .find(|(at, part)| *at > 0 || !(is(part, "read") || is(part, "input")))
        {
            return Err(builder.fault(
                place(extra.1),
                "a finite automaton's transition has one <read>, and no stack, tape or output",
            ));
        }
        let read = child(transition, "read").or_else(|| child(transition, "input"));
        let (label, at) =
            (read.map(content).unwrap_or_default(), place(read.unwrap_or(transition)));
        if !label.is_empty() && read.is_some_and(|read| read.has_attribute(ONE_SYMBOL)) {
            builder.add_symbol_move(from, &label, to)?;
            continue;
        }
        for path in labels::read(&label, &declared, at, builder)? {
            add_path(from, &path, to, at, builder)?;
        }
    }
    Ok(())
}

/// Moves on some items in turn, through new states.
fn add_path(
    mut from: u32,
    path: &[Item],
    to: u32,
    place: &str,
    builder: &mut Builder,
) -> Result<(), Error> {
    let (last, before) = path.split_last().unwrap_or((&Item::Empty, &[]));
    for item in before {
        let next = builder.moves.add_state();
        builder.add_move(from, item, next, place)?;
        from = next;
    }
    builder.add_move(from, last, to, place)
}

/// The element that holds the machine, which must be a finite automaton.
fn machine<'a, 'b>(root: Node<'a, 'b>, builder: &Builder) -> Result<Node<'a, 'b>, Error> {
    let typed = root.descendants().filter(|node| is(node, "structure")).find_map(|node| {
        let kind = child(node, "type")
            .map(content)
            .or_else(|| attribute(node, "type").map(str::to_owned))?;
        let kind = kind.trim().to_ascii_lowercase();
        (!["editor_panel", "transition_graph"].contains(&&*kind)).then_some((node, kind))
    });
    let (node, kind) = typed.ok_or_else(|| {
        builder
            .fault(place(root), "this XML is not a JFLAP file: it has no <structure> with a type")
    })?;
    let name = match &*kind {
        "fa" | "fsa" => return Ok(node),
        "pda" => "a pushdown automaton",
        _ if kind.contains("turing") || kind.ends_with("tm") => "a Turing machine",
        _ if kind.starts_with("mealy") || kind.starts_with("moore") => "a transducer",
        "re" | "regex" => "a regular expression",
        "grammar" => "a grammar",
        _ => "another structure",
    };
    Err(builder.fault(
        place(child(node, "type").unwrap_or(node)),
        format!("this is {name} (type {}), not a finite automaton", brief(&kind)),
    ))
}

pub(super) fn write(sheet: &mut Sheet) -> Result<(), Error> {
    let graph = sheet.graph.clone();
    writeln!(
        sheet,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>fa</type>\n  <automaton>"
    )?;
    let columns = graph.states().end.isqrt() + 1;
    for state in graph.states() {
        // Alternate columns are lowered, so that edges along a row do not hide each other.
        let (x, y) = (
            80 + 160 * (state % columns),
            80 + 160 * (state / columns) + 60 * (state % columns % 2),
        );
        let initial = if state == sheet.start { "<initial/>" } else { "" };
        let accepting = if graph.is_accepting(state) { "<final/>" } else { "" };
        writeln!(
            sheet,
            "    <state id=\"{state}\" name=\"q{state}\"><x>{x}.0</x><y>{y}.0</y>{initial}{accepting}</state>"
        )?;
    }
    for state in graph.states() {
        for (letter, target) in sheet.moves(state) {
            let read = read_element(&sheet.symbols[letter])?;
            if sheet.symbols[letter].chars().nth(1).is_some() {
                sheet.warn("JFLAP 7 will read a symbol's name as a sequence of characters, or as a range if the name contains a [");
            }
            writeln!(
                sheet,
                "    <transition><from>{state}</from><to>{target}</to>{read}</transition>"
            )?;
        }
    }
    writeln!(sheet, "  </automaton>\n</structure>")
}

fn read_element(symbol: &str) -> Result<String, Error> {
    if symbol == "[" {
        // JFLAP 7 takes any label with a [ for a range, so this is the range from [ to [.
        return Ok("<read>[[-[]</read>".to_owned());
    }
    let escape = |c: char| match c {
        '<' | '>' | '&' | '\t' | '\n' | '\r' => Ok(format!("&#{};", u32::from(c))),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => Err(Error::invalid(format!(
            "JFLAP's XML cannot hold the character U+{:04X}; use another format",
            u32::from(c)
        ))),
        _ => Ok(c.to_string()),
    };
    let text: String = symbol.chars().map(escape).collect::<Result<_, _>>()?;
    let plain =
        symbol.parse::<char>().is_ok_and(|c| !c.is_whitespace()) && !EMPTY_MOVE.contains(&symbol);
    Ok(if plain {
        format!("<read>{text}</read>")
    } else {
        format!("<read {ONE_SYMBOL}=\"true\">{text}</read>")
    })
}
