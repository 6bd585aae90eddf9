//! A Taylor model that knows its polynomial and its disc.

use std::ops::Deref;

use crate::trusted::ball::{Mag, MpBall};
use crate::trusted::evaluate::Model;
use crate::trusted::source::Polynomial;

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
}

impl Deref for LocalModel<'_> {
    type Target = Model;
    fn deref(&self) -> &Model {
        &self.model
    }
}
