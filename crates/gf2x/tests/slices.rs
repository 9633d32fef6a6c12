//! The slice kernels of every back end, against one product at a time.

use gf2x::Backend;
use gf2x::slices::{Combination, Word, steps};
use uniform::Random;

fn product(a: u64, b: u64) -> u64 {
    (0..64).filter(|bit| a >> bit & 1 == 1).fold(0, |sum, bit| sum ^ b << bit)
}

fn bits(random: &mut Random, count: usize) -> u64 {
    random.below(&(1u128 << count).into()).unwrap().try_into().unwrap()
}

#[test]
fn steps_match() {
    let mut random = Random::from_seed(1);
    for (backend, len) in
        Backend::available().into_iter().flat_map(|backend| (0..6).map(move |len| (backend, len)))
    {
        let columns: Vec<_> = (0..len).map(|_| [(); 2].map(|()| bits(&mut random, 64))).collect();
        let quotients = [0, 3, bits(&mut random, 64)];
        let mut out = vec![[0; 2]; 3 * len];
        steps(backend, &quotients, &columns, &mut out);
        let stepped = |q| columns.iter().map(move |&[c1, c2]| [product(q, c1) ^ c2, c1]);
        assert!(quotients.into_iter().flat_map(stepped).eq(out));
    }
}

fn combinations_match<W: Word + From<u8>>() {
    let mut random = Random::from_seed(2);
    for degree in 10..=W::MAX_DEGREE {
        for weight_bits in [1, 8, 9] {
            let mut column = || [(); 2].map(|()| bits(&mut random, degree + 2 - weight_bits));
            let entries: Vec<_> = (0..300).map(|_| [column(), column()]).collect();
            let columns: Vec<_> = entries.iter().flat_map(|&entry| W::pack(entry)).collect();
            let ranges = [0..0, 0..1, 1..3, 2..9, 1..300];
            let mut row = || {
                ([(); 2].map(|()| bits(&mut random, weight_bits)), ranges[random.index(5)].clone())
            };
            let rows: Vec<_> = (0..13).map(|_| row()).collect();

            let mut expected = Vec::new();
            for ([u, v], range) in rows.clone() {
                let pair =
                    |entry: &[[u64; 2]; 2]| entry.map(|[c1, c2]| product(u, c1) ^ product(v, c2));
                expected.extend(entries[range].iter().map(pair));
            }
            let combination = Combination::new(degree, rows);
            for backend in Backend::available() {
                // One pair more than is needed, which must stay as it is.
                let mut out = vec![[W::from(7); 2]; 2 * expected.len() + 1];
                combination.both_orders(backend, &columns, &mut out);
                let both = expected.iter().flat_map(|&[f, g]| [[f, g], [g, f]]);
                assert!(
                    out.iter().map(|pair| pair.map(W::into)).eq(both.chain([[7; 2]])),
                    "{backend:?}"
                );

                let mut out = vec![[W::from(7); 2]; expected.len() + 1];
                combination.sorted(backend, &columns, &mut out);
                let sorted = expected.iter().map(|&[f, g]| [f.min(g), f.max(g)]);
                assert!(
                    out.iter().map(|pair| pair.map(W::into)).eq(sorted.chain([[7; 2]])),
                    "{backend:?}"
                );
            }
        }
    }
}

#[test]
fn combinations_match_in_32_bits() {
    combinations_match::<u32>();
}

#[test]
fn combinations_match_in_64_bits() {
    combinations_match::<u64>();
}

#[test]
#[should_panic(expected = "out of range")]
fn a_short_output_is_caught() {
    Combination::new(5, [([1, 1], 0..2)]).both_orders(
        Backend::current(),
        &[[1, 1]; 2],
        &mut [[0u32; 2]; 3],
    );
}

#[test]
fn moduli_match_plain_arithmetic() {
    use gf2x::{Moduli, Poly};

    let mut random = Random::from_seed(3);
    for (backend, degree) in Backend::available()
        .into_iter()
        .flat_map(|backend| (1..=64).map(move |degree| (backend, degree)))
    {
        let [tails, a, b] = [1, 0, 0].map(|odd| {
            (0..degree % 11).map(|_| bits(&mut random, degree) | odd).collect::<Vec<_>>()
        });
        let (moduli, mut products, mut squares) =
            (Moduli::new(backend, degree, &tails), a.clone(), a.clone());
        moduli.multiply(&mut products, &b);
        moduli.square(&mut squares);
        for at in 0..tails.len() {
            let modulus = Poly::monomial(degree) + Poly::from(tails[at]);
            for (result, factor) in [(products[at], b[at]), (squares[at], a[at])] {
                assert!(Poly::from(result) < Poly::monomial(degree));
                assert_eq!(
                    (Poly::from(result) << degree) % &modulus,
                    Poly::from(a[at]) * Poly::from(factor) % &modulus
                );
            }
        }
    }
}

fn raising_and_sorting_match<W: Word>() {
    let mut random = Random::from_seed(4);
    for (backend, half) in Backend::available()
        .into_iter()
        .flat_map(|backend| [0, 1, 7, 50].map(|half| (backend, half)))
    {
        for degree in [5, W::MAX_DEGREE] {
            // The halves differ below the two highest terms, so raising keeps the degree.
            let mut monic = || W::from_low_bits(1 << degree | bits(&mut random, degree - 1));
            let mut known = Vec::from_iter((0..2 * half).map(|_| [monic(), monic()]));
            let raised = |at: usize| {
                let of = |pair: usize, side: usize| -> u64 { known[pair][side].into() };
                [0, 1].map(|side| {
                    W::from_low_bits(
                        of(at, side) ^ (of(at % half, side) ^ of(at % half + half, side)) << 1,
                    )
                })
            };
            let all = known.iter().copied().chain((0..2 * half).map(raised));
            let expected = Vec::from_iter(all.map(|[f, g]| [f.min(g), f.max(g)]));
            let mut next = known.clone();
            gf2x::slices::raise_and_sort(backend, &mut known, &mut next);
            assert_eq!([known, next].concat(), expected, "{backend:?}");
        }
    }
}

#[test]
fn raising_and_sorting_in_one_pass_matches_the_definition() {
    raising_and_sorting_match::<u32>();
    raising_and_sorting_match::<u64>();
}
