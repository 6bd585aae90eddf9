//! Start points on the circles of the Newton polygon.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::trusted::ball::{Ball, WideBall};
use crate::tuning::polygon::{Polygon, edge_radius};

/// Edges are merged while log₂ of the ratio of their radii, times their roots, is below this:
/// circles that close would interleave their points unevenly.
pub(super) const MERGE_BELOW: f64 = 6.0;

/// One point for each root that the polygon shows, where a point marked `true` stands for its
/// conjugate as well. `phase(k)` is the argument of the coefficient of xᵏ.
///
/// Each circle gets the roots of the two terms at the ends of its edge, turned slightly so that no
/// symmetry can trap the iteration.
pub(crate) fn points(
    polygon: &Polygon,
    real: bool,
    phase: impl Fn(usize) -> f64,
) -> Vec<(WideBall, bool)> {
    let hull = polygon.vertices();
    let mut points = Vec::new();
    let mut low = 0;
    while low + 1 < hull.len() {
        let inner = edge_radius(hull[low], hull[low + 1]);
        let mut high = low + 1;
        while high + 1 < hull.len()
            && (edge_radius(hull[high], hull[high + 1]) - inner)
                * ((hull[high + 1].0 - hull[low].0) as f64)
                < MERGE_BELOW
        {
            high += 1;
        }
        let (count, radius) = (hull[high].0 - hull[low].0, edge_radius(hull[low], hull[high]));
        let first = (PI + phase(hull[low].0) - phase(hull[high].0)).rem_euclid(TAU);
        let half_step = usize::from((first - PI).abs() < 1.0);
        let turn = 0.25 + 0.2 * (low as f64 * 0.618).fract();
        for j in 0..count {
            let half_steps = 2 * j + half_step;
            if real && half_steps > count {
                break;
            }
            let angle = if real { PI * half_steps as f64 } else { first + TAU * j as f64 };
            let point = Complex64::from_polar(
                (radius - radius.floor()).exp2(),
                (angle + turn) / count as f64,
            );
            points.push((
                WideBall::point(point, radius.floor() as i64),
                real && half_steps % count != 0,
            ));
        }
        low = high;
    }
    points
}

/// The argument of the midpoint.
pub(crate) fn phase(value: &impl Ball) -> f64 {
    let (mantissa, _) = value.to_wide().parts();
    mantissa.im.atan2(mantissa.re)
}
