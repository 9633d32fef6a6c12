use std::collections::BTreeSet;
use std::io::Write;

use anyhow::{Result, ensure};
use automaton::input::Spelling;
use automaton::series::{
    FactoredSeries, Monomial, MultiPolynomial, MultiSeries, Notation, Polynomial, RationalSeries,
};
use automaton::{Node, Note, Regex, WeightedLanguage};
use notation::typewritten;
use terminal::{Output, busy, remark};

use super::formulas::{FormulaFormat, coefficients, list, numbers};
use crate::subject::{Source, Subject};
use crate::weights::{MARK, MarkArgs};

const LAST_STEP: &str = "the whole regex is the last step";

/// Print the generating function: its coefficient of x^n is the number of words of length n
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  automaton gf '(a|bb)*'
  automaton gf '[01]*' --avoid 11 --steps
  automaton gf --syntax textbook '(0(0+1)+10*1(0+1))*' --as-written --steps
  automaton gf '[01]*' --avoid 11 --mark 1 --format latex
  automaton gf '[ab]*' --avoid aa --weight a=p --weight b=q

With --mark or --mark-word, the coefficient of u^k * x^n counts the words of length n with k marks.")]
pub struct Args {
    /// The output format
    #[arg(long, value_enum, default_value_t)]
    format: FormulaFormat,

    #[command(flatten)]
    marks: MarkArgs,

    /// Show a derivation from an unambiguous regex, by the rules of Chomsky and Schützenberger (text or latex only)
    #[arg(long, conflicts_with_all = ["mark_word", "sequence"])]
    steps: bool,

    /// Apply those rules to the regex as it is written. If a word matches in several ways, each way counts
    #[arg(long, conflicts_with_all = ["mark_word", "sequence"])]
    as_written: bool,

    /// Write the numerator and the denominator as products, with factors 1 - x^k where they occur
    #[arg(long, conflicts_with_all = ["steps", "mark", "mark_word"])]
    factored: bool,

    #[command(flatten)]
    subject: Subject,
}

impl Args {
    pub fn run(self, out: &mut Output) -> Result<()> {
        let source = self.subject.load(&self.marks)?;
        let variables = source.variables();
        ensure!(
            !self.factored || variables.is_empty(),
            "--factored needs weights that are numbers"
        );
        let text = match &source {
            Source::Language(weighted, spelling) if self.steps => {
                return self.derive(weighted, spelling, out);
            }
            Source::Language(weighted, spelling) if self.as_written => {
                let text = self.by_the_rules(weighted)?;
                warn_of_ways(&weighted.language().as_written()?, spelling);
                text
            }
            Source::Language(weighted, _) if self.has_variables(weighted) => {
                self.in_variables(&busy(|| weighted.multi_series())?, &variables)
            }
            Source::Matrix(walks) if !variables.is_empty() => {
                self.in_variables(&busy(|| walks.multi_series())?, &variables)
            }
            _ => self.in_x(&source.series()?)?,
        };
        Ok(writeln!(out, "{text}")?)
    }

    fn by_the_rules(&self, weighted: &WeightedLanguage<char>) -> Result<String> {
        if self.subject.is_plain(&self.marks) {
            let regex = weighted.language().as_written()?;
            return self.in_x(&busy(|| regex.generating_function())?.into());
        }
        let (_, series) = busy(|| weighted.derivation_as_written())?.pop().expect(LAST_STEP);
        match self.has_variables(weighted) {
            true => Ok(self.in_variables(&series, &weighted.variables())),
            false => self.in_x(&series.to_rational()?),
        }
    }

    fn has_variables(&self, weighted: &WeightedLanguage<char>) -> bool {
        self.marks.is_given() || !weighted.variables().is_empty()
    }

    fn in_x(&self, series: &RationalSeries) -> Result<String> {
        if self.factored {
            let factored = busy(|| series.factored())?;
            return Ok(self.format.notation().map_or_else(
                || factored_json(&factored),
                |notation| factored.to_text(notation, "x"),
            ));
        }
        Ok(match self.format.notation() {
            Some(notation) => series.to_text(notation, "x"),
            None => json(
                "",
                [series.numerator(), series.denominator()]
                    .map(|poly| coefficients(poly.coefficients())),
            ),
        })
    }

    fn in_variables(&self, series: &MultiSeries, variables: &[&str]) -> String {
        if let Some(notation) = self.format.notation() {
            return series.to_text(notation);
        }
        // The mark is a variable even where no letter is marked.
        let mark = self.marks.is_given().then_some(MARK);
        let variables = Vec::from_iter(BTreeSet::from_iter(variables.iter().copied().chain(mark)));
        let rows = |by_length: &[MultiPolynomial]| {
            let terms =
                |length: usize| by_length.get(length).map_or(&[][..], MultiPolynomial::terms);
            list((0..by_length.len().max(1)).map(|length| nested(terms(length), &variables)))
        };
        let heading = match self.marks.mark.is_some() && !self.subject.weights.is_given() {
            true => String::new(),
            false => format!("\"variables\": {}, ", numbers(&variables)),
        };
        json(&heading, [series.numerator(), series.denominator()].map(rows))
    }

