//! The text of a few neighbouring terms of a polynomial, for each choice of their coefficients.

use std::ops::Range;

use rings::Ring;
use rings::gfqx::Poly;

use crate::Format;

/// A short text that is copied at a fixed size, with the next overwriting the excess. Its last byte is its length.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Text(pub(super) [u8; 64]);

impl Text {
    pub(super) const LONGEST: usize = 63;

    pub(super) fn new(text: &str) -> Self {
        let mut bytes = [0; _];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        bytes[Self::LONGEST] = text.len() as u8;
        Self(bytes)
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0[Self::LONGEST].into()
    }

    pub(super) fn as_str(&self) -> &str {
        str::from_utf8(&self.0[..self.len()]).expect("it was made from a string")
    }

    /// Copies so many bytes, and returns where the text ends.
    #[inline(always)]
    pub(super) fn put<const BYTES: usize>(&self, out: &mut [u8], at: usize) -> usize {
        out[at..][..BYTES].copy_from_slice(&self.0[..BYTES]);
        at + self.len()
    }
}

/// The text of each term of a monic polynomial.
pub(super) struct Spelling {
    pub(super) degree: usize,
    /// For each coefficient, with the plus sign before them: the constant term, and the term in x.
    terms: Vec<[String; 2]>,
}

impl Spelling {
    /// `None` unless the format writes terms.
    pub(super) fn new(ring: &impl Ring, format: Format, degree: usize) -> Option<Self> {
        let display: fn(&Poly) -> String = match format {
            Format::Poly => Poly::to_string,
            Format::Generator => |poly| poly.in_generator().to_string(),
            _ => return None,
        };
        let field = ring.coefficient_field();
        let after = |lead: &str, coefficients: &[u8]| {
            let poly = Poly::new(field, coefficients).expect("they are elements");
            display(&poly)[lead.len()..].to_owned()
        };
        let term = |element| [after("x", &[element, 1]), after("x^2", &[0, element, 1])];
        Some(Self { degree, terms: field.elements().map(term).collect() })
    }

    /// The size of the field.
    pub(super) fn order(&self) -> usize {
        self.terms.len()
    }

    /// By coefficient.
    pub(super) fn terms(&self, exponent: usize) -> Vec<String> {
        let term = |[constant, linear]: &[String; 2]| match exponent {
            0 => constant.clone(),
            2.. if !linear.is_empty() => format!("{linear}^{exponent}"),
            _ => linear.clone(),
        };
        match exponent == self.degree {
            true => vec![String::new(), term(&self.terms[1])[" + ".len()..].to_owned()],
            false => self.terms.iter().map(term).collect(),
        }
    }

    /// The terms with these exponents and then a suffix, by the integer of their coefficients.
    pub(super) fn texts(&self, exponents: Range<usize>, suffix: &str) -> Vec<Text> {
        let texts = exponents.rev().fold(vec![String::new()], |texts, exponent| {
            let terms = self.terms(exponent);
            let extend = |text| terms.iter().map(move |term| [text, &term[..]].concat());
            texts.iter().map(String::as_str).flat_map(extend).collect()
        });
        texts.into_iter().map(|text| Text::new(&(text + suffix))).collect()
    }
}
