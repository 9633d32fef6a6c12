/// Users' text for LaTeX's math mode, in typewriter type and with no character special. A character outside
/// ASCII is written as its code point, since LaTeX would need a package for it.
///
/// ```
/// assert_eq!(notation::typewritten("a_é"), r"\texttt{a\symbol{95}<U+00E9>}");
/// ```
pub fn typewritten(text: &str) -> String {
    let letter = |c: char| match c {
        ' ' => "\\ ".to_owned(),
        _ if c.is_ascii_alphanumeric() || "()[]|*+?.,:/".contains(c) => c.to_string(),
        _ if c.is_ascii_graphic() => format!("\\symbol{{{}}}", c as u32),
        _ => format!("<U+{:04X}>", c as u32),
    };
    format!("\\texttt{{{}}}", String::from_iter(text.chars().map(letter)))
}
