//! Which polynomials to draw.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::family::Recipe;
use super::{Case, Family};
use crate::trusted::number::FloatMode;

/// Up to here, the coefficients of every family fit in doubles.
const MAX_DEGREE: usize = 100;

/// A generator of [`Case`]s. With the feature `proptest`, it is a `Strategy`.
///
/// ```
/// use encircle::testing::{Cases, Family};
/// let cubics = Cases::new().families(Family::PLANTED).degrees(3..=3).real_coefficients();
/// assert_eq!(cubics.sample(7).real_f64().len(), 4);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Cases {
    families: Vec<Family>,
    degrees: RangeInclusive<usize>,
    real: bool,
}

impl Default for Cases {
    fn default() -> Self {
        Self::new()
    }
}

impl Cases {
    /// Every family, at degrees 1 to 12, with real or complex coefficients.
    pub fn new() -> Self {
        Self { families: [Family::PLANTED, Family::CLASSIC].concat(), degrees: 1..=12, real: false }
    }

    /// Draws only from these families.
    pub fn families(self, families: &[Family]) -> Self {
        Self { families: families.to_vec(), ..self }
    }

    /// Draws, and shrinks, only within these degrees.
    ///
    /// # Panics
    ///
    /// Unless they lie from 1 to 100.
    #[track_caller]
    pub fn degrees(self, degrees: RangeInclusive<usize>) -> Self {
        assert!(
            *degrees.start() >= 1 && *degrees.end() <= MAX_DEGREE,
            "the degrees {degrees:?} must lie from 1 to {MAX_DEGREE}"
        );
        Self { degrees, ..self }
    }

    /// Draws only polynomials with real coefficients.
    pub fn real_coefficients(self) -> Self {
        Self { real: true, ..self }
    }

    /// The case for a seed.
    ///
    /// # Panics
    ///
    /// If none of the families has a member in the range of degrees.
    #[track_caller]
    pub fn sample(&self, seed: u64) -> Case {
        let _mode = FloatMode::set_default();
        let random = &mut Rng::with_seed(seed);
        let degrees = |family: Family| self.degrees.clone().filter(move |&d| family.has_degree(d));
        // The classic families have few members, so they share a quarter of the draws.
        let weight = |family: &Family| if Family::PLANTED.contains(family) { 4 } else { 1 };
        let possible = self.families.iter().filter(|&&family| degrees(family).next().is_some());
        let urn: Vec<_> = possible.flat_map(|f| std::iter::repeat_n(*f, weight(f))).collect();
        let case = random.choice(urn).and_then(|family| {
            let degree = random.choice(degrees(family).collect::<Vec<_>>())?;
            let recipe = Recipe::draw(family, degree, self.real, random);
            Case::build(family, recipe, *self.degrees.start())
        });
        let Some(case) = case else {
            panic!("none of the families {:?} has a degree in {:?}", self.families, self.degrees)
        };
        case
    }
}
