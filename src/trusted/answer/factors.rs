//! Proved factors.

use std::ops::Deref;

use num_complex::Complex64;

use super::Disc;
use crate::driver::{StageStats, Stop};
use crate::trusted::region::Region;

/// The monic polynomial ∏ (x − z) over the roots z in one region, counted with multiplicity.
///
/// See [`factor`](crate::factor) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub(super) region: Option<Region>,
    pub(super) coefficients: Vec<Disc>,
    pub(super) stop: Option<Stop>,
}

impl Factor {
    /// The region that holds the roots; `None` for the cofactor.
    pub fn region(&self) -> Option<&Region> {
        self.region.as_ref()
    }

    /// The number of roots; `None` if nothing is proved, and [`Self::stop`] then says why.
    pub fn degree(&self) -> Option<u64> {
        (self.coefficients.len() as u64).checked_sub(1)
    }

    /// A disc around each coefficient, the constant first. The last is exactly 1.
    ///
    /// The list is empty if nothing is proved.
    pub fn coefficients(&self) -> &[Disc] {
        &self.coefficients
    }

    /// Why the factor is missing, or has fewer digits than were asked for.
    pub fn stop(&self) -> Option<&Stop> {
        self.stop.as_ref()
    }

    /// The centres of the coefficients, rounded to doubles.
    pub fn to_complex64(&self) -> Vec<Complex64> {
        self.coefficients.iter().map(Disc::to_complex64).collect()
    }
}

/// One factor for each region, in the order of the regions.
///
/// It dereferences to a slice of [`Factor`]. See [`factor`](crate::factor) for an example.
#[derive(Clone, Debug)]
pub struct Factors {
    pub(super) degree: u64,
    pub(super) digits: u32,
    pub(super) factors: Vec<Factor>,
    pub(super) cofactor: Option<Factor>,
    pub(super) stats: Vec<StageStats>,
}

impl Factors {
    /// The degree of the polynomial.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// The digits that were asked for.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// The monic factor whose roots lie in none of the regions, if it was asked for with
    /// [`factor_with_cofactor`](crate::factor_with_cofactor).
    pub fn cofactor(&self) -> Option<&Factor> {
        self.cofactor.as_ref()
    }

    /// Whether every factor is proved, with radii of at most 10^−digits times its largest
    /// coefficient.
    pub fn is_complete(&self) -> bool {
        self.stop().is_none()
    }

    /// Why the first incomplete factor is incomplete, if there is one.
    pub fn stop(&self) -> Option<&Stop> {
        self.factors.iter().chain(&self.cofactor).find_map(Factor::stop)
    }

    /// The work of each stage.
    pub fn stats(&self) -> &[StageStats] {
        &self.stats
    }
}

impl Deref for Factors {
    type Target = [Factor];
    fn deref(&self) -> &[Factor] {
        &self.factors
    }
}

impl<'a> IntoIterator for &'a Factors {
    type Item = &'a Factor;
    type IntoIter = std::slice::Iter<'a, Factor>;
    fn into_iter(self) -> Self::IntoIter {
        self.factors.iter()
    }
}
