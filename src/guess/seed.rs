//! The last step in a cell that seems to hold one root: a simple one, or a multiple one.

use num_complex::Complex64;

use super::cell::{Bounds, Cell, Origin, Tracer};
use super::multiple;
use crate::driver::{DOUBLE, Driver};
use crate::trusted::answer::Goal;
use crate::trusted::ball::{Ball, DdBall, Mag, MpBall};
use crate::trusted::certify::Isolated;
use crate::trusted::source::Polynomial;

const NEWTON_STEPS: usize = 8;
/// Newton's iteration ends with a step that is this share of the room around the root.
const LAST_STEP: f64 = 1e-6;
/// Up to so many roots are centred as quickly as they are tried at a point.
const FEW_ROOTS: u64 = 4;

/// A point near a simple root of p, or of one of its known factors.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Seed {
    pub(crate) point: DdBall,
    /// No other root seems to be nearer than this.
    pub(crate) room: f64,
    /// Whether it stands for its conjugate as well.
    pub(crate) paired: bool,
    /// The known factor of p that it is a simple root of, if it is a multiple root of p.
    pub(crate) factor: Option<u8>,
}

impl Seed {
    /// What it is a simple root of, and the power of that in p.
    pub(crate) fn divisor<'a>(&self, p: &'a Polynomial) -> (&'a Polynomial, u64) {
        self.factor.map(|i| &p.factors()[usize::from(i)]).map_or((p, 1), |(f, power)| (f, *power))
    }
}

/// A point that seems to have the roots of a cell well within `radius`, or on it if that is 0.
pub(crate) struct Centre {
    pub(crate) point: MpBall,
    pub(crate) radius: Mag,
    pub(crate) paired: bool,
    /// Their box.
    pub(crate) cell: Unresolved,
}

/// A box whose roots double-doubles do not part.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Unresolved {
    pub(crate) origin: Origin,
    pub(crate) bounds: Bounds,
    pub(crate) count: u64,
}

/// Looks for the one root of a cell.
pub(super) struct Seeker<'a> {
    pub(super) p: &'a Polynomial,
    pub(super) driver: &'a Driver<'a>,
    /// Whether the roots below the axis are left to their conjugates.
    pub(super) mirrored: bool,
}

impl Seeker<'_> {
    /// The offset of the only root of a cell, and whether it stands for its conjugate as well. `None` if
    /// its conjugate stands for it.
    fn oriented(&self, origin: Origin, bounds: &Bounds, z: Complex64) -> Option<(Complex64, bool)> {
        let height = origin.point().im;
        // A root of a real polynomial that is alone with its conjugate is that conjugate.
        let is_real = self.mirrored && height == 0.0 && bounds.depth(z.conj()) > 0.0;
        let (z, paired) = (if is_real { z.re.into() } else { z }, self.mirrored && !is_real);
        (!paired || height + z.im > 0.0).then_some((z, paired))
    }

    /// The simple root of p or of a known factor that is all that a cell holds, if Newton's iteration
    /// finds one. `None` within if it is left out.
    pub(super) fn seed(
        &self,
        cell: &Cell,
        start: Complex64,
        tracer: &mut Tracer,
    ) -> Option<Option<Seed>> {
        let (origin, mut factors) = (tracer.origin, self.p.factors().iter().zip(0..=u8::MAX));
        let (f, factor) = match cell.count {
            1 => (self.p, None),
            count => factors.find(|known| known.0.1 == count).map(|((f, _), i)| (f, Some(i)))?,
        };
        let (z, step) = newton((f, 1), cell, start, tracer)?;
        let room = cell.bounds.depth(z);
        let seed = |(z, paired)| Seed { point: origin.plus(z), room, paired, factor };
        (step <= (LAST_STEP * room).max(origin.resolution(z)))
            .then(|| self.oriented(origin, &cell.bounds, z).map(seed))
    }

    /// The point of a cell with the fewest digits, if all its roots are there. `None` within if it is left
    /// out. It is tried where the roots are many or around 0, so that nothing else finds them quickly.
    pub(super) fn plain_point(&self, cell: Unresolved) -> Option<Option<Centre>> {
        let (origin, middle) = (cell.origin.point(), cell.origin.point() + cell.bounds.centre());
        let rounded = |bits: i32| {
            let unit = f64::from(2 + middle.l1_norm().log2() as i32 - bits).exp2();
            Complex64::new((middle.re / unit).round(), (middle.im / unit).round()) * unit
        };
        let z = std::iter::once(Complex64::ZERO)
            .chain((0..40).map(rounded))
            .find(|z| cell.bounds.depth(z - origin) > 0.0)?;
        (cell.count > FEW_ROOTS || cell.count > 1 && z == Complex64::ZERO).then_some(())?;
        let point = MpBall::from_f64(z.re, z.im, DOUBLE);
        Isolated::at_point(self.p, &point, cell.count)?;
        let paired = self.mirrored && z.im != 0.0;
        Some((!paired || z.im > 0.0).then_some(Centre { point, radius: Mag::ZERO, paired, cell }))
    }

    /// The centre of the roots of a cell, if they seem to be one multiple root near `z`. `None` within
    /// if they are left out.
    pub(super) fn centre(&self, cell: Unresolved, z: Complex64) -> Option<Option<Centre>> {
        let (start, room) = (cell.origin.plus(z), Mag::from_f64(cell.bounds.depth(z)));
        // A root at 0 has no digits to be followed to.
        (cell.bounds.depth(-cell.origin.point()) < 0.0).then_some(())?;
        let oriented = self.oriented(cell.origin, &cell.bounds, z);
        let start = oriented.map_or(start, |(z, _)| cell.origin.plus(z)).to_mp();
        let radius = multiple::final_radius(start.lower(), &Goal::new(self.driver))
            .scale(-1)
            .min(room.scale(-16));
        let point = multiple::centre(self.p, (start, room), (cell.count, radius), self.driver)?;
        Some(oriented.map(|(_, paired)| Centre { point, radius, paired, cell }))
    }
}

/// Newton's iteration from `z` for a root of f of some multiplicity, for as long as it plainly
/// converges in the cell: the last point, and the length of the step to it.
pub(super) fn newton(
    (f, multiplicity): (&Polynomial, u64),
    cell: &Cell,
    mut z: Complex64,
    tracer: &mut Tracer,
) -> Option<(Complex64, f64)> {
    let (mut last, mut limit) = (f64::INFINITY, None);
    for taken in 0..NEWTON_STEPS {
        let step = tracer.newton_step(f, z) * multiplicity as f64;
        z -= step;
        let (length, room) = (step.l1_norm(), cell.bounds.depth(z));
        let is_rounding = length <= tracer.origin.resolution(z);
        if room <= 0.0 || length > 0.7 * last && !is_rounding {
            break;
        } else if is_rounding || taken > 0 && length < last / 8.0 {
            limit = Some((z, length));
            if is_rounding || multiplicity == 1 && length < LAST_STEP * room {
                break;
            }
        }
        last = length;
    }
    limit
}
