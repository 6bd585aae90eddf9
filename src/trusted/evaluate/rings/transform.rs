//! Four FFTs at once, in doubles or double-doubles. See `proofs/rings.md`.

use std::ops::{Add, Neg};

use crate::trusted::ball::lanes::{Lanes, Quad, two_product, vectorised};
use crate::trusted::ball::{Arithmetic, Ball, Dd, DdBall, F64Ball, MpBall, UNIT};

/// The stored form of a real number in each lane, and arithmetic on it.
pub(crate) trait Format: Copy + Default + Send + Sync {
    type Value<V: Lanes>: Copy + Add<Output = Self::Value<V>> + Neg<Output = Self::Value<V>>;
    /// The ball type that has this precision. Each conversion holds the ball that it is given.
    type Ball: Ball + Copy + From<DdBall> + Into<F64Ball>;

    /// Bounds the error of a model's coefficient from a transform of `levels` levels, relative to
    /// the sum of the moduli of its terms.
    fn error(levels: u32) -> f64;
    fn of_doubles(doubles: Quad) -> Self;
    fn load<V: Lanes>(&self, zero: V) -> Self::Value<V>;
    fn store<V: Lanes>(value: Self::Value<V>) -> Self;
    fn splat<V: Lanes>(zero: V, value: Dd) -> Self::Value<V>;
    /// ab + cd.
    fn dot<V: Lanes>(factors: [Self::Value<V>; 4]) -> Self::Value<V>;
    fn times<V: Lanes>(a: Self::Value<V>, b: V) -> Self::Value<V>;
    fn leading<V: Lanes>(a: Self::Value<V>) -> V;
    /// The ball of radius `rad` around one lane of a complex number.
    fn ball(parts: &[Self; 2], lane: usize, rad: f64) -> Self::Ball;
}

impl Format for Quad {
    type Value<V: Lanes> = V;
    type Ball = F64Ball;

    fn error(levels: u32) -> f64 {
        f64::from(5 * levels + 48) * UNIT
    }
    #[inline(always)]
    fn of_doubles(doubles: Quad) -> Self {
        doubles
    }
    #[inline(always)]
    fn load<V: Lanes>(&self, zero: V) -> V {
        zero.load(self)
    }
    #[inline(always)]
    fn store<V: Lanes>(value: V) -> Self {
        value.store()
    }
    #[inline(always)]
    fn splat<V: Lanes>(zero: V, value: Dd) -> V {
        zero.splat(value.hi)
    }
    #[inline(always)]
    fn dot<V: Lanes>([a, b, c, d]: [V; 4]) -> V {
        a.fma(b, c * d)
    }
    #[inline(always)]
    fn times<V: Lanes>(a: V, b: V) -> V {
        a * b
    }
    #[inline(always)]
    fn leading<V: Lanes>(a: V) -> V {
        a
    }
    #[inline(always)]
    fn ball(parts: &[Self; 2], lane: usize, rad: f64) -> Self::Ball {
        Self::Ball { re: parts[0][lane], im: parts[1][lane], rad }
    }
}

impl Format for Dd<Quad> {
    type Value<V: Lanes> = Dd<V>;
    type Ball = DdBall;

    fn error(_: u32) -> f64 {
        64.0 * TWIDDLE_ERROR
    }
    #[inline(always)]
    fn of_doubles(hi: Quad) -> Self {
        Self { hi, lo: Quad::default() }
    }
    #[inline(always)]
    fn load<V: Lanes>(&self, zero: V) -> Dd<V> {
        Dd { hi: zero.load(&self.hi), lo: zero.load(&self.lo) }
    }
    #[inline(always)]
    fn store<V: Lanes>(value: Dd<V>) -> Self {
        Self { hi: value.hi.store(), lo: value.lo.store() }
    }
    #[inline(always)]
    fn splat<V: Lanes>(zero: V, value: Dd) -> Dd<V> {
        Dd { hi: zero.splat(value.hi), lo: zero.splat(value.lo) }
    }
    #[inline(always)]
    fn dot<V: Lanes>([a, b, c, d]: [Dd<V>; 4]) -> Dd<V> {
        Dd::dot(a, b, c, d)
    }
    #[inline(always)]
    fn times<V: Lanes>(a: Dd<V>, b: V) -> Dd<V> {
        let (hi, error) = two_product(a.hi, b);
        Dd::sum(hi, a.lo.fma(b, error))
    }
    #[inline(always)]
    fn leading<V: Lanes>(a: Dd<V>) -> V {
        a.hi
    }
    #[inline(always)]
    fn ball(parts: &[Self; 2], lane: usize, rad: f64) -> DdBall {
        let pick = |part: &Self| Dd { hi: part.hi[lane], lo: part.lo[lane] };
        DdBall { re: pick(&parts[0]), im: pick(&parts[1]), rad }
    }
}

