//! The lanes against exact arithmetic, at points both good and bad.

use fastrand::Rng;
use num_complex::Complex64;
use rug::Rational;

use super::*;
use crate::driver::with_driver;
use crate::guess::small::of_one;
use crate::trusted::certify::tests::polynomial;
use crate::trusted::number::{Gaussian, Number};

fn exact(re: f64, im: f64) -> Gaussian {
    Complex64::new(re, im).exact_value().unwrap()
}

fn is_within(offset: Gaussian, radius: f64) -> bool {
    offset.norm() <= Rational::from_f64(radius).unwrap().square()
}

fn with_roots(roots: &[Gaussian]) -> Vec<Gaussian> {
    roots.iter().fold(vec![Gaussian::real(1)], |p, root| {
        let zero = Gaussian::default();
        let lower = [&zero].into_iter().chain(&p);
        lower.zip(p.iter().chain([&zero])).map(|(lower, same)| lower - &(same * root)).collect()
    })
}

/// Distinct roots of one or many sizes, some of them close, with all their conjugates if `real`.
fn planted(random: &mut Rng, real: bool) -> Vec<Gaussian> {
    let (mut roots, spread) = (Vec::<Gaussian>::new(), random.i32(0..8));
    for _ in 0..random.usize(1..7) {
        let scale = random.i32(-spread..=spread);
        let mut part = || Rational::from((random.i32(-40..=40), 21)) << scale;
        let mut root = Gaussian::new(part(), part());
        if real && random.bool() {
            root.im = Rational::new();
        } else if random.u8(..12) == 0 {
            root = Gaussian::default();
        }
        if let Some(last) = roots.last().filter(|_| random.u8(..6) == 0) {
            let closeness = random.u32(4..24);
            root = last + &Gaussian::new(root.re >> closeness, root.im >> closeness);
        }
        let mirror = real.then(|| Gaussian::new(&root.re, -root.im.clone()));
        for root in [root].into_iter().chain(mirror) {
            if !roots.contains(&root) {
                roots.push(root);
            }
        }
    }
    roots
}

#[test]
fn whatever_is_proved_from_any_points_is_true_of_the_planted_roots() {
    let (mut random, mut outcomes) = (Rng::with_seed(1), [0; 2]);
    for round in 0..1500 {
        let roots = planted(&mut random, round % 2 == 0);
        let p = Polynomial::from_ascending(with_roots(&roots)).unwrap();
        let Some(stored) = p.exact().filter(|exact| Block::can_hold(exact)) else { continue };
        LaneCover::with(roots.len(), |cover| {
            cover.block.fill(stored);
            for lane in 0..LANES {
                let noise = 0.5_f64.powi(random.i32(0..[60, 30, 12, 6][lane]));
                for (k, point) in cover.points.iter_mut().enumerate() {
                    // Now and then, two points are after one root.
                    let root = &roots[if random.u8(..40) == 0 { 0 } else { k }];
                    let off = Complex64::from_polar(noise * random.f64(), 7.0 * random.f64());
                    let z = Complex64::new(root.re.to_f64(), root.im.to_f64()) * (off + 1.0);
                    (point[0][lane], point[1][lane]) = (z.re, z.im);
                }
            }
            cover.prove();
            for lane in 0..LANES {
                let proved = cover.roots(lane);
                outcomes[usize::from(proved.is_some())] += 1;
                let Some(proved) = proved else { continue };
                let both = |(root, paired): (LaneRoot, bool)| {
                    [Some(root), paired.then(|| root.mirrored())]
                };
                let mut left = roots.clone();
                for LaneRoot { ball, gap, real } in proved.flat_map(both).flatten() {
                    let centre = &exact(ball.re.hi, ball.im.hi) + &exact(ball.re.lo, ball.im.lo);
                    let held = left.iter().position(|root| is_within(root - &centre, ball.rad));
                    let root = left.swap_remove(held.expect("the ball holds a root of its own"));
                    assert!(real.map_or(!p.is_real(), |real| real == root.is_real()));
                    assert!(
                        roots.iter().all(|other| *other == root || !is_within(other - &root, gap))
                    );
                }
                assert!(left.is_empty());
            }
        });
    }
    assert!(outcomes.iter().all(|&count| count > 1000), "{outcomes:?}");
}

/// Asserts the bounds on p(z), p′(z) and their quotient in lane 0. Returns whether the last is finite.
fn bounds_hold(block: &Block, coefficients: &[Gaussian], z: Complex64) -> bool {
    let bounds = vectorised!(|lanes| {
        let z = [lanes.splat(z.re), lanes.splat(z.im)];
        let [value, slope] = horner::in_lanes(block.terms(), z);
        [value, slope, correction(block, z)].map(|([re, im], error)| {
            (Complex64::new(re.store()[0], im.store()[0]), error.store()[0])
        })
    });
    let (z, mut value, mut slope) = (exact(z.re, z.im), Gaussian::default(), Gaussian::default());
    for a in coefficients.iter().rev() {
        slope = &(&slope * &z) + &value;
        value = &(&value * &z) + a;
    }
    let step = slope.recip().map(|inverse| &value * &inverse);
    for ((found, error), truth) in bounds.into_iter().zip([Some(value), Some(slope), step]) {
        if error.is_finite() && found.is_finite() {
            assert!(is_within(&truth.unwrap() - &exact(found.re, found.im), error));
        }
    }
    assert!(bounds[2].0.is_finite() || !bounds[2].1.is_finite());
    bounds[2].1.is_finite()
}

