//! Solving p through simpler polynomials: its squarefree factors, or the q with p = q(xᵏ).

use super::nonzero_roots;
use crate::driver::{Driver, Need, Rung, Stop};
use crate::refine::shrink;
use crate::solve::finish::Found;
use crate::trusted::ball::Lower;
use crate::trusted::certify::cover::{Inclusions, Squarefree};
use crate::trusted::certify::{Isolated, RootSet, Scope};
use crate::trusted::source::Polynomial;

/// Roots are lifted in at least this many bits.
const LEAST_BITS: u32 = 64;
/// Those that come out too near others gain this many bits at first, and twice as many each time.
const FIRST_GAIN: u32 = 32;

/// The try after a stop looks at no clock. Up to this degree, it takes a fraction of a second.
const MOST_FINISHED: u64 = 1 << 18;

/// Balls for the roots of p, each with the index of the root of a simpler polynomial that gave it.
type Lifted = Result<(Inclusions, Vec<usize>), Stop>;

/// The roots of a product, from those of its factors.
pub(super) fn by_factors(product: &Squarefree, tolerance: Lower, driver: &Driver) -> Found {
    let solve =
        |(factor, _): &(Polynomial, u64)| nonzero_roots(factor, (&[], true), tolerance, driver);
    let sources = product.factors().iter().map(solve).collect();
    let lift = |sets: &[RootSet], _, _: &Driver| Ok(Inclusions::of_factors(product, sets));
    assemble(product.polynomial(), sources, LEAST_BITS, driver, lift)
}

/// The roots of p = q(x^stride).
pub(super) fn by_radicals(
    p: &Polynomial,
    stride: usize,
    squarefree: bool,
    tolerance: Lower,
    driver: &Driver,
) -> Found {
    let bits = ((6.0 - tolerance.log2()) as u32).max(LEAST_BITS);
    if let Err(stop) = driver.reserve(Need::Radicals { roots: p.degree(), bits }) {
        return Found::stopped(p, None, stop);
    }
    let q = Polynomial::new(p.exact().expect("p is exact").deflated(stride));
    // An enclosure of a radical loses the factor that the radical itself gains.
    let source = nonzero_roots(&q, (&[], squarefree), tolerance.scale(-2), driver);
    assemble(p, vec![source], bits, driver, |sets, bits, driver| {
        Inclusions::of_radicals(p, &sets[0], bits, driver)
    })
}

/// Proves that the lifted roots are all the roots of p, refining those that are too near others.
/// After a stop it makes one cheap try, so that roots already isolated are not lost.
fn assemble(
    p: &Polynomial,
    sources: Vec<Found>,
    first_bits: u32,
    driver: &Driver,
    lift: impl Fn(&[RootSet], u32, &Driver) -> Lifted,
) -> Found {
    let (mut sets, stop) = Found::unzip(sources);
    let mut gain = FIRST_GAIN / 2;
    let step = |bits| {
        let (balls, origins) = lift(&sets, bits, driver)?;
        let flags = match balls.separate(driver)? {
            Ok(set) if set.groups().all(Isolated::suits_newton) => return Ok(Rung::Done(set)),
            Ok(set) => set.groups().map(|group| !group.suits_newton()).collect(),
            Err(flags) => flags,
        };
        let mut sources: Vec<_> = sets.iter_mut().flat_map(RootSet::groups_mut).map(Some).collect();
        gain *= 2;
        for (origin, _) in origins.into_iter().zip(flags).filter(|pair| pair.1) {
            if let Some(mut source) = sources[origin].take() {
                let target = source.ball().radius().scale(-i64::from(gain)).value();
                shrink(&mut source, target, driver)?;
            }
        }
        Ok(Rung::Bits(bits + gain))
    };
    let stop = match stop.map_or_else(|| driver.climb("lifting", first_bits, step), Err) {
        Ok(set) => return Found::new(set, None),
        Err(stop) => stop,
    };
    if p.degree() > MOST_FINISHED && driver.check().is_err() {
        return Found::stopped(p, None, stop);
    }
    let driver = &driver.finishing();
    let lifted = || lift(&sets, LEAST_BITS, driver).ok().map(|lifted| lifted.0);
    let set = lifted().and_then(|balls| balls.separate(driver).ok()?.ok());
    let set = set.or_else(|| Some(lifted()?.isolate_singly(driver)));
    Found::new(set.unwrap_or_else(|| RootSet::empty(p, Scope::Plane)), Some(stop))
}
