//! The section `@NFA-explicit` of the Mata library's format: lines `%Key values`, and lines
//! `source symbol target`.

mod tokens;

use hashbrown::HashSet;
use tokens::{Token, next_line};

use super::Labels;
use super::builder::Builder;
use crate::Error;
use crate::budget::error::brief;

/// How Mata prints its own empty move: by its number, 2³² − 1, or by its name.
const PRINTED_EPSILONS: [&str; 2] = ["4294967295", "<eps>"];

/// What the keys of a section declare. A key holds for the whole section, wherever it stands.
#[derive(Default)]
struct Keys {
    symbols: Option<HashSet<String>>,
    lists_states: bool,
    epsilons: HashSet<String>,
    has_initial: bool,
    /// The states that are not final, if the others are.
    not_final: Option<Vec<u32>>,
    /// The first initial or final state whose bare name has a comma or a brace, and its line.
    punctuated: Option<(u32, usize)>,
}

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<(), Error> {
    let mut keys = Keys::default();
    for_each_line(text, builder, |tokens, place, builder| match tokens {
        [Token::Bare(key), values @ ..] if key.starts_with('%') => {
            keys.read(key, values, place, builder)
        }
        _ => Ok(()),
    })?;
    keys.declare_symbols(builder);
    for_each_line(text, builder, |tokens, place, builder| match tokens {
        [Token::Bare(key), ..] if key.starts_with('%') => Ok(()),
        _ => keys.read_move(tokens, place, builder),
    })?;
    // A name in a key needs no move, so a list with commas would be one state that nothing reaches.
    if let Some((state, line)) = keys.punctuated {
        let has_state = |ends: [u32; 2]| ends.contains(&state);
        let reading = builder.moves.edges.iter().map(|(source, edge)| [*source, edge.target]);
        if !reading.chain(builder.moves.empty.iter().map(|&ends| ends.into())).any(has_state) {
            return Err(Error::File {
                line,
                reason: "only spaces separate the states of a list".to_owned(),
            });
        }
    }
    if let Some(not_final) = keys.not_final {
        builder.moves.accepting.fill(true);
        not_final.into_iter().for_each(|state| builder.moves.accepting[state as usize] = false);
    }
    // Mata prints an automaton without states as a section without keys.
    if !keys.has_initial && builder.moves.len() > 0 {
        builder.need_start(text, "add a line such as `%Initial q0`")?;
    }
    builder.want_final(
        text,
        "no state is final, so the language is empty; to make a state final, name it after %Final",
    );
    Ok(())
}

/// Visits the lines after the section's name.
fn for_each_line(
    mut text: &str,
    builder: &mut Builder,
    mut visit: impl FnMut(&[Token], &str, &mut Builder) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut tokens = Vec::new();
    let mut is_first = true;
    while let Some(place) =
        next_line(&mut text, &mut tokens).map_err(|(place, reason)| builder.fault(place, reason))?
    {
        cancel::checkpoint();
        match (&tokens[..], std::mem::take(&mut is_first)) {
            ([_], true) => {}
            (_, true) => return Err(builder.fault(place, "a section's name stands alone")),
            ([Token::Bare(name), ..], _) if name.starts_with('@') => {
                let reason = "the file has several sections; put each in a file of its own";
                return Err(builder.fault(place, reason));
            }
            _ => visit(&tokens, place, builder)?,
        }
    }
    Ok(())
}

/// The names of a list, which may be written as a disjunction.
fn listed<'a>(values: &'a [Token]) -> Option<Vec<&'a str>> {
    let is_filler = |token: &&Token| {
        matches!(token, Token::Sign('|' | '(' | ')') | Token::Bare(r"\false" | "false"))
    };
    let name = |token: &'a Token| token.name().filter(|_| !is_true(token));
    values.iter().filter(|token| !is_filler(token)).map(name).collect()
}

/// Older versions of the format have the constants without their backslash.
fn is_true(token: &Token) -> bool {
    matches!(token, Token::Bare(r"\true" | "true"))
}

/// The names of a formula such as `!p & !q`. The constant true has none.
fn negated<'a>(values: &'a [Token]) -> Option<Vec<&'a str>> {
    let name = |part: &'a [Token]| match part {
        [Token::Sign('!'), state] => state.name(),
        _ => None,
    };
    match values {
        [constant] if is_true(constant) => Some(Vec::new()),
        _ => values.split(|token| *token == Token::Sign('&')).map(name).collect(),
    }
}

