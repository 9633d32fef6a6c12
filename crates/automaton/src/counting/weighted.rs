//! Languages whose words have weights.

use hashbrown::HashMap;
use series::{Monomial, MultiPolynomial, WeightedWalks};

use super::symbols::{SymbolWeights, multiple};
use crate::machine::discovered::Discovered;
use crate::machine::graph::{Edge, Graph};
use crate::machine::subset::determinize;
use crate::{Alphabet, Dfa, Error, Limits, StateId};

/// A DFA with a weight on each move. A word of its language weighs the product along its path.
///
/// Its [walks](Self::walks) give the weights by length, the generating function and the moments.
///
/// ```
/// use automaton::series::Monomial;
/// use automaton::{Dfa, Weighted};
///
/// // Throws of a biased coin until heads, tails, heads.
/// let games = Dfa::from_regex("[HT]*HTH")?.first_matches();
/// let coin = [('H', Monomial::ratio(1, 3)), ('T', Monomial::ratio(2, 3))];
/// let length = Weighted::from(&games).with_symbols(coin)?.walks().length_moments(..)?;
/// assert_eq!(length.mean().unwrap().to_string(), "33/2");
/// # Ok::<(), automaton::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Weighted<S> {
    pub(crate) alphabet: Alphabet<S>,
    pub(crate) limits: Limits,
    pub(crate) start: u32,
    pub(crate) states: Vec<State>,
    pub(crate) weights: Weights,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub(crate) is_accepting: bool,
    /// Ascending and disjoint, each with the number of its weight.
    pub(crate) moves: Vec<(Edge, usize)>,
}

/// The distinct weights, numbered.
#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    pub(crate) all: Vec<MultiPolynomial>,
    numbers: HashMap<MultiPolynomial, usize>,
}

impl Weights {
    pub(super) fn number(&mut self, weight: impl Into<MultiPolynomial>) -> usize {
        *self.numbers.entry(weight.into()).or_insert_with_key(|weight| {
            self.all.push(weight.clone());
            self.all.len() - 1
        })
    }
}

impl State {
    /// Adds a move above all others, joined to the last if that is alike.
    pub(super) fn push(&mut self, edge: Edge, weight: usize) {
        match self.moves.last_mut() {
            Some((last, known))
                if (last.last + 1, last.target, *known) == (edge.first, edge.target, weight) =>
            {
                last.last = edge.last;
            }
            _ => self.moves.push((edge, weight)),
        }
    }

    fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&self.moves[..])
    }
}

/// Every word weighs 1.
impl<S: Clone + Ord> From<&Dfa<S>> for Weighted<S> {
    fn from(dfa: &Dfa<S>) -> Self {
        Self::by_target(&dfa.minimize(), |_| false, Monomial::one().into())
    }
}

impl<S: Clone + Ord> Dfa<S> {
    /// The automaton with a weight for each state and symbol that has a move. This makes a source
    /// of random words, which [`Weighted::times`] puts on any language. For a table of contexts, see [`Markov`](crate::Markov).
    ///
    /// ```
    /// use automaton::series::Monomial;
    /// use automaton::{Alphabet, Dfa, Weighted};
    ///
    /// // The weather stays as it is on three days of four, and yesterday was dry.
    /// let days = Dfa::explore(Alphabet::new("dw".chars())?, 'd', |_, &today| Some(today), |_| true)?;
    /// let source = days.weighted(|yesterday, today| {
    ///     Monomial::ratio(if days.step(yesterday, today) == Some(yesterday) { 3 } else { 1 }, 4)
    /// })?;
    /// let until_two_wet = Weighted::from(&Dfa::from_regex("[dw]*ww")?.first_matches());
    /// let wait = until_two_wet.times(&source)?.walks().length_moments(..)?;
    /// assert_eq!(wait.mean().unwrap().to_string(), "20/3");
    /// # Ok::<(), automaton::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn weighted(
        &self,
        mut weight: impl FnMut(StateId, &S) -> Monomial,
    ) -> Result<Weighted<S>, Error> {
        let mut weighted = Weighted::without_states(&self.alphabet, self.limits, self.start);
        let mut bytes = 0;
        for source in self.graph.states() {
            let mut state =
                State { is_accepting: self.graph.is_accepting(source), moves: Vec::new() };
            for edge in self.graph.edges(source) {
                for letter in edge.first..=edge.last {
                    cancel::checkpoint();
                    let weight = weight(StateId(source), &self.alphabet.symbol(letter));
                    state.push(Edge::single(letter, edge.target), weighted.weights.number(weight));
                }
            }
            bytes += state.bytes();
            weighted.states.push(state);
            self.limits.check_size(weighted.states.len(), bytes)?;
        }
        Ok(weighted)
    }
}

