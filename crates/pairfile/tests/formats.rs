//! The fast writer against the plain one, and the reader against both.

use std::io::BufRead;

use pairfile::rings::{Binary, Field, Ring};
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
