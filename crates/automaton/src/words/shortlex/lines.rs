//! Words as text, many at a time.
//!
//! Each length is cut near its end. The *tails* after the cut are spelled once for each node, and
//! the cursor walks only the *heads* before it, so a word costs two short copies.

use std::ops::Range;

use super::cursor::{Lengths, Start};
use super::tails::{Speller, Tails};
use crate::words::length::cursor::Path;
use crate::{Error, Words};

/// The capacity of a pipe on Linux.
const BATCH_BYTES: usize = 64 << 10;
/// Where words hardly branch, longer tails would cost more to build than they save.
const MOST_TAIL_LETTERS: usize = 24;
/// Text is copied as a whole block of one or two vector stores, whose surplus the next copy
/// overwrites. So every text is padded, and every buffer has room to spare.
const SHORT_BLOCK: usize = 16;
const BLOCK: usize = 32;

/// Produces the text of many words at a time. This is the fastest way to print them.
///
/// ```
/// use automaton::Language;
///
/// let cursor = Language::from_regex("ab?")?.words_in(..)?.cursor();
/// let mut lines = cursor.lines(["", "", "\n"], |&symbol, out| out.push(symbol as u8));
/// let mut all = Vec::new();
/// while let Some((text, _words)) = lines.advance(usize::MAX)? {
///     all.extend_from_slice(text);
/// }
/// assert_eq!(all, b"a\nab\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

impl<S: Clone + Ord, F: Fn(&S, &mut Vec<u8>)> Lines<S, F> {
    pub(super) fn new(
        lengths: Lengths<S>,
        begun: Option<Start<S>>,
        frame: [&str; 3],
        spell: F,
    ) -> Self {
        let speller = Speller::new(frame, spell);
        Self { lengths, begun, speller, run: None, buffer: Vec::new(), failure: None }
    }

    /// Returns the text of the next words, and how many words that is. A batch has at most `most` words, and about
    /// 64 KiB. The result is `None` if no word is left, or if `most` is 0.
    ///
    /// # Errors
    /// [`Error::Limit`] if the next length would exceed a limit. Later calls return `None`.
    pub fn advance(&mut self, most: usize) -> Result<Option<(&[u8], usize)>, Error> {
        let mut count = 0;
        let mut end = 0;
        while count < most && end < BATCH_BYTES {
            match &mut self.run {
                Some(run) if !run.tails_left.is_empty() => {
                    let words = run.words_for_a_batch().min(most - count);
                    end = run.write(words, &mut self.buffer, end);
                    count += words;
                }
                Some(run) => match run.head_path.advance(&run.words.index.trellis) {
                    Some(changed) => run.spell_head(changed, &self.speller),
                    None => self.run = None,
                },
                None => {
                    let Some((words, first)) = self.next_length() else { break };
                    self.run = Some(Run::new(words, &first, &self.speller));
                }
            }
        }
        match count {
            0 => self.failure.take().map_or(Ok(None), Err),
            _ => Ok(Some((&self.buffer[..end], count))),
        }
    }

    fn next_length(&mut self) -> Option<Start<S>> {
        self.begun.take().or_else(|| {
            self.lengths.advance().map_err(|error| self.failure = Some(error)).ok().flatten()
        })
    }
}

/// The listing of one length.
struct Run<S> {
    words: Words<S>,
    tails: Tails,
    head_path: Path,
    /// The head's text, and a block of padding.
    head: Vec<u8>,
    /// The bytes of the head after each number of letters.
    head_ends: Vec<usize>,
    /// The tails still to be written after this head.
    tails_left: Range<usize>,
}

impl<S: Clone + Ord> Run<S> {
    /// `first` is empty, or the whole first word.
    fn new(words: Words<S>, first: &[u32], speller: &Speller<impl Fn(&S, &mut Vec<u8>)>) -> Self {
        let trellis = &words.index.trellis;
        let mut path = Path::at_least(trellis, first).expect("the length has words");
        let mut cut = trellis.length();
        let mut tails = Tails::empty(trellis.layer(cut).nodes, speller);
        // The rank of the first word's tail among those of its head.
        let mut skipped = 0;
        while cut > trellis.length().saturating_sub(MOST_TAIL_LETTERS)
            && let Some(longer) = tails.lengthened(&words, cut - 1, speller)
        {
            cut -= 1;
            let earlier =
                trellis.earlier_targets(cut, path.node(trellis, cut), path.steps[cut].letter);
            for (target, letters) in earlier {
                skipped += letters as usize * tails.of(target).len();
            }
            tails = longer;
        }
        path.steps.truncate(cut);
        tails.text.extend([0; BLOCK]);
        let head = speller.before.clone();
        let head_ends = vec![head.len()];
        let mut run = Self { words, tails, head_path: path, head, head_ends, tails_left: 0..0 };
        run.spell_head(0, speller);
        run.tails_left.start += skipped;
        run
    }

