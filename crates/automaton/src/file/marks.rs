/// Start and final states that replace those which a file marks. Name a state by its name or id in the file or,
/// failing that, by its label.
///
/// ```
/// use automaton::file::{Marks, Reader};
///
/// let marks = Marks::new().with_finals(["1"]);
/// let loaded = Reader::new().read_bytes(b"0 1 a\n1 2 b\n2\n", &marks)?;
/// assert!(loaded.nfa.to_dfa()?.accepts(["a".to_owned()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Marks {
    pub(super) starts: Vec<String>,
    pub(super) finals: Vec<String>,
}

impl Marks {
    /// Leaves a file's own marks as they are.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes these the only start states. An empty list keeps the file's start states.
    #[must_use]
    pub fn with_starts(self, states: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { starts: states.into_iter().map(Into::into).collect(), ..self }
    }

    /// Makes these the only final states. An empty list keeps the file's final states.
    #[must_use]
    pub fn with_finals(self, states: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { finals: states.into_iter().map(Into::into).collect(), ..self }
    }
}
