//! Short polynomials over GF(q), with a coefficient in each byte of N words.

use std::array::from_fn;

use gfqx::Field;

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// Adds eight elements at a time.
pub(super) trait Adder: Send + 'static {
    fn add(&self, a: u64, b: u64) -> u64;
}

/// For characteristic 2.
pub(super) struct Xor;

impl Adder for Xor {
    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        a ^ b
    }
}

/// For a prime below 128, where a byte's top bit can tell that a sum has reached the prime.
pub(super) struct Prime(pub(super) u64);

impl Adder for Prime {
    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum - ((sum + (128 - self.0) * ONES) >> 7 & ONES) * self.0
    }
}

/// For any field: the sum of a and b is at 256·a + b.
pub(super) struct Table(Box<[u8; 1 << 16]>);

impl Table {
    pub(super) fn new(field: Field) -> Self {
        let mut sums = Box::new([0; 1 << 16]);
        for (row, a) in sums.chunks_mut(256).zip(field.elements()) {
            row.iter_mut().zip(field.elements()).for_each(|(sum, b)| *sum = field.add(a, b));
        }
        Self(sums)
    }
}

impl Adder for Table {
    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        let (a, b) = (a.to_le_bytes(), b.to_le_bytes());
        u64::from_le_bytes(from_fn(|at| self.0[usize::from(a[at]) << 8 | usize::from(b[at])]))
    }
}

/// Terms past the last byte are dropped.
#[derive(Clone, Copy)]
pub(super) struct Bytes<const N: usize>([u64; N]);

impl<const N: usize> Bytes<N> {
    pub(super) fn constant(constant: u8) -> Self {
        Self(from_fn(|at| if at == 0 { constant.into() } else { 0 }))
    }

    #[inline(always)]
    pub(super) fn has_constant_term(self) -> bool {
        self.0[0] as u8 != 0
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self, adder: &impl Adder) -> Self {
        Self(from_fn(|at| adder.add(self.0[at], other.0[at])))
    }

    #[inline(always)]
    pub(super) fn times_x(self) -> Self {
        Self(from_fn(|at| self.0[at] << 8 | if at > 0 { self.0[at - 1] >> 56 } else { 0 }))
    }

    pub(super) fn scaled(self, factor: u8, field: Field) -> Self {
        Self(
            self.0.map(|word| {
                u64::from_le_bytes(word.to_le_bytes().map(|c| field.multiply(factor, c)))
            }),
        )
    }

    /// The number with these digits, given the base to the powers 1, 2, 4 and 8.
    #[inline(always)]
    pub(super) fn integer(self, [q, q2, q4, q8]: [u64; 4]) -> u64 {
        self.0.iter().rev().fold(0u64, |high, &word| {
            let twos = (word & 0x00ff_00ff_00ff_00ff) + (word >> 8 & 0x00ff_00ff_00ff_00ff) * q;
            let fours = (twos & 0xffff_0000_ffff) + (twos >> 16 & 0xffff_0000_ffff) * q2;
            high.wrapping_mul(q8) + (fours & 0xffff_ffff) + (fours >> 32) * q4
        })
    }
}
