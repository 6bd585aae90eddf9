//! All roots, from exact coefficients.

mod simple;
mod structure;

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use crate::driver::{Driver, Need, Stop};
use crate::refine::newton::refine_to;
use crate::trusted::algebra::Exact;
use crate::trusted::answer::{Root, Roots};
use crate::trusted::ball::{Lower, Upper};
use crate::trusted::certify::cover::{isolate_singly, separate};
use crate::trusted::certify::{Isolated, Located};
use crate::trusted::source::Evaluate;
use simple::Simple;

/// Up to this degree, a centre with few digits is tested for being the root itself.
const PIN_DEGREE: usize = 100;

/// One distinct root, with what is needed to refine it.
#[derive(Clone, Debug)]
pub(crate) struct Solved {
    pub(crate) root: Isolated,
    /// A divisor of the polynomial that has the root as a simple root: the `f` of `refine::newton`.
    pub(crate) factor: Arc<Exact>,
}

/// A [`Solved`] root that, if `paired`, stands for its conjugate as well.
pub(super) struct Entry {
    pub(super) root: Isolated,
    pub(super) paired: bool,
    pub(super) factor: Arc<Exact>,
}

impl Entry {
    /// Whether Newton's iteration is sure to converge from the ball.
    fn is_ready(&self) -> bool {
        (self.root.ball().radius() * Upper::count(self.factor.degree())).scale(3) < self.root.gap()
    }
}

/// The roots that are proved: all of them, unless `stop` says why not.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) entries: Vec<Entry>,
    pub(super) stop: Option<Stop>,
}

/// [`separate`], for balls of which those marked `true` stand for their conjugates as well.
fn cover(
    balls: Vec<(Located, bool)>,
    degree: u64,
    driver: &Driver,
) -> Result<Result<Vec<Isolated>, Vec<bool>>, Stop> {
    let listed = balls.len();
    let mirrors: Vec<Located> =
        balls.iter().filter(|ball| ball.1).map(|ball| ball.0.mirrored()).collect();
    let all = balls.into_iter().map(|ball| ball.0).chain(mirrors).collect();
    let mut outcome = separate(all, degree, driver)?;
    match &mut outcome {
        Ok(roots) => roots.truncate(listed),
        Err(flags) => flags.truncate(listed),
    }
    Ok(outcome)
}

/// The roots of p that can be proved one by one, from balls with their pairing and their factor.
fn salvage<'a>(
    p: &Exact,
    balls: impl Iterator<Item = (Located, bool, &'a Arc<Exact>)>,
) -> Vec<Entry> {
    let all = balls.flat_map(|(ball, paired, factor)| {
        [paired.then(|| (ball.mirrored(), factor)), Some((ball, factor))]
    });
    let entry = |(root, factor)| Entry { root, paired: false, factor: Arc::clone(factor) };
    isolate_singly(all.flatten(), p).into_iter().map(entry).collect()
}

/// The roots of p, where p(0) ≠ 0. Unless it is stopped, each meets the tolerance, and those of a
/// real polynomial are real or paired.
fn solve(p: &Arc<Exact>, squarefree: bool, tolerance: Lower, driver: &Driver) -> Outcome {
    let mut outcome = match p.stride() {
        0 => Outcome::default(),
        1 => match simple::isolate(p, squarefree, tolerance, driver) {
            Simple::Solved(outcome) => outcome,
            Simple::Repeated(factors) => structure::by_factors(p, factors, tolerance, driver),
        },
        stride => structure::by_radicals(p, stride, squarefree, tolerance, driver),
    };
    let pair_up = |entries: &mut Vec<Entry>| {
        entries.retain_mut(|entry| {
            let unpaired = p.is_real() && !entry.paired && entry.root.is_real() == Some(false);
            entry.paired |= unpaired;
            !unpaired || entry.root.ball().imaginary_part().parts().0.re > 0.0
        });
    };
    if outcome.stop.is_none() && p.is_real() {
        // Roots not yet known to be real or not come first, so that no pair is refined twice.
        outcome.stop = refine_all(&mut outcome.entries, Lower::ONE, driver).err();
        if outcome.stop.is_none() {
            pair_up(&mut outcome.entries);
        }
    }
    outcome.stop =
        outcome.stop.or_else(|| refine_all(&mut outcome.entries, tolerance, driver).err());
    outcome
}

fn select<'a>(
    entries: &'a mut [Entry],
    wanted: impl Fn(&Entry) -> bool + Sync,
    driver: &Driver,
) -> Vec<&'a mut Entry> {
    let flags = driver.map(entries.len(), 70.0, |i| wanted(&entries[i]));
    entries.iter_mut().zip(flags).filter_map(|(entry, flag)| flag.then_some(entry)).collect()
}

pub(super) fn refine_all(
    entries: &mut [Entry],
    tolerance: Lower,
    driver: &Driver,
) -> Result<(), Stop> {
    let is_pending = |entry: &Entry| {
        !entry.root.meets(tolerance) || entry.factor.is_real() && entry.root.is_real().is_none()
    };
    let mut pending = select(entries, is_pending, driver);
    let roots = pending.iter().map(|entry| 1 + u64::from(entry.paired)).sum();
    driver.reserve(Need::Digits { roots, bits: -tolerance.log2() })?;
    let (stopped, done, total) = (OnceLock::new(), AtomicU64::new(0), pending.len() as u64);
    let cost = pending.first().map_or(0.0, |entry| entry.factor.terms().len() as f64)
        * (300.0 + tolerance.log2().powi(2) / 2e4);
    driver.for_each(&mut pending, cost, |entry| {
        if let Err(stop) = refine_to(&*entry.factor, &mut entry.root, tolerance, driver) {
            stopped.get_or_init(|| stop);
        }
        driver.progress("newton", done.fetch_add(1, Ordering::Relaxed) + 1, total);
    });
    stopped.into_inner().map_or(Ok(()), Err)
}

