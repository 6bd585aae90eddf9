//! Calling the generic methods of a source whose type is erased.

use std::any::Any;

use super::Source;
use super::program::Recording;
use crate::trusted::ball::scaled::ScaledBall;
use crate::trusted::ball::{Ball, DdBall, MpBall, WideBall};
use crate::trusted::evaluate::argument::ArgumentModel;
use crate::trusted::evaluate::leading_term::LeadingTerm;
use crate::trusted::evaluate::taylor_doubles::DoubleModel;
use crate::trusted::evaluate::{Dual, Taylor};
use crate::tuning::Tangent;

/// A [`Source`], compiled for each arithmetic that the crate runs it in. Each method fills
/// `result`, an `Option` of its return type, and leaves it empty for any other arithmetic.
pub(super) trait Dispatch: Source {
    fn run_any(&self, x: &dyn Any, result: &mut dyn Any);
    fn value_any(&self, x: &dyn Any, result: &mut dyn Any);
}

/// Stores `method(x)` in `result`, if both have the types of the method.
fn call<X: Any, Y: Any>(x: &dyn Any, result: &mut dyn Any, method: impl Fn(&X) -> Y) -> Option<()> {
    let (x, result) = (x.downcast_ref()?, result.downcast_mut::<Option<Y>>()?);
    *result = Some(method(x));
    Some(())
}

fn on_ball<B: Ball>(source: &impl Source, x: &dyn Any, result: &mut dyn Any) -> Option<()> {
    call(x, result, |x: &B| source.value_and_slope(x))
        .or_else(|| call(x, result, |x: &B| source.value(x)))
}

impl<S: Source> Dispatch for S {
    fn run_any(&self, x: &dyn Any, result: &mut dyn Any) {
        macro_rules! first_of {
            ($($type:ty),*) => { None$(.or_else(|| call(x, result, |x: &$type| self.run(x))))* };
        }
        first_of! {
            Tangent, Dual<ScaledBall<DdBall>>, DoubleModel,
            Taylor<WideBall>, Taylor<DdBall>, Taylor<ScaledBall>, Taylor<MpBall>,
            ArgumentModel<WideBall>, ArgumentModel<DdBall>, ArgumentModel<ScaledBall>,
            Dual<ScaledBall>, LeadingTerm, Recording
        };
    }

    fn value_any(&self, x: &dyn Any, result: &mut dyn Any) {
        on_ball::<MpBall>(self, x, result)
            .or_else(|| on_ball::<DdBall>(self, x, result))
            .or_else(|| on_ball::<WideBall>(self, x, result));
    }
}
