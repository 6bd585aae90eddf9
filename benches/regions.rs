//! Regions and black boxes: the cost should follow the roots that are asked for.

use criterion::{BenchmarkId, Criterion, criterion_group, criterion_main};
use encircle::rug::{Rational, ops::Pow};
use encircle::{Options, Polynomial, Region, count, roots, roots_in};

fn mandelbrot(steps: u32) -> Polynomial {
    format!("p = 1\nrepeat {steps} {{ p = x*p^2 + 1 }}\np").parse().unwrap()
}

fn black_boxes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("mandelbrot");
    group.sample_size(10);
    let (p, side): (_, Rational) = (mandelbrot(30), Rational::from(10).pow(-15));
    let tip = Region::rectangle(-2, side.clone() - 2_i32, -side.clone(), side).unwrap();
    let (everything, options) = (Region::disc(0, 3).unwrap(), Options::new().digits(40));
    group.bench_function("9 roots of 30 steps", |b| b.iter(|| roots_in(&p, &tip, &options)));
    group.bench_function("count of 30 steps", |b| b.iter(|| count(&p, &everything, &options)));
    for steps in [11, 16] {
        let (p, id) = (mandelbrot(steps), BenchmarkId::new("all roots", steps));
        group.bench_function(id, |b| b.iter(|| roots(&p, &Options::new())));
    }
}

/// A box on the unit circle that holds about ten roots of a random polynomial.
fn small_box(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("ten roots");
    group.sample_size(10);
    for degree in [5_000, 20_000, 80_000] {
        let mut random = fastrand::Rng::with_seed(1);
        let p = Polynomial::from_ascending((0..=degree).map(|_| random.i32(..))).unwrap();
        let half = 25.0 / f64::from(degree);
        let region = Region::rectangle(0.6 - half, 0.6 + half, 0.8 - half, 0.8 + half).unwrap();
        let id = BenchmarkId::from_parameter(degree);
        group.bench_function(id, |b| b.iter(|| roots_in(&p, &region, &Options::new())));
    }
}

criterion_group!(benches, black_boxes, small_box);
criterion_main!(benches);
