//! Four doubles at a time, on the widest instructions that the machine turns out to have.
//!
//! All machine-specific code is here and in `words.rs`. Every form rounds as IEEE 754 prescribes, so
//! a kernel gives the same bits on every machine.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The number of lanes.
pub(crate) const LANES: usize = 4;

/// The stored form of one value in each lane.
pub(crate) type Quad = [f64; LANES];

/// A double, or one in each lane.
pub(crate) trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// self·factor + term, rounded once.
    fn fma(self, factor: Self, term: Self) -> Self;
}

/// A double in each lane. New values are made from an existing one, which proves that the machine
/// has the instructions.
pub(crate) trait Lanes: Real {
    fn load(self, values: &Quad) -> Self;
    fn store(self) -> Quad;
    /// The larger in each lane, and `other` where either is NaN.
    fn max(self, other: Self) -> Self;

    #[inline(always)]
    fn splat(self, value: f64) -> Self {
        self.load(&[value; LANES])
    }
}

/// (s, e) with s = a + b rounded and s + e = a + b exactly.
#[inline(always)]
pub(crate) fn two_sum<R: Real>(a: R, b: R) -> (R, R) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

/// (p, e) with p = ab rounded and p + e = ab exactly, barring underflow.
#[inline(always)]
pub(crate) fn two_product<R: Real>(a: R, b: R) -> (R, R) {
    let product = a * b;
    (product, a.fma(b, -product))
}

impl Real for f64 {
    #[inline(always)]
    fn fma(self, factor: Self, term: Self) -> Self {
        self.mul_add(factor, term)
    }
}

/// Runs `$body` with `$lanes` bound to a zero of the best [`Lanes`] type.
///
/// Only code inlined into `$body` gets the vector instructions, so kernels are `#[inline(always)]`.
/// That includes scalar `mul_add`, which is otherwise a library call.
macro_rules! vectorised {
    (|$lanes:pat_param| $body:expr) => {
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if let Some(simd) = pulp::x86::V3::try_new() {
                break 'chosen $crate::trusted::ball::lanes::Avx2::enable(
                    simd,
                    #[inline(always)]
                    || {
                        let $lanes = $crate::trusted::ball::lanes::Avx2::zero(simd);
                        $body
                    },
                );
            }
            let $lanes = $crate::trusted::ball::lanes::Portable::default();
            $body
        }
    };
}
pub(crate) use vectorised;

/// The binary operators that are listed, and negation.
macro_rules! lane_operators {
    ($type:ty, $($trait:ident $method:ident |$a:ident, $b:ident| $body:expr;)*) => {
        $(impl $trait for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, $b: Self) -> Self {
                let $a = self;
                $body
            }
        })*

        impl Neg for $type {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                let [a, b, c, d] = self.store();
                self.load(&[-a, -b, -c, -d])
            }
        }
    };
}

/// Lanes as an array, which the compiler maps to the target's baseline instructions.
#[derive(Clone, Copy, Default)]
pub(crate) struct Portable(Quad);

impl Portable {
    #[inline(always)]
    fn each(lane: impl Fn(usize) -> f64) -> Self {
        Self([lane(0), lane(1), lane(2), lane(3)])
    }
}

lane_operators! { Portable,
    Add add |a, b| Self::each(|i| a.0[i] + b.0[i]);
    Sub sub |a, b| Self::each(|i| a.0[i] - b.0[i]);
    Mul mul |a, b| Self::each(|i| a.0[i] * b.0[i]);
    Div div |a, b| Self::each(|i| a.0[i] / b.0[i]);
}

impl Real for Portable {
    #[inline(always)]
    fn fma(self, factor: Self, term: Self) -> Self {
        Self::each(|i| self.0[i].mul_add(factor.0[i], term.0[i]))
    }
}

impl Lanes for Portable {
    #[inline(always)]
    fn load(self, values: &Quad) -> Self {
        Self(*values)
    }

    #[inline(always)]
    fn store(self) -> Quad {
        self.0
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self::each(|i| if self.0[i] > other.0[i] { self.0[i] } else { other.0[i] })
    }
}

#[cfg(target_arch = "x86_64")]
pub(crate) use avx2::Avx2;

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use pulp::x86::V3;
    use pulp::{cast, f64x4};

    use super::{Add, Div, LANES, Lanes, Mul, Neg, Quad, Real, Sub};

    /// Lanes in one AVX2 register, with fused multiply-add.
    #[derive(Clone, Copy)]
    pub(crate) struct Avx2(V3, f64x4);

    impl Avx2 {
        /// The `FnOnce` bound matters: any other closure is called through a shim, which the
        /// compiler may leave outside the function that has the instructions.
        #[inline(always)]
        pub(crate) fn enable<T>(simd: V3, kernel: impl FnOnce() -> T) -> T {
            simd.vectorize(kernel)
        }

        #[inline(always)]
        pub(in crate::trusted::ball) fn instructions(self) -> V3 {
            self.0
        }

        #[inline(always)]
        pub(crate) fn zero(simd: V3) -> Self {
            Self(simd, cast([0.0_f64; LANES]))
        }
    }

    lane_operators! { Avx2,
        Add add |a, b| Self(a.0, a.0.add_f64x4(a.1, b.1));
        Sub sub |a, b| Self(a.0, a.0.sub_f64x4(a.1, b.1));
        Mul mul |a, b| Self(a.0, a.0.mul_f64x4(a.1, b.1));
        Div div |a, b| Self(a.0, a.0.div_f64x4(a.1, b.1));
    }

    impl Real for Avx2 {
        #[inline(always)]
        fn fma(self, factor: Self, term: Self) -> Self {
            Self(self.0, self.0.mul_add_f64x4(self.1, factor.1, term.1))
        }
    }

    impl Lanes for Avx2 {
        #[inline(always)]
        fn load(self, values: &Quad) -> Self {
            Self(self.0, cast(*values))
        }

        #[inline(always)]
        fn store(self) -> Quad {
            cast(self.1)
        }

        #[inline(always)]
        fn max(self, other: Self) -> Self {
            Self(self.0, self.0.max_f64x4(self.1, other.1))
        }

        #[inline(always)]
        fn splat(self, value: f64) -> Self {
            Self(self.0, self.0.splat_f64x4(value))
        }
    }
}
