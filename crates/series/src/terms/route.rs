//! The one rule for reaching a range of terms: step through all the terms before it, or jump.
//!
//! A jump needs the series, and takes [O(log n) products](super::halving). Once there are as many
//! consecutive terms as the recurrence's order, the rest of the range follows by steps. Both routes give
//! the same numbers, so the estimates here bear only on speed.
//!
//! The steps before the range are one computation. After them each term is one of its own, so a range
//! may be of any width.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, Zero};

use crate::algebra::kronecker::{PACKING_COST, height};
use crate::budget::error::until_error;
use crate::budget::forecast::{Forecast, Steps};
use crate::budget::{fast_product_cost, product_cost};
use crate::series::recurring::Recurring;
use crate::{Error, Lengths, Limits, Series};

/// A millisecond of work, which is not worth finding a series for.
const NEGLIGIBLE: f64 = 1e6;
/// Some seconds of work. A large graph often has a short recurrence, so beyond this its series is sought.
const TOLERABLE: f64 = 1e10;
/// The estimate for stepping takes the fastest growth possible, and may be this many times too high.
const STEPPING_DOUBT: f64 = 10.0;
/// A halving takes four products of polynomials of half the order.
const PRODUCTS_IN_A_HALVING: f64 = 4.0;

/// Integers that obey a linear recurrence.
pub(crate) trait Sequence: Sized {
    type Steps: Steps<Term = BigInt>;

    fn limits(&self) -> Limits;
    fn shape(&self) -> Shape;
    /// Stands at the first term.
    fn steps(&self, modulus: Option<BigInt>) -> Self::Steps;
    fn series(&self) -> Result<Series, Error>;

    /// A sequence that has the same term n and grows more slowly, if there is one.
    fn tamer_at(&self, _n: &BigUint) -> Result<Option<Self>, Error> {
        Ok(None)
    }
}

/// What the costs of the two routes depend on.
pub(crate) struct Shape {
    /// The products in one step, and the bits of their fixed factors.
    pub(crate) products: usize,
    pub(crate) factor_bits: f64,
    /// A bound on the bits that a term gains over the one before.
    pub(crate) bits_gained: f64,
    /// After `transient` terms, the recurrence has at most this order.
    pub(crate) order: usize,
    pub(crate) transient: usize,
    /// The cost of finding the series, if it is not known.
    pub(crate) solving_cost: Option<f64>,
}

impl Shape {
    fn stepping_cost(&self, first: f64, modulus_bits: Option<f64>) -> f64 {
        let mean_bits = modulus_bits.unwrap_or(first * self.bits_gained / 2.0);
        first * self.products as f64 * product_cost(mean_bits, self.factor_bits)
    }

    fn jumping_cost(&self, first: f64, wanted: f64, modulus_bits: Option<f64>) -> f64 {
        let order = self.order as f64;
        let halvings = first.max(1.0).log2();
        let products =
            |bits: f64| PRODUCTS_IN_A_HALVING * fast_product_cost(order * bits, order * bits);
        // Exact numbers double in size with each halving, so only the last few count.
        let arithmetic = modulus_bits.map_or_else(
            || products(first * self.bits_gained / 2.0),
            |bits| halvings * products(bits),
        );
        let jump = arithmetic + halvings * PRODUCTS_IN_A_HALVING * PACKING_COST * order;
        let jumps = wanted.min(order) * jump;
        self.solving_cost.map_or(jumps, |solving| (solving + jumps).clamp(NEGLIGIBLE, TOLERABLE))
    }
}

pub(crate) fn term(
    sequence: impl Sequence,
    n: &BigUint,
    modulus: Option<BigUint>,
) -> Result<BigInt, Error> {
    terms(sequence, n.clone().into(), modulus).next().expect("the range has a place")
}

/// The terms of a range, as residues from 0 up if there is a modulus. The iterator ends after its first error.
pub(crate) fn terms<S: Sequence>(
    sequence: S,
    places: Lengths,
    modulus: Option<BigUint>,
) -> impl Iterator<Item = Result<BigInt, Error>> {
    let mut route = None;
    until_error(places.iter().map(move |n| {
        let route = match &mut route {
            Some(route) => route,
            None => route.insert(Route::choose(&sequence, &places, modulus.clone())?),
        };
        route.next(&sequence, n)
    }))
}

enum Route<S: Sequence> {
    Stepping(Stepper<S::Steps>),
    /// With the terms that have been jumped to.
    Jumping {
        series: Series,
        modulus: Option<BigInt>,
        found: Vec<BigInt>,
    },
    Recurring(Stepper<Recurring>),
}

