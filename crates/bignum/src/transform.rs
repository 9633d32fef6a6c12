//! The number-theoretic transform modulo one prime, with Harvey's lazy butterflies.
//!
//! The forward transform reduces a polynomial modulo x^m − w and x^m + w, then each of those in the
//! same way. So a block of any size takes one root, and one table serves every length.

/// Blocks up to this length fit the first-level cache, and are done level by level.
const CACHED_LENGTH: usize = 1 << 10;

/// A prime below 2^62, so that values below four times it fit a word.
#[derive(Clone, Copy)]
pub(crate) struct Prime {
    pub(crate) value: u64,
    /// Its inverse modulo 2^64.
    inverse: u64,
    /// 2^64 modulo it.
    pub(crate) radix: Factor,
}

/// A number to multiply by, with Shoup's quotient ⌊value·2^64/p⌋.
#[derive(Clone, Copy)]
pub(crate) struct Factor {
    value: u64,
    quotient: u64,
}

impl Prime {
    pub(crate) const fn new(value: u64) -> Self {
        // For p = 1 + c·2^32, (p − 1)² vanishes modulo 2^64.
        assert!(value % (1 << 32) == 1 && value < 1 << 62);
        let radix = (1 << 64) % value as u128;
        let radix =
            Factor { value: radix as u64, quotient: ((radix << 64) / value as u128) as u64 };
        Self { value, inverse: 2u64.wrapping_sub(value), radix }
    }

    pub(crate) fn multiply(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.value)) as u64
    }

    pub(crate) fn power(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS).rev().fold(1, |power, bit| {
            self.multiply(
                self.multiply(power, power),
                if exponent >> bit & 1 == 1 { base } else { 1 },
            )
        })
    }

    pub(crate) fn invert(self, a: u64) -> u64 {
        self.power(a, self.value - 2)
    }

    /// With value·2^64 = quotient·p + rest, the quotient is −rest/p modulo 2^64, which takes no division.
    #[inline]
    pub(crate) fn factor(self, value: u64) -> Factor {
        let rest = self.exactly(value, self.radix);
        Factor { value, quotient: rest.wrapping_neg().wrapping_mul(self.inverse) }
    }

    /// Any word times a factor, below p.
    #[inline(always)]
    pub(crate) fn exactly(self, word: u64, factor: Factor) -> u64 {
        reduced(self.scale(word, factor), self.value)
    }

    /// Any word times a factor, below 2p.
    #[inline(always)]
    pub(crate) fn scale(self, word: u64, factor: Factor) -> u64 {
        let quotient = ((u128::from(word) * u128::from(factor.quotient)) >> 64) as u64;
        word.wrapping_mul(factor.value).wrapping_sub(quotient.wrapping_mul(self.value))
    }

    /// Montgomery's a·b/2^64, below 2p, for a and b below 4p.
    #[inline(always)]
    pub(crate) fn montgomery(self, a: u64, b: u64) -> u64 {
        let twice = 2 * self.value;
        let product = u128::from(reduced(a, twice)) * u128::from(reduced(b, twice));
        let multiple =
            u128::from((product as u64).wrapping_mul(self.inverse)) * u128::from(self.value);
        (product >> 64) as u64 + self.value - (multiple >> 64) as u64
    }
}

/// A value below twice the bound, brought below it.
#[inline(always)]
pub(crate) fn reduced(value: u64, bound: u64) -> u64 {
    value.min(value.wrapping_sub(bound))
}

pub(crate) struct Transform {
    pub(crate) prime: Prime,
    /// The powers of a root of unity, in bit-reversed order. Block b of any level takes entry b.
    roots: Vec<Factor>,
}

