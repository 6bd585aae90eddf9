//! The degree of a program, proved from its leading terms. See `proofs/degree.md`.

use std::cmp::Reverse;

use super::constants::{Constants, length};
use super::steps::{Code, Step};
use crate::error::{Error, Result};
use crate::trusted::ball::{Arithmetic, Ball, MpBall, WideBall};
use crate::trusted::number::{Gaussian, binary_power};

/// Longer coefficients are followed as balls.
const EXACT_BITS: u64 = 4096;

/// The most leading terms that are followed, and the most products of terms in one pass.
const MAX_DEPTH: u64 = 64;
const MAX_PRODUCTS: u64 = 1 << 21;

impl Step<u64> {
    /// The degree of the result if nothing cancels, from those of the operands.
    pub(crate) fn degree(self) -> u64 {
        match self {
            Self::Variable => 1,
            Self::Integer(_) | Self::Constant(_) => 0,
            Self::Add(a, b) | Self::Sub(a, b) => a.max(b),
            Self::Mul(a, b) => a.saturating_add(b),
            Self::Neg(a) => a,
            Self::Pow(a, exponent) => a.saturating_mul(exponent),
        }
    }
}

/// The degree, or `None` for the zero polynomial.
pub(super) fn degree(code: &Code, constants: &Constants) -> Result<Option<u64>> {
    if let Some((degree, true)) = without_ties(code, constants) {
        return Ok(Some(degree));
    }
    let mut depth = 1;
    loop {
        let head = leading_terms(code, constants, depth as usize);
        match head.terms.first() {
            Some((power, coefficient)) if coefficient.is_nonzero() => return Ok(Some(*power)),
            Some((power, _)) => {
                return Err(Error::invalid(format!(
                    "the leading coefficient, of power {power}, may be zero, \
                     so the degree is not known"
                )));
            }
            None if head.floor == 0 => return Ok(None),
            None => depth *= 4,
        }
        if depth > MAX_DEPTH || depth * depth * code.length > MAX_PRODUCTS {
            return Err(Error::invalid(format!(
                "every term of power {} or more cancels, so the degree is not known: \
                 write the polynomial without them",
                head.floor
            )));
        }
    }
}

/// A bound on the degree, and whether it is attained because no sum had a tie for the lead.
fn without_ties(code: &Code, constants: &Constants) -> Option<(u64, bool)> {
    code.fold(|step: Step<(u64, bool)>, _| {
        let is_attained = match step {
            Step::Variable => true,
            Step::Integer(value) => value != 0,
            Step::Constant(index) => Coefficient::of(constants, index).is_nonzero(),
            Step::Add(a, b) | Step::Sub(a, b) => a.0 != b.0 && a.max(b).1,
            Step::Mul(a, b) => a.1 && b.1,
            Step::Neg(a) | Step::Pow(a, _) => a.1,
        };
        Some((step.map(|operand| operand.0).degree(), is_attained))
    })
}

fn leading_terms(code: &Code, constants: &Constants, depth: usize) -> Head {
    let integer = |value: i64| Coefficient::Exact(Gaussian::real(value));
    let single = |power, coefficient| Head::new(vec![(power, coefficient)], 0, depth);
    let minus_one = single(0, integer(-1));
    let head = code.fold(|step: Step<Head>, _| {
        Some(match step {
            Step::Variable => single(1, integer(1)),
            Step::Integer(value) => single(0, integer(value)),
            Step::Constant(index) => single(0, Coefficient::of(constants, index)),
            Step::Add(a, b) => a.plus(b, depth),
            Step::Sub(a, b) => a.plus(b.times(&minus_one, depth), depth),
            Step::Mul(a, b) => a.times(&b, depth),
            Step::Neg(a) => a.times(&minus_one, depth),
            Step::Pow(a, exponent) => {
                binary_power(&a, exponent, |x| x.times(x, depth), |x, y| x.times(y, depth))?
            }
        })
    });
    head.unwrap_or_default()
}

