//! Operators for a type of ball, and the choice of a type for a precision.

/// Gives a type that implements [`Arithmetic`]'s named methods the four binary operators.
macro_rules! operators {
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

/// Runs `$body` with `$ball` naming the cheapest ball type that has `$bits` of precision.
///
/// [`DdBall`] has the exponent range of a double. Where it overflows, the result is undecided, and
/// the next doubling reaches [`MpBall`].
macro_rules! with_ball {
    ($bits:expr, $ball:ident => $body:expr) => {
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
                type $ball = $crate::trusted::ball::MpBall;
                $body
            }
        }
    };
}
pub(crate) use with_ball;
