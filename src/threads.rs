//! Work on other threads, where the `threads` feature allows them. No result depends on it.

/// Runs both, at once if a thread is free.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "threads")]
    return rayon::join(first, second);
    #[cfg(not(feature = "threads"))]
    (first(), second())
}

/// Offers work to an idle thread. It may never run, so the caller must be ready to do it itself.
pub(crate) fn offer(work: impl FnOnce() + Send + 'static) {
    #[cfg(feature = "threads")]
    rayon::spawn_fifo(work);
    #[cfg(not(feature = "threads"))]
    drop(work);
}

/// Calls `make` for each of the `inputs`, some ahead of time, and `take` with the results in order.
pub(crate) fn map_in_order<I: Sync, T: Send + Sync, E>(
    inputs: &[I],
    make: impl Fn(&I) -> T + Sync,
    mut take: impl FnMut(&T) -> Result<(), E>,
) -> Result<(), E> {
    #[cfg(feature = "threads")]
    if inputs.len() > 1 {
        use std::sync::{Arc, LazyLock};

        /// How many results are made ahead of the one being taken.
        const AHEAD: usize = 16;
        let make = &make;
        return rayon::in_place_scope_fifo(|scope| {
            // Whoever asks first does the work, so this goes on even if the pool is busy.
            let mut jobs = inputs.iter().map(|input| {
                let job = Arc::new(LazyLock::new(move || make(input)));
                let wanted = Arc::downgrade(&job);
                scope.spawn_fifo(move |_| {
                    wanted.upgrade().inspect(|job| _ = LazyLock::force(job));
                });
                job
            });
            let mut started: std::collections::VecDeque<_> = jobs.by_ref().take(AHEAD).collect();
            while let Some(job) = started.pop_front() {
                started.extend(jobs.next());
                take(&job)?;
            }
            Ok(())
        });
    }
    inputs.iter().try_for_each(|input| take(&make(input)))
}

/// Runs `work`, and meanwhile any `preparation` on a thread of its own. That may never run, so it
/// must only do ahead of time what would otherwise be done on demand.
pub(crate) fn alongside<T>(
    preparation: Option<impl FnOnce() + Send>,
    work: impl FnOnce() -> T,
) -> T {
    match preparation.filter(|_| cfg!(feature = "threads")) {
        Some(preparation) => std::thread::scope(|scope| {
            let _ = std::thread::Builder::new().spawn_scoped(scope, preparation);
            work()
        }),
        None => work(),
    }
}