#[derive(Clone)]
enum Coefficient {
    Exact(Gaussian),
    /// A product of nonzero numbers is nonzero, however wide its ball has grown.
    Enclosed {
        ball: WideBall,
        is_nonzero: bool,
    },
}

impl Coefficient {
    fn of(constants: &Constants, index: u32) -> Self {
        match constants.exact(index) {
            Some(value) if length(value) <= EXACT_BITS => Self::Exact(value.clone()),
            _ => {
                let ball = constants.ball(index);
                Self::Enclosed { ball: ball.to_wide(), is_nonzero: ball.excludes_zero() }
            }
        }
    }

    fn is_nonzero(&self) -> bool {
        match self {
            Self::Exact(value) => !value.is_zero(),
            Self::Enclosed { is_nonzero, .. } => *is_nonzero,
        }
    }

    fn ball(&self) -> WideBall {
        match self {
            Self::Exact(value) => MpBall::from_gaussian(value, 64).to_wide(),
            Self::Enclosed { ball, .. } => *ball,
        }
    }

    /// Both values, if they are exact and of at most [`EXACT_BITS`].
    fn exact_pair<'a>(&'a self, other: &'a Self) -> Option<(&'a Gaussian, &'a Gaussian)> {
        match (self, other) {
            (Self::Exact(a), Self::Exact(b)) if length(a).max(length(b)) <= EXACT_BITS => {
                Some((a, b))
            }
            _ => None,
        }
    }

    fn plus(&self, other: &Self) -> Self {
        if let Some((a, b)) = self.exact_pair(other) {
            return Self::Exact(a + b);
        }
        let ball = self.ball().plus(&other.ball());
        Self::Enclosed { ball, is_nonzero: ball.excludes_zero() }
    }

    fn times(&self, other: &Self) -> Self {
        if let Some((a, b)) = self.exact_pair(other) {
            return Self::Exact(a * b);
        }
        let is_nonzero = self.is_nonzero() && other.is_nonzero();
        Self::Enclosed { ball: self.ball().times(&other.ball()), is_nonzero }
    }
}

/// All terms of power `floor` or more, in falling powers, but for those proved to be zero.
#[derive(Clone, Default)]
struct Head {
    terms: Vec<(u64, Coefficient)>,
    floor: u64,
}

impl Head {
    /// Collects like terms, and keeps the first `depth`.
    fn new(mut terms: Vec<(u64, Coefficient)>, mut floor: u64, depth: usize) -> Self {
        terms.retain(|term| term.0 >= floor);
        terms.sort_by_key(|term| Reverse(term.0));
        terms.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1 = kept.1.plus(&later.1);
            }
            same
        });
        terms.retain(|term| !matches!(&term.1, Coefficient::Exact(value) if value.is_zero()));
        if let Some((dropped, _)) = terms.get(depth) {
            floor = dropped + 1;
            terms.truncate(depth);
        }
        Self { terms, floor }
    }

    /// A bound on the degree.
    fn top(&self) -> u64 {
        self.terms.first().map_or(self.floor.saturating_sub(1), |term| term.0)
    }

    fn plus(mut self, mut other: Self, depth: usize) -> Self {
        self.terms.append(&mut other.terms);
        Self::new(self.terms, self.floor.max(other.floor), depth)
    }

    fn times(&self, other: &Self, depth: usize) -> Self {
        let unknown = |a: &Self, b: &Self| if a.floor == 0 { 0 } else { a.floor + b.top() };
        let floor = unknown(self, other).max(unknown(other, self));
        let products = self.terms.iter().flat_map(|(j, a)| {
            let known = other.terms.iter().take_while(move |(k, _)| j + k >= floor);
            known.map(move |(k, b)| (j + k, a.times(b)))
        });
        Self::new(products.collect(), floor, depth)
    }
}
