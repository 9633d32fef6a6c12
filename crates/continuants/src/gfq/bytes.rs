//! Short polynomials over GF(q), with a coefficient in each byte of N words.

use std::array::from_fn;

use gfqx::Field;

const ONES: u64 = u64::from_le_bytes([1; 8]);

/// One way to do a field's arithmetic on eight elements at a time.
pub(super) trait Scalars: Send + 'static {
    /// Room for something for each element. A fixed size lets small loops unroll.
    type Each<T: Copy + Send>: AsMut<[T]> + Send;

    fn each<T: Copy + Send>(&self, value: T) -> Self::Each<T>;
    fn add(&self, a: u64, b: u64) -> u64;
    /// The element one greater.
    fn successor(&self, element: usize) -> usize;
    /// Each element times a.
    fn multiples<const N: usize>(&self, a: Bytes<N>, out: &mut [Bytes<N>]);
}

/// The sums modulo a prime below 128, where a byte's top bit can tell that a sum has reached it.
#[inline(always)]
fn add_modulo(a: u64, b: u64, prime: u64) -> u64 {
    let sum = a + b;
    sum - ((sum + (128 - prime) * ONES) >> 7 & ONES) * prime
}

/// The products with the element 2 in characteristic 2, given the field's modulus as an integer.
#[inline(always)]
fn double(word: u64, modulus: u64) -> u64 {
    let degree = modulus.ilog2();
    let tops = word >> (degree - 1) & ONES;
    ((word ^ tops << (degree - 1)) << 1) ^ (tops * (modulus ^ 1 << degree))
}

/// The fields up to GF(7), where a node has so few children that loops would cost more than their work.
pub(super) struct Small<const Q: usize>;

impl<const Q: usize> Scalars for Small<Q> {
    type Each<T: Copy + Send> = [T; Q];

    #[inline(always)]
    fn each<T: Copy + Send>(&self, value: T) -> [T; Q] {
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
    fn multiples<const N: usize>(&self, a: Bytes<N>, out: &mut [Bytes<N>]) {
        out[1] = a;
        for element in 2..Q {
            out[element] = match (Q, element) {
                // x² + x + 1 is the only irreducible of degree 2.
                (4, 2) => Bytes(a.0.map(|word| double(word, 0b111))),
                _ => out[element / 2].plus(out[element.div_ceil(2)], self),
            };
        }
    }
}

/// The fields by how they add: by XOR, modulo a prime below 128, or from a table.
pub(super) const XOR: u8 = 0;
pub(super) const MODULO: u8 = 1;
pub(super) const TABLE: u8 = 2;

pub(super) struct Any<const KIND: u8> {
    order: usize,
    /// For characteristic 2.
    modulus: u64,
    /// The sum and the product of a and b are at 256·a + b.
    tables: [Box<[u8; 1 << 16]>; 2],
    /// For each element, the place of its lowest nonzero digit, as an element.
    lowest: Vec<usize>,
}

impl<const KIND: u8> Any<KIND> {
    pub(super) fn new(field: Field) -> Self {
        let tables = [Field::add, Field::multiply].map(|operation| {
            let mut table = Box::new([0; 1 << 16]);
            for (row, a) in table.chunks_mut(256).zip(field.elements()) {
                row.iter_mut()
                    .zip(field.elements())
                    .for_each(|(entry, b)| *entry = operation(field, a, b));
            }
            table
        });
        let (order, p) = (field.order(), field.characteristic());
        let lowest = |element: usize| {
            (0..order.ilog(p)).map(|at| p.pow(at)).rfind(|&place| element.is_multiple_of(place))
        };
        let modulus = field.modulus().iter().rev().fold(0, |high, &bit| 2 * high + u64::from(bit));
        Self { order, modulus, tables, lowest: (0..order).filter_map(lowest).collect() }
    }

    #[inline(always)]
    fn look_up(&self, table: usize, a: [u8; 8], b: u64) -> u64 {
        let b = b.to_le_bytes();
        u64::from_le_bytes(from_fn(|at| {
            self.tables[table][usize::from(a[at]) << 8 | usize::from(b[at])]
        }))
    }
}

impl<const KIND: u8> Scalars for Any<KIND> {
    type Each<T: Copy + Send> = Vec<T>;

    fn each<T: Copy + Send>(&self, value: T) -> Vec<T> {
        vec![value; self.order]
    }

    #[inline(always)]
    fn add(&self, a: u64, b: u64) -> u64 {
        match KIND {
            XOR => a ^ b,
            MODULO => add_modulo(a, b, self.order as u64),
            _ => self.look_up(0, a.to_le_bytes(), b),
        }
    }

    #[inline(always)]
    fn successor(&self, element: usize) -> usize {
        self.tables[0][256 + element % 256].into()
    }

    #[inline(always)]
    fn multiples<const N: usize>(&self, a: Bytes<N>, out: &mut [Bytes<N>]) {
        out[1] = a;
        for (element, &lowest) in self.lowest.iter().enumerate().skip(2) {
            out[element] = match element - lowest {
                0 if KIND == XOR => {
                    Bytes(out[element / 2].0.map(|word| double(word, self.modulus)))
                }
                0 => Bytes(a.0.map(|word| self.look_up(1, [element as u8; 8], word))),
                rest => out[rest].plus(out[lowest], self),
            };
        }
    }
}

/// Terms past the last byte are dropped.
#[derive(Clone, Copy)]
pub(super) struct Bytes<const N: usize>([u64; N]);

impl<const N: usize> Bytes<N> {
    #[inline(always)]
    pub(super) fn constant(constant: u8) -> Self {
        Self(from_fn(|at| if at == 0 { constant.into() } else { 0 }))
    }

    #[inline(always)]
    pub(super) fn has_constant_term(self) -> bool {
        self.0[0] as u8 != 0
    }

    #[inline(always)]
    pub(super) fn plus(self, other: Self, scalars: &impl Scalars) -> Self {
        Self(from_fn(|at| scalars.add(self.0[at], other.0[at])))
    }

    #[inline(always)]
    pub(super) fn times_x(self) -> Self {
        Self(from_fn(|at| self.0[at] << 8 | if at > 0 { self.0[at - 1] >> 56 } else { 0 }))
    }

    /// The number with these digits in base q. Neighbours are joined in twos, fours and eights, by
    /// taking away what the upper one is worth too much.
    #[inline(always)]
    pub(super) fn integer(self, q: u64) -> u64 {
        self.0.iter().rev().fold(0u64, |high, &word| {
            let twos = word - (word >> 8 & 0x00ff_00ff_00ff_00ff) * ((1 << 8) - q);
            let fours = twos - (twos >> 16 & 0xffff_0000_ffff) * ((1 << 16) - q.pow(2));
            high.wrapping_mul(q.wrapping_pow(8)) + (fours - (fours >> 32) * ((1 << 32) - q.pow(4)))
        })
    }
}
