//! What makes a pair valid, and its sequence of quotients.

use continuants::Sequence;

use crate::{Error, Ring};

/// Checks that two polynomials form a valid pair, and returns their degree. They must be coprime, monic and of the
/// same degree, with nonzero constant terms.
///
/// ```
/// use coprime::{Binary, Poly, check};
///
/// let error = check(&Binary, &Poly::from(15u32), &Poly::from(9u32)).unwrap_err();
/// assert_eq!(error.to_string(), "they have the common factor x + 1");
/// ```
///
/// # Errors
/// [`Error::DegreesDiffer`], [`Error::DegreeZero`], [`Error::CommonFactor`], [`Error::ZeroConstantTerm`],
/// [`Error::NotMonic`] or [`Error::WrongField`], whichever says why the pair is not valid.
pub fn check<R: Ring>(ring: &R, f: &R::Poly, g: &R::Poly) -> Result<usize, Error> {
    if !(ring.owns(f) && ring.owns(g)) {
        return Err(Error::WrongField);
    }
    let [first, second] = [f, g].map(|poly| ring.degree(poly).unwrap_or(0));
    if first != second {
        return Err(Error::DegreesDiffer { first, second });
    }
    if first == 0 {
        return Err(Error::DegreeZero);
    }
    let factor = ring.gcd(f, g);
    if ring.degree(&factor) != Some(0) {
        return Err(Error::CommonFactor { factor: factor.to_string() });
    }
    for (position, poly) in [f, g].into_iter().enumerate() {
        if ring.coefficient(poly, 0) == 0 {
            return Err(Error::ZeroConstantTerm { position });
        }
        if ring.coefficient(poly, first) != 1 {
            return Err(Error::NotMonic { position });
        }
    }
    Ok(first)
}

/// The quotients q₁ … q_k of a pair, in the order in which dilcuE applies them to (1, 0).
///
/// They are Euclid's in reverse, without its first, which is always 1.
///
/// ```
/// use coprime::{Binary, Poly, Quotients};
///
/// let quotients = Quotients::of(&Binary, &Poly::from(11u32), &Poly::from(9u32))?;
/// assert!(quotients.degrees().eq([1, 2]) && quotients.constant_terms().eq([0, 0]));
/// # Ok::<(), coprime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quotients(pub(crate) Sequence);

impl Quotients {
    /// The quotients of a valid pair.
    ///
    /// # Errors
    /// The errors of [`check`].
    pub fn of<R: Ring>(ring: &R, f: &R::Poly, g: &R::Poly) -> Result<Self, Error> {
        check(ring, f, g)?;
        let quotients = ring.quotients(f, g);
        let terms = quotients[1..].iter().rev().map(|quotient| {
            let exponents = 0..=ring.degree(quotient).unwrap_or(0);
            exponents.map(|exponent| ring.coefficient(quotient, exponent))
        });
        Ok(Self(Sequence::new(terms)))
    }

    /// Each quotient's coefficients, from the constant term up.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + DoubleEndedIterator {
        self.0.iter()
    }

    /// The degrees, which are a composition of the pair's degree.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = usize> {
        self.0.degrees()
    }

    /// The leading coefficients, which over GF(2) are all 1.
    pub fn leading_terms(&self) -> impl ExactSizeIterator<Item = u8> {
        self.0.leading_terms()
    }

    /// Each quotient's coefficients of x up to x^(d−1).
    pub fn middle_terms(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.0.middle_terms()
    }

    /// The constant terms, which are a word of the [automaton](crate::constant_term_automaton).
    pub fn constant_terms(&self) -> impl ExactSizeIterator<Item = u8> {
        self.0.constant_terms()
    }
}
