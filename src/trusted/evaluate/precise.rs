//! Values of an exact polynomial at many points, each to its own absolute accuracy.

use super::fixed_point::ShortPoint;
use super::{fixed_point, grid};
use crate::driver::{DOUBLE, Driver, Stop, lambda};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Ball, MpBall, WideBall};
use crate::tuning::evaluation::point_costs;
use crate::tuning::grids::{self, Wish, suits_grids};

/// An exact point, or a ball of them that is no wider than its rounding.
#[derive(Clone, Debug)]
pub(crate) enum Point {
    Short(ShortPoint),
    Long(MpBall),
}

impl Point {
    pub(crate) fn to_wide(&self) -> WideBall {
        match self {
            Self::Short(point) => point.to_wide(),
            Self::Long(point) => point.to_wide(),
        }
    }

    pub(crate) fn to_mp(&self) -> MpBall {
        match self {
            Self::Short(point) => point.to_wide().to_mp(),
            Self::Long(point) => point.clone(),
        }
    }
}

/// Encloses p at each point, to about 2^accuracy. At a short point, it may have only 53 bits.
pub(crate) fn values(
    p: &Exact,
    requests: &[(Point, f64)],
    stage: &'static str,
    driver: &Driver,
) -> Result<Vec<MpBall>, Stop> {
    if p.is_zero() {
        return Ok(vec![MpBall::zero(DOUBLE); requests.len()]);
    }
    let wish = |(index, (point, accuracy)): (usize, &(Point, f64))| Wish {
        index,
        size: point.to_wide().upper().log2(),
        accuracy: *accuracy,
    };
    let mut wishes: Vec<Wish> = requests.iter().enumerate().map(wish).collect();
    // The largest term and the accuracy give ℓ + lg(1/m).
    let depth = |wish: &Wish| {
        lambda(p.degree(), p.polygon().largest_term(wish.size) - wish.accuracy, 0.0).max(DOUBLE)
    };
    let depths: Vec<u32> = wishes.iter().map(depth).collect();
    let bits = depths.iter().copied().max().unwrap_or(DOUBLE);
    driver.allow(bits.into())?;
    driver.reserve_step(requests.len() as u64 + p.top().isqrt() as u64, bits)?;
    driver.estimated(stage, bits);
    driver.record(stage, requests.len() as u64, bits);
    let mut values = vec![None; requests.len()];
    if suits_grids(p, wishes.len(), 0.0) {
        wishes.retain(|wish| (wish.size + wish.accuracy).abs() < 1e12);
        wishes.sort_by(|a, b| a.size.total_cmp(&b.size));
        let direct =
            |wish: &Wish| match (&requests[wish.index].0, point_costs(p, depths[wish.index])) {
                (Point::Short(_), [fixed, long]) => fixed.min(long),
                (Point::Long(_), [_, long]) => long,
            };
        for (plan, band) in grids::plans(p.polygon(), &wishes, direct) {
            let points: Vec<MpBall> =
                band.iter().map(|wish| requests[wish.index].0.to_mp()).collect();
            for (wish, value) in band.iter().zip(grid::evaluate(p, &plan, &points, driver)?) {
                let is_sharp = value.radius().log2() < wish.accuracy + 2.0;
                values[wish.index] = is_sharp.then_some(value);
            }
        }
    }
    let rest: Vec<usize> = (0..requests.len()).filter(|&index| values[index].is_none()).collect();
    for (index, value) in one_by_one(p, requests, (&rest, &depths), driver)? {
        values[index] = Some(value);
    }
    let finite = values.into_iter().map(|value| value.filter(Ball::is_finite));
    finite.collect::<Option<_>>().ok_or_else(Stop::overflow)
}

/// The values for the requests with these indices, given the bits that each takes.
fn one_by_one(
    p: &Exact,
    requests: &[(Point, f64)],
    (indices, depths): (&[usize], &[u32]),
    driver: &Driver,
) -> Result<impl Iterator<Item = (usize, MpBall)>, Stop> {
    let bits = indices.iter().map(|&index| depths[index]).max().unwrap_or(DOUBLE);
    let [fixed_cost, long_cost] = point_costs(p, bits);
    let (mut short, mut long) = (Vec::new(), Vec::new());
    for &index in indices {
        match requests[index].0 {
            Point::Short(point) if fixed_cost < long_cost => short.push((index, point)),
            _ => long.push(index),
        }
    }
    short.sort_by(|a, b| a.1.order(&b.1));
    let batch = (short.len() / 16 * 4).clamp(8, 192);
    let batches: Vec<_> =
        short.chunk_by(|a, b| a.1.shares_scale(&b.1)).flat_map(|run| run.chunks(batch)).collect();
    let short_values = driver.map_chunks(&batches, 1, fixed_cost * batch as f64, |batch| {
        let request =
            |&(index, point): &(usize, ShortPoint)| (point, requests[index].1.floor() as i64);
        fixed_point::evaluate(p, &batch[0].iter().map(request).collect::<Vec<_>>())
    })?;
    let long_values = driver.map_each(&long, 1, long_cost, |&index| {
        p.value_in(&requests[index].0.to_mp(), depths[index])
    })?;
    let indices = short.into_iter().map(|request| request.0).chain(long);
    Ok(indices.zip(short_values.into_iter().map(|value| value.to_mp()).chain(long_values)))
}
