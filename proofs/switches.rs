//! The run-time switches that `mutate.py` compiles into its copy of the crate. See `mutation.md`.
//!
//! `ENCIRCLE_MUTANT=n` turns on mutant n. Without it nothing changes, and each mutant that would
//! have changed a value is named once on the standard error stream.

use std::io::Write;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rug::float::Round;
use rug::{Float, Integer, Rational};

use crate::ball::{AnyBall, Ball, Mag};
use crate::poly::inexact::Normed;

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

#[inline(always)]
fn choose<T: PartialEq>(id: usize, original: T, mutated: impl FnOnce() -> T) -> T {
    if SETTLED[id].load(Relaxed) {
        return original;
    }
    let mutated = mutated();
    if consult(id, mutated != original) { mutated } else { original }
}

/// An error term, which mutant N makes zero.
pub(crate) trait ErrorTerm: Copy + PartialEq {
    const NOTHING: Self;

    #[inline(always)]
    fn zero_at<const N: usize>(self) -> Self {
        choose(N, self, || Self::NOTHING)
    }
}

impl ErrorTerm for f64 {
    const NOTHING: Self = 0.0;
}

impl ErrorTerm for Mag {
    const NOTHING: Self = Self::ZERO;
}

/// A step to the next double, which mutant N reverses.
pub(crate) trait Step {
    fn step_at<const N: usize>(self) -> Self;
}

impl Step for f64 {
    fn step_at<const N: usize>(self) -> Self {
        if is_on::<N>() { self.next_down() } else { self.next_up() }
    }
}

/// Bounds on a modulus, which mutant N exchanges.
pub(crate) trait Bounds {
    fn bound(&self, upper: bool) -> Mag;

    fn upper_at<const N: usize>(&self) -> Mag {
        choose(N, self.bound(true), || self.bound(false))
    }

    fn lower_at<const N: usize>(&self) -> Mag {
        choose(N, self.bound(false), || self.bound(true))
    }
}

impl<B: Ball> Bounds for B {
    fn bound(&self, upper: bool) -> Mag {
        if upper { self.upper() } else { self.lower() }
    }
}

impl Bounds for AnyBall {
    fn bound(&self, upper: bool) -> Mag {
        if upper { self.upper() } else { self.lower() }
    }
}

impl Bounds for Normed {
    fn bound(&self, upper: bool) -> Mag {
        if upper { self.upper() } else { self.norm().sub_down(self.error()) }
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
            choose(N, Self::$own($($name),*), || Self::$other($($name),*))
        }
    };
}

/// Mutant N reverses the rounding, and the next ones drop the right and then the left term.
macro_rules! sums {
    ($($own:ident $other:ident $at:ident;)*) => {$(
        pub(crate) fn $at<const N: usize>(self, other: Self) -> Self {
            let sum = choose(N, self.$own(other), || self.$other(other));
            choose(N + 2, choose(N + 1, sum, || self), || other)
        }
    )*};
}

impl Mag {
    reversible! {
        mul_up mul_down mul_up_at mul_down_at (self: Self, other: Self) -> Self;
        div_up div_down div_up_at div_down_at (self: Self, other: Self) -> Self;
        pow_up pow_down pow_up_at pow_down_at (self: Self, exponent: u64) -> Self;
        sqrt_up sqrt_below sqrt_up_at sqrt_down_at (self: Self) -> Self;
        to_f64_up to_f64_down to_f64_up_at to_f64_down_at (self: Self) -> f64;
        float_up float_below float_up_at float_down_at (value: &Float) -> Self;
        integer_up integer_down integer_up_at integer_down_at (value: &Integer) -> Self;
        rational_up rational_down rational_up_at rational_down_at (value: &Rational) -> Self;
        scale_up scale_down scale_up_at scale_down_at (self: Self, exponent: i64) -> Self;
    }

    sums! {
        add_up add_down add_up_at;
        add_down add_up add_down_at;
        hypot_up hypot_below hypot_up_at;
    }

    pub(crate) fn sub_down_at<const N: usize>(self, other: Self) -> Self {
        let below = self.sub_down(other);
        let above = || if other.is_zero() { below } else { below.stepped(2) };
        choose(N + 1, choose(N, below, above), || self)
    }

    /// Mutant N drops the factor.
    pub(crate) fn double_at<const N: usize>(self, exponent: i64) -> Self {
        choose(N, self.scale_up(exponent), || self)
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

    fn hypot_below(self, other: Self) -> Self {
        self.mul_down(self).add_down(other.mul_down(other)).sqrt_below()
    }
}
