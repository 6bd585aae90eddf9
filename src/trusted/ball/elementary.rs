//! Enclosures of π and of elementary functions. See `proofs/elementary.md`.

use rug::Float;
use rug::float::{Constant, Round};

use super::{Arithmetic, Ball, MpBall, Upper};

/// An angle beyond 2 to this power is not reduced, since that takes as many bits of π.
const MAX_ANGLE_BITS: i32 = 1 << 20;
/// Intermediate results have this many more bits.
const GUARD_BITS: u32 = 16;

/// An elementary function. `Sqrt` and `Log` have their principal values, with −π < arg z ≤ π.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Function {
    Sqrt,
    Log,
    Exp,
    Sin,
    Cos,
    Atan,
}

impl Function {
    /// Holds f(z) for every z in `x`; for `Atan`, for every real z in it.
    pub(crate) fn enclose(self, x: &MpBall) -> MpBall {
        let (a, b, r, bits) = (x.re(), x.im(), x.radius(), x.bits() + GUARD_BITS);
        let value = match self {
            _ if !x.is_finite() => MpBall::everything(bits),
            Self::Sqrt => sqrt(x, bits),
            Self::Log => log(x, bits),
            Self::Atan => MpBall::rounded(a.atan_ref(), 0, bits).widen(r),
            Self::Exp => {
                let (size, [sin, cos]) = (MpBall::rounded(a.exp_ref(), 0, bits), sin_cos(b, bits));
                (size.times(&(cos + sin.times_i()))).widen(size.upper() * r * exp_up(r))
            }
            Self::Sin | Self::Cos => {
                let [sin, cos] = sin_cos(a, bits);
                let [even, odd] = if self == Self::Sin { [sin, cos] } else { [cos, -sin] };
                let cosh = MpBall::rounded(b.cosh_ref(), 0, bits);
                let centre = even * &cosh + odd * MpBall::rounded(0, b.sinh_ref(), bits);
                centre.widen(cosh.upper() * r * exp_up(r))
            }
        };
        value.with_bits(x.bits())
    }
}

/// Whether every member has a positive real part.
pub(crate) fn is_positive(x: &MpBall) -> bool {
    x.re().is_sign_positive() && x.real_part().excludes_zero()
}

pub(crate) fn pi(bits: u32) -> MpBall {
    MpBall::rounded(Constant::Pi, 0, bits)
}

/// At least eʳ.
fn exp_up(r: Upper) -> Upper {
    let mut bound = Float::with_val(53, r.to_f64());
    bound.exp_round(Round::Up);
    Upper::float(&bound)
}

fn sin_cos(angle: &Float, bits: u32) -> [MpBall; 2] {
    if angle.get_exp() > Some(MAX_ANGLE_BITS) {
        return [(); 2].map(|()| MpBall::zero(bits).widen(Upper::ONE));
    }
    [MpBall::rounded(angle.sin_ref(), 0, bits), MpBall::rounded(angle.cos_ref(), 0, bits)]
}

/// Whether the ball misses 0, and the principal argument has no jump in it.
pub(crate) fn misses_cut(x: &MpBall) -> bool {
    let is_point = x.radius().is_zero();
    x.excludes_zero()
        && (is_point || x.re().is_sign_positive() || x.imaginary_part().excludes_zero())
}

/// The modulus of the midpoint.
pub(super) fn modulus(x: &MpBall, bits: u32) -> MpBall {
    MpBall::rounded(x.re().hypot_ref(x.im()), 0, bits)
}

/// Off the cut, |√z − √m| is at most both r/|√m| and r/(2√(|m| − r)) for z in D(m, r).
fn sqrt(x: &MpBall, bits: u32) -> MpBall {
    let r = x.radius();
    if !misses_cut(x) {
        return MpBall::zero(bits).widen(x.upper().sqrt());
    }
    // The parts of √(a + bi) are t and |b|/2t, where t² = (|m| + |a|)/2.
    let square = (modulus(x, bits) + MpBall::rounded(x.re().abs_ref(), 0, bits)).scale(-1);
    let root = MpBall::rounded(square.re().sqrt_ref(), 0, bits);
    let long = root.widen(square.radius() / root.lower());
    let short = MpBall::rounded(x.im().abs_ref(), 0, bits).over(&long).scale(-1);
    let above = if *x.re() >= 0 { long + short.times_i() } else { short + long.times_i() };
    let centre = if *x.im() < 0 { above.conj() } else { above };
    centre.widen((r / centre.lower()).min((r * r / x.lower()).sqrt().scale(-1)))
}

