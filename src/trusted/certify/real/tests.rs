mod bounds;

use fastrand::Rng;
use rug::Rational;
use rug::ops::Pow;

use super::series::{ORDER, Series};
use crate::trusted::algebra::Term;
use crate::trusted::algebra::tests::random;
use crate::trusted::ball::{AnyBall, Ball, DdBall, Mag, MpBall};
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::number::Gaussian;
use crate::trusted::region::Region;

/// The pivot is not known here, so the model passes if it fits p over some term of p.
#[test]
fn a_taylor_model_holds_the_exact_values() {
    let (mut rng, mut tested) = (Rng::with_seed(1), 0);
    let exact = |x: f64| Rational::from_f64(x).unwrap();
    for _ in 0..120 {
        let degree = rng.usize(1..40);
        let p = random(&mut rng, degree, 70, true);
        let c = 0.25 + f64::from(rng.u8(..)) / 128.0;
        let rho = 0.5_f64.powi(if rng.bool() { rng.i32(1..5) } else { rng.i32(5..30) });
        let Some(models) = Series::new(&p).expand(Mag::from_f64(c), rho, &mut 0) else { continue };
        for (model, sign) in models.iter().zip([1, -1]) {
            let samples = [-1.0, 0.0, 0.5, 1.0_f64].map(|t| {
                let x = exact(c) * (exact(rho * t) + 1_u8);
                let terms = model.coefficients.iter().rev();
                let guess = terms.fold(Rational::new(), |sum, &c| sum * exact(t) + exact(c));
                let rest = model.remainder * Mag::from_f64(t.powi(ORDER as i32));
                let error = (model.floor + rest).value().to_rational().unwrap();
                (p.value_at(&Gaussian::real(x.clone() * sign)).re, x, guess, error)
            });
            let fits = |pivot: &Term| {
                samples.iter().all(|(value, x, guess, error)| {
                    let unit = x.clone().pow(pivot.power as u32) << (pivot.bits() - 1);
                    (value / unit - guess).abs() <= *error
                })
            };
            assert!(p.terms().iter().any(fits), "{p:?} at {c} ± {rho}");
            tested += 1;
        }
    }
    assert!(tested > 200);
}

#[test]
fn a_ball_is_placed_only_if_it_misses_the_boundary() {
    let third = Rational::from((1, 3));
    let disc = Outline::new(&Region::disc(third.clone() + 1_u8, 1).unwrap());
    let near_third = |offset: i32, bits: u32, radius: i64| {
        let point = Gaussian::real(&third + (Rational::from(offset) >> bits));
        MpBall::from_gaussian(&point, 500).widen(Mag::two_to(radius))
    };
    let place = |ball: AnyBall| disc.place(&ball, None);
    assert_eq!(place(near_third(1, 400, -402).into()), Some(Place::Inside));
    assert_eq!(place(near_third(-1, 400, -402).into()), Some(Place::Outside));
    assert_eq!(place(near_third(1, 400, -400).into()), None);
    assert_eq!(place(DdBall::from_mp(&near_third(1, 80, -82), 106).into()), Some(Place::Inside));
    assert_eq!(place(DdBall::from_mp(&near_third(1, 80, -80), 106).into()), None);
    assert_eq!(place(DdBall::from_f64(1.0 / 3.0, 0.0, 106).into()), Some(Place::Outside));
}
