//! A patch must hold the exact values, whatever its layout.

use fastrand::Rng;
use rug::Rational;
use rug::ops::Pow;

use super::*;
use crate::driver::with_driver;
use crate::trusted::algebra::tests::random;
use crate::trusted::ball::tests::bounds::{assert_above, exact};
use crate::trusted::number::Gaussian;

fn at(terms: impl DoubleEndedIterator<Item = Rational>, t: &Rational) -> Rational {
    terms.rev().fold(Rational::new(), |sum, a| sum * t + a)
}

/// Whether some power of two times `f` is within `error` of `model` at each of the points.
fn fits(
    f: impl Fn(&Rational) -> Rational,
    model: impl Fn(&Rational) -> (Rational, Rational),
) -> bool {
    let points = [(-1, 1), (-1, 3), (0, 1), (2, 5), (1, 1)].map(Rational::from);
    let samples = points.map(|t| (f(&t), model(&t)));
    (-600..600).any(|shift: i32| {
        let is_near = |(value, (guess, error)): &(Rational, (Rational, Rational))| {
            ((value.clone() << shift) - guess).abs() <= *error
        };
        // A scale at which the function vanishes beside the error shows nothing.
        samples.iter().all(is_near)
            && samples.iter().any(|(value, (_, error))| (value.clone() << shift).abs() > *error)
    })
}

#[test]
fn patches_and_their_models_hold_the_exact_values() {
    let (mut rng, mut tested) = (Rng::with_seed(13), 0);
    for round in 0..60 {
        let degree = rng.usize(1..40);
        let p = random(&mut rng, degree, 70, true);
        let (centre, radius, is_negative) = (rng.i64(96..160), 1 << rng.u32(2..6), rng.bool());
        let pivot = rng.usize(..=degree);
        // Some layouts drop terms that matter.
        let powers =
            if round % 3 == 0 { pivot.min(1)..degree.max(pivot + 1) } else { 0..degree + 1 };
        let layout = Layout {
            pivot,
            powers,
            unit: rng.i64(-40..20),
            bits: rng.u32(64..200),
            least_order: 0,
            loss: 0.0,
            cost: 0.0,
        };
        let patch = with_driver(|driver| {
            Patch::new(&p, [centre, radius], (is_negative, -7), &layout, driver)
        })
        .unwrap();
        let offset = rng.i64(-radius / 2..=radius / 2);
        let part = patch.within(centre + offset, radius / 2).unwrap();
        for patch in [&patch, &part].into_iter().filter(|patch| patch.accuracy() > 16) {
            let f = |t: &Rational| {
                let x: Rational = (t.clone() * patch.radius + patch.centre)
                    / if is_negative { -128 } else { 128 };
                p.value_at(&Gaussian::real(x.clone())).re / x.pow(pivot as u32)
            };
            assert!(
                fits(f, |t| (at(patch.terms.iter().map(Rational::from), t), exact(patch.error))),
                "{p:?}"
            );
            let model = patch.model(0.75);
            let guess = |t: &Rational| {
                at(model.coefficients.iter().map(|&c| Rational::from_f64(c).unwrap()), t)
            };
            let error = |t: &Rational| {
                exact(model.floor) + exact(model.remainder) * t.clone().pow(ORDER as u32)
            };
            assert!(fits(|t| f(&(t.clone() * 3 / 4)), |t| (guess(t), error(t))), "{p:?}");
            tested += 1;
        }
    }
    assert!(tested > 60, "{tested}");
}

fn patch(terms: &[i64], error: u64) -> Patch {
    Patch {
        terms: terms.iter().map(|&a| a.into()).collect(),
        error: Upper::count(error),
        centre: 64,
        radius: 8,
    }
}

#[test]
fn a_part_must_lie_inside() {
    let whole = patch(&[1000, 1000], 1);
    assert!(whole.within(68, 4).is_some() && whole.within(60, 4).is_some());
    assert!(
        [(69, 4), (59, 4), (64, 16), (64, 3), (64, 0)]
            .iter()
            .all(|&(c, r)| whole.within(c, r).is_none())
    );
}

#[test]
fn every_rounding_and_dropped_term_counts() {
    assert_above(patch(&[1 << 30, 1 << 30, 100], 3).rounded().error, (3 + 3 + 100).into());
    let model = patch(&[1 << 30; ORDER + 2], 1 << 10).model(1.0);
    assert_above(model.remainder, 1.into());
    assert!(exact(model.floor) >= (Rational::from(1) >> 21) + (Rational::from(8) >> 45));
}

#[test]
fn the_tail_the_divisions_and_underflow_count() {
    let layout =
        Layout { pivot: 0, powers: 0..1, unit: 0, bits: 64, least_order: 0, loss: 0.0, cost: 0.0 };
    let constant = |a: i64| {
        with_driver(|driver| {
            Patch::new(&Exact::from_integers([a]), [64, 8], (false, 0), &layout, driver)
        })
        .unwrap()
    };
    // The first is all tail. The second has eight coefficients, each of them rounded twice.
    assert!(exact(constant(1).error) >= 2 && exact(constant(1 << 40).error) >= 17);
    assert!(patch(&[], 0).model(1.0).floor >= Mag::two_to(-1000));
}
