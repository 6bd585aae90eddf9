//! [`Case`] as a quickcheck input.

use quickcheck::{Arbitrary, Gen};

use super::{Case, Cases};

impl Cases {
    /// A case from quickcheck's generator, for a wrapper type that narrows the choice.
    ///
    /// ```
    /// use encircle::testing::{Case, Cases};
    /// use quickcheck::{Arbitrary, Gen};
    ///
    /// #[derive(Clone, Debug)]
    /// struct Cubic(Case);
    ///
    /// impl Arbitrary for Cubic {
    ///     fn arbitrary(generator: &mut Gen) -> Self {
    ///         Self(Cases::new().degrees(3..=3).draw(generator))
    ///     }
    ///     fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
    ///         Box::new(self.0.simpler().map(Self))
    ///     }
    /// }
    /// assert_eq!(Cubic::arbitrary(&mut Gen::new(10)).0.degree(), 3);
    /// ```
    pub fn draw(&self, generator: &mut Gen) -> Case {
        // quickcheck's integers favour a few extreme values, and its booleans are fair.
        self.sample((0..64).fold(0, |seed, _| seed << 1 | u64::from(bool::arbitrary(generator))))
    }
}

/// Draws from [`Cases::new`].
impl Arbitrary for Case {
    fn arbitrary(generator: &mut Gen) -> Self {
        Cases::new().draw(generator)
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        Box::new(self.simpler())
    }
}
