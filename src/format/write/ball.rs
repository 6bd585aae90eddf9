//! One disc, root or ball as text, in a form that the readers take back.

use std::f64::consts::LOG2_10;
use std::fmt;

use crate::trusted::answer::decimal_disc::print;
use crate::trusted::answer::{Disc, Kind, Root};
use crate::trusted::ball::{Arithmetic, Ball, ComplexBall, MpBall, RealBall};
use crate::trusted::number::{Decimal, FloatMode};

/// `[m +/- r]`, or `m` alone for a point. Unless `is_real`, a ball shows its imaginary part even if
/// that is 0, which tells a disc from an interval.
fn spelled(disc: &Disc, is_real: bool) -> String {
    let (re, im, radius) = (disc.re(), disc.im(), disc.radius());
    let centre = match im.cmp(&Decimal::ZERO) {
        std::cmp::Ordering::Equal if is_real || radius.is_zero() => re.to_string(),
        std::cmp::Ordering::Less => format!("{re} - {}*i", -im.clone()),
        _ => format!("{re} + {im}*i"),
    };
    if radius.is_zero() { centre } else { format!("[{centre} +/- {radius}]") }
}

/// Text for a decimal disc that holds `ball`: with the digits that are known, or with about `digits`.
pub(super) fn enclosing(ball: &MpBall, is_real: bool, digits: Option<usize>) -> String {
    let _mode = FloatMode::set_default();
    let wanted = digits.map_or(u32::MAX, |digits| ((digits.max(1) - 1) as f64 * LOG2_10) as u32);
    let last = ball.upper().scale(-i64::from(wanted.min(ball.bits())));
    let printed = print(&ball.clone().into(), last.max(ball.radius().scale(-3)).value());
    printed.map_or("[+/- inf]".into(), |printed| spelled(&printed.disc, is_real))
}

/// `[1.5 - 2*i +/- 0.25]`, with every digit, or the centre alone if the radius is 0.
impl fmt::Display for Disc {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&spelled(self, false))
    }
}

/// The disc, as an interval if the roots are proved real, and their number if there are several.
///
/// ```
/// let roots = encircle::roots(&"(x - 3)^2".parse()?, &encircle::Options::new())?;
/// assert_eq!(roots[0].to_string(), "3 (multiplicity 2)");
/// # Ok::<(), encircle::Error>(())
/// ```
impl fmt::Display for Root {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&spelled(self.disc(), self.is_real() == Some(true)))?;
        match self.kind() {
            Kind::Simple => Ok(()),
            Kind::Multiple => write!(f, " (multiplicity {})", self.count()),
            Kind::Cluster => write!(f, " (cluster of {})", self.count()),
        }
    }
}

/// Decimals that hold the ball, as `[m +/- r]`. A precision, as in `{:.5}`, asks for about that many
/// significant digits.
///
/// ```
/// assert_eq!(format!("{:.6}", encircle::RealBall::pi(100)), "[3.14159 +/- 2.7e-6]");
/// ```
impl fmt::Display for RealBall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&enclosing(ComplexBall::from(self).inner(), true, f.precision()))
    }
}

/// As for [`RealBall`], with a midpoint such as `1 - 2*i`.
impl fmt::Display for ComplexBall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&enclosing(self.inner(), false, f.precision()))
    }
}
