//! Spreading work over threads, with results that do not depend on their number.

use std::sync::{Arc, Mutex, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Driver, Stop};

/// Work shorter than this many nanoseconds is not worth waking another thread for.
const WORTH_A_THREAD: f64 = 100_000.0;

/// The pool of the size last asked for is kept, as callers rarely change the size.
fn pool(threads: usize) -> Option<Arc<ThreadPool>> {
    static LAST: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    if last.as_ref().is_none_or(|pool| pool.current_num_threads() != threads) {
        *last = ThreadPoolBuilder::new().num_threads(threads).build().ok().map(Arc::new);
    }
    last.clone()
}

impl Driver<'_> {
    /// Runs `job`, telling it whether it may use rayon. `nanoseconds` estimates its length.
    pub(crate) fn spread<T: Send>(
        &self,
        nanoseconds: f64,
        job: impl FnOnce(bool) -> T + Send,
    ) -> T {
        match self.options.threads {
            _ if nanoseconds < WORTH_A_THREAD => job(false),
            0 => rayon::scope(|_| job(true)),
            1 => job(false),
            threads => match pool(threads) {
                Some(pool) => pool.install(|| job(true)),
                None => job(false),
            },
        }
    }

    /// `work(0)`, …, `work(count − 1)`, where each takes about `nanoseconds`.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        nanoseconds: f64,
        work: impl Fn(usize) -> T + Sync + Send,
    ) -> Vec<T> {
        let total = if count > 1 { count as f64 * nanoseconds } else { 0.0 };
        self.spread(total, |parallel| {
            if parallel {
                let piece = (WORTH_A_THREAD / nanoseconds) as usize;
                (0..count).into_par_iter().with_max_len(piece.max(1)).map(work).collect()
            } else {
                (0..count).map(work).collect()
            }
        })
    }

    /// Like [`Self::map`] over the chunks of `items`, with the results joined. It stops when the
    /// search must.
    pub(crate) fn map_chunks<I: Sync, T: Send>(
        &self,
        items: &[I],
        chunk: usize,
        nanoseconds_per_item: f64,
        work: impl Fn(&[I]) -> Vec<T> + Sync + Send,
    ) -> Result<Vec<T>, Stop> {
        let chunks = self.map(
            items.len().div_ceil(chunk),
            nanoseconds_per_item * chunk.min(items.len()) as f64,
            |i| self.check().map(|()| work(&items[i * chunk..items.len().min((i + 1) * chunk)])),
        );
        let mut joined = Vec::with_capacity(items.len());
        for chunk in chunks {
            joined.append(&mut chunk?);
        }
        Ok(joined)
    }

    /// Applies `work` to every item, where each takes about `nanoseconds`.
    pub(crate) fn for_each<I: Send>(
        &self,
        items: &mut [I],
        nanoseconds: f64,
        work: impl Fn(&mut I) + Sync + Send,
    ) {
        let total = if items.len() > 1 { items.len() as f64 * nanoseconds } else { 0.0 };
        self.spread(total, |parallel| {
            if parallel {
                let piece = (WORTH_A_THREAD / nanoseconds) as usize;
                items.par_iter_mut().with_max_len(piece.max(1)).for_each(work);
            } else {
                items.iter_mut().for_each(work);
            }
        });
    }

    /// A stable sort.
    pub(crate) fn sort<I: Send>(
        &self,
        items: &mut [I],
        order: impl Fn(&I, &I) -> std::cmp::Ordering + Sync + Send,
    ) {
        self.spread(items.len() as f64 * 40.0, |parallel| {
            if parallel { items.par_sort_by(order) } else { items.sort_by(order) }
        });
    }
}
