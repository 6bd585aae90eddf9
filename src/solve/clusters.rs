//! Reporting close roots together.

use std::collections::HashSet;

use rug::Rational;

use crate::driver::{Driver, Need, Stop};
use crate::trusted::answer::{Disc, Kind, Location, Root, Roots};
use crate::trusted::ball::{AnyBall, Lower, Upper};
use crate::trusted::certify::boundary::{Outline, Place};
use crate::trusted::certify::cluster::Joined;
use crate::trusted::certify::cover::gaps;
use crate::trusted::number::Gaussian;
use crate::trusted::source::{Evaluate, Polynomial};

/// A proved disc, with its exact centre.
struct Member<'a> {
    index: usize,
    root: &'a Root,
    centre: [Rational; 2],
}

type Group<'a> = Vec<&'a Member<'a>>;

/// A ball that holds the disc, and is not much larger.
fn ball_of(disc: &Disc, finest: i64) -> AnyBall {
    let rough = AnyBall::from(disc.to_ball(64));
    let last = [&disc.re, &disc.im].map(|part| if part.is_zero() { 0 } else { part.exponent() });
    let digit = last[0].min(last[1]).min(disc.radius.exponent()) * 4;
    // A tiny limit must not ask for millions of bits beyond the last digit.
    let unit = finest.clamp(digit - 4096, digit);
    disc.to_ball((rough.upper().exponent() - unit).clamp(0, 1 << 27) as u32 + 64).into()
}

/// Cuts a group along one axis, at every gap that is over half as wide as the widest. The rule is
/// the same for a mirror image, so conjugate groups are cut alike.
fn cut(group: Group<'_>) -> Vec<Group<'_>> {
    let [across, up] = [0, 1].map(|axis| {
        let mut sorted = group.clone();
        sorted.sort_by(|a, b| a.centre[axis].cmp(&b.centre[axis]));
        let gap = |pair: &[&Member]| Rational::from(&pair[1].centre[axis] - &pair[0].centre[axis]);
        let gaps: Vec<Rational> = sorted.windows(2).map(gap).collect();
        (gaps.iter().max().cloned().unwrap_or_default(), gaps, sorted)
    });
    let (widest, gaps, sorted) = if up.0 > across.0 { up } else { across };
    let (wide, mut gaps) = (widest / 2_u32, gaps.into_iter());
    sorted.chunk_by(|_, _| gaps.next().is_some_and(|gap| gap < wide)).map(<[_]>::to_vec).collect()
}

/// The disc around the middle of a group, if it is small enough.
fn join(group: &Group, limit: &Rational) -> Option<Joined> {
    let [(re, width), (im, height)] = [0, 1].map(|axis| {
        let parts = || group.iter().map(|member| &member.centre[axis]);
        let [least, most] = [parts().min(), parts().max()].map(|x| x.cloned().unwrap_or_default());
        (Rational::from(&least + &most) / 2_u32, most - least)
    });
    let span = width.max(height);
    if span > limit.clone() * 2_u32 {
        return None;
    }
    let members: Vec<&Root> = group.iter().map(|member| member.root).collect();
    Joined::new(&members, &Gaussian::new(re, im), Lower::rational(&span), limit)
}

/// The discs after joining. A joined disc misses all the others, so it holds exactly its count
/// once `is_pure` shows that it holds no root that is missing from the list.
fn joined(
    roots: &Roots,
    limit: &Rational,
    real: bool,
    is_pure: impl Fn(&Joined) -> bool,
    driver: &Driver,
) -> Result<Vec<Root>, Stop> {
    // Each root is held both as a ball and as a pair of fractions.
    driver.reserve(Need::Matching(2 * roots.len()))?;
    let reach = Upper::rational(limit).scale(1);
    let balls = driver.map(roots.len(), 3000.0, |i| ball_of(&roots[i].disc, reach.exponent()));
    let near = gaps(&balls.iter().collect::<Vec<_>>(), driver)?;
    let member = |index: usize| {
        let Gaussian { re, im } = roots[index].disc.centre();
        Member { index, root: &roots[index], centre: [re, im] }
    };
    // A gap may be understated, but it is never above the true one.
    let members: Vec<Member> = (0..roots.len()).filter(|&i| near[i] <= reach).map(member).collect();
    let (mut pending, mut found) = (vec![members.iter().collect::<Group>()], Vec::new());
    loop {
        while let Some(group) = pending.pop() {
            driver.check()?;
            if group.len() > 1 {
                match join(&group, limit).filter(&is_pure) {
                    Some(disc) => found.push((disc, group)),
                    None => pending.extend(cut(group)),
                }
            }
        }
        let taken: HashSet<usize> = found.iter().flat_map(|(_, g)| g).map(|m| m.index).collect();
        let single = || (0..roots.len()).filter(|index| !taken.contains(index));
        let wide: Vec<AnyBall> = found.iter().map(|(disc, _)| disc.ball()).collect();
        let apart =
            gaps(&wide.iter().chain(single().map(|i| &balls[i])).collect::<Vec<_>>(), driver)?;
        let crowded: HashSet<Disc> = (found.iter().zip(apart).filter(|(_, gap)| gap.is_zero()))
            .flat_map(|((disc, _), _)| {
                [Some(disc.root().clone()), real.then(|| disc.root().mirrored())]
            })
            .flatten()
            .map(|root| root.disc)
            .collect();
        if crowded.is_empty() {
            let clusters = found.iter().map(|(disc, _)| disc.root());
            return Ok(clusters.chain(single().map(|i| &roots[i])).cloned().collect());
        }
        let undone = found.extract_if(.., |(disc, _)| crowded.contains(&disc.root().disc));
        pending.extend(undone.flat_map(|(_, group)| cut(group)));
    }
}

/// Whether a disc is a cluster within the radius, or has the digits asked for.
fn meets_goal(root: &Root, limit: &Rational, tolerance: Lower) -> bool {
    let radius = root.disc.radius.to_rational();
    let allowed = AnyBall::from(root.disc.to_ball(64)).lower() * tolerance;
    root.location != Some(Location::Undecided)
        && (root.kind == Kind::Cluster && radius <= *limit || Upper::rational(&radius) <= allowed)
}

/// Joins discs that fit in one of the cluster radius, if the options give one.
pub(crate) fn merge(p: &Polynomial, roots: Roots, driver: &Driver) -> Roots {
    let Some(limit) = &driver.options.cluster_radius else { return roots };
    let all = roots.iter().map(|root| root.count).sum::<u64>() == roots.degree;
    let outline = roots.region.as_ref().filter(|_| roots.is_complete()).map(Outline::new);
    let is_pure = |disc: &Joined| {
        let inside = |outline: &Outline| outline.place(&disc.ball(), None) == Some(Place::Inside);
        all || outline.as_ref().is_some_and(inside) || disc.is_alone(p, driver)
    };
    // Discs that are left apart are a true answer too, so a stop here loses nothing.
    let Ok(discs) = joined(&roots, limit, p.is_real(), is_pure, driver) else { return roots };
    let settled = |stop: &Stop| {
        matches!(stop, Stop::Undecidable(_))
            && all
            && discs.iter().all(|root| meets_goal(root, limit, driver.tolerance()))
    };
    let stop = roots.stop.filter(|stop| !settled(stop));
    Roots::new(roots.degree, discs, roots.region, stop, driver)
}
