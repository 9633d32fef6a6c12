//! The operations that cut, interleave, repeat or rewrite words, and the Boolean operators.

use std::borrow::Borrow;
use std::ops::{BitAnd, BitOr, Not, RangeBounds, Sub};

use super::Language;
use crate::machine::morphism::Morphism;
use crate::recipe::Operation;
use crate::regex::write::build::least_and_most;
use crate::{Alphabet, Error, IntoWord, Nfa};

/// # Parts of words, shuffles and morphisms
impl<S: Clone + Ord> Language<S> {
    /// The prefixes of the words, with the empty and the whole one. These are the inputs that can still match.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let unfinished = Language::from_regex("[0-9]{2}:[0-9]{2}")?.prefixes()?;
    /// assert!(unfinished.contains("12:")? && !unfinished.contains("123")?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn prefixes(&self) -> Result<Self, Error> {
        self.0.apply(Operation::Prefixes, None).map(Self)
    }

    /// The suffixes of the words, with the empty and the whole one.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn suffixes(&self) -> Result<Self, Error> {
        self.0.apply(Operation::Suffixes, None).map(Self)
    }

    /// The substrings, or factors, of the words, with the empty and the whole one.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn substrings(&self) -> Result<Self, Error> {
        self.prefixes()?.suffixes()
    }

    /// What is left of the words when a word of the other language is taken off the front.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let names = Language::from_regex("get_x|set_y|z")?.left_quotient(&Language::from_regex("[gs]et_")?)?;
    /// assert_eq!(names.to_regex()?.to_string(), "[xy]");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn left_quotient(&self, other: &Self) -> Result<Self, Error> {
        self.0.apply(Operation::LeftQuotient, Some(&other.0)).map(Self)
    }

    /// What is left of the words when a word of the other language is taken off the back.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn right_quotient(&self, other: &Self) -> Result<Self, Error> {
        self.0.apply(Operation::RightQuotient, Some(&other.0)).map(Self)
    }

    /// The interleavings of a word of this language with a word of the other. Each keeps the order of its symbols.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let mixed = Language::from_regex("ab")?.shuffle(&Language::from_regex("x")?)?;
    /// assert!(mixed.words(3)?.iter().map(String::from_iter).eq(["abx", "axb", "xab"]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn shuffle(&self, other: &Self) -> Result<Self, Error> {
        self.0.apply(Operation::Shuffle, Some(&other.0)).map(Self)
    }

    /// Some words of the language in a row, where their number is in a range.
    ///
    /// ```
    /// use automaton::Language;
    ///
    /// let groups = Language::from_regex("ab")?.repeat(2..=3)?;
    /// assert!(groups.contains("abab")? && !groups.contains("ab")?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn repeat(&self, times: impl RangeBounds<usize>) -> Result<Self, Error> {
        let Some((least, most)) = least_and_most(&times) else {
            return Ok(Self::empty(self.alphabet().clone()).with_limits(self.limits()));
        };
        self.0.apply(Operation::Repetition { least, most }, None).map(Self)
    }

    /// The image under a morphism: each symbol of each word is replaced by a word over `alphabet`. The morphism may
    /// merge symbols, or erase them. It is called once for each symbol, and the result's NFA is built at once.
    ///
    /// ```
    /// use automaton::{Alphabet, Language};
    ///
    /// let pairs = Language::from_words([[(0, 'a'), (1, 'b')], [(0, 'c'), (1, 'd')]]);
    /// let firsts = pairs.image(Alphabet::new([0, 1])?, |&(first, _): &(u8, char)| [first])?;
    /// assert!(firsts.words(2)?.iter().eq([[0, 1]]));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the image of a symbol is not over `alphabet`. [`Error::Limit`] if the work would exceed
    /// a [limit](crate::Limits).
    pub fn image<T: Clone + Ord, Form, W: IntoWord<T, Form>>(
        &self,
        alphabet: Alphabet<T>,
        morphism: impl FnMut(&S) -> W,
    ) -> Result<Language<T>, Error> {
        let images = images(self.alphabet(), &alphabet, morphism);
        if let Some(position) = images.iter().position(Option::is_none) {
            return Err(Error::invalid(format!(
                "the symbol at position {position} of the alphabet, from 0, has an image that is not over the new alphabet"
            )));
        }
        let limits = self.limits();
        let moves =
            Morphism::new(images.into_iter()).image(&self.0.moves(None, &limits)?, &limits)?;
        Ok(Nfa { alphabet, moves, limits }.into())
    }

    /// The inverse image under a morphism: the words over `alphabet` whose images are in this language. The morphism
    /// is called once for each symbol, and the result's NFA is built at once.
    ///
    /// ```
    /// use automaton::{Alphabet, Language};
    ///
    /// let no_two_ones = Language::from_regex("(0|10)*1?")?;
    /// let digits = no_two_ones.preimage(Alphabet::new(0..4)?, |digit: &u8| format!("{digit:02b}"))?;
    /// assert!(digits.contains([2, 1])? && !digits.contains([1, 2])?);
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn preimage<T: Clone + Ord, Form, W: IntoWord<S, Form>>(
        &self,
        alphabet: Alphabet<T>,
        morphism: impl FnMut(&T) -> W,
    ) -> Result<Language<T>, Error> {
        let morphism = Morphism::new(images(&alphabet, self.alphabet(), morphism).into_iter());
        let limits = self.limits();
        let moves = morphism.preimage(&self.0.moves(None, &limits)?, &limits)?;
        Ok(Nfa { alphabet, moves, limits }.into())
    }
}

/// The letters of each symbol's image, if that is over the second alphabet.
fn images<S: Clone + Ord, T: Clone + Ord, Form, W: IntoWord<T, Form>>(
    from: &Alphabet<S>,
    to: &Alphabet<T>,
    mut morphism: impl FnMut(&S) -> W,
) -> Vec<Option<Vec<u32>>> {
    let letters = |word: W| word.into_symbols().map(|symbol| to.letter(&symbol)).collect();
    from.iter().map(|symbol| letters(morphism(&symbol))).collect()
}

macro_rules! operator {
    ($operator:ident, $name:ident, $method:ident) => {
        operator!($operator, $name, $method, Language<S>);
        operator!($operator, $name, $method, &Language<S>);
    };
    ($operator:ident, $name:ident, $method:ident, $left:ty) => {
        #[doc = concat!("[`Language::", stringify!($method), "`], which can exceed a limit and so gives a `Result`.")]
        impl<S: Clone + Ord, Other: Borrow<Language<S>>> $operator<Other> for $left {
            type Output = Result<Language<S>, Error>;

            fn $name(self, other: Other) -> Self::Output {
                self.$method(other.borrow())
            }
        }
    };
}

operator!(BitOr, bitor, union);
operator!(BitAnd, bitand, intersection);
operator!(Sub, sub, difference);

/// [`Language::complement`].
impl<S: Clone + Ord> Not for &Language<S> {
    type Output = Language<S>;

    fn not(self) -> Language<S> {
        self.complement()
    }
}

/// [`Language::complement`].
impl<S: Clone + Ord> Not for Language<S> {
    type Output = Self;

    fn not(self) -> Self {
        self.complement()
    }
}
