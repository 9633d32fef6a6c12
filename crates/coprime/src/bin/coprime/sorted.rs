//! Writes the sorted list, in threads.

use std::io;
use std::ops::Range;

use coprime::Binary;
use coprime::oca::{MaxPeriod, Sorted};
use pairfile::{Format, Writer};
use terminal::{Emit, Output, Progress, write_in_order};

use crate::sink::{Plan, Sink};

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
        let is_only_sieving = self.search.is_none() && writer.format() == Format::Raw;
        let (threads, progress) = match limit {
            // Where a limit ends is known only in order, so one thread does it all.
            Some(_) => (1, Progress::hidden()),
            // The sieve is as fast as the copy that a second thread would need.
            None if is_only_sieving => (1, out.progress(total)),
            None => (self.threads, out.progress(total)),
        };
        let takes_rows = self.search.is_none() && limit.is_none() && writer.format() != Format::Raw;
        let plan = Plan::new(writer, threads);
        let worker = || {
            let mut sink = Sink::new(writer, plan);
            let progress = &progress;
            move |range: Range<u128>, emit: &mut Emit| {
                let [start, end] =
                    [range.start, range.end].map(|offset| self.numbers.start + offset as u64);
                let mut batches = self.sorted.among(start..end);
                let mut left = limit.unwrap_or(u128::MAX);
                while left > 0 && batches.left() > 0 {
                    let before = batches.left();
                    if takes_rows && let Some((first, bits)) = batches.advance_row() {
                        sink.take_row(first, bits, emit)?;
                    } else {
                        let batch = batches.advance().unwrap_or_default();
                        let selected = self.search.as_ref().map(|search| search.select(batch));
                        let batch = selected.as_deref().unwrap_or(batch);
                        let batch = &batch[..left.min(batch.len() as u128) as usize];
                        left -= batch.len() as u128;
                        sink.take(batch.as_flattened(), 1, emit)?;
                    }
                    progress.advance((before - batches.left()).into());
                }
                sink.flush(emit)
            }
        };
        write_in_order(out, &progress, total, plan.chunk as u128, plan.threads, worker)
    }
}
