//! The order of the pairs, as a mixed-radix number.
//!
//! Pairs 2i and 2i + 1 are each other's swap, so this module numbers only the first of each
//! *couple*. From the most significant, a couple's digits are: the number k of quotients; their
//! degrees; their leading coefficients; their middle terms; their constant terms.
//!
//! In characteristic 2 a swap adds 1 to the last constant term, so the first of a couple is the
//! one where that term is even. Otherwise a swap negates every leading coefficient, and the first
//! is the one where q₁'s is less than its negative.

use std::borrow::Cow;

use automaton::{Dfa, Limits, Resource, Words};
use cancel::Lazy;
use compositions::Compositions;
use continuants::Sequence;
use gfqx::Field;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::constant_term_automaton;
use crate::count::{pairs_by_length, power, words_of_length};
use crate::short::ShortOrder;

/// Up to this degree, what each number of quotients needs is kept between calls.
const CACHED_DEGREE: usize = 128;

#[derive(Debug)]
pub(crate) struct Order {
    pub(crate) field: Field,
    pub(crate) degree: usize,
    pub(crate) automaton: Dfa<u8>,
    pub(crate) short: Option<ShortOrder>,
    /// The leading coefficients that q₁ may have, and those of any other quotient.
    first_leads: Vec<u8>,
    other_leads: Vec<u8>,
    /// The distance between the words of constant terms that begin couples.
    word_stride: usize,
    /// By the number of quotients from 1, if the degree is small.
    cached_couples: Vec<BigUint>,
    cached_radices: Vec<Lazy<Radices>>,
}

/// The digits of a couple's index after the number of quotients, from the most significant.
pub(crate) struct Digits {
    pub(crate) composition: BigUint,
    leads: BigUint,
    middle: BigUint,
    word: BigUint,
}

/// What each digit chooses among, for one number of quotients.
#[derive(Clone, Debug)]
pub(crate) struct Radices {
    pub(crate) compositions: Compositions,
    leads: BigUint,
    middles: BigUint,
    /// How many of the words begin couples.
    first_words: BigUint,
    words: Words<u8>,
}

impl Order {
    pub(crate) fn new(field: Field, degree: usize) -> Self {
        let q = field.order();
        let nonzero = field.elements().skip(1);
        let cached = if degree <= CACHED_DEGREE { degree } else { 0 };
        // The limit on the degree is what bounds the work here.
        let limits = Limits::default().with(Resource::Arithmetic, usize::MAX);
        let automaton = constant_term_automaton(&field).with_limits(limits);
        Self {
            field,
            degree,
            short: ShortOrder::new(q, degree, &automaton),
            automaton,
            first_leads: nonzero.clone().filter(|&lead| lead <= field.negate(lead)).collect(),
            other_leads: nonzero.collect(),
            word_stride: if field.characteristic() == 2 { 2 } else { 1 },
            cached_couples: pairs_by_length(q, degree).take(cached).map(|all| all >> 1).collect(),
            cached_radices: (0..cached).map(|_| Lazy::new()).collect(),
        }
    }

    /// The degrees that k quotients may have.
    pub(crate) fn compositions(&self, k: usize) -> Compositions {
        Compositions::with_parts(self.degree, k).expect("the degree is within limits")
    }

    /// The leading coefficients that a quotient may have, ascending.
    pub(crate) fn leads(&self, quotient: usize) -> &[u8] {
        if quotient == 0 { &self.first_leads } else { &self.other_leads }
    }

