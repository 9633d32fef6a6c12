//! The generators φ that go with one difference h, by a backtracking search over the entries of φ's table.
//!
//! Two rows of inner cells on which h agrees must differ in some inner value of the rule. If they agree
//! in all, that is a *collision*. A collision is a few linear equations, each of which says that two
//! entries of φ are equal, or that they are not.
//!
//! The equations are bit-sliced: a [`Slice`] holds, for 64 collisions, whether each equation is satisfied.
//! Flipping an entry flips the same bits whatever the other entries are. A collision is tested as soon
//! as its last entry is set.

use std::ops::ControlFlow;

use super::table::{Cells, Table};

/// The inner values at the greatest degree.
const EQUATIONS: usize = crate::RulePairs::MAX_DEGREE - 2;
const SLICE_WIDTH: usize = u64::BITS as usize;
/// With this many entries still to set, a branch takes a few milliseconds at most.
const ENTRIES_AFTER_A_CHECKPOINT: usize = 12;

/// Some entries of φ add up to `sum`. The default says that 0 is 0.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Equation {
    entries: Table,
    sum: bool,
}

type Collision = [Equation; EQUATIONS];

/// Bit i of word j is about equation j of collision i.
#[derive(Clone, Copy, Default)]
struct Slice([u64; EQUATIONS]);

impl Slice {
    /// The equations of up to 64 collisions that pass a test. Bits of no collision stay 0.
    fn of(collisions: &[&Collision], test: impl Fn(Equation) -> bool) -> Self {
        let word = |equation: usize| {
            let bits =
                collisions.iter().rev().map(|collision| u64::from(test(collision[equation])));
            bits.fold(0, |word, bit| word << 1 | bit)
        };
        Self(std::array::from_fn(word))
    }

    fn flipped(self, flips: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] ^ flips.0[at]))
    }

    /// Whether all the equations of some collision are satisfied.
    fn has_collision(self) -> bool {
        self.0.into_iter().fold(u64::MAX, |all, word| all & word) != 0
    }
}

fn entries_of(collision: &Collision) -> Table {
    collision.iter().fold(0, |all, equation| all | equation.entries)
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
    cancel::checkpoint();
    let collisions = collisions(cells, difference);
    if collisions.iter().any(|collision| entries_of(collision) == 0) {
        return ControlFlow::Continue(());
    }
    let order = order(cells, &collisions);
    let by_step = by_last_entry(&collisions, &order);
    let groups: Vec<&[&Collision]> =
        by_step.iter().flat_map(|step| step.chunks(SLICE_WIDTH)).collect();
    let steps = steps(&order, &by_step, &groups, difference);
    // Where φ is 0, every sum is 0.
    let satisfied: Vec<Slice> =
        groups.iter().map(|group| Slice::of(group, |equation| !equation.sum)).collect();
    let mut room = vec![Slice::default(); satisfied.len() * steps.len()];
    descend(&steps, 0, &satisfied, &mut room, found)
}

/// All the collisions that can happen, each once.
fn collisions(cells: Cells, difference: Table) -> Vec<Collision> {
    let mut rows: Vec<(u32, u32)> = (0..1 << (2 * cells.0))
        .map(|row| (cells.values(difference, row, cells.0 + 1), row))
        .collect();
    rows.sort_unstable();
    let collision = |a: u32, b: u32| {
        let mut collision = Collision::default();
        for (place, equation) in (1..cells.0).zip(&mut collision) {
            let entries = 1 << cells.window(a, place) ^ 1 << cells.window(b, place);
            let outer_cells_differ =
                ((a ^ b) >> (place - 1) ^ (a ^ b) >> (place + cells.0)) & 1 == 1;
            if entries == 0 && outer_cells_differ {
                return None;
            }
            *equation = Equation { entries, sum: outer_cells_differ };
        }
        collision.sort_unstable();
        Some(collision)
    };
    let mut collisions = Vec::new();
    for class in rows.chunk_by(|a, b| a.0 == b.0) {
        for (at, &(_, a)) in class.iter().enumerate() {
            collisions.extend(class[..at].iter().filter_map(|&(_, b)| collision(a, b)));
        }
    }
    collisions.sort_unstable();
    collisions.dedup();
    collisions
}

