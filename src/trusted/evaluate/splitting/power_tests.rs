//! The rounding of one power to integers.

use super::*;
use crate::trusted::ball::tests::bounds::{assert_above, disc, draw, exact};

#[test]
fn a_rounded_power_is_off_by_its_radius_and_one_unit() {
    let mut random = fastrand::Rng::with_seed(71);
    for _ in 0..20 {
        let radius = draw(&mut random, -6, 0);
        assert_above(Power::new(&disc(0.125, 0.125, radius), -2).error, exact(radius) * 4 + 1_u8);
    }
}
