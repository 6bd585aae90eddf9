"""The six questions, and what their answers convert to."""

import json
import pickle
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest

import encircle
from encircle import Box, Disc, HalfPlane, Interval, RealLine


def test_roots_are_a_sequence_of_discs():
    roots = encircle.roots("(x - 2.5)^2 * (x^2 + 1)")
    assert (len(roots), roots.degree, roots.complete, roots.stop) == (3, 4, True, None)
    assert (roots[-1].count, roots[-1].kind, float(roots[-1])) == (2, "multiple", 2.5)
    assert [complex(root) for root in roots[:2]] == [-1j, 1j]
    assert np.asarray(roots).tolist() == roots.to_numpy().tolist() == [-1j, 1j, 2.5, 2.5]
    with pytest.raises(TypeError):
        float(roots[0])


@pytest.mark.parametrize(
    ("region", "inside", "boundary"),
    [
        (Disc(0, 1), 0, 4),
        (Disc((Fraction(1, 3), 1), 1), 1, 0),
        (Box(-2, 0, 0, 2), 0, 2),
        (HalfPlane("left"), 1, 2),
        (RealLine(), 2, 0),
        (Interval(Fraction(1, 3), 1), 0, 1),
    ],
)
def test_regions(region, inside, boundary):
    count, roots = encircle.count("x^4 - 1", region), encircle.roots("x^4 - 1", region)
    assert (count.inside, count.boundary, count.undecided) == (inside, boundary, 0)
    assert sorted(root.location for root in roots) == ["boundary"] * boundary + ["inside"] * inside
    assert count.region == roots.region == region


@pytest.mark.parametrize("digits", [1, 16, 6000])
def test_conversions_keep_the_digits_and_the_enclosure(digits):
    roots = encircle.roots("x^3 - 2e1500", digits=digits)
    balls, centres = roots.to_acb(), roots.to_mpmath()
    with flint.ctx.workdps(digits + 100), mpmath.workdps(digits + 100):
        real = flint.arb(2).root(3) * 10**500
        for ball, turn in zip(balls, [-2, 2, 0], strict=True):
            assert ball.contains(real * (flint.acb(turn) / 3).exp_pi_i())
            assert ball.rad() < 3 * real / 10**digits
        assert abs(centres[2] / mpmath.cbrt(2 * 10**1500) - 1) < mpmath.mpf(10) ** -digits
    assert balls[2].imag.is_zero()


def test_refine():
    rough = encircle.roots("x^2 - 2", digits=3)
    for discs in [rough, list(rough), rough.to_json(), [(-1.4, 0.1), ("1.4", 0, Fraction(1, 10))]]:
        refined = encircle.refine("x^2 - 2", discs, digits=40)
        assert refined.complete and refined.counts == [1, 1] and refined[1].radius < 2e-40
    assert encircle.refine("x^2 - 2", [rough[0], Disc(3j, 1)]).refuted == [1]


def test_factor():
    factors = encircle.factor(
        "(x^2 + 1/4)*(x - 3)*(x + 5)", [Disc(3, 1), Disc(0, 1)], cofactor=True
    )
    assert [factor.degree for factor in factors] == [1, 2]
    assert factors[1].to_acb()[0].contains(0.25)
    assert factors.cofactor.to_numpy() == np.polynomial.Polynomial([5, 1])


def test_check_catches_numpy_on_wilkinson():
    wilkinson = flint.fmpz_poly([1])
    for root in range(1, 21):
        wilkinson *= flint.fmpz_poly([-root, 1])
    report = encircle.check(wilkinson, np.roots([float(a) for a in wilkinson][::-1]), digits=8)
    assert not report and report.verdict == "fail" and report.missing
    worst = min(report.candidates, key=lambda one: 99 if one.digits is None else one.digits)
    assert worst.status == "inaccurate"
    assert worst.error[0] <= abs(worst.re - worst.root.re) <= worst.error[1]
    assert encircle.check(wilkinson, range(1, 21))
    assert encircle.check(wilkinson, "[1.001 2.]", Interval(0, 2), tolerance="0.001")


def test_verify():
    stored = json.loads(encircle.roots("x^3 - 2").to_json())
    assert encircle.verify("x^3 - 2", stored)
    stored["roots"][2]["re"] = "1.26"
    refuted = encircle.verify("x^3 - 2", stored)
    assert (bool(refuted), refuted.verdict, refuted.index) == (False, "fail", 2)


def test_answers_pickle_and_display():
    p = encircle.Polynomial([-2, 0, 0, 1], "ascending")
    roots = encircle.roots(pickle.loads(pickle.dumps(p)), Disc("1/3", 2), digits=5000)
    for answer in [
        roots,
        encircle.count(p, RealLine()),
        encircle.refine(p, roots[0]),
        encircle.factor(p, HalfPlane("left"), cofactor=True),
        encircle.check(p, [1.26, float("nan")]),
        encircle.verify(p, roots),
    ]:
        copy = pickle.loads(pickle.dumps(answer))
        assert copy == answer and copy.to_json() == answer.to_json()
        assert len(repr(copy)) < 1000 and copy._repr_html_().startswith("<p>")
    assert pickle.loads(pickle.dumps(roots[0])) == roots[0]
    assert "&lt;b&gt;" in roots.to_svg("<b>")
    assert repr(encircle.roots("x^500 - 2")).count("\n") < 50


def test_a_pickle_of_the_first_release_loads():
    stored = (
        b"c__builtin__\ngetattr\n(cencircle\nRoots\nVfrom_json\ntR(V"
        b'{"format": 1, "degree": 1, "complete": true, "digits": 16, "roots": [{"re": "2", '
        b'"im": "0", "radius": "0", "count": 1, "kind": "simple", "real": true}]}\ntR.'
    )
    assert pickle.loads(stored) == encircle.roots("x - 2")
    assert b"encircle._" not in pickle.dumps([encircle.roots("x"), encircle.roots("x")[0]])
    with pytest.raises(encircle.InputError, match="format"):
        encircle.Roots.from_json('{"format": 2}')
