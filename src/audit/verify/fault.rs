//! What keeps a claim from being proved.

use super::Outcome;
use crate::driver::Stop;

/// Why a claim is not proved.
#[derive(Clone)]
pub(super) struct Fault {
    pub(super) outcome: Outcome,
    pub(super) reason: String,
    pub(super) disc: Option<usize>,
}

impl Fault {
    pub(super) fn refuted(reason: impl Into<String>) -> Self {
        Self { outcome: Outcome::False, reason: reason.into(), disc: None }
    }

    pub(super) fn undecided(reason: impl Into<String>) -> Self {
        Self { outcome: Outcome::Undecided, ..Self::refuted(reason) }
    }

    pub(super) fn at(self, disc: usize) -> Self {
        Self { disc: Some(disc), ..self }
    }
}

impl From<Stop> for Fault {
    fn from(stop: Stop) -> Self {
        Self::undecided(stop.to_string())
    }
}

/// The first undecided statement. It does not end the work, since a later one may be false.
#[derive(Default)]
pub(super) struct Doubt(pub(super) Option<Fault>);

impl Doubt {
    pub(super) fn note<T>(&mut self, result: Result<T, Fault>) -> Result<Option<T>, Fault> {
        match result {
            Err(fault) if fault.outcome == Outcome::Undecided => {
                self.0.get_or_insert(fault);
                Ok(None)
            }
            result => result.map(Some),
        }
    }
}
