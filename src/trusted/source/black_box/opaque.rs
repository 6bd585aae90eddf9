//! A user's evaluator, with its type erased.

use std::any::Any;
use std::fmt;

use super::BlackBox;
use crate::error::{Error, Result};
use crate::trusted::ball::scaled::ScaledBall;
use crate::trusted::ball::{Arithmetic, Ball, DdBall, F64Ball, MpBall, WideBall};
use crate::trusted::evaluate::argument::ArgumentModel;
use crate::trusted::evaluate::leading_term::LeadingTerm;
use crate::trusted::evaluate::sampled::Enclose;
use crate::trusted::evaluate::taylor_doubles::DoubleModel;
use crate::trusted::evaluate::{Dual, Taylor, sampled};
use crate::trusted::number::with_default_float_mode;

/// A [`BlackBox`], compiled for each arithmetic that the crate runs it in.
trait Erased: Send + Sync {
    /// Replaces the x in `slot` by p(x), unless its type is not one of those.
    fn evaluate(&self, slot: &mut dyn Any) -> Option<()>;

    /// Replaces the ball x in `slot` by p′(x), if the black box gives that.
    fn derivative(&self, slot: &mut dyn Any) -> Option<()>;
}

macro_rules! replace_in {
    ($slot:ident, |$x:ident| $result:expr, $($type:ty),*) => {{
        $(if let Some($x) = $slot.downcast_mut::<$type>() {
            *$x = with_default_float_mode(|| $result)?;
            return Some(());
        })*
        None
    }};
}

impl<T: BlackBox> Erased for T {
    fn evaluate(&self, slot: &mut dyn Any) -> Option<()> {
        replace_in! { slot, |x| Some(BlackBox::evaluate(self, x)),
            F64Ball, WideBall, DdBall, MpBall,
            Dual<F64Ball>, Dual<WideBall>, Dual<DdBall>, Dual<MpBall>, Dual<ScaledBall>,
            Taylor<WideBall>, Taylor<DdBall>, Taylor<MpBall>, Taylor<ScaledBall>,
            ArgumentModel<WideBall>, ArgumentModel<DdBall>, ArgumentModel<ScaledBall>, DoubleModel, LeadingTerm
        }
    }

    fn derivative(&self, slot: &mut dyn Any) -> Option<()> {
        replace_in!(slot, |x| BlackBox::derivative(self, x), F64Ball, WideBall, DdBall, MpBall)
    }
}

enum Evaluator {
    Generic(Box<dyn Erased>),
    Sampled(Box<Enclose>),
}

/// A polynomial that is known by an evaluator and a stated degree.
pub(crate) struct Opaque {
    evaluator: Evaluator,
    degree: u64,
    pub(super) real: bool,
    /// Roughly how many operations one run takes.
    pub(super) length: u64,
}

impl fmt::Debug for Opaque {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BlackBox").field("degree", &self.degree).finish_non_exhaustive()
    }
}

impl Opaque {
    pub(super) fn generic(black_box: impl BlackBox) -> Result<Self> {
        let degree = with_default_float_mode(|| black_box.degree());
        let leading =
            with_default_float_mode(|| BlackBox::evaluate(&black_box, &LeadingTerm::variable()));
        let (real, length) = (leading.real, leading.operations());
        let opaque =
            Self { evaluator: Evaluator::Generic(Box::new(black_box)), degree, real, length };
        opaque.check(&leading).map(|()| opaque)
    }

    pub(super) fn sampled(degree: u64, real: bool, enclose: Box<Enclose>) -> Self {
        Self { evaluator: Evaluator::Sampled(enclose), degree, real, length: degree / 16 + 4 }
    }

    /// Refuses what a symbolic run and one numerical run prove wrong.
    fn check(&self, leading: &LeadingTerm) -> Result<()> {
        let stated = self.degree;
        let most = leading.degree - i128::from(leading.leading.upper().is_zero());
        let wrong = |found: String| {
            Err(Error::invalid(format!("the black box states the degree {stated}, but {found}")))
        };
        if stated > 1 << 62 {
            return Err(Error::limit(format!("the degree {stated} is past the limit of 2^62")));
        } else if leading.leading.excludes_zero() && leading.degree != i128::from(stated) {
            return wrong(format!("it has the degree {}", leading.degree));
        } else if most < 0 {
            return wrong("it is zero or not a polynomial".into());
        } else if most < i128::from(stated) {
            return wrong(format!("its degree is at most {most}"));
        }
        let x = MpBall::from_f64(0.371, 0.219, 128);
        let automatic = self.run(&Dual::variable(&x)).into_parts().1;
        if self.value_and_slope(&x).1.minus(&automatic).excludes_zero() {
            return Err(Error::invalid("the black box's derivative is not that of its value"));
        }
        Ok(())
    }

    pub(crate) fn degree(&self) -> u64 {
        self.degree
    }

    /// The evaluator, if it takes only balls of 53 bits.
    pub(super) fn enclosure(&self) -> Option<&Enclose> {
        match &self.evaluator {
            Evaluator::Generic(_) => None,
            Evaluator::Sampled(enclose) => Some(&**enclose),
        }
    }

    /// Holds p(x). It holds everything in an arithmetic that the evaluator does not take.
    pub(super) fn run<A: Arithmetic>(&self, x: &A) -> A {
        let mut slot = x.clone();
        match &self.evaluator {
            Evaluator::Generic(erased) if erased.evaluate(&mut slot).is_some() => slot,
            _ => x.lift(&MpBall::everything(x.bits())),
        }
    }

    pub(super) fn value<B: Ball>(&self, x: &B) -> B {
        match self.enclosure() {
            Some(enclose) => x.lift(&enclose(&[x.to_wide().to_hardware()])[0].to_mp()),
            None => self.run(x),
        }
    }

    pub(super) fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        let mut slope = x.clone();
        match &self.evaluator {
            Evaluator::Sampled(enclose) => {
                slope = x.lift(&sampled::slope(&**enclose, &x.to_wide(), self.degree).to_mp());
            }
            Evaluator::Generic(erased) => {
                if erased.derivative(&mut slope).is_none() {
                    return self.run(&Dual::variable(x)).into_parts();
                }
            }
        }
        (self.value(x), slope)
    }
}
