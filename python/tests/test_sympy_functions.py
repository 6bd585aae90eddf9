"""`encircle.sympy` against SymPy, on seeded polynomials."""

import doctest
import random
from itertools import pairwise

import pytest
import sympy
from sympy import CRootOf, I, Poly, Rational, oo, sqrt
from sympy.polys import polyerrors

import encircle.sympy
from encircle import Algebraic, _crootof, algebraic_roots
from encircle.sympy import count_roots, from_crootof, intervals, nroots, to_crootof

x, y = sympy.symbols("x y")


def dense(rng, degree, size=6):
    return Poly([rng.choice([1, 1, 2, -3]), *(rng.randint(-size, size) for _ in range(degree))], x)


def product(rng):
    """Small factors, so that multiple, shared and rational roots are common."""
    factors = (dense(rng, rng.randint(1, 3), 3) for _ in range(rng.randint(1, 3)))
    return sympy.prod(f ** rng.choice([1, 1, 2]) for f in factors)


def ends(rng):
    low, high = sorted(Rational(rng.randint(-6, 6), 2) for _ in range(2))
    return rng.choice([None, low]), rng.choice([None, high])


def test_real_intervals_and_counts():
    rng = random.Random(1)
    for _ in range(200):
        p, (inf, sup), eps = product(rng), ends(rng), rng.choice([None, 0.01, Rational(1, 3)])
        ours, theirs = (f(p, eps=eps, inf=inf, sup=sup) for f in (intervals, sympy.intervals))
        assert [k for _, k in ours] == [k for _, k in theirs]
        assert count_roots(p, inf, sup) == sympy.count_roots(p, inf, sup) == len(ours)
        assert all(a[0][1] < b[0][0] for a, b in pairwise(ours))
        simple = p.sqf_part()
        for ((s, t), _), ((u, v), _) in zip(ours, theirs, strict=True):
            assert max(s, u) <= min(t, v) and s * t >= 0 and (eps is None or t - s < eps)
            assert (inf is None or inf <= s) and (sup is None or t <= sup)
            assert simple.count_roots(s, t) == 1 and simple.refine_root(s, t, steps=1)
        assert len(intervals(simple, inf=inf, sup=sup, sqf=True)) == len(ours)


def test_intervals_of_a_list():
    rng = random.Random(2)
    for _ in range(60):
        polys, (inf, sup) = [product(rng) for _ in range(3)] + [Poly(2, x)], ends(rng)
        ours, theirs = (
            f(polys, inf=inf, sup=sup, strict=True) for f in (intervals, sympy.intervals)
        )
        assert [counts for _, counts in ours] == [counts for _, counts in theirs]
        assert all(
            max(a[0], b[0]) <= min(a[1], b[1]) for (a, _), (b, _) in zip(ours, theirs, strict=True)
        )


# Their roots lie on the lines and at the corners of SymPy's rectangles, or share real parts.
ON_LINES = [
    x**4 + 3 * x**2 + 1,
    x**4 + 4,
    (x**2 + 1) * (x**2 + 4) * (x**2 - 2 * x + 2),
    (x - 1) ** 4 + 3 * (x - 1) ** 2 + 1,
    x**4 - 2 * x**2 + 9,
    x**6 + 2,
    x * (x**2 + 2 * x + 2) * (x**2 + 1),
]


def test_the_rectangles_are_those_of_sympy():
    rng = random.Random(3)
    cases = [(dense(rng, rng.randint(2, 6)).sqf_part(), {}) for _ in range(30)]
    narrowed = [{}, {"eps": Rational(1, 4)}, {"inf": 0, "sup": 1}, {"inf": -1, "sqf": True}]
    for p, options in cases + [(p, options) for p in ON_LINES for options in narrowed]:
        ours, theirs = (f(p, all=True, **options) for f in (intervals, sympy.intervals))
        assert ours[1] == theirs[1] and len(ours[0]) == len(theirs[0]), (p, options)
    real, others = intervals((x**2 + 1) ** 2 * (x - 1), all=True)
    assert real == [((1, 1), 1)] and [k for _, k in others] == [2, 2]


def test_counts_in_rectangles():
    rng = random.Random(4)
    for _ in range(60):
        p = dense(rng, rng.randint(1, 5), 2).sqf_part()
        inf = rng.randint(-2, 0) + rng.randint(-2, 0) * I
        sup = rng.randint(1, 2) + rng.randint(1, 2) * I
        inf = rng.choice([inf, inf, None])
        assert count_roots(p, inf, sup) == sympy.count_roots(p, inf, sup), (p, inf, sup)
    double = (x**2 + 1) ** 2
    assert count_roots(double, -1, 1 + 2 * I) == sympy.count_roots(double, -1, 1 + 2 * I) == 2
    assert count_roots(double, -1 - 2 * I) == sympy.count_roots(double, -1 - 2 * I) == 4


