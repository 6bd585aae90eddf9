//! Small polynomials of one degree, one in each lane, stored with no allocation.

use num_complex::Complex64;
use rug::Integer;

use crate::trusted::algebra::Exact;
use crate::trusted::ball::lanes::LANES;
use crate::trusted::ball::{digits, scale_f64};
use crate::trusted::evaluate::horner::LaneTerm;

/// The highest degree of a block. Its powers of a root of ordinary size still have squares.
pub(crate) const MAX_SMALL_DEGREE: usize = 32;
/// The squares of longer integers are near overflow.
const MAX_HEIGHT_BITS: u32 = 480;

/// A polynomial of at most `degree` in each lane. A lane that has been given none holds 0.
pub(crate) struct Block {
    degree: usize,
    /// From the leading one down.
    terms: [LaneTerm; MAX_SMALL_DEGREE + 1],
    real: [bool; LANES],
}

/// The first 53 bits of an integer, and the next 53.
fn split(value: &Integer) -> [f64; 2] {
    if value.is_zero() {
        return [0.0; 2];
    }
    let last = i64::from(value.significant_bits()) - 106;
    let mut parts = digits(value, last, 53);
    let [lo, hi] = [0, 53].map(|shift| scale_f64(parts.next().unwrap_or(f64::NAN), last + shift));
    [hi, lo]
}

impl Block {
    getters!(degree: usize);

    /// Whether a block can have this degree.
    pub(crate) fn has_room(degree: usize) -> bool {
        (1..=MAX_SMALL_DEGREE).contains(&degree)
    }

    /// Whether a block can hold this polynomial.
    pub(crate) fn can_hold(p: &Exact) -> bool {
        Self::has_room(p.top()) && p.height_bits() <= MAX_HEIGHT_BITS
    }

    #[inline(always)]
    pub(in crate::trusted) fn new(degree: usize) -> Self {
        assert!(Self::has_room(degree));
        Self { degree, terms: [LaneTerm::default(); MAX_SMALL_DEGREE + 1], real: [true; LANES] }
    }

    /// Puts p, which has the degree of the block, in every lane.
    pub(in crate::trusted) fn fill(&mut self, p: &Exact) {
        assert!(Self::can_hold(p) && p.top() == self.degree);
        let mut given = p.terms().iter().rev().peekable();
        for (stored, power) in self.terms.iter_mut().zip((0..=self.degree).rev()) {
            let term = given.next_if(|term| term.power == power);
            let [re, im] = term.map_or([[0.0; 2]; 2], |term| [split(&term.re), split(&term.im)]);
            for lane in 0..LANES {
                stored.set(lane, Complex64::new(re[0], im[0]), Complex64::new(re[1], im[1]));
            }
        }
        self.real = [p.is_real(); LANES];
    }

    /// Puts a polynomial in one lane. `coefficient(k)` is exactly that of xᵏ.
    #[inline(always)]
    pub(in crate::trusted) fn set(
        &mut self,
        lane: usize,
        coefficient: impl Fn(usize) -> Complex64,
    ) {
        let mut real = true;
        for (stored, power) in self.terms.iter_mut().zip((0..self.degree + 1).rev()) {
            let value = coefficient(power);
            stored.set(lane, value, Complex64::ZERO);
            real &= value.im == 0.0;
        }
        self.real[lane] = real;
    }

    /// The coefficients, from the leading one down.
    #[inline(always)]
    pub(crate) fn terms(&self) -> &[LaneTerm] {
        &self.terms[..=self.degree]
    }

    pub(crate) fn is_real(&self, lane: usize) -> bool {
        self.real[lane]
    }
}
