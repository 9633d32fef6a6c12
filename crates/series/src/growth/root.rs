//! The least positive root of a square-free polynomial that is positive at 0 and has no root
//! nearer to 0, nor any beyond 1 that matters.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::kronecker::height;
use crate::limits::{Meter, product_cost};
use crate::{Error, Polynomial};

/// The interval (low, high] over 2^scale, which holds that root and no other.
#[derive(Clone, Debug)]
pub(super) struct Root {
    pub(super) polynomial: Polynomial,
    pub(super) low: BigInt,
    pub(super) high: BigInt,
    pub(super) scale: u64,
}

fn sign_changes(coefficients: &[BigInt]) -> usize {
    let signs: Vec<bool> =
        coefficients.iter().filter(|c| !c.is_zero()).map(Signed::is_positive).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

impl Root {
    /// The root, or `None` if it is 1.
    ///
    /// Descartes's test on (0, b) counts 0 when the disc on that diameter has no root. So it tells on
    /// which side of the root b lies, and just beyond the root it counts 1.
    pub(super) fn isolate(polynomial: Polynomial, meter: &Meter) -> Result<Option<Self>, Error> {
        let mut root = Self { polynomial, low: BigInt::ZERO, high: BigInt::one(), scale: 0 };
        if sign_changes(&root.polynomial.0) == 1 {
            return Ok((!root.polynomial.0.iter().sum::<BigInt>().is_zero()).then_some(root));
        }
        let mut test = root.descartes(&root.high, meter)?;
        if test.0 == 0 {
            return Ok(None);
        }
        while !matches!(test, (1, false) | (0, true)) {
            root.rescale(1);
            let middle = (&root.low + &root.high) >> 1;
            match root.descartes(&middle, meter)? {
                (0, false) => root.low = middle,
                beyond => (root.high, test) = (middle, beyond),
            }
        }
        Ok(Some(root))
    }

    /// The sign changes for the open interval up to `end`, and whether `end` is a root.
    fn descartes(&self, end: &BigInt, meter: &Meter) -> Result<(usize, bool), Error> {
        let degree = self.polynomial.0.len() as u64 - 1;
        let words = (height(&self.polynomial.0) + degree * (self.scale + 1)) as f64 / 64.0;
        meter.spend((degree as f64).powi(2) * (10.0 + words / 2.0))?;
        meter.hold(degree as f64 * words * 8.0)?;
        let powers = std::iter::successors(Some(BigInt::one()), |power| Some(power * end));
        let stretched = self.polynomial.0.iter().zip(powers).zip((0..=degree).rev());
        let mut sums: Vec<BigInt> =
            stretched.map(|((c, power), rest)| (c * power) << (rest * self.scale)).collect();
        // Read backward, this is the Taylor shift by 1 of the reversed polynomial.
        for length in (1..sums.len()).rev() {
            for at in 0..length {
                let (before, after) = sums.split_at_mut(at + 1);
                after[0] += &before[at];
            }
        }
        Ok((sign_changes(&sums), sums[sums.len() - 1].is_zero()))
    }

    fn rescale(&mut self, bits: u64) {
        self.low <<= bits;
        self.high <<= bits;
        self.scale += bits;
    }

    /// The value at a point, times 2^`precision`, with an error below the number of coefficients.
    fn value(&self, point: &BigInt, precision: u64, meter: &Meter) -> Result<BigInt, Error> {
        let terms = &self.polynomial.0;
        meter.spend(
            terms.len() as f64
                * (60.0 + product_cost((precision + height(terms)) as f64, self.scale as f64)),
        )?;
        Ok(terms
            .iter()
            .rev()
            .fold(BigInt::ZERO, |sum, c| ((sum * point) >> self.scale) + (c << precision)))
    }

    /// Whether a point of the interval is below the root.
    fn is_below(&self, point: &BigInt, meter: &Meter) -> Result<bool, Error> {
        let (terms, mut precision) = (self.polynomial.0.len() as u64, self.scale + 64);
        loop {
            let value = self.value(point, precision, meter)?;
            // With that many bits, nothing is ever rounded.
            if *value.magnitude() > terms.into() || precision >= terms * self.scale {
                return Ok(value.is_positive());
            }
            precision *= 2;
        }
    }

    /// Narrows the interval until its width is below 2^−`bits` of its lower end.
    ///
    /// The secant picks one of 2^gain parts. Each success doubles the gain (Abbott's method).
    pub(super) fn refine(&mut self, bits: u64, meter: &Meter) -> Result<(), Error> {
        let mut gain = 1;
        loop {
            let width = &self.high - &self.low;
            let missing = (width.bits() + bits + 1).saturating_sub(self.low.bits());
            if missing == 0 {
                return Ok(());
            }
            gain = missing.min(gain);
            self.rescale(gain);
            let [left, right] =
                [&self.low, &self.high].map(|end| self.value(end, self.scale + 64, meter));
            let (left, parts) = (left?.abs(), BigInt::one() << gain);
            let part =
                (&left * &parts / (&left + right?.abs() + 1u32)).clamp(BigInt::ZERO, parts - 1u32);
            let start = &self.low + part * &width;
            let end = &start + &width;
            if !self.is_below(&start, meter)? {
                (self.high, gain) = (start, gain.div_ceil(2));
            } else if self.is_below(&end, meter)? {
                (self.low, gain) = (end, gain.div_ceil(2));
            } else {
                (self.low, self.high, gain) = (start, end, 2 * gain);
            }
        }
    }
}
