//! Writes a list in its usual order, in threads.

use std::io;
use std::ops::Range;

use coprime::{Pairs, Ring};
use num_traits::ToPrimitive;
use pairfile::{Format, Writer};
use terminal::{Emit, Output, write_in_order};

use crate::sink::{Plan, Sink};

/// A seek costs about as much as listing this many pairs for each byte of a polynomial. Threads gain
/// nothing unless a chunk has more.
const SEEK_PAIRS_PER_BYTE: usize = 128;
/// The pairs of a batch that becomes text. They stay in the first-level cache meanwhile.
const TEXT_BATCH: usize = 2048;

/// One thread's source of pairs: the fastest that the degree allows.
enum Source {
    Narrow(coprime::Batches<u32>),
    Wide(coprime::WideBatches),
    Polynomials,
}

impl Source {
    fn new<R: Ring>(pairs: &Pairs<R>, size: usize) -> Self {
        let narrow = pairs.batches().map(|batches| Self::Narrow(batches.with_size(size)));
        let wide = |_| pairs.wide_batches().map(|batches| Self::Wide(batches.with_size(size)));
        narrow.or_else(wide).unwrap_or(Self::Polynomials)
    }
}

pub fn write<R: Ring>(
    pairs: &Pairs<R>,
    writer: &Writer<R>,
    threads: usize,
    out: &mut Output,
) -> io::Result<()> {
    // Saturated, since no run lists 2^128 pairs.
    let total = pairs.count().to_u128().unwrap_or(u128::MAX);
    let mut plan = Plan::new(writer, threads);
    // A rule number takes far longer than a seek.
    if plan.chunk < SEEK_PAIRS_PER_BYTE * writer.raw_width() && writer.format() != Format::Rule {
        plan = Plan::new(writer, 1);
    }
    let batch_size =
        if writer.format() == Format::Raw { plan.chunk } else { plan.chunk.min(TEXT_BATCH) };
    let progress = &out.progress(total);
    let worker = || {
        let mut source = Source::new(pairs, batch_size);
        let mut sink = Sink::new(writer, plan);
        move |range: Range<u128>, emit: &mut Emit| {
            match &mut source {
                Source::Narrow(batches) => {
                    batches.seek(range);
                    while let Some(batch) = batches.advance() {
                        sink.take(batch.as_flattened(), 1, emit)?;
                        progress.advance(batch.len() as u128);
                    }
                }
                Source::Wide(batches) => {
                    let words = batches.words();
                    batches.seek(range);
                    while let Some(batch) = batches.advance() {
                        sink.take(batch, words, emit)?;
                        progress.advance((batch.len() / (2 * words)) as u128);
                    }
                }
                Source::Polynomials => {
                    let mut cursor = pairs.slice(range.start.into()..range.end.into()).cursor();
                    while let Some((f, g)) = cursor.advance() {
                        sink.take_one(f, g, emit)?;
                        progress.advance(1);
                    }
                }
            }
            sink.flush(emit)
        }
    };
    write_in_order(out, progress, total, plan.chunk as u128, plan.threads, worker)
}
