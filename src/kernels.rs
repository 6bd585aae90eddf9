//! The inner loops, each as a closure to time. Only `benches/kernels.rs` uses this module: it is no
//! part of the supported interface.

use std::hint::black_box;

use num_complex::Complex64;

use crate::driver::{Driver, Options};
use crate::guess::sums::Repulsion;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Ball, DdBall, F64Ball, MpBall, WideBall};
use crate::trusted::evaluate::fixed_point::ShortPoint;
use crate::trusted::evaluate::horner::Term;
use crate::trusted::evaluate::{fixed_point, horner};

/// A name and one run of a kernel.
pub type Kernel = (&'static str, Box<dyn Fn()>);

fn kernel<T>(name: &'static str, run: impl Fn() -> T + 'static) -> Kernel {
    (name, Box::new(move || drop(black_box(run()))))
}

/// The transform of the ring models, on four sequences at once, with the real parts first.
pub fn four_transforms(size: usize) -> impl Fn(&mut [[[f64; 4]; 2]]) {
    crate::trusted::evaluate::rings::four_transforms(size)
}

fn multiply_add<B: Ball>(name: &'static str, bits: u32) -> Kernel {
    let x = B::from_f64(0.3, 0.7, bits).recip();
    kernel(name, move || black_box(&x).times(&x).plus(&x))
}

/// Every kernel, on a polynomial with these coefficients.
pub fn all(coefficients: &[i32]) -> Vec<Kernel> {
    let p = Exact::from_integers(coefficients.iter().copied());
    let terms: Vec<Term> =
        p.terms().iter().rev().map(|term| Term::new(&term.to_ball(&DdBall::default()))).collect();
    let point = |k: usize| Complex64::from_polar(0.999, k as f64);
    let batch = std::array::from_fn(point);
    let requests = batch.map(|z| (ShortPoint::near(&WideBall::point(z, 0)), -1000));
    let long = crate::trusted::ball::Arithmetic::recip(&MpBall::from_f64(0.6, 0.81, 3000));
    let sums = |count: usize| {
        let (points, targets): (Vec<_>, Vec<_>) = (0..count).map(|k| (point(k), k)).unzip();
        let options = Options::new().threads(1);
        move || {
            Driver::new(&options)
                .map(|driver| Repulsion::default().sums(&points, &targets, &driver))
        }
    };
    let (plain_terms, limb_p) = (terms.clone(), p.clone());
    vec![
        multiply_add::<F64Ball>("ball step, double", 53),
        multiply_add::<WideBall>("ball step, wide", 53),
        multiply_add::<DdBall>("ball step, double-double", 106),
        multiply_add::<MpBall>("ball step, 1024 bits", 1024),
        kernel("Horner, 8 points", move || horner::plain(&plain_terms, &batch)),
        kernel("compensated Horner, 8 points", move || horner::compensated(&terms, &batch)),
        kernel("limb Horner, 8 points, 1000 bits", move || {
            fixed_point::evaluate(&limb_p, &requests)
        }),
        kernel("rectangular splitting, 3000 bits", move || p.value(&long)),
        kernel("Aberth sums, direct, 1000 points", sums(1000)),
        kernel("Aberth sums, tree, 100000 points", sums(100_000)),
    ]
}
