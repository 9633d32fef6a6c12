//! The native format. Values stay slices of the text, so that a fault can name its line.

use std::fmt;

use hashbrown::HashSet;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::Value;
use serde_json::value::RawValue;

use super::builder::{Builder, Item};
use super::sheet::Sheet;
use crate::Error;
use crate::budget::error::brief;

const VERSION: &str = "1";
/// Fields that only automata-lib's other machines have.
const OTHER_MACHINES: [(&str, &str); 2] =
    [("stack_symbols", "a pushdown automaton"), ("tape_symbols", "a Turing machine")];

/// An object's keys and values in order, repeated keys included.
struct Entries<'a>(Vec<(&'a RawValue, &'a RawValue)>);

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Entries(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            cancel::checkpoint();
            self.0.push(entry);
        }
        Ok(self)
    }
}

fn parse<'a, T: Deserialize<'a>>(text: &'a str, builder: &Builder) -> Result<T, Error> {
    serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
        let reason = match error.is_data() {
            true => brief(cause),
            false => format!("this is not JSON: {cause} at column {}", error.column()),
        };
        Error::File { line: builder.line(text) + error.line().saturating_sub(1), reason }
    })
}

/// A string, or an integer as its digits.
fn name(text: &str, builder: &Builder) -> Result<String, Error> {
    cancel::checkpoint();
    match text.bytes().next() {
        Some(b'"') => parse(text, builder),
        _ if text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) => {
            Ok(text.to_owned())
        }
        _ => {
            Err(builder.fault(text, format!("expected a name in quotes, found `{}`", brief(text))))
        }
    }
}

/// The names in a list, or the one name, each with its place.
fn names<'a>(text: &'a str, builder: &Builder) -> Result<Vec<(String, &'a str)>, Error> {
    let items = match text.starts_with('[') {
        true => parse::<Vec<&RawValue>>(text, builder)?.into_iter().map(RawValue::get).collect(),
        false => vec![text],
    };
    items.into_iter().map(|item| Ok((name(item, builder)?, item))).collect()
}

/// Each key with its place and its value. JSON readers differ on a repeated key, so it is refused.
fn entries<'a>(text: &'a str, builder: &Builder) -> Result<Vec<(String, &'a str, &'a str)>, Error> {
    let mut seen = HashSet::new();
    let entry = |(key, value): (&'a RawValue, &'a RawValue)| match name(key.get(), builder)? {
        name if seen.insert(name.clone()) => Ok((name, key.get(), value.get())),
        name => Err(builder.fault(
            key.get(),
            format!("the key `{}` is repeated; several targets go in one list", brief(&name)),
        )),
    };
    parse::<Entries>(text, builder)?.0.into_iter().map(entry).collect()
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Error> {
    let fields = entries(text, builder)?;
    let field = |wanted: &str| {
        fields.iter().find(|(key, ..)| key.trim().eq_ignore_ascii_case(wanted)).map(|field| field.2)
    };
    if let Some(version) = field("version").filter(|version| version.trim_matches('"') != VERSION) {
        return Err(builder.fault(
            version,
            format!("the version is {}; this release reads version {VERSION}", brief(version)),
        ));
    }
    if let Some((place, machine)) =
        OTHER_MACHINES.iter().find_map(|(key, machine)| Some((field(key)?, machine)))
    {
        return Err(builder.fault(place, format!("this is {machine}, not a finite automaton")));
    }
    let present = |key| field(key).filter(|&value| value != "null");
    let [states, symbols, transitions, ends] =
        ["states", "input_symbols", "transitions", "final_states"].map(|key| {
            present(key)
                .ok_or_else(|| builder.fault(text, format!("the field \"{key}\" is missing")))
        });
    let ends = if builder.marks.finals.is_empty() { ends } else { Ok("[]") };

    for (state, place) in names(states?, builder)? {
        builder.new_state(&state, place)?;
    }
    let mut alphabet: HashSet<String> = HashSet::from([String::new()]);
    for (symbol, place) in names(symbols?, builder)? {
        if !alphabet.insert(symbol.clone()) {
            return Err(builder.fault(
                place,
                format!("the symbol {} is empty or repeated; list each symbol once", brief(place)),
            ));
        }
        builder.declare(&symbol);
    }
    let start = present("initial_state");
    for (state, place) in names(start.unwrap_or("[]"), builder)? {
        let state = builder.known_state(&state, "the start is", place)?;
        builder.moves.starts.push(state);
    }
    builder.need_start(start.unwrap_or(text), "the field \"initial_state\" is missing or empty")?;
    for (state, place) in names(ends?, builder)? {
        let state = builder.known_state(&state, "the final states include", place)?;
        builder.moves.accepting[state as usize] = true;
    }
    for (source, place, row) in entries(transitions?, builder)? {
        let source = builder.known_state(&source, "an edge leaves", place)?;
        for (symbol, place, targets) in entries(row, builder)? {
            if !alphabet.contains(&symbol) {
                return Err(builder.fault(
                    place,
                    format!(
                        "an edge reads `{}`, which is not in \"input_symbols\"; the empty move is \"\"",
                        brief(&symbol)
                    ),
                ));
            }
            let item = if symbol.is_empty() { Item::Empty } else { Item::Symbol(symbol) };
            for (target, place) in names(if targets == "null" { "[]" } else { targets }, builder)? {
                builder.add_move(
                    source,
                    &item,
                    builder.known_state(&target, "an edge leads to", place)?,
                    place,
                )?;
            }
        }
    }
    Ok(())
}

pub(super) fn write(sheet: &mut Sheet) -> Result<(), Error> {
    let (graph, start) = (sheet.graph.clone(), sheet.start);
    let symbols: Vec<String> =
        sheet.symbols.iter().map(|symbol| Value::from(&**symbol).to_string()).collect();
    let list = |keep: &dyn Fn(&u32) -> bool| {
        graph
            .states()
            .filter(keep)
            .inspect(|_| cancel::checkpoint())
            .map(|state| format!("\"q{state}\""))
            .collect::<Vec<_>>()
            .join(", ")
    };
    writeln!(
        sheet,
        "{{\n  \"states\": [{}],\n  \"input_symbols\": [{}],\n  \"transitions\": {{",
        list(&|_| true),
        symbols.join(", ")
    )?;
    for state in graph.states() {
        write!(sheet, "    \"q{state}\": {{")?;
        for (at, (letter, target)) in sheet.moves(state).into_iter().enumerate() {
            write!(sheet, "{}{}: \"q{target}\"", if at > 0 { ", " } else { "" }, symbols[letter])?;
        }
        writeln!(sheet, "}}{}", if state + 1 < graph.states().end { "," } else { "" })?;
    }
    let letters =
        |state| graph.edges(state).iter().map(|edge| edge.width() as usize).sum::<usize>();
    let is_partial = graph.states().any(|state| letters(state) < symbols.len());
    writeln!(
        sheet,
        "  }},\n  \"initial_state\": \"q{start}\",\n  \"final_states\": [{}]{}\n}}",
        list(&|&state| graph.is_accepting(state)),
        // automata-lib refuses a missing move without it.
        if is_partial { ",\n  \"allow_partial\": true" } else { "" }
    )
}
