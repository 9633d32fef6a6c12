//! A pair as its sequence of quotients, and back.

use crate::{Error, Ring};

/// The degree of a valid pair: coprime, of one degree, monic, with nonzero constant terms.
/// Otherwise, why it is not one.
///
/// ```
/// use coprime::{Binary, Poly, check};
///
/// let error = check(&Binary, &Poly::from(15u32), &Poly::from(9u32)).unwrap_err();
/// assert_eq!(error.to_string(), "they have the common factor x + 1");
/// ```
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
pub struct Quotients {
    /// Each quotient's coefficients in turn, from its constant term up.
    pub(crate) coefficients: Vec<u8>,
    /// Quotient j is at `starts[j]..starts[j + 1]`.
    pub(crate) starts: Vec<usize>,
}

impl Quotients {
    /// The quotients of a valid pair, or the error of [`check`].
    pub fn of<R: Ring>(ring: &R, f: &R::Poly, g: &R::Poly) -> Result<Self, Error> {
        check(ring, f, g)?;
        let mut sequence = Self { coefficients: Vec::new(), starts: vec![0] };
        for quotient in ring.quotients(f, g)[1..].iter().rev() {
            let exponents = 0..=ring.degree(quotient).unwrap_or(0);
            sequence
                .coefficients
                .extend(exponents.map(|exponent| ring.coefficient(quotient, exponent)));
            sequence.starts.push(sequence.coefficients.len());
        }
        Ok(sequence)
    }

    /// The quotients x^d for these degrees.
    pub(crate) fn monomials(degrees: &[usize]) -> Self {
        let mut sequence = Self { coefficients: Vec::new(), starts: vec![0] };
        for &degree in degrees {
            sequence.coefficients.extend(std::iter::repeat_n(0, degree).chain([1]));
            sequence.starts.push(sequence.coefficients.len());
        }
        sequence
    }

    /// Each quotient's coefficients, from the constant term up.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + DoubleEndedIterator {
        (0..self.starts.len() - 1).map(|at| self.get(at))
    }

    /// The degrees, which are a composition of the pair's degree.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = usize> {
        self.iter().map(|quotient| quotient.len() - 1)
    }

    /// The leading coefficients, which over GF(2) are all 1.
    pub fn leading_terms(&self) -> impl ExactSizeIterator<Item = u8> {
        self.iter().map(|quotient| quotient[quotient.len() - 1])
    }

    /// Each quotient's coefficients of x up to x^(d−1).
    pub fn middle_terms(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.iter().map(|quotient| &quotient[1..quotient.len() - 1])
    }

    /// The constant terms, which are a word of the [automaton](crate::constant_term_automaton).
    pub fn constant_terms(&self) -> impl ExactSizeIterator<Item = u8> {
        self.iter().map(|quotient| quotient[0])
    }

    #[inline]
    pub(crate) fn get(&self, at: usize) -> &[u8] {
        &self.coefficients[self.starts[at]..self.starts[at + 1]]
    }

    /// Sets the constant terms from quotient `from` on.
    #[inline]
    pub(crate) fn set_constant_terms(&mut self, word: &[u8], from: usize) {
        for (&start, &constant) in self.starts[from..].iter().zip(&word[from..]) {
            self.coefficients[start] = constant;
        }
    }

    /// Where in `coefficients` the middle terms are, least significant first.
    pub(crate) fn middle_places(&self) -> impl Iterator<Item = usize> {
        self.starts.windows(2).flat_map(|span| span[0] + 1..span[1] - 1)
    }

    /// The constant c for which dilcuE from (c, 0) ends with monic polynomials.
    pub(crate) fn scale<R: Ring>(&self, ring: &R) -> u8 {
        ring.invert(self.leading_terms().fold(1, |product, lead| ring.multiply(product, lead)))
    }

    /// The pair, by dilcuE's algorithm. Its last quotient, 1, gives (f, g) = (a + b, a).
    pub(crate) fn pair<R: Ring>(&self, ring: &R) -> (R::Poly, R::Poly) {
        let start = (ring.polynomial(&[self.scale(ring)]), ring.polynomial(&[]));
        self.iter().chain([&[1][..]]).fold(start, |(a, mut b), quotient| {
            ring.add_product(&mut b, &ring.polynomial(quotient), &a);
            (b, a)
        })
    }
}
