//! The polynomial whose roots are the zeros of a quotient, with their multiplicities.
//!
//! It is the numerator, less every factor that has a root in common with a divisor. For each factor
//! of the numerator and each divisor, one of four things is proved, or the input is refused:
//! they are the same steps, and the factor goes; both are exact, and their greatest common divisor
//! is divided out as often as it divides; the divisor is linear, and the steps are divided by it until
//! they leave a remainder; or one is nonzero on discs that hold all roots of the other.

use std::cell::OnceCell;

use super::message::place;
use super::quotient::{Factors, Quotients, Value};
use crate::driver::{Driver, Rung};
use crate::error::{Error, ErrorKind, Result};
use crate::solve;
use crate::trusted::algebra::{Exact, Term, gcd};
use crate::trusted::answer::Listing;
use crate::trusted::ball::{Ball, MpBall};
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;
use crate::trusted::source::program::{Builder, Operand, Part};
use crate::{Options, Root, Roots};

/// The nanoseconds, roughly, that all the work here may take, and that one expansion may.
const ALLOWANCE: f64 = 2e10;
const EXPANSION_ALLOWANCE: f64 = 4e9;

/// A factor whose expansion takes more nanoseconds than this is divided step by step instead: at most
/// so many times, by at most so many linear divisors.
const CHEAP_EXPANSION: f64 = 2e7;
const MOST_DIVISIONS: usize = 4;
const MOST_LINEAR_DIVISORS: usize = 8;

/// The rough nanoseconds to copy a step or run it on a ball, for each bit of the polynomials in a
/// greatest common divisor, and for each pair of roots of a polynomial that is solved.
const STEP_COST: f64 = 1000.0;
const GCD_BIT_COST: f64 = 1.0;
const ROOT_PAIR_COST: f64 = 5e3;

/// The most bits in the dense form of a polynomial whose greatest common divisors are taken.
const MAX_DENSE_BITS: f64 = (1 << 27) as f64;

/// Exact divisors are multiplied together up to this degree, so that many share one reduction.
const BATCH_DEGREE: usize = 64;

/// Roots are told from those of another polynomial at this many digits, or else at this many bits.
const FIRST_DIGITS: u32 = 30;
const LAST_BITS: u32 = 1000;

/// The highest precision in a search for those roots.
const MAX_SEARCH_BITS: u32 = 1 << 13;

/// A warning lists the roots of a dropped factor up to this degree, to this many digits.
const MAX_LISTED_DEGREE: u64 = 24;
const LISTED_DIGITS: u32 = 8;

const NO_ZEROS: &str = "this quotient has no zeros; its poles are the roots of the divisor, \
                        so give the divisor alone to find them";

/// A factor of the numerator or of a divisor.
struct Piece {
    part: Part,
    polynomial: Polynomial,
    /// The coefficients, if they are exact and few enough for a greatest common divisor.
    exact: Option<Exact>,
    /// Discs that hold all the roots, at each of those two precisions.
    discs: [OnceCell<Option<Roots>>; 2],
}

struct Reduction<'a> {
    builder: &'a mut Builder,
    driver: &'a Driver<'a>,
    allowance: f64,
    /// The points that were dropped, in words.
    dropped: Vec<String>,
}

