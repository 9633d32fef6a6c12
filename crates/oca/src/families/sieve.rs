//! The factors of every polynomial with a constant term, up to a degree.

/// In place of a small irreducible's number: the polynomial has no small factor but itself.
pub(super) const LARGE: u16 = u16::MAX;

/// Tables are indexed by a polynomial's integer without its constant term.
#[derive(Clone, Debug)]
pub(super) struct Sieve {
    /// The irreducibles of at most half the degree, ascending.
    pub(super) small: Vec<u32>,
    /// The number among those of each polynomial's least factor.
    least: Vec<u16>,
    cofactor: Vec<u32>,
}

impl Sieve {
    pub(super) fn new(degree: usize) -> Self {
        let mut sieve = Self {
            small: Vec::new(),
            least: vec![LARGE; 1 << degree],
            cofactor: vec![1; 1 << degree],
        };
        for prime in (3..2u32 << (degree / 2)).step_by(2) {
            if sieve.least(prime) != LARGE {
                continue;
            }
            // Cofactors in Gray code order, so that each multiple is one XOR from the last.
            let (mut cofactor, mut multiple) = (1, prime);
            for count in 1..=1u32 << (degree as u32 - prime.ilog2()) {
                let at = multiple as usize / 2;
                if sieve.least[at] == LARGE {
                    (sieve.least[at], sieve.cofactor[at]) = (sieve.small.len() as u16, cofactor);
                }
                cofactor ^= 2 << count.trailing_zeros();
                multiple ^= prime << (count.trailing_zeros() + 1);
            }
            sieve.small.push(prime);
        }
        sieve
    }

    pub(super) fn least(&self, poly: u32) -> u16 {
        self.least[poly as usize / 2]
    }

    /// The irreducible factors, with repeats.
    pub(super) fn factors(&self, poly: u32) -> impl Iterator<Item = u32> {
        let rests = std::iter::successors(Some(poly), |&rest| {
            Some(self.cofactor[rest as usize / 2]).filter(|&rest| rest > 1)
        });
        rests.map(|rest| self.small.get(usize::from(self.least(rest))).copied().unwrap_or(rest))
    }
}
