//! The fast way through a file of machine integers.

/// A source of lines that can also show them as bytes, without copying them.
/// [`Reader::take_quickly`](crate::Reader::take_quickly) needs this.
///
/// ```
/// use pairfile::PeekLines;
///
/// struct Lines<'a>(&'a [&'a str]);
///
/// impl PeekLines for Lines<'_> {
///     fn skip_lines_while(&mut self, mut take: impl FnMut(&[u8]) -> bool) -> usize {
///         let taken = self.0.iter().take_while(|line| take(line.as_bytes())).count();
///         self.0 = &self.0[taken..];
///         taken
///     }
/// }
///
/// assert_eq!(Lines(&["5 7", "f,g"]).skip_lines_while(|line| line[0].is_ascii_digit()), 1);
/// ```
pub trait PeekLines {
    /// Passes the next lines for as long as `take` takes them, and returns their number. It may
    /// stop sooner. A line comes without its end.
    fn skip_lines_while(&mut self, take: impl FnMut(&[u8]) -> bool) -> usize;
}

/// The numbers of a line that is just two of them, decimal or after `0x`, and one separator.
#[inline]
pub(crate) fn integers(line: &[u8]) -> Option<[u64; 2]> {
    let (first, [b' ' | b',' | b'\t' | b';', rest @ ..]) = integer(line)? else { return None };
    let (second, []) = integer(rest)? else { return None };
    Some([first, second])
}

#[inline]
fn integer(text: &[u8]) -> Option<(u64, &[u8])> {
    match text {
        [b'0', b'x', digits @ ..] => digits_in::<16>(digits),
        _ => digits_in::<10>(text),
    }
}

#[inline]
fn digits_in<const RADIX: u32>(text: &[u8]) -> Option<(u64, &[u8])> {
    let mut value = 0u64;
    let mut rest = text;
    while let [byte, after @ ..] = rest
        && let Some(digit) = char::from(*byte).to_digit(RADIX)
    {
        value = value.checked_mul(RADIX.into())?.checked_add(digit.into())?;
        rest = after;
    }
    (rest.len() < text.len()).then_some((value, rest))
}
