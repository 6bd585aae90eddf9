//! An arithmetic that records what is done in it, so that a user's evaluator becomes a program.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::steps::Step;
use crate::trusted::ball::{Arithmetic, Ball, MpBall, operators};
use crate::trusted::number::{Gaussian, Number};

/// One operation, on the results of earlier ones.
pub(super) enum Record {
    Step(Step<usize>),
    Number(Gaussian),
    Recip(usize),
}

/// A value among the records of one run. There is none after a constant that is not exact.
#[derive(Clone)]
pub(in crate::trusted::source) struct Recording {
    records: Arc<Mutex<Option<Vec<Record>>>>,
    index: Option<usize>,
}

impl fmt::Debug for Recording {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.index.fmt(f)
    }
}

impl Recording {
    /// What a function does, up to its result.
    pub(super) fn of(function: impl FnOnce(&Self) -> Self) -> Option<Vec<Record>> {
        let records = Arc::new(Mutex::new(Some(vec![Record::Step(Step::Variable)])));
        let variable = Self { records, index: Some(0) };
        let result = variable.own(&function(&variable))?;
        let mut records = variable.records.lock().ok()?.take()?;
        records.truncate(result + 1);
        Some(records)
    }

    /// The index of a value, if it is of the same run.
    fn own(&self, value: &Self) -> Option<usize> {
        value.index.filter(|_| Arc::ptr_eq(&self.records, &value.records))
    }

    fn record(&self, record: Option<Record>) -> Self {
        let index = self.records.lock().ok().and_then(|mut records| {
            let records = records.as_mut()?;
            records.push(record?);
            Some(records.len() - 1)
        });
        Self { records: Arc::clone(&self.records), index }
    }

    fn binary(&self, other: &Self, step: fn(usize, usize) -> Step<usize>) -> Self {
        self.record(self.index.zip(self.own(other)).map(|(a, b)| Record::Step(step(a, b))))
    }
}

impl Arithmetic for Recording {
    fn bits(&self) -> u32 {
        53
    }

    fn lift(&self, value: &MpBall) -> Self {
        self.record(value.to_gaussian().filter(|_| value.radius().is_zero()).map(Record::Number))
    }

    fn integer(&self, value: i64) -> Self {
        self.record(Some(Record::Step(Step::Integer(value))))
    }

    fn constant(&self, value: impl Number) -> Self {
        self.record(value.exact_value().map(Record::Number))
    }

    fn plus(&self, other: &Self) -> Self {
        self.binary(other, Step::Add)
    }

    fn minus(&self, other: &Self) -> Self {
        self.binary(other, Step::Sub)
    }

    fn times(&self, other: &Self) -> Self {
        self.binary(other, Step::Mul)
    }

    fn recip(&self) -> Self {
        self.record(self.index.map(Record::Recip))
    }

    fn pow(&self, exponent: u64) -> Self {
        self.record(self.index.map(|base| Record::Step(Step::Pow(base, exponent))))
    }
}

operators!([] Recording, neg: |x| x.integer(0).minus(&x));