    fn radices(&self, k: usize) -> Cow<'_, Radices> {
        let q = self.field.order();
        let build = || Radices {
            compositions: self.compositions(k),
            leads: power(q - 1, k - 1) * self.first_leads.len(),
            middles: power(q, self.degree - k),
            first_words: words_of_length(q, k) / self.word_stride,
            words: self.automaton.words(k).expect("the degree is within limits"),
        };
        match self.cached_radices.get(k - 1) {
            Some(cached) => Cow::Borrowed(cached.get_or_init(build)),
            None => Cow::Owned(build()),
        }
    }

    /// The number of couples with 1, 2, … quotients.
    fn couples_by_length(&self) -> impl Iterator<Item = Cow<'_, BigUint>> {
        let is_cached = !self.cached_couples.is_empty();
        let pairs = (!is_cached).then(|| pairs_by_length(self.field.order(), self.degree));
        let computed = pairs.into_iter().flatten().map(|pairs| Cow::Owned(pairs >> 1));
        self.cached_couples.iter().map(Cow::Borrowed).chain(computed)
    }

    /// The digits of a couple, which must exist.
    pub(crate) fn locate(&self, couple: &BigUint) -> (Digits, Cow<'_, Radices>) {
        let mut rest = couple.clone();
        let mut k = 1;
        for couples in self.couples_by_length() {
            if rest < *couples {
                break;
            }
            rest -= &*couples;
            k += 1;
        }
        let radices = self.radices(k);
        let (rest, word) = rest.div_rem(&radices.first_words);
        let (rest, middle) = rest.div_rem(&radices.middles);
        let (composition, leads) = rest.div_rem(&radices.leads);
        (Digits { composition, leads, middle, word }, radices)
    }

    /// The quotients with these degrees and the other digits.
    pub(crate) fn sequence(
        &self,
        degrees: &[usize],
        digits: &Digits,
        radices: &Radices,
    ) -> Sequence {
        let leads = self.unrank_leads(&digits.leads).chain(std::iter::repeat(1));
        let mut sequence = Sequence::monomials(degrees.iter().copied().zip(leads));
        sequence.set_middle_number(&self.field, &digits.middle);
        let word = radices.words.unrank(&(&digits.word * self.word_stride));
        sequence.set_constant_terms(&word.expect("the digit is in range"));
        sequence
    }

    /// The quotients of the first pair of a couple, which must exist.
    pub(crate) fn unrank(&self, couple: &BigUint) -> Sequence {
        let (digits, radices) = self.locate(couple);
        let degrees = radices.compositions.unrank(&digits.composition);
        self.sequence(&degrees.expect("the digit is in range"), &digits, &radices)
    }

    /// Whether these are the quotients of the first pair of a couple.
    pub(crate) fn is_first(&self, sequence: &Sequence) -> bool {
        let last_constant = sequence.constant_terms().last().unwrap_or(0);
        let first_lead = sequence.leading_terms().next().unwrap_or(0);
        usize::from(last_constant).is_multiple_of(self.word_stride)
            && self.first_leads.contains(&first_lead)
    }

    /// The couple whose first pair has these quotients.
    pub(crate) fn rank(&self, sequence: &Sequence) -> BigUint {
        let degrees: Vec<usize> = sequence.degrees().collect();
        let word: Vec<u8> = sequence.constant_terms().collect();
        let radices = self.radices(degrees.len());

        let mut index = radices.compositions.rank(&degrees).expect("the degrees sum to n");
        index = index * &radices.leads + self.rank_leads(sequence);
        index = index * &radices.middles + sequence.middle_number(&self.field);
        index *= &radices.first_words;
        index += radices.words.rank(&word).expect("the pair is valid") / self.word_stride;
        let shorter = self.couples_by_length().take(degrees.len() - 1);
        shorter.fold(index, |index, couples| index + &*couples)
    }

    /// The leading coefficients of a digit, in which q₁'s is lowest. Those past the end are 1.
    fn unrank_leads(&self, digit: &BigUint) -> impl Iterator<Item = u8> {
        let mut places = Vec::new();
        // Over GF(2) there is no choice, and 1 is no radix.
        if self.other_leads.len() > 1 {
            let (others, first) = digit.div_rem(&self.first_leads.len().into());
            places.push(u8::try_from(first).expect("a place fits a byte"));
            places.extend(others.to_radix_le(self.other_leads.len() as u32));
        }
        places.into_iter().enumerate().map(|(at, place)| self.leads(at)[usize::from(place)])
    }

    fn rank_leads(&self, sequence: &Sequence) -> BigUint {
        if self.other_leads.len() == 1 {
            return BigUint::ZERO;
        }
        let place = |(at, lead)| self.leads(at).partition_point(|&other| other < lead) as u8;
        let places: Vec<u8> = sequence.leading_terms().enumerate().map(place).collect();
        let others = BigUint::from_radix_le(&places[1..], self.other_leads.len() as u32);
        others.expect("the places are in range") * self.first_leads.len() + places[0]
    }
}
