//! Writes leading terms.

use std::fmt;

use super::Notation;
use super::piece::Piece;
use crate::{Asymptotic, LeadingTerm, Real};

impl Asymptotic {
    /// A line for each residue in text and LaTeX. For SymPy and PARI/GP, one expression in n.
    pub fn to_text(&self, notation: Notation) -> String {
        let period = self.classes().len();
        let line = |(residue, class): (usize, &Option<LeadingTerm>)| {
            let term = class.as_ref().map(|term| leading_term(term, notation));
            let when = match notation {
                _ if period == 1 => String::new(),
                Notation::Latex => format!(" \\quad (n \\equiv {residue} \\bmod {period})"),
                _ => format!(" for n = {residue} mod {period}"),
            };
            match (notation, term) {
                (Notation::Text, Some(term)) => format!("a(n) ~ {term}{when}"),
                (Notation::Text, None) => format!("a(n) = 0 in the end{when}"),
                (Notation::Latex, Some(term)) => format!("a_{{n}} \\sim {term}{when}"),
                (Notation::Latex, None) => format!("a_{{n}} = 0 \\mbox{{ in the end}}{when}"),
                (Notation::Sympy, term) if period > 1 => {
                    format!("({}, Eq(Mod(n, {period}), {residue}))", term.as_deref().unwrap_or("0"))
                }
                (_, term) => term.unwrap_or_else(|| "0".to_owned()),
            }
        };
        let lines: Vec<String> = self.classes().iter().enumerate().map(line).collect();
        match notation {
            Notation::Latex => lines.join(" \\\\\n"),
            Notation::Sympy if period > 1 => format!("Piecewise({})", lines.join(", ")),
            Notation::Pari if period > 1 => format!("[{}][n % {period} + 1]", lines.join(", ")),
            _ => lines.join("\n"),
        }
    }
}

fn leading_term(term: &LeadingTerm, notation: Notation) -> String {
    let real = |real: &Real| match real {
        Real::Exact(fraction) => notation.scaled(fraction, []),
        Real::Cut(digits) => Piece::atom(match notation {
            Notation::Text => format!("{digits}..."),
            Notation::Latex => format!("{{{digits}\\ldots}}"),
            _ => digits.clone(),
        }),
    };
    let n = Piece::atom("n");
    let factors = [
        real(&term.constant),
        notation.raised(&n, term.power),
        notation.power(real(&term.rate), n),
    ];
    let factors: Vec<String> = factors
        .into_iter()
        .map(|factor| notation.finish(factor))
        .filter(|text| text != "1")
        .collect();
    match notation {
        _ if factors.is_empty() => "1".to_owned(),
        Notation::Latex => factors.join(" \\cdot "),
        _ => factors.join(" * "),
    }
}

impl fmt::Display for Asymptotic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.to_text(Notation::Text))
    }
}
