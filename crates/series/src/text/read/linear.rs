//! The value of one side of a recurrence: multiples of the sequence's terms, and a known function of n.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::tree::{Node, Tree};
use crate::algebra::division::common_multiple;
use crate::budget::{Meter, fraction_cost};
use crate::{Error, Polynomial};

/// An index or an exponent may be this large.
pub(super) const MOST_INDEX: i64 = 1_000_000;

pub(super) const DOUBTFUL_BRACKETS: &str = "these brackets could group, or mean a floor or a fractional part; write round brackets or floor(…)";
/// The greatest power of an expression in n. Each adds as much to the order of the recurrence.
const MOST_POWER: i64 = 100;
/// The longest period of a floor, or of a product of floors. It adds as much to the order.
const MOST_PERIOD: i64 = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Index {
    /// n plus this.
    Shifted(i64),
    Fixed(i64),
}

/// No entry is 0.
#[derive(Clone, Debug, Default)]
pub(super) struct Linear {
    pub(super) terms: BTreeMap<Index, BigRational>,
    /// For each wave, the polynomial in n that it is multiplied by.
    pub(super) known: BTreeMap<Wave, Polynomial<BigRational>>,
}

/// The function of n that is baseⁿ where n has this residue modulo the period, and 0 elsewhere.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Wave {
    pub(super) base: BigRational,
    period: i64,
    residue: i64,
}

impl Wave {
    fn power(base: BigRational) -> Self {
        Self { base, period: 1, residue: 0 }
    }

    /// `None` if the product is 0.
    fn times(&self, other: &Self) -> Option<Self> {
        let period = self.period.lcm(&other.period);
        let mut residues = (self.residue..period).step_by(self.period as usize);
        let residue = residues.find(|residue| residue % other.period == other.residue)?;
        Some(Self { base: &self.base * &other.base, period, residue })
    }
}

fn bits(number: &BigRational) -> f64 {
    (number.numer().bits() + number.denom().bits()) as f64
}

/// Each operation on fractions takes a gcd, in quadratic time.
pub(super) fn charge(meter: &Meter, operations: usize, bits: f64) -> Result<(), Error> {
    meter.spend(operations as f64 * fraction_cost(bits))
}

pub(super) fn power(
    base: &BigRational,
    exponent: i64,
    meter: &Meter,
) -> Result<BigRational, Error> {
    if base.is_zero() && exponent < 0 {
        return Err(Error::DivisionByZero);
    }
    charge(meter, 1, (bits(base) - 2.0) * exponent as f64)?;
    Ok(base.pow(exponent as i32))
}

impl Linear {
    fn of(base: BigRational, poly: Polynomial<BigRational>) -> Self {
        Self::of_wave(Wave::power(base), poly)
    }

    fn of_wave(wave: Wave, poly: Polynomial<BigRational>) -> Self {
        let known = (!poly.is_zero()).then_some((wave, poly));
        Self { terms: BTreeMap::new(), known: known.into_iter().collect() }
    }

    fn number(value: BigRational) -> Self {
        Self::of(BigRational::one(), Polynomial::new([value]))
    }

    /// The polynomial in n that this is, if it is one.
    fn polynomial(&self) -> Option<Polynomial<BigRational>> {
        let is_plain = self.terms.is_empty()
            && self.known.keys().all(|wave| wave.base.is_one() && wave.period == 1);
        is_plain.then(|| self.known.values().next().cloned().unwrap_or_default())
    }

    pub(super) fn constant(&self) -> Option<BigRational> {
        self.polynomial().filter(|poly| poly.0.len() <= 1).map(|poly| poly.coefficient(0))
    }

    /// b and a, if this is a·n + b with small integers.
    pub(super) fn affine(&self) -> Option<[i64; 2]> {
        let poly = self.polynomial().filter(|poly| poly.0.len() <= 2)?;
        let small = |at| {
            let whole = Some(poly.coefficient(at)).filter(BigRational::is_integer)?.to_integer();
            whole.to_i64().filter(|whole| (-MOST_INDEX..=MOST_INDEX).contains(whole))
        };
        Some([small(0)?, small(1)?])
    }

    fn numbers(&self) -> impl Iterator<Item = &BigRational> {
        let known = self.known.iter().flat_map(|(wave, poly)| poly.0.iter().chain([&wave.base]));
        self.terms.values().chain(known)
    }

