//! The minimal DFA of a language, and the way from it to a regex.

use std::collections::BTreeSet;

use coprime::automaton::file::Format;
use coprime::automaton::{Dfa, EliminationStep, StateId};
use notation::typewritten;
use serde::Serialize;
use serde_json::{Value, json};

use crate::failure::{Failure, Outcome};
use crate::labels::{describe, label};
use crate::language::Loaded;
use crate::latex;
use crate::limits::{MOST_DRAWN_ARROWS, MOST_DRAWN_STATES, MOST_ELIMINATED_STATES};

/// The names of the two states that elimination adds.
const ADDED_START: &str = "S";
const ADDED_FINAL: &str = "F";

/// An automaton for the page to lay out.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Graph {
    pub states: Vec<State>,
    pub arrows: Vec<Arrow>,
    pub start: String,
    /// Whether the labels are lists of symbols, and not regexes.
    pub lists_symbols: bool,
}

#[derive(Serialize)]
pub struct State {
    pub name: String,
    pub accepts: bool,
}

#[derive(PartialEq, Serialize)]
pub struct Arrow {
    pub from: String,
    pub label: String,
    pub to: String,
}

pub fn state_name(state: StateId) -> String {
    format!("q{}", state.index())
}

/// The states that a word passes through, from the start until the word ends or a move is missing.
pub fn path<S: Clone + Ord>(
    dfa: &Dfa<S>,
    word: &[S],
    name: impl Fn(StateId) -> String,
) -> Vec<String> {
    let mut symbols = word.iter();
    std::iter::successors(Some(dfa.start()), |&at| dfa.step(at, symbols.next()?))
        .map(name)
        .collect()
}

impl Graph {
    pub fn of<S: Clone + Ord>(
        dfa: &Dfa<S>,
        name: impl Fn(StateId) -> String,
        label: impl Fn(&[(S, S)]) -> String,
    ) -> Self {
        let state = |state| State { name: name(state), accepts: dfa.is_accepting(state) };
        let arrow = |(from, ranges, to): (_, Vec<_>, _)| Arrow {
            from: name(from),
            label: label(&ranges),
            to: name(to),
        };
        Self {
            states: dfa.states().map(state).collect(),
            arrows: dfa.arrows().map(arrow).collect(),
            start: name(dfa.start()),
            lists_symbols: true,
        }
    }

    /// A row for each arrow. The marks of the start state and the final states are those of `show`.
    fn to_latex(&self) -> String {
        let marked = |state: &State| {
            let start = if state.name == self.start { "\\to " } else { "" };
            format!("{start}{}{}", if state.accepts { "{*}" } else { "" }, state.name)
        };
        let rows = |state: &State| {
            let leaving = self.arrows.iter().filter(|arrow| arrow.from == state.name);
            let row = |arrow: &Arrow| {
                format!("{} & {} & {}", marked(state), typewritten(&arrow.label), arrow.to)
            };
            let rows = Vec::from_iter(leaving.map(row));
            if rows.is_empty() { vec![marked(state)] } else { rows }
        };
        let head = "\\mbox{from} & \\mbox{reads} & \\mbox{to}";
        latex::array("rll", Some(head), self.states.iter().flat_map(rows))
    }
}

fn too_large(dfa: &Dfa<char>, what: &str) -> Failure {
    Failure::limit(format!("the minimal DFA has {} states, and {what}", dfa.states().len()))
}

pub fn minimal(loaded: &Loaded) -> Outcome<Value> {
    let dfa = loaded.dfa()?;
    if dfa.states().len() > MOST_DRAWN_STATES {
        return Err(too_large(&dfa, &format!("the page draws at most {MOST_DRAWN_STATES}")));
    }
    if dfa.arrows().nth(MOST_DRAWN_ARROWS).is_some() {
        let what = format!("more than the {MOST_DRAWN_ARROWS} arrows that the page draws");
        return Err(too_large(&dfa, &what));
    }
    let graph =
        Graph::of(&dfa, state_name, |ranges| label(ranges, dfa.alphabet(), &loaded.spelling));
    let table = loaded.spelling.write_automaton(&dfa, Format::Table)?.text;
    Ok(json!({
        "text": table.trim_end_matches('\n'),
        "latex": graph.to_latex(),
        "graph": graph,
        "alphabet": describe(dfa.alphabet(), &loaded.spelling),
    }))
}

pub fn regex(loaded: &Loaded) -> Outcome<Value> {
    let text = loaded.spelling.write_regex(&loaded.dfa()?.to_regex()?, loaded.syntax)?;
    Ok(json!({ "latex": latex::word(&text), "text": text }))
}

/// The automaton after the given number of steps of elimination, or after the last.
pub fn elimination(loaded: &Loaded, step: usize) -> Outcome<Value> {
    let dfa = loaded.dfa()?;
    if dfa.states().len() > MOST_ELIMINATED_STATES {
        let what = format!("the page shows the steps for at most {MOST_ELIMINATED_STATES}");
        return Err(too_large(&dfa, &what));
    }
    let steps = loaded.elimination_steps()?;
    let step = step.min(steps.len() - 1);
    let graph = stage(&steps[step..], loaded)?;
    let before = stage(&steps[step.saturating_sub(1)..], loaded)?;
    let line = |arrow: &Arrow| format!("{} -> {}: {}", arrow.from, arrow.to, arrow.label);
    Ok(json!({
        "text": Vec::from_iter(graph.arrows.iter().map(line)).join("\n"),
        "latex": graph.to_latex(),
        "step": step,
        "lastStep": steps.len() - 1,
        "removed": steps[step].removed.map(state_name),
        "next": steps.get(step + 1).and_then(|next| next.removed).map(state_name),
        "changed": Vec::from_iter(graph.arrows.iter().filter(|arrow| !before.arrows.contains(arrow))),
        "graph": graph,
    }))
}

/// The automaton of the first of some steps. Its states are those that the later steps remove.
fn stage(steps: &[EliminationStep<char>], loaded: &Loaded) -> Outcome<Graph> {
    let left = BTreeSet::from_iter(steps[1..].iter().filter_map(|step| step.removed));
    let names = [ADDED_START.to_owned()].into_iter();
    let names = names.chain(left.into_iter().map(state_name)).chain([ADDED_FINAL.to_owned()]);
    let states = names.map(|name| State { accepts: name == ADDED_FINAL, name }).collect();
    let mut arrows = Vec::new();
    for (from, regex, to) in &steps[0].edges {
        let is_empty_word = regex.letters() == 0;
        arrows.push(Arrow {
            from: from.map_or(ADDED_START.to_owned(), state_name),
            to: to.map_or(ADDED_FINAL.to_owned(), state_name),
            label: match is_empty_word {
                true => "ε".to_owned(),
                false => loaded.spelling.write_regex(regex, loaded.syntax)?,
            },
        });
    }
    Ok(Graph { states, arrows, start: ADDED_START.to_owned(), lists_symbols: false })
}
