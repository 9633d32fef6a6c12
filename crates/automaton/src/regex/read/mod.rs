//! Regexes as input. Each syntax is parsed to one [tree], which one [compiler](thompson) turns into
//! an automaton with [look-around](crate::regex::read::lookaround).

mod anchors;
mod atomic;
mod case;
mod dialect;
mod hint;
pub(crate) mod literal;
pub(crate) mod lookaround;
mod names;
mod rust;
mod search;
pub(crate) mod set;
mod textbook;
mod thompson;
mod tree;
mod unmatchable;
mod written;

use std::sync::Arc;

use dialect::Dialect;
pub use dialect::PythonClasses;
pub use hint::Hint;
use names::Names;
use set::{FIRST_ASTRAL, LAST_CODE, Set};
use tree::{Id, Node, Tree};

use crate::regex::read::lookaround::Guarded;
use crate::{Alphabet, Dfa, Error, Limits, Nfa, Resource, Syntax};

const BACK_REFERENCES: &str =
    "back-references are not supported, since their languages need not be regular";
const COUNT_TOO_LARGE: &str = "a count must be below 2^32";
/// A parser's trees take about this much for each byte of a pattern.
const PARSER_BYTES: usize = 150;

/// What a parser gives.
#[derive(Clone, Debug, Default)]
struct Parsed {
    tree: Tree,
    root: Id,
    names: Names,
    hint: Option<Hint>,
    /// Whether a search must match at the start: JavaScript's `y`.
    is_sticky: bool,
    /// Whether the engine could match half of a character beyond U+FFFF.
    splits_astral: bool,
    /// The text, if the parser has simplified it. Only Rust's does, which reads `a|a` as `a`.
    simplified: Option<String>,
}

impl Parsed {
    /// Only the first hint is kept.
    fn hint(&mut self, text: String, syntax: Option<Syntax>) {
        self.hint.get_or_insert(Hint::new(text).naming(syntax));
    }

    /// Notes brackets that hold `:name:`, and are read as a list of characters.
    fn hint_on_bare_name(&mut self, name: &str) {
        if name.len() > 2 && name.bytes().all(|byte| byte.is_ascii_lowercase()) {
            self.hint(
                format!("`[:{name}:]` is a list of characters here, not a named class"),
                None,
            );
        }
    }

    /// Notes a line break that is read as a letter, if it stands between two lines of the pattern.
    fn hint_on_layout(&mut self, text: &str, at: usize, has_verbose_flag: bool) {
        if self.hint.is_some()
            || text[..at].trim_end().is_empty()
            || text[at..].trim_start().is_empty()
        {
            return;
        }
        let remedy = match has_verbose_flag {
            true => "start with (?x) to lay a pattern out over lines",
            false => "write the pattern on one line",
        };
        self.hint(
            format!(
                r"line breaks and spaces are letters here; {remedy}, or write \n for the letter"
            ),
            None,
        );
    }
}

/// A parsed regex. It stands for the set of words that match it from start to end.
///
/// So greedy and lazy repetition mean the same, and the order of alternatives does not matter, except inside an
/// atomic group.
///
/// ```
/// use automaton::{Pattern, Syntax};
///
/// let patterns = [Pattern::new("(0+1)*", Syntax::Textbook)?, Pattern::new("[0-2]*1", Syntax::Rust)?];
/// let alphabet = Pattern::alphabet(&patterns);
/// let odd = patterns[0].to_dfa(&alphabet)?.intersection(&patterns[1].to_dfa(&alphabet)?)?;
/// assert_eq!(odd.words(3)?.count(), 4u32.into());
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pattern {
    parsed: Arc<Parsed>,
    pub(crate) limits: Limits,
}

