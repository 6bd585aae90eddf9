//! The Ehrlich–Aberth iteration, for any function whose Newton step can be estimated.

use num_complex::Complex64;

use super::sums::Repulsion;
use crate::driver::{Driver, Stop};

/// The Newton step of a function p at one point.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NewtonStep {
    /// p/p′.
    pub(crate) step: Complex64,
    /// The rounding noise of p, over |p′|: how far from there a root may be hidden.
    pub(crate) noise: f64,
}

impl NewtonStep {
    /// From p, p′ and the noise of p, in any common unit.
    #[inline]
    pub(crate) fn new(value: Complex64, slope: Complex64, noise: f64) -> Self {
        let unit = 1.0 / slope.l1_norm();
        let slope = slope * unit;
        let inverse = 1.0 / slope.norm_sqr();
        Self { step: value * unit * slope.conj() * inverse, noise: noise * unit * inverse.sqrt() }
    }
}

/// The Newton step at `points[i]` for each i of some targets.
pub(super) type Steps = Result<Vec<NewtonStep>, Stop>;

/// How a point moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Free,
    /// The next point mirrors it, which halves the work for a real function.
    Leader,
    Mirror,
}

/// Points on their way to the roots.
#[derive(Clone, Debug, Default)]
pub(crate) struct Iterates {
    pub(crate) points: Vec<Complex64>,
    pub(crate) roles: Vec<Role>,
    /// An estimate of each point's distance from its root, beyond its own rounding.
    pub(crate) errors: Vec<f64>,
}

/// A direction and a length in [1/2, 1] that differ from one `seed` to the next.
pub(super) fn scatter(seed: usize) -> Complex64 {
    Complex64::from_polar(
        0.5 + 0.5 * (seed as f64 * 0.754_877_666).fract(),
        1.0 + seed as f64 * 2.399_963_23,
    )
}

impl Iterates {
    /// From points, where one marked `true` stands for its conjugate as well.
    pub(crate) fn new(points: impl IntoIterator<Item = (Complex64, bool)>) -> Self {
        let mut iterates = Self::default();
        for (point, paired) in points {
            if paired {
                iterates.points.extend([point, point.conj()]);
                iterates.roles.extend([Role::Leader, Role::Mirror]);
            } else {
                iterates.points.push(point);
                iterates.roles.push(Role::Free);
            }
        }
        iterates.errors = vec![f64::INFINITY; iterates.points.len()];
        iterates
    }

    /// The indices of the points that are not mirrors.
    pub(crate) fn movers(&self) -> impl Iterator<Item = usize> {
        (0..self.points.len()).filter(|&i| self.roles[i] != Role::Mirror)
    }

    /// The other point of a pair.
    pub(super) fn twin(&self, index: usize) -> Option<usize> {
        match self.roles[index] {
            Role::Free => None,
            Role::Leader => Some(index + 1),
            Role::Mirror => Some(index - 1),
        }
    }

    /// Lets a point and its twin move on their own.
    pub(super) fn release(&mut self, index: usize) {
        if let Some(twin) = self.twin(index) {
            (self.roles[index], self.roles[twin]) = (Role::Free, Role::Free);
        }
    }

    /// Lifts the real points off the axis, by a `share` of their spacing: on it, they could never
    /// reach a root that is not real.
    pub(super) fn leave_axis(&mut self, share: impl Fn(usize) -> f64) {
        let count = self.points.len() as f64;
        for (i, z) in self.points.iter_mut().enumerate().filter(|(_, z)| z.im == 0.0) {
            z.im = share(i) * z.re / count * scatter(i).im;
        }
    }

    /// Moves a point, and its mirror if it has one.
    pub(super) fn place(&mut self, index: usize, point: Complex64, error: f64) {
        (self.points[index], self.errors[index]) = (point, error);
        if self.roles[index] == Role::Leader {
            (self.points[index + 1], self.errors[index + 1]) = (point.conj(), error);
        }
    }