#[test]
fn the_correction_is_enclosed_through_underflow_and_overflow() {
    let (mut random, mut finite) = (Rng::with_seed(2), 0);
    for round in 0..1500 {
        let (reach, shift) = ([1, 30, 1074][round % 3], [0, 0, -1000, -480, 500][round % 5]);
        let mut draw = |shift: i32| {
            let mut part = || {
                let exponent = (random.i32(-reach..=reach) + shift).clamp(-1074, 1022);
                (random.f64() - 0.5) * f64::from(exponent).exp2()
            };
            Complex64::new(part(), part())
        };
        let given: Vec<_> = (0..2 + round % 7).map(|_| draw(shift)).collect();
        let coefficients: Vec<_> = given.iter().map(|a| exact(a.re, a.im)).collect();
        LaneCover::with(given.len() - 1, |cover| {
            cover.block.set(0, |power| given[power]);
            finite += usize::from(bounds_hold(&cover.block, &coefficients, draw(0)));
        });
    }
    assert!((400..1300).contains(&finite), "{finite}");
}

#[test]
fn the_correction_is_enclosed_where_long_coefficients_cancel() {
    let mut random = Rng::with_seed(3);
    for round in 0..600 {
        let mut roots = planted(&mut random, round % 2 == 0);
        roots.extend(roots.first().cloned().filter(|_| round % 3 == 0));
        let p = Polynomial::from_ascending(with_roots(&roots)).unwrap();
        let Some(stored) = p.exact().filter(|exact| Block::can_hold(exact)) else { continue };
        let coefficients = stored.to_dense(Gaussian::default(), |a| Gaussian::new(&a.re, &a.im));
        let nearest = Complex64::new(roots[0].re.to_f64(), roots[0].im.to_f64());
        LaneCover::with(roots.len(), |cover| {
            cover.block.fill(stored);
            for offset in [0.0, 1e-12, 1e-8] {
                bounds_hold(&cover.block, &coefficients, nearest * (1.0 + offset * random.f64()));
            }
        });
    }
}

fn rational(x: f64) -> Rational {
    Rational::from_f64(x).unwrap()
}

fn sum_of_parts([re, im]: [f64; 2]) -> Rational {
    rational(re.abs()) + rational(im.abs())
}

/// n and ε at a point in lane 0, if ε is finite. Asserts that it is at least its formula.
fn stated_correction(block: &Block, z: &Points) -> Option<([f64; 2], Rational)> {
    let [(v, value_error), (w, slope_error), (n, error)] = vectorised!(|lanes| {
        let [value, slope] = horner::in_lanes(block.terms(), load(lanes, z));
        [value, slope, correction(block, load(lanes, z))]
            .map(|(parts, error)| (parts.map(|part| part.store()[0]), error.store()[0]))
    });
    let residual = [
        (-n[0]).mul_add(w[0], n[1].mul_add(w[1], v[0])),
        (-n[0]).mul_add(w[1], (-n[1]).mul_add(w[0], v[1])),
    ];
    let (error, size) = (Rational::from_f64(error)?, sum_of_parts(n));
    let rounding = (sum_of_parts(v) + sum_of_parts(w) * &size) * rational(4.0 * UNIT);
    let excess = sum_of_parts(residual) + rounding + rational(value_error);
    let least = rational(w[0].abs().max(w[1].abs())) - rational(slope_error);
    assert!(least * &error >= excess + size * rational(slope_error));
    Some((n, error))
}

#[test]
fn each_bound_and_flag_is_as_cautious_as_its_formula() {
    let (mut random, mut proved) = (Rng::with_seed(4), 0);
    for round in 0..1500 {
        let mut roots = planted(&mut random, false);
        // Roots at all heights above the axis, down to far below the radii.
        roots.iter_mut().for_each(|root| root.im >>= random.u32(..[1, 16, 120][round % 3]));
        let p = Polynomial::from_ascending(with_roots(&roots)).unwrap();
        let Some(stored) = p.exact().filter(|exact| Block::can_hold(exact)) else { continue };
        LaneCover::with(roots.len(), |cover| {
            cover.block.fill(stored);
            let noise = 0.5_f64.powi(random.i32(6..60));
            for (point, root) in cover.points.iter_mut().zip(&roots) {
                let off = Complex64::from_polar(noise, 7.0 * random.f64());
                (point[0][0], point[1][0]) = (root.re.to_f64() + off.re, root.im.to_f64() + off.im);
            }
            cover.prove();
            let steps = cover.points.iter().map(|z| stated_correction(&cover.block, z));
            let steps: Option<Vec<_>> = steps.collect();
            if cover.is_proved[0] && roots.len() > 1 {
                assert_cover(cover, &steps.unwrap());
                proved += 1;
            }
        });
    }
    assert!(proved > 500, "{proved}");
}

