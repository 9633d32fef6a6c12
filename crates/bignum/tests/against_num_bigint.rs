//! num-bigint's own arithmetic is the plain twin.

use num_bigint::{BigInt, BigUint};
use uniform::Random;

/// Random words, all ones, a lone bit, and powers of ten with their neighbours.
fn numbers(words: usize, random: &mut Random) -> Vec<BigUint> {
    let power = BigUint::from(1u32) << (64 * words);
    let ten = BigUint::from(10u32).pow(19 * words as u32);
    vec![random.below(&power).unwrap(), &power - 1u32, power, &ten - 1u32, ten]
}

#[test]
fn products_agree() {
    let mut random = Random::from_seed(1);
    for (long, short) in [(5, 0), (600, 600), (1024, 1024), (1030, 1024), (1500, 700), (9000, 650)]
    {
        for (a, b) in numbers(long, &mut random).iter().zip(numbers(short, &mut random)) {
            assert!(
                bignum::product(a, &b) == a * &b && bignum::product(a, a) == a * a,
                "{long} {short}"
            );
            let [a, b] = [-BigInt::from(a.clone()), b.into()];
            assert!(bignum::signed_product(&a, &b) == a * b);
        }
    }
}

#[test]
fn digits_agree() {
    let mut random = Random::from_seed(2);
    for words in [0, 2048, 31 * 128, 31 * 128 + 1, 5000] {
        for number in numbers(words, &mut random) {
            assert!(bignum::decimal(&number) == number.to_string(), "{words}");
        }
    }
}

#[test]
fn gcds_and_powers() {
    use num_integer::Integer;
    let mut random = uniform::Random::from_seed(3);
    let mut number = |most_bits: usize| {
        let bound = BigUint::from(1u32) << random.index(most_bits);
        random.below(&bound).unwrap()
    };
    for round in 0..2000 {
        let most_bits = [70, 200, 3000][round % 3];
        let common = number(most_bits);
        let [a, b] = [number(most_bits) * &common, number(most_bits) * &common];
        assert_eq!(bignum::gcd(&a, &b), a.gcd(&b), "{a} {b}");
        let exponent = round as u32 % 30;
        assert_eq!(bignum::power(&common, exponent.into()), common.pow(exponent));
    }
}
