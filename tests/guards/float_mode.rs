//! No floating-point mode changes an answer, and the caller keeps its own.

use std::arch::asm;
use std::panic::catch_unwind;

use encircle::{
    Answer, Arithmetic, BlackBox, Candidate, Claim, Decimal, Disc, Options, Outcome, Plot,
    Polynomial, Region, Tolerance, paper,
};

use crate::parse;

#[cfg(target_arch = "x86_64")]
mod register {
    use super::asm;

    pub const DEFAULT: u32 = 0x1f80;
    /// Flush-to-zero with denormals-are-zero, and each alone; three roundings; every trap.
    pub const OTHERS: [u32; 7] = [0x9fc0, 0x9f80, 0x1fc0, 0x3f80, 0x5f80, 0x7f80, 0];

    pub fn mode() -> u32 {
        let mut word = 0_u32;
        // SAFETY: the instruction writes the four bytes of `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word) };
        word & !0x3f
    }

    pub fn set(word: u32) {
        // SAFETY: no mode above sets a reserved bit.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    use super::asm;

    pub const DEFAULT: u32 = 0;
    /// Flush-to-zero, and three roundings.
    pub const OTHERS: [u32; 4] = [1 << 24, 1 << 22, 2 << 22, 3 << 22];

    pub fn mode() -> u32 {
        let word: u64;
        // SAFETY: the instruction only reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) word) };
        word as u32
    }

    pub fn set(word: u32) {
        // SAFETY: no mode above sets a reserved bit.
        unsafe { asm!("msr fpcr, {}", in(reg) u64::from(word)) };
    }
}

use register::{DEFAULT, OTHERS, mode, set};

#[track_caller]
fn in_mode<T>(other: u32, work: impl FnOnce() -> T) -> T {
    set(other);
    let (result, after) = (work(), mode());
    set(DEFAULT);
    assert_eq!(after, other, "the caller's mode is lost");
    result
}

#[track_caller]
fn same_in_every_mode<T: PartialEq + std::fmt::Debug>(work: impl Fn() -> T) {
    let expected = work();
    for other in OTHERS {
        assert_eq!(in_mode(other, &work), expected, "in the mode {other:#x}");
    }
}

#[test]
fn a_subnormal_coefficient_is_not_zero() {
    for other in OTHERS {
        let (centres, outcome) = in_mode(other, || {
            let p = Polynomial::from_descending([1.0, 0.0, 1e-310]).unwrap();
            let roots = encircle::roots(&p, &Options::new()).unwrap();
            let square = encircle::roots(&parse("x^2"), &Options::new()).unwrap();
            let verification = encircle::verify(&p, &Claim::from(&square), &Options::new());
            (roots.to_complex64(), verification.unwrap().outcome)
        });
        assert_eq!((centres.len(), outcome), (2, Outcome::False));
        assert!(centres[1].re == 0.0 && (centres[1].im / 1e-155 - 1.0).abs() < 1e-13);
    }
}

#[test]
fn doubles_come_in_and_go_out_unchanged() {
    same_in_every_mode(|| {
        ["0.1", "0.3", "1e-310", "1.7e22"].map(|x| x.parse::<Decimal>().unwrap().to_f64().to_bits())
    });
    same_in_every_mode(|| {
        let candidate = Candidate::new(1e-310);
        let region = Region::interval(1e-42_f32, 0.1).unwrap();
        let tolerance = Tolerance::absolute(5e-324).unwrap();
        (format!("{candidate} {region} {tolerance}"), candidate.to_complex64().re.to_bits())
    });
}

#[test]
fn arrays_are_the_same_on_every_thread() {
    let values = [1.0_f32, 0.3, 1e-42, 0.7, 0.1, -0.9, 1.0, f32::NAN, 1.0].repeat(300);
    let (rows, line) = (encircle::Rows::from_descending(&values, 2).unwrap(), Region::real_line());
    for options in [1, 2].map(|threads| Options::new().threads(threads)) {
        same_in_every_mode(|| {
            let roots = encircle::roots_array(&rows, &options).unwrap();
            let counts = encircle::count_array(&rows, &line, &options).unwrap();
            let checked =
                encircle::check_array(&rows, roots.centres(), &Tolerance::digits(16), &options);
            encircle::with_default_float_mode(|| format!("{roots:?} {counts:?} {checked:?}"))
        });
    }
}

#[test]
fn every_question_has_the_same_answer() {
    let sources: [fn() -> Polynomial; 6] = [
        || parse("x^7 - 3x^2 + 1e-310 x + 0.1"),
        || parse("(x - pi) (x^2 + [0.3 +/- 1e-30])"),
        || parse("x^3 - 0.3").with_relative_error(1e-310).unwrap(),
        || Polynomial::from_balls([(0.3, 1e-310), (0.1, 0.0), (1.0, 0.0)]).unwrap(),
        || Polynomial::from_computed(|_| vec![(0.3, 0.0), (1e-310, 0.0), (1.0, 0.0)]).unwrap(),
        || Polynomial::from_black_box(Meddler(DEFAULT)).unwrap(),
    ];
    for source in sources {
        same_in_every_mode(|| {
            let (p, options, region) = (source(), Options::new(), Region::disc(0, 0.9).unwrap());
            let roots = encircle::roots(&p, &options).unwrap();
            let stored = roots.to_json();
            let discs = encircle::read_discs(stored.as_bytes()).unwrap();
            let candidates = encircle::read_candidates(stored.as_bytes()).unwrap();
            let report = encircle::check(&p, &candidates, None, &Tolerance::digits(9), &options);
            [
                encircle::count(&p, &region, &options).unwrap().to_json(),
                encircle::factor_with_cofactor(&p, &[region], &options).unwrap().to_string(),
                encircle::refine(&p, &discs, &options).unwrap().to_json(),
                report.unwrap().to_string(),
                encircle::verify(&p, &Claim::from_json(&stored).unwrap(), &options).unwrap().reason,
                Plot::new(&roots).to_string(),
                stored,
            ]
        });
    }
}

#[test]
fn the_steps_of_the_paper_have_the_same_results() {
    same_in_every_mode(|| {
        let (p, options) = (parse("x^5 - x - 1"), &Options::new());
        let [re, im, radius] = ["1", "0", "0.5"].map(|x| x.parse().unwrap());
        let disc = Disc::new(re, im, radius).unwrap();
        let isolated = paper::isolate(&p, &disc, options).unwrap().unwrap();
        (
            (isolated.ratio().to_bits(), isolated.newton_converges()),
            paper::working_precision(256, 0, 53),
            paper::quadrant_winding(&p, &disc, options),
            paper::octant_winding(&p, &disc, 2, options),
            paper::root_radii(&p, 0, 1.01, options),
            paper::power_sums_by_folding(&isolated, 2, options),
        )
    });
}

#[test]
fn worker_threads_compute_in_the_default_mode_and_keep_their_own() {
    let mut random = fastrand::Rng::with_seed(3);
    let p = Polynomial::from_ascending((0..=5000).map(|_| random.i32(..))).unwrap();
    let solve = |threads| encircle::roots(&p, &Options::new().threads(threads)).unwrap().to_json();
    let expected = solve(1);
    for other in OTHERS {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(3).start_handler(move |_| set(other));
        let pool = pool.build().unwrap();
        assert!(pool.install(|| solve(0)) == expected, "in the mode {other:#x}");
        assert_eq!(pool.broadcast(|_| mode()), [other; 3]);
    }
    assert!(in_mode(OTHERS[0], || solve(5)) == expected);
}

/// A cubic that leaves this mode behind.
struct Meddler(u32);

impl BlackBox for Meddler {
    fn degree(&self) -> u64 {
        3
    }

