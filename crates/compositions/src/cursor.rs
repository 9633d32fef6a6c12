use std::iter::FusedIterator;

use crate::Compositions;

/// Visits the compositions of a set in lexicographic order, without allocating. A step takes time proportional to
/// the number of parts that change.
///
/// ```
/// use compositions::Compositions;
///
/// let mut cursor = Compositions::of(2)?.cursor();
/// assert_eq!(cursor.advance(), Some(&[1, 1][..]));
/// assert_eq!(cursor.advance(), Some(&[2][..]));
/// assert_eq!(cursor.advance(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cursor {
    set: Compositions,
    parts: Vec<usize>,
    phase: Phase,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    /// `parts` has not been lent yet.
    Fresh,
    Lent,
    Done,
}

impl Cursor {
    pub(crate) fn at(set: &Compositions, mut parts: Vec<usize>) -> Self {
        let longest = set.parts.unwrap_or_else(|| set.total / set.least);
        parts.reserve(longest - parts.len());
        Self { set: set.clone(), parts, phase: Phase::Fresh }
    }

    pub(crate) fn at_start(set: &Compositions) -> Self {
        let mut cursor = Self::at(set, Vec::new());
        if !cursor.complete(set.total) {
            cursor.phase = Phase::Done;
        }
        cursor
    }

    /// Returns the next composition, or `None` once all have been returned.
    pub fn advance(&mut self) -> Option<&[usize]> {
        let moved = self.phase == Phase::Fresh || (self.phase == Phase::Lent && self.step());
        self.phase = if moved { Phase::Lent } else { Phase::Done };
        moved.then_some(&self.parts)
    }

    /// Grows the last part that can grow, and makes the rest as small as can be.
    fn step(&mut self) -> bool {
        let mut rest = 0;
        while let Some(old) = self.parts.pop() {
            rest += old;
            if let Some(new) = self.set.next_part(old + 1, rest, self.parts.len()) {
                self.parts.push(new);
                return self.complete(rest - new);
            }
        }
        false
    }

    /// Appends the least parts that sum to `rest`, if any do.
    fn complete(&mut self, mut rest: usize) -> bool {
        while !self.set.is_whole(rest, self.parts.len()) {
            let Some(part) = self.set.next_part(self.set.least, rest, self.parts.len()) else {
                return false;
            };
            self.parts.push(part);
            rest -= part;
        }
        true
    }
}

impl IntoIterator for Cursor {
    type Item = Vec<usize>;
    type IntoIter = Iter;

    fn into_iter(self) -> Iter {
        Iter(self)
    }
}

/// An iterator over the remaining compositions of a [`Cursor`], as owned vectors.
///
/// ```
/// use compositions::Compositions;
///
/// let all: Vec<Vec<usize>> = Compositions::with_parts(3, 2)?.iter().collect();
/// assert_eq!(all, [[1, 2], [2, 1]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Iter(Cursor);

impl Iterator for Iter {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        self.0.advance().map(<[usize]>::to_vec)
    }
}

impl FusedIterator for Iter {}
