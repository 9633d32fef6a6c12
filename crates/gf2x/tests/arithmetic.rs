//! Arithmetic against bit-at-a-time twins on big integers, under every back end.

use std::process::Command;

use gf2x::{Backend, BigUint, Euclid, Poly, dilcue, flip};
use uniform::Random;

fn plain_product(a: &Poly, b: &Poly) -> Poly {
    let (a, b) = (BigUint::from(a), BigUint::from(b));
    Poly::from(
        &(0..a.bits()).filter(|&bit| a.bit(bit)).fold(BigUint::ZERO, |sum, bit| sum ^ (&b << bit)),
    )
}

fn plain_gcd(a: &Poly, b: &Poly) -> Poly {
    let (mut a, mut b) = (BigUint::from(a), BigUint::from(b));
    while b.bits() > 0 {
        while a.bits() >= b.bits() {
            a ^= &b << (a.bits() - b.bits());
        }
        (a, b) = (b, a);
    }
    Poly::from(&a)
}

/// Dense and sparse polynomials of lengths around the word and Karatsuba boundaries, and 0 and 1.
fn specimens() -> Vec<Poly> {
    let mut random = Random::from_seed(4);
    let mut specimens = vec![Poly::zero(), Poly::one()];
    for degree in [1, 2, 31, 32, 63, 64, 65, 127, 128, 200, 959, 1023, 1087, 2111, 4500] {
        let below = random.below(&(BigUint::from(1u32) << degree)).unwrap();
        specimens.push(Poly::monomial(degree) + Poly::from(&below));
        specimens.push(Poly::monomial(degree) + Poly::monomial(random.index(degree)));
    }
    specimens
}

fn for_all_pairs(check: impl Fn(&Poly, &Poly)) {
    let specimens = specimens();
    specimens.iter().for_each(|a| specimens.iter().for_each(|b| check(a, b)));
}

#[test]
fn products_and_division() {
    for_all_pairs(|a, b| {
        assert_eq!(a * b, plain_product(a, b));
        if !b.is_zero() {
            let (quotient, remainder) = a.div_rem(b);
            assert!(remainder.degree() < b.degree());
            assert_eq!(plain_product(&quotient, b) + &remainder, *a);
            assert_eq!((a / b, a % b), (quotient, remainder));
        }
    });
}

#[test]
fn gcds() {
    let common: Poly = "x^70 + x^9 + x^2".parse().unwrap();
    for_all_pairs(|a, b| {
        let expected = plain_gcd(a, b);
        assert_eq!(a.gcd(b), expected);
        assert_eq!((a * &common).gcd(&(b * &common)), &expected * &common);
        let (gcd, s, t) = a.extended_gcd(b);
        assert_eq!((s * a + t * b, gcd), (expected.clone(), expected));
    });
}

#[test]
fn dilcue_undoes_euclid() {
    for_all_pairs(|a, b| {
        let mut euclid = Euclid::new(a.clone(), b.clone());
        let quotients: Vec<Poly> = euclid.by_ref().collect();
        let last = (euclid.remainders().0.clone(), Poly::zero());
        assert_eq!(dilcue(last, quotients.iter().rev()), (a.clone(), b.clone()));
    });
}

#[test]
fn squares_shifts_and_order_follow_the_integers() {
    for a in specimens() {
        assert_eq!(a.square(), plain_product(&a, &a));
        for places in [0, 1, 63, 64, 65, 5000] {
            assert_eq!(&a << places, Poly::from(&(BigUint::from(&a) << places)));
            assert_eq!(&a >> places, Poly::from(&(BigUint::from(&a) >> places)));
        }
    }
    for_all_pairs(|a, b| assert_eq!(a.cmp(b), BigUint::from(a).cmp(&b.into())));
}

#[test]
fn flip_is_an_involution_that_changes_coprimality() {
    for (f, g) in (0..64u32).flat_map(|f| (0..64u32).map(move |g| (Poly::from(f), Poly::from(g)))) {
        let Some((p, q)) = flip(&f, &g) else {
            assert!(f.degree().max(g.degree()) < Some(1));
            continue;
        };
        assert_ne!(plain_gcd(&f, &g).is_one(), plain_gcd(&p, &q).is_one());
        if f.degree().min(g.degree()) > Some(0) {
            assert_eq!((p.degree(), q.degree()), (f.degree(), g.degree()));
        }
        assert_eq!(flip(&p, &q), Some((f, g)));
    }
}

