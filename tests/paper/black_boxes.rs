//! Evaluators that users write.

use encircle::{
    Arithmetic, BlackBox, ErrorKind, Kind, Options, Polynomial, Region, count, roots, roots_in,
};

use crate::planted::{Area, Planted, holds, point, ratio};

/// A black box of the stated degree from an expression in `x`.
macro_rules! black_box {
    ($degree:expr, |$x:ident| $value:expr $(, $derivative:expr)?) => {{
        struct Local;
        impl BlackBox for Local {
            fn degree(&self) -> u64 {
                $degree
            }
            fn evaluate<B: Arithmetic>(&self, $x: &B) -> B {
                $value
            }
            $(fn derivative<B: Arithmetic>(&self, $x: &B) -> Option<B> {
                Some($derivative)
            })?
        }
        Polynomial::from_black_box(Local)
    }};
}

#[test]
fn counts_agree_with_planted_roots() {
    let mut random = fastrand::Rng::with_seed(21);
    for case in 0..45 {
        let (planted, area) =
            (Planted::random(&mut random, case % 2 == 0), Area::REGIONS[case % 3]);
        let found = count(&planted.black_box(), &area.region().unwrap(), &Options::new()).unwrap();
        let [inside, boundary] = planted.tally(area);
        assert_eq!(
            (found.inside, found.boundary + found.undecided),
            (inside, boundary),
            "{planted:?}"
        );
        assert_eq!(found.stop.is_some(), found.undecided > 0);
    }
}

#[test]
fn roots_agree_with_planted_roots() {
    let mut random = fastrand::Rng::with_seed(22);
    for case in 0..16 {
        let planted = Planted::random(&mut random, case % 2 == 0);
        let answer = roots(&planted.black_box(), &Options::new().digits(25)).unwrap();
        assert!(answer.is_complete(), "{answer:?}");
        planted.judge(&answer, Area::Plane);
    }
}

#[test]
fn a_multiple_root_is_a_proved_cluster_unless_the_steps_show_it() {
    let shown = black_box!(1 << 30 | 1, |x| (x.integer(3) * x - x.integer(1)).pow(1 << 30)
        * (x.integer(2) + x));
    let hidden = black_box!(1 << 30 | 1, |x| (x.integer(3) * x - x.integer(1)).pow(1 << 29)
        * (x.clone() - x.constant(ratio(1, 3))).pow(1 << 29)
        * (x.integer(2) + x));
    for (p, kind) in [(shown, Kind::Multiple), (hidden, Kind::Cluster)] {
        let answer = roots_in(&p.unwrap(), &Region::disc(0, 3).unwrap(), &Options::new()).unwrap();
        assert!(answer.is_complete() && answer.len() == 2, "{answer:?}");
        assert_eq!((answer[1].count(), answer[1].kind()), (1 << 30, kind));
        assert!(
            holds(answer[1].disc(), &point(ratio(1, 3), 0))
                && holds(answer[0].disc(), &point(-2, 0))
        );
    }
}

#[test]
fn the_repeated_factors_of_an_evaluator_are_found() {
    let p = black_box!(1 << 12, |x| (0..12)
        .fold(x.clone(), |p, _| p.square() / x.integer(2) - x.integer(2))
        * x.constant(1.5));
    let answer = roots(&p.unwrap(), &Options::new()).unwrap();
    assert!(answer.is_complete() && answer.len() == 2731);
    assert!(answer.iter().all(|root| root.kind() != Kind::Cluster));
    assert!(answer.stats().iter().all(|stats| stats.stage != "quadtree"));
}

#[test]
fn a_root_at_zero_has_radius_zero() {
    let p =
        black_box!(1_000_001, |x| x.pow(1_000_000) * (x.integer(3) * x - x.integer(1))).unwrap();
    let answer = roots(&p, &Options::new()).unwrap();
    assert!(answer.is_complete() && answer[0].disc().radius().is_zero());
    assert_eq!((answer[0].count(), answer[0].kind()), (1_000_000, Kind::Multiple));
}

