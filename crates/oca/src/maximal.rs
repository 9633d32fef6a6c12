//! The search for pairs of period 4ⁿ − 1: those where f generates the field modulo h = xⁿf + g.
//!
//! Up to degree 32 a group of pairs goes through three filters, each more expensive than the one before:
//!
//! 1. a table look-up drops three pairs in four, for a small factor of h;
//! 2. 2n squarings keep those with f^(4ⁿ) = f;
//! 3. for each prime p of 4ⁿ − 1, a power keeps those with f^((4ⁿ − 1)/p) ≠ 1.
//!
//! Then f has order 4ⁿ − 1, which also proves h irreducible. The last two use vector arithmetic,
//! each pair modulo its own h. In Montgomery's form the word g² stands for g²/x^2n = f², which
//! generates the field exactly when f does, so nothing has to be converted.

use std::array::from_fn;

use gf2x::slices::Word;
use gf2x::{Backend, Moduli, Poly, mersenne};

use crate::error::check_degree;
use crate::{Error, MAX_PERIOD_DEGREE};

/// The number of small irreducibles that are tried. Their residues fill one AVX2 register.
const TRIAL_DIVISORS: usize = 32;
/// The residues of a polynomial modulo those.
type Residues = [u8; TRIAL_DIVISORS];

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
    /// The primes of 4ⁿ − 1, ascending.
    primes: &'static [u128],
    /// For each byte of h's tail, the residues of each value. The first includes h's leading term.
    residues: Vec<[Residues; 256]>,
}

impl MaxPeriod {
    /// The search at a degree, up to [`MAX_PERIOD_DEGREE`].
    ///
    /// # Errors
    /// [`Error::DegreeZero`] or [`Error::DegreeTooLarge`] if the degree is 0 or too large.
    pub fn new(degree: usize) -> Result<Self, Error> {
        check_degree(degree, MAX_PERIOD_DEGREE, "a period")?;
        let residues = if degree <= WORD_DEGREE { residue_tables(degree) } else { Vec::new() };
        Ok(Self { degree, primes: mersenne::primes(2 * degree), residues })
    }

    /// Whether f and g have this degree and constant terms, and their period is 4ⁿ − 1.
    pub fn accepts(&self, f: &Poly, g: &Poly) -> bool {
        let modulus = (f << self.degree) + g;
        let period = mersenne::number(2 * self.degree);
        let is_one = |exponent: u128| f.pow_mod(&exponent.into(), &modulus).is_one();
        [f, g].iter().all(|poly| poly.degree() == Some(self.degree) && poly.coefficient(0))
            && modulus.is_irreducible()
            && is_one(period)
            && !self.primes.iter().any(|prime| is_one(period / prime))
    }

    /// The pairs that the search [accepts](MaxPeriod::accepts), in order. Up to degree 32, and for a few hundred
    /// pairs at a time, this is much faster than testing each pair.
    pub fn select<W: Word>(&self, pairs: &[[W; 2]]) -> Vec<[W; 2]> {
        if self.degree <= WORD_DEGREE {
            return pairs.chunks(GROUP).flat_map(|group| self.select_group(group)).collect();
        }
        let is_accepted = |pair: &[W; 2]| {
            let [f, g] = pair.map(|integer| Poly::from(integer.into()));
            self.accepts(&f, &g)
        };
        pairs.iter().copied().filter(is_accepted).collect()
    }

    fn select_group<W: Word>(&self, pairs: &[[W; 2]]) -> Vec<[W; 2]> {
        let mut kept = pairs.to_vec();
        retain(&mut kept, |_, pair| self.is_well_formed(pair) & self.has_no_small_factor(pair));

        let rings = self.rings(&kept);
        let mut powers = rings.elements.clone();
        (0..2 * self.degree).for_each(|_| rings.moduli.square(&mut powers));
        retain(&mut kept, |at, _| powers[at] == rings.elements[at]);

        // The order of a unit f now divides 4ⁿ − 1. It is all of that exactly if the order of this
        // power has every prime.
        let rings = self.rings(&kept);
        let radical: u128 = self.primes.iter().product();
        let powers = rings.power(&rings.elements, mersenne::number(2 * self.degree) / radical);
        let mut is_generator = vec![true; kept.len()];
        rings.test_order(&powers, self.primes, &mut is_generator);
        retain(&mut kept, |at, _| is_generator[at]);
        kept
    }

