//! Euclid's algorithm as a sequence of quotients, and the same run backwards.

use std::borrow::Borrow;
use std::iter::FusedIterator;
use std::mem::swap;

use crate::Poly;

/// Euclid's algorithm, a step at a time: (a, b) becomes (b, a mod b) and yields a div b, until b is 0.
///
/// ```
/// use gf2x::{Euclid, Poly};
///
/// let mut euclid = Euclid::new("x^3 + x^2 + x + 1".parse()?, "x^3 + 1".parse()?);
/// let quotients: Vec<String> = euclid.by_ref().map(|quotient| quotient.to_string()).collect();
/// assert_eq!(quotients, ["1", "x + 1", "x"]);
/// assert_eq!(euclid.remainders(), (&"x + 1".parse()?, &Poly::zero()));
/// # Ok::<(), gf2x::ParseError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Euclid {
    a: Poly,
    b: Poly,
}

impl Euclid {
    /// Starts at (a, b).
    pub fn new(a: Poly, b: Poly) -> Self {
        Self { a, b }
    }

    /// The present pair. After the last step it is the gcd and 0.
    pub fn remainders(&self) -> (&Poly, &Poly) {
        (&self.a, &self.b)
    }
}

impl Iterator for Euclid {
    type Item = Poly;

    fn next(&mut self) -> Option<Poly> {
        (!self.b.is_zero()).then(|| {
            let quotient = self.a.reduce(&self.b);
            swap(&mut self.a, &mut self.b);
            quotient
        })
    }
}

impl FusedIterator for Euclid {}

/// dilcuE's algorithm: applies (a, b) ← (q·a + b, a) for each quotient in turn.
///
/// With [`Euclid`]'s quotients in reverse order, it leads from the last pair back to the first.
///
/// ```
/// use gf2x::{Poly, dilcue};
///
/// let quotients = [2u32, 3, 1].map(Poly::from);
/// assert_eq!(dilcue((3u32.into(), Poly::zero()), quotients), (15u32.into(), 9u32.into()));
/// ```
pub fn dilcue(
    start: (Poly, Poly),
    quotients: impl IntoIterator<Item = impl Borrow<Poly>>,
) -> (Poly, Poly) {
    quotients.into_iter().fold(start, |(a, mut b), quotient| {
        cancel::checkpoint();
        b.add_product(quotient.borrow(), &a);
        (b, a)
    })
}

/// Benjamin and Bennett's bijection between coprime pairs and the others.
///
/// It runs Euclid until a remainder is 0 or 1, changes it to the other, and runs dilcuE back. It
/// is its own inverse, and keeps the degrees of f and g when neither is constant. It is `None`
/// when both are constant.
///
/// ```
/// use gf2x::{Poly, flip};
///
/// let (f, g) = flip(&"x^3 + x^2 + x + 1".parse()?, &"x^3 + 1".parse()?).unwrap();
/// assert_eq!(format!("{f}, {g}"), "x^3 + x^2 + 1, x^3 + x");
/// # Ok::<(), gf2x::ParseError>(())
/// ```
pub fn flip(f: &Poly, g: &Poly) -> Option<(Poly, Poly)> {
    let is_constant = |poly: &Poly| poly.degree() < Some(1);
    if is_constant(f) && is_constant(g) {
        return None;
    }
    let mut euclid = Euclid::new(f.clone(), g.clone());
    let mut quotients = Vec::new();
    while !is_constant(&euclid.b) {
        quotients.extend(euclid.next());
    }
    Some(dilcue((euclid.a, euclid.b + Poly::one()), quotients.iter().rev()))
}
