//! The walks in a graph whose edges have weights.

use std::collections::{BTreeSet, HashMap};
use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use super::graph::{Graph, UNIT, trimmed};
use super::scaled::Scaled;
use crate::algebra::division::common_multiple;
use crate::algebra::sparse::{Term, Terms};
use crate::budget::error::until_error;
use crate::series::stretched::Denominators;
use crate::terms::route::Sequence;
use crate::{Error, Lengths, Limits, Monomial, MultiPolynomial, MultiSeries, RationalSeries};

/// The walks in a directed multigraph from one start to any of some ends. A walk weighs the product
/// of its edges' weights.
///
/// Nodes are numbered from 0. Methods that take a node panic if there is no such node.
///
/// ```
/// use series::{Monomial, WeightedWalks};
///
/// // Throwing a die until it shows a six.
/// let mut throws = WeightedWalks::new(2, 0);
/// throws.add_edge(0, 0, &Monomial::ratio(5, 6));
/// throws.add_edge(0, 1, &Monomial::ratio(1, 6));
/// throws.add_end(1);
/// assert_eq!(throws.series()?.to_string(), "x/(6 - 5*x)");
/// assert_eq!(throws.length_moments(..)?.mean().unwrap().to_string(), "6");
/// # Ok::<(), series::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeightedWalks {
    pub(super) graph: Graph,
    /// Each distinct weight, with its number.
    pub(super) weights: HashMap<Monomial, usize>,
    /// Walks of length 0 and weight 1 beside those of the graph, whose one start allows only one.
    pub(super) empty_walks: usize,
    pub(super) limits: Limits,
}

impl WeightedWalks {
    /// A graph with no edges and no ends. It may have up to 2³² nodes.
    pub fn new(nodes: usize, start: usize) -> Self {
        Self {
            graph: Graph::new(nodes, start),
            weights: HashMap::new(),
            empty_walks: 0,
            limits: Limits::default(),
        }
    }

    /// Returns this graph with other limits.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Adds an edge. An edge of weight 0 is ignored.
    pub fn add_edge(&mut self, from: usize, to: usize, weight: &Monomial) {
        assert!(from.max(to) < self.graph.nodes(), "there is no such node");
        if weight.is_zero() {
            return;
        }
        let known = self.weights.len();
        let number = self.weights.get(weight).copied().unwrap_or(known);
        if number == known {
            self.weights.insert(weight.clone(), number);
        }
        self.graph.add(from, to, number);
    }

    /// Adds an edge whose weight is a polynomial, such as 1 − p.
    pub fn add_polynomial_edge(&mut self, from: usize, to: usize, weight: &MultiPolynomial) {
        weight.terms().iter().for_each(|term| self.add_edge(from, to, term));
    }

    /// Lets a walk end at a node.
    pub fn add_end(&mut self, node: usize) {
        self.graph.add_end(node);
    }

