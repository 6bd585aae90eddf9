//! Arithmetic on plain magnitudes, for choices on which no proof rests.

use crate::trusted::ball::Mag;

/// Operations that come within a few ulps of the exact result, on no promised side of it.
pub(crate) trait Rough: Into<Mag> {
    /// About self · other.
    fn times(self, other: Mag) -> Mag {
        (self.into().up() * other).value()
    }

    /// About self / other; infinite for 0/0.
    fn over(self, other: Mag) -> Mag {
        (self.into().up() / other).value()
    }

    /// About self + other.
    fn plus(self, other: Mag) -> Mag {
        (self.into().up() + other).value()
    }

    /// About max(self − other, 0).
    fn minus(self, other: Mag) -> Mag {
        (self.into().down() - other).value()
    }
}

impl Rough for Mag {}
