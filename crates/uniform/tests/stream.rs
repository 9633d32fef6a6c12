//! What a seed means must never change.

use uniform::{BigUint, Random};

/// The ChaCha20 key stream of the zero key begins with these bytes (RFC 8439, A.1, vector 1).
const ZERO_KEY: [u8; 16] = [
    0x76, 0xb8, 0xe0, 0xad, 0xa0, 0xf1, 0x3d, 0x90, 0x40, 0x5d, 0x6a, 0xe5, 0x53, 0x86, 0xbd, 0x28,
];

#[test]
fn seed_zero_is_the_published_key_stream() {
    let drawn = Random::from_seed(0).below(&(BigUint::from(1u32) << 128));
    assert_eq!(drawn, Some(BigUint::from_bytes_le(&ZERO_KEY)));
}

#[test]
fn a_draw_keeps_low_bits_and_rejects_what_is_too_large() {
    // The low bytes of the first four words are 0x76, 0xa0, 0x40 and 0x53.
    let mut random = Random::from_seed(0);
    let drawn = [130, 130, 1, 130].map(|bound| random.index(bound));
    assert_eq!(drawn, [0x76, 0x40, 0, 0x53]);
}

#[test]
fn a_seed_is_the_start_of_the_key() {
    let mut key = [0; 32];
    key[..2].copy_from_slice(&[0x34, 0x12]);
    let bound = BigUint::from(u128::MAX);
    assert_eq!(Random::from_seed(0x1234).below(&bound), Random::from_key(key).below(&bound));
}

#[test]
fn nothing_is_below_zero() {
    assert_eq!(Random::from_seed(1).below(&BigUint::ZERO), None);
}