#[test]
fn values_beyond_the_range_of_mpfr_are_no_obstacle() {
    let p = black_box!((1 << 40) + 1, |x| x.pow(1 << 40) * (x.integer(3) * x - x.integer(7))
        + x.integer(1));
    let answer =
        roots_in(&p.unwrap(), &Region::disc(2, 0.5).unwrap(), &Options::new().digits(60)).unwrap();
    assert!(
        answer.is_complete()
            && answer.len() == 1
            && holds(answer[0].disc(), &point(ratio(7, 3), 0))
    );
}

#[test]
fn a_three_term_recurrence_is_solved() {
    fn chebyshev<B: Arithmetic>(x: &B, twice: B) -> B {
        (1..150).fold((x.integer(1), x.clone()), |(a, b), _| (b.clone(), twice.times(&b) - a)).1
    }
    let exact = black_box!(150, |x| chebyshev(x, x.plus(x))).unwrap();
    let rounded =
        black_box!(150, |x| chebyshev(x, x.constant(ratio(2, 3)) * x.integer(3) * x)).unwrap();
    for p in [exact, rounded] {
        let answer = roots(&p, &Options::new()).unwrap();
        assert!(answer.is_complete() && answer.len() == 150);
        for (k, root) in answer.iter().rev().enumerate() {
            let node = ((k as f64 + 0.5) * std::f64::consts::PI / 150.0).cos();
            assert!((root.to_complex64().re - node).abs() < 1e-14 && root.is_real() == Some(true));
        }
        assert_eq!(count(&p, &Region::disc(0, 0.1).unwrap(), &Options::new()).unwrap().inside, 10);
    }
}

#[test]
fn an_evaluator_may_divide() {
    let p = black_box!(6, |x| (x.pow(7) - x.integer(1)) / (x.clone() - x.integer(1))).unwrap();
    let answer = roots(&p, &Options::new()).unwrap();
    assert!(answer.is_complete() && answer.len() == 6, "{answer:?}");
    let p = black_box!(2, |x| (x.pow(3) - x.integer(2) * x) / x).unwrap();
    let answer = roots(&p, &Options::new()).unwrap();
    assert!(answer.is_complete() && answer[1].to_complex64().re == 2_f64.sqrt(), "{answer:?}");
}

#[test]
fn a_derivative_is_used_and_checked() {
    let p = black_box!(2, |x| x.square() - x.integer(2), x.plus(x)).unwrap();
    assert_eq!(roots(&p, &Options::new()).unwrap()[1].to_complex64().re, 2_f64.sqrt());
    assert!(black_box!(2, |x| x.square() - x.integer(2), x.clone()).is_err());
}

#[test]
fn a_wrong_degree_is_refused_or_left_undecided() {
    for wrong in [
        black_box!(4, |x| x.pow(5) - x),
        black_box!(6, |x| x.pow(5) - x),
        black_box!(2, |x| (x.integer(1) + x).square() - x.square()),
        black_box!(1, |x| x.integer(0) * x),
    ] {
        assert_eq!(wrong.unwrap_err().kind(), ErrorKind::Invalid);
    }
    let hidden =
        black_box!(2, |x| x.constant(ratio(1, 3)) * x.integer(3) * x.square() - x.square() + x);
    assert!(!roots(&hidden.unwrap(), &Options::new()).unwrap().is_complete());
    let low = black_box!(1, |x| (x.integer(1) + x).pow(4) - x.pow(4)).unwrap();
    assert_eq!(roots(&low, &Options::new()).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_constant_has_no_roots() {
    let p = black_box!(0, |x| x.integer(5)).unwrap();
    let answer = roots(&p, &Options::new()).unwrap();
    assert!(answer.is_complete() && answer.is_empty());
    assert_eq!(count(&p, &Region::real_line(), &Options::new()).unwrap().undecided, 0);
}
