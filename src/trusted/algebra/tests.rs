use fastrand::Rng;
use rug::Integer;

use super::euclid::Euclid;
use super::field::Field;
use super::{
    Exact, Fractions, Moebius, Term, asymmetric_part, gcd, split_rational_roots, squarefree_factors,
};
use crate::driver::with_driver;
use crate::trusted::number::{Gaussian, Number};

impl Exact {
    /// p(x), exactly.
    pub(crate) fn value_at(&self, x: &Gaussian) -> Gaussian {
        let mut terms = self.terms().iter().rev().peekable();
        (0..=self.top()).rev().fold(Gaussian::default(), |sum, power| {
            let sum = &sum * x;
            match terms.next_if(|term| term.power == power) {
                Some(term) => &sum + &Gaussian::new(&term.re, &term.im),
                None => sum,
            }
        })
    }
}

/// A dense polynomial with nonzero coefficients of about `bits` bits.
pub(crate) fn random(rng: &mut Rng, degree: usize, bits: u32, real: bool) -> Exact {
    let mut part = || {
        let limbs = (0..bits.div_ceil(32)).fold(Integer::new(), |x, _| (x << 32) + rng.u32(..));
        (limbs.keep_bits(bits) + 1) * if rng.bool() { 1 } else { -1 }
    };
    let term = |power| Term { power, re: part(), im: if real { Integer::new() } else { part() } };
    Exact::new((0..=degree).map(term).collect())
}

pub(crate) fn power(p: &Exact, exponent: u64) -> Exact {
    match exponent {
        0 => Exact::one(),
        _ if exponent % 2 == 1 => power(p, exponent - 1).times(p),
        _ => power(&p.times(p), exponent / 2),
    }
}

fn assert_recovers(planted: &[(Exact, u64)]) {
    let p = planted.iter().fold(Exact::from_integers([-6]), |p, (f, m)| p.times(&power(f, *m)));
    let expected: Vec<_> = planted.iter().map(|(f, m)| (f.primitive(), *m)).collect();
    assert!(with_driver(|driver| squarefree_factors(&p, driver)).unwrap() == expected);
}

#[test]
fn a_product_has_the_product_of_the_values() {
    let (mut rng, x) = (Rng::with_seed(1), Gaussian::new((3, 7), -2));
    for round in 0..200 {
        let [a, b] = [2, 3].map(|k| {
            let (degree, bits) = (rng.usize(..40), rng.u32(1..200));
            random(&mut rng, degree, bits, round % k == 0)
        });
        assert_eq!(a.times(&b).value_at(&x), &a.value_at(&x) * &b.value_at(&x));
    }
}

#[test]
fn planted_factors_are_recovered() {
    let mut rng = Rng::with_seed(2);
    for round in 0..60 {
        let planted = [1, rng.u64(2..4), rng.u64(4..9)].map(|multiplicity| {
            let (degree, bits) = (rng.usize(1..8), rng.u32(12..150));
            (random(&mut rng, degree, bits, round % 2 == 0), multiplicity)
        });
        assert_recovers(&planted[round % 3..]);
    }
}

#[test]
fn high_degrees_multiplicities_and_heights() {
    let mut rng = Rng::with_seed(3);
    let linear = |root: i32| Exact::from_integers([-root, 1]);
    let cyclic = power(&linear(0), 5000).minus(&Exact::one());
    assert_recovers(&[(random(&mut rng, 1000, 32, true), 1)]);
    assert_recovers(&[(random(&mut rng, 10_000, 16, true), 2)]);
    assert_recovers(&[(random(&mut rng, 4000, 3, false), 1), (random(&mut rng, 600, 3, true), 2)]);
    assert_recovers(&[(linear(0), 7), (linear(3), 1), (cyclic.clone(), 2)]);
    assert_recovers(&[(cyclic, 3)]);
    assert_recovers(&[(linear(-2), 500), (linear(1), 1000)]);
    assert_recovers(&[(linear(1), 1), (random(&mut rng, 1, 100_000, true), 2)]);
}

#[test]
fn primes_that_merge_roots_or_lower_the_degree_are_passed_over() {
    let unlucky: Integer = Field::all().take(5).map(|field| Integer::from(field.prime)).product();
    let close = Exact::from_integers([-unlucky.clone() - 1, 1.into()]);
    assert_recovers(&[(close.clone(), 1), (Exact::from_integers([-1, 1]), 2)]);
    assert_recovers(&[(close.times(&Exact::from_integers([-1, 1])), 1)]);
    assert_recovers(&[(Exact::from_integers([1.into(), unlucky]), 2)]);
}

