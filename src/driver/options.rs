//! What the caller asks for and allows.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use rug::Rational;

use crate::error::{Error, Result};
use crate::limits::{MAX_DIGITS, at_most};
use crate::trusted::number::Number;

const MAX_THREADS: usize = 1024;

type Report = dyn Fn(&Progress) + Send + Sync;

/// The goal and the limits of a search.
///
/// ```
/// let options = encircle::Options::new().digits(50).timeout(std::time::Duration::from_secs(5));
/// ```
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(crate) digits: u32,
    pub(crate) threads: usize,
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_bits: Option<u32>,
    /// Positive, once the options are validated.
    pub(crate) cluster_radius: Option<Rational>,
    pub(crate) cancel: Option<Cancel>,
    pub(crate) progress: Option<Arc<Report>>,
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl Options {
    /// 16 digits, on all cores, with no limit on time.
    pub const fn new() -> Self {
        Self {
            digits: 16,
            threads: 0,
            timeout: None,
            max_bits: None,
            cluster_radius: None,
            cancel: None,
            progress: None,
        }
    }

    /// Asks for radius ≤ 10^−digits · |centre| in every disc.
    pub fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// Uses this many threads; 0 means rayon's current pool. The answer does not depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Stops after this long, with what is proved by then.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Stops any step that needs a higher working precision than this, which is at least 53.
    pub fn max_bits(self, bits: u32) -> Self {
        Self { max_bits: Some(bits), ..self }
    }

    /// Lets a disc of at most this radius hold several distinct roots.
    pub fn cluster_radius(self, radius: impl Number) -> Self {
        let radius = radius.exact_value().filter(|radius| radius.is_real());
        Self { cluster_radius: Some(radius.unwrap_or_default().re), ..self }
    }

    /// Stops, with what is proved by then, once `cancel` is triggered.
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: Some(cancel.clone()), ..self }
    }

    /// Calls `report` as the search goes on, from any of its threads.
    pub fn progress(self, report: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// For the general solver on one row of a batch, which reports its progress by rows.
    pub(crate) fn for_one_row(&self) -> Self {
        Self { cluster_radius: None, progress: None, ..self.clone() }
    }

    pub(super) fn validate(&self) -> Result<()> {
        at_most(self.digits, MAX_DIGITS, format_args!("{} digits are", self.digits), "")?;
        at_most(self.threads, MAX_THREADS, format_args!("{} threads are", self.threads), "")?;
        if let Some(bits @ ..53) = self.max_bits {
            Err(Error::invalid(format!(
                "the limit on precision must be at least 53 bits, not {bits}"
            )))
        } else if self.cluster_radius.as_ref().is_some_and(|radius| !radius.is_positive()) {
            Err(Error::invalid("the cluster radius must be a positive real number"))
        } else {
            Ok(())
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("digits", &self.digits)
            .field("threads", &self.threads)
            .field("timeout", &self.timeout)
            .field("max_bits", &self.max_bits)
            .field("cluster_radius", &self.cluster_radius)
            .finish_non_exhaustive()
    }
}

/// Stops searches from another thread or a signal handler. Clones share one flag.
///
/// ```
/// let cancel = encircle::Cancel::new();
/// let options = encircle::Options::new().cancel(&cancel);
/// cancel.cancel();
/// let roots = encircle::roots(&encircle::Polynomial::from_ascending([1, 2, 3, 4])?, &options)?;
/// assert_eq!(roots.stop(), Some(&encircle::Stop::Cancelled));
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not yet triggered.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops every search that was given this flag.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Self::cancel`] was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far a search has come.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The name of the current stage.
    pub stage: &'static str,
    /// The units of work done in this stage.
    pub done: u64,
    /// The units of work in this stage, or 0 where that is not known.
    pub total: u64,
}
