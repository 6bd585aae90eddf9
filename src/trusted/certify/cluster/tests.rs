//! A joined disc against the discs that it must hold.

use super::Joined;
use crate::driver::with_driver;
use crate::trusted::answer::{Disc, Kind, Root};
use crate::trusted::ball::Lower;
use crate::trusted::number::{Decimal, Gaussian};

#[test]
fn a_joined_disc_holds_its_members_and_is_alone_only_without_other_roots() {
    let member = |re| {
        let disc =
            Disc { re: Decimal::small(re, 0), im: Decimal::ZERO, radius: Decimal::small(5, -1) };
        Root { disc, count: 1, kind: Kind::Simple, real: None, location: None }
    };
    let joined =
        Joined::new(&[&member(-1), &member(1)], &Gaussian::default(), Lower::ONE, &2.into())
            .unwrap();
    let disc = &joined.root().disc;
    assert!(disc.centre().is_zero() && disc.radius.to_rational() >= 1.5);
    let alone = |p: &str| with_driver(|driver| joined.is_alone(&p.parse().unwrap(), driver));
    assert!(alone("(x^2-1)*(x-50)") && !alone("x^3-x"));
}
