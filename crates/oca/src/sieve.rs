//! Which of some consecutive odd binary polynomials g are coprime to an f. All of them fit 32 bits.
//!
//! Write g = x·t + 1. An irreducible p divides g exactly when t is congruent to p's own t, since that is 1/x. The sieve
//! has a bit for each t of a *segment*, and clears that class for each p that divides f.

use cancel::Lazy;
use gf2x::Poly;

/// The low bits of t that pick a bit in a segment, which takes 4 KiB.
pub(crate) const SEGMENT_BITS: u32 = 15;
/// The low bits of t that pick a bit in a *block* of a segment, which is a cache line.
const BLOCK_BITS: u32 = 9;
const BLOCK_WORDS: usize = (1 << BLOCK_BITS) / 64;
/// A factor up to this degree has so many multiples that they are cleared a block at a time.
const MASKED_DEGREE: u32 = 6;
/// Factors up to this degree are found by their remainders, which fit a byte.
const TRIED_DEGREE: u32 = 8;
/// The odd irreducibles up to that degree.
const TRIED: usize = 70;

struct Tables {
    /// The odd irreducibles, ascending.
    tried: [u32; TRIED],
    /// For each power of x, its remainder by each of them.
    powers: [[u8; TRIED]; 32],
    /// For each of the first few and each class, the bits of a block that are not in that class.
    masks: Vec<Vec<[u64; BLOCK_WORDS]>>,
}

static TABLES: Lazy<Tables> = Lazy::new();

fn tables() -> Tables {
    let odd = (3..2 << TRIED_DEGREE).step_by(2);
    let tried = Vec::from_iter(odd.filter(|&p: &u32| Poly::from(p).is_irreducible()));
    let tried: [u32; TRIED] = tried.try_into().expect("there are so many");
    let masks_of = |&p: &u32| {
        let mut masks = vec![[u64::MAX; BLOCK_WORDS]; 1 << p.ilog2()];
        for t in 0..1 << BLOCK_BITS {
            masks[divide(t, p).1 as usize][t as usize / 64] &= !(1 << (t % 64));
        }
        masks
    };
    Tables {
        tried,
        powers: std::array::from_fn(|exponent| tried.map(|p| divide(1 << exponent, p).1 as u8)),
        masks: tried.iter().take_while(|p| p.ilog2() <= MASKED_DEGREE).map(masks_of).collect(),
    }
}

/// The quotient and the remainder.
fn divide(mut poly: u32, divisor: u32) -> (u32, u32) {
    let mut quotient = 0;
    while let Some(shift) = divisor.leading_zeros().checked_sub(poly.leading_zeros()) {
        poly ^= divisor << shift;
        quotient |= 1 << shift;
    }
    (quotient, poly)
}

/// Appends the irreducible factors of an odd f, ascending. A short row would take less time than [`Poly::factors`].
pub(crate) fn distinct_factors(f: u32, factors: &mut Vec<u32>) {
    let Tables { tried, powers, .. } = TABLES.get_or_init(tables);
    let mut remainders = [0; TRIED];
    for power in (0..32).filter(|exponent| f >> exponent & 1 == 1).map(|exponent| &powers[exponent])
    {
        remainders.iter_mut().zip(power).for_each(|(remainder, power)| *remainder ^= power);
    }
    let mut rest = f;
    for (&p, _) in tried.iter().zip(remainders).filter(|&(_, remainder)| remainder == 0) {
        factors.push(p);
        while let (quotient, 0) = divide(rest, p) {
            rest = quotient;
        }
    }
    // Two larger factors would need at least this degree.
    if rest.ilog2() >= 2 * (TRIED_DEGREE + 1) {
        factors
            .extend(Poly::from(rest).factors().iter().map(|(factor, _)| factor.words()[0] as u32));
    } else if rest > 1 {
        factors.push(rest);
    }
}

/// Sets bit i just if no factor divides `first + 2i`, where `first` is the first polynomial of a segment.
pub(crate) fn sieve(factors: &[u32], first: u32, bits: &mut Vec<u64>) {
    let Tables { tried, powers, masks } = TABLES.get_or_init(tables);
    let segment_bits = SEGMENT_BITS.min(first.ilog2() - 1);
    bits.clear();
    bits.resize(((1 << segment_bits) / 64).max(BLOCK_WORDS), u64::MAX);
    for &p in factors {
        // The class of the low bits that make a multiple of p.
        let mut class = divide((first ^ p) >> 1, p).1;
        if let Ok(number) = tried[..masks.len()].binary_search(&p) {
            // The blocks go in Gray code order, so each step changes one bit of t, and the class by its remainder.
            let blocks = bits.as_chunks_mut::<BLOCK_WORDS>().0;
            for count in 0..blocks.len() {
                let words = blocks[count ^ count >> 1].iter_mut();
                words.zip(masks[number][class as usize]).for_each(|(word, mask)| *word &= mask);
                class ^=
                    u32::from(powers[(BLOCK_BITS + (count + 1).trailing_zeros()) as usize][number]);
            }
        } else if class >> segment_bits == 0 {
            // The class plus each multiple of p, in Gray code order too.
            for count in 1..=1u32 << segment_bits.saturating_sub(p.ilog2()) {
                bits[class as usize / 64] &= !(1 << (class % 64));
                class ^= p << count.trailing_zeros();
            }
        }
    }
}