    fn evaluate<B: Arithmetic>(&self, x: &B) -> B {
        assert_eq!(mode(), DEFAULT);
        let value = x.pow(3) - x.constant(0.1) * x + x.constant(0.3);
        set(self.0);
        value
    }
}

#[test]
fn a_callback_that_changes_the_mode_changes_no_answer() {
    let answers = |other| {
        let compute = move |_| {
            set(other);
            vec![(0.3, 1e-310), (0.1, 0.0), (1.0, 0.0)]
        };
        let options = Options::new().digits(40).progress(move |_| set(other));
        let boxed = Polynomial::from_black_box(Meddler(other)).unwrap();
        [boxed, Polynomial::from_computed(compute).unwrap(), parse("x^9 - 0.3x - 1")]
            .map(|p| encircle::roots(&p, &options).unwrap().to_json())
    };
    let expected = answers(DEFAULT);
    for other in OTHERS {
        assert_eq!(in_mode(DEFAULT, || answers(other)), expected);
    }
}

#[test]
fn a_panic_gives_the_mode_back() {
    let solve = || {
        let options = Options::new().digits(100).progress(|_| panic!("the callback fails"));
        encircle::roots(&parse("x^5 - x - 1"), &options).is_ok()
    };
    assert!(in_mode(OTHERS[0], || catch_unwind(solve)).is_err());
}
