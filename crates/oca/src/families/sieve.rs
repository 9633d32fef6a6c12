//! The factors of every monic polynomial with a constant term, up to a degree.

use gfqx::{Field, Poly};

/// In place of a small irreducible's number: the polynomial has no small factor but itself.
pub(super) const LARGE: u16 = u16::MAX;

#[derive(Clone, Debug)]
pub(super) struct Sieve {
    /// The irreducibles of at most half the degree, ascending. One's *number* is its place here.
    pub(super) small: Vec<u32>,
    /// The number of each polynomial's least factor, and the quotient by that factor.
    least: Vec<u16>,
    cofactor: Vec<u32>,
    /// The low bits that a slot leaves out: the constant term, if that is always 1.
    fixed_bits: u32,
}

impl Sieve {
    /// Eratosthenes's sieve: a polynomial that no earlier one has marked is irreducible.
    pub(super) fn new(field: Field, degree: usize) -> Self {
        let fixed_bits = u32::from(field.order() == 2);
        let slots = (2 * field.order().pow(degree as u32)) >> fixed_bits;
        let mut sieve = Self {
            small: Vec::new(),
            least: vec![LARGE; slots],
            cofactor: vec![1; slots],
            fixed_bits,
        };
        for poly in (1..=degree / 2).flat_map(|degree| of_degree(field, degree)) {
            if sieve.least(poly) == LARGE {
                match field.order() {
                    2 => sieve.mark_binary_multiples(poly, degree as u32),
                    _ => sieve.mark_multiples(field, poly, degree),
                }
                sieve.small.push(poly);
            }
        }
        sieve
    }

    /// Where a polynomial is in a table.
    pub(super) fn slot(&self, poly: u32) -> usize {
        (poly >> self.fixed_bits) as usize
    }

    pub(super) fn slots(&self) -> usize {
        self.least.len()
    }

    /// For a multiple of the irreducible that is about to be numbered.
    fn mark(&mut self, multiple: u32, cofactor: u32) {
        cancel::checkpoint();
        let slot = self.slot(multiple);
        if self.least[slot] == LARGE {
            self.least[slot] = self.small.len() as u16;
            self.cofactor[slot] = cofactor;
        }
    }

    fn mark_multiples(&mut self, field: Field, irreducible: u32, degree: usize) {
        let poly = |integer: u32| Poly::from_integer(field, &integer.into());
        let q = field.order() as u32;
        let factor = poly(irreducible);
        self.mark(irreducible, 1);
        for cofactor in
            (1..=degree - irreducible.ilog(q) as usize).flat_map(|degree| of_degree(field, degree))
        {
            let multiple = &factor * &poly(cofactor);
            self.mark(
                multiple
                    .coefficients()
                    .iter()
                    .rev()
                    .fold(0, |high, &low| high * q + u32::from(low)),
                cofactor,
            );
        }
    }

    /// The cofactors run in Gray code order, so each multiple is one XOR from the last.
    fn mark_binary_multiples(&mut self, irreducible: u32, degree: u32) {
        let mut cofactor = 1;
        let mut multiple = irreducible;
        for count in 1..=1u32 << (degree - irreducible.ilog2()) {
            self.mark(multiple, cofactor);
            let flipped_exponent = 1 + count.trailing_zeros();
            cofactor ^= 1 << flipped_exponent;
            multiple ^= irreducible << flipped_exponent;
        }
    }

    pub(super) fn least(&self, poly: u32) -> u16 {
        self.least[self.slot(poly)]
    }

    /// The irreducible factors, with repeats.
    pub(super) fn factors(&self, poly: u32) -> impl Iterator<Item = u32> {
        let divide = |&rest: &u32| Some(self.cofactor[self.slot(rest)]).filter(|&rest| rest > 1);
        let least_factor = |rest| match self.least(rest) {
            LARGE => rest,
            number => self.small[usize::from(number)],
        };
        std::iter::successors(Some(poly), divide).map(least_factor)
    }
}

/// The integers of the monic polynomials of a positive degree that have a constant term, ascending.
pub(super) fn of_degree(field: Field, degree: usize) -> impl Iterator<Item = u32> {
    let q = field.order() as u32;
    let lead = q.pow(degree as u32);
    (lead..2 * lead)
        .step_by(q as usize)
        .flat_map(move |without_constant| without_constant + 1..without_constant + q)
}