impl Quotients {
    /// The polynomial of the zeros of `value`, which was read from `text`.
    pub(super) fn zeros(
        mut self,
        value: &Value,
        is_recurrence: bool,
        text: &str,
        warnings: &mut Vec<String>,
    ) -> Result<Polynomial> {
        if !value.is_quotient() {
            return self.builder.finish(value.numerator, is_recurrence);
        }
        let places = self.divisors(value);
        let Factors { constants, mut powers } = self.factors(value.numerator)?;
        let options = Options::new().max_bits(MAX_SEARCH_BITS).threads(1);
        let driver = &Driver::until(&options, self.builder.budget().clock.clone());
        let mut reduction = Reduction {
            builder: &mut self.builder,
            driver,
            allowance: ALLOWANCE,
            dropped: Vec::new(),
        };
        let mut divisors = Vec::new();
        for (&step, &at) in &places {
            let divisor =
                reduction.piece(step).map_err(|error| place(text, at, in_divisor(error)))?;
            if powers.remove(&step).is_some() {
                reduction.drop_roots(&divisor.polynomial, divisor.exact.as_ref());
            }
            divisors.push((divisor, at));
        }
        constants.iter().try_for_each(|&(constant, _)| reduction.check_nonzero(constant))?;
        let batches = batches(divisors.iter().filter_map(|(divisor, _)| divisor.exact.as_ref()));
        let (mut bases, mut whole) = (Vec::new(), None);
        for (&step, &exponent) in &powers {
            if let Some(base) = reduction.without_linear_divisors(step, &divisors)? {
                bases.push((base, exponent));
                continue;
            }
            let factor = reduction.piece(step)?;
            for (divisor, at) in &divisors {
                if factor.exact.is_none() || divisor.exact.is_none() {
                    reduction
                        .separate(&factor, divisor)
                        .map_err(|error| place(text, *at, error))?;
                }
            }
            let reduced =
                factor.exact.as_ref().map(|exact| reduction.coprime_part(exact, &batches));
            let is_alone = powers.len() == 1 && exponent == 1;
            let base = match reduced.transpose()?.flatten() {
                Some(reduced) if is_alone => {
                    whole = Some(Polynomial::from_exact(reduced)?);
                    break;
                }
                None if is_alone && !is_recurrence => {
                    whole = Some(factor.polynomial);
                    break;
                }
                Some(reduced) => reduction.steps(reduced)?,
                None => Operand::Step(step),
            };
            bases.push((base, exponent));
        }
        let product = reduction.builder.product(bases)?;
        if !reduction.dropped.is_empty() {
            let points = reduction.dropped.join(", ");
            warnings.push(format!("dropped, since a divisor vanishes there: {points}"));
        }
        let polynomial = whole.map_or_else(|| self.builder.finish(product, is_recurrence), Ok)?;
        warnings.extend((polynomial.degree() == 0).then(|| NO_ZEROS.to_owned()));
        Ok(polynomial)
    }
}

fn in_divisor(error: Error) -> Error {
    match error.kind() {
        _ if Polynomial::from_ascending([0]).is_err_and(|zero| zero == error) => {
            Error::invalid("division by zero")
        }
        ErrorKind::Invalid => Error::invalid(format!("in this divisor, {}", error.message())),
        _ => error,
    }
}

fn dense_bits(polynomial: &Exact) -> f64 {
    (polynomial.top() + 1) as f64 * f64::from(polynomial.height_bits() + u64::BITS)
}

/// Products that together hold each divisor once.
fn batches<'a>(divisors: impl Iterator<Item = &'a Exact>) -> Vec<Exact> {
    let mut batches: Vec<Exact> = Vec::new();
    for divisor in divisors {
        match batches.last_mut().filter(|last| last.top() + divisor.top() <= BATCH_DEGREE) {
            Some(last) => *last = last.times(divisor),
            None => batches.push(divisor.clone()),
        }
    }
    batches
}

/// Discs that hold every root, if the search finds them.
fn all_roots(polynomial: &Polynomial, driver: &Driver) -> Option<Roots> {
    solve::find(polynomial, None, driver).ok().filter(Listing::covers).map(Listing::into_roots)
}

