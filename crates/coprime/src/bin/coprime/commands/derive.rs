use std::io::Write;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use coprime::automaton::series::{Notation, Polynomial, Series};
use coprime::automaton::{Alphabet, Dfa, Nfa, Syntax};
use coprime::{Field, Ring};
use terminal::Output;

/// Over larger fields the tables and the regex are too long to read.
const LARGEST_TABLE: usize = 7;
const LARGEST_REGEX: usize = 4;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum PageFormat {
    /// For the terminal
    #[default]
    Text,
    /// A complete LaTeX document
    Latex,
}

/// Derive the formula for the number of pairs, following Formenti and Mariot's paper
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  coprime derive
  coprime derive --field 3 --format latex -o derivation.tex")]
pub struct Args {
    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: PageFormat,
}

/// Euclid's step at x = 0, on the points (a(0) : b(0)) of the projective line.
struct Line {
    field: Field,
    points: Vec<(u8, u8)>,
}

impl Line {
    fn new(field: Field) -> Self {
        Self { field, points: field.elements().map(|b| (1, b)).chain([(0, 1)]).collect() }
    }

    /// From (a, b) to (b, a − s·b), for a quotient with constant term s.
    fn step(&self, point: usize, constant: u8) -> usize {
        let (field, (a, b)) = (self.field, self.points[point]);
        let rest = field.add(a, field.negate(field.multiply(constant, b)));
        field.invert(b).map_or(field.order(), |inverse| field.multiply(rest, inverse).into())
    }

    fn step_back(&self, point: usize, constant: u8) -> usize {
        (0..self.points.len())
            .find(|&before| self.step(before, constant) == point)
            .expect("each step is a permutation")
    }

    /// Where the first quotient, 1, takes a pair with nonzero constant terms.
    fn ends(&self) -> Vec<usize> {
        let mut ends: Vec<_> = (1..self.field.order()).map(|point| self.step(point, 1)).collect();
        ends.sort_unstable();
        ends
    }

    fn inverse(&self) -> Result<Dfa<u8>> {
        let mut nfa = Nfa::new(Alphabet::new(self.field.elements())?);
        let states: Vec<_> = self.points.iter().map(|_| nfa.add_state()).collect();
        nfa.add_start(states[0]);
        self.ends().into_iter().for_each(|end| nfa.add_accepting(states[end]));
        for (point, &state) in states.iter().enumerate() {
            self.field.elements().try_for_each(|constant| {
                nfa.add_move(states[self.step(point, constant)], &constant, state)
            })?;
        }
        Ok(nfa.to_dfa()?)
    }

    fn name(&self, point: usize) -> String {
        format!("({}:{})", self.points[point].0, self.points[point].1)
    }

    fn table(&self, step: fn(&Self, usize, u8) -> usize) -> Vec<Vec<String>> {
        let head = [String::new()]
            .into_iter()
            .chain(self.field.elements().map(|constant| constant.to_string()));
        let row = |point| {
            [point]
                .into_iter()
                .chain(self.field.elements().map(|constant| step(self, point, constant)))
                .map(|point| self.name(point))
                .collect()
        };
        [head.collect()].into_iter().chain((0..self.points.len()).map(row)).collect()
    }
}

/// Sentences have their mathematics between dollar signs.
struct Page {
    latex: bool,
    text: String,
}

impl Page {
    fn say(&mut self, sentence: &str) {
        self.text += &if self.latex {
            format!("{sentence}\n")
        } else {
            format!("{}\n", sentence.replace('$', ""))
        };
    }

    fn show(&mut self, formula: &str) {
        self.text +=
            &if self.latex { format!("\\[ {formula} \\]\n") } else { format!("    {formula}\n") };
    }

    fn table(&mut self, rows: &[Vec<String>]) {
        if self.latex {
            let lines: Vec<_> = rows.iter().map(|row| row.join(" & ")).collect();
            let (columns, body) = ("c".repeat(rows[0].len() - 1), lines[1..].join(" \\\\\n"));
            return self.show(&format!(
                "\\begin{{array}}{{c|{columns}}}\n{} \\\\ \\hline\n{body}\n\\end{{array}}",
                lines[0]
            ));
        }
        rows.iter().for_each(|row| {
            self.show(row.iter().map(|cell| format!("{cell:^7}")).collect::<String>().trim_end())
        });
    }
}

