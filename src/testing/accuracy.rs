//! What a solver owes: digits, or what its backward error allows. See `proofs/conditioning.md`.

use std::fmt;

use crate::Tolerance;
use crate::audit::enclose;
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::answer::Roots;
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag, Upper};
use crate::trusted::number::with_default_float_mode;
use crate::tuning::Rough;

/// How near a solver's roots must be to the true ones.
///
/// A backward error allows for conditioning. It passes every solver whose answer is the exact roots
/// of a polynomial that near to the case, each then moved by at most ε times its modulus. So it
/// asks for many digits of a well-conditioned root, and for few of a multiple or clustered one.
/// Rounding the coefficients to doubles counts as a backward error of 2⁻⁵³.
///
/// ```
/// use encircle::testing::Accuracy;
/// let in_doubles = Accuracy::backward_stable();
/// let strict = Accuracy::componentwise(1e-14);
/// let in_many_bits = Accuracy::digits(100);
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Accuracy {
    pub(super) tolerance: Tolerance,
    backward: Option<(Weights, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Weights {
    Normwise,
    Componentwise,
}

impl Accuracy {
    /// Each root to 10^−digits relative, whatever its conditioning.
    pub fn digits(digits: u32) -> Self {
        Tolerance::digits(digits).into()
    }

    /// `normwise(1e-12)`: what a sound solver in doubles achieves at modest degree, with room to
    /// spare.
    pub fn backward_stable() -> Self {
        Self::normwise(1e-12)
    }

    /// Each coefficient may change by ε times the largest one, and the leading one by ε times
    /// itself. This is the stability of companion-matrix methods.
    ///
    /// # Panics
    ///
    /// Unless 0 < ε ≤ 1/2.
    #[track_caller]
    pub fn normwise(epsilon: f64) -> Self {
        Self::backward(Weights::Normwise, epsilon)
    }

    /// Each coefficient may change by ε times itself. Small roots must then be as accurate as large
    /// ones, and a root at 0 must be exact.
    ///
    /// # Panics
    ///
    /// Unless 0 < ε ≤ 1/2.
    #[track_caller]
    pub fn componentwise(epsilon: f64) -> Self {
        Self::backward(Weights::Componentwise, epsilon)
    }

    #[track_caller]
    fn backward(weights: Weights, epsilon: f64) -> Self {
        assert!(epsilon > 0.0 && epsilon <= 0.5, "the backward error {epsilon} is not in (0, 1/2]");
        // Enough digits of the roots to resolve the least distance allowed, ε times the modulus.
        let digits = with_default_float_mode(|| (-epsilon.log10()).ceil() as u32);
        Self { tolerance: Tolerance::digits(digits), backward: Some((weights, epsilon)) }
    }

    /// How far the backward error can move each of all the `roots` of `p`.
    pub(super) fn allowances(&self, p: &Exact, roots: &Roots) -> Vec<Mag> {
        let (Some((weights, epsilon)), Some(leading)) = (self.backward, p.terms().last()) else {
            return Vec::new();
        };
        let epsilon = Mag::from_f64(epsilon);
        let largest = p.terms().iter().map(Term::size).fold(Upper::ZERO, Upper::max);
        let floor = if weights == Weights::Normwise { largest } else { Upper::ZERO };
        let mut sizes = vec![floor; p.top() + 1];
        for term in p.terms().iter().filter(|a| floor.is_zero() || a.power == p.top()) {
            sizes[term.power] = term.size();
        }
        let leading = Lower::integer(&leading.re).max(Lower::integer(&leading.im));
        let changes: Vec<_> = sizes.iter().map(|&w| w * epsilon / leading).collect();
        let balls: Vec<_> = roots.iter().map(|root| enclose::disc(root.disc(), 200)).collect();
        let allowance = |(i, ball): (usize, &AnyBall)| {
            let others = balls.iter().zip(roots).enumerate().map(|(j, (other, root))| {
                let offset = ball.offset_from(other);
                let apart = if i == j {
                    (Lower::ZERO, Upper::ZERO)
                } else {
                    (offset.lower(), offset.upper())
                };
                (apart, root.count())
            });
            let radius =
                rouche_radius(ball.upper(), &others.collect::<Vec<_>>(), &changes, epsilon);
            (radius + epsilon * (ball.upper() + radius)).value()
        };
        balls.iter().enumerate().map(allowance).collect()
    }
}

/// A radius ρ, nearly the least, such that ∏|z − αⱼ| > Σ changesₖ·|z|^k on the circle |z − α| = ρ.
///
/// `size` is at least |α|, and `roots` bounds each |α − αⱼ| and gives its multiplicity.
fn rouche_radius(
    size: Upper,
    roots: &[((Lower, Upper), u64)],
    changes: &[Upper],
    epsilon: Mag,
) -> Mag {
    if size.is_zero() && changes[0].is_zero() {
        return Mag::ZERO;
    }
    let mut radius =
        (epsilon.down() * if size.is_zero() { Mag::ONE } else { size.value() }).scale(-4).value();
    // With a leading change below 1, every large enough circle will do.
    loop {
        let value = roots.iter().fold(Lower::ONE, |product, &((near, far), count)| {
            product * (near - radius).max(radius - far).pow(count)
        });
        let modulus = size + radius;
        let change = changes.iter().rev().fold(Upper::ZERO, |sum, w| sum * modulus + *w);
        if value > change {
            return radius;
        }
        radius = radius.times(Mag::from_f64(1.25));
    }
}

/// The same limit for every root, whatever its conditioning.
impl From<Tolerance> for Accuracy {
    fn from(tolerance: Tolerance) -> Self {
        Self { tolerance, backward: None }
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.backward {
            Some((Weights::Normwise, error)) => write!(f, "a normwise backward error of {error:e}"),
            Some((_, error)) => write!(f, "a componentwise backward error of {error:e}"),
            None => write!(f, "a tolerance of {}", self.tolerance),
        }
    }
}
