//! The inner loops, at degree 1,000: `cargo bench --bench kernels --features kernel-benchmarks`.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use encircle::Complex64;
use rustfft::FftPlanner;

fn kernels(criterion: &mut Criterion) {
    let mut random = fastrand::Rng::with_seed(1);
    let coefficients: Vec<i32> = (0..=1000).map(|_| random.i32(..)).collect();
    for (name, run) in encircle::kernels::all(&coefficients) {
        criterion.bench_function(name, |bencher| bencher.iter(&run));
    }
}

/// The only transforms that guess are those of the ring models, which hold four sequences in the
/// lanes of a vector. rustfft takes one at a time, so they must be copied out and back.
fn transforms(criterion: &mut Criterion) {
    for size in [256, 4096, 65536] {
        let mut data = vec![[[0.0; 4]; 2]; size];
        let own = encircle::kernels::four_transforms(size);
        criterion.bench_function(&format!("4 FFTs of {size}, in lanes"), |bencher| {
            bencher.iter(|| own(black_box(&mut data)));
        });
        let plan = FftPlanner::new().plan_fft_inverse(size);
        let mut apart = vec![Complex64::ZERO; 4 * size];
        let mut scratch = vec![Complex64::ZERO; plan.get_inplace_scratch_len()];
        criterion.bench_function(&format!("4 FFTs of {size}, rustfft alone"), |bencher| {
            bencher.iter(|| plan.process_with_scratch(black_box(&mut apart), &mut scratch));
        });
        criterion.bench_function(&format!("4 FFTs of {size}, rustfft with copies"), |bencher| {
            bencher.iter(|| {
                for (j, [re, im]) in black_box(&data).iter().enumerate() {
                    (0..4).for_each(|k| apart[k * size + j] = Complex64::new(re[k], im[k]));
                }
                plan.process_with_scratch(&mut apart, &mut scratch);
                for (j, [re, im]) in data.iter_mut().enumerate() {
                    (0..4).for_each(|k| Complex64 { re: re[k], im: im[k] } = apart[k * size + j]);
                }
            });
        });
    }
}

criterion_group!(benches, kernels, transforms);
criterion_main!(benches);
