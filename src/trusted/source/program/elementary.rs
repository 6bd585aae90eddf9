//! Enclosures of π and of elementary functions. See `proofs/constants.md`.

use rug::Float;
use rug::float::{Constant, Round, exp_min};

use crate::trusted::ball::{Arithmetic, Ball, Mag, MpBall, Upper};

/// The largest modulus of an argument of exp, sin or cos.
pub(super) const MAX_ARGUMENT: f64 = 1e7;

/// A function of a constant.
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
    /// Holds f(z) for every z in `x`; for `Sqrt`, `Log` and `Atan`, for every real z in it.
    ///
    /// The result proves nothing unless x > 0 for `Sqrt` and `Log`, and |x| ≤ 10⁷ for `Exp`, `Sin`
    /// and `Cos`.
    pub(super) fn enclose(self, x: &MpBall) -> MpBall {
        let bits = x.bits();
        let turns = || (exp(&x.times_i()), exp(&-x.times_i()));
        match self {
            Self::Sqrt | Self::Log if !is_positive(x) => MpBall::everything(bits),
            Self::Sqrt => {
                let root = rounded(Float::with_val(bits, x.re().sqrt_ref()));
                root.widen(x.radius() / root.lower())
            }
            Self::Log => rounded(Float::with_val(bits, x.re().ln_ref()))
                .widen(x.radius() / x.real_part().lower()),
            Self::Atan => rounded(Float::with_val(bits, x.re().atan_ref())).widen(x.radius()),
            Self::Exp => exp(x),
            Self::Sin => {
                let (forward, back) = turns();
                (back - forward).times_i().scale(-1)
            }
            Self::Cos => {
                let (forward, back) = turns();
                (forward + back).scale(-1)
            }
        }
    }
}

/// Whether every member has a positive real part.
pub(super) fn is_positive(x: &MpBall) -> bool {
    x.re().is_sign_positive() && x.real_part().excludes_zero()
}

pub(super) fn pi(bits: u32) -> MpBall {
    rounded(Float::with_val(bits, Constant::Pi))
}

/// Holds every real number that rounds to `value`, by underflow too.
fn rounded(value: Float) -> MpBall {
    let bits = value.prec();
    let error = Upper::float(&value).scale(-i64::from(bits));
    MpBall::new(value, Float::new(bits), error + Mag::two_to(exp_min().into()))
}

/// |e^z − e^m| ≤ |e^m|·(e^r − 1) for z in D(m, r).
fn exp(x: &MpBall) -> MpBall {
    let bits = x.bits();
    if x.upper() > Mag::from_f64(MAX_ARGUMENT) {
        return MpBall::everything(bits);
    }
    let mut centre = rounded(Float::with_val(bits, x.re().exp_ref()));
    if !x.im().is_zero() {
        let (sin, cos) = x.im().clone().sin_cos(Float::new(bits));
        centre = centre * (rounded(cos) + rounded(sin).times_i());
    }
    let growth = if x.radius() <= Mag::ONE {
        x.radius().scale(1)
    } else {
        let mut bound = Float::with_val(53, x.radius().to_f64());
        bound.exp_round(Round::Up);
        Upper::float(&bound)
    };
    centre.widen(centre.upper() * growth)
}

#[cfg(test)]
mod tests {
    use super::*;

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

    #[test]
    fn enclosures_hold_the_values_at_both_ends() {
        use Function::{Atan, Cos, Exp, Log, Sin, Sqrt};
        let mut random = fastrand::Rng::with_seed(3);
        for function in [Sqrt, Log, Exp, Sin, Cos, Atan] {
            for radius in [0.0, 1e-9, 0.75, 2.5] {
                for _ in 0..40 {
                    let re = 3.0 + 4.0 * random.f64();
                    let is_real = matches!(function, Sqrt | Log | Atan) || random.bool();
                    let im = if is_real { 0.0 } else { random.f64() };
                    let x = MpBall::from_f64(re, im, 64).widen(Mag::from_f64(radius));
                    for end in [-radius, radius] {
                        let z = rug::Complex::with_val(400, (re, im)) + end;
                        let holds = function.enclose(&x).contains(&reference(function, z));
                        assert!(holds, "{function:?} at {re} + {im}i, {end}");
                    }
                }
            }
        }
        assert!(pi(64).contains(&pi(400).mid()));
    }

    #[test]
    fn arguments_outside_the_domain_prove_nothing() {
        let near_zero = MpBall::from_f64(1.0, 0.0, 64).widen(Mag::ONE);
        assert!(!Function::Log.enclose(&near_zero).is_finite());
        assert!(!Function::Sqrt.enclose(&near_zero).is_finite());
        assert!(!Function::Sin.enclose(&MpBall::from_f64(1e300, 0.0, 64)).is_finite());
    }
}
