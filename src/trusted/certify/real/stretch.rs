//! The real roots of the stretches where doubles see only noise. See `proofs/real-line.md`.

use super::patch::Patch;
use super::piece::{NARROWEST, judge};
use crate::driver::{Driver, Need, Stop};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::Mag;
use crate::trusted::certify::Isolated;
use crate::trusted::source::Polynomial;
use crate::tuning::stretch::{Layout, Span, all_roots_cost};

const STAGE: &str = "real line";
/// Positions within an octave are whole multiples of 2 to minus this.
const UNIT_BITS: i64 = 52;
const ONE: f64 = (1_u64 << UNIT_BITS) as f64;
/// A patch with fewer bits is made again from p.
const LEAST_ACCURACY: i64 = 48;
/// The search may take this share of the time that all the roots would.
const SHARE: f64 = 0.4;
/// Stretches are joined or halved where that changes their cost by more than these factors.
const JOINING: f64 = 1.9;
const HALVING: f64 = 1.2;
/// So many stretches are searched at once. It is fixed, so that threads change nothing.
const WAVE: usize = 8;

/// The numbers ±(centre ± half)·2^exponent/ONE, which are the result of halving an octave.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    is_negative: bool,
    exponent: i64,
    centre: i64,
    half: i64,
}

/// The stretches that are still to be searched.
#[derive(Default)]
pub(super) struct Stretches {
    all: Vec<(Stretch, Layout)>,
    loss: f64,
}

impl Stretch {
    /// A piece of an octave.
    pub(super) fn new(is_negative: bool, (centre, half, exponent): (f64, f64, i64)) -> Self {
        Self { is_negative, exponent, centre: (centre * ONE) as i64, half: (half * ONE) as i64 }
    }

    fn holds(&self, other: &Self) -> bool {
        (self.is_negative, self.exponent) == (other.is_negative, other.exponent)
            && (self.centre - other.centre).abs() + other.half <= self.half
    }

    fn halves(self) -> [Self; 2] {
        let half = self.half / 2;
        [-half, half].map(|step| Self { centre: self.centre + step, half, ..self })
    }

    /// Stretches that hold it, and whose patches are cheapest for their width if they lose these bits.
    fn cheapest(self, p: &Exact, loss: f64) -> Vec<Self> {
        let cost = |stretch: Self| stretch.span().layout(p, [loss; 3]).cost;
        let (mut best, widest) = (self, ONE as i64 / 8);
        if self.half > widest
            || self.half > 1 << 16
                && HALVING * self.halves().map(cost).iter().sum::<f64>() < cost(self)
        {
            return self.halves().into_iter().flat_map(|half| half.cheapest(p, loss)).collect();
        }
        while best.half < widest {
            let half = 2 * best.half;
            let wider =
                Self { centre: best.centre - best.centre % (2 * half) + half, half, ..best };
            if cost(wider) > JOINING * cost(best) || half > self.half << 6 {
                break;
            }
            best = wider;
        }
        vec![best]
    }

    fn span(&self) -> Span {
        let mantissa = if self.is_negative { -self.centre } else { self.centre } as f64 / ONE;
        Span {
            mantissa,
            exponent: self.exponent,
            rho: (2.0 * self.half as f64 / self.centre as f64).min(0.25),
        }
    }

    fn modulus(&self, position: i64) -> Mag {
        Mag::from_f64(position as f64).scale(self.exponent - UNIT_BITS)
    }

    fn layout(&self, p: &Exact, guess: f64, driver: &Driver) -> Result<Option<Layout>, Stop> {
        let losses = match self.span().losses(p, guess, driver) {
            Err(Stop::MaxBits) => None,
            losses => losses?,
        };
        let fits = |layout: &Layout| {
            let need = Need::Coefficients { count: layout.powers.len() as u64, bits: layout.bits };
            layout.bits <= driver.max_bits() && need.require().is_ok()
        };
        Ok(losses.map(|losses| self.span().layout(p, losses)).filter(fits))
    }

