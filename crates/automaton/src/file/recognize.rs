//! Finds the automaton in a text, and tells its format. No format is the fallback for unknown text.

use super::{Format, att, dot};

/// The automaton must start within this many lines that are neither blank nor comments.
const MOST_TITLE_LINES: usize = 10;
/// A line that starts with one of these and has a number declares something, so it is no title.
const DECLARATIONS: [&str; 7] = ["start", "init", "final", "accept", "state", "alphabet", "symbol"];

const UNKNOWN: &str = "this is not an automaton in JSON, JFLAP, DOT, AT&T or Mata text; in AT&T text, states are numbers";
const MATA: &str = "this is a section of Mata's format that is not read; convert the automaton to `@NFA-explicit`, which Mata's print_to_mata writes";
const WALNUT: &str = "this is Walnut's text, which is not read; give the .gv file that Walnut writes beside it, or that its `draw` command makes";
const FADO: &str =
    "this is FAdo's text, which is not read; export the automaton with FAdo's dotFormat()";
const TIMBUK: &str = "this is Timbuk's text for tree automata, which is not read; for words, write each `a(p) -> q` as `p a q` in Mata's `@NFA-explicit`";

/// An automaton's text.
pub(crate) struct Found<'a> {
    pub(super) format: Format,
    pub(super) body: &'a str,
    /// The first line above the body that is not a comment.
    pub(super) title: Option<&'a str>,
}

/// Why a text is not read, and the line that shows it.
pub(crate) enum Refusal<'a> {
    /// It is an automaton in another tool's format.
    Foreign(&'a str, &'static str),
    Unknown(&'a str, &'static str),
}

/// The text without the marks that editors put around it.
pub(crate) fn trimmed(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_start().trim_end_matches(['\x1a', '\n', '\r'])
}

fn first_line(text: &str) -> &str {
    text.split(['\n', '\r']).next().unwrap_or(text).trim_end()
}

/// The text from each line on that is neither blank nor a comment.
fn tails(text: &str) -> impl Iterator<Item = &str> {
    let next = |rest| str::split_once(rest, ['\n', '\r']).map(|(_, rest)| rest.trim_start());
    std::iter::successors(Some(text), move |rest| next(rest)).filter(|rest| !rest.starts_with('#'))
}

/// Looks at the first lines of a [trimmed] text.
pub(crate) fn recognize(text: &str) -> Result<Found<'_>, Refusal<'_>> {
    let mut titles = Vec::new();
    for body in tails(text).take(MOST_TITLE_LINES + 1) {
        if let Some(reason) = foreign_format(body) {
            return Err(Refusal::Foreign(body, reason));
        }
        let Some(format) = own_format(body) else {
            titles.push(first_line(body));
            continue;
        };
        // The other formats say all that there is to say in their bodies.
        if format == Format::Att {
            titles.iter().try_for_each(|line| check_title(line))?;
        }
        return Ok(Found { format, body, title: titles.first().copied() });
    }
    Err(Refusal::Unknown(text, UNKNOWN))
}

fn own_format(text: &str) -> Option<Format> {
    let after_brace = text.strip_prefix('{').map(str::trim_start);
    match text.chars().next()? {
        // A set or a matrix in braces has no key.
        '{' if !after_brace?.starts_with(|c: char| c.is_ascii_digit() || c == '{') => {
            Some(Format::Json)
        }
        '<' => Some(Format::Jflap),
        '@' if first_line(text).split([' ', '\t', '#']).next() == Some("@NFA-explicit") => {
            Some(Format::Mata)
        }
        _ if att::begins(text) => Some(Format::Att),
        _ => dot::begins(text).then_some(Format::Dot),
    }
}

/// The refusal of another tool's text that starts here.
fn foreign_format(text: &str) -> Option<&'static str> {
    let line = first_line(text);
    let later_lines = || tails(text).skip(1).take(MOST_TITLE_LINES).map(first_line);
    let word = line.split([' ', '\t', '#']).next()?;
    let has_keys = || later_lines().any(|line| line.starts_with('%'));
    let has_arrows = || later_lines().any(|line| line.contains("->"));
    match word {
        "@NFA-explicit" => None,
        _ if word.starts_with('@') && (word.contains("A-") || has_keys()) => Some(MATA),
        "@DFA" | "@NFA" | "@GFA" | "@Transducer" => Some(FADO),
        "Ops" if later_lines().any(|line| line.starts_with("Automaton")) => Some(TIMBUK),
        // Walnut writes a constant as its name. Otherwise it starts with its tracks' alphabets.
        "true" | "false" if text.trim_end() == word => Some(WALNUT),
        _ if word.starts_with("msd_") || word.starts_with("lsd_") => Some(WALNUT),
        _ if is_set_of_digits(line) && has_arrows() => Some(WALNUT),
        _ => None,
    }
}

fn is_set_of_digits(line: &str) -> bool {
    let first_set = line.strip_prefix('{').and_then(|rest| rest.split_once('}'));
    first_set.is_some_and(|(set, _)| set.chars().all(|c| c.is_ascii_digit() || ", +-".contains(c)))
}

/// AT&T text has no header, so a header shows that the numbers below it mean something else.
fn check_title(line: &str) -> Result<(), Refusal<'_>> {
    let small = line.to_lowercase();
    let declares = DECLARATIONS.iter().any(|word| small.starts_with(word))
        && line.contains(|c: char| c.is_ascii_digit());
    let reason = if att::resembles_move(line) {
        "this is not a move, `source target label` with states as numbers; if it is a title, put `# ` before it"
    } else if declares || line.starts_with(['@', '%', '{', '[', '(']) {
        "this header belongs to no format that is read; if it is a title above AT&T text, put `# ` before it"
    } else {
        return Ok(());
    };
    Err(Refusal::Unknown(line, reason))
}
