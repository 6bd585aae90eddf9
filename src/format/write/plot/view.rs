//! Which part of the plane a picture shows, and where a number falls in it.

use rug::ops::Pow;
use rug::{Complex, Float, Integer};

use crate::trusted::number::Decimal;

/// The width of the frame, in pixels.
pub(super) const WIDTH: f64 = 520.0;

/// The precision of all that is drawn, once the view's centre is subtracted.
pub(super) const BITS: u32 = 64;

/// The radii at which a logarithmic view shows its least and its greatest modulus.
const RINGS: [f64; 2] = [0.09 * WIDTH, 0.47 * WIDTH];

/// A linear view piles the roots up at the origin if the least modulus, or the median one, lies
/// this many decades below the greatest.
const DECADES_TO_LEAST: f64 = 6.0;
const DECADES_TO_MEDIAN: f64 = 1.5;

/// A map from the plane to a frame, whose top left corner is (0, 0).
pub(super) struct View {
    pub(super) height: f64,
    pub(super) scale: Scale,
}

pub(super) enum Scale {
    /// Equal scales on both axes: `pixel` is the side of one pixel.
    Linear { centre: Complex, pixel: Float },
    /// Arguments are true, and the distance from the middle is linear in log |z|, from 10^least
    /// to 10^most. There is a ring at each power of 10^step.
    Logarithmic { least: i64, most: i64, step: i64 },
}

/// The labels along one side of the frame.
pub(super) struct Axis {
    /// Each tick's distance from the middle of the side, in pixels, and its label.
    pub(super) ticks: Vec<(f64, String)>,
    /// What was subtracted from the labels, to keep them short.
    pub(super) offset: Decimal,
}

/// log₁₀ |x|, which is −∞ at 0.
fn log10(x: &Float) -> f64 {
    let (fraction, exponent) = x.to_f64_exp();
    fraction.abs().log10() + f64::from(exponent) * std::f64::consts::LOG10_2
}

/// log₁₀ |z| and arg z.
pub(super) fn polar(z: &Complex) -> (f64, f64) {
    let parts = [z.real(), z.imag()];
    let Some(top) = parts.iter().filter_map(|part| part.get_exp()).max() else {
        return (f64::NEG_INFINITY, 0.0);
    };
    let [re, im] = parts.map(|part| {
        let (fraction, exponent) = part.to_f64_exp();
        fraction * 2_f64.powi((exponent - top).min(0))
    });
    (re.hypot(im).log10() + f64::from(top) * std::f64::consts::LOG10_2, im.atan2(re))
}

fn ten_to(exponent: i64, bits: u32) -> Float {
    Float::with_val(bits, 10).pow(exponent)
}

/// The least m·10^e with m in {1, 2, 5} whose logarithm is at least `log`.
fn round_step(log: f64) -> (i64, i64) {
    let exponent = log.floor();
    let fitting = [1, 2, 5].into_iter().find(|&m| (m as f64).log10() + exponent >= log);
    fitting.map_or((1, exponent as i64 + 1), |m| (m, exponent as i64))
}

/// `mantissa`·10^`exponent`, with one digit before the point.
fn scientific(mantissa: i64, exponent: i64) -> String {
    let Some(shift) = mantissa.unsigned_abs().checked_ilog10().map(i64::from) else {
        return "0".into();
    };
    format!("{}e{}", Decimal::small(mantissa.into(), -shift), exponent + shift)
}

impl View {
    /// A view of the `roots` and the points of `frame`: logarithmic if a linear one would pile
    /// the roots up at the origin.
    pub(super) fn of(roots: &[Complex], frame: &[Complex]) -> Self {
        let sizes = |points: &[Complex]| -> Vec<f64> {
            points.iter().map(|z| polar(z).0).filter(|size| size.is_finite()).collect()
        };
        let mut sizes_of_roots = sizes(roots);
        sizes_of_roots.sort_by(f64::total_cmp);
        let most = sizes(frame).iter().chain(sizes_of_roots.last()).fold(f64::MIN, |a, b| b.max(a));
        let count = sizes_of_roots.len();
        let is_median_small = count > 3 && sizes_of_roots[count / 2] < most - DECADES_TO_MEDIAN;
        match sizes_of_roots.first() {
            Some(&least) if least < most - DECADES_TO_LEAST || is_median_small => {
                Self::logarithmic(least, most)
            }
            _ => Self::linear(roots.iter().chain(frame)),
        }
    }

    fn logarithmic(least: f64, most: f64) -> Self {
        // A root that is a power of ten, but for rounding, needs no further decade.
        let (least, most) = ((least + 1e-6).floor(), (most - 1e-6).ceil());
        let (m, exponent) = round_step(((most - least) / 5.0).max(1.0).log10());
        let (least, most, step) = (least as i64, most as i64, m * 10_i64.pow(exponent as u32));
        Self { height: WIDTH, scale: Scale::Logarithmic { least, most, step } }
    }

