//! The values of algebraic constants under every choice of branches. See `proofs/algebraic.md`.

use rug::Integer;
use rug::ops::Pow;

use super::tower::{Node, Tower};
use crate::driver::{Driver, Need, Stop};
use crate::trusted::ball::elementary::Function;
use crate::trusted::ball::{Arithmetic, Ball, Lower, Mag, MpBall, Upper};

/// No denominator is longer than this.
const MAX_DENOMINATOR_BITS: u64 = 1 << 24;

/// One number under each choice. Times the denominator, the values are algebraic integers.
pub(super) struct Conjugates {
    pub(super) values: Vec<MpBall>,
    pub(super) denominator: Integer,
}

/// aⁿ, unless it is too long.
pub(super) fn denominator_power(a: &Integer, n: u64) -> Result<Integer, Stop> {
    let fits = u64::from(a.significant_bits()).saturating_mul(n) <= MAX_DENOMINATOR_BITS;
    match (*a == 1, fits) {
        (true, _) => Ok(a.clone()),
        (_, true) => Ok(a.pow(n as u32).into()),
        _ => Err(Stop::undecidable("the algebraic constants are too long for exact algebra")),
    }
}

/// A bound below each of some algebraic integers that is not 0, if their conjugates are among them,
/// given a bound above each.
pub(super) fn least_nonzero(sizes: impl Iterator<Item = Upper>) -> Lower {
    Mag::ONE / sizes.fold(Upper::ONE, |product, size| product * size.max(Upper::ONE))
}

/// The parts of a Gaussian integer, if `ball` has room for only one.
pub(super) fn whole(ball: &MpBall) -> Option<[Integer; 2]> {
    (ball.radius() < Mag::two_to(-1)).then_some(())?;
    Some([ball.re().to_integer()?, ball.im().to_integer()?])
}

/// Holds one root of this order of each member; all of them, if the ball holds 0.
fn any_root(x: &MpBall, order: u64) -> MpBall {
    if !x.excludes_zero() {
        let size = Upper::two_to(x.upper().exponent().max(-1 << 40).div_euclid(order as i64) + 2);
        return MpBall::zero(x.bits()).widen(if x.is_finite() { size } else { Upper::INFINITY });
    }
    let is_left = x.re().is_sign_negative();
    let right = if is_left { -x.clone() } else { x.clone() };
    let root = match order {
        2 => Function::Sqrt.enclose(&right),
        _ => Function::Exp.enclose(&Function::Log.enclose(&right).over(&x.integer(order as i64))),
    };
    if is_left { root * MpBall::root_of_unity(1, 2 * order, x.bits()) } else { root }
}

impl Conjugates {
    /// The reciprocals, and 0 for 0. `None` if the balls are too wide.
    fn recip(&self, bits: u32) -> Option<Self> {
        let scale = MpBall::from_integers(&self.denominator, &Integer::new(), bits);
        let least = least_nonzero(self.values.iter().map(|value| value.times(&scale).upper()));
        let (mut product, mut values) = (scale.integer(1), Vec::new());
        for value in &self.values {
            if value.excludes_zero() {
                product = product * value * &scale;
                values.push(value.recip());
            } else {
                (value.times(&scale).upper() < least).then_some(())?;
                values.push(MpBall::zero(bits));
            }
        }
        let [re, im] = whole(&product)?;
        Some(Self {
            values,
            denominator: if im.is_zero() { re.abs() } else { re.square() + im.square() },
        })
    }
}

