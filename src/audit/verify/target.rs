//! The discs of a claim, as balls.

use std::f64::consts::LOG2_10;

use super::ClaimedRoot;
use crate::audit::enclose;
use crate::driver::Driver;
use crate::trusted::answer::Disc;
use crate::trusted::ball::{AnyBall, Ball, WideBall};

/// A stated disc, with balls that hold its centre and its radius.
pub(super) struct Target<'a> {
    pub(super) stated: &'a ClaimedRoot,
    pub(super) centre: AnyBall,
    pub(super) radius: WideBall,
    /// The precision at which the centre is sharp beside the radius.
    pub(super) bits: u32,
}

impl<'a> Target<'a> {
    pub(super) fn new(stated: &'a ClaimedRoot, driver: &Driver) -> Self {
        let Disc { re, im, radius } = &stated.disc;
        let radius = enclose::rough(radius);
        let mut centre = enclose::decimals(re, im, enclose::HARDWARE_BITS);
        let length = stated.disc.length();
        let depth = if stated.disc.radius.is_zero() {
            let spread = re.exponent().abs_diff(im.exponent()) as f64 * LOG2_10;
            f64::from(length) + if re.is_zero() || im.is_zero() { 0.0 } else { spread }
        } else {
            (centre.upper().exponent() - radius.upper().exponent()) as f64
        };
        // A few characters must not be able to ask for millions of bits.
        let bits = ((depth as u32).min(length + (1 << 20)) + 24).min(driver.max_bits());
        if bits > enclose::HARDWARE_BITS {
            centre = enclose::decimals(re, im, bits);
        }
        Self { stated, centre, radius, bits }
    }

    /// Holds the disc.
    pub(super) fn ball(&self) -> AnyBall {
        self.centre.widen(self.radius.upper())
    }

    /// Whether the disc is proved to hold `ball`.
    pub(super) fn holds(&self, ball: &AnyBall) -> bool {
        ball.offset_from(&self.centre).upper() <= self.radius.lower()
    }
}
