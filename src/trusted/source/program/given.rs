//! An algebraic number that is given as a root of an exact polynomial, and not by a formula.

use std::fmt::Debug;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::driver::{Driver, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::MpBall;

/// One root of an exact polynomial.
pub(crate) trait ExactRoot: Debug + Send + Sync {
    fn polynomial(&self) -> &Exact;

    fn is_real(&self) -> bool;

    /// Holds it, to about `bits` if the limits allow.
    fn enclose(&self, bits: u32) -> MpBall;

    /// Hold all the roots of its polynomial, each as often as its multiplicity.
    fn conjugates(&self, bits: u32, driver: &Driver) -> Result<Vec<MpBall>, Stop>;
}

/// Two are equal only if one is a clone of the other.
#[derive(Clone, Debug)]
pub(crate) struct Given(pub(in crate::trusted) Arc<dyn ExactRoot>);

impl PartialEq for Given {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Given {}

impl Hash for Given {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Arc::as_ptr(&self.0).cast::<()>().hash(state);
    }
}
