//! Horner's rule to any absolute accuracy at points of 48 bits. See `proofs/fixed-point.md`.
//!
//! A value is a sum of limbs, each an integer held in a double, and four points share one pass.
//! As the scaled point has modulus at most 1/2, the limbs stay bounded and no carry ever moves up.
//! Only the limbs between the size of the value and the accuracy needed at that step are kept.

use num_complex::Complex64;
use rug::Integer;

use crate::trusted::algebra::Exact;
use crate::trusted::ball::lanes::{LANES, Lanes, Quad, vectorised};
use crate::trusted::ball::{Ball, MpBall, ROUNDER, Upper, WideBall, digits};

const LIMB_BITS: i64 = 49;
const LIMB: f64 = (1_u64 << LIMB_BITS) as f64;

/// Slopes of exponents are integers in units of 1/SLOPE_UNIT.
const SLOPE_UNIT: i64 = 1 << 20;

/// The point `unit · 2^scale`, where the parts of `unit` are multiples of 2⁻⁴⁹ and |unit| ≤ 1/2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ShortPoint {
    unit: Complex64,
    scale: i64,
}

impl ShortPoint {
    /// A short point within about 2⁻⁴⁷ of the midpoint, relative to its modulus.
    pub(crate) fn near(point: &WideBall) -> Self {
        let (mantissa, exponent) = point.mid().parts();
        let z = Complex64::new(mantissa.re, mantissa.im);
        if z == Complex64::ZERO {
            return Self { unit: Complex64::new(0.25, 0.0), scale: 0 };
        }
        // Here 1 ≤ |z| ≤ 2√2.
        let shift = if z.norm_sqr() < 3.99 { 2 } else { 3 };
        let snap = |part: f64| (part * (LIMB / f64::from(1 << shift))).round() / LIMB;
        Self { unit: Complex64::new(snap(z.re), snap(z.im)), scale: exponent + shift }
    }

    pub(crate) fn to_wide(self) -> WideBall {
        WideBall::point(self.unit, self.scale)
    }

    /// Points that are adjacent in this order share the most work.
    pub(crate) fn order(&self, other: &Self) -> std::cmp::Ordering {
        let key = |z: &Self| (z.scale, z.unit.im == 0.0, z.unit.norm_sqr().to_bits());
        key(self).cmp(&key(other))
    }

    pub(crate) fn shares_scale(&self, other: &Self) -> bool {
        self.scale == other.scale
    }
}

/// Which limbs a pass keeps: at the power k, those from `lowest(k)` up.
#[derive(Clone, Copy)]
struct Cut {
    /// Each step is off by at most 3·2^floor, once multiplied by its power of the point.
    floor: i64,
    /// Each |unit| is at most 2^(slope/SLOPE_UNIT), which is below 1.
    slope: i64,
}

impl Cut {
    fn new(requests: &[(ShortPoint, i64)], degree: usize) -> Self {
        let reach = requests
            .iter()
            .map(|(z, _)| WideBall::point(z.unit, 0).upper())
            .fold(Upper::ZERO, Upper::max);
        let accuracy = requests.iter().map(|request| request.1).min().unwrap_or(0);
        Self {
            floor: accuracy - i64::from((degree + 1).ilog2()) - 3,
            slope: reach.pow(SLOPE_UNIT as u64).exponent() + 1,
        }
    }

    #[inline(always)]
    fn lowest(self, power: usize) -> i64 {
        (self.floor - (power as i64 * self.slope).div_euclid(SLOPE_UNIT) - 1).div_euclid(LIMB_BITS)
    }

    fn error(self, degree: usize) -> Upper {
        Upper::count(3 * (degree as u64 + 1)).scale(self.floor)
    }
}

/// The limbs of one scaled coefficient: `Table::limbs[start..end]`, from the position `lowest` up.
struct Row {
    power: usize,
    lowest: i64,
    start: usize,
    end: usize,
}

