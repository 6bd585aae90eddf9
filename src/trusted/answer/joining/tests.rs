//! A joined disc holds its members, and no other root.

use super::*;
use crate::driver::Options;
use crate::trusted::ball::tests::holds;
use crate::trusted::certify::Scope;
use crate::trusted::certify::tests::{is_refused, polynomial};
use crate::trusted::number::Decimal;
use crate::trusted::region::Region;

/// Two discs around the roots ±0.1. In hundredths, each has two parts and a radius.
const PAIR: [[i128; 3]; 2] = [[-50, 0, 49], [50, 0, 49]];

fn with_cluster_radius<T>(radius: f64, test: impl FnOnce(&Driver) -> T) -> T {
    test(&Driver::new(&Options::new().cluster_radius(radius)).unwrap())
}

/// States, with no proof, that each disc has one root of p, and that any region has no other.
fn listing(p: &str, discs: &[[i128; 3]], region: Option<Region>, driver: &Driver) -> Listing {
    let location = region.as_ref().map(|_| Location::Inside);
    let root = |parts: &[i128; 3]| {
        let [re, im, radius] = parts.map(|part| Decimal::small(part, -2));
        Root { disc: Disc { re, im, radius }, count: 1, kind: Kind::Simple, real: None, location }
    };
    let (p, scope) = (polynomial(p), Scope::of(region.as_ref()));
    let covers = region.is_some() || discs.len() as u64 == p.degree();
    let roots = Roots::new(p.degree(), discs.iter().map(root).collect(), region, None, driver);
    Listing { p, scope, roots, covers, balls: Default::default() }
}

fn about_zero(joining: &Joining, members: &[usize], driver: &Driver) -> Option<Joined> {
    joining.join(members.to_vec(), (&Gaussian::default(), Mag::ONE), driver)
}

#[test]
fn a_joined_disc_holds_its_members() {
    let mut random = fastrand::Rng::with_seed(81);
    with_cluster_radius(100.0, |driver| {
        for _ in 0..50 {
            let mut part = || random.i128(0..100);
            let discs = [0, 300, 600].map(|re| [re + part(), part(), part()]);
            let listing = listing("x^3", &discs, None, driver);
            let centre = Gaussian::new((part(), 7), (part(), 33));
            let joining = Joining::new(&listing, &100.into(), driver);
            let joined = joining.join(vec![0, 1, 2], (&centre, Mag::ONE), driver).unwrap();
            let (disc, radius) = (joined.disc(), joined.disc().radius.to_rational());
            for member in listing.iter().map(Root::disc) {
                let room = &radius - member.radius.to_rational();
                assert!(room >= 0 && (&disc.centre() - &member.centre()).norm() <= room.square());
            }
            assert_eq!((joined.root.count, joined.root.kind), (3, Kind::Cluster));
            assert!(holds(&joined.ball, &(&disc.centre() + &Gaussian::real(radius))));
        }
    });
}

#[test]
fn a_joined_disc_is_refused_if_a_root_that_is_not_listed_is_in_it() {
    with_cluster_radius(2.0, |driver| {
        let joins = |third: &str, region| {
            let listing = listing(&format!("(x^2 - 0.01)*(x - {third})"), &PAIR, region, driver);
            about_zero(&Joining::new(&listing, &2.into(), driver), &[0, 1], driver).is_some()
        };
        assert!(joins("1.2i", None) && !joins("0.9i", None));
        // The disc reaches out of a region that has only the pair.
        let strip = || Region::rectangle(-2, 2, -0.5, 0.5).ok();
        assert!(joins("1.2i", strip()) && !joins("0.9i", strip()));
    });
}

#[test]
fn a_joined_disc_is_refused_if_it_meets_a_listed_one() {
    with_cluster_radius(2.0, |driver| {
        let counts = |radius| {
            let discs = [PAIR[0], [0, 130, radius], PAIR[1]];
            let listing = listing("(x^2 - 0.01)*(x - 1.3i)", &discs, None, driver);
            let joining = Joining::new(&listing, &2.into(), driver);
            let joined = about_zero(&joining, &[0, 2], driver).unwrap();
            let answer = joining.finish(&[&joined], driver).unwrap();
            answer.map(|answer| answer.iter().map(Root::count).collect::<Vec<_>>())
        };
        assert_eq!((counts(10), counts(35)), (Ok(vec![2, 1]), Err(vec![true])));
    });
}

#[test]
fn a_joined_disc_has_distinct_members_and_is_within_the_cluster_radius() {
    let joins = |members: &[usize], radius| {
        with_cluster_radius(radius, |driver| {
            let listing = listing("x^2 - 0.01", &PAIR, None, driver);
            about_zero(&Joining::new(&listing, &1.into(), driver), members, driver).is_some()
        })
    };
    assert!(joins(&[0, 1], 1.2) && !joins(&[0, 1], 0.98));
    assert!(!joins(&[0], 1.2) && !joins(&[0, 0], 1.2));
}

#[test]
fn a_joined_disc_has_one_location_and_is_no_more_real_than_its_members() {
    with_cluster_radius(2.0, |driver| {
        let joined = |location| {
            let mut listing = listing("x^2 - 0.01", &PAIR, Region::disc(0, 9).ok(), driver);
            listing.roots.roots[1].location = Some(location);
            let joined = about_zero(&Joining::new(&listing, &2.into(), driver), &[0, 1], driver);
            joined.map(|joined| joined.root.real)
        };
        assert_eq!((joined(Location::Inside), joined(Location::Undecided)), (Some(None), None));
    });
}

#[test]
fn joining_completes_an_answer_only_if_every_disc_is_placed() {
    with_cluster_radius(2.0, |driver| {
        let is_complete = |location| {
            let mut listing = listing("x^2 - 0.01", &PAIR, Region::disc(0, 9).ok(), driver);
            listing.roots.stop = Some(Stop::MaxBits);
            listing.roots.roots.iter_mut().for_each(|root| root.location = Some(location));
            let joining = Joining::new(&listing, &2.into(), driver);
            let joined = about_zero(&joining, &[0, 1], driver).unwrap();
            joining.finish(&[&joined], driver).unwrap().unwrap().is_complete()
        };
        assert!(is_complete(Location::Inside) && !is_complete(Location::Undecided));
    });
}

#[test]
fn a_joining_keeps_to_its_own_discs_and_its_own_goal() {
    with_cluster_radius(2.0, |driver| {
        let listing = listing("x^2 - 0.01", &PAIR, None, driver);
        let [own, other] = [(); 2].map(|()| Joining::new(&listing, &2.into(), driver));
        let foreign = about_zero(&other, &[0, 1], driver).unwrap();
        assert!(is_refused(|| own.finish(&[&foreign], driver)));
        for options in [Options::new(), driver.options.clone().digits(3)] {
            let driver = Driver::new(&options).unwrap();
            assert!(is_refused(|| Joining::new(&listing, &2.into(), &driver)));
        }
    });
}
