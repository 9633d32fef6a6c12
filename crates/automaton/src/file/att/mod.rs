//! AT&T text: `source target label [weight]` for a move, `state [weight]` for an accepting state.
//! foma and HFST write each label twice, as input and output.

mod fields;
mod symbols;
mod write;

use fields::{Separator, is_number};
pub(super) use symbols::{ZeroLabel, foma_item, openfst_item};
pub(super) use write::{write, write_foma, write_symbols};

use super::builder::Builder;
use super::label::EMPTY_MOVE;
use crate::Error;
use crate::budget::error::brief;
use crate::machine::grouped::Grouped;
use crate::machine::moves::Moves;

fn fields_of(line: &str) -> Vec<&str> {
    let mut fields = Vec::new();
    fields::split(line, &mut fields);
    fields
}

/// Whether a line that would be skipped as a title may be a mistyped move.
pub(super) fn resembles_move(line: &str) -> bool {
    let [first, second, ref rest @ ..] = fields_of(line)[..] else { return false };
    rest.len() <= 3 && (is_number(first) || is_number(second) && !rest.is_empty())
}

pub(super) fn begins(text: &str) -> bool {
    match fields_of(text.split(['\n', '\r']).next().unwrap_or(text))[..] {
        [state] => is_number(state) || state == "--",
        [state, second, ..] => is_number(state) && second.parse::<f64>().is_ok(),
        [] => false,
    }
}

/// What the labels so far tell of the file.
#[derive(Default)]
struct Seen<'a> {
    zero: ZeroLabel<'a>,
    has_doubled_labels: bool,
    has_openfst_epsilon: bool,
    /// The first λ or ε that is read as a letter, and whether other Greek letters make that likely.
    doubtful_letter: Option<&'a str>,
    has_other_greek: bool,
    moves: usize,
    /// The lines that give a state and no move, and whether one of them says that its state is not final.
    state_lines: usize,
    has_infinite_weight: bool,
    /// Whether some move is not written as the tools write it, with tabs.
    has_other_separators: bool,
    widest_move: usize,
}

impl Seen<'_> {
    /// Rows of numbers fit the grammar too. Returns what the text lacks to be recognised as an automaton.
    fn lack(&self, has_title: bool, builder: &Builder) -> Option<&'static str> {
        if self.moves == 0 {
            let is_one_state = self.state_lines == 1 && !has_title;
            return (!is_one_state && !self.has_infinite_weight)
                .then_some("this is not an automaton: no line is a move, `source target label`");
        }
        // The builder numbers the states as they appear, so the first line's state is 0.
        let mut sources = builder
            .moves
            .edges
            .iter()
            .map(|edge| edge.0)
            .chain(builder.moves.empty.iter().map(|edge| edge.0));
        let is_stuck = !sources.any(|source| source == 0) && builder.marks.starts.is_empty();
        if is_stuck && self.has_other_separators && !self.has_infinite_weight {
            return Some(
                "no move leaves the first line's state, which AT&T text takes as the start; if that line is a count, remove it",
            );
        }
        let is_square = self.moves == self.widest_move;
        let may_be_table = self.zero.all_are_numbers() && (is_square || self.has_other_separators);
        let has_states = self.state_lines > 0 || !builder.marks.finals.is_empty();
        (!has_states && (has_title || may_be_table)).then_some(
            "this is not recognised as AT&T text, since no state is final; to make a state final, put its number alone on a line",
        )
    }
}

/// The lines, whatever their ends. They are so short that a plain loop beats a search.
fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = text.bytes().position(|byte| byte == b'\n' || byte == b'\r');
        let line = (!text.is_empty()).then(|| &text[..end.unwrap_or(text.len())]);
        text = end.map_or("", |end| &text[end + 1..]);
        line
    })
}

pub(super) fn read(text: &str, has_title: bool, builder: &mut Builder) -> Result<(), Error> {
    let mut seen = Seen::default();
    let mut fields = Vec::new();
    for line in lines(text) {
        let separator = fields::split(line, &mut fields);
        match fields[..] {
            [] | ["#", ..] => {}
            ["--"] => {
                return Err(
                    builder.fault(line, "the file has several automata, separated by `--`; put each in a file of its own")
                );
            }
            [state] | [state, _] => {
                let state = state_of(state, builder)?;
                let weight = fields.get(1).copied();
                let warning =
                    "weights are ignored; a line of two fields is a final state and its weight";
                let is_final = is_present(weight, warning, builder)?;
                builder.moves.accepting[state as usize] = is_final;
                seen.state_lines += 1;
                seen.has_infinite_weight |= !is_final;
            }
            _ => read_move(line, &fields, separator, &mut seen, builder)?,
        }
    }
    if let Some(reason) = seen.lack(has_title, builder) {
        return Err(builder.fault(text, reason));
    }
    seen.zero.warn(builder);
    if let Some(place) = seen.doubtful_letter.filter(|_| !seen.has_other_greek) {
        builder.warn(
            place,
            "λ and ε are read as letters, as in foma and HFST, whose empty move is @0@",
        );
    }
    let may_start_at_zero = seen.has_doubled_labels && !seen.has_openfst_epsilon;
    choose_start(text, may_start_at_zero, builder);
    builder.want_final(
        text,
        "no state is final, so the language is empty; to make a state final, put its number alone on a line",
    );
    Ok(())
}

