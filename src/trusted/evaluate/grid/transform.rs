//! The FFT in limbs, which carries its own error bound. See `proofs/grids.md`.

use crate::driver::{Driver, Stop, join};
use crate::trusted::ball::lanes::LANES;
use crate::trusted::ball::limbs::{Limbs, Sum};
use crate::trusted::ball::{Arithmetic, MpBall};

/// A block of this many entries is worth a thread, and a look at the clock.
const LARGE_BLOCK: usize = 256;

/// The powers of ζ = e^(2πi/size), each in all four lanes, as products from two short tables.
pub(super) struct Rotations {
    fine: Vec<Limbs>,
    coarse: Vec<Limbs>,
    size: usize,
    bits: u32,
}

/// The first `count` powers of a ball, from the 0th.
pub(super) fn powers(base: &MpBall, count: usize) -> impl Iterator<Item = MpBall> {
    std::iter::successors(Some(base.integer(1)), move |power| Some(power.times(base))).take(count)
}

impl Rotations {
    /// `size` is a power of two, and at least 4.
    pub(super) fn new(size: usize, bits: u32) -> Self {
        let (split, mut sum) = (1 << (size.ilog2() / 2), Sum::default());
        let [fine, coarse] = [(1, split), (split, size / split)].map(|(step, count)| {
            let root = MpBall::root_of_unity(step as u64, size as u64, bits + 32);
            powers(&root, count).map(|power| sum.of_balls([&power; LANES], bits).value()).collect()
        });
        Self { fine, coarse, size, bits }
    }

    /// Starts `sum` from ζ^power.
    pub(super) fn get<'a>(&self, power: usize, sum: &'a mut Sum) -> &'a mut Sum {
        let (power, split) = (power % self.size, self.fine.len());
        sum.dot([[&self.coarse[power / split], &self.fine[power % split]]], self.bits)
    }

    /// Where the transform leaves the value at ζ^power.
    pub(super) fn position(&self, power: usize) -> usize {
        power.reverse_bits() >> (usize::BITS - self.size.ilog2())
    }

    /// Replaces the coefficients of four polynomials by their values at the powers of ζ. Each
    /// step is rounded to about 2^floor.
    pub(super) fn transform(
        &self,
        data: &mut [Limbs],
        floor: i64,
        driver: &Driver,
    ) -> Result<(), Stop> {
        assert_eq!(data.len(), self.size);
        driver.spread(1000.0 * data.len() as f64, |parallel| {
            self.split(data, (0, floor), parallel, &mut Room::new(), driver);
        });
        driver.check()
    }

    /// Takes a remainder modulo xⁿ − w², where w = ζ^position(2·index), to those modulo xᵐ ∓ w for
    /// m = n/2, and so on. It leaves the work undone once the driver stops.
    fn split(
        &self,
        block: &mut [Limbs],
        (index, floor): (usize, i64),
        parallel: bool,
        room: &mut Room,
        driver: &Driver,
    ) {
        let is_large = block.len() >= LARGE_BLOCK;
        if block.len() == 1 || is_large && driver.check().is_err() {
            return;
        }
        let (low, high) = block.split_at_mut(block.len() / 2);
        let Room { sum, difference, twiddle } = room;
        self.get(self.position(2 * index), sum).finish(twiddle);
        for (a, b) in low.iter_mut().zip(&mut *high) {
            sum.start(floor).add_product(twiddle, b);
            difference.negative_of(sum).add(a).finish(b);
            sum.add(a).finish(a);
        }
        let half = |block: &mut _, k, room: &mut _| {
            self.split(block, (2 * index + k, floor), parallel, room, driver);
        };
        if parallel && is_large {
            join(|| half(low, 0, room), || half(high, 1, &mut Room::new()));
        } else {
            half(low, 0, room);
            half(high, 1, room);
        }
    }
}

/// What one thread keeps from butterfly to butterfly.
struct Room {
    sum: Sum,
    difference: Sum,
    twiddle: Limbs,
}

impl Room {
    fn new() -> Self {
        Self { sum: Sum::default(), difference: Sum::default(), twiddle: Limbs::ZERO }
    }
}
