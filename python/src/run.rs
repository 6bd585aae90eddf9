//! Running a search without the GIL, so that Ctrl-C still works.
//!
//! Python handles signals only in its main thread. So a search runs in a thread of its own while
//! the caller waits and looks for signals. That thread costs more than a small polynomial does, so
//! a small one first gets a few milliseconds in the caller's thread.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use encircle::{Cancel, Options, Stop};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::convert::{Exact, Refusal};

const POLL: Duration = Duration::from_millis(20);
const STACK_BYTES: usize = 8 << 20;

/// glibc takes this much address space to give a thread its arena. A thread without one gets a page
/// for each allocation.
const ARENA_BYTES: usize = 128 << 20;

/// The first try is for questions up to this degree and these digits, and lasts this long.
const QUICK: (u64, u32, Duration) = (128, 50, Duration::from_millis(5));

static PROCESS: OnceLock<u32> = OnceLock::new();

/// Remembers which process loaded the module.
pub fn note_process() {
    PROCESS.get_or_init(std::process::id);
}

/// A child of `fork`, as `multiprocessing` makes them, inherits thread pools with no threads.
fn is_forked() -> bool {
    PROCESS.get() != Some(&std::process::id())
}

/// Runs a job that takes no [`Options`], and so would wait for ever on the pool that a child inherits.
pub fn in_a_live_pool<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    let pool = || rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok();
    match is_forked().then(pool).flatten() {
        Some(pool) => pool.install(job),
        None => job(),
    }
}

/// Runs a job that reads `text`. That takes a search, and so threads, if it names a root.
pub fn reading<T: Send>(text: &[u8], job: impl FnOnce() -> T + Send) -> T {
    const NAME: &[u8] = b"algebraic";
    let names_a_root = || text.windows(NAME.len()).any(|word| word == NAME);
    if is_forked() && names_a_root() { in_a_live_pool(job) } else { job() }
}

/// Runs `job` with the number of threads to ask the library for. After a fork, it gets a new pool.
pub fn with_threads<T: Send>(threads: usize, job: impl FnOnce(usize) -> T + Send) -> T {
    if threads == 1 || threads > 1024 || !is_forked() {
        return job(threads);
    }
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => pool.install(|| job(0)),
        Err(_) => job(1),
    }
}

/// The trial touches no page, so it costs far less than the thread.
fn has_room_for_a_thread() -> bool {
    let mut trial = Vec::<u8>::new();
    let granted = trial.try_reserve_exact(STACK_BYTES + ARENA_BYTES).is_ok();
    std::hint::black_box(trial);
    granted
}

/// The result of `job`, or the exception of a signal handler. The job is then left to end alone.
///
/// Under a limit on memory that has no room for a thread, the job runs in this one, to its end.
pub fn interruptibly<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    if !has_room_for_a_thread() {
        return Ok(py.detach(job));
    }
    let (sender, receiver) = mpsc::channel();
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
    thread.spawn(move || drop(sender.send(job())))?;
    let mut receiver = Mutex::new(receiver);
    loop {
        let wait = || {
            receiver.get_mut().map_or(Err(RecvTimeoutError::Disconnected), |r| r.recv_timeout(POLL))
        };
        match py.detach(wait) {
            Ok(result) => return Ok(result),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(PyRuntimeError::new_err(
                    "the search failed, which is a bug in encircle",
                ));
            }
        }
    }
}

/// The tuple (digits, threads, timeout, max_bits).
pub struct Limits {
    pub options: Options,
    pub digits: u32,
    threads: usize,
    timeout: Duration,
}

/// Values past `u32` are past every limit of the library too, which refuses them itself.
fn whole(value: i128, name: &str) -> Result<u32, Refusal> {
    match value {
        ..0 => Err(Refusal::invalid(format!("{name} must not be negative"))),
        _ => Ok(value.try_into().unwrap_or(u32::MAX)),
    }
}

pub fn thread_count(threads: Option<i128>) -> Result<usize, Refusal> {
    Ok(whole(threads.unwrap_or(0), "threads")? as usize)
}

impl<'py> FromPyObject<'_, 'py> for Limits {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let (digits, threads, timeout, max_bits): (i128, Option<i128>, Option<f64>, Option<i128>) =
            value.extract()?;
        let digits = whole(digits, "digits")?;
        let threads = thread_count(threads)?;
        let mut options = Options::new().digits(digits).threads(threads);
        if let Some(bits) = max_bits {
            options = options.max_bits(whole(bits, "max_bits")?);
        }
        let timeout = match timeout.unwrap_or(f64::INFINITY) {
            seconds @ 0.0.. => Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX),
            _ => {
                return Err(Refusal::invalid("the timeout must be 0 or more seconds".into()).into());
            }
        };
        Ok(Self { options, digits, threads, timeout })
    }
}

impl Limits {
    pub fn with_clusters(mut self, radius: Option<Exact>) -> Result<Self, Refusal> {
        if let Some(radius) = radius {
            self.options = self.options.cluster_radius(radius.finite("the cluster radius")?);
        }
        Ok(self)
    }

    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        job: impl FnOnce(&Options) -> encircle::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (cancel, threads) = (Cancel::new(), self.threads);
        let options = self.options.timeout(self.timeout).cancel(&cancel);
        let result = interruptibly(py, move || {
            with_threads(threads, |threads| job(&options.threads(threads)))
        });
        cancel.cancel();
        Ok(result?.map_err(Refusal::from)?)
    }

    /// Like [`Self::run`], after a first try in this thread. `job` also says why it stopped.
    pub fn run_if_quick<T: Send + 'static>(
        mut self,
        py: Python<'_>,
        degree: u64,
        job: impl Fn(&Options) -> encircle::Result<(T, Option<Stop>)> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let (most_degree, most_digits, trial) = QUICK;
        if degree <= most_degree && self.digits <= most_digits && self.threads <= 1024 {
            let start = Instant::now();
            let options = self.options.clone().timeout(trial.min(self.timeout)).threads(1);
            let (answer, stop) = py.detach(|| job(&options)).map_err(Refusal::from)?;
            // An answer may be complete and yet coarser for the clock, as a cluster for a multiple root.
            let is_cut_short = stop == Some(Stop::Timeout) || trial <= start.elapsed();
            if !is_cut_short || self.timeout <= start.elapsed() {
                return Ok(answer);
            }
            self.timeout = self.timeout.saturating_sub(start.elapsed());
        }
        self.run(py, move |options| Ok(job(options)?.0))
    }
}
