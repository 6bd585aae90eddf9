//! A candidate that is written as a constant expression, such as `sqrt(2)` or a ball.

use rug::Float;

use super::cell::{Cursor, Written};
use super::literal::Real;
use super::program::Parser;
use super::scan::depths;
use super::script::{Binary, Op};
use crate::driver::{Driver, Rung};
use crate::error::{Error, Result};
use crate::trusted::ball::{Ball, Lower, MpBall};
use crate::trusted::number::{Decimal, power_of_ten};
use crate::trusted::source::program::Part;

/// Bits that are first allowed for cancellation, and the most that are.
const FIRST_SPARE_BITS: u32 = 64;
const MAX_SPARE_BITS: u32 = 1 << 12;

/// What the search for the end of an entry takes from the budget, so that it stays linear.
const BITS_PER_SCANNED_BYTE: u64 = 32;

/// An expression is looked for only within this many brackets of a list.
pub(super) const DEEPEST_LIST: usize = 4;

/// How constants are read, and what was done to those so far.
pub(super) struct Rounding {
    digits: u32,
    has_rounded: bool,
    has_balls: bool,
}

impl Rounding {
    pub(super) fn new(digits: u32) -> Self {
        Self { digits, has_rounded: false, has_balls: false }
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        let rounded =
            format!("constants that are not rational are rounded to {} digits", self.digits);
        let balls = "a ball stands for its midpoint, and its radius is ignored".to_owned();
        self.has_rounded.then_some(rounded).into_iter().chain(self.has_balls.then_some(balls))
    }

    /// The entry here, up to the next separator, unless it is a list or holds a variable.
    pub(super) fn entry(
        &mut self,
        cursor: &mut Cursor,
        in_braces: bool,
    ) -> Result<Option<Written>> {
        let (start, rest) = (cursor.at, cursor.rest());
        if opens_list(rest) {
            return Ok(None);
        }
        let text = rest[..entry_length(rest, cursor.is_bracketed)].trim_end();
        cursor.budget.spend(BITS_PER_SCANNED_BYTE * text.len() as u64)?;
        let number = cursor.number()?;
        if number.is_some() && cursor.at >= start + text.len() {
            return Ok(number);
        }
        // Only Mathematica writes a product with a space. Elsewhere that parts two numbers.
        let is_one = in_braces || !may_be_two(text);
        let constant = if is_one { self.constant(text, cursor)? } else { None };
        if constant.is_some() {
            cursor.at = start + text.len();
        }
        Ok(constant.or(number))
    }

    fn constant(&mut self, text: &str, cursor: &mut Cursor) -> Result<Option<Written>> {
        let Ok(mut parser) = Parser::new(text, 0, &cursor.budget) else {
            return Ok(None);
        };
        parser.script.is_list = true;
        if parser.expression(None).and_then(|()| parser.end()).is_err()
            || parser.script.variable() != Ok(None)
        {
            return Ok(None);
        }
        let is_complex = parser.script.ops.iter().any(|op| op.0 == Op::ImaginaryUnit);
        for (op, _) in &mut parser.script.ops {
            if matches!(op, Op::Binary(Binary::Interval | Binary::Disc)) {
                (*op, self.has_balls) = (Op::Binary(Binary::Midpoint), true);
            }
        }
        // The place is that of the entry, and not one within `text`.
        let unplaced = |error: Error| Error::new(error.kind(), error.message());
        let outcome = parser.script.evaluate(None, parser.budget).map_err(unplaced)?;
        if !outcome.value.is_constant() {
            return Ok(None);
        }
        let (mut builder, value) = (outcome.quotients.builder, outcome.value.numerator);
        cursor.budget = builder.budget().clone();
        let [re, im] = match builder.exact(value).map(|exact| exact.into_owned()) {
            Some(exact) => [exact.re, exact.im].map(Real::Fraction),
            None => self.rounded(&builder.part(value), cursor)?,
        };
        let is_complex = is_complex || !im.is_zero();
        Ok(Some(Written { re, im, is_finite: true, is_complex, is_loose: false }))
    }

    /// Decimals within 10^−digits of the constant, both absolutely and relative to its modulus.
    fn rounded(&mut self, constant: &Part, cursor: &mut Cursor) -> Result<[Real; 2]> {
        self.has_rounded = true;
        let (goal, driver) = (4 * (self.digits + 1), Driver::plain(cursor.budget.clock.clone()));
        let found = driver.climb("constants", goal + FIRST_SPARE_BITS, |bits| {
            let (ball, spare) = (constant.enclose(&MpBall::zero(bits)), bits.saturating_sub(goal));
            let is_within = |size: Lower| ball.radius().scale(goal.into()) <= size;
            Ok(if spare >= MAX_SPARE_BITS || is_within(ball.lower().min(Lower::ONE)) {
                // A constant that cannot be told from zero has no relative error.
                Rung::Done(is_within(Lower::ONE).then_some(ball))
            } else {
                Rung::Bits(bits + 3 * spare.max(1))
            })
        });
        driver.require()?;
        let ball = found
            .ok()
            .flatten()
            .ok_or_else(|| Error::limit("this constant is too large to be rounded"))?;
        let zeros = if ball.excludes_zero() { -ball.lower().log2() * 2_f64.log10() } else { 0.0 };
        let places = self.digits + (zeros.ceil() as u32).min(u32::MAX / 2);
        cursor.budget.spend(8 * u64::from(places))?;
        let decimal = |part: &Float| {
            let scaled = part.to_rational().unwrap_or_default() * power_of_ten(places);
            Real::Decimal(Decimal::new(scaled.round().into_numer_denom().0, -i64::from(places)))
        };
        Ok([ball.re(), ball.im()].map(decimal))
    }
}

/// Where an entry ends: at a separator, or at the bracket that closes its list.
fn entry_length(text: &str, is_bracketed: bool) -> usize {
    let ends = |&(_, c, depth): &(usize, char, isize)| {
        depth == 0 && (",;:|\t)]}#".contains(c) || c == '\n' && !is_bracketed)
    };
    depths(text).find(ends).map_or(text.len(), |end| end.0)
}

/// Whether `text` starts with a square or curly bracket that is not that of a ball.
fn opens_list(text: &str) -> bool {
    let is_ball = |inside: &str| inside.contains("+/-") || inside.contains('±');
    match text.strip_prefix('[') {
        Some(rest) => !rest.split(['[', ']', ',']).next().is_some_and(is_ball),
        None => text.starts_with('{'),
    }
}

/// Whether a space outside brackets has an operand before it, and one with or without a sign after.
fn may_be_two(text: &str) -> bool {
    let is_operand = |c: char| !"+-*/^ \n".contains(c);
    depths(text).any(|(at, c, depth)| {
        let (before, after) = text.split_at(at);
        depth == 0 && c.is_whitespace() && before.ends_with(is_operand) && {
            let after = after.trim_start();
            after.strip_prefix(['+', '-']).unwrap_or(after).starts_with(is_operand)
        }
    })
}