/// The entries in an order that completes likely collisions early.
fn order(cells: Cells, collisions: &[Collision]) -> Vec<usize> {
    // Each equation halves a collision's chance, and each entry that it still lacks quarters its worth.
    let halvings = |collision: &Collision| {
        collision.iter().filter(|equation| equation.entries != 0).count() as u32
    };
    let mut open: Vec<(Table, u32)> = collisions
        .iter()
        .map(|collision| {
            (entries_of(collision), halvings(collision) + 2 * entries_of(collision).count_ones())
        })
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

/// For each entry of the order, the collisions whose other entries come before it.
fn by_last_entry<'a>(collisions: &'a [Collision], order: &[usize]) -> Vec<Vec<&'a Collision>> {
    let mut ranks = [0; Table::BITS as usize];
    order.iter().enumerate().for_each(|(rank, &entry)| ranks[entry] = rank);
    let mut by_step = vec![Vec::new(); order.len()];
    for collision in collisions {
        let last = bits(entries_of(collision)).map(|entry| ranks[entry]).max().unwrap_or(0);
        by_step[last].push(collision);
    }
    by_step
}

/// The setting of one entry.
struct Step {
    entry: usize,
    /// The first entry with each value of h stays 0.
    is_fixed: bool,
    /// The number of slices whose collisions it completes. Those of later steps follow.
    completed: usize,
    /// What a 1 flips in all those slices.
    flips: Vec<Slice>,
}

/// `groups` has the collisions of each slice, step after step.
fn steps(
    order: &[usize],
    by_step: &[Vec<&Collision>],
    mut groups: &[&[&Collision]],
    difference: Table,
) -> Vec<Step> {
    let value_of_h = |entry: usize| difference >> entry & 1;
    let mut steps = Vec::new();
    for (rank, &entry) in order.iter().enumerate() {
        let is_fixed =
            order[..rank].iter().all(|&earlier| value_of_h(earlier) != value_of_h(entry));
        let completed = by_step[rank].len().div_ceil(SLICE_WIDTH);
        let has_entry = |equation: Equation| equation.entries >> entry & 1 == 1;
        let flips = groups.iter().map(|group| Slice::of(group, has_entry)).collect();
        steps.push(Step { entry, is_fixed, completed, flips });
        groups = &groups[completed..];
    }
    steps
}

/// `satisfied` has the slices that are not yet complete, and `room` the space for their copies.
fn descend<B>(
    steps: &[Step],
    generator: Table,
    satisfied: &[Slice],
    room: &mut [Slice],
    found: &mut impl FnMut(Table) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let Some((step, later_steps)) = steps.split_first() else { return found(generator) };
    if later_steps.len() == ENTRIES_AFTER_A_CHECKPOINT {
        cancel::checkpoint();
    }
    let (completed, later) = satisfied.split_at(step.completed);
    let (completed_flips, later_flips) = step.flips.split_at(step.completed);

    if !completed.iter().any(|slice| slice.has_collision()) {
        descend(later_steps, generator, later, room, found)?;
    }
    let mut with_one =
        completed.iter().zip(completed_flips).map(|(slice, &flips)| slice.flipped(flips));
    if !step.is_fixed && !with_one.any(Slice::has_collision) {
        let (next, room) = room.split_at_mut(later.len());
        for (next, (slice, &flips)) in next.iter_mut().zip(later.iter().zip(later_flips)) {
            *next = slice.flipped(flips);
        }
        descend(later_steps, generator | 1 << step.entry, next, room, found)?;
    }
    ControlFlow::Continue(())
}
