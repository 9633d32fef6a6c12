//! Montgomery's multiplication modulo many small polynomials at once.

use std::array::from_fn;

use crate::Backend;
use crate::arch::{Multiplier, with_multiplier};

const LANES: usize = 4;
type Lanes = [u64; LANES];

/// Polynomials h of one degree d ≤ 64, each with a constant term, for arithmetic modulo all at once.
///
/// A word w stands for the residue w/x^d. So 1 is the word h − x^d, and multiplying needs no
/// division.
///
/// ```
/// use gf2x::{Backend, Moduli};
///
/// // Modulo x^3 + x + 1 the word 1 is x^−3, whose eighth power is itself.
/// let (moduli, mut words) = (Moduli::new(Backend::current(), 3, &[0b011]), [1]);
/// (0..3).for_each(|_| moduli.square(&mut words));
/// assert_eq!(words, [1]);
/// ```
#[derive(Clone, Debug)]
pub struct Moduli {
    backend: Backend,
    degree: usize,
    len: usize,
    /// Each h modulo x^64, and its inverse there.
    groups: Vec<[Lanes; 2]>,
}

/// Evaluates `$body` with `$products` bound to a function that gives low words and high words.
macro_rules! with_products {
    ($backend:expr, |$products:ident| $body:expr) => {
        match $backend.0 {
            #[cfg(target_arch = "x86_64")]
            crate::arch::Kind::Avx2(cpu)
            | crate::arch::Kind::Avx512(crate::arch::x86::Avx512 { narrow: cpu, .. }) => cpu
                .enable(
                    #[inline(always)]
                    || {
                        let $products = identity(
                            #[inline(always)]
                            |a, b| cpu.products(a, b),
                        );
                        $body
                    },
                ),
            _ => with_multiplier!($backend, |cpu| {
                let $products = identity(
                    #[inline(always)]
                    |a, b| one_by_one(cpu, a, b),
                );
                $body
            }),
        }
    };
}

/// An attribute may stand on a closure only where it is an argument.
#[inline(always)]
fn identity<F: Fn(Lanes, Lanes) -> [Lanes; 2]>(products: F) -> F {
    products
}

#[inline(always)]
fn one_by_one(cpu: impl Multiplier, a: Lanes, b: Lanes) -> [Lanes; 2] {
    let mut products = [[0; LANES]; 2];
    for lane in 0..LANES {
        [products[0][lane], products[1][lane]] = cpu.halves(cpu.product(a[lane], b[lane]));
    }
    products
}

#[inline(always)]
fn padded(words: &[u64]) -> Lanes {
    from_fn(|lane| words.get(lane).copied().unwrap_or(0))
}

impl Moduli {
    /// The polynomials x^`degree` + t, for each t of `tails`.
    ///
    /// # Panics
    /// Unless the degree is from 1 to 64, and each tail has a lower degree and a constant term.
    pub fn new(backend: Backend, degree: usize, tails: &[u64]) -> Self {
        assert!((1..=64).contains(&degree), "the degree is from 1 to 64");
        assert!(
            tails.iter().all(|tail| tail & 1 == 1 && tail >> (degree - 1) <= 1),
            "a tail does not fit"
        );
        let lead = 1u64.unbounded_shl(degree as u32);
        let mut groups: Vec<_> =
            tails.chunks(LANES).map(|tails| [padded(tails).map(|tail| tail | lead); 2]).collect();
        // h is its own inverse modulo x², and Newton's step v ← h·v² doubles the precision.
        with_products!(backend, |products| for _ in 1..degree.next_power_of_two().ilog2() {
            for [modulus, inverse] in &mut groups {
                *inverse = products(*modulus, products(*inverse, *inverse)[0])[0];
            }
        });
        Self { backend, degree, len: tails.len(), groups }
    }

    /// Multiplies each word by its factor, modulo its polynomial. Both must be below 2^degree.
    ///
    /// # Panics
    /// Unless there is one of each for every polynomial.
    pub fn multiply(&self, words: &mut [u64], factors: &[u64]) {
        assert_eq!(factors.len(), self.len, "each modulus needs one factor");
        let (whole, rest) = factors.as_chunks();
        self.apply(
            words,
            #[inline(always)]
            |group, _| whole.get(group).copied().unwrap_or_else(|| padded(rest)),
        );
    }

    /// Squares each word, as [`Moduli::multiply`] would.
    pub fn square(&self, words: &mut [u64]) {
        self.apply(
            words,
            #[inline(always)]
            |_, words| words,
        );
    }

    #[inline(always)]
    fn apply(&self, words: &mut [u64], factors: impl Fn(usize, Lanes) -> Lanes) {
        assert_eq!(words.len(), self.len, "each modulus needs one word");
        // At degree 64 the modulus lacks its leading term, whose part is added apart.
        let (shift, lead) = (64 - self.degree, if self.degree == 64 { u64::MAX } else { 0 });
        let (whole, rest) = words.as_chunks_mut();
        let mut last = [padded(rest)];
        with_products!(self.backend, |products| for (first, part) in
            [(0, whole), (self.len / LANES, &mut last[..])]
        {
            for (group, (words, &[modulus, inverse])) in
                (first..).zip(part.iter_mut().zip(&self.groups[first..]))
            {
                let [low, high] =
                    products(from_fn(|lane| words[lane] << shift), factors(group, *words));
                let quotient = products(low, inverse)[0];
                let carry = products(quotient, modulus)[1];
                *words = from_fn(|lane| high[lane] ^ carry[lane] ^ quotient[lane] & lead);
            }
        });
        rest.copy_from_slice(&last[0][..rest.len()]);
    }
}
