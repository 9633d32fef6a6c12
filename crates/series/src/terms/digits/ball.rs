//! Ball arithmetic: floating-point numbers that carry a bound on their error.

use num_bigint::{BigInt, BigUint, Sign};
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::Error;
use crate::budget::{Meter, fast_product_cost, integer_bytes};

/// The word operations of a product and a sum of small balls, most of which allocate.
const SMALL_PRODUCT_COST: f64 = 300.0;

/// Some number within (`middle` ± `radius`)·2^`exponent`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Ball {
    middle: BigInt,
    radius: BigUint,
    exponent: i128,
}

impl From<BigInt> for Ball {
    fn from(middle: BigInt) -> Self {
        Self { middle, ..Self::default() }
    }
}

impl Ball {
    /// Whether it is known to be 0.
    pub(crate) fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    /// `None` if the number may be 0.
    pub(super) fn sign(&self) -> Option<Sign> {
        (*self.middle.magnitude() > self.radius).then(|| self.middle.sign())
    }

    pub(super) fn negated(self) -> Self {
        Self { middle: -self.middle, ..self }
    }

    fn bits(&self) -> u64 {
        self.middle.bits().max(self.radius.bits())
    }

    /// The number's size is below 2 to this power.
    pub(super) fn top(&self) -> i128 {
        self.exponent + i128::from(self.bits()) + 1
    }

    /// The product, not yet rounded.
    pub(super) fn times(&self, other: &Self) -> Self {
        let radius = (self.middle.magnitude() + &self.radius) * &other.radius
            + other.middle.magnitude() * &self.radius;
        let middle = bignum::signed_product(&self.middle, &other.middle);
        Self { middle, radius, exponent: self.exponent + other.exponent }
    }

    fn with_exponent(self, exponent: i128) -> Self {
        let Self { middle, radius, .. } = &self;
        if self.exponent >= exponent {
            let shift = (self.exponent - exponent) as u64;
            return Self { middle: middle << shift, radius: radius << shift, exponent };
        }
        let shift = (exponent - self.exponent).min(self.bits().into()) as u64;
        // Rounding the middle and the radius down loses less than a unit each.
        Self { middle: middle >> shift, radius: (radius >> shift) + 2u32, exponent }
    }

    /// Integers that the number's size lies between, if its sign is known and they have no more than so many bits.
    pub(super) fn whole_bounds(self, most_bits: u64) -> Option<[BigUint; 2]> {
        (self.top() <= most_bits.into()).then_some(())?;
        let whole = self.with_exponent(0);
        let size = whole.middle.magnitude();
        whole.sign().map(|_| [size - &whole.radius, size + &whole.radius])
    }
}

/// Rounds results to some number of bits.
#[derive(Clone, Copy)]
pub(crate) struct Precision<'a> {
    pub(super) bits: u64,
    pub(super) meter: &'a Meter,
}

impl Precision<'_> {
    /// Charges for some products, whose results are all held.
    pub(super) fn admit(self, products: f64, held: f64) -> Result<(), Error> {
        let bits = self.bits as f64;
        self.meter.hold(held * (size_of::<Ball>() as f64 + integer_bytes(2.0 * bits)))?;
        self.meter.spend(products * (SMALL_PRODUCT_COST + 2.0 * fast_product_cost(bits, bits)))
    }

    pub(super) fn sum(self, terms: impl IntoIterator<Item = Ball>) -> Ball {
        let terms = Vec::from_iter(terms.into_iter().filter(|term| !term.is_zero()));
        let Some(top) = terms.iter().map(Ball::top).max() else { return Ball::default() };
        let lowest = terms.iter().map(|term| term.exponent).min().unwrap_or(top);
        let exponent = lowest.max(top - i128::from(self.bits));
        let mut sum = Ball { exponent, ..Ball::default() };
        for term in terms.into_iter().map(|term| term.with_exponent(exponent)) {
            sum.middle += term.middle;
            sum.radius += term.radius;
        }
        sum
    }

    pub(super) fn product(self, a: &Ball, b: &Ball) -> Ball {
        self.sum([a.times(b)])
    }

    /// `None` if the number may be 0.
    pub(super) fn inverse(self, ball: &Ball) -> Option<Ball> {
        ball.sign()?;
        let (size, shift) = (ball.middle.magnitude(), self.bits + ball.bits());
        // |1/v − 1/m| is at most r/(|m|·(|m| − r)), and each division loses less than a unit.
        let radius = (&ball.radius << shift) / (size * (size - &ball.radius)) + 2u32;
        let middle = (BigInt::one() << shift) / &ball.middle;
        Some(Ball { middle, radius, exponent: -ball.exponent - i128::from(shift) })
    }

    pub(super) fn rounded(self, integer: &BigInt) -> Ball {
        self.sum([integer.clone().into()])
    }

    pub(super) fn fraction(self, value: &BigRational) -> Ball {
        let inverse = self.inverse(&self.rounded(value.denom())).expect("a denominator is not 0");
        self.product(&self.rounded(value.numer()), &inverse)
    }

    /// `None` if the errors have swamped a divisor.
    pub(super) fn power_of_ten(self, exponent: i128) -> Option<Ball> {
        let (size, ten) = (exponent.unsigned_abs(), Ball::from(BigInt::from(10)));
        let bits = (0..u128::BITS - size.leading_zeros()).rev();
        let power = bits.fold(Ball::from(BigInt::one()), |power, bit| {
            let square = self.product(&power, &power);
            if size >> bit & 1 == 1 { self.product(&square, &ten) } else { square }
        });
        if exponent < 0 { self.inverse(&power) } else { Some(power) }
    }
}
