//! Coefficients that are computed to any precision.

use encircle::rug::float::Constant;
use encircle::rug::{Float, Rational};
use encircle::{Kind, Options, Polynomial, Region, count, factor, roots};

use crate::planted::*;

fn near(value: Float) -> Point {
    point(value.to_rational().unwrap(), 0)
}

fn pi() -> Point {
    near(Float::with_val(20_000, Constant::Pi))
}

#[test]
fn constants_give_any_number_of_digits() {
    let (p, options) =
        (parse("(x - pi) * (x + sqrt(2)) * (x - exp(1))"), Options::new().digits(500));
    let [one, two] = [1, 2].map(|n| Float::with_val(20_000, n));
    let planted = [near(-two.sqrt()), near(one.exp()), pi()];
    let found = roots(&p, &options).unwrap();
    assert!(found.is_complete() && found.iter().all(|root| root.is_real() == Some(true)));
    assert_counts(&found, &planted);
    for region in [Region::disc(3, 1).unwrap(), Region::interval(0, 4).unwrap()] {
        assert_factor(&factor(&p, &[region], &options).unwrap()[0], &monic(&planted[1..]), 500);
    }
}

#[test]
fn a_multiple_root_ends_as_a_cluster_with_the_digits() {
    for k in [2, 5] {
        let found =
            roots(&parse(&format!("(x - pi)^{k} * (x + 1)")), &Options::new().digits(60)).unwrap();
        assert_eq!(
            (found[1].count(), found[1].kind(), found.is_complete()),
            (k, Kind::Cluster, true)
        );
        assert!(holds(found[1].disc(), &pi()) && found[1].disc().radius().to_f64() < 3.2e-60);
    }
}

#[test]
fn what_no_precision_decides_is_given_up() {
    let options = Options::new();
    let found = roots(&parse("(x + pi - pi) * (x - 1)"), &options).unwrap();
    assert!(found.len() == 2 && found.stop().unwrap().to_string().contains("from 0"));
    assert!(roots(&parse("x + pi - pi + 1e-300"), &options).unwrap().is_complete());
    let tally =
        count(&parse("x^2 - pi/(2*pi - pi)"), &Region::disc(0, 1).unwrap(), &options).unwrap();
    assert_eq!(tally.undecided, 2);
    let error = "(pi - pi)*x^2 + x".parse::<Polynomial>().unwrap_err();
    assert!(error.to_string().contains("leading coefficient"), "{error}");
}

#[test]
fn a_callback_is_asked_for_more_bits_only_while_that_helps() {
    let third = |most: u32| {
        Polynomial::from_computed(move |bits| {
            let bits = bits.min(most);
            let third = Float::with_val(bits, Rational::from((-1, 3))).to_rational().unwrap();
            vec![(third, Rational::from(1) >> bits), (1.into(), Rational::new())]
        })
    };
    for (most, complete) in [(u32::MAX, true), (64, false), (1000, false)] {
        let found = roots(&third(most).unwrap(), &Options::new().digits(1000)).unwrap();
        assert_counts(&found, &[point((1, 3), 0)]);
        assert_eq!((found.len(), found.is_complete()), (1, complete));
    }
    assert!(Polynomial::from_computed(|bits| vec![(bits, 1), (1, 0)]).is_err());
    assert!(Polynomial::from_computed(|bits| vec![(1, 0); bits as usize]).is_err());
}

#[test]
fn a_cluster_on_the_boundary_is_followed_only_once() {
    let p: Polynomial = "(x - pi/3)^3".parse().unwrap();
    let found = encircle::roots_in(&p, &Region::real_line(), &Options::new()).unwrap();
    assert!(!found.is_complete() && found[0].count() == 3);
    assert!(found.stats().iter().all(|stats| stats.bits < 20_000), "{:?}", found.stats());
}
