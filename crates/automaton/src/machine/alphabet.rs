use std::sync::Arc;

use crate::Error;

/// A finite set of symbols in a chosen order. That order defines the lexicographic order of words.
///
/// Clones share their storage.
///
/// ```
/// use automaton::{Alphabet, Dfa};
///
/// let alphabet = Alphabet::new(['b', 'a'])?;
/// assert_eq!(Dfa::universal(alphabet).words(1)?.unrank(&0u32.into())?, ['b']);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Alphabet<S>(Arc<Symbols<S>>);

#[derive(Debug)]
enum Symbols<S> {
    /// `sorted` holds the letters in the symbols' own order, for look-up.
    Listed { symbols: Vec<S>, sorted: Vec<u32> },
    /// Too many to list: a formula gives each.
    Computed { len: u32, symbol: fn(u32) -> S, letter: fn(&S) -> u32 },
}

pub(crate) const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

impl<S: Clone + Ord> Alphabet<S> {
    /// An alphabet of these symbols, in the order given.
    ///
    /// ```
    /// let sizes = automaton::Alphabet::new(["small", "medium", "large"])?;
    /// assert_eq!(sizes.position(&"large"), Some(2));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if a symbol is repeated, or if there are 2^31 symbols or more.
    pub fn new(symbols: impl IntoIterator<Item = S>) -> Result<Self, Error> {
        let symbols: Vec<S> = symbols.into_iter().collect();
        let len = i32::try_from(symbols.len())
            .map_err(|_| Error::invalid("an alphabet has fewer than 2^31 symbols"))?;
        let mut sorted: Vec<u32> = (0..len as u32).collect();
        sorted.sort_by_key(|&letter| &symbols[letter as usize]);
        let same = |pair: &&[u32]| symbols[pair[0] as usize] == symbols[pair[1] as usize];
        if let Some(pair) = sorted.windows(2).find(same) {
            let (first, second) = (pair[0] + 1, pair[1] + 1);
            return Err(Error::invalid(format!(
                "symbols {first} and {second} of the alphabet are the same; list each symbol once"
            )));
        }
        Ok(Self(Arc::new(Symbols::Listed { symbols, sorted })))
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        match &*self.0 {
            Symbols::Listed { symbols, .. } => symbols.len(),
            Symbols::Computed { len, .. } => *len as usize,
        }
    }

    /// Whether there is no symbol, so that the empty word is the only word.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The position of a symbol, if it is in the alphabet.
    pub fn position(&self, symbol: &S) -> Option<usize> {
        self.letter(symbol).map(|letter| letter as usize)
    }

    /// The symbol at a position.
    pub fn get(&self, position: usize) -> Option<S> {
        (position < self.len()).then(|| self.symbol(position as u32))
    }

