use std::cmp::Ordering::Equal;

use fastrand::Rng;
use rug::Rational;

use super::{all, count, roots_in};
use crate::driver::{Options, with_driver};
use crate::trusted::algebra::tests::{power, random};
use crate::trusted::algebra::{Exact, Term};
use crate::trusted::answer::Root;
use crate::trusted::ball::{Ball, Lower};
use crate::trusted::certify::real::real_roots;
use crate::trusted::number::{Gaussian, power_of_ten};
use crate::trusted::region::{HalfPlane, Location, Region, Shape};
use crate::trusted::source::Polynomial;

/// The definition of a location, in exact arithmetic.
fn location(z: &Gaussian, region: &Region) -> Option<Location> {
    let between = |x: &Rational, [a, b]: &[Option<Rational>; 2]| -> Vec<_> {
        a.iter().map(|a| x.cmp(a)).chain(b.iter().map(|b| b.cmp(x))).collect()
    };
    let margins = match &region.0 {
        Shape::Disc { centre, radius } => vec![radius.clone().square().cmp(&(z - centre).norm())],
        Shape::Box { re, im } => [between(&z.re, re), between(&z.im, im)].concat(),
        Shape::HalfPlane(HalfPlane::Left) => vec![z.re.cmp0().reverse()],
        Shape::HalfPlane(HalfPlane::Right) => vec![z.re.cmp0()],
        Shape::HalfPlane(HalfPlane::Upper) => vec![z.im.cmp0()],
        Shape::HalfPlane(HalfPlane::Lower) => vec![z.im.cmp0().reverse()],
        Shape::RealLine => z.is_real().then(Vec::new)?,
        Shape::Interval(ends) => z.is_real().then(|| between(&z.re, ends))?,
    };
    let location = if margins.contains(&Equal) { Location::Boundary } else { Location::Inside };
    margins.iter().all(|margin| margin.is_ge()).then_some(location)
}

/// A grid so coarse that roots often fall on edges, corners and circles.
fn on_grid(rng: &mut Rng) -> Rational {
    Rational::from((rng.i32(-4..=4), 3))
}

fn any_region(rng: &mut Rng) -> Region {
    let range = |rng: &mut Rng| {
        let mut ends = [on_grid(rng), on_grid(rng)];
        ends.sort();
        ends.map(|end| (rng.u8(..6) > 0).then_some(end))
    };
    Region::of(match rng.u8(..10) {
        0..3 => Shape::Disc {
            centre: Gaussian::new(on_grid(rng), on_grid(rng) * rng.u8(..2)),
            radius: Rational::from((rng.u8(..6), 3)),
        },
        3..6 => Shape::Box { re: range(rng), im: range(rng) },
        6 => Shape::RealLine,
        7 => Shape::Interval(range(rng)),
        _ => Shape::HalfPlane(
            [HalfPlane::Left, HalfPlane::Right, HalfPlane::Upper, HalfPlane::Lower][rng.usize(..4)],
        ),
    })
}

/// Distinct roots with multiplicities, some of them 10^−digits from a point of the grid.
fn plant(rng: &mut Rng, real: bool, digits: u32) -> Vec<(Gaussian, u64)> {
    let mut planted: Vec<(Gaussian, u64)> = Vec::new();
    for _ in 0..rng.usize(1..9) {
        let mut z = Gaussian::new(on_grid(rng), on_grid(rng) * rng.u8(..3).min(1));
        if rng.u8(..4) == 0 {
            let [re, im] = [0; 2].map(|_| Rational::from((rng.i32(-1..=1), power_of_ten(digits))));
            z = &z + &Gaussian::new(re, im);
        }
        let multiplicity = if rng.u8(..5) == 0 { rng.u64(2..4) } else { 1 };
        let conjugate = real.then(|| Gaussian::new(&z.re, -z.im.clone()));
        for z in conjugate.into_iter().chain([z]) {
            if planted.iter().all(|known| known.0 != z) {
                planted.push((z, multiplicity));
            }
        }
    }
    planted
}

fn with_roots(planted: &[(Gaussian, u64)]) -> Exact {
    let linear =
        |z: &Gaussian| Exact::from_rationals(vec![(0, -z.clone()), (1, Gaussian::real(1))]);
    planted.iter().fold(Exact::one(), |p, (z, m)| p.times(&power(&linear(z), *m))).primitive()
}

fn holds(root: &Root, z: &Gaussian) -> bool {
    (z - &root.disc().centre()).norm() <= root.disc().radius.to_rational().square()
}