/// 2⁻⁹⁰: no twiddle factor, and no power of a ring's radius, is further off than this, relatively.
pub(super) const TWIDDLE_ERROR: f64 = 1.0 / (1_u128 << 90) as f64;

/// The powers xᵏ for k < count, as products of entries of two short tables.
pub(super) struct Powers {
    fine: Vec<DdBall>,
    coarse: Vec<DdBall>,
    split: u32,
}

impl Powers {
    /// `x` has enough bits that its powers up to `count` are good to 110.
    pub(super) fn new(x: &MpBall, count: usize) -> Self {
        let split = count.next_power_of_two().ilog2().div_ceil(2).min(10);
        let table = |x: &MpBall, length: usize| {
            // A fresh start every 64 entries keeps the errors from adding up.
            let (step, leap) = (DdBall::from_mp(x, 106), x.pow(64));
            let starts =
                std::iter::successors(Some(x.integer(1)), |power| Some(power.times(&leap)));
            let run = |start: MpBall| {
                std::iter::successors(Some(step.lift(&start)), move |power| Some(*power * step))
                    .take(64)
            };
            starts.flat_map(run).take(length).collect()
        };
        Self {
            fine: table(x, 1 << split),
            coarse: table(&x.pow(1 << split), (count >> split) + 1),
            split,
        }
    }

    #[inline(always)]
    pub(super) fn get(&self, k: usize) -> DdBall {
        self.coarse[k >> self.split] * self.fine[k & ((1 << self.split) - 1)]
    }
}

/// Entry `half + j` is e^(πij/half) for each power of two `half` and each j below it.
pub(super) struct Twiddles(Vec<[Dd; 2]>);

impl Twiddles {
    /// For transforms of up to `size` points, a power of two. `None` if they are not accurate.
    pub(super) fn new(size: usize) -> Option<Self> {
        let powers = Powers::new(&MpBall::root_of_unity(1, size as u64, 160), size / 2);
        let mut table = vec![[Dd::default(); 2]; size];
        let mut accurate = true;
        vectorised!(|_| for (j, entry) in table[size / 2..].iter_mut().enumerate() {
            let power = powers.get(j);
            accurate &= power.rad <= TWIDDLE_ERROR;
            *entry = [power.re, power.im];
        });
        for index in (1..size / 2).rev() {
            table[index] = table[2 * index];
        }
        accurate.then_some(Self(table))
    }

    /// Holds e^(2πij/size).
    #[inline]
    pub(super) fn root(&self, j: usize, size: usize) -> DdBall {
        let [re, im] = self.0[(size / 2) | j];
        let root = DdBall { re, im, rad: TWIDDLE_ERROR };
        if j < size / 2 { root } else { -root }
    }

    /// Replaces x by Σₖ xₖ·e^(2πijk/n), with j in bit-reversed order.
    pub(super) fn transform<F: Format>(&self, data: &mut [[F; 2]]) {
        // Halves are finished one at a time, so that all but the first few levels run in cache.
        const IN_CACHE: usize = 256;
        if data.len() > IN_CACHE {
            vectorised!(|lanes| self.two_levels(lanes, data));
            data.chunks_mut(data.len() / 4).for_each(|quarter| self.transform(quarter));
            return;
        }
        vectorised!(|lanes| {
            let mut size = data.len();
            while size >= 4 {
                for block in data.chunks_exact_mut(size) {
                    self.two_levels(lanes, block);
                }
                size /= 4;
            }
            if size == 2 {
                for pair in data.chunks_exact_mut(2) {
                    let (sum, difference) =
                        butterfly::<F, _>(load(lanes, &pair[0]), load(lanes, &pair[1]));
                    (pair[0], pair[1]) = (store(sum), store(difference));
                }
            }
        });
    }

