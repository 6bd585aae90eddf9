//! The discrete Fourier transform in ball arithmetic, which carries its own error bound.

use super::{Arithmetic, Ball, MpBall};

/// The powers of ω = e^(2πi/q) for a power of two q, and the transforms built on them.
pub(crate) struct Dft<B> {
    /// Hold ω⁰, …, ω^(q−1).
    powers: Vec<B>,
}

impl<B: Ball> Dft<B> {
    getters!(ref powers: [B]);

    /// Prepares transforms of `size` points, which is a power of two.
    pub(crate) fn new(size: usize, bits: u32) -> Self {
        assert!(size.is_power_of_two());
        let finer = bits + 16;
        // Each power is a product of at most log₂ q directly computed ones.
        let mut quarter = vec![MpBall::from_f64(1.0, 0.0, finer)];
        while 4 * quarter.len() < size {
            let step = MpBall::root_of_unity(quarter.len() as u64, size as u64, finer);
            let next: Vec<MpBall> = quarter.iter().map(|power| power.times(&step)).collect();
            quarter.extend(next);
        }
        let mut powers: Vec<B> = quarter.iter().map(|power| B::from_mp(power, bits)).collect();
        if size >= 4 {
            powers.extend((0..size / 4).map(|j| powers[j].times_i()).collect::<Vec<B>>());
        }
        powers.extend((0..size / 2).map(|j| -powers[j].clone()).collect::<Vec<B>>());
        Self { powers }
    }

    /// Replaces the q coefficients aⱼ by the values Σⱼ aⱼ·ω^(jk).
    pub(crate) fn forward(&self, values: &mut [B]) {
        let Ok(()) = self.forward_checked(values, || Ok::<(), std::convert::Infallible>(()));
    }

    /// [`Self::forward`], which gives up between two levels once `check` fails.
    pub(crate) fn forward_checked<E>(
        &self,
        values: &mut [B],
        check: impl Fn() -> Result<(), E>,
    ) -> Result<(), E> {
        let size = self.powers.len();
        debug_assert_eq!(values.len(), size);
        for index in 1..size {
            let mirror = index.reverse_bits() >> (usize::BITS - size.ilog2());
            if index < mirror {
                values.swap(index, mirror);
            }
        }
        for half in (0..size.ilog2()).map(|level| 1 << level) {
            check()?;
            for block in values.chunks_exact_mut(2 * half) {
                let (low, high) = block.split_at_mut(half);
                for (j, (a, b)) in low.iter_mut().zip(high).enumerate() {
                    if j > 0 {
                        *b = b.times(&self.powers[j * (size / 2 / half)]);
                    }
                    (*a, *b) = (a.plus(b), a.minus(b));
                }
            }
        }
        Ok(())
    }

    /// Replaces the q values vₖ by the coefficients (1/q)·Σₖ vₖ·ω^(−jk).
    pub(crate) fn inverse(&self, values: &mut [B]) {
        self.forward(values);
        values[1..].reverse();
        let shift = -i64::from(values.len().ilog2());
        values.iter_mut().for_each(|value| *value = value.scale(shift));
    }
}

#[cfg(test)]
mod tests {
    use num_complex::Complex64;
    use rustfft::{Fft, FftDirection, algorithm::Radix4};

    use super::*;
    use crate::trusted::ball::WideBall;

    #[test]
    fn the_transform_holds_the_values_and_its_inverse_the_coefficients() {
        for size in [1, 2, 4, 8, 64] {
            let exact = |j: usize| MpBall::from_f64((j * j % 7) as f64 - 3.0, j as f64, 300);
            let dft = Dft::<WideBall>::new(size, 53);
            let mut values: Vec<WideBall> = (0..size).map(|j| exact(j).to_wide()).collect();
            dft.forward(&mut values);
            for (k, value) in values.iter().enumerate() {
                let node = MpBall::root_of_unity(k as u64, size as u64, 300);
                let sum = (0..size).rev().fold(MpBall::zero(300), |sum, j| sum * &node + exact(j));
                assert!(value.to_mp().contains(&sum) && value.radius().log2() < -30.0);
            }
            dft.inverse(&mut values);
            assert!(values.iter().enumerate().all(|(j, a)| a.to_mp().contains(&exact(j))));
        }
    }

    /// rustfft has no error bound, but it shares no code with the balls, and errs by far less than
    /// the radii of the balls of doubles.
    #[test]
    fn the_balls_hold_what_rustfft_computes() {
        let mut random = fastrand::Rng::with_seed(5);
        for size in [16, 128, 2048] {
            let mut draw = |_| Complex64::new(random.f64() - 0.5, random.f64() - 0.5);
            let mut reference: Vec<Complex64> = (0..size).map(&mut draw).collect();
            let mut balls: Vec<_> = reference.iter().map(|&z| WideBall::point(z, 0)).collect();
            Radix4::new(size, FftDirection::Inverse).process(&mut reference);
            Dft::new(size, 53).forward(&mut balls);
            for (ball, value) in balls.iter().zip(reference) {
                assert!(ball.contains(&WideBall::point(value, 0)) && ball.radius().log2() < -30.0);
            }
        }
    }
}
