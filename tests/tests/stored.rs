//! Version 1 of each serde form, as the first release wrote it. No literal here may ever change.

use std::fmt::Debug;

use automaton::{Alphabet, Dfa};
use coprime::Poly;
use gfqx::Field;
use serde::Serialize;
use serde::de::DeserializeOwned;

#[track_caller]
fn pinned<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, stored: &str) {
    assert_eq!(serde_json::to_string(&value).unwrap(), stored);
    assert_eq!(serde_json::from_str::<T>(stored).unwrap(), value);
}

#[test]
fn binary_polynomials() {
    pinned(Poly::zero(), r#""0x0""#);
    pinned(Poly::monomial(130) + Poly::from(0x1bu32), r#""0x40000000000000000000000000000001b""#);
}

#[test]
fn polynomials_over_other_fields() {
    let poly = |order, terms: &[u8]| gfqx::Poly::new(Field::new(order).unwrap(), terms).unwrap();
    pinned(poly(3, &[]), r#"{"version":1,"field":3,"coefficients":[]}"#);
    pinned(poly(256, &[255, 0, 1]), r#"{"version":1,"field":256,"coefficients":[255,0,1]}"#);
}

#[test]
fn automata() {
    pinned(
        Dfa::from_regex("[a-c]é*").unwrap(),
        r#"{"version":1,"alphabet":["a","b","c","é"],"start":0,"states":[{"accepting":false,"moves":[[0,2,1]]},{"accepting":true,"moves":[[3,3,1]]}]}"#,
    );
    pinned(
        Dfa::universal(Alphabet::new(["push", "coin"].map(String::from)).unwrap()),
        r#"{"version":1,"alphabet":["push","coin"],"start":0,"states":[{"accepting":true,"moves":[[0,1,0]]}]}"#,
    );
    pinned(
        Dfa::from_table(Alphabet::new([7u8]).unwrap(), [[None]], 0, []).unwrap(),
        r#"{"version":1,"alphabet":[7],"start":0,"states":[{"accepting":false,"moves":[]}]}"#,
    );
}

/// Formats such as bincode store no names, so the order of the fields is part of the form.
#[test]
fn fields_by_position() {
    let dfa: Dfa<char> = serde_json::from_str(r#"[1,["a"],0,[[true,[[0,0,0]]]]]"#).unwrap();
    assert_eq!(dfa, Dfa::from_regex("a*").unwrap());
    let poly: gfqx::Poly = serde_json::from_str("[1,9,[8,0,1]]").unwrap();
    assert_eq!(poly.to_string(), "x^2 + 8");
}