    #[inline(always)]
    fn two_levels<F: Format, V: Lanes>(&self, zero: V, data: &mut [[F; 2]]) {
        let quarter = data.len() / 4;
        let (front, back) = data.split_at_mut(2 * quarter);
        let ((first, second), (third, fourth)) =
            (front.split_at_mut(quarter), back.split_at_mut(quarter));
        let twiddles = self.0[2 * quarter..].iter().zip(&self.0[quarter..]);
        for ((((a, b), c), d), (outer, inner)) in
            first.iter_mut().zip(second).zip(third).zip(fourth).zip(twiddles)
        {
            let (even_sum, even) = butterfly::<F, V>(load(zero, a), load(zero, c));
            let (odd_sum, odd) = butterfly::<F, V>(load(zero, b), load(zero, d));
            let (even, odd) =
                (rotate::<F, V>(zero, even, outer), rotate::<F, V>(zero, [-odd[1], odd[0]], outer));
            let (top, bottom) =
                (butterfly::<F, V>(even_sum, odd_sum), butterfly::<F, V>(even, odd));
            (*a, *b) = (store(top.0), store(rotate::<F, V>(zero, top.1, inner)));
            (*c, *d) = (store(bottom.0), store(rotate::<F, V>(zero, bottom.1, inner)));
        }
    }
}

type Pair<F, V> = [<F as Format>::Value<V>; 2];

#[inline(always)]
fn load<F: Format, V: Lanes>(zero: V, parts: &[F; 2]) -> Pair<F, V> {
    [parts[0].load(zero), parts[1].load(zero)]
}

#[inline(always)]
fn store<F: Format, V: Lanes>(parts: Pair<F, V>) -> [F; 2] {
    [F::store(parts[0]), F::store(parts[1])]
}

#[inline(always)]
fn butterfly<F: Format, V: Lanes>(a: Pair<F, V>, b: Pair<F, V>) -> (Pair<F, V>, Pair<F, V>) {
    ([a[0] + b[0], a[1] + b[1]], [a[0] + -b[0], a[1] + -b[1]])
}

#[inline(always)]
fn rotate<F: Format, V: Lanes>(zero: V, [re, im]: Pair<F, V>, twiddle: &[Dd; 2]) -> Pair<F, V> {
    let (cos, sin) = (F::splat(zero, twiddle[0]), F::splat(zero, twiddle[1]));
    [F::dot([-im, sin, re, cos]), F::dot([re, sin, im, cos])]
}

/// Transforms four sequences in doubles, as the ring models do.
#[cfg(any(test, feature = "kernel-benchmarks"))]
pub(crate) fn four_transforms(size: usize) -> impl Fn(&mut [[Quad; 2]]) {
    let twiddles = Twiddles::new(size).expect("the twiddle factors are accurate");
    move |data| twiddles.transform(data)
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;
    use rustfft::{Fft, FftDirection, algorithm::Radix4};

    use super::*;

    #[test]
    fn each_lane_is_within_its_bound_of_what_rustfft_computes() {
        let mut random = fastrand::Rng::with_seed(6);
        for size in [32, 512, 4096_usize] {
            let mut draw = |_| [(); 2].map(|()| Quad::default().map(|_| random.f64() - 0.5));
            let given: Vec<[Quad; 2]> = (0..size).map(&mut draw).collect();
            let mut data = given.clone();
            four_transforms(size)(&mut data);
            for lane in 0..4 {
                let of_lane = |z: &[Quad; 2]| Complex64::new(z[0][lane], z[1][lane]);
                let mut reference: Vec<_> = given.iter().map(of_lane).collect();
                let bound =
                    Quad::error(size.ilog2()) * reference.iter().map(|z| z.norm()).sum::<f64>();
                Radix4::new(size, FftDirection::Inverse).process(&mut reference);
                for (j, value) in reference.iter().enumerate() {
                    let reversed = j.reverse_bits() >> (usize::BITS - size.ilog2());
                    assert!((of_lane(&data[reversed]) - value).norm() < bound);
                }
            }
        }
    }
}
