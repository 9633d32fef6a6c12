//! Results as LaTeX for math mode. Like the programs' LaTeX, it needs no package.

/// An array with a column for each letter of `columns`, and a rule under the head if there is one.
pub fn array(columns: &str, head: Option<&str>, rows: impl IntoIterator<Item = String>) -> String {
    let head = head.map(|head| format!("{head} \\\\ \\hline\n")).unwrap_or_default();
    let rows = Vec::from_iter(rows).join(" \\\\\n");
    format!("\\begin{{array}}{{{columns}}}\n{head}{rows}\n\\end{{array}}")
}

/// A word in typewriter type, or ε for the empty word.
pub fn word(text: &str) -> String {
    if text.is_empty() { "\\varepsilon".to_owned() } else { notation::typewritten(text) }
}

/// A binary polynomial, with its exponents in braces.
pub fn polynomial(poly: &coprime::Poly) -> String {
    let term = |term: &str| match term.strip_prefix("x^") {
        Some(exponent) => format!("x^{{{exponent}}}"),
        None => term.to_owned(),
    };
    Vec::from_iter(poly.to_string().split(" + ").map(term)).join(" + ")
}
