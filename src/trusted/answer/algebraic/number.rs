//! What an algebraic number is made of, and how it refines itself.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use rug::Integer;

use crate::driver::{Clock, Driver, Options, Stop, lock};
use crate::error::{Error, Result};
use crate::limits::{MAX_DEGREE, at_most};
use crate::trusted::algebra::{Common, Exact, Term};
use crate::trusted::ball::{AnyBall, Ball, Lower, Mag, MpBall};
use crate::trusted::certify::boundary::Locator;
use crate::trusted::certify::lane_cover::{self, Guesser};
use crate::trusted::certify::multiplicities::Shrink;
use crate::trusted::certify::{GroupMut, Isolated, RootSet, Scope};
use crate::trusted::number::{FloatMode, Gaussian, Number, finite};
use crate::trusted::region::Region;
use crate::trusted::source::block::Block;
use crate::trusted::source::program::{Builder, ExactRoot, Given, Operand};
use crate::trusted::source::{Identity, Polynomial};

pub(super) const STAGE: &str = "algebraic";
/// A question about a number first looks at a ball of these bits, which isolation has already.
pub(super) const FIRST_BITS: u32 = 53;
/// A ball is this many bits less accurate than its arithmetic.
const GUARD_BITS: u32 = 32;
/// The first ball is this many bits narrower than its gap.
const NARROW_BITS: i64 = 4;

/// The steps that a number takes from outside. Whatever they return is proved.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Solver {
    pub(crate) shrink: Shrink,
    /// All the roots of an exact or algebraic polynomial, to a relative tolerance.
    pub(crate) all: fn(&Polynomial, Lower, &Driver) -> Result<RootSet, Stop>,
}

/// The last few divisors that one polynomial was found to share with others.
pub(super) type Divisors = Mutex<Vec<(Identity, Arc<Common>)>>;

#[derive(Debug)]
pub(super) struct State {
    /// An exact polynomial of which it is a simple root.
    pub(super) factor: Polynomial,
    pub(super) is_real: bool,
    /// The first ball, and the distance within which `factor` has no other root.
    pub(super) first: (AnyBall, Lower),
    /// The smallest ball so far. It is never locked during a computation.
    root: Mutex<Isolated>,
    pub(super) divisors: Arc<Divisors>,
    pub(super) solver: Solver,
}

/// One root of a polynomial with exact coefficients, as an exact number.
///
/// It refines itself as far as each question needs, and it and its clones remember that. Every
/// method takes [`Options`] for their limits, and fails with [`ErrorKind::Stopped`](crate::ErrorKind)
/// or `Undecided` only at one of those. `Display` writes `algebraic(POLYNOMIAL, CENTRE, RADIUS)`,
/// which `FromStr` proves again, and which may stand for the number in any expression.
///
/// ```
/// use encircle::{Algebraic, Options};
/// let roots = encircle::real_roots(&"x^4 - 4".parse()?, &Options::new())?;
/// let (root, multiplicity) = &roots[1];
/// assert!(*root == "sqrt(2)".parse::<Algebraic>()? && *multiplicity == 1);
/// assert_eq!(root.to_string().parse::<Algebraic>()?.to_f64(&Options::new())?, 2_f64.sqrt());
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Algebraic(pub(super) Arc<State>);

/// Runs one question within the limits of `options`.
pub(super) fn ask<T>(
    options: &Options,
    question: impl FnOnce(&Driver) -> Result<T, Stop>,
) -> Result<T> {
    let driver = Driver::new(options)?;
    let answer = question(&driver);
    driver.fitted().and_then(|()| answer.map_err(Stop::into_error))
}

impl Solver {
    fn shrink_to(&self, root: &mut GroupMut, radius: Mag, driver: &Driver) -> Result<(), Stop> {
        let is_small = root.ball.radius() <= radius || (self.shrink)(root, radius, driver)?;
        is_small
            .then_some(())
            .ok_or_else(|| Stop::undecidable("Newton's iteration does not converge"))
    }

    /// Leaves a root to exact algebra in round 0, and doubles its bits in each later one.
    pub(super) fn narrow(
        &self,
        root: &mut GroupMut,
        round: u32,
        driver: &Driver,
    ) -> Result<(), Stop> {
        let (size, radius) = (root.ball.upper().exponent(), root.ball.radius().value());
        match round {
            0 => Ok(()),
            _ if radius.is_zero() => Err(Stop::near_boundary()),
            _ => self.shrink_to(root, radius.scale(-(size - radius.exponent()).max(32)), driver),
        }
    }
}

impl State {
    /// A copy of the smallest ball so far.
    pub(super) fn root(&self) -> Isolated {
        lock(&self.root).duplicate()
    }

