//! Words drawn exactly in proportion to their weights, by unranking on a weighted trellis.
//!
//! One trellis serves a range of lengths. Each word is padded at its front to the greatest length, with a
//! letter that comes before all others and weighs 1. That puts the shorter words first.

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use series::MultiPolynomial;
use uniform::Random;

use super::length::rank::Index;
use super::length::trellis::{Trellis, Weighing};
use crate::machine::graph::{Edge, Graph};
use crate::{Alphabet, Error, Limits, Resource, Weighted};

/// The letter that pads a word. Those of the alphabet follow it.
const PAD: u32 = 0;

/// Draws words from a [`Weighted`] language, with probability proportional to their weights.
///
/// The following steps define what a seed means, in every release. Let d be the least common denominator of the
/// weights, and N the greatest length. Each word then owns weight·d^N indices, and a draw takes [a uniform
/// index](Random::below). The index selects a length, and then each letter in turn, in the alphabet's order. After
/// a letter is selected, the index for the rest of the word is the offset within that letter's share, divided by
/// the letter's weight·d.
///
/// If all weights are 1, a seed gives the same word as it does [without weights](crate::Shortlex::sample).
///
/// ```
/// use automaton::{Language, Random, Sampling};
/// use automaton::series::Monomial;
///
/// let words = Language::from_regex("[ab]*")?.weighted().with_symbols([('b', Monomial::ratio(0, 1))]);
/// let sampler = words.sampler(3, Sampling::new())?;
/// assert_eq!(sampler.draw(&mut Random::from_seed(1)), ['a', 'a', 'a']);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct WeightedSampler<S> {
    alphabet: Alphabet<S>,
    denominator: BigUint,
    /// By ascending lengths. Each has some weight.
    parts: Arc<[Part]>,
    is_length_first: bool,
}

/// The words of some lengths that one automaton gives.
#[derive(Debug)]
struct Part {
    index: Index,
    /// Each length that has weight, ascending, with the node at which its words leave the padding.
    lengths: Vec<(usize, u32)>,
    /// d to the power of the letters that the longest words here are short of N.
    padding: BigUint,
    /// The indices of all these words.
    share: BigUint,
}

impl<S: Clone + Ord> Weighted<S> {
    /// A sampler for these lengths. Its time and memory are those of [`Words`](crate::Words).
    ///
    /// # Errors
    /// [`Error::Empty`] if no word of these lengths has a positive weight. It is also an error if a weight is
    /// negative or has a variable. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn sampler(&self, lengths: RangeInclusive<usize>) -> Result<WeightedSampler<S>, Error> {
        let denominator = common_denominator(self.used_weights())?;
        let greatest = *lengths.end();
        let parts = [Ok((lengths, self.clone()))];
        WeightedSampler::new(&self.alphabet, parts, denominator, greatest, self.limits)
    }

    /// The graph with one more state, which reads pads or else acts as the start does.
    fn padded(&self, denominator: &BigUint, most_pads: usize) -> (Graph, Weighing) {
        let scale = BigInt::from(denominator.clone());
        // A weight with a variable is on no edge, or `common_denominator` would have refused it.
        let whole = |weight: &MultiPolynomial| {
            (weight.to_number().unwrap_or_default() * &scale).to_integer().into_parts().1
        };
        let mut weights: Vec<BigUint> = self.weights.all.iter().map(whole).collect();
        let pad_weight = weights.len();
        weights.push(denominator.clone());

        let padder = self.states.len();
        let mut graph = Graph::new();
        let mut of_edges = Vec::new();
        for (number, state) in
            self.states.iter().chain([&self.states[self.start as usize]]).enumerate()
        {
            let pad = (number == padder).then(|| (Edge::single(PAD, padder as u32), pad_weight));
            let shifted = |&(edge, weight): &(Edge, usize)| {
                (Edge { first: edge.first + 1, last: edge.last + 1, ..edge }, weight)
            };
            let moves = pad.into_iter().chain(state.moves.iter().map(shifted));
            for (edge, weight) in moves.filter(|&(_, weight)| !weights[weight].is_zero()) {
                graph.push_separate_edge(edge);
                of_edges.push(weight as u32);
            }
            graph.finish_state(state.is_accepting);
        }
        // A weight of 0 is on no edge now.
        weights.iter_mut().filter(|weight| weight.is_zero()).for_each(One::set_one);
        (graph, Weighing { weights, of_edges, last_start_depth: most_pads })
    }

    /// The index of the words of some lengths, up to the longest that has weight, unless none has.
    fn part(
        &self,
        lengths: RangeInclusive<usize>,
        denominator: &BigUint,
    ) -> Result<Option<Part>, Error> {
        let (first, last) = lengths.into_inner();
        let Some(most_pads) = last.checked_sub(first) else { return Ok(None) };
        let (graph, weighing) = self.padded(denominator, most_pads);
        let padder = self.states.len() as u32;
        let trellis = Trellis::new(&graph, padder, last, Some(weighing), &self.limits)?;
        let lengths = lengths_of(&trellis);
        match lengths.last() {
            None => Ok(None),
            Some(&(longest, _)) if longest < last => self.part(first..=longest, denominator),
            Some(_) => {
                let index = Index::new(trellis, self.limits);
                index.check_unranking()?;
                let share = index.count().clone();
                Ok(Some(Part { index, lengths, padding: BigUint::one(), share }))
            }
        }
    }
}

