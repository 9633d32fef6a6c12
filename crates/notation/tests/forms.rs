//! Each form that is read, and each that must not be.

use notation::{BigUint, Direction, Reader, natural};

#[test]
fn every_form_of_one_polynomial() {
    for text in [
        "x^4+x+1",
        " 1 + X^1 + X^4 ",
        "x**4 + x + 1",
        "x⁴+x+1",
        "x^{4}+x+1",
        "t^(4) - t − t^0",
        "α⁴ + α¹ + 1",
        "x^4\u{a0}+ x + 1",
        "x^9 + x^4 + x + x^9 + 1 + 0*x^2",
        "Mod(1, 2)*x^4 + Mod(1, 2)*x + Mod(1, 2)",
        "Poly(x^4 + x + 1, GF(2))",
        "Poly(x**4 + x + 1, x, modulus=2)",
        "[1 1 0 0 1]",
        "19",
        "019",
        "1_9",
        "0x13",
        "0X13",
        "0b10011",
        "0b1_0011",
    ] {
        assert_eq!(Reader::new(2).polynomial(text), Ok(vec![1, 1, 0, 0, 1]), "{text}");
    }
    for zero in ["0", "[]", "x + x", "0x0"] {
        assert_eq!(Reader::new(2).polynomial(zero), Ok(vec![]), "{zero}");
    }
}

#[test]
fn other_fields() {
    assert_eq!(Reader::new(5).polynomial("x^2 - 2x + 4 + 3"), Ok(vec![2, 3, 1]));
    assert_eq!(Reader::new(5).polynomial("42"), Ok(vec![2, 3, 1]));
    // In GF(9), 5 has the digits (2, 1), so −5 has (1, 2), which is 7.
    assert_eq!(Reader::new(9).polynomial("Poly(x - 5, GF(3^2))"), Ok(vec![7, 1]));
    assert_eq!(Reader::new(256).polynomial("255*x + 3 + 5"), Ok(vec![6, 255]));
    assert!(Reader::new(4).polynomial("Mod(1, 4)*x").is_err());
}

#[test]
fn comma_lists_need_a_direction() {
    for text in ["[1, 1, 0, 0, 1]", "1,1,0,0,1", "(1, 1, 0, 0, 1)"] {
        let read = |direction| Reader::new(2).with_direction(direction).polynomial(text);
        assert!(Reader::new(2).polynomial(text).unwrap_err().needs_direction());
        assert_eq!(read(Direction::Ascending), Ok(vec![1, 1, 0, 0, 1]));
        assert_eq!(read(Direction::Descending), Ok(vec![1, 0, 0, 1, 1]));
    }
}

#[test]
fn faults_have_a_place_and_a_cause() {
    for (text, column, cause) in [
        ("", 1, "expected a term"),
        ("x^4 +", 6, "expected a term"),
        ("x^4 x", 5, "`+` between"),
        ("x4 + 1", 2, "`+` between"),
        ("x⁴ + y", 6, "second variable"),
        ("x^-1", 3, "an exponent"),
        ("x^{4", 5, "`}`"),
        ("2x + 1", 1, "from 0 to 1"),
        ("1*", 3, "expected a term"),
        ("1 + x^99999999999", 5, "exceeds the limit"),
        ("x^99999999999999999999999", 1, "exceeds the limit"),
        ("Mod(1, 3)*x", 8, "over GF(3)"),
        ("Poly(x, GF(2^2))", 12, "over GF(4)"),
        ("[1 2]", 4, "from 0 to 1"),
        ("[1 1", 5, "`]`"),
        ("0b102", 5, "the end"),
        ("0xg", 3, "hexadecimal"),
        ("1.84E+19", 1, "rounded"),
        ("1,84E+19", 1, "rounded"),
        ("1E+1", 1, "rounded"),
    ] {
        let error = Reader::new(2).polynomial(text).unwrap_err();
        assert!(error.column() == column && error.reason().contains(cause), "{text}: {error}");
    }
    assert!(Reader::new(2).with_max_degree(3).polynomial("16").is_err());
}

#[test]
fn whole_numbers() {
    for text in [
        "1000000",
        "1_000_000",
        "1e6",
        "10E5",
        "0xf4240",
        " 1000000 ",
        "10^6",
        "1000^2",
        "2^20-48576",
        "7^7 + 176_457",
        "9e5+100000",
    ] {
        assert_eq!(natural(text), Ok(BigUint::from(1_000_000u32)), "{text}");
    }
    for text in [
        "",
        "-1",
        "+1",
        "1.0",
        "1.5e6",
        "2E+19",
        "1e-3",
        "1,000",
        "1 000",
        "e6",
        "1e",
        "_",
        "1e99999999999",
        "10^1100000",
        "2^3654200",
        "1^99999999999",
        "2^",
        "2^-1",
        "2^3^2",
        "2^3*5",
        "2^3-9",
        "2^3+",
        "2^3+1+1",
        "1e3-1e2",
        "1e9+7.5",
        "9-5",
        "0x2^3",
    ] {
        assert!(natural(text).is_err(), "{text}");
    }
}
