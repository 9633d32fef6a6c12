//! The bridge from the DFAs of `regex-automata`.

use regex_automata::Anchored;
use regex_automata::dfa::Automaton;
use regex_automata::util::start;

use crate::{Alphabet, Dfa, Error, Limits};

impl Dfa<u8> {
    /// The minimal DFA of the byte strings that a DFA of `regex-automata`, dense or sparse, matches
    /// from their first byte to their last.
    ///
    /// **Build that DFA with `MatchKind::All`.** The default kind stops at the match that it prefers,
    /// so its `a|ab` lacks `ab` and its `a*?` has only the empty word. A DFA does not record its
    /// kind, so this cannot be checked. One that has no anchored start, or that quits on some byte,
    /// is refused.
    ///
    /// ```
    /// use automaton::Dfa;
    /// use regex_automata::{MatchKind, dfa::dense};
    ///
    /// let all = dense::Config::new().match_kind(MatchKind::All);
    /// let theirs = dense::Builder::new().configure(all).build("a|ab|é")?;
    /// let ours = Dfa::from_regex_automata(&theirs)?;
    /// assert!(ours.words(2)?.iter().eq([b"ab", "é".as_bytes()]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] if the DFA has no anchored start, or quits on some byte. [`Error::Limit`] if the work
    /// would exceed a [limit](crate::Limits).
    pub fn from_regex_automata(dfa: &impl Automaton) -> Result<Self, Error> {
        Self::from_regex_automata_within(Limits::default(), dfa)
    }

    /// [`Dfa::from_regex_automata`] under other limits.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the DFA has no anchored start, or quits on some byte. [`Error::Limit`] if the work
    /// would exceed a [limit](crate::Limits).
    pub fn from_regex_automata_within(limits: Limits, dfa: &impl Automaton) -> Result<Self, Error> {
        let start = dfa
            .start_state(&start::Config::new().anchored(Anchored::Yes))
            .map_err(|error| Error::invalid(format!("the DFA has no anchored start: {error}")))?;
        let mut quit_byte = None;
        let step = |&state: &_, &byte: &u8| {
            let next = dfa.next_state(state, byte);
            quit_byte = quit_byte.or(dfa.is_quit_state(next).then_some(byte));
            (!dfa.is_dead_state(next)).then_some(next)
        };
        // A match shows one step late, so at the end of the input it takes a special step.
        let accept = |&state: &_| dfa.is_match_state(dfa.next_eoi_state(state));
        let ours = Self::explore_within(limits, Alphabet::new(0..=u8::MAX)?, start, step, accept)?;
        match quit_byte {
            None => Ok(ours.minimize()),
            Some(byte) => Err(Error::invalid(format!(
                "the DFA quits on the byte {byte:#04x}, so its words are unknown; a Unicode word boundary can cause that"
            ))),
        }
    }
}
