//! Both engines and the walk against plain dilcuE, under automata that have nothing to do with
//! coprime pairs.

use continuants::automaton::{Alphabet, Dfa};
use continuants::rings::{Arithmetic, Binary, Field, gfqx};
use continuants::{Arrangement, Blocks, Sequence, Walk, Word};
use uniform::Random;

/// A small automaton with missing moves and any number of accepting states.
fn random_automaton(field: Field, random: &mut Random) -> Dfa<u8> {
    let states = 1 + random.index(5);
    let mut target = |_| (random.index(8) > 0).then(|| random.index(states));
    let table: Vec<Vec<_>> =
        (0..states).map(|_| field.elements().map(&mut target).collect()).collect();
    let accepting = (0..states).filter(|_| random.index(3) > 0);
    Dfa::from_table(Alphabet::new(field.elements()).unwrap(), table, 0, accepting).unwrap()
}

/// Every sequence of a shape in order, accepted or not.
fn sequences(field: Field, shape: &[(usize, u8)]) -> Vec<Vec<Vec<u8>>> {
    let q = field.order();
    let degree: usize = shape.iter().map(|(degree, _)| degree).sum();
    let sequence = |mut number: usize| {
        let mut digit = || {
            let lowest = number % q;
            number /= q;
            lowest as u8
        };
        let mut quotients: Vec<Vec<u8>> = shape.iter().map(|_| vec![digit()]).collect();
        quotients.reverse();
        for (quotient, &(degree, lead)) in quotients.iter_mut().zip(shape) {
            quotient.extend((1..degree).map(|_| digit()).chain([lead]));
        }
        quotients
    };
    (0..q.pow(degree as u32)).map(sequence).collect()
}

fn plain_pair(field: Field, quotients: &[Vec<u8>]) -> [u64; 2] {
    let quotients = quotients.iter().map(|terms| gfqx::Poly::new(field, terms).unwrap());
    let (a, b) = gfqx::dilcue((gfqx::Poly::one(field), gfqx::Poly::zero(field)), quotients);
    [&a + &b, a].map(|poly| poly.monic().to_integer().try_into().unwrap())
}

fn written<W: Word>(mut blocks: Blocks<W>, from: &Sequence) -> Vec<[u64; 2]> {
    let skipped = blocks.seek(from);
    let (mut out, mut end) = (Vec::new(), 0);
    while let Some(next) = blocks.write(&mut out, end) {
        end = next;
    }
    assert_eq!(blocks.write(&mut out, end), None);
    out[skipped..end].iter().map(|pair| pair.map(Into::into)).collect()
}

fn walked<R: continuants::rings::Ring>(ring: R, dfa: &Dfa<u8>, from: &Sequence) -> Vec<[u64; 2]> {
    let mut walk = Walk::new(ring.clone(), dfa);
    walk.seek(from);
    let integers = |(f, g)| [f, g].map(|poly| ring.small_integer_of(&poly).unwrap() as u64);
    std::iter::from_fn(|| walk.advance()).map(integers).collect()
}

#[test]
fn every_binary_way_writes_the_accepted_sequences_from_any_start() {
    check_every_way(vec![2; 60]);
}

#[test]
fn every_way_over_other_fields_does_so_too() {
    check_every_way([3, 4, 5, 7, 8, 9, 11, 25, 27, 32, 121, 131, 243, 256].repeat(5));
}

