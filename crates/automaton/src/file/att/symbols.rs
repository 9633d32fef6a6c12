//! What the labels of AT&T text mean to OpenFst, and to foma and HFST.

use super::fields::is_number;
use crate::file::Labels;
use crate::file::builder::{Builder, Item};
use crate::file::label::{EMPTY_MOVE, looks_structured};

/// The empty move in OpenFst, foma and HFST.
const EPSILONS: [&str; 4] = ["<eps>", "<epsilon>", "@0@", "@_EPSILON_SYMBOL_@"];
const SPACES: [&str; 2] = ["<space>", "@_SPACE_@"];
/// HFST's escapes, which also stand inside names.
const HFST_ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];
/// The labels of a move on a space. foma splits at tabs and reads the first two of these fields, and
/// HFST splits at any white space and so sees only the last two. Neither takes the other's form.
pub(super) const SPACE_FOR_BOTH: &str = " \t \t@_SPACE_@\t@_SPACE_@";
const WILDCARDS: [&str; 2] = ["@_IDENTITY_SYMBOL_@", "@_UNKNOWN_SYMBOL_@"];

/// A label of OpenFst, in whose tables we write a character that a field cannot hold as `<U+0020>`.
pub(in crate::file) fn openfst_item(label: &str, labels: Labels) -> Item {
    let is_zero = labels == Labels::Numeric && label == "0";
    if is_zero || EPSILONS.iter().any(|epsilon| epsilon.eq_ignore_ascii_case(label)) {
        return Item::Empty;
    }
    let mut parts = if SPACES.contains(&label) { " " } else { label }.split("<U+");
    let head = parts.next().unwrap_or_default().to_owned();
    Item::Symbol(parts.fold(head, |symbol, part| {
        let code = part.split_once('>').and_then(|(digits, rest)| {
            Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest))
        });
        symbol + &code.map_or_else(|| format!("<U+{part}"), |(c, rest)| format!("{c}{rest}"))
    }))
}

/// A label of foma or HFST, or why it is refused.
pub(in crate::file) fn foma_item(label: &str) -> Result<Item, &'static str> {
    if WILDCARDS.contains(&label) {
        return Err(
            "the identity and unknown symbols are not supported, since they stand for symbols that the file does not list",
        );
    }
    if matches!(label.as_bytes(), [b'@', kind, b'.', .., b'@'] if b"PNRDCUE".contains(kind)) {
        return Err(
            "flag diacritics are not supported; remove them first, with foma's `eliminate flags`",
        );
    }
    let unescape = |label: String, (escape, plain): &(&str, &str)| label.replace(escape, plain);
    Ok(openfst_item(&HFST_ESCAPES.iter().fold(label.to_owned(), unescape), Labels::Literal))
}

/// A label that is written twice between tabs, as only the tools do.
pub(super) fn doubled_item(
    label: &str,
    place: &str,
    builder: &mut Builder,
) -> Result<Item, crate::Error> {
    if label == "0" && builder.labels == Labels::Numeric {
        return Ok(Item::Empty);
    }
    let item = foma_item(label).map_err(|reason| builder.fault(place, reason))?;
    if matches!(&item, Item::Symbol(name) if name.len() > 2 && name.starts_with('@') && name.ends_with('@'))
    {
        builder.warn(place, "a label between two @ signs is read as a plain symbol");
    }
    warn_of_bare_epsilon(label, place, builder);
    Ok(item)
}

fn warn_of_bare_epsilon(label: &str, place: &str, builder: &mut Builder) {
    if builder.labels == Labels::Intended && ["eps", "epsilon"].contains(&label) {
        let warning = "the label eps or epsilon is read as a symbol; the empty move is <eps>";
        builder.warn(place, warning);
    }
}

/// Any other label. It may be a person's, or our first release's, which escaped only what this reads.
pub(super) fn single_item(label: &str, place: &str, builder: &mut Builder) -> Item {
    if builder.labels == Labels::Intended && EMPTY_MOVE.contains(&label) {
        builder
            .warn(place, "λ and ε are read as the empty move; literal labels keep them as letters");
        return Item::Empty;
    }
    let item = openfst_item(label, builder.labels);
    if matches!(&item, Item::Symbol(name) if name == label && looks_structured(name)) {
        builder.warn(place, "a label such as a-c, a:b or @x@ is read as one plain symbol");
    }
    warn_of_bare_epsilon(label, place, builder);
    item
}

/// A symbol as a field that [`single_item`] reads back.
pub(super) fn escape(symbol: &str) -> String {
    let is_reserved = EMPTY_MOVE.contains(&symbol)
        || openfst_item(symbol, Labels::Intended) != Item::Symbol(symbol.to_owned());
    // fstprint may double a label, and it would then be read as HFST's.
    let is_special = foma_item(symbol) != Ok(Item::Symbol(symbol.to_owned()));
    let code = |(at, c): (usize, char)| {
        let is_unfit = c.is_whitespace() || c.is_control() || c == '\u{feff}';
        match is_unfit || is_reserved && (at == 0 || c == '<') || is_special && c == '@' {
            true => format!("<U+{:04X}>", u32::from(c)),
            false => c.to_string(),
        }
    };
    symbol.char_indices().map(code).collect()
}

/// Watches for the label 0 among labels that are all numbers, where it may be the empty move.
#[derive(Default)]
pub(in crate::file) struct ZeroLabel<'a> {
    first: Option<&'a str>,
    has_other_labels: bool,
}

impl<'a> ZeroLabel<'a> {
    #[inline]
    pub(in crate::file) fn see(&mut self, label: &str, place: &'a str) {
        self.has_other_labels |= !is_number(label);
        self.first = self.first.or((label == "0").then_some(place));
    }

    pub(super) fn all_are_numbers(&self) -> bool {
        !self.has_other_labels
    }

    pub(in crate::file) fn warn(self, builder: &mut Builder) {
        if let Some(place) =
            self.first.filter(|_| !self.has_other_labels && builder.labels == Labels::Intended)
        {
            builder.warn(
                place,
                "the label 0 is read as a symbol; with numeric labels it is the empty move",
            );
        }
    }
}
