//! The factors of every polynomial with a constant term, up to a degree.

/// In place of a small irreducible's number: the polynomial has no small factor but itself.
pub(super) const LARGE: u16 = u16::MAX;

/// Where a polynomial is in a table. Its constant term is always 1, so that bit is left out.
pub(super) fn slot(poly: u32) -> usize {
    poly as usize / 2
}

#[derive(Clone, Debug)]
pub(super) struct Sieve {
    /// The irreducibles of at most half the degree, ascending. One's *number* is its place here.
    pub(super) small: Vec<u32>,
    /// The number of each polynomial's least factor, and the quotient by that factor.
    least: Vec<u16>,
    cofactor: Vec<u32>,
}

impl Sieve {
    /// Eratosthenes's sieve: a polynomial that no earlier one has marked is irreducible.
    pub(super) fn new(degree: usize) -> Self {
        let slots = 1 << degree;
        let mut sieve =
            Self { small: Vec::new(), least: vec![LARGE; slots], cofactor: vec![1; slots] };
        for poly in (3..2u32 << (degree / 2)).step_by(2) {
            if sieve.least(poly) == LARGE {
                sieve.mark_multiples(poly, degree as u32);
                sieve.small.push(poly);
            }
        }
        sieve
    }

    /// The cofactors run in Gray code order, so each multiple is one XOR from the last.
    fn mark_multiples(&mut self, irreducible: u32, degree: u32) {
        let number = self.small.len() as u16;
        let mut cofactor = 1;
        let mut multiple = irreducible;
        for count in 1..=1u32 << (degree - irreducible.ilog2()) {
            if self.least(multiple) == LARGE {
                self.least[slot(multiple)] = number;
                self.cofactor[slot(multiple)] = cofactor;
            }
            let flipped_exponent = 1 + count.trailing_zeros();
            cofactor ^= 1 << flipped_exponent;
            multiple ^= irreducible << flipped_exponent;
        }
    }

    pub(super) fn least(&self, poly: u32) -> u16 {
        self.least[slot(poly)]
    }

    /// The irreducible factors, with repeats.
    pub(super) fn factors(&self, poly: u32) -> impl Iterator<Item = u32> {
        let divide = |&rest: &u32| Some(self.cofactor[slot(rest)]).filter(|&rest| rest > 1);
        let least_factor = |rest| match self.least(rest) {
            LARGE => rest,
            number => self.small[usize::from(number)],
        };
        std::iter::successors(Some(poly), divide).map(least_factor)
    }
}
