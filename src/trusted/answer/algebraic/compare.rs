//! Exact equality, order and signs. See `proofs/algebraic.md`.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::sync::Arc;

use rug::Rational;

use super::number::{Algebraic, FIRST_BITS, STAGE, ask};
use crate::driver::{Driver, Options, Stop, lock};
use crate::error::{Error, Result};
use crate::trusted::algebra::{Common, Exact, gcd};
use crate::trusted::ball::elementary::pi;
use crate::trusted::ball::{Arithmetic, Ball, MpBall};
use crate::trusted::certify::GroupMut;
use crate::trusted::certify::boundary::{Locator, Place};
use crate::trusted::number::{Gaussian, Number};
use crate::trusted::region::{Region, Shape};
use crate::trusted::source::program::ExactRoot;
use crate::trusted::source::{Identity, Polynomial};

/// So many common divisors are kept for each polynomial.
const KEPT_DIVISORS: usize = 16;
/// Balls get this many bits before exact algebra is tried, and this many where there is none.
const BITS_BEFORE_ALGEBRA: u32 = 2 * FIRST_BITS;
const BITS_WITHOUT_ALGEBRA: u32 = 1 << 14;
/// Numbers that are not real are in order of Re z + π·2^TILT·|Im z|.
const TILT: i64 = -100;

/// The sign of a real number in the ball, if the ball shows it.
fn sign(ball: &MpBall) -> Option<Ordering> {
    ball.re().cmp0().filter(|_| ball.real_part().excludes_zero())
}

/// A merge sort, for an order that may fail.
pub(super) fn sorted<T>(
    mut items: Vec<T>,
    order: &impl Fn(&T, &T) -> Result<Ordering, Stop>,
) -> Result<Vec<T>, Stop> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut later = sorted(items.split_off(items.len() / 2), order)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(items.len() + later.len());
    for item in sorted(items, order)? {
        while later.peek().map_or(Ok(false), |next| order(next, &item).map(Ordering::is_lt))? {
            merged.extend(later.next());
        }
        merged.push(item);
    }
    merged.extend(later);
    Ok(merged)
}

impl Algebraic {
    fn common_divisor(
        &self,
        q: &Exact,
        identity: Identity,
        driver: &Driver,
    ) -> Result<Arc<Common>, Stop> {
        if let Some((_, common)) = lock(&self.0.divisors).iter().find(|entry| entry.0 == identity) {
            return Ok(Arc::clone(common));
        }
        let (common, mut kept) =
            (Arc::new(gcd(self.0.polynomial(), q, driver)?), lock(&self.0.divisors));
        kept.truncate(KEPT_DIVISORS - 1);
        kept.insert(0, (identity, Arc::clone(&common)));
        Ok(common)
    }

    /// Whether it is a root of an exact q. It is a root of just one of g = gcd(f, q) and f/g.
    fn is_root_of_exact(&self, q: &Polynomial, driver: &Driver) -> Result<bool, Stop> {
        if q.identity() == self.0.factor.identity() {
            return Ok(true);
        }
        let common = self.common_divisor(q.exact().expect("q is exact"), q.identity(), driver)?;
        driver.double(STAGE, FIRST_BITS, |bits| {
            let ball = self.0.ball(bits, driver)?;
            let is_clear = |f: &Exact| f.top() == 0 || f.value(&ball).excludes_zero();
            Ok(if is_clear(&common.quotients[0]) {
                Some(true)
            } else {
                is_clear(&common.divisor).then_some(false)
            })
        })
    }

    /// Whether it is a root of q, if exact algebra can tell.
    fn is_root_by_algebra(&self, q: &Polynomial, driver: &Driver) -> Result<Option<bool>, Stop> {
        if let Some(exact) = q.exact().map(|_| q.clone()).or_else(|| q.expanded(driver)) {
            return self.is_root_of_exact(&exact, driver).map(Some);
        } else if !q.is_algebraic() {
            return Ok(None);
        }
        for (root, _) in Self::of_set(self.0.all_roots(q, 0, driver)?, self.0.solver, driver)? {
            if self.is(&root, driver)? {
                return Ok(Some(true));
            }
        }
        Ok(Some(false))
    }

