//! Splits a line into cells.

/// The cells of a line, and their separator: the first of tab, semicolon, bar, comma and space that
/// occurs outside brackets and quotes.
pub(crate) fn guess(line: &str) -> (Vec<&str>, char) {
    let line = line.trim_matches(' ');
    let split = |line| {
        let mut ways =
            "\t;|, ".chars().map(|separator| (split_outside(line, separator), separator));
        ways.find(|(cells, _)| cells.len() > 1)
    };
    // A pair may stand in brackets, as a tuple or a list does.
    let inside = || {
        let inside = line.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
        inside.contains(',').then_some(inside)
    };
    let (cells, separator) =
        split(line).or_else(|| split(inside()?)).unwrap_or_else(|| (vec![line], ' '));
    (cleaned(cells), separator)
}

/// The cells of a line whose separator is known.
pub(crate) fn split(line: &str, separator: char) -> Vec<&str> {
    cleaned(split_outside(line, separator))
}

/// Without spaces, quotes, or empty cells at the end.
fn cleaned(mut cells: Vec<&str>) -> Vec<&str> {
    for cell in &mut cells {
        let bare = cell.trim();
        let unquoted =
            ['"', '\''].into_iter().find_map(|quote| bare.strip_prefix(quote)?.strip_suffix(quote));
        *cell = unquoted.unwrap_or(bare).trim();
    }
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

fn split_outside(line: &str, separator: char) -> Vec<&str> {
    if !line.contains(separator) {
        return vec![line];
    }
    let mut depth = 0usize;
    let mut quoted = false;
    let is_separator = |c| {
        quoted ^= c == '"';
        if !quoted {
            depth += usize::from("([{".contains(c));
            depth = depth.saturating_sub(")]}".contains(c).into());
        }
        c == separator && depth == 0 && !quoted
    };
    line.split(is_separator).filter(|cell| separator != ' ' || !cell.is_empty()).collect()
}
