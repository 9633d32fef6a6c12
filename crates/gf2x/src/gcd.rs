//! Greatest common divisors: Lehmer's method down to one word, then the binary method.

use std::mem::swap;

use crate::arch::{Multiplier, with_multiplier};
use crate::poly::{bit_length, window};
use crate::{Backend, Euclid, Poly};

impl Poly {
    /// The greatest common divisor. The gcd of 0 and 0 is 0.
    ///
    /// ```
    /// use gf2x::Poly;
    ///
    /// let (f, g): (Poly, Poly) = ("x^2 + 1".parse()?, "x^3 + 1".parse()?);
    /// assert_eq!(f.gcd(&g).to_string(), "x + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn gcd(&self, other: &Poly) -> Poly {
        if let (Some(a), Some(b)) = (self.to_u64(), other.to_u64()) {
            return word_gcd(a, b).into();
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        loop {
            cancel::checkpoint();
            if a < b {
                swap(&mut a, &mut b);
            }
            if let (Some(a), Some(b)) = (a.to_u64(), b.to_u64()) {
                return word_gcd(a, b).into();
            }
            if b.is_zero() {
                return a;
            }
            let shift = bit_length(&a.words) - 64;
            match window(&b.words, shift) {
                top if top >> 32 == 0 => drop(a.reduce(&b)),
                top => transform(lehmer_matrix(window(&a.words, shift), top), &mut a, &mut b),
            }
        }
    }

    /// Returns `(d, s, t)`, where d is the gcd and s·self + t·other = d. The cofactors s and t come from Euclid's
    /// algorithm, so they have the least possible degrees.
    ///
    /// ```
    /// use gf2x::Poly;
    ///
    /// let (f, g) = (Poly::from(11u32), Poly::from(7u32));
    /// let (gcd, s, t) = f.extended_gcd(&g);
    /// assert_eq!(s * f + t * g, gcd);
    /// ```
    pub fn extended_gcd(&self, other: &Poly) -> (Poly, Poly, Poly) {
        let (mut s, mut t) = ([Poly::one(), Poly::zero()], [Poly::zero(), Poly::one()]);
        let mut euclid = Euclid::new(self.clone(), other.clone());
        for quotient in &mut euclid {
            for [older, newer] in [&mut s, &mut t] {
                older.add_product(&quotient, newer);
                swap(older, newer);
            }
        }
        let ([s, _], [t, _]) = (s, t);
        (euclid.remainders().0.clone(), s, t)
    }
}

#[inline]
fn word_gcd(mut a: u64, mut b: u64) -> u64 {
    if a == 0 || b == 0 {
        return a | b;
    }
    let common = (a | b).trailing_zeros();
    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        let sum = a ^ b;
        (a, b) = (a.min(b), sum >> sum.trailing_zeros());
    }
    a << common
}

/// Runs Euclid on the leading words `a >= b` until half of `b` is gone. Each row of the matrix
/// that does so has two entries of degree below 32, packed in a word.
fn lehmer_matrix(mut a: u64, mut b: u64) -> [u64; 2] {
    let (mut row_a, mut row_b) = (1u64, 1u64 << 32);
    while b >> 32 != 0 {
        let shift = a.ilog2() - b.ilog2();
        let (rest, row) = (a ^ b << shift, row_a ^ row_b << shift);
        // The exchange is as likely as not, so it must not be a branch.
        let exchange = rest < b;
        (a, b) = (rest.max(b), rest.min(b));
        row_a = std::hint::select_unpredictable(exchange, row_b, row);
        row_b ^= row ^ row_a;
    }
    [row_a, row_b]
}

/// Applies the matrix to (a, b). It has determinant 1, so it keeps the gcd, and it raises no degree.
fn transform(matrix: [u64; 2], a: &mut Poly, b: &mut Poly) {
    b.reserve_words(a.words.len());
    let [first, second] = matrix.map(|row| [row & 0xffff_ffff, row >> 32]);
    with_multiplier!(Backend::current(), |cpu| {
        let mut carries = [0; 2];
        for (a, b) in a.words.iter_mut().zip(b.words.iter_mut()) {
            let new_a = cpu.halves(cpu.sum(cpu.product(*a, first[0]), cpu.product(*b, first[1])));
            let new_b = cpu.halves(cpu.sum(cpu.product(*a, second[0]), cpu.product(*b, second[1])));
            (*a, *b) = (new_a[0] ^ carries[0], new_b[0] ^ carries[1]);
            carries = [new_a[1], new_b[1]];
        }
    });
    a.trim();
    b.trim();
}