    pub(super) fn add(
        &mut self,
        other: Self,
        is_subtracted: bool,
        meter: &Meter,
    ) -> Result<(), Error> {
        for (index, c) in other.terms {
            let old = self.terms.remove(&index).unwrap_or_default();
            charge(meter, 1, bits(&old) + bits(&c))?;
            let sum = if is_subtracted { old - c } else { old + c };
            self.terms.extend((!sum.is_zero()).then_some((index, sum)));
        }
        for (wave, poly) in other.known {
            let old = self.known.remove(&wave).unwrap_or_default();
            charge(meter, poly.0.len(), old.0.iter().chain(&poly.0).map(bits).fold(0.0, f64::max))?;
            let sum = if is_subtracted { &old - &poly } else { old + poly };
            self.known.extend((!sum.is_zero()).then_some((wave, sum)));
        }
        Ok(())
    }

    /// `None` if the product is not linear with constant coefficients.
    fn times(&self, other: &Self, meter: &Meter) -> Result<Option<Self>, Error> {
        let most_bits = self.numbers().chain(other.numbers()).map(bits).fold(0.0, f64::max);
        charge(meter, self.numbers().count() * other.numbers().count(), most_bits)?;
        let mut product = Self::default();
        for (with_terms, factor) in
            [(self, other), (other, self)].into_iter().filter(|pair| !pair.0.terms.is_empty())
        {
            let Some(factor) = factor.constant() else { return Ok(None) };
            let scaled = with_terms.terms.iter().map(|(&index, c)| (index, c * &factor));
            product.terms = scaled.filter(|(_, c)| !c.is_zero()).collect();
        }
        for (wave, poly) in &self.known {
            for (other_wave, other_poly) in &other.known {
                meter.spend(other_wave.period as f64)?;
                if wave.period.lcm(&other_wave.period) > MOST_PERIOD {
                    return Err(Error::syntax(
                        1,
                        format!("the limit for the period of a floor is {MOST_PERIOD}"),
                    ));
                }
                if let Some(wave) = wave.times(other_wave) {
                    product.add(Self::of_wave(wave, poly * other_poly), false, meter)?;
                }
            }
        }
        Ok(Some(product))
    }

    /// The index, if this is one term whose index is a number.
    pub(super) fn fixed_index(&self) -> Option<i64> {
        match Vec::from_iter(&self.terms)[..] {
            [(&Index::Fixed(index), factor)] if factor.is_one() && self.known.is_empty() => {
                Some(index)
            }
            _ => None,
        }
    }

    /// The value of the known part.
    pub(super) fn known_at(&self, n: i64, meter: &Meter) -> Result<BigRational, Error> {
        meter.spend(self.known.len() as f64)?;
        let present =
            self.known.iter().filter(|(wave, _)| n.rem_euclid(wave.period) == wave.residue);
        let point = BigRational::from_integer(n.into());
        present.map(|(wave, poly)| Ok(poly.evaluate(&point) * power(&wave.base, n, meter)?)).sum()
    }

    /// The number of coefficients of the known part's longest polynomial.
    pub(super) fn known_degree(&self) -> usize {
        self.known.values().map(|poly| poly.0.len()).max().unwrap_or(0)
    }

    /// A denominator of the known part's series.
    pub(super) fn known_denominator(&self, meter: &Meter) -> Result<Polynomial, Error> {
        let mut orders = BTreeMap::<_, usize>::new();
        for (wave, poly) in &self.known {
            let order = orders.entry((&wave.base, wave.period)).or_default();
            *order = poly.0.len().max(*order);
        }
        orders.into_iter().try_fold(Polynomial::one(), |product, ((base, period), order)| {
            let ratio = power(base, period, meter)?;
            let factor =
                Polynomial::new([ratio.denom().clone(), -ratio.numer()]).power(order, meter)?;
            product.product(&factor.spread(period as usize), meter)
        })
    }

