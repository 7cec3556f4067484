//! A table by 16-bit code that is cheap to copy and then to change.

use std::sync::Arc;

const FAN: usize = 16;

type Node<T> = Option<Arc<[T; FAN]>>;

/// Copies share their nodes, and a change copies only the four on the way to its entry. That keeps
/// a download quick while a font that was selected earlier still holds the old table.
#[derive(Clone)]
pub(super) struct CodeTable<T>(Node<Node<Node<Node<Option<T>>>>>);

impl<T> Default for CodeTable<T> {
    fn default() -> Self {
        Self(None)
    }
}

impl<T: Clone> CodeTable<T> {
    #[inline]
    pub fn get(&self, code: u16) -> Option<&T> {
        let [a, b, c, d] = digits(code);
        self.0.as_ref()?[a].as_ref()?[b].as_ref()?[c].as_ref()?[d].as_ref()
    }

    pub fn set(&mut self, code: u16, value: Option<T>) {
        let [a, b, c, d] = digits(code);
        *child(child(child(child(&mut self.0, a), b), c), d) = value;
    }
}

fn digits(code: u16) -> [usize; 4] {
    [12, 8, 4, 0].map(|shift| usize::from(code >> shift) % FAN)
}

fn child<T: Clone + Default>(node: &mut Node<T>, index: usize) -> &mut T {
    &mut Arc::make_mut(node.get_or_insert_default())[index]
}
