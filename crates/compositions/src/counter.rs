//! Counts the compositions that share a prefix, as the prefix grows one unit at a time.
//!
//! The part under way starts at the least size. It either ends or grows by one, and the
//! compositions in which it ends come first. Ranking and unranking are both walks down this tree.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::Compositions;
use crate::listed::Listed;

pub(crate) enum Counter {
    /// No bounds and any number of parts: every box is a free choice.
    Free { rest: usize, ending: BigUint },
    /// `spare` units go freely to `parts` parts, in `all` = C(spare + parts − 1, parts − 1) ways.
    Binomial { spare: usize, parts: usize, all: BigUint, ending: BigUint },
    /// Any number of bounded parts: `counts[m]` is the number of compositions of m.
    Table { counts: Vec<BigUint>, rest: usize, least: usize },
    /// A fixed number of parts, each with `width` sizes. `later[m]` counts the ways for the parts
    /// after this one to take m spare units.
    Row { later: Vec<BigUint>, spare: usize, width: usize, all: BigUint },
    /// Sizes from a list. `later[m]` counts the ways for the `more` parts after this one to make m.
    Listed {
        list: Arc<Listed>,
        later: Vec<BigUint>,
        more: Option<usize>,
        rest: usize,
        size: usize,
        least: usize,
    },
}

static ZERO: BigUint = BigUint::ZERO;

impl Counter {
    pub(crate) fn new(set: &Compositions) -> Self {
        let &Compositions { total, least, greatest, .. } = set;
        if let Some(list) = set.listed.clone().filter(|_| set.parts != Some(0)) {
            let more = set.parts.map(|parts| parts - 1);
            return Self::Listed {
                later: list.counts(total, more),
                list,
                more,
                rest: total,
                size: least,
                least,
            };
        }
        let Some(parts) = set.parts else {
            if least == 1 && greatest == total {
                return Self::Free { rest: total, ending: unbounded(total.saturating_sub(1)) };
            }
            return Self::Table { counts: bounded_counts(set), rest: total, least };
        };
        let spare = total.checked_sub(parts.saturating_mul(least));
        let Some(spare) = spare.filter(|_| parts > 0 && least <= greatest) else {
            let all = BigUint::from(u8::from(set.is_whole(total, 0)));
            return Self::Binomial { spare: 0, parts: 0, all, ending: BigUint::ZERO };
        };
        let width = greatest - least + 1;
        if spare < width {
            let all = binomial(spare + parts - 1, parts - 1);
            let ending = share_ending(&all, spare, parts);
            return Self::Binomial { spare, parts, all, ending };
        }
        let later = power_row(width, parts - 1, spare);
        let all = later.iter().rev().take(width).sum();
        Self::Row { later, spare, width, all }
    }

    /// The size of the set. Only meaningful before the first move.
    pub(crate) fn count(&self) -> BigUint {
        match self {
            Self::Free { rest, .. } => unbounded(*rest),
            Self::Table { counts, rest, .. } => counts[*rest].clone(),
            Self::Binomial { all, .. } | Self::Row { all, .. } => all.clone(),
            Self::Listed { later, more: None, rest, .. } => later[*rest].clone(),
            Self::Listed { list, later, rest, .. } => {
                list.sizes.iter().filter_map(|&size| later.get(rest.checked_sub(size)?)).sum()
            }
        }
    }

    /// The number of compositions with this prefix in which the part ends at its present size.
    pub(crate) fn ending_here(&self) -> &BigUint {
        match self {
            Self::Free { ending, .. } | Self::Binomial { ending, .. } => ending,
            Self::Table { counts, rest, least } => {
                rest.checked_sub(*least).map_or(&ZERO, |after| &counts[after])
            }
            Self::Row { later, spare, .. } => &later[*spare],
            Self::Listed { list, later, rest, size, .. } => {
                let after = rest.checked_sub(*size).filter(|_| list.has(*size));
                after.and_then(|after| later.get(after)).unwrap_or(&ZERO)
            }
        }
    }

