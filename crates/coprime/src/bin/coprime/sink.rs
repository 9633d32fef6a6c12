//! One thread's way from batches of pairs to the output.

use std::io;

use coprime::{Binary, Ring, Word};
use pairfile::{Format, Writer};
use terminal::{Emit, cache_bytes};

/// Buffers take a quarter of a cache, and leave the rest to tables and to whatever reads the output.
const CACHE_SHARE: usize = 4;
/// Small sizes of the second-level and third-level caches, for a system that reports none.
const USUAL_CACHES: [usize; 2] = [512 << 10, 8 << 20];
/// Each of several threads holds its whole chunk until its turn comes. A chunk starts with a seek, so
/// it is at least the first size. More than the second gains nothing.
const THREAD_BUFFER: [usize; 2] = [1 << 20, 4 << 20];
/// More threads than this cannot share one output stream to any gain.
const MOST_THREADS: usize = 32;

/// How a list is divided among threads.
#[derive(Clone, Copy)]
pub struct Plan {
    pub threads: usize,
    /// The pairs that surely fit a thread's buffer. The number is even, so that a pair stays beside its swap.
    pub chunk: usize,
    /// The bytes of that buffer.
    buffer: usize,
}

impl Plan {
    pub fn new<R: Ring>(writer: &Writer<R>, threads: usize) -> Self {
        let threads = threads.min(MOST_THREADS);
        let share_of = |level| cache_bytes(level).unwrap_or(USUAL_CACHES[level - 2]) / CACHE_SHARE;
        let buffer = match threads {
            1 => share_of(2),
            _ => (share_of(3) / threads).clamp(THREAD_BUFFER[0], THREAD_BUFFER[1]),
        };
        Self { threads, chunk: buffer.div_ceil(writer.longest_line()).next_multiple_of(2), buffer }
    }
}

pub struct Sink<'a, R> {
    writer: &'a Writer<R>,
    plan: Plan,
    bytes: Vec<u8>,
    end: usize,
    /// The pairs in `bytes`.
    held: usize,
}

impl<'a, R: Ring> Sink<'a, R> {
    pub fn new(writer: &'a Writer<R>, plan: Plan) -> Self {
        Self { writer, plan, bytes: Vec::new(), end: 0, held: 0 }
    }

    /// Takes pairs that are f and then g, in the given number of words each.
    pub fn take<W: Word>(
        &mut self,
        mut batch: &[W],
        words: usize,
        emit: &mut Emit,
    ) -> io::Result<()> {
        // A batch is the raw format already, but emitting it means waiting for this thread's turn.
        let is_raw = self.writer.format() == Format::Raw && cfg!(target_endian = "little");
        if is_raw
            && self.held == 0
            && (self.plan.threads == 1 || batch.len() == 2 * words * self.plan.chunk)
        {
            return emit(bytemuck::cast_slice(batch), 0);
        }
        while !batch.is_empty() {
            self.make_room(emit)?;
            let pairs = (batch.len() / (2 * words)).min(self.plan.chunk - self.held);
            let piece = batch.split_off(..2 * words * pairs).expect("the batch has so many");
            let (out, at) = (&mut self.bytes, self.end);
            self.end = match words {
                1 => self.writer.write_integers(piece.as_chunks().0, out, at)?,
                _ => self.writer.write_words(bytemuck::cast_slice(piece), words, out, at)?,
            };
            self.held += pairs;
        }
        Ok(())
    }

    /// Takes one pair of any size.
    pub fn take_one(&mut self, f: &R::Poly, g: &R::Poly, emit: &mut Emit) -> io::Result<()> {
        self.make_room(emit)?;
        self.bytes.truncate(self.end);
        self.writer.write(f, g, &mut self.bytes)?;
        self.end = self.bytes.len();
        self.held += 1;
        Ok(())
    }

    fn make_room(&mut self, emit: &mut Emit) -> io::Result<()> {
        if self.held < self.plan.chunk { Ok(()) } else { self.flush(emit) }
    }

    pub fn flush(&mut self, emit: &mut Emit) -> io::Result<()> {
        self.held = 0;
        emit(&self.bytes[..std::mem::take(&mut self.end)], 0)
    }
}

impl Sink<'_, Binary> {
    /// Takes the pairs (f, g + 2i), where i is a set bit.
    pub fn take_row(&mut self, [f, g]: [u32; 2], bits: &[u64], emit: &mut Emit) -> io::Result<()> {
        // A third of the candidates give no line, and few lines are nearly the longest.
        let words = self.plan.chunk.div_ceil(32);
        for (done, piece) in (0..).step_by(words).zip(bits.chunks(words)) {
            // One of several threads gets no more candidates than its buffer holds.
            if self.plan.threads == 1 && self.end >= self.plan.buffer / 2 {
                self.flush(emit)?;
            }
            self.end =
                self.writer.write_row([f, g + 2 * 64 * done], piece, &mut self.bytes, self.end)?;
        }
        Ok(())
    }
}