    /// The symbols in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = S> + '_ {
        (0..self.len() as u32).map(|letter| self.symbol(letter))
    }

    /// The symbols of both alphabets. If both are sorted, the result is sorted too. Otherwise this alphabet's
    /// symbols come first, followed by the new symbols of the other.
    ///
    /// # Errors
    /// [`Error::Invalid`] if there would be 2^31 symbols or more.
    pub fn union(&self, other: &Self) -> Result<Self, Error> {
        if self == other || self.is_unicode() {
            return Ok(self.clone());
        }
        let are_sorted = self.iter().is_sorted() && other.iter().is_sorted();
        if are_sorted && other.is_unicode() {
            return Ok(other.clone());
        }
        let new = other.iter().filter(|symbol| self.letter(symbol).is_none());
        let mut symbols: Vec<S> = self.iter().chain(new).collect();
        if are_sorted {
            symbols.sort();
        }
        Self::new(symbols)
    }

    pub(crate) fn letter(&self, symbol: &S) -> Option<u32> {
        match &*self.0 {
            Symbols::Listed { symbols, sorted } => {
                let found = sorted.binary_search_by_key(&symbol, |&at| &symbols[at as usize]);
                found.ok().map(|at| sorted[at])
            }
            Symbols::Computed { letter, .. } => Some(letter(symbol)),
        }
    }

    #[inline]
    pub(crate) fn symbol(&self, letter: u32) -> S {
        match &*self.0 {
            Symbols::Listed { symbols, .. } => symbols[letter as usize].clone(),
            Symbols::Computed { symbol, .. } => symbol(letter),
        }
    }

    pub(crate) fn letters(&self, word: &[S]) -> Result<Vec<u32>, Error> {
        let letter =
            |(position, symbol)| self.letter(symbol).ok_or(Error::UnknownSymbol { position });
        word.iter().enumerate().map(letter).collect()
    }

    /// Letters that sort as the word does among the words of its length. In a sorted alphabet, a foreign symbol has a
    /// place too: just before every word that goes on with the next greater symbol.
    pub(crate) fn place_of(&self, word: &[S]) -> Result<Vec<u32>, Error> {
        match self.letters(word) {
            Err(Error::UnknownSymbol { position }) if self.iter().is_sorted() => {
                let next = self.iter().take_while(|symbol| *symbol < word[position]).count();
                Ok([self.letters(&word[..position])?, vec![next as u32]].concat())
            }
            letters => letters,
        }
    }

    /// Whether this is [`Alphabet::unicode`].
    pub(crate) fn is_unicode(&self) -> bool {
        matches!(*self.0, Symbols::Computed { .. })
    }
}

impl Alphabet<char> {
    /// The letters of the characters in some ranges, as ranges.
    pub(crate) fn letters_in(&self, ranges: impl Iterator<Item = (char, char)>) -> Vec<(u32, u32)> {
        let mut letters = Vec::new();
        for (first, last) in ranges {
            match &*self.0 {
                Symbols::Computed { letter, .. } => letters.push((letter(&first), letter(&last))),
                Symbols::Listed { symbols, sorted } => {
                    let from = sorted.partition_point(|&at| symbols[at as usize] < first);
                    let to = sorted.partition_point(|&at| symbols[at as usize] <= last);
                    letters.extend(sorted[from..to].iter().map(|&at| (at, at)));
                }
            }
        }
        let mut letters = crate::machine::graph::normalize(letters);
        letters.shrink_to_fit();
        letters
    }

    /// The characters of some ranges of letters, as ranges of code points.
    pub(crate) fn code_points(&self, letters: &[(u32, u32)]) -> Vec<(u32, u32)> {
        let code = |letter| u32::from(self.symbol(letter));
        crate::machine::graph::normalize(match self.is_unicode() {
            true => letters.iter().map(|&(first, last)| (code(first), code(last))).collect(),
            false => letters
                .iter()
                .flat_map(|&(first, last)| first..=last)
                .map(|at| (code(at), code(at)))
                .collect(),
        })
    }

    /// All 1,112,064 Unicode scalar values in code point order. Nothing is stored for them, and
    /// automata hold their moves as ranges.
    pub fn unicode() -> Self {
        const GAP: u32 = SURROGATES.end - SURROGATES.start;
        Self(Arc::new(Symbols::Computed {
            len: char::MAX as u32 + 1 - GAP,
            symbol: |letter| {
                let code = if letter < SURROGATES.start { letter } else { letter + GAP };
                char::from_u32(code).expect("a letter is below the alphabet's length")
            },
            letter: |&symbol| match u32::from(symbol) {
                code if code < SURROGATES.start => code,
                code => code - GAP,
            },
        }))
    }
}

/// Two alphabets are equal if they have the same symbols in the same order.
impl<S: Clone + Ord> PartialEq for Alphabet<S> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.is_unicode() && other.is_unicode())
            || (self.len() == other.len() && self.iter().eq(other.iter()))
    }
}

impl<S: Clone + Ord> Eq for Alphabet<S> {}
