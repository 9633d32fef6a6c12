/// The start and final states of a file that does not mark them, or marks others.
///
/// A state is called by its name or id in the file, or else by its label.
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

    /// Starts in these states, unless there are none, and in no others.
    #[must_use]
    pub fn with_starts(self, states: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { starts: states.into_iter().map(Into::into).collect(), ..self }
    }

    /// Accepts in these states, unless there are none, and in no others.
    #[must_use]
    pub fn with_finals(self, states: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { finals: states.into_iter().map(Into::into).collect(), ..self }
    }
}
