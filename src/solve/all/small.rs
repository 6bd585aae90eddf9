//! The first try at a small polynomial, in doubles and with no big numbers.

use crate::driver::{DOUBLE_DOUBLE, Driver};
use crate::guess::small;
use crate::trusted::certify::RootSet;
use crate::trusted::source::Polynomial;

/// All the roots of a small exact p, if they are simple and doubles tell them apart. Those of a real p
/// are real or paired.
pub(super) fn isolate(p: &Polynomial, driver: &Driver) -> Option<RootSet> {
    driver.check().ok()?;
    let set = RootSet::in_lanes(p, small::of_one, driver)?;
    driver.record("lanes", p.degree(), DOUBLE_DOUBLE);
    Some(set)
}
