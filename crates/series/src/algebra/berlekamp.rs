//! The shortest recurrence of a sequence modulo a prime, by Berlekamp and Massey's algorithm.

use crate::Error;
use crate::algebra::field::Field;
use crate::algebra::residues::{Residues, trim};
use crate::budget::{CALL_COST, Meter, REMAINDER_COST};

/// The word operations of a product modulo the prime: alone, and with a prepared factor.
const PRODUCT_COST: usize = REMAINDER_COST as usize;
const PREPARED_PRODUCT_COST: usize = 3;
/// A polynomial is sparse if under one term in this many is not zero, as for long cycles.
const SPARSE_SHARE: usize = 16;
/// This many products of 60-bit numbers, and one remainder, fit 128 bits.
const PRODUCTS_IN_A_SUM: usize = 255;

/// The connection polynomial, whose constant term is 1, and the recurrence's order, which may be
/// more than its degree.
pub(crate) fn shortest(
    field: Field,
    terms: &[u64],
    meter: &Meter,
) -> Result<(Residues, usize), Error> {
    let backward: Vec<u64> = terms.iter().rev().copied().collect();
    let mut connection = vec![1];
    let mut order = 0;
    let mut sparse_places: Option<Vec<usize>> = None;
    // The polynomial from before the order last grew, the inverse of the error that it made then,
    // and the number of terms since. A multiple of it, shifted that far, cancels any new error.
    let mut previous = vec![1];
    let mut previous_inverse = 1;
    let mut shift = 0;
    for n in 0..terms.len() {
        shift += 1;
        let window = &backward[terms.len() - 1 - n..];
        let (discrepancy, cost) = match &sparse_places {
            Some(places) => {
                let products = places.iter().map(|&at| field.mul(connection[at], window[at]));
                (products.fold(0, |a, b| field.add(a, b)), PRODUCT_COST * places.len())
            }
            None => (dot(field, &connection, window), connection.len()),
        };
        meter.spend(CALL_COST + cost as f64)?;
        if discrepancy == 0 {
            continue;
        }
        let outgrown = (2 * order <= n).then(|| connection.clone());
        connection.resize(connection.len().max(previous.len() + shift), 0);
        meter.spend((PREPARED_PRODUCT_COST * connection.len()) as f64)?;
        let factor = field.neg(field.mul(discrepancy, previous_inverse));
        field.add_scaled(&mut connection[shift..], factor, &previous);
        connection = trim(connection);
        sparse_places = places_if_sparse(&connection);
        if let Some(outgrown) = outgrown {
            order = n + 1 - order;
            previous = outgrown;
            previous_inverse = field.invert(discrepancy);
            shift = 0;
        }
    }
    Ok((connection, order))
}

/// Where a polynomial is not zero, if that is in few places.
fn places_if_sparse(poly: &[u64]) -> Option<Vec<usize>> {
    let too_many = poly.len() / SPARSE_SHARE;
    let places: Vec<usize> = (0..poly.len()).filter(|&at| poly[at] != 0).take(too_many).collect();
    (places.len() < too_many).then_some(places)
}

fn dot(field: Field, a: &[u64], b: &[u64]) -> u64 {
    let add_run = |sum: u128, (a, b): (&[u64], &[u64])| {
        let products = a.iter().zip(b).map(|(&a, &b)| u128::from(a) * u128::from(b));
        (sum + products.sum::<u128>()) % u128::from(field.0)
    };
    a.chunks(PRODUCTS_IN_A_SUM).zip(b.chunks(PRODUCTS_IN_A_SUM)).fold(0, add_run) as u64
}