    /// Runs `step` on a copy of the root, and keeps the ball that it leaves.
    pub(super) fn refining<T>(&self, step: impl FnOnce(&mut Isolated) -> T) -> T {
        let mut root = self.root();
        let result = step(&mut root);
        lock(&self.root).shrink_to(root.ball);
        result
    }

    /// Holds it, with a radius of at most this.
    pub(super) fn within(&self, radius: Mag, driver: &Driver) -> Result<MpBall, Stop> {
        self.refining(|root| {
            self.solver.shrink_to(&mut root.lend(), radius, driver).map(|()| root.ball.to_mp())
        })
    }

    /// Holds it, to nearly `bits`.
    pub(super) fn ball(&self, bits: u32, driver: &Driver) -> Result<MpBall, Stop> {
        let size = lock(&self.root).ball.upper().value();
        Ok(self
            .within(size.scale(i64::from(GUARD_BITS) - i64::from(bits)), driver)?
            .with_bits(bits))
    }

    /// All the roots of p.
    pub(super) fn all_roots(
        &self,
        p: &Polynomial,
        bits: u32,
        driver: &Driver,
    ) -> Result<RootSet, Stop> {
        let set = (self.solver.all)(p, Lower::two_to(-i64::from(bits)), driver)?;
        assert!(set.covers_all_of(p, &Scope::Plane));
        Ok(set)
    }
}

impl ExactRoot for State {
    fn polynomial(&self) -> &Exact {
        self.factor.exact().expect("the factor is exact")
    }

    fn is_real(&self) -> bool {
        self.is_real
    }

    fn enclose(&self, bits: u32) -> MpBall {
        let ball = self.ball(bits + GUARD_BITS, &Driver::plain(Clock::default()));
        ball.unwrap_or_else(|_| self.root().ball.to_mp()).with_bits(bits)
    }

    fn conjugates(&self, bits: u32, driver: &Driver) -> Result<Vec<MpBall>, Stop> {
        let each = |root: Isolated| vec![root.ball.to_mp().with_bits(bits); root.count as usize];
        Ok(self.all_roots(&self.factor, bits, driver)?.into_groups().flat_map(each).collect())
    }
}

impl Algebraic {
    /// From a simple root of an exact factor that is known to be real or not.
    fn of(root: Isolated, divisors: Arc<Divisors>, solver: Solver) -> Self {
        assert!(root.is_simple() && root.factor.exact().is_some());
        let (factor, first) = (root.factor.clone(), (root.ball.clone(), root.gap));
        let is_real = root.real.expect("it is known to be real or not");
        Self(Arc::new(State { factor, is_real, first, root: Mutex::new(root), divisors, solver }))
    }

    /// The roots of a set that covers its scope, and has placed each, with their multiplicities.
    pub(crate) fn of_set(
        set: RootSet,
        solver: Solver,
        driver: &Driver,
    ) -> Result<Vec<(Self, u64)>, Stop> {
        assert!(set.covers && set.members.iter().all(|member| member.is_placed()));
        let (axis, mut roots) =
            (Locator::new(&Region::real_line()), Vec::from_iter(set.into_groups()));
        driver.try_for_each(&mut roots, 300.0, |root| {
            if root.real.is_none() {
                axis.locate(
                    root,
                    &mut [None],
                    |root, round| solver.narrow(root, round, driver),
                    driver,
                )?;
                root.decide_real();
            }
            let narrow = root.gap.scale(-NARROW_BITS).value();
            solver.shrink_to(&mut root.lend(), narrow, driver)
        })?;
        let mut divisors = HashMap::<Identity, Arc<Divisors>>::new();
        let number = |root: Isolated| {
            let (shared, count) =
                (Arc::clone(divisors.entry(root.factor.identity()).or_default()), root.count);
            (Self::of(root, shared, solver), count)
        };
        Ok(roots.into_iter().map(number).collect())
    }

    /// The real roots of a small p in increasing order, with their multiplicities, if the lanes prove
    /// all its roots but 0.
    pub(crate) fn real_in_lanes(
        p: &Polynomial,
        guess: Guesser,
        solver: Solver,
    ) -> Option<Vec<(Self, u64)>> {
        let zeros = p.exact().filter(|exact| Block::has_room(exact.top()))?.zero_roots() as u64;
        let roots = lane_cover::real_roots(&p.without_origin(), guess)?;
        let is_clear = |Isolated { ball, gap, .. }: &Isolated| {
            ball.radius().scale(NARROW_BITS) <= *gap && (zeros == 0 || !ball.lower().is_zero())
        };
        if !roots.iter().all(is_clear) {
            return None;
        }
        let is_negative = |root: &Isolated| root.ball.to_wide().parts().0.re < 0.0;
        let origin = (zeros > 0).then(|| roots.partition_point(is_negative));
        let (mut numbers, divisors) = (Vec::with_capacity(roots.len() + 1), Arc::default());
        numbers.extend(
            roots.into_iter().map(|root| (Self::of(root, Arc::clone(&divisors), solver), 1)),
        );
        if let Some(place) = origin {
            let zero = Self::of(Isolated::origin(1, Lower::INFINITY), Arc::default(), solver);
            numbers.insert(place, (zero, zeros));
        }
        Some(numbers)
    }

