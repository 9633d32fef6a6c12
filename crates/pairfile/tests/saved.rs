//! Files as pandas, NumPy and spreadsheets save them.

use std::io::BufRead;

use pairfile::rings::Binary;
use pairfile::{Notation, Reader};

fn read(text: &str) -> Vec<Result<[u64; 2], String>> {
    let rows = Reader::new(Notation::new(Binary), text.as_bytes().lines());
    let pairs = rows.map(|row| row.unwrap().pair.map_err(|error| error.to_string()));
    pairs.map(|pair| Ok(pair?.map(|poly| poly.to_u64().unwrap()))).collect()
}

#[test]
fn whole_floats_are_read() {
    for text in [
        ",f,g\n0,19.0,25.0",
        "19.00;25.",
        "1.900000000000000000e+01 2.500000000000000000e+01",
        "1.9E+01,25",
        r#"{"f":19.0,"g":25}"#,
        "sep=,\n19,25",
        "\u{feff}\"sep=;\"\r\ng;f\r\n25;19",
        "sep=\t\n19\t25",
    ] {
        assert_eq!(read(text), [Ok([19, 25])], "{text}");
    }
    assert_eq!(read("9007199254740991.0,3"), [Ok([(1 << 53) - 1, 3])]);
    assert_eq!(read("90.0,150.0"), [Ok([0b101, 0b111])]);
}

#[test]
fn floats_that_may_have_been_rounded_are_refused() {
    for number in
        ["19.5", "19.000", "9007199254740992.0", "1.84E+05", "1.9e-01", "19.00000000000000000001"]
    {
        for line in [format!("{number},3"), format!(r#"{{"f":{number},"g":3}}"#)] {
            assert!(read(&line)[0].as_ref().unwrap_err().contains("rounded"), "{line}");
        }
    }
}
