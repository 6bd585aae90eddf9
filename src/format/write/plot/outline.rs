//! The outlines of discs and boxes, as SVG paths.
//!
//! A logarithmic view distorts every curve near the origin. So a curve is sampled at even steps of
//! its argument as the origin sees it: where it passes at distance h, at h·tan θ from that point.

use std::f64::consts::PI;
use std::fmt::Write;

use rug::{Complex, Float};

use super::view::{BITS, Scale, View};

/// tan θ at steps of two degrees, in rising order.
fn tangents() -> impl Iterator<Item = f64> {
    (-44..=44).map(|step| f64::from(2 * step).to_radians().tan())
}

impl View {
    fn path(&self, points: impl IntoIterator<Item = Complex>) -> String {
        let (mut path, mut last) = (String::new(), (f64::MAX, f64::MAX));
        for (x, y) in points.into_iter().map(|z| self.place(&z)) {
            if (x - last.0).hypot(y - last.1) > 0.2 {
                let _ = write!(path, "{}{x:.1} {y:.1}", if path.is_empty() { 'M' } else { 'L' });
                last = (x, y);
            }
        }
        path + "Z"
    }

    /// The box with the lower left corner `low` and the upper right corner `high`.
    pub(super) fn rectangle(&self, [low, high]: &[Complex; 2]) -> String {
        let side = |fixed: &Float, least: &Float, most: &Float| {
            let mut along = vec![least.clone()];
            if let Scale::Logarithmic { .. } = self.scale {
                let samples = tangents().map(|tangent| fixed.clone().abs() * tangent);
                along.extend(samples.filter(|sample| least < sample && sample < most));
            }
            along.push(most.clone());
            along.into_iter()
        };
        let across = |im: &Float| -> Vec<_> {
            side(im, low.real(), high.real()).map(|re| Complex::from((re, im.clone()))).collect()
        };
        let upwards = |re: &Float| -> Vec<_> {
            side(re, low.imag(), high.imag()).map(|im| Complex::from((re.clone(), im))).collect()
        };
        let there = across(low.imag()).into_iter().chain(upwards(high.real()));
        let back = upwards(low.real()).into_iter().chain(across(high.imag())).rev();
        self.path(there.chain(back))
    }

    pub(super) fn circle(&self, centre: &Complex, radius: &Float) -> String {
        if let Scale::Linear { .. } = self.scale {
            let ((x, y), r) = (self.place(centre), self.pixels(radius));
            let (left, right) = (x - r, x + r);
            let half = format!("A{r:.1} {r:.1} 0 0 0");
            return format!("M{left:.1} {y:.1}{half} {right:.1} {y:.1}{half} {left:.1} {y:.1}Z");
        }
        let distance = Float::with_val(centre.prec().0, centre.abs_ref());
        let gap = Float::with_val(BITS, &distance - radius);
        let direction = if distance.is_zero() {
            Complex::with_val(BITS, 1)
        } else {
            Complex::with_val(BITS, centre / &distance)
        };
        // Each turn is measured from the point that is nearest to the origin.
        let near = tangents().map(|tangent| gap.clone().abs() * tangent / radius);
        let even = (-90..90).map(|step| Float::with_val(BITS, f64::from(step) * PI / 90.0));
        let mut turns: Vec<_> = near.filter(|turn| *turn.as_abs() < 0.1).chain(even).collect();
        turns.sort_by(Float::total_cmp);
        self.path(turns.into_iter().map(|turn| {
            let outwards = (turn.clone() / 2_u32).sin().square() * 2_u32 * radius + &gap;
            Complex::from((outwards, turn.sin() * radius)) * &direction
        }))
    }
}
