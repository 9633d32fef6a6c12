//! The weight of the walks by the power of one variable.

use std::ops::{Range, RangeInclusive};

use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::budget::error::until_error;
use crate::{Error, Lengths, Monomial, WeightedWalks};

/// The word operations to copy an edge into a layer, and the memory of the copy.
const EDGE_COST: f64 = 300.0;
const EDGE_BYTES: f64 = 50.0;

pub(super) type Tables<T> = Box<dyn Iterator<Item = Result<Vec<T>, Error>> + Send + Sync>;

pub(super) fn without_last_zeros<T>(mut rows: Vec<T>, is_zero: fn(&T) -> bool) -> Vec<T> {
    while rows.pop_if(|last| is_zero(last)).is_some() {}
    rows
}

impl WeightedWalks {
    /// For each length of a range, the weight of the walks in which a variable has each power of a range. A table
    /// starts at the first of those powers, and zeros are left off its end.
    ///
    /// A few low powers are found without the others. With a modulus, the lengths may then be astronomically large.
    ///
    /// ```
    /// use series::{Monomial, WeightedWalks};
    ///
    /// let mut bits = WeightedWalks::new(1, 0);
    /// bits.add_polynomial_edge(0, 0, &"1 + u".parse()?);
    /// bits.add_end(0);
    /// let table = bits.tables("u", 1..=2, 1000u32.into()..=1000u32.into(), None)?.next().unwrap()?;
    /// assert!(table.iter().map(ToString::to_string).eq(["1000", "499500"]));
    /// # Ok::<(), series::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Variable`] if a weight has another variable. Also the errors of [`WeightedWalks::totals`].
    pub fn tables<P: Into<Lengths>>(
        &self,
        variable: &str,
        powers: P,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<impl Iterator<Item = Result<Vec<BigRational>, Error>> + use<P>, Error> {
        self.exact_tables(
            variable,
            self.rows(variable, &powers.into(), lengths.end())?,
            lengths,
            modulus,
        )
    }

    /// Those of some powers that a walk of at most a length may have.
    pub(super) fn rows(
        &self,
        variable: &str,
        powers: &Lengths,
        longest: &BigUint,
    ) -> Result<Range<usize>, Error> {
        if let Some(&name) = self.variables().iter().find(|&&name| name != variable) {
            return Err(Error::Variable { name: name.to_owned() });
        }
        let in_a_step = self.weights.keys().map(|weight| weight.power(variable)).max().unwrap_or(0);
        let possible = (longest * in_a_step + 1u32).to_usize().unwrap_or(usize::MAX);
        let Range { start, end } = powers.saturated();
        Ok(start.min(possible)..end.min(possible))
    }

    pub(super) fn exact_tables(
        &self,
        variable: &str,
        rows: Range<usize>,
        lengths: RangeInclusive<BigUint>,
        modulus: Option<BigUint>,
    ) -> Result<Tables<BigRational>, Error> {
        // Row k alone needs k + 1 layers. The whole table needs about as many as the length.
        let layers = rows.len() as f64 * (rows.start as f64 + rows.end as f64) / 2.0;
        if layers > lengths.end().to_f64().unwrap_or(f64::INFINITY) {
            let variable = variable.to_owned();
            return Ok(Box::new(self.totals(lengths, modulus)?.map(move |total| {
                let all = total?.coefficients_of(&variable).expect("there is no other variable");
                let wanted = all.into_iter().take(rows.end).skip(rows.start);
                Ok(without_last_zeros(wanted.collect(), Zero::is_zero))
            })));
        }
        self.admit_layers(layers)?;
        let each = self
            .clone()
            .with_limits(self.limits.with_arithmetic(self.limits.work / rows.len().max(1) as u64));
        let totals =
            |power| each.with_power(variable, power).totals(lengths.clone(), modulus.clone());
        let limit = self.limits.work;
        let with_own_limit =
            move |error| if let Error::Work { .. } = error { Error::Work { limit } } else { error };
        let mut rows = rows.map(totals).collect::<Result<Vec<_>, _>>()?;
        Ok(Box::new(until_error(Lengths::from(lengths).iter().map(move |_| {
            let next = rows.iter_mut().flat_map(Iterator::next);
            let table = next
                .map(|total| Ok(total?.to_number().unwrap_or_default()))
                .collect::<Result<_, Error>>();
            Ok(without_last_zeros(table.map_err(with_own_limit)?, Zero::is_zero))
        }))))
    }

    pub(super) fn admit_layers(&self, layers: f64) -> Result<(), Error> {
        let (meter, size) = (self.limits.meter(), self.graph.nodes() + self.graph.edges().count());
        meter.hold(layers * size as f64 * EDGE_BYTES)?;
        meter.spend(layers * size as f64 * EDGE_COST)
    }

    /// For each weight by its number, the power of a variable and the rest.
    pub(super) fn weights_without(&self, variable: &str) -> Vec<(u64, Monomial)> {
        let mut weights = vec![(0, Monomial::one()); self.weights.len()];
        for (weight, &number) in &self.weights {
            let mut others = weight.clone();
            weights[number] = (others.powers.remove(variable).unwrap_or(0), others);
        }
        weights
    }

    /// The walks in which the variable has one power, without that variable. The graph has a layer for each power
    /// so far.
    pub(super) fn with_power(&self, variable: &str, power: usize) -> Self {
        let weights = self.weights_without(variable);
        let nodes = self.graph.nodes();
        let mut layered = Self::new(nodes * (power + 1), self.graph.start).with_limits(self.limits);
        for (source, edge) in self.graph.edges() {
            cancel::checkpoint();
            let (climb, weight) = &weights[edge.weight()];
            for (from, to) in (*climb..=power as u64).enumerate() {
                layered.add_edge(
                    from * nodes + source,
                    to as usize * nodes + edge.target(),
                    weight,
                );
            }
        }
        self.graph.ends.iter().for_each(|&end| layered.add_end(power * nodes + end as usize));
        layered.empty_walks = if power == 0 { self.empty_walks } else { 0 };
        layered
    }
}
