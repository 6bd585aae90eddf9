//! The dots that stand for roots, and the labels that say how many each stands for.

use std::collections::{HashMap, HashSet};
use std::fmt::{self, Write};

use super::shortened;
use crate::audit::ClaimedRoot;
use crate::trusted::answer::Kind;

pub(super) const REAL: &str = "#d1495b";
pub(super) const OTHER: &str = "#1d5c8f";

/// Up to this many roots are drawn one by one, each with a tooltip.
const FEW: usize = 200;

/// More labels than this would hide the dots.
const MOST_LABELS: usize = 40;

/// Roots that fall on one spot of the picture.
struct Spot {
    place: (f64, f64),
    discs: usize,
    count: u64,
    is_multiple: bool,
}

/// Draws each root at its place.
pub(super) fn draw(svg: &mut impl Write, roots: &[(&ClaimedRoot, (f64, f64))]) -> fmt::Result {
    let radius = (11.0 / (roots.len() as f64).powf(0.28)).clamp(0.9, 4.5);
    let patch = |(x, y): (f64, f64)| (x as i32 / 12, y as i32 / 12);
    let mut crowd = HashMap::new();
    roots.iter().for_each(|entry| *crowd.entry(patch(entry.1)).or_insert(0_usize) += 1);
    for (colour, real) in [(OTHER, false), (REAL, true)] {
        let chosen = roots.iter().filter(|(root, _)| (root.real == Some(true)) == real);
        if roots.len() <= FEW {
            for (ClaimedRoot { disc, .. }, (x, y)) in chosen {
                let [re, im] = [&disc.re, &disc.im].map(|part| shortened(&format!("{part:+}"), 30));
                write!(svg, r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius:.1}" fill="{colour}">"#)?;
                writeln!(svg, "<title>{} {im}i</title></circle>", re.trim_start_matches('+'))?;
            }
        } else {
            // A root that is far from the crowd, or is real, must not be overlooked.
            let (lone, crowded): (Vec<_>, Vec<_>) =
                chosen.map(|entry| entry.1).partition(|&place| real || crowd[&patch(place)] <= 2);
            dots(svg, crowded, colour, radius)?;
            dots(svg, lone, colour, radius.max(1.7))?;
        }
    }
    labels(svg, roots, radius)
}

/// One dot for each half pixel that holds a root, so that the file stays small.
fn dots(svg: &mut impl Write, places: Vec<(f64, f64)>, colour: &str, radius: f64) -> fmt::Result {
    let mut seen = HashSet::new();
    let cells =
        places.into_iter().map(|(x, y)| ((2.0 * x).round() as i32, (2.0 * y).round() as i32));
    let cells: Vec<_> = cells.filter(|cell| seen.insert(*cell)).collect();
    // XML parsers refuse very long attributes.
    for piece in cells.chunks(5000) {
        let width = 2.0 * radius;
        write!(
            svg,
            r#"<path stroke="{colour}" stroke-width="{width:.1}" stroke-linecap="round" d=""#
        )?;
        for &(x, y) in piece {
            write!(svg, "M{} {}h.01", f64::from(x) / 2.0, f64::from(y) / 2.0)?;
        }
        writeln!(svg, r#""/>"#)?;
    }
    Ok(())
}

/// Rings every multiple root and cluster and, among few roots, every dot that hides others.
fn labels(svg: &mut impl Write, roots: &[(&ClaimedRoot, (f64, f64))], radius: f64) -> fmt::Result {
    let mut spots: Vec<Spot> = Vec::new();
    let mut seen = HashSet::new();
    for &(root, (x, y)) in roots.iter().filter(|entry| roots.len() <= FEW || entry.0.count > 1) {
        let near = |spot: &&mut Spot| (spot.place.0 - x).hypot(spot.place.1 - y) < radius / 3.0;
        if let Some(spot) = spots.iter_mut().take(FEW).find(near) {
            (spot.discs, spot.count) = (spot.discs + 1, spot.count.saturating_add(root.count));
        } else if seen.insert((x as i32, y as i32)) {
            let is_multiple = root.kind == Some(Kind::Multiple);
            spots.push(Spot { place: (x, y), discs: 1, count: root.count, is_multiple });
        }
    }
    spots.retain(|spot| spot.count > 1);
    let ring = 1.5 * radius + 1.0;
    for Spot { place: (x, y), .. } in &spots {
        writeln!(
            svg,
            r##"<circle cx="{x:.1}" cy="{y:.1}" r="{ring:.1}" fill="none" stroke="#333" stroke-width=".8"/>"##
        )?;
    }
    // The highest counts are labelled first, and no label is written over another.
    spots.sort_by_key(|spot| std::cmp::Reverse(spot.count));
    let mut taken: Vec<(f64, f64, f64)> = Vec::new();
    for Spot { place: (x, y), discs, count, is_multiple } in spots {
        let label =
            if discs == 1 && is_multiple { format!("×{count}") } else { format!("{count} roots") };
        let half = 3.5 * label.len() as f64;
        let clear = |other: &(f64, f64, f64)| {
            (other.0 - x).abs() > other.2 + half || (other.1 - y).abs() > 14.0
        };
        if taken.len() < MOST_LABELS && taken.iter().all(clear) {
            taken.push((x, y, half));
            let top = y - ring - 4.0;
            writeln!(svg, r#"<text x="{x:.1}" y="{top:.1}" text-anchor="middle">{label}</text>"#)?;
        }
    }
    Ok(())
}
