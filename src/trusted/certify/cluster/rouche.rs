//! Discs that hold the same number of roots of every polynomial in a set, by Rouché's theorem on
//! a nearby polynomial whose roots are known. See `proofs/uncertain.md`.

use std::sync::LazyLock;

use crate::trusted::answer::{Disc, Kind, Location, Root};
use crate::trusted::ball::dft::Dft;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Lower, Mag, Upper, WideBall};
use crate::trusted::certify::Isolated;
use crate::trusted::certify::printed::print;
use crate::trusted::evaluate::Perturbed;
use crate::trusted::number::Decimal;

/// The finer test cuts a circle into this many arcs, each within `ARC_REACH` radii of its middle.
const ARCS: usize = 256;
/// At least π/256.
const ARC_REACH: f64 = 0.012_28;

/// The finer test is tried on polynomials with up to this many distinct roots.
const MOST_ROOTS_FOR_ARCS: usize = 200;

static DIRECTIONS: LazyLock<Dft<WideBall>> = LazyLock::new(|| Dft::new(ARCS, 53));

/// The set of all x^zeros·q, where q is within the radii of `nearby` from its exact polynomial q₀.
pub(crate) struct Factored {
    nearby: Perturbed,
    /// A lower bound on the leading coefficient of q₀.
    leading: Lower,
    /// Every root of q₀ with its multiplicity and then, if `zeros` > 0, the origin with none.
    roots: Vec<(AnyBall, WideBall, u64)>,
    zeros: u64,
    real: bool,
}

/// The roots of q₀, seen from one point.
pub(crate) struct View<'a> {
    set: &'a Factored,
    centre: AnyBall,
    /// For each root: its offset from the centre, and bounds on the modulus of that.
    offsets: Vec<(WideBall, Lower, Upper)>,
}

/// `inner` and `outer` hold the same `root.count` roots of each member, and the printed disc lies
/// between them.
#[derive(Clone, Debug)]
pub(crate) struct Enclosure {
    inner: AnyBall,
    outer: AnyBall,
    root: Root,
    radius: Upper,
}

impl Factored {
    /// From all the roots of the exact polynomial of `nearby`; `None` if some are missing.
    pub(crate) fn new(
        nearby: Perturbed,
        roots: &[Isolated],
        zeros: u64,
        real: bool,
    ) -> Option<Self> {
        let top = nearby.exact.terms().last()?;
        let leading = top.to_ball(&WideBall::ZERO).lower();
        let complete = roots.iter().map(Isolated::count).sum::<u64>() == top.power as u64;
        let origin = (zeros > 0).then(|| (WideBall::ZERO.into(), WideBall::ZERO, 0));
        let roots = roots.iter().map(|z| (z.ball().clone(), z.ball().to_wide(), z.count()));
        complete.then(|| Self {
            leading,
            roots: roots.chain(origin).collect(),
            nearby,
            zeros,
            real,
        })
    }

    /// The roots of q₀ in the order given, and then the origin if every member vanishes there.
    pub(crate) fn points(&self) -> impl ExactSizeIterator<Item = &AnyBall> {
        self.roots.iter().map(|root| &root.0)
    }

    /// The multiplicity of one of the points as a root of q₀.
    pub(crate) fn multiplicity(&self, index: usize) -> u64 {
        self.roots[index].2
    }

    pub(crate) fn is_real(&self) -> bool {
        self.real
    }

    /// The view from the midpoint of `centre`.
    pub(crate) fn view(&self, centre: &AnyBall) -> View<'_> {
        let centre: AnyBall = match centre {
            AnyBall::Short(ball) => ball.mid().into(),
            AnyBall::Long(ball) => ball.mid().into(),
        };
        let rough = centre.to_wide();
        let offset = |(ball, wide, _): &(AnyBall, WideBall, u64)| {
            let offset = wide.minus(&rough);
            let least = offset.lower();
            if offset.radius().scale(20) < least {
                return (offset, least, offset.upper());
            }
            let offset = ball.offset_from(&centre);
            (offset, offset.lower(), offset.upper())
        };
        View { set: self, offsets: self.roots.iter().map(offset).collect(), centre }
    }

    /// The root 0 alone, if no q vanishes there.
    pub(crate) fn origin(&self) -> Option<Enclosure> {
        let constant = self.nearby.exact.terms().first().filter(|term| term.power == 0)?;
        let size = Lower::integer(&constant.re).max(Lower::integer(&constant.im));
        let disc = Disc { re: Decimal::ZERO, im: Decimal::ZERO, radius: Decimal::ZERO };
        let kind = if self.zeros == 1 { Kind::Simple } else { Kind::Multiple };
        let root = Root { disc, count: self.zeros, kind, real: Some(true), location: None };
        let ball = AnyBall::from(WideBall::ZERO);
        (self.zeros > 0 && size > self.nearby.perturbation(Upper::ZERO)).then(|| Enclosure {
            inner: ball.clone(),
            outer: ball,
            root,
            radius: Upper::ZERO,
        })
    }
}

