//! Solving p through simpler polynomials: its squarefree factors, or the q with p = q(xᵏ).

use std::sync::Arc;

use super::{Entry, Outcome, cover, salvage, solve};
use crate::driver::{Driver, Need, Stop};
use crate::refine::newton::refine;
use crate::trusted::algebra::Exact;
use crate::trusted::ball::Lower;
use crate::trusted::certify::radicals::Turns;
use crate::trusted::certify::{Isolated, Located};
use crate::trusted::source::Evaluate;

/// The try after a stop looks at no clock. Up to this degree, it takes a fraction of a second.
const MOST_FINISHED: usize = 1 << 18;

/// Some roots of p that one root of a simpler polynomial gives, and the factor of p they belong to.
type Lifted = (Vec<Located>, Arc<Exact>);

/// The roots of p, given its squarefree factors and their powers.
pub(super) fn by_factors(
    p: &Exact,
    factors: Vec<(Exact, u64)>,
    tolerance: Lower,
    driver: &Driver,
) -> Outcome {
    let (mut sources, mut powers) = (Outcome::default(), Vec::new());
    for (factor, power) in factors {
        let outcome = solve(&Arc::new(factor), true, tolerance, driver);
        sources.entries.extend(outcome.entries);
        sources.stop = sources.stop.or(outcome.stop);
        powers.resize(sources.entries.len(), power);
    }
    assemble(p, sources, driver, |sources, _, _| {
        let lift = |(source, &power): (&Entry, &u64)| {
            (vec![source.root.located().clone().repeated(power)], Arc::clone(&source.factor))
        };
        Ok(sources.iter().zip(&powers).map(lift).collect())
    })
}

/// The roots of p = q(x^stride).
pub(super) fn by_radicals(
    p: &Exact,
    stride: usize,
    squarefree: bool,
    tolerance: Lower,
    driver: &Driver,
) -> Outcome {
    if let Err(stop) =
        driver.reserve(Need::Digits { roots: stride as u64, bits: -tolerance.log2() })
    {
        return Outcome { entries: Vec::new(), stop: Some(stop) };
    }
    // An enclosure of a radical loses the factor that the radical itself gains.
    let sources = solve(&Arc::new(p.deflated(stride)), squarefree, tolerance.scale(-2), driver);
    let first_bits = (6.0 - tolerance.log2()).clamp(64.0, driver.max_bits().max(64).into()) as u32;
    assemble(p, sources, driver, |sources, extra_bits, driver| {
        let bits = extra_bits.map_or(64, |extra| first_bits + extra);
        let roots = sources.iter().map(|source| (stride as u64) << u8::from(source.paired)).sum();
        driver.reserve(Need::Radicals { roots, bits })?;
        let turns = Turns::new(stride as u64, bits, driver)?;
        let cost = 5000.0 + f64::from(bits).powi(2) / 1000.0;
        let radicals =
            driver.map(sources.len(), cost, |i| sources[i].root.located().radicals(&turns, driver));
        let mut inflated: Vec<(&Arc<Exact>, Arc<Exact>)> = Vec::new();
        let mut lifted = Vec::new();
        for (source, radicals) in sources.iter().zip(radicals) {
            let Entry { factor, .. } = source;
            let known =
                inflated.iter().position(|pair| Arc::ptr_eq(pair.0, factor)).unwrap_or_else(|| {
                    inflated.push((factor, Arc::new(factor.inflated(stride))));
                    inflated.len() - 1
                });
            lifted.push((radicals?, Arc::clone(&inflated[known].1)));
        }
        Ok(lifted)
    })
}

/// Proves that the lifted roots are all the roots of p, refining those that are too near others.
///
/// `lift` is told how many bits to add to its first choice. After a stop it is told `None`, and
/// makes one cheap try, so that roots already isolated are not lost.
fn assemble(
    p: &Exact,
    sources: Outcome,
    driver: &Driver,
    lift: impl Fn(&[Entry], Option<u32>, &Driver) -> Result<Vec<Lifted>, Stop>,
) -> Outcome {
    let Outcome { entries: mut sources, stop } = sources;
    let mut search = || {
        let mut extra_bits = 0;
        loop {
            let lifted = lift(&sources, Some(extra_bits), driver)?;
            let crowded = match try_cover(p, &sources, lifted, driver)? {
                Ok(entries) => return Ok(entries),
                Err(crowded) => crowded,
            };
            extra_bits = (2 * extra_bits).max(32);
            driver.allow(extra_bits.into())?;
            for (source, _) in sources.iter_mut().zip(crowded).filter(|pair| pair.1) {
                let target = source.root.ball().radius().value().scale(-i64::from(extra_bits));
                refine(&*source.factor, &mut source.root, target, driver)?;
            }
        }
    };
    let stop = match stop.map_or_else(&mut search, Err) {
        Ok(entries) => return Outcome { entries, stop: None },
        Err(stop) => Some(stop),
    };
    if p.top() > MOST_FINISHED && driver.check().is_err() {
        return Outcome { entries: Vec::new(), stop };
    }
    let finishing = driver.finishing();
    let lifted = lift(&sources, None, &finishing).unwrap_or_default();
    if let Ok(Ok(entries)) = try_cover(p, &sources, lifted.clone(), &finishing) {
        return Outcome { entries, stop };
    }
    let balls = lifted.iter().zip(&sources).flat_map(|((balls, factor), source)| {
        balls.iter().map(move |ball| (ball.clone(), source.paired, factor))
    });
    Outcome { entries: salvage(p, balls), stop }
}

/// The roots of p or, for each source, whether it must be refined first.
fn try_cover(
    p: &Exact,
    sources: &[Entry],
    lifted: Vec<Lifted>,
    driver: &Driver,
) -> Result<Result<Vec<Entry>, Vec<bool>>, Stop> {
    let (mut balls, mut origins, mut factors) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (located, factor)) in lifted.into_iter().enumerate() {
        // A real factor of a complex polynomial has conjugate roots, but p's gaps are not symmetric.
        let (paired, listed) =
            (sources[index].paired && p.is_real(), sources[index].paired && !p.is_real());
        balls.extend(located.iter().filter(|_| listed).map(|ball| (ball.mirrored(), false)));
        balls.extend(located.into_iter().map(|ball| (ball, paired)));
        origins.resize(balls.len(), index);
        factors.push(factor);
    }
    let paired: Vec<bool> = balls.iter().map(|ball| ball.1).collect();
    let flags = match cover(balls, p.degree(), driver)? {
        Ok(roots) => {
            let entry = |(i, mut root): (usize, Isolated)| {
                root.decide_real(factors[origins[i]].is_real());
                Entry { root, paired: paired[i], factor: Arc::clone(&factors[origins[i]]) }
            };
            let entries: Vec<Entry> = roots.into_iter().enumerate().map(entry).collect();
            if entries.iter().all(Entry::is_ready) {
                return Ok(Ok(entries));
            }
            entries.iter().map(|entry| !entry.is_ready()).collect()
        }
        Err(flags) => flags,
    };
    let mut crowded = vec![false; sources.len()];
    for (origin, flag) in origins.into_iter().zip(flags) {
        crowded[origin] |= flag;
    }
    Ok(Err(crowded))
}
