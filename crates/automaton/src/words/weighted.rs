//! Words drawn exactly in proportion to their weights.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use uniform::Random;

use crate::{Error, Resource, Weighted};

/// Draws words of some lengths from a [`Weighted`] language.
///
/// With d the weights' least common denominator and N the greatest length, each word stands for
/// weight·d^N indices. A draw takes [a uniform one](Random::below), and finds its length, and then each
/// letter in the alphabet's order; the remainder within a letter's share, over that letter's weight·d,
/// is the index for the rest. So a seed means the same in every release, and if all weights are 1 it
/// means what it does [without them](crate::Shortlex::sample).
#[derive(Clone, Debug)]
pub struct WeightedSampler<S> {
    language: Weighted<S>,
    /// Each weight times d.
    whole_weights: Vec<BigUint>,
    /// For each number of letters left and each state, the whole weight of the ways to finish.
    finishing: Vec<Vec<BigUint>>,
    /// Ascending, and only those with some weight.
    lengths: Vec<Length>,
    is_length_first: bool,
}

#[derive(Clone, Debug)]
struct Length {
    length: usize,
    /// d to the power of the letters that it is short of the greatest.
    padding: BigUint,
    /// The indices of this length and the shorter ones.
    end: BigUint,
}

impl<S: Clone + Ord> Weighted<S> {
    /// A sampler for these lengths. The weights must be numbers that are not negative, and some word must
    /// have weight. It holds a number for each state and each length up to the greatest.
    pub fn sampler(&self, lengths: RangeInclusive<usize>) -> Result<WeightedSampler<S>, Error> {
        let (whole_weights, denominator) = self.whole_weights()?;
        let finishing = self.finishing(&whole_weights, *lengths.end())?;
        let weight = |length: usize| &finishing[length][self.start as usize];
        let mut kept = Vec::new();
        let mut padding = BigUint::one();
        let mut bytes = 0;
        for length in lengths.rev() {
            if !weight(length).is_zero() {
                let end = weight(length) * &padding;
                bytes += end.bits() as usize / 4;
                self.limits.check(Resource::Memory, bytes)?;
                kept.push(Length { length, end, padding: padding.clone() });
            }
            padding *= &denominator;
        }
        kept.reverse();
        for at in 1..kept.len() {
            kept[at].end = &kept[at].end + &kept[at - 1].end;
        }
        if kept.is_empty() {
            return Err(Error::Empty);
        }
        Ok(WeightedSampler {
            language: self.clone(),
            whole_weights,
            finishing,
            lengths: kept,
            is_length_first: false,
        })
    }

    /// With their common denominator. Weights that no move has are left out of it.
    fn whole_weights(&self) -> Result<(Vec<BigUint>, BigUint), Error> {
        let mut is_used = vec![false; self.weights.all.len()];
        self.states
            .iter()
            .flat_map(|state| &state.moves)
            .for_each(|&(_, weight)| is_used[weight] = true);
        let mut denominator = BigInt::one();
        for (weight, _) in self.weights.all.iter().zip(is_used).filter(|&(_, is_used)| is_used) {
            if let Some(name) = weight.variables().next() {
                return Err(Error::invalid(format!(
                    "sampling needs weights that are numbers, and {name} is a variable"
                )));
            }
            if weight.coefficient().is_negative() {
                return Err(series::Error::NegativeWeight.into());
            }
            denominator = denominator.lcm(weight.coefficient().denom());
        }
        let whole = self
            .weights
            .all
            .iter()
            .map(|weight| (weight.coefficient() * &denominator).to_integer());
        Ok((whole.map(|whole| whole.into_parts().1).collect(), denominator.into_parts().1))
    }

    fn finishing(&self, weights: &[BigUint], greatest: usize) -> Result<Vec<Vec<BigUint>>, Error> {
        self.limits.check(Resource::Length, greatest)?;
        let mut bytes = (size_of::<BigUint>() * self.states.len()).saturating_mul(greatest + 1);
        self.limits.check(Resource::Memory, bytes)?;
        let mut rows =
            vec![Vec::from_iter(self.states.iter().map(|state| BigUint::from(state.is_accepting)))];
        for left in 0..greatest {
            let through = |&(edge, weight): &(crate::machine::graph::Edge, usize)| {
                &rows[left][edge.target as usize] * &weights[weight] * edge.width()
            };
            let row: Vec<BigUint> =
                self.states.iter().map(|state| state.moves.iter().map(through).sum()).collect();
            bytes += row.iter().map(|sum| sum.bits() as usize / 8).sum::<usize>();
            self.limits.check(Resource::Memory, bytes)?;
            rows.push(row);
        }
        Ok(rows)
    }
}

impl<S: Clone + Ord> WeightedSampler<S> {
    /// Each draw first takes [a uniform one](Random::index) of the lengths that have weight.
    #[must_use]
    pub fn length_first(self) -> Self {
        Self { is_length_first: true, ..self }
    }

    /// The next word.
    pub fn draw(&self, random: &mut Random) -> Vec<S> {
        let below =
            |random: &mut Random, bound| random.below(bound).expect("the lengths have weight");
        if self.is_length_first {
            let length = self.lengths[random.index(self.lengths.len())].length;
            return self.word_at(
                length,
                below(random, &self.finishing[length][self.language.start as usize]),
            );
        }
        let mut index = below(random, &self.lengths[self.lengths.len() - 1].end);
        let at = self.lengths.partition_point(|length| length.end <= index);
        if let Some(shorter) = at.checked_sub(1) {
            index -= &self.lengths[shorter].end;
        }
        self.word_at(self.lengths[at].length, index / &self.lengths[at].padding)
    }

    fn word_at(&self, length: usize, mut index: BigUint) -> Vec<S> {
        let mut word = Vec::with_capacity(length);
        let mut state = self.language.start;
        for finishing in self.finishing[..length].iter().rev() {
            for &(edge, weight) in &self.language.states[state as usize].moves {
                let weight = &self.whole_weights[weight];
                let of_letter = &finishing[edge.target as usize] * weight;
                let of_edge = &of_letter * edge.width();
                if index >= of_edge {
                    index -= of_edge;
                    continue;
                }
                let (offset, rest) = index.div_rem(&of_letter);
                let offset = u32::try_from(offset).expect("it is below the edge's width");
                word.push(self.language.alphabet.symbol(edge.first + offset));
                index = rest / weight;
                state = edge.target;
                break;
            }
        }
        word
    }
}
