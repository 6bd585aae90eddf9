//! Values of an exact polynomial at many points, each to its own absolute accuracy.

use super::fixed_point;
use super::fixed_point::ShortPoint;
use crate::driver::{DOUBLE, Driver, Stop, lambda};
use crate::trusted::algebra::Exact;
use crate::trusted::ball::{Ball, MpBall, WideBall};
use crate::tuning::evaluation::point_costs;
use crate::tuning::polygon::Polygon;

/// An exact point.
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

/// Encloses p at each point, to about 2^accuracy and 53 bits. `polygon` is that of p.
pub(crate) fn values(
    p: &Exact,
    polygon: &Polygon,
    requests: &[(Point, f64)],
    stage: &'static str,
    driver: &Driver,
) -> Result<Vec<WideBall>, Stop> {
    // The largest term and the accuracy give ℓ + lg(1/m).
    let depth = |(point, accuracy): &(Point, f64)| {
        lambda(p.degree(), polygon.largest_term(point.to_wide().upper().log2()) - accuracy, 0.0)
            .max(DOUBLE)
    };
    let depths: Vec<u32> = requests.iter().map(depth).collect();
    let bits = depths.iter().copied().max().unwrap_or(DOUBLE);
    driver.allow(bits.into())?;
    driver.reserve_step(p.terms().len().min(requests.len()) as u64 * 2, bits)?;
    driver.estimated(stage, bits);
    driver.record(stage, requests.len() as u64, bits);
    let [fixed_cost, long_cost] = point_costs(p, bits);
    let (mut short, mut long) = (Vec::new(), Vec::new());
    for (index, (point, _)) in requests.iter().enumerate() {
        match point {
            Point::Short(point) if fixed_cost < long_cost => short.push((index, *point)),
            _ => long.push(index),
        }
    }
    short.sort_by(|a, b| a.1.order(&b.1));
    let batch = (short.len() / 32 * 4).clamp(8, 64);
    let batches: Vec<_> =
        short.chunk_by(|a, b| a.1.shares_scale(&b.1)).flat_map(|run| run.chunks(batch)).collect();
    let short_values = driver.map_chunks(&batches, 1, fixed_cost * batch as f64, |batch| {
        let request =
            |&(index, point): &(usize, ShortPoint)| (point, requests[index].1.floor() as i64);
        fixed_point::evaluate(p, &batch[0].iter().map(request).collect::<Vec<_>>())
    })?;
    let long_values = driver.map_chunks(&long, 1, long_cost, |index| {
        let point = requests[index[0]].0.to_mp();
        vec![p.value_in(&point, depths[index[0]]).to_wide()]
    })?;
    let mut values = vec![WideBall::EVERYTHING; requests.len()];
    let indices = short.iter().map(|request| request.0).chain(long);
    for (index, value) in indices.zip(short_values.into_iter().chain(long_values)) {
        values[index] = value;
    }
    if values.iter().all(Ball::is_finite) { Ok(values) } else { Err(Stop::overflow()) }
}
