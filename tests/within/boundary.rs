use encircle::rug::ops::Pow;
use encircle::rug::{Integer, Rational};
use encircle::{Cancel, Complex64, HalfPlane, Location, Options, Polynomial, Region, Stop};

use crate::{counted, product, random};

#[test]
fn lehmers_polynomial_has_eight_roots_on_the_unit_circle() {
    let p = Polynomial::from_ascending([1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1]).unwrap();
    assert_eq!(counted(&p, Region::disc(0, 1)), (1, 8));
}

#[test]
fn roots_of_unity_lie_on_the_circle_and_the_axes() {
    let p = Polynomial::from_terms([(20_000, 1), (0, -1)]).unwrap();
    let roots = encircle::roots_in(&p, &Region::disc(0, 1).unwrap(), &Options::new()).unwrap();
    assert_eq!(
        roots.iter().filter(|root| root.location() == Some(Location::Boundary)).count(),
        20_000
    );
    assert_eq!(counted(&p, Ok(Region::half_plane(HalfPlane::Left))), (9999, 2));
    assert_eq!(counted(&p, Region::rectangle(0, 1, 0, 1)), (4999, 2));
    assert_eq!(counted(&p, Region::disc(Complex64::I, 0)), (0, 1));
}

#[test]
fn a_polynomial_in_a_power_is_counted_through_that_power() {
    // x³(y − 1)(2y − 1), with y = x¹⁰⁰⁰⁰⁰⁰.
    let p = Polynomial::from_terms([(2_000_003, 2), (1_000_003, -3), (3, 1)]).unwrap();
    assert_eq!(counted(&p, Region::disc(0, 1)), (1_000_003, 1_000_000));
    assert_eq!(
        counted(&product([vec![-8, 0, 0, 27]]), Region::disc(0, Rational::from((2, 3)))),
        (0, 3)
    );
}

#[test]
fn a_few_roots_on_a_small_circle_are_found_among_many() {
    let p = product([random(1500, 1), vec![1, 3, 9], vec![1, 3, 9]]);
    let plain = product([random(1500, 1)]);
    let disc = || Region::disc(0, Rational::from((1, 3)));
    assert_eq!(counted(&p, disc()), (counted(&plain, disc()).0, 4));
}

#[test]
fn a_thousand_digits_part_a_root_from_the_circle() {
    let huge = Integer::from(10).pow(1000);
    for (offset, expected) in [(-1, (2, 0)), (0, (0, 2)), (1, (0, 0))] {
        let p = product([vec![huge.clone() + offset, huge.clone(), huge.clone()]]);
        assert_eq!(counted(&p, Region::disc(0, 1)), expected);
        let few_bits = Options::new().max_bits(500);
        let count = encircle::count(&p, &Region::disc(0, 1).unwrap(), &few_bits).unwrap();
        let left = if offset == 0 { (0, None) } else { (2, Some(Stop::MaxBits)) };
        assert_eq!((count.undecided, count.stop), left);
    }
}

#[test]
fn bounds_and_roots_may_be_far_outside_the_range_of_doubles() {
    let huge = Integer::from(10).pow(500);
    let tiny = Rational::from((1, &huge));
    let (zero, one) = (Integer::new, || Integer::from(1));
    let p = product([
        vec![zero(), one()],
        vec![-huge.clone(), one()],
        vec![one(), zero(), huge.clone().square()],
        vec![one(), one()],
    ]);
    assert_eq!(counted(&p, Region::disc(0, &tiny)), (1, 2));
    assert_eq!(counted(&p, Region::disc(0, &huge)), (4, 1));
    assert_eq!(counted(&p, Region::disc(&huge, &huge)), (1, 1));
    assert_eq!(counted(&p, Region::rectangle(-1, &huge, 0, &tiny)), (0, 4));
}

#[test]
fn conjugates_mirror_exactly_though_their_locations_differ() {
    let p = product([vec![2, 0, 1], vec![3, -2, 3]]);
    let region = Region::rectangle(-1, 1, -1, 2).unwrap();
    let roots = encircle::roots_in(&p, &region, &Options::new().digits(60)).unwrap();
    let [upper, low, high] = &roots[..] else { panic!("{roots:?}") };
    assert_eq!(upper.to_complex64(), Complex64::new(0.0, 2_f64.sqrt()));
    assert_eq!((low.disc().re(), low.disc().radius()), (high.disc().re(), high.disc().radius()));
    assert_eq!(low.disc().im().to_rational(), -high.disc().im().to_rational());

    let region = Region::rectangle(-1, 1, -1, 2).unwrap();
    let roots = encircle::roots_in(&product([vec![1, 0, 1]]), &region, &Options::new()).unwrap();
    let locations: Vec<_> = roots.iter().map(|root| root.location()).collect();
    assert_eq!(locations, [Some(Location::Boundary), Some(Location::Inside)]);
}

#[test]
fn threads_do_not_change_the_answer() {
    let half = random(150, 2);
    let p = product([half.iter().chain(half.iter().rev()).copied().collect()]);
    let [one, three] = [1, 3].map(|threads| {
        let options = Options::new().digits(40).threads(threads);
        encircle::roots_in(&p, &Region::disc(0, 1).unwrap(), &options).unwrap()
    });
    assert!(one.is_complete() && one[..] == three[..]);
}

#[test]
fn a_cancelled_count_claims_nothing() {
    let cancel = Cancel::new();
    cancel.cancel();
    for region in [Region::real_line(), Region::half_plane(HalfPlane::Left)] {
        let options = Options::new().cancel(&cancel);
        let count = encircle::count(&product([random(100, 3)]), &region, &options).unwrap();
        assert_eq!((count.inside, count.undecided, count.stop), (0, 100, Some(Stop::Cancelled)));
    }
}
