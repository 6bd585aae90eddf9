//! How small the search makes its discs, and where it gives up.

use crate::driver::Driver;
use crate::trusted::ball::{Ball, Lower, Mag, MpBall};
use crate::trusted::certify::Isolated;
use crate::trusted::source::{Evaluate, Polynomial};

/// Roots are told apart until they agree to this many bits beyond the digits asked for.
const CLUSTER_BITS: i64 = 160;
/// A root is followed toward a boundary, or toward 0, for this many bits beyond those digits.
const DECISION_BITS: i64 = 2048;

/// The options of a search, as bounds on radii.
pub(super) struct Goal {
    /// The relative radius asked for.
    pub(super) tolerance: Lower,
    cluster_radius: Option<Lower>,
}

impl Goal {
    pub(super) fn new(driver: &Driver) -> Self {
        let cluster_radius = driver.options.cluster_radius.as_ref().map(Lower::rational);
        Self { tolerance: driver.tolerance(), cluster_radius }
    }

    /// The relative radius that a group is printed with.
    pub(super) fn tolerance_for(&self, group: &Isolated) -> Lower {
        match self.cluster_radius {
            Some(radius) if group.count() > 1 && !group.ball().radius().is_zero() => {
                self.tolerance.min(radius / group.ball().upper())
            }
            _ => self.tolerance,
        }
    }

    /// The radius at which a cluster is no longer expected to come apart; 0 around the origin.
    pub(super) fn cluster_target(&self, group: &Isolated) -> Mag {
        let beyond = if self.cluster_radius.is_some() { 3 } else { CLUSTER_BITS };
        (group.ball().lower() * self.tolerance_for(group)).scale(-beyond).value()
    }

    /// Whether the caller accepts these roots as one cluster, whatever the digits.
    pub(super) fn allows_cluster(&self, group: &Isolated) -> bool {
        let printed = group.ball().radius().scale(1);
        group.count() > 1 && self.cluster_radius.is_some_and(|radius| printed <= radius)
    }

    /// The relative radius at which a question that is still open is given up.
    pub(super) fn resolution(&self) -> Lower {
        self.tolerance.scale(-DECISION_BITS)
    }

    /// The radius at which a ball around 0 is given up: none, if 0 is proved not to be a root.
    pub(super) fn floor_at_origin(&self, p: &Polynomial) -> Mag {
        let off_origin =
            [64, 1 << 12].iter().any(|&bits| p.value(&MpBall::zero(bits)).excludes_zero());
        if off_origin { Mag::ZERO } else { self.resolution().value() }
    }
}