/// The roots of any nonzero p.
pub(super) fn solve_with_origin(p: &Exact, tolerance: Lower, driver: &Driver) -> Outcome {
    solve_rest(p, &Arc::new(p.deflated(1)), tolerance, driver)
}

/// The memory that it takes to isolate the roots of p = q(xᵏ), which are found through those of q.
fn isolation_need(p: &Exact) -> Need {
    let (roots, stride) = (p.top() - p.zero_roots(), p.stride().max(1));
    let modelled = if p.is_sparse() { 0 } else { roots / stride };
    Need::Isolation { roots: roots as u64, modelled: modelled as u64, real: p.is_real() }
}

/// The roots of p = xᵐ·rest.
fn solve_rest(p: &Exact, rest: &Arc<Exact>, tolerance: Lower, driver: &Driver) -> Outcome {
    if let Err(stop) = driver.reserve(isolation_need(rest)) {
        return Outcome { entries: Vec::new(), stop: Some(stop) };
    }
    let work = (rest.top() as f64).powi(2) * 10.0;
    let mut outcome = driver.spread(work, |_| solve(rest, false, tolerance, driver));
    if p.zero_roots() > 0 {
        outcome.entries.retain(|entry| !entry.root.ball().lower().is_zero());
        let others = outcome.entries.iter_mut().map(|entry| &mut entry.root);
        let root = Isolated::origin(p, others, outcome.stop.is_none());
        outcome.stop =
            outcome.stop.or_else(|| refine_all(&mut outcome.entries, tolerance, driver).err());
        outcome.entries.push(Entry {
            root,
            paired: false,
            factor: Arc::new(Exact::from_integers([0, 1])),
        });
    }
    outcome
}

/// Every distinct root, each meeting the relative `tolerance` (`Isolated::meets`). For a real
/// polynomial, each is proved real or not, and conjugates mirror exactly.
pub(crate) fn isolate(p: &Exact, tolerance: Lower, driver: &Driver) -> Result<Vec<Solved>, Stop> {
    let Outcome { entries, stop } = solve_with_origin(p, tolerance, driver);
    stop.map_or(Ok(()), Err)?;
    let both = entries.into_iter().flat_map(|Entry { root, paired, factor }| {
        [
            paired.then(|| Solved { root: root.mirrored(), factor: Arc::clone(&factor) }),
            Some(Solved { root, factor }),
        ]
    });
    Ok(both.flatten().collect())
}

pub(crate) fn roots(p: &Arc<Exact>, driver: &Driver) -> Roots {
    let tolerance = driver.tolerance();
    let Outcome { entries, mut stop } = match p.zero_roots() {
        0 => solve_rest(p, p, tolerance, driver),
        _ => solve_with_origin(p, tolerance, driver),
    };
    let printed = print_all(&entries, &mut stop, driver);
    let mut listed: Vec<(&Root, bool)> = Vec::with_capacity(2 * entries.len());
    for (entry, printed) in entries.into_iter().zip(&printed) {
        if let Some((root, _)) = printed {
            listed.extend(entry.paired.then_some((root, true)).into_iter().chain([(root, false)]));
        }
    }
    let roots = driver.map(listed.len(), 60.0, |i| {
        if listed[i].1 { listed[i].0.mirrored() } else { listed[i].0.clone() }
    });
    Roots::new(p.degree(), roots, None, stop, driver)
}

/// Prints each entry, and sets `stop` if one misses the tolerance and no other reason is known.
pub(super) fn print_all(
    entries: &[Entry],
    stop: &mut Option<Stop>,
    driver: &Driver,
) -> Vec<Option<(Root, bool)>> {
    let (tolerance, cost) =
        (driver.tolerance(), 400.0 + f64::from(driver.options.digits).powf(1.4) * 3.0);
    let printed = driver.map(entries.len(), cost, |i| print(&entries[i], tolerance));
    if !printed.iter().all(|printed| matches!(printed, Some((_, true)))) {
        stop.get_or_insert_with(Stop::unprintable);
    }
    printed
}

/// The printed root, and whether it meets the tolerance.
fn print(entry: &Entry, tolerance: Lower) -> Option<(Root, bool)> {
    let (mut root, meets) = entry.root.to_root(tolerance, None)?;
    // The radius is in the last place, so a centre that ends well above it has dropped zeros.
    let is_short = |part: &crate::trusted::number::Decimal| {
        part.is_zero()
            || part.exponent() > root.disc.radius.exponent() + 5
                && part.exponent().abs() < 400
                && part.small_mantissa().is_some()
    };
    if entry.factor.top() <= PIN_DEGREE && is_short(&root.disc.re) && is_short(&root.disc.im) {
        root.pin(|centre| entry.factor.vanishes_at(centre));
    }
    Some((root, meets))
}
