//! The shortest recurrence of a sequence modulo a prime, by Berlekamp and Massey's algorithm.

use crate::Error;
use crate::field::{Field, Residues, trim};
use crate::limits::Meter;

/// The connection polynomial, whose constant term is 1, and the recurrence's order, which may be
/// more than its degree.
pub(super) fn shortest(
    field: Field,
    terms: &[u64],
    meter: &Meter,
) -> Result<(Residues, usize), Error> {
    let backward: Vec<u64> = terms.iter().rev().copied().collect();
    let (mut connection, mut previous) = (vec![1], vec![1]);
    let (mut order, mut gap, mut previous_inverse) = (0, 0, 1);
    // Where the connection polynomial is not zero, if that is in few places, as for long cycles.
    let mut support: Option<Vec<usize>> = None;
    for n in 0..terms.len() {
        gap += 1;
        let window = &backward[terms.len() - 1 - n..];
        meter.spend(
            20.0 + support.as_ref().map_or(connection.len(), |places| 10 * places.len()) as f64,
        )?;
        let discrepancy = match &support {
            Some(places) => places
                .iter()
                .fold(0, |sum, &at| field.add(sum, field.mul(connection[at], window[at]))),
            None => dot(field, &connection, window),
        };
        if discrepancy == 0 {
            continue;
        }
        let before = (2 * order <= n).then(|| connection.clone());
        connection.resize(connection.len().max(previous.len() + gap), 0);
        meter.spend(3.0 * connection.len() as f64)?;
        field.add_scaled(
            &mut connection[gap..],
            field.neg(field.mul(discrepancy, previous_inverse)),
            &previous,
        );
        connection = trim(connection);
        let most = connection.len() / 16;
        support =
            Some((0..connection.len()).filter(|&at| connection[at] != 0).take(most).collect())
                .filter(|places: &Vec<_>| places.len() < most);
        if let Some(before) = before {
            (order, previous, previous_inverse, gap) =
                (n + 1 - order, before, field.invert(discrepancy), 0);
        }
    }
    Ok((connection, order))
}

fn dot(field: Field, a: &[u64], b: &[u64]) -> u64 {
    // 255 products of 60-bit numbers and one remainder fit 128 bits.
    let add = |sum: u128, (a, b): (&[u64], &[u64])| {
        a.iter().zip(b).fold(sum, |sum, (&a, &b)| sum + u128::from(a) * u128::from(b))
            % u128::from(field.0)
    };
    a.chunks(255).zip(b.chunks(255)).fold(0, add) as u64
}
