//! dilcuE's results, kept for the quotients that did not change.

use rings::Ring;

use crate::Sequence;
use crate::sequence::step;

/// Results are kept for this many last quotients. A change before them is too rare to matter, and
/// keeping all would take memory quadratic in the degree.
const KEPT_QUOTIENTS: usize = 32;

/// The values of b and a before the first kept quotient, then a after each.
#[derive(Clone, Debug)]
pub(crate) struct Partial<R: Ring>(Vec<R::Poly>);

impl<R: Ring> Partial<R> {
    pub(crate) fn new() -> Self {
        Self(Vec::new())
    }

    /// The values b and a after the first `count` quotients, of which `unchanged` are the same since
    /// the last call. If any are, the count must be the same too.
    pub(crate) fn after(
        &mut self,
        ring: &R,
        sequence: &Sequence,
        count: usize,
        unchanged: usize,
    ) -> &[R::Poly; 2] {
        let first_kept = count.saturating_sub(KEPT_QUOTIENTS);
        if unchanged == 0 || unchanged < first_kept {
            let (a, b) = sequence.run(ring, first_kept);
            self.0.clear();
            self.0.extend([b, a]);
        }
        let first_redone = unchanged.max(first_kept);
        self.0.truncate(first_redone - first_kept + 2);
        for at in first_redone..count {
            let [b, a] = self.last();
            self.0.push(step(ring, sequence.get(at), a, b.clone()));
        }
        self.last()
    }

    fn last(&self) -> &[R::Poly; 2] {
        self.0.last_chunk().expect("a run starts from two values")
    }
}
