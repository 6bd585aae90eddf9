//! A factor of degree 20 beside the refinement of its roots, and uncertain coefficients.

use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use encircle::rug::Integer;
use encircle::{Disc, Options, Polynomial, Region};

fn random_coefficients(degree: usize) -> Vec<Integer> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut coefficients: Vec<Integer> =
        (0..=degree).map(|_| random.i32(-999..1000).into()).collect();
    // This keeps the roots near the unit circle.
    coefficients[0] = 9999.into();
    coefficients
}

/// A polynomial of degree 2,000 with the 20 roots centre + k·step, |k − 1/2| < 10, each nudged off
/// the binary grid. Its coefficients are equally long for every step. All are in units of 2^−unit.
fn planted(centre: &Integer, step: &Integer, unit: u32) -> Polynomial {
    let mut p = random_coefficients(1980);
    let denominator = (Integer::from(1) << unit) + 1_u32;
    for k in -9..=10 {
        let numerator = Integer::from(step * k) + centre;
        p.insert(0, Integer::new());
        for i in 0..p.len() {
            p[i] *= &denominator;
            let lower = p.get(i + 1).map(|next| Integer::from(next * &numerator));
            p[i] -= lower.unwrap_or_default();
        }
    }
    Polynomial::from_ascending(p).unwrap()
}

fn factors(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("degree 20 of 2000 to 1000 digits");
    let options = Options::new().digits(1000).threads(1);
    for (place, quarters, radius) in [("origin", 0_u32, 0.5), ("half", 2, 0.3)] {
        let region = [Region::disc(f64::from(quarters) / 4.0, radius).unwrap()];
        for unit in [8, 64] {
            let centre = Integer::from(quarters) << (unit - 2);
            let apart = planted(&centre, &(Integer::from(1) << (unit - 6)), unit);
            let rough = encircle::roots_in(&apart, &region[0], &Options::new()).unwrap();
            let discs: Vec<Disc> = rough.iter().map(|root| root.disc().clone()).collect();
            assert_eq!(discs.len(), 20);
            group.bench_function(format!("{place}/{unit} bits a root/refine"), |bench| {
                bench.iter(|| encircle::refine(&apart, &discs, &options).unwrap());
            });
            let tight = (unit > 8).then(|| ("cluster", planted(&centre, &1.into(), unit)));
            for (name, p) in [("apart", apart)].into_iter().chain(tight) {
                group.bench_function(
                    format!("{place}/{unit} bits a root/factor {name}"),
                    |bench| {
                        bench.iter(|| {
                            assert!(encircle::factor(&p, &region, &options).unwrap().is_complete())
                        });
                    },
                );
            }
        }
    }
}

fn uncertain(criterion: &mut Criterion) {
    let exact = Polynomial::from_ascending(random_coefficients(1000)).unwrap();
    let p = exact.with_relative_error(1e-12).unwrap();
    criterion.bench_function("degree 1000 with a relative error", |bench| {
        bench.iter(|| assert_eq!(encircle::roots(&p, &Options::new()).unwrap().len(), 1000));
    });
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1));
    targets = factors, uncertain
}
criterion_main!(benches);