    /// The series whose coefficient of xⁿ is the total weight of the walks of length n.
    ///
    /// # Errors
    /// [`Error::Variable`] if a weight has a variable; use [`WeightedWalks::multi_series`] then. [`Error::Work`] or
    /// [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    pub fn series(&self) -> Result<RationalSeries, Error> {
        let (walks, scale) = self.scaled()?;
        scale.check_variables(None)?;
        let mut series = walks.series()?;
        series.numerator += &series.denominator.scaled(&self.empty_walks.into());
        Ok(RationalSeries::unstretched(&series, &scale.stretch))
    }

    /// The series where the weights have up to [four](Monomial::MAX_VARIABLES) variables.
    ///
    /// The work and the memory grow as the product of the denominator's degrees in the variables.
    ///
    /// # Errors
    /// [`Error::TooManyVariables`] if there are more than four variables. [`Error::Work`] or [`Error::Memory`] if
    /// the computation would exceed a [limit](crate::Limits).
    pub fn multi_series(&self) -> Result<MultiSeries, Error> {
        let (walks, scale) = self.scaled()?;
        let [mut numerator, denominator] = walks.solve()?;
        if self.empty_walks > 0 {
            numerator.resize(numerator.len().max(denominator.len()), Terms::default());
            for (above, below) in numerator.iter_mut().zip(&denominator) {
                above.merge_product(below, &Term::number(self.empty_walks.into()));
            }
            while numerator.pop_if(|top| top.0.is_empty()).is_some() {}
        }
        let [numerator, denominator] = [numerator, denominator].map(|by_length| {
            let mut denominators = scale.denominators(None, self.limits);
            let unscaled =
                |(terms, length): (_, u64)| scale.undo(terms, &length.into(), &mut denominators);
            by_length.into_iter().zip(0..).map(unscaled).collect::<Result<_, _>>()
        });
        Ok(MultiSeries { numerator: numerator?, denominator: denominator?, limits: self.limits })
    }

    /// The total weight of the walks of each length in a range.
    ///
    /// With a modulus, each coefficient is reduced. If the weights have no variables, the lengths may then be
    /// astronomically large.
    ///
    /// # Errors
    /// [`Error::ZeroModulus`] if the modulus is 0, and [`Error::NoInverse`] if it shares a factor with a weight's
    /// denominator. [`Error::Work`] or [`Error::Memory`] if the computation would exceed a [limit](crate::Limits).
    /// An error may also come as an item, and the iterator then ends.
    pub fn totals(
        &self,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<MultiPolynomial, Error>> + use<>, Error> {
        let (walks, scale) = self.scaled()?;
        // Any length but 0 shows whether the modulus suits.
        scale.denominators(modulus.clone(), self.limits).divide(BigInt::ZERO, &BigUint::one())?;
        let mut denominators = scale.denominators(modulus.clone(), self.limits);
        let lengths = Lengths::from(lengths);
        let totals = lengths.iter().zip(walks.totals(lengths, modulus));
        let empty_walks = Terms::number(self.empty_walks.into());
        Ok(until_error(totals.map(move |(length, total)| {
            let mut total = total?;
            if length.is_zero() {
                total.merge_product(&empty_walks, &Term::number(BigInt::one()));
            }
            scale.undo(total, &length, &mut denominators)
        })))
    }

    /// The variables in the weights, ascending.
    pub fn variables(&self) -> Vec<&str> {
        BTreeSet::from_iter(self.weights.keys().flat_map(Monomial::variables)).into_iter().collect()
    }

    /// The graph with integer weights, and only the nodes that some walk uses.
    pub(super) fn scaled(&self) -> Result<(Scaled, Scale), Error> {
        let all = || self.weights.keys();
        let variables = self.variables();
        if variables.len() > Monomial::MAX_VARIABLES {
            return Err(Error::TooManyVariables);
        }
        // With powers of 32 bits, no walk within reach overflows 64.
        if all().flat_map(|weight| weight.powers.values()).any(|&power| power > u32::MAX.into()) {
            return Err(Error::Work { limit: self.limits.work });
        }
        let stretch = common_multiple(all().map(|weight| weight.coefficient.denom()));
        let one = Term::number(BigInt::one());
        let mut weights = vec![one.clone()];
        let mut numbers = vec![UNIT; self.weights.len()];
        for (weight, &number) in &self.weights {
            let mut term =
                Term::number(&stretch / weight.coefficient.denom() * weight.coefficient.numer());
            term.powers
                .iter_mut()
                .zip(&variables)
                .for_each(|(power, name)| *power = weight.power(name));
            if term != one {
                numbers[number] = weights.len();
                weights.push(term);
            }
        }
        let graph = trimmed(&self.graph, &numbers);
        let walks = Scaled::new(graph.into(), weights, variables.len(), self.limits);
        Ok((
            walks,
            Scale { stretch, variables: variables.into_iter().map(str::to_owned).collect() },
        ))
    }
}

/// What turns integer weights back into those that were given.
pub(super) struct Scale {
    /// What each weight was multiplied by.
    pub(super) stretch: BigInt,
    /// Ascending.
    variables: Vec<String>,
}

impl Scale {
    /// Fails if there is any other variable than this one.
    pub(super) fn check_variables(&self, allowed: Option<&str>) -> Result<(), Error> {
        match self.variables.iter().find(|name| Some(name.as_str()) != allowed) {
            Some(name) => Err(Error::Variable { name: name.clone() }),
            None => Ok(()),
        }
    }

    fn denominators(&self, modulus: Option<BigUint>, limits: Limits) -> Denominators {
        Denominators::new(BigInt::one(), self.stretch.clone(), modulus, limits)
    }

    /// The weight of some walks of a length, with the variables' names.
    fn undo(
        &self,
        terms: Terms,
        length: &BigUint,
        denominators: &mut Denominators,
    ) -> Result<MultiPolynomial, Error> {
        let named = |term: Term| {
            let powers = self.variables.iter().zip(term.powers).filter(|&(_, power)| power > 0);
            Ok(Monomial {
                coefficient: denominators.divide(term.coefficient, length)?,
                powers: powers.map(|(name, power)| (name.clone(), power)).collect(),
            })
        };
        let terms = terms.0.into_iter().map(named);
        let is_kept = |term: &Result<Monomial, Error>| !term.as_ref().is_ok_and(Monomial::is_zero);
        terms.filter(is_kept).collect::<Result<_, _>>().map(MultiPolynomial)
    }
}
