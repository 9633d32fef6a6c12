//! Integers that passed through a column of floats, as pandas and spreadsheets save them.

/// Every integer below this is exactly representable as a double. A larger one may have been rounded.
const EXACT_BOUND: u64 = 1 << 53;

/// The number, if the text is a float that shows every digit of a whole one that a double holds.
///
/// So `19.0` and NumPy's `1.900000000000000000e+01` are 19, but `1.84E+05` hides three digits. And
/// `19.000` is left alone, since in much of the world it is nineteen thousand.
pub(crate) fn whole_number(text: &str) -> Option<u64> {
    let (units, rest) = text.split_once('.')?;
    let (fraction, exponent) = match rest.split_once(['e', 'E']) {
        Some((fraction, exponent)) => (fraction, exponent.strip_prefix('+')?.parse().ok()?),
        None if rest.len() == 3 => return None,
        None => (rest, 0),
    };
    let (shifted, below_units) = fraction.split_at_checked(exponent)?;
    let digits = [units, shifted].concat();
    let is_whole = !units.is_empty()
        && digits.bytes().all(|byte| byte.is_ascii_digit())
        && below_units.bytes().all(|byte| byte == b'0');
    digits.parse().ok().filter(|&number| is_whole && number < EXACT_BOUND)
}