    /// Whether this is an integer whenever n is a natural number and the terms are integers. The known
    /// part obeys a recurrence with integer coefficients, so its first values settle that.
    fn is_integral(&self, meter: &Meter) -> Result<bool, Error> {
        if !self
            .terms
            .values()
            .chain(self.known.keys().map(|wave| &wave.base))
            .all(BigRational::is_integer)
        {
            return Ok(false);
        }
        for n in 0..self.known_denominator(meter)?.0.len() as i64 {
            if !self.known_at(n, meter)?.is_integer() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A polynomial with fractions for coefficients is off an integer by an amount that is periodic in n.
    fn rounded(mut self, is_ceiling: bool, tree: &Tree, meter: &Meter) -> Result<Self, Error> {
        let poly = self
            .polynomial()
            .ok_or_else(|| tree.error("a floor or ceiling may hold only a polynomial in n"))?;
        let period = common_multiple(poly.0.iter().skip(1).map(BigRational::denom)).to_i64();
        let period = period.filter(|&period| period <= MOST_PERIOD);
        let period = period.ok_or_else(|| {
            tree.error(format!("the limit for the period of a floor is {MOST_PERIOD}"))
        })?;
        for residue in 0..period {
            let value = poly.evaluate(&BigRational::from_integer(residue.into()));
            let change = if is_ceiling { value.ceil() } else { value.floor() } - value;
            let wave = Wave { base: One::one(), period, residue };
            self.add(Self::of_wave(wave, Polynomial::new([change])), false, meter)?;
        }
        Ok(self)
    }

    /// One over c·bⁿ.
    fn inverse(&self, tree: &Tree) -> Result<Self, Error> {
        match Vec::from_iter(&self.known)[..] {
            [] if self.terms.is_empty() => Err(Error::DivisionByZero),
            [(wave, poly)] if self.terms.is_empty() && poly.0.len() == 1 && wave.period == 1 => {
                Ok(Self::of(wave.base.recip(), Polynomial::new([poly.0[0].recip()])))
            }
            _ => Err(tree.error("a divisor must be a number or a power such as 2^n")),
        }
    }

    pub(super) fn read(tree: &Tree, meter: &Meter) -> Result<Self, Error> {
        let times = |a: &Self, b: &Self| {
            a.times(b, meter)?.ok_or_else(|| {
                tree.error("the recurrence must be linear, with constant coefficients")
            })
        };
        match &tree.node {
            Node::Number(value) => Ok(Self::number(value.clone())),
            Node::Rounded(inside, is_ceiling) => {
                Self::read(inside, meter)?.rounded(*is_ceiling, tree, meter)
            }
            Node::Bracketed(inside) => {
                let value = Self::read(inside, meter)?;
                if !value.is_integral(meter)? {
                    return Err(tree.error(DOUBTFUL_BRACKETS));
                }
                Ok(value)
            }
            Node::Variable(_) => {
                Ok(Self::of(One::one(), Polynomial::trimmed(vec![Zero::zero(), One::one()])))
            }
            Node::Term(index) => {
                let index = match Self::read(index, meter)?.affine() {
                    Some([shift, 1]) => Index::Shifted(shift),
                    Some([place, 0]) => Index::Fixed(place),
                    _ => return Err(index.error(format!(
                        "an index must be n plus or minus an integer, or an integer of absolute value up to {MOST_INDEX}"
                    ))),
                };
                Ok(Self { terms: [(index, One::one())].into(), known: BTreeMap::new() })
            }
            Node::Sum(parts) => {
                parts.iter().try_fold(Self::default(), |mut sum, (part, is_subtracted)| {
                    sum.add(Self::read(part, meter)?, *is_subtracted, meter).map(|()| sum)
                })
            }
            Node::Product(parts) => {
                parts.iter().try_fold(Self::number(One::one()), |product, (part, divides)| {
                    let factor = Self::read(part, meter)?;
                    times(&product, &if *divides { factor.inverse(part)? } else { factor })
                })
            }
            Node::Power(base, exponent) => {
                let value = Self::read(base, meter)?;
                match (value.constant(), Self::read(exponent, meter)?.affine()) {
                    (Some(number), Some([constant, slope])) if slope == 0 || !number.is_zero() => {
                        let factor = Polynomial::new([power(&number, constant, meter)?]);
                        Ok(Self::of(power(&number, slope, meter)?, factor))
                    }
                    (None, Some([count, 0])) if count >= 0 => {
                        if count > MOST_POWER {
                            return Err(exponent
                                .error(format!("the limit for such a power is {MOST_POWER}")));
                        }
                        (0..count)
                            .try_fold(Self::number(One::one()), |power, _| times(&power, &value))
                    }
                    _ => {
                        Err(exponent
                            .error("a power must have a form such as n^2, 2^n or 3^(2*n - 1)"))
                    }
                }
            }
        }
    }
}
