//! Choosing which close roots to report as one cluster.

use std::collections::HashSet;

use rug::Rational;

use crate::driver::{Driver, Need, Stop};
use crate::trusted::answer::Listing;
use crate::trusted::answer::joining::{Joined, Joining};
use crate::trusted::ball::{Lower, Upper};
use crate::trusted::certify::sweep::Sweep;
use crate::trusted::number::Gaussian;

/// A disc of the answer, with its exact centre.
struct Member {
    index: usize,
    centre: [Rational; 2],
}

type Group<'a> = Vec<&'a Member>;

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
fn join(joining: &Joining, group: &Group, limit: &Rational, driver: &Driver) -> Option<Joined> {
    let [(re, width), (im, height)] = [0, 1].map(|axis| {
        let parts = || group.iter().map(|member| &member.centre[axis]);
        let [least, most] = [parts().min(), parts().max()].map(|x| x.cloned().unwrap_or_default());
        (Rational::from(&least + &most) / 2_u32, most - least)
    });
    let span = Some(width.max(height)).filter(|span| *span <= limit.clone() * 2_u32)?;
    let mut members: Vec<usize> = group.iter().map(|member| member.index).collect();
    members.sort_unstable();
    joining.join(members, (&Gaussian::new(re, im), Lower::rational(&span).value()), driver)
}

/// Joins the largest groups that fit, and cuts those whose discs turn out to meet others.
fn joined(listing: &Listing, limit: &Rational, driver: &Driver) -> Result<Listing, Stop> {
    // Each root is held both as a ball and as a pair of fractions.
    driver.reserve(Need::Matching(2 * listing.len()))?;
    let joining = Joining::new(listing, limit, driver);
    let gaps = Sweep::gaps(joining.balls(), listing.len(), driver)?;
    let member = |index: usize| {
        let Gaussian { re, im } = listing[index].disc().centre();
        Member { index, centre: [re, im] }
    };
    // A gap may be understated, but it is never above the true one.
    let reach = Upper::rational(limit).scale(1);
    let members: Vec<Member> =
        (0..listing.len()).filter(|&i| gaps[i] <= reach).map(member).collect();
    let (mut pending, mut found) = (vec![members.iter().collect::<Group>()], Vec::new());
    loop {
        while let Some(group) = pending.pop() {
            driver.check()?;
            if group.len() > 1 {
                match join(&joining, &group, limit, driver) {
                    Some(disc) => found.push((disc, group)),
                    None => pending.extend(cut(group)),
                }
            }
        }
        let flags = match joining
            .finish(&found.iter().map(|(disc, _)| disc).collect::<Vec<_>>(), driver)?
        {
            Ok(listing) => return Ok(listing),
            Err(flags) => flags,
        };
        // The mirror image of a crowded disc is cut too, so that conjugates still mirror exactly.
        let real = listing.polynomial().is_real();
        let key = |disc: &Joined| {
            let im = disc.disc().im().clone();
            (disc.disc().re().clone(), if real { im.clone().max(-im) } else { im })
        };
        let crowded: HashSet<_> =
            found.iter().zip(flags).filter(|pair| pair.1).map(|((disc, _), _)| key(disc)).collect();
        let undone = found.extract_if(.., |(disc, _)| crowded.contains(&key(disc)));
        pending.extend(undone.flat_map(|(_, group)| cut(group)));
    }
}

/// Joins discs that fit in one of the cluster radius, if the options give one.
pub(super) fn merge(listing: Listing, driver: &Driver) -> Listing {
    // Discs that are left apart are a true answer too, so a stop here loses nothing.
    let limit = driver.options.cluster_radius.as_ref();
    limit.and_then(|limit| joined(&listing, limit, driver).ok()).unwrap_or(listing)
}
