//! Lists the partners of one polynomial, or counts those of maximal period, in threads.

use std::io;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use coprime::oca::{MaxPeriod, Partners};
use coprime::{BigUint, Ring};
use num_traits::ToPrimitive;
use pairfile::Writer;
use terminal::{Emit, Output, Progress, write_in_order};

/// The most bytes that the pairs of a chunk take, and the most candidates in it.
const CHUNK_BYTES: usize = 1 << 20;
const CHUNK: usize = 1 << 12;

pub struct Job<R: Ring> {
    pub ring: R,
    pub partners: Partners<R>,
    pub search: Option<MaxPeriod>,
    /// The candidates to try.
    pub numbers: Range<BigUint>,
    pub threads: usize,
}

impl<R: Ring> Job<R> {
    /// Saturated, since no run tries 2^128 candidates.
    fn total(&self) -> u128 {
        (&self.numbers.end - &self.numbers.start).to_u128().unwrap_or(u128::MAX)
    }

    fn found(&self, range: Range<u128>) -> impl Iterator<Item = R::Poly> {
        let binary = |poly: &R::Poly| (&self.ring.integer_of(poly)).into();
        let f = self.partners.polynomial();
        let partners =
            self.partners.among(&self.numbers.start + range.start..&self.numbers.start + range.end);
        partners.filter(move |g| {
            self.search.as_ref().is_none_or(|search| search.accepts(&binary(f), &binary(g)))
        })
    }

    pub fn count(&self) -> io::Result<u64> {
        let found = AtomicU64::new(0);
        let work = |range, emit: &mut Emit| {
            for chunk in chunks(range, CHUNK) {
                found.fetch_add(self.found(chunk.clone()).count() as u64, Ordering::Relaxed);
                emit(&[], chunk.end - chunk.start)?;
            }
            Ok(())
        };
        write_in_order(
            &mut io::sink(),
            &Progress::new(self.total()),
            self.total(),
            CHUNK as u128,
            self.threads,
            || work,
        )?;
        Ok(found.into_inner())
    }

    pub fn write(
        &self,
        writer: &Writer<R>,
        limit: Option<u128>,
        out: &mut Output,
    ) -> io::Result<()> {
        let f = self.partners.polynomial();
        if let Some(limit) = limit {
            return (0..limit)
                .zip(self.found(0..self.total()))
                .try_for_each(|(_, g)| writer.write(f, &g, out));
        }
        let size = CHUNK.min(CHUNK_BYTES.div_ceil(writer.longest_line()));
        let work = |range, emit: &mut Emit| {
            for chunk in chunks(range, size) {
                let mut bytes = Vec::new();
                self.found(chunk.clone()).try_for_each(|g| writer.write(f, &g, &mut bytes))?;
                emit(&bytes, chunk.end - chunk.start)?;
            }
            Ok(())
        };
        let progress = out.progress(self.total());
        write_in_order(out, &progress, self.total(), size as u128, self.threads, || work)
    }
}

fn chunks(range: Range<u128>, size: usize) -> impl Iterator<Item = Range<u128>> {
    let end = range.end;
    range.step_by(size).map(move |start| start..end.min(start.saturating_add(size as u128)))
}
