//! The generators φ that go with one difference h, by a search over the entries of φ's table.
//!
//! Two rows of inner cells on which h agrees must differ in some inner value of the rule. Their agreeing
//! everywhere is a *clash*: a few equations, each of which says that two entries of φ are equal, or that
//! they are not. An entry changes the same equations whatever the others are. So the truth of all
//! equations is a vector of bits, setting an entry adds a fixed vector to it, and a clash is tested as
//! soon as its last entry is set, with 63 others.

use std::ops::ControlFlow;

use super::table::{Cells, Table};

/// The inner values at the greatest degree.
const EQUATIONS: usize = crate::RulePairs::MAX_DEGREE - 2;

/// Each equation is the entries that it adds up, and their sum. Those left over say that 0 is 0.
type Clash = [(Table, bool); EQUATIONS];
/// For each equation of 64 clashes, whether it holds.
type Truths = [u64; EQUATIONS];

fn entries_of(clash: &Clash) -> Table {
    clash.iter().fold(0, |all, (entries, _)| all | entries)
}

fn bits(mut set: Table) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize);
        set &= set.wrapping_sub(1);
        lowest
    })
}

/// Gives `found` one of each four generators that differ by 1 or by h.
pub(super) fn search<B>(
    cells: Cells,
    difference: Table,
    found: &mut impl FnMut(Table) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let clashes = clashes(cells, difference);
    if clashes.iter().any(|clash| entries_of(clash) == 0) {
        return ControlFlow::Continue(());
    }
    let (steps, truths) = steps(&clashes, &order(cells, &clashes), difference);
    let mut room = vec![Truths::default(); truths.len() * steps.len()];
    descend(&steps, 0, &truths, &mut room, found)
}

/// All that can happen, each once.
fn clashes(cells: Cells, difference: Table) -> Vec<Clash> {
    let mut rows: Vec<(u32, u32)> = (0..1 << (2 * cells.0))
        .map(|row| (cells.values(difference, row, cells.0 + 1), row))
        .collect();
    rows.sort_unstable();
    let clash = |a: u32, b: u32| {
        let mut clash = Clash::default();
        for (place, equation) in (1..cells.0).zip(&mut clash) {
            let entries = 1 << cells.window(a, place) ^ 1 << cells.window(b, place);
            let outer_cells_differ =
                ((a ^ b) >> (place - 1) ^ (a ^ b) >> (place + cells.0)) & 1 == 1;
            if entries == 0 && outer_cells_differ {
                return None;
            }
            *equation = (entries, outer_cells_differ);
        }
        clash.sort_unstable();
        Some(clash)
    };
    let mut clashes = Vec::new();
    for class in rows.chunk_by(|a, b| a.0 == b.0) {
        for (at, &(_, a)) in class.iter().enumerate() {
            clashes.extend(class[..at].iter().filter_map(|&(_, b)| clash(a, b)));
        }
    }
    clashes.sort_unstable();
    clashes.dedup();
    clashes
}

/// The entries in an order that completes likely clashes early.
fn order(cells: Cells, clashes: &[Clash]) -> Vec<usize> {
    // Each equation halves a clash's chance, and each entry that it still lacks quarters its worth.
    let halvings = |clash: &Clash| clash.iter().filter(|(entries, _)| *entries != 0).count() as u32;
    let mut open: Vec<(Table, u32)> = clashes
        .iter()
        .map(|clash| (entries_of(clash), halvings(clash) + 2 * entries_of(clash).count_ones()))
        .collect();
    let mut left = cells.all();
    let mut order = Vec::new();
    while left != 0 {
        let mut worth = [0u64; Table::BITS as usize];
        for &(lacking, halvings) in &open {
            bits(lacking).for_each(|entry| worth[entry] += 1 << 32 >> halvings);
        }
        let best = bits(left).max_by_key(|&entry| worth[entry]).expect("an entry is left");
        left ^= 1 << best;
        order.push(best);
        open.retain_mut(|(lacking, halvings)| {
            *halvings -= 2 * (*lacking >> best & 1);
            *lacking &= left;
            *lacking != 0
        });
    }
    order
}

/// The setting of one entry.
struct Step {
    entry: usize,
    /// The first entry with each value of h stays 0.
    is_fixed: bool,
    /// The words of the clashes that it completes. Those of later steps follow.
    completed: usize,
    /// What a 1 adds to all those words.
    changes: Vec<Truths>,
}

/// With the truths where φ is 0. Bits that belong to no clash are never true.
fn steps(clashes: &[Clash], order: &[usize], difference: Table) -> (Vec<Step>, Vec<Truths>) {
    let mut ranks = [0; Table::BITS as usize];
    order.iter().enumerate().for_each(|(rank, &entry)| ranks[entry] = rank);
    let mut by_step = vec![Vec::new(); order.len()];
    for clash in clashes {
        by_step[bits(entries_of(clash)).map(|entry| ranks[entry]).max().unwrap_or(0)].push(clash);
    }
    let words: Vec<&[&Clash]> = by_step.iter().flat_map(|clashes| clashes.chunks(64)).collect();
    let mut truths = vec![Truths::default(); words.len()];
    let mut changes = vec![truths.clone(); order.len()];
    for (word, clashes) in words.iter().enumerate() {
        for (bit, clash) in clashes.iter().enumerate() {
            for (equation, &(entries, sum)) in clash.iter().enumerate() {
                truths[word][equation] |= u64::from(!sum) << bit;
                bits(entries).for_each(|entry| changes[ranks[entry]][word][equation] |= 1 << bit);
            }
        }
    }
    let mut done = 0;
    let mut has_seen = [false; 2];
    let step = |((&entry, clashes), mut changes): ((&usize, &Vec<&Clash>), Vec<Truths>)| {
        let completed = clashes.len().div_ceil(64);
        changes.drain(..done);
        done += completed;
        let is_fixed = !std::mem::replace(&mut has_seen[(difference >> entry & 1) as usize], true);
        Step { entry, is_fixed, completed, changes }
    };
    (order.iter().zip(&by_step).zip(changes).map(step).collect(), truths)
}

fn descend<B>(
    steps: &[Step],
    generator: Table,
    truths: &[Truths],
    room: &mut [Truths],
    found: &mut impl FnMut(Table) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let Some((step, later_steps)) = steps.split_first() else { return found(generator) };
    let all_hold = |truths: Truths| truths.into_iter().fold(u64::MAX, |all, truth| all & truth);
    let changed =
        |truths: &Truths, changes: &Truths| std::array::from_fn(|at| truths[at] ^ changes[at]);
    let (completed, later) = truths.split_at(step.completed);
    let (completed_changes, later_changes) = step.changes.split_at(step.completed);
    if completed.iter().all(|&truths| all_hold(truths) == 0) {
        descend(later_steps, generator, later, room, found)?;
    }
    if !step.is_fixed
        && completed
            .iter()
            .zip(completed_changes)
            .all(|(truths, changes)| all_hold(changed(truths, changes)) == 0)
    {
        let (next, room) = room.split_at_mut(later.len());
        for (next, (truths, changes)) in next.iter_mut().zip(later.iter().zip(later_changes)) {
            *next = changed(truths, changes);
        }
        descend(later_steps, generator | 1 << step.entry, next, room, found)?;
    }
    ControlFlow::Continue(())
}
