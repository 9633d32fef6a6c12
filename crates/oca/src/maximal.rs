//! The search for pairs of period 4ⁿ − 1: those where f generates the field modulo h = xⁿf + g.
//!
//! A table look-up drops three pairs in four for a small factor of h. The rest go through vector
//! arithmetic together, each modulo its own h. In Montgomery's form the word g² stands for
//! g²/x^2n = f², which generates the field exactly when f does.

use gf2x::slices::Word;
use gf2x::{Backend, Moduli, Poly};

use crate::error::check_degree;
use crate::{Error, MAX_PERIOD_DEGREE, mersenne};

/// The residues of a polynomial modulo some small irreducibles.
type Residues = [u8; 32];

/// Pairs at a time, so that their words stay in the first-level cache.
const GROUP: usize = 1024;
/// Up to this degree h fits a word, but for its leading term.
const WORD_DEGREE: usize = 32;

/// Picks out the pairs of one degree whose [period](crate::period) is 4ⁿ − 1.
///
/// ```
/// let search = oca::MaxPeriod::new(3)?;
/// assert_eq!(search.select(&[[9u32, 11], [9, 13], [11, 13]]), [[9, 11]]);
/// # Ok::<(), oca::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MaxPeriod {
    degree: usize,
    primes: &'static [u128],
    /// For each byte of h's tail, the residues of each value. The first includes h's leading term.
    residues: Vec<[Residues; 256]>,
}

impl MaxPeriod {
    /// The search at a degree, up to [`MAX_PERIOD_DEGREE`].
    pub fn new(degree: usize) -> Result<Self, Error> {
        check_degree(degree, MAX_PERIOD_DEGREE, "a period")?;
        let irreducibles = (3u32..256)
            .map(Poly::from)
            .filter(|poly| poly.degree() <= Some(degree) && poly.is_irreducible());
        let small: Vec<Poly> = irreducibles.collect();
        let table = |byte: usize| {
            std::array::from_fn(|value| {
                let poly = (Poly::from(value as u32) << (8 * byte))
                    + if byte == 0 { Poly::monomial(2 * degree) } else { Poly::zero() };
                std::array::from_fn(|at| {
                    (&poly % &small[at % small.len()]).to_u64().unwrap_or(0) as u8
                })
            })
        };
        let bytes = if degree <= WORD_DEGREE { degree.div_ceil(4) } else { 0 };
        Ok(Self {
            degree,
            primes: mersenne::primes(2 * degree),
            residues: (0..bytes).map(table).collect(),
        })
    }

    /// Whether f and g have this degree and constant terms, and their period is 4ⁿ − 1.
    pub fn accepts(&self, f: &Poly, g: &Poly) -> bool {
        let (modulus, most) = ((f << self.degree) + g, mersenne::number(2 * self.degree));
        let is_one = |exponent: u128| f.pow_mod(&exponent.into(), &modulus).is_one();
        [f, g].iter().all(|poly| poly.degree() == Some(self.degree) && poly.coefficient(0))
            && modulus.is_irreducible()
            && is_one(most)
            && !self.primes.iter().any(|prime| is_one(most / prime))
    }

    /// The pairs that it [accepts](MaxPeriod::accepts), in order. Up to degree 32, and given some
    /// hundreds at a time, this is far faster.
    pub fn select<W: Word>(&self, pairs: &[[W; 2]]) -> Vec<[W; 2]> {
        if self.degree > WORD_DEGREE {
            return pairs
                .iter()
                .copied()
                .filter(|&[f, g]| self.accepts(&f.into().into(), &g.into().into()))
                .collect();
        }
        pairs.chunks(GROUP).flat_map(|group| self.select_words(group)).collect()
    }

    /// h without its leading term.
    #[inline]
    fn tail<W: Word>(&self, &[f, g]: &[W; 2]) -> u64 {
        (f.into() << self.degree ^ g.into()) & (u64::MAX >> (64 - 2 * self.degree))
    }

