//! All roots, from exact coefficients.

use std::sync::Arc;

use crate::answer::Roots;
use crate::ball::Mag;
use crate::certify::Isolated;
use crate::driver::{Driver, Stop};
use crate::poly::Exact;

/// One distinct root, with what is needed to refine it.
#[derive(Clone, Debug)]
pub(crate) struct Solved {
    pub(crate) root: Isolated,
    /// A divisor of the polynomial that has the root as a simple root: the `f` of `refine::newton`.
    pub(crate) factor: Arc<Exact>,
}

/// Every distinct root, each meeting the relative `tolerance` (`Isolated::meets`). For a real
/// polynomial, each is proved real or not, and conjugates mirror exactly.
pub(crate) fn isolate(_p: &Exact, _tolerance: Mag, _driver: &Driver) -> Result<Vec<Solved>, Stop> {
    todo!()
}

pub(crate) fn roots(_p: &Exact, _driver: &Driver) -> Roots {
    todo!()
}
