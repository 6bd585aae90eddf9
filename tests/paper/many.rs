//! Theorem 9: the power sums of many discs from one multipoint evaluation.

use encircle::paper::{self, Decided};
use encircle::{Disc, Options, Polynomial};

#[test]
fn the_sums_of_many_discs_agree_with_those_of_each() {
    let (p, options) = (Polynomial::from_ascending(vec![1; 1601]).unwrap(), Options::new());
    let isolate = |k: i32| {
        let angle = std::f64::consts::TAU * f64::from(97 * k) / 1601.0;
        let [re, im] = [angle.cos(), angle.sin()].map(|x| format!("{x:.4}").parse().unwrap());
        let disc = Disc::new(re, im, "0.0003".parse().unwrap()).unwrap();
        paper::isolate(&p, &disc, &options).decided().unwrap()
    };
    let discs: Vec<_> = (1..9).map(isolate).collect();
    let many = paper::power_sums_of_many(&discs, 2, &options).decided().unwrap();
    for (disc, sums) in discs.iter().zip(many) {
        let own = paper::power_sums_by_evaluation(disc, 2, &options).decided().unwrap();
        assert_eq!(sums[0].re().to_f64(), 1.0);
        assert!(sums.iter().zip(own).all(|(a, b)| a.ball().overlaps(&b.ball())));
    }
}