    fn linear<'a>(points: impl Iterator<Item = &'a Complex> + Clone) -> Self {
        let [(re, width), (im, height)] = [Complex::real, Complex::imag].map(|part| {
            let parts = points.clone().map(part);
            let least = parts.clone().min_by(|a, b| a.total_cmp(b));
            let Some((least, most)) = least.zip(parts.max_by(|a, b| a.total_cmp(b))) else {
                return (Float::new(BITS), Float::new(BITS));
            };
            let middle = Float::with_val(least.prec().max(most.prec()), least + most) / 2;
            (middle, Float::with_val(BITS, most - least))
        });
        let centre = Complex::from((re, im));
        let mut span = width.max(&height);
        let shape = if span.is_zero() { 0.0 } else { (height / &span).to_f64() };
        if span.is_zero() {
            let size = Float::with_val(BITS, centre.abs_ref());
            span = if size.is_zero() { size + 2 } else { size * 2.5 };
        }
        let height = (WIDTH * (0.88 * shape + 0.12).max(0.5)).round();
        Self { height, scale: Scale::Linear { centre, pixel: span / (0.88 * WIDTH) } }
    }

    /// The place of `z`, or one far outside the frame in the same direction.
    pub(super) fn place(&self, z: &Complex) -> (f64, f64) {
        let (x, y) = match &self.scale {
            Scale::Linear { centre, .. } => {
                let offset = Complex::with_val(BITS, z - centre);
                (self.pixels(offset.real()), self.pixels(offset.imag()))
            }
            Scale::Logarithmic { .. } => {
                let (size, angle) = polar(z);
                (self.ring(size) * angle.cos(), self.ring(size) * angle.sin())
            }
        };
        (WIDTH / 2.0 + x, self.height / 2.0 - y)
    }

    /// A length in pixels, in a linear view.
    pub(super) fn pixels(&self, length: &Float) -> f64 {
        let Scale::Linear { pixel, .. } = &self.scale else { return 0.0 };
        Float::with_val(BITS, length / pixel).to_f64().clamp(-1e5, 1e5)
    }

    /// The radius in pixels of |z| = 10^size, in a logarithmic view.
    fn ring(&self, size: f64) -> f64 {
        let Scale::Logarithmic { least, most, .. } = self.scale else { return 0.0 };
        let share = (size - least as f64) / (most - least) as f64;
        (RINGS[0] + share * (RINGS[1] - RINGS[0])).clamp(0.0, WIDTH)
    }

    /// Roughly the radius of a disc, in pixels.
    pub(super) fn size(&self, centre: &Complex, radius: &Float) -> f64 {
        let (x, y) = self.place(centre);
        let (edge_x, edge_y) = self.place(&(centre.clone() + radius));
        let (top_x, top_y) = self.place(&(centre.clone() + Complex::with_val(BITS, (0, radius))));
        (edge_x - x).hypot(edge_y - y).max((top_x - x).hypot(top_y - y))
    }

    /// A number whose modulus lies beyond the frame.
    pub(super) fn beyond(&self) -> Float {
        match &self.scale {
            Scale::Linear { centre, pixel } => {
                Float::with_val(BITS, centre.abs_ref()) * 2 + pixel.clone() * (2.0 * WIDTH)
            }
            Scale::Logarithmic { least, most, .. } => ten_to(2 * most - least, BITS),
        }
    }

    /// The real axis and the imaginary one.
    pub(super) fn axes(&self) -> [Axis; 2] {
        match &self.scale {
            Scale::Linear { centre, pixel } => {
                [(centre.real(), WIDTH), (centre.imag(), self.height)]
                    .map(|(middle, length)| self.linear_axis(middle, length, log10(pixel)))
            }
            &Scale::Logarithmic { least, most, step } => [(); 2].map(|()| {
                let first = least + (-least).rem_euclid(step);
                let ticks = (first..=most).step_by(step as usize).flat_map(|power| {
                    let label = match power {
                        -2..=3 => Decimal::small(1, power).to_string(),
                        _ => format!("1e{power}"),
                    };
                    let radius = self.ring(power as f64);
                    [(-radius, format!("-{label}")), (radius, label)]
                });
                Axis { ticks: ticks.chain([(0.0, "0".into())]).collect(), offset: Decimal::ZERO }
            }),
        }
    }

    fn linear_axis(&self, middle: &Float, length: f64, log_pixel: f64) -> Axis {
        let (m, exponent) = round_step(log_pixel + 55_f64.log10());
        let unit = ten_to(exponent, middle.prec());
        let units = middle.clone() / &unit;
        let far = log10(&units) > 4.0;
        let hundreds = (units.clone() / 100_u32).to_integer().filter(|_| far).unwrap_or_default();
        let rest = (units - Integer::from(&hundreds * 100)).to_f64();
        let nearest = (rest / m as f64).round() as i64;
        let pixels_in_unit = self.pixels(&unit);
        let ticks = (nearest - 6..=nearest + 6).filter_map(|k| {
            let place = ((k * m) as f64 - rest) * pixels_in_unit;
            let label = match exponent {
                -4..=4 => Decimal::small((k * m).into(), exponent).to_string(),
                _ => scientific(k * m, exponent),
            };
            (place.abs() <= length / 2.0).then_some((place, label))
        });
        Axis { ticks: ticks.collect(), offset: Decimal::new(hundreds, exponent + 2) }
    }
}