/// Asserts the conditions and bounds of the cover in lane 0, from n and ε at each point.
fn assert_cover(cover: &LaneCover, steps: &[([f64; 2], Rational)]) {
    let degree = steps.len();
    let part = |i: usize, k: usize| rational(cover.points[i][k][0]);
    let length = |i: usize| sum_of_parts(steps[i].0) + &steps[i].1;
    let reach = |i: usize| rational(cover.entries[i].reach[0]);
    for (i, (entry, (step, error))) in cover.entries.iter().zip(steps).enumerate() {
        let apart = |j, k| (part(i, k) - part(j, k)).abs();
        let others = (0..degree).filter(|&j| j != i);
        let clearance = others.map(|j| apart(j, 0).max(apart(j, 1)) - reach(j)).min().unwrap();
        assert!(length(i) * degree <= reach(i) && reach(i) * 16_u8 < clearance);
        let s = length(i) * (degree - 1) / &clearance;
        let (radius, gap) = (rational(entry.error[0]), rational(entry.gap[0]));
        assert!(radius >= length(i) * &s / (Rational::from(1) - &s) + error);
        assert!(gap <= clearance - reach(i));
        let height = (part(i, 1) - rational(step[1])).abs();
        assert!(!entry.is_off_axis[0] || height > radius);
        assert!(!entry.is_flat[0] || (height + radius) * 2_u8 < gap);
    }
}

#[test]
fn only_a_constant_of_zero_pins_a_root_to_the_origin() {
    let constants = [0.0.into(), 5e-324.into(), Complex64::new(0.0, 1e-30), (-0.0).into()];
    LaneCover::with(1, |cover| {
        for (lane, constant) in constants.into_iter().enumerate() {
            cover.block.set(lane, |power| [constant, Complex64::ONE][power]);
        }
        cover.prove();
        let is_pinned = |lane| cover.roots(lane).unwrap().all(|(root, _)| root.ball.rad == 0.0);
        assert_eq!([0, 1, 2, 3].map(is_pinned), [true, false, false, true]);
    });
}

#[test]
fn a_bad_lane_proves_nothing_and_spoils_no_other() {
    let cases = [
        ([2.0, -3.0, 0.0], [2.0 / 3.0, 1e9]),
        ([0.0, 0.0, 0.0], [1.0, 2.0]),
        ([1.0, 0.0, 0.0], [1.0, 2.0]),
        ([f64::NAN, -3.0, 1.0], [1.0, 2.0]),
        ([2.0, -3.0, f64::INFINITY], [1.0, 2.0]),
        ([2.0, -3.0, 1.0], [1.0, 1.0]),
        ([2.0, -3.0, 1.0], [1.0, f64::NAN]),
        ([2.0, -3.0, 1.0], [1.0, f64::INFINITY]),
        ([2.0, -3.0, 1.0], [1.0, f64::MAX]),
        ([1.0, -2.0, 1.0], [1.0 - 1e-9, 1.0 + 1e-9]),
    ];
    for (round, bad) in cases.into_iter().enumerate() {
        LaneCover::with(2, |cover| {
            for lane in 0..LANES {
                let (p, points) =
                    if lane == round % LANES { bad } else { ([2.0, -3.0, 1.0], [1.0, 2.0]) };
                cover.block.set(lane, |power| p[power].into());
                (cover.points[0][0][lane], cover.points[1][0][lane]) = points.into();
            }
            cover.prove();
            assert!((0..LANES).all(|lane| cover.roots(lane).is_none() == (lane == round % LANES)));
        });
    }
}

#[test]
fn a_set_has_finite_gaps_and_no_root_at_the_origin() {
    let set = |text| with_driver(|driver| RootSet::in_lanes(&polynomial(text), of_one, driver));
    assert!(set("x^2 - 2").unwrap().members().iter().all(|root| root.group().gap.to_f64() < 2.9));
    assert!(of_polynomial(&polynomial("x^2 - x"), of_one, |_| ()).is_none());
    assert!(set("x^2 - x").is_none());
}

#[test]
fn weights_and_moduli_have_their_margins() {
    let mut terms = [LaneTerm::default(); 33];
    terms.iter_mut().for_each(|term| term.set(0, Complex64::ZERO, Complex64::ZERO));
    assert!(terms[0].weight()[0] >= 2_f64.powi(-960));
    terms[0].set(0, Complex64::new(1.0, 1.0), Complex64::ZERO);
    assert!(terms[0].weight()[0] >= 2.0 + 16.0 * UNIT);
    // At 1, the bounds on the slopes of x and of x³² differ in 31 moduli, and in exact factors.
    let error = |count: usize| {
        let slope =
            vectorised!(|lanes| horner::in_lanes(&terms[..count], [lanes.splat(1.0), lanes])[1]
                .1
                .store());
        slope[0] / (count * (count - 1)) as f64
    };
    assert!(error(33) / error(2) >= 1.0 + 31.0 * 8.0 * UNIT);
}
