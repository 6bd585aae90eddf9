//! The inner loops, at degree 1,000: `cargo bench --bench kernels --features kernel-benchmarks`.

use criterion::{Criterion, criterion_group, criterion_main};

fn kernels(criterion: &mut Criterion) {
    let mut random = fastrand::Rng::with_seed(1);
    let coefficients: Vec<i32> = (0..=1000).map(|_| random.i32(..)).collect();
    for (name, run) in encircle::kernels::all(&coefficients) {
        criterion.bench_function(name, |bencher| bencher.iter(&run));
    }
}

criterion_group!(benches, kernels);
criterion_main!(benches);
