//! Pictures.

use encircle::{Options, Plot, Region};

use crate::{run, scratch};

fn picture(polynomial: &str, region: Option<Region>) -> String {
    let (p, options) = (polynomial.parse().unwrap(), Options::new());
    let roots = match &region {
        Some(region) => encircle::roots_in(&p, region, &options),
        None => encircle::roots(&p, &options),
    };
    let svg = Plot::new(&roots.unwrap()).title("</text><script>&\u{1b}").to_string();
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    svg
}

/// The places of the dots.
fn dots(svg: &str) -> Vec<[f64; 2]> {
    let circles =
        svg.lines().filter(|line| line.starts_with("<circle") && line.contains("<title>"));
    circles.map(|line| [1, 3].map(|i| line.split('"').nth(i).unwrap().parse().unwrap())).collect()
}

#[test]
fn roots_of_any_size_and_closeness_get_places_of_their_own() {
    let near = encircle::parse_number("1.00000000000000000000000000000000001").unwrap();
    for (polynomial, region, count, label) in [
        ("x^5 - x - 1", None, 5, ">Re z<"),
        ("x", None, 1, ">Im z<"),
        ("3", Some(Region::real_line()), 0, "0 roots in the real line"),
        ("(x - 1)^3 * (x + 1)", None, 2, "×3"),
        ("x * (x - 1e-300) * (x^2 + 1) * (x + 1e480)", Some(Region::disc(0, 2).unwrap()), 4, "log"),
        ("(x - 1e-300) * (x + 1e480)", None, 2, "1e400"),
        ("x^3 - 1e1500", None, 3, "5e499"),
        ("(x - 1) * (x - 1 - 5e-36)", Some(Region::interval(1, near).unwrap()), 2, "Re z − 1<"),
    ] {
        let svg = picture(polynomial, region);
        let dots = dots(&svg);
        assert!(dots.len() == count && svg.contains(label), "{polynomial}: {svg}");
        for (index, [x, y]) in dots.iter().enumerate() {
            assert!((0.0..520.0).contains(x) && (0.0..520.0).contains(y), "{polynomial}");
            assert!(dots[..index].iter().all(|[a, b]| (a - x).hypot(b - y) > 20.0), "{polynomial}");
        }
    }
}

#[test]
fn a_title_stays_text() {
    assert!(picture("x", None).contains(">&lt;/text&gt;&lt;script&gt;&amp; </text>"));
}

#[test]
fn many_roots_make_a_small_file() {
    assert!(picture("x^20000 - 1", None).len() < 100_000);
}

#[test]
fn a_plot_leaves_the_answer_as_it_is() {
    let question = "roots -p x^5-x-1 --disc 0,0,1";
    let sizes = [("plain.svg", ""), ("tree.svg", "--plot-quadtree")].map(|(file, flag)| {
        assert_eq!(run(&format!("{question} --plot {file} {flag}")).out, run(question).out);
        let svg = std::fs::read_to_string(scratch(file)).unwrap();
        assert!(dots(&svg).len() == 2 && svg.contains(">x^5-x-1<"));
        svg.len()
    });
    assert!(sizes[1] > sizes[0] + 500);
}
