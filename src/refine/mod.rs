//! When and how far to boost and iterate. Each step is proved by the trusted core.

pub(crate) mod factor;
pub(crate) mod newton;
pub(crate) mod sums;
pub(crate) mod together;

use crate::driver::{Driver, Stop};
use crate::trusted::ball::Mag;
use crate::trusted::certify::GroupMut;

/// Shrinks the ball of any group to a radius of `target`, or as far as can be, and says if it did.
pub(crate) fn shrink(group: &mut GroupMut, target: Mag, driver: &Driver) -> Result<bool, Stop> {
    if group.is_simple() {
        newton::refine(group, target, driver)
    } else {
        sums::tighten(group, |_| target, driver)
    }
}
