//! The pairs over other fields, against a gcd on every pair.

use std::collections::BTreeSet;

use coprime::gfqx::Poly;
use coprime::{BigUint, Error, Field, Pairs, Random};

fn field(order: usize) -> Field {
    Field::new(order).unwrap()
}

#[test]
fn the_set_is_that_of_brute_force() {
    for (q, greatest) in [
        (2, 5),
        (3, 5),
        (4, 4),
        (5, 3),
        (7, 3),
        (8, 2),
        (9, 2),
        (11, 2),
        (16, 2),
        (27, 1),
        (131, 1),
        (256, 1),
    ] {
        for degree in 1..=greatest {
            let lead = usize::pow(q, degree as u32);
            let polys: Vec<Poly> = (lead..2 * lead)
                .filter(|poly| poly % q > 0)
                .map(|poly| Poly::from_integer(field(q), &poly.into()))
                .collect();
            let all = polys.iter().flat_map(|f| polys.iter().map(move |g| (f.clone(), g.clone())));
            let expected: BTreeSet<_> = all.filter(|(f, g)| f.gcd(g).is_one()).collect();
            let listed: Vec<_> = Pairs::over(field(q), degree).unwrap().iter().collect();
            assert!(
                listed.len() == expected.len() && BTreeSet::from_iter(listed.clone()) == expected,
                "GF({q}), degree {degree}"
            );
            let sorted = listed
                .chunks(2)
                .inspect(|couple| assert_eq!(couple[0].0, couple[1].1))
                .map(|couple| couple.iter().min().unwrap().clone());
            assert!(Pairs::unordered_over(field(q), degree).unwrap().iter().eq(sorted));
        }
    }
}

#[test]
fn windows_agree_with_unrank_and_rank_at_every_width() {
    let mut random = Random::from_seed(1);
    for q in [3, 4, 5, 7, 9, 13, 127, 243, 251, 256] {
        let [narrow, wide] = [31, 63].map(|bits| (1u64 << bits).ilog(q as u64) as usize);
        for degree in [2, 8, 9, 16, 17, narrow, wide, wide + 1, 50] {
            for pairs in [
                Pairs::over(field(q), degree).unwrap(),
                Pairs::unordered_over(field(q), degree).unwrap(),
            ] {
                let last = pairs.count().max(40u32.into()) - 40u32;
                for from in [BigUint::ZERO, random.below(&pairs.count()).unwrap(), last] {
                    let window = pairs.slice(from.clone()..&from + 1500u32);
                    for (offset, (f, g)) in
                        window.iter().enumerate().filter(|(offset, _)| offset % 167 < 2)
                    {
                        assert_eq!(
                            pairs.rank(&f, &g),
                            Ok(&from + offset),
                            "GF({q}), degree {degree}"
                        );
                        assert_eq!(pairs.unrank(&(&from + offset)), Ok((f, g)));
                    }
                    if degree <= narrow {
                        assert!(
                            window
                                .batches::<u32>()
                                .unwrap()
                                .into_iter()
                                .map(|pair| pair.map(u64::from))
                                .eq(window.batches::<u64>().unwrap())
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn two_elements_give_the_binary_order() {
    for degree in [7, 70] {
        let binary = Pairs::new(degree)
            .unwrap()
            .iter()
            .take(3000)
            .map(|(f, g)| [f, g].map(|poly| BigUint::from(&poly)));
        assert!(
            Pairs::over(field(2), degree)
                .unwrap()
                .iter()
                .take(3000)
                .map(|(f, g)| [f, g].map(|poly| poly.to_integer()))
                .eq(binary)
        );
    }
}

#[test]
fn the_automaton_gives_the_counting_formula() {
    let counts = |q| {
        (1..=3)
            .map(move |degree| u32::try_from(coprime::count(&field(q), degree).unwrap()).unwrap())
    };
    assert!(counts(3).eq([2, 26, 242]) && counts(5).eq([12, 332, 8332]));
    for q in [2, 3, 4, 9, 25, 256] {
        for (degree, term) in
            coprime::generating_function(&field(q)).terms().enumerate().take(12).skip(1)
        {
            let by_length: BigUint = Pairs::over(field(q), degree)
                .unwrap()
                .counts_by_length()
                .map(|row| row.pairs())
                .sum();
            assert_eq!(
                [term.to_biguint().unwrap(), by_length],
                [(); 2].map(|()| coprime::count(&field(q), degree).unwrap())
            );
        }
    }
}

#[test]
fn a_polynomial_of_another_field_is_refused() {
    let [f, g] = ["x + 1", "x + 2"].map(|text| Poly::parse(field(5), text).unwrap());
    assert_eq!(Pairs::over(field(3), 1).unwrap().rank(&f, &g), Err(Error::WrongField));
}

/// The order as the algorithm page states it, in plain loops.
fn in_documented_order(field: Field, n: usize) -> Vec<(Poly, Poly)> {
    let q = field.order();
    let digits = |number: usize, base: usize, length: usize| {
        (0..length as u32).map(move |at| (number / base.pow(at) % base) as u8)
    };
    let mut pairs = Vec::new();
    for k in 1..=n {
        for degrees in &coprime::compositions::Compositions::with_parts(n, k).unwrap() {
            let leads = (0..(q - 1).pow(k as u32))
                .map(|number| digits(number, q - 1, k).map(|digit| digit + 1).collect::<Vec<_>>());
            for leads in leads.filter(|leads| leads[0] <= field.negate(leads[0])) {
                for (middle, word) in (0..q.pow((n - k) as u32))
                    .flat_map(|middle| (0..q.pow(k as u32)).map(move |word| (middle, word)))
                {
                    let (mut middle, constants) =
                        (digits(middle, q, n - k), digits(word, q, k).rev());
                    let quotients =
                        constants.zip(&degrees).zip(&leads).map(|((constant, degree), &lead)| {
                            let terms: Vec<u8> = [constant]
                                .into_iter()
                                .chain(middle.by_ref().take(degree - 1))
                                .chain([lead])
                                .collect();
                            Poly::new(field, &terms).unwrap()
                        });
                    let (a, b) =
                        coprime::gfqx::dilcue((Poly::one(field), Poly::zero(field)), quotients);
                    let (f, g) = ((&a + &b).monic(), a.monic());
                    if f.coefficient(0) != 0
                        && g.coefficient(0) != 0
                        && (q % 2 == 1 || word % 2 == 0)
                    {
                        pairs.extend([(f.clone(), g.clone()), (g, f)]);
                    }
                }
            }
        }
    }
    pairs
}

#[test]
fn the_order_is_the_documented_one() {
    for (q, degree) in [(2, 6), (3, 5), (4, 4), (5, 3), (8, 2), (9, 2), (25, 1)] {
        assert!(
            Pairs::over(field(q), degree).unwrap().iter().eq(in_documented_order(field(q), degree)),
            "GF({q})"
        );
    }
}
