//! What a regex means, in whichever syntax it was written.

use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexMap;

use super::set::Set;
use crate::{Error, Limits, Resource};

/// A node's number. Its parts have smaller numbers.
pub(super) type Id = u32;

/// The levels of nesting charged for a look-around, which is resolved by recursion.
const LOOK_LEVELS: usize = 10;
/// A node's entry in the map, at half load, and the header of its parts.
const NODE_BYTES: usize = 160;

pub(super) const LOOK_AROUND: &str = "look-around, a word boundary or an anchor inside it";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Class(Set),
    Sequence(Vec<Id>),
    /// In the order in which a backtracking engine tries them.
    Choice(Vec<Id>),
    Repeat(Repeat),
    Look(Look),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Repeat {
    pub(super) body: Id,
    pub(super) min: u32,
    pub(super) max: Option<u32>,
    /// This matters only inside an atomic group.
    pub(super) lazy: bool,
}

/// Reads nothing, and holds where a match of the body starts, or ends if it looks behind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Look {
    pub(super) body: Id,
    pub(super) behind: bool,
    pub(super) negated: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Facts {
    /// Bounds on the length of a match. They saturate.
    pub(super) shortest: usize,
    pub(super) longest: usize,
    /// Whether the empty word matches, whatever stands around it.
    pub(super) is_optional: bool,
    look_depth: usize,
    /// The levels of nodes below this one.
    depth: usize,
}

impl Facts {
    /// Whether the empty word matches everywhere, and no other word does.
    pub(super) fn is_empty_word(self) -> bool {
        self.longest == 0 && self.look_depth == 0
    }

    /// The levels of nesting that work on the node recurses through.
    pub(super) fn nesting(self) -> usize {
        self.depth + LOOK_LEVELS * self.look_depth
    }
}

/// What a node that stands for `^` or `$` allows beside it.
#[derive(Clone, Debug)]
pub(super) struct Anchor {
    pub(super) looks_behind: bool,
    pub(super) breaks: Set,
}

/// Nodes in an arena, where equal ones are stored once.
#[derive(Clone, Debug, Default)]
pub(super) struct Tree {
    nodes: IndexMap<Node, Facts, DefaultHashBuilder>,
    pub(super) anchors: HashMap<Id, Anchor>,
    /// The name of something that was replaced by nodes with the same words, but not the same ways to match.
    pub(super) rewritten: Option<&'static str>,
    bytes: usize,
    look_depth: usize,
}

impl Tree {
    pub(super) fn get(&self, id: Id) -> &Node {
        self.nodes.get_index(id as usize).expect("the node is of this tree").0
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.nodes.keys()
    }

    pub(super) fn facts(&self, id: Id) -> Facts {
        self.nodes[id as usize]
    }

    /// The node as a sequence.
    pub(super) fn factors<'a>(&'a self, id: &'a Id) -> &'a [Id] {
        match self.get(*id) {
            Node::Sequence(factors) => factors,
            _ => std::slice::from_ref(id),
        }
    }

    pub(super) fn check(&self, limits: &Limits) -> Result<(), Error> {
        limits.check(Resource::Memory, self.bytes)?;
        limits.check(Resource::Nesting, LOOK_LEVELS * self.look_depth.saturating_sub(2))
    }

    pub(super) fn class(&mut self, set: Set) -> Id {
        self.intern(Node::Class(set))
    }

    pub(super) fn any(&mut self) -> Id {
        self.class(Set::all())
    }

    pub(super) fn empty(&mut self) -> Id {
        self.sequence([])
    }

    pub(super) fn sequence(&mut self, parts: impl Into<Vec<Id>>) -> Id {
        let parts = parts.into();
        if let [only] = parts[..] { only } else { self.intern(Node::Sequence(parts)) }
    }

    pub(super) fn choice(&mut self, parts: impl Into<Vec<Id>>) -> Id {
        let parts = parts.into();
        match parts[..] {
            [] => self.class(Set::default()),
            [only] => only,
            _ => self.intern(Node::Choice(parts)),
        }
    }

