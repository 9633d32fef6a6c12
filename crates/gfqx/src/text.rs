//! Text and serde.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Error, Field, Poly};

const VERSION: u32 = 1;

impl Poly {
    /// Reads any form that [`notation::Reader`] takes, such as `2*x^3 + x + 1` or its integer.
    pub fn parse(field: Field, text: &str) -> Result<Self, Error> {
        Self::new(field, &notation::Reader::new(field.order()).polynomial(text)?)
    }
}

/// As `2*x^3 + x + 1`, with each coefficient as its integer.
impl fmt::Display for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for (exponent, &c) in self.coefficients().iter().enumerate().rev().filter(|&(_, &c)| c != 0)
        {
            out.write_str(std::mem::replace(&mut separator, " + "))?;
            match (c, exponent) {
                (_, 0) => write!(out, "{c}"),
                (1, 1) => write!(out, "x"),
                (_, 1) => write!(out, "{c}*x"),
                (1, _) => write!(out, "x^{exponent}"),
                _ => write!(out, "{c}*x^{exponent}"),
            }?;
        }
        out.write_str(if self.is_zero() { "0" } else { "" })
    }
}

impl fmt::Debug for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Poly({self}, {:?})", self.field())
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Poly", deny_unknown_fields)]
struct Stored {
    version: u32,
    field: u32,
    coefficients: Vec<u8>,
}

impl Serialize for Poly {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Stored {
            version: VERSION,
            field: self.field().order() as u32,
            coefficients: self.coefficients().to_vec(),
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Poly {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match Stored::deserialize(deserializer)? {
            Stored { version: VERSION, field, coefficients } => Field::new(field as usize)
                .and_then(|field| Self::new(field, &coefficients))
                .map_err(de::Error::custom),
            Stored { version, .. } => Err(de::Error::custom(format!(
                "the version is {version}; this release reads {VERSION}"
            ))),
        }
    }
}