impl Keys {
    fn read(
        &mut self,
        key: &str,
        values: &[Token],
        place: &str,
        builder: &mut Builder,
    ) -> Result<(), Error> {
        let states = |names: Vec<&str>, builder: &mut Builder| {
            names.into_iter().map(|name| builder.state(name)).collect::<Result<Vec<_>, _>>()
        };
        if key == "%Final" && (self.not_final.is_some() || negated(values).is_some()) {
            let is_alone = self.not_final.is_none() && !builder.moves.accepting.contains(&true);
            let names = negated(values).filter(|_| is_alone);
            let names =
                names.ok_or_else(|| builder.fault(place, "a formula needs the only %Final"))?;
            self.not_final = Some(states(names, builder)?);
            return Ok(());
        }
        let names = listed(values).ok_or_else(|| {
            builder.fault(place, format!("after {} a list of names is expected", brief(key)))
        })?;
        let is_punctuated = |token: &&Token| matches!(token, Token::Bare(name) if name.contains([',', ';', '{', '}']));
        if ["%Initial", "%Final"].contains(&key)
            && self.punctuated.is_none()
            && let Some(name) = values.iter().find(is_punctuated).and_then(Token::name)
        {
            self.punctuated = Some((builder.state(name)?, builder.line(place)));
        }
        let owned = names.iter().map(|&name| name.to_owned());
        match key {
            "%Initial" => {
                self.has_initial = true;
                let starts = states(names, builder)?;
                builder.moves.starts.extend(starts);
            }
            "%Final" => {
                for state in states(names, builder)? {
                    builder.moves.accepting[state as usize] = true;
                }
            }
            "%Epsilon" => self.epsilons.extend(owned),
            "%Alphabet-enum" => self.symbols.get_or_insert_default().extend(owned),
            "%States-enum" => self.lists_states = states(names, builder).map(|_| true)?,
            // These say how to tell symbols from states, which their places in a move do here.
            "%Alphabet-auto" | "%Alphabet-marked" | "%Alphabet-numbers" | "%Alphabet-chars"
            | "%Alphabet-utf" | "%States-auto" | "%States-marked" | "%Nodes-auto"
                if names.is_empty() => {}
            "%Name" | "%Attribute" => {}
            _ => {
                let reason = format!("the key `{}` is not supported in this form", brief(key));
                return Err(builder.fault(place, reason));
            }
        }
        Ok(())
    }

    fn declare_symbols(&self, builder: &mut Builder) {
        let symbols = self.symbols.iter().flatten();
        symbols
            .filter(|name| !self.epsilons.contains(*name))
            .for_each(|name| builder.declare(name));
    }

    fn read_move(&self, tokens: &[Token], place: &str, builder: &mut Builder) -> Result<(), Error> {
        let names = <&[Token; 3]>::try_from(tokens).map(|three| three.each_ref().map(Token::name));
        let Ok([Some(source), Some(symbol), Some(target)]) = names else {
            return Err(builder.fault(place, "expected `source symbol target`"));
        };
        if symbol.is_empty() || matches!(tokens[1], Token::Bare(r"\true" | r"\false")) {
            return Err(builder.fault(place, "a move in `@NFA-explicit` needs one symbol"));
        }
        let [source, target] = [source, target].map(|name| match self.lists_states {
            true => builder.known_state(name, "a move has", place),
            false => builder.state(name),
        });
        let (source, target) = (source?, target?);
        let is_declared = self.symbols.as_ref().map(|symbols| symbols.contains(symbol));
        let is_printed_epsilon = PRINTED_EPSILONS.contains(&symbol)
            && is_declared != Some(true)
            && builder.labels != Labels::Literal;
        if self.epsilons.contains(symbol) || is_printed_epsilon {
            if !self.epsilons.contains(symbol) {
                builder.warn(place, "4294967295 and <eps> are read as the empty move, as Mata prints it; literal labels keep them as symbols");
            }
            builder.moves.empty.push((source, target));
            return builder.moves.check(&builder.limits);
        }
        if is_declared == Some(false) {
            let reason = format!("the symbol `{}` is not in %Alphabet-enum", brief(symbol));
            return Err(builder.fault(place, reason));
        }
        builder.add_symbol_move(source, symbol, target)
    }
}
