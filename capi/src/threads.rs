//! Living in the caller's threads and processes.

use std::process;
use std::sync::OnceLock;

use encircle::rug::float::{FreeCache, free_cache};
use rayon::ThreadPoolBuilder;

/// The process that first used the library.
static FIRST_PROCESS: OnceLock<u32> = OnceLock::new();

/// MPFR keeps constants and integers for each thread, and leaks them unless it is told of the end.
struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        free_cache(FreeCache::Local);
    }
}

thread_local! {
    static CACHES: Caches = const { Caches };
}

/// Prepares this thread for a call.
pub fn enter() {
    FIRST_PROCESS.get_or_init(process::id);
    // This fails only in a thread that is already ending.
    let _ = CACHES.try_with(|_| ());
    // Some steps, such as reading, take no number of threads and use the current pool. So this thread
    // becomes a pool of one, for good. That fails only for a thread that is in a pool already.
    if is_forked() && rayon::current_thread_index().is_none() {
        std::mem::forget(ThreadPoolBuilder::new().num_threads(1).use_current_thread().build());
    }
}

/// A child of `fork` inherits pools with no threads, and would wait for those for ever.
pub fn is_forked() -> bool {
    FIRST_PROCESS.get().is_some_and(|&first| first != process::id())
}
