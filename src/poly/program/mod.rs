//! Polynomials given as a sequence of steps.

use crate::ball::Arithmetic;

/// Steps that compute a polynomial from the variable and constants.
#[derive(Debug)]
pub(crate) struct Program;

impl Program {
    pub(crate) fn degree(&self) -> u64 {
        todo!()
    }

    /// Whether every constant is real.
    pub(crate) fn is_real(&self) -> bool {
        todo!()
    }

    /// Whether some constant is `[m +/- r]` with r > 0.
    pub(crate) fn is_uncertain(&self) -> bool {
        todo!()
    }

    /// Roughly how many operations one run takes.
    pub(crate) fn length(&self) -> u64 {
        todo!()
    }

    /// Runs the steps on `x`. Constants such as π are enclosed at the precision of `x`.
    pub(crate) fn run<B: Arithmetic>(&self, _x: &B) -> B {
        todo!()
    }
}
