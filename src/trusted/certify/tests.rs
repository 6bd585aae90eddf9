//! The bounds on one root, against their formulas and their worst cases, in exact arithmetic.

mod certificates;
mod counted;
mod known_factors;
mod regions;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;

use super::cover::Inclusions;
use super::distinct::distinct;
use super::newton::Correction;
use super::radicals::RootsOfUnity;
use super::sweep::Sweep;
use super::{Isolated, Member, RootSet, Scope};
use crate::driver::with_driver;
use crate::trusted::answer::Goal;
use crate::trusted::ball::tests::bounds::{assert_above, assert_below, disc, draw, exact};
use crate::trusted::ball::tests::{centre, holds};
use crate::trusted::ball::{AnyBall, Arithmetic, Ball, F64Ball, Lower, Mag, MpBall};
use crate::trusted::number::Gaussian;
use crate::trusted::source::Polynomial;

pub(in crate::trusted) fn polynomial(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// States, with no proof, that a simple root of p is in the ball.
pub(in crate::trusted) fn root_of(p: &Polynomial, ball: MpBall, gap: Mag) -> Isolated {
    Isolated { gap: gap.down(), ..Isolated::new(p, ball.into(), 1) }
}

/// [`root_of`] some real polynomial.
pub(in crate::trusted) fn isolated(ball: MpBall, gap: Mag) -> Isolated {
    root_of(&polynomial("x^2 - 2"), ball, gap)
}

/// States, with no proof, that these are all the roots of p.
pub(in crate::trusted) fn all_roots(p: &Polynomial, roots: Vec<Isolated>) -> RootSet {
    let members = roots.into_iter().map(|root| Member::new(root, false)).collect();
    with_driver(|driver| RootSet::new(p, members, (Scope::Plane, true), driver))
}

/// Whether a step panics, as the core does on a certificate that is about something else.
pub(in crate::trusted) fn is_refused<T>(step: impl FnOnce() -> T) -> bool {
    catch_unwind(AssertUnwindSafe(step)).is_err()
}

fn inclusions(p: &Polynomial, balls: &[[f64; 3]]) -> Inclusions {
    let ball = |&[re, im, radius]: &[f64; 3]| disc(re, im, Mag::from_f64(radius));
    let member = |parts| Member::new(root_of(p, ball(parts), Mag::ZERO), false);
    Inclusions { p: p.clone(), members: balls.iter().map(member).collect() }
}

fn correction(p: &Polynomial, point: MpBall, step: MpBall) -> Correction {
    Correction { of: p.identity(), point: point.into(), step: step.into(), slope: Lower::ZERO }
}

fn gaps(balls: &[impl Clone + Into<AnyBall>]) -> Vec<Lower> {
    let balls: Vec<AnyBall> = balls.iter().cloned().map(Into::into).collect();
    with_driver(|driver| Sweep::gaps(&balls, balls.len(), driver)).unwrap()
}

fn goal(tolerance: f64) -> Goal {
    Goal { tolerance: Lower::from_f64(tolerance), cluster_radius: None }
}

#[test]
fn newton_discs_cover_their_formulas() {
    let mut random = Rng::with_seed(31);
    for _ in 0..1500 {
        let (degree, gap) = (random.u64(2..20), draw(&mut random, 0, 1));
        let p = Polynomial::from_terms([(degree as usize, 1)]).unwrap();
        let step = disc(random.f64() / 256.0, 0.0, Mag::two_to(-16));
        let correction = correction(&p, disc(0.25, 0.0, Mag::ZERO), step.clone());
        let size = exact(step.upper());
        assert_above(correction.inclusion(&p).ball.radius(), size.clone() * degree);

        let mut root = root_of(&p, disc(0.0, 0.0, Mag::two_to(-2)), gap);
        let clearance = exact(gap) - exact(correction.point.offset_from(root.ball()).upper());
        let s = size.clone() * (degree - 1) / clearance;
        assert!(root.lend().contract(&correction));
        assert_above(root.ball().radius(), size * &s / (1_u8 - s) + exact(step.radius()));
    }
}

#[test]
fn the_inclusion_disc_reaches_a_root_of_full_multiplicity() {
    let p = polynomial("(x - 1)^3");
    let ball = Correction::at(&p, &disc(1.5, 0.0, Mag::ZERO), 300).inclusion(&p).ball.to_mp();
    assert!(holds(&ball, &Gaussian::real(1)) && ball.radius() < Mag::from_f64(0.500_001));
}

#[test]
fn the_contracted_ball_holds_the_root_in_the_worst_case() {
    // The other roots all act in one direction, from exactly the gap.
    let p = polynomial("x*(x - 1)^3");
    for start in [0.1, 0.01, 1e-9] {
        let mut root = root_of(&p, disc(0.0, 0.0, Mag::from_f64(start / 4.0)), Mag::ONE);
        let correction = Correction::at(&p, &disc(start, 0.0, Mag::ZERO), 300);
        assert_eq!(root.lend().contract(&correction), start < 0.1);
        assert!(holds(&root.ball().to_mp(), &Gaussian::default()), "{start}");
    }
}

#[test]
fn a_ball_is_not_traded_for_a_wider_one_or_for_that_of_another_polynomial() {
    let mut root = isolated(disc(0.0, 0.0, Mag::two_to(-20)), Mag::ONE);
    let step = |p, size| correction(p, MpBall::zero(64), disc(0.0, 0.0, Mag::two_to(size)));
    let (own, other) = (root.factor.clone(), polynomial("x^2 - 3"));
    assert!(!root.lend().contract(&step(&own, -19)) && !root.lend().contract(&step(&other, -30)));
    assert_eq!(root.ball().radius(), Mag::two_to(-20));
    assert!(root.lend().contract(&step(&own, -30)));
}

#[test]
fn the_gaps_around_the_origin_reach_only_the_near_side_of_a_ball() {
    let q = polynomial("x - 3 - 4i");
    let set = all_roots(&q, vec![root_of(&q, disc(3.0, 4.0, Mag::ONE), Mag::INFINITY)]);
    let set = set.with_origin(&polynomial("x^2*(x - 3 - 4i)"));
    assert!(set.covers() && set.count() == 3);
    set.members().iter().for_each(|member| assert_below(member.group.gap, 4.into()));
}

#[test]
fn touching_balls_and_missing_roots_prove_nothing() {
    let proves = |radius, p| {
        let balls = inclusions(&polynomial(p), &[[0.0, 0.0, radius], [3.0, 4.0, 2.5]]);
        with_driver(|driver| balls.separate(driver)).unwrap().is_ok()
    };
    assert!(proves(2.49, "x^2") && !proves(2.5, "x^2") && !proves(2.49, "x^3"));
}

#[test]
fn a_root_is_real_only_if_its_conjugate_is_within_the_gap() {
    let decided = |im, radius, p| {
        let mut root = root_of(&polynomial(p), disc(1.0, im, Mag::from_f64(radius)), Mag::ONE);
        root.decide_real();
        root.is_real()
    };
    assert_eq!(decided(0.2, 0.29, "x"), Some(true));
    assert_eq!((decided(0.2, 0.3, "x"), decided(0.2, 0.29, "x + i")), (None, None));
    assert_eq!(decided(0.2, 0.19, "x + i"), Some(false));
}

#[test]
fn a_wide_ball_is_incomplete_and_a_wider_one_is_not_printed() {
    let outcome = |radius, gap, im| {
        let mut root = isolated(disc(1.0, im, Mag::from_f64(radius)), Mag::from_f64(gap));
        root.decide_real();
        root.to_root(&goal(1e-3)).map(|printed| printed.1)
    };
    assert_eq!((outcome(2e-4, 1.0, 0.0), outcome(1e-3, 1.0, 0.0)), (Some(true), Some(false)));
    assert_eq!((outcome(2e-4, 7e-4, 0.0), outcome(2e-4, 1.0, 7e-4)), (None, None));
}

#[test]
fn of_two_groups_that_meet_the_one_that_holds_the_other_stays() {
    let kept = |second: [f64; 3]| {
        let group = |[re, radius, gap]: [f64; 3]| {
            isolated(disc(re, 0.0, Mag::from_f64(radius)), Mag::from_f64(gap))
        };
        let groups = vec![group([1.0, 0.01, 1.0]), group(second)];
        let kept = with_driver(|driver| distinct(groups, driver));
        kept.iter().map(|group| group.ball.to_mp().re().to_f64()).collect::<Vec<_>>()
    };
    assert_eq!(kept([1.005, 1e-6, 1e-4]), [1.0]);
    assert_eq!(kept([1.005, 1e-6, 1.0]), [1.005]);
    assert_eq!(kept([3.0, 0.01, 1.0]), [1.0, 3.0]);
}

#[test]
fn gaps_bound_the_true_distances_closely() {
    let mut random = Rng::with_seed(11);
    for round in 0..40 {
        let mut draw = || {
            let offset = disc(random.f64(), random.f64(), Mag::two_to(-random.i64(5..40)));
            let centre =
                offset.scale([0, -100, -random.i64(0..200)][round % 3]) + offset.integer(1);
            AnyBall::from(centre.scale(if round % 2 == 0 { 0 } else { 3000 * random.i64(-1..2) }))
        };
        let balls: Vec<AnyBall> = (0..60).map(|_| draw()).collect();
        for (i, gap) in gaps(&balls).into_iter().enumerate() {
            let others = (0..balls.len()).filter(|&j| j != i);
            let least =
                others.map(|j| balls[i].offset_from(&balls[j]).lower().value()).min().unwrap();
            assert!(
                gap <= least.up() * Mag::from_f64(1.0 + 1e-12) && gap.scale(6) >= least,
                "{round}"
            );
        }
    }
}

#[test]
fn printed_radii_stay_below_their_formulas() {
    let mut random = Rng::with_seed(32);
    for _ in 0..200 {
        let (gap, tolerance) = (draw(&mut random, -2, 3), draw(&mut random, -20, -10).down());
        let mut root = isolated(disc(3.0, 1.0 + random.f64(), draw(&mut random, -9, -2)), gap);
        root.decide_real();
        let room = gap.down().min(root.ball().imaginary_part().lower());
        assert_below(root.clear_radius(), exact(room) * exact(Mag::from_f64(0.24)));
        let allowed = exact(root.ball().lower()) * exact(tolerance) / 2;
        assert_below(root.allowed_radius(tolerance), allowed);
    }
    let meets = |radius| {
        isolated(disc(1.0, 0.0, Mag::from_f64(radius)), Mag::ONE).meets(Lower::from_f64(1e-3))
    };
    assert!(meets(2.4e-4) && !meets(2.6e-4));
    // A ball around 0 is not the root 0.
    let (root, _) =
        isolated(disc(0.0, 0.0, Mag::two_to(-9)), Mag::ONE).to_root(&goal(1.0)).unwrap();
    assert!(root.disc().radius.to_rational() >= exact(Mag::two_to(-9)));
}

#[test]
fn no_gap_exceeds_the_exact_distance() {
    let mut random = Rng::with_seed(33);
    for round in 0..400 {
        // Along an axis the rough distance is the true one, and along the sweep the shadow nearly is.
        let (x, y) = [(1.0, 0.0), (0.6, 0.79)][round % 2];
        let origin = [0.0, 2_f64.powi(47)][round / 2 % 2];
        let balls: Vec<F64Ball> = (0..10)
            .map(|k| {
                let along = origin + f64::from(k) + random.f64() / 8.0;
                let rad = [0.0, 0.2, 0.42][round % 3] * random.f64().sqrt();
                F64Ball { re: x * along, im: y * along, rad }
            })
            .collect();
        for (pair, gaps) in balls.windows(2).zip(gaps(&balls).windows(2)) {
            let gap = gaps[0].max(gaps[1]);
            let span = exact(gap) + exact(pair[0].radius()) + exact(pair[1].radius());
            let distance = (&centre(&pair[0]) - &centre(&pair[1])).norm();
            assert!(gap.is_zero() || span.square() <= distance, "{pair:?}");
        }
    }
}

#[test]
fn a_lone_root_gets_no_gap_that_holds_another() {
    // The roots are 1 and 1.001. The slope has no zero in either ball, but has one nearby.
    let p = polynomial("(x - 1)*(x - 1.001)*(x - 3)");
    let alone =
        |balls: &[[f64; 3]]| with_driver(|driver| inclusions(&p, balls).isolate_singly(driver));
    let gap =
        |radius| alone(&[[1.0, 0.0, radius]]).members().first().map(|member| member.group.gap);
    assert_eq!(alone(&[[3.0, 0.0, 1e-4], [3.00001, 0.0, 1e-4]]).count(), 1);
    assert_eq!(gap(1e-4), None);
    assert_eq!(gap(1e-6), Some(Lower::from_f64(64e-6)));
}

#[test]
fn a_radical_reaches_the_root_of_the_far_edge() {
    // The square root of 1/64 is as far from that of the midpoint as any.
    let radicand = disc(1.0, 0.0, Mag::from_f64(63.0 / 64.0)).into();
    let roots = with_driver(|driver| {
        RootsOfUnity::new(2, 64, driver)?.radicals(&radicand, |ball| ball, driver)
    });
    assert!(holds(&roots.unwrap()[0].to_mp(), &Gaussian::real((1, 8))));
}

#[test]
fn the_sweep_hides_no_neighbour_among_adjacent_doubles() {
    let mut random = Rng::with_seed(36);
    for _ in 0..300 {
        let mut part = || 1.9 * 2_f64.powi(52) + f64::from(random.u8(0..6));
        let points: Vec<F64Ball> = (0..5).map(|_| F64Ball::from_f64(part(), part(), 53)).collect();
        for (i, (a, gap)) in points.iter().zip(gaps(&points)).enumerate() {
            let mut others = points[..i].iter().chain(&points[i + 1..]);
            assert!(others.all(|b| gap <= Mag::from_f64((a.re - b.re).hypot(a.im - b.im))));
        }
    }
}

#[test]
fn a_wide_disc_is_printed_only_within_its_margin() {
    let radius = Mag::from_f64(0.0123);
    let printed = |margin: f64| {
        let root = isolated(disc(1.0, 0.0, radius), Mag::two_to(-20));
        Isolated { margin: Lower::from_f64(margin), ..root }.to_root(&goal(1e-3))
    };
    let growth = (printed(1.0).unwrap().0.disc().radius.to_rational() - exact(radius)).to_f64();
    assert!(printed(2.01 * growth).is_some() && printed(1.99 * growth).is_none());
}

#[test]
fn the_whole_plane_isolates_nothing() {
    let balls = inclusions(&polynomial("x"), &[[0.0, 0.0, f64::INFINITY]]);
    assert!(with_driver(|driver| balls.separate(driver)).unwrap().is_err());
}

#[test]
fn the_slope_is_tested_on_the_whole_gap_of_a_lone_root() {
    // The slope vanishes at 1.0005, and a gap is 64 radii.
    let p = polynomial("(x - 1)*(x - 1.001)");
    let count = |radius| {
        with_driver(|driver| inclusions(&p, &[[1.0, 0.0, radius]]).isolate_singly(driver)).count()
    };
    assert_eq!((count(7.6e-6), count(7.8e-6)), (1, 0));
}

#[test]
fn a_narrow_ball_and_one_for_newton_are_small_beside_their_gaps() {
    let root = |radius| isolated(disc(0.0, 0.0, Mag::from_f64(radius)), Mag::ONE);
    assert!(root(0.099).is_narrow() && !root(0.101).is_narrow());
    assert!(root(0.062).suits_newton() && !root(0.063).suits_newton());
}

#[test]
fn a_ball_that_may_hold_the_origin_is_dropped_beside_it() {
    let q = polynomial("x - 1");
    let set = all_roots(&q, vec![root_of(&q, disc(1.0, 0.0, Mag::ONE), Mag::INFINITY)]);
    let set = set.with_origin(&polynomial("x*(x - 1)"));
    assert!(!set.covers() && set.count() == 1);
}

#[test]
fn a_failed_cover_names_the_balls_that_meet() {
    let balls = inclusions(&polynomial("x^3"), &[0.0, 9.0, 1.0].map(|re| [re, 0.0, 0.75]));
    let outcome = with_driver(|driver| balls.separate(driver)).unwrap();
    assert_eq!(outcome.unwrap_err(), [true, false, true]);
}