fn assert_finds(p: &Exact, planted: &[(Gaussian, u64)], region: &Region) {
    let (p, options) = (Polynomial::new(p.clone()), Options::new());
    let at = |wanted| planted.iter().filter(move |(z, _)| location(z, region) == Some(wanted));
    let [inside, boundary] =
        [Location::Inside, Location::Boundary].map(|wanted| at(wanted).map(|root| root.1).sum());
    let found = count(&p, region, &options).unwrap();
    let numbers = (found.inside, found.boundary, found.undecided, found.stop);
    assert_eq!(numbers, (inside, boundary, 0, None), "{p:?} in {region:?}");
    let found = roots_in(&p, region, &options).unwrap();
    assert!(found.is_complete(), "{planted:?} in {region:?}");
    let wanted = planted.iter().filter(|(z, _)| location(z, region).is_some());
    assert_eq!(found.len(), wanted.count());
    for root in &found {
        let held: Vec<_> = planted.iter().filter(|(z, _)| holds(root, z)).collect();
        let [(z, multiplicity)] = held[..] else { panic!("{root:?} holds {held:?}") };
        assert_eq!((root.count(), root.location()), (*multiplicity, location(z, region)));
        assert!(root.is_real().is_none_or(|real| real == z.is_real()));
        assert!(
            region.real_span().is_none()
                || root.is_real() == Some(true) && root.disc().im.is_zero()
        );
    }
}

#[test]
fn planted_roots_are_placed_exactly() {
    let mut rng = Rng::with_seed(1);
    for round in 0..1200 {
        let planted = plant(&mut rng, round % 2 == 0, if round % 100 < 2 { 300 } else { 40 });
        assert_finds(&with_roots(&planted), &planted, &any_region(&mut rng));
    }
}

#[test]
fn planted_real_roots_are_found_among_many_complex_ones() {
    let mut rng = Rng::with_seed(2);
    for round in 0..150 {
        let planted = plant(&mut rng, round % 10 != 0, if round % 2 == 0 { 3 } else { 40 });
        let degree = rng.usize(12..40);
        let positive = power(&random(&mut rng, degree, 8, true), 2).minus(
            &power(&random(&mut rng, degree, 8, true), 2).times_term(&Term::constant(-1, 0)),
        );
        let (a, b) = (on_grid(&mut rng), on_grid(&mut rng));
        let (least, most) = (a.clone().min(b.clone()), a.max(b));
        let region = match round % 3 {
            0 => Region::real_line(),
            1 => Region::interval(least, most).unwrap(),
            _ => Region::rectangle(least, most, 0, 0).unwrap(),
        };
        assert_finds(&with_roots(&planted).times(&positive), &planted, &region);
    }
}

#[test]
fn the_real_line_agrees_with_all_roots_and_its_gaps_are_true() {
    let (mut rng, mut searched) = (Rng::with_seed(3), 0);
    for round in 0..90 {
        let degree = rng.usize(2..200);
        let p = random(&mut rng, degree, 30, true).map_terms(|term| {
            let kept = round % 3 != 1 || rng.u8(..20) == 0 || term.power == degree;
            let shift = if round % 3 == 2 { rng.u32(..400) } else { 0 };
            term.times(&Term::constant(rug::Integer::from(kept) << shift, 0))
        });
        let (p, line) = (Polynomial::new(p), Region::real_line());
        let Some(found) = with_driver(|driver| real_roots(&p, &line, 1 << 20, driver)).unwrap()
        else {
            continue;
        };
        searched += 1;
        let all = with_driver(|driver| all::isolate(&p, Lower::two_to(-90), driver)).set;
        let all: Vec<_> = all.into_groups().collect();
        let real = all.iter().filter(|root| root.is_real() == Some(true));
        assert_eq!(found.members().len(), real.count());
        for found in found.into_groups() {
            let distances = all.iter().map(|root| found.ball().offset_from(root.ball()));
            let near: Vec<_> = distances.filter(|offset| offset.upper() < found.gap()).collect();
            assert!(matches!(near[..], [offset] if !offset.excludes_zero()), "{p:?}");
        }
    }
    assert!(searched > 80, "{searched}");
}

#[test]
fn irrational_roots_on_a_circle_are_proved_to_be_there() {
    let mut rng = Rng::with_seed(4);
    for round in 0..40 {
        let degree = rng.usize(1..25);
        let half = random(&mut rng, degree, 6, round % 2 == 0);
        let mirror = Exact::sum_of(
            half.terms().iter().map(|t| Term { power: degree - t.power, ..t.conj() }).collect(),
        );
        let symmetric =
            half.times_term(&Term { power: degree + 3, ..Term::constant(1, 0) }).minus(&mirror);
        // The roots of a self-inversive polynomial that are off the circle mirror each other in it.
        let found = count(
            &Polynomial::new(symmetric.clone()),
            &Region::disc(0, 1).unwrap(),
            &Options::new(),
        )
        .unwrap();
        let unpaired = symmetric.zero_roots() as u64;
        assert!(found.boundary >= 3 && found.undecided == 0);
        assert_eq!(2 * found.inside - unpaired + found.boundary, found.degree);
    }
}
