//! Bounds the work of a comparison, which can grow with the square of what is drawn.

use std::cell::Cell;

/// The comparison was given up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exhausted;

/// Counts steps of about one test of a point against a line.
#[derive(Clone, Debug)]
pub(super) struct Effort {
    left: Cell<u64>,
}

impl Effort {
    pub fn new(steps: u64) -> Self {
        Self { left: Cell::new(steps) }
    }

    /// Inner loops only count, and the loops round them check.
    pub fn spend(&self, steps: usize) {
        self.left.set(self.left.get().saturating_sub(steps as u64));
    }

    pub fn check(&self) -> Result<(), Exhausted> {
        if self.left.get() == 0 { Err(Exhausted) } else { Ok(()) }
    }

    /// Runs `task` for both directions at once, and is charged for the harder.
    pub fn both<T: Send>(&self, task: impl Fn(usize, &Self) -> T + Sync) -> [T; 2] {
        let run = |side: usize, effort: Self| (task(side, &effort), effort.left.get());
        let efforts = (self.clone(), self.clone());
        let (first, second) = crate::threads::join(|| run(0, efforts.0), || run(1, efforts.1));
        self.left.set(first.1.min(second.1));
        [first.0, second.0]
    }
}