    /// Whether both have the degree and a constant term. Here and below, `&` in place of `&&` avoids
    /// branches that cannot be predicted.
    #[inline]
    fn is_well_formed<W: Word>(&self, pair: &[W; 2]) -> bool {
        let [f, g]: [u64; 2] = pair.map(Into::into);
        (f & g & 1 == 1) & (f >> self.degree == 1) & (g >> self.degree == 1)
    }

    /// A residue is linear, so h's are the sum of those of its bytes.
    #[inline]
    fn has_no_small_factor<W: Word>(&self, pair: &[W; 2]) -> bool {
        let mut sum = [0; TRIAL_DIVISORS];
        for (table, byte) in self.residues.iter().zip(self.tail(pair).to_le_bytes()) {
            sum = from_fn(|at| sum[at] ^ table[usize::from(byte)][at]);
        }
        sum.iter().fold(true, |all, &residue| all & (residue != 0))
    }

    /// The terms below x^2n.
    #[inline]
    fn low_terms(&self, poly: u64) -> u64 {
        poly & (u64::MAX >> (64 - 2 * self.degree))
    }

    /// h without its leading term.
    #[inline]
    fn tail<W: Word>(&self, &[f, g]: &[W; 2]) -> u64 {
        self.low_terms(f.into() << self.degree ^ g.into())
    }

    fn rings<W: Word>(&self, pairs: &[[W; 2]]) -> ResidueRings {
        let backend = Backend::current();
        let tails: Vec<u64> = pairs.iter().map(|pair| self.tail(pair)).collect();
        // g² and h are both monic of degree 2n, so their sum is g² modulo h.
        let square = |(&[_, g], tail): (&[W; 2], &u64)| {
            self.low_terms(backend.multiply(g.into(), g.into()) as u64) ^ tail
        };
        ResidueRings {
            elements: pairs.iter().zip(&tails).map(square).collect(),
            moduli: Moduli::new(backend, 2 * self.degree, &tails),
            ones: tails,
        }
    }
}

/// The tables of [`MaxPeriod::residues`].
fn residue_tables(degree: usize) -> Vec<[Residues; 256]> {
    // Up to degree 7 a residue fits a byte. A divisor of degree over n could be h itself.
    let candidates = (3u32..256).map(Poly::from);
    let divisors = candidates.filter(|poly| poly.degree() <= Some(degree) && poly.is_irreducible());
    // If they are too few, they are repeated.
    let divisors: Vec<Poly> = divisors.cycle().take(TRIAL_DIVISORS).collect();
    let residues = |byte: usize, value: usize| {
        let mut poly = Poly::from(value as u32) << (8 * byte);
        if byte == 0 {
            poly += Poly::monomial(2 * degree);
        }
        from_fn(|at| (&poly % &divisors[at]).to_u64().expect("a residue fits a byte") as u8)
    };
    (0..(2 * degree).div_ceil(8)).map(|byte| from_fn(|value| residues(byte, value))).collect()
}

/// `Vec::retain` without a branch, since the choice cannot be predicted. Every item is copied down,
/// and the next overwrites one that is not wanted.
#[inline]
fn retain<T: Copy>(items: &mut Vec<T>, is_wanted: impl Fn(usize, &T) -> bool) {
    let mut kept = 0;
    for at in 0..items.len() {
        let item = items[at];
        items[kept] = item;
        kept += usize::from(is_wanted(at, &item));
    }
    items.truncate(kept);
}

/// The polynomials modulo h, for each pair of a group.
struct ResidueRings {
    moduli: Moduli,
    /// The words that stand for 1, and for f².
    ones: Vec<u64>,
    elements: Vec<u64>,
}

impl ResidueRings {
    /// By squaring and multiplying. The exponent is positive.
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

    /// Clears the flag of each value whose order is not the product of the primes.
    ///
    /// The plain way raises a value to the product without p, for each p. Here raising it to the
    /// product of one half leaves only the other half to test, so the powers are shared.
    fn test_order(&self, values: &[u64], primes: &[u128], flags: &mut [bool]) {
        if let &[prime] = primes {
            // No power of a non-unit is 1, so one prime must also show that the value has an order.
            // 3 always divides 4ⁿ − 1, and is the cheapest.
            let cubes = (prime == 3).then(|| self.power(values, 3));
            for (at, flag) in flags.iter_mut().enumerate() {
                let is_unit = cubes.as_ref().is_none_or(|cubes| cubes[at] == self.ones[at]);
                *flag &= (values[at] != self.ones[at]) & is_unit;
            }
            return;
        }
        let (small, large) = primes.split_at(primes.len().div_ceil(2));
        for (tested, others) in [(small, large), (large, small)] {
            self.test_order(&self.power(values, others.iter().product()), tested, flags);
        }
    }
}