impl Transform {
    /// For the powers of two up to a length.
    pub(crate) fn new(prime: Prime, length: usize) -> Self {
        let units = prime.value - 1;
        let non_square =
            (2..).find(|&base| prime.power(base, units / 2) != 1).expect("half of all are");
        let mut roots = vec![prime.factor(1)];
        while roots.len() < length / 2 {
            cancel::checkpoint();
            let finer = prime.factor(prime.power(non_square, units / (4 * roots.len() as u64)));
            for at in 0..roots.len() {
                roots.push(prime.factor(prime.exactly(roots[at].value, finer)));
            }
        }
        Self { prime, roots }
    }

    /// Takes and gives at least four values below 4p. The whole is block 0.
    pub(crate) fn forward(&self, values: &mut [u64], block: usize) {
        cancel::checkpoint();
        if values.len() > CACHED_LENGTH {
            self.split(values, block);
            let (low, high) = values.split_at_mut(values.len() / 2);
            self.forward(low, 2 * block);
            return self.forward(high, 2 * block + 1);
        }
        let levels = values.len().ilog2() - 2;
        for level in 0..levels {
            for (block, part) in
                (block << level..).zip(values.chunks_exact_mut(values.len() >> level))
            {
                self.split(part, block);
            }
        }
        // The last two levels go together, with no inner loop.
        for (block, four) in (block << levels..).zip(values.as_chunks_mut::<4>().0) {
            self.split(four, block);
            self.split(&mut four[..2], 2 * block);
            self.split(&mut four[2..], 2 * block + 1);
        }
    }

    /// Reduces the values of a block to those of the first block of a length within it, whose number
    /// is returned.
    pub(crate) fn narrow(&self, values: &mut Vec<u64>, mut block: usize, length: usize) -> usize {
        while values.len() > length {
            self.split(values, block);
            values.truncate(values.len() / 2);
            block *= 2;
        }
        values.shrink_to_fit();
        block
    }

    /// The inverse, times the length. It takes and gives values below 2p.
    pub(crate) fn backward(&self, values: &mut [u64], block: usize) {
        cancel::checkpoint();
        if values.len() > CACHED_LENGTH {
            let (low, high) = values.split_at_mut(values.len() / 2);
            self.backward(low, 2 * block);
            self.backward(high, 2 * block + 1);
            cancel::checkpoint();
            return self.join(values, block);
        }
        let levels = values.len().ilog2() - 2;
        for (block, four) in (block << levels..).zip(values.as_chunks_mut::<4>().0) {
            self.join(&mut four[..2], 2 * block);
            self.join(&mut four[2..], 2 * block + 1);
            self.join(four, block);
        }
        for level in (0..levels).rev() {
            for (block, part) in
                (block << level..).zip(values.chunks_exact_mut(values.len() >> level))
            {
                self.join(part, block);
            }
        }
    }

    /// (a, b) becomes (a + wb, a − wb).
    #[inline(always)]
    pub(crate) fn split(&self, values: &mut [u64], block: usize) {
        let root = self.roots[block];
        let twice = 2 * self.prime.value;
        let (low, high) = values.split_at_mut(values.len() / 2);
        for (a, b) in low.iter_mut().zip(high) {
            let kept = reduced(*a, twice);
            let scaled = self.prime.scale(*b, root);
            *a = kept + scaled;
            *b = kept + twice - scaled;
        }
    }

    /// (a, b) becomes (a + b, (a − b)/w).
    #[inline(always)]
    fn join(&self, values: &mut [u64], block: usize) {
        // Between two powers of two, the table read backwards holds the roots' negated inverses.
        let negated_inverse = match block.checked_ilog2() {
            Some(bit) => self.roots[block ^ ((1 << bit) - 1)],
            None => Factor { value: self.prime.value - 1, quotient: !self.roots[0].quotient },
        };
        let twice = 2 * self.prime.value;
        let (low, high) = values.split_at_mut(values.len() / 2);
        for (a, b) in low.iter_mut().zip(high) {
            let difference = *b + twice - *a;
            *a = reduced(*a + *b, twice);
            *b = self.prime.scale(difference, negated_inverse);
        }
    }
}
