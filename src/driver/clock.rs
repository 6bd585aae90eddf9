//! When a call must stop.

use std::time::{Duration, Instant};

use super::{Cancel, Stop};
use crate::error::{Error, ErrorKind, Result};

/// The deadline and the flag of one call. The default never stops it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clock {
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
}

impl Clock {
    pub(crate) fn start(timeout: Option<Duration>, cancel: Option<Cancel>) -> Self {
        Self { deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)), cancel }
    }

    /// Once it fails, it always does.
    #[inline]
    pub(crate) fn check(&self) -> Result<(), Stop> {
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            Err(Stop::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Timeout)
        } else {
            Ok(())
        }
    }

    /// [`Self::check`] for a reader, which has no partial result to return.
    #[inline]
    pub(crate) fn require(&self) -> Result<()> {
        let stopped =
            |stop| Error::new(ErrorKind::Stopped, format!("{stop} before the input was read"));
        self.check().map_err(stopped)
    }
}
