//! Long steps look at the clock.

use std::time::Duration;

use encircle::{Cancel, Disc, Options, Region, Stop, paper};

use crate::parse;

fn brief() -> Options {
    Options::new().timeout(Duration::from_millis(50))
}

#[test]
fn folding_stops_in_its_shift_and_in_its_transforms() {
    for (p, centre, digits) in [("x^200000 - 3x - 1", "0.1", 16), ("x^3 - 3x - 1", "0", 3000)] {
        let [re, im, radius] = [centre, "0", "0.5"].map(|x| x.parse().unwrap());
        let disc = Disc::new(re, im, radius).unwrap();
        let isolated = paper::isolate(&parse(p), &disc, &Options::new()).unwrap().unwrap();
        let sums = paper::power_sums_by_folding(&isolated, 2, &brief().digits(digits));
        assert_eq!(sums, Ok(Err(Stop::Timeout)));
    }
}

#[test]
fn a_factor_of_huge_degree_stops() {
    let regions = [Region::disc(0, 2).unwrap()];
    let factors = encircle::factor(&parse("x^3000000 - 3x - 1"), &regions, &brief()).unwrap();
    assert_eq!(factors.stop(), Some(&Stop::Timeout));
}

#[test]
fn a_cancelled_search_takes_no_radicals_of_huge_degree() {
    let cancel = Cancel::new();
    cancel.cancel();
    let roots = encircle::roots(&parse("x^3000000 - 2"), &Options::new().cancel(&cancel)).unwrap();
    assert_eq!((roots.len(), roots.stop()), (0, Some(&Stop::Cancelled)));
}
