//! Pictures of roots, as SVG. A picture is rounded to pixels, and proves nothing.

mod marks;
mod outline;
mod view;

use std::fmt::{self, Write};

use rug::{Complex, Float, Rational};

use super::counted;
use crate::audit::Claim;
use crate::solve::{Quadtree, Square};
use crate::trusted::ball::MpBall;
use crate::trusted::number::{Decimal, FloatMode};
use crate::trusted::region::{Region, Shape};
use view::{Axis, BITS, Scale, View, WIDTH};

/// The room around the frame, in pixels.
const LEFT: f64 = 84.0;
const RIGHT: f64 = 36.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = 74.0;

const REGION: &str = "#2a9d6f";
const SQUARES: &str = "#c9a227";

/// The roots, their multiplicities and their region on labelled axes. `Display` gives the SVG.
///
/// Both axes have the same scale. Where the roots differ greatly in size, the distance from the
/// origin is logarithmic. A small part of the plane is labelled relative to a point near it.
///
/// ```
/// use encircle::{Options, Plot, Polynomial};
/// let roots = encircle::roots(&Polynomial::from_descending([1, 0, 0, -1])?, &Options::new())?;
/// let svg = Plot::new(&roots).title("x^3 - 1").to_string();
/// assert!(svg.starts_with("<svg"));
/// # Ok::<(), encircle::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot {
    answer: Claim,
    title: String,
    squares: Vec<Square>,
}

/// `text`, without its middle if it has more than `length` characters.
fn shortened(text: &str, length: usize) -> String {
    let letters: Vec<char> = text.chars().collect();
    if letters.len() <= length {
        return text.to_owned();
    }
    let (head, tail) = (&letters[..length * 2 / 3], &letters[letters.len() - length / 3 + 1..]);
    head.iter().chain(&['…']).chain(tail).collect()
}

/// Text that no XML parser takes for markup.
struct Escaped<'a>(&'a str);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|letter| match letter {
            '&' => f.write_str("&amp;"),
            '<' => f.write_str("&lt;"),
            '>' => f.write_str("&gt;"),
            '"' => f.write_str("&quot;"),
            '\u{fffe}' | '\u{ffff}' => f.write_char(' '),
            _ => f.write_char(if letter.is_control() { ' ' } else { letter }),
        })
    }
}

fn rounded(value: &Decimal, bits: u32) -> Float {
    MpBall::from_decimals(value, &Decimal::ZERO, bits).re().clone()
}

fn point(re: &Decimal, im: &Decimal, bits: u32) -> Complex {
    Complex::from((rounded(re, bits), rounded(im, bits)))
}

/// The lower left and the upper right corner of a square.
fn square(centre: &Complex, half_side: &Float) -> [Complex; 2] {
    let reach = Complex::with_val(BITS, (half_side, half_side));
    [centre.clone() - &reach, centre.clone() + &reach]
}

fn corners([re, im]: &[[Rational; 2]; 2], bits: u32) -> [Complex; 2] {
    [0, 1].map(|end| Complex::with_val(bits, (&re[end], &im[end])))
}

impl Plot {
    /// A picture of an answer: a [`&Roots`](crate::Roots), or a stored [`Claim`].
    pub fn new(answer: impl Into<Claim>) -> Self {
        Self { answer: answer.into(), title: String::new(), squares: Vec::new() }
    }

    /// Writes `title` above the picture, as plain text. A long one is shortened.
    pub fn title(self, title: &str) -> Self {
        let words: Vec<_> = title.split_whitespace().collect();
        Self { title: shortened(&words.join(" "), 66), ..self }
    }

    /// Draws the leaves of a [`quadtree`](crate::quadtree) behind the roots.
    pub fn quadtree(self, tree: Quadtree) -> Self {
        Self { squares: tree.squares, ..self }
    }

