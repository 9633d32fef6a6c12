use num_bigint::BigUint;

use crate::ParseError;
use crate::scanner::Scanner;

/// The most digits that [`natural`] reads, counting those that an exponent adds.
pub const MAX_DIGITS: usize = 1_100_000;

/// Parses a non-negative integer: `1000000`, `1_000_000`, `1e6`, `10^6`, `0xf4240` or `0b101`. An integer may be
/// added to a power or subtracted from it, as in `10^9 + 7` and `2^61 - 1`.
///
/// ```
/// assert_eq!(notation::natural("1e3")?, 1000u32.into());
/// assert_eq!(notation::natural("2^10 - 1")?, 1023u32.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the text is not such a number, or has more than [`MAX_DIGITS`] digits. A number with a decimal point or a
/// signed exponent, such as `1.84E+19`, is refused because a spreadsheet has probably rounded it.
pub fn natural(text: &str) -> Result<BigUint, ParseError> {
    let mut scanner = Scanner::new(text);
    refuse_rounded(&scanner)?;
    let (mut value, length, radix) = digits(&mut scanner)?;
    // Only a power takes an offset, since `9-5` may be meant as a range.
    if radix == 10 && scanner.eat_any(&["e", "E"]) {
        let zeros = exponent(&mut scanner, MAX_DIGITS - length)?;
        value = with_offset(value * BigUint::from(10u32).pow(zeros), &mut scanner)?;
    } else if radix == 10 && scanner.eat("^") {
        let power = exponent(&mut scanner, largest_exponent(&value, length))?;
        value = with_offset(value.pow(power), &mut scanner)?;
    }
    if scanner.rest.is_empty() { Ok(value) } else { Err(scanner.expected("the end of the number")) }
}

/// Parses an integer that may be negative, in the forms of [`natural`].
///
/// ```
/// assert_eq!(notation::integer("-1e3")?, -1000);
/// assert!(notation::integer("-10^3 + 1").is_err());
/// # Ok::<(), notation::ParseError>(())
/// ```
///
/// # Errors
/// As for [`natural`], and if the integer does not fit. After a minus sign, nothing may be added or subtracted.
pub fn integer(text: &str) -> Result<i64, ParseError> {
    let start = Scanner::new(text);
    let size = start.rest.strip_prefix(['-', '−', '+']).unwrap_or(start.rest);
    let is_negative = start.rest.starts_with(['-', '−']);
    if is_negative && size.contains(['+', '-']) {
        return Err(start.error("write a negative integer without a sum or a difference"));
    }
    let size = i64::try_from(natural(size)?).map_err(|_| start.error("the number is too large"))?;
    Ok(if is_negative { -size } else { size })
}

fn exponent(scanner: &mut Scanner, largest: usize) -> Result<u32, ParseError> {
    let place = *scanner;
    let exponent = scanner.number("the digits of an exponent")?;
    if exponent > largest { Err(place.error(too_many_digits())) } else { Ok(exponent as u32) }
}

/// About the largest exponent for which a power of `base`, which has `length` digits, fits [`MAX_DIGITS`].
fn largest_exponent(base: &BigUint, length: usize) -> usize {
    let logarithm = u64::try_from(base).map_or(length as f64, |base| (base.max(2) as f64).log10());
    ((MAX_DIGITS - 1) as f64 / logarithm) as usize
}

/// The power plus or minus the integer that follows it, if one does.
fn with_offset(power: BigUint, scanner: &mut Scanner) -> Result<BigUint, ParseError> {
    let place = *scanner;
    if scanner.eat("+") {
        return Ok(power + digits(scanner)?.0);
    }
    if !scanner.eat("-") {
        return Ok(power);
    }
    let (offset, ..) = digits(scanner)?;
    if offset > power { Err(place.error("the number is negative")) } else { Ok(power - offset) }
}

/// A run of digits after an optional `0x` or `0b`: the value, the number of digits, and the radix.
pub(crate) fn digits(scanner: &mut Scanner) -> Result<(BigUint, usize, u32), ParseError> {
    let (radix, role) = if scanner.eat_any(&["0x", "0X"]) {
        (16, "a hexadecimal digit")
    } else if scanner.eat_any(&["0b", "0B"]) {
        (2, "a binary digit")
    } else {
        (10, "a non-negative integer")
    };
    let place = *scanner;
    let run = scanner.take_while(|c| c.is_digit(radix) || c == '_');
    if run.len() > MAX_DIGITS {
        return Err(place.error(too_many_digits()));
    }
    let value = match u64::from_str_radix(run, radix) {
        Ok(small) => small.into(),
        Err(_) => {
            BigUint::parse_bytes(run.as_bytes(), radix).ok_or_else(|| place.expected(role))?
        }
    };
    Ok((value, run.len(), radix))
}

fn too_many_digits() -> String {
    format!("the number has more than {MAX_DIGITS} digits, which is the limit")
}

pub(crate) fn refuse_rounded(scanner: &Scanner) -> Result<(), ParseError> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (mantissa, exponent) = scanner.rest.split_once(['e', 'E']).unwrap_or((scanner.rest, "0"));
    let signed = exponent.strip_prefix(['+', '-']);
    // Alone, a comma is more likely a separator than a decimal mark.
    let marks: &[char] = if signed.is_some() { &['.', ','] } else { &['.'] };
    let (whole, fraction) = mantissa.split_once(marks).unwrap_or((mantissa, "0"));
    let numeric = [whole, fraction, signed.unwrap_or(exponent)].into_iter().all(is_digits);
    if numeric && (signed.is_some() || whole.len() < mantissa.len()) {
        return Err(scanner.error(
            "a number with a decimal point or a signed exponent may have been rounded, as \
             spreadsheets do; give every digit of the integer (import the column as text)",
        ));
    }
    Ok(())
}

/// Whether bare digits, which are always read as decimal, may have been meant as binary.
///
/// ```
/// assert!(notation::looks_like_bits("1011") && !notation::looks_like_bits("0b1011"));
/// ```
pub fn looks_like_bits(text: &str) -> bool {
    text.len() > 2 && text.bytes().all(|byte| matches!(byte, b'0' | b'1'))
}
