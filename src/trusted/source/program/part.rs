//! One value among the steps of a builder, with only the steps and constants that it needs.

use super::constants::Constants;
use super::steps::{Code, Step, needed, position};
use super::{Height, Polynomial, Program, Source};
use crate::driver::{Clock, Driver};
use crate::error::Result;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::MpBall;

/// A program whose degree is not yet known, and which may be constant or zero.
pub(crate) struct Part(pub(super) Program);

impl Part {
    pub(super) fn new(steps: &[Step], last: u32, constants: &Constants) -> Self {
        let needed = needed(steps, last);
        let renumbered = |&index: &u32| steps[index as usize].map(|old| position(&needed, old));
        Self::of(Code::compile(&needed.iter().map(renumbered).collect::<Vec<_>>()), constants)
    }

    pub(super) fn of(mut code: Code, constants: &Constants) -> Self {
        let constants = constants.subset(code.constants());
        Self(Program::new(code, constants))
    }

    /// Roughly how many operations one run takes.
    pub(crate) fn length(&self) -> u64 {
        self.0.length() + self.0.constants.len() as u64
    }

    /// Whether no constant is computed or uncertain.
    pub(crate) fn is_exact(&self) -> bool {
        self.0.constants.are_exact()
    }

    /// Roughly the nanoseconds that [`Self::expand`] takes; infinite if it would give up at once.
    pub(crate) fn expansion_cost(&self) -> f64 {
        self.0.expansion_cost().unwrap_or(f64::INFINITY)
    }

    /// The coefficients, up to a common factor, if the constants are exact and the limits allow.
    pub(crate) fn expand(&self, driver: &Driver) -> Option<Exact> {
        self.0.expand(driver)
    }

    /// Holds the value at every point of `x`, for every value of the uncertain constants.
    pub(crate) fn enclose(&self, x: &MpBall) -> MpBall {
        self.0.run(x)
    }

    /// Whether a constant is proved to be real.
    pub(crate) fn is_real(&self) -> bool {
        self.0.has_real_coefficients(&Driver::plain(Clock::default()))
    }

    pub(crate) fn is_uncertain(&self) -> bool {
        self.0.is_uncertain()
    }

    /// A bound on the degree of the field of its constants, if they are algebraic within the limits.
    pub(crate) fn field_degree(&self) -> Option<u64> {
        self.0.algebraics().map(|algebraics| algebraics.field_degree())
    }

    /// That of a constant, if it is algebraic within the limits.
    pub(crate) fn height(&self, driver: &Driver) -> Option<Height> {
        self.0.algebraics()?.height(driver).ok()
    }

    /// x minus a constant.
    pub(crate) fn subtracted_from_variable(&self) -> Result<Polynomial> {
        let code =
            Code::compile(&[self.0.code.instructions[0].step, Step::Variable, Step::Sub(1, 0)]);
        Program::new(code, self.0.constants.clone())
            .polynomial(false, &Driver::plain(Clock::default()))
    }

    /// Fails if the value is zero, or its degree cannot be proved.
    pub(crate) fn into_polynomial(self, driver: &Driver) -> Result<Polynomial> {
        self.0.polynomial(false, driver)
    }
}