    /// The squares that are large enough to see. Those not proved free of roots are shaded.
    fn squares(&self, svg: &mut impl Write, view: &View, bits: u32) -> fmt::Result {
        for (root_free, fill) in [(true, "none"), (false, SQUARES)] {
            let chosen = self.squares.iter().filter(|square| square.root_free == root_free);
            let paths = chosen.filter_map(|Square { re, im, half_side, .. }| {
                let (centre, half) = (point(re, im, bits), rounded(half_side, BITS));
                (view.size(&centre, &half) > 0.5).then(|| view.rectangle(&square(&centre, &half)))
            });
            for piece in paths.collect::<Vec<_>>().chunks(200) {
                let paint = format!(r#"fill="{fill}" fill-opacity=".2" stroke="{SQUARES}""#);
                writeln!(svg, r#"<path {paint} stroke-width=".5" d="{}"/>"#, piece.concat())?;
            }
        }
        Ok(())
    }

    /// A precision that keeps the roots and the sides of the region apart.
    fn bits(&self) -> u32 {
        let centres = self.answer.roots.iter().flat_map(|root| [&root.disc.re, &root.disc.im]);
        let bounds = self.answer.region.as_ref().and_then(Region::bounding_box);
        let numerators = bounds.iter().flatten().flatten().map(|x| x.numer().significant_bits());
        let mantissas = centres.map(|part| part.mantissa().significant_bits());
        BITS + mantissas.chain(numerators).max().unwrap_or(0).min(1 << 16)
    }

    fn region_path(&self, view: &View, bits: u32) -> Option<String> {
        let region = self.answer.region.as_ref()?;
        if let Shape::Disc { centre, radius } = &region.0 {
            let centre = Complex::with_val(bits, (&centre.re, &centre.im));
            return Some(view.circle(&centre, &Float::with_val(bits, radius)));
        }
        Some(view.rectangle(&corners(&region.clipped_box(&view.beyond().to_rational()?), bits)))
    }

    /// What stands under the axes: the key to the colours, and what is shown.
    fn caption(&self, svg: &mut impl Write, y: f64) -> fmt::Result {
        let Claim { degree, complete, region, roots, .. } = &self.answer;
        let found = roots.iter().fold(0_u64, |sum, root| sum.saturating_add(root.count));
        let mut text = counted(*degree, "root");
        if found != *degree {
            text = format!("{found} of {text}");
        }
        if let Some(region) = region {
            text += &format!(" in {}", shortened(&region.to_string(), 48));
        }
        text += if *complete { "" } else { " (incomplete)" };
        writeln!(svg, r##"<text x="0" y="{y}" fill="#555">{}</text>"##, Escaped(&text))?;
        if roots.iter().any(|root| root.real == Some(true)) {
            let colour = marks::REAL;
            writeln!(
                svg,
                r#"<text x="{WIDTH}" y="{y}" text-anchor="end" fill="{colour}">● real</text>"#
            )?;
        }
        Ok(())
    }
}

fn grid(svg: &mut impl Write, view: &View, [across, upwards]: &[Axis; 2]) -> fmt::Result {
    let (height, (x, y)) = (view.height, view.place(&Complex::new(BITS)));
    write!(svg, r##"<path fill="none" stroke="#e6e8eb" d=""##)?;
    if let Scale::Logarithmic { .. } = view.scale {
        for (r, _) in across.ticks.iter().filter(|tick| tick.0 > 0.0) {
            let (half, width) = (format!("a{r:.1} {r:.1} 0 0 0"), 2.0 * r);
            write!(svg, "M{:.1} {y}{half} {width:.1} 0{half} -{width:.1} 0", x - r)?;
        }
    } else {
        for (place, _) in &across.ticks {
            write!(svg, "M{:.1} 0V{height}", WIDTH / 2.0 + place)?;
        }
        for (place, _) in &upwards.ticks {
            write!(svg, "M0 {:.1}H{WIDTH}", height / 2.0 - place)?;
        }
    }
    writeln!(svg, r##""/><path stroke="#b4b9c0" d="M{x:.1} 0V{height}M0 {y:.1}H{WIDTH}"/>"##)
}

fn frame(svg: &mut impl Write, view: &View, [across, upwards]: &[Axis; 2]) -> fmt::Result {
    let height = view.height;
    let mut lines = format!("M0 0H{WIDTH}V{height}H0Z");
    writeln!(svg, r#"<g font-size="11">"#)?;
    // From the middle outwards, a label that would touch an earlier one is left out.
    let mut ticks: Vec<_> = across.ticks.iter().collect();
    ticks.sort_by(|a, b| a.0.abs().total_cmp(&b.0.abs()));
    let mut taken: Vec<(f64, f64)> = Vec::new();
    for (place, label) in ticks {
        let half = 3.7 * label.trim_start_matches('-').len() as f64 + 5.0;
        let (x, y, label) = (WIDTH / 2.0 + place, height + 18.0, label.replace('-', "−"));
        write!(lines, "M{x:.1} {height}v5")?;
        if taken.iter().any(|other| (other.0 - x).abs() < other.1 + half) {
            continue;
        }
        taken.push((x, half));
        writeln!(svg, r#"<text x="{x:.1}" y="{y}" text-anchor="middle">{label}</text>"#)?;
    }
    for (place, label) in &upwards.ticks {
        let (y, label) = (height / 2.0 - place, label.replace('-', "−"));
        write!(lines, "M0 {y:.1}h-5")?;
        writeln!(svg, r#"<text x="-8" y="{:.1}" text-anchor="end">{label}</text>"#, y + 4.0)?;
    }
    writeln!(svg, r##"</g><path fill="none" stroke="#555" d="{lines}"/>"##)?;
    let name = |part: &str, axis: &Axis| match view.scale {
        Scale::Logarithmic { .. } => format!("{part} z (distance from 0 on a log scale)"),
        Scale::Linear { .. } if axis.offset.is_zero() => format!("{part} z"),
        Scale::Linear { .. } => {
            let shift = format!("{:+}", -axis.offset.clone()).replace('-', "−");
            let (sign, size) = shift.split_at(shift.chars().next().map_or(0, char::len_utf8));
            format!("{part} z {sign} {}", shortened(size, 36))
        }
    };
    let (x, y) = (WIDTH / 2.0, height + 38.0);
    writeln!(svg, r#"<text x="{x}" y="{y}" text-anchor="middle">{}</text>"#, name("Re", across))?;
    let turn = format!("translate({} {}) rotate(-90)", 18.0 - LEFT, height / 2.0);
    writeln!(svg, r#"<text transform="{turn}" text-anchor="middle">{}</text>"#, name("Im", upwards))
}

impl fmt::Display for Plot {
    fn fmt(&self, svg: &mut fmt::Formatter<'_>) -> fmt::Result {
        let _mode = FloatMode::set_default();
        let (roots, bits) = (&self.answer.roots, self.bits());
        let centres: Vec<_> =
            roots.iter().map(|root| point(&root.disc.re, &root.disc.im, bits)).collect();
        // Discs of uncertain roots can be large enough to see.
        let wide: Vec<_> = (roots.iter().zip(&centres))
            .filter(|(root, _)| !root.disc.radius.is_zero() && roots.len() <= 1000)
            .map(|(root, centre)| (centre, rounded(&root.disc.radius, BITS)))
            .collect();
        let region = self.answer.region.as_ref().and_then(Region::bounding_box);
        let mut shown: Vec<_> = region.iter().flat_map(|sides| corners(sides, bits)).collect();
        // A lone root is shown with the origin, and not as the one disc that fills the frame.
        if roots.len() == 1 && shown.is_empty() {
            shown.push(Complex::new(bits));
        }
        shown.extend(wide.iter().flat_map(|(centre, radius)| square(centre, radius)));
        let view = View::of(&centres, &shown);
        let (axes, height) = (view.axes(), view.height);

        let (across, down) = (LEFT + WIDTH + RIGHT, TOP + height + BOTTOM);
        write!(svg, r#"<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}""#)?;
        writeln!(
            svg,
            r##" viewBox="0 0 {across} {down}" font-family="sans-serif" font-size="12" fill="#222">"##
        )?;
        writeln!(svg, r##"<rect width="{across}" height="{down}" fill="#fff"/>"##)?;
        writeln!(svg, r#"<g transform="translate({LEFT} {TOP})">"#)?;
        writeln!(svg, r#"<text y="-14" font-size="14">{}</text>"#, Escaped(&self.title))?;
        // An inner svg element clips what it holds.
        writeln!(svg, r#"<svg width="{WIDTH}" height="{height}">"#)?;
        grid(svg, &view, &axes)?;
        self.squares(svg, &view, bits)?;
        if let Some(path) = self.region_path(&view, bits) {
            let paint = format!(r#"fill="{REGION}" fill-opacity=".09" stroke="{REGION}""#);
            writeln!(
                svg,
                r#"<path {paint} stroke-width="1.5" stroke-linejoin="round" d="{path}"/>"#
            )?;
        }
        let paint = format!(r#"fill="{0}" fill-opacity=".15" stroke="{0}""#, marks::OTHER);
        for (centre, radius) in wide.iter().filter(|(z, radius)| view.size(z, radius) > 4.0) {
            let path = view.circle(centre, radius);
            writeln!(svg, r#"<path {paint} stroke-width=".6" d="{path}"/>"#)?;
        }
        writeln!(svg, "</svg>")?;
        frame(svg, &view, &axes)?;
        let placed: Vec<_> = roots.iter().zip(centres.iter().map(|z| view.place(z))).collect();
        marks::draw(svg, &placed)?;
        self.caption(svg, height + 62.0)?;
        writeln!(svg, "</g></svg>")
    }
}
