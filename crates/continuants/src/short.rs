//! A binary sequence of degree up to 63, in three machine words.

use gf2x::Backend;

/// The quotients of a binary pair that fits machine words. It is many times faster than a
/// [`Sequence`](crate::Sequence), and allocates nothing.
///
/// ```
/// use continuants::ShortSequence;
///
/// let sequence = ShortSequence::of_pair([0b1011, 0b1001]).unwrap(); // the quotients x and x²
/// assert_eq!(sequence, ShortSequence { ends: 0b101, middle: 0, constants: 0 });
/// assert_eq!(sequence.pair(), [0b1011, 0b1001]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ShortSequence {
    /// Bit i is set if the degrees of some first quotients add up to i + 1.
    pub ends: u64,
    /// The [middle number](crate::Sequence::middle_number).
    pub middle: u64,
    /// The constant terms, with the last quotient's lowest.
    pub constants: u64,
}

impl ShortSequence {
    /// The sequence of (f, g), if they are coprime and of one positive degree.
    pub fn of_pair([f, g]: [u64; 2]) -> Option<Self> {
        let mut degree = g.checked_ilog2().filter(|&degree| degree > 0 && f >> degree == 1)?;
        let mut sequence = Self { ends: 0, middle: 0, constants: 0 };
        // Euclid's algorithm finds the last quotient first.
        let (mut a, mut b) = (g, f ^ g);
        let mut found = 0;
        while let Some(lower) = b.checked_ilog2() {
            let mut quotient = 0u64;
            while a >> lower != 0 {
                let shift = a.ilog2() - lower;
                quotient |= 1 << shift;
                a ^= b << shift;
            }
            let middles = degree - lower - 1;
            sequence.ends |= 1 << (degree - 1);
            sequence.middle = sequence.middle << middles | (quotient >> 1) ^ 1 << middles;
            sequence.constants |= (quotient & 1) << found;
            found += 1;
            degree = lower;
            std::mem::swap(&mut a, &mut b);
        }
        (a == 1).then_some(sequence)
    }

    /// The [pair](crate) (f, g). It is garbled if the degree is past 63.
    pub fn pair(self) -> [u64; 2] {
        let backend = Backend::current();
        let Self { mut ends, mut middle, constants } = self;
        let (mut a, mut b) = (1, 0);
        for later in (0..ends.count_ones()).rev() {
            let middles = ends.trailing_zeros();
            let lead = 1 << middles;
            let quotient = (lead | middle & (lead - 1)) << 1 | constants >> later & 1;
            (a, b) = (backend.multiply(quotient, a) as u64 ^ b, a);
            middle >>= middles;
            ends = ends >> middles >> 1;
        }
        [a ^ b, a]
    }
}
