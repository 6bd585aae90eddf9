//! Spreading work over threads, with results that do not depend on their number.
//!
//! The threads may be the caller's. Each job sets the default floating-point mode, and a thread has
//! its own mode back whenever rayon has control of it.

use std::cmp::Ordering;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread::available_parallelism;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Driver, Stop};
use crate::trusted::number::{FloatMode, with_default_float_mode};

/// Work shorter than this many nanoseconds is not worth waking another thread for.
const WORTH_A_THREAD: f64 = 100_000.0;
/// A shorter list is sorted sooner by one thread.
const LEAST_SORTED_IN_PIECES: usize = 4000;

/// Locks a mutex, whether or not a thread has panicked with it.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The pool of the size last asked for is kept, as callers rarely change the size.
fn pool(threads: usize) -> Option<Arc<ThreadPool>> {
    static LAST: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);
    let mut last = lock(&LAST);
    if last.as_ref().is_none_or(|pool| pool.current_num_threads() != threads) {
        *last = ThreadPoolBuilder::new().num_threads(threads).build().ok().map(Arc::new);
    }
    last.clone()
}

/// Runs `piece(0)`, …, `piece(count − 1)` on the current pool. Every parallel loop ends here, so
/// that rayon's machinery is compiled once.
fn run_pieces(count: usize, piece: &(dyn Fn(usize) + Sync)) {
    let _mode = FloatMode::set_callers();
    (0..count).into_par_iter().with_max_len(1).for_each(|k| with_default_float_mode(|| piece(k)));
}

/// Runs two jobs side by side, within a job that [`Driver::spread`] allows to.
pub(crate) fn join(first: impl FnOnce() + Send, second: impl FnOnce() + Send) {
    let _mode = FloatMode::set_callers();
    rayon::join(|| with_default_float_mode(first), || with_default_float_mode(second));
}

