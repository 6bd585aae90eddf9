use encircle::{
    Answer, Arithmetic, BlackBox, Cancel, Claim, ClaimedRoot, Disc, HalfPlane, Kind, Location,
    Options, Outcome, Polynomial, Region, Verification, verify,
};
use num_complex::Complex;

use crate::{Exactly, decimal, parse, rational, wilkinson, with_roots};

fn judge(p: &Polynomial, claim: &Claim) -> Verification {
    verify(p, claim, &Options::new()).unwrap()
}

/// The answer of `roots`, as it is read back from its JSON.
fn answer(p: &Polynomial, region: Option<&Region>, options: &Options) -> Claim {
    let roots = match region {
        Some(region) => encircle::roots_in(p, region, options),
        None => encircle::roots(p, options),
    };
    Claim::from_json(roots.unwrap().to_json().as_bytes()).unwrap()
}

#[track_caller]
fn accepts(p: &Polynomial, region: Option<&Region>, options: &Options) -> Claim {
    let claim = answer(p, region, options);
    let result = judge(p, &claim);
    assert_eq!(result.outcome, Outcome::Proved, "{result}\n{claim:?}");
    claim
}

#[track_caller]
fn refutes(p: &Polynomial, claim: &Claim, tamper: impl FnOnce(&mut Claim), words: &str) {
    let mut claim = claim.clone();
    tamper(&mut claim);
    let result = judge(p, &claim);
    assert!(result.outcome == Outcome::False && result.reason.contains(words), "{result}");
}

fn disc(re: &str, im: &str, radius: &str) -> Disc {
    Disc::new(decimal(re), decimal(im), decimal(radius)).unwrap()
}

fn partial(p: &Polynomial, roots: Vec<ClaimedRoot>) -> Claim {
    let mut claim = Claim::new(p.degree(), roots);
    claim.complete = false;
    claim
}

fn regions() -> Vec<Region> {
    let sides = [HalfPlane::Left, HalfPlane::Right, HalfPlane::Upper, HalfPlane::Lower];
    let bounded = [
        Region::disc(0, 1),
        Region::disc(1, 0),
        Region::rectangle(-1, rational("1/3"), 0, 2),
        Region::rectangle(0, 0, -1, 5),
        Region::interval(rational("1/3"), 2),
    ];
    let all = sides.map(Region::half_plane).into_iter().chain(bounded.map(Result::unwrap));
    all.chain([Region::real_line()]).collect()
}

const AWKWARD: &[&str] = &[
    "7",
    "x^6",
    "3x - 1",
    "x^3 (x^2 + 1)^2 (x - 1) (3x - 1)^4",
    "(x^2 - 2)^3 (x - i) (x^3 + i x + 1)",
    "1e-295 x^3 + 6e185 x^2 - 1e-264 x + 7e112",
    "x^20 - 2 (1e9 x - 1)^2",
    "((x - 1)^2 + 1e-80) (x^2 + 1e-60 x + 1)",
    "x^60 - 1",
    "(x^2 - 3) (x - 1 - 1e-50 i)",
];

#[test]
fn accepts_what_roots_prints() {
    for p in AWKWARD.iter().map(|text| parse(text)).chain([wilkinson(60)]) {
        for digits in [0, 2, 16, 25, 300] {
            accepts(&p, None, &Options::new().digits(digits));
        }
        accepts(&p, None, &Options::new().max_bits(64).digits(30));
        for region in regions() {
            accepts(&p, Some(&region), &Options::new());
            accepts(&p, Some(&region), &Options::new().cluster_radius(0.3));
        }
    }
}

#[test]
fn accepts_random_input_of_high_degree_and_any_part_of_the_answer() {
    let mut random = fastrand::Rng::with_seed(7);
    let p = Polynomial::from_ascending((0..=300).map(|_| random.i32(..))).unwrap();
    accepts(&p, None, &Options::new().digits(1));
    let mut claim = accepts(&p, None, &Options::new());
    refutes(&p, &claim, |claim| claim.roots[200].disc = disc("0.3", "0.1", "1e-18"), "holds 0");
    claim.complete = false;
    claim.roots.retain(|_| random.u8(..10) == 0);
    assert_eq!(judge(&p, &claim).outcome, Outcome::Proved);
    for region in [Region::half_plane(HalfPlane::Upper), Region::disc(1, 0.1).unwrap()] {
        let claim = accepts(&p, Some(&region), &Options::new());
        refutes(&p, &claim, |claim| drop(claim.roots.remove(3)), "the region holds");
    }
}

#[test]
fn a_small_region_of_a_large_polynomial_needs_only_its_own_contour() {
    let p = parse("x^100000 - 3x^7 + 1");
    let region = Region::rectangle(0.9999, 1.0001, 0, 0.0003).unwrap();
    let claim = accepts(&p, Some(&region), &Options::new());
    refutes(&p, &claim, |claim| drop(claim.roots.remove(2)), "the region holds");
}

