//! Words as text, many at a time.
//!
//! Each length is cut near its end. The *tails* after the cut are spelled once for each node, and
//! the cursor walks only the *heads* before it, so a word costs two short copies.

use std::ops::Range;

use super::cursor::{Lengths, Start};
use crate::words::cursor::Path;
use crate::{Error, Words};

const BATCH: usize = 64 << 10;
/// The tails are to stay in the first-level cache.
const TAIL_BYTES: usize = 16 << 10;
const LONGEST_TAIL: usize = 24;
/// Text up to this long is copied as a whole block, whose surplus the next copy overwrites.
const BLOCK: usize = 32;

/// Lends the text of many words at a time. This is the fastest way to print them.
pub struct Lines<S, F> {
    lengths: Lengths<S>,
    /// A length that the cursor had begun.
    begun: Option<Start<S>>,
    speller: Speller<F>,
    run: Option<Run<S>>,
    buffer: Vec<u8>,
    /// An error met while there was text to lend first.
    failure: Option<Error>,
}

struct Speller<F> {
    frame: [Vec<u8>; 3],
    spell: F,
}

impl<F> Speller<F> {
    fn write<S: Clone + Ord>(&self, words: &Words<S>, depth: usize, letter: u32, out: &mut Vec<u8>)
    where
        F: Fn(&S, &mut Vec<u8>),
    {
        if depth > 0 && !self.frame[1].is_empty() {
            out.extend_from_slice(&self.frame[1]);
        }
        (self.spell)(&words.alphabet.symbol(letter), out);
    }
}

/// The text of every way to finish a word from one depth.
struct Tails {
    text: Vec<u8>,
    /// Tail t is `text[starts[t]..starts[t + 1]]`, and node n has the tails `firsts[n]..firsts[n + 1]`.
    starts: Vec<u32>,
    firsts: Vec<usize>,
    longest: usize,
}

impl Tails {
    fn of(&self, node: u32) -> Range<usize> {
        self.firsts[node as usize]..self.firsts[node as usize + 1]
    }

    /// The tails from the depth before, unless they are too many.
    fn lengthened<S: Clone + Ord>(
        &self,
        words: &Words<S>,
        depth: usize,
        speller: &Speller<impl Fn(&S, &mut Vec<u8>)>,
    ) -> Option<Self> {
        let trellis = &words.index.trellis;
        let mut longer = Self { text: Vec::new(), starts: vec![0], firsts: vec![0], longest: 0 };
        for node in 0..trellis.layer(depth).nodes {
            for edge in trellis.leaving(depth, node) {
                for (letter, tail) in (edge.first..=edge.last)
                    .flat_map(|letter| self.of(edge.target).map(move |tail| (letter, tail)))
                {
                    speller.write(words, depth, letter, &mut longer.text);
                    longer.text.extend_from_slice(
                        &self.text[self.starts[tail] as usize..self.starts[tail + 1] as usize],
                    );
                    longer.longest = longer
                        .longest
                        .max(longer.text.len() - longer.starts[longer.starts.len() - 1] as usize);
                    longer.starts.push(longer.text.len() as u32);
                    if longer.text.len() + longer.starts.len() > TAIL_BYTES {
                        return None;
                    }
                }
            }
            longer.firsts.push(longer.starts.len() - 1);
        }
        Some(longer)
    }
}

/// The listing of one length.
struct Run<S> {
    words: Words<S>,
    tails: Tails,
    path: Path,
    head: Vec<u8>,
    /// The bytes of the head after each number of letters.
    ends: Vec<usize>,
    /// The tails still to be written after this head.
    left: Range<usize>,
}

impl<S: Clone + Ord> Run<S> {
    /// `first` is empty, or the whole first word.
    fn new(words: Words<S>, first: &[u32], speller: &Speller<impl Fn(&S, &mut Vec<u8>)>) -> Self {
        let (trellis, after) = (&words.index.trellis, &speller.frame[2]);
        let (mut cut, nodes) = (trellis.length(), trellis.layer(trellis.length()).nodes as usize);
        let starts = (0..=nodes).map(|node| (node * after.len()) as u32).collect();
        let mut tails = Tails {
            text: after.repeat(nodes),
            starts,
            firsts: (0..=nodes).collect(),
            longest: after.len(),
        };
        let mut path = Path::at_least(trellis, first).expect("the length has words");
        let mut skipped = 0;
        while cut > trellis.length().saturating_sub(LONGEST_TAIL)
            && let Some(longer) = tails.lengthened(&words, cut - 1, speller)
        {
            cut -= 1;
            let letter = path.steps[cut].letter;
            for (target, letters) in trellis.earlier_targets(cut, path.node(trellis, cut), letter) {
                skipped += letters as usize * tails.of(target).len();
            }
            tails = longer;
        }
        path.steps.truncate(cut);
        tails.text.extend([0; BLOCK]);
        let head = speller.frame[0].clone();
        let mut run = Self { ends: vec![head.len()], head, words, tails, path, left: 0..0 };
        run.spell_head(0, speller);
        run.left.start += skipped;
        run
    }