/// The lengths that have weight, ascending, each with the node after its pads.
fn lengths_of(trellis: &Trellis) -> Vec<(usize, u32)> {
    let mut lengths = Vec::new();
    let mut padder = (!trellis.is_empty()).then_some(0);
    for (pads, length) in (0..=trellis.length()).rev().enumerate() {
        let Some(node) = padder else { break };
        let edges = if length == 0 { &[] } else { trellis.leaving(pads, node) };
        if edges.last().is_none_or(|edge| edge.first != PAD) {
            lengths.push((length, node));
        }
        padder = edges.first().filter(|edge| edge.first == PAD).map(|edge| edge.target);
    }
    lengths.reverse();
    lengths
}

/// The least common denominator of some weights, which must be numbers that are not negative.
pub(crate) fn common_denominator<'a>(
    weights: impl IntoIterator<Item = &'a MultiPolynomial>,
) -> Result<BigUint, Error> {
    let mut denominator = BigUint::one();
    for weight in weights {
        let Some(number) = weight.to_number() else {
            return Err(Error::invalid(format!(
                "sampling needs weights that are numbers, but {} is a variable",
                weight.variables().next().unwrap_or_default()
            )));
        };
        if number.is_negative() {
            return Err(series::Error::NegativeWeight.into());
        }
        denominator = denominator.lcm(number.denom().magnitude());
    }
    Ok(denominator)
}

impl<S: Clone + Ord> WeightedSampler<S> {
    /// From automata for ascending lengths, up to the `greatest`. The denominator suits them all.
    pub(crate) fn new(
        alphabet: &Alphabet<S>,
        automata: impl IntoIterator<Item = Result<(RangeInclusive<usize>, Weighted<S>), Error>>,
        denominator: BigUint,
        greatest: usize,
        limits: Limits,
    ) -> Result<Self, Error> {
        limits.check(Resource::Length, greatest)?;
        let mut parts = Vec::new();
        let mut bytes = 0;
        for automaton in automata {
            let (lengths, weighted) = automaton?;
            let Some(mut part) = weighted.part(lengths, &denominator)? else { continue };
            let missing = greatest - part.index.trellis.length();
            let bits = missing as f64 * (denominator.bits() - 1) as f64;
            limits.check_estimate(
                Resource::Arithmetic,
                series::Limits::product_cost(bits / 2.0, bits / 2.0),
            )?;
            // The padding and the share are about as long, and the first part is within its own limits.
            bytes += bits as usize / 4 + if parts.is_empty() { 0 } else { part.index.most_bytes() };
            limits.check(Resource::Memory, bytes)?;
            part.padding = bignum::power(&denominator, missing as u64);
            part.share = bignum::product(&part.share, &part.padding);
            parts.push(part);
        }
        if parts.is_empty() {
            return Err(Error::Empty);
        }
        Ok(Self {
            alphabet: alphabet.clone(),
            denominator,
            parts: parts.into(),
            is_length_first: false,
        })
    }

    /// Makes each draw first choose [uniformly](Random::index) among the lengths that have a positive weight.
    #[must_use]
    pub fn length_first(self) -> Self {
        Self { is_length_first: true, ..self }
    }

    /// Draws a word.
    pub fn draw(&self, random: &mut Random) -> Vec<S> {
        let (part, index) = if self.is_length_first {
            self.draw_by_length(random)
        } else {
            self.draw_index(random)
        };
        let letters =
            part.index.unrank(&index).expect("every index was found to be within the limits");
        let letters = letters.into_iter().filter(|&letter| letter != PAD);
        letters.map(|letter| self.alphabet.symbol(letter - 1)).collect()
    }

    fn draw_index(&self, random: &mut Random) -> (&Part, BigUint) {
        let all = self.parts.iter().map(|part| &part.share).sum();
        let mut index = random.below(&all).expect("the parts have weight");
        for part in self.parts.iter() {
            if index < part.share {
                return (part, index / &part.padding);
            }
            index -= &part.share;
        }
        unreachable!("the index is below the sum of the shares");
    }

    fn draw_by_length(&self, random: &mut Random) -> (&Part, BigUint) {
        let mut place = random.index(self.parts.iter().map(|part| part.lengths.len()).sum());
        let mut parts = self.parts.iter();
        let (part, (length, node)) = loop {
            let part = parts.next().expect("the place is below the number of lengths");
            match part.lengths.get(place) {
                Some(&found) => break (part, found),
                None => place -= part.lengths.len(),
            }
        };
        // After these pads, the words that take one more come before those of this length.
        let trellis = &part.index.trellis;
        let pads = trellis.length() - length;
        let next_pad = (place > 0).then(|| trellis.step(pads, node, PAD)).flatten();
        let shorter = next_pad.map_or(BigUint::ZERO, |next| {
            part.index.count_from(pads + 1, next) * &self.denominator
        });
        let weight = part.index.count_from(pads, node) - &shorter;
        let index = shorter + random.below(&weight).expect("the length has weight");
        (part, index * bignum::power(&self.denominator, pads as u64))
    }
}
