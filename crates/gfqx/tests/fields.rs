//! The field laws, published Conway polynomials, and polynomials as functions.

use gfqx::{Error, Field, Poly};
use uniform::Random;

fn fields() -> impl Iterator<Item = Field> {
    (0..=300).filter_map(|order| Field::new(order).ok())
}

#[test]
fn there_is_a_field_for_each_prime_power() {
    // 54 primes and 16 higher powers.
    assert_eq!(fields().count(), 70);
    [0, 1, 6, 100]
        .into_iter()
        .for_each(|order| assert!(matches!(Field::new(order), Err(Error::NotPrimePower { .. }))));
    assert!(matches!(Field::new(257), Err(Error::TooLarge { .. })));
}

#[test]
fn the_moduli_are_conways() {
    let known: [(usize, &[u8]); 6] = [
        (7, &[4, 1]),
        (9, &[2, 2, 1]),
        (25, &[2, 4, 1]),
        (64, &[1, 1, 0, 1, 1, 0, 1]),
        (81, &[2, 0, 0, 2, 1]),
        (256, &[1, 0, 1, 1, 1, 0, 0, 0, 1]),
    ];
    known
        .into_iter()
        .for_each(|(order, modulus)| assert_eq!(Field::new(order).unwrap().modulus(), modulus));
}

#[test]
fn the_laws_hold() {
    let mut random = Random::from_seed(1);
    for f in fields() {
        for a in f.elements() {
            let [b, c] = [(); 2].map(|()| random.index(f.order()) as u8);
            assert_eq!(
                (f.add(a, f.negate(a)), f.invert(a).map(|inverse| f.multiply(a, inverse))),
                (0, (a > 0).then_some(1))
            );
            assert_eq!(f.multiply(a, f.add(b, c)), f.add(f.multiply(b, a), f.multiply(c, a)));
            assert_eq!(f.multiply(a, f.multiply(b, c)), f.multiply(f.multiply(a, b), c));
        }
    }
}

#[test]
fn arithmetic_and_text_agree_with_values_at_points() {
    let mut random = Random::from_seed(2);
    for field in fields() {
        let [a, b, common] = [9, 5, 3].map(|degree| {
            let lower = (0..degree).map(|_| random.index(field.order()) as u8);
            Poly::new(field, &lower.chain([field.negate(1)]).collect::<Vec<_>>()).unwrap()
        });
        let (quotient, rest) = a.div_rem(&b);
        assert!(rest.degree() < b.degree() && &(&quotient * &b) + &rest == a);
        for point in field.elements() {
            let value = |poly: &Poly| {
                poly.coefficients()
                    .iter()
                    .rev()
                    .fold(0, |sum, &c| field.add(field.multiply(sum, point), c))
            };
            assert_eq!(
                [value(&(&a * &b)), value(&(&a - &-&b))],
                [field.multiply(value(&a), value(&b)), field.add(value(&a), value(&b))]
            );
        }
        assert_eq!((&a * &common).gcd(&(&b * &common)), (&a.gcd(&b) * &common).monic());
        assert_eq!(a.cmp(&rest), a.to_integer().cmp(&rest.to_integer()));
        for text in [a.to_string(), a.to_integer().to_string()] {
            assert_eq!(Poly::parse(field, &text).as_ref(), Ok(&a));
        }
    }
}

#[test]
fn the_stored_form_is_fixed_and_checked() {
    let stored = r#"{"version":1,"field":9,"coefficients":[8,0,1]}"#;
    let poly: Poly = serde_json::from_str(stored).unwrap();
    assert_eq!(
        (poly.to_string(), serde_json::to_string(&poly).unwrap()),
        ("x^2 + 8".to_owned(), stored.to_owned())
    );
    for (right, wrong) in [("[8", "[9"), (":9", ":6"), (":1", ":2")] {
        assert!(serde_json::from_str::<Poly>(&stored.replace(right, wrong)).is_err());
    }
}

#[test]
fn elements_are_read_and_written_in_the_generator() {
    for field in [4, 8, 9, 25, 27, 121, 256].map(|order| Field::new(order).unwrap()) {
        for element in field.elements() {
            let poly = Poly::new(field, &[element, element, 1]).unwrap();
            let text = poly.in_generator().to_string();
            assert_eq!(Poly::parse(field, &text), Ok(poly));
        }
    }
    let read =
        |order, text| Poly::parse(Field::new(order).unwrap(), text).map(|poly| poly.to_string());
    for (order, text, plain) in [
        (4, "x_1^2+Z(2^2)*x_1+Z(2^2)^2", "x^2 + 2*x + 3"),
        (4, "t^2 + a^2*t + a", "x^2 + 3*x + 2"),
        (4, "a^2 + 2*a", "x^2 + 2*x"),
        (9, "x^2 + (2*z2 + 1)*x - z2", "x^2 + 7*x + 6"),
        (9, "x+Z(3)", "x + 2"),
        (16, "x+Z(4)", "x + 6"),
        (2, "x^2+0*Z(2)*x+Z(2)^0", "x^2 + 1"),
        (7, "Z(7)^2*x-Z(7)^0", "2*x + 6"),
    ] {
        assert_eq!(read(order, text).as_deref(), Ok(plain), "{text}");
    }
    for (order, text) in
        [(4, "x + 2*a"), (8, "x + Z(4)"), (3, "x + a"), (4, "x + ((a))"), (4, "x + a + b")]
    {
        assert!(read(order, text).is_err(), "{text}");
    }
}
