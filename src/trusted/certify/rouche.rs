//! Discs that hold the same number of roots of every polynomial in a set, by Rouché's theorem on
//! the polynomial of its midpoints, whose roots are known. See `proofs/uncertain.md`.

use std::sync::LazyLock;

use super::newton::Correction;
use super::sweep::Sweep;
use super::{Isolated, Member, RootSet, Scope};
use crate::driver::{Driver, Stop};
use crate::trusted::ball::dft::Dft;
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, Lower, Mag, Upper, WideBall};
use crate::trusted::evaluate::Perturbed;
use crate::trusted::source::{Identity, Polynomial};

/// The finer test cuts a circle into this many arcs, each within `ARC_REACH` radii of its middle.
const ARCS: usize = 256;
/// At least π/256.
const ARC_REACH: f64 = 0.012_28;
/// The finer test is tried on polynomials with up to this many distinct roots.
const MOST_ROOTS_FOR_ARCS: usize = 200;

static DIRECTIONS: LazyLock<Dft<WideBall>> = LazyLock::new(|| Dft::new(ARCS, 53));

/// A set p of polynomials, within that of all x^zeros·q where q is a perturbation of the exact q₀.
pub(crate) struct Neighbourhood {
    p: Polynomial,
    perturbed: Perturbed,
    /// q₀.
    midpoint: Polynomial,
    zeros: u64,
    /// A lower bound on the leading coefficient of q₀, once its roots are known.
    leading: Lower,
    /// Every root of q₀ with its multiplicity and then, if `zeros` > 0, the origin with none.
    roots: Vec<(AnyBall, WideBall, u64)>,
}

/// What bounds |q₀| from below on circles around one point.
pub(crate) struct View<'a> {
    set: &'a Neighbourhood,
    centre: AnyBall,
    roots: Roots,
}

enum Roots {
    /// For each root: its offset from the centre, and bounds on the modulus of that.
    All(Vec<(WideBall, Lower, Upper)>),
    /// A simple root is within `near` of the centre. A point z within `moved` of both has
    /// |q₀′(z)| ≥ `slope`, and the other roots are at least `clearance` from z.
    One { near: Upper, moved: Upper, slope: Lower, clearance: Lower },
}

/// A group with a margin, whose gap does not yet account for the other groups; and its polynomial.
pub(crate) struct Enclosure(Isolated, Identity);

impl Neighbourhood {
    getters!(ref midpoint: Polynomial);

    /// From the coefficients of p at this precision, unless they leave its degree open.
    pub(crate) fn new(p: &Polynomial, bits: u32) -> Option<Self> {
        let balls = p.source().coefficients(bits)?;
        let zeros = balls.iter().take_while(|a| a.upper().is_zero()).count();
        (balls.iter().all(Ball::is_finite) && balls.last()?.excludes_zero()).then(|| {
            let perturbed = Perturbed::new(&balls[zeros..]);
            let midpoint = Polynomial::new(perturbed.exact.clone());
            let (p, zeros) = (p.clone(), zeros as u64);
            Self { p, perturbed, midpoint, zeros, leading: Lower::ZERO, roots: Vec::new() }
        })
    }

    /// Takes all the roots of q₀: each member, and after it any conjugate that it stands for.
    pub(crate) fn factor(&mut self, set: &RootSet, driver: &Driver) -> Result<(), Stop> {
        assert!(set.has_all_roots() && set.p.identity() == self.midpoint.identity());
        let balls = set.members.iter().flat_map(|m| m.balls().map(|ball| (ball, m.group.count)));
        let origin = (self.zeros > 0).then(|| (WideBall::ZERO.into(), 0));
        let with_copy = |(ball, count): (AnyBall, u64)| (ball.clone(), ball.to_wide(), count);
        self.roots = balls.chain(origin).map(with_copy).collect();
        self.leading = self.perturbed.exact.leading().to_ball(&WideBall::ZERO).lower();
        self.perturbed
            .tabulate(self.roots.iter().map(|root| root.1.lower().value()).collect(), driver)
    }

