//! One pair of binary polynomials, and the steps from it to its index and its squares.

use coprime::automaton::StateId;
use coprime::oca::Square;
use coprime::{
    BigUint, Binary, IndexParts, Pairs, Poly, Quotients, Random, constant_term_automaton,
};
use pairfile::Notation;
use pairfile::rings::Arithmetic;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::automata::{Graph, path};
use crate::failure::{Failure, InField, Outcome, number};
use crate::latex::{self, polynomial};
use crate::limits::{MOST_DEGREE, MOST_DRAWN_DEGREE, MOST_LISTED_DEGREE};

/// The paper names a state by the constant terms of two remainders. These are in the automaton's order.
const STATE_NAMES: [&str; 3] = ["(1,0)", "(0,1)", "(1,1)"];

#[derive(Deserialize)]
#[serde(tag = "by", rename_all = "lowercase")]
pub enum PairInput {
    Index { degree: String, index: String },
    Polynomials { f: String, g: String },
}

/// Any two polynomials, whether or not they are in the list.
pub struct Pair {
    f: Poly,
    g: Poly,
    note: Option<String>,
}

fn pairs_of(degree: &str) -> Outcome<Pairs> {
    match number(degree, "degree")? {
        degree if degree > MOST_DEGREE => {
            Err(Failure::limit(format!("the page goes up to degree {MOST_DEGREE}")))
        }
        degree => Pairs::new(degree).map_err(Failure::from),
    }
    .in_field("degree")
}

pub fn random_index(degree: &str, seed: u32) -> Outcome<Value> {
    let index = Random::from_seed(seed.into()).below(&pairs_of(degree)?.count());
    Ok(json!({ "index": index.ok_or(coprime::Error::Empty)?.to_string() }))
}

impl PairInput {
    pub fn read(&self) -> Outcome<Pair> {
        let notation = Notation::new(Binary).with_max_degree(MOST_DEGREE);
        let (f, g) = match self {
            Self::Index { degree, index } => {
                pairs_of(degree)?.unrank(&number(index, "index")?).in_field("index")?
            }
            Self::Polynomials { f, g } => {
                (notation.read(f).in_field("f")?, notation.read(g).in_field("g")?)
            }
        };
        Ok(Pair { f, g, note: self.note() })
    }

    fn note(&self) -> Option<String> {
        let Self::Polynomials { f, g } = self else { return None };
        let digits =
            [f.trim(), g.trim()].into_iter().find(|text| notation::looks_like_bits(text))?;
        Some(format!(
            "{} is read as a decimal number; bits need the prefix 0b",
            notation::excerpt(digits)
        ))
    }
}

fn spaced(items: impl IntoIterator<Item: ToString>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(" ")
}

impl Pair {
    fn check_degree(&self, limit: usize, task: &str) -> Outcome<()> {
        match self.f.degree().max(self.g.degree()) > Some(limit) {
            true => Err(Failure::limit(format!("the page {task} up to degree {limit}"))),
            false => Ok(()),
        }
    }

    fn quotients(&self) -> Outcome<Quotients> {
        self.check_degree(MOST_LISTED_DEGREE, "shows the quotients")?;
        let not_listed = |error| Failure::new(format!("this pair has no index, because {error}"));
        Quotients::of(&Binary, &self.f, &self.g).map_err(not_listed)
    }

    /// The list that has the pair, and the pair's index in it.
    fn place(&self) -> Result<(Pairs, BigUint), coprime::Error> {
        let pairs = Pairs::new(coprime::check(&Binary, &self.f, &self.g)?)?;
        let index = pairs.rank(&self.f, &self.g)?;
        Ok((pairs, index))
    }

    pub fn summary(&self) -> Outcome<Value> {
        let Self { f, g, note } = self;
        let place = match self.place() {
            Ok((pairs, index)) => json!({
                "degree": pairs.degree(),
                "index": index.to_string(),
                "count": pairs.count().to_string(),
            }),
            Err(error) => json!({ "reason": error.to_string() }),
        };
        Ok(json!({
            "text": format!("{f}, {g}"),
            "latex": format!("f = {},\\quad g = {}", polynomial(f), polynomial(g)),
            "f": f.to_string(),
            "g": g.to_string(),
            "note": note,
            "place": place,
        }))
    }

