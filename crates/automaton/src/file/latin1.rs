//! Files that say they are in Latin-1.

/// What Graphviz and XML call it.
const NAMES: [&str; 7] =
    ["latin1", "latin-1", "l1", "iso-8859-1", "iso_8859-1", "iso8859-1", "iso-ir-100"];

pub(super) fn is_name(charset: &str) -> bool {
    NAMES.iter().any(|name| name.eq_ignore_ascii_case(charset))
}

/// The text, if it has DOT's `charset=latin1` or XML's `encoding="ISO-8859-1"`.
pub(super) fn decode_if_declared(bytes: &[u8]) -> Option<String> {
    let text: String = bytes.iter().copied().map(char::from).collect();
    let is_filler = |c: char| c.is_whitespace() || "=\"'".contains(c);
    let declares = |after_key: &str| {
        let value = after_key.trim_start_matches(is_filler);
        value.split(|c| is_filler(c) || ";,]?".contains(c)).next().is_some_and(is_name)
    };
    let is_declared =
        ["charset", "encoding"].iter().any(|key| text.split(key).skip(1).any(declares));
    is_declared.then_some(text)
}
