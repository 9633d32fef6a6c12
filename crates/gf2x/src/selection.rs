//! From a set of bits to the pairs that it selects.

use crate::Backend;

/// The pairs that a word may touch: its 64, and those that its last byte writes past its own.
pub const SELECTION_ROOM: usize = 72;

/// A pair in one word, as it lies in memory. Adding such words adds the pairs.
const fn word_of([f, g]: [u32; 2]) -> u64 {
    if cfg!(target_endian = "little") {
        (g as u64) << 32 | f as u64
    } else {
        (f as u64) << 32 | g as u64
    }
}

/// For each byte, what its set bits in turn add to a pair.
#[repr(align(64))]
struct Offsets([[u64; 8]; 256]);

static OFFSETS: Offsets = {
    let mut offsets = [[0; 8]; 256];
    let mut at = 0;
    while at < 8 * offsets.len() {
        let (byte, bit) = (at / 8, at % 8);
        if byte >> bit & 1 == 1 {
            offsets[byte][(byte & ((1 << bit) - 1)).count_ones() as usize] =
                word_of([0, 2 * bit as u32]);
        }
        at += 1;
    }
    Offsets(offsets)
};

/// Writes (f, g + 2i) for each set bit i, ascending, and returns their number. Later places of `out`
/// may be overwritten.
///
/// # Panics
/// If `out` has fewer than [`SELECTION_ROOM`] places after those of all but the last word.
pub fn select(backend: Backend, bits: &[u64], [f, g]: [u32; 2], out: &mut [[u32; 2]]) -> usize {
    const EVEN_BITS: u64 = 0x5555_5555_5555_5555;
    backend.vectorize(
        #[inline(always)]
        move || {
            let mut first = [word_of([f, g]); 4];
            let mut written = 0;
            for &word in bits {
                let room = out[written..].first_chunk_mut().expect("there is room");
                // If no two neighbours are both set, a byte has four pairs at most.
                written += match word & word >> 1 & EVEN_BITS {
                    0 => select_in_word::<1>(word, &mut first, room),
                    _ => select_in_word::<2>(word, &mut first, room),
                };
            }
            written
        },
    )
}

/// Each byte writes a fixed number of groups of four pairs, and the next byte starts after those that count. That needs
/// no branch.
#[inline(always)]
fn select_in_word<const FOURS: usize>(
    word: u64,
    first: &mut [u64; 4],
    room: &mut [[u32; 2]; SELECTION_ROOM],
) -> usize {
    const LOW_BITS: u64 = 0x0101_0101_0101_0101;
    let twos = word - (word >> 1 & (0x55 * LOW_BITS));
    let fours = (twos & (0x33 * LOW_BITS)) + (twos >> 2 & (0x33 * LOW_BITS));
    // Byte i counts the set bits of the bytes up to i.
    let counts = ((fours + (fours >> 4)) & (0x0f * LOW_BITS)).wrapping_mul(LOW_BITS);
    for (byte, start) in word.to_le_bytes().into_iter().zip((counts << 8).to_le_bytes()) {
        let places = room[usize::from(start % 64)..].as_chunks_mut::<4>().0;
        let offsets = OFFSETS.0[usize::from(byte)].as_chunks::<4>().0;
        for four in 0..FOURS {
            places[four] = bytemuck::cast(add(*first, offsets[four]));
        }
        *first = add(*first, [word_of([0, 16]); 4]);
    }
    (counts >> 56) as usize
}

/// One vector addition.
#[inline(always)]
fn add(a: [u64; 4], b: [u64; 4]) -> [u64; 4] {
    std::array::from_fn(|at| a[at].wrapping_add(b[at]))
}
