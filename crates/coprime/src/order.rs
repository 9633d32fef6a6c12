//! The order of the pairs, as a mixed-radix number.
//!
//! Pairs 2i and 2i + 1 are each other's swap, so this module numbers only the first of each
//! *couple*. From the most significant, a couple's digits are: the number k of quotients; their
//! degrees; their *free* terms (leading coefficients above middle terms); their constant terms.
//!
//! In characteristic 2 a swap adds 1 to the last constant term, so the first of a couple is the
//! one where that term is even. Otherwise a swap negates every leading coefficient, and the first
//! is the one where q₁'s is less than its negative.

use std::borrow::Cow;
use std::sync::OnceLock;

use automaton::{Dfa, Words};
use compositions::Compositions;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use crate::count::{lemma_2, power, sizes};
use crate::{Quotients, Ring, constant_term_automaton};

/// Up to this degree, what each length needs is kept between calls.
const CACHED_DEGREE: usize = 128;

#[derive(Debug)]
pub struct Order<R> {
    pub(crate) ring: R,
    pub(crate) degree: usize,
    pub(crate) automaton: Dfa<u8>,
    /// The leading coefficients that q₁ may have, and those of any other quotient.
    leads: [Vec<u8>; 2],
    /// The distance between words of constant terms that begin couples.
    pub(crate) word_stride: usize,
    /// The couples with 1, 2, … quotients, if the degree is small.
    sizes: Vec<BigUint>,
    lengths: Vec<OnceLock<Length>>,
}

/// The digits' ranges for one number of quotients.
#[derive(Clone, Debug)]
pub(crate) struct Length {
    pub(crate) compositions: Compositions,
    pub(crate) words: Words<u8>,
    middles: BigUint,
    frees: BigUint,
    /// The words that begin couples.
    first_words: BigUint,
}

/// The digits of a couple's index.
pub(crate) struct Position {
    pub(crate) length: usize,
    pub(crate) composition: BigUint,
    pub(crate) free: BigUint,
    /// Among all words of the length.
    pub(crate) word: BigUint,
}

impl<R: Ring> Order<R> {
    pub(crate) fn new(ring: R, degree: usize) -> Self {
        let q = ring.order();
        let nonzero: Vec<u8> = (1..=u8::MAX).take(q - 1).collect();
        let lesser = nonzero.iter().copied().filter(|&lead| lead <= ring.negate(lead)).collect();
        let cached = if degree <= CACHED_DEGREE { degree } else { 0 };
        Self {
            automaton: constant_term_automaton(&ring),
            leads: [lesser, nonzero],
            word_stride: 2 - q % 2,
            sizes: sizes(q, degree).take(cached).map(|size| size >> 1).collect(),
            lengths: vec![OnceLock::new(); cached],
            ring,
            degree,
        }
    }

