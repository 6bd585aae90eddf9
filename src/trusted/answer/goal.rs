//! What a printed disc must meet for an answer to be complete.

use rug::Rational;

use super::{Kind, Root};
use crate::driver::Driver;
use crate::trusted::ball::{Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::Isolated;

/// The digits and the cluster radius that the caller asks for.
#[derive(Clone)]
pub(crate) struct Goal {
    /// The relative radius asked for.
    pub(crate) tolerance: Lower,
    pub(crate) cluster_radius: Option<Rational>,
}

impl Driver<'_> {
    /// A lower bound on 10^−digits, the relative radius asked for.
    pub(crate) fn tolerance(&self) -> Lower {
        Mag::ONE / Upper::count(10).pow(self.options.digits.into())
    }
}

impl Goal {
    pub(crate) fn new(driver: &Driver) -> Self {
        Self {
            tolerance: driver.tolerance(),
            cluster_radius: driver.options.cluster_radius.clone(),
        }
    }

    /// The relative radius that a group is printed with, where its ball allows.
    pub(crate) fn tolerance_for(&self, group: &Isolated) -> Lower {
        match &self.cluster_radius {
            Some(radius) if group.is_cluster() => {
                self.tolerance.min(Lower::rational(radius) / group.ball().upper())
            }
            _ => self.tolerance,
        }
    }

    /// Whether a disc is a cluster within the cluster radius.
    pub(crate) fn admits_cluster(&self, root: &Root) -> bool {
        let fits = |limit: &Rational| root.disc.radius.to_rational() <= *limit;
        root.kind == Kind::Cluster && self.cluster_radius.as_ref().is_some_and(fits)
    }

    /// Whether a disc has the digits, or is such a cluster.
    pub(crate) fn accepts(&self, root: &Root) -> bool {
        root.relative_radius() <= self.tolerance || self.admits_cluster(root)
    }
}

impl Root {
    /// An upper bound on the radius over the modulus of the centre.
    pub(crate) fn relative_radius(&self) -> Upper {
        let centre = MpBall::from_decimals(&self.disc.re, &self.disc.im, 64);
        if self.disc.radius.is_zero() {
            Upper::ZERO
        } else {
            self.disc.radius_ball().upper() / centre.lower()
        }
    }
}