    fn spell_head(&mut self, from: usize, speller: &Speller<impl Fn(&S, &mut Vec<u8>)>) {
        self.ends.truncate(from + 1);
        self.head.truncate(self.ends[from]);
        for (depth, step) in self.path.steps.iter().enumerate().skip(from) {
            speller.write(&self.words, depth, step.letter, &mut self.head);
            self.ends.push(self.head.len());
        }
        self.head.extend_from_slice(&[0; BLOCK]);
        self.left = self.tails.of(self.path.node(&self.words.index.trellis, self.path.steps.len()));
    }

    /// Writes up to `most` words with this head from `at`; returns their number and their end.
    fn write(&mut self, most: usize, out: &mut Vec<u8>, mut at: usize) -> (usize, usize) {
        let head = self.head.len() - BLOCK;
        let count = self.left.len().min(most).min(1 + BATCH / (head + 1));
        let starts = &self.tails.starts[self.left.start..=self.left.start + count];
        out.resize(
            out.len().max(at + count * head + (starts[count] - starts[0]) as usize + 2 * BLOCK),
            0,
        );
        let (out, text) = (&mut out[..], &self.tails.text[..]);
        at = match (head, self.tails.longest) {
            (..=16, ..=16) => join::<16, 16>(&self.head, head, text, starts, out, at),
            (..=BLOCK, ..=16) => join::<BLOCK, 16>(&self.head, head, text, starts, out, at),
            (..=BLOCK, ..=BLOCK) => join::<BLOCK, BLOCK>(&self.head, head, text, starts, out, at),
            _ => starts.windows(2).fold(at, |at, tail| {
                let at = copy(&self.head, head, out, at);
                copy(&text[tail[0] as usize..], (tail[1] - tail[0]) as usize, out, at)
            }),
        };
        self.left.start += count;
        (count, at)
    }
}

/// Writes the head before each tail, as blocks of H and T bytes. Stores limit the speed.
#[inline(never)]
fn join<const H: usize, const T: usize>(
    head: &[u8],
    length: usize,
    tails: &[u8],
    starts: &[u32],
    out: &mut [u8],
    mut at: usize,
) -> usize {
    let (head, length) = (*head.first_chunk::<H>().expect("the head is padded"), length.min(H));
    for (&start, &end) in starts.iter().zip(&starts[1..]) {
        let room = &mut out[at..at + H + T];
        room[..H].copy_from_slice(&head);
        room[length..length + T].copy_from_slice(&tails[start as usize..start as usize + T]);
        at += length + (end - start) as usize;
    }
    at
}

#[inline(always)]
fn copy(text: &[u8], length: usize, out: &mut [u8], at: usize) -> usize {
    out[at..][..BLOCK].copy_from_slice(&text[..BLOCK]);
    if length > BLOCK {
        out[at..][BLOCK..length].copy_from_slice(&text[BLOCK..length]);
    }
    at + length
}

impl<S: Clone + Ord, F: Fn(&S, &mut Vec<u8>)> Lines<S, F> {
    pub(super) fn new(
        lengths: Lengths<S>,
        begun: Option<Start<S>>,
        frame: [&str; 3],
        spell: F,
    ) -> Self {
        let speller = Speller { frame: frame.map(Vec::from), spell };
        Self { lengths, begun, speller, run: None, buffer: Vec::new(), failure: None }
    }

    /// The text of at most `most` more words, and their number; `None` if that would be 0.
    ///
    /// A batch is about 64 KiB. It fails, once, if a new length passes a limit.
    pub fn advance(&mut self, most: usize) -> Result<Option<(&[u8], usize)>, Error> {
        let (mut count, mut end) = (0, 0);
        while count < most && end < BATCH {
            match &mut self.run {
                Some(run) if !run.left.is_empty() => {
                    let written = run.write(most - count, &mut self.buffer, end);
                    (count, end) = (count + written.0, written.1);
                }
                Some(run) => match run.path.advance(&run.words.index.trellis) {
                    Some(changed) => run.spell_head(changed, &self.speller),
                    None => self.run = None,
                },
                None => {
                    let mut later = || {
                        self.lengths.advance().unwrap_or_else(|error| {
                            self.failure = Some(error);
                            None
                        })
                    };
                    let Some((words, first)) = self.begun.take().or_else(&mut later) else { break };
                    self.run = Some(Run::new(words, &first, &self.speller));
                }
            }
        }
        match count {
            0 => self.failure.take().map_or(Ok(None), Err),
            _ => Ok(Some((&self.buffer[..end], count))),
        }
    }
}
