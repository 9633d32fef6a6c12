//! Printing, parsing and serde.

use std::fmt;
use std::str::FromStr;

pub use notation::ParseError;
use num_bigint::BigUint;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Poly;

impl fmt::Display for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = |exponent| match exponent {
            0 => "1".to_owned(),
            1 => "x".to_owned(),
            _ => format!("x^{exponent}"),
        };
        let terms: Vec<String> = self.exponents().rev().map(term).collect();
        if terms.is_empty() { out.pad("0") } else { out.pad(&terms.join(" + ")) }
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Poly({self})")
    }
}

impl fmt::LowerHex for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::LowerHex::fmt(&BigUint::from(self), out)
    }
}

impl fmt::Binary for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Binary::fmt(&BigUint::from(self), out)
    }
}

/// Reads `x^4 + x + 1` or its integer, in the forms that the [`notation`] crate lists. Like terms
/// cancel. A coefficient must be 0, 1 or −1.
impl FromStr for Poly {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Ok(Poly::from_coefficients(&notation::Reader::new(2).polynomial(text)?))
    }
}

impl Serialize for Poly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{self:#x}"))
    }
}

impl<'de> Deserialize<'de> for Poly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        // What was stored must load whatever its degree, so the stored form bypasses the limit.
        match text.strip_prefix("0x").and_then(|hex| BigUint::parse_bytes(hex.as_bytes(), 16)) {
            Some(bits) => Ok(Poly::from(&bits)),
            None => text.parse().map_err(serde::de::Error::custom),
        }
    }
}
