//! Patterns and macros, kept by their ID until a reset or, if permanent, beyond it.

use rustc_hash::FxHashMap;

#[derive(Clone, Debug)]
pub(crate) struct Downloads<T> {
    temporary: FxHashMap<u32, T>,
    permanent: FxHashMap<u32, T>,
}

impl<T> Default for Downloads<T> {
    fn default() -> Self {
        Self { temporary: FxHashMap::default(), permanent: FxHashMap::default() }
    }
}

impl<T> Downloads<T> {
    pub fn get(&self, id: u32) -> Option<&T> {
        self.temporary.get(&id).or_else(|| self.permanent.get(&id))
    }

    pub fn define(&mut self, id: u32, value: T) {
        self.permanent.remove(&id);
        self.temporary.insert(id, value);
    }

    pub fn delete(&mut self, id: u32) {
        self.remove(id);
    }

    fn remove(&mut self, id: u32) -> Option<T> {
        self.temporary.remove(&id).or_else(|| self.permanent.remove(&id))
    }

    pub fn delete_temporary(&mut self) {
        self.temporary = FxHashMap::default();
    }

    /// Makes all permanent, and hands each to `change`.
    pub fn keep_all(&mut self, change: impl FnMut(&mut T)) {
        self.permanent.extend(self.temporary.drain());
        self.permanent.values_mut().for_each(change);
    }

    pub fn delete_all(&mut self) {
        *self = Self::default();
    }

    pub fn set_permanent(&mut self, id: u32, permanent: bool) {
        if let Some(value) = self.remove(id) {
            if permanent { &mut self.permanent } else { &mut self.temporary }.insert(id, value);
        }
    }
}
