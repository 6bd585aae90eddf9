//! Printing and reading balls, discs and regions.

use encircle::rug::Rational;
use encircle::{Complex64, ComplexBall, Disc, HalfPlane, Options, RealBall, Region};

#[test]
fn printed_balls_hold_the_ball_and_read_back() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2000 {
        let size = 2_f64.powi(random.i32(-300..300));
        let z = Complex64::new(random.f64() - 0.5, f64::from(random.i8(-1..=1)) * random.f64());
        let radius = [0.0, 1e-20, 1e-3, 40.0][random.usize(..4)] * size;
        let ball = ComplexBall::with_radius(z * size, radius, random.u32(2..150)).unwrap();
        for text in [ball.to_string(), format!("{ball:.3}")] {
            assert!(ComplexBall::parse(&text, 400).unwrap().contains(&ball), "{text} {ball:?}");
        }
        assert!(ball.re().to_string().parse::<RealBall>().unwrap().contains(&ball.re()));
    }
}

#[test]
fn common_forms_are_read() {
    for text in ["[1.5 +/- 0.25]", " 1.5+/-0.25 ", "3/2 ± 25e-2", "[ 1.5 +/- 1/4 ]"] {
        let ball: RealBall = text.parse().unwrap();
        assert!(*ball.midpoint() == 1.5 && ball.radius() == 0.25, "{text}");
    }
    for text in ["1 - 2*i", "(1-2j)", "1 - 2im", "[1-2i]"] {
        assert_eq!(text.parse::<ComplexBall>().unwrap().to_string(), "1 - 2*i");
    }
    assert!("[+/- 2]".parse::<RealBall>().unwrap().contains_number(-2));
    assert!(!"[+/- inf]".parse::<RealBall>().unwrap().is_finite());
    let long: RealBall = format!("0.{}", "3".repeat(500)).parse().unwrap();
    assert!(long.radius() < Rational::from(1) >> 1660);
}

#[test]
fn other_text_is_refused_with_its_place() {
    for text in ["", "x", "1 2", "[1 +/- 2", "1 +/-", "1 +/- -2", "1 +/- 2i", "nan", "1,5", "2i"] {
        assert!(text.parse::<RealBall>().is_err(), "{text}");
    }
    assert_eq!("[1 +/- r]".parse::<RealBall>().unwrap_err().place(), Some((1, 8)));
}

#[test]
fn roots_and_discs_print_and_give_their_balls() {
    let roots = encircle::roots(&"(x^2 - 2)*(x^2 + 3)".parse().unwrap(), &Options::new()).unwrap();
    for root in &roots {
        let read: ComplexBall = root.to_string().parse().unwrap();
        let square = if root.real_ball().is_some() { 2 } else { -3 };
        assert!(
            (&read * &read).contains_number(square)
                && (root.ball() * root.ball()).contains_number(square)
        );
        assert_eq!(root.to_string().contains("*i"), square < 0);
    }
    assert_eq!(Disc::around(1, 0.5).unwrap().to_string(), "[1 + 0*i +/- 0.5]");
    assert!(Disc::around(Rational::from((1, 3)), 1).is_err() && Disc::around(0, -1).is_err());
}

#[test]
fn a_region_tells_its_shape() {
    let disc = Region::from(&Disc::around(1, 0.5).unwrap());
    assert_eq!(disc, Region::disc(1, 0.5).unwrap());
    assert!(disc.as_disc().is_some() && disc.as_rectangle().is_none());
    assert_eq!(disc.ranges()[0], [Some((1, 2).into()), Some((3, 2).into())]);
    assert_eq!(Region::half_plane(HalfPlane::Left).as_half_plane(), Some(HalfPlane::Left));
    assert_eq!(Region::real_line().as_interval(), Some([None, None]));
    let flat = Region::rectangle(0, 1, 0, 0).unwrap();
    assert!(flat.as_interval().is_none() && flat.as_rectangle() == Some(flat.ranges()));
}

#[test]
fn any_text_is_a_ball_that_prints_or_an_error() {
    let pieces =
        ["[", "]", "+/-", "±", " ", "1", "-2.5", "e", "99", "/", "i", "*", "inf", "(", "é", "+"];
    let (mut random, mut read) = (fastrand::Rng::with_seed(7), 0);
    for _ in 0..30_000 {
        let text: String =
            (0..random.usize(..7)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        if let Ok(ball) = text.parse::<ComplexBall>() {
            let again = ComplexBall::parse(&ball.to_string(), 400);
            assert!(again.is_ok_and(|again| again.contains(&ball)), "{text}");
            read += 1;
        }
    }
    assert!(read > 500);
}