    pub(crate) fn length(&self, k: usize) -> Cow<'_, Length> {
        let build = || {
            let q = self.ring.order();
            let middles = power(q, self.degree - k);
            Length {
                compositions: Compositions::with_parts(self.degree, k)
                    .expect("the degree is within limits"),
                words: self.automaton.words(k).expect("the degree is within limits"),
                frees: &middles * power(q - 1, k - 1) * self.leads[0].len(),
                middles,
                first_words: lemma_2(q, k, &power(q, k), &BigUint::one()) / self.word_stride,
            }
        };
        match self.lengths.get(k - 1) {
            Some(cached) => Cow::Borrowed(cached.get_or_init(build)),
            None => Cow::Owned(build()),
        }
    }

    fn sizes(&self) -> impl Iterator<Item = Cow<'_, BigUint>> {
        let computed = self.sizes.is_empty().then(|| sizes(self.ring.order(), self.degree));
        let computed = computed.into_iter().flatten().map(|size| Cow::Owned(size >> 1));
        self.sizes.iter().map(Cow::Borrowed).chain(computed)
    }

    /// The leading coefficients that quotient `at` may have, ascending.
    pub(crate) fn leads(&self, at: usize) -> &[u8] {
        &self.leads[at.min(1)]
    }

    /// The digits of a couple, which must exist, and their ranges.
    pub(crate) fn locate(&self, couple: &BigUint) -> (Position, Cow<'_, Length>) {
        let mut rest = couple.clone();
        let passed = self.sizes().position(|size| {
            let here = rest < *size;
            if !here {
                rest -= &*size;
            }
            here
        });
        let k = 1 + passed.expect("the couple exists");
        let length = self.length(k);
        let (rest, word) = rest.div_rem(&length.first_words);
        let (composition, free) = rest.div_rem(&length.frees);
        (Position { length: k, composition, free, word: word * self.word_stride }, length)
    }

    /// The quotients with these degrees and free terms. Their constant terms are zero.
    pub(crate) fn free_terms(
        &self,
        length: &Length,
        degrees: &[usize],
        free: &BigUint,
    ) -> Quotients {
        let mut quotients = Quotients::monomials(degrees);
        let (leads, middle) = free.div_rem(&length.middles);
        let places: Vec<usize> = quotients.middle_places().collect();
        for (place, digit) in places.into_iter().zip(middle.to_radix_le(self.ring.order() as u32)) {
            quotients.coefficients[place] = digit;
        }
        if self.ring.order() > 2 {
            let (others, first) = leads.div_rem(&self.leads[0].len().into());
            let first = u8::try_from(first).expect("a digit fits a byte");
            let digits = [first].into_iter().chain(others.to_radix_le(self.leads[1].len() as u32));
            for (at, digit) in digits.take(degrees.len()).enumerate() {
                quotients.coefficients[quotients.starts[at + 1] - 1] =
                    self.leads(at)[usize::from(digit)];
            }
        }
        quotients
    }

    /// The first pair of a couple, which must exist.
    pub(crate) fn unrank(&self, couple: &BigUint) -> (R::Poly, R::Poly) {
        let (position, length) = self.locate(couple);
        let degrees =
            length.compositions.unrank(&position.composition).expect("the digit is in range");
        let mut quotients = self.free_terms(&length, &degrees, &position.free);
        quotients.set_constant_terms(
            &length.words.unrank(&position.word).expect("the digit is in range"),
            0,
        );
        quotients.pair(&self.ring)
    }

    /// Whether these are the quotients of the first pair of a couple.
    pub(crate) fn is_first(&self, quotients: &Quotients) -> bool {
        let last_constant = quotients.constant_terms().last().unwrap_or(0);
        let first_lead = quotients.leading_terms().next().unwrap_or(0);
        usize::from(last_constant).is_multiple_of(self.word_stride)
            && self.leads[0].contains(&first_lead)
    }

    /// The couple whose first pair has these quotients.
    pub(crate) fn rank(&self, quotients: &Quotients) -> BigUint {
        let degrees: Vec<usize> = quotients.degrees().collect();
        let length = self.length(degrees.len());
        let number = |digits: &[u8], radix: usize| match radix {
            1 => BigUint::ZERO,
            _ => BigUint::from_radix_le(digits, radix as u32).expect("the digits are in range"),
        };
        let digit = |(at, lead)| self.leads(at).partition_point(|&other| other < lead) as u8;
        let leads: Vec<u8> = quotients.leading_terms().enumerate().map(digit).collect();
        let leads = number(&leads[1..], self.leads[1].len()) * self.leads[0].len() + leads[0];
        let middle: Vec<u8> = quotients.middle_terms().flatten().copied().collect();
        let free = leads * &length.middles + number(&middle, self.ring.order());

        let composition = length.compositions.rank(&degrees).expect("the degrees sum to n");
        let word: Vec<u8> = quotients.constant_terms().collect();
        let word = length.words.rank(&word).expect("the pair is valid") / self.word_stride;
        let within = (composition * &length.frees + free) * &length.first_words + word;
        self.sizes().take(degrees.len() - 1).fold(within, |index, size| index + &*size)
    }
}

/// The two slowest digits: every sequence of degrees, in order.
pub(crate) struct Shapes {
    pub(crate) degrees: Vec<usize>,
    compositions: compositions::Cursor,
}

impl Shapes {
    pub(crate) fn at(length: &Length, composition: &BigUint) -> Self {
        let mut compositions =
            length.compositions.cursor_at(composition).expect("the digit is in range");
        let degrees = compositions.advance().expect("the cursor is at a composition").to_vec();
        Self { degrees, compositions }
    }

    /// Moves on. After the last shape it stays there, since callers count their pairs.
    pub(crate) fn advance<R: Ring>(&mut self, order: &Order<R>) {
        match self.compositions.advance() {
            Some(degrees) => self.degrees.copy_from_slice(degrees),
            None if self.degrees.len() < order.degree => {
                *self = Self::at(&order.length(self.degrees.len() + 1), &BigUint::ZERO);
            }
            None => {}
        }
    }
}
