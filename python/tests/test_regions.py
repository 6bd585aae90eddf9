"""Regions with infinite ends, and those of SymPy."""

import math
import pickle
from decimal import Decimal

import mpmath
import numpy as np
import pytest
import sympy
from sympy import oo

import encircle
from encircle import Box, Disc, InputError, Interval, RealLine

P = "(x^2 - 4)*(x^2 + 9)"


@pytest.mark.parametrize(
    ("low", "high"),
    [(-end, end) for end in (math.inf, oo, mpmath.inf, np.float32("inf"), Decimal("inf"))]
    + [("-inf", "inf"), ("-oo", "+oo")],
)
def test_infinite_ends(low, high):
    for region, values in [
        (Interval(0, high), [2]),
        (Interval(low, 0), [-2]),
        (Interval(low, high), [-2, 2]),
        (Box(low, high, 1, high), [3j]),
        (Box(1, high, low, high), [2]),
    ]:
        roots = encircle.roots(P, region)
        assert roots.to_complex() == values and encircle.verify(P, roots)
        assert encircle.count(P, region).inside == len(values)


def test_infinite_ends_are_stored():
    for region in [Interval(2, math.inf), Box(-math.inf, 0, -1, math.inf)]:
        assert pickle.loads(pickle.dumps(encircle.roots(P, region))).region == region


@pytest.mark.parametrize(
    ("region", "same"),
    [(sympy.Interval(0, oo), Interval(0, math.inf)), (sympy.Interval(-oo, 0), Interval("-inf", 0))],
)
def test_infinite_ends_of_sympy(region, same):
    assert encircle.roots(P, region) == encircle.roots(P, same)
    assert len(encircle.roots(P, region)) == 1


def test_the_intervals_of_sympy():
    assert encircle.roots(P, sympy.Reals) == encircle.roots(P, RealLine())
    assert encircle.count(P, sympy.Interval(sympy.Rational(1, 3), 2)).boundary == 1
    assert encircle.factor(P, sympy.Interval(0, 3))[0].to_complex() == [-2, 1]
    assert [f.degree for f in encircle.factor(P, [sympy.Reals, Disc(3j, 1)])] == [2, 1]


@pytest.mark.parametrize(
    ("region", "error", "cause"),
    [
        (sympy.Interval.open(2, oo), InputError, "closure"),
        (sympy.Interval.Ropen(0, 2), InputError, "closure"),
        (sympy.Interval(0, 1) | sympy.Interval(2, 3), TypeError, "Union"),
        (sympy.Interval(0, sympy.EulerGamma), InputError, "evalf"),
        (Interval(math.inf, 0), InputError, "bound"),
        (Interval(0, math.nan), InputError, "NaN"),
        (Interval(0, sympy.zoo), InputError, "NaN"),
        (Disc(0, math.inf), InputError, "finite"),
        (Disc((0, 1, 2), 1), InputError, "pair"),
    ],
)
def test_bad_regions(region, error, cause):
    for question in (encircle.count, encircle.factor):
        with pytest.raises(error, match=cause):
            question(P, region)


def test_an_unknown_shape_is_not_taken_for_another():
    stored = encircle.count(P, RealLine()).to_json().replace('"real"', '"ring"')
    with pytest.raises(InputError, match="ring"):
        _ = encircle.Count.from_json(stored).region
