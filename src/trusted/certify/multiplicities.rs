//! The roots of a polynomial with algebraic coefficients, among those of its norm.
//! See `proofs/algebraic.md`.

use super::{GroupMut, Isolated, Member, RootSet, Scope};
use crate::driver::{Driver, Stop};
use crate::trusted::algebra::{Term, gcd};
use crate::trusted::ball::{Arithmetic, Ball, Mag};
use crate::trusted::source::Polynomial;

const STAGE: &str = "multiplicities";
const FIRST_BITS: u32 = 64;

/// Shrinks the ball of a group to a radius, and says if it did.
pub(crate) type Shrink = fn(&mut GroupMut, Mag, &Driver) -> Result<bool, Stop>;

/// p, with an exact multiple of it.
pub(crate) struct Norm {
    p: Polynomial,
    multiple: Polynomial,
}

impl Norm {
    getters!(ref multiple: Polynomial);

    /// Fails unless p is algebraic.
    pub(crate) fn of(p: &Polynomial, driver: &Driver) -> Result<Self, Stop> {
        let mut norm = p.norm(driver)?;
        // A real p divides the conjugate too, and its roots can be mirrored only in a real multiple.
        if p.is_real() && !norm.is_real() {
            norm = gcd(&norm, &norm.map_terms(Term::conj), driver)?.divisor;
        }
        assert!(norm.is_real() || !p.is_real());
        Ok(Self { p: p.clone(), multiple: Polynomial::new(norm) })
    }

    /// All the roots of p, from all those of the multiple. Each is then a root of an exact factor.
    ///
    /// A Taylor coefficient of order k that is not 0 on the ball of a root bounds its multiplicity by
    /// k. Bounds that add up to the degree are attained.
    pub(crate) fn roots(
        &self,
        all: RootSet,
        shrink: Shrink,
        driver: &Driver,
    ) -> Result<RootSet, Stop> {
        assert!(
            all.covers_all_of(&self.multiple, &Scope::Plane)
                && all.groups().all(Isolated::is_simple)
        );
        let mut roots: Vec<(u64, Isolated)> =
            all.into_groups().map(|root| (root.count, root)).collect();
        driver.double(STAGE, FIRST_BITS, |bits| {
            driver.try_for_each(&mut roots, 1000.0 * self.p.length() as f64, |(most, root)| {
                driver.check()?;
                let target = root.ball.upper().scale(-i64::from(bits / 2 - 4)).value();
                shrink(&mut root.lend(), target, driver)?;
                let centre = root.ball.to_mp().with_bits(bits);
                let terms = self.p.taylor_coefficients(&centre, &centre.integer(1), *most as usize);
                *most =
                    terms.iter().position(Ball::excludes_zero).map_or(*most, |order| order as u64);
                Ok(())
            })?;
            roots.retain(|root| root.0 > 0);
            Ok((roots.iter().map(|root| root.0).sum::<u64>() == self.p.degree()).then_some(()))
        })?;
        let member = |(count, root)| Member::new(Isolated { count, power: count, ..root }, false);
        Ok(RootSet::new(
            &self.p,
            roots.into_iter().map(member).collect(),
            (Scope::Plane, true),
            driver,
        ))
    }
}
