//! Takes off the nodes that no cycle leads to, and those that lead to none.

use super::graph::Graph;

/// From length `transient` on, the counts obey a recurrence of order at most `core`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Peeled {
    /// The rounds of peeling.
    pub(super) transient: usize,
    /// The nodes that are left.
    pub(super) core: usize,
}

pub(super) fn peel(graph: &Graph) -> Peeled {
    let mut is_left = vec![true; graph.nodes()];
    let forward = graph.edges().map(|(source, edge)| (source, edge.target()));
    let backward = forward.clone().map(|(source, target)| (target, source));
    let transient = peel_sources(forward, &mut is_left) + peel_sources(backward, &mut is_left);
    Peeled { transient, core: is_left.iter().filter(|&&is_left| is_left).count() }
}

/// Removes the nodes that no edge enters until there are none, and returns the number of rounds.
fn peel_sources(edges: impl Iterator<Item = (usize, usize)>, is_left: &mut [bool]) -> usize {
    let mut edges: Vec<_> = edges.filter(|&(from, to)| is_left[from] && is_left[to]).collect();
    edges.sort_unstable();
    let mut entering = vec![0usize; is_left.len()];
    edges.iter().for_each(|&(_, to)| entering[to] += 1);

    let mut sources: Vec<_> =
        (0..is_left.len()).filter(|&node| is_left[node] && entering[node] == 0).collect();
    let mut rounds = 0;
    while !sources.is_empty() {
        cancel::checkpoint();
        rounds += 1;
        for node in std::mem::take(&mut sources) {
            cancel::checkpoint();
            is_left[node] = false;
            let first = edges.partition_point(|&(from, _)| from < node);
            for &(_, to) in edges[first..].iter().take_while(|&&(from, _)| from == node) {
                entering[to] -= 1;
                if entering[to] == 0 {
                    sources.push(to);
                }
            }
        }
    }
    rounds
}