    /// A ball that holds q at this number and misses 0, or `None` at a root. It may be known to be none.
    pub(super) fn nonzero_value(
        &self,
        q: &Polynomial,
        mut is_nonzero: bool,
        driver: &Driver,
    ) -> Result<Option<MpBall>, Stop> {
        let mut has_asked = is_nonzero;
        driver.double(STAGE, FIRST_BITS, |bits| {
            let value = q.value(&self.0.ball(bits, driver)?);
            if value.excludes_zero() || value.upper().is_zero() {
                return Ok(Some(value.excludes_zero().then_some(value)));
            }
            if bits >= BITS_BEFORE_ALGEBRA && !std::mem::replace(&mut has_asked, true) {
                match self.is_root_by_algebra(q, driver)? {
                    Some(true) => return Ok(Some(None)),
                    answer => is_nonzero = answer.is_some(),
                }
            }
            match is_nonzero || bits < BITS_WITHOUT_ALGEBRA {
                true if !value.is_finite() && bits >= BITS_WITHOUT_ALGEBRA => Err(Stop::overflow()),
                true => Ok(None),
                false => {
                    Err(Stop::undecidable("the value may be 0, and the coefficients are not exact"))
                }
            }
        })
    }

    /// The sign of a real q at a real number, which may be known not to be 0.
    pub(super) fn sign_under(
        &self,
        q: &Polynomial,
        is_nonzero: bool,
        driver: &Driver,
    ) -> Result<Ordering, Stop> {
        let value = self.nonzero_value(q, is_nonzero, driver)?;
        // A disc that holds a real number and misses 0 has real numbers of one sign only.
        Ok(value.map_or(Equal, |value| if value.re().is_sign_positive() { Greater } else { Less }))
    }

    /// A root of the other's polynomial that is within its gap is that number.
    pub(super) fn is(&self, other: &Self, driver: &Driver) -> Result<bool, Stop> {
        if self.is_real() != other.is_real() {
            return Ok(false);
        }
        let mut is_root = false;
        driver.double(STAGE, FIRST_BITS, |bits| {
            let distance = self.0.ball(bits, driver)? - other.0.ball(bits, driver)?;
            is_root = !distance.excludes_zero()
                && (is_root || self.is_root_of_exact(&other.0.factor, driver)?);
            Ok((!is_root || distance.upper() < other.0.first.1).then_some(is_root))
        })
    }

    /// The order of the `keys` of two numbers, which are equal only if `ties` gives an order.
    fn order_by(
        &self,
        other: &Self,
        key: impl Fn(MpBall) -> MpBall,
        ties: impl Fn() -> Result<Option<Ordering>, Stop>,
        driver: &Driver,
    ) -> Result<Ordering, Stop> {
        let mut has_asked = false;
        driver.double(STAGE, FIRST_BITS, |bits| {
            match sign(&(key(self.0.ball(bits, driver)?) - key(other.0.ball(bits, driver)?))) {
                None if !std::mem::replace(&mut has_asked, true) => ties(),
                order => Ok(order),
            }
        })
    }

    /// The order of [`algebraic_roots`](crate::algebraic_roots), which is the usual one for real numbers.
    pub(super) fn order(&self, other: &Self, driver: &Driver) -> Result<Ordering, Stop> {
        let equal = || Ok(self.is(other, driver)?.then_some(Equal));
        match (self.is_real(), other.is_real()) {
            (true, true) => self.order_by(other, |x| x, equal, driver),
            (true, false) => Ok(Less),
            (false, true) => Ok(Greater),
            (false, false) => {
                let key = |z: MpBall| {
                    let height = z.imaginary_part();
                    let height = match sign(&height) {
                        Some(Less) => -height,
                        Some(_) => height,
                        None => height.integer(0).widen(height.upper()),
                    };
                    z.real_part() + (height * pi(z.bits())).scale(TILT)
                };
                let ties = || match self.is(&other.conj(), driver)? {
                    true => self.side(1, &Rational::new(), driver).map(Some),
                    false => equal(),
                };
                self.order_by(other, key, ties, driver)
            }
        }
    }

    pub(crate) fn in_order(
        roots: Vec<(Self, u64)>,
        driver: &Driver,
    ) -> Result<Vec<(Self, u64)>, Stop> {
        sorted(roots, &|a, b| a.0.order(&b.0, driver))
    }

