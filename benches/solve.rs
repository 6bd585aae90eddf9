//! Whole solves through the library. `compare.py` times the command beside other solvers.

use criterion::{Criterion, criterion_group, criterion_main};
use encircle::{Options, Polynomial};

fn random(degree: usize) -> Polynomial {
    let mut random = fastrand::Rng::with_seed(1);
    Polynomial::from_ascending((0..=degree).map(|_| random.f64() - 0.5)).unwrap()
}

fn product(factors: impl Iterator<Item = String>) -> Polynomial {
    factors.collect::<Vec<_>>().join("*").parse().unwrap()
}

/// Degree 64, with two roots 2^−bits apart.
fn close_pair(bits: u32) -> Polynomial {
    format!("(x^62 + 5x^31 - 3x + 7) * (3x - 1) * (3x - 1 - 3/2^{bits})").parse().unwrap()
}

/// 32 roots: pairs of pairs, five levels deep, each level 2⁻⁴⁰ the size of the last.
fn nested() -> Polynomial {
    product((0..32).map(|path| {
        let steps = (0..5).map(|level| format!(" - {}/2^{}", path >> level & 1, 40 * level));
        format!("(x - 1/3{})", steps.collect::<String>())
    }))
}

fn solves(criterion: &mut Criterion) {
    let mut cases = vec![
        ("Wilkinson 300".to_owned(), product((1..=300).map(|k| format!("(x - {k})"))), 16),
        ("pair 2^-1000 apart".to_owned(), close_pair(1000), 16),
        ("pair 2^-10000 apart".to_owned(), close_pair(10_000), 16),
        ("clusters five deep".to_owned(), nested(), 16),
        ("random 50, 10000 digits".to_owned(), random(50), 10_000),
    ];
    cases.extend(
        [5, 20, 100, 1000, 10_000].map(|degree| (format!("random {degree}"), random(degree), 12)),
    );
    let mut group = criterion.benchmark_group("roots");
    group.sample_size(10);
    for (name, p, digits) in cases {
        let options = Options::new().digits(digits);
        group.bench_function(name, |bencher| bencher.iter(|| encircle::roots(&p, &options)));
    }
    let (batch, options) = (vec![random(20); 1000], Options::new().digits(12));
    group.bench_function("batch of 1000 at degree 20", |bencher| {
        bencher.iter(|| encircle::roots_batch(&batch, &options))
    });
}

criterion_group!(benches, solves);
criterion_main!(benches);