#[test]
fn a_stored_answer_of_format_1_still_verifies() {
    let claim = Claim::from_json(include_bytes!("format-1.json")).unwrap();
    let result = judge(&parse("x (2x - 5)^2 (x^2 + 1) (x^3 - 2)"), &claim);
    assert_eq!((result.outcome, claim.roots.len()), (Outcome::Proved, 5), "{result}");
    assert_eq!(judge(&parse("x (2x - 5)^2 (x^2 + 1) (x^3 - 3)"), &claim).outcome, Outcome::False);
}

#[test]
fn rejects_each_kind_of_tampering() {
    // In order: −√2, ∓i, 1/3 twice, √2.
    let p = parse("(x^2 - 2) (x^2 + 1) (3x - 1)^2");
    let good = accepts(&p, None, &Options::new());
    let with = |tamper: &dyn Fn(&mut Claim), words: &str| refutes(&p, &good, tamper, words);
    with(&|c| c.degree = 7, "the degree is 6");
    with(&|c| drop(c.roots.pop()), "add up to 5");
    with(&|c| c.roots.push(ClaimedRoot::new(disc("9", "0", "1"), u64::MAX)), "add up to");
    with(&|c| c.roots[4] = c.roots[0].clone(), "meets disc 5");
    with(&|c| c.roots[4].disc = disc("1.4142135623730952", "0", "1e-16"), "holds 0 roots");
    with(&|c| c.roots[4].disc = disc("1.41421356237309505", "0", "1e-18"), "holds 0 roots");
    with(&|c| c.roots[4].disc = disc("1.41421356237309505", "0", "0"), "holds 0 roots");
    with(&|c| c.roots[4].disc = disc("1.41421356237309505", "0", "1e-99999"), "holds 0 roots");
    with(&|c| c.roots[4].disc = disc("1.4", "0", "0.1"), "too wide for 16 digits");
    with(&|c| c.digits = Some(30), "too wide");
    with(&|c| c.roots[3].kind = Some(Kind::Simple), "simple root cannot");
    with(&|c| c.roots[0].kind = Some(Kind::Multiple), "multiple root cannot");
    with(&|c| c.roots[0].real = Some(false), "is real");
    with(&|c| c.roots[1].real = Some(true), "is not real");
    let swap = |c: &mut Claim| {
        (c.roots[3].count, c.roots[4].count) = (1, 2);
        (c.roots[3].kind, c.roots[4].kind) = (None, None);
    };
    with(&swap, "it holds");

    // In order: ∓i on the boundary, 1/3 inside.
    let good = accepts(&p, Some(&Region::disc(0, 1).unwrap()), &Options::new());
    let with = |tamper: &dyn Fn(&mut Claim), words: &str| refutes(&p, &good, tamper, words);
    with(&|c| drop(c.roots.remove(0)), "the region holds at least 4");
    with(&|c| c.roots[0].location = Some(Location::Inside), "on the boundary");
    with(&|c| c.roots[2].location = Some(Location::Boundary), "off its boundary");
    with(&|c| c.region = Region::disc(0, 0.5).ok(), "outside the region");
}

#[test]
fn close_roots_are_not_one_multiple_root_and_nearly_real_is_not_real() {
    let p = parse("(x - 1)^2 + 1e-100");
    let claim = Claim::new(2, vec![ClaimedRoot::new(disc("1", "0", "1e-20"), 2)]);
    refutes(&p, &claim, |c| c.roots[0].kind = Some(Kind::Multiple), "2 distinct roots");
    refutes(&p, &claim, |c| c.roots[0].real = Some(true), "not real");
    let mut claim = claim;
    (claim.roots[0].kind, claim.roots[0].real) = (Some(Kind::Cluster), Some(false));
    assert_eq!(judge(&p, &claim).outcome, Outcome::Proved);
}

#[test]
fn discs_are_closed() {
    let p = parse("x^2 - 2x");
    let pair = |left: &str, right: &str| {
        let discs = [disc("-1", "0", left), disc("1.5", "0", right)];
        judge(&p, &Claim::new(2, discs.map(|disc| ClaimedRoot::new(disc, 1)).into())).outcome
    };
    assert_eq!(pair("1", "0.5"), Outcome::Proved);
    assert_eq!(pair("1", &format!("0.4{}", "9".repeat(60))), Outcome::False);
    assert_eq!(pair("1.5", "1"), Outcome::False);
    assert_eq!(pair("1.5", &format!("0.{}", "9".repeat(60))), Outcome::Proved);
}

