//! An answer that is not yet proved, and the judgement on it.

use std::collections::BTreeSet;
use std::fmt;

use rug::Rational;

use crate::trusted::answer::{Disc, Kind, Root, Roots};
use crate::trusted::region::{Location, Region};

/// What a stored answer states. Nothing in it is proved until [`verify`](super::verify) says so.
///
/// ```
/// use encircle::{Claim, ClaimedRoot, Disc};
/// let disc = Disc::new("1.4".parse()?, "0".parse()?, "0.1".parse()?)?;
/// let mut claim = Claim::new(2, vec![ClaimedRoot::new(disc, 1)]);
/// claim.complete = false;
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Claim {
    /// The degree of the polynomial.
    pub degree: u64,
    /// Whether every root (of the region, if any) is in a disc, and every disc meets `digits`.
    pub complete: bool,
    /// If complete, radius ≤ 10^−digits·|centre| in every disc that is no cluster.
    pub digits: Option<u32>,
    /// If complete, the largest radius of a cluster. With 0, which is `null` in JSON, clusters meet
    /// `digits` as other discs do. `None` states nothing of their size.
    pub cluster_radius: Option<Rational>,
    /// The region that holds the roots, if not the whole plane.
    pub region: Option<Region>,
    /// Pairwise disjoint discs, in any order.
    pub roots: Vec<ClaimedRoot>,
    pub(crate) remarks: Remarks,
}

/// Claims are equal if they state the same of the roots, whatever else their JSON held.
impl PartialEq for Claim {
    fn eq(&self, other: &Self) -> bool {
        let Self { degree, complete, digits, cluster_radius, region, roots, remarks: _ } = self;
        (*degree, *complete, *digits) == (other.degree, other.complete, other.digits)
            && (cluster_radius, region, roots)
                == (&other.cluster_radius, &other.region, &other.roots)
    }
}

impl Eq for Claim {}

/// One disc of a [`Claim`]. A field that is `None` states nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClaimedRoot {
    /// The closed disc.
    pub disc: Disc,
    /// The number of roots in it, with multiplicity.
    pub count: u64,
    /// Whether they are one simple root, one multiple root, or several that may differ.
    pub kind: Option<Kind>,
    /// Whether they are all real, or all not real.
    pub real: Option<bool>,
    /// Where they lie in the region. `None` states only that they lie in it.
    pub location: Option<Location>,
}

impl Claim {
    /// States that these discs hold all the roots of a polynomial of this degree.
    pub fn new(degree: u64, roots: Vec<ClaimedRoot>) -> Self {
        let remarks = Remarks::default();
        Self {
            degree,
            complete: true,
            digits: None,
            cluster_radius: None,
            region: None,
            roots,
            remarks,
        }
    }
}

impl ClaimedRoot {
    /// States that `disc` holds exactly `count` roots, and no more than that.
    pub fn new(disc: Disc, count: u64) -> Self {
        Self { disc, count, kind: None, real: None, location: None }
    }

    pub(super) fn is_cluster(&self) -> bool {
        self.kind == Some(Kind::Cluster) && self.count > 1
    }
}

impl From<&Root> for ClaimedRoot {
    fn from(root: &Root) -> Self {
        let (kind, real, location) = (Some(root.kind()), root.is_real(), root.location());
        Self { disc: root.disc().clone(), count: root.count(), kind, real, location }
    }
}

impl From<&Roots> for Claim {
    fn from(roots: &Roots) -> Self {
        Self {
            complete: roots.is_complete(),
            digits: Some(roots.digits()),
            cluster_radius: Some(roots.cluster_radius().cloned().unwrap_or_default()),
            region: roots.region().cloned(),
            ..Self::new(roots.degree(), roots.iter().map(ClaimedRoot::from).collect())
        }
    }
}

/// The judgement on a [`Claim`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// Every statement is proved, but for those in [`Verification::unchecked`].
    Proved,
    /// Some statement is proved false.
    False,
    /// Some statement is not proved, and none was proved false.
    Undecided,
}

/// The result of [`verify`](super::verify).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verification {
    /// Whether the claim holds.
    pub outcome: Outcome,
    /// What was proved, what is false, or what could not be decided and why.
    pub reason: String,
    /// The disc at fault, if there is one: its index in [`Claim::roots`], and the disc.
    pub disc: Option<(usize, Disc)>,
    /// The members of a proved claim that the proof does not cover, by their names in JSON, and
    /// `order` if the discs are out of order. The reason says why.
    pub unchecked: Vec<String>,
}

/// The outcome, the disc counted from 1, and the reason, on one line.
impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.outcome {
            Outcome::Proved => "proved: ",
            Outcome::False => "false: ",
            Outcome::Undecided => "undecided: ",
        })?;
        if let Some((index, Disc { re, im, radius })) = &self.disc {
            write!(f, "disc {} (centre {re}{im:+}i, radius {radius}): ", index + 1)?;
        }
        f.write_str(&self.reason)
    }
}

/// What an answer tells of the run that made it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// Whether it has a `stop`.
    pub(crate) stop: bool,
    /// Whether it has a `reason`.
    pub(crate) reason: bool,
    /// The number of roots in each disc that `refine` was given. The answer does not hold the discs.
    pub(crate) counts: Option<Vec<Option<u64>>>,
    /// The given discs that were refuted.
    pub(crate) refuted: Option<Vec<usize>>,
    /// The members that this release does not know, as in `roots.note`.
    pub(crate) unknown: BTreeSet<String>,
}
