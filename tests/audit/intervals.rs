use encircle::interval::{black_box, enclose, polynomial, times};
use encircle::{Claim, Disc, Options, Outcome, Polynomial, Region, roots, roots_in, verify};
use inari::{Interval, const_interval};

use crate::decimal;

const ZERO: Interval = const_interval!(0.0, 0.0);
const ONE: Interval = const_interval!(1.0, 1.0);

fn is_verified(p: &Polynomial, claim: &Claim) -> bool {
    verify(p, claim, &Options::new()).unwrap().outcome == Outcome::Proved
}

#[test]
fn enclosures_hold_the_roots_of_every_member() {
    let square = const_interval!(1.99, 2.01);
    let p = polynomial([-square, ZERO, ONE]).unwrap();
    let found = roots(&p, &Options::new()).unwrap();
    let positive = enclose(found[1].disc());
    assert!(square.sqrt().subset(positive.re) && positive.re.wid() < 3.0 * square.sqrt().wid());
    assert!(is_verified(&p, &Claim::from(&found)));
}

#[test]
fn unusable_coefficients_are_refused() {
    for bad in [Interval::EMPTY, Interval::ENTIRE, const_interval!(-1.0, 1.0)] {
        assert!(polynomial([ONE, bad]).is_err());
    }
    assert!(polynomial([ZERO]).is_err());
    assert_eq!(polynomial([ONE, ONE, ZERO]).unwrap().degree(), 1);
}

#[test]
fn discs_past_the_range_of_doubles_are_still_enclosed() {
    let around = |re| enclose(&Disc::new(decimal(re), decimal("0"), decimal("0")).unwrap()).re;
    assert_eq!(around("1e400"), const_interval!(f64::MAX, f64::INFINITY));
    assert_eq!(around("-1e-400"), const_interval!(-5e-324, 0.0));
    assert_eq!(around("0.1"), const_interval!(0.09999999999999999, 0.1));
}

#[test]
fn a_black_box_in_intervals_is_solved() {
    let p = black_box(8, true, |x| {
        let mut value = (0..3).fold(x, |power, _| times(power, power));
        value.re -= Interval::PI;
        value
    });
    let options = Options::new().digits(10);
    let all = roots(&p, &options).unwrap();
    assert!(all.is_complete() && all.len() == 8 && is_verified(&p, &Claim::from(&all)));
    let positive = roots_in(&p, &Region::rectangle(1, 2, -0.5, 0.5).unwrap(), &options).unwrap();
    assert!(!Interval::PI.sqrt().sqrt().sqrt().disjoint(enclose(positive[0].disc()).re));
}