impl Driver<'_> {
    fn is_parallel(&self, nanoseconds: f64) -> bool {
        nanoseconds >= WORTH_A_THREAD && self.options.threads != 1
    }

    /// The threads asked for, or fewer if their stacks and arenas would crowd out the job. 0 means
    /// the current pool.
    fn pool_size(&self) -> usize {
        static CORES: LazyLock<usize> =
            LazyLock::new(|| available_parallelism().map_or(1, usize::from));
        let asked = self.options.threads;
        match self.threads_that_fit() {
            Some(most) if most < if asked == 0 { *CORES } else { asked } => {
                // The threads of a pool that this one belongs to are there already.
                if rayon::current_thread_index().is_some() { 0 } else { most.max(1) }
            }
            _ => asked,
        }
    }

    fn enter_pool(&self, job: &mut (dyn FnMut(bool) + Send)) {
        let threads = self.pool_size();
        let _mode = FloatMode::set_callers();
        let mut job = |parallel| with_default_float_mode(|| job(parallel));
        match threads {
            1 => job(false),
            0 => rayon::scope(|_| job(true)),
            threads => match pool(threads) {
                Some(pool) => pool.install(|| job(true)),
                None => job(false),
            },
        }
    }

    /// Runs `job`, telling it whether it may use rayon. `nanoseconds` estimates its length.
    pub(crate) fn spread<T: Send>(
        &self,
        nanoseconds: f64,
        job: impl FnOnce(bool) -> T + Send,
    ) -> T {
        let (mut job, mut result) = (Some(job), None);
        let run: &mut (dyn FnMut(bool) + Send) =
            &mut |parallel| result = job.take().map(|job| job(parallel));
        if self.is_parallel(nanoseconds) {
            self.enter_pool(run)
        } else {
            run(false)
        }
        result.expect("the job runs exactly once")
    }

    /// Calls `work` on consecutive pieces of `items`, each with the index of its first item.
    fn in_pieces<I: Send>(
        &self,
        items: &mut [I],
        nanoseconds: f64,
        work: &(dyn Fn(usize, &mut [I]) + Sync),
    ) {
        if items.len() < 2 || !self.is_parallel(items.len() as f64 * nanoseconds) {
            return work(0, items);
        }
        let length = ((WORTH_A_THREAD / 2.0 / nanoseconds) as usize).max(1);
        let pieces: Vec<Mutex<&mut [I]>> = items.chunks_mut(length).map(Mutex::new).collect();
        let piece = |k: usize| work(k * length, &mut lock(&pieces[k]));
        self.enter_pool(&mut |parallel| {
            if parallel {
                run_pieces(pieces.len(), &piece)
            } else {
                (0..pieces.len()).for_each(piece)
            }
        });
    }

    /// `work(0)`, …, `work(count − 1)`, where each takes about `nanoseconds`.
    pub(crate) fn map<T: Send>(
        &self,
        count: usize,
        nanoseconds: f64,
        work: impl Fn(usize) -> T + Sync + Send,
    ) -> Vec<T> {
        let mut results = Vec::with_capacity(count);
        self.in_pieces(&mut results.spare_capacity_mut()[..count], nanoseconds, &|first, slots| {
            for (index, slot) in (first..).zip(slots) {
                slot.write(work(index));
            }
        });
        // SAFETY: `in_pieces` returns only after every piece has run, and the pieces cover the first
        // `count` slots. Writing in place spares a serial copy of results that can fill gigabytes.
        unsafe { results.set_len(count) };
        results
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

    /// [`Self::map_chunks`], for `work` on one item at a time.
    pub(crate) fn map_each<I: Sync, T: Send>(
        &self,
        items: &[I],
        chunk: usize,
        nanoseconds: f64,
        work: impl Fn(&I) -> T + Sync + Send,
    ) -> Result<Vec<T>, Stop> {
        self.map_chunks(items, chunk, nanoseconds, |items| items.iter().map(&work).collect())
    }

    /// Applies `work` to two items side by side, where each takes about `nanoseconds`.
    pub(crate) fn both<I: Send, T: Send>(
        &self,
        nanoseconds: f64,
        items: [I; 2],
        work: impl Fn(I) -> T + Sync + Send,
    ) -> [T; 2] {
        let mut slots = items.map(|item| (Some(item), None));
        self.for_each(&mut slots, nanoseconds, |slot| slot.1 = slot.0.take().map(&work));
        slots.map(|slot| slot.1.expect("every item is worked on"))
    }

    /// Applies `work` to every item, where each takes about `nanoseconds`.
    pub(crate) fn for_each<I: Send>(
        &self,
        items: &mut [I],
        nanoseconds: f64,
        work: impl Fn(&mut I) + Sync + Send,
    ) {
        self.in_pieces(items, nanoseconds, &|_, piece| piece.iter_mut().for_each(&work));
    }

    /// Like [`Self::for_each`]. It works on every item, and returns the error of the first that failed.
    pub(crate) fn try_for_each<I: Send, E: Send>(
        &self,
        items: &mut [I],
        nanoseconds: f64,
        work: impl Fn(&mut I) -> Result<(), E> + Sync + Send,
    ) -> Result<(), E> {
        let first: Mutex<Option<(usize, E)>> = Mutex::new(None);
        self.in_pieces(items, nanoseconds, &|start, piece| {
            for (index, item) in (start..).zip(piece) {
                let Err(error) = work(item) else { continue };
                let mut first = lock(&first);
                if first.as_ref().is_none_or(|first| index < first.0) {
                    *first = Some((index, error));
                }
            }
        });
        lock(&first).take().map_or(Ok(()), |first| Err(first.1))
    }

    /// Sorts by a total order. How equal items end up does not depend on the number of threads.
    pub(crate) fn sort<I: Send>(
        &self,
        items: &mut [I],
        order: impl Fn(&I, &I) -> Ordering + Sync + Send,
    ) {
        const PIECES: usize = 8;
        if items.len() < LEAST_SORTED_IN_PIECES {
            return items.sort_unstable_by(&order);
        }
        let mut pieces = vec![items];
        while pieces.len() < PIECES {
            let cost = 30.0 * pieces[0].len() as f64;
            self.for_each(&mut pieces, cost, |piece| {
                piece.select_nth_unstable_by(piece.len() / 2, &order);
            });
            pieces = pieces
                .into_iter()
                .flat_map(|piece| <[_; 2]>::from(piece.split_at_mut(piece.len() / 2)))
                .collect();
        }
        let cost = 200.0 * pieces[0].len() as f64;
        self.for_each(&mut pieces, cost, |piece| piece.sort_unstable_by(&order));
    }
}
