//! The one owner of precision, limits, cancellation, memory, threads and progress.

mod budget;
mod clock;
mod headroom;
mod memory;
mod options;
mod pool;
mod precision;
mod stats;

pub(crate) use budget::Budget;
pub(crate) use clock::Clock;
pub(crate) use memory::Need;
pub use options::{Cancel, Options, Progress};
pub(crate) use pool::{join, lock};
pub(crate) use precision::{
    DOUBLE, DOUBLE_DOUBLE, Rung, lambda, logarithmic_derivative_bits, next_accuracy,
};
pub use stats::StageStats;

use std::fmt;
use std::sync::atomic::AtomicU64;
use std::sync::{Mutex, OnceLock};

use crate::error::{Error, ErrorKind, Result};
use crate::trusted::number::{FloatMode, with_default_float_mode};

/// Why an answer is incomplete. What it does state is proved all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stop {
    /// The time limit passed.
    Timeout,
    /// The caller cancelled the search.
    Cancelled,
    /// A step needed more than the allowed precision.
    MaxBits,
    /// The input does not settle the question; the text says why.
    Undecidable(String),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Timeout => "the time limit passed",
            Self::Cancelled => "the search was cancelled",
            Self::MaxBits => "more bits of precision are needed than the limit allows",
            Self::Undecidable(reason) => reason,
        })
    }
}

impl std::error::Error for Stop {}

impl Stop {
    /// The error of a question that has no partial answer.
    pub(crate) fn into_error(self) -> Error {
        let is_stopped = matches!(self, Self::Timeout | Self::Cancelled);
        Error::new(
            if is_stopped { ErrorKind::Stopped } else { ErrorKind::Undecided },
            self.to_string(),
        )
    }

    pub(crate) fn undecidable(reason: impl Into<String>) -> Self {
        Self::Undecidable(reason.into())
    }

    pub(crate) fn near_boundary() -> Self {
        Self::undecidable("a root is on the boundary of the region, or too near it to tell")
    }

    pub(crate) fn crowded() -> Self {
        Self::undecidable("there are too many roots to visit one by one")
    }

    /// A proved root has no printed disc that meets the goal.
    pub(crate) fn unprintable() -> Self {
        Self::undecidable("a root is too large or too small to print")
    }

    /// No precision helps once MPFR's exponents overflow.
    pub(crate) fn overflow() -> Self {
        Self::undecidable("the polynomial's values are past the range of 2^(2^30)")
    }
}

/// The state of one call of the library.
pub(crate) struct Driver<'a> {
    pub(crate) options: &'a Options,
    clock: Clock,
    stats: Mutex<Vec<StageStats>>,
    /// The refusal of the first step that did not fit in memory.
    shortage: OnceLock<Error>,
    /// The most bytes that a step has reserved.
    largest_need: AtomicU64,
    /// The sum of the precisions of the steps so far.
    bits_made: AtomicU64,
    threads_that_fit: OnceLock<Option<usize>>,
    /// Holds the thread that made the driver in the default floating-point mode.
    _mode: FloatMode,
}

impl<'a> Driver<'a> {
    /// Checks the options, starts the clock and sets the default floating-point mode.
    pub(crate) fn new(options: &'a Options) -> Result<Self> {
        options.validate()?;
        Ok(Self::until(options, Clock::start(options.timeout, options.cancel.clone())))
    }

    /// With the default options, for the work of making a polynomial.
    pub(crate) fn plain(clock: Clock) -> Self {
        static DEFAULT: Options = Options::new();
        Self::until(&DEFAULT, clock)
    }

    /// With options that are known to be valid, under a clock that is running.
    pub(crate) fn until(options: &'a Options, clock: Clock) -> Self {
        Self {
            options,
            clock,
            stats: Mutex::default(),
            shortage: OnceLock::new(),
            largest_need: AtomicU64::new(0),
            bits_made: AtomicU64::new(0),
            threads_that_fit: OnceLock::new(),
            _mode: FloatMode::set_default(),
        }
    }

    /// A driver that no clock or signal stops, for the bounded work of stating what is proved.
    pub(crate) fn finishing(&self) -> Self {
        Self::until(self.options, Clock::default())
    }

    /// Runs `job` toward another goal, under the same clock and with its work counted here.
    pub(crate) fn nested<T>(&self, options: &Options, job: impl FnOnce(&Driver) -> T) -> T {
        let inner = Driver::until(options, self.clock.clone());
        let result = job(&inner);
        if let Err(shortage) = inner.fitted() {
            self.shortage.get_or_init(|| shortage);
        }
        for done in inner.stats() {
            self.record(done.stage, done.evaluations, done.bits);
            self.estimated(done.stage, done.estimate);
            self.update(done.stage, |stats| stats.restarts += done.restarts);
        }
        result
    }

    /// Fails once the search must stop. Every long loop calls this.
    pub(crate) fn check(&self) -> Result<(), Stop> {
        self.clock.check()?;
        self.shortage.get().map(memory::stop).map_or(Ok(()), Err)
    }

    /// [`Self::check`] for a reader.
    pub(crate) fn require(&self) -> Result<()> {
        self.fitted().and_then(|()| self.clock.require())
    }

    /// [`Self::check`] for step `index` of a loop whose steps take about as long as the clock does.
    pub(crate) fn check_at(&self, index: usize) -> Result<(), Stop> {
        const STEPS_PER_CHECK: usize = 64;
        if index.is_multiple_of(STEPS_PER_CHECK) { self.check() } else { Ok(()) }
    }

    /// Tells the caller how far a stage has come. `total` is 0 where it is not known.
    pub(crate) fn progress(&self, stage: &'static str, done: u64, total: u64) {
        if let Some(report) = &self.options.progress {
            with_default_float_mode(|| report(&Progress { stage, done, total }));
        }
    }

    /// Counts evaluations of the polynomial at some precision.
    pub(crate) fn record(&self, stage: &'static str, evaluations: u64, bits: u32) {
        self.update(stage, |stats| {
            stats.evaluations += evaluations;
            stats.bits = stats.bits.max(bits);
        });
    }

    fn update(&self, stage: &'static str, change: impl FnOnce(&mut StageStats)) {
        let mut all = lock(&self.stats);
        let index = all.iter().position(|stats| stats.stage == stage).unwrap_or_else(|| {
            all.push(StageStats { stage, evaluations: 0, estimate: 0, bits: 0, restarts: 0 });
            all.len() - 1
        });
        change(&mut all[index]);
    }

    /// The work so far, ordered by name so that threads cannot change the order.
    pub(crate) fn stats(&self) -> Vec<StageStats> {
        let mut all = lock(&self.stats).clone();
        all.sort_by_key(|stats| stats.stage);
        all
    }
}

/// Runs `test` with a driver that has the default options.
#[cfg(test)]
pub(crate) fn with_driver<T>(test: impl FnOnce(&Driver) -> T) -> T {
    test(&Driver::new(&Options::new()).unwrap())
}
