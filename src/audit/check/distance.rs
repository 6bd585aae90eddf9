//! Whether a candidate is within the tolerance of a root. See `proofs/matching.md`.

use std::sync::OnceLock;

use rug::float::Round;
use rug::{Float, Integer, Rational};

use super::matching::Graph;
use super::{Candidate, Tolerance};
use crate::audit::enclose;
use crate::driver::Driver;
use crate::trusted::algebra::Exact;
use crate::trusted::answer::decimal_disc::ten_to;
use crate::trusted::answer::{Disc, Kind, Root};
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag, Upper, WideBall};
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::number::{Gaussian, power_of_ten};

/// A lower and an upper bound.
pub(super) type Range = (Lower, Upper);

/// The balls have this many bits beyond the digits of the roots.
const GUARD_BITS: u32 = 8;

/// The proved roots and the candidates, as balls.
pub(super) struct Distances<'a> {
    pub(super) roots: &'a [Root],
    pub(super) candidates: &'a [Candidate],
    pub(super) root_balls: Vec<AnyBall>,
    /// `None` for a candidate that is not finite.
    pub(super) candidate_balls: Vec<Option<AnyBall>>,
    pub(super) tolerance: &'a Tolerance,
    allowance: &'a [Mag],
    polynomial: Option<&'a Exact>,
    bits: u32,
    /// Bounds on the distance allowed from each root.
    allowed: Vec<Range>,
    /// Each root as a fraction if it is found to be one, once that is asked.
    fractions: Vec<OnceLock<Option<Box<Gaussian>>>>,
    /// Around each root, all that may be within its tolerance.
    reaches: Sweep,
}

impl<'a> Distances<'a> {
    /// Works at the digits of `driver`. `allowance` gives each root a further distance that passes.
    pub(super) fn new(
        polynomial: Option<&'a Exact>,
        roots: &'a [Root],
        candidates: &'a [Candidate],
        tolerance: &'a Tolerance,
        allowance: &'a [Mag],
        driver: &Driver,
    ) -> Self {
        let bits = driver.goal_bits() + GUARD_BITS;
        let root_balls: Vec<_> =
            roots.iter().map(|root| enclose::disc(root.disc(), bits)).collect();
        let relative = tolerance.digits.map_or(WideBall::ZERO, |n| ten_to(-i64::from(n)));
        let (least, most) = (relative.lower(), relative.upper());
        let absolute = tolerance.absolute.clone().unwrap_or_default();
        let absolute = (Lower::rational(&absolute), Upper::rational(&absolute));
        let allowed = root_balls.iter().enumerate().map(|(i, ball)| {
            let further = allowance.get(i).copied().unwrap_or(Mag::ZERO);
            (
                (ball.lower() * least).max(absolute.0).max(further),
                (ball.upper() * most).max(absolute.1).max(further),
            )
        });
        let allowed: Vec<Range> = allowed.collect();
        let reaches: Vec<_> =
            root_balls.iter().zip(&allowed).map(|(ball, allowed)| ball.widen(allowed.1)).collect();
        Self {
            roots,
            candidates,
            candidate_balls: candidates.iter().map(|candidate| candidate.to_ball(bits)).collect(),
            tolerance,
            allowance,
            polynomial,
            bits,
            allowed,
            fractions: vec![OnceLock::new(); roots.len()],
            reaches: Sweep::new(&reaches, driver),
            root_balls,
        }
    }

    /// Bounds on the distance from a candidate to each root in a disc.
    pub(super) fn between(&self, candidate: usize, root: usize) -> Range {
        let Some(ball) = &self.candidate_balls[candidate] else {
            return (Lower::INFINITY, Upper::INFINITY);
        };
        let offset = ball.offset_from(&self.root_balls[root]);
        (offset.lower(), offset.upper())
    }

    /// Like [`Self::between`], but tight however small, where the root is known as a fraction.
    pub(super) fn error(&self, candidate: usize, root: usize) -> Range {
        let range = self.between(candidate, root);
        let known =
            self.roots[root].disc().radius.is_zero() || self.fractions[root].get().is_some();
        if range.1 > range.0.scale(1)
            && known
            && let Some((offset, _)) = self.exact_offset(candidate, root)
        {
            let offset = enclose::fractions(&offset, 64);
            return (offset.lower(), offset.upper());
        }
        range
    }

