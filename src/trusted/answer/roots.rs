//! Discs with the number of roots that each is proved to hold.

use std::ops::Deref;

use num_complex::Complex64;

use super::{Location, Region};
use crate::driver::{Driver, StageStats, Stop};
use crate::error::{Error, Result};
use crate::trusted::ball::{Ball, MpBall};
use crate::trusted::number::{Decimal, Gaussian};

/// The closed disc |z − (re + im·i)| ≤ radius, in exact decimals.
///
/// ```
/// let disc = encircle::Disc::new("1.5".parse()?, "0".parse()?, "1e-3".parse()?)?;
/// assert_eq!(disc.to_complex64().re, 1.5);
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Disc {
    pub(crate) re: Decimal,
    pub(crate) im: Decimal,
    pub(crate) radius: Decimal,
}

impl Disc {
    /// Fails if the radius is negative.
    pub fn new(re: Decimal, im: Decimal, radius: Decimal) -> Result<Self> {
        if radius < Decimal::ZERO {
            return Err(Error::invalid(format!("the radius {radius} is negative")));
        }
        Ok(Self { re, im, radius })
    }

    /// The real part of the centre.
    pub fn re(&self) -> &Decimal {
        &self.re
    }

    /// The imaginary part of the centre.
    pub fn im(&self) -> &Decimal {
        &self.im
    }

    /// The radius.
    pub fn radius(&self) -> &Decimal {
        &self.radius
    }

    /// The centre, rounded to doubles. A part beyond their range becomes infinite or zero.
    pub fn to_complex64(&self) -> Complex64 {
        Complex64::new(self.re.to_f64(), self.im.to_f64())
    }

    pub(crate) fn centre(&self) -> Gaussian {
        Gaussian::new(self.re.to_rational(), self.im.to_rational())
    }

    /// A ball that holds the disc.
    pub(crate) fn to_ball(&self, bits: u32) -> MpBall {
        let radius = MpBall::from_decimals(&self.radius, &Decimal::ZERO, 64).upper();
        MpBall::from_decimals(&self.re, &self.im, bits).widen(radius)
    }
}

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
    pub(crate) disc: Disc,
    pub(crate) count: u64,
    pub(crate) kind: Kind,
    pub(crate) real: Option<bool>,
    pub(crate) location: Option<Location>,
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
}

/// Pairwise disjoint discs around roots, ordered by real part and then by imaginary part.
///
/// It dereferences to a slice of [`Root`].
#[derive(Clone, Debug)]
pub struct Roots {
    pub(crate) digits: u32,
    pub(crate) cluster_radius: Option<rug::Rational>,
    pub(crate) degree: u64,
    pub(crate) roots: Vec<Root>,
    pub(crate) region: Option<Region>,
    pub(crate) stop: Option<Stop>,
    pub(crate) stats: Vec<StageStats>,
}

impl Roots {
    /// Puts proved discs in order. The answer is complete unless `stop` says why not.
    pub(crate) fn new(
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

    /// The degree of the polynomial.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// The digits that were asked for.
    pub fn digits(&self) -> u32 {
        self.digits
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

/// How many roots a region holds, with multiplicity.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// The degree of the polynomial.
    pub degree: u64,
    /// The region that was counted.
    pub region: Region,
    /// Roots proved to lie in the interior.
    pub inside: u64,
    /// Roots proved to lie exactly on the boundary.
    pub boundary: u64,
    /// Roots that may lie in the region or outside it. All others are proved to lie outside.
    pub undecided: u64,
    /// Why some roots are undecided, if any are.
    pub stop: Option<Stop>,
}
