//! A polynomial whose evaluator takes only balls of doubles.

use super::interface::sampled_length;
use super::{Polynomial, Source};
use crate::trusted::ball::{Arithmetic, Ball, F64Ball, MpBall};
use crate::trusted::evaluate::sampled::{self, Enclose};

struct Sampled {
    degree: u64,
    real: bool,
    enclose: Box<Enclose<'static>>,
}

impl Source for Sampled {
    fn degree(&self) -> u64 {
        self.degree
    }

    fn is_real(&self) -> bool {
        self.real
    }

    fn length(&self) -> u64 {
        sampled_length(self.degree)
    }

    fn run<A: Arithmetic>(&self, x: &A) -> A {
        x.lift(&MpBall::everything(x.bits()))
    }

    fn value<B: Ball>(&self, x: &B) -> B {
        x.lift(&(self.enclose)(&[x.to_wide().to_hardware()])[0].to_mp())
    }

    fn value_and_slope<B: Ball>(&self, x: &B) -> (B, B) {
        (self.value(x), x.lift(&sampled::slope(&*self.enclose, &x.to_wide(), self.degree).to_mp()))
    }

    fn is_uncertain(&self) -> bool {
        true
    }

    fn enclosure(&self) -> Option<&Enclose<'static>> {
        Some(&*self.enclose)
    }
}

impl Polynomial {
    /// The polynomial whose values on each ball `enclose` holds, to 53 bits at best.
    pub(crate) fn from_enclosure(
        degree: u64,
        real: bool,
        enclose: impl Fn(F64Ball) -> F64Ball + Send + Sync + 'static,
    ) -> Self {
        let enclose =
            Box::new(move |balls: &[F64Ball]| balls.iter().copied().map(&enclose).collect());
        Self::of(Sampled { degree, real, enclose })
    }
}
