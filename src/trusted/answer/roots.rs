//! Discs with the number of roots that each is proved to hold.

use std::ops::Deref;

use num_complex::Complex64;

use super::Disc;
use crate::driver::{Driver, StageStats, Stop};
use crate::trusted::ball::{ComplexBall, RealBall};
use crate::trusted::region::{Location, Region};

/// What is known about the roots in one disc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// One root, of multiplicity 1.
    Simple,
    /// One root, of a higher multiplicity.
    Multiple,
    /// Several roots, which may or may not differ.
    Cluster,
}

/// A disc that is proved to hold exactly [`count`](Self::count) roots, with multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Root {
    pub(super) disc: Disc,
    pub(super) count: u64,
    pub(super) kind: Kind,
    pub(super) real: Option<bool>,
    pub(super) location: Option<Location>,
}

impl Root {
    /// The disc. It is the proved statement, exactly as it prints.
    pub fn disc(&self) -> &Disc {
        &self.disc
    }

    /// The number of roots in the disc, with multiplicity.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// Whether the roots in the disc are one simple root, one multiple root or a cluster.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the roots in the disc are all real or all not real; `None` if not decided.
    pub fn is_real(&self) -> Option<bool> {
        self.real
    }

    /// Where the roots lie in the region, if one was given.
    pub fn location(&self) -> Option<Location> {
        self.location
    }

    /// The centre of the disc, rounded to doubles.
    pub fn to_complex64(&self) -> Complex64 {
        self.disc.to_complex64()
    }

    /// A ball that holds the roots in the disc.
    pub fn ball(&self) -> ComplexBall {
        self.disc.ball()
    }

    /// A real ball that holds the roots in the disc, if they are proved to be real.
    ///
    /// ```
    /// let roots = encircle::roots(&"x^2 - 2".parse()?, &encircle::Options::new())?;
    /// let root = roots[1].real_ball().unwrap();
    /// assert!((&root * &root).contains_number(2));
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn real_ball(&self) -> Option<RealBall> {
        (self.real == Some(true)).then(|| self.ball().re())
    }
}

impl From<&Root> for ComplexBall {
    fn from(root: &Root) -> Self {
        root.ball()
    }
}

/// Pairwise disjoint discs around roots, ordered by real part and then by imaginary part.
///
/// It dereferences to a slice of [`Root`].
#[derive(Clone, Debug)]
pub struct Roots {
    pub(super) digits: u32,
    pub(super) cluster_radius: Option<rug::Rational>,
    pub(super) degree: u64,
    pub(super) roots: Vec<Root>,
    pub(super) region: Option<Region>,
    pub(super) stop: Option<Stop>,
    pub(super) stats: Vec<StageStats>,
}

impl Roots {
    /// Puts proved discs in order. The answer is complete unless `stop` says why not.
    pub(super) fn new(
        degree: u64,
        mut roots: Vec<Root>,
        region: Option<Region>,
        stop: Option<Stop>,
        driver: &Driver,
    ) -> Self {
        driver.sort(&mut roots, |a, b| (&a.disc.re, &a.disc.im).cmp(&(&b.disc.re, &b.disc.im)));
        let (digits, cluster_radius) =
            (driver.options.digits, driver.options.cluster_radius.clone());
        Self { digits, cluster_radius, degree, roots, region, stop, stats: driver.stats() }
    }

    pub(super) fn has_goal_of(&self, driver: &Driver) -> bool {
        self.digits == driver.options.digits && self.cluster_radius == driver.options.cluster_radius
    }

    /// The degree of the polynomial.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// The digits that were asked for.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The cluster radius that was given, if any.
    pub fn cluster_radius(&self) -> Option<&rug::Rational> {
        self.cluster_radius.as_ref()
    }

    /// Whether every root (of the region, if any) is in a disc, and every disc meets the goal.
    pub fn is_complete(&self) -> bool {
        self.stop.is_none()
    }

    /// Why the answer is incomplete, if it is.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// The region that was searched, if not the whole plane.
    pub fn region(&self) -> Option<&Region> {
        self.region.as_ref()
    }

    /// The work of each stage.
    pub fn stats(&self) -> &[StageStats] {
        &self.stats
    }

    /// The centres rounded to doubles, each repeated as often as its disc holds roots.
    pub fn to_complex64(&self) -> Vec<Complex64> {
        self.iter()
            .flat_map(|root| std::iter::repeat_n(root.to_complex64(), root.count as usize))
            .collect()
    }
}

impl Deref for Roots {
    type Target = [Root];
    fn deref(&self) -> &[Root] {
        &self.roots
    }
}

impl<'a> IntoIterator for &'a Roots {
    type Item = &'a Root;
    type IntoIter = std::slice::Iter<'a, Root>;
    fn into_iter(self) -> Self::IntoIter {
        self.roots.iter()
    }
}

impl IntoIterator for Roots {
    type Item = Root;
    type IntoIter = std::vec::IntoIter<Root>;
    fn into_iter(self) -> Self::IntoIter {
        self.roots.into_iter()
    }
}
