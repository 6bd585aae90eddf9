//! Sums of products of limbs, column by column. See `proofs/limbs.md`.

use rug::Integer;

use super::{LIMB_BITS, Limb, Limbs, RADIX, SLACK, radix_power};
use crate::trusted::ball::binary64::{ROUNDER, digits};
use crate::trusted::ball::lanes::{LANES, Lanes, Quad, vectorised};
use crate::trusted::ball::{Ball, MpBall};

/// A row adds at most RADIX²/2 to a column, so this many leave it below 2⁵³.
const MOST_ROWS: usize = 1000;

/// A sum on its way to becoming [`Limbs`], and the room in which the next one is made.
#[derive(Default)]
pub(crate) struct Sum {
    /// Column i has the position `unit` − 1 + i. The first only rounds the second.
    columns: Vec<Limb>,
    unit: i64,
    /// The rows that were added since the last carry.
    rows: usize,
    /// The errors, in units of RADIX^unit.
    radii: Quad,
    inexact: bool,
    complex: bool,
}

/// An integer times a power of two.
pub(crate) type Dyadic<'a> = (&'a Integer, i64);

/// sum + a·b, where `A` and `B` say which of them are complex.
#[inline(always)]
fn multiply_add<V: Lanes, const A: bool, const B: bool>(
    [re, im]: [V; 2],
    a: [V; 2],
    b: [V; 2],
) -> [V; 2] {
    let (re, im) = (a[0].fma(b[0], re), if B { a[0].fma(b[1], im) } else { im });
    [if A && B { (-a[1]).fma(b[1], re) } else { re }, if A { a[1].fma(b[0], im) } else { im }]
}

/// The nearest multiple of the radix in an integer below 2⁵³, as a quotient and a remainder.
#[inline(always)]
fn divide<V: Lanes>(whole: V) -> (V, V) {
    let quotient = whole.fma(whole.splat(1.0 / RADIX), whole.splat(ROUNDER)) - whole.splat(ROUNDER);
    (quotient, quotient.fma(whole.splat(-RADIX), whole))
}

impl Sum {
    /// Starts from 0. Each term will cost an error of about 2^floor for each of its limbs.
    #[inline]
    pub(crate) fn start(&mut self, floor: i64) -> &mut Self {
        self.columns.clear();
        (self.unit, self.rows, self.radii) = (floor.div_euclid(LIMB_BITS), 0, Quad::default());
        (self.inexact, self.complex) = (false, false);
        self
    }

    /// Starts from the sum of these products, to about `bits` of the largest.
    #[inline]
    pub(crate) fn dot<const N: usize>(&mut self, pairs: [[&Limbs; 2]; N], bits: u32) -> &mut Self {
        let largest = pairs.iter().map(|[a, b]| a.exponent + b.exponent).fold(i64::MIN, i64::max);
        self.start(largest - i64::from(bits));
        pairs.into_iter().fold(self, |sum, [a, b]| sum.add_product(a, b))
    }

    /// Starts from the negative of another sum.
    pub(crate) fn negative_of(&mut self, other: &Self) -> &mut Self {
        let mut columns = std::mem::take(&mut self.columns);
        columns.clear();
        columns.extend_from_slice(&other.columns);
        vectorised!(|zero| for column in &mut columns {
            let [re, im] = column.load(zero);
            *column = Limb::of([zero - re, zero - im]);
        });
        *self = Self { columns, ..*other };
        self
    }

    /// Adds `errors` to the radii.
    #[inline(always)]
    fn widen<V: Lanes>(&mut self, errors: V) {
        (self.radii, self.inexact) = ((errors.load(&self.radii) + errors).store(), true);
    }

    /// Makes room for `rows` more rows, in at least this many columns.
    #[inline(always)]
    fn make_room<V: Lanes>(&mut self, zero: V, rows: usize, columns: i64) {
        if self.rows + rows > MOST_ROWS {
            self.carry(zero);
        }
        self.rows += rows;
        for _ in self.columns.len() as i64..columns {
            self.columns.push(Limb::of([zero; 2]));
        }
    }

