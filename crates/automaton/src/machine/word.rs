//! The types that can stand for a word.

use std::borrow::Borrow;

/// A word of symbols of type `S`: any iterable of symbols or of references to them, or a string if they are `char`s.
///
/// The compiler infers `Form`, which only keeps those two cases apart.
///
/// ```
/// let language = automaton::Language::from_regex("ab")?;
/// assert!(language.contains("ab")? && language.contains(['a', 'b'])?);
/// assert!(language.contains("ba".chars().rev())?);
/// # Ok::<(), automaton::Error>(())
/// ```
pub trait IntoWord<S, Form> {
    /// The symbols, in order.
    fn into_symbols(self) -> impl Iterator<Item = S>;
}

pub enum Iterable {}
pub enum Borrowed {}
pub enum Owned {}

impl<S: Clone, I: IntoIterator<Item: Borrow<S>>> IntoWord<S, Iterable> for I {
    fn into_symbols(self) -> impl Iterator<Item = S> {
        self.into_iter().map(|symbol| symbol.borrow().clone())
    }
}

impl<T: AsRef<str> + ?Sized> IntoWord<char, Borrowed> for &T {
    fn into_symbols(self) -> impl Iterator<Item = char> {
        self.as_ref().chars()
    }
}

impl IntoWord<char, Owned> for String {
    fn into_symbols(self) -> impl Iterator<Item = char> {
        Vec::from_iter(self.chars()).into_iter()
    }
}
