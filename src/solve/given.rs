//! Refining discs that the caller gives, after proving what they hold.

use super::finish::{Found, narrow};
use super::plan::{SHORT_COEFFICIENT_BITS, settling_expansion};
use super::quadtree::Allowance;
use super::{all, clusters, quadtree};
use crate::driver::{Driver, Need, Options};
use crate::error::Result;
use crate::trusted::answer::{Disc, Goal, Refinement, Selection};
use crate::trusted::ball::{Lower, Mag, Upper};
use crate::trusted::source::Polynomial;

/// Finding all the roots of an exact polynomial costs as much as isolating one disc for each this
/// many of them, with Taylor series.
const ROOTS_PER_DISC: usize = 200;
/// With models in doubles, n discs cost about as much as all the roots at this many times n² for the
/// degree, and more than they do past [`MOST_DISCS`].
const DEGREE_PER_SQUARED_DISCS: usize = 16;
const MOST_DISCS: usize = 64;
/// The squares that one such disc may take.
const SQUARES_PER_DISC: f64 = 40.0;
/// Roots that are picked from all are first known to this many bits.
const MATCHING_BITS: i64 = 72;

/// The roots in the closed `discs`, to the digits that `options` asks for.
///
/// Nothing about a disc is taken on trust: the roots in it are isolated and counted first. It may
/// hold several roots, share them with other discs, or have radius 0.
///
/// ```
/// use encircle::{Disc, Options, Polynomial};
/// let p = Polynomial::from_descending([1, 0, -2])?;
/// let near = |re: &str| Disc::new(re.parse()?, "0".parse()?, "0.1".parse()?);
/// let refined = encircle::refine(&p, &[near("1.4")?, near("3")?], &Options::new().digits(40))?;
/// assert!(refined.roots[0].disc().re().to_string().starts_with("1.41421356237309504880168872"));
/// assert_eq!(refined.refuted(), [1]);
/// # Ok::<(), encircle::Error>(())
/// ```
pub fn refine(polynomial: &Polynomial, discs: &[Disc], options: &Options) -> Result<Refinement> {
    let driver = &Driver::new(options)?;
    Need::Matching(discs.len()).require()?;
    let (goal, mut selection) = (Goal::new(driver), Selection::new(discs, driver));
    let Found { set, stop, .. } = contents(polynomial, discs, &mut selection, &goal, driver);
    quadtree::check_degree(polynomial, set.count())?;
    let listing = clusters::merge(selection.print(polynomial, set, stop, driver), driver);
    driver.fitted().map(|()| selection.into_refinement(listing))
}

/// The roots in the discs: from those discs alone, unless finding all the roots is cheaper.
fn contents(
    p: &Polynomial,
    discs: &[Disc],
    selection: &mut Selection,
    goal: &Goal,
    driver: &Driver,
) -> Found {
    let pick = |selection: &mut Selection, p: &Polynomial, found: Vec<Found>| {
        let (sets, stop) = Found::unzip(found);
        let (set, doubt) =
            selection.pick(p, sets, |group, round| narrow(group, 1, round, driver), driver);
        Found::new(set, stop.or(doubt)).finished(Some(goal), driver)
    };
    let among_all = |selection: &mut Selection, p: &Polynomial| {
        let tolerance = matching_tolerance(p, selection, goal);
        pick(selection, p, vec![all::isolate(p, tolerance, driver)])
    };
    let Some((searched, allowance)) = local_search(p, selection, driver) else {
        return among_all(selection, p);
    };
    let each = driver.map(discs.len(), 20_000.0 * searched.length() as f64, |i| {
        quadtree::search_disc(&searched, &discs[i], allowance, driver)
    });
    if p.exact().is_some() && !each.iter().all(|found| found.set.covers()) && driver.check().is_ok()
    {
        return among_all(selection, p);
    }
    let found = pick(selection, p, each);
    let is_settled = found.leaves_doubt(Some(goal)) && (p.exact().is_some() || p.is_algebraic());
    let exact = is_settled.then(|| p.clone());
    match exact.or_else(|| settling_expansion(&found, Some(goal), driver)) {
        Some(exact) => among_all(selection, &exact),
        None => found,
    }
}

/// The roots in one disc of an exact squarefree polynomial, or of one in any other form.
pub(crate) fn in_disc(p: &Polynomial, disc: &Disc, driver: &Driver) -> Found {
    let allowance = if p.exact().is_some() { Allowance::SEPARATING } else { Allowance::FULL };
    quadtree::search_disc(p, disc, allowance, driver).finished(None, driver)
}

/// How to search each disc, unless finding all the roots of an exact p is cheaper.
fn local_search(
    p: &Polynomial,
    selection: &Selection,
    driver: &Driver,
) -> Option<(Polynomial, Allowance)> {
    let Some(exact) = p.exact() else { return Some((p.clone(), Allowance::FULL)) };
    let count = selection.discs().count();
    // Roots are about |z|/d apart, or further.
    let are_small = selection.discs().all(|(centre, radius)| {
        radius.value().up() * Upper::count(p.degree()) < centre.upper().scale(4).value()
    });
    if !are_small {
        None
    } else if exact.is_sparse() || exact.height_bits() > SHORT_COEFFICIENT_BITS {
        (ROOTS_PER_DISC * count < exact.top()).then(|| (p.clone(), Allowance::FULL))
    } else if count <= MOST_DISCS && DEGREE_PER_SQUARED_DISCS * count * count < exact.top() {
        Some((p.with_models_in_doubles(driver)?, Allowance::simple_roots(SQUARES_PER_DISC, false)))
    } else {
        None
    }
}

/// The relative radius that lets most roots be matched to their discs with no further refinement.
fn matching_tolerance(p: &Polynomial, selection: &Selection, goal: &Goal) -> Lower {
    if 4 * (selection.discs().count() as u64) < p.degree() {
        return Mag::two_to(-MATCHING_BITS).down();
    }
    let relative = selection.discs().map(|(centre, radius)| (radius / centre.upper()).value());
    let mut radii: Vec<Mag> = relative.filter(|radius| !radius.is_zero()).collect();
    radii.sort_unstable();
    goal.tolerance
        .min(radii.get(radii.len() / 16).map_or(Lower::ONE, |radius| radius.down().scale(-8)))
}
