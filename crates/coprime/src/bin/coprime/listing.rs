//! Writes a whole list, by the fastest route that its degree and format allow.

use std::io;
use std::ops::Range;

use coprime::{Batches, Pairs, Ring, Word};
use num_traits::ToPrimitive;
use pairfile::{Format, Writer};
use terminal::{Emit, Output, Progress, write_in_order};

/// What all threads' buffers may hold together, and what one may.
const ALL_BUFFERS: usize = 16 << 20;
const ONE_BUFFER: usize = 4 << 20;
/// A lone thread never seeks, so its buffer can be small enough for the second-level cache.
const LONE_BUFFER: usize = 128 << 10;
/// More threads than this cannot share one output stream to any gain.
pub const MOST_THREADS: usize = 32;
/// Past this many bytes in a polynomial, a seek costs more than listing a chunk.
const WIDEST_THREADED: usize = 256;
/// The pairs written between two looks at how full the buffer is.
pub const PIECE: usize = 256;

struct Job<'a, R: Ring> {
    pairs: &'a Pairs<R>,
    writer: &'a Writer<R>,
    progress: Progress,
    /// Saturated, since no run lists 2^128 pairs.
    total: u128,
    threads: usize,
    /// The pairs in a thread's buffer.
    chunk: usize,
}

pub fn write<R: Ring>(
    pairs: &Pairs<R>,
    writer: &Writer<R>,
    threads: usize,
    out: &mut Output,
) -> io::Result<()> {
    let total = pairs.count().to_u128().unwrap_or(u128::MAX);
    let threads = if writer.raw_width() > WIDEST_THREADED { 1 } else { threads.min(MOST_THREADS) };
    let buffer = if threads == 1 { LONE_BUFFER } else { ONE_BUFFER.min(ALL_BUFFERS / threads) };
    let chunk = buffer.div_ceil(writer.longest_line());
    let job = Job { pairs, writer, progress: out.progress(total), total, threads, chunk };
    match writer.raw_width() {
        4 => job.words::<u32>(out),
        8 => job.words::<u64>(out),
        _ => job.wide(out),
    }
}

impl<R: Ring> Job<'_, R> {
    fn run<P>(&self, out: &mut Output, worker: impl Fn() -> P + Sync) -> io::Result<()>
    where
        P: FnMut(Range<u128>, &mut Emit) -> io::Result<()>,
    {
        write_in_order(out, &self.progress, self.total, self.chunk as u128, self.threads, worker)
    }

    fn words<W: Word>(&self, out: &mut Output) -> io::Result<()> {
        let batches = || self.pairs.batches::<W>().expect("the raw width is this word");
        match self.writer.format() {
            // A batch is the raw format already.
            Format::Raw if cfg!(target_endian = "little") => {
                self.run(out, || raw(batches().with_size(self.chunk)))
            }
            // A rule number may take a megabyte, so these go one at a time.
            Format::Rule => self.run(out, || self.polynomials()),
            _ => self.run(out, || self.text(batches())),
        }
    }

    fn wide(&self, out: &mut Output) -> io::Result<()> {
        let is_raw = self.writer.format() == Format::Raw && cfg!(target_endian = "little");
        let is_by_words = is_raw || self.writer.format() == Format::Hex;
        let Some(batches) = is_by_words.then(|| self.pairs.wide_batches().ok()).flatten() else {
            return self.run(out, || self.polynomials());
        };
        let words = batches.words();
        drop(batches);
        self.run(out, || {
            let mut batches =
                self.pairs.wide_batches().expect("it has just worked").with_size(self.chunk);
            let mut bytes = Vec::new();
            move |range, emit: &mut Emit| {
                batches.seek(range);
                while let Some(batch) = batches.advance() {
                    let pairs = (batch.len() / (2 * words)) as u128;
                    if is_raw {
                        emit(bytemuck::cast_slice(batch), pairs)?;
                    } else {
                        let end = self.writer.write_words(batch, words, &mut bytes, 0)?;
                        emit(&bytes[..end], pairs)?;
                    }
                }
                Ok(())
            }
        })
    }

    fn text<W: Word>(
        &self,
        mut batches: Batches<W>,
    ) -> impl FnMut(Range<u128>, &mut Emit) -> io::Result<()> {
        let mut bytes = Vec::new();
        move |range, emit| {
            batches.seek(range);
            let mut end = 0;
            let mut held = 0;
            while let Some(batch) = batches.advance() {
                for piece in batch.chunks(PIECE) {
                    if held >= self.chunk {
                        emit(&bytes[..end], held as u128)?;
                        (end, held) = (0, 0);
                    }
                    end = self.writer.write_integers(piece, &mut bytes, end)?;
                    held += piece.len();
                }
            }
            emit(&bytes[..end], held as u128)
        }
    }

    fn polynomials(&self) -> impl FnMut(Range<u128>, &mut Emit) -> io::Result<()> {
        let mut bytes = Vec::new();
        move |range, emit| {
            let mut cursor = self.pairs.slice(range.start.into()..range.end.into()).cursor();
            loop {
                let mut held = 0;
                bytes.clear();
                while held < self.chunk
                    && let Some((f, g)) = cursor.advance()
                {
                    self.writer.write(f, g, &mut bytes)?;
                    held += 1;
                }
                emit(&bytes, held as u128)?;
                if held < self.chunk {
                    return Ok(());
                }
            }
        }
    }
}

fn raw<W: Word>(mut batches: Batches<W>) -> impl FnMut(Range<u128>, &mut Emit) -> io::Result<()> {
    move |range, emit| {
        batches.seek(range);
        while let Some(batch) = batches.advance() {
            emit(bytemuck::cast_slice(batch.as_flattened()), batch.len() as u128)?;
        }
        Ok(())
    }
}