    /// Brings every column to a modulus of at most RADIX/2, without changing the sum.
    #[inline(always)]
    fn carry<V: Lanes>(&mut self, zero: V) {
        let mut carries = [zero; 2];
        // A column is below 2⁵³, so two more take all that it carries.
        self.columns.push(Limb::of([zero; 2]));
        self.columns.push(Limb::of([zero; 2]));
        for column in &mut self.columns {
            let [re, im] = column.load(zero);
            let (re, im) = (divide(re + carries[0]), divide(im + carries[1]));
            (carries, *column) = ([re.0, im.0], Limb::of([re.1, im.1]));
        }
        self.rows = 0;
    }

    pub(crate) fn add(&mut self, a: &Limbs) -> &mut Self {
        if a.is_zero() {
            return self;
        }
        vectorised!(|zero| {
            let offset = a.low - (self.unit - 1);
            self.make_room(zero, 1, offset + a.limbs.len() as i64);
            let kept = a.limbs.iter().skip((-offset).max(0) as usize);
            for (column, limb) in self.columns.iter_mut().skip(offset.max(0) as usize).zip(kept) {
                let (sum, limb) = (column.load(zero), limb.load(zero));
                *column = Limb::of([sum[0] + limb[0], sum[1] + limb[1]]);
            }
            if offset < 0 {
                self.widen(zero.splat(1.0));
            }
            if let Some(radii) = &a.radii {
                self.widen(zero.load(radii) * zero.splat(radix_power(a.low - self.unit)));
            }
        });
        self.complex |= !a.real;
        self
    }

    /// Adds a·b. It is fastest if `a` is the shorter.
    pub(crate) fn add_product(&mut self, a: &Limbs, b: &Limbs) -> &mut Self {
        if a.is_zero() || b.is_zero() {
            return self;
        }
        vectorised!(|zero| {
            // |xy − ab| ≤ |x|·|y − b| + |b|·|x − a|.
            for (sized, blurred) in [(a, b), (b, a)] {
                if let Some(radii) = &blurred.radii {
                    let scale = zero.splat(radix_power(sized.top() + blurred.low - self.unit));
                    self.widen(zero.load(&sized.sizes) * zero.load(radii) * scale);
                }
            }
            match (a.real, b.real) {
                (true, true) => self.add_rows::<_, false, false>(zero, a, b),
                (true, false) => self.add_rows::<_, false, true>(zero, a, b),
                (false, true) => self.add_rows::<_, false, true>(zero, b, a),
                (false, false) => self.add_rows::<_, true, true>(zero, a, b),
            }
        });
        self.complex |= !(a.real && b.real);
        self
    }

    /// Adds the products of limbs that have a column, for two limbs of `a` at a time.
    #[inline(always)]
    fn add_rows<V: Lanes, const A: bool, const B: bool>(&mut self, zero: V, a: &Limbs, b: &Limbs) {
        // Limbs i and j meet in column offset + i + j.
        let (offset, length) = (a.low + b.low - (self.unit - 1), b.limbs.len() as i64);
        let rows = &a.limbs[((1 - length - offset).max(0) as usize).min(a.limbs.len())..];
        if offset < 0 {
            self.widen(zero.splat((rows.len() + 1) as f64));
        }
        let mut above = offset + a.limbs.len() as i64;
        for pair in rows.rchunks(2) {
            let lower = above - pair.len() as i64;
            self.make_room(zero, 2, lower + length + 1);
            let skipped = (-lower).max(0) as usize;
            let first = pair[0].load(zero);
            let second = if let [_, second] = pair { second.load(zero) } else { [zero; 2] };
            let (before, rest) = b.limbs.split_at(skipped);
            let mut previous = if let [.., last] = before { last.load(zero) } else { [zero; 2] };
            let (columns, last) = self.columns[lower.max(0) as usize..].split_at_mut(rest.len());
            for (column, limb) in columns.iter_mut().zip(rest) {
                let sum = multiply_add::<V, A, B>(column.load(zero), second, previous);
                previous = limb.load(zero);
                *column = Limb::of(multiply_add::<V, A, B>(sum, first, previous));
            }
            last[0] = Limb::of(multiply_add::<V, A, B>(last[0].load(zero), second, previous));
            above = lower;
        }
    }