    /// The patch on twice its width, which holds every disc that its halves need.
    fn patch(&self, p: &Exact, layout: &Layout, driver: &Driver) -> Result<Patch, Stop> {
        driver.record(STAGE, 1, layout.bits);
        let unit = (self.is_negative, self.exponent - UNIT_BITS);
        Patch::new(p, [self.centre, 2 * self.half], unit, layout, driver)
    }

    /// Its groups and the nanoseconds that they took, unless that is past the `budget`.
    fn search(
        &self,
        (p, exact): (&Polynomial, &Exact),
        layout: &Layout,
        (is_wanted, budget): (&impl Fn(bool, [Mag; 2]) -> bool, f64),
        driver: &Driver,
    ) -> Result<Option<(Vec<Isolated>, f64)>, Stop> {
        let (mut roots, mut work) = (Vec::new(), layout.cost);
        let mut pending = vec![(*self, self.patch(exact, layout, driver)?, [true; 2])];
        while let Some((parent, mut patch, open)) = pending.pop() {
            driver.check()?;
            if patch.accuracy() < LEAST_ACCURACY {
                let layout = parent
                    .layout(exact, layout.loss, driver)?
                    .filter(|layout| work + layout.cost <= budget);
                let Some(layout) = layout else { return Ok(None) };
                (patch, work) = (parent.patch(exact, &layout, driver)?, work + layout.cost);
            }
            for (part, open) in parent.halves().into_iter().zip(open) {
                let Self { is_negative, centre, half, .. } = part;
                if !open
                    || !is_wanted(
                        is_negative,
                        [centre - half, centre + half].map(|end| part.modulus(end)),
                    )
                {
                    continue;
                }
                work += patch.cost();
                let own = patch
                    .within(centre, 2 * half)
                    .filter(|_| work <= budget && half as f64 >= NARROWEST * ONE);
                let Some(own) = own else { return Ok(None) };
                let beside = |t: f64| {
                    let offset = (t.clamp(-1.0, 1.0) * half as f64) as i64;
                    let reach = half + offset.abs();
                    let model = patch
                        .within(centre + offset, 2 * half)?
                        .model(reach as f64 / (2 * half) as f64);
                    let reach = part.modulus(reach);
                    Some((part.modulus(centre + offset), (reach.down(), reach.up()), model))
                };
                let (open, root) = judge(p, (&own.model(0.5), is_negative), beside);
                work += root.as_ref().map_or(0.0, |_| patch.cost());
                roots.extend(root);
                pending.extend(open.contains(&true).then_some((part, own, open)));
            }
        }
        Ok(Some((roots, work)))
    }
}

impl Stretches {
    pub(super) fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    pub(super) fn hold(&self, piece: &Stretch) -> bool {
        self.all.iter().any(|(stretch, _)| stretch.holds(piece))
    }

    /// The nanoseconds that the search may take: a share of what all the roots would.
    pub(super) fn budget(&self, p: &Exact) -> f64 {
        all_roots_cost(p, self.loss) * SHARE
    }

    /// Makes them hold a piece, unless finding all the roots would then be cheaper.
    pub(super) fn add(&mut self, p: &Exact, piece: Stretch, driver: &Driver) -> Result<bool, Stop> {
        if self.hold(&piece) {
            return Ok(true);
        }
        for stretch in piece.cheapest(p, self.loss.max(64.0)) {
            if self.hold(&stretch) {
                continue;
            }
            let Some(layout) = stretch.layout(p, self.loss, driver)? else { return Ok(false) };
            self.loss = self.loss.max(layout.loss);
            self.all.retain(|(other, _)| !stretch.holds(other));
            self.all.push((stretch, layout));
        }
        Ok(self.all.iter().map(|(_, layout)| layout.cost).sum::<f64>() <= self.budget(p))
    }