impl Args {
    pub fn run(self, ring: impl Ring, out: &mut Output) -> Result<()> {
        let (q, latex) = (ring.order(), self.format == PageFormat::Latex);
        let (notation, line) =
            (if latex { Notation::Latex } else { Notation::Text }, Line::new(Field::new(q)?));
        let mut page = Page { latex, text: String::new() };

        page.say(&format!(
            "The automaton: Euclid's step at $x = 0$ over GF({q}). Its {} states are the ratios",
            q + 1
        ));
        page.say(
            "$(a(0):b(0))$ of two remainders, and it reads the constant term of their quotient.",
        );
        if q <= LARGEST_TABLE {
            page.table(&line.table(Line::step));
        }
        let ends = if q <= LARGEST_TABLE {
            line.ends().into_iter().map(|end| format!("${}$", line.name(end))).collect()
        } else {
            vec![format!("{} states", line.ends().len())]
        };
        page.say(&format!(
            "\nIts inverse is dilcuE's step. It starts in ${}$ and accepts in {}.",
            line.name(0),
            ends.join(", ")
        ));
        if q <= LARGEST_TABLE {
            page.table(&line.table(Line::step_back));
        }
        let inverse = line.inverse()?;
        ensure!(
            inverse == coprime::constant_term_automaton(&ring).minimize(),
            "the inverse is not the enumerator's automaton"
        );

        let words = if q <= LARGEST_REGEX {
            let regex = inverse.to_regex()?;
            let text = regex.to_text_with(Syntax::Textbook, u8::to_string)?;
            page.say("\nState elimination gives an unambiguous regex, in which $+$ is union:");
            match latex {
                true => page.say(&format!(
                    "\\begin{{center}} ${}$ \\end{{center}}",
                    text.replace('*', "^*").replace('ε', "\\varepsilon ")
                )),
                false => page.show(&text),
            }
            page.say("\nWith $X$ for a letter and $1/(1 - A)$ for a star, it gives the generating function");
            regex.generating_function()?
        } else {
            page.say("\nIts regex is long, so its walks are counted instead. Their generating function is");
            inverse.generating_function()?
        };
        page.show(&format!("G(X) = {}", words.to_text(notation, "X")));
        page.say("\nBy partial fractions, the number of words of length $k$ is");
        page.show(&format!(
            "{} = {}",
            if latex { "\\ell_k" } else { "l_k" },
            words.closed_form()?.to_text(notation, "k")
        ));

        let quotient = Series::new(Polynomial::new([0, q - 1]), Polynomial::new([1, -(q as i64)]))?;
        let pairs = coprime::generating_function(&ring);
        page.say(&format!(
            "\nA quotient without its constant term has the series ${}$, so the pairs have",
            quotient.to_text(notation, "x")
        ));
        let [open, close] = if latex { ["\\left(", "\\right)"] } else { ["(", ")"] };
        let empty = words.numerator().coefficient(0);
        page.show(&format!(
            "G{open}{}{close} - {empty} = {}",
            quotient.to_text(notation, "x"),
            pairs.to_text(notation, "x")
        ));

        // Divided by x, the series has a formula without an exception at 0.
        let shifted =
            Series::new(pairs.numerator().clone(), pairs.denominator() * &Polynomial::new([0, 1]))?;
        page.say("\nTherefore the number of ordered pairs of degree $n > 0$ is");
        page.show(&format!("a_n = {}", shifted.closed_form()?.to_text(notation, "n - 1")));

        let text = if latex {
            format!(
                "\\documentclass{{article}}\n\\setlength{{\\parindent}}{{0pt}}\n\\begin{{document}}\n{}\\end{{document}}\n",
                page.text
            )
        } else {
            page.text
        };
        Ok(out.write_all(text.as_bytes())?)
    }
}
