//! Coefficients that are uncertain, or computed to any precision.

use super::program::Program;
use crate::ball::MpBall;
use crate::error::Result;

/// A polynomial, or a set of them, whose coefficients are known as balls.
#[derive(Debug)]
pub(crate) struct Inexact;

impl Inexact {
    /// The coefficients of a program of modest degree with uncertain or irrational constants.
    pub(crate) fn from_program(_program: Program) -> Result<Self> {
        todo!()
    }

    pub(crate) fn degree(&self) -> u64 {
        todo!()
    }

    /// Whether every polynomial of the set is real.
    pub(crate) fn is_real(&self) -> bool {
        todo!()
    }

    /// Whether some radius stays positive at every precision.
    pub(crate) fn is_uncertain(&self) -> bool {
        todo!()
    }

    /// Balls that hold the coefficients, the constant first.
    pub(crate) fn coefficients(&self, _bits: u32) -> std::sync::Arc<Vec<MpBall>> {
        todo!()
    }

    /// Holds p(x) for every polynomial of the set.
    pub(crate) fn run<B: crate::ball::Arithmetic>(&self, _x: &B) -> B {
        todo!()
    }
}