#[test]
fn the_quotients_share_one_constant_and_the_divisor_is_primitive() {
    let mut rng = Rng::with_seed(4);
    let g = Exact::new(vec![Term::constant(1, 0), Term { power: 1, ..Term::constant(2, 1) }]);
    let [a, b] = [5, 9].map(|degree| random(&mut rng, degree, 40, false).times(&g));
    let common = with_driver(|driver| gcd(&a, &b, driver)).unwrap();
    assert_eq!((common.divisor.top(), common.divisor.height_bits()), (1, 2));
    assert_eq!(common.quotients[0].times(&b), common.quotients[1].times(&a));
    assert!(Exact::from_integers([2, 4]).times_term(&Term::constant(3, 5)).primitive().is_real());
}

#[test]
fn a_substitution_has_the_values_of_the_composition() {
    let (mut rng, z) = (Rng::with_seed(5), Gaussian::new((2, 5), 1));
    for round in 0..40 {
        let p = random(&mut rng, 1 + round / 2, 20, false).inflated(1 + round % 3);
        let off = i32::from(round % 2 == 0);
        let [a, b, c, d] =
            [(2, 1), (off, -off), (3 * off, 0), (1, 7)].map(|x| Gaussian::new(x.0, x.1));
        let (above, below) = (&(&a * &z) + &b, &(&c * &z) + &d);
        let value = p.value_at(&(&above * &below.recip().unwrap()));
        let image =
            with_driver(|driver| Moebius::new([a, b, c, d]).substitute(&p, driver)).unwrap();
        assert_eq!(image.value_at(&z), (0..p.top()).fold(value, |value, _| &value * &below));
    }
}

#[test]
fn the_symmetric_factor_is_found_without_the_whole_reflection() {
    // The circle |z − 1| = 1/2 has z̄ = (4z − 3)/(4z − 4), and holds the roots of 16(z − 1)⁴ + 1.
    let circle = Moebius::new([4, -3, 4, -4].map(Gaussian::real));
    let on_circle = Exact::from_integers([17, -64, 96, -64, 16]);
    let rest = random(&mut Rng::with_seed(6), 4000, 20, true);
    let split =
        with_driver(|driver| asymmetric_part(&on_circle.times(&rest), &circle, driver)).unwrap();
    assert_eq!(split, rest.primitive());
}

#[test]
fn rational_roots_are_recognised() {
    let mut rng = Rng::with_seed(7);
    let point = |rng: &mut Rng| Gaussian::new((rng.i8(-4..5), rng.u8(1..6)), (rng.i8(-4..5), 5));
    for _ in 0..300 {
        let (root, other) = (point(&mut rng), point(&mut rng));
        let linear = Exact::from_rationals(vec![(0, -root.clone()), (1, Gaussian::real(1))]);
        let p = linear.primitive().times(&random(&mut rng, 3, 3, false).inflated(5));
        assert!(p.vanishes_at(&root));
        assert_eq!(p.vanishes_at(&other), p.value_at(&other).is_zero());
    }
    let binomial = Exact::from_integers([Integer::from(-1), Integer::from(1) << 5000]);
    assert!(binomial.inflated(5000).vanishes_at(&Gaussian::new(0, (1, 2))));
}

#[test]
fn many_rational_roots_are_split_off() {
    let mut rng = Rng::with_seed(8);
    let mut planted: Vec<_> =
        (0..150).map(|_| rug::Rational::from((rng.i32(-9999..9999) | 1, rng.u8(1..)))).collect();
    planted.sort();
    planted.dedup();
    let linear = |x: &rug::Rational| Exact::from_integers([-x.numer().clone(), x.denom().clone()]);
    let irrational = Exact::from_integers([-2, 0, 1]);
    let p = planted.iter().fold(irrational.clone(), |p, x| p.times(&linear(x)));
    let (mut roots, rest) = with_driver(|driver| split_rational_roots(&p, driver)).unwrap();
    roots.sort();
    assert_eq!((roots, rest.primitive()), (planted, irrational));
}

#[test]
fn every_modulus_is_prime() {
    let is_prime = |field: Field| Integer::from(field.prime - 1).next_prime() == field.prime;
    assert!(Field::all().take(5000).all(is_prime));
}

fn first_field() -> Field {
    Field::all().next().unwrap()
}

/// x − (re + im·i).
fn vanishing_at(re: i64, im: i64) -> Exact {
    Exact::new(vec![Term::constant(-re, -im), Term { power: 1, ..Term::constant(1, 0) }])
}