    /// A line for each subexpression. The last line is the function alone.
    fn derive(
        &self,
        weighted: &WeightedLanguage<char>,
        spelling: &Spelling,
        out: &mut Output,
    ) -> Result<()> {
        let is_latex = self.format == FormulaFormat::Latex;
        ensure!(
            is_latex || self.format == FormulaFormat::Text,
            "--steps supports only the text and latex formats"
        );
        let notation = if is_latex { Notation::Latex } else { Notation::Text };
        let steps = busy(|| self.steps(weighted, notation))?;
        let (whole, function) = steps.last().expect(LAST_STEP);
        if self.as_written {
            warn_of_ways(whole, spelling);
        } else if let Some(note) = busy(|| Note::other_regex(weighted.language(), whole)) {
            let note = spelling.write_note(&note);
            remark(format_args!("note: {note}; --as-written keeps the given regex"));
        }
        let text = |part| spelling.write_regex(part, self.subject.language.language.syntax());
        let of_letters = if self.subject.is_plain(&self.marks) {
            "x for each letter"
        } else {
            "its weight times x for each letter"
        };
        if is_latex {
            writeln!(out, "\\begin{{array}}{{lll}}")?;
            for (part, series) in &steps {
                let rule = rule(part).unwrap_or_else(|| of_letters.to_owned());
                writeln!(
                    out,
                    "{} & \\mapsto {series} & {} \\\\",
                    typewritten(&text(part)?),
                    typewritten(&rule)
                )?;
            }
            return Ok(writeln!(out, "\\end{{array}}")?);
        }
        let heading = if self.as_written { "regex as written" } else { "unambiguous regex" };
        writeln!(out, "{heading}: {}", text(whole)?)?;
        for (part, series) in &steps {
            writeln!(
                out,
                "  {}  ->  {series}  ({})",
                text(part)?,
                rule(part).as_deref().unwrap_or(of_letters)
            )?;
        }
        Ok(writeln!(out, "{function}")?)
    }

    fn steps(
        &self,
        weighted: &WeightedLanguage<char>,
        notation: Notation,
    ) -> Result<Vec<(Regex<char>, String)>> {
        if self.subject.is_plain(&self.marks) {
            let language = weighted.language();
            let regex = if self.as_written { language.as_written() } else { language.to_regex() };
            let steps = regex?.derivation()?.into_iter();
            return Ok(steps.map(|(part, series)| (part, series.to_text(notation, "x"))).collect());
        }
        let steps =
            if self.as_written { weighted.derivation_as_written() } else { weighted.derivation() };
        Ok(steps?.into_iter().map(|(part, series)| (part, series.to_text(notation))).collect())
    }
}

fn warn_of_ways(regex: &Regex<char>, spelling: &Spelling) {
    if let Some(note) = busy(|| Note::ways_counted(regex)) {
        remark(format_args!("warning: {}", spelling.write_note(&note)));
    }
}

fn json(heading: &str, [above, below]: [String; 2]) -> String {
    format!(r#"{{{heading}"numerator": {above}, "denominator": {below}}}"#)
}

fn factored_json(series: &FactoredSeries) -> String {
    let factor = |(factor, power): &(Polynomial, usize)| {
        format!(r#"{{"factor": {}, "power": {power}}}"#, numbers(factor.coefficients()))
    };
    let products =
        [series.numerator(), series.denominator()].map(|factors| list(factors.iter().map(factor)));
    json(&format!(r#""constant": "{}", "#, series.constant()), products)
}

/// A list by the powers of the first variable, of lists by those of the second, and so on.
fn nested(terms: &[Monomial], variables: &[&str]) -> String {
    let Some((variable, later)) = variables.split_first() else {
        return format!(
            "\"{}\"",
            terms.first().map(Monomial::coefficient).cloned().unwrap_or_default()
        );
    };
    let below = |power| terms.partition_point(|term| term.power(variable) < power);
    let degree = terms.last().map_or(0, |term| term.power(variable));
    list((0..=degree).map(|power| nested(&terms[below(power)..below(power + 1)], later)))
}

/// `None` for letters.
fn rule(part: &Regex<char>) -> Option<String> {
    Some(match part.node() {
        Node::Union(parts) if parts.is_empty() => "no word".to_owned(),
        Node::Union(_) => "sum".to_owned(),
        Node::Concatenation(parts) if parts.is_empty() => "the empty word".to_owned(),
        Node::Concatenation(_) => "product".to_owned(),
        Node::Repetition { min: 0, max: None, .. } => "star: 1/(1 - A)".to_owned(),
        Node::Repetition { min: 1, max: None, .. } => "A/(1 - A)".to_owned(),
        Node::Repetition { min, max: None, .. } => format!("A^{min}/(1 - A)"),
        Node::Repetition { min: 0, max: Some(1), .. } => "1 + A".to_owned(),
        Node::Repetition { min, max: Some(max), .. } if min == max => format!("A^{min}"),
        Node::Repetition { min, max: Some(max), .. } => format!("A^{min} + ... + A^{max}"),
        _ => return None,
    })
}
