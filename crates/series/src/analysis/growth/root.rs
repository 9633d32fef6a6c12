//! The least positive root of a square-free polynomial that is positive at 0 and has no root
//! nearer to 0, nor any beyond 1 that matters.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::algebra::kronecker::height;
use crate::budget::{ADDITION_COST, CALL_COST, Meter, bytes, product_cost, words};
use crate::{Error, Polynomial};

/// Beside its product, a step of Horner's rule takes two shifts and a sum.
const SHIFTED_SUM_COST: f64 = 2.0 * ADDITION_COST;

/// The interval (low, high] over 2^scale, which holds that root and no other.
#[derive(Clone, Debug)]
pub(crate) struct Root {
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

/// The value at `point`/2^`scale`, times 2^`precision`, with an error below the number of coefficients.
fn value(
    poly: &Polynomial,
    point: &BigInt,
    scale: u64,
    precision: u64,
    meter: &Meter,
) -> Result<BigInt, Error> {
    let bits = (precision + height(&poly.0)) as f64;
    meter.spend(poly.0.len() as f64 * (SHIFTED_SUM_COST + product_cost(bits, scale as f64)))?;
    Ok(poly.0.iter().rev().fold(BigInt::ZERO, |sum, c| ((sum * point) >> scale) + (c << precision)))
}

impl Root {
    pub(crate) fn one() -> Self {
        Self {
            polynomial: Polynomial::new([1, -1]),
            low: BigInt::ZERO,
            high: BigInt::one(),
            scale: 0,
        }
    }

    /// The root, or `None` if it is 1.
    ///
    /// Descartes's test on (0, b) counts 0 when the disc on that diameter has no root. So it tells on
    /// which side of the root b lies, and just beyond the root it counts 1.
    pub(crate) fn isolate(polynomial: Polynomial, meter: &Meter) -> Result<Option<Self>, Error> {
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
        let bits = (height(&self.polynomial.0) + degree * (self.scale + 1)) as f64;
        let additions = (degree as f64).powi(2) / 2.0;
        meter.spend(additions * (CALL_COST + words(bits)))?;
        meter.hold(degree as f64 * bytes(bits))?;
        let powers = std::iter::successors(Some(BigInt::one()), |power| Some(power * end));
        let stretched = self.polynomial.0.iter().zip(powers).zip((0..=degree).rev());
        let mut sums: Vec<BigInt> =
            stretched.map(|((c, power), rest)| (c * power) << (rest * self.scale)).collect();
        // Read backward, this is the Taylor shift by 1 of the reversed polynomial.
        for length in (1..sums.len()).rev() {
            cancel::checkpoint();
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

    /// The root whose given power is the one root of a polynomial within `radius`/2^`radius_scale`.
    pub(crate) fn of_power(
        simple: &Polynomial,
        power: usize,
        radius: &BigInt,
        radius_scale: u64,
        meter: &Meter,
    ) -> Result<Self, Error> {
        if let [one, slope] = &simple.0[..]
            && let whole = (-slope).nth_root(power as u32)
            && whole.pow(power as u32) == -slope
        {
            let polynomial = Polynomial::new([one.clone(), -whole]);
            return Ok(Self { polynomial, low: BigInt::ZERO, high: BigInt::one(), scale: 0 });
        }
        let polynomial = simple.spread(power);
        if radius_scale == 0 {
            return Ok(Self { polynomial, low: BigInt::ZERO, high: BigInt::one(), scale: 0 });
        }
        // The radius's root is rounded down, so it takes more bits until it has passed the one sought.
        let mut scale = radius_scale;
        loop {
            let high = (radius << (scale * power as u64 - radius_scale)).nth_root(power as u32);
            if !Self::is_positive_at(&polynomial, &high, scale, meter)? {
                return Ok(Self { polynomial, low: BigInt::ZERO, high, scale });
            }
            scale *= 2;
        }
    }

    /// Whether a polynomial is positive at `point`/2^`scale`, which is between 0 and 1.
    pub(crate) fn is_positive_at(
        poly: &Polynomial,
        point: &BigInt,
        scale: u64,
        meter: &Meter,
    ) -> Result<bool, Error> {
        let terms = poly.0.len() as u64;
        let mut precision = scale + 64;
        loop {
            let value = value(poly, point, scale, precision, meter)?;
            // With that many bits, nothing is ever rounded.
            if *value.magnitude() > terms.into() || precision >= terms * scale {
                return Ok(value.is_positive());
            }
            precision *= 2;
        }
    }

    /// Whether a point of the interval is below the root.
    fn is_below(&self, point: &BigInt, meter: &Meter) -> Result<bool, Error> {
        Self::is_positive_at(&self.polynomial, point, self.scale, meter)
    }

    /// Up to the interval's end, a factor of the root's polynomial changes its sign only there.
    pub(crate) fn is_root_of(&self, poly: &Polynomial, meter: &Meter) -> Result<bool, Error> {
        let common = self.polynomial.gcd(poly, meter)?;
        Ok(!Self::is_positive_at(&common.scaled(&common.0[0]), &self.high, self.scale, meter)?)
    }

    /// A polynomial's value at the root, times 2^scale, and a bound on its error. Between 0 and 1 no
    /// slope passes the sum of the derivative's coefficients.
    pub(super) fn enclose(
        &self,
        poly: &Polynomial,
        meter: &Meter,
    ) -> Result<(BigInt, BigInt), Error> {
        let slope: BigInt = poly.derivative().0.iter().map(Signed::abs).sum();
        let error = slope * (&self.high - &self.low) + poly.0.len();
        Ok((value(poly, &self.high, self.scale, self.scale, meter)?, error))
    }

    /// One over the root, if that is rational. The polynomial is 1 at 0, so it is then whole.
    pub(super) fn whole_reciprocal(&mut self, meter: &Meter) -> Result<Option<BigInt>, Error> {
        // With two bits more than it has before its point, the reciprocal is known to within 1.
        self.refine(2, meter)?;
        self.refine(self.scale + 4 - self.low.bits(), meter)?;
        let nearest = (BigInt::one() << self.scale) / &self.low;
        let linear = Polynomial::new([BigInt::one(), -&nearest]);
        Ok(self.is_root_of(&linear, meter)?.then_some(nearest))
    }

    /// Each is the least positive root of its polynomial, so they are equal if each is a root of both.
    pub(crate) fn compare(&mut self, other: &mut Self, meter: &Meter) -> Result<Ordering, Error> {
        if self.is_root_of(&other.polynomial, meter)?
            && other.is_root_of(&self.polynomial, meter)?
        {
            return Ok(Ordering::Equal);
        }
        let is_less = |a: &Self, b: &Self| &a.high << b.scale <= &b.low << a.scale;
        let mut bits = 16;
        while !is_less(self, other) && !is_less(other, self) {
            self.refine(bits, meter)?;
            other.refine(bits, meter)?;
            bits *= 2;
        }
        Ok(if is_less(self, other) { Ordering::Less } else { Ordering::Greater })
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
            let [left, right] = [&self.low, &self.high]
                .map(|end| value(&self.polynomial, end, self.scale, self.scale + 64, meter));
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