/// The coefficients aₖ·2^(k·scale), cut toward zero below the limbs that any pass keeps.
struct Table {
    rows: Vec<Row>,
    limbs: Vec<[f64; 2]>,
    highest: i64,
}

impl Table {
    fn new(p: &Exact, scale: i64, cuts: &[Cut]) -> Self {
        let deepest = Cut {
            floor: cuts.iter().map(|cut| cut.floor).min().unwrap_or(0),
            slope: cuts.iter().map(|cut| cut.slope).max().unwrap_or(0),
        };
        let mut table = Self { rows: Vec::new(), limbs: Vec::new(), highest: i64::MIN };
        for term in p.terms().iter().rev() {
            let shift = scale * term.power as i64;
            let lowest = deepest.lowest(term.power).max(shift.div_euclid(LIMB_BITS));
            let highest = (shift + i64::from(term.bits()) - 1).div_euclid(LIMB_BITS);
            if lowest <= highest {
                let start = table.limbs.len();
                table.limbs.resize(start + (highest - lowest + 1) as usize, [0.0; 2]);
                for (k, part) in
                    [&term.re, &term.im].into_iter().enumerate().filter(|part| !part.1.is_zero())
                {
                    let own = digits(part, lowest * LIMB_BITS - shift, LIMB_BITS);
                    table.limbs[start..]
                        .iter_mut()
                        .zip(own)
                        .for_each(|(limb, digit)| limb[k] = digit);
                }
                table.rows.push(Row { power: term.power, lowest, start, end: table.limbs.len() });
                table.highest = table.highest.max(highest);
            }
        }
        table
    }
}

/// Encloses p at each point, to within 2^accuracy and 53 bits. All points share one scale.
pub(crate) fn evaluate(p: &Exact, requests: &[(ShortPoint, i64)]) -> Vec<WideBall> {
    assert!(requests.iter().all(|(z, _)| z.shares_scale(&requests[0].0)));
    let cuts: Vec<Cut> = requests.chunks(LANES).map(|set| Cut::new(set, p.top())).collect();
    let table = Table::new(p, requests[0].0.scale, &cuts);
    let mut values = Vec::with_capacity(requests.len());
    let mut state = Vec::new();
    for (set, cut) in requests.chunks(LANES).zip(cuts) {
        let (mut x, mut y) = (Quad::default(), Quad::default());
        for (i, (z, _)) in set.iter().enumerate() {
            (x[i], y[i]) = (z.unit.re, z.unit.im);
        }
        state.clear();
        state.resize(
            (table.highest.max(cut.lowest(p.top())) - cut.lowest(0) + 1) as usize,
            [Quad::default(); 2],
        );
        let kept = vectorised!(|lanes| match (lanes.load(&x), lanes.load(&y)) {
            (x, zero) if p.is_real() && y == Quad::default() =>
                pass::<_, true>(x, zero, &table, cut, &mut state),
            (x, y) => pass::<_, false>(x, y, &table, cut, &mut state),
        });
        values.extend((0..set.len()).map(|lane| {
            let [re, im] = [0, 1].map(|part| {
                let limbs = state[..kept].iter().rev().map(|limb| limb[part][lane] as i64);
                limbs.fold(Integer::new(), |sum, limb| (sum << LIMB_BITS as u32) + limb)
            });
            let value = MpBall::from_integers(&re, &im, 64).to_wide();
            value.scale(cut.lowest(0) * LIMB_BITS).widen(cut.error(p.top()))
        }));
    }
    values
}

/// ab + cd, exactly, as an integer and a fraction of modulus at most 1.
#[inline(always)]
fn split<V: Lanes>([a, b, c, d]: [V; 4], rounder: V) -> (V, V) {
    let first = a.fma(b, rounder);
    let second = c.fma(d, first);
    (second - rounder, a.fma(b, rounder - first) + c.fma(d, first - second))
}

