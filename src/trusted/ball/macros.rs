//! What the types of ball have in common, and the choice of a type for a precision.

/// Gives a type that implements [`Arithmetic`]'s named methods the four binary operators, and
/// the negation that follows `neg:`.
macro_rules! operators {
    ([$($generics:tt)*] $type:ty, neg: |$x:pat_param| $negation:expr) => {
        $crate::trusted::ball::operators!([$($generics)*] $type);
        impl<$($generics)*> std::ops::Neg for $type {
            type Output = Self;
            #[inline(always)]
            fn neg(self) -> Self {
                let $x = self;
                $negation
            }
        }
    };
    ([$($generics:tt)*] $type:ty) => {
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Add, add, plus);
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Sub, sub, minus);
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Mul, mul, times);
        $crate::trusted::ball::operators!(@one [$($generics)*] $type, Div, div, over);
    };
    (@one [$($generics:tt)*] $type:ty, $trait:ident, $operator:ident, $method:ident) => {
        impl<$($generics)*> std::ops::$trait for $type {
            type Output = Self;
            #[inline(always)]
            fn $operator(self, other: Self) -> Self {
                $crate::trusted::ball::Arithmetic::$method(&self, &other)
            }
        }
        impl<$($generics)*> std::ops::$trait<&Self> for $type {
            type Output = Self;
            #[inline(always)]
            fn $operator(self, other: &Self) -> Self {
                $crate::trusted::ball::Arithmetic::$method(&self, other)
            }
        }
    };
}
pub(crate) use operators;

/// The methods of [`Ball`] that round no midpoint, for the fields `re`, `im` and a double `rad`.
macro_rules! exact_midpoint_methods {
    () => {
        #[inline]
        fn mid(&self) -> Self {
            Self { rad: 0.0, ..*self }
        }

        #[inline]
        fn widen(&self, extra: impl Into<Upper>) -> Self {
            Self { rad: (self.radius() + extra.into()).to_f64(), ..*self }
        }

        #[inline]
        fn conj(&self) -> Self {
            Self { im: -self.im, ..*self }
        }

        #[inline]
        fn times_i(&self) -> Self {
            Self { re: -self.im, im: self.re, rad: self.rad }
        }
    };
}
pub(super) use exact_midpoint_methods;

/// Runs `$body` with `$ball` naming the cheapest ball type that has `$bits` of precision.
///
/// [`DdBall`] has the exponent range of a double. Where it overflows, the result is undecided, and
/// the next doubling reaches [`MpBall`], or the type that is named after `beyond`.
macro_rules! with_ball {
    ($bits:expr, $ball:ident => $body:expr) => {
        $crate::trusted::ball::with_ball!($bits, beyond $crate::trusted::ball::MpBall, $ball => $body)
    };
    ($bits:expr, beyond $multiprecision:ty, $ball:ident => $body:expr) => {
        match $bits {
            0..=53 => {
                type $ball = $crate::trusted::ball::WideBall;
                $body
            }
            54..=106 => {
                type $ball = $crate::trusted::ball::DdBall;
                $body
            }
            _ => {
                type $ball = $multiprecision;
                $body
            }
        }
    };
}
pub(crate) use with_ball;
