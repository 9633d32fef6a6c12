//! The list split among rayon's threads.

use gf2x::slices::Word;
use num_traits::ToPrimitive;
use rayon::prelude::*;

use crate::{Error, Pairs, Ring};

/// Fewer pairs than this are not worth a seek of their own.
const LEAST_PIECE: u64 = 1 << 16;
const PIECES_PER_THREAD: u64 = 32;

impl<R: Ring> Pairs<R> {
    /// The pairs as a parallel iterator. `collect` keeps their order.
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
        self.pieces().flat_map_iter(|piece| piece.iter())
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
        Ok(self.pieces().flat_map_iter(move |piece| {
            let (mut batches, work) = (piece.batches().expect("the degree fits"), work.clone());
            std::iter::from_fn(move || batches.advance().map(&work))
        }))
    }

    fn pieces(&self) -> impl ParallelIterator<Item = Self> + use<R> {
        let most = rayon::current_num_threads() as u64 * PIECES_PER_THREAD;
        let pieces =
            (self.count() / LEAST_PIECE).to_u64().map_or(most, |pieces| pieces.clamp(1, most));
        let whole = self.clone();
        (0..pieces)
            .into_par_iter()
            .map(move |piece| whole.shard(piece, pieces).expect("the shard exists"))
    }
}