/// Runs Horner's rule in the zeroed `state`, whose first limb has the position `cut.lowest(0)`.
/// Returns how many limbs the value has. If all is `REAL`, it skips the steps that give 0.
#[inline(always)]
fn pass<V: Lanes, const REAL: bool>(
    x: V,
    y: V,
    table: &Table,
    cut: Cut,
    state: &mut [[Quad; 2]],
) -> usize {
    let (zero, radix, rounder) = (x.splat(0.0), x.splat(LIMB), x.splat(ROUNDER));
    let base = cut.lowest(0);
    let mut rows = table.rows.iter().peekable();
    // The limbs from `end` up are zero.
    let mut end = 0;
    for power in (0..=table.rows.first().map_or(0, |row| row.power)).rev() {
        let low = (cut.lowest(power) - base) as usize;
        end = end.max(low);
        let (mut re_fraction, mut im_fraction) = (zero, zero);
        for limb in state[low..end].iter_mut().rev() {
            let (re, im) = (x.load(&limb[0]), x.load(&limb[1]));
            if REAL {
                let rounded = x.fma(re, rounder);
                limb[0] = re_fraction.fma(radix, rounded - rounder).store();
                re_fraction = x.fma(re, rounder - rounded);
                continue;
            }
            let (next_re, next_im) =
                (split([x, re, -y, im], rounder), split([x, im, y, re], rounder));
            *limb = [
                re_fraction.fma(radix, next_re.0).store(),
                im_fraction.fma(radix, next_im.0).store(),
            ];
            (re_fraction, im_fraction) = (next_re.1, next_im.1);
        }
        if let Some(row) = rows.next_if(|row| row.power == power) {
            let position = (row.lowest - base).max(low as i64);
            let skipped = (position - (row.lowest - base)) as usize;
            if let Some(limbs) = table.limbs.get(row.start + skipped..row.end) {
                for (limb, [re, im]) in state[position as usize..].iter_mut().zip(limbs) {
                    limb[0] = (x.load(&limb[0]) + x.splat(*re)).store();
                    if !REAL {
                        limb[1] = (x.load(&limb[1]) + x.splat(*im)).store();
                    }
                }
                end = end.max(position as usize + limbs.len());
            }
        }
        // Fold the top limb into the next while the result is small, and hence exact.
        while power % 8 == 0 && end > low + 1 {
            let re = x.load(&state[end - 1][0]).fma(radix, x.load(&state[end - 2][0]));
            let im = x.load(&state[end - 1][1]).fma(radix, x.load(&state[end - 2][1]));
            if re.max(-re).max(im.max(-im)).store().iter().any(|&size| size > 2.0 * LIMB) {
                break;
            }
            (state[end - 2], state[end - 1]) = ([re.store(), im.store()], [Quad::default(); 2]);
            end -= 1;
        }
    }
    end
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::trusted::algebra::Term;
    use crate::trusted::ball::Mag;
    use crate::trusted::ball::tests::{centre, holds};

    #[test]
    fn encloses_the_exact_value_to_the_accuracy_asked() {
        let mut random = fastrand::Rng::with_seed(5);
        for round in 0..400 {
            let mut part =
                || (Integer::from(random.i128(..)) << random.u32(0..150)) >> random.u32(0..200);
            let terms =
                (0..=round % 40).map(|power| Term { power, re: part(), im: part() * (round % 3) });
            let p = Exact::new(terms.collect());
            let scale = random.i64(-20..20);
            let requests: Vec<_> = (0..random.usize(1..10))
                .map(|_| {
                    let z = Complex64::from_polar(
                        1.5 + 0.49 * random.f64(),
                        7.0 * random.f64() * (round % 4) as f64,
                    );
                    (ShortPoint::near(&WideBall::point(z, scale)), random.i64(-200..400))
                })
                .collect();
            for ((z, accuracy), value) in requests.iter().zip(evaluate(&p, &requests)) {
                assert!(holds(&value, &p.value_at(&centre(&z.to_wide()))), "round {round}");
                assert!(
                    value.radius() <= (Mag::two_to(*accuracy) + value.upper().scale(-50)).value()
                );
            }
        }
    }
}