impl Reduction<'_> {
    fn spend(&mut self, cost: f64) -> Result<()> {
        self.allowance -= cost;
        if self.allowance < 0.0 { Err(too_large()) } else { self.driver.require() }
    }

    fn piece(&mut self, step: u32) -> Result<Piece> {
        let part = self.builder.part(Operand::Step(step));
        self.spend(STEP_COST * part.length() as f64)?;
        let mut exact = None;
        if part.expansion_cost() <= EXPANSION_ALLOWANCE {
            self.spend(part.expansion_cost())?;
            exact = part.expand(self.driver);
        }
        let polynomial = match &exact {
            Some(exact) => Polynomial::from_exact(exact.clone())?,
            None => self.builder.part(Operand::Step(step)).into_polynomial(self.driver)?,
        };
        let exact = exact.filter(|exact| dense_bits(exact) <= MAX_DENSE_BITS);
        Ok(Piece { part, polynomial, exact, discs: <_>::default() })
    }

    fn check_nonzero(&mut self, constant: Operand) -> Result<()> {
        if constant == Operand::Integer(0) {
            return Err(Error::invalid("the quotient is zero wherever it is defined"));
        }
        self.builder.divide(Operand::Integer(1), constant).map(drop).map_err(|error| {
            match error.kind() {
                ErrorKind::Invalid => {
                    Error::invalid("a constant factor of the numerator may be zero")
                }
                _ => error,
            }
        })
    }

    /// An exact factor that is costly to expand, as steps without the roots of the divisors, if those are
    /// all exact and linear.
    fn without_linear_divisors(
        &mut self,
        step: u32,
        divisors: &[(Piece, usize)],
    ) -> Result<Option<Operand>> {
        let root = |(divisor, _): &(Piece, usize)| divisor.exact.as_ref().and_then(linear_root);
        let (mut factor, part) = (Operand::Step(step), self.builder.part(Operand::Step(step)));
        let is_costly = part.is_exact() && part.expansion_cost() > CHEAP_EXPANSION;
        let is_suited = is_costly && divisors.len() <= MOST_LINEAR_DIVISORS;
        let roots: Option<Vec<Gaussian>> =
            is_suited.then(|| divisors.iter().map(root).collect()).flatten();
        let (Some(roots), mut dropped) = (roots, Vec::new()) else { return Ok(None) };
        for (root, (divisor, _)) in roots.into_iter().zip(divisors) {
            let (ball, root) = (MpBall::from_gaussian(&root, LAST_BITS), self.builder.number(root));
            while let Operand::Step(step) = factor
                && !self.builder.part(factor).enclose(&ball).excludes_zero()
            {
                // Each division makes the steps a few times as many.
                let divided =
                    (dropped.len() < MOST_DIVISIONS).then(|| self.builder.divided(step, root));
                let Some(Ok([quotient, remainder])) = divided else {
                    return self.driver.require().map(|()| None);
                };
                match self.builder.exact(remainder).map(|value| value.is_zero()) {
                    Some(true) => factor = quotient,
                    Some(false) => break,
                    None => return Ok(None),
                }
                dropped.push(divisor);
            }
        }
        if factor == Operand::Integer(0) {
            return Ok(None);
        }
        for divisor in dropped {
            self.drop_roots(&divisor.polynomial, divisor.exact.as_ref());
        }
        Ok(Some(factor))
    }

    /// `factor` without the roots of the divisors; `None` if it has none of them.
    fn coprime_part(&mut self, factor: &Exact, divisors: &[Exact]) -> Result<Option<Exact>> {
        let mut reduced = None;
        for divisor in divisors {
            let mut shared = None;
            loop {
                let (a, b) =
                    (reduced.as_ref().unwrap_or(factor), shared.as_ref().unwrap_or(divisor));
                self.spend(GCD_BIT_COST * (dense_bits(a) + dense_bits(b)))?;
                let common = gcd(a, b, self.driver)
                    .or_else(|_| self.driver.require().and(Err(too_large())))?;
                if common.divisor.top() == 0 {
                    break;
                }
                if shared.is_none() {
                    let points = Polynomial::from_exact(common.divisor.clone())?;
                    self.drop_roots(&points, Some(&common.divisor));
                }
                reduced = Some(common.quotients[0].primitive());
                // Squaring doubles the multiplicity that the next round can remove.
                shared = Some(common.divisor.times(&common.divisor));
            }
        }
        Ok(reduced)
    }

    /// Proves that the two have no root in common.
    fn separate(&mut self, factor: &Piece, divisor: &Piece) -> Result<()> {
        let mut pair = [factor, divisor];
        pair.sort_by_key(|piece| piece.polynomial.degree());
        let (mut is_affordable, mut level) = (false, 0);
        let are_apart = self.driver.climb_digits("quotient", FIRST_DIGITS, |finer| {
            for [solved, other] in [pair, [pair[1], pair[0]]] {
                let (degree, discs) = (solved.polynomial.degree() as f64, &solved.discs[level]);
                let search = if discs.get().is_some() { 0.0 } else { ROOT_PAIR_COST * degree };
                let cost = degree * (search + STEP_COST * other.part.length() as f64);
                if cost > self.allowance / 2.0 {
                    continue;
                }
                (self.allowance, is_affordable) = (self.allowance - cost, true);
                let is_apart = |root: &Root| {
                    let ball = root.disc().to_ball(4 * finer.options.digits);
                    finer.check().is_ok() && other.part.enclose(&ball).excludes_zero()
                };
                let discs = discs.get_or_init(|| all_roots(&solved.polynomial, finer));
                if discs.as_ref().is_some_and(|discs| discs.iter().all(is_apart)) {
                    return Ok(Rung::Done(true));
                }
            }
            level += 1;
            finer
                .require()
                .map(|()| if level == 1 { Rung::Bits(LAST_BITS) } else { Rung::Done(false) })
        })?;
        if are_apart {
            return Ok(());
        } else if !is_affordable || pair.iter().all(|piece| piece.part.is_exact()) {
            return Err(too_large());
        }
        Err(Error::invalid(
            "this divisor may share a root with the numerator, and computed or uncertain \
             coefficients cannot settle that: cancel the common factor, or give the numerator alone",
        ))
    }

    fn steps(&mut self, polynomial: Exact) -> Result<Operand> {
        self.spend(STEP_COST * polynomial.terms().len() as f64)?;
        polynomial.into_terms().into_iter().try_fold(Operand::Integer(0), |sum, term| {
            let coefficient = self.builder.number(Gaussian::new(term.re, term.im));
            let power = self.builder.raise(Operand::VARIABLE, term.power as u64)?;
            self.builder.dot([sum, Operand::Integer(1), coefficient, power])
        })
    }

    /// Names the roots of a factor that is dropped.
    fn drop_roots(&mut self, factor: &Polynomial, exact: Option<&Exact>) {
        let degree = factor.degree();
        let options = self.driver.options.clone().digits(LISTED_DIGITS);
        let search = || self.driver.nested(&options, |driver| all_roots(factor, driver));
        let listed = || (degree <= MAX_LISTED_DEGREE).then(search)?;
        let names = match exact.and_then(small_rational_root) {
            Some(root) => vec![root.to_string()],
            None => match listed() {
                Some(roots) => roots.iter().map(name).collect(),
                None => vec![format!("the roots of a common factor of degree {degree}")],
            },
        };
        for name in names {
            if !self.dropped.contains(&name) {
                self.dropped.push(name);
            }
        }
    }
}

fn linear_root(polynomial: &Exact) -> Option<Gaussian> {
    let value = |term: &Term| Gaussian::new(&term.re, &term.im);
    match polynomial.terms() {
        [b] if b.power == 1 => Some(Gaussian::default()),
        [a, b] if b.power == 1 => Some(-(&value(a) * &value(b).recip()?)),
        _ => None,
    }
}

/// The one root of a monomial, or of a real linear polynomial with coefficients of one word.
fn small_rational_root(polynomial: &Exact) -> Option<rug::Rational> {
    match polynomial.terms() {
        [monomial] if monomial.power > 0 => Some(0.into()),
        _ if polynomial.is_real() && polynomial.height_bits() < u64::BITS => {
            linear_root(polynomial).map(|root| root.re)
        }
        _ => None,
    }
}

fn name(root: &Root) -> String {
    let disc = root.disc();
    let about = if disc.radius().is_zero() { "" } else { "about " };
    format!("{about}{}", crate::Candidate::from_decimals(disc.re().clone(), disc.im().clone()))
}

fn too_large() -> Error {
    Error::limit(
        "the quotient is past the limit of what can be reduced: \
         cancel its common factors, and give the numerator alone",
    )
}
