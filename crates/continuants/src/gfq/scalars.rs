//! A field's arithmetic on eight elements at a time, one in each byte of a machine word.

use std::array::from_fn;
use std::fmt::Debug;

use gfqx::Field;

use super::packed::Packed;

/// A 1 in each byte.
const ONES: u64 = u64::from_le_bytes([1; 8]);
/// Below this, a sum of two elements fits a byte, and its top bit is free for [`add_modulo`].
pub(super) const MODULO_BOUND: usize = 128;

pub(super) trait Scalars: Clone + Debug + Send + 'static {
    /// An array with a place for each element. A fixed size lets small loops unroll.
    type ByElement<T: Copy>: AsMut<[T]>;

    fn for_each_element<T: Copy>(&self, value: T) -> Self::ByElement<T>;
    /// Eight sums.
    fn add(&self, a: u64, b: u64) -> u64;
    /// The element plus 1.
    fn successor(&self, element: usize) -> usize;
    /// Sets `out[c]` to c·a for each element c.
    fn multiples<const N: usize>(&self, a: Packed<N>, out: &mut [Packed<N>]);

    #[inline(always)]
    fn sum<const N: usize>(&self, a: Packed<N>, b: Packed<N>) -> Packed<N> {
        Packed(from_fn(|at| self.add(a.0[at], b.0[at])))
    }
}

/// Eight sums modulo a prime. Adding 128 − p sets a byte's top bit just if its sum has reached p.
#[inline(always)]
fn add_modulo(a: u64, b: u64, prime: u64) -> u64 {
    let sums = a + b;
    let reached = (sums + (MODULO_BOUND as u64 - prime) * ONES) >> 7 & ONES;
    sums - reached * prime
}

/// The product with the generator in characteristic 2, given the field's modulus as an integer.
/// Each element is shifted, and one whose top bit falls off gets the rest of the modulus instead.
#[inline(always)]
fn times_generator<const N: usize>(poly: Packed<N>, modulus: u64) -> Packed<N> {
    let bits = modulus.ilog2();
    Packed(poly.0.map(|word| {
        let top_bits = word >> (bits - 1) & ONES;
        let shifted = (word ^ top_bits << (bits - 1)) << 1;
        shifted ^ (top_bits * (modulus ^ 1 << bits))
    }))
}

/// The fields up to GF(7), where a node has so few children that loops would cost more than their
/// work.
#[derive(Clone, Debug)]
pub(super) struct Small<const Q: usize>;

/// x² + x + 1, the only irreducible of degree 2.
const GF4_MODULUS: u64 = 0b111;

impl<const Q: usize> Scalars for Small<Q> {
    type ByElement<T: Copy> = [T; Q];

    #[inline(always)]
    fn for_each_element<T: Copy>(&self, value: T) -> [T; Q] {
        [value; Q]
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        if Q == 4 { a ^ b } else { add_modulo(a, b, Q as u64) }
    }

    #[inline(always)]
    fn successor(&self, element: usize) -> usize {
        if Q == 4 { element ^ 1 } else { (element + 1) % Q }
    }

    #[inline(always)]
    fn multiples<const N: usize>(&self, a: Packed<N>, out: &mut [Packed<N>]) {
        out[0] = Packed::ZERO;
        out[1] = a;
        for element in 2..Q {
            out[element] = match (Q, element) {
                (4, 2) => times_generator(a, GF4_MODULUS),
                // Adding two halves keeps the chain of dependent additions short.
                _ => self.sum(out[element / 2], out[element.div_ceil(2)]),
            };
        }
    }
}

/// How a [`Large`] field adds: by XOR, modulo a prime below [`MODULO_BOUND`], or from a table.
/// These are numbers because an enum cannot be a const parameter.
pub(super) const XOR: u8 = 0;
pub(super) const MODULO: u8 = 1;
pub(super) const TABLE: u8 = 2;

/// The result for a and b is at 256·a + b, so that no index needs a check.
type Table = Box<[u8; 1 << 16]>;

fn tabulate(field: Field, operation: fn(Field, u8, u8) -> u8) -> Table {
    let mut table = Box::new([0; 1 << 16]);
    for (row, a) in table.chunks_mut(256).zip(field.elements()) {
        for (entry, b) in row.iter_mut().zip(field.elements()) {
            *entry = operation(field, a, b);
        }
    }
    table
}

#[inline(always)]
fn look_up(table: &Table, a: [u8; 8], b: u64) -> u64 {
    let b = b.to_le_bytes();
    u64::from_le_bytes(from_fn(|at| table[usize::from(a[at]) << 8 | usize::from(b[at])]))
}

/// Any field, with its size known only at run time.
#[derive(Clone)]
pub(super) struct Large<const ADDITION: u8> {
    order: usize,
    /// The modulus as an integer, in characteristic 2.
    modulus: u64,
    sums: Table,
    products: Table,
    /// For each element, the greatest power of p that divides its integer.
    lowest_places: Vec<usize>,
}

impl<const ADDITION: u8> Large<ADDITION> {
    pub(super) fn new(field: Field) -> Self {
        let order = field.order();
        let prime = field.characteristic();
        let places = (0..order.ilog(prime)).map(|digit| prime.pow(digit));
        let lowest_place = |element: usize| places.clone().rfind(|&p| element.is_multiple_of(p));
        Self {
            order,
            modulus: field.modulus().iter().rev().fold(0, |high, &bit| 2 * high + u64::from(bit)),
            sums: tabulate(field, Field::add),
            products: tabulate(field, Field::multiply),
            lowest_places: (0..order).filter_map(lowest_place).collect(),
        }
    }
}

impl<const ADDITION: u8> Debug for Large<ADDITION> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Large").field("order", &self.order).finish_non_exhaustive()
    }
}

impl<const ADDITION: u8> Scalars for Large<ADDITION> {
    type ByElement<T: Copy> = Vec<T>;

    fn for_each_element<T: Copy>(&self, value: T) -> Vec<T> {
        vec![value; self.order]
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        match ADDITION {
            XOR => a ^ b,
            MODULO => add_modulo(a, b, self.order as u64),
            _ => look_up(&self.sums, a.to_le_bytes(), b),
        }
    }

    #[inline(always)]
    fn successor(&self, element: usize) -> usize {
        self.sums[1 << 8 | usize::from(element as u8)].into()
    }

    /// Only the powers of the generator take a product. Any other multiple is the sum of two
    /// earlier ones.
    #[inline(always)]
    fn multiples<const N: usize>(&self, a: Packed<N>, out: &mut [Packed<N>]) {
        out[0] = Packed::ZERO;
        out[1] = a;
        for (element, &lowest) in self.lowest_places.iter().enumerate().skip(2) {
            out[element] = match element - lowest {
                0 if ADDITION == XOR => times_generator(out[element / 2], self.modulus),
                0 => Packed(a.0.map(|word| look_up(&self.products, [element as u8; 8], word))),
                rest => self.sum(out[rest], out[lowest]),
            };
        }
    }
}
