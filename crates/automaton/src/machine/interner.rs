//! Numbers distinct lists of states, all kept in one arena.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

#[derive(Clone, Debug)]
pub(crate) struct Interner {
    items: Vec<u32>,
    offsets: Vec<usize>,
    /// Each list's number with half of its hash, so that growing the table reads no list.
    table: HashTable<(u32, u32)>,
    hasher: DefaultHashBuilder,
}

impl Interner {
    pub(crate) fn new() -> Self {
        Self {
            items: Vec::new(),
            offsets: vec![0],
            table: HashTable::new(),
            hasher: Default::default(),
        }
    }

    /// The number of the list: the next unused one if the list is new.
    pub(crate) fn intern(&mut self, list: &[u32]) -> u32 {
        let spread = |short: u32| u64::from(short) << 32 | u64::from(short);
        let short = (self.hasher.hash_one(list) >> 32) as u32;
        let Self { items, offsets, table, .. } = self;
        let same = |&(id, other): &(u32, u32)| {
            other == short && items[offsets[id as usize]..offsets[id as usize + 1]] == *list
        };
        match table.entry(spread(short), same, |&(_, short)| spread(short)) {
            Entry::Occupied(entry) => entry.get().0,
            Entry::Vacant(entry) => {
                let id = offsets.len() as u32 - 1;
                entry.insert((id, short));
                items.extend_from_slice(list);
                offsets.push(items.len());
                id
            }
        }
    }

    pub(crate) fn get(&self, id: u32) -> &[u32] {
        &self.items[self.offsets[id as usize]..self.offsets[id as usize + 1]]
    }

    pub(crate) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(crate) fn bytes(&self) -> usize {
        self.items.len() * 4 + self.len() * 24
    }
}
