//! The run-time switches that `mutate.py` compiles into its copy of the crate. See `mutation.md`.
//!
//! `ENCIRCLE_MUTANT=n` turns on mutant n. Without it nothing changes, and each mutant that would
//! have changed a value is named once on the standard error stream.

use std::cmp::Ordering;
use std::io::Write;
use std::ops::{Add, BitOr, Mul, Sub};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rug::float::Round;
use rug::ops::NegAssign;
use rug::{Float, Integer, Rational};

use super::lane_bounds::{LaneLower, LaneUpper};
use super::lanes::{LANES, Lanes};
use super::{AnyBall, Ball, Lower, Mag, Upper};
pub(crate) use crate::trusted::algebra::Field;
use crate::trusted::number::Gaussian;

static CHOSEN: LazyLock<Option<usize>> =
    LazyLock::new(|| std::env::var("ENCIRCLE_MUTANT").ok()?.parse().ok());

/// The mutants that need no more attention in this run.
static SETTLED: [AtomicBool; 1 << 13] = [const { AtomicBool::new(false) }; 1 << 13];

#[cold]
#[inline(never)]
fn consult(id: usize, differs: bool) -> bool {
    match *CHOSEN {
        Some(chosen) if chosen == id => return true,
        Some(_) => SETTLED[id].store(true, Relaxed),
        None if differs => {
            SETTLED[id].store(true, Relaxed);
            let _ = std::io::stderr().write_all(format!("\nmutant {id}\n").as_bytes());
        }
        None => {}
    }
    false
}

#[inline(always)]
pub(crate) fn is_on<const N: usize>() -> bool {
    !SETTLED[N].load(Relaxed) && consult(N, true)
}

/// `mutated` if mutant `id` is on, and otherwise `original`.
#[inline]
fn choose<T: PartialEq>(id: usize, original: T, mutated: T) -> T {
    if !SETTLED[id].load(Relaxed) && consult(id, mutated != original) { mutated } else { original }
}

/// An error term, which mutant N makes zero.
pub(crate) trait ErrorTerm: PartialEq + Sized {
    fn nothing() -> Self;

    #[inline]
    fn zero_at<const N: usize>(self) -> Self {
        choose(N, self, Self::nothing())
    }
}

/// The operand of a sum, in `a + Summand + b`, `a - Summand - b` or `a += Summand | b`. Mutant N
/// drops b, and in the first form mutant N + 1 drops a. Doubles are terms only if `DOUBLES`.
pub(crate) struct Summand<const N: usize, const DOUBLES: bool>;

/// The left term of a sum or a difference, which waits for the right one.
pub(crate) struct Pending<const N: usize, A>(A);

macro_rules! terms {
    ($([$($generics:tt)*] $type:ty, $doubles:tt, $zero:expr;)*) => {$(
        impl ErrorTerm for $type {
            fn nothing() -> Self {
                $zero
            }
        }

        impl<const N: usize, $($generics)*> Add<Summand<N, $doubles>> for $type {
            type Output = Pending<N, Self>;
            fn add(self, _: Summand<N, $doubles>) -> Self::Output {
                Pending(self)
            }
        }

        impl<const N: usize, $($generics)*> Sub<Summand<N, $doubles>> for $type {
            type Output = Pending<N, Self>;
            fn sub(self, _: Summand<N, $doubles>) -> Self::Output {
                Pending(self)
            }
        }

        impl<const N: usize, $($generics)*> BitOr<$type> for Summand<N, $doubles> {
            type Output = $type;
            fn bitor(self, term: $type) -> $type {
                term.zero_at::<N>()
            }
        }
    )*};
}

terms! {
    [const D: bool] Upper, D, Upper::ZERO;
    [const D: bool] Lower, D, Lower::ZERO;
    [const D: bool] Mag, D, Mag::ZERO;
    [] f64, true, 0.0;
}

impl<const K: usize> ErrorTerm for [f64; K] {
    fn nothing() -> Self {
        [0.0; K]
    }
}

impl ErrorTerm for Float {
    fn nothing() -> Self {
        Float::new(53)
    }
}

impl<const N: usize, A: Add<B> + Copy, B: Copy> Add<B> for Pending<N, A>
where
    A::Output: From<A> + From<B> + PartialEq,
{
    type Output = A::Output;
    #[inline]
    fn add(self, right: B) -> A::Output {
        choose(N + 1, choose(N, self.0 + right, self.0.into()), right.into())
    }
}

impl<const N: usize, A: Sub<B> + Copy, B> Sub<B> for Pending<N, A>
where
    A::Output: From<A> + PartialEq,
{
    type Output = A::Output;
    #[inline]
    fn sub(self, right: B) -> A::Output {
        choose(N, self.0 - right, self.0.into())
    }
}

/// As [`Pending`], for bounds in lanes.
pub(crate) struct InLanes<const N: usize, A>(A);

