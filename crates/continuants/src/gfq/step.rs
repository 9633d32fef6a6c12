//! dilcuE's step on an array of polynomials, for every choice of a quotient's lowest terms at once.

use gfqx::Field;

use super::packing::Packing;

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) packing: Packing,
    order: usize,
    /// The elements with one nonzero digit, which is a power of two, ascending. Each of them
    /// follows from an earlier one by a doubling or by a product with the generator, and the
    /// elements below the next are those below it, and it plus those.
    units: Vec<Unit>,
    /// The array a times each unit, end to end.
    multiples: Vec<u64>,
}

#[derive(Clone, Copy, Debug)]
struct Unit {
    element: usize,
    /// The earlier unit that the generator takes to this one, or `None` if it is a double.
    before_generator: Option<usize>,
}

impl Step {
    pub(super) fn new(field: Field, degree: usize) -> Self {
        let prime = field.characteristic();
        let doublings = (prime - 1).ilog2() as usize + 1;
        let unit = |number: usize| Unit {
            element: prime.pow((number / doublings) as u32) << (number % doublings),
            before_generator: number
                .checked_sub(doublings)
                .filter(|_| number.is_multiple_of(doublings)),
        };
        Self {
            packing: Packing::new(field, degree),
            order: field.order(),
            units: (0..field.order().ilog(prime) as usize * doublings).map(unit).collect(),
            multiples: Vec::new(),
        }
    }

    /// Sets `out` to quotient·a + b, where b is repeated to the length of a.
    ///
    /// The quotient's lowest `varying` terms take every value, so `out` is q^`varying` times as long
    /// as a. In a polynomial's place in `out`, the constant term is the most significant digit.
    #[inline(always)]
    pub(super) fn run(
        &mut self,
        quotient: &[u8],
        varying: usize,
        [a, b]: [&[u64]; 2],
        out: &mut [u64],
    ) {
        // With one word in a, as in the large fields, the loops over it vanish.
        match a {
            [_] => self.run_inline(quotient, varying, [&a[..1], &b[..1]], out),
            _ => self.run_inline(quotient, varying, [a, b], out),
        }
    }

    #[inline(always)]
    fn run_inline(
        &mut self,
        quotient: &[u8],
        varying: usize,
        [a, b]: [&[u64]; 2],
        out: &mut [u64],
    ) {
        self.tabulate(a);
        let mut length = a.len();
        out[..length].fill(0);
        // Horner's rule, first on the fixed terms.
        for (exponent, &coefficient) in quotient.iter().enumerate().skip(varying).rev() {
            self.add_multiple(coefficient.into(), &mut out[..length]);
            if exponent > 0 {
                self.packing.times_x(&mut out[..length]);
            }
        }
        for _ in 1..varying {
            self.add_every_multiple(a.len(), out, length);
            length *= self.order;
            self.packing.times_x(&mut out[..length]);
        }
        self.packing.add(&mut out[..length], b);
        if varying > 0 {
            self.add_every_multiple(a.len(), out, length);
        }
    }

    #[inline(always)]
    fn tabulate(&mut self, a: &[u64]) {
        let length = a.len();
        self.multiples.resize(self.multiples.len().max(length * self.units.len()), 0);
        self.multiples[..length].copy_from_slice(a);
        for (number, unit) in self.units.iter().enumerate().skip(1) {
            let (known, rest) = self.multiples.split_at_mut(number * length);
            let source = &known[unit.before_generator.unwrap_or(number - 1) * length..][..length];
            match unit.before_generator {
                Some(_) => self.packing.times_generator(&mut rest[..length], source),
                None => self.packing.sum(&mut rest[..length], source, source),
            }
        }
    }

    /// Adds element·a to an array as long as a.
    #[inline(always)]
    fn add_multiple(&self, mut element: usize, array: &mut [u64]) {
        for (number, unit) in self.units.iter().enumerate().rev() {
            if element >= unit.element {
                element -= unit.element;
                self.packing.add(array, &self.multiples[number * array.len()..][..array.len()]);
            }
        }
    }

    /// Follows the first `length` words of `out` with those plus c·a, for each nonzero c in turn.
    #[inline(always)]
    fn add_every_multiple(&self, a_length: usize, out: &mut [u64], length: usize) {
        for (number, unit) in self.units.iter().enumerate() {
            let end = self.units.get(number + 1).map_or(self.order, |next| next.element);
            let (known, next) = out[..end * length].split_at_mut(unit.element * length);
            let multiple = &self.multiples[number * a_length..][..a_length];
            self.packing.sum(next, &known[..next.len()], multiple);
        }
    }
}
