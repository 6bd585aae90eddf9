//! Regions in words and in JSON, with their exact bounds.

use std::fmt;

use rug::Rational;

use super::sink::Sink;
use crate::format::schema::{BOX_KEYS, DISC_KEYS, INTERVAL_KEYS};
use crate::trusted::number::{Decimal, Gaussian};
use crate::trusted::region::{Range, Region, Shape};

/// `value` as a decimal if it is one, and otherwise as a fraction.
pub(super) fn exact(value: &Rational) -> String {
    Decimal::from_rational(value).map_or_else(|| value.to_string(), |decimal| decimal.to_string())
}

fn ends([least, most]: &Range) -> [String; 2] {
    [least.as_ref().map_or("-inf".into(), exact), most.as_ref().map_or("inf".into(), exact)]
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
        let range = |range: &Range| {
            let [least, most] = ends(range);
            let open = if range[0].is_none() { '(' } else { '[' };
            let close = if range[1].is_none() { ')' } else { ']' };
            format!("{open}{least}, {most}{close}")
        };
        match &self.0 {
            Shape::Disc { centre, radius } => {
                write!(f, "the disc |{}| <= {}", offset(centre), exact(radius))
            }
            Shape::Box { re, im } => write!(f, "the box {} x {}", range(re), range(im)),
            Shape::HalfPlane(side) => write!(f, "the {} half-plane", side.name()),
            Shape::RealLine => f.write_str("the real line"),
            Shape::Interval(ends) => write!(f, "the interval {}", range(ends)),
        }
    }
}

impl Sink<'_> {
    /// The member `region`, if there is one.
    pub(super) fn region(&mut self, region: Option<&Region>) -> &mut Self {
        let Some(Region(shape)) = region else { return self };
        let (name, keys, bounds): (_, &[&str], Vec<String>) = match shape {
            Shape::Disc { centre, radius } => {
                ("disc", DISC_KEYS, [&centre.re, &centre.im, radius].map(exact).into())
            }
            Shape::Box { re, im } => ("box", BOX_KEYS, [ends(re), ends(im)].concat()),
            Shape::HalfPlane(_) => ("half-plane", &[], Vec::new()),
            Shape::RealLine => ("real", &[], Vec::new()),
            Shape::Interval(range) => ("interval", INTERVAL_KEYS, ends(range).into()),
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
