//! Arrays of polynomials over GF(pᵉ), packed into machine words.
//!
//! A coefficient is e digits in base p, each in a *slot* of a few bits. A word holds a whole number
//! of coefficients, the lowest first, and a polynomial takes a fixed number of words. An array is
//! its polynomials end to end. So every operation is one loop over words, which compilers vectorise.

use gfqx::Field;

#[derive(Clone, Debug)]
pub(super) struct Packing {
    prime: u64,
    /// The digits of a coefficient.
    digits: u32,
    slot_bits: u32,
    coefficients_in_word: u32,
    /// The words of a polynomial.
    pub(super) words: usize,
    /// A 1 in each slot of a word.
    slot_ones: u64,
    /// A 1 in the lowest slot of each coefficient.
    coefficient_ones: u64,
    /// Coefficients with digits 0 and 1, whose sum is the eth power of the field's generator.
    overflow: Vec<u64>,
}

/// A 1 in each of several bit fields of equal width.
fn ones(fields: u32, bits: u32) -> u64 {
    (0..fields).map(|field| 1 << (field * bits)).sum()
}

impl Packing {
    pub(super) fn new(field: Field, degree: usize) -> Self {
        let prime = field.characteristic() as u64;
        let digits = field.order().ilog(field.characteristic());
        // In odd characteristic a slot has a spare bit for the sum of two digits.
        let slot_bits = if prime == 2 { 1 } else { (prime.ilog2() + 2).next_power_of_two() };
        let coefficients_in_word = u64::BITS / (digits * slot_bits);
        let negated_modulus =
            field.modulus().iter().map(|&digit| (prime - u64::from(digit)) % prime);
        let digits_above = |least: u64| {
            let slots = negated_modulus.clone().zip(0..digits);
            slots.map(|(digit, slot)| u64::from(digit > least) << (slot * slot_bits)).sum()
        };
        Self {
            prime,
            digits,
            slot_bits,
            coefficients_in_word,
            words: (degree + 1).div_ceil(coefficients_in_word as usize),
            slot_ones: ones(coefficients_in_word * digits, slot_bits),
            coefficient_ones: ones(coefficients_in_word, digits * slot_bits),
            overflow: (0..prime).map(digits_above).take_while(|&part| part != 0).collect(),
        }
    }

    /// The lowest word of a constant polynomial.
    pub(super) fn constant(&self, element: u8) -> u64 {
        let digit = |slot: u32| u64::from(element) / self.prime.pow(slot) % self.prime;
        (0..self.digits).map(|slot| digit(slot) << (slot * self.slot_bits)).sum()
    }

    /// The slot-wise sum of two words, for an odd p. Adding the slot's top bit less p to a sum sets
    /// that bit exactly when the sum has reached p.
    #[inline(always)]
    fn odd_sum(&self) -> impl Fn(u64, u64) -> u64 + Copy {
        let top_bit = self.slot_bits - 1;
        let tops = self.slot_ones << top_bit;
        let primes = self.slot_ones * self.prime;
        move |a, b| {
            let reached = (a + b + (tops - primes)) & tops;
            a + b - (primes & (reached | (reached - (reached >> top_bit))))
        }
    }

    /// Sets `out` to `source` plus `addend`, which is repeated to their length.
    #[inline(always)]
    pub(super) fn sum(&self, out: &mut [u64], source: &[u64], addend: &[u64]) {
        match self.prime {
            2 => sum_with(out, source, addend, |a, b| a ^ b),
            _ => sum_with(out, source, addend, self.odd_sum()),
        }
    }

    /// Adds `addend`, which is repeated to the length of `array`.
    #[inline(always)]
    pub(super) fn add(&self, array: &mut [u64], addend: &[u64]) {
        match self.prime {
            2 => add_with(array, addend, |a, b| a ^ b),
            _ => add_with(array, addend, self.odd_sum()),
        }
    }

    /// Multiplies by x. No polynomial may outgrow its words, so nothing spills into the next.
    #[inline(always)]
    pub(super) fn times_x(&self, array: &mut [u64]) {
        let bits = self.digits * self.slot_bits;
        let top_coefficient = bits * (self.coefficients_in_word - 1);
        let mut carry = 0;
        for word in array {
            let top = *word >> top_coefficient;
            *word = (*word ^ top << top_coefficient) << bits | carry;
            carry = top;
        }
    }

