//! Mäkinen's enumeration: raise the last symbol that can be raised, then finish with the least
//! word from there. The trellis has no dead ends, so neither move ever backtracks.

use std::iter::FusedIterator;

use super::Words;
use super::trellis::Trellis;

/// The letters of a path from the start of a trellis, with the edges that it takes.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub(crate) steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Step {
    pub(crate) letter: u32,
    edge: u32,
    /// The end of the node's edges.
    end: u32,
}

impl Path {
    /// The least path through the whole trellis that does not come before `bound`.
    pub(crate) fn at_least(trellis: &Trellis, bound: &[u32]) -> Option<Self> {
        if trellis.is_empty() {
            return None;
        }
        let mut path = Self { steps: Vec::with_capacity(trellis.length()) };
        for (depth, &letter) in bound.iter().enumerate() {
            let span = match depth < trellis.length() {
                true => trellis.span(depth, path.node(trellis, depth)),
                false => 0..0,
            };
            let reaches = |&edge: &u32| trellis.edges[edge as usize].last >= letter;
            let Some(edge) = span.clone().find(reaches) else {
                // Every path that starts this way comes before the bound.
                path.advance(trellis)?;
                break;
            };
            let least = trellis.edges[edge as usize].first.max(letter);
            path.steps.push(Step { letter: least, edge, end: span.end });
            if least > letter {
                break;
            }
        }
        let chosen = path.steps.len();
        path.steps.resize(trellis.length(), Step::default());
        path.finish(trellis, chosen);
        Some(path)
    }

    /// The node that the path is in after `depth` letters.
    #[inline]
    pub(crate) fn node(&self, trellis: &Trellis, depth: usize) -> u32 {
        depth
            .checked_sub(1)
            .map_or(0, |before| trellis.edges[self.steps[before].edge as usize].target)
    }

    /// Moves to the next path, and returns the first position that changed.
    #[inline]
    pub(crate) fn advance(&mut self, trellis: &Trellis) -> Option<usize> {
        let raised = self.steps.iter_mut().rposition(|step| {
            if step.letter < trellis.edges[step.edge as usize].last {
                step.letter += 1;
            } else if step.edge + 1 < step.end {
                step.edge += 1;
                step.letter = trellis.edges[step.edge as usize].first;
            } else {
                return false;
            }
            true
        })?;
        self.finish(trellis, raised + 1);
        Some(raised)
    }

    #[inline]
    fn finish(&mut self, trellis: &Trellis, from: usize) {
        let mut node = self.node(trellis, from);
        for (depth, step) in self.steps.iter_mut().enumerate().skip(from) {
            let span = trellis.span(depth, node);
            let edge = trellis.edges[span.start as usize];
            *step = Step { letter: edge.first, edge: span.start, end: span.end };
            node = edge.target;
        }
    }
}

/// Visits the words of one length in lexicographic order, without allocating.
///
/// A step rewrites the word from the first symbol that changes, so it takes O(length) time at worst. It allocates
/// only if cloning a symbol does.
///
/// ```
/// use automaton::Language;
///
/// let mut cursor = Language::from_regex("[ab]*")?.words(2)?.cursor();
/// assert_eq!(cursor.advance(), Some(&['a', 'a'][..]));
/// assert_eq!(cursor.advance(), Some(&['a', 'b'][..]));
/// assert_eq!(cursor.unchanged(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cursor<S> {
    words: Words<S>,
    /// `None` once the words have run out.
    path: Option<Path>,
    word: Vec<S>,
    started: bool,
    unchanged: usize,
}

impl<S: Clone + Ord> Cursor<S> {
    pub(crate) fn new(words: &Words<S>, bound: &[u32]) -> Self {
        let path = Path::at_least(&words.index.trellis, bound);
        let steps = path.iter().flat_map(|path| &path.steps);
        let word = steps.map(|step| words.alphabet.symbol(step.letter)).collect();
        Self { words: words.clone(), path, word, started: false, unchanged: 0 }
    }

    /// Returns the next word, or `None` once all words have been returned.
    #[inline]
    pub fn advance(&mut self) -> Option<&[S]> {
        let path = self.path.as_mut()?;
        if std::mem::replace(&mut self.started, true) {
            let Some(changed) = path.advance(&self.words.index.trellis) else {
                self.path = None;
                return None;
            };
            self.unchanged = changed;
            for (symbol, step) in self.word[changed..].iter_mut().zip(&path.steps[changed..]) {
                *symbol = self.words.alphabet.symbol(step.letter);
            }
        }
        Some(&self.word)
    }

    /// The words, and the letters of the next one, if there is one.
    pub(crate) fn rest(mut self) -> Option<(Words<S>, Vec<u32>)> {
        self.advance()?;
        Some((self.words, self.path?.steps.iter().map(|step| step.letter).collect()))
    }

    /// The word that [`Cursor::advance`] last returned. It is unspecified before the first word and after the last.
    #[inline]
    pub fn current(&self) -> &[S] {
        &self.word
    }

    /// The length of the common prefix of the current word and the previous word, so that a caller can reuse work
    /// on that prefix. It is 0 for the first word.
    #[inline]
    pub fn unchanged(&self) -> usize {
        self.unchanged
    }
}

impl<S: Clone + Ord> IntoIterator for Cursor<S> {
    type Item = Vec<S>;
    type IntoIter = Iter<S>;

    fn into_iter(self) -> Iter<S> {
        Iter(self)
    }
}

/// An iterator over the remaining words of a [`Cursor`], as owned vectors.
///
/// ```
/// use automaton::Language;
///
/// let words: Vec<Vec<char>> = Language::from_regex("a|b")?.words(1)?.iter().collect();
/// assert_eq!(words, [['a'], ['b']]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Iter<S>(Cursor<S>);

impl<S: Clone + Ord> Iterator for Iter<S> {
    type Item = Vec<S>;

    fn next(&mut self) -> Option<Vec<S>> {
        self.0.advance().map(<[S]>::to_vec)
    }
}

impl<S: Clone + Ord> FusedIterator for Iter<S> {}