impl<S: Clone + Ord> Weighted<S> {
    pub(super) fn without_states(alphabet: &Alphabet<S>, limits: Limits, start: u32) -> Self {
        Self {
            alphabet: alphabet.clone(),
            limits,
            start,
            states: Vec::new(),
            weights: Weights::default(),
        }
    }

    /// The moves into some states have a weight, and the others 1.
    fn by_target(dfa: &Dfa<S>, is_weighted: impl Fn(u32) -> bool, weight: MultiPolynomial) -> Self {
        let mut weighted = Self::without_states(&dfa.alphabet, dfa.limits, dfa.start);
        let numbers =
            [Monomial::one().into(), weight].map(|weight| weighted.weights.number(weight));
        let with_weight = |&edge: &Edge| (edge, numbers[usize::from(is_weighted(edge.target))]);
        let state = |state| State {
            is_accepting: dfa.graph.is_accepting(state),
            moves: dfa.graph.edges(state).iter().map(with_weight).collect(),
        };
        Self { states: dfa.graph.states().map(state).collect(), ..weighted }
    }

    /// Gives weights to symbols. Each occurrence of a symbol multiplies the word's weight by the symbol's weight. A
    /// symbol that is not in the alphabet is ignored.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn with_symbols(
        &self,
        weights: impl IntoIterator<Item = (S, Monomial)>,
    ) -> Result<Self, Error> {
        self.with_polynomials(weights.into_iter().map(|(symbol, weight)| (symbol, weight.into())))
    }

    /// [`Weighted::with_symbols`] for weights that are polynomials, such as 1 − p.
    ///
    /// # Errors
    /// [`Error::Limit`] if the work would exceed a [limit](crate::Limits).
    pub fn with_polynomials(
        &self,
        weights: impl IntoIterator<Item = (S, MultiPolynomial)>,
    ) -> Result<Self, Error> {
        self.with_symbol_weights(&SymbolWeights::new(weights))
    }

    pub(crate) fn with_symbol_weights(&self, weights: &SymbolWeights<S>) -> Result<Self, Error> {
        let mut all_words = Self::without_states(&self.alphabet, self.limits, 0);
        let mut state = State { is_accepting: true, moves: Vec::new() };
        for (first, last, weight) in weights.ranges(&self.alphabet) {
            state.push(Edge { first, last, target: 0 }, all_words.weights.number(weight.clone()));
        }
        all_words.states.push(state);
        self.times(&all_words)
    }

    /// Gives a weight to a factor, that is, a substring. Each occurrence multiplies the word's weight, including
    /// overlapping occurrences.
    ///
    /// # Errors
    /// [`Error::Invalid`] if the factor is empty. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn with_factor(&self, factor: &[S], weight: Monomial) -> Result<Self, Error> {
        self.with_factor_weight(factor, weight.into())
    }

    pub(crate) fn with_factor_weight(
        &self,
        factor: &[S],
        weight: MultiPolynomial,
    ) -> Result<Self, Error> {
        if factor.is_empty() {
            return Err(Error::invalid("the factor to be counted is empty"));
        }
        let Ok(letters) = self.alphabet.letters(factor) else { return Ok(self.clone()) };
        // The words that end in the factor: a chain whose root can wait.
        let all_words = Dfa::universal(self.alphabet.clone());
        let mut moves = all_words.moves();
        moves.accepting[0] = false;
        let end = letters.into_iter().fold(0, |node, letter| {
            let child = moves.add_state();
            moves.edges.push((node, Edge::single(letter, child)));
            child
        });
        moves.accepting[end as usize] = true;
        let matcher = all_words.derived(determinize(&moves, &self.limits)?);
        let mut counter =
            Self::by_target(&matcher, |state| matcher.graph.is_accepting(state), weight);
        counter.states.iter_mut().for_each(|state| state.is_accepting = true);
        self.times(&counter)
    }

    /// The intersection of two weighted languages. Each word gets the product of its two weights.
    ///
    /// # Errors
    /// [`Error::AlphabetsDiffer`] unless both have the same alphabet. [`Error::Limit`] if the work would exceed a
    /// [limit](crate::Limits).
    pub fn times(&self, other: &Self) -> Result<Self, Error> {
        if self.alphabet != other.alphabet {
            return Err(Error::AlphabetsDiffer);
        }
        let mut product = Self::without_states(&self.alphabet, self.limits, 0);
        let mut products = HashMap::new();
        let mut found = Discovered::new([self.start, other.start]);
        let mut bytes = 0;
        while let Some([first, second]) = found.get(product.states.len()) {
            let [first, second] = [&self.states[first as usize], &other.states[second as usize]];
            let mut state = State {
                is_accepting: first.is_accepting && second.is_accepting,
                moves: Vec::new(),
            };
            for &(a, a_weight) in &first.moves {
                let from = second.moves.partition_point(|(b, _)| b.last < a.first);
                for &(b, b_weight) in
                    second.moves[from..].iter().take_while(|(b, _)| b.first <= a.last)
                {
                    let weight = *products.entry([a_weight, b_weight]).or_insert_with(|| {
                        product
                            .weights
                            .number(&self.weights.all[a_weight] * &other.weights.all[b_weight])
                    });
                    let target = found.number([a.target, b.target]);
                    state.push(
                        Edge { first: a.first.max(b.first), last: a.last.min(b.last), target },
                        weight,
                    );
                }
            }
            bytes += state.bytes();
            product.states.push(state);
            self.limits.check_size(product.states.len(), bytes)?;
        }
        Ok(product)
    }

    /// The words whose weight is not 0.
    pub(crate) fn support(&self) -> Dfa<S> {
        let mut graph = Graph::new();
        for state in &self.states {
            let moves = state
                .moves
                .iter()
                .filter(|&&(_, weight)| !self.weights.all[weight].terms().is_empty());
            moves.for_each(|&(edge, _)| graph.push_edge(edge));
            graph.finish_state(state.is_accepting);
        }
        Dfa { start: self.start, ..Dfa::from_graph(self.alphabet.clone(), graph, self.limits) }
    }

    /// The weights that some move has.
    pub(crate) fn used_weights(&self) -> impl Iterator<Item = &MultiPolynomial> {
        let mut is_used = vec![false; self.weights.all.len()];
        for &(_, weight) in self.states.iter().flat_map(|state| &state.moves) {
            is_used[weight] = true;
        }
        self.weights
            .all
            .iter()
            .zip(is_used)
            .filter_map(|(weight, is_used)| is_used.then_some(weight))
    }

    /// The graph whose walks are the words.
    pub fn walks(&self) -> WeightedWalks {
        let mut walks = WeightedWalks::new(self.states.len(), self.start as usize);
        let mut multiples = HashMap::new();
        for (source, state) in self.states.iter().enumerate() {
            cancel::checkpoint();
            let mut moves = state.moves.clone();
            moves.sort_unstable_by_key(|&(edge, weight)| (edge.target, weight));
            for parallel in moves.chunk_by(|a, b| (a.0.target, a.1) == (b.0.target, b.1)) {
                let (edge, weight) = parallel[0];
                let letters: u32 = parallel.iter().map(|(edge, _)| edge.width()).sum();
                let total = multiples
                    .entry((weight, letters))
                    .or_insert_with(|| multiple(&self.weights.all[weight], letters));
                walks.add_polynomial_edge(source, edge.target as usize, total);
            }
            if state.is_accepting {
                walks.add_end(source);
            }
        }
        walks.with_limits(self.limits.into())
    }
}
