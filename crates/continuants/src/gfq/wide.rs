//! The same engine where a polynomial's integer takes several words.

use gfqx::Field;

use super::packed::Packed;
use super::scalars::{Large, MODULO, MODULO_BOUND, Scalars, TABLE, XOR};
use super::{GfqEngine, Job, expand};
use crate::engine::{Engine, arrange_wide, reserve};
use crate::moves::{Moves, last_term_stride};
use crate::{Arrangement, Sequence};

/// The words of eight coefficients that the engine is compiled for.
const SHORT: usize = 4;
const MEDIUM: usize = 10;
const LONG: usize = 33;
pub(crate) const MAX_DEGREE: usize = 8 * LONG - 1;

pub(crate) fn engine(
    field: Field,
    moves: Moves,
    degree: usize,
    words: usize,
    arrangement: Arrangement,
) -> Box<dyn Engine<u64>> {
    let job = Job { field, moves, degree, arrangement };
    match (field.order(), field.characteristic()) {
        (_, 2) => sized(job, words, Large::<XOR>::new(field)),
        (q, p) if q == p && p < MODULO_BOUND => sized(job, words, Large::<MODULO>::new(field)),
        _ => sized(job, words, Large::<TABLE>::new(field)),
    }
}

fn sized(job: Job, words: usize, scalars: impl Scalars) -> Box<dyn Engine<u64>> {
    match job.degree / 8 {
        ..SHORT => Box::new(Wide { engine: GfqEngine::<_, SHORT>::new(job, scalars), words }),
        SHORT..MEDIUM => {
            Box::new(Wide { engine: GfqEngine::<_, MEDIUM>::new(job, scalars), words })
        }
        _ => Box::new(Wide { engine: GfqEngine::<_, LONG>::new(job, scalars), words }),
    }
}

#[derive(Clone, Debug)]
struct Wide<S, const N: usize> {
    engine: GfqEngine<S, N>,
    words: usize,
}

impl<S: Scalars, const N: usize> Engine<u64> for Wide<S, N> {
    fn seek(&mut self, sequence: &Sequence) -> usize {
        self.engine.move_to(sequence)
    }

    fn write(&mut self, out: &mut Vec<[u64; 2]>, at: usize) -> Option<usize> {
        let words = self.words;
        self.engine.with_next_block(|engine, last, verdicts| {
            let Job { field, degree, arrangement, .. } = engine.job;
            let order = field.order();
            let stride = last_term_stride(order);
            let each = words * arrangement.entries();
            let accepted = verdicts.iter().filter(|&&is_accepted| is_accepted).count();
            let block = reserve(out, at, accepted * each).as_flattened_mut();

            let mut children = vec![Packed::<N>::ZERO; order];
            let mut integers = vec![0; order * words];
            let mut places = block.chunks_exact_mut(2 * each);
            for (&parent, verdicts) in
                engine.levels[0].iter().zip(verdicts.chunks_exact(order / stride))
            {
                expand(&engine.scalars, last, parent, &mut children);
                for (child, integer) in children.iter().zip(integers.chunks_exact_mut(words)) {
                    child.write_integer(order as u64, degree, integer);
                }
                let integer = |constant: usize| &integers[constant * words..][..words];
                let constants = (0..order)
                    .step_by(stride)
                    .zip(verdicts)
                    .filter(|&(_, &is_accepted)| is_accepted);
                for ((constant, _), place) in constants.zip(&mut places) {
                    place[..words].copy_from_slice(integer(engine.scalars.successor(constant)));
                    place[words..2 * words].copy_from_slice(integer(constant));
                }
            }
            arrange_wide(arrangement, words, block);
            at + accepted * each
        })
    }

    fn boxed_clone(&self) -> Box<dyn Engine<u64>> {
        Box::new(self.clone())
    }
}