impl<const N: usize, const D: bool, V> Add<Summand<N, D>> for LaneUpper<V> {
    type Output = InLanes<N, Self>;
    fn add(self, _: Summand<N, D>) -> Self::Output {
        InLanes(self)
    }
}

impl<const N: usize, const D: bool, V> Sub<Summand<N, D>> for LaneLower<V> {
    type Output = InLanes<N, Self>;
    fn sub(self, _: Summand<N, D>) -> Self::Output {
        InLanes(self)
    }
}

impl<const N: usize, V: Lanes> Add<LaneUpper<V>> for InLanes<N, LaneUpper<V>> {
    type Output = LaneUpper<V>;
    fn add(self, right: LaneUpper<V>) -> Self::Output {
        match [N, N + 1].map(|id| choose(id, false, true)) {
            [true, _] => self.0,
            [_, true] => right,
            _ => self.0 + right,
        }
    }
}

impl<const N: usize, V: Lanes> Sub<LaneUpper<V>> for InLanes<N, LaneLower<V>> {
    type Output = LaneLower<V>;
    fn sub(self, right: LaneUpper<V>) -> Self::Output {
        if is_on::<N>() { self.0 } else { self.0 - right }
    }
}

impl<V: Lanes> LaneUpper<V> {
    /// Mutant N takes the comparison to hold in every lane.
    pub(crate) fn is_below_at<const N: usize>(self, other: LaneLower<V>) -> [bool; LANES] {
        choose(N, self.is_below(other), [true; LANES])
    }
}

/// In `widen(Widening | extra)`, mutant N drops the argument.
pub(crate) struct Widening<const N: usize>;

impl<const N: usize, T: Into<Upper>> BitOr<T> for Widening<N> {
    type Output = Upper;
    fn bitor(self, extra: T) -> Upper {
        extra.into().zero_at::<N>()
    }
}

impl Upper {
    /// Mutant N drops the right term, and mutant N + 1 the left.
    pub(crate) fn hypot_at<const N: usize>(self, other: Self) -> Self {
        choose(N + 1, choose(N, self.hypot(other), self), other)
    }
}

/// Steps to the next double, which mutant N reverses.
pub(crate) trait NextDouble {
    fn next_up_at<const N: usize>(self) -> Self;
    fn next_down_at<const N: usize>(self) -> Self;
}

impl NextDouble for f64 {
    fn next_up_at<const N: usize>(self) -> Self {
        choose(N, self.next_up(), self.next_down())
    }

    fn next_down_at<const N: usize>(self) -> Self {
        choose(N, self.next_down(), self.next_up())
    }
}

/// Bounds on a modulus, which mutant N exchanges.
pub(crate) trait BothSides {
    fn both_sides(&self) -> (Lower, Upper);

    fn upper_at<const N: usize>(&self) -> Upper {
        let (lower, upper) = self.both_sides();
        choose(N, upper, lower.value().up())
    }

    fn lower_at<const N: usize>(&self) -> Lower {
        let (lower, upper) = self.both_sides();
        choose(N, lower, upper.value().down())
    }
}

impl<B: Ball> BothSides for B {
    fn both_sides(&self) -> (Lower, Upper) {
        (self.lower(), self.upper())
    }
}

impl BothSides for AnyBall {
    fn both_sides(&self) -> (Lower, Upper) {
        (self.lower(), self.upper())
    }
}

/// Defines both operations of each pair, which mutant N exchanges.
macro_rules! reversible {
    ($($up:ident $down:ident $up_at:ident $down_at:ident $arguments:tt -> $result:ty;)*) => {$(
        reversible!(@one $up $down $up_at $arguments -> $result);
        reversible!(@one $down $up $down_at $arguments -> $result);
    )*};
    (@one $own:ident $other:ident $at:ident ($($name:ident: $type:ty),*) -> $result:ty) => {
        pub(crate) fn $at<const N: usize>($($name: $type),*) -> $result {
            if is_on::<N>() { Self::$other($($name),*) } else { Self::$own($($name),*) }
        }
    };
}

impl Mag {
    reversible! {
        add_up add_down add_up_at add_down_at (self: Self, other: Self) -> Self;
        sub_above sub_down sub_up_at sub_down_at (self: Self, other: Self) -> Self;
        mul_up mul_down mul_up_at mul_down_at (self: Self, other: Self) -> Self;
        div_up div_down div_up_at div_down_at (self: Self, other: Self) -> Self;
        sqrt_up sqrt_below sqrt_up_at sqrt_down_at (self: Self) -> Self;
        to_f64_up to_f64_down to_f64_up_at to_f64_down_at (self: Self) -> f64;
        float_up float_below float_up_at float_down_at (value: &Float) -> Self;
        integer_up integer_below integer_up_at integer_down_at (value: &Integer) -> Self;
        scale_up scale_down scale_up_at scale_down_at (self: Self, exponent: i64) -> Self;
    }

    pub(crate) fn halved_at<const N: usize>(self) -> Self {
        if is_on::<N>() { self.scale(-1) } else { self }
    }