impl Pattern {
    /// Parses a regex. Look-around, anchors and word boundaries are supported, and see the whole
    /// word. Back-references are refused.
    ///
    /// ```
    /// use automaton::{Pattern, Syntax};
    ///
    /// let pattern = Pattern::new("/ok/i", Syntax::JavaScript)?;
    /// assert!(pattern.to_dfa(&Pattern::alphabet([&pattern]))?.accepts("OK".chars()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Pattern`] if the text is not a regex in this syntax, or uses an unsupported feature.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn new(text: &str, syntax: Syntax) -> Result<Self, Error> {
        Self::new_within(Limits::default(), text, syntax)
    }

    /// Like [`Pattern::new`], but with other limits, which the pattern's automata inherit.
    ///
    /// # Errors
    /// [`Error::Pattern`] if the text is not a regex in this syntax, or uses an unsupported feature.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn new_within(limits: Limits, text: &str, syntax: Syntax) -> Result<Self, Error> {
        Self::with_classes(limits, text, syntax, None)
    }

    pub(crate) fn with_classes(
        limits: Limits,
        text: &str,
        syntax: Syntax,
        classes: Option<&PythonClasses>,
    ) -> Result<Self, Error> {
        let mut pattern = Self::parse(limits, text, syntax, classes)?;
        if let Some(hint) = &mut Arc::make_mut(&mut pattern.parsed).hint {
            // A syntax that has a hint of its own would give the text a third meaning.
            hint.syntax.take_if(|other| !other.reads_plainly(limits, text));
        }
        Ok(pattern)
    }

    fn parse(
        limits: Limits,
        text: &str,
        syntax: Syntax,
        classes: Option<&PythonClasses>,
    ) -> Result<Self, Error> {
        limits.check(Resource::Memory, text.len().saturating_mul(PARSER_BYTES))?;
        let mut parsed = match syntax {
            Syntax::Rust => rust::parse(text, &limits),
            Syntax::Textbook => textbook::parse(text, &limits),
            Syntax::Python => dialect::parse_python(text, classes, &limits),
            Syntax::JavaScript => dialect::parse(text, Dialect::JavaScript, &limits),
            Syntax::Java => dialect::parse(text, Dialect::Java, &limits),
            Syntax::Pcre => dialect::parse(text, Dialect::Pcre, &limits),
            Syntax::Posix => dialect::parse(text, Dialect::Posix, &limits),
            Syntax::JsonSchema => dialect::parse_schema_pattern(text, &limits),
        }?;
        parsed.hint = literal::hint(text, syntax)
            .or(parsed.hint)
            .or_else(|| parsed.tree.misplaced_anchor())
            .or_else(|| parsed.tree.look_outside(parsed.root));
        let pattern = Self { parsed: Arc::new(parsed), limits };
        Ok(if syntax == Syntax::JsonSchema { pattern.searching() } else { pattern })
    }

    /// Makes the pattern match anywhere in a word, as in JSON Schema and grep. Its default alphabet then includes
    /// printable ASCII.
    ///
    /// ```
    /// use automaton::{Alphabet, Pattern, Syntax};
    ///
    /// let pattern = Pattern::new("/a(?!b)/i", Syntax::JavaScript)?.searching();
    /// let dfa = pattern.to_dfa(&Alphabet::new("Abc".chars())?)?;
    /// assert!(dfa.accepts("bAc".chars()) && !dfa.accepts("cAb".chars()));
    /// # Ok::<(), automaton::Error>(())
    /// ```
    #[must_use]
    pub fn searching(mut self) -> Self {
        let parsed = Arc::make_mut(&mut self.parsed);
        parsed.root = parsed.tree.containing(parsed.root, parsed.is_sticky);
        parsed.names.printable_ascii();
        parsed.hint.take_if(|hint| hint.suggests_search);
        self
    }

    /// The first part of the text that other engines read differently, or that is likely a mistake.
    pub fn hint(&self) -> Option<&Hint> {
        self.parsed.hint.as_ref()
    }

    /// The characters that the patterns name, in code point order, with printable ASCII if one of
    /// them uses `.`, a negated class, `\d`, `\w` or `\s`.
    ///
    /// A range or a class such as `\p{Greek}` names all its characters. Under `(?i)` a character
    /// names its other cases too, but an ASCII letter never names a character outside ASCII.
    pub fn alphabet<'a>(patterns: impl IntoIterator<Item = &'a Self>) -> Alphabet<char> {
        let named = patterns.into_iter().map(|pattern| pattern.parsed.names.all.to_set());
        let all = named.fold(Set::default(), |all, named| all.union(&named));
        Alphabet::new(all.characters().flat_map(|(first, last)| first..=last))
            .expect("a class has no character twice")
    }

    /// The literal characters of the pattern, in order. If an alphabet lacks one of them, that is often a mistake.
    pub fn literals(&self) -> impl Iterator<Item = char> {
        self.parsed.names.literals.iter().copied()
    }

    /// An NFA of the matching words over an alphabet. Without look-around, its size is that of the
    /// pattern with each counted repetition written out.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a JavaScript pattern without the `u` flag could match half of a character in the
    /// alphabet. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn to_nfa(&self, alphabet: &Alphabet<char>) -> Result<Nfa<char>, Error> {
        self.check_alphabet(alphabet)?;
        let guarded = self.compile(alphabet, None, &self.limits)?;
        let moves = guarded.resolve(alphabet.len() as u32, &self.limits)?;
        Ok(Nfa { alphabet: alphabet.clone(), moves, limits: self.limits })
    }

    /// The minimal DFA of the matching words over an alphabet.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a JavaScript pattern without the `u` flag could match half of a character in the
    /// alphabet. [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn to_dfa(&self, alphabet: &Alphabet<char>) -> Result<Dfa<char>, Error> {
        self.to_nfa(alphabet)?.to_dfa()
    }

    pub(crate) fn check_alphabet(&self, alphabet: &Alphabet<char>) -> Result<(), Error> {
        let astral = Set::range(FIRST_ASTRAL, LAST_CODE);
        if self.parsed.splits_astral && !alphabet.letters_in(astral.characters()).is_empty() {
            return Err(Error::invalid(
                "the alphabet has a character beyond U+FFFF, which JavaScript treats as two characters without the u flag; write /…/u",
            ));
        }
        Ok(())
    }

    /// With a `horizon`, the automaton need be right only for words of at most that length.
    pub(crate) fn compile(
        &self,
        alphabet: &Alphabet<char>,
        horizon: Option<usize>,
        limits: &Limits,
    ) -> Result<Guarded, Error> {
        thompson::build(&self.parsed.tree, self.parsed.root, alphabet, horizon, limits)
    }

    /// A length that no word is shorter than.
    pub(crate) fn least_length(&self) -> usize {
        self.parsed.tree.facts(self.parsed.root).shortest
    }

    pub(crate) fn nesting(&self) -> usize {
        self.parsed.tree.facts(self.parsed.root).nesting()
    }

    /// The characters of a pattern that is one class.
    pub(crate) fn as_class(&self) -> Option<&Set> {
        match self.parsed.tree.get(self.parsed.root) {
            Node::Class(set) => Some(set),
            _ => None,
        }
    }
}

impl Dfa<char> {
    /// The minimal DFA of a regex in Rust's syntax, over [the default alphabet](Pattern::alphabet).
    ///
    /// ```
    /// use automaton::Dfa;
    ///
    /// assert!(Dfa::from_regex("a+b")?.accepts("aab".chars()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Pattern`] if the text is not a regex in this syntax, or uses an unsupported feature.
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn from_regex(text: &str) -> Result<Self, Error> {
        let pattern = Pattern::new(text, Syntax::Rust)?;
        pattern.to_dfa(&Pattern::alphabet([&pattern]))
    }
}