    pub fn euclid(&self) -> Outcome<Value> {
        self.check_degree(MOST_LISTED_DEGREE, "lists the steps")?;
        let trace = rings::Trace::new(Binary, self.f.clone(), self.g.clone());
        let rows = Vec::from_iter(trace.divisions().map(|parts| parts.each_ref().map(polynomial)));
        let equation = |[a, q, b, r]: &[String; 4]| format!("{a} & = & ({q})({b}) + ({r})");
        Ok(json!({
            "text": trace.to_string(),
            "latex": latex::array("rcl", None, rows.iter().map(equation)),
            "rows": rows,
            "gcd": polynomial(&Binary.gcd(&self.f, &self.g)),
        }))
    }

    pub fn parts(&self) -> Outcome<Value> {
        let quotients = self.quotients()?;
        let (pairs, index) = self.place()?;
        let parts = IndexParts::new(pairs.degree(), &index)?;
        let polys = Vec::from_iter(quotients.iter().map(Poly::from_coefficients));
        let middles = quotients.middle_terms().map(|terms| format!("[{}]", spaced(terms)));
        let text = [
            format!("degrees: {}", spaced(quotients.degrees())),
            format!("middle terms, from x up: {}", spaced(middles)),
            format!("constant terms: {}", spaced(quotients.constant_terms())),
            format!("index: {index}"),
        ];
        let IndexParts { choices, earlier, degrees, middle_terms, constant_terms, .. } = &parts;
        let latex = format!(
            "{index} = {earlier} + ({degrees} \\cdot {} + {middle_terms}) \\cdot {} + {constant_terms}",
            choices.middle_terms, choices.constant_terms
        );
        let digit = |index: &BigUint, count: &BigUint| json!({ "index": index.to_string(), "count": count.to_string() });
        Ok(json!({
            "text": text.join("\n"),
            "latex": latex,
            "quotients": Vec::from_iter(polys.iter().map(polynomial)),
            "coefficients": Vec::from_iter(quotients.iter()),
            "index": index.to_string(),
            "earlier": earlier.to_string(),
            "degrees": digit(degrees, &choices.degrees),
            "middleTerms": digit(middle_terms, &choices.middle_terms),
            "constantTerms": digit(constant_terms, &choices.constant_terms),
        }))
    }

    pub fn walk(&self) -> Outcome<Value> {
        let word = Vec::from_iter(self.quotients()?.constant_terms());
        let dfa = constant_term_automaton(&Binary);
        let name = |state: StateId| STATE_NAMES[state.index()].to_owned();
        let path = path(&dfa, &word, name);
        let (mut text, mut latex) = (path[0].clone(), path[0].clone());
        for (symbol, state) in word.iter().zip(&path[1..]) {
            text += &format!(" -{symbol}-> {state}");
            latex += &format!(" \\stackrel{{{symbol}}}{{\\to}} {state}");
        }
        let label = |ranges: &[(u8, u8)]| {
            spaced(ranges.iter().flat_map(|&(first, last)| first..=last)).replace(' ', ",")
        };
        Ok(json!({
            "text": text,
            "latex": latex,
            "graph": Graph::of(&dfa, name, label),
            "symbols": Vec::from_iter(word.iter().map(u8::to_string)),
            "path": path,
        }))
    }

    pub fn squares(&self) -> Outcome<Value> {
        let (first, second) = (Square::new(&self.f)?, Square::new(&self.g)?);
        let are_orthogonal = first.is_orthogonal_to(&second)?;
        self.check_degree(MOST_DRAWN_DEGREE, "draws the squares")?;
        let cells = |(above, below): (Vec<u32>, Vec<u32>)| {
            Vec::from_iter(above.iter().zip(below).map(|(a, b)| format!("{a},{b}")))
        };
        let rows = Vec::from_iter(first.rows()?.zip(second.rows()?).map(cells));
        let joined = |separator| rows.iter().map(move |row| row.join(separator));
        Ok(json!({
            "text": Vec::from_iter(joined(" ")).join("\n"),
            "latex": latex::array(&"c".repeat(rows.len()), None, joined(" & ")),
            "pictures": [first.to_svg(None)?, second.to_svg(None)?, first.to_svg(Some(&second))?],
            "order": rows.len(),
            "areOrthogonal": are_orthogonal,
        }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// dilcuE's step takes (a, b) to (q·a + b, a), and starts from (1, 0).
    #[test]
    fn states_are_named_by_their_constant_terms() {
        let dfa = constant_term_automaton(&Binary);
        assert_eq!(STATE_NAMES[dfa.start().index()], "(1,0)");
        for (from, q, to) in dfa.transitions() {
            let digit = |at: usize| STATE_NAMES[from.index()].as_bytes()[at] - b'0';
            let (a, b) = (digit(1), digit(3));
            assert_eq!(STATE_NAMES[to.index()], format!("({},{a})", (q * a + b) % 2));
        }
    }
}