    /// Spells the head again from a depth on, and starts on its tails.
    fn spell_head(&mut self, from: usize, speller: &Speller<impl Fn(&S, &mut Vec<u8>)>) {
        let path = &self.head_path;
        self.head_ends.truncate(from + 1);
        self.head.truncate(self.head_ends[from]);
        for (depth, step) in path.steps.iter().enumerate().skip(from) {
            speller.write(&self.words, depth, step.letter, &mut self.head);
            self.head_ends.push(self.head.len());
        }
        self.head.extend_from_slice(&[0; BLOCK]);
        self.tails_left = self.tails.of(path.node(&self.words.index.trellis, path.steps.len()));
    }

    fn head_length(&self) -> usize {
        self.head.len() - BLOCK
    }

    /// The words left with this head, or fewer if the head is long.
    fn words_for_a_batch(&self) -> usize {
        self.tails_left.len().min(1 + BATCH_BYTES / (self.head_length() + 1))
    }

    /// Writes the next words with this head from `at`, and returns where they end.
    fn write(&mut self, words: usize, out: &mut Vec<u8>, at: usize) -> usize {
        let lines = Joined {
            head: &self.head,
            head_length: self.head_length(),
            tails: &self.tails.text,
            starts: &self.tails.starts[self.tails_left.start..][..=words],
        };
        self.tails_left.start += words;
        let bytes = words * lines.head_length + (lines.starts[words] - lines.starts[0]) as usize;
        out.resize(out.len().max(at + bytes + 2 * BLOCK), 0);
        match (lines.head_length, self.tails.longest) {
            (..=SHORT_BLOCK, ..=SHORT_BLOCK) => {
                lines.write_blocks::<SHORT_BLOCK, SHORT_BLOCK>(out, at)
            }
            (..=BLOCK, ..=SHORT_BLOCK) => lines.write_blocks::<BLOCK, SHORT_BLOCK>(out, at),
            (..=BLOCK, ..=BLOCK) => lines.write_blocks::<BLOCK, BLOCK>(out, at),
            _ => lines.write_any(out, at),
        }
    }
}

/// One head before each of some tails. Both texts are padded.
#[derive(Clone, Copy)]
struct Joined<'a> {
    head: &'a [u8],
    head_length: usize,
    tails: &'a [u8],
    /// Where each tail starts, and where the last ends.
    starts: &'a [u32],
}

impl Joined<'_> {
    /// For a head and tails that fit blocks of these sizes. Stores limit the speed.
    #[inline(never)]
    fn write_blocks<const HEAD: usize, const TAIL: usize>(
        self,
        out: &mut [u8],
        mut at: usize,
    ) -> usize {
        let head = *self.head.first_chunk::<HEAD>().expect("the head is padded");
        // The `min` changes nothing, but shows the compiler that the tail lies within `line`.
        let head_length = self.head_length.min(HEAD);
        for (&start, &end) in self.starts.iter().zip(&self.starts[1..]) {
            let line = &mut out[at..at + HEAD + TAIL];
            line[..HEAD].copy_from_slice(&head);
            line[head_length..][..TAIL]
                .copy_from_slice(&self.tails[start as usize..start as usize + TAIL]);
            at += head_length + (end - start) as usize;
        }
        at
    }

    fn write_any(self, out: &mut [u8], at: usize) -> usize {
        self.starts.windows(2).fold(at, |at, tail| {
            let at = copy(self.head, self.head_length, out, at);
            copy(&self.tails[tail[0] as usize..], (tail[1] - tail[0]) as usize, out, at)
        })
    }
}

/// Copies the start of a padded text. Only what is past the first block takes a call of `memcpy`.
#[inline(always)]
fn copy(text: &[u8], length: usize, out: &mut [u8], at: usize) -> usize {
    out[at..][..BLOCK].copy_from_slice(&text[..BLOCK]);
    if length > BLOCK {
        out[at..][BLOCK..length].copy_from_slice(&text[BLOCK..length]);
    }
    at + length
}