    pub(crate) fn grow_part(&mut self) {
        match self {
            Self::Free { .. } => self.end_part(),
            Self::Binomial { spare, parts, all, ending } => {
                *all -= &*ending;
                *spare -= 1;
                *ending = share_ending(all, *spare, *parts);
            }
            Self::Table { rest: left, .. } | Self::Row { spare: left, .. } => *left -= 1,
            Self::Listed { size, .. } => *size += 1,
        }
    }

    pub(crate) fn end_part(&mut self) {
        match self {
            Self::Free { rest, ending } => {
                *rest -= 1;
                *ending = unbounded(rest.saturating_sub(1));
            }
            Self::Binomial { spare, parts, all, ending } => {
                *all = std::mem::take(ending);
                *parts -= 1;
                *ending = share_ending(all, *spare, *parts);
            }
            Self::Table { rest, least, .. } => *rest -= *least,
            Self::Row { later, spare, width, .. } => {
                later.truncate(*spare + 1);
                remove_part(later, *width);
            }
            Self::Listed { list, later, more, rest, size, least } => {
                *rest -= std::mem::replace(size, *least);
                later.truncate(*rest + 1);
                if let Some(more @ 1..) = more {
                    *more -= 1;
                    list.remove_part(later);
                }
            }
        }
    }
}

/// The number of all compositions of `total`.
fn unbounded(total: usize) -> BigUint {
    BigUint::one() << total.saturating_sub(1)
}

fn binomial(n: usize, k: usize) -> BigUint {
    (0..k.min(n - k)).fold(BigUint::one(), |product, i| {
        cancel::checkpoint();
        product * (n - i) / (i + 1)
    })
}

/// Of `all` ways to share `spare` units among `parts` parts, those that give the first none.
fn share_ending(all: &BigUint, spare: usize, parts: usize) -> BigUint {
    match (spare, parts) {
        (0, _) | (_, 0) => all.clone(),
        _ => all * (parts - 1) / (spare + parts - 1),
    }
}

/// The counts for each total up to the set's, with a sliding sum over the size of the first part.
fn bounded_counts(set: &Compositions) -> Vec<BigUint> {
    let mut counts = vec![BigUint::one()];
    let mut window = BigUint::ZERO;
    for total in 1..=set.total {
        cancel::checkpoint();
        if set.least <= set.greatest.min(total) {
            window += &counts[total - set.least];
            if total > set.greatest {
                window -= &counts[total - set.greatest - 1];
            }
        }
        counts.push(window.clone());
    }
    counts
}

/// The coefficients of P = ((1 − x^w)/(1 − x))^k up to x^last.
///
/// The recurrence is read off (1 − x)(1 − x^w)·P' = k·(1 − w·x^(w−1) + (w − 1)·x^w)·P.
fn power_row(width: usize, parts: usize, last: usize) -> Vec<BigUint> {
    let (w, k) = (width as i64, parts as i64);
    let mut row = vec![BigInt::one()];
    for i in 0..last as i64 {
        cancel::checkpoint();
        let term = |at: i64, factor: i64| match usize::try_from(at) {
            Ok(at) => &row[at] * factor,
            Err(_) => BigInt::ZERO,
        };
        let sum =
            term(i, i + k) + term(i + 1 - w, i + 1 - w - k * w) + term(i - w, k * (w - 1) - i + w);
        row.push(sum / (i + 1));
    }
    row.into_iter().map(|count| count.into_parts().1).collect()
}

/// Divides the series by 1 + x + … + x^(width−1), which takes one part away.
fn remove_part(row: &mut [BigUint], width: usize) {
    // With no part left to take, the series is 1 and the quotient is never read.
    if row.iter().skip(1).all(Zero::is_zero) {
        return;
    }
    let mut window = BigUint::ZERO;
    for i in 0..row.len() {
        cancel::checkpoint();
        if i >= width {
            window -= &row[i - width];
        }
        row[i] -= &window;
        window += &row[i];
    }
}