    /// Groups that hold all their real roots, but for those of the pieces that are not wanted.
    pub(super) fn search(
        &self,
        (p, exact): (&Polynomial, &Exact),
        is_wanted: impl Fn(bool, [Mag; 2]) -> bool + Sync,
        driver: &Driver,
    ) -> Result<Option<Vec<Isolated>>, Stop> {
        let (mut roots, mut budget) = (Vec::new(), self.budget(exact));
        for wave in self.all.chunks(WAVE) {
            let search =
                |i: usize| wave[i].0.search((p, exact), &wave[i].1, (&is_wanted, budget), driver);
            for found in driver.map(wave.len(), wave[0].1.cost, search) {
                // Numbers beyond the range of a patch are left to the search for all the roots.
                let found =
                    if found.as_ref().err() == Some(&Stop::overflow()) { None } else { found? };
                let Some((found, work)) = found else { return Ok(None) };
                roots.extend(found);
                budget -= work;
            }
        }
        Ok(Some(roots))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::driver::with_driver;
    use crate::trusted::algebra::tests::random;
    use crate::trusted::ball::tests::holds;
    use crate::trusted::certify::real::real_roots;
    use crate::trusted::number::Gaussian;
    use crate::trusted::region::Region;

    #[test]
    fn a_root_is_in_its_ball_and_its_gap_ends_where_the_model_does() {
        let (half, scale) = (2_f64.powi(-20), 3_i64 << 30);
        for offset in (-3000..3000).step_by(97) {
            let numerator = scale * 3 / 2 + 3072 + offset;
            let p = Polynomial::from_ascending([numerator, scale]).unwrap();
            let (exact, stretch) = (p.exact().unwrap(), Stretch::new(true, (1.5 + half, half, 0)));
            let layout = stretch.span().layout(exact, [30.0; 3]);
            let search = |driver: &Driver| {
                stretch.search((&p, exact), &layout, (&|_, _| true, f64::INFINITY), driver)
            };
            let roots = with_driver(search).unwrap().unwrap().0;
            assert!(!roots.is_empty());
            for root in roots {
                assert!(holds(&root.ball().to_mp(), &Gaussian::real((-numerator, scale))));
                assert!(root.gap() <= Mag::from_f64(half));
            }
        }
    }

    #[test]
    fn a_stretch_holds_nothing_of_another_sign_or_octave() {
        let at = |is_negative, exponent| Stretch::new(is_negative, (1.5, 0.5, exponent));
        assert_eq!(
            [at(true, 0), at(false, 0), at(true, 1)].map(|other| at(true, 0).holds(&other)),
            [true, false, false]
        );
    }

    #[test]
    fn noise_on_either_side_hides_no_root() {
        let others = random(&mut fastrand::Rng::with_seed(7), 3000, 10, true);
        for sign in [1, -1] {
            let factor = |k: i64| Exact::from_integers([-sign * (3 * k + 1), 3]);
            let p = Polynomial::new((2..32).fold(others.clone(), |p, k| p.times(&factor(k))));
            let region =
                Region::interval((2 * sign).min(40 * sign), (2 * sign).max(40 * sign)).unwrap();
            let set =
                with_driver(|driver| real_roots(&p, &region, 1 << 22, driver)).unwrap().unwrap();
            let is_found = |k: i64| {
                set.groups().any(|root| {
                    holds(&root.ball().to_mp(), &Gaussian::real((sign * (3 * k + 1), 3)))
                })
            };
            let own = with_driver(|driver| {
                real_roots(&Polynomial::new(others.clone()), &region, 1 << 22, driver)
            });
            assert!((2..32).all(is_found));
            assert_eq!(set.count(), 30 + own.unwrap().unwrap().count());
            assert!(set.groups().all(|root| root.factor().degree() == p.degree()));
        }
    }

    #[test]
    fn noise_on_one_side_hides_no_roots_of_the_other() {
        let others = random(&mut fastrand::Rng::with_seed(7), 3000, 10, true);
        let factors =
            (2..32).map(|k| [3 * k + 1, 3]).chain([[-200_101, 10_000], [-200_303, 10_000]]);
        let p = Polynomial::new(
            factors.fold(others, |p, factor| p.times(&Exact::from_integers(factor))),
        );
        let set = with_driver(|driver| real_roots(&p, &Region::real_line(), 1 << 22, driver))
            .unwrap()
            .unwrap();
        let is_found = |a: i64| {
            set.groups().any(|root| holds(&root.ball().to_mp(), &Gaussian::real((a, 10_000))))
        };
        assert!(is_found(200_101) && is_found(200_303));
        assert!(set.groups().all(|root| root.factor().degree() == p.degree()));
    }
}
