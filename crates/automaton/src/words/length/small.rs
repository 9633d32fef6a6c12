//! Ranking and unranking where the number of words fits a machine word.

use super::trellis::Trellis;

/// A larger table would take longer to build than most callers gain by it.
const MOST_CHOICES: usize = 1 << 18;

/// An edge of the trellis at one depth.
#[derive(Clone, Copy, Debug)]
struct Choice {
    /// The words through the node's earlier edges, and through each letter of this one.
    before: u64,
    each: u64,
    first: u32,
    last: u32,
    target: Node,
}

/// Where a node's choices are.
type Node = [u32; 2];

#[derive(Debug)]
pub(crate) struct SmallIndex {
    choices: Vec<Choice>,
    root: Node,
    length: usize,
    pub(crate) count: u64,
}

impl SmallIndex {
    /// `None` if there is no word, or the count or the table is too large.
    pub(super) fn new(trellis: &Trellis) -> Option<Self> {
        let length = trellis.length();
        let mut choices = Vec::new();
        // Each node of the layer below, with its count.
        let mut below = vec![([0, 0], 1u64); trellis.layer(length).nodes as usize];
        for depth in (0..length).rev() {
            let mut layer = Vec::new();
            for node in 0..trellis.layer(depth).nodes {
                let start = choices.len() as u32;
                let mut before = 0u64;
                for edge in trellis.leaving(depth, node) {
                    let (target, each) = below[edge.target as usize];
                    choices.push(Choice {
                        before,
                        each,
                        first: edge.first,
                        last: edge.last,
                        target,
                    });
                    before = before.checked_add(each.checked_mul(edge.width().into())?)?;
                }
                layer.push(([start, choices.len() as u32], before));
            }
            below = (choices.len() <= MOST_CHOICES).then_some(layer)?;
        }
        let &(root, count) = below.first()?;
        Some(Self { choices, root, length, count })
    }

    pub(super) fn most_bytes(trellis: &Trellis) -> usize {
        let edges = (0..trellis.length()).map(|depth| trellis.edge_count(depth) as usize);
        size_of::<Choice>() * edges.take(MOST_CHOICES).sum::<usize>().min(MOST_CHOICES)
    }

    /// The last of a node's choices that `is_reached`, or else its first.
    #[inline]
    fn choose(&self, [start, end]: Node, is_reached: impl Fn(&Choice) -> bool) -> &Choice {
        let choices = &self.choices[start as usize..end as usize];
        &choices[choices[1..].partition_point(is_reached)]
    }

    /// The letters of the word at an index, which must be below the count.
    #[inline]
    pub(crate) fn letters(&self, mut index: u64) -> impl Iterator<Item = u32> {
        let mut node = self.root;
        (0..self.length).map(move |_| {
            let choice = self.choose(node, |choice| choice.before <= index);
            index -= choice.before;
            node = choice.target;
            if choice.first == choice.last {
                return choice.first;
            }
            let skipped = index / choice.each;
            index %= choice.each;
            choice.first + skipped as u32
        })
    }

    /// The index of a word, unless it is not one of these.
    pub(super) fn rank(&self, letters: impl ExactSizeIterator<Item = Option<u32>>) -> Option<u64> {
        let mut node = Some(self.root).filter(|_| letters.len() == self.length)?;
        let mut index = 0;
        for letter in letters {
            let letter = letter?;
            let choice = self.choose(node, |choice| choice.first <= letter);
            let skipped = letter.checked_sub(choice.first).filter(|_| letter <= choice.last)?;
            index += choice.before + u64::from(skipped) * choice.each;
            node = choice.target;
        }
        Some(index)
    }
}