#[test]
fn irreducibles_match_published_tables() {
    // OEIS A001037.
    let count = |degree: u32| {
        (1u32 << degree..2u32 << degree).filter(|&bits| Poly::from(bits).is_irreducible()).count()
    };
    assert!((0..=12).map(count).eq([0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99, 186, 335]));
    // The NIST field polynomials B-233 and B-571.
    let fields = ["x^233 + x^74 + 1", "x^571 + x^10 + x^5 + x^2 + 1"]
        .map(|text| text.parse::<Poly>().unwrap());
    assert!(fields.iter().all(Poly::is_irreducible));
    let reciprocal: Poly = "x^233 + x^159 + 1".parse().unwrap();
    assert!(!(&fields[0] * reciprocal).is_irreducible());
    assert!(!(&fields[0] * &fields[1]).is_irreducible());
}

#[test]
fn powers_are_repeated_products() {
    let specimens = specimens();
    for modulus in &specimens[1..20] {
        let mut expected = Poly::one() % modulus;
        for exponent in 0..20u32 {
            assert_eq!(specimens[16].pow_mod(&exponent.into(), modulus), expected);
            expected = plain_product(&expected, &specimens[16]) % modulus;
        }
    }
}

#[test]
fn text_and_serde_round_trip() {
    for a in specimens() {
        for text in
            [a.to_string(), format!("{a:#x}"), format!("{a:#b}"), BigUint::from(&a).to_string()]
        {
            assert_eq!(text.parse(), Ok(a.clone()));
        }
    }
    let stored = Poly::from(19u32);
    assert_eq!(serde_json::to_string(&stored).unwrap(), "\"0x13\"");
    assert_eq!(serde_json::from_str::<Poly>("\"0x13\"").unwrap(), stored);
    assert!(serde_json::from_str::<Poly>("\"0xg\"").is_err());
}

/// The back end is chosen once in a process, so each gets a run of this file of its own.
#[test]
fn every_back_end_passes_these_tests() {
    if let Ok(name) = std::env::var("GF2X_BACKEND") {
        assert_eq!(Backend::current().name(), name);
        return;
    }
    for backend in &Backend::available()[1..] {
        let mut this_file = Command::new(std::env::current_exe().unwrap());
        if let Ok(emulator) = std::env::var("CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER") {
            this_file = Command::new(emulator);
            this_file.arg(std::env::current_exe().unwrap());
        }
        let run = this_file.env("GF2X_BACKEND", backend.name()).output().unwrap();
        assert!(run.status.success(), "{backend:?}: {}", String::from_utf8_lossy(&run.stdout));
    }
}

#[cfg(target_arch = "x86_64")]
#[test]
#[ignore = "needs a CPU with AVX2 and VPCLMULQDQ"]
fn no_back_end_goes_untested() {
    let names: Vec<_> = Backend::available().into_iter().map(Backend::name).collect();
    assert!(names.ends_with(&["avx2", "pclmul", "portable"]), "{names:?}");
    assert_eq!(names[0] == "avx512", is_x86_feature_detected!("avx512vl"));
}

#[cfg(target_arch = "aarch64")]
#[test]
#[ignore = "needs a CPU with PMULL"]
fn no_back_end_goes_untested() {
    let names: Vec<_> = Backend::available().into_iter().map(Backend::name).collect();
    assert_eq!(names, ["pmull", "portable"]);
}

#[test]
fn powers_modulo_one_word_are_repeated_products() {
    for degree in 1..=65 {
        let modulus =
            Poly::monomial(degree) + Poly::from(0x9e37_79b9_7f4a_7c15u64) % Poly::monomial(degree);
        let base = Poly::from(0xbf58_476d_1ce4_e5b9u64);
        let mut expected = Poly::one();
        for exponent in 0..70u32 {
            assert_eq!(base.pow_mod(&exponent.into(), &modulus), expected, "{degree} {exponent}");
            expected = expected * &base % &modulus;
        }
    }
}