    /// Whether the candidate is within the tolerance of all the roots in a disc, or of none.
    pub(super) fn within(&self, candidate: usize, disc: usize) -> Option<bool> {
        let ((near, far), (least, most)) = (self.between(candidate, disc), self.allowed[disc]);
        if far <= least || near > most {
            return Some(far <= least);
        }
        if self.root_balls[disc].radius().scale(32) < most.value()
            && let Some(decided) = self.within_finely(candidate, disc)
        {
            return Some(decided);
        }
        let (offset, root) = self.exact_offset(candidate, disc)?;
        Some(self.allows(disc, &offset.norm(), &root.norm()))
    }

    /// Whether the tolerance allows a distance from a root of some modulus, given their squares.
    fn allows(&self, disc: usize, distance: &Rational, modulus: &Rational) -> bool {
        let Tolerance { digits, absolute } = self.tolerance;
        let further = self.allowance.get(disc).and_then(|further| further.to_rational());
        digits.is_some_and(|digits| power_of_ten(2 * digits) * distance.clone() <= *modulus)
            || absolute.iter().chain(&further).any(|limit| *distance <= limit.clone().square())
    }

    /// [`Self::within`] to all the digits of the disc, where 53 bits cannot tell.
    fn within_finely(&self, candidate: usize, disc: usize) -> Option<bool> {
        let (centre, radius) = (self.roots[disc].disc().centre(), &self.roots[disc].disc().radius);
        // Bounds on |z + u|² for |u| ≤ radius.
        let squares = |z: &Gaussian| {
            let [least, most] = [Round::Down, Round::Up].map(|round| {
                let mut modulus = Float::with_val_round(self.bits + 64, z.norm(), round).0;
                modulus.sqrt_round(round);
                modulus.to_rational()
            });
            let least = (least? - radius.to_rational()).max(Rational::new());
            Some([least.square(), (most? + radius.to_rational()).square()])
        };
        let [near, far] = squares(&(&self.candidates[candidate].exact_if_short()? - &centre))?;
        let [least, most] = squares(&centre)?;
        let passes = self.allows(disc, &far, &least);
        (passes || !self.allows(disc, &near, &most)).then_some(passes)
    }

    /// The candidate minus the root, and the root, if that is a fraction.
    fn exact_offset(&self, candidate: usize, root: usize) -> Option<(Gaussian, &Gaussian)> {
        let fraction = self.fractions[root].get_or_init(|| self.fraction(&self.roots[root]));
        let fraction = fraction.as_deref()?;
        Some((&self.candidates[candidate].exact_if_short()? - fraction, fraction))
    }

    /// A root in ℚ(i) times the leading coefficient is a Gaussian integer, which rounding finds.
    fn fraction(&self, root: &Root) -> Option<Box<Gaussian>> {
        let Disc { radius, .. } = root.disc();
        let centre = root.disc().centre();
        if radius.is_zero() {
            return Some(centre.into());
        }
        let polynomial = self.polynomial.filter(|_| root.kind() != Kind::Cluster)?;
        // From a wider disc, rounding gives a costly guess that is most likely wrong.
        let reach = enclose::rough(radius).upper();
        let leading = polynomial.terms().last().filter(|a| (a.size() * reach).exponent() < -16);
        let leading = leading.map(|a| Gaussian::new(&a.re, &a.im))?;
        let scaled = &centre * &leading;
        let round = |part: &Rational| Integer::from(part.round_ref());
        let guess = &Gaussian::new(round(&scaled.re), round(&scaled.im)) * &leading.recip()?;
        let inside = (&guess - &centre).norm() <= radius.to_rational().square();
        (inside && polynomial.vanishes_at(&guess)).then(|| guess.into())
    }

    /// The digits that every candidate within the tolerance has.
    pub(super) fn granted_digits(&self) -> Option<u32> {
        let relative_only = self.tolerance.absolute.is_none() && self.allowance.is_empty();
        self.tolerance.digits.filter(|_| relative_only)
    }

    /// The pairs that are within the tolerance. Undecided pairs count if `hopeful`.
    pub(super) fn graph(&self, hopeful: bool) -> impl Graph {
        Pairs { distances: self, hopeful }
    }
}

struct Pairs<'a> {
    distances: &'a Distances<'a>,
    hopeful: bool,
}

impl Graph for Pairs<'_> {
    fn possible_neighbours(&self, candidate: usize) -> impl Iterator<Item = usize> {
        let Distances { candidate_balls, reaches, .. } = self.distances;
        candidate_balls[candidate].iter().flat_map(|ball| reaches.meeting(ball))
    }

    fn has_edge(&self, candidate: usize, root: usize) -> bool {
        self.distances.within(candidate, root).unwrap_or(self.hopeful)
    }
}