    /// The roots of q₀ in the order given, and then the origin if every member vanishes there.
    pub(crate) fn points(&self) -> impl ExactSizeIterator<Item = &AnyBall> {
        self.roots.iter().map(|root| &root.0)
    }

    /// The multiplicity of one of the points as a root of q₀.
    pub(crate) fn multiplicity(&self, index: usize) -> u64 {
        self.roots[index].2
    }

    /// The view of all the roots from the midpoint of `centre`.
    pub(crate) fn view(&self, centre: &AnyBall) -> View<'_> {
        let centre = centre.mid();
        let rough = centre.to_wide();
        let offset = |(ball, wide, _): &(AnyBall, WideBall, u64)| {
            let quick = wide.minus(&rough);
            let is_sharp = quick.radius().scale(20) < quick.lower();
            let offset = if is_sharp { quick } else { ball.offset_from(&centre) };
            (offset, offset.lower(), offset.upper())
        };
        View { set: self, roots: Roots::All(self.roots.iter().map(offset).collect()), centre }
    }

    /// The view from a simple root of q₀, given a correction of q₀ near it. It takes constant time.
    pub(crate) fn local_view(&self, root: &Isolated, correction: &Correction) -> Option<View<'_>> {
        let (centre, moved) = (root.ball.mid(), correction.point.offset_from(&root.ball).upper());
        let (near, slope, clearance) = (root.ball.radius(), correction.slope, root.gap - moved);
        let is_own = [root.factor.identity(), correction.of] == [self.midpoint.identity(); 2];
        let roots = Roots::One { near, moved, slope, clearance };
        (is_own && root.count == 1).then_some(View { set: self, centre, roots })
    }

    /// The root 0 alone, if no q vanishes there.
    pub(crate) fn origin(&self) -> Option<Enclosure> {
        let constant = self.perturbed.exact.terms().first().filter(|term| term.power == 0)?;
        let size = Lower::integer(&constant.re).max(Lower::integer(&constant.im));
        (self.zeros > 0 && size > self.perturbed.perturbation(Upper::ZERO))
            .then(|| Enclosure(Isolated::origin(self.zeros, Lower::ZERO), self.p.identity()))
    }

    /// The enclosures, each marked `true` if it stands for its conjugate as well, without those
    /// whose margins may meet another. They cover the plane if their counts add up to the degree.
    pub(crate) fn separate(
        &self,
        discs: Vec<(Enclosure, bool)>,
        driver: &Driver,
    ) -> Result<RootSet, Stop> {
        assert!(discs.iter().all(|(disc, _)| disc.1 == self.p.identity()));
        let gaps = Enclosure::gaps(&discs, driver)?;
        let apart = discs.into_iter().zip(gaps).filter(|(_, gap)| !gap.is_zero());
        let member = |((Enclosure(group, _), paired), gap)| {
            (Member::new(group, paired && self.p.is_real()), gap)
        };
        let (members, gaps): (Vec<Member>, Vec<Lower>) = apart.map(member).unzip();
        let mut set = RootSet::new(&self.p, members, (Scope::Plane, false), driver);
        set.covers = set.count() == self.p.degree();
        for (Member { group, .. }, gap) in set.members.iter_mut().zip(gaps).filter(|_| set.covers) {
            group.gap += gap;
        }
        Ok(set)
    }
}