    fn select_words<W: Word>(&self, pairs: &[[W; 2]]) -> Vec<[W; 2]> {
        let mut kept = pairs.to_vec();
        keep(&mut kept, |_, pair| {
            let bytes = self.residues.iter().zip(self.tail(pair).to_le_bytes());
            let sum = bytes.fold([0; 32], |sum: Residues, (table, byte)| {
                std::array::from_fn(|at| sum[at] ^ table[usize::from(byte)][at])
            });
            let [f, g]: [u64; 2] = pair.map(Into::into);
            sum.iter().fold(true, |all, &residue| all & (residue != 0))
                & (f & g & 1 == 1)
                & (f >> self.degree == 1)
                & (g >> self.degree == 1)
        });
        let field = self.field(&kept);
        let mut frobenius = field.elements.clone();
        (0..2 * self.degree).for_each(|_| field.moduli.square(&mut frobenius));
        keep(&mut kept, |at, _| frobenius[at] == field.elements[at]);

        // Now f^(4ⁿ) = f. That makes its order divide 4ⁿ − 1 if it is a unit, as it is for coprime pairs.
        let field = self.field(&kept);
        let radical: u128 = self.primes.iter().product();
        let mut is_generator = vec![true; kept.len()];
        field.test(
            &field.power(&field.elements, mersenne::number(2 * self.degree) / radical),
            self.primes,
            &mut is_generator,
        );
        keep(&mut kept, |at, _| is_generator[at]);
        kept
    }

    fn field<W: Word>(&self, pairs: &[[W; 2]]) -> Fields {
        let (backend, bits) = (Backend::current(), 2 * self.degree);
        let ones: Vec<u64> = pairs.iter().map(|pair| self.tail(pair)).collect();
        let square = |(&[_, g], tail): (&[W; 2], &u64)| {
            backend.multiply(g.into(), g.into()) as u64 & (u64::MAX >> (64 - bits)) ^ tail
        };
        Fields {
            elements: pairs.iter().zip(&ones).map(square).collect(),
            moduli: Moduli::new(backend, bits, &ones),
            ones,
        }
    }
}

/// `Vec::retain` without a branch, since the choice cannot be predicted.
#[inline]
fn keep<T: Copy>(items: &mut Vec<T>, wanted: impl Fn(usize, &T) -> bool) {
    let mut kept = 0;
    for at in 0..items.len() {
        let item = items[at];
        items[kept] = item;
        kept += usize::from(wanted(at, &item));
    }
    items.truncate(kept);
}

/// For each pair: its h, the word for 1, and the word for f².
struct Fields {
    moduli: Moduli,
    ones: Vec<u64>,
    elements: Vec<u64>,
}

impl Fields {
    fn power(&self, bases: &[u64], exponent: u128) -> Vec<u64> {
        let mut powers = bases.to_vec();
        for bit in (0..exponent.ilog2()).rev() {
            self.moduli.square(&mut powers);
            if exponent >> bit & 1 == 1 {
                self.moduli.multiply(&mut powers, bases);
            }
        }
        powers
    }

    /// Clears the flag of each value whose order is not the product of the primes. Halving the list
    /// shares the work among them.
    fn test(&self, values: &[u64], primes: &[u128], flags: &mut [bool]) {
        if let &[prime] = primes {
            // 3 always divides 4ⁿ − 1, and is the cheapest place to make sure of a unit.
            let cubes = (prime == 3).then(|| self.power(values, 3));
            for (at, flag) in flags.iter_mut().enumerate() {
                *flag &= (values[at] != self.ones[at])
                    & cubes.as_ref().is_none_or(|cubes| cubes[at] == self.ones[at]);
            }
            return;
        }
        let (small, large) = primes.split_at(primes.len().div_ceil(2));
        for (tested, others) in [(small, large), (large, small)] {
            self.test(&self.power(values, others.iter().product()), tested, flags);
        }
    }
}