impl<S: Sequence> Route<S> {
    fn choose(sequence: &S, places: &Lengths, modulus: Option<BigUint>) -> Result<Self, Error> {
        if modulus.as_ref().is_some_and(Zero::is_zero) {
            return Err(Error::ZeroModulus);
        }
        let float = |number: &BigUint| number.to_f64().unwrap_or(f64::INFINITY);
        let first = float(places.start());
        let wanted = places.count().as_ref().map_or(f64::INFINITY, float);
        let modulus_bits = modulus.as_ref().map(|modulus| modulus.bits() as f64);
        let modulus = modulus.map(BigInt::from);
        let (shape, limits) = (sequence.shape(), sequence.limits());

        let stepping = shape.stepping_cost(first, modulus_bits);
        // Costs too large for a float do not compare, and are far.
        let is_near =
            stepping.is_finite() && stepping <= shape.jumping_cost(first, wanted, modulus_bits);
        // Without a recurrence the steps soon end, whatever the place.
        if !is_near && shape.order > 0 {
            match sequence.series() {
                Ok(series) => return Ok(Self::Jumping { series, modulus, found: Vec::new() }),
                Err(error) if stepping > STEPPING_DOUBT * limits.work as f64 => return Err(error),
                Err(_) => {}
            }
        }
        let forecast = Forecast::new(shape.transient, 0, modulus.is_none());
        Stepper::to(sequence.steps(modulus), places.start(), forecast, limits).map(Self::Stepping)
    }

    /// The next term, which is term n.
    fn next(&mut self, sequence: &S, n: BigUint) -> Result<BigInt, Error> {
        match self {
            Self::Stepping(stepper) => stepper.next(),
            Self::Recurring(stepper) => stepper.next(),
            Self::Jumping { series, modulus, found }
                if found.len() >= series.order().max(1) && n >= series.numerator.0.len().into() =>
            {
                let steps = Recurring::after(series, found.drain(..), modulus.take());
                *self = Self::Recurring(Stepper { steps, limits: series.limits, has_given: true });
                self.next(sequence, n)
            }
            Self::Jumping { series, modulus, found } => {
                let jumped = match series.jump(n.clone(), modulus.as_ref()) {
                    // The series may owe its growth to other terms than this one.
                    Err(error @ Error::TooLarge { .. }) => {
                        term(sequence.tamer_at(&n)?.ok_or(error)?, &n, None)
                    }
                    jumped => jumped,
                }?;
                found.push(jumped.clone());
                Ok(jumped)
            }
        }
    }
}

/// Gives one term after another.
pub(crate) struct Stepper<S> {
    steps: S,
    limits: Limits,
    /// Whether the term that the steps stand at has been given.
    has_given: bool,
}

impl<S: Steps> Stepper<S> {
    /// Takes the given number of steps, unless they are estimated to exceed a limit.
    pub(crate) fn to(
        mut steps: S,
        first: &BigUint,
        mut forecast: Forecast,
        limits: Limits,
    ) -> Result<Self, Error> {
        // No limit allows more steps than this.
        for left in (0..first.try_into().unwrap_or(u64::MAX)).rev() {
            if steps.has_died_out() {
                break;
            }
            forecast.admit(steps.load(), left as f64, limits)?;
            steps.advance();
        }
        Ok(Self { steps, limits, has_given: false })
    }

    pub(crate) fn next(&mut self) -> Result<S::Term, Error> {
        if std::mem::replace(&mut self.has_given, true) {
            Forecast::default().admit(self.steps.load(), 0.0, self.limits)?;
            self.steps.advance();
        }
        Ok(self.steps.term())
    }
}

impl Sequence for Series {
    type Steps = Recurring;

    fn limits(&self) -> Limits {
        self.limits
    }

    fn shape(&self) -> Shape {
        // No root is larger than twice the greatest i-th root of coefficient i (Fujiwara).
        let coefficients = self.denominator.0.iter().zip(0..).skip(1);
        let root_bits = coefficients.map(|(c, i)| c.bits() as f64 / f64::from(i));
        Shape {
            products: self.denominator.nonzero_terms(),
            factor_bits: height(&self.denominator.0) as f64,
            bits_gained: 1.0 + root_bits.fold(0.0, f64::max),
            order: self.order(),
            transient: self.numerator.0.len(),
            solving_cost: None,
        }
    }

    fn steps(&self, modulus: Option<BigInt>) -> Recurring {
        Recurring::new(self, modulus)
    }

    fn series(&self) -> Result<Series, Error> {
        Ok(self.clone())
    }
}
