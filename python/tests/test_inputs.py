"""Every way to give a polynomial means exactly that polynomial."""

import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import flint
import mpmath
import numpy as np
import pytest
import sympy

import encircle

x, y = sympy.symbols("x y")
HALF_AND_THREE = encircle.roots("(x - 1/2)*(x - 3)")


@pytest.mark.parametrize(
    "source",
    [
        b"2x^2 - 7x + 3",
        {2: 2, 1: -7, 0: 3},
        np.polynomial.Polynomial([3, -7, 2]),
        np.poly1d([2, -7, 3]),
        (2 * x - 1) * (x - 3),
        sympy.Eq(2 * x**2, 7 * x - 3),
        (sympy.Symbol("j") - 0.5) * (sympy.Symbol("j") - 3),
        sympy.Poly(x**2 - sympy.Rational(7, 2) * x + sympy.Rational(3, 2)),
        flint.fmpz_poly([3, -7, 2]),
        flint.fmpq_poly([3, -7, 2], 5),
        flint.arb_poly([3, -7, 2]),
        flint.acb_poly([3j, -7j, 2j]),
    ],
)
def test_sources_that_state_their_order(source):
    assert encircle.roots(source).to_complex() == [0.5, 3]


@pytest.mark.parametrize(
    "kind",
    [float, complex, Fraction, Decimal, str, np.float32, np.longdouble, np.clongdouble]
    + [mpmath.mpf, mpmath.mpc, sympy.Rational, sympy.Float, flint.arb, flint.acb],
)
def test_coefficients_of_every_type(kind):
    values = [kind(1.5), kind(-3.5), 1]
    assert encircle.roots(values, order="ascending") == HALF_AND_THREE
    assert encircle.roots(reversed(values), order="descending") == HALF_AND_THREE


@pytest.mark.parametrize("dtype", [np.int8, np.int64, np.float16, np.complex64, object])
def test_arrays(dtype):
    assert encircle.roots(np.array([2, -7, 3], dtype), order="descending") == HALF_AND_THREE


@pytest.mark.parametrize(
    ("number", "value"),
    [
        (0.1, Fraction(0.1)),
        ("0.1", Fraction(1, 10)),
        (Decimal("1E-400"), Fraction(1, 10**400)),
        (np.float32(0.1), Fraction(13421773, 2**27)),
        (sympy.Float(0.1), Fraction(0.1)),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (flint.fmpq(1, 3), Fraction(1, 3)),
        (mpmath.ldexp(3, 5000), 3 << 5000),
        pytest.param(7**9000 + 1, 7**9000 + 1, id="long"),
    ],
)
def test_numbers_are_exact(number, value):
    assert encircle.count([number, -1], encircle.Disc(value, 0), order="ascending").boundary == 1


def test_long_integers_in_expressions():
    long = 7**9000 + 1
    assert encircle.count(x - long, encircle.Interval(long, long + 1)).boundary == 1


@pytest.mark.parametrize(
    "basis", ["Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE"]
)
def test_series_keep_their_basis_and_domain(basis):
    series = getattr(np.polynomial, basis)([1, -2, 0.5, 3, 1, 0], domain=[2, 5])
    assert encircle.check(series, series.trim().roots(), digits=8)


def test_irrational_constants_are_not_rounded():
    constant = sympy.pi + sympy.E / sympy.sqrt(3) + sympy.root(2, 4)
    for source in [x - constant, sympy.Poly(x - constant, x), {1: 1, 0: -constant}]:
        (root,) = encircle.roots(source, digits=60)
        assert abs(sympy.Float(root.to_mpmath(), 80) - constant.evalf(80)) < 1e-59


def test_uncertain_coefficients():
    for source in [
        flint.arb_poly([flint.arb(-2, 1e-6), 0, 1]),
        encircle.Polynomial("x^2 - 2", relative_error=1e-6),
    ]:
        assert 3e-7 < encircle.roots(source, digits=3)[1].radius < 1e-3


def test_a_huge_power_is_not_expanded():
    assert encircle.Polynomial((x + 1) ** 10**9 + x).degree == 10**9


def test_files(tmp_path):
    (tmp_path / "p.ccl").write_text("3\n3\n-7\n2\n")
    assert encircle.roots(tmp_path / "p.ccl") == HALF_AND_THREE
    with pytest.raises(FileNotFoundError):
        encircle.roots(tmp_path / "absent.pol")


@pytest.mark.parametrize(
    ("source", "order", "cause"),
    [
        ([1, 0, -2], None, "never guessed"),
        ([1, 0, -2], "up", "ascending"),
        ([], "ascending", "zero"),
        ([1, float("nan")], "ascending", "NaN"),
        ([Fraction(1), mpmath.inf], "ascending", "infinite"),
        ([1, Decimal("1e99999999999")], "ascending", "limit"),
        (np.ones((2, 2)), "ascending", "one dimension"),
        ([1, x], "ascending", "variable"),
        ({-1: 1}, None, "negative"),
        (x * y, None, "x, y"),
        (sympy.Poly(x * y), None, "more than one"),
        (sympy.Poly(x + 1, modulus=5), None, "no complex roots"),
        (sympy.sin(x), None, "sin"),
        (x - sympy.exp(10**8), None, "^(?!line)"),
    ],
)
def test_bad_input_names_its_cause(source, order, cause):
    with pytest.raises(encircle.InputError, match=cause):
        encircle.roots(source, order=order)


@pytest.mark.parametrize("source", [None, {1, 2}, [1, None], [[1, 2]], flint.nmod_poly([1, 1], 5)])
def test_other_types_are_refused(source):
    with pytest.raises(TypeError):
        encircle.roots(source, order="ascending")


def test_a_syntax_error_has_a_place_that_survives_pickling():
    with pytest.raises(ValueError, match=r"x\^2 \+ \$") as caught:
        encircle.roots("x^2 + $")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.kind, error.line, error.column) == ("syntax", 1, 7)


def test_no_other_library_is_needed():
    code = "import encircle, sys; print(encircle.roots('x^2 + 1'), *sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "sympy", "mpmath", "flint"} & set(loaded)