impl View<'_> {
    /// Bounds on the distance to each of [`Neighbourhood::points`], in a view of all of them.
    pub(crate) fn distances(&self) -> impl Iterator<Item = (Lower, Upper)> {
        let offsets = if let Roots::All(offsets) = &self.roots { &offsets[..] } else { &[] };
        offsets.iter().map(|&(_, least, most)| (least, most))
    }

    /// A lower bound on |q₀| = |leading|·∏|x − z|, given one on each distance.
    fn product(&self, distances: impl Iterator<Item = Lower>) -> Lower {
        let powers = distances.zip(&self.set.roots);
        powers.fold(self.set.leading, |product, (distance, root)| product * distance.pow(root.2))
    }

    /// An upper bound on max |q − q₀| over min |q₀| on the circle of this radius.
    ///
    /// Beside one root α, with u = q₀/(x − α) and n other roots at least g from z:
    /// |q₀′(z)| ≤ |u(z)|·(1 + n·|z − α|/g), and |u(x)| ≥ |u(z)|·(1 − n·|x − z|/g).
    pub(crate) fn rouche_ratio(&self, radius: Mag) -> Upper {
        let least = match self.roots {
            Roots::All(_) => self
                .product(self.distances().map(|(least, most)| (least - radius).max(radius - most))),
            Roots::One { near, moved, slope, clearance } => {
                let crowding = Upper::count(self.set.midpoint.degree() - 1) / clearance;
                let (loss, gain) =
                    (Mag::ONE - crowding * (moved + radius), crowding * moved + Mag::ONE);
                (radius - near) * slope * loss / gain
            }
        };
        self.set.perturbed.perturbation(self.centre.upper() + radius) / least
    }

    /// Whether |q − q₀| < |q₀| on the circle, by comparing them on each of many arcs.
    fn holds_on_arcs(&self, radius: Mag) -> bool {
        let Roots::All(offsets) = &self.roots else { return false };
        let (centre, reach) = (self.centre.to_wide(), radius.up() * Mag::from_f64(ARC_REACH));
        // A stride that is odd visits every arc, and finds a bad one early.
        let mut arcs = (0..ARCS).map(|k| DIRECTIONS.powers()[k * 97 % ARCS]);
        offsets.len() <= MOST_ROOTS_FOR_ARCS
            && arcs.all(|direction| {
                let arc = direction.times(&WideBall::from_mag(radius)).widen(reach);
                let least = self.product(offsets.iter().map(|offset| offset.0.minus(&arc).lower()));
                self.set.perturbed.perturbation(centre.plus(&arc).upper()) < least
            })
    }

    /// The number of roots of each member within `radius`, if Rouché's theorem gives it.
    pub(crate) fn count(&self, radius: Mag) -> Option<u64> {
        let is_local = matches!(self.roots, Roots::One { .. });
        if is_local && self.set.zeros > 0 && self.centre.lower() <= radius {
            return None;
        }
        let mut count = u64::from(is_local);
        for ((least, most), root) in self.distances().zip(&self.set.roots) {
            if most < radius {
                count += if root.2 == 0 { self.set.zeros } else { root.2 };
            } else if least <= radius {
                return None;
            }
        }
        (self.rouche_ratio(radius) < Mag::ONE || self.holds_on_arcs(radius)).then_some(count)
    }

    /// The disc of this radius, if it holds the same positive number of roots of each member, and
    /// no more once it is wider by `margin`.
    pub(crate) fn enclose(&self, radius: Mag, margin: Mag) -> Option<Enclosure> {
        let count = self.count(radius).filter(|&count| count > 0)?;
        let ball = self.centre.widen(radius.up());
        // For a real set, a root that is alone in a symmetric disc is its own conjugate.
        let is_symmetric = self.set.p.is_real() && self.centre.to_mp().im().is_zero();
        let real = (is_symmetric && count == 1).then_some(true);
        let (gap, margin) = (margin.down(), margin.down());
        let found = Enclosure(
            Isolated { gap, margin, real, ..Isolated::new(&self.set.p, ball, count) },
            self.set.p.identity(),
        );
        (self.count(found.outer().radius().value()) == Some(count)).then_some(found)
    }
}

impl Enclosure {
    /// For each enclosure, the distance from the far side of its margin to that of any other. One
    /// marked `true` stands for its conjugate as well.
    pub(crate) fn gaps<'d>(
        discs: impl IntoIterator<Item = &'d (Self, bool)>,
        driver: &Driver,
    ) -> Result<Vec<Lower>, Stop> {
        let outer: Vec<_> = discs.into_iter().map(|(disc, pair)| (disc.outer(), *pair)).collect();
        Sweep::paired_gaps(outer.iter().map(|(ball, paired)| (ball, *paired)), driver)
    }

    /// The ball with its margin.
    pub(crate) fn outer(&self) -> AnyBall {
        self.0.ball.widen(self.0.margin.value().up())
    }
}

#[cfg(test)]
mod tests;