    pub(crate) fn of_number(value: impl Number, solver: Solver) -> Result<Self> {
        let (value, _mode) = (finite(value, "the number")?, FloatMode::set_default());
        let f = Exact::from_rationals(vec![(0, -value.clone()), (1, Gaussian::real(1))]);
        let root = Isolated::new(&Polynomial::new(f), MpBall::from_gaussian(&value, 128).into(), 1);
        let root = Isolated { gap: Lower::INFINITY, real: Some(value.is_real()), ..root };
        Ok(Self::of(root, Arc::default(), solver))
    }

    /// The first ball, which is far narrower than the distance to any other root, and that distance.
    pub(crate) fn first_ball(&self) -> &(AnyBall, Lower) {
        &self.0.first
    }

    pub(crate) fn given(&self) -> Given {
        Given(self.0.clone())
    }

    /// A polynomial with exact coefficients of which it is a simple root. It need not be the minimal one.
    ///
    /// ```
    /// assert_eq!("sqrt(2)".parse::<encircle::Algebraic>()?.polynomial().to_string(), "x^2 - 2");
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn polynomial(&self) -> Polynomial {
        self.0.factor.clone().over(Integer::ONE)
    }

    /// Whether it is real, which is always known.
    pub fn is_real(&self) -> bool {
        self.0.is_real
    }

    /// The complex conjugate.
    #[must_use]
    pub fn conj(&self) -> Self {
        if self.is_real() {
            return self.clone();
        }
        let (mut root, _mode) = (self.0.root().mirrored(), FloatMode::set_default());
        if root.factor.is_real() {
            return Self::of(root, Arc::clone(&self.0.divisors), self.0.solver);
        }
        root.factor = Polynomial::new(self.0.polynomial().map_terms(Term::conj));
        Self::of(root, Arc::default(), self.0.solver)
    }

    /// Fails, naming what was `wanted`, unless it is real.
    pub(super) fn require_real(&self, wanted: &str) -> Result<()> {
        let cause = || Error::invalid(format!("a number that is not real has no {wanted}"));
        self.is_real().then_some(()).ok_or_else(cause)
    }

    /// Holds it, with a radius of at most `tolerance` times its modulus.
    pub(super) fn relative(&self, tolerance: Lower, driver: &Driver) -> Result<MpBall, Stop> {
        let bits = (-tolerance.log2()) as u32 + GUARD_BITS + 4;
        driver.double(STAGE, bits, |bits| {
            let ball = self.0.ball(bits, driver)?;
            Ok((ball.radius() <= ball.lower() * tolerance || ball.upper().is_zero())
                .then_some(ball))
        })
    }
}

impl Polynomial {
    /// Σ c·α₁α₂…·xᵏ over the terms (k, c, [α₁, α₂, …]). This is the lifting step of a cylindrical
    /// decomposition: a polynomial in several variables, at algebraic values of all but one.
    ///
    /// ```
    /// use encircle::{Algebraic, Options, Polynomial};
    /// let a: Algebraic = "sqrt(2)".parse()?;
    /// // x² − 2ax + a²
    /// let p = Polynomial::from_algebraic([(2, 1, vec![]), (1, -2, vec![&a]), (0, 1, vec![&a, &a])])?;
    /// assert_eq!(encircle::real_roots(&p, &Options::new())?, [(a, 2)]);
    /// # Ok::<(), encircle::Error>(())
    /// ```
    pub fn from_algebraic<'a>(
        terms: impl IntoIterator<Item = (usize, impl Number, impl IntoIterator<Item = &'a Algebraic>)>,
    ) -> Result<Self> {
        let _mode = FloatMode::set_default();
        let terms: Vec<(_, _, Vec<_>)> =
            terms.into_iter().map(|(k, c, all)| (k, c, all.into_iter().collect())).collect();
        let mut builder = Builder::of_size(terms.iter().map(|term| 8 * (2 + term.2.len())).sum());
        let mut sum = Operand::Integer(0);
        for (power, c, numbers) in terms {
            at_most(power, MAX_DEGREE, format_args!("the degree {power} is"), "")?;
            let mut factors =
                vec![(builder.number(finite(c, format_args!("a coefficient of x^{power}"))?), 1)];
            for number in numbers {
                factors.push((builder.given(number.given())?, 1));
            }
            let term =
                builder.product(factors.into_iter().chain([(Operand::VARIABLE, power as u64)]))?;
            sum = builder.add(sum, term)?;
        }
        builder.finish(sum, false)
    }
}