/// Off the cut, |log z − log m| ≤ r/(|m| − r) for z in D(m, r). On it, that still bounds the real part.
fn log(x: &MpBall, bits: u32) -> MpBall {
    let size = modulus(x, bits);
    let re = MpBall::rounded(size.re().ln_ref(), 0, bits).widen(size.radius() / size.lower());
    let im = if misses_cut(x) {
        // The argument of a negative number is π, whatever the sign of its zero.
        let height = if x.im().is_zero() { &Float::new(bits) } else { x.im() };
        MpBall::rounded(0, height.atan2_ref(x.re()), bits)
    } else {
        MpBall::zero(bits).widen(pi(53).upper())
    };
    if x.excludes_zero() {
        (re + im).widen(x.radius() / x.lower())
    } else {
        MpBall::everything(bits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::Lower;

    fn reference(function: Function, z: rug::Complex) -> MpBall {
        let (re, im) = match function {
            Function::Sqrt => z.sqrt(),
            Function::Log => z.ln(),
            Function::Exp => z.exp(),
            Function::Sin => z.sin(),
            Function::Cos => z.cos(),
            Function::Atan => z.atan(),
        }
        .into_real_imag();
        MpBall::new(re, im, Upper::ZERO)
    }

    /// Centres in every quadrant and on the axes, with radii that may reach the cut and 0.
    #[test]
    fn enclosures_hold_the_values_around_the_rim() {
        use Function::{Atan, Cos, Exp, Log, Sin, Sqrt};
        let mut random = fastrand::Rng::with_seed(3);
        for function in [Sqrt, Log, Exp, Sin, Cos, Atan] {
            for radius in [0.0, 1e-9, 0.01, 0.75, 2.5] {
                for _ in 0..60 {
                    let mut part = || f64::from(random.i32(-3..=3)) * random.f64();
                    let (re, im) = (part(), if function == Atan { 0.0 } else { part() });
                    let x = MpBall::from_f64(re, im, 64).widen(Upper::from_f64(radius));
                    let value = function.enclose(&x);
                    for k in (0..16).step_by(if function == Atan { 8 } else { 1 }) {
                        let turn = rug::Complex::with_val(400, rug::Complex::root_of_unity(16, k));
                        let (a, b) = (turn * (radius * 0.999)
                            + rug::Complex::with_val(53, (re, im)))
                        .into_real_imag();
                        let z = rug::Complex::with_val(400, (a, if b == 0 { b.abs() } else { b }));
                        let holds = !value.is_finite() || value.contains(&reference(function, z));
                        assert!(holds, "{function:?} at {re} + {im}i, {radius}, {k}");
                    }
                    let is_sharp = value.radius() <= Lower::from_f64(1e-17);
                    assert!(radius > 0.0 || is_sharp || (re, im, function) == (0.0, 0.0, Log));
                }
            }
        }
        assert!(pi(64).contains(&pi(400).mid()));
    }

    #[test]
    fn arguments_out_of_range_give_wide_balls_at_once() {
        let point = |x: f64| MpBall::from_f64(x, 0.0, 64);
        assert!(!Function::Log.enclose(&point(1.0).widen(Upper::ONE)).is_finite());
        assert!(!Function::Exp.enclose(&point(1e300)).is_finite());
        assert!(!Function::Exp.enclose(&point(-1e300)).radius().is_zero());
        let sine = Function::Sin.enclose(&point(1.0).scale(1 << 29));
        assert!(sine.is_finite() && sine.contains(&point(-0.99)) && sine.contains(&point(0.99)));
    }

    #[test]
    fn the_bound_on_an_exponential_is_above_it() {
        for r in [0.1, 0.5, 1.0, 7.0] {
            assert!(exp_up(Upper::from_f64(r)).to_f64() >= Float::with_val(200, r).exp());
        }
    }

    #[test]
    fn the_rounding_of_the_modulus_is_counted() {
        // In 10 bits the modulus is 1, whose root and logarithm are exact.
        let re = 1.0 + 1e-9;
        let (x, z) = (MpBall::from_f64(re, 0.0, 64), || rug::Complex::with_val(400, re));
        assert!(sqrt(&x, 10).contains(&reference(Function::Sqrt, z())));
        assert!(log(&x, 10).contains(&reference(Function::Log, z())));
    }
}