    /// How its real part, for the `axis` 0, or its imaginary part compares with a fraction.
    pub(super) fn side(
        &self,
        axis: usize,
        fraction: &Rational,
        driver: &Driver,
    ) -> Result<Ordering, Stop> {
        let [re, im] = [0, 1].map(|k| [(k == axis).then(|| fraction.clone()), None]);
        let locator = Locator::new(&Region::of(Shape::Box { re, im }));
        let place = self.0.refining(|root| {
            let mut place = [locator.outline().place(&root.ball, root.real)];
            let narrow = |root: &mut GroupMut, round| self.0.solver.narrow(root, round, driver);
            locator.locate(root, &mut place, narrow, driver).map(|()| place[0])
        })?;
        Ok(match place.expect("it is located") {
            Place::Inside => Greater,
            Place::Boundary => Equal,
            Place::Outside => Less,
        })
    }

    /// Whether the two are the same number, whatever their polynomials are.
    ///
    /// ```
    /// use encircle::{Algebraic, Options};
    /// let (a, b): (Algebraic, Algebraic) = ("sqrt(2) + sqrt(3)".parse()?, "sqrt(5 + 2*sqrt(6))".parse()?);
    /// assert!(a.equals(&b, &Options::new())?);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn equals(&self, other: &Self, options: &Options) -> Result<bool> {
        ask(options, |driver| self.is(other, driver))
    }

    /// The order of two real numbers. Fails if one is not real.
    ///
    /// ```
    /// use encircle::{Algebraic, Options};
    /// let (root, near) = ("sqrt(2)".parse::<Algebraic>()?, Algebraic::new(2_f64.sqrt())?);
    /// assert!(root.compare(&near, &Options::new())?.is_lt());
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn compare(&self, other: &Self, options: &Options) -> Result<Ordering> {
        self.require_real("order").and(other.require_real("order"))?;
        ask(options, |driver| self.order(other, driver))
    }

    /// Whether q vanishes at it. That is always decided if q has exact or algebraic coefficients.
    ///
    /// ```
    /// let root: encircle::Algebraic = "sqrt(i)".parse()?;
    /// assert!(root.is_root_of(&"x^8 - 1".parse()?, &encircle::Options::new())?);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn is_root_of(&self, q: &Polynomial, options: &Options) -> Result<bool> {
        ask(options, |driver| Ok(self.nonzero_value(q, false, driver)?.is_none()))
    }

    /// How the value of q at it compares with 0. Fails unless it and the coefficients are real.
    ///
    /// ```
    /// let root: encircle::Algebraic = "sqrt(2)".parse()?;
    /// assert!(root.sign_of(&"x^2 - 2 - 1e-900".parse()?, &encircle::Options::new())?.is_lt());
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn sign_of(&self, q: &Polynomial, options: &Options) -> Result<Ordering> {
        self.require_real("sign")?;
        if !q.is_real() {
            return Err(Error::invalid("a polynomial whose coefficients are not real has no sign"));
        }
        ask(options, |driver| self.sign_under(q, false, driver))
    }

    /// How it compares with an exact value, if both are real or they are equal.
    fn against(&self, value: &Gaussian, driver: &Driver) -> Result<Option<Ordering>, Stop> {
        let along = self.side(0, &value.re, driver)?;
        let is_ordered = self.is_real() && value.is_real();
        Ok((is_ordered || along == Equal && self.side(1, &value.im, driver)? == Equal)
            .then_some(along))
    }
}

const WITHIN_LIMITS: &str = "the comparison needs more memory or precision than there is";

/// [`Algebraic::equals`] with no time limit. It panics if the numbers agree to more than 2²⁷ bits
/// without being equal, or if memory runs out.
impl PartialEq for Algebraic {
    fn eq(&self, other: &Self) -> bool {
        self.equals(other, &Options::new()).expect(WITHIN_LIMITS)
    }
}

impl Eq for Algebraic {}

/// [`Algebraic::compare`], with the limits of `==`. Distinct numbers that are not both real have no order.
impl PartialOrd for Algebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match self.is_real() && other.is_real() {
            true => Some(self.compare(other, &Options::new()).expect(WITHIN_LIMITS)),
            false => (self == other).then_some(Equal),
        }
    }
}

impl<T: Number> PartialEq<T> for Algebraic {
    fn eq(&self, other: &T) -> bool {
        self.partial_cmp(other) == Some(Equal)
    }
}

/// Compares with any number at its exact value, with the limits of `==`.
impl<T: Number> PartialOrd<T> for Algebraic {
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        let Some(value) = other.exact_value() else {
            return other.infinite_sign().filter(|_| self.is_real()).map(Ordering::reverse);
        };
        ask(&Options::new(), |driver| self.against(&value, driver)).expect(WITHIN_LIMITS)
    }
}
