//! Polynomials built from their roots, which must come back exactly.

use encircle::rug::Rational;
use encircle::{Kind, Options, Polynomial};
use fastrand::Rng;
use num_complex::Complex;

use crate::{Point, assert_well_formed, holds};

fn product<'a>(roots: impl Iterator<Item = &'a Point>) -> Polynomial {
    let mut coefficients: Vec<Point> = vec![Complex::new(1.into(), 0.into())];
    for root in roots {
        coefficients.push(Complex::new(0.into(), 0.into()));
        for k in (1..coefficients.len()).rev() {
            let Complex { re, im } = coefficients[k - 1].clone();
            coefficients[k].re -= re.clone() * &root.re - im.clone() * &root.im;
            coefficients[k].im -= re * &root.im + im * &root.re;
        }
    }
    Polynomial::from_descending(coefficients).unwrap()
}

/// Separated, clustered, nested, repeated, nearly real and remote roots, in any mixture.
fn draw(random: &mut Rng, real: bool) -> Vec<Point> {
    let mut roots: Vec<Point> = Vec::new();
    for _ in 0..random.usize(1..12) {
        let mut part = || Rational::from((random.i32(-9..=9), 3));
        let (re, im) = (part(), part());
        let im = if random.u8(0..3) == 0 { 0.into() } else { im };
        let (shift, choice) = (random.i32(8..150), random.u8(0..12));
        let root = match (choice, random.choice(&roots)) {
            (0..4, Some(near)) => Complex::new((re >> shift) + &near.re, (im >> shift) + &near.im),
            (4, Some(same)) => same.clone(),
            (5, _) => Complex::new(re, im >> shift),
            (6, _) => Complex::new(re << (10 * shift), im << (10 * shift)),
            (7, _) => Complex::new(re >> (5 * shift), im >> (5 * shift)),
            _ => Complex::new(re, im),
        };
        if real && root.im != 0 {
            roots.push(Complex::new(root.re.clone(), -root.im.clone()));
        }
        roots.push(root);
    }
    if random.u8(0..6) == 0 {
        roots.extend(roots.clone().into_iter().map(|root| Complex::new(-root.re, -root.im)));
    }
    roots
}

#[test]
fn planted_roots_are_found_exactly() {
    let cases = std::env::var("ENCIRCLE_CASES").map_or(400, |cases| cases.parse().unwrap());
    for seed in 0..cases {
        let mut random = Rng::with_seed(seed);
        let real = seed % 3 != 0;
        let planted = draw(&mut random, real);
        let options = Options::new().digits([0, 3, 16, 16, 60][random.usize(0..5)]);
        let roots = encircle::roots(&product(planted.iter()), &options).unwrap();
        assert!(roots.is_complete(), "seed {seed}: {:?}", roots.stop());
        assert_well_formed(&roots);
        for root in &roots {
            let inside: Vec<&Point> = planted.iter().filter(|point| holds(root, point)).collect();
            assert_eq!(inside.len() as u64, root.count(), "seed {seed}");
            assert!(
                inside.iter().all(|point| point.re == inside[0].re && point.im == inside[0].im)
            );
            assert_eq!(root.kind(), if inside.len() > 1 { Kind::Multiple } else { Kind::Simple });
            assert!(
                root.is_real().map_or(!real, |is_real| is_real == (inside[0].im == 0)),
                "seed {seed}"
            );
            let disc = root.disc();
            let mirrors = |other: &encircle::Root| {
                (other.disc().re(), other.disc().radius()) == (disc.re(), disc.radius())
                    && *other.disc().im() == -disc.im().clone()
            };
            assert!(!real || roots.iter().any(mirrors), "seed {seed}");
        }
    }
}

