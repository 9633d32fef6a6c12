/// An error from parsing a text, with its position.
///
/// ```
/// use notation::Reader;
///
/// let error = Reader::new(2).polynomial("x^2 + !").unwrap_err();
/// assert_eq!(error.column(), 7);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("column {column}: {reason}")]
pub struct ParseError {
    pub(crate) column: usize,
    pub(crate) reason: String,
    pub(crate) needs_direction: bool,
}

impl ParseError {
    /// The place of the fault, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The fault, without its place.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// Whether the text is a comma list, which a [`Direction`](crate::Direction) would let through.
    pub fn needs_direction(&self) -> bool {
        self.needs_direction
    }
}
