//! Ranges of numbers as users type them.

use series::Lengths;

use crate::Error;

/// Reads a number `N`, an inclusive range `A..B` or `A..=B`, or `A..` for A and above.
///
/// ```
/// assert_eq!(automaton::input::read_range("1..1e3")?, (1..=1000).into());
/// # Ok::<(), automaton::Error>(())
/// ```
///
/// # Errors
/// [`Error::Invalid`] if the text is none of these, or the range runs backwards.
pub fn read_range(text: &str) -> Result<Lengths, Error> {
    let number = |text| notation::natural(text).map_err(|error| Error::invalid(error.reason()));
    let (first, last) =
        text.split_once("..=").or_else(|| text.split_once("..")).unwrap_or((text, text));
    if text.contains("..") && first.is_empty() {
        return Err(Error::invalid("a range needs its start, as in 0..10"));
    }
    if last.is_empty() && !text.contains('=') {
        return Ok((number(first)?..).into());
    }
    Some(Lengths::from(number(first)?..=number(last)?))
        .filter(|range| !range.is_empty())
        .ok_or_else(|| Error::invalid("the range runs backwards; put the smaller number first"))
}