impl Tower {
    /// The conjugates of each node. `None` if they need more `bits`.
    pub(super) fn conjugates(
        &self,
        bits: u32,
        driver: &Driver,
    ) -> Result<Option<Vec<Conjugates>>, Stop> {
        let (count, exponents) = (self.degree() as usize, Vec::from_iter(self.exponents()));
        driver.reserve(Need::Coefficients { count: (count * self.nodes.len()) as u64, bits })?;
        // A choice is a number with one digit for the cosines, and one for each root.
        let (mut all, mut place) = (Vec::<Conjugates>::new(), exponents.len());
        for node in &self.nodes {
            driver.check()?;
            let each = |value: &dyn Fn(usize) -> MpBall| (0..count).map(value).collect();
            let (values, denominator) = match *node {
                Node::Exact(ref a) => (vec![MpBall::from_gaussian(a, bits); count], a.cleared().1),
                Node::Sum(a, b) => {
                    let (a, b) = (&all[a], &all[b]);
                    (
                        each(&|k| a.values[k].plus(&b.values[k])),
                        a.denominator.clone().lcm(&b.denominator),
                    )
                }
                Node::Product(a, b) => {
                    let (a, b) = (&all[a], &all[b]);
                    let denominator =
                        denominator_power(&(a.denominator.clone() * &b.denominator), 1)?;
                    (each(&|k| a.values[k].times(&b.values[k])), denominator)
                }
                Node::Power(a, n) => {
                    (each(&|k| all[a].values[k].pow(n)), denominator_power(&all[a].denominator, n)?)
                }
                Node::Recip(a) => match all[a].recip(bits) {
                    Some(Conjugates { values, denominator }) => (values, denominator),
                    None => return Ok(None),
                },
                Node::Root(a, order) => {
                    let turn =
                        |k: usize| MpBall::root_of_unity((k / place) as u64 % order, order, bits);
                    let values = each(&|k| any_root(&all[a].values[k], order) * turn(k));
                    place *= order as usize;
                    (values, all[a].denominator.clone())
                }
                Node::Cos(ref turns) => {
                    let [above, below] =
                        [turns.numer(), turns.denom()].map(Integer::to_u64_wrapping);
                    let cos =
                        |j: &u64| MpBall::root_of_unity(above * j % below, below, bits).real_part();
                    let values: Vec<_> = exponents.iter().map(cos).collect();
                    (each(&|k| values[k % values.len()].clone()), 2.into())
                }
                Node::Given(ref given) => {
                    let (roots, leading) =
                        (given.0.conjugates(bits, driver)?, given.0.polynomial().leading());
                    let values = each(&|k| roots[k / place % roots.len()].clone());
                    place *= roots.len();
                    let multiple =
                        if leading.im.is_zero() { leading } else { leading.times(&leading.conj()) };
                    (values, multiple.re.abs())
                }
            };
            all.push(Conjugates { values, denominator });
        }
        Ok(Some(all))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::tests::bounds::{assert_below, disc};
    use crate::trusted::ball::tests::holds;
    use crate::trusted::number::Gaussian;

    #[test]
    fn a_wide_ball_names_no_integer_and_proves_no_zero() {
        assert!(whole(&disc(2.4, 0.0, Mag::from_f64(0.6))).is_none());
        assert_below(
            least_nonzero([0.5, 2.0, 3.0].map(Upper::from_f64).into_iter()),
            (1, 6).into(),
        );
        // These hold the roots 100.01 and −0.009999 of x² − 100x − 1.
        let values = vec![disc(100.01, 0.0, Mag::two_to(-16)), disc(0.0, 0.0, Mag::two_to(-6))];
        assert!(Conjugates { values, denominator: 1.into() }.recip(64).is_none());
    }

    #[test]
    fn a_denominator_clears_a_power_and_a_reciprocal() {
        assert_eq!(denominator_power(&3.into(), 4), Ok(81.into()));
        let values = vec![disc(2.0, 0.0, Mag::ZERO), disc(0.0, 0.0, Mag::two_to(-40))];
        let inverse = Conjugates { values, denominator: 1.into() }.recip(64).unwrap();
        assert!(inverse.denominator == 2 && inverse.values[1].upper().is_zero());
    }

    #[test]
    fn a_ball_around_zero_gives_all_the_roots_of_its_members() {
        for (order, root) in [(2, 181), (3, 31), (3, 63), (5, 7)] {
            let ball = disc(1.0, 0.0, Mag::from_f64(f64::from(root).powi(order) + 1.0));
            let found = any_root(&ball, order as u64);
            assert!(found.is_finite() && holds(&found, &Gaussian::real(-root)));
        }
    }
}
