//! Downloads by their IDs, each temporary or permanent.

use std::collections::{BTreeMap, BTreeSet};

use super::FontError;

/// Selection looks at every font, so their number bounds its cost.
const CAPACITY: usize = 1024;
pub(super) const DELETE_TEMPORARY: u8 = 1;

#[derive(Clone)]
pub(super) struct Store<T> {
    entries: BTreeMap<u32, T>,
    temporary: BTreeSet<u32>,
}

impl<T> Default for Store<T> {
    fn default() -> Self {
        Self { entries: BTreeMap::new(), temporary: BTreeSet::new() }
    }
}

impl<T> Store<T> {
    pub fn get(&self, id: u32) -> Option<&T> {
        self.entries.get(&id)
    }

    pub fn get_mut(&mut self, id: u32) -> Option<&mut T> {
        self.entries.get_mut(&id)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// From the lowest ID up.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &T)> {
        self.entries.iter().map(|(&id, value)| (id, value))
    }

    /// The IDs of the permanent downloads, from the lowest up.
    pub fn permanent_ids(&self) -> impl Iterator<Item = u32> {
        self.entries.keys().copied().filter(|id| !self.temporary.contains(id))
    }

    /// The same downloads, each changed by `copy`, and all of them permanent.
    pub fn permanent_copy(&self, copy: impl Fn(&T) -> T) -> Self {
        Self {
            entries: self.iter().map(|(id, value)| (id, copy(value))).collect(),
            temporary: BTreeSet::new(),
        }
    }

    /// A download starts out temporary.
    pub fn insert(&mut self, id: u32, value: T) -> Result<(), FontError> {
        if self.entries.len() >= CAPACITY && !self.entries.contains_key(&id) {
            return Err(FontError::TooMany(CAPACITY));
        }
        self.entries.insert(id, value);
        self.temporary.insert(id);
        Ok(())
    }

    /// The operations that `ESC*c#F` and `ESC*c#S` share. Says whether anything was deleted.
    pub fn control(&mut self, operation: u8, id: u32) -> bool {
        let before = self.entries.len();
        match operation {
            0 => *self = Self::default(),
            DELETE_TEMPORARY => {
                while let Some(id) = self.temporary.pop_first() {
                    self.entries.remove(&id);
                }
            }
            2 => _ = self.entries.remove(&id),
            4 => _ = self.temporary.insert(id),
            5 => _ = self.temporary.remove(&id),
            _ => {}
        }
        self.entries.len() < before
    }
}
