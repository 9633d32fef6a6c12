//! Random languages for the property tests.
#![allow(dead_code, reason = "each test file uses a part")]

use automaton::{Alphabet, Dfa, Pattern, Random, Syntax};

pub fn pick<T: Copy>(random: &mut Random, choices: &[T]) -> T {
    choices[random.index(choices.len())]
}

/// A regex over some atoms.
pub fn regex(random: &mut Random, atoms: &[&str], depth: usize) -> String {
    if depth == 0 || random.index(8) == 0 {
        return pick(random, atoms).to_owned();
    }
    let [a, b] = [(); 2].map(|()| regex(random, atoms, depth - 1));
    match random.index(7) {
        0..3 => format!("{a}{b}"),
        3..5 => format!("(?:{a}|{b})"),
        _ => format!(
            "({a}){}",
            pick(random, &["*", "+", "?", "*?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"])
        ),
    }
}

pub fn compile(regex: &str, alphabet: &str) -> Dfa<char> {
    Pattern::new(regex, Syntax::Rust)
        .unwrap()
        .to_dfa(&Alphabet::new(alphabet.chars()).unwrap())
        .unwrap()
}

/// A DFA in which about one move in `gaps` is missing.
pub fn table<S: Clone + Ord>(
    random: &mut Random,
    alphabet: Alphabet<S>,
    states: usize,
    gaps: usize,
) -> Dfa<S> {
    let mut target = || Some(random.index(states)).filter(|_| random.index(gaps) > 0);
    let rows: Vec<Vec<_>> =
        (0..states).map(|_| alphabet.iter().map(|_| target()).collect()).collect();
    let accepting: Vec<_> = (0..states).filter(|_| random.index(2) == 0).collect();
    Dfa::from_table(alphabet, rows, 0, accepting).unwrap()
}

/// Every string up to a length, in shortlex order.
pub fn strings(alphabet: &str, longest: usize) -> Vec<String> {
    let longer = |level: &Vec<String>| {
        Some(
            level
                .iter()
                .flat_map(|word| alphabet.chars().map(move |c| format!("{word}{c}")))
                .collect(),
        )
    };
    std::iter::successors(Some(vec![String::new()]), longer).take(longest + 1).flatten().collect()
}
