"""SymPy's objects mean what they mean in SymPy."""

import pytest
import sympy
from sympy import Eq, I, Poly, PurePoly, Rational, cbrt, cos, log, pi, sqrt

import encircle
from encircle import InputError, InputWarning

x, y = sympy.symbols("x y")
lam = sympy.Symbol("lambda")


def assert_roots(source, expected):
    roots = encircle.roots(source, digits=40)
    with_digits = [sympy.Float(str(r.re), 60) + I * sympy.Float(str(r.im), 60) for r in roots]
    assert roots.complete and roots.degree == len(expected)
    for found, value in zip(with_digits, expected, strict=True):
        assert abs(found - sympy.N(value, 60)) < 1e-38


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (Eq(x**2, 2), [-sqrt(2), sqrt(2)]),
        (Eq(x, 2 - x), [1]),
        (PurePoly(lam**2 - 2, lam, domain="ZZ"), [-sqrt(2), sqrt(2)]),
        (sympy.Matrix([[0, 2], [1, 0]]).charpoly(), [-sqrt(2), sqrt(2)]),
        (Poly(x - sqrt(2), x, domain="QQ<sqrt(2)>"), [sqrt(2)]),
        (Poly(x - sqrt(2) - cbrt(3), x, extension=True), [sqrt(2) + cbrt(3)]),
        (Poly(x - I, x, domain="ZZ_I"), [I]),
        (Poly(x - sqrt(2)), [sqrt(2)]),
        (Poly(pi * x - 1), [1 / pi]),
        (Poly(sympy.IndexedBase("a")[0] ** 2 - 4), [-2, 2]),
        (Poly(sympy.Function("f")(x) ** 2 - 4), [-2, 2]),
        (x - sympy.AlgebraicNumber(sqrt(2), [3, 1]), [3 * sqrt(2) + 1]),
        (sympy.ring("t", sympy.QQ)[1] ** 2 - 4, [-2, 2]),
        (x**2.0 - 4, [-2, 2]),
        (x**2 - cbrt(2), [-(2 ** Rational(1, 6)), 2 ** Rational(1, 6)]),
        (x**2 - log(2), [-sqrt(log(2)), sqrt(log(2))]),
        (x**2 - 2 * cos(pi / 7) * x + 1, [sympy.exp(-I * pi / 7), sympy.exp(I * pi / 7)]),
        (sympy.Integer(5), []),
    ],
)
def test_polynomials(source, expected):
    assert_roots(source, expected)


@pytest.mark.parametrize(
    "constant",
    [f(Rational(2, 3)) for f in (sympy.sin, sympy.tan, sympy.cot, sympy.sec, sympy.csc)]
    + [f(1 - sqrt(3)) for f in (sympy.sinh, sympy.cosh, sympy.tanh, sympy.coth, sympy.sech)]
    + [f(Rational(2, 3)) for f in (sympy.asin, sympy.acos, sympy.atanh, sympy.asech)]
    + [f(-3) for f in (sympy.atan, sympy.acot, sympy.asec, sympy.acsc, sympy.acoth, sympy.acsch)]
    + [sympy.asinh(pi), sympy.acosh(3)]
    + [sympy.csch(2), sympy.sin(1 + I), sympy.exp(I), log(-3), log(5, 3, evaluate=False)]
    + [cbrt(-2), sympy.root(-5, 4), cbrt(1 - pi) ** -2, sqrt(1 - pi), sqrt(I), cbrt(-2 * I)]
    + [2**pi, 2**I, (-2) ** sqrt(2), pi**-0.25, sympy.GoldenRatio, sympy.TribonacciConstant],
    ids=str,
)
def test_constants_have_their_principal_values(constant):
    value = constant.xreplace({f: Rational(f) for f in constant.atoms(sympy.Float)})
    assert_roots(x - constant, [value])
    assert_roots({1: -1, 0: constant}, [value])


def test_a_constant_that_is_too_long_to_print():
    long = 7**9000 + 1
    assert_roots({1: long, 0: -long * sqrt(2)}, [sqrt(2)])


def test_products_of_floats_are_not_rounded():
    product = (0.1 + I) * (0.3 + I)
    assert_roots({1: -1, 0: product}, [(Rational(0.1) + I) * (Rational(0.3) + I)])


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (Poly(1 / x**2 - 4), [Rational(-1, 2), Rational(1, 2)]),
        (Poly(x - 4 / x), [-2, 2]),
        (1 / x - 2, [Rational(1, 2)]),
        (1 / x + x, [-I, I]),
        (1 - 4 * x**-2, [-2, 2]),
        (Eq(1 / x, x), [-1, 1]),
        (1 / sympy.field("u", sympy.QQ)[1] - 2, [Rational(1, 2)]),
        (-100 + 60 / (1 + y) + 60 / (1 + y) ** 2, [(-7 - sqrt(69)) / 10, (-7 + sqrt(69)) / 10]),
    ],
)
def test_quotients(source, expected):
    assert_roots(source, expected)


@pytest.mark.parametrize("source", [(x**2 - 1) / (x - 1), (x + 1) / (1 + 1 / (x - 1)) * x])
def test_quotients_warn_of_a_dropped_point(source):
    with pytest.warns(InputWarning) as caught:
        assert_roots(source, [-1])
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (Poly(sympy.sin(x) ** 2 - 4), r"sin\(x\).*subs"),
        (Poly(sympy.exp(x) - 2), r"exp\(x\)"),
        (Poly(sqrt(x) - 2), r"sqrt\(x\)"),
        (Poly(pi**2 - 4), "constant"),
        (Poly(y**2 - 2, x), "variable"),
        (Poly(y**2 - 2, x, sqrt(2)), "x, y"),
        (Poly(x + 1, x, domain=sympy.GF(5)[y]), "no complex roots"),
        (Poly(1 / x + 1, modulus=5), "no complex roots"),
        (sympy.ring("t", sympy.GF(5))[1] + 1, "no complex roots"),
        (x + sympy.Dummy("x"), "more than one"),
        (x - sympy.Function("exp")(1), "exp"),
        (2**x - 4, "no polynomial"),
        (sympy.Lambda(x, x - 1), "expr"),
        (x**2 > 2, "no equation"),
        (sympy.exp(x).series(x, 0, 3), "removeO"),
        (sympy.Derivative(x**3, x), "doit"),
        (x - sympy.EulerGamma, "evalf"),
        ({1: 1, 0: log((I - Rational(5, 4)) ** Rational(-5, 4))}, "real"),
        (x + sympy.oo, "infinite"),
        (sympy.MatrixSymbol("A", 2, 2) ** 2, "no expression"),
    ],
)
def test_refusals_name_their_cause(source, cause):
    with pytest.raises(InputError, match=cause):
        encircle.roots(source)


def test_assumptions_do_not_narrow_the_roots():
    t = sympy.Symbol("t", positive=True)
    with pytest.warns(InputWarning, match="t is positive"):
        assert_roots(t**2 - 4, [-2, 2])
    assert encircle.roots(t**2 - 4, encircle.Interval(0, 5)).to_complex() == [2]