    pub(super) fn repeat(&mut self, repeat: Repeat) -> Id {
        // A look that reads nothing holds again wherever it held once.
        let body = self.facts(repeat.body);
        let reads_nothing = body.longest == 0 && !body.is_empty_word();
        match (repeat.min, repeat.max) {
            (_, Some(0)) => self.empty(),
            (1, Some(1)) => repeat.body,
            (min, _) if reads_nothing => {
                self.rewritten.get_or_insert(LOOK_AROUND);
                if min == 0 { self.empty() } else { repeat.body }
            }
            _ => self.intern(Node::Repeat(repeat)),
        }
    }

    pub(super) fn at_least(&mut self, min: u32, body: Id) -> Id {
        self.repeat(Repeat { body, min, max: None, lazy: false })
    }

    pub(super) fn look(&mut self, look: Look) -> Id {
        self.intern(Node::Look(look))
    }

    pub(super) fn ahead(&mut self, body: Id) -> Id {
        self.look(Look { body, behind: false, negated: false })
    }

    pub(super) fn not_ahead(&mut self, body: Id) -> Id {
        self.look(Look { body, behind: false, negated: true })
    }

    pub(super) fn behind(&mut self, body: Id) -> Id {
        self.look(Look { body, behind: true, negated: false })
    }

    pub(super) fn not_behind(&mut self, body: Id) -> Id {
        self.look(Look { body, behind: true, negated: true })
    }

    fn intern(&mut self, node: Node) -> Id {
        let facts = self.facts_of(&node);
        let parts_bytes = match &node {
            Node::Class(set) => size_of_val(set.ranges()),
            Node::Sequence(parts) | Node::Choice(parts) => size_of_val(&parts[..]),
            Node::Repeat(_) | Node::Look(_) => 0,
        };
        let (id, earlier) = self.nodes.insert_full(node, facts);
        if earlier.is_none() {
            self.bytes += NODE_BYTES + parts_bytes;
            self.look_depth = self.look_depth.max(facts.look_depth);
        }
        id as Id
    }

    fn facts_of(&self, node: &Node) -> Facts {
        let in_a_row = |a: Facts, b: Facts| Facts {
            shortest: a.shortest.saturating_add(b.shortest),
            longest: a.longest.saturating_add(b.longest),
            is_optional: a.is_optional && b.is_optional,
            look_depth: a.look_depth.max(b.look_depth),
            depth: a.depth.max(b.depth),
        };
        let either = |a: Facts, b: Facts| Facts {
            shortest: a.shortest.min(b.shortest),
            longest: a.longest.max(b.longest),
            is_optional: a.is_optional || b.is_optional,
            look_depth: a.look_depth.max(b.look_depth),
            depth: a.depth.max(b.depth),
        };
        let facts = |part: &Id| Facts { depth: self.facts(*part).depth + 1, ..self.facts(*part) };
        match node {
            Node::Class(_) => Facts { shortest: 1, longest: 1, ..Facts::default() },
            Node::Sequence(parts) => {
                let empty = Facts { is_optional: true, ..Facts::default() };
                parts.iter().map(facts).fold(empty, in_a_row)
            }
            Node::Choice(parts) => parts.iter().map(facts).reduce(either).unwrap_or_default(),
            Node::Repeat(Repeat { body, min, max, .. }) => {
                let body = facts(body);
                let most = max.map_or(usize::MAX, |max| max as usize);
                Facts {
                    shortest: body.shortest.saturating_mul(*min as usize),
                    longest: body.longest.saturating_mul(most),
                    is_optional: body.is_optional || *min == 0,
                    ..body
                }
            }
            Node::Look(look) => {
                let Facts { look_depth, depth, .. } = facts(&look.body);
                Facts { look_depth: look_depth + 1, depth, ..Facts::default() }
            }
        }
    }
}