#[test]
fn a_factor_that_is_symmetric_only_modulo_a_prime_is_kept() {
    let axis = Moebius::affine(Gaussian::real(1), Gaussian::default());
    let off_axis = |p: &Exact| with_driver(|driver| asymmetric_part(p, &axis, driver)).unwrap();
    let prime = i64::from(first_field().prime);
    let seems_real = vanishing_at(1, prime);
    assert_eq!(off_axis(&seems_real), seems_real);
    // Modulo the prime, this factor is the short x − 2 − i.
    let seems_short = vanishing_at(2, prime + 1);
    assert_eq!(off_axis(&seems_short.times(&vanishing_at(1, 0))), seems_short);
}

#[test]
fn a_prime_that_merges_roots_for_one_square_root_of_minus_one_is_passed_over() {
    let field = first_field();
    let (unit, shared) = (i64::from(field.residue(field.root_of_unity(4))), vanishing_at(5, 0));
    for im in [1, -1] {
        let [a, b] = [vanishing_at(1, 0), vanishing_at(1 + unit, im)].map(|f| f.times(&shared));
        assert_eq!(with_driver(|driver| gcd(&a, &b, driver)).unwrap().divisor, shared);
    }
}

#[test]
fn a_shift_modulo_a_prime_follows_the_binomial_theorem() {
    let field = first_field();
    let elements = |values: [u32; 4]| values.map(|value| field.element(value)).to_vec();
    let shifted = with_driver(|driver| {
        Euclid::new(field, 4, driver).shifted(elements([0, 0, 0, 1]), field.element(2))
    });
    assert_eq!(shifted, elements([8, 12, 6, 1]));
}

#[test]
fn the_stride_is_the_greatest_that_fits() {
    let p = Exact::from_integers([0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 1]);
    assert_eq!((p.stride(), p.deflated(3)), (3, Exact::from_integers([1, 0, 1, 1])));
}

#[test]
fn a_partial_sum_that_is_no_integer_shows_that_there_is_no_root() {
    // With 3/2 rounded down, Horner's rule would end in 0.
    assert!(!Exact::from_integers([-1, 3]).vanishes_at(&Gaussian::real((1, 2))));
}

#[test]
fn cleared_fractions_keep_their_sum_over_the_least_denominator() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..200 {
        let (mut sum, mut expected) = (Fractions::default(), vec![Gaussian::default(); 4]);
        for _ in 0..rng.usize(1..8) {
            let power = rng.usize(..4);
            let [re, im] = [(); 2].map(|()| (rng.i8(-6..7), rng.u8(1..7)));
            expected[power] = &expected[power] + &Gaussian::new(re, im);
            let written =
                |(above, below): (i8, u8)| (above.into(), (below > 1).then(|| below.into()));
            sum.push(power, [re, im].map(written));
        }
        let parts = expected.iter().flat_map(|a| [&a.re, &a.im]);
        let least = parts.fold(Integer::from(1), |least, part| least.lcm(part.denom()));
        let (numerator, denominator) = sum.cleared(Some(&crate::driver::Clock::default())).unwrap();
        assert_eq!(denominator, least);
        let value = |term: &Term| Gaussian::new((&term.re, &least), (&term.im, &least));
        let mut found = numerator.to_dense(Gaussian::default(), value);
        found.resize(4, Gaussian::default());
        assert_eq!(found, expected);
    }
}

#[test]
fn the_parts_of_a_complex_number_may_be_complex() {
    let nested = num_complex::Complex::new(Gaussian::new(1, 2), Gaussian::new(3, 4));
    assert_eq!(nested.exact_value(), Some(Gaussian::new(-3, 5)));
}

#[test]
fn a_long_division_modulo_a_prime_recovers_its_quotient_and_remainder() {
    let (mut rng, field) = (Rng::with_seed(10), first_field());
    let [q, b, r] = [600, 600, 599].map(|degree| random(&mut rng, degree, 16, true));
    let a = Exact::sum_of([q.times(&b).terms(), r.terms()].concat());
    let [a, q, b, r] = [a, q, b, r].map(|p| p.to_dense(0, |term| field.gaussian(term, 0)));
    // Only polynomials of thousands of terms are given the transform.
    assert_eq!(with_driver(|driver| Euclid::new(field, 4000, driver).divide(a, &b)), Ok((q, r)));
}

#[test]
fn a_power_by_recurrence_is_the_repeated_product() {
    let mut rng = fastrand::Rng::with_seed(12);
    for round in 0..60 {
        let base = random(&mut rng, 1 + round % 5, 20, round % 2 == 0).deflated(1);
        let product = (0..round).fold(Exact::one(), |product, _| product.times(&base));
        assert_eq!(base.power(round), product);
    }
}
