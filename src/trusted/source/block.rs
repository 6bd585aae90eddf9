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

/// A polynomial in each lane, of at most the degree of the block.
pub(crate) struct Block<'a> {
    /// From the leading one down.
    terms: &'a mut [LaneTerm],
    real: [bool; LANES],
}

/// The first 53 bits of an integer, and the next 53.
fn split(value: &Integer) -> [f64; 2] {
    if let Some(short) = value.to_i64().filter(|short| short.unsigned_abs() <= 1 << 53) {
        return [short as f64, 0.0];
    }
    let last = i64::from(value.significant_bits()) - 106;
    let mut parts = digits(value, last, 53);
    let [lo, hi] = [0, 53].map(|shift| scale_f64(parts.next().unwrap_or(f64::NAN), last + shift));
    [hi, lo]
}

impl<'a> Block<'a> {
    /// Whether a block can have this degree.
    pub(crate) fn has_room(degree: usize) -> bool {
        (1..=MAX_SMALL_DEGREE).contains(&degree)
    }

    /// Whether a block can hold this polynomial.
    pub(crate) fn can_hold(p: &Exact) -> bool {
        Self::has_room(p.top()) && p.height_bits() <= MAX_HEIGHT_BITS
    }

    /// With the degree that `terms` have room for. Each lane is to be set before it is used.
    pub(in crate::trusted) fn new(terms: &'a mut [LaneTerm]) -> Self {
        assert!(Self::has_room(terms.len() - 1));
        Self { terms, real: [false; LANES] }
    }

    #[inline(always)]
    pub(crate) fn degree(&self) -> usize {
        self.terms.len() - 1
    }

    /// Puts p, which has the degree of the block, in every lane.
    pub(in crate::trusted) fn fill(&mut self, p: &Exact) {
        assert!(Self::can_hold(p) && p.top() == self.degree());
        let mut given = p.terms().iter().peekable();
        for (power, stored) in self.terms.iter_mut().rev().enumerate() {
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
        for (power, stored) in self.terms.iter_mut().rev().enumerate() {
            let value = coefficient(power);
            stored.set(lane, value, Complex64::ZERO);
            real &= value.im == 0.0;
        }
        self.real[lane] = real;
    }

    /// The coefficients, from the leading one down.
    #[inline(always)]
    pub(crate) fn terms(&self) -> &[LaneTerm] {
        self.terms
    }

    /// Whether the constant of a lane is exactly 0.
    #[inline(always)]
    pub(crate) fn vanishes_at_origin(&self, lane: usize) -> bool {
        self.terms[self.degree()].rounded().iter().all(|part| part[lane] == 0.0)
    }

    pub(crate) fn is_real(&self, lane: usize) -> bool {
        self.real[lane]
    }
}
