//! The list split among rayon's threads.

use cancel::Relay;
use gf2x::slices::Word;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::{Error, Pairs, Ring};

/// Fewer pairs than this are not worth a seek of their own.
const LEAST_PIECE: u64 = 1 << 16;
const PIECES_PER_THREAD: u64 = 32;
/// Entering a relay costs as much as a few pairs, so this many are made at once.
const PAIRS_PER_RELAY: usize = 256;

impl<R: Ring> Pairs<R> {
    /// The pairs as a parallel iterator. `collect` keeps their order, and a
    /// [`Cancellation`](cancel::Cancellation) around it stops every thread.
    ///
    /// ```
    /// use rayon::prelude::*;
    ///
    /// let pairs = coprime::Pairs::unordered(8)?;
    /// let both = pairs.par_iter().filter(|(f, g)| f.is_irreducible() && g.is_irreducible());
    /// assert_eq!(both.count(), 30 * 29 / 2);
    /// # Ok::<(), coprime::Error>(())
    /// ```
    pub fn par_iter(&self) -> impl ParallelIterator<Item = (R::Poly, R::Poly)> + use<R> {
        let chunks = self.in_pieces(|piece| {
            let mut pairs = piece.iter();
            let chunk = move || Vec::from_iter(pairs.by_ref().take(PAIRS_PER_RELAY));
            std::iter::repeat_with(chunk).take_while(|chunk| !chunk.is_empty())
        });
        chunks.flatten_iter()
    }

    /// The result of `work` on each [batch](Pairs::batches), as a parallel iterator. `collect`
    /// keeps their order. Where one batch ends and the next begins is not specified.
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] if a polynomial does not fit in `W`.
    pub fn par_batches<W: Word, T: Send, F: Fn(&[[W; 2]]) -> T + Clone + Send + Sync>(
        &self,
        work: F,
    ) -> Result<impl ParallelIterator<Item = T> + use<R, W, T, F>, Error> {
        self.batches::<W>()?;
        Ok(self.in_pieces(move |piece| {
            let (mut batches, work) = (piece.batches().expect("the degree fits"), work.clone());
            std::iter::from_fn(move || batches.advance().map(&work))
        }))
    }

    /// The items of each piece of the list, made under the cancellations of the thread that asks for them.
    fn in_pieces<I, F>(&self, items_of: F) -> impl ParallelIterator<Item = I::Item> + use<R, I, F>
    where
        I: Iterator<Item: Send>,
        F: Fn(Self) -> I + Clone + Send + Sync,
    {
        let most = rayon::current_num_threads() as u64 * PIECES_PER_THREAD;
        let pieces =
            (self.count() / LEAST_PIECE).to_u64().map_or(most, |pieces| pieces.clamp(1, most));
        // Rayon maps a single item on the thread that starts the iteration.
        rayon::iter::once(self.clone()).flat_map(move |whole| {
            let (relay, items_of) = (Relay::from_this_thread(), items_of.clone());
            (0..pieces).into_par_iter().flat_map_iter(move |piece| {
                let shard = || whole.shard(piece, pieces).expect("the shard exists");
                let (relay, mut items) = (relay.clone(), relay.run(|| items_of(shard())));
                std::iter::from_fn(move || relay.run(|| items.next()))
            })
        })
    }
}
