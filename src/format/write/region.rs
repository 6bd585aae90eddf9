//! Regions in words and in JSON, with their exact bounds.

use std::fmt;

use rug::Rational;

use super::sink::Sink;
use crate::trusted::number::{Decimal, Gaussian};
use crate::trusted::region::Range;
use crate::trusted::region::{HalfPlane, Region, Shape};

/// `value` as a decimal if it is one, and otherwise as a fraction.
pub(super) fn exact(value: &Rational) -> String {
    Decimal::from_rational(value).map_or_else(|| value.to_string(), |decimal| decimal.to_string())
}

fn ends([least, most]: &Range) -> [String; 2] {
    [least.as_ref().map_or("-inf".into(), exact), most.as_ref().map_or("inf".into(), exact)]
}

fn side_name(side: HalfPlane) -> &'static str {
    match side {
        HalfPlane::Left => "left",
        HalfPlane::Right => "right",
        HalfPlane::Upper => "upper",
        HalfPlane::Lower => "lower",
    }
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
            let ([least, most], [open, close]) =
                (ends(range), range.each_ref().map(Option::is_none));
            format!(
                "{}{least}, {most}{}",
                if open { '(' } else { '[' },
                if close { ')' } else { ']' }
            )
        };
        match &self.0 {
            Shape::Disc { centre, radius } => {
                write!(f, "the disc |{}| <= {}", offset(centre), exact(radius))
            }
            Shape::Box { re, im } => write!(f, "the box {} x {}", range(re), range(im)),
            Shape::HalfPlane(side) => write!(f, "the {} half-plane", side_name(*side)),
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
            Shape::Disc { centre, radius } => (
                "disc",
                &["re", "im", "radius"],
                [&centre.re, &centre.im, radius].map(exact).into(),
            ),
            Shape::Box { re, im } => {
                ("box", &["re_min", "re_max", "im_min", "im_max"], [ends(re), ends(im)].concat())
            }
            Shape::HalfPlane(_) => ("half-plane", &[], Vec::new()),
            Shape::RealLine => ("real", &[], Vec::new()),
            Shape::Interval(range) => ("interval", &["min", "max"], ends(range).into()),
        };
        self.key("region").put("{\"shape\": ").string(name);
        if let Shape::HalfPlane(side) = shape {
            self.key("side").string(side_name(*side));
        }
        for (name, value) in keys.iter().zip(&bounds) {
            self.key(name).string(value);
        }
        self.put("}")
    }
}