    /// Iterates until every point is at a root or lost in noise, for at most `sweeps` sweeps, on a
    /// function with as many roots as there are points. One whose error is 0 stays where it is.
    pub(crate) fn converge(
        &mut self,
        mut steps_at: impl FnMut(&[Complex64], &[usize]) -> Steps,
        sweeps: usize,
        driver: &Driver,
    ) -> Result<(), Stop> {
        let mut active: Vec<usize> = self.movers().filter(|&i| self.errors[i] > 0.0).collect();
        let mut repulsion = Repulsion::default();
        let mut repairs = 0;
        for sweep in 0..sweeps {
            if active.is_empty() && repairs < 3 {
                repairs += 1;
                active = self.evict_duplicates();
            }
            if active.is_empty() {
                break;
            }
            let steps = steps_at(&self.points, &active)?;
            let sums = repulsion.sums(&self.points, &active, driver)?;
            let mut next = Vec::with_capacity(active.len());
            for ((index, newton), sum) in active.into_iter().zip(steps).zip(sums) {
                self.advance(index, newton, sum, sweep, &mut next);
            }
            active = next;
        }
        for index in active {
            self.place(index, self.points[index], f64::INFINITY);
        }
        Ok(())
    }

    /// Takes one step, and lists in `active` the points that must take another.
    #[inline]
    fn advance(
        &mut self,
        index: usize,
        newton: NewtonStep,
        sum: Complex64,
        sweep: usize,
        active: &mut Vec<usize>,
    ) {
        let z = self.points[index];
        let size = z.l1_norm();
        let step = newton.step / (1.0 - newton.step * sum);
        let length = step.l1_norm();
        if !(length < 1e100 && newton.noise.is_finite()) {
            let throw = scatter(index + sweep) * (1e-3 * size).max(1e-100);
            self.place(index, z + throw, f64::INFINITY);
            return active.push(index);
        }
        if newton.step.norm_sqr() <= newton.noise * newton.noise {
            let last_step = if length < 1e-7 * size { step } else { Complex64::ZERO };
            return self.place(index, z - last_step, newton.noise);
        }
        // The next error is about the square of this step over the spacing of the roots.
        let crowding = self.points.len() as f64 / size + sum.l1_norm();
        if length * length * crowding > 1e-17 * size || newton.step.l1_norm() > 2.0 * length {
            active.push(index);
            // A pair that is drawn to the real axis may be after two real roots.
            if self.roles[index] == Role::Leader && length > 0.8 * z.im.abs() {
                self.release(index);
                active.push(index + 1);
            }
        }
        self.place(index, z - step, newton.noise);
    }

    /// A mirror can also land on a point that no longer moves. Frees each that is far nearer to another
    /// point than its leader is, by their `spacing`, and throws it clear.
    pub(super) fn free_duplicate_mirrors(&mut self, spacing: &mut [f64]) {
        for i in 1..spacing.len() {
            if self.roles[i] == Role::Mirror && spacing[i] < 1e-4 * spacing[i - 1] {
                self.release(i);
                spacing[i] = spacing[i - 1] / 4.0;
                self.place(i, self.points[i] + scatter(i) * 2.0 * spacing[i], f64::INFINITY);
            }
        }
    }

    /// A mirror feels no force, so it can land on a free point. Throws such points clear.
    fn evict_duplicates(&mut self) -> Vec<usize> {
        let reach = |i: usize| (1e-12 * self.points[i].l1_norm()).max(4.0 * self.errors[i]);
        let spacing = |i: usize| {
            self.points[i].im.abs().min(self.points[i].l1_norm() / self.points.len() as f64)
        };
        let is_suspect = |&i: &usize| {
            self.roles[i] == Role::Free && self.errors[i] > 0.0 && reach(i) < 1e-3 * spacing(i)
        };
        let mut suspects: Vec<usize> = (0..self.points.len()).filter(is_suspect).collect();
        suspects.sort_by(|&i, &j| self.points[i].re.total_cmp(&self.points[j].re));
        let widest = suspects.iter().map(|&i| reach(i)).fold(0.0, f64::max);
        let mut evicted = Vec::new();
        for leader in (0..self.points.len()).filter(|&j| self.roles[j] == Role::Leader) {
            let z = self.points[leader];
            let first = suspects.partition_point(|&i| self.points[i].re < z.re - widest);
            let near =
                suspects[first..].iter().take_while(|&&i| self.points[i].re <= z.re + widest);
            evicted.extend(near.filter(|&&i| {
                (self.points[i].re - z.re).hypot(self.points[i].im.abs() - z.im.abs()) < reach(i)
            }));
        }
        evicted.sort_unstable();
        evicted.dedup();
        for &i in &evicted {
            let throw = scatter(i) / (self.points.len() as f64 + 4.0);
            self.points[i] *= 1.0 + throw;
        }
        evicted
    }
}

/// A value, the slope there, and the noise of the value, in any common unit.
pub(super) type Sample = (Complex64, Complex64, f64);
