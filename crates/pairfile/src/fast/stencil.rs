//! A few short lines at once, as shuffled digits in a frame of other characters.
//!
//! Unaligned stores are what limits the speed of short lines, and a stencil takes the fewest.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u8x16, u8x32};

/// The bytes of a store.
pub(super) const VECTOR: usize = 32;
/// The most vectors of a stencil.
const MOST_VECTORS: usize = 4;
/// The most *sources* of digits, each of which has the 16 bytes within which every CPU can shuffle.
pub(super) const MOST_SOURCES: usize = 3;
/// The pick that gives the byte 0.
const NOTHING: u8 = 0x80;

/// The bytes of the longest stencil.
#[derive(Clone, Copy, Debug)]
#[repr(align(32))]
pub(super) struct Bytes(pub(super) [u8; MOST_VECTORS * VECTOR]);

#[derive(Clone, Copy, Debug)]
pub(super) struct Stencil {
    /// For each source, the byte of it that each place of the text takes.
    pub(super) picks: [Bytes; MOST_SOURCES],
    /// The other characters, with 0 in the place of a digit.
    pub(super) frame: Bytes,
    pub(super) length: u8,
}

impl Stencil {
    pub(super) const EMPTY: Self =
        Self { picks: [Bytes([NOTHING; _]); _], frame: Bytes([0; _]), length: 0 };

    /// Whether stencils work with these instructions. The library's substitute for a missing shuffle does not give 0
    /// for [`NOTHING`], and is slow too.
    pub(super) fn works_at(level: Level) -> bool {
        dispatch!(level, simd => {
            u8x32::splat(simd, 1).swizzle_dyn_within_blocks(u8x32::splat(simd, NOTHING)).as_slice() == [0; VECTOR]
        })
    }

    pub(super) fn push_text(&mut self, text: &str) {
        self.frame.0[usize::from(self.length)..][..text.len()].copy_from_slice(text.as_bytes());
        self.length += text.len() as u8;
    }

    pub(super) fn push_digit(&mut self, source: usize, byte: usize) {
        self.picks[source].0[usize::from(self.length)] = byte as u8;
        self.length += 1;
    }

    /// Writes the first vectors of the text.
    #[inline(always)]
    pub(super) fn stamp<const VECTORS: usize>(
        &self,
        simd: impl Simd,
        sources: &[[u8; 16]],
        out: &mut [u8],
    ) {
        let vector =
            |bytes: &Bytes, at: usize| u8x32::from_slice(simd, &bytes.0[at * VECTOR..][..VECTOR]);
        for (at, out) in out[..VECTORS * VECTOR].chunks_exact_mut(VECTOR).enumerate() {
            let mut text = vector(&self.frame, at);
            for (source, picks) in sources.iter().zip(&self.picks) {
                let digits = u8x32::block_splat(u8x16::from_slice(simd, source));
                text |= digits.swizzle_dyn_within_blocks(vector(picks, at));
            }
            text.store_slice(out);
        }
    }
}
