//! The real roots without the complex ones, where doubles cannot tell a few of them apart.

use crate::driver::{Driver, Stop};
use crate::guess::recentre::{Cluster, split_off};
use crate::trusted::certify::corrections::Corrector;
use crate::trusted::certify::newton::Correction;
use crate::trusted::certify::real::real_roots;
use crate::trusted::certify::{Isolated, RootSet};
use crate::trusted::region::Region;
use crate::trusted::source::Polynomial;
use crate::tuning::Site;

/// Past this many terms visited on the line for each unit of the degree, finding all roots is cheaper.
const TERMS_PER_ROOT: u64 = 400;
/// The roots of a cluster's own small polynomial get at most this many steps on p.
const MOST_STEPS: usize = 4;

/// The roots of an exact p in a region within the real line, unless all roots must be found.
pub(super) fn isolate(
    p: &Polynomial,
    region: &Region,
    driver: &Driver,
) -> Result<Option<RootSet>, Stop> {
    let Some(set) = real_roots(p, region, TERMS_PER_ROOT * (p.degree() + 50), driver)? else {
        return Ok(None);
    };
    let clusters: Vec<&Isolated> = set.groups().filter(|group| group.is_cluster()).collect();
    let cost = 1000.0 * p.length() as f64;
    let found = driver.map(clusters.len(), cost, |i| corrections(clusters[i], driver));
    match found.into_iter().collect::<Result<Vec<_>, _>>() {
        Ok(found) => set.split_clusters(&found, driver),
        // Among all roots, those outside the cluster are kept.
        Err(Stop::MaxBits) => Ok(None),
        Err(stop) => Err(stop),
    }
}

/// A correction near each root of a cluster, or none.
fn corrections(group: &Isolated, driver: &Driver) -> Result<Vec<Correction>, Stop> {
    let Some(corrector) = Corrector::new(group.factor()) else { return Ok(Vec::new()) };
    let cluster = Cluster {
        guess: group.ball().to_mp(),
        count: (group.count() / group.power()) as usize,
        reach: group.ball().radius().value(),
        clearance: group.gap().value(),
        lost_bits: 0,
    };
    let Some(local) = split_off(corrector.exact(), &cluster, driver)? else {
        return Ok(Vec::new());
    };
    let (mut guesses, mut corrections) = (local.guesses(false), Vec::new());
    for _ in 0..MOST_STEPS {
        let sites: Vec<_> =
            guesses.iter().map(|guess| Site::new(&guess.point, guess.gap, guess.slope)).collect();
        corrections = corrector.precise(&sites, driver)?;
        let mut is_near = true;
        for (guess, correction) in guesses.iter_mut().zip(&corrections) {
            is_near &=
                correction.step().upper().scale(8 + i64::from(group.factor().degree().ilog2()))
                    < guess.gap;
            guess.point = correction.target();
        }
        if is_near {
            break;
        }
    }
    Ok(corrections)
}