    /// Sets `out` to `source` times the field's generator. Each digit moves up a slot, and a
    /// coefficient's top digit comes back as that multiple of the generator's eth power.
    #[inline(always)]
    pub(super) fn times_generator(&self, out: &mut [u64], source: &[u64]) {
        let top_slot = (self.digits - 1) * self.slot_bits;
        let lowest_slots = self.coefficient_ones * ((1 << self.slot_bits) - 1);
        let tops = |word: u64| word >> top_slot & lowest_slots;
        let shifted = |word: u64| (word ^ tops(word) << top_slot) << self.slot_bits;
        if self.prime == 2 {
            let overflow = self.overflow[0];
            for (out, &word) in out.iter_mut().zip(source) {
                *out = shifted(word) ^ (tops(word) * overflow);
            }
            return;
        }
        for (out, &word) in out.iter_mut().zip(source) {
            *out = shifted(word);
        }
        let sum = self.odd_sum();
        for &part in &self.overflow {
            for (out, &word) in out.iter_mut().zip(source) {
                *out = sum(*out, tops(word) * part);
            }
        }
    }

    /// Replaces each word by the number whose base-p digits are its slots.
    ///
    /// Neighbouring slots are joined, then neighbouring pairs, and so on. Of two neighbours the upper
    /// counts 2^bits times and should count `radix` times, so the excess is taken off.
    #[inline(always)]
    fn join_slots(&self, array: &mut [u64]) {
        let mut bits = self.slot_bits;
        let mut radix = self.prime;
        while bits < u64::BITS && radix != 1 << bits {
            let lower_halves = u64::MAX / ((1 << bits) + 1);
            let excess = (1 << bits) - radix;
            for word in array.iter_mut() {
                *word -= (*word >> bits & lower_halves) * excess;
            }
            bits *= 2;
            radix *= radix;
        }
    }

    /// The integers of the polynomials, in `length` words each from the lowest. They are left in
    /// `array` if they have its layout, and are written to `spare` otherwise.
    #[inline(always)]
    pub(super) fn integers<'a>(
        &self,
        array: &'a mut [u64],
        length: usize,
        spare: &'a mut Vec<u64>,
    ) -> &'a [u64] {
        self.join_slots(array);
        let radix = u128::from(self.prime).pow(self.digits * self.coefficients_in_word);
        if self.words == 1 || radix == 1 << u64::BITS {
            return array;
        }
        spare.resize(array.len() / self.words * length, 0);
        // With the lengths known, the inner loops unroll.
        match (self.words, length) {
            (2, 1) => join_words(array, 2, radix as u64, spare, 1),
            (3, 1) => join_words(array, 3, radix as u64, spare, 1),
            (3, 2) => join_words(array, 3, radix as u64, spare, 2),
            _ => join_words(array, self.words, radix as u64, spare, length),
        }
        spare
    }
}

#[inline(always)]
fn sum_with(out: &mut [u64], source: &[u64], addend: &[u64], sum: impl Fn(u64, u64) -> u64) {
    if let [addend] = *addend {
        return out.iter_mut().zip(source).for_each(|(out, &word)| *out = sum(word, addend));
    }
    for (out, source) in out.chunks_mut(addend.len()).zip(source.chunks(addend.len())) {
        for (out, (&word, &addend)) in out.iter_mut().zip(source.iter().zip(addend)) {
            *out = sum(word, addend);
        }
    }
}

#[inline(always)]
fn add_with(array: &mut [u64], addend: &[u64], sum: impl Fn(u64, u64) -> u64) {
    if let [addend] = *addend {
        return array.iter_mut().for_each(|word| *word = sum(*word, addend));
    }
    for part in array.chunks_mut(addend.len()) {
        part.iter_mut().zip(addend).for_each(|(word, &addend)| *word = sum(*word, addend));
    }
}

/// Horner's rule: each number with `digits` digits in this radix becomes a number of `length` words.
#[inline(always)]
fn join_words(numbers: &[u64], digits: usize, radix: u64, out: &mut [u64], length: usize) {
    for (number, integer) in numbers.chunks_exact(digits).zip(out.chunks_exact_mut(length)) {
        integer.fill(0);
        for (done, &digit) in number.iter().rev().enumerate() {
            let mut carry = digit;
            for word in integer.iter_mut().take(done + 1) {
                (*word, carry) = word.carrying_mul(radix, carry);
            }
        }
    }
}