fn read_move<'a>(
    line: &'a str,
    fields: &[&'a str],
    separator: Separator,
    seen: &mut Seen<'a>,
    builder: &mut Builder,
) -> Result<(), Error> {
    let source = state_of(fields[0], builder)?;
    let target = state_of(fields[1], builder)?;
    let label = fields[2];
    let is_doubled = fields.get(3) == Some(&label);
    let is_present = match fields[3..] {
        [] => true,
        [_] | [_, _] if is_doubled => {
            is_present(fields.get(4).copied(), "weights are ignored", builder)?
        }
        [output] if is_number(label) && is_number(output) && output != "0" => {
            let reason = "the fourth field could be a transducer's output or a weight; remove that field to read the file as an acceptor";
            return Err(builder.fault(line, reason));
        }
        [weight] if weight.parse::<f64>().is_ok() => {
            let warning = "the fourth field is read as a weight, not as a transducer's output, and weights are ignored";
            builder.warn(line, warning);
            is_present(Some(weight), warning, builder)?
        }
        [_] | [_, _] => {
            let reason = "this is a transducer, not an acceptor: its output labels differ from its input labels";
            return Err(builder.fault(line, reason));
        }
        _ => {
            let reason = "expected `source target label` or `state`, with an optional weight";
            return Err(builder.fault(line, reason));
        }
    };
    let is_a_tools = is_doubled && separator == Separator::Tabs;
    seen.has_doubled_labels |= is_a_tools;
    seen.moves += 1;
    seen.widest_move = seen.widest_move.max(fields.len());
    seen.has_other_separators |= separator != Separator::Tabs && !line.contains('\t');
    seen.zero.see(label, line);
    if !is_present {
        return Ok(());
    }
    // One ASCII character is itself in every convention, and most large files have no other label.
    if label.len() == 1 && (label != "0" || builder.labels != super::Labels::Numeric) {
        return builder.add_symbol_move(source, label, target);
    }
    let label = separator.unescape(label);
    seen.has_openfst_epsilon |= label == "<eps>";
    let item = if is_a_tools {
        let is_doubtful = EMPTY_MOVE.contains(&&*label);
        seen.doubtful_letter = seen.doubtful_letter.or(is_doubtful.then_some(line));
        seen.has_other_greek |= !is_doubtful && label.contains(|c| ('Ά'..='ώ').contains(&c));
        symbols::doubled_item(&label, line, builder)?
    } else {
        if is_doubled && let Err(reason) = foma_item(&label) {
            return Err(builder.fault(line, reason));
        }
        symbols::single_item(&label, line, builder)
    };
    builder.add_move(source, &item, target, line)
}

/// OpenFst starts at the first line's state, and foma and HFST at state 0. Where a file could be of
/// either, state 0 starts, unless only the other reading reaches every state.
fn choose_start(text: &str, may_start_at_zero: bool, builder: &mut Builder) {
    // The builder numbers the states as they appear.
    const FIRST: u32 = 0;
    let mut start = FIRST;
    if let Some(zero) = builder.find_state("0").filter(|&zero| may_start_at_zero && zero != FIRST)
        && builder.marks.starts.is_empty()
    {
        if reaches_all(&builder.moves, FIRST) && !reaches_all(&builder.moves, zero) {
            builder.warn(text, "the start is the first line's state, as in OpenFst; foma and HFST would start at state 0");
        } else {
            builder.warn(text, "the start is state 0, as in foma and HFST; OpenFst would start at the first line's state");
            start = zero;
        }
    }
    builder.moves.starts.push(start);
}

fn reaches_all(moves: &Moves, start: u32) -> bool {
    let reading = moves.edges.iter().map(|&(source, edge)| (source, edge.target));
    let targets = Grouped::new(moves.len(), reading.chain(moves.empty.iter().copied()));
    let mut is_reached = vec![false; moves.len()];
    let mut pending = vec![start];
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_reached[state as usize], true) {
            pending.extend(targets.get(state));
        }
    }
    !is_reached.contains(&false)
}

#[inline]
fn state_of(field: &str, builder: &mut Builder) -> Result<u32, Error> {
    if !is_number(field) {
        let reason = format!(
            "a state must be a non-negative integer in plain digits, not `{}`",
            brief(field)
        );
        return Err(builder.fault(field, reason));
    }
    let leading_zeros =
        field.bytes().take(field.len() - 1).take_while(|&byte| byte == b'0').count();
    builder.state(&field[leading_zeros..])
}

/// An infinite weight is how OpenFst writes "no". Any other but 0 gets the warning.
fn is_present(
    weight: Option<&str>,
    warning: &'static str,
    builder: &mut Builder,
) -> Result<bool, Error> {
    let Some(text) = weight else { return Ok(true) };
    let unreadable = || builder.fault(text, format!("expected a weight, found `{}`", brief(text)));
    let weight =
        text.parse::<f64>().ok().filter(|weight| !weight.is_nan()).ok_or_else(unreadable)?;
    if weight.is_finite() && weight != 0.0 {
        builder.warn(text, warning);
    }
    Ok(weight != f64::INFINITY)
}