#[test]
fn wide_discs_get_the_verdict_that_their_planted_roots_give() {
    let mut random = fastrand::Rng::with_seed(9);
    let mut proved = 0;
    for _ in 0..600 {
        let roots: Vec<(i32, i32)> =
            (0..random.usize(1..5)).map(|_| (random.i32(-2..=2), random.i32(-1..=1))).collect();
        let p = with_roots(
            roots.iter().map(|&(re, im)| -> Exactly { Complex::new(re.into(), im.into()) }),
        );
        let [re, im, radius] = [-2..=2, -1..=1, 0..=3].map(|range| random.i32(range));
        let near = |z: &&(i32, i32)| (z.0 - re).pow(2) + (z.1 - im).pow(2) <= radius * radius;
        let held: Vec<_> = roots.iter().filter(near).collect();
        let [re, im, radius] = [re, im, radius].map(|x| x.to_string());
        let count = held.len() + usize::from(random.u8(..8) == 0);
        let mut root = ClaimedRoot::new(disc(&re, &im, &radius), count as u64);
        root.real = (random.u8(..3) == 0).then(|| random.bool());
        root.kind = (random.u8(..8) == 0).then_some(Kind::Multiple);
        let mut truth = count == held.len()
            && root.real.is_none_or(|real| held.iter().all(|z| (z.1 == 0) == real))
            && (root.kind.is_none() || count > 1 && held.iter().all(|z| *z == held[0]));
        let mut claim = partial(&p, vec![root]);
        claim.complete = random.bool();
        let region = random.bool();
        if region {
            claim.region = Some(Region::half_plane(HalfPlane::Right));
            truth &= held.iter().all(|z| z.0 >= 0);
        }
        truth &= !claim.complete || count == roots.iter().filter(|z| !region || z.0 >= 0).count();
        let result = judge(&p, &claim);
        let expected = if truth { Outcome::Proved } else { Outcome::False };
        assert_eq!(result.outcome, expected, "{roots:?} {claim:?} {result}");
        proved += u32::from(truth);
    }
    assert!(proved > 150);
}

struct Mandelbrot(u32);

impl BlackBox for Mandelbrot {
    fn degree(&self) -> u64 {
        (1 << self.0) - 1
    }

    fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
        (0..self.0).fold(x.integer(1), |p, _| p.square() * x + x.integer(1))
    }
}

#[test]
fn black_boxes_and_programs_are_never_expanded_to_be_verified() {
    let small = Polynomial::from_black_box(Mandelbrot(5)).unwrap();
    accepts(&small, None, &Options::new());
    for region in [Region::real_line(), Region::half_plane(HalfPlane::Left)] {
        let claim = accepts(&small, Some(&region), &Options::new());
        refutes(&small, &claim, |c| drop(c.roots.remove(0)), "the region holds");
    }
    let huge = parse("p = 1\nrepeat 30 { p = x*p^2 + 1 }\np");
    let [right, low, high] = ["-1.999999999999999", "-1e-15", "1e-15"].map(rational);
    for region in [Region::rectangle(-2, &right, low, high), Region::interval(-2, &right)] {
        let claim = accepts(&huge, Some(&region.unwrap()), &Options::new().digits(40));
        assert_eq!(claim.roots.len(), 9);
        refutes(&huge, &claim, |c| drop(c.roots.remove(4)), "the region holds");
    }
}

#[test]
fn uncertain_claims_are_proved_false_or_undecided() {
    for text in ["[1.41 +/- 0.01] x^2 - 1", "(x - [1 +/- 1e-6])^3 (x^2 + 4)", "x^2 (x^3 - pi)"] {
        accepts(&parse(text), None, &Options::new());
        accepts(&parse(text), Some(&Region::half_plane(HalfPlane::Right)), &Options::new());
    }
    let p = parse("x - [1 +/- 0.1]");
    let outcome = |re, radius| {
        judge(&p, &partial(&p, vec![ClaimedRoot::new(disc(re, "0", radius), 1)])).outcome
    };
    assert_eq!(outcome("1", "0.11"), Outcome::Proved);
    assert_eq!(outcome("2", "0.5"), Outcome::False);
    assert_eq!(outcome("1", "0.05"), Outcome::Undecided);
}

#[test]
fn a_stop_is_undecided_and_never_false() {
    let p = wilkinson(30);
    let (claim, cancel) = (answer(&p, None, &Options::new().digits(100)), Cancel::new());
    cancel.cancel();
    assert_eq!(
        verify(&p, &claim, &Options::new().cancel(&cancel)).unwrap().outcome,
        Outcome::Undecided
    );
    let p = parse("x^5 - x - 1");
    let claim = answer(&p, None, &Options::new().digits(100));
    assert_eq!(
        verify(&p, &claim, &Options::new().max_bits(64)).unwrap().outcome,
        Outcome::Undecided
    );
}

#[test]
fn roots_far_closer_than_their_disc_is_wide_are_told_apart() {
    let p = parse("(x - 1)*(x - 1 - 1e-40)*(x - 1.001)");
    assert_eq!(accepts(&p, None, &Options::new().cluster_radius(0.1)).roots.len(), 1);
}

#[test]
fn a_lone_root_called_a_cluster_must_meet_the_digits() {
    let p = parse("x^2 - 2");
    let widen = |claim: &mut Claim| {
        claim.roots[0].disc = disc("-1", "0", "0.9");
        claim.roots[0].kind = Some(Kind::Cluster);
    };
    refutes(&p, &answer(&p, None, &Options::new()), widen, "too wide");
}
