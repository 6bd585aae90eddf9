//! Long steps look at the clock.

use std::time::Duration;

use encircle::{Cancel, Disc, ErrorKind, Options, Reader, Region, Stop, paper};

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

#[test]
fn every_kind_of_reading_stops() {
    let sum =
        (1..2500).map(|k| format!("1/(x^3 + {k}*x + {k}^2 + 1)")).collect::<Vec<_>>().join(" + ");
    let reader = Reader::new().timeout(Duration::from_millis(20));
    for text in [&sum, "((x + 1)^20000 - 1)/(x^2 + 2*x)", "p = x; repeat 2000000 { p = p + x }; p"]
    {
        assert_eq!(reader.polynomial(text.as_bytes()).unwrap_err().kind(), ErrorKind::Stopped);
    }
    let cancel = Cancel::new();
    cancel.cancel();
    let reader = Reader::new().order(encircle::Order::Ascending).cancel(&cancel);
    for text in ["1 2 3", "[1, sqrt(2)]", "dri 0 1 1 2", "x^2 - 2", "x^2 $"] {
        assert_eq!(reader.polynomial(text.as_bytes()).unwrap_err().kind(), ErrorKind::Stopped);
    }
    assert_eq!(reader.candidates(b"[sqrt(2), 1]").unwrap_err().kind(), ErrorKind::Stopped);
    assert_eq!(reader.discs(b"[[1, 0, 0.5]]").unwrap_err().kind(), ErrorKind::Stopped);
}

#[test]
fn clearing_denominators_stops() {
    let list = (1..30_000).map(|k| format!("1/{k}")).collect::<Vec<_>>().join(" ");
    let reader = Reader::new().order(encircle::Order::Ascending).timeout(Duration::from_millis(60));
    assert_eq!(reader.polynomial(list.as_bytes()).unwrap_err().kind(), ErrorKind::Stopped);
}