def test_nroots():
    rng = random.Random(5)
    polys = [dense(rng, rng.randint(1, 7)).sqf_part() for _ in range(80)]
    for p in [*polys, *ON_LINES, x**2 - I, x**3 - 0.5]:
        n = rng.choice([5, 15, 40])
        ours, theirs = nroots(p, n), sympy.nroots(p, n, maxsteps=500)
        assert sympy.srepr(ours) == sympy.srepr(theirs), (p, n)


def test_what_sympy_cannot_do():
    assert nroots((x - 1) ** 9) == [sympy.Float(1)] * 9
    assert nroots(x**2 + Rational(1, 4**100))[1] == I * 0.5**100
    lifted = x**2 - CRootOf(x**3 - 2, 0)
    assert len(intervals(lifted)) == len(intervals([lifted])) == count_roots(lifted) == 2
    assert nroots(lifted) == nroots(x**2 - sympy.cbrt(2))
    double = sympy.expand((x - sqrt(2)) ** 2)
    assert [k for _, k in intervals(double)] == [2] and count_roots(double, 0, sqrt(2)) == 1
    assert [counts for _, counts in intervals([double, x**2 - 2], inf=0)] == [{0: 2, 1: 1}]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("intervals", (3,)),
        ("intervals", (Poly(0, x),)),
        ("intervals", (x - 1, False, None, 2, 0)),
        ("intervals", (x**2, False, None, None, None, False, False, True)),
        ("intervals", ([x - 0.1, 10 * x - 1, 0], False, None, 0.1, 0.1)),
        ("count_roots", (Poly(0, x),)),
        ("count_roots", (x**3 - x, -oo, oo)),
        ("count_roots", (x**3 - x, 2, -2)),
        ("count_roots", (10 * x - 1, 0.1, 1)),
        ("count_roots", ("x**2 - 2",)),
        ("nroots", (Poly(3, x),)),
        ("nroots", (x**2 - sympy.pi, 10)),
    ],
)
def test_corner_cases(name, arguments):
    assert getattr(encircle.sympy, name)(*arguments) == getattr(sympy, name)(*arguments)


@pytest.mark.parametrize(
    ("name", "arguments", "error"),
    [
        ("intervals", (x * y,), polyerrors.PolynomialError),
        ("intervals", ([x, y],), polyerrors.MultivariatePolynomialError),
        ("intervals", (x, False, 0), ValueError),
        ("intervals", (x**2 + 1, True, None, 1, 1), ValueError),
        ("intervals", (Poly(x + 1, modulus=5),), polyerrors.DomainError),
        ("count_roots", (1,), polyerrors.PolynomialError),
        ("nroots", (sympy.sin(x),), polyerrors.PolynomialError),
        ("nroots", (Poly(x + y, x),), polyerrors.DomainError),
    ],
)
def test_errors_are_those_of_sympy(name, arguments, error):
    for module in (sympy, encircle.sympy):
        with pytest.raises(error):
            getattr(module, name)(*arguments)


def test_the_index_is_that_of_sympy(monkeypatch):
    rng = random.Random(6)
    # SymPy takes the factors 2 and 3 out of the roots of the last two.
    scaled = [x**4 + 2 * x**3 + 12 * x**2 + 8 * x + 48, x**5 - 81 * x + 729]
    for p in [dense(rng, rng.randint(3, 6)) for _ in range(20)] + ON_LINES + scaled:
        theirs = Poly(p, x).all_roots(radicals=False)
        ours = list(map(from_crootof, theirs))
        assert set(ours) == {root for root, _ in algebraic_roots(p)}
        assert list(map(to_crootof, ours)) == [
            CRootOf(*r.args) if isinstance(r, CRootOf) else r for r in theirs
        ]
        with monkeypatch.context() as patch:
            patch.setattr(_crootof, "REPEATED", ())  # SymPy's own rectangles now decide.
            assert list(map(from_crootof, theirs)) == ours, p
            assert from_crootof(to_crootof(ours[-1])) == ours[-1]


def test_numbers_of_other_polynomials():
    assert to_crootof(Algebraic("sqrt(i)"), y) == CRootOf(y**4 + 1, 3)
    assert to_crootof(Algebraic("1/2 - i")) == CRootOf(4 * x**2 - 4 * x + 5, 0)
    assert to_crootof(Algebraic("sqrt(2)^2/3")) == Rational(2, 3)
    assert x - Algebraic("sqrt(2)") == x - CRootOf(x**2 - 2, 1)
    assert Poly(x - Algebraic("sqrt(7)"), x).degree() == 1


def test_the_examples_in_the_docstrings():
    failed, tried = doctest.testmod(encircle.sympy)
    assert tried > 5 and not failed
