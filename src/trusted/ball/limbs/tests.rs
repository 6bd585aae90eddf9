use fastrand::Rng;
use rug::{Integer, Rational};

use super::{LANES, LIMB_BITS, Limbs, Sum};
use crate::trusted::ball::tests::{centre, holds};
use crate::trusted::ball::{Ball, Mag, MpBall};
use crate::trusted::number::Gaussian;

/// Four balls in limbs, and a member of each that is on the edge of what it was made from.
fn draw(random: &mut Rng) -> (Limbs, [Gaussian; LANES]) {
    let (is_real, is_exact, scale) = (random.bool(), random.bool(), random.i64(-300..300));
    let balls: [MpBall; LANES] = std::array::from_fn(|_| {
        let mut part = || {
            let long = (Integer::from(random.i128(..)) << 128) + random.u128(..);
            long >> random.u32(0..300)
        };
        let ball = MpBall::from_integers(&part(), &(part() * u8::from(!is_real)), 256).scale(scale);
        if is_exact { ball } else { ball.widen(Mag::two_to(scale + random.i64(-50..260))) }
    });
    let edge = |ball: &MpBall| {
        let radius = ball.radius().value().to_rational().unwrap();
        &centre(ball) + &Gaussian::real(if random.bool() { radius } else { -radius })
    };
    let members = balls.each_ref().map(edge);
    (Sum::default().of_balls(balls.each_ref(), random.u32(1..300)).value(), members)
}

fn assert_holds(limbs: &Limbs, members: &[Gaussian; LANES]) {
    for (lane, member) in members.iter().enumerate() {
        assert!(holds(&limbs.permuted([lane; LANES]).total(1, 2000), member));
        let norm = member.re.clone().square() + member.im.clone().square();
        assert!(limbs.upper(lane).value().to_rational().is_none_or(|size| norm <= size.square()));
    }
    let total = members[1..].iter().fold(members[0].clone(), |sum, member| &sum + member);
    assert!(holds(&limbs.total(LANES, 2000), &total));
}

#[test]
fn a_sum_of_products_holds_every_choice_of_members() {
    let (mut random, mut sum) = (Rng::with_seed(3), Sum::default());
    for _ in 0..1500 {
        let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| draw(&mut random));
        assert_holds(&a, &x);
        let product = sum.dot([[&a, &b]], random.u32(1..600)).value();
        assert_holds(&product, &std::array::from_fn(|i| &x[i] * &y[i]));
        assert_holds(&sum.start(random.i64(-400..600)).add(&c).value(), &z);
        sum.start(random.i64(-900..1200)).add_product(&product, &c);
        let difference = Sum::default().negative_of(&sum).add(&a).value();
        assert_holds(&difference, &std::array::from_fn(|i| &x[i] - &(&(&x[i] * &y[i]) * &z[i])));
    }
}

#[test]
fn the_largest_limbs_overflow_no_column() {
    let limb = (1 << (LIMB_BITS - 1)) - 1;
    let part = (0..40).fold(Integer::new(), |sum, _| (sum << LIMB_BITS as u32) + limb);
    let mut sum = Sum::default();
    let a = sum.of_parts([[(&part, 0); 2]; LANES], 1000).value();
    (0..300).fold(sum.start(0), |sum, _| sum.add_product(&a, &a));
    let total = sum.value().total(1, 4000);
    let expected = Gaussian { re: Rational::new(), im: (part.square() * 600_u32).into() };
    assert!(total.radius().is_zero() && centre(&total) == expected);
}

#[test]
fn each_cut_adds_the_units_that_its_page_states() {
    let (zero, mut sum) = (Integer::new(), Sum::default());
    let mut whole = |positions: [u32; 2], bits| {
        let value: Integer = positions.iter().map(|k| Integer::from(1) << (22 * k)).sum();
        sum.of_parts([[(&value, 0), (&zero, 0)]; LANES], bits).value()
    };
    let (long, short, cut) = (whole([0, 3], 200), whole([1, 3], 200), whole([0, 9], 22));
    let unit = 2 * LIMB_BITS;
    for (limbs, units) in [
        (cut, 1.0),
        (sum.start(unit).add(&short).value(), 1.0),
        (sum.start(unit).add(&long).value(), 2.0),
        (sum.start(unit).add_product(&long, &long).value(), 6.0),
    ] {
        assert!(limbs.radii.unwrap()[0] >= units * (1.0 + 0.5_f64.powi(20)), "{limbs:?}");
    }
}

#[test]
fn a_size_covers_its_roundings_and_the_limbs_that_it_does_not_read() {
    let [zero, three, four] = [0, 3, 4].map(Integer::from);
    let mut parts = [[(&three, 0), (&four, 0)]; LANES];
    let size = Sum::default().of_parts(parts, 400).value().upper(0);
    assert!(size.value() > Mag::from_f64(5.0 + 1e-6));
    parts[1] = [(&three, 300), (&zero, 0)];
    assert!(Sum::default().of_parts(parts, 400).value().upper(0).value() >= Mag::from_f64(5.0));
}