#[test]
fn ill_conditioned_and_nested_roots_are_found_exactly() {
    let real = |re: Rational| Complex::new(re, 0.into());
    let wilkinson: Vec<Point> = (1..=90).map(|k| real((3 * k + 1, 3).into())).collect();
    let nested = (0..32_u32)
        .map(|path| (0..5).map(|level| Rational::from(path >> level & 1) >> (60 * level)).sum());
    let nested: Vec<Point> =
        nested.map(|offset: Rational| real(offset + Rational::from((1, 3)))).collect();
    let geometric: Vec<Point> = (0..25).map(|k| real(Rational::from(-3) << (90 * k))).collect();
    for planted in [wilkinson, nested, geometric] {
        let roots = encircle::roots(&product(planted.iter()), &Options::new()).unwrap();
        assert_well_formed(&roots);
        assert!(planted.iter().all(|point| roots.iter().any(|root| holds(root, point))));
    }
}

/// Two to four roots, of which the first and maybe others are such clusters, so many `levels` deep.
fn nest(random: &mut Rng, levels: u32, step: i32, real: bool) -> Vec<Point> {
    let mut roots = Vec::new();
    for place in 0..random.i32(2..=4) {
        let re = Rational::from((7 * place + random.i32(0..6), 21));
        let im = Rational::from((if real { 0 } else { random.i32(-9..=9) }, 7));
        if levels > 0 && (place == 0 || random.u8(..8) == 0) {
            let inner = nest(random, levels - 1, step, real).into_iter();
            roots.extend(inner.map(|z| Complex::new((z.re >> step) + &re, (z.im >> step) + &im)));
        } else {
            roots.push(Complex::new(re, im));
        }
    }
    roots
}

#[test]
fn clusters_within_clusters_are_found_exactly() {
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let (levels, step) = (random.u32(2..7), [6, 15, 40, 130, 500][seed as usize % 5]);
        let planted = nest(&mut random, levels, step, seed % 2 == 0);
        let roots = encircle::roots(&product(planted.iter()), &Options::new()).unwrap();
        assert_well_formed(&roots);
        assert!(roots.is_complete() && roots.len() == planted.len(), "seed {seed}");
        assert!(planted.iter().all(|z| roots.iter().any(|root| holds(root, z))), "seed {seed}");
    }
}

/// One root at the mean of a ring or a row of others, which may itself be in such a cluster.
fn centred(random: &mut Rng) -> Vec<Point> {
    let off_axis = random.i32(-1..=1) * random.i32(0..3);
    let centre = Complex::new(
        Rational::from((random.i32(1..9), random.i32(1..4))),
        Rational::from(off_axis),
    );
    let shapes: [&[(i32, i32)]; 4] = [
        &[(1, 0), (-1, 0)],
        &[(2, 0), (-1, 1), (-1, -1)],
        &[(1, 0), (-1, 0), (0, 1), (0, -1)],
        &[(1, 0), (2, 0), (-3, 0)],
    ];
    let (mut roots, mut depth) = (vec![centre.clone()], 0);
    for _ in 0..random.usize(1..3) {
        depth += random.i32(20..400);
        roots.extend(shapes[random.usize(..4)].iter().map(|&(re, im)| {
            let part = |step: i32, middle| (Rational::from(step) >> depth) + middle;
            Complex::new(part(re, &centre.re), part(im, &centre.im))
        }));
    }
    roots.extend((0..random.i32(0..4)).map(|k| Complex::new((-1 - k).into(), 0.into())));
    roots
}

#[test]
fn a_root_at_the_mean_of_a_cluster_needs_no_fallback() {
    let planted = (0..300).map(|seed| centred(&mut Rng::with_seed(seed)));
    let typed = "(x-2)*((x-2)^3-1e-300)*(x+1)".parse().unwrap();
    let cases = planted.map(|roots| (product(roots.iter()), roots)).chain([(typed, Vec::new())]);
    for (seed, (p, planted)) in cases.enumerate() {
        let roots = encircle::roots(&p, &Options::new()).unwrap();
        assert!(roots.is_complete() && roots.len() as u64 == p.degree(), "seed {seed}");
        assert!(planted.iter().all(|point| roots.iter().any(|root| holds(root, point))));
        assert!(roots.stats().iter().all(|stats| stats.stage != "quadtree"), "seed {seed}");
    }
}
