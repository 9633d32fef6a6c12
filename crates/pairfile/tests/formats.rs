//! The fast writer against the plain one, and the reader against both.

use std::io::BufRead;
use std::process::Command;

use gf2x::Backend;
use pairfile::rings::{BigUint, Binary, Field, Ring};
use pairfile::{Format, Notation, Reader, Writer};
use uniform::Random;

const TEXT: [Format; 6] =
    [Format::Poly, Format::Int, Format::Hex, Format::Bits, Format::Csv, Format::Jsonl];

fn round_trip<R: Ring>(ring: R, degree: usize, pairs: &[[u64; 2]]) {
    let polys: Vec<_> = pairs.iter().map(|pair| pair.map(|word| ring.unpack(word))).collect();
    for writer in TEXT.into_iter().flat_map(|format| Writer::new(ring.clone(), format, degree)) {
        let mut plain = Vec::from(writer.format().header());
        let mut fast = plain.clone();
        let end = writer.write_integers(pairs, &mut fast, plain.len()).unwrap();
        polys.iter().for_each(|[f, g]| writer.write(f, g, &mut plain).unwrap());
        assert_eq!(str::from_utf8(&fast[..end]), str::from_utf8(&plain));
        let rows = Reader::new(Notation::new(ring.clone()), plain.lines());
        assert_eq!(rows.map(|row| row.unwrap().pair.unwrap()).collect::<Vec<_>>(), polys);
    }
}

#[test]
fn fast_text_is_plain_text_and_reads_back() {
    let mut random = Random::from_seed(1);
    for order in [2u64, 3, 4, 9, 17, 251, 256] {
        for degree in 1..=(1u64 << 63).ilog(order) {
            let least = order.pow(degree);
            let mut below =
                |bound: u64| u64::try_from(random.below(&bound.into()).unwrap()).unwrap();
            let mut monic = || least + order * below(least / order) + 1 + below(order - 1);
            let [f, g, h] = [monic(), monic(), monic()];
            let greatest = least - 1 + least;
            // The fast way cannot write the last two, and must notice.
            for last in [greatest, least, least - 1, 0] {
                let pairs = [[f, g], [g, f], [h, last]];
                match order {
                    2 => round_trip(Binary, degree as usize, &pairs),
                    _ => round_trip(Field::new(order as usize).unwrap(), degree as usize, &pairs),
                }
            }
        }
    }
}

#[test]
fn the_raw_format_cuts_nothing_off() {
    let writer = Writer::new(Binary, Format::Raw, 31).unwrap();
    let mut out = vec![9];
    assert_eq!(writer.write_integers(&[[0x102u64, 3]], &mut out, 1).unwrap(), 9);
    assert_eq!(out, [9, 2, 1, 0, 0, 3, 0, 0, 0]);
    assert!(writer.write_integers(&[[1u64 << 32, 3]], &mut out, 0).is_err());
}

/// Monic integers of a degree: the extremes, the neighbours of a power of ten, and random ones.
fn monic_integers(order: usize, degree: usize, random: &mut Random) -> Vec<BigUint> {
    let least = BigUint::from(order).pow(degree as u32);
    let greatest = &least * 2u32 - 1u32;
    let round = BigUint::from(10u32).pow(greatest.to_string().len() as u32 - 1);
    let mut all = vec![&round - 1u32, round, least.clone(), greatest];
    all.retain(|integer| *integer >= least);
    let count = (3000 / (degree * order.ilog2() as usize)).clamp(2, 150);
    all.extend((0..count).map(|_| random.below(&least).unwrap() + &least));
    all
}

fn check_many<R: Ring>(ring: R, degree: usize, random: &mut Random) {
    let integers = monic_integers(ring.order(), degree, random);
    // A run of pairs with their swaps, from an even place and from an odd one, and a run without.
    let couples = integers.windows(2).flat_map(|two| [&two[0], &two[1], &two[1], &two[0]]);
    let lone = &integers[..integers.len() / 2 * 2];
    let all: Vec<_> = couples.clone().chain(&lone[..2]).chain(couples).chain(lone).collect();
    // Only a run of couples, or of pairs without any, takes its own way whole.
    let run = 4 * (integers.len() - 1);
    for integers in [&all[..], &all[..run], &all[2..run], &all[all.len() - lone.len()..]] {
        check_formats(&ring, degree, integers);
    }
}

