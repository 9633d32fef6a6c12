//! The WebAssembly half of the web page. It reads a question as JSON, calls a library, and writes the answer
//! as JSON. `page/protocol.ts` has the same questions and answers as TypeScript types.
//!
//! ```
//! let question = r#"{"ask": "formula", "formula": "series",
//!     "subject": {"sequence": {"kind": "terms", "text": "1, 2, 4, 8, 16", "offset": ""}}}"#;
//! assert!(web::answer(question, &[]).contains("1/(1 - 2*x)"));
//! ```

mod automata;
mod failure;
mod formulas;
mod labels;
mod language;
mod latex;
mod limits;
mod pairs;
mod sequence;
mod words;

use coprime::automaton::Syntax;
use coprime::automaton::input::Change;
use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::failure::{Failure, Outcome};
use crate::formulas::{Formula, SubjectInput};
use crate::language::LanguageInput;
use crate::pairs::PairInput;
use crate::words::Draw;

/// Each panel of the page asks its own question, so that one failure leaves the other panels whole.
#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "kebab-case")]
enum Question {
    Choices,
    Check { subject: SubjectInput },
    Counts { subject: SubjectInput, first: String, last: String },
    Formula { subject: SubjectInput, formula: Formula },
    Total { language: LanguageInput },
    Automaton { language: LanguageInput },
    Regex { language: LanguageInput },
    Elimination { language: LanguageInput, step: usize },
    Samples { language: LanguageInput, draw: Draw },
    Match { language: LanguageInput, word: String },
    Compare { language: LanguageInput, other: String },
    Pair { pair: PairInput },
    Euclid { pair: PairInput },
    Parts { pair: PairInput },
    Walk { pair: PairInput },
    Squares { pair: PairInput },
    RandomIndex { degree: String, seed: u32 },
}

/// Answers a question with `{"answer": …}` or `{"failure": …}`. If the question names a file, `file` has
/// its bytes.
#[wasm_bindgen]
pub fn answer(question: &str, file: &[u8]) -> String {
    let question = serde_json::from_str(question).map_err(Failure::new);
    match question.and_then(|question| dispatch(question, file)) {
        Ok(answer) => json!({ "answer": answer }),
        Err(failure) => json!({ "failure": failure }),
    }
    .to_string()
}

fn dispatch(question: Question, file: &[u8]) -> Outcome<Value> {
    match question {
        Question::Choices => Ok(choices()),
        Question::Check { subject } => Ok(json!({ "notes": subject.load(file)?.notes() })),
        Question::Counts { subject, first, last } => subject.load(file)?.counts(&first, &last),
        Question::Formula { subject, formula } => subject.load(file)?.formula(formula),
        Question::Total { language } => formulas::total(&*language.load(file)?),
        Question::Automaton { language } => automata::minimal(&*language.load(file)?),
        Question::Regex { language } => automata::regex(&*language.load(file)?),
        Question::Elimination { language, step } => {
            automata::elimination(&*language.load(file)?, step)
        }
        Question::Samples { language, draw } => words::samples(&*language.load(file)?, &draw),
        Question::Match { language, word } => words::matching(&*language.load(file)?, &word),
        Question::Compare { language, other } => words::compare(&language, file, &other),
        Question::Pair { pair } => pair.read()?.summary(),
        Question::Euclid { pair } => pair.read()?.euclid(),
        Question::Parts { pair } => pair.read()?.parts(),
        Question::Walk { pair } => pair.read()?.walk(),
        Question::Squares { pair } => pair.read()?.squares(),
        Question::RandomIndex { degree, seed } => pairs::random_index(&degree, seed),
    }
}

/// The entries of the page's menus.
fn choices() -> Value {
    let syntax =
        |syntax: &Syntax| json!({ "name": syntax.to_string(), "summary": syntax.summary() });
    let change = |change: &Change| {
        let operand = change.takes_pattern().then_some("pattern");
        let operand = operand.or(change.takes_word().then_some("word"));
        let operand = operand.or(change.takes_range().then_some("A..B"));
        json!({ "name": change.name(), "summary": change.summary(), "operand": operand })
    };
    json!({
        "syntaxes": Vec::from_iter(Syntax::ALL.iter().map(syntax)),
        "changes": Vec::from_iter(Change::ALL.iter().map(change)),
    })
}
