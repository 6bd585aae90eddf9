//! Regions in words and in JSON, with their exact bounds.

use std::fmt;

use rug::Rational;

use super::sink::Sink;
use crate::format::schema::{BOX_KEYS, DISC_KEYS, INTERVAL_KEYS};
use crate::trusted::number::{Decimal, Gaussian};
use crate::trusted::region::{Region, Shape};
use crate::trusted::source::Constant;

/// `value` as a decimal if it is one, and otherwise as a fraction.
pub(super) fn exact(value: &Rational) -> String {
    Decimal::from_rational(value).map_or_else(|| value.to_string(), |decimal| decimal.to_string())
}

impl Region {
    /// The two ends of the real range, for the `axis` 0, or of the imaginary one.
    fn ends(&self, axis: usize) -> [String; 2] {
        let range = &self.ranges()[axis];
        [0, 1].map(|k| match (self.1.get(2 * axis + k), &range[k]) {
            (Some(Some(constant)), _) => constant.to_string(),
            (_, end) => end.as_ref().map_or(["-inf", "inf"][k].into(), exact),
        })
    }

    /// The three bounds of a disc, unless they are all rational.
    fn constants(&self) -> Vec<String> {
        let text = |constant: &Constant| {
            constant.exact().map_or_else(|| constant.to_string(), |value| exact(&value.re))
        };
        self.1.iter().flatten().map(text).collect()
    }
}

/// " in the real line", or nothing for the whole plane.
pub(super) fn in_region(region: Option<&Region>) -> String {
    region.map(|region| format!(" in {region}")).unwrap_or_default()
}

/// z − `centre`.
fn offset(centre: &Gaussian) -> String {
    let term = |part: &Rational, unit: &str| match part.cmp0() {
        std::cmp::Ordering::Equal => String::new(),
        sign => {
            format!(" {} {}{unit}", if sign.is_gt() { '-' } else { '+' }, exact(&part.as_abs()))
        }
    };
    format!("z{}{}", term(&centre.re, ""), term(&centre.im, "*i"))
}

/// A phrase such as "the disc |z - 1| <= 0.5".
///
/// ```
/// assert_eq!(encircle::Region::interval(0, 2.5)?.to_string(), "the interval [0, 2.5]");
/// # Ok::<(), encircle::Error>(())
/// ```
impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = |axis: usize| {
            let ([least, most], range) = (self.ends(axis), &self.ranges()[axis]);
            let open = if range[0].is_none() { '(' } else { '[' };
            let close = if range[1].is_none() { ')' } else { ']' };
            format!("{open}{least}, {most}{close}")
        };
        match &self.0 {
            Shape::Disc { .. } if !self.is_rational() => {
                let bounds = self.constants();
                write!(f, "the disc of radius {} around ({}, {})", bounds[2], bounds[0], bounds[1])
            }
            Shape::Disc { centre, radius } => {
                write!(f, "the disc |{}| <= {}", offset(centre), exact(radius))
            }
            Shape::Box { .. } => write!(f, "the box {} x {}", range(0), range(1)),
            Shape::HalfPlane(side) => write!(f, "the {} half-plane", side.name()),
            Shape::RealLine => f.write_str("the real line"),
            Shape::Interval(_) => write!(f, "the interval {}", range(0)),
        }
    }
}

impl Sink<'_> {
    /// The member `region`, if there is one.
    pub(super) fn region(&mut self, region: Option<&Region>) -> &mut Self {
        let Some(region @ Region(shape, _)) = region else { return self };
        let (name, keys, bounds): (_, &[&str], Vec<String>) = match shape {
            Shape::Disc { .. } if !region.is_rational() => ("disc", DISC_KEYS, region.constants()),
            Shape::Disc { centre, radius } => {
                ("disc", DISC_KEYS, [&centre.re, &centre.im, radius].map(exact).into())
            }
            Shape::Box { .. } => ("box", BOX_KEYS, [region.ends(0), region.ends(1)].concat()),
            Shape::HalfPlane(_) => ("half-plane", &[], Vec::new()),
            Shape::RealLine => ("real", &[], Vec::new()),
            Shape::Interval(_) => ("interval", INTERVAL_KEYS, region.ends(0).into()),
        };
        self.key("region").put("{\"shape\": ").string(name);
        if let Shape::HalfPlane(side) = shape {
            self.key("side").string(side.name());
        }
        for (name, value) in keys.iter().zip(&bounds) {
            self.key(name).string(value);
        }
        self.put("}")
    }
}
