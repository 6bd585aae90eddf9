//! Input and output as intervals of the `inari` crate, behind the feature of that name.
//!
//! A complex interval is a rectangle, `Complex<Interval>`. On x86-64, inari compiles only with
//! `RUSTFLAGS="-C target-cpu=haswell"`.
//!
//! ```
//! use encircle::{Options, interval};
//! use inari::{Interval, const_interval};
//! let [zero, one] = [const_interval!(0.0, 0.0), const_interval!(1.0, 1.0)];
//! let p = interval::polynomial([-Interval::PI, zero, one])?; // x² − π
//! let roots = encircle::roots(&p, &Options::new().digits(12))?;
//! assert!(interval::enclose(roots[1].disc()).re.contains(1.772453850905516));
//! # Ok::<(), encircle::Error>(())
//! ```

use inari::Interval;
use num_complex::Complex;
use rug::float::Round;
use rug::{Float, Rational};

use crate::error::{Error, Result};
use crate::trusted::answer::Disc;
use crate::trusted::ball::{Ball, ComplexBall, F64Ball, MpBall, RealBall, Upper};
use crate::trusted::number::{Decimal, FloatMode, with_default_float_mode};
use crate::trusted::source::Polynomial;

const ZERO: Interval = inari::const_interval!(0.0, 0.0);

/// From `least` to `most`; the whole line if they bound nothing.
fn between(least: f64, most: f64) -> Interval {
    Interval::try_from((least, most)).unwrap_or(Interval::ENTIRE)
}

/// A ball that holds the rectangle. One that is empty or unbounded gives a ball that proves nothing.
fn ball(z: Complex<Interval>) -> F64Ball {
    if !(z.re.is_common_interval() && z.im.is_common_interval()) {
        return F64Ball { rad: f64::INFINITY, ..F64Ball::default() };
    }
    let rad = Upper::from_f64(z.re.rad()).hypot(Upper::from_f64(z.im.rad())).to_f64();
    F64Ball { re: z.re.mid(), im: z.im.mid(), rad }
}

/// A rectangle that holds the ball.
fn rectangle(ball: F64Ball) -> Complex<Interval> {
    let side = |middle: f64| between(middle, middle) + between(-ball.rad, ball.rad);
    Complex::new(side(ball.re), side(ball.im))
}

/// The set of real polynomials whose coefficients lie in these intervals, the constant first.
///
/// Answers hold for every polynomial of the set. Fails on an interval that is empty or unbounded,
/// and if the leading one is not exactly 0 but holds 0, or would once its midpoint and radius are
/// rounded to doubles.
pub fn polynomial(ascending: impl IntoIterator<Item = Interval>) -> Result<Polynomial> {
    complex_polynomial(ascending.into_iter().map(|re| Complex::new(re, ZERO)))
}

/// Like [`polynomial`], for rectangles. Unless all are real, each stands for the disc around it.
///
/// ```
/// use inari::{Interval, const_interval};
/// use num_complex::Complex;
/// let one = Complex::new(const_interval!(1.0, 1.0), const_interval!(0.0, 0.0));
/// let p = encircle::interval::complex_polynomial([Complex::new(Interval::E, Interval::PI), one])?;
/// assert_eq!(p.degree(), 1);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn complex_polynomial(
    ascending: impl IntoIterator<Item = Complex<Interval>>,
) -> Result<Polynomial> {
    let ascending: Vec<_> = ascending.into_iter().collect();
    let _mode = FloatMode::set_default();
    let mut real = true;
    let enclose = |(power, a): (usize, Complex<Interval>)| {
        real &= a.im == ZERO;
        Some(ball(a).to_mp()).filter(Ball::is_finite).ok_or_else(|| {
            Error::invalid(format!("the coefficient of x^{power} is empty or unbounded"))
        })
    };
    let balls = ascending.into_iter().enumerate().map(enclose).collect::<Result<Vec<MpBall>>>()?;
    Polynomial::from_mp_balls(balls, real)
}

/// The smallest rectangle of doubles that holds the disc. Past their range, a side is unbounded.
///
/// ```
/// let disc = encircle::Disc::new("1".parse()?, "0".parse()?, "0.5".parse()?)?;
/// assert_eq!(encircle::interval::enclose(&disc).re, inari::const_interval!(0.5, 1.5));
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn enclose(disc: &Disc) -> Complex<Interval> {
    let _mode = FloatMode::set_default();
    let radius = disc.radius().to_rational();
    let rounded = |x: Rational, round| Float::with_val_round(53, x, round).0.to_f64_round(round);
    let side = |middle: &Decimal| {
        let middle = middle.to_rational();
        between(
            rounded(middle.clone() - &radius, Round::Down),
            rounded(middle + &radius, Round::Up),
        )
    };
    Complex::new(side(disc.re()), side(disc.im()))
}

