//! A Taylor model that knows its polynomial and its disc.

use std::ops::Deref;

use crate::driver::{Driver, Stop};
use crate::trusted::ball::{Mag, MpBall};
use crate::trusted::evaluate::Model;
use crate::trusted::source::Polynomial;
use crate::tuning::Effort;

/// A model whose zeros in |t| ≤ 1 are those of p(c + radius·t), for each c in `centre`.
pub(crate) struct LocalModel<'a> {
    pub(super) p: &'a Polynomial,
    pub(super) centre: &'a MpBall,
    pub(super) radius: Mag,
    model: Model,
}

impl<'a> LocalModel<'a> {
    pub(crate) fn new(p: &'a Polynomial, disc: (&'a MpBall, Mag), order: usize, bits: u32) -> Self {
        let (centre, radius) = disc;
        Self { p, centre, radius, model: p.model(centre, radius, order, bits) }
    }

    /// Applies `test` to models of p on a disc until it decides, or more effort would not help.
    /// In that case the last model is returned.
    pub(crate) fn decide<T>(
        p: &'a Polynomial,
        disc: (&'a MpBall, Mag),
        effort: &mut Effort,
        driver: &Driver,
        mut test: impl FnMut(&LocalModel) -> Option<T>,
    ) -> Result<Result<T, Self>, Stop> {
        effort.resolve(p, disc, driver)?;
        loop {
            let model = Self::new(p, disc, effort.order, effort.bits);
            effort.record(driver);
            if let Some(decided) = test(&model) {
                return Ok(Ok(decided));
            } else if !effort.raise(p, &model, driver)? {
                return effort.give_up(&model).map(|()| Err(model));
            }
        }
    }
}

impl Deref for LocalModel<'_> {
    type Target = Model;
    fn deref(&self) -> &Model {
        &self.model
    }
}
