//! One disc for several proved discs. See `proofs/uncertain.md`.

use rug::Rational;

use crate::driver::Driver;
use crate::trusted::answer::{Kind, Root};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::certify::contour::{Sampling, count_in_disc};
use crate::trusted::certify::printed::print;
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;

/// A disc that holds some disjoint proved discs, and so at least their roots.
pub(crate) struct Joined {
    root: Root,
    /// Holds the disc.
    ball: MpBall,
}

impl Joined {
    /// The disc around the point `centre` that holds the `members`, if its radius is at most
    /// `limit`. `span` is about the distance between the furthest members, which share one location.
    pub(crate) fn new(
        members: &[&Root],
        centre: &Gaussian,
        span: Lower,
        limit: &Rational,
    ) -> Option<Self> {
        let size = MpBall::from_gaussian(centre, 53).upper();
        let bits = (size.exponent() - span.exponent()).clamp(0, 1 << 27) as u32 + 64;
        let centre = MpBall::from_gaussian(centre, bits).mid();
        let reach = members
            .iter()
            .map(|root| root.disc.to_ball(bits).minus(&centre).upper())
            .reduce(Upper::max)?;
        let disc = print(&centre.widen(reach).into(), reach.value().scale(-6))?.disc;
        let ball = disc.to_ball(bits);
        let real = if members.iter().all(|root| root.real == Some(true)) {
            Some(true)
        } else {
            ball.imaginary_part().excludes_zero().then_some(false)
        };
        let (count, location) = (members.iter().map(|root| root.count).sum(), members[0].location);
        let fits = disc.radius.to_rational() <= *limit
            && members.iter().all(|root| root.location == location);
        fits.then(|| Self { root: Root { disc, count, kind: Kind::Cluster, real, location }, ball })
    }

    pub(crate) fn ball(&self) -> AnyBall {
        self.ball.clone().into()
    }

    pub(crate) fn root(&self) -> &Root {
        &self.root
    }

    /// Whether a count on p shows that the disc holds no other root.
    pub(crate) fn is_alone(&self, p: &Polynomial, driver: &Driver) -> bool {
        // A wider circle is further from the members, and so easier to count on.
        [4.0, 1.5, 1.0].map(Mag::from_f64).into_iter().any(|scale| {
            let radius = (self.ball.radius() * scale).value();
            let count = count_in_disc(p, &self.ball, radius, Sampling::new(20, 400), driver);
            count == Ok(Some(self.root.count))
        })
    }
}
