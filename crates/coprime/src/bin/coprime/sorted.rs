//! Writes the sorted list, in threads.

use std::io;
use std::ops::Range;

use coprime::Binary;
use coprime::oca::{MaxPeriod, Sorted};
use pairfile::{Format, Writer};
use terminal::{Emit, Output, Progress, write_in_order};

use crate::listing::{MOST_THREADS, PIECE};

/// What all threads' buffers may hold together.
const ALL_BUFFERS: usize = 8 << 20;
/// What a lone thread holds before it writes.
const LONE_BUFFER: usize = 64 << 10;

pub struct Job {
    pub sorted: Sorted,
    pub search: Option<MaxPeriod>,
    /// The candidates to try.
    pub numbers: Range<u64>,
    pub threads: usize,
}

impl Job {
    pub fn write(
        &self,
        writer: &Writer<Binary>,
        limit: Option<u128>,
        out: &mut Output,
    ) -> io::Result<()> {
        let total = u128::from(self.numbers.end - self.numbers.start);
        // Where a limit ends is known only in order, so one thread does it all.
        let (threads, progress) = match limit {
            Some(_) => (1, Progress::hidden()),
            None => (self.threads.min(MOST_THREADS), out.progress(total)),
        };
        let buffer = if threads == 1 { LONE_BUFFER } else { ALL_BUFFERS / threads };
        let chunk = buffer.div_ceil(writer.longest_line());
        // A lone thread passes raw batches on as they are.
        let is_direct =
            threads == 1 && writer.format() == Format::Raw && cfg!(target_endian = "little");
        let worker = || {
            let mut bytes = Vec::new();
            let progress = &progress;
            move |range: Range<u128>, emit: &mut Emit| {
                let [start, end] =
                    [range.start, range.end].map(|offset| self.numbers.start + offset as u64);
                let mut batches = self.sorted.among(start..end);
                let mut left = limit.unwrap_or(u128::MAX);
                let mut filled = 0;
                while left > 0 && batches.left() > 0 {
                    let before = batches.left();
                    let batch = batches.advance().unwrap_or_default();
                    let selected = self.search.as_ref().map(|search| search.select(batch));
                    let batch = selected.as_deref().unwrap_or(batch);
                    let batch = &batch[..left.min(batch.len() as u128) as usize];
                    left -= batch.len() as u128;
                    if is_direct {
                        emit(bytemuck::cast_slice(batch), 0)?;
                    }
                    for piece in batch.chunks(chunk.min(PIECE)).filter(|_| !is_direct) {
                        if filled >= buffer {
                            emit(&bytes[..std::mem::take(&mut filled)], 0)?;
                        }
                        filled = writer.write_integers(piece, &mut bytes, filled)?;
                    }
                    progress.advance((before - batches.left()).into());
                }
                emit(&bytes[..filled], 0)
            }
        };
        write_in_order(out, &progress, total, chunk as u128, threads, worker)
    }
}