    pub(crate) fn doubled_at<const N: usize>(self) -> Self {
        if is_on::<N>() { self.scale(1) } else { self }
    }

    /// Mutant N halves the number, and mutant N + 1 doubles it.
    pub(crate) fn moved_at<const N: usize>(self) -> Self {
        choose(N + 1, choose(N, self, self.scale(-1)), self.scale(1))
    }

    fn stepped(self, ulps: i64) -> Self {
        if self.is_zero() || !self.is_finite() {
            return self;
        }
        let mantissa = f64::from_bits(self.mantissa().to_bits().wrapping_add_signed(ulps));
        Self::from_f64(mantissa).scale_up(self.exponent())
    }

    fn float_below(value: &Float) -> Self {
        let (mantissa, exponent) = value.to_f64_exp_round(Round::Zero);
        Self::from_f64(mantissa).scale_down(exponent.into())
    }

    fn sqrt_below(self) -> Self {
        self.sqrt_up().stepped(-2)
    }

    fn integer_below(value: &Integer) -> Self {
        Lower::integer(value).value()
    }

    fn sub_above(self, other: Self) -> Self {
        if other.is_zero() { self } else { self.sub_down(other).stepped(2) }
    }
}

/// A condition, to which mutant N gives a fixed outcome.
pub(crate) trait Condition {
    fn forced_at<const N: usize>(self, outcome: bool) -> bool;
}

impl Condition for bool {
    #[inline]
    fn forced_at<const N: usize>(self, outcome: bool) -> bool {
        choose(N, self, outcome)
    }
}

/// In `a < Guard | b` and the like, mutant N takes an upper bound to be less than the other side,
/// and a lower bound to be greater. Between exact numbers, it takes the comparison to hold.
pub(crate) struct Guard<const N: usize>;

/// The right side of a comparison.
pub(crate) struct Guarded<const N: usize, B>(B);

/// A type that has a guard. `RANK` is least for the side that a proof needs to be small.
pub(crate) trait Bound: Copy {
    const RANK: u8;
}

impl<const N: usize, B: Bound> BitOr<B> for Guard<N> {
    type Output = Guarded<N, B>;
    fn bitor(self, right: B) -> Self::Output {
        Guarded(right)
    }
}

macro_rules! guarded {
    ($($type:ty: $rank:literal),*) => {$(
        impl Bound for $type {
            const RANK: u8 = $rank;
        }

        impl<const N: usize, B: Bound> PartialEq<Guarded<N, B>> for $type {
            fn eq(&self, _: &Guarded<N, B>) -> bool {
                unreachable!("only an order is guarded")
            }
        }

        impl<const N: usize, B: Bound + PartialOrd<$type>> PartialOrd<Guarded<N, B>> for $type {
            fn partial_cmp(&self, right: &Guarded<N, B>) -> Option<Ordering> {
                right.0.partial_cmp(self).map(Ordering::reverse)
            }

            fn lt(&self, right: &Guarded<N, B>) -> bool {
                choose(N, right.0 > *self, Self::RANK <= B::RANK)
            }

            fn le(&self, right: &Guarded<N, B>) -> bool {
                choose(N, right.0 >= *self, Self::RANK <= B::RANK)
            }

            fn gt(&self, right: &Guarded<N, B>) -> bool {
                choose(N, right.0 < *self, Self::RANK >= B::RANK)
            }

            fn ge(&self, right: &Guarded<N, B>) -> bool {
                choose(N, right.0 <= *self, Self::RANK >= B::RANK)
            }
        }
    )*};
}

guarded!(Upper: 0, Mag: 1, Lower: 2);

/// In `Sign * x`, mutant N negates the exact number x.
pub(crate) struct Sign<const N: usize>;

macro_rules! signed {
    ($($type:ty),*) => {$(
        impl<const N: usize> Mul<$type> for Sign<N> {
            type Output = $type;
            fn mul(self, x: $type) -> $type {
                if is_on::<N>() { -x } else { x }
            }
        }

        impl<'a, const N: usize> Mul<&'a $type> for Sign<N> {
            type Output = &'a $type;
            fn mul(self, x: &'a $type) -> &'a $type {
                if is_on::<N>() { Box::leak(Box::new(-x.clone())) } else { x }
            }
        }
    )*};
}

signed!(i64, i128, Integer, Rational, Gaussian);

/// Mutant N takes any integer to be divisible, or leaves its sign as it is.
pub(crate) trait ExactInteger {
    fn is_divisible_at<const N: usize>(&self, divisor: &Self) -> bool;
    fn neg_assign_at<const N: usize>(&mut self);
}

impl ExactInteger for Integer {
    fn is_divisible_at<const N: usize>(&self, divisor: &Self) -> bool {
        choose(N, self.is_divisible(divisor), true)
    }

    fn neg_assign_at<const N: usize>(&mut self) {
        if !is_on::<N>() {
            self.neg_assign();
        }
    }
}