/// The ball around an interval. One that is empty or unbounded gives the whole line.
///
/// ```
/// use encircle::RealBall;
/// let ball = RealBall::from(inari::const_interval!(1.0, 2.0));
/// assert_eq!(inari::Interval::from(&ball), inari::const_interval!(1.0, 2.0));
/// ```
impl From<Interval> for RealBall {
    fn from(x: Interval) -> Self {
        ComplexBall::from(Complex::new(x, ZERO)).re()
    }
}

/// A disc around a rectangle.
impl From<Complex<Interval>> for ComplexBall {
    fn from(z: Complex<Interval>) -> Self {
        with_default_float_mode(|| Self::of(ball(z).to_mp()))
    }
}

/// The smallest interval of doubles that holds the ball.
impl From<&RealBall> for Interval {
    fn from(ball: &RealBall) -> Self {
        let _mode = FloatMode::set_default();
        let (least, most) = ball.bounds();
        between(least.to_f64_round(Round::Down), most.to_f64_round(Round::Up))
    }
}

/// The smallest rectangle of doubles that holds the ball.
impl From<&ComplexBall> for Complex<Interval> {
    fn from(ball: &ComplexBall) -> Self {
        Complex::new((&ball.re()).into(), (&ball.im()).into())
    }
}

/// The product of two complex intervals, for writing a [`black_box`].
///
/// ```
/// use inari::const_interval;
/// let i = num_complex::Complex::new(const_interval!(0.0, 0.0), const_interval!(1.0, 1.0));
/// assert_eq!(encircle::interval::times(i, i).re, const_interval!(-1.0, -1.0));
/// ```
pub fn times(a: Complex<Interval>, b: Complex<Interval>) -> Complex<Interval> {
    with_default_float_mode(|| Complex::new(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re))
}

/// The polynomial of this degree whose values on each rectangle `evaluate` encloses. `real` states
/// that its coefficients are real. All three are taken on trust.
///
/// Doubles limit the answers to about 13 digits, and to fewer for ill-conditioned roots.
///
/// ```
/// use encircle::{Options, interval};
/// use inari::Interval;
/// let p = interval::black_box(2, true, |x| {
///     let mut value = interval::times(x, x);
///     value.re -= Interval::PI;
///     value
/// });
/// assert_eq!(encircle::roots(&p, &Options::new().digits(10))?.len(), 2);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn black_box(
    degree: u64,
    real: bool,
    evaluate: impl Fn(Complex<Interval>) -> Complex<Interval> + Send + Sync + 'static,
) -> Polynomial {
    let evaluate = move |x| with_default_float_mode(|| evaluate(x));
    Polynomial::from_enclosure(degree, real, move |x| ball(evaluate(rectangle(x))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::ball::Arithmetic;

    /// inari rounds each bound outward by itself, so it is a reference that shares no code with
    /// the balls: its tight enclosure of a result on members must lie in the ball, or meet it.
    #[test]
    fn hardware_balls_agree_with_inari() {
        let mut random = fastrand::Rng::with_seed(8);
        for _ in 0..100_000 {
            let exponent = [0, 0, 3, -30, 200, -530, 510][random.usize(..7)];
            let mut draw = || {
                let [re, im] = [(); 2].map(|()| (random.f64() - 0.5) * 2_f64.powi(exponent));
                let rad = [0.0, 1e-12, 0.25][random.usize(..3)] * re.abs();
                let member = between(re, re) + between(rad, rad);
                (F64Ball { re, im, rad }, Complex::new(member, between(im, im)))
            };
            let ((a, x), (b, y)) = (draw(), draw());
            let norm = x.re.sqr() + x.im.sqr();
            for (ours, theirs) in [
                (a.plus(&b), Complex::new(x.re + y.re, x.im + y.im)),
                (a.minus(&b), Complex::new(x.re - y.re, x.im - y.im)),
                (a.times(&b), times(x, y)),
                (a.recip(), Complex::new(x.re / norm, -x.im / norm)),
            ] {
                let off = |side: Interval, middle: f64| side - between(middle, middle);
                let (re, im) = (off(theirs.re, ours.re).mig(), off(theirs.im, ours.im).mig());
                let nearest = (between(re, re).sqr() + between(im, im).sqr()).sqrt().inf();
                assert!(!ours.is_finite() || nearest <= ours.rad, "{a:?} {b:?} {ours:?}");
            }
            let around = rectangle(a);
            assert!(x.re.subset(around.re) && x.im.subset(around.im));
            assert!(ball(around).rad >= a.rad);
        }
    }
}
