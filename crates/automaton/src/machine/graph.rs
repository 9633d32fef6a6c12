//! The transition graph of a DFA, free of the symbol type.

/// A move on each letter of `first..=last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Edge {
    pub(crate) first: u32,
    pub(crate) last: u32,
    pub(crate) target: u32,
}

impl Edge {
    pub(crate) fn single(letter: u32, target: u32) -> Self {
        Self { first: letter, last: letter, target }
    }

    pub(crate) fn covers(&self, letter: u32) -> bool {
        (self.first..=self.last).contains(&letter)
    }

    /// The number of letters.
    pub(crate) fn width(&self) -> u32 {
        self.last - self.first + 1
    }
}

/// Sorts inclusive ranges, and joins those that touch.
pub(crate) fn normalize(mut ranges: Vec<(u32, u32)>) -> Vec<(u32, u32)> {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    ranges
}

/// States are added in order, each with its edges, which are sorted, disjoint and as wide as
/// they can be. A missing move rejects, so a state of a Unicode automaton needs few edges.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Graph {
    /// State s has the edges `offsets[s]..offsets[s + 1]`.
    offsets: Vec<usize>,
    edges: Vec<Edge>,
    accepting: Vec<bool>,
}

impl Graph {
    pub(crate) fn new() -> Self {
        Self { offsets: vec![0], edges: Vec::new(), accepting: Vec::new() }
    }

    /// Adds an edge to the state under construction, above all that it has.
    pub(crate) fn push_edge(&mut self, edge: Edge) {
        let start = self.offsets[self.len()];
        match self.edges[start..].last_mut() {
            Some(last) if last.target == edge.target && last.last + 1 == edge.first => {
                last.last = edge.last;
            }
            _ => self.edges.push(edge),
        }
    }

    /// Adds an edge that stays apart from its neighbour, since something else tells them apart.
    pub(crate) fn push_separate_edge(&mut self, edge: Edge) {
        self.edges.push(edge);
    }

    pub(crate) fn finish_state(&mut self, accepting: bool) {
        cancel::checkpoint();
        self.offsets.push(self.edges.len());
        self.accepting.push(accepting);
    }

    pub(crate) fn len(&self) -> usize {
        self.accepting.len()
    }

    pub(crate) fn states(&self) -> std::ops::Range<u32> {
        0..self.len() as u32
    }

    /// Every edge, with its source.
    pub(crate) fn all_edges(&self) -> impl Iterator<Item = (u32, Edge)> + Clone {
        self.states().flat_map(|state| self.edges(state).iter().map(move |&edge| (state, edge)))
    }

    /// A state's targets in the order of their first letters, each with its ranges of letters.
    pub(crate) fn bundles(&self, state: u32) -> Vec<(u32, Vec<(u32, u32)>)> {
        let mut edges = self.edges(state).to_vec();
        edges.sort_by_key(|edge| edge.target);
        let bundle = |edges: &[Edge]| {
            (edges[0].target, edges.iter().map(|edge| (edge.first, edge.last)).collect())
        };
        let mut bundles: Vec<(u32, Vec<_>)> =
            edges.chunk_by(|a, b| a.target == b.target).map(bundle).collect();
        bundles.sort_by_key(|(_, ranges)| ranges[0]);
        bundles
    }

    /// The states that the first word in shortlex order passes, each with the letter that leads to it. The start has 0.
    pub(crate) fn first_path(&self, start: u32) -> Option<Vec<(u32, u32)>> {
        let mut seen = vec![false; self.len()];
        seen[start as usize] = true;
        // Each state with the place in this queue of its parent, and the letter from there.
        let (mut queue, mut at) = (vec![(start, 0, 0)], 0);
        while !self.is_accepting(queue.get(at)?.0) {
            cancel::checkpoint();
            for edge in self.edges(queue[at].0) {
                if !std::mem::replace(&mut seen[edge.target as usize], true) {
                    queue.push((edge.target, at, edge.first));
                }
            }
            at += 1;
        }
        let way_back = std::iter::successors(Some(at), |&at| (at > 0).then(|| queue[at].1));
        let mut path: Vec<_> = way_back.map(|at| (queue[at].0, queue[at].2)).collect();
        path.reverse();
        Some(path)
    }

    /// The states with every edge leading forward, or `None` if there is a cycle.
    pub(crate) fn topological_order(&self) -> Option<Vec<u32>> {
        let mut entering = vec![0usize; self.len()];
        self.edges.iter().for_each(|edge| entering[edge.target as usize] += 1);
        let mut order: Vec<u32> =
            self.states().filter(|&state| entering[state as usize] == 0).collect();
        for done in 0..self.len() {
            cancel::checkpoint();
            for edge in self.edges(*order.get(done)?) {
                entering[edge.target as usize] -= 1;
                order.extend((entering[edge.target as usize] == 0).then_some(edge.target));
            }
        }
        Some(order)
    }

    /// The number of edges on the longest path, or `None` if there is a cycle.
    pub(crate) fn longest_path(&self) -> Option<usize> {
        let mut lengths = vec![0u32; self.len()];
        for state in self.topological_order()?.into_iter().rev() {
            let after = self.edges(state).iter().map(|edge| lengths[edge.target as usize] + 1);
            lengths[state as usize] = after.max().unwrap_or(0);
        }
        Some(lengths.into_iter().max().unwrap_or(0) as usize)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.len() * (size_of::<usize>() + 1) + size_of_val(&self.edges[..])
    }

    #[inline]
    pub(crate) fn edges(&self, state: u32) -> &[Edge] {
        &self.edges[self.offsets[state as usize]..self.offsets[state as usize + 1]]
    }

    /// The number of edges of the states before one, which may be one past the last.
    #[inline]
    pub(crate) fn edges_before(&self, state: u32) -> usize {
        self.offsets[state as usize]
    }

    pub(crate) fn is_accepting(&self, state: u32) -> bool {
        self.accepting[state as usize]
    }

    pub(crate) fn step(&self, state: u32, letter: u32) -> Option<u32> {
        let edges = self.edges(state);
        let edge = edges.get(edges.partition_point(|edge| edge.last < letter))?;
        (edge.first <= letter).then_some(edge.target)
    }
}
