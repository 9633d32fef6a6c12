//! A field as its tables, built once from the definition of its Conway polynomial.

use cancel::Lazy;
use std::fmt;

use crate::Error;

/// The finite field GF(q). Its elements are the integers below q.
///
/// A `Field` is cheap to copy. Its operations panic on a number that is not an element.
///
/// ```
/// use gfqx::Field;
///
/// let field = Field::new(7)?;
/// assert_eq!((field.add(5, 4), field.invert(3)), (2, Some(5)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct Field(&'static Tables);

struct Tables {
    order: usize,
    characteristic: usize,
    modulus: Vec<u8>,
    powers: Vec<u8>,
    sums: Vec<Vec<u8>>,
    products: Vec<Vec<u8>>,
    negatives: Vec<u8>,
    inverses: Vec<u8>,
}

impl Field {
    /// The greatest size of a field.
    pub const MAX_ORDER: usize = 256;

    /// The field with this many elements.
    ///
    /// # Errors
    /// [`Error::NotPrimePower`] unless the order is a prime power, and [`Error::TooLarge`] above 256.
    pub fn new(order: usize) -> Result<Self, Error> {
        static FIELDS: [Lazy<Tables>; Field::MAX_ORDER + 1] = [const { Lazy::new() }; _];
        let slot = FIELDS.get(order).ok_or(Error::TooLarge { order })?;
        let prime = (2..=order)
            .find(|&divisor| order.is_multiple_of(divisor))
            .filter(|&p| p.pow(order.ilog(p)) == order);
        let prime = prime.ok_or(Error::NotPrimePower { order })?;
        Ok(Self(slot.get_or_init(|| conway(prime, order.ilog(prime)))))
    }

    /// The number of elements.
    #[inline]
    pub fn order(self) -> usize {
        self.0.order
    }

    /// The prime of which the order is a power.
    #[inline]
    pub fn characteristic(self) -> usize {
        self.0.characteristic
    }

    /// The Conway polynomial's coefficients, from the constant term up.
    pub fn modulus(self) -> &'static [u8] {
        &self.0.modulus
    }

    /// The powers of the generator, which is the Conway polynomial's root, from the zeroth. They are
    /// all elements but 0.
    pub fn generator_powers(self) -> &'static [u8] {
        &self.0.powers
    }

    /// The elements in order.
    pub fn elements(self) -> impl ExactSizeIterator<Item = u8> + Clone {
        (0..self.order()).map(|element| element as u8)
    }

    /// a + b.
    #[inline]
    pub fn add(self, a: u8, b: u8) -> u8 {
        self.0.sums[usize::from(a)][usize::from(b)]
    }

    /// −a.
    #[inline]
    pub fn negate(self, a: u8) -> u8 {
        self.0.negatives[usize::from(a)]
    }

    /// a·b.
    #[inline]
    pub fn multiply(self, a: u8, b: u8) -> u8 {
        self.0.products[usize::from(a)][usize::from(b)]
    }

    /// 1/a, or `None` for 0.
    #[inline]
    pub fn invert(self, a: u8) -> Option<u8> {
        (a != 0).then(|| self.0.inverses[usize::from(a)])
    }

    /// `sum += factor · terms`.
    pub(crate) fn add_scaled(self, sum: &mut [u8], factor: u8, terms: &[u8]) {
        let multiples = &self.0.products[usize::from(factor)][..];
        let products = terms.iter().map(|&term| multiples[usize::from(term)]);
        match self.characteristic() {
            _ if factor == 0 => {}
            2 => sum.iter_mut().zip(products).for_each(|(sum, product)| *sum ^= product),
            p if p == self.order() => sum.iter_mut().zip(products).for_each(|(sum, product)| {
                let whole = u32::from(*sum) + u32::from(product);
                *sum = whole.min(whole.wrapping_sub(p as u32)) as u8;
            }),
            _ => sum
                .iter_mut()
                .zip(products)
                .for_each(|(sum, product)| *sum = self.add(*sum, product)),
        }
    }
}

/// The Conway polynomial is the first primitive x^e − a₁x^(e−1) + a₂x^(e−2) − …, in the order of
/// (a₁, a₂, …), whose root has as its norm to each subfield a root of that field's polynomial.
fn conway(p: usize, e: u32) -> Tables {
    let q = p.pow(e);
    let digits = |number: usize| (0..e).map(move |at| number / p.pow(at) % p);
    let number = |digits: &mut dyn Iterator<Item = usize>| {
        digits.zip(0..).map(|(digit, at)| digit % p * p.pow(at)).sum::<usize>()
    };
    let add = |a: usize, b: usize| number(&mut digits(a).zip(digits(b)).map(|(a, b)| a + b));
    let scale = |a: usize, times: usize| number(&mut digits(a).map(|digit| digit * times));

    let candidate = |rank: usize| {
        let tail = number(
            &mut digits(rank).zip(0..).map(|(a, at)| if (e - at) % 2 == 1 { p - a } else { a }),
        );
        let times_root = |&a: &usize| Some(add(a * p % q, scale(tail, p - a * p / q)));
        let powers: Vec<usize> = std::iter::successors(Some(1), times_root).take(q).collect();
        let is_primitive = powers[1..].iter().position(|&power| power == 1) == Some(q - 2);
        let fits = |d: u32| {
            let (subfield, step) =
                (Field::new(p.pow(d)).expect("it is a prime power"), (q - 1) / (p.pow(d) - 1));
            let terms = subfield
                .modulus()
                .iter()
                .enumerate()
                .map(|(at, &c)| scale(powers[at * step % (q - 1)], c.into()));
            terms.fold(0, add) == 0
        };
        (is_primitive && (1..e).filter(|&d| e.is_multiple_of(d)).all(fits))
            .then_some((tail, powers))
    };
    let (tail, powers) = (0..q).find_map(candidate).expect("Conway polynomials exist");

    let mut logarithms = vec![0; q];
    powers[..q - 1].iter().enumerate().for_each(|(exponent, &power)| logarithms[power] = exponent);
    let row = |entry: &dyn Fn(usize) -> usize| (0..q).map(|a| entry(a) as u8).collect::<Vec<u8>>();
    let product = |a: usize, b: usize| {
        if a * b == 0 { 0 } else { powers[(logarithms[a] + logarithms[b]) % (q - 1)] }
    };
    Tables {
        order: q,
        characteristic: p,
        modulus: digits(tail).chain([1]).map(|digit| digit as u8).collect(),
        powers: powers[..q - 1].iter().map(|&power| power as u8).collect(),
        sums: (0..q).map(|a| row(&|b| add(a, b))).collect(),
        products: (0..q).map(|a| row(&|b| product(a, b))).collect(),
        negatives: row(&|a| scale(a, p - 1)),
        inverses: row(&|a| powers[q - 1 - logarithms[a]]),
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order()
    }
}

impl Eq for Field {}

impl std::hash::Hash for Field {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.order().hash(state);
    }
}

impl fmt::Debug for Field {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "GF({})", self.order())
    }
}
