//! Arithmetic on plain magnitudes, for choices on which no proof rests.

use crate::trusted::ball::Mag;

/// Operations that come within a few ulps of the exact result, on no promised side of it.
pub(crate) trait Rough {
    /// About self · other.
    fn times(self, other: Mag) -> Mag;

    /// About self / other; infinite for 0/0.
    #[expect(dead_code, reason = "it completes the four operations")]
    fn over(self, other: Mag) -> Mag;

    /// About self + other.
    fn plus(self, other: Mag) -> Mag;

    /// About max(self − other, 0).
    fn minus(self, other: Mag) -> Mag;
}

impl Rough for Mag {
    fn times(self, other: Mag) -> Mag {
        (self.up() * other).value()
    }

    fn over(self, other: Mag) -> Mag {
        (self.up() / other).value()
    }

    fn plus(self, other: Mag) -> Mag {
        (self.up() + other).value()
    }

    fn minus(self, other: Mag) -> Mag {
        (self.down() - other).value()
    }
}
