"""The roots that other libraries return are judged as they are meant."""

import io
import json
import math

import flint
import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy
from sympy import Rational, sqrt

import encircle
from encircle import InputError, InputWarning

x = sympy.Symbol("x")
P = (x - 1) ** 2 * (x - 3)
FLINT = flint.fmpz_poly([-3, 7, -5, 1])


@pytest.mark.parametrize(
    "candidates",
    [
        sympy.roots(P),
        sympy.Dict(sympy.roots(P)),
        sympy.real_roots(P, multiple=False),
        sympy.Matrix([1, 3, 1]),
        mpmath.matrix([1, 3, 1]),
        FLINT.roots(),
        FLINT.complex_roots(),
        dict([(3.0, 1), (1.0, 2)]),
        [(3 + 0j, 1), (1 + 0j, 2)],
        pd.Series([3, 1, 1]).sort_values(),
        pd.Series([3, 1, 1]).value_counts().to_dict(),
        bytearray(b"[1, 1, 3]"),
        list(encircle.roots(P)),
        [root for root in encircle.roots(P) for _ in range(root.count)],
        json.loads(encircle.roots(P).to_json()),
    ],
)
def test_multiplicities_are_kept(candidates):
    report = encircle.check(P, candidates)
    assert report.verdict == "pass" and sorted(one.re for one in report.candidates) == [1, 1, 3]
    assert encircle.check((x - 1) * (x - 3) ** 2, candidates).verdict == "fail"


@pytest.mark.parametrize(
    ("candidates", "error", "cause"),
    [
        ([(3.0, 1), (1.0, 2)], TypeError, r"index 0.*\(re, im\) or \(root, multiplicity\)"),
        ({0: 1.0, 1: 1.0, 2: 3.0}, InputError, "positive int"),
        ({1: 2, 3: 0}, InputError, "index 1.*positive int"),
        ({1: 10**12}, InputError, "limit"),
        ([1, None, 3], TypeError, "index 1: a number is missing"),
        (np.ma.array([1, 1, 3], mask=[0, 0, 1]), TypeError, "index 2: a number is missing"),
        (mpmath.matrix([[1, 0], [3, 0]]), InputError, "one dimension"),
        (np.poly1d([1, 1, 3]), TypeError, "poly1d"),
        (flint.fmpz_poly([1, 1, 3]), TypeError, "fmpz_poly"),
        (sympy.Integers, TypeError, "listed"),
        ([1, x], InputError, "variable"),
    ],
)
def test_bad_candidates(candidates, error, cause):
    with pytest.raises(error, match=cause):
        encircle.check(P, candidates)


@pytest.mark.parametrize("goal", [{}, {"digits": 120}, {"tolerance": "1e-150"}])
@pytest.mark.parametrize("p", [x**2 - 2, x**2 + x + 1, x**3 - 3 * x + 1, x**2 - 2 * 10**200])
def test_constants(p, goal):
    for candidates in [sympy.roots(p), sympy.solve(p, dict=True), sympy.solveset(p)]:
        assert encircle.check(p, candidates, **goal).verdict == "pass"
    assert encircle.check(p + 10**190, sympy.roots(p), **dict(goal, digits=200)).verdict == "fail"


def test_constants_with_no_radicals():
    p = x**5 - x - 1
    assert encircle.check(p, sympy.real_roots(p), encircle.RealLine(), digits=30)
    assert encircle.check("x", [sqrt(2) + sqrt(3) - sqrt(5 + 2 * sqrt(6))])


def test_the_rounding_of_a_constant_decides_nothing_in_silence():
    with pytest.raises(InputError, match="above 0"):
        encircle.check(x**2 - 2, [sqrt(2), -sqrt(2)], tolerance=0)
    with pytest.raises(InputError, match="limit"):
        encircle.check(x**2 - 2, [sqrt(2), -sqrt(2)], digits=10**9)
    with pytest.warns(InputWarning, match="at the tolerance"):
        encircle.check(x**2 - 2, [sqrt(2) + Rational(1, 8), -sqrt(2)], tolerance="1/8")


def test_balls():
    balls = [flint.arb("1.41 +/- 5e-3"), flint.acb("-1.41 +/- 5e-3")]
    assert encircle.check("x^2 - 2", balls, digits=2)
    with pytest.warns(InputWarning, match="only its centre"):
        assert encircle.check("x^2 - 2", balls, digits=5).verdict == "fail"
    assert encircle.check("x^2 - 2", flint.fmpz_poly([-2, 0, 1]).complex_roots(), digits=14)


@pytest.mark.parametrize("value", [math.nan, sympy.nan, sympy.zoo, -sympy.oo, flint.arb("nan")])
def test_what_is_not_finite_fails(value):
    report = encircle.check("x - 1", [value])
    assert (report.verdict, report.candidates[0].status) == ("fail", "non-finite")


@pytest.mark.parametrize("candidates", [{1, 3}, sympy.solveset(P)])
def test_a_set_has_lost_the_multiplicities(candidates):
    with pytest.warns(InputWarning, match="only once"):
        assert encircle.check(P, candidates).verdict == "fail"
    assert encircle.check((x - 1) * (x - 3), candidates)


def test_the_index_of_a_series_may_hold_the_roots():
    with pytest.warns(InputWarning, match="to_dict"):
        assert encircle.check(P, pd.Series([3, 1, 1]).value_counts()).verdict == "fail"


def test_an_open_file():
    assert encircle.check("x^2 + 1", io.StringIO("re,im\n0,1\n0,-1\n"))


def test_the_warnings_of_the_text_reader():
    with pytest.warns(InputWarning, match="rounded") as caught:
        assert encircle.check("x^2 - 2", "[sqrt(2), -sqrt(2)]", digits=150)
        assert encircle.check("x^2 - 2", "[sqrt(2), -sqrt(2)]", tolerance="1e-150")
    assert {warning.filename for warning in caught} == {__file__}
    with pytest.warns(InputWarning, match="weight"):
        assert encircle.refine("x^2 - 2", "re,im,radius,weight\n1.4,0,0.1,7").counts == [1]
