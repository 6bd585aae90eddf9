//! Discs in doubles, and the rows that must not be called complete.

use num_complex::Complex64;

use super::{RootArray, double_discs};
use crate::driver::{Options, with_driver};
use crate::guess::small::of_each_lane;
use crate::solve::find;
use crate::trusted::ball::{Dd, DdBall};
use crate::trusted::certify::lane_cover::{LaneCover, LaneRoot};
use crate::trusted::certify::tests::{is_refused, polynomial};
use crate::trusted::source::block::Block;
use crate::trusted::source::rows::Rows;
use crate::{HalfPlane, Region, count_array, roots_array};

#[test]
fn a_part_that_is_dropped_widens_the_disc_which_must_still_fit_its_gap() {
    let disc = |im: f64, gap: f64| {
        let ball = DdBall { re: Dd { hi: 3.0, lo: 0.0 }, im: Dd { hi: im, lo: 0.0 }, rad: 1e-9 };
        double_discs::of_lane(LaneRoot { ball, gap, real: None })
    };
    let [dropped, kept] = [1e-9, 2e-9].map(|im| disc(im, 1.0).unwrap());
    assert!(dropped.im == 0.0 && dropped.rad >= 3e-9);
    assert!(kept.im == 2e-9 && (1e-9..2e-9).contains(&kept.rad));
    assert!(disc(1.0, 7e-9).is_none() && disc(1.0, 9e-9).is_some());
}

#[test]
fn discs_that_meet_once_rounded_are_joined() {
    let counts = |text: &str| {
        let roots = crate::roots(&polynomial(text), &Options::new().digits(40)).unwrap();
        let discs = with_driver(|driver| double_discs::of_answer(&roots, driver)).unwrap();
        Vec::from_iter(discs.into_iter().map(|disc| disc.1))
    };
    assert_eq!(counts("(x - 1/3)*(x - 1/3 - 10^-30)*(x - 5)"), [2, 1]);
    // Two round to neighbouring doubles, whose discs touch. Only the disc around both meets the third.
    let halfway = "(x - 1 - 2^-53 + 2^-130)*(x - 1 - 2^-53 - 2^-130)";
    assert_eq!(counts(&format!("{halfway}*(x - 1 + 2^-52)")), [3]);
}

#[test]
fn each_row_is_counted_or_marked() {
    let values = [1.0, -1.0, 1.0, 1.0, 3.0, 2.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0, f64::NAN, 1.0];
    let (rows, options) = (Rows::from_descending(&values, 2).unwrap(), Options::new());
    let counts = count_array(&rows, &Region::half_plane(HalfPlane::Left), &options).unwrap();
    assert_eq!(counts.inside(), [0, 2, 1, 0, 0]);
    assert_eq!(counts.boundary(), [0, 0, 1, 0, 0]);
    assert_eq!(counts.complete(), [true, true, true, false, false]);
    assert!(!rows.is_empty() && Rows::from_descending(&values[..0], 2).unwrap().is_empty());
}

#[test]
fn sixteen_digits_are_those_of_doubles() {
    let rows = Rows::from_descending(&[1_i32, 0, -2], 2).unwrap();
    let roots = roots_array(&rows, &Options::new()).unwrap();
    assert_eq!(roots.centres(), [-1.0, 1.0].map(|sign| Complex64::from(sign * 2_f64.sqrt())));
    // The nearest double is 1.1e-16 away.
    let halfway = [1_i64 << 53, -(1 << 53) - 1];
    let roots = roots_array(&Rows::from_descending(&halfway, 1).unwrap(), &Options::new()).unwrap();
    assert!(roots.complete()[0] && roots.radii()[0] > 1e-16);
}

#[test]
fn a_row_takes_only_the_roots_of_its_own_polynomial_in_the_plane() {
    let rows = Rows::from_descending(&[1, -2, 1], 2).unwrap();
    let answer = |other: Option<&str>, region: Option<&Region>| {
        with_driver(|driver| {
            let general = |p: &_| find(other.map(polynomial).as_ref().unwrap_or(p), region, driver);
            RootArray::new(&rows, general, (of_each_lane, driver)).unwrap()
        })
    };
    assert_eq!(answer(None, None).centres(), [Complex64::ONE; 2]);
    assert!(is_refused(|| answer(Some("x^2 - 2"), None)));
    assert!(is_refused(|| answer(None, Some(&Region::real_line()))));
}

#[test]
fn a_block_takes_only_its_own_degree() {
    let (rows, p) = (Rows::from_descending(&[1, 2, 3, 4], 3).unwrap(), polynomial("x^3 + 2"));
    let filled = |fill: &dyn Fn(&mut Block)| {
        LaneCover::with(2, |cover| cover.solve(|block| fill(block), of_each_lane))
    };
    assert!(is_refused(|| filled(&|block| rows.load(0, block, 0))));
    assert!(is_refused(|| filled(&|block| block.fill(p.exact().unwrap()))));
}
