//! Text and serde.

use std::fmt;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::{Error, Field, Poly};

const VERSION: u32 = 1;

impl Poly {
    /// Reads any form that [`notation::Reader`] takes, such as `2*x^3 + x + 1` or its integer.
    ///
    /// ```
    /// use gfqx::{Field, Poly};
    ///
    /// assert_eq!(Poly::parse(Field::new(5)?, "x^2 - 1")?.coefficients(), [4, 0, 1]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`] if the text is not a polynomial over this field.
    pub fn parse(field: Field, text: &str) -> Result<Self, Error> {
        let reader = notation::Reader::new(field.order()).with_powers(field.generator_powers());
        Self::new(field, &reader.polynomial(text)?)
    }

    /// Displays each coefficient as a polynomial in the field's generator `a`. Algebra systems need
    /// this form over GF(p^e), since they reduce an integer modulo p.
    ///
    /// ```
    /// let poly = gfqx::Poly::parse(gfqx::Field::new(4)?, "x^2 + 2*x + 3")?;
    /// assert_eq!(poly.in_generator().to_string(), "x^2 + a*x + (a + 1)");
    /// # Ok::<(), gfqx::Error>(())
    /// ```
    pub fn in_generator(&self) -> impl fmt::Display + '_ {
        let prime = self.field().characteristic();
        let element = move |element: u8, out: &mut fmt::Formatter| {
            let places =
                std::iter::successors(Some(usize::from(element)), |rest| Some(rest / prime));
            let digits: Vec<u8> =
                places.take_while(|&rest| rest > 0).map(|rest| (rest % prime) as u8).collect();
            let is_sum = digits.iter().filter(|&&digit| digit != 0).count() > 1;
            out.write_str(if is_sum { "(" } else { "" })?;
            write_terms(&digits, "a", |digit, out| write!(out, "{digit}"), out)?;
            out.write_str(if is_sum { ")" } else { "" })
        };
        fmt::from_fn(move |out| write_terms(self.coefficients(), "x", element, out))
    }
}

fn write_terms(
    coefficients: &[u8],
    variable: &str,
    write_coefficient: impl Fn(u8, &mut fmt::Formatter) -> fmt::Result,
    out: &mut fmt::Formatter,
) -> fmt::Result {
    let mut separator = "";
    for (exponent, &coefficient) in coefficients.iter().enumerate().rev().filter(|&(_, &c)| c != 0)
    {
        out.write_str(std::mem::replace(&mut separator, " + "))?;
        if coefficient != 1 || exponent == 0 {
            write_coefficient(coefficient, out)?;
            out.write_str(if exponent > 0 { "*" } else { "" })?;
        }
        match exponent {
            0 => Ok(()),
            1 => out.write_str(variable),
            _ => write!(out, "{variable}^{exponent}"),
        }?;
    }
    out.write_str(if coefficients.is_empty() { "0" } else { "" })
}

/// As `2*x^3 + x + 1`, with each coefficient as its integer.
impl fmt::Display for Poly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(self.coefficients(), "x", |element, out| write!(out, "{element}"), out)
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