    /// Makes `result` hold the sum. The next sum must be started afresh.
    pub(crate) fn finish(&mut self, result: &mut Limbs) {
        vectorised!(|zero| {
            self.carry(zero);
            if self.inexact || !self.columns[0].is_zero(zero) {
                self.widen(zero.splat(1.0));
            }
            result.limbs.clear();
            result.limbs.extend_from_slice(&self.columns[1..]);
            result.radii =
                self.inexact.then_some((zero.load(&self.radii) * zero.splat(SLACK)).store());
            (result.low, result.real) = (self.unit, !self.complex);
            result.measure(zero);
        });
    }

    /// [`Self::finish`], into a new value.
    pub(crate) fn value(&mut self) -> Limbs {
        let mut result = Limbs::ZERO;
        self.finish(&mut result);
        result
    }

    /// Starts from the numbers with these real and imaginary parts, to about `bits` of the largest.
    /// Exact ones take no more limbs than they have.
    pub(crate) fn of_parts(&mut self, parts: [[Dyadic; 2]; LANES], bits: u32) -> &mut Self {
        self.place(parts, bits, true)
    }

    /// Starts from these balls, to about `bits` of the largest.
    pub(crate) fn of_balls(&mut self, balls: [&MpBall; LANES], bits: u32) -> &mut Self {
        let split = |ball: &MpBall| {
            [ball.re(), ball.im()].map(|part| part.to_integer_exp().unwrap_or_default())
        };
        let (parts, radii) = (balls.map(split), balls.map(Ball::radius));
        let parts = parts.each_ref().map(|parts| parts.each_ref().map(|x| (&x.0, x.1.into())));
        let is_exact = radii.iter().all(|radius| radius.is_zero());
        self.place(parts, bits, is_exact);
        self.inexact |= !is_exact;
        for (sum, radius) in self.radii.iter_mut().zip(radii) {
            *sum += radius.scale(-self.unit * LIMB_BITS).to_f64();
        }
        self
    }

    fn place(&mut self, parts: [[Dyadic; 2]; LANES], bits: u32, is_exact: bool) -> &mut Self {
        // The lowest bit of each part that is not 0, and the one above its highest.
        let span = |&(value, shift): &Dyadic| {
            Some([value.find_one(0)?, value.significant_bits()].map(|bit| shift + i64::from(bit)))
        };
        let spans = parts.each_ref().map(|parts| parts.each_ref().map(span));
        let ends = || spans.iter().flatten().flatten();
        let lowest = ends().map(|span| span[0]).min().unwrap_or(0);
        let highest = ends().map(|span| span[1]).max().unwrap_or(0);
        let floor = highest - i64::from(bits);
        self.start(if is_exact { floor.max(lowest) } else { floor });
        let base = (self.unit - 1) * LIMB_BITS;
        self.columns.resize(((highest - base) / LIMB_BITS + 1) as usize, Limb::default());
        for (lane, part) in (0..LANES).flat_map(|lane| [(lane, 0), (lane, 1)]) {
            let (value, shift) = parts[lane][part];
            if spans[lane][part].is_some() {
                self.complex |= part == 1;
                for (column, digit) in
                    self.columns.iter_mut().zip(digits(value, base - shift, LIMB_BITS))
                {
                    column.0[part][lane] = digit;
                }
            }
        }
        (self.rows, self.inexact) = (1, lowest < base);
        self
    }
}
