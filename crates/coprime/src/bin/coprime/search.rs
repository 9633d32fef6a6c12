//! Runs the search for maximal periods over a list, in threads.

use std::io;
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, Ordering};

use coprime::oca::MaxPeriod;
use coprime::{Binary, Pairs, Poly};
use num_traits::ToPrimitive;
use pairfile::Writer;
use terminal::{Emit, Output, Progress, write_in_order};

/// Above this the search is on one pair at a time, and far slower.
const FAST_DEGREE: usize = 32;

/// The pairs that a thread takes at a time: some milliseconds of work.
fn chunk(pairs: &Pairs) -> u128 {
    if pairs.degree() <= FAST_DEGREE { 1 << 18 } else { 1 << 10 }
}

fn total(pairs: &Pairs) -> u128 {
    pairs.count().to_u128().expect("the degree is at most 64")
}

/// Searches a range of a list. `take` gets what each stretch yields, and the stretch's length.
fn scan(
    pairs: &Pairs,
    search: &MaxPeriod,
    range: Range<u128>,
    mut take: impl FnMut(&[[u128; 2]], u128) -> io::Result<ControlFlow<()>>,
) -> io::Result<()> {
    let part = pairs.slice(range.start.into()..range.end.into());
    for (found, tried) in part.search(search) {
        if take(&found, tried as u128)?.is_break() {
            break;
        }
    }
    Ok(())
}

pub fn count(pairs: &Pairs, search: &MaxPeriod, threads: usize) -> io::Result<u64> {
    let (found, progress) = (AtomicU64::new(0), Progress::new(total(pairs)));
    let work = |range, _: &mut Emit| {
        scan(pairs, search, range, |pairs, tried| {
            found.fetch_add(pairs.len() as u64, Ordering::Relaxed);
            progress.advance(tried);
            Ok(ControlFlow::Continue(()))
        })
    };
    write_in_order(&mut io::sink(), &progress, total(pairs), 4 * chunk(pairs), threads, || work)?;
    Ok(found.into_inner())
}

pub fn write(
    pairs: &Pairs,
    search: &MaxPeriod,
    writer: &Writer<Binary>,
    limit: Option<u128>,
    threads: usize,
    out: &mut Output,
) -> io::Result<()> {
    const BUFFER: usize = 4 << 20;
    // Where a limit ends is known only in order, so one thread does it all.
    let (threads, progress) = if limit.is_some() {
        (1, Progress::hidden())
    } else {
        (threads, out.progress(total(pairs)))
    };
    let work = |range, emit: &mut Emit| {
        let (mut bytes, mut unreported, mut left) = (Vec::new(), 0, limit.unwrap_or(u128::MAX));
        scan(pairs, search, range, |found, tried| {
            for &[f, g] in found.iter().take(left.try_into().unwrap_or(usize::MAX)) {
                writer.write(&Poly::from(f), &Poly::from(g), &mut bytes)?;
                left -= 1;
                if bytes.len() > BUFFER {
                    emit(&std::mem::take(&mut bytes), 0)?;
                }
            }
            unreported += tried;
            if unreported > chunk(pairs) {
                emit(&std::mem::take(&mut bytes), std::mem::take(&mut unreported))?;
            }
            Ok(if left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        emit(&bytes, unreported)
    };
    write_in_order(out, &progress, total(pairs), chunk(pairs), threads, || work)
}
