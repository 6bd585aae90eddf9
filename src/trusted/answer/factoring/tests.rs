//! A factor takes only the certificates that are about its own roots.

use super::*;
use crate::driver::{Options, with_driver};
use crate::solve::find;
use crate::trusted::ball::Mag;
use crate::trusted::certify::contour::{Method, Sampling};
use crate::trusted::certify::tests::is_refused;

fn cubic() -> Polynomial {
    "(4*x - 1)*(x - 2)*(x - 30)".parse().unwrap()
}

fn sums(p: &Polynomial, radii: [f64; 2], driver: &Driver) -> PowerSums {
    let (zero, radii) = (MpBall::zero(53), radii.map(Mag::from_f64));
    let annulus = Annulus::prove(p, &zero, radii, Sampling::new(8, 64), driver).unwrap().unwrap();
    annulus.power_sums(3, 256, (200, Method::Evaluation), driver).unwrap()
}

#[test]
fn an_annulus_must_have_the_roots_of_the_region() {
    with_driver(|driver| {
        let p = cubic();
        let [small, large] = [[0.5, 1.5], [4.0, 16.0]].map(|radii| sums(&p, radii, driver));
        let disc = |radius| Factoring::inside(&p, &Region::disc(0, radius).unwrap());
        assert!(disc(1).add_sums(&small, 200).is_finite());
        assert!(!disc(1).add_sums(&large, 200).is_finite());
        assert!(!disc(8).add_sums(&small, 200).is_finite());
        assert!(!disc(8).add_trivial(200, driver).unwrap().is_finite());
        // Its corners reach past the smaller annulus, and the larger one has another root.
        let mut square = Factoring::inside(&p, &Region::rectangle(-1.2, 1.2, -1.2, 1.2).unwrap());
        assert!(!square.add_count(&small.annulus) && !square.add_count(&large.annulus));
        assert_eq!((square.least, square.most), (1, 2));
    });
}

#[test]
#[should_panic(expected = "is_about")]
fn a_certificate_of_another_polynomial_is_refused() {
    let mut factor = Factoring::inside(&cubic(), &Region::disc(0, 1).unwrap());
    with_driver(|driver| factor.add_sums(&sums(&"x".parse().unwrap(), [0.5, 1.5], driver), 200));
}

#[test]
fn a_product_needs_every_root_and_a_cofactor_every_count() {
    with_driver(|driver| {
        let (p, region) = (cubic(), Region::disc(0, 8).unwrap());
        let plane = find(&p, None, driver).unwrap();
        let mut listing = find(&p, Some(&region), driver).unwrap();
        let mut factors = [Factoring::inside(&p, &region)];
        assert!(Factoring::outside(&p, &factors).select(&plane, 200).is_none());
        assert_eq!(factors[0].select(&listing, 200).unwrap().len(), 2);
        assert_eq!(Factoring::outside(&p, &factors).select(&plane, 200), Some(vec![&plane[2]]));
        listing.covers = false;
        assert!(factors[0].select(&listing, 200).is_none());
    });
}

#[test]
fn a_factor_is_complete_only_if_its_printed_radii_are_small() {
    let options = Options::new().digits(3);
    let driver = Driver::new(&options).unwrap();
    for (radius, is_sure, meets) in
        [(2.4e-4, true, true), (2.6e-4, false, true), (1.1e-3, false, false)]
    {
        let mut factor = Factoring::inside(&cubic(), &Region::real_line());
        factor.offer(Some(Monic { lower: vec![MpBall::zero(53).widen(Upper::from_f64(radius))] }));
        assert_eq!(factor.meets(driver.tolerance()), is_sure);
        let printed = factor.into_factor(&driver);
        assert!(printed.coefficients[0].radius.to_rational() >= radius);
        assert_eq!(printed.stop.is_none(), meets);
    }
}

#[test]
fn an_incomplete_factor_states_no_more_digits_than_it_has() {
    let mut factor = Factoring::inside(&cubic(), &Region::real_line());
    factor.offer(Some(Monic { lower: vec![MpBall::zero(53).widen(Upper::from_f64(1.1e-3))] }));
    let stop = with_driver(|driver| factor.into_factor(driver)).stop.unwrap();
    assert!(stop.to_string().contains(": 2 are proved"), "{stop}");
}

#[test]
fn a_listing_gives_a_degree_only_for_its_own_region_and_off_the_boundary() {
    with_driver(|driver| {
        let p = cubic();
        let degree = |own, listed| {
            let [own, listed] = [own, listed].map(|radius| Region::disc(0, radius).unwrap());
            let mut factor = Factoring::inside(&p, &own);
            factor.select(&find(&p, Some(&listed), driver).unwrap(), 200);
            factor.degree()
        };
        assert_eq!((degree(3, 3), degree(2, 2)), (Some(2), None));
        assert!(is_refused(|| degree(1, 3)));
    });
}

#[test]
fn a_cofactor_loses_no_root_whose_disc_only_meets_a_region() {
    with_driver(|driver| {
        let (p, region) = (cubic(), Region::disc(0, 1).unwrap());
        let factors = [Factoring { least: 1, most: 1, ..Factoring::inside(&p, &region) }];
        let mut plane = find(&p, None, driver).unwrap();
        assert_eq!(Factoring::outside(&p, &factors).select(&plane, 200).unwrap().len(), 2);
        plane.roots.roots[1].disc = Disc::around(2, 1.5).unwrap();
        plane.balls.take();
        assert!(Factoring::outside(&p, &factors).select(&plane, 200).is_none());
    });
}

#[test]
fn a_failed_attempt_does_not_replace_an_enclosure() {
    let mut factor = Factoring::inside(&cubic(), &Region::real_line());
    factor.offer(Some(Monic::one()));
    assert!(!factor.offer(None).is_finite() && factor.error().is_zero());
}