impl View<'_> {
    /// Bounds on the distance to each of [`Factored::points`].
    pub(crate) fn distances(&self) -> impl Iterator<Item = (Lower, Upper)> {
        self.offsets.iter().map(|&(_, least, most)| (least, most))
    }

    /// A lower bound on |q₀| = |leading|·∏|x − z|, given one on each distance.
    fn least(&self, distance: impl Fn(&(WideBall, Lower, Upper)) -> Lower) -> Lower {
        let powers = self.offsets.iter().zip(&self.set.roots);
        powers.fold(self.set.leading, |product, (offset, root)| {
            product * distance(offset).pow(root.2)
        })
    }

    /// An upper bound on max |q − q₀| over min |q₀| on the circle of this radius.
    pub(crate) fn rouche_ratio(&self, radius: Mag) -> Upper {
        let distance =
            |&(_, least, most): &(WideBall, Lower, Upper)| (least - radius).max(radius - most);
        let blur = self.set.nearby.perturbation(self.centre.upper() + radius);
        blur / self.least(distance)
    }

    /// Whether |q − q₀| < |q₀| on the circle, by comparing them on each of many arcs.
    fn holds_on_arcs(&self, radius: Mag) -> bool {
        let (centre, reach) = (self.centre.to_wide(), radius * Upper::from_f64(ARC_REACH));
        // A stride that is odd visits every arc, and finds a bad one early.
        let mut arcs = (0..ARCS).map(|k| DIRECTIONS.powers()[k * 97 % ARCS]);
        self.offsets.len() <= MOST_ROOTS_FOR_ARCS
            && arcs.all(|direction| {
                let arc = direction.times(&WideBall::from_mag(radius)).widen(reach);
                let blur = self.set.nearby.perturbation(centre.plus(&arc).upper());
                blur < self.least(|(offset, _, _)| offset.minus(&arc).lower())
            })
    }

    /// The number of roots of each member within `radius`, if Rouché's theorem gives it.
    pub(crate) fn count(&self, radius: Mag) -> Option<u64> {
        let mut count = 0;
        for (&(_, least, most), root) in self.offsets.iter().zip(&self.set.roots) {
            if most < radius {
                count += if root.2 == 0 { self.set.zeros } else { root.2 };
            } else if least <= radius {
                return None;
            }
        }
        (self.rouche_ratio(radius) < Mag::ONE || self.holds_on_arcs(radius)).then_some(count)
    }

    /// The disc of this radius, printed with the given resolution, if it holds the same positive
    /// number of roots of each member.
    ///
    /// A printed disc of radius R that holds D(c, r) lies in D(c, 2R − r).
    pub(crate) fn enclose(&self, radius: Mag, resolution: Mag) -> Option<Enclosure> {
        let count = self.count(radius).filter(|&count| count > 0)?;
        let inner = self.centre.widen(radius);
        let printed = print(&inner, resolution)?;
        // The slack covers the rounding of the difference, which is downward.
        let slack = Upper::from_f64(1.0 + 1e-12);
        let difference = printed.radius.scale(1).value().down() - radius;
        let far = (difference.value() * slack).value();
        // For a real set, a root that is alone in a symmetric disc is its own conjugate.
        let real = if inner.imaginary_part().excludes_zero() {
            Some(false)
        } else {
            let on_axis = self.centre.to_mp().im().is_zero();
            (self.set.real && on_axis && count == 1).then_some(true)
        };
        let kind = if count == 1 { Kind::Simple } else { Kind::Cluster };
        let root = Root { disc: printed.disc, count, kind, real, location: None };
        (self.count(far) == Some(count)).then(|| Enclosure {
            inner,
            outer: self.centre.widen(far),
            root,
            radius: printed.radius,
        })
    }
}

impl Enclosure {
    /// A ball that holds the roots.
    pub(crate) fn ball(&self) -> &AnyBall {
        &self.inner
    }

    /// A ball that holds the printed disc.
    pub(crate) fn outer(&self) -> &AnyBall {
        &self.outer
    }

    pub(crate) fn root(&self) -> &Root {
        &self.root
    }

    /// An upper bound on the printed radius over the modulus of the printed centre.
    pub(crate) fn relative_radius(&self) -> Upper {
        if self.radius.is_zero() {
            return self.radius;
        }
        let moved = self.outer.radius().scale(-1);
        let size = self.inner.lower() + self.inner.radius().value();
        let size = if self.inner.lower().is_zero() { Lower::ZERO } else { size };
        self.radius / (size - moved)
    }

    /// The conjugate disc, for a real set.
    pub(crate) fn mirrored(&self) -> Self {
        let (inner, outer) = (self.inner.conj(), self.outer.conj());
        Self { inner, outer, root: self.root.mirrored(), radius: self.radius }
    }

    pub(crate) fn into_root(self, location: Option<Location>) -> Root {
        Root { location, ..self.root }
    }
}

#[cfg(test)]
mod tests;