fn check_formats<R: Ring>(ring: &R, degree: usize, all: &[&BigUint]) {
    let polys: Vec<_> = all.iter().map(|integer| ring.unpack_big(integer)).collect();
    for format in TEXT.into_iter().chain([Format::Generator, Format::Raw]) {
        let Ok(writer) = Writer::new(ring.clone(), format, degree) else { continue };
        let mut plain = b"#".to_vec();
        polys.chunks(2).for_each(|pair| writer.write(&pair[0], &pair[1], &mut plain).unwrap());

        let words = writer.raw_width().div_ceil(8);
        let flat = all.iter().flat_map(|integer| integer.iter_u64_digits().chain([0]).take(words));
        let flat: Vec<u64> = flat.collect();
        let mut fast = b"#".to_vec();
        let end = writer.write_words(&flat, words, &mut fast, 1).unwrap();
        assert!(fast[..end] == plain, "GF({}), degree {degree}, {format:?}", ring.order());
        if writer.raw_width() == 4 {
            let narrow: Vec<_> = flat.iter().map(|&word| word as u32).collect();
            let end = writer.write_integers(narrow.as_chunks().0, &mut fast, 1).unwrap();
            assert!(fast[..end] == plain, "GF({}), degree {degree}, {format:?}", ring.order());
        }
    }
}

#[test]
fn many_pairs_of_any_width_are_the_plain_text() {
    let mut random = Random::from_seed(2);
    for degree in (1..=66).chain([99, 127, 128, 256, 511, 512, 1000, 1400, 16_383, 16_384]) {
        check_many(Binary, degree, &mut random);
    }
    for order in [3, 4, 7, 8, 9, 32, 243, 251, 256] {
        for degree in [1, 2, 3, 4, 7, 8, 12, 21, 22, 32, 40, 90] {
            check_many(Field::new(order).unwrap(), degree, &mut random);
        }
    }
}

#[test]
fn rows_are_the_plain_text() {
    let mut random = Random::from_seed(3);
    let mut below = |bound: u64| u64::try_from(random.below(&bound.into()).unwrap()).unwrap();
    for degree in 1..=31 {
        let (least, side) = (1u64 << degree, 1u64 << (degree - 1));
        let words = side.div_ceil(64).min(6);
        // The first and the last words of a row, and those around a power of ten, a run's end and any place.
        let round = 10u64.pow((2 * least).ilog10());
        for around in [least, 2 * least, round, least + (1 << 14), least + below(least)] {
            let word = (around.saturating_sub(least) / 128).saturating_sub(words / 2);
            let g = least + 1 + 128 * word.min(side.div_ceil(64) - words);
            let f = if around == 2 * least { around - 1 } else { least + 2 * below(side) + 1 };
            let masks = [u64::MAX, 0x9999_9999_9999_9999, 0];
            let mut bits =
                Vec::from_iter((0..words).map(|at| below(u64::MAX) & masks[at as usize % 5 % 3]));
            bits[0] &= u64::MAX >> 64u64.saturating_sub(side);
            bits[words as usize - 1] |= 1 << (side.min(64) - 1);
            for format in TEXT.into_iter().chain([Format::Generator, Format::Raw]) {
                let writer = Writer::new(Binary, format, degree).unwrap();
                let (mut plain, mut fast) = (b"#".to_vec(), b"#".to_vec());
                for bit in
                    (0..64 * words).filter(|bit| bits[*bit as usize / 64] >> (bit % 64) & 1 == 1)
                {
                    writer.write(&f.into(), &(g + 2 * bit).into(), &mut plain).unwrap();
                }
                let end = writer.write_row([f as u32, g as u32], &bits, &mut fast, 1).unwrap();
                assert!(fast[..end] == plain, "degree {degree}, from {g}, {format:?}");
            }
        }
    }
}

#[test]
fn a_wide_integer_that_is_not_monic_is_written_too() {
    let writer = Writer::new(Field::new(3).unwrap(), Format::Poly, 50).unwrap();
    let least = BigUint::from(3u32).pow(50);
    for (integer, lead) in [(&least - 1u32, "2*x^49 "), (&least * 2u32, "2*x^50\n")] {
        let words = [least.to_u64_digits(), integer.to_u64_digits()].concat();
        let mut out = Vec::new();
        let end = writer.write_words(&words, 2, &mut out, 0).unwrap();
        assert!(out[..end].starts_with(format!("x^50, {lead}").as_bytes()));
    }
}

/// The back end is chosen once for a process, so this file runs again for each of the others.
#[test]
fn every_back_end_passes() {
    if std::env::var_os("GF2X_BACKEND").is_some() {
        return;
    }
    for backend in Backend::available().into_iter().filter(|&other| other != Backend::current()) {
        let mut this_file = Command::new(std::env::current_exe().unwrap());
        let run = this_file.env("GF2X_BACKEND", backend.name()).output().unwrap();
        assert!(run.status.success(), "{backend:?}: {}", String::from_utf8_lossy(&run.stdout));
    }
}
