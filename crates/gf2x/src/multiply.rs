//! Schoolbook and Karatsuba multiplication.

use crate::arch::{Multiplier, with_multiplier};
use crate::{Backend, Poly};

/// Below this many words, Karatsuba's additions cost more than its products save.
const KARATSUBA: usize = 16;

impl Poly {
    /// Adds a·b, in place. With a short factor this allocates only to grow.
    ///
    /// ```
    /// # use gf2x::Poly;
    /// let mut sum = Poly::one();
    /// sum.add_product(&Poly::from(0b11u32), &Poly::from(0b11u32));
    /// assert_eq!(sum, Poly::monomial(2));
    /// ```
    pub fn add_product(&mut self, a: &Poly, b: &Poly) {
        if let (Some(sum), Some(a), Some(b)) = (self.to_u128(), a.to_u64(), b.to_u128())
            && a.leading_zeros() + b.leading_zeros() >= 63
        {
            // The result fits two words, so it need not leave the inline storage.
            let backend = Backend::current();
            *self =
                (sum ^ backend.multiply(a, b as u64) ^ backend.multiply(a, (b >> 64) as u64) << 64)
                    .into();
            return;
        }
        self.reserve_words(a.words.len() + b.words.len());
        add_product(Backend::current(), &mut self.words, &a.words, &b.words);
        self.trim();
    }

    #[inline]
    pub(crate) fn product(&self, other: &Poly) -> Poly {
        if let ([a], [b]) = (self.words(), other.words()) {
            return Backend::current().multiply(*a, *b).into();
        }
        let mut product = Poly::zero();
        product.add_product(self, other);
        product
    }

    /// The square, in linear time: over GF(2) it only spreads the coefficients out.
    pub fn square(&self) -> Poly {
        let mut square = Poly::zero();
        square.reserve_words(2 * self.words.len());
        with_multiplier!(Backend::current(), |cpu| {
            for (two, &word) in square.words.as_chunks_mut().0.iter_mut().zip(&self.words) {
                *two = cpu.halves(cpu.product(word, word));
            }
        });
        square.trim();
        square
    }
}

/// `out += a·b`, where `out` has at least `a.len() + b.len()` words.
fn add_product(backend: Backend, out: &mut [u64], a: &[u64], b: &[u64]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    let n = short.len();
    if n < KARATSUBA {
        return add_schoolbook(backend, out, long, short);
    }
    let mut scratch = vec![0; 8 * n];
    let (product, scratch) = scratch.split_at_mut(2 * n);
    for (at, piece) in (0..).step_by(n).zip(long.chunks(n)) {
        if piece.len() == n {
            karatsuba(backend, product, piece, short, scratch);
            add(&mut out[at..], product);
        } else {
            add_product(backend, &mut out[at..], piece, short);
        }
    }
}

/// `out = a·b` for factors of one length n, with 2n words of output and 6n of scratch.
fn karatsuba(backend: Backend, out: &mut [u64], a: &[u64], b: &[u64], scratch: &mut [u64]) {
    if a.len() < KARATSUBA {
        out.fill(0);
        return add_schoolbook(backend, out, a, b);
    }
    cancel::checkpoint();
    let half = a.len().div_ceil(2);
    let (low, high) = out.split_at_mut(2 * half);
    karatsuba(backend, low, &a[..half], &b[..half], scratch);
    karatsuba(backend, high, &a[half..], &b[half..], scratch);

    let (sums, scratch) = scratch.split_at_mut(2 * half);
    for (sum, factor) in sums.chunks_mut(half).zip([a, b]) {
        sum.copy_from_slice(&factor[..half]);
        add(sum, &factor[half..]);
    }
    let (middle, scratch) = scratch.split_at_mut(2 * half);
    karatsuba(backend, middle, &sums[..half], &sums[half..], scratch);
    add(middle, low);
    add(middle, high);
    add(&mut out[half..], middle);
}

fn add_schoolbook(backend: Backend, out: &mut [u64], long: &[u64], short: &[u64]) {
    with_multiplier!(backend, |cpu| {
        // Four rows at a time, so that each word of `out` is loaded and stored once for four.
        let (fours, rest) = short.as_chunks::<4>();
        for (at, four) in fours.iter().enumerate() {
            add_rows(cpu, &mut out[4 * at..], long, *four);
        }
        let out = &mut out[4 * fours.len()..];
        match *rest {
            [a] => add_rows(cpu, out, long, [a]),
            [a, b] => add_rows(cpu, out, long, [a, b]),
            [a, b, c] => add_rows(cpu, out, long, [a, b, c]),
            _ => {}
        }
    })
}

/// `out += long·short`. The last N words of the product are dropped if `out` ends before them.
#[inline(always)]
pub(crate) fn add_rows<M: Multiplier, const N: usize>(
    cpu: M,
    out: &mut [u64],
    long: &[u64],
    short: [u64; N],
) {
    let (body, tail) = out.split_at_mut(long.len());
    // `pending[j]` sums the products that start j words ahead.
    let mut pending = [cpu.zero(); N];
    let mut carry = 0;
    for (word, &factor) in body.iter_mut().zip(long) {
        let [low, high] = cpu.halves(cpu.sum(pending[0], cpu.product(factor, short[0])));
        for j in 1..N {
            pending[j - 1] = cpu.sum(pending[j], cpu.product(factor, short[j]));
        }
        *word ^= low ^ carry;
        carry = high;
    }
    for (word, sum) in tail.iter_mut().zip(pending) {
        let [low, high] = cpu.halves(sum);
        *word ^= low ^ carry;
        carry = high;
    }
}

/// `sum += term`, as far as both go.
#[inline]
pub(crate) fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}
