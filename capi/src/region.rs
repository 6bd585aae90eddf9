//! Making regions.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use encircle::{Bound, Constant, ErrorKind, HalfPlane};

use crate::input::Text;
use crate::output::{create, free};
use crate::status::{Report, Result, Status};

/// A closed region of the plane. A bound is exact: a decimal, a fraction or a constant such as
/// "sqrt(2)" or "pi/4". An end of a range may be "-inf" or "inf".
pub struct Region(pub encircle::Region);

/// One side of an axis, with the axis.
#[repr(C)]
pub enum Side {
    /// Re z <= 0.
    Left = 0,
    /// Re z >= 0.
    Right = 1,
    /// Im z >= 0.
    Upper = 2,
    /// Im z <= 0.
    Lower = 3,
}

fn parse_bound(text: &str) -> encircle::Result<Box<dyn Bound>> {
    Ok(match text.to_lowercase().as_str() {
        "inf" | "+inf" | "infinity" | "+infinity" => Box::new(f64::INFINITY),
        "-inf" | "-infinity" => Box::new(f64::NEG_INFINITY),
        _ => match encircle::parse_number(text) {
            Err(error) if error.kind() == ErrorKind::Syntax => Box::new(text.parse::<Constant>()?),
            number => Box::new(number?),
        },
    })
}

fn bound(text: &Text, name: &str) -> Result<Box<dyn Bound>> {
    text.parse(name, parse_bound)
}

/// |z - (re + im i)| <= radius.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_region_disc(
    out: Option<&mut MaybeUninit<*mut Region>>,
    re: Text,
    im: Text,
    radius: Text,
) -> Status {
    create(out, || {
        let (re, im, radius) = (bound(&re, "re")?, bound(&im, "im")?, bound(&radius, "radius")?);
        Ok(Region(encircle::Region::disc_around(&*re, &*im, &*radius)?))
    })
}

/// re_min <= Re z <= re_max and im_min <= Im z <= im_max. With no width or height, it is all boundary.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_region_box(
    out: Option<&mut MaybeUninit<*mut Region>>,
    re_min: Text,
    re_max: Text,
    im_min: Text,
    im_max: Text,
) -> Status {
    create(out, || {
        let (left, right) = (bound(&re_min, "re_min")?, bound(&re_max, "re_max")?);
        let (bottom, top) = (bound(&im_min, "im_min")?, bound(&im_max, "im_max")?);
        Ok(Region(encircle::Region::rectangle(&*left, &*right, &*bottom, &*top)?))
    })
}

/// The real numbers from `lower` to `upper`. Only its ends are its boundary.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_region_interval(
    out: Option<&mut MaybeUninit<*mut Region>>,
    lower: Text,
    upper: Text,
) -> Status {
    create(out, || {
        let (lower, upper) = (bound(&lower, "lower")?, bound(&upper, "upper")?);
        Ok(Region(encircle::Region::interval(&*lower, &*upper)?))
    })
}

/// All the real numbers.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_region_real_line(out: Option<&mut MaybeUninit<*mut Region>>) -> Status {
    create(out, || Ok(Region(encircle::Region::real_line())))
}

/// `side` is an encircle_side.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_region_half_plane(
    out: Option<&mut MaybeUninit<*mut Region>>,
    side: c_int,
) -> Status {
    create(out, || {
        let half = match side {
            _ if side == Side::Left as c_int => HalfPlane::Left,
            _ if side == Side::Right as c_int => HalfPlane::Right,
            _ if side == Side::Upper as c_int => HalfPlane::Upper,
            _ if side == Side::Lower as c_int => HalfPlane::Lower,
            _ => return Err(Report::invalid(format_args!("{side} is no encircle_side"))),
        };
        Ok(Region(encircle::Region::half_plane(half)))
    })
}

/// Frees a region.
#[unsafe(no_mangle)]
pub extern "C" fn encircle_region_free(region: Option<Box<Region>>) {
    free(region);
}
