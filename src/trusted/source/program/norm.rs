//! The norm of a program with algebraic constants: the product of its conjugates, which is exact.
//! See `proofs/algebraic.md`.

use rug::Integer;

use super::conjugates::{denominator_power, least_nonzero, whole};
use super::constants::Constants;
use super::tower::Tower;
use super::{Code, Step, ball_expansion};
use crate::driver::{Driver, Need, Rung, Stop};
use crate::limits::MAX_NORM_DEGREE;
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::ball::{Ball, Lower, Mag, MpBall, Upper};
use crate::trusted::evaluate::Normed;

const STAGE: &str = "norm";
const FIRST_BITS: u32 = 128;
/// The product has this many bits beyond the size of its factors.
const GUARD_BITS: u32 = 64;

/// Steps whose constants are all algebraic, within the limits.
pub(super) struct Algebraics<'a> {
    code: &'a Code,
    tower: &'a Tower,
    /// The degree if nothing cancels.
    degree: u64,
}

/// The coefficients under each choice of branches, times a denominator that makes them algebraic integers.
struct Integral {
    polynomials: Vec<Vec<MpBall>>,
    denominator: Integer,
}

/// A bound on the degree of a number over Q(i), and one on its absolute multiplicative height.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Height {
    pub(in crate::trusted) degree: u64,
    pub(in crate::trusted) height: Upper,
}

/// The tower of the constants, if all that `code` reads are algebraic, and its norm is within the limit.
pub(super) fn tower(code: &Code, constants: &Constants) -> Option<Tower> {
    let tower = Tower::of(constants)?;
    let degree = code.fold(|step: Step<u64>, _| match step {
        Step::Constant(index) => tower.homes[index as usize].map(|_| 0),
        _ => Some(step.degree()),
    })?;
    (degree.saturating_mul(tower.degree()) <= MAX_NORM_DEGREE).then_some(tower)
}

fn largest(balls: &[MpBall]) -> Upper {
    balls.iter().map(Ball::upper).fold(Upper::ZERO, Upper::max)
}

fn product(factors: &[Normed], bits: u32, driver: &Driver) -> Result<Normed, Stop> {
    driver.check()?;
    Ok(match factors.split_at(factors.len() / 2) {
        ([], rest) => rest.first().cloned().unwrap_or_else(Normed::one),
        (low, high) => product(low, bits, driver)?.times(&product(high, bits, driver)?, bits),
    })
}

impl Integral {
    /// Each coefficient is 0, or at least this.
    fn least(&self) -> Lower {
        least_nonzero(self.polynomials.iter().map(|p| largest(p)))
    }
}

impl<'a> Algebraics<'a> {
    pub(super) fn new(code: &'a Code, tower: &'a Tower) -> Self {
        Self {
            code,
            tower,
            degree: code.fold(|step: Step<u64>, _| Some(step.degree())).unwrap_or(0),
        }
    }

    pub(super) fn field_degree(&self) -> u64 {
        self.tower.degree()
    }

    /// `None` if that needs more `bits`.
    fn integral(&self, bits: u32, driver: &Driver) -> Result<Option<Integral>, Stop> {
        let Some(nodes) = self.tower.conjugates(bits, driver)? else { return Ok(None) };
        let count = self.tower.degree();
        driver.reserve(Need::Coefficients { count: count * (self.degree + 1), bits })?;
        let mut stop = None;
        let denominator = self.code.fold(|step: Step<Integer>, _| {
            let power = match step {
                Step::Variable | Step::Integer(_) => Ok(1.into()),
                Step::Constant(index) => {
                    Ok(nodes[self.tower.homes[index as usize]?].denominator.clone())
                }
                Step::Add(a, b) | Step::Sub(a, b) => Ok(a.lcm(&b)),
                Step::Mul(a, b) => denominator_power(&(a * b), 1),
                Step::Neg(a) => Ok(a),
                Step::Pow(a, exponent) => denominator_power(&a, exponent),
            };
            power.map_err(|reason| stop = Some(reason)).ok()
        });
        let denominator =
            denominator.ok_or_else(|| stop.expect("every constant that is read has a node"))?;
        let scale = MpBall::from_integers(&denominator, &Integer::new(), bits);
        let expand = |&choice: &usize| {
            let value = |home: &Option<usize>| {
                home.map_or(MpBall::everything(bits), |node| nodes[node].values[choice].clone())
            };
            let constants: Vec<MpBall> = self.tower.homes.iter().map(value).collect();
            ball_expansion::expand(self.code, &constants, bits)
                .into_iter()
                .map(|a| a * &scale)
                .collect()
        };
        let polynomials: Vec<Vec<MpBall>> = driver.map_each(
            &Vec::from_iter(0..count as usize),
            1,
            1000.0 * self.code.length as f64,
            expand,
        )?;
        if !polynomials.iter().flatten().all(Ball::is_finite) {
            return Err(Stop::overflow());
        }
        Ok(Some(Integral { polynomials, denominator }))
    }

    fn any_integral(&self, driver: &Driver) -> Result<Integral, Stop> {
        driver.double(STAGE, FIRST_BITS, |bits| self.integral(bits, driver))
    }

    /// Each coefficient of the program is 0, or at least this.
    pub(super) fn least_coefficient(&self, driver: &Driver) -> Result<Lower, Stop> {
        self.any_integral(driver)
            .map(|integral| integral.least() / Upper::integer(&integral.denominator))
    }

    /// The imaginary part of each coefficient is 0, or at least this.
    pub(super) fn least_imaginary_part(&self, driver: &Driver) -> Result<Lower, Stop> {
        let Integral { polynomials, denominator } = self.any_integral(driver)?;
        let size = polynomials.iter().map(|p| largest(p)).fold(Upper::ONE, Upper::max).scale(1);
        let pairs = self.tower.degree() * self.tower.degree();
        Ok(Mag::ONE / (size.pow(pairs) * Upper::integer(&denominator).scale(1)))
    }

    /// The height of a constant program.
    pub(super) fn height(&self, driver: &Driver) -> Result<Height, Stop> {
        let Integral { polynomials, denominator } = self.any_integral(driver)?;
        let height =
            polynomials.iter().map(|p| largest(p)).fold(Upper::integer(&denominator), Upper::max);
        Ok(Height { degree: self.tower.degree(), height })
    }

    /// The product of the conjugates that are not 0. It is a multiple of the program, unless that is 0.
    pub(super) fn norm(&self, driver: &Driver) -> Result<Exact, Stop> {
        driver.climb(STAGE, FIRST_BITS, |bits| {
            let Some(integral) = self.integral(bits, driver)? else { return Ok(Rung::Double) };
            let (least, mut factors) = (integral.least(), Vec::new());
            for p in &integral.polynomials {
                if p.iter().any(Ball::excludes_zero) {
                    factors.push(Normed::from_balls(p, bits));
                } else if largest(p) >= least {
                    return Ok(Rung::Double);
                }
            }
            let size: f64 = factors.iter().map(|factor| factor.upper().log2().max(0.0)).sum();
            if f64::from(bits) < size {
                return Ok(Rung::Bits((size as u32).saturating_add(GUARD_BITS)));
            }
            let length = self.degree as usize * factors.len() + 1;
            let balls = product(&factors, bits, driver)?.coefficients(length, bits);
            let term = |(power, ball)| whole(ball).map(|[re, im]| Term { power, re, im });
            let terms: Option<Vec<Term>> = balls.iter().enumerate().map(term).collect();
            Ok(terms.map_or(Rung::Double, |terms| Rung::Done(Exact::new(terms).primitive())))
        })
    }
}