fn check_every_way(orders: Vec<usize>) {
    let mut random = Random::from_seed(1);
    let mut compared = 0;
    for order in orders {
        let field = Field::new(order).unwrap();
        let dfa = random_automaton(field, &mut random);
        let degree = 1 + random.index(20_000usize.ilog(order) as usize);
        let (mut shape, mut left) = (Vec::new(), degree);
        let longest = 1 + random.index(4);
        while left > 0 {
            let part = 1 + random.index(left.min(longest));
            shape.push((part, 1 + random.index(order - 1) as u8));
            left -= part;
        }
        let all = sequences(field, &shape);
        let start = random.index(all.len()) * random.index(2);
        let from = Sequence::new(all[start].clone());
        let is_taken = |quotients: &&Vec<Vec<u8>>| {
            dfa.accepts(quotients.iter().map(|quotient| quotient[0]))
                && (order % 2 == 1 || quotients.last().unwrap()[0].is_multiple_of(2))
        };
        let pairs: Vec<_> =
            all[start..].iter().filter(is_taken).map(|each| plain_pair(field, each)).collect();
        compared += pairs.len();

        assert_eq!(walked(field, &dfa, &from), pairs, "{shape:?}");
        if order == 2 {
            assert_eq!(walked(Binary, &dfa, &from), pairs, "{shape:?}");
        }
        let (f, g) = from.pair(&field);
        let integers = [f, g].map(|poly| field.small_integer_of(&poly).unwrap() as u64);
        assert_eq!(integers, plain_pair(field, &all[start]));
        let both: Vec<_> = pairs.iter().flat_map(|&[f, g]| [[f, g], [g, f]]).collect();
        let sorted: Vec<_> = pairs.iter().map(|&[f, g]| [f.min(g), f.max(g)]).collect();
        for (way, expected) in [(Arrangement::BothOrders, both), (Arrangement::Sorted, sorted)] {
            assert_eq!(written(Blocks::<u32>::new(field, &dfa, degree, way), &from), expected);
            assert_eq!(written(Blocks::<u64>::new(field, &dfa, degree, way), &from), expected);
        }
    }
    assert!(compared > 10_000, "{compared}");
}

#[test]
fn wide_binary_blocks_are_the_walk() {
    check_wide_blocks(vec![2; 16]);
}

#[test]
fn wide_blocks_over_other_fields_are_too() {
    check_wide_blocks([3, 4, 7, 8, 9, 131, 243, 256].repeat(3));
}

fn check_wide_blocks(orders: Vec<usize>) {
    let mut random = Random::from_seed(2);
    let mut compared = 0;
    for order in orders {
        let field = Field::new(order).unwrap();
        let dfa = random_automaton(field, &mut random);
        // Short and long quotients at either end, near the end of the shape's middle terms or not.
        let longest = [2, 4, 70][random.index(3)];
        let mut quotients: Vec<Vec<u8>> = Vec::new();
        let mut degree = 0;
        let least_degree = 64 / order.ilog2() as usize + random.index(130);
        while degree < least_degree {
            let terms = 1 + random.index(longest);
            let lower: Vec<u8> = (0..terms).map(|_| random.index(order) as u8).collect();
            quotients.push([lower, vec![1 + random.index(order - 1) as u8]].concat());
            degree += terms;
        }
        let from = Sequence::new(quotients);
        let mut walk = Walk::new(field, &dfa);
        walk.seek(&from);
        let pairs = std::iter::from_fn(|| walk.advance()).take(1500);
        let pairs: Vec<_> = pairs.map(|(f, g)| [f, g].map(|poly| poly.to_integer())).collect();
        for way in [Arrangement::BothOrders, Arrangement::Sorted] {
            let mut blocks = Blocks::wide(field, &dfa, degree, way);
            let words = blocks.words();
            let arranged = pairs.iter().flat_map(|[f, g]| match way {
                Arrangement::Sorted => vec![f.min(g), f.max(g)],
                _ => vec![f, g, g, f],
            });
            let expected: Vec<u64> =
                arranged.flat_map(|poly| poly.iter_u64_digits().chain([0]).take(words)).collect();
            let skipped = blocks.seek(&from);
            let (mut out, mut end) = (Vec::new(), 0);
            // An automaton may accept so few words that the blocks up to the next one never end.
            for _ in 0..400 {
                if 2 * end < 2 * skipped + expected.len() {
                    end = blocks.write(&mut out, end).unwrap();
                }
            }
            let written = out[skipped.min(end)..end].as_flattened();
            let shared = written.len().min(expected.len());
            assert!(written[..shared] == expected[..shared], "GF({order}), degree {degree}");
            compared += shared / (2 * words);
        }
    }
    assert!(compared > 5000, "{compared}");
}
