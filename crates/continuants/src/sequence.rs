//! One sequence of quotients, and dilcuE's algorithm on it.

use num_bigint::BigUint;
use rings::Ring;

/// Enough for any sequence of a degree up to 64, so that its coefficients are allocated once.
const USUAL_COEFFICIENTS: usize = 128;

/// dilcuE's step: the a that follows (a, b), which is quotient·a + b.
pub(crate) fn step<R: Ring>(ring: &R, quotient: &[u8], a: &R::Poly, mut b: R::Poly) -> R::Poly {
    ring.add_product(&mut b, &ring.polynomial(quotient), a);
    b
}

/// One or more quotients of positive degree, in the order in which dilcuE applies them.
///
/// ```
/// use continuants::Sequence;
/// use continuants::rings::Binary;
///
/// let sequence = Sequence::new([[0, 1], [0, 1]]); // the quotients x and x
/// let (f, g) = sequence.pair(&Binary);
/// assert_eq!(format!("{f}, {g}"), "x^2 + x + 1, x^2 + 1");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    /// Each quotient's coefficients in turn, from its constant term up.
    coefficients: Vec<u8>,
    /// Quotient j is at `starts[j]..starts[j + 1]`.
    starts: Vec<usize>,
}

impl Sequence {
    /// The quotients with these coefficients, each from its constant term up.
    ///
    /// # Panics
    /// If there is no quotient, or one is constant or has 0 as its last coefficient.
    pub fn new(quotients: impl IntoIterator<Item = impl IntoIterator<Item = u8>>) -> Self {
        let quotients = quotients.into_iter();
        let mut coefficients = Vec::with_capacity(USUAL_COEFFICIENTS);
        let mut starts = Vec::with_capacity(quotients.size_hint().0 + 1);
        starts.push(0);
        for quotient in quotients {
            let start = coefficients.len();
            coefficients.extend(quotient);
            assert!(
                matches!(coefficients[start..], [_, .., 1..=255]),
                "a quotient has no leading term"
            );
            starts.push(coefficients.len());
        }
        assert!(starts.len() > 1, "there is no quotient");
        Self { coefficients, starts }
    }

    /// The quotients c·x^d for each (d, c). This is the least sequence of its shape.
    ///
    /// # Panics
    /// If there is no term, or a d or a c is 0.
    pub fn monomials(terms: impl IntoIterator<Item = (usize, u8)>) -> Self {
        let monomial = |(degree, lead)| std::iter::repeat_n(0, degree).chain([lead]);
        Self::new(terms.into_iter().map(monomial))
    }

    /// Each quotient's coefficients, from the constant term up.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + DoubleEndedIterator {
        (0..self.len()).map(|at| self.get(at))
    }

    /// The quotients' degrees, whose sum is the pair's degree.
    pub fn degrees(&self) -> impl ExactSizeIterator<Item = usize> {
        self.iter().map(|quotient| quotient.len() - 1)
    }

    /// The leading coefficients.
    pub fn leading_terms(&self) -> impl ExactSizeIterator<Item = u8> {
        self.iter().map(|quotient| quotient[quotient.len() - 1])
    }

    /// Each quotient's coefficients of x up to x^(d−1).
    pub fn middle_terms(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.iter().map(|quotient| &quotient[1..quotient.len() - 1])
    }

    /// The constant terms.
    pub fn constant_terms(&self) -> impl ExactSizeIterator<Item = u8> {
        self.iter().map(|quotient| quotient[0])
    }

    /// Sets the constant terms.
    ///
    /// # Panics
    /// Unless there is one for each quotient.
    pub fn set_constant_terms(&mut self, word: &[u8]) {
        assert_eq!(word.len(), self.len(), "each quotient has one constant term");
        self.set_constant_terms_from(0, word);
    }

    /// The number whose digits are the middle terms, with q₁'s coefficient of x lowest.
    ///
    /// # Panics
    /// If a term is not in the ring's field.
    pub fn middle_number(&self, ring: &impl Ring) -> BigUint {
        let digits: Vec<u8> = self.middle_terms().flatten().copied().collect();
        BigUint::from_radix_le(&digits, ring.order() as u32).expect("the terms are elements")
    }

    /// Sets the middle terms to the lowest digits of a [number](Self::middle_number).
    pub fn set_middle_number(&mut self, ring: &impl Ring, number: &BigUint) {
        let digits = number.to_radix_le(ring.order() as u32);
        let padded = digits.into_iter().chain(std::iter::repeat(0));
        for (place, digit) in middle_places(&self.starts).zip(padded) {
            self.coefficients[place] = digit;
        }
    }

    /// The [pair](crate) (f, g), by a whole run of dilcuE.
    pub fn pair<R: Ring>(&self, ring: &R) -> (R::Poly, R::Poly) {
        let (a, b) = self.run(ring, self.len());
        (step(ring, &[1], &a, b), a)
    }

    /// The (a, b) after the first `count` quotients.
    pub(crate) fn run<R: Ring>(&self, ring: &R, count: usize) -> (R::Poly, R::Poly) {
        let start = (ring.polynomial(&[self.scale(ring)]), ring.polynomial(&[]));
        self.iter().take(count).fold(start, |(a, b), quotient| {
            cancel::checkpoint();
            (step(ring, quotient, &a, b), a)
        })
    }

    /// The constant c for which dilcuE from (c, 0) ends with monic polynomials.
    pub(crate) fn scale(&self, ring: &impl Ring) -> u8 {
        ring.invert(self.leading_terms().fold(1, |product, lead| ring.multiply(product, lead)))
    }

    /// The number of quotients.
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn get(&self, at: usize) -> &[u8] {
        &self.coefficients[self.starts[at]..self.starts[at + 1]]
    }

    pub(crate) fn term_mut(&mut self, quotient: usize, exponent: usize) -> &mut u8 {
        &mut self.coefficients[self.starts[quotient] + exponent]
    }

    /// Copies the constant terms of a whole word from quotient `from` on.
    #[inline]
    pub(crate) fn set_constant_terms_from(&mut self, from: usize, word: &[u8]) {
        for (&start, &constant) in self.starts[from..].iter().zip(&word[from..]) {
            self.coefficients[start] = constant;
        }
    }

    /// Adds one to the middle number, or returns `false` if it wraps round to 0.
    pub(crate) fn count_up(&mut self, order: usize) -> bool {
        middle_places(&self.starts).any(|place| {
            let digit = &mut self.coefficients[place];
            *digit = ((usize::from(*digit) + 1) % order) as u8;
            *digit != 0
        })
    }
}

/// Where in the coefficients the middle terms are, least significant first.
fn middle_places(starts: &[usize]) -> impl Iterator<Item = usize> {
    starts.windows(2).flat_map(|span| span[0] + 1..span[1] - 1)
}
